//! The notation of recurrences: a small language that is parsed, resolved, run, mended and printed.
//!
//! ```text
//! text ─▶ words ─▶ definitions ─▶ Recurrence ─▶ Program ─▶ Run
//!          parse/              resolve/       run/
//! ```
//!
//! Where the text could mean something else, the reader takes the likelier meaning and notes a
//! doubt. Whoever marks it must not mark it down while a doubt stands.

mod arithmetic;
mod authoring;
mod error;
mod given;
mod mend;
mod parse;
mod print;
mod rate;
mod recurrence;
mod resolve;
mod run;
mod signature;
mod tree;
mod value;
mod variables;
mod words;

#[cfg(test)]
mod tests;

pub(crate) use authoring::Given;
pub(crate) use error::{Cause, Error};
pub(crate) use given::{Assignment, Slash, assignments};
pub(crate) use mend::{Mend, MendSort};
pub(crate) use print::typeset;
pub(crate) use rate::Rate;
pub(crate) use recurrence::Recurrence;
pub(crate) use run::{
    Answer, Budget, Candidates, Choosing, Fault, Inspection, Passed, Piece, Program, Reading, Run,
    Session, Stroke, Suspects, Way,
};
pub(crate) use signature::{Declared, Origin, Shape, Signature};
pub(crate) use value::Value;
pub(crate) use words::is_name;
