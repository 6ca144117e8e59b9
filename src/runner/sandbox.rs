//! What programs are kept from, and what one command may reach.

use std::path::{Path, PathBuf};

use crate::marking::{Confinement, User};
use crate::set::Limits;

/// Where programs run.
#[derive(Debug, Clone)]
pub(crate) struct Sandbox {
    pub(crate) confinement: Confinement,
    /// What stays closed even if it lies within a runtime's folder: the secret, the class's work.
    #[cfg_attr(
        not(target_os = "linux"),
        allow(dead_code, reason = "only Linux confines")
    )]
    pub(crate) private: Vec<PathBuf>,
    /// Whether only file permissions keep those closed, so that programs must run as nobody.
    pub(crate) needs_other_user: bool,
}

/// What one command may reach.
#[cfg_attr(
    not(target_os = "linux"),
    allow(dead_code, reason = "only Linux confines")
)]
pub(super) struct Access<'a> {
    pub(super) sandbox: &'a Sandbox,
    pub(super) user: User,
    /// Beside the system's programs and libraries.
    pub(super) readable: Vec<PathBuf>,
    /// Its working folder, and the only one that it can change.
    pub(super) writable: &'a Path,
    pub(super) limits: Limits,
}
