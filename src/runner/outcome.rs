//! What came of one run of a program.

use std::fmt;

/// How a run ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    Exited(i32),
    Signalled(i32),
    FailedAssertion,
    TimeLimit,
    MemoryLimit,
    OutputLimit,
    /// Too many processes or threads.
    #[cfg_attr(
        not(target_os = "linux"),
        allow(dead_code, reason = "only Linux confines")
    )]
    ProcessLimit,
}

#[derive(Debug, Clone)]
pub(crate) struct Outcome {
    pub(crate) ending: Ending,
    pub(crate) stdout: String,
    /// Its end, if it was long.
    pub(crate) stderr: String,
}

/// To follow "it".
impl fmt::Display for Ending {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exited(status) => write!(f, "exited with status {status}"),
            Self::Signalled(6) => f.write_str("aborted"),
            Self::Signalled(8) => f.write_str("divided by zero"),
            Self::Signalled(11) => f.write_str("had a segmentation fault"),
            Self::Signalled(signal) => write!(f, "was ended by signal {signal}"),
            Self::FailedAssertion => f.write_str("failed an assertion"),
            Self::TimeLimit => f.write_str("ran out of time"),
            Self::MemoryLimit => f.write_str("ran out of memory"),
            Self::OutputLimit => f.write_str("wrote too much"),
            Self::ProcessLimit => f.write_str("started too many processes or threads"),
        }
    }
}
