//! Compiles and runs students' programs, confined where the system allows.

mod language;
#[cfg(target_os = "linux")]
mod linux;
#[cfg(any(not(target_os = "linux"), test))]
mod portable;
mod program;
mod scratch;
mod toolchain;

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};
use std::time::Duration;

use serde::{Deserialize, Serialize};

pub(crate) use self::language::Language;
#[cfg(target_os = "linux")]
use self::linux as system;
#[cfg(not(target_os = "linux"))]
use self::portable as system;
pub(crate) use self::program::{Built, Program};
pub(crate) use self::toolchain::Toolchain;

/// Set it, and every running program is ended and no other is started.
pub(crate) static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

fn check_interrupted() -> std::io::Result<()> {
    if INTERRUPTED.load(Ordering::Relaxed) {
        Err(std::io::Error::other("the run was interrupted"))
    } else {
        Ok(())
    }
}

/// What one run may use.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Limits {
    /// Of CPU.
    pub(crate) time: Duration,
    pub(crate) memory: u64,
    pub(crate) output: u64,
    pub(crate) processes: usize,
}

/// How a run ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ending {
    Exited(i32),
    Signalled(i32),
    TimeLimit,
    MemoryLimit,
    OutputLimit,
    /// Too many processes or threads.
    ProcessLimit,
}

#[derive(Debug, Clone)]
pub(crate) struct Outcome {
    pub(crate) ending: Ending,
    pub(crate) stdout: String,
    /// Its end, if it was long.
    pub(crate) stderr: String,
}

/// The means of confinement that this system has.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Confinement {
    /// The version of Landlock, which limits what can be opened; 0 if there is none.
    pub(crate) landlock: u32,
    /// Whether system calls are filtered.
    pub(crate) seccomp: bool,
}

impl Confinement {
    pub(crate) fn available() -> Self {
        system::available()
    }

    pub(crate) fn is_complete(self) -> bool {
        self.landlock > 0 && self.seccomp
    }
}

/// Where programs run.
#[derive(Debug, Clone)]
pub(crate) struct Sandbox {
    pub(crate) confinement: Confinement,
    /// What stays closed even if it lies within a runtime's folder: the secret, the class's work.
    pub(crate) private: Vec<PathBuf>,
    /// Whether only file permissions keep those closed, so that programs must run as nobody.
    pub(crate) needs_other_user: bool,
}

/// Whom a program runs as.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum User {
    /// The grader's own user, without any special privilege.
    Grader,
    Nobody,
}

/// What one command may reach.
struct Access<'a> {
    sandbox: &'a Sandbox,
    user: User,
    /// Beside the system's programs and libraries.
    readable: Vec<PathBuf>,
    /// Its working folder, and the only one that it can change.
    writable: &'a std::path::Path,
    limits: Limits,
}
