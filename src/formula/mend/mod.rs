//! The small changes that could make a wrong recurrence right.

mod answers;
mod base_cases;
mod change;
mod mutants;
mod nodes;
mod sorts;

pub(crate) use change::{Mend, MendSort};
