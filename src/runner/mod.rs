//! Compiles and runs students' programs, confined where the system allows.

mod build;
mod interrupt;
mod java;
#[cfg(target_os = "linux")]
mod linux;
mod outcome;
#[cfg(any(not(target_os = "linux"), test))]
mod portable;
mod program;
mod sandbox;
mod scratch;
mod sources;
mod system;
mod toolchain;

pub(crate) use build::Built;
pub(crate) use interrupt::INTERRUPTED;
pub(crate) use outcome::{Ending, Outcome};
pub(crate) use program::Program;
pub(crate) use sandbox::Sandbox;
pub(crate) use sources::Sources;
pub(crate) use system::available_confinement;
pub(crate) use toolchain::Toolchain;
