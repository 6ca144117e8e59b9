//! `dpgrade validate`.

use std::path::PathBuf;

use itertools::Itertools;
use rayon::prelude::*;

use super::{Console, Status};
use crate::error::{Error, Result};
use crate::kinds::{Instance, Verdict};
use crate::notation::prose::{commas, count};
use crate::report::text::{BOLD, GOOD, Text, points, styled};
use crate::set::{Origin, Problem, ProblemSet, Student};

/// Check a set, and try its generators on many students
#[derive(clap::Args)]
#[command(after_help = "Example:\n  dpgrade validate homework.toml")]
pub(super) struct Validate {
    /// The problem set
    set: PathBuf,
}

impl Validate {
    pub(super) fn run(self, console: &Console) -> Result<Status> {
        let set = ProblemSet::load(&self.set)?;
        let progress = console.progress("Trying", set.problems.len());
        let mut rows = Vec::new();
        for problem in &set.problems {
            let trial = Trial { set: &set, problem, console };
            let finding = trial
                .run()
                .map_err(|fault| Error::at(&self.set, format_args!("problem `{}`: {fault}", problem.id)))?;
            rows.push(vec![
                styled(BOLD, &problem.id),
                problem.kind.about().name.to_owned(),
                points(problem.points()),
                finding,
            ]);
            progress.inc(1);
        }
        drop(progress);
        let mut text = Text::default();
        text.columns("", &rows);
        let total = points(set.problems.iter().map(Problem::points).sum::<crate::set::Points>());
        text.line(styled(
            GOOD,
            format_args!("✓ {} is valid: {}, {total}.", self.set.display(), count(rows.len(), "problem")),
        ));
        console.show(text).map(|()| Status::Done)
    }
}

struct Trial<'a> {
    set: &'a ProblemSet,
    problem: &'a Problem,
    console: &'a Console,
}

impl Trial<'_> {
    /// What was found, in a few words.
    fn run(&self) -> Result<String> {
        match &self.problem.origin {
            Origin::Fixed(instance) => self.try_key(instance).map(|()| "the same for everyone".to_owned()),
            Origin::Variants(generator) => self.try_variants(if generator.size() <= 30 { 200 } else { 4 }),
        }
    }

    fn try_variants(&self, students: usize) -> Result<String> {
        let variant = |number| self.set.instance(self.problem, &Student::new(&format!("trial-{number}")));
        let variants: Vec<Instance> = (0..students).into_par_iter().filter_map(variant).collect();
        variants.par_iter().try_for_each(|variant| self.try_key(variant))?;
        let lucky: Vec<&str> = variants.iter().flat_map(|variant| variant.lucky_traps()).unique().collect();
        if !lucky.is_empty() {
            let (id, methods) = (&self.problem.id, commas(lucky));
            self.console.warn(format_args!("`{id}`: with these options a wrong method can be right by luck ({methods}); a larger `size` or range avoids that"));
        }
        let distinct = variants.iter().map(|variant| variant.given(&self.problem.parts())).unique().count();
        Ok(format!("{} among {students} trial students", count(distinct, "distinct variant")))
    }

    /// Every part must be within its limits, and the key must earn full marks.
    fn try_key(&self, instance: &Instance) -> Result<()> {
        for ask in &self.problem.asks {
            instance.admits(ask.part).map_err(|refusal| {
                Error::new(format_args!(
                    "`{}` cannot be asked of every variant: {}",
                    ask.info.name, refusal.message
                ))
            })?;
            let key = instance.key(ask.part);
            let judged = instance.judge(&[(ask.part, &key)], &self.problem.policy);
            if let Some(judgement) = judged.iter().find(|judgement| judgement.verdict != Verdict::Correct) {
                return Err(Error::new(format_args!(
                    "a right answer to `{}` cannot be written so that it is understood. {}",
                    ask.info.name, judgement.message
                )));
            }
        }
        Ok(())
    }
}
