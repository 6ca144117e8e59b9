//! Makes a kind from an instructor's TOML file, which holds formulas and no code.
//!
//! ```text
//! file ─▶ Definition ─▶ Kind
//!          inputs, key, solution, mistakes
//! ```
//!
//! The students' copy of a file has no key, and in its place the values of some practice inputs.

mod amount;
mod declared;
mod definition;
mod describe;
mod draw;
mod figures;
mod file;
mod format;
mod input;
mod inputs;
mod key;
mod library;
mod members;
mod proofread;
mod publication;
mod published;
mod running_time;
mod schema;
mod solution;
mod solver;
mod span_of_numbers;
mod table;
mod values;

pub(crate) use describe::OwnKind;
pub(crate) use file::KindFile;
pub(crate) use library::LIBRARY;
pub(crate) use publication::Publication;
pub(crate) use schema::json_schema;
