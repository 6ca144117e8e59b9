//! Runs a program on a system without confinement. Only wall time and output are limited.

// On Linux only this module's test uses it.
#![cfg_attr(target_os = "linux", allow(dead_code))]

use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, Instant};

use super::interrupt::check_interrupted;
use super::outcome::{Ending, Outcome};
use super::sandbox::Access;
use crate::marking::{Confinement, User};
use crate::set::Limits;

pub(crate) fn available_confinement() -> Confinement {
    Confinement::default()
}

pub(super) fn least_user(_: &[PathBuf]) -> User {
    User::Grader
}

pub(super) fn give(_: &Path, _: User) -> io::Result<()> {
    Ok(())
}

pub(super) fn open_up(_: &Path) -> io::Result<()> {
    Ok(())
}

pub(super) struct Cage {
    folder: PathBuf,
    limits: Limits,
}

impl Cage {
    pub(super) fn new(access: &Access<'_>) -> io::Result<Self> {
        Ok(Self {
            folder: access.writable.to_owned(),
            limits: access.limits,
        })
    }

    /// The environment is inherited, since other systems' tools need theirs.
    pub(super) fn run(&self, command: &[String], _: &[String], stdin: &str) -> io::Result<Outcome> {
        let (tool, arguments) = command.split_first().ok_or(io::ErrorKind::InvalidInput)?;
        let mut input = tempfile::tempfile()?;
        let stdout = tempfile::tempfile()?;
        let stderr = tempfile::tempfile()?;
        input.write_all(stdin.as_bytes())?;
        input.rewind()?;
        let mut command = Command::new(tool);
        command
            .args(arguments)
            .current_dir(&self.folder)
            .env("ONLINE_JUDGE", "true")
            .env_remove("DPGRADE_SECRET");
        let mut child = command
            .stdin(input)
            .stdout(stdout.try_clone()?)
            .stderr(stderr.try_clone()?)
            .spawn()?;
        // Wall time stands in for CPU time, with room for a busy machine.
        let deadline = Instant::now() + 3 * self.limits.time;
        let ending = loop {
            let status = child.try_wait()?;
            if stdout.metadata()?.len().max(stderr.metadata()?.len()) > self.limits.output {
                break Ending::OutputLimit;
            } else if let Some(status) = status {
                break status.code().map_or(Ending::Signalled(0), Ending::Exited);
            } else if Instant::now() > deadline || check_interrupted().is_err() {
                break Ending::TimeLimit;
            }
            std::thread::sleep(Duration::from_millis(2));
        };
        let _ = (child.kill(), child.wait());
        check_interrupted()?;
        let text = |mut file: std::fs::File| -> io::Result<String> {
            let mut bytes = Vec::new();
            file.rewind()?;
            file.take(self.limits.output).read_to_end(&mut bytes)?;
            Ok(String::from_utf8_lossy(&bytes).into_owned())
        };
        Ok(Outcome {
            ending,
            stdout: text(stdout)?,
            stderr: text(stderr)?,
        })
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn runs_a_program_within_its_limits() {
        let limits = Limits {
            time: Duration::from_secs(5),
            memory: 0,
            output: 100,
            processes: 1,
        };
        let run = |script: &str, limits| {
            Cage {
                folder: std::env::temp_dir(),
                limits,
            }
            .run(&["sh", "-c", script].map(str::to_owned), &[], "in")
            .unwrap()
        };
        let echoed = run("cat; exit 3", limits);
        assert_eq!(
            (echoed.ending, echoed.stdout.as_str()),
            (Ending::Exited(3), "in")
        );
        assert_eq!(run("printf %200s x", limits).ending, Ending::OutputLimit);
        assert_eq!(
            run(
                "exec sleep 20",
                Limits {
                    time: Duration::from_millis(10),
                    ..limits
                }
            )
            .ending,
            Ending::TimeLimit
        );
    }
}
