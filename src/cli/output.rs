//! How `check`, `grade` and `merge` give their report.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use clap::{Args, ValueEnum};
use itertools::Itertools;

use super::console::Console;
use super::status::Status;
use crate::course::{FilledGradebook, Gradebook, Roster};
use crate::error::{Context, Error, Result};
use crate::files::Existing;
use crate::judge::{Share, Verdict};
use crate::marking::{FlagCode, Report, SubmissionMarks};
use crate::report::folder::{GRADEBOOK_LOG, OutFolder, Results, Scope};
use crate::report::{classroom50, csv, feedback, github, gradescope, json, junit, summary};
use crate::set::Points;
use crate::text::prose::{count, some_of};

#[derive(Args)]
pub(super) struct Output {
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    /// Also write report.json, grades.csv and each student's feedback into this folder
    #[arg(long, value_name = "DIR")]
    pub(super) out: Option<PathBuf>,

    /// Replace a class's results in that folder even with those of one submission or one shard
    #[arg(long, requires = "out")]
    force: bool,

    /// Exit with status 1 if any score is below this, in points or as a percentage such as 60%
    #[arg(long, value_name = "SCORE")]
    min_score: Option<MinScore>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum Format {
    #[default]
    Text,
    Json,
    /// A row for each student, and a column for each part
    Csv,
    /// JUnit XML
    Junit,
    /// Text, with annotations and a job summary for GitHub Actions
    Github,
    /// Gradescope's results.json, for one submission
    Gradescope,
    /// Classroom 50's result.json, for one submission
    Classroom50,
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
        text.strip_suffix('%').map_or_else(
            || text.parse().map(Self::Points),
            |percent| percent.parse().map(Self::Percent),
        )
    }
}

impl MinScore {
    fn is_met_by(self, marks: &SubmissionMarks) -> bool {
        let least = match self {
            Self::Points(points) => points,
            Self::Percent(percent) => marks.max.exactly() * (percent.0 * Share::new(1, 100)),
        };
        marks.hoped_for().is_none_or(|score| score >= least)
    }
}

/// Where a report goes. It is opened before marking, so that a bad destination wastes no work.
pub(super) struct Delivery<'a> {
    output: &'a Output,
    audience: Audience,
    pub(super) folder: Option<OutFolder>,
    pub(super) gradebook: Option<&'a Gradebook>,
    pub(super) roster: Option<&'a Roster>,
}

impl Output {
    pub(super) fn open(&self, audience: Audience, scope: Scope) -> Result<Delivery<'_>> {
        let larger = if self.force {
            Existing::Replace
        } else {
            Existing::Keep
        };
        let folder = self
            .out
            .as_deref()
            .map(|path| OutFolder::open(path, scope, larger))
            .transpose()?;
        Ok(Delivery {
            output: self,
            audience,
            folder,
            gradebook: None,
            roster: None,
        })
    }

    /// Whether the file is in `--out`.
    pub(super) fn writes(&self, file: &Path) -> bool {
        let folder = self.out.as_ref().and_then(|out| out.canonicalize().ok());
        folder
            .zip(file.canonicalize().ok())
            .is_some_and(|(folder, file)| file.starts_with(folder))
    }

    pub(super) fn is_text(&self) -> bool {
        self.format == Format::Text
    }
}

impl Delivery<'_> {
    pub(super) fn deliver(&self, report: &Report, console: &Console) -> Result<Status> {
        // The report is printed even if it cannot be saved, so that the work is not lost.
        let saved = self.save(report, console);
        self.print(report, console)?;
        let is_settled = saved?;
        let is_graded = tell_ungraded(report, console);
        let pending = report
            .submissions
            .iter()
            .filter(|marks| marks.is_pending())
            .count();
        if self.audience == Audience::Staff && pending > 0 {
            console.warn(format_args!("written parts wait for staff, so no total is given for {}; mark them with `dpgrade review`", count(pending, "student")));
        }
        let is_enough = |marks: &SubmissionMarks| match self.output.min_score {
            Some(least) => least.is_met_by(marks),
            None => {
                self.audience == Audience::Staff || marks.hoped_for() >= Some(marks.max.exactly())
            }
        };
        Ok(if !is_graded || !is_settled {
            Status::Incomplete
        } else if report.submissions.iter().all(is_enough) {
            Status::Done
        } else {
            Status::Short
        })
    }

    /// Writes the folder, and says whether all the work in the gradebook got its mark. A gradebook
    /// that is refused leaves the folder as it was.
    fn save(&self, report: &Report, console: &Console) -> Result<bool> {
        let filled = self
            .gradebook
            .map(|gradebook| gradebook.fill(report))
            .transpose()?;
        for marks in &report.submissions {
            let outdated = marks
                .flags
                .iter()
                .filter(|flag| flag.code == FlagCode::OverrideOutdated);
            outdated
                .for_each(|flag| console.warn(format_args!("{}: {}", marks.student, flag.message)));
        }
        let is_settled = filled
            .as_ref()
            .is_none_or(|filled| tell_gradebook(filled, console));
        if let Some(folder) = &self.folder {
            folder.write(Results {
                report,
                gradebook: filled.as_ref(),
                roster: self.roster,
            })?;
        }
        Ok(is_settled)
    }

    fn print(&self, report: &Report, console: &Console) -> Result<()> {
        let only = || {
            report.submissions.iter().exactly_one().map_err(|_| {
                Error::new("this format holds one submission; use it with `dpgrade check`")
            })
        };
        let text = || match (self.audience, report.submissions.first()) {
            (Audience::Student, Some(marks)) => console.show(feedback::render(report, marks)),
            _ => console.show(summary::render(report)),
        };
        let variable = |name: &str| std::env::var(name).ok().filter(|value| !value.is_empty());
        if !matches!(self.output.format, Format::Text | Format::Github) {
            report.unmatched.iter().for_each(|path| {
                console.warn(format_args!(
                    "{path} is nobody's submission, and was not marked"
                ))
            });
        }
        match self.output.format {
            Format::Text => text(),
            Format::Json => console.emit(&json::report(report)),
            Format::Csv => console.emit(&[csv::render(report)]),
            Format::Junit => console.emit(&[junit::render(report)]),
            Format::Gradescope => {
                console.emit(&[json::pretty(&gradescope::render(report, only()?))])
            }
            Format::Classroom50 => console.emit(&[json::pretty(&classroom50::render(
                only()?,
                variable,
                std::time::SystemTime::now(),
            )?)]),
            Format::Github => {
                text().and_then(|()| console.emit(&[github::annotations(report)]))?;
                let Some(path) = variable("GITHUB_STEP_SUMMARY").map(PathBuf::from) else {
                    return Ok(());
                };
                let file = std::fs::File::options()
                    .create(true)
                    .append(true)
                    .open(&path);
                file.and_then(|mut file| file.write_all(github::summary(report).as_bytes()))
                    .cannot("write", &path)
            }
        }
    }
}

/// Says what goes into the gradebook, and returns whether no mark waits for staff.
fn tell_gradebook(filled: &FilledGradebook, console: &Console) -> bool {
    const LISTED: usize = 20;
    filled
        .warnings
        .iter()
        .for_each(|warning| console.warn(warning));
    let waiting = filled
        .entries
        .iter()
        .filter(|entry| entry.waits)
        .collect_vec();
    for entry in waiting.iter().take(LISTED) {
        console.warn(format_args!(
            "{} gets no mark in the gradebook: {}",
            entry.student, entry.reason
        ));
    }
    if !waiting.is_empty() {
        let students = some_of(waiting.iter().map(|entry| &entry.student));
        console.error(format_args!(
            "the gradebook lacks {} ({students}); mend the files, \
             or give each an override of the `total`",
            count(waiting.len(), "mark")
        ));
    }
    console.note(format_args!(
        "{} {GRADEBOOK_LOG} gives each row's reason.",
        filled.summary
    ));
    waiting.is_empty()
}

/// Says why some work has no score, and returns whether all has one.
fn tell_ungraded(report: &Report, console: &Console) -> bool {
    let unscored = report
        .submissions
        .iter()
        .filter(|marks| marks.score.is_none() && !marks.is_excused);
    let parts = unscored
        .flat_map(SubmissionMarks::parts)
        .filter(|(_, part)| part.verdict == Verdict::NotGraded);
    let reasons = parts.map(|(_, part)| &part.message).unique().collect_vec();
    reasons
        .iter()
        .for_each(|reason| console.error(format_args!("not graded: {reason}")));
    reasons.is_empty()
}
