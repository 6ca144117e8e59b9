//! The marks of a whole run, which are also its JSON report.

use std::ops::Not;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::asked::Asked;
use super::conditions::{Conditions, TestSort};
use super::flag::FlagCode;
use super::marks::{ProblemMarks, SubmissionMarks};
use super::shard::ShardNote;
use crate::error::{Error, Result};
use crate::set::{ProblemSet, SCHEMA};

/// The marks of a class, or of one submission.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    pub(crate) schema: u32,
    /// The set's id.
    pub set: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) title: Option<String>,
    /// Of the set's text.
    #[serde(default)]
    pub(crate) fingerprint: String,
    /// Of the dpgrade that marked.
    #[serde(default)]
    pub(crate) version: String,
    /// How programs were run, if the set has any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) programs: Option<Conditions>,
    /// If it holds only a share of the class.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) shard: Option<ShardNote>,
    /// Whether `grade` made it, and not `check`.
    #[serde(default, skip_serializing_if = "Not::not", rename = "class")]
    pub(crate) is_class: bool,
    /// Files that are nobody's.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) unmatched: Vec<String>,
    /// In the set's order. Older reports have none.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) questions: Vec<Asked>,
    /// Sorted by student.
    pub submissions: Vec<SubmissionMarks>,
}

impl Report {
    pub(crate) fn new(
        set: &ProblemSet,
        programs: Option<Conditions>,
        submissions: Vec<SubmissionMarks>,
    ) -> Self {
        Self {
            schema: SCHEMA,
            set: set.id.clone(),
            title: set.title.clone(),
            fingerprint: set.fingerprint.clone(),
            version: env!("CARGO_PKG_VERSION").to_owned(),
            programs,
            shard: None,
            is_class: false,
            unmatched: Vec::new(),
            questions: set.problems.iter().map(Asked::of).collect(),
            submissions,
        }
    }

    /// Reads the JSON that `check`, `grade` and `merge` write.
    ///
    /// # Errors
    ///
    /// If the text is not such a report.
    pub fn from_json(text: &str) -> Result<Self> {
        let report: Self = serde_json::from_str(text)
            .map_err(|cause| Error::new(format_args!("it is not a dpgrade report: {cause}")))?;
        if report.schema == SCHEMA {
            Ok(report)
        } else {
            Err(Error::new(format_args!(
                "it has schema {}; this dpgrade reads {SCHEMA}",
                report.schema
            )))
        }
    }

    pub(crate) fn without_submissions(&self) -> Self {
        Self {
            set: self.set.clone(),
            title: self.title.clone(),
            fingerprint: self.fingerprint.clone(),
            version: self.version.clone(),
            shard: self.shard.clone(),
            unmatched: self.unmatched.clone(),
            questions: self.questions.clone(),
            submissions: Vec::new(),
            ..*self
        }
    }

    pub(crate) fn used_practice_tests(&self) -> bool {
        self.programs
            .is_some_and(|conditions| conditions.tests == TestSort::Practice)
    }

    pub(crate) fn asked(&self, problem: &ProblemMarks) -> Option<&Asked> {
        self.questions.iter().find(|asked| asked.id == problem.id)
    }

    /// How many of a class's answers staff have yet to look at. A group's count once.
    pub(crate) fn waiting(&self) -> usize {
        let open = self.submissions.iter().filter(|marks| {
            self.is_class && marks.overridden.is_none() && !marks.has_flag(FlagCode::NotOnRoster)
        });
        let sheets = open.unique_by(|marks| marks.group.as_ref().unwrap_or(&marks.student));
        sheets
            .flat_map(SubmissionMarks::parts)
            .filter(|(_, part)| part.waits())
            .count()
    }

    pub(crate) fn heading(&self) -> &str {
        self.title.as_deref().unwrap_or(&self.set)
    }
}
