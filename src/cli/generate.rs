//! `dpgrade generate`.

use std::path::PathBuf;

use itertools::Itertools;
use rayon::prelude::*;

use super::course::RosterArgs;
use super::{Console, Status, student_id};
use crate::error::{Error, Result};
use crate::files::{self, Existing};
use crate::notation::prose::count;
use crate::report::sheet::{self, Answers};
use crate::set::{ProblemSet, Student};

/// Write each student's blank sheet
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  dpgrade generate homework.toml --student s1001 --out .\n  dpgrade generate homework.toml --roster roster.txt --out sheets"
)]
pub(super) struct Generate {
    /// The problem set
    set: PathBuf,

    /// One or more students
    #[arg(long, value_name = "ID", num_args = 1.., value_parser = student_id, required_unless_present = "roster", conflicts_with = "roster")]
    student: Vec<Student>,

    #[command(flatten)]
    roster: RosterArgs,

    /// The folder to write into
    #[arg(long, value_name = "DIR")]
    out: PathBuf,

    /// Replace files that are already there, even if they hold someone's work
    #[arg(long)]
    force: bool,
}

impl Generate {
    pub(super) fn run(self, console: &Console) -> Result<Status> {
        let set = ProblemSet::load(&self.set)?;
        let students: Vec<Student> = match self.roster.load(console)? {
            Some(roster) => roster.students().cloned().collect(),
            None => self.student.iter().unique_by(|student| student.key()).cloned().collect(),
        };
        if let Some(student) =
            students.iter().find(|student| files::safe_name(student.as_str()) != student.as_str())
        {
            return Err(Error::new(format_args!(
                "the id `{student}` cannot be a file's name; use ids without / \\ : * ? \" < > | % or a leading dot"
            )));
        }
        let progress = console.progress("Generating", students.len());
        let file = |student: &Student| {
            progress.inc(1);
            (self.out.join(format!("{student}.toml")), sheet::render(&set.paper(student), Answers::Blank))
        };
        let status = save_all(students.par_iter().map(file), self.force, console);
        drop(progress);
        status
    }
}

/// Writes files, and reports those that were kept because they hold something else.
pub(super) fn save_all(
    files: impl ParallelIterator<Item = (PathBuf, String)>,
    is_forced: bool,
    console: &Console,
) -> Result<Status> {
    let existing = if is_forced { Existing::Replace } else { Existing::Keep };
    let save = |(path, text): (PathBuf, String)| Ok((files::write(&path, text.as_bytes(), existing)?, path));
    let (written, kept): (Vec<_>, Vec<_>) =
        files.map(save).collect::<Result<Vec<_>>>()?.into_iter().partition(|&(is_written, _)| is_written);
    match &written[..] {
        [] => {}
        [(_, path)] => console.note(format_args!("Wrote {}.", path.display())),
        [(_, path), ..] => console.note(format_args!(
            "Wrote {} and {}.",
            path.display(),
            count(written.len() - 1, "more file")
        )),
    }
    let Some((_, path)) = kept.first() else { return Ok(Status::Done) };
    let others = if kept.len() > 1 {
        format!(", like {}", count(kept.len() - 1, "other file"))
    } else {
        String::new()
    };
    Err(Error::at(
        path,
        format_args!("it holds something else and was left alone{others}; --force replaces it"),
    ))
}
