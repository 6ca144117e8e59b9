//! What is left for staff after marking, and their decisions on it.
//!
//! The overrides file is the only record: it is read for every page, and written for every
//! decision.

mod case;
mod desk;
mod item;

pub(crate) use case::Case;
pub(crate) use desk::{Desk, Sources};
pub(crate) use item::{Matter, Written};
