//! `dpgrade serve`.

use std::path::PathBuf;

use super::browser::BrowserArgs;
use super::console::Console;
use super::status::Status;
use super::student::student_id;
use crate::course::Submission;
use crate::error::{Error, Result};
use crate::set::{ProblemSet, Student};
use crate::web;

/// Fill in a sheet in the browser
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  \
                  dpgrade serve homework.toml s1001.toml\n  \
                  dpgrade serve homework.toml answers.toml --student s1001")]
pub(super) struct Serve {
    /// The problem set
    set: PathBuf,

    /// The sheet to save into; it is made if it is missing
    sheet: PathBuf,

    /// Whose variant to show [default: as the sheet says, or else its name]
    #[arg(long, value_name = "ID", value_parser = student_id)]
    student: Option<Student>,

    #[command(flatten)]
    browser: BrowserArgs,
}

impl Serve {
    pub(super) fn run(self, console: &Console) -> Result<Status> {
        let set = ProblemSet::load(&self.set)?;
        if self.sheet.canonicalize().ok() == self.set.canonicalize().ok() {
            return Err(Error::at(
                &self.sheet,
                "it is the set itself; name a sheet, such as s1001.toml",
            ));
        }
        let student = self
            .student
            .clone()
            .map_or_else(|| self.implied_student(&set), Ok)?;
        let routes = |root: &str| web::sheet::routes(root, set, student, self.sheet.clone());
        self.browser
            .serve(routes, "Your answers are saved as you type", console)
    }

    fn implied_student(&self, set: &ProblemSet) -> Result<Student> {
        if self.sheet.exists() {
            return Submission::at(&self.sheet)
                .map(|submission| submission.named_on_sheet(set).unwrap_or(submission.student));
        }
        match Student::new(&self.sheet.file_stem().unwrap_or_default().to_string_lossy()) {
            student if student.key() == "answers" && set.has_variants() => Err(Error::new(
                "give --student, so that the new sheet has your own variant",
            )),
            student => Ok(student),
        }
    }
}
