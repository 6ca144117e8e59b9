//! `dpgrade grade`.

use std::num::NonZero;
use std::path::{Path, PathBuf};

use super::console::Console;
use super::course::{GradebookArgs, RosterArgs};
use super::merge::load_report;
use super::output::{Audience, Delivery, Output};
use super::running::{SecretArgs, Trust, interruptible};
use super::status::Status;
use crate::course::{
    Class, Course, Grader, Handed, Overrides, OverridesFile, Roster, matched_nobody,
};
use crate::error::{Error, Result};
use crate::marking::{FlagCode, Report, Shard, SubmissionMarks};
use crate::programs::Programs;
use crate::report::changes;
use crate::report::folder::{OutFolder, Scope};
use crate::set::ProblemSet;
use crate::set::Secret;
use crate::text::prose::{count, some_of};

/// Mark a class
#[derive(clap::Args)]
#[command(after_help = "Examples:
  dpgrade grade homework.toml submissions --roster roster.txt --out results
  dpgrade grade homework.toml download.zip --gradebook export.csv --out results
  dpgrade grade homework.toml submissions --shard 2/8 --format json > shard-2.json")]
pub(super) struct Grade {
    /// The problem set
    set: PathBuf,

    /// A folder or zip: a sheet ID.toml or a folder ID/ for each student, or a course system's
    /// download
    submissions: PathBuf,

    #[command(flatten)]
    roster: RosterArgs,

    #[command(flatten)]
    gradebook: GradebookArgs,

    #[command(flatten)]
    output: Output,

    /// Show the nearest right answer beside each wrong one in the feedback
    #[arg(long)]
    reveal: bool,

    /// Scores, penalties, bonuses and excusals: a CSV with the columns student, part, score or
    /// change, and reason
    #[arg(long, value_name = "FILE")]
    overrides: Option<PathBuf>,

    /// Show whose marks changed since this report.json, and why
    #[arg(long, value_name = "OLD-REPORT")]
    since: Option<PathBuf>,

    #[command(flatten)]
    secret: SecretArgs,

    /// Run programs even where they cannot be fully confined
    #[arg(long)]
    no_sandbox: bool,

    /// How many submissions to mark at once [default: one for each core]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZero<u16>>,

    /// Mark only the K-th of N shares of the class, for `dpgrade merge` to join
    #[arg(long, value_name = "K/N", conflicts_with = "gradebook")]
    shard: Option<Shard>,
}

impl Grade {
    pub(super) fn run(self, console: &Console) -> Result<Status> {
        self.start_threads()?;
        let set = ProblemSet::load(&self.set)?;
        set.require_keys("grade a class")?;
        let mut own_files = self.own_files();
        own_files.extend(set.own_kinds.iter().map(|own| own.file.path.as_path()));
        let handed = Handed {
            path: &self.submissions,
            others: &own_files,
        };
        let gradebook = self.gradebook.wanted([&set.id, set.heading()]);
        let course = Course::load(
            self.roster.roster.as_deref(),
            gradebook,
            self.roster.columns(),
            handed,
            &set,
        )?;
        self.roster.describe(course.roster(), console)?;
        let file = self
            .overrides
            .as_deref()
            .map(OverridesFile::load)
            .transpose()?;
        let assignments = file
            .as_ref()
            .map_or(Ok(Vec::new()), OverridesFile::assignments)?;
        let (class, respelling) = Class::to_mark(handed, &set, course.roster(), &assignments)?;
        respelling.into_iter().for_each(|note| console.note(note));
        let mut overrides = file
            .map(|file| Overrides::read(&file, &set, &class))
            .transpose()?;
        let earlier = self.earlier_report(&set)?;

        let mut delivery = self.output.open(
            Audience::Staff,
            self.shard.map_or(Scope::Class, Scope::Shard),
        )?;
        delivery.gradebook = course.gradebook.as_ref();
        delivery.roster = course.roster();
        if let Some(overrides) = &mut overrides {
            let last_run = delivery.folder.as_ref().and_then(OutFolder::earlier_report);
            earlier
                .iter()
                .chain(&last_run)
                .filter(|report| report.set == set.id)
                .for_each(|report| overrides.compare_with(report));
        }
        let secret = self.secret.load_for(&set, console)?;
        let programs = self.programs(&set, secret.as_ref(), &delivery, console)?;
        let grader = Grader {
            set: &set,
            reveals: self.reveal,
            is_for_staff: true,
            secret: secret.as_ref(),
            programs: programs.as_ref(),
            overrides: overrides.as_ref(),
        };
        let report = interruptible(programs.is_some(), || {
            let progress = console.progress("Marking", class.submissions.len());
            grader.mark_class(&class, self.shard, || progress.inc(1))
        });

        if course.gradebook.is_none() {
            tell_matches(&report, course.roster(), console);
        }
        let status = delivery.deliver(&report, console)?;
        if report.waiting() > 0 {
            console.note(format_args!(
                "Still waiting for staff: {}. `dpgrade review` opens them.",
                count(report.waiting(), "answer")
            ));
        }
        if let Some(earlier) = earlier {
            self.tell_changes(&earlier, &report, console)?;
        }
        // The process is about to end, and freeing a large class piece by piece takes a while.
        std::mem::forget((report, class));
        Ok(status)
    }

    fn start_threads(&self) -> Result<()> {
        let jobs = self.jobs.map_or(0, |jobs| usize::from(jobs.get()).min(256));
        let started = rayon::ThreadPoolBuilder::new()
            .num_threads(jobs)
            .build_global();
        started.map_err(|cause| {
            Error::new(format_args!(
                "cannot start the threads: {cause}; try a lower --jobs"
            ))
        })
    }

    /// What the run reads and writes beside the set and the submissions.
    fn own_files(&self) -> Vec<&Path> {
        let paths = [
            &self.roster.roster,
            &self.gradebook.gradebook,
            &self.overrides,
            &self.since,
            &self.output.out,
            &self.secret.secret_file,
        ];
        paths.into_iter().filter_map(Option::as_deref).collect()
    }

    fn programs<'a>(
        &self,
        set: &'a ProblemSet,
        secret: Option<&Secret>,
        delivery: &Delivery<'_>,
        console: &Console,
    ) -> Result<Option<Programs<'a>>> {
        let trust = if self.no_sandbox {
            Trust::Trusted
        } else {
            Trust::Untrusted
        };
        let private = [self.own_files(), vec![&self.submissions]].concat();
        let programs = self
            .secret
            .programs(set, secret, trust, &private, console)?;
        Ok(programs
            .map(|programs| programs.cached_in(delivery.folder.as_ref().map(OutFolder::cache))))
    }

    fn tell_changes(&self, earlier: &Report, report: &Report, console: &Console) -> Result<()> {
        let changes = changes::since(earlier, report);
        if self.output.is_text() {
            console.show(format_args!("\n{}", changes.text))?;
        } else {
            console.note(changes.text.unstyled().trim_end());
        }
        changes
            .warnings
            .iter()
            .for_each(|warning| console.warn(warning));
        Ok(())
    }

    fn earlier_report(&self, set: &ProblemSet) -> Result<Option<Report>> {
        let Some(path) = &self.since else {
            return Ok(None);
        };
        match load_report(path)? {
            earlier if earlier.set == set.id => Ok(Some(earlier)),
            earlier => Err(Error::at(
                path,
                format_args!(
                    "it is a report of `{}`, not of `{}`; note that a set's `id` decides its \
                     variants",
                    earlier.set, set.id
                ),
            )),
        }
    }
}

/// Says how the class was matched. With a gradebook, that is said of its rows instead.
fn tell_matches(report: &Report, roster: Option<&Roster>, console: &Console) {
    let those = |is_wanted: &dyn Fn(&SubmissionMarks) -> bool| {
        report
            .submissions
            .iter()
            .filter(|marks| is_wanted(marks))
            .count()
    };
    let misfits =
        those(&|marks| marks.has_flag(FlagCode::OtherStudent) || marks.has_flag(FlagCode::Stale));
    // If most sheets were made for other variants, the fault is hardly the students'.
    if misfits >= 2 && 2 * misfits > those(&|marks| marks.sheet.is_some()) {
        console.warn(format_args!(
            "{misfits} sheets were made for other ids or another version of the set; \
             check the roster, --id-column and the set before you use these marks"
        ));
    }
    if roster.is_none() {
        return;
    }
    let strays = matched_nobody(report);
    if !strays.is_empty() {
        console.warn(format_args!(
            "the roster has no row for {}",
            some_of(&strays)
        ));
    }
    let absent = those(&|marks| marks.has_flag(FlagCode::NoSubmission));
    let enrolled = those(&|marks| !marks.has_flag(FlagCode::NotOnRoster));
    let blank = those(&|marks| marks.score.is_none() || marks.doubt(!strays.is_empty()).is_some());
    console.note(format_args!(
        "Work was matched to {} of {}; {} left blank.",
        enrolled - absent,
        count(enrolled, "student"),
        count(blank, "score")
    ));
}
