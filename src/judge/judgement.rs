//! What judging one answer yields.

use std::fmt;

use super::notes::{Counterexample, RecurrenceNotes};
use super::policy::Share;
use super::verdict::Verdict;
use crate::model::Method;
use crate::notation::picture::Picture;
use crate::text::prose::{capitalised, excerpt};

#[derive(Debug, Clone)]
pub(crate) struct Judgement {
    pub(crate) verdict: Verdict,
    pub(crate) share: Share,
    pub(crate) message: String,
    pub(crate) diagnoses: Vec<String>,
    pub(crate) slips: Vec<Vec<usize>>,
    /// The student's own table, marked.
    pub(crate) table: Option<Picture>,
    /// The line that was not understood, with carets under the place.
    pub(crate) excerpt: Option<String>,
    pub(crate) counterexample: Option<Counterexample>,
    pub(crate) recurrence: Option<Box<RecurrenceNotes>>,
    /// The answer as it was read and the nearest right one, if the policy reveals them.
    pub(crate) comparison: Option<(String, String)>,
    /// The same for any spelling of the same answer, so that copies can be found.
    pub(crate) signature: Option<u64>,
}

impl Judgement {
    pub(crate) fn new(verdict: Verdict, message: impl Into<String>) -> Self {
        let share = i128::from(verdict == Verdict::Correct).into();
        Self {
            verdict,
            share,
            message: message.into(),
            diagnoses: Vec::new(),
            slips: Vec::new(),
            table: None,
            excerpt: None,
            counterexample: None,
            recurrence: None,
            comparison: None,
            signature: None,
        }
    }

    pub(super) fn correct() -> Self {
        Self::new(Verdict::Correct, "")
    }

    pub(super) fn wrong(message: impl Into<String>) -> Self {
        Self::new(Verdict::Wrong, message)
    }

    pub(super) fn missing() -> Self {
        Self::new(Verdict::Missing, "Not answered.")
    }

    /// For an answer in words.
    pub(crate) fn of_written(text: &str) -> Self {
        match text.trim().is_empty() {
            true => Self::missing(),
            false => Self::new(Verdict::Pending, "Staff will mark this."),
        }
    }

    pub(super) fn needs_key() -> Self {
        Self::new(
            Verdict::Pending,
            "This is marked when you hand it in, since only staff have the key.",
        )
    }

    /// For a part that its kind gives no means to judge.
    pub(super) fn unmarkable() -> Self {
        Self::new(
            Verdict::NotGraded,
            "The problem itself is at fault, so this cannot be marked. Mark it by hand.",
        )
    }

    pub(super) fn unreadable(cause: &str, notation: &str) -> Self {
        Self::new(
            Verdict::Unreadable,
            format!("Not understood: {cause}. Write {notation}."),
        )
    }

    /// Grants part of the points, if there is any to grant.
    pub(crate) fn with_credit(mut self, share: Share) -> Self {
        if share > self.share {
            self.verdict = Verdict::Partial;
            self.share = share;
        }
        self
    }

    pub(super) fn say(&mut self, sentence: impl fmt::Display) {
        let space = if self.message.is_empty() { "" } else { " " };
        // Writing to a string cannot fail.
        let _ = fmt::Write::write_fmt(&mut self.message, format_args!("{space}{sentence}"));
    }

    /// Shows how an answer was read, where that is not obvious.
    pub(super) fn note_reading(&mut self, written: &str, read: &str) {
        let is_content = |c: &char| !c.is_whitespace() && !"()[]<>\",".contains(*c);
        if !written
            .chars()
            .filter(is_content)
            .eq(read.chars().filter(is_content))
        {
            self.say(format_args!("(Read as {}.)", excerpt(read)));
        }
    }

    pub(super) fn with_notes(self, notes: RecurrenceNotes) -> Self {
        Self {
            recurrence: Some(notes.into()),
            ..self
        }
    }

    pub(super) fn signed(self, signature: u64) -> Self {
        Self {
            signature: Some(signature),
            ..self
        }
    }

    /// Names the wrong methods that give this answer. Of several, each is only a possibility.
    pub(super) fn diagnose(&mut self, mistakes: &[&Method]) {
        self.diagnoses
            .extend(mistakes.iter().map(|method| method.name.clone()));
        self.message += &describe_mistakes(mistakes);
    }
}

/// A line for each, to follow a message. Of several, none is sure.
pub(crate) fn describe_mistakes(mistakes: &[&Method]) -> String {
    let line = |Method {
                    habit,
                    advice,
                    is_telling,
                    ..
                }: &&Method| {
        let stop = if advice.ends_with(['?', '!']) {
            ""
        } else {
            "."
        };
        match (is_telling, mistakes.len()) {
            (true, 1) => format!("\n{}{stop}", capitalised(advice)),
            (true, _) => format!("\nThis may be the cause: {advice}{stop}"),
            (false, 1) => format!("\nThis is what comes of {habit}: {advice}{stop}"),
            (false, _) => format!("\nIt may come from {habit}: {advice}{stop}"),
        }
    };
    mistakes.iter().map(line).collect()
}
