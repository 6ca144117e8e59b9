//! A kind's solutions. Outside the kind, each stands as its one canonical text.

use num_rational::BigRational;

use super::figure::Figure;
use crate::notation::Alternatives;
use crate::table::{Cell, Trace};
use crate::text::lexer::Tokens;

#[derive(Default)]
pub(crate) struct OwnTraceback {
    /// Each equation with its decision.
    pub(crate) steps: Vec<(String, String)>,
    /// Those of the main table that it passes.
    pub(crate) cells: Vec<Cell>,
    pub(crate) figure: Option<Figure>,
}

/// Which solutions are the best.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Aim {
    Least,
    Most,
    /// Any valid one; the question is whether there is one.
    Any,
}

/// What holds for the solutions of all of a kind's instances.
#[derive(Debug, Clone)]
pub(crate) struct Solutions {
    pub(crate) aim: Aim,
    /// Whether some instances have no solution, so that `none` does not mean the empty one.
    pub(crate) may_have_none: bool,
    /// What to say of a valid solution that is not a best one, with `{solution}` and `{value}`
    /// filled in.
    pub(crate) shortfall: String,
    /// The words for each amount that a note may state of a solution, such as its weight.
    pub(crate) measures: Vec<String>,
}

/// Finds, reads and verifies the solutions of one input.
pub(crate) trait Solver {
    /// The best value, or `None` if there is no solution.
    fn optimum(&self) -> Option<BigRational>;

    /// A best solution.
    fn key(&self) -> Option<String>;

    /// Up to `limit` distinct best solutions.
    fn optima(&self, limit: usize) -> Optima<String>;

    /// Each solution that a payload offers. With no tokens it is the empty one.
    fn read(&self, tokens: Tokens<'_>) -> Alternatives<Verified>;

    /// The solution that a traceback of the main table describes.
    fn traced(&self, trace: &Trace) -> String;

    /// What taking this choice in this cell of the main table decides, as "take item 3".
    fn decision(&self, cell: Cell, choice: usize) -> String;

    /// How the traced solution follows from the decisions, where that is not plain.
    fn remark(&self, _trace: &Trace) -> Option<String> {
        None
    }

    /// How the traced solution looks.
    fn figure(&self, trace: &Trace) -> Option<Figure>;

    /// The way to the key, where it may lead through other tables than the main one.
    fn own_traceback(&self) -> Option<OwnTraceback> {
        None
    }

    /// How many entries of `every_solution` make one distinct solution.
    #[cfg(test)]
    fn forms(&self) -> usize {
        1
    }

    #[cfg(test)]
    fn every_solution(&self) -> Vec<(String, Option<i128>)>;
}

/// A solution that has been read and verified.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Verified {
    pub(crate) text: String,
    /// Its value, or why it is not a solution.
    pub(crate) value: Result<BigRational, String>,
    /// Its amount by each of the kind's measures, where it has one.
    pub(crate) measures: Vec<Option<i128>>,
    /// Whether it takes no thought, so that it earns no credit unless it is a best one.
    pub(crate) is_trivial: bool,
    /// What to add if it is wrong, since it looks like a mix-up.
    pub(crate) mix_up: Option<String>,
}

/// Some of an instance's best solutions.
#[derive(Debug, Clone)]
pub(crate) struct Optima<S> {
    pub(crate) found: Vec<S>,
    pub(crate) is_complete: bool,
}

impl<S> Optima<S> {
    /// The first `limit` of all the best solutions.
    pub(crate) fn take(all: impl IntoIterator<Item = S>, limit: usize) -> Self {
        let mut all = all.into_iter();
        let found = all.by_ref().take(limit).collect();
        Self {
            found,
            is_complete: all.next().is_none(),
        }
    }

    /// These, and perhaps others.
    pub(crate) fn at_least(found: impl IntoIterator<Item = S>) -> Self {
        Self {
            found: found.into_iter().collect(),
            is_complete: false,
        }
    }
}
