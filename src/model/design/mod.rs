//! What a kind offers to those who design a recurrence for it: its inputs by name, with their
//! bounds, and its own recurrence.
//!
//! The bounds alone say how inputs are drawn, shrunk, read and written, so a kind needs no code for
//! any of that.

mod bounds;
mod keyed_input;
mod rates;
mod recipe;
mod sampling;
mod shrinking;
mod statement;
mod typed_input;
mod variable;

pub(crate) use bounds::{Bounds, Breach};
pub(crate) use recipe::{Pattern, Recipe, Sizing};
pub(crate) use statement::Design;
pub(crate) use typed_input::Objection;
pub(crate) use variable::{Length, Variable};
