//! Draws instances of any kind: students' variants, programs' tests and small failing inputs.
//!
//! Released sets depend on every choice here, but for those in `shrink.rs`.

mod balance;
mod defects;
mod first_suite;
mod generator;
mod oversights;
mod second_suite;
mod shrink;
mod suite;
mod survey;
mod test;
#[cfg(test)]
mod tests;
mod traps;
mod variant;

pub(crate) use generator::Generator;
pub(crate) use shrink::find_smallest_failure;
pub(crate) use test::{Test, survivors};
#[cfg(test)]
pub(crate) use traps::outcomes;
pub(crate) use traps::{fails, lucky_traps};
pub(crate) use variant::Variants;
