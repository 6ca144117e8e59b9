//! What staff decide by hand, which outlasts any regrading: scores, penalties, bonuses,
//! excusals and retyped answers.
//!
//! They apply in this order, whatever the order of their rows: scores of parts, changes to parts,
//! the score of the total, changes to the total. A student's own score wins over their group's, and
//! that over everyone's.

mod all;
mod file;
mod outdated;
mod read;
mod row;
mod ruling;

pub(crate) use all::Overrides;
pub(super) use file::About;
pub(crate) use file::{Decision, Editing, OverridesFile};
pub(super) use read::points_within;
pub(super) use row::Target;
