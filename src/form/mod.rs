//! The sheet as a form. One front end serves `serve`, a published page and one student's page.

mod answers;
#[cfg(feature = "engine")]
mod engine;
mod offline;
mod outcomes;
mod practice;
mod preview;
pub(crate) mod sheet_text;
mod view;
#[cfg(feature = "engine")]
mod wasm;

pub(crate) use answers::{Place, TypedAnswer, answer_in, stamp};
pub(crate) use offline::{Sources, class_page, student_page};
pub(crate) use outcomes::outcomes;
pub(crate) use practice::Practice;
pub(crate) use preview::preview;
pub(crate) use view::form;
