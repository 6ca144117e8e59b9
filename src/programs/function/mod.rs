//! Makes a whole program of a student's function. The `call` files here read its arguments, and
//! print a marker and then a line for each part that it returns.

mod c;
#[cfg(test)]
#[allow(dead_code, reason = "it is here only to be linted")]
mod call;
mod caller;
mod starter;
mod wrapping;

pub(super) use caller::{Caller, returned};
pub(crate) use starter::starters;
