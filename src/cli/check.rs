//! `dpgrade check`.

use std::io::IsTerminal;
use std::path::PathBuf;
use std::time::Duration;

use super::console::Console;
use super::output::{Audience, Output};
use super::running::{SecretArgs, Trust, interruptible};
use super::status::Status;
use super::student::student_id;
use crate::course::{Grader, Submission};
use crate::error::Result;
use crate::report::folder::Scope;
use crate::set::{ProblemSet, Student};

/// Mark one submission; a right answer is shown only with --reveal
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  \
                  dpgrade check homework.toml s1001.toml\n  \
                  dpgrade check homework.toml my-folder --student s1001 --watch")]
pub(super) struct Check {
    /// The problem set
    set: PathBuf,

    /// A sheet, or a folder with answers.toml and programs
    submission: PathBuf,

    /// Whose variant to mark against [default: as the sheet says, or else the submission's name]
    #[arg(long, value_name = "ID", value_parser = student_id)]
    student: Option<Student>,

    /// Show the nearest right answer beside each wrong one
    #[arg(long)]
    reveal: bool,

    /// Mark again whenever a file is saved, until Ctrl-C
    #[arg(long)]
    watch: bool,

    #[command(flatten)]
    secret: SecretArgs,

    #[command(flatten)]
    output: Output,
}

impl Check {
    pub(super) fn run(self, console: &Console) -> Result<Status> {
        if !self.watch {
            return self.mark(console);
        }
        loop {
            let seen = self.stamps();
            if std::io::stdout().is_terminal() {
                console.emit(&["\x1b[2J\x1b[H".to_owned()])?;
            }
            // The next save may mend it.
            if let Err(error) = self.mark(console) {
                console.error(error);
            }
            console.note("Watching for changes; Ctrl-C stops.");
            while self.stamps() == seen {
                std::thread::sleep(Duration::from_millis(200));
            }
        }
    }

    fn mark(&self, console: &Console) -> Result<Status> {
        let set = ProblemSet::load(&self.set)?;
        let mut submission = Submission::at(&self.submission)?;
        if let Some(student) = self
            .student
            .clone()
            .or_else(|| submission.named_on_sheet(&set))
        {
            submission.student = student;
        }
        let delivery = self.output.open(Audience::Student, Scope::Check)?;
        let secret = self.secret.load_for(&set, console)?;
        let programs = self
            .secret
            .programs(&set, secret.as_ref(), Trust::Trusted, &[], console)?;
        let grader = Grader {
            reveals: self.reveal,
            secret: secret.as_ref(),
            programs: programs.as_ref(),
            ..Grader::new(&set)
        };
        let marks = interruptible(programs.is_some(), || grader.check(&submission));
        delivery.deliver(&grader.report(vec![marks]), console)
    }

    /// What changes when any of the files does.
    fn stamps(&self) -> Vec<impl PartialEq> {
        let files = Submission::at(&self.submission)
            .map(|submission| submission.paths())
            .unwrap_or_default();
        let own = files.into_iter().filter(|path| !self.output.writes(path));
        let stamp = |path: PathBuf| {
            (
                path.metadata()
                    .ok()
                    .map(|file| (file.len(), file.modified().ok())),
                path,
            )
        };
        own.chain([self.set.clone()])
            .chain(ProblemSet::kind_files(&self.set))
            .map(stamp)
            .collect()
    }
}
