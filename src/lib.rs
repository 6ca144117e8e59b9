//! An autograder for dynamic-programming exercises.
//!
//! Load a [`ProblemSet`], then solve it or mark a sheet against it:
//!
//! ```
//! use dpgrade::{ProblemSet, Verdict};
//!
//! let set = ProblemSet::parse(
//!     r#"
//!     schema = 2
//!     id = "quiz"
//!
//!     [[problem]]
//!     id = "words"
//!     kind = "lcs"
//!     input = { x = "ABCBDAB", y = "BDCABA" }
//!     ask = { length = 1, subsequence = 2 }
//!     "#,
//! )?;
//! assert_eq!(set.solve("s1001")[0].answer("subsequence"), Some("BCBA"));
//!
//! // Any best answer counts, in any ordinary spelling.
//! let marks = set.mark("s1001", "[words]\nlength = 5\nsubsequence = '<B, D, A, B>'");
//! let verdicts: Vec<Verdict> = marks.problems[0].parts.iter().map(|part| part.verdict).collect();
//! assert_eq!(verdicts, [Verdict::Wrong, Verdict::Correct]);
//! assert_eq!(marks.score.map(f64::from), Some(2.0));
//! # Ok::<(), dpgrade::Error>(())
//! ```
//!
//! [`Report`] reads what the `dpgrade` command writes as JSON.

// In a browser, what only the command line uses has no caller.
#![cfg_attr(target_family = "wasm", allow(dead_code, unused_imports))]

// The core, which touches no file, clock, thread or process.
mod error;
mod explain;
mod form;
mod formula;
mod generate;
mod judge;
mod kinds;
mod marking;
mod model;
mod notation;
mod pages;
mod set;
mod sheet;
mod source;
mod table;
mod text;
mod typeset;

// The rest, which needs an operating system.
#[cfg(not(target_family = "wasm"))]
mod cli;
#[cfg(not(target_family = "wasm"))]
mod course;
#[cfg(not(target_family = "wasm"))]
mod files;
#[cfg(not(target_family = "wasm"))]
mod programs;
#[cfg(not(target_family = "wasm"))]
mod report;
#[cfg(not(target_family = "wasm"))]
mod runner;
#[cfg(not(target_family = "wasm"))]
mod web;

#[cfg(any(fuzzing, test))]
pub mod fuzzing;

#[cfg(not(target_family = "wasm"))]
pub use cli::main;

pub use error::Error;
pub use judge::{Counterexample, Verdict};
pub use marking::{
    Flag, FlagCode, PartMarks, ProblemMarks, Report, Score, SubmissionMarks, TestMarks,
};
pub use set::{ProblemSet, Solved};

/// As in the binary. The property tests spend much of their time allocating.
#[cfg(all(test, not(target_family = "wasm")))]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;
