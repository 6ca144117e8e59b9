//! Confinement on Linux, with no root, container or daemon. `docs/programs.md` says what it stops.

mod files;
mod launch;
mod syscalls;
mod watch;

use std::fs::{self, Permissions};
use std::io;
use std::os::fd::OwnedFd;
use std::os::unix::fs::{PermissionsExt, chown};
use std::path::{Path, PathBuf};

use super::{Access, Confinement, Limits, Outcome, User, check_interrupted};

/// The user and group that own nothing.
const NOBODY: u32 = 65_534;

pub(super) fn available() -> Confinement {
    // A filter binds only the thread that installs it.
    let accepts_filter =
        || syscalls::filter(true, true).is_ok_and(|filter| seccompiler::apply_filter(&filter).is_ok());
    let seccomp =
        std::thread::Builder::new().spawn(accepts_filter).is_ok_and(|thread| thread.join().unwrap_or(false));
    Confinement { landlock: launch::landlock_version(), seccomp }
}

/// Nobody, if we are root and nobody can reach all these paths.
pub(super) fn least_user(needed: &[PathBuf]) -> User {
    let is_open = |path: &Path| {
        path.metadata()
            .is_ok_and(|file| file.permissions().mode() & if file.is_dir() { 0o001 } else { 0o004 } != 0)
    };
    // In a user namespace even root may have no other user to become.
    let can_hand_over = || {
        tempfile::tempfile()
            .is_ok_and(|file| std::os::unix::fs::fchown(file, Some(NOBODY), Some(NOBODY)).is_ok())
    };
    let is_possible = rustix::process::geteuid().is_root()
        && needed.iter().flat_map(|path| path.ancestors()).all(is_open)
        && can_hand_over();
    if is_possible { User::Nobody } else { User::Grader }
}

/// Makes a file or folder this user's alone.
pub(super) fn give(path: &Path, user: User) -> io::Result<()> {
    open_up(path)?;
    if user == User::Nobody { chown(path, Some(NOBODY), Some(NOBODY)) } else { Ok(()) }
}

/// Lets its owner, and no one else, do anything with a file or folder.
pub(super) fn open_up(path: &Path) -> io::Result<()> {
    fs::set_permissions(path, Permissions::from_mode(0o700))
}

/// The confinement of one command, built once for all its runs.
pub(super) struct Cage {
    ruleset: Option<OwnedFd>,
    filter: Option<seccompiler::BpfProgram>,
    folder: PathBuf,
    user: User,
    limits: Limits,
}

impl Cage {
    pub(super) fn new(access: &Access<'_>) -> io::Result<Self> {
        let Confinement { landlock, seccomp } = access.sandbox.confinement;
        // From version 6 on Landlock keeps signals inside; before that, none may be sent.
        let filter = seccomp
            .then(|| syscalls::filter(access.limits.processes > 1, landlock >= 6))
            .transpose()
            .map_err(io::Error::other)?;
        let ruleset = (landlock > 0).then(|| files::ruleset(access)).transpose()?;
        Ok(Self {
            ruleset,
            filter,
            folder: access.writable.to_owned(),
            user: access.user,
            limits: access.limits,
        })
    }

    pub(super) fn run(&self, command: &[String], environment: &[String], stdin: &str) -> io::Result<Outcome> {
        check_interrupted()?;
        watch::to_the_end(launch::spawn(self, command, environment, stdin)?, self.limits)
    }
}
