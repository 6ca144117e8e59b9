//! Runs a recurrence on one input, on demand and within a budget that is counted, never timed.
//!
//! Cells are computed by recursion, but only so deep. Past that the evaluator backs out, and takes
//! up the cells that were under way from a list, the innermost first. So the stack stays small
//! however long a chain of cells is.

mod aggregate;
mod budget;
mod cells;
mod compiled;
mod evaluator;
mod fault;
mod inputs;
mod inspection;
mod overruled;
mod picture;
mod program;
mod reading;
mod session;
mod ways;
mod work;

pub(crate) use budget::Budget;
pub(crate) use evaluator::Run;
pub(crate) use fault::Fault;
pub(crate) use inspection::{Inspection, Passed};
pub(crate) use overruled::Suspects;
pub(crate) use program::Program;
pub(super) use reading::Leniency;
pub(crate) use reading::Reading;
pub(crate) use session::{Answer, Candidates, Session};
pub(crate) use ways::{Choosing, Piece, Stroke, Way};
