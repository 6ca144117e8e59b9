//! The `dpgrade` command, run as users run it.

mod catalogue;
mod ci;
mod classes;
mod commands;
#[cfg(target_os = "linux")]
mod confinement;
mod downloads;
mod marking;
#[cfg(target_os = "linux")]
mod programs;
mod sets;
mod support;
