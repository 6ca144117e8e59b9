//! How `check` and `grade` give their report.

use std::path::PathBuf;
use std::str::FromStr;

use clap::{Args, ValueEnum};
use itertools::Itertools;

use super::{Console, Status};
use crate::error::Result;
use crate::kinds::{Share, Verdict};
use crate::marking::{Report, SubmissionMarks};
use crate::report::folder::OutFolder;
use crate::report::{csv, feedback, json, summary};
use crate::set::Points;

#[derive(Args)]
pub(super) struct Output {
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    /// Also write report.json, grades.csv and each student's feedback into this folder
    #[arg(long, value_name = "DIR")]
    pub(super) out: Option<PathBuf>,

    /// Exit with status 1 if any score is below this, in points or as a percentage such as 60%
    #[arg(long, value_name = "SCORE")]
    min_score: Option<MinScore>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
    Csv,
}

/// Who reads the report.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Audience {
    Student,
    Staff,
}

#[derive(Clone, Copy)]
enum MinScore {
    Points(Points),
    Percent(Points),
}

impl FromStr for MinScore {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        text.strip_suffix('%')
            .map_or_else(|| text.parse().map(Self::Points), |percent| percent.parse().map(Self::Percent))
    }
}

impl MinScore {
    fn is_met_by(self, marks: &SubmissionMarks) -> bool {
        let least = match self {
            Self::Points(points) => points,
            Self::Percent(percent) => marks.max.exactly() * (percent.0 * Share::new(1, 100)),
        };
        marks.score.is_none_or(|score| score.exactly() >= least)
    }
}

impl Output {
    /// Opens `--out`. Done before marking, so that a bad one wastes no work.
    pub(super) fn folder(&self) -> Result<Option<OutFolder>> {
        self.out.as_deref().map(OutFolder::open).transpose()
    }

    /// Whether the file is in `--out`.
    pub(super) fn writes(&self, file: &std::path::Path) -> bool {
        let folder = self.out.as_ref().and_then(|out| out.canonicalize().ok());
        folder.zip(file.canonicalize().ok()).is_some_and(|(folder, file)| file.starts_with(folder))
    }

    pub(super) fn deliver(
        &self,
        report: &Report,
        folder: Option<&OutFolder>,
        audience: Audience,
        console: &Console,
    ) -> Result<Status> {
        // The report is printed even if it cannot be saved, so that the work is not lost.
        let saved = folder.map_or(Ok(()), |folder| folder.write(report));
        match (self.format, audience, report.submissions.first()) {
            (Format::Text, Audience::Student, Some(marks)) => {
                console.show(feedback::render(report, marks))?
            }
            (Format::Text, ..) => console.show(summary::render(report))?,
            (Format::Json, ..) => console.emit(&json::report(report))?,
            (Format::Csv, ..) => console.emit(&[csv::render(report)])?,
        }
        saved?;
        let ungraded = report
            .submissions
            .iter()
            .flat_map(|marks| marks.parts())
            .filter(|(_, part)| part.verdict == Verdict::NotGraded);
        let reasons: Vec<&String> = ungraded.map(|(_, part)| &part.message).unique().collect();
        reasons.iter().for_each(|reason| console.error(format_args!("not graded: {reason}")));
        let is_enough = |marks: &SubmissionMarks| match self.min_score {
            Some(least) => least.is_met_by(marks),
            None => audience == Audience::Staff || marks.has_full_marks(),
        };
        Ok(match (reasons.is_empty(), report.submissions.iter().all(is_enough)) {
            (false, _) => Status::Incomplete,
            (true, false) => Status::Short,
            (true, true) => Status::Done,
        })
    }
}
