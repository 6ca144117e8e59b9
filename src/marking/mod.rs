//! Turns judgements into scores and flags.

mod marker;
mod marks;
mod score;

pub(crate) use marker::Marker;
pub(crate) use marks::Comparison;
pub use marks::{Flag, FlagCode, PartMarks, ProblemMarks, Report, SubmissionMarks};
pub use score::Score;
