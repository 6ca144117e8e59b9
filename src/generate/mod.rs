//! Draws instances of any kind: students' variants, programs' tests and small failing inputs.
//!
//! Released sets depend on every choice in `variant.rs` and `first_suite.rs`.

mod generator;
mod shrink;
mod first_suite;
mod traps;
mod variant;

pub(crate) use generator::Generator;
pub(crate) use shrink::find_smallest_failure;
pub(crate) use first_suite::{Test, survivors};
pub(crate) use traps::lucky_traps;
#[cfg(test)]
pub(crate) use traps::outcomes;
pub(crate) use variant::Variants;
