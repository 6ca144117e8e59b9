//! One submission's marks, as a report holds them.

use std::ops::Not;

use serde::{Deserialize, Serialize};

use super::conditions::ProgramRun;
use super::flag::{Flag, FlagCode};
use super::score::Score;
use crate::judge::{Counterexample, RecurrenceNotes, Share, Verdict};
use crate::notation::picture::Picture;
use crate::set::Points;

/// One student's marks.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SubmissionMarks {
    /// The student's id.
    pub student: String,
    /// `None` if some part could not be graded or is pending, or the student is excused.
    pub score: Option<Score>,
    /// Full marks.
    pub max: Score,
    /// What someone should look at. A flag never changes a score.
    #[serde(default)]
    pub flags: Vec<Flag>,
    /// In the set's order.
    pub problems: Vec<ProblemMarks>,
    /// The sheet that was marked.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) sheet: Option<String>,
    /// Of all the text that was marked.
    #[serde(default)]
    pub(crate) fingerprint: String,
    /// The score over full marks, where rounding would make them give another share.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) share: Option<f64>,
    /// Why the score may not be the student's due, and so goes into no gradebook.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) held: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) section: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) group: Option<String>,
    #[serde(default, skip_serializing_if = "Not::not", rename = "excused")]
    pub(crate) is_excused: bool,
    /// Whether they are in the export, but not on the roster.
    #[serde(default, skip_serializing_if = "Not::not", rename = "outsider")]
    pub(crate) is_outsider: bool,
    /// The total that staff set by hand, and their reason.
    #[serde(default, skip_serializing_if = "Option::is_none", rename = "override")]
    pub(crate) overridden: Option<String>,
    /// The fingerprint of the submission that they set it for.
    #[serde(
        default,
        skip_serializing_if = "Option::is_none",
        rename = "override-for"
    )]
    pub(crate) override_for: Option<String>,
    /// Each penalty and bonus on the total, with its reason.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) changes: Vec<String>,
}

/// The marks for one problem.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ProblemMarks {
    /// The problem's id.
    pub id: String,
    /// `None` if some part could not be graded or is pending.
    pub score: Option<Score>,
    /// Full marks.
    pub max: Score,
    /// The fingerprint of the instance.
    #[serde(default)]
    pub(crate) variant: String,
    /// The instance, as the student was given it.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub(crate) given: String,
    /// In the kind's order.
    pub parts: Vec<PartMarks>,
}

/// The mark for one answer.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PartMarks {
    /// The part's name.
    pub part: String,
    /// What became of the answer.
    pub verdict: Verdict,
    /// `None` if it could not be graded or is pending.
    pub score: Option<Score>,
    /// Full marks.
    pub max: Score,
    /// Feedback for the student.
    #[serde(default)]
    pub message: String,
    /// The ids of the wrong methods that give this answer, or of the sorts of mend that work.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub diagnoses: Vec<String>,
    /// The cells where a table first goes wrong, in the table's own indices.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub slips: Vec<Vec<usize>>,
    /// A program's tests, smallest first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub tests: Vec<TestMarks>,
    /// A small input on which the program or the recurrence fails, if one was found.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub counterexample: Option<Counterexample>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) program: Option<ProgramRun>,
    /// The score that staff set by hand, and their reason.
    #[serde(default, skip_serializing_if = "Option::is_none", rename = "override")]
    pub(crate) overridden: Option<String>,
    /// The fingerprint of the answer that they set it for.
    #[serde(
        default,
        skip_serializing_if = "Option::is_none",
        rename = "override-for"
    )]
    pub(crate) override_for: Option<String>,
    /// The fingerprint of the answer.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub(crate) answer: String,
    /// The program that was marked.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) file: Option<String>,
    /// Where the answer stands on the sheet.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) line: Option<usize>,
    /// The line of the answer that was not understood, with carets under the place.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) excerpt: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) recurrence: Option<Box<RecurrenceNotes>>,
    /// What was written, if staff must read it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) written: Option<String>,
    /// What staff typed in its place, which is what was marked.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) retyped: Option<String>,
    /// The student's table, marked.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) table: Option<Picture>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) reveal: Option<Box<Comparison>>,
}

/// How a program did on one test.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TestMarks {
    /// The test's number and family.
    pub name: String,
    /// What became of it.
    pub verdict: Verdict,
    /// It counts only if all the tests of this group pass. Under `schema = 1` there are none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub group: Option<usize>,
}

impl TestMarks {
    /// How many of them earn their share.
    pub(crate) fn counted(tests: &[Self]) -> usize {
        let groups = tests.chunk_by(|a, b| a.group.is_some() && a.group == b.group);
        groups
            .filter(|group| group.iter().all(|test| test.verdict == Verdict::Correct))
            .map(<[Self]>::len)
            .sum()
    }
}

/// An answer as it was read, and the nearest right one.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Comparison {
    pub(crate) answer: String,
    pub(crate) right: String,
}

impl PartMarks {
    /// Whether it is an answer on the sheet that only staff can mark, and they have not.
    pub(crate) fn waits(&self) -> bool {
        matches!(
            self.verdict,
            Verdict::Unreadable | Verdict::Pending | Verdict::NotGraded
        ) && self.line.is_some()
            && self.overridden.is_none()
    }

    /// The message with the marked table or the failing input, for formats that have one field for
    /// all.
    pub(crate) fn details(&self) -> String {
        let table = self
            .table
            .as_ref()
            .map(|table| format!("\n{table}({})", Picture::LEGEND));
        let exhibits = self
            .exhibits()
            .into_iter()
            .map(|(label, text)| format!("\n{label}:\n{}", text.trim_end_matches('\n')));
        [self.message.clone()]
            .into_iter()
            .chain(table)
            .chain(exhibits)
            .collect()
    }

    /// The blocks of text that follow the message, each with its label.
    pub(crate) fn exhibits(&self) -> Vec<(&'static str, &str)> {
        let notes = self.recurrence.as_deref();
        let failure = self.counterexample.as_ref();
        let all = [
            (
                "you wrote",
                self.retyped.as_ref().and(self.written.as_ref()),
            ),
            ("retyped by staff as", self.retyped.as_ref()),
            ("here", self.excerpt.as_ref()),
            ("read as", notes.map(|notes| &notes.read_as)),
            ("input", failure.map(|failure| &failure.input)),
            (
                "your output",
                failure
                    .filter(|_| notes.is_none())
                    .map(|failure| &failure.output),
            ),
            (
                "your table",
                notes
                    .map(|notes| &notes.tables)
                    .filter(|tables| !tables.is_empty()),
            ),
            (
                "a mend",
                notes
                    .and_then(|notes| notes.mend.as_ref())
                    .filter(|_| self.reveal.is_some()),
            ),
        ];
        all.into_iter()
            .filter_map(|(label, text)| Some((label, text?.as_str())))
            .collect()
    }
}

impl SubmissionMarks {
    pub(super) fn new(student: String, max: Score, problems: Vec<ProblemMarks>) -> Self {
        Self {
            student,
            score: None,
            max,
            flags: Vec::new(),
            problems,
            sheet: None,
            fingerprint: String::new(),
            share: None,
            held: None,
            section: None,
            group: None,
            is_excused: false,
            is_outsider: false,
            overridden: None,
            override_for: None,
            changes: Vec::new(),
        }
    }

    /// Every part, with its problem.
    pub(crate) fn parts(&self) -> impl Iterator<Item = (&ProblemMarks, &PartMarks)> + Clone {
        self.problems
            .iter()
            .flat_map(|problem| problem.parts.iter().map(move |part| (problem, part)))
    }

    pub(crate) fn has_full_marks(&self) -> bool {
        self.score >= Some(self.max)
    }

    pub(crate) fn has_part(&self, verdict: Verdict) -> bool {
        self.parts().any(|(_, part)| part.verdict == verdict)
    }

    /// Whether it lacks a score only because staff have yet to mark some written part.
    pub(crate) fn is_pending(&self) -> bool {
        self.score.is_none()
            && !self.is_excused
            && self.has_part(Verdict::Pending)
            && !self.has_part(Verdict::NotGraded)
    }

    /// The score, or else what it would be with full marks for all that is pending.
    pub(crate) fn hoped_for(&self) -> Option<Points> {
        let lost = |(_, part): (_, &PartMarks)| {
            part.score
                .map(|score| Points(part.max.exactly().0 - score.exactly().0))
        };
        let lost: Points = self.parts().filter_map(lost).sum();
        let hoped = self
            .is_pending()
            .then(|| Points(self.max.exactly().0 - lost.0));
        self.score.map(Score::exactly).or(hoped)
    }

    pub(crate) fn has_flag(&self, code: FlagCode) -> bool {
        self.flags.iter().any(|flag| flag.code == code)
    }

    /// Why its score must go into no gradebook. `has_strays` says whether some work matched nobody.
    pub(crate) fn doubt(&self, has_strays: bool) -> Option<String> {
        if self.score.is_none() && !self.is_excused && !self.is_pending() {
            let ungraded = self
                .parts()
                .find(|(_, part)| part.verdict == Verdict::NotGraded);
            let reason = ungraded.map_or("", |(_, part)| part.message.trim_end_matches('.'));
            return Some(format!("not graded: {reason}"));
        }
        let could_own_a_stray =
            has_strays && self.has_flag(FlagCode::NoSubmission) && self.overridden.is_none();
        let stray = could_own_a_stray
            .then_some("nothing was handed in, but a submission that matched nobody may be theirs");
        self.held.as_deref().or(stray).map(str::to_owned)
    }

    /// The score out of another maximum, rounded only once.
    pub(crate) fn scaled_to(&self, most: Points) -> Option<Score> {
        const GRAIN: i128 = 1_000_000_000_000;
        let score = self.score?;
        if self.max == most.into() || self.max == Score::default() {
            return Some(score);
        }
        let shown = score.exactly().0 / self.max.exactly().0;
        // Someone may have edited the score of a stored report, and not its share.
        let agrees = |share: &f64| (share * f64::from(self.max) - f64::from(score)).abs() < 0.02;
        let exact = self
            .share
            .filter(agrees)
            .map(|share| Share::new((share * GRAIN as f64).round() as i128, GRAIN));
        Some(Score::of(most * exact.unwrap_or(shown), most))
    }

    /// Whether an override changed a part or the total.
    pub(crate) fn is_ruled_on(&self) -> bool {
        self.overridden.is_some()
            || !self.changes.is_empty()
            || self
                .parts()
                .any(|(_, part)| part.overridden.is_some() || part.retyped.is_some())
    }

    /// What staff decided about the total, a sentence each.
    pub(crate) fn rulings(&self) -> Vec<String> {
        let set = self
            .overridden
            .iter()
            .map(|ruling| format!("Total set by staff to {ruling}"));
        let changes = self
            .changes
            .iter()
            .map(|change| format!("Total changed by {change}"));
        set.chain(changes)
            .map(|sentence| crate::text::prose::full_stop(&sentence))
            .collect()
    }
}
