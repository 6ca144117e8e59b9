//! One program: compiled once, then run on any number of inputs.

use std::io;

use super::outcome::{Ending, Outcome};
use super::scratch::{self, Scratch};
use super::system;

/// What runtimes print when they are refused memory.
const OUT_OF_MEMORY: [&str; 5] = [
    "MemoryError",
    "bad_alloc",
    "memory allocation of",
    "heap out of memory",
    "allocation failed",
];

pub(crate) struct Program {
    pub(super) cage: system::Cage,
    pub(super) command: Vec<String>,
    pub(super) scratch: Scratch,
}

impl Program {
    /// Runs it in an empty folder with only `ONLINE_JUDGE` in its environment.
    pub(crate) fn run(&mut self, stdin: &str) -> io::Result<Outcome> {
        let outcome = self
            .cage
            .run(&self.command, &["ONLINE_JUDGE=true".to_owned()], stdin);
        scratch::empty(&self.scratch.work)?;
        let mut outcome = outcome?;
        if matches!(outcome.ending, Ending::Exited(1..) | Ending::Signalled(_)) {
            outcome.stderr = self.scratch.hide_in(&outcome.stderr);
            if OUT_OF_MEMORY
                .iter()
                .any(|words| outcome.stderr.contains(words))
            {
                outcome.ending = Ending::MemoryLimit;
            } else if matches!(outcome.ending, Ending::Signalled(_))
                && ends_with_assertion(&outcome.stderr)
            {
                outcome.ending = Ending::FailedAssertion;
            }
        }
        Ok(outcome)
    }
}

/// Under an old Landlock no signal may be sent, so `abort` ends in another fault, and only this
/// tells.
fn ends_with_assertion(stderr: &str) -> bool {
    let last = stderr.lines().last().unwrap_or_default();
    last.contains("Assertion") && last.contains("failed")
}

#[cfg(test)]
mod tests {
    use super::ends_with_assertion;

    #[test]
    fn a_failed_assertion_is_known_by_its_last_line() {
        assert!(ends_with_assertion(
            "n = 0\nprogram: main.c:3: main: Assertion `n > 0' failed.\n"
        ));
        assert!(ends_with_assertion(
            "Assertion failed: n > 0 (main.c: main: 3)\n"
        ));
        assert!(!ends_with_assertion(
            "Assertion 1 failed, going on\nn = 0\n"
        ));
    }
}
