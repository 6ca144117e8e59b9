//! `dpgrade solve`.

use std::path::{Path, PathBuf};

use super::console::Console;
use super::status::Status;
use super::student::{student_id, student_or_example};
use crate::error::{Error, Result};
use crate::form::sheet_text;
use crate::pages::Contents;
use crate::report::json;
use crate::set::{Paper, ProblemSet, Question, SCHEMA, Student};

/// Print a sheet that earns full marks
#[derive(clap::Args)]
#[command(after_help = "Example:\n  dpgrade solve homework.toml --student s1001 > key.toml")]
pub(super) struct Solve {
    /// The problem set
    set: PathBuf,

    /// Whose variant to solve
    #[arg(long, value_name = "ID", value_parser = student_id)]
    student: Option<Student>,

    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Format {
    #[default]
    Toml,
    Json,
}

impl Solve {
    pub(super) fn run(self, console: &Console) -> Result<Status> {
        let set = ProblemSet::load(&self.set)?;
        set.require_keys("solve it")?;
        let student = student_or_example(self.student, &set, console);
        let paper = set.paper(&student);
        refuse_faulty_key(&paper, &self.set)?;
        warn_of_parts_past_limits(&paper, console);
        let text = match self.format {
            Format::Toml => sheet_text::render(&paper, Contents::Key),
            Format::Json => {
                let problems = set.solve(student.as_str());
                let solved = serde_json::json!({
                    "schema": SCHEMA,
                    "set": set.id,
                    "student": student.as_str(),
                    "problems": problems,
                });
                json::pretty(&solved)
            }
        };
        console.emit(&[text]).map(|()| Status::Done)
    }
}

/// A key that is only estimated to finish may still pass its limit, and then has no answer to print.
fn refuse_faulty_key(paper: &Paper<'_>, path: &Path) -> Result<()> {
    for Question { problem, instance } in &paper.questions {
        if let Some(fault) = instance
            .as_ref()
            .and_then(|instance| instance.input().fault())
        {
            let id = &problem.id;
            return Err(Error::at(
                path,
                format_args!("`{id}` cannot be solved: {fault}"),
            ));
        }
    }
    Ok(())
}

/// A set is checked on a few variants, and one student's may still be past a part's limits.
fn warn_of_parts_past_limits(paper: &Paper<'_>, console: &Console) {
    for Question { problem, instance } in &paper.questions {
        for (ask, id) in problem.asks.iter().zip(problem.parts()) {
            if let Some(Err(refusal)) = instance.as_ref().map(|instance| instance.admits(id)) {
                let name = format!("{}.{}", problem.id, ask.name);
                console.warn(format_args!(
                    "`{name}` cannot be asked of this variant: {}",
                    refusal.message
                ));
            }
        }
    }
}
