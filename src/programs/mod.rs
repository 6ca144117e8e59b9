//! Marks programs: runs each on its problem's tests, and has the kind's own checker judge the
//! output.

mod counterexample;
mod diagnosis;
mod entrant;
mod function;
mod groups;
mod missing_module;
mod output;
mod runs;
mod tester;

pub(crate) use entrant::SourceFile;
pub(crate) use function::starters;
pub(crate) use groups::most_for_a_constant;
pub(crate) use tester::{Programs, Suite};
