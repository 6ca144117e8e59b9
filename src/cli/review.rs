//! `dpgrade review`.

use std::path::{Path, PathBuf};

use super::browser::BrowserArgs;
use super::console::Console;
use super::course::RosterArgs;
use super::running::SecretArgs;
use super::status::Status;
use crate::course::review::{Case, Desk, Sources};
use crate::course::{Course, Handed};
use crate::error::Result;
use crate::set::ProblemSet;
use crate::web;

/// Finish the marking in the browser: written and unreadable answers, and stray sheets
#[derive(clap::Args)]
#[command(after_help = "Example:
  dpgrade review homework.toml submissions --roster roster.txt --overrides overrides.csv

Give the same roster, gradebook and secret as to `dpgrade grade`, and then grade again with the same --overrides.")]
pub(super) struct Review {
    /// The problem set
    set: PathBuf,

    /// The class's folder or zip
    submissions: PathBuf,

    /// The CSV file to save each decision into; the first one makes it, if it is missing
    #[arg(long, value_name = "FILE")]
    overrides: PathBuf,

    #[command(flatten)]
    roster: RosterArgs,

    /// A course system's export, which serves as the roster too
    #[arg(long, value_name = "FILE")]
    gradebook: Option<PathBuf>,

    #[command(flatten)]
    secret: SecretArgs,

    #[command(flatten)]
    browser: BrowserArgs,
}

impl Review {
    pub(super) fn run(self, console: &Console) -> Result<Status> {
        let set = ProblemSet::load(&self.set)?;
        set.require_keys("review a class")?;
        let lists = [&self.roster.roster, &self.gradebook].map(Option::as_deref);
        let kinds = set.own_kinds.iter().map(|own| own.file.path.as_path());
        let own = [
            Some(self.overrides.as_path()),
            self.secret.secret_file.as_deref(),
        ];
        let others: Vec<&Path> = lists
            .into_iter()
            .chain(own)
            .flatten()
            .chain(kinds)
            .collect();
        let handed = Handed {
            path: &self.submissions,
            others: &others,
        };
        let roster = Course::load_roster(lists, self.roster.columns(), handed, &set)?;
        self.roster.describe(roster.as_ref(), console)?;
        let (desk, cases) = Desk::open(Sources {
            others: others.into_iter().map(Path::to_owned).collect(),
            secret: self.secret.load_for(&set, console)?,
            set,
            roster,
            submissions: self.submissions,
            overrides: self.overrides,
        })?;
        let waiting: usize = cases
            .iter()
            .filter(|case| case.waits())
            .map(Case::size)
            .sum();
        console.note(format_args!("Waiting for staff: {waiting}."));
        let routes = |root: &str| Ok(web::review::routes(root, desk));
        self.browser
            .serve(routes, "Each decision is saved at once", console)
    }
}
