//! One row of the overrides file that is about a mark.

use crate::judge::Share;
use crate::marking::Score;
use crate::set::Points;

#[derive(Debug, Clone, PartialEq)]
pub(super) struct Override {
    pub(super) target: Target,
    pub(super) action: Action,
    pub(super) reason: String,
    /// The fingerprint of the answer that it was made for, if its row gives one.
    pub(super) answer: Option<String>,
    /// Whether its row names a group, and not one student.
    pub(super) is_groups: bool,
    pub(super) line: usize,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(in crate::course) enum Target {
    /// By its place among all the set's parts.
    Part(usize),
    Total,
}

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Action {
    Score(Points),
    Change(Change),
    Excuse,
    /// This is marked in place of the answer.
    Retype(String),
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Change {
    pub(super) is_penalty: bool,
    pub(super) amount: Points,
    /// Whether the amount is a percentage of what was earned.
    pub(super) is_percentage: bool,
}

impl Override {
    /// A row that names an answer holds for that one alone.
    pub(super) fn holds_for(&self, answer: &str) -> bool {
        self.answer.as_deref().is_none_or(|stated| stated == answer)
    }

    pub(super) fn is_change(&self) -> bool {
        matches!(self.action, Action::Change(_))
    }

    pub(super) fn retyped(&self) -> Option<&str> {
        match &self.action {
            Action::Retype(text) => Some(text),
            Action::Score(_) | Action::Change(_) | Action::Excuse => None,
        }
    }
}

impl Change {
    /// The points to add, which for a penalty are negative.
    pub(super) fn of(self, earned: Points) -> Points {
        let size = if self.is_percentage {
            earned * (self.amount.0 * Share::new(1, 100))
        } else {
            self.amount
        };
        if self.is_penalty {
            Points(-size.0)
        } else {
            size
        }
    }
}

impl std::fmt::Display for Change {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let sign = if self.is_penalty { '-' } else { '+' };
        write!(
            f,
            "{sign}{}{}",
            Score::from(self.amount),
            if self.is_percentage { "%" } else { "" }
        )
    }
}
