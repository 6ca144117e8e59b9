//! A quicker way to the answer, for a run that needs only machine integers.
//!
//! A program is compiled once, and its cells are kept in dense rows. The machine visits the cells
//! that the evaluator would, in its order, and counts the same steps. At a fault, a fraction, a list
//! or a long number it gives up, and the evaluator starts afresh. So no mark depends on which ran.

mod code;
mod machine;
mod scalar;
mod store;
#[cfg(test)]
mod tests;

pub(super) use code::Code;
pub(super) use machine::{Finished, Halt};
pub(super) use store::Store;
