//! Why a run gives no value.

use std::fmt;

use crate::formula::arithmetic::Undefined;
use crate::formula::error::Span;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Fault {
    pub(crate) failure: Failure,
    /// The cell that was being computed, as in `c[1,0]`.
    pub(super) cell: String,
    pub(crate) line: Option<usize>,
    pub(crate) span: Span,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Failure {
    NoLine,
    NoCase,
    OutOfBounds {
        entry: String,
        bounds: String,
    },
    /// This cell of the given definitions has no value.
    NotGiven(String),
    /// The cell needs this one, which waits for it.
    Circle(String),
    /// Some cells from where it starts.
    RunsAway(String),
    Undefined(Undefined),
    OverBudget,
}

impl Fault {
    /// Whether it may only have needed more steps or digits.
    pub(crate) fn is_overrun(&self) -> bool {
        self.is_over_budget() || self.has_too_many_digits()
    }

    pub(crate) fn has_too_many_digits(&self) -> bool {
        self.failure == Failure::Undefined(Undefined::TooLarge)
    }

    /// Whether it was stopped before it came to an end.
    pub(crate) fn is_unfinished(&self) -> bool {
        self.is_overrun() || matches!(self.failure, Failure::RunsAway(_))
    }

    pub(crate) fn is_over_budget(&self) -> bool {
        self.failure == Failure::OverBudget
    }

    pub(crate) fn is_out_of_bounds(&self) -> bool {
        matches!(
            self.failure,
            Failure::OutOfBounds { .. } | Failure::NotGiven(_)
        )
    }

    /// What follows the name of a line or a formula.
    pub(crate) fn without_place(&self) -> String {
        match &self.failure {
            Failure::NoLine | Failure::NoCase => "has no case that applies".to_owned(),
            Failure::OutOfBounds { entry, bounds } => {
                format!("reads {entry}, but there is only {bounds}")
            }
            Failure::NotGiven(other) => format!("uses {other}, which has no value"),
            Failure::Circle(other) if *other == self.cell => "needs that cell itself".to_owned(),
            Failure::Circle(other) => format!("needs {other}, which depends on it"),
            Failure::RunsAway(_) => "has indices that run away".to_owned(),
            Failure::Undefined(undefined) => undefined.to_string(),
            Failure::OverBudget => "takes too many steps".to_owned(),
        }
    }

    /// Whether it is more likely that a name or a sign was misread than that the recurrence is wrong.
    pub(crate) fn is_mismatch(&self) -> bool {
        self.failure == Failure::Undefined(Undefined::Mismatch)
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { cell, line, .. } = self;
        match (&self.failure, line) {
            (Failure::NoLine, _) => write!(f, "no line applies to {cell}"),
            (Failure::RunsAway(cells), _) => write!(f, "the indices run away: {cells}, and so on"),
            (Failure::OverBudget, _) => write!(f, "it {}", self.without_place()),
            (_, Some(line)) => write!(f, "for {cell}, line {line} {}", self.without_place()),
            (_, None) => write!(f, "{cell} {}", self.without_place()),
        }
    }
}
