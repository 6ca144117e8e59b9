//! Tables defined by a rule: fill, trace back, place a student's cells and find slips.
//!
//! The rule need not be ours. Whatever it looks up or computes, filling gives a table or a
//! [`Fault`].

mod assess;
mod axis;
mod calls;
mod companions;
mod convention;
mod effort;
mod fault;
mod filled;
mod fitting;
mod grids;
mod guess;
mod headers;
mod labels;
mod layout;
mod listing;
mod misfit;
mod reading;
mod recurrence;
mod run;
mod shape;
mod step;
mod tape;
mod term;
mod trace;
mod view;
mod worked;

#[cfg(test)]
mod tests;

pub(crate) use assess::{Assessment, StudentTable};
pub(crate) use axis::Axis;
pub(crate) use calls::{CallGraph, CallTree, Calls};
pub(crate) use convention::Convention;
pub(crate) use effort::Effort;
pub(crate) use fault::Fault;
pub(crate) use filled::Filled;
pub(crate) use layout::{Cost, Evidence, Layout};
pub(crate) use reading::Reading;
pub(crate) use recurrence::{Combine, Order, Recurrence};
pub(crate) use shape::{Cell, Layers, Shape};
pub(crate) use step::Step;
pub(crate) use term::Term;
pub(crate) use trace::Trace;
pub(crate) use view::{Shown, View};
pub(crate) use worked::WorkedCandidate;
