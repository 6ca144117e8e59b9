//! Turns judgements into scores and flags.

mod copies;
mod counterexample;
mod marker;
mod marks;
mod overrides;
mod programs;
mod score;
mod shards;

pub(crate) use marker::Marker;
pub(crate) use marks::Comparison;
pub use marks::{
    Counterexample, Flag, FlagCode, PartMarks, ProblemMarks, Report, SubmissionMarks, TestMarks,
};
pub(crate) use overrides::Overrides;
pub(crate) use programs::{Programs, Source};
pub use score::Score;
pub(crate) use shards::Shard;
