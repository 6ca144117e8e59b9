//! Formulas and prose, as HTML and as LaTeX.
//!
//! What a user wrote is read into a tree of our own, and only that tree is written out. So no text
//! can become an element or a command that is not spelt in this folder.

mod escape;
mod formula;
mod html;
mod latex;
mod markdown;
mod math;
mod passage;
mod piece;
mod plain;
mod signs;
mod variables;

#[cfg(test)]
mod tests;

pub(crate) use escape::{Script, latex_text};
pub(crate) use math::{Math, Sign};
pub(crate) use passage::Passage;
