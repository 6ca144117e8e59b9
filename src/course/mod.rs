//! A class: who is in it, whose each file is, and what goes into the gradebook.
//!
//! A file is matched to a member of one [`Roster`] once, and a mark reaches a row only through that
//! member's id. Every file is used or flagged, and every row is filled, kept or left with a reason.

mod class;
mod copies;
mod download;
mod export;
mod files;
#[cfg(any(fuzzing, test))]
pub(crate) mod fuzzing;
mod gradebook;
mod grader;
pub(crate) mod gradescope;
mod helpers;
mod id_column;
mod matching;
mod names;
mod opened;
mod outsiders;
mod overrides;
mod picking;
mod respelling;
pub(crate) mod review;
mod roster;
mod strays;
mod submission;
mod systems;
mod top;
mod whole_class;

pub(crate) use class::{Class, matched_nobody};
pub(crate) use gradebook::{ColumnChoice, FilledGradebook, Gradebook};
pub(crate) use grader::Grader;
pub(crate) use id_column::Course;
pub(crate) use overrides::{Decision, Overrides, OverridesFile};
pub(crate) use roster::{Columns, Roster};
pub(crate) use submission::Submission;
pub(crate) use systems::{System, moodle};
pub(crate) use top::Handed;
