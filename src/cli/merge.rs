//! `dpgrade merge`.

use std::path::{Path, PathBuf};

use super::course::GradebookArgs;
use super::output::{Audience, Output};
use super::{Console, Status};
use crate::error::{Error, Result};
use crate::files::{self, MIB};
use crate::marking::Report;

/// Join the reports of shards, or give one report in another format
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  dpgrade merge shard-*.json --out results\n  dpgrade merge results/report.json --format junit"
)]
pub(super) struct Merge {
    /// Each shard's JSON report, or the folder that holds its report.json
    #[arg(required = true, value_name = "REPORT")]
    reports: Vec<PathBuf>,

    #[command(flatten)]
    gradebook: GradebookArgs,

    #[command(flatten)]
    output: Output,
}

impl Merge {
    pub(super) fn run(self, console: &Console) -> Result<Status> {
        let shards = self
            .reports
            .iter()
            .map(|path| Ok((path.display().to_string(), load_report(path)?)))
            .collect::<Result<_>>()?;
        let report = Report::merge(shards).map_err(Error::new)?;
        let gradebook = self.gradebook.load(None, &[&report.set, report.heading()])?;
        let mut delivery = self.output.open(Audience::Staff)?;
        delivery.gradebook = gradebook;
        delivery.deliver(&report, console)
    }
}

pub(super) fn load_report(path: &Path) -> Result<Report> {
    let path = if path.is_dir() { &path.join("report.json") } else { path };
    Report::from_json(&files::read_text(path, 2_048 * MIB)?).map_err(|cause| Error::at(path, cause))
}
