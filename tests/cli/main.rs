//! The `dpgrade` command, run as users run it.

mod commands;
mod marking;
mod sets;
mod support;
