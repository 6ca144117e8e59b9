//! Problem sets: reading them, and each student's variants.

mod asks;
mod briefing;
mod design_wording;
mod exercise;
mod function;
mod hidden_tests;
mod language;
mod limits;
mod own_kinds;
mod paper;
mod parse;
mod points;
mod practice;
mod problem;
mod problem_set;
mod program;
mod prompt;
mod schema;
mod student;
mod wording;

pub(crate) use function::{Dialect, Function, Parameter, Scalar};
pub(crate) use hidden_tests::Secret;
pub(crate) use language::Language;
pub(crate) use limits::Limits;
pub(crate) use own_kinds::is_kind_file;
pub use paper::Solved;
pub(crate) use paper::{Paper, Question};
pub(crate) use points::Points;
pub(crate) use problem::{Ask, Origin, Problem, Subject};
pub use problem_set::ProblemSet;
pub(crate) use problem_set::{POOL, SCHEMA};
pub(crate) use program::{Example, ProgramSpec};
pub(crate) use prompt::Prompt;
pub(crate) use schema::json_schema;
pub(crate) use student::Student;
pub(crate) use wording::Wording;
