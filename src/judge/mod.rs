//! Judges answers, with a file for each sort of part.

mod all_solutions;
mod answers;
mod context;
mod conventions;
mod design;
mod distances;
mod facts;
mod judgement;
mod notes;
mod own_table;
mod placing;
mod policy;
mod predecessors;
mod reader;
mod signature;
mod slips;
mod solution;
mod table;
mod value;
mod verdict;

pub(crate) use answers::judge;
pub(crate) use design::{DesignPart, Examiner, Exercise};
pub(crate) use judgement::{Judgement, describe_mistakes};
pub use notes::Counterexample;
pub(crate) use notes::RecurrenceNotes;
pub(crate) use policy::{Policy, Share};
pub(crate) use signature::right_signatures;
pub(crate) use table::read_cells;
pub use verdict::Verdict;
