//! HTML pages. Each is one file that works offline, made from the same templates and stylesheet.
//!
//! The templates escape every value, so titles, ids and answers stay text.

mod contents;
mod feedback;
mod handout;
mod index;
mod overview;
mod question;
mod render;
pub(crate) mod sketch;
pub(crate) mod wording;
mod worked;

pub(crate) use contents::Contents;
pub(crate) use feedback::feedback;
pub(crate) use handout::handout;
pub(crate) use index::index;
pub(crate) use overview::overview;
pub(crate) use question::{PartView, QuestionView, Statement};
pub(crate) use render::render;
pub(crate) use worked::{Captioned, Solution, Steps};
