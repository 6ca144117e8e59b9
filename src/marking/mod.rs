//! Turns judgements into scores and flags.

mod asked;
mod conditions;
pub(crate) mod evidence;
mod flag;
mod found;
mod lone_sheet;
mod marked;
mod marker;
mod marks;
mod merge;
mod part_marks;
mod program_results;
mod report;
mod score;
mod shard;

pub(crate) use asked::Asked;
pub(crate) use conditions::{Conditions, Confinement, ProgramRun, TestSort, User};
pub(crate) use evidence::Evidence;
pub use flag::{Flag, FlagCode};
pub(crate) use found::Found;
pub(crate) use lone_sheet::answers_something;
pub(crate) use marked::Marked;
pub(crate) use marker::Marker;
pub(crate) use marks::Comparison;
pub use marks::{PartMarks, ProblemMarks, SubmissionMarks, TestMarks};
pub(crate) use part_marks::{answer_fingerprint, fingerprint_on_sheet};
pub(crate) use program_results::{PartResult, ProgramResults};
pub use report::Report;
pub use score::Score;
pub(crate) use shard::{Shard, ShardNote};
