//! `dpgrade generate`.

use std::path::PathBuf;

use itertools::Itertools;
use rayon::prelude::*;

use super::console::Console;
use super::course::RosterArgs;
use super::saving::save_all;
use super::status::Status;
use super::student::student_id;
use crate::error::{Error, Result};
use crate::form::{self, sheet_text};
use crate::pages::{self, Contents};
use crate::programs::starters;
use crate::report::latex;
use crate::set::{Paper, ProblemSet, Student};
use crate::text::file_name::{device_restored, safe_name};

/// Write each student's blank sheet, a form for it, or a handout to print
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  \
                  dpgrade generate homework.toml --student s1001 --out .\n  \
                  dpgrade generate homework.toml --roster roster.txt --out sheets\n  \
                  dpgrade generate homework.toml --roster roster.txt --format latex --combined \
                  --out print")]
pub(super) struct Generate {
    /// The problem set
    set: PathBuf,

    /// One or more students
    #[arg(long, value_name = "ID", num_args = 1.., value_parser = student_id)]
    #[arg(required_unless_present = "roster", conflicts_with = "roster")]
    student: Vec<Student>,

    #[command(flatten)]
    roster: RosterArgs,

    /// The folder to write into
    #[arg(long, value_name = "DIR")]
    out: PathBuf,

    /// Replace files that are already there, even if they hold someone's work
    #[arg(long)]
    force: bool,

    /// What to write
    #[arg(long, value_enum, default_value_t)]
    format: Format,

    /// Write the answers, and in a handout the worked solutions
    #[arg(long)]
    key: bool,

    /// Write one handout for the whole class, each student starting on a new page
    #[arg(long)]
    combined: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// Sheets, ID.toml
    #[default]
    Toml,
    /// Handouts, ID.html
    Html,
    /// Forms that save a sheet, ID.html
    Page,
    /// Handouts in LaTeX, ID.tex; the first line names the engine
    Latex,
}

impl Generate {
    pub(super) fn run(self, console: &Console) -> Result<Status> {
        let set = ProblemSet::load(&self.set)?;
        if self.key {
            set.require_keys("write the answers")?;
        }
        let students: Vec<Student> = match self.roster.load(console)? {
            Some(roster) => roster.holders().cloned().collect(),
            None => self
                .student
                .iter()
                .unique_by(|student| student.key())
                .cloned()
                .collect(),
        };
        if let Some(student) = students
            .iter()
            .find(|student| device_restored(&safe_name(student.as_str())) != student.as_str())
        {
            return Err(Error::new(format_args!(
                "`{student}` cannot be a file's name; use ids and groups without / \\ : \
                 * ? \" < > | % or a leading dot"
            )));
        }
        if self.key && self.format == Format::Page {
            return Err(Error::new(
                "a page holds no answer; for the key, use --format html",
            ));
        }
        if self.combined && matches!(self.format, Format::Toml | Format::Page) {
            return Err(Error::new(
                "--combined is for handouts; add --format html or --format latex",
            ));
        }
        let groups: Vec<&[Student]> = students
            .chunks(if self.combined {
                students.len().max(1)
            } else {
                1
            })
            .collect();
        if let Some(student) = students.first().filter(|_| self.format == Format::Latex)
            && let Some(code) =
                latex::first_unprinted(&latex::handout(&[set.paper(student)], Contents::Blanks))
        {
            console.warn(format_args!(
                "LaTeX cannot print {code}, and shows that code for it; --format html prints every character"
            ));
        }
        let progress = console.progress("Generating", groups.len());
        let files = groups
            .par_iter()
            .map(|group| self.file(&set, group))
            .inspect(|_| progress.inc(1));
        let saved = save_all(
            files.chain(self.starters(&set).into_par_iter().map(Ok)),
            self.force,
        );
        drop(progress);
        saved?.report(console)
    }

    /// They are the same for everyone, so those that are there already are no news.
    fn starters(&self, set: &ProblemSet) -> Vec<(PathBuf, String)> {
        let all = set
            .problems
            .iter()
            .flat_map(starters)
            .map(|(name, text)| (self.out.join("starter-files").join(name), text));
        all.filter(|(path, text)| {
            std::fs::read(path).map_or(true, |there| there != text.as_bytes())
        })
        .collect()
    }

    /// The name and the text of the file for these students.
    fn file(&self, set: &ProblemSet, students: &[Student]) -> Result<(PathBuf, String)> {
        let papers: Vec<Paper<'_>> = students.iter().map(|student| set.paper(student)).collect();
        let contents = if self.key {
            Contents::Key
        } else {
            Contents::Blanks
        };
        let (extension, text) = match self.format {
            Format::Toml => (
                "toml",
                papers
                    .iter()
                    .map(|paper| sheet_text::render(paper, contents))
                    .collect(),
            ),
            Format::Html => ("html", pages::handout(&papers, contents)?),
            Format::Page => (
                "html",
                papers
                    .iter()
                    .map(form::student_page)
                    .collect::<Result<_>>()?,
            ),
            Format::Latex => ("tex", latex::handout(&papers, contents)),
        };
        if self.format == Format::Toml {
            sheet_text::check_size(&text).map_err(|cause| Error::at(&self.set, cause))?;
        }
        let name = students
            .first()
            .filter(|_| !self.combined)
            .map_or("class", Student::as_str);
        Ok((
            self.out.join(format!("{}.{extension}", safe_name(name))),
            text,
        ))
    }
}
