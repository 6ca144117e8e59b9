//! `dpgrade grade`.

use std::num::NonZero;
use std::path::PathBuf;

use rayon::prelude::*;

use super::output::{Audience, Output};
use super::running::{SecretArgs, Trust, interruptible};
use super::{Console, Status};
use crate::error::{Error, Result};
use crate::marking::{Marker, Report};
use crate::set::ProblemSet;
use crate::submission::{Class, Roster};

/// Mark a class
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  dpgrade grade homework.toml submissions\n  dpgrade grade homework.toml submissions --roster roster.txt --out results"
)]
pub(super) struct Grade {
    /// The problem set
    set: PathBuf,

    /// A folder with a sheet ID.toml or a folder ID/ for each student
    submissions: PathBuf,

    /// The class's ids, one on each line
    #[arg(long, value_name = "FILE")]
    roster: Option<PathBuf>,

    /// How many submissions to mark at once [default: one for each core]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZero<u8>>,

    /// Show the nearest right answer beside each wrong one in the feedback
    #[arg(long)]
    reveal: bool,

    #[command(flatten)]
    secret: SecretArgs,

    /// Run programs even where they cannot be fully confined
    #[arg(long)]
    no_sandbox: bool,

    #[command(flatten)]
    output: Output,
}

impl Grade {
    pub(super) fn run(self, console: &Console) -> Result<Status> {
        let set = ProblemSet::load(&self.set)?;
        let roster = self.roster.as_deref().map(Roster::load).transpose()?;
        let class = Class::find(&self.submissions, roster.as_ref())?;
        if class.submissions.is_empty() {
            return Err(Error::at(
                &self.submissions,
                "it holds no submission; each is a sheet ID.toml or a folder ID/",
            ));
        }
        let folder = self.output.folder()?;
        let threads =
            rayon::ThreadPoolBuilder::new().num_threads(self.jobs.map_or(0, |jobs| jobs.get().into()));
        threads.build_global().map_err(|cause| {
            Error::new(format_args!("cannot start the threads: {cause}; try a lower --jobs"))
        })?;
        let trust = if self.no_sandbox { Trust::Trusted } else { Trust::Untrusted };
        let private = [Some(&self.submissions), self.roster.as_ref(), self.output.out.as_ref()]
            .into_iter()
            .flatten()
            .map(PathBuf::as_path);
        let programs = self.secret.programs(&set, trust, &private.collect::<Vec<_>>(), console)?;
        let marker = Marker { reveals: self.reveal, programs: programs.as_ref(), ..Marker::new(&set) };
        let progress = console.progress("Marking", class.submissions.len());
        let marking = class
            .submissions
            .par_iter()
            .map(|submission| marker.mark(submission))
            .inspect(|_| progress.inc(1));
        let marks = interruptible(programs.is_some(), || marking.collect());
        drop(progress);
        let report = Report { unmatched: class.unmatched, ..Report::new(&marker, marks) };
        self.output.deliver(&report, folder.as_ref(), Audience::Staff, console)
    }
}
