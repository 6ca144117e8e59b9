//! The `dpgrade` command, run as users run it.

mod catalogue;
mod commands;
#[cfg(target_os = "linux")]
mod confinement;
mod marking;
#[cfg(target_os = "linux")]
mod programs;
mod sets;
mod support;
