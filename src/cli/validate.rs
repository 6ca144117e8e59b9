//! `dpgrade validate`.

use std::path::PathBuf;

use itertools::Itertools;
use rayon::prelude::*;

use super::console::Console;
use super::proofreading;
use super::running::{SecretArgs, Trust, interruptible};
use super::status::Status;
use super::weaknesses;
use crate::error::{Error, Result};
use crate::files;
use crate::form::sheet_text;
use crate::generate::lucky_traps;
use crate::judge::{Verdict, judge};
use crate::model::{Generation, Instance};
use crate::pages::Contents;
use crate::pages::wording::points;
use crate::programs::{Programs, SourceFile};
use crate::report::text::{BOLD, GOOD, Text, styled};
use crate::set::{Ask, Example, Origin, Problem, ProblemSet, ProgramSpec, Secret, Student};
use crate::text::prose::{commas, count, excerpt};
use crate::text::size::MIB;

/// Check a set, and try its generators on many students
#[derive(clap::Args)]
#[command(after_help = "Example:\n  dpgrade validate homework.toml")]
pub(super) struct Validate {
    /// The problem set, or a kind's file
    set: PathBuf,

    #[command(flatten)]
    secret: SecretArgs,
}

impl Validate {
    pub(super) fn run(self, console: &Console) -> Result<Status> {
        let set = proofreading::load(&self.set, console)?;
        set.require_keys("validate it")?;
        let secret = self.secret.load_for(&set, console)?;
        let programs = self
            .secret
            .programs(&set, secret.as_ref(), Trust::Trusted, &[], console)?;
        let progress = console.progress("Trying", set.problems.len());
        let mut rows = Vec::new();
        for problem in &set.problems {
            warn_of_formulas(problem, console);
            let trial = Trial {
                set: &set,
                problem,
                programs: programs.as_ref(),
                secret: secret.as_ref(),
                console,
            };
            let finding = interruptible(programs.is_some(), || trial.run()).map_err(|fault| {
                Error::at(&self.set, format_args!("problem `{}`: {fault}", problem.id))
            })?;
            rows.push(vec![
                styled(BOLD, &problem.id),
                problem.kind_name().to_owned(),
                points(problem.points()),
                finding,
            ]);
            progress.inc(1);
        }
        drop(progress);
        let is_drawn =
            |problem: &Problem| matches!(problem.origin, Origin::Variants(_) | Origin::Program(_));
        if set.generation == Generation::First && set.problems.iter().any(is_drawn) {
            console.note(weaknesses::HOW_TO_MOVE_ON);
        }
        check_sheets(&set).map_err(|cause| Error::at(&self.set, cause))?;
        let mut text = Text::default();
        text.columns("", &rows);
        let total = points(
            set.problems
                .iter()
                .map(Problem::points)
                .sum::<crate::set::Points>(),
        );
        text.line(styled(
            GOOD,
            format_args!(
                "✓ {} is valid: {}, {total}.",
                self.set.display(),
                count(rows.len(), "problem")
            ),
        ));
        console.show(text).map(|()| Status::Done)
    }
}

fn warn_of_formulas(problem: &Problem, console: &Console) {
    let prompts = problem.asks.iter().map(|ask| problem.demand(ask));
    for passage in problem.task().into_iter().chain(prompts) {
        for formula in passage.unread_formulas() {
            console.warn(format_args!(
                "problem `{}`: `{}` cannot be typeset, and is shown as it was typed; check its \
                 braces, and use no macro of your own",
                problem.id,
                excerpt(&formula)
            ));
        }
    }
}

/// Some students' full-marks sheets must be within the limit, saved with Windows' longer line ends
/// too.
fn check_sheets(set: &ProblemSet) -> Result<(), String> {
    (0..2).into_par_iter().try_for_each(|number| {
        let key = sheet_text::render(&set.paper(&trial_student(number)), Contents::Key);
        sheet_text::check_size(&key.replace('\n', "\r\n"))
    })
}

fn trial_student(number: usize) -> Student {
    Student::new(&format!("trial-{number}"))
}

struct Trial<'a> {
    set: &'a ProblemSet,
    problem: &'a Problem,
    programs: Option<&'a Programs<'a>>,
    secret: Option<&'a Secret>,
    console: &'a Console,
}

impl Trial<'_> {
    fn warn(&self, weaknesses: Vec<String>) {
        for weakness in weaknesses {
            self.console
                .warn(format_args!("`{}`: {weakness}", self.problem.id));
        }
    }

    /// What was found, in a few words.
    fn run(&self) -> Result<String> {
        self.try_design_keys()?;
        match &self.problem.origin {
            Origin::General => Ok("the same for everyone".to_owned()),
            Origin::Fixed(instance) => self
                .try_key(instance)
                .map(|()| "the same for everyone".to_owned()),
            Origin::Program(spec) => self.programs.map_or_else(
                || Ok(String::new()),
                |programs| self.try_tests(spec, programs),
            ),
            Origin::Variants(variants) => self.try_variants(if variants.generator.size() <= 30 {
                200
            } else {
                4
            }),
        }
    }

    /// The kind's own recurrence, its rate and the counterexample found must earn full marks.
    fn try_design_keys(&self) -> Result<()> {
        let Some(examiner) = &self.problem.examiner else {
            return Ok(());
        };
        let keys = self
            .problem
            .asks
            .iter()
            .filter_map(Ask::design_part)
            .map(|part| (part, examiner.key(part)))
            .collect_vec();
        let answers = keys
            .iter()
            .map(|(part, key)| (*part, key.as_str()))
            .collect_vec();
        let judged = examiner.judge(
            &answers,
            self.set.trial_stream(self.problem, self.secret),
            &self.problem.policy,
        );
        match keys
            .iter()
            .zip(judged)
            .find(|(_, judgement)| judgement.verdict != Verdict::Correct)
        {
            Some(((part, _), judgement)) => Err(Error::new(format_args!(
                "the key to `{}` does not earn full marks. {}",
                part.name(),
                judgement.message
            ))),
            None => Ok(()),
        }
    }

    fn try_variants(&self, students: usize) -> Result<String> {
        let variant = |number| self.set.instance(self.problem, &trial_student(number));
        let variants: Vec<Instance> = (0..students).into_par_iter().filter_map(variant).collect();
        variants
            .par_iter()
            .try_for_each(|variant| self.try_key(variant))?;
        self.problem
            .kind
            .iter()
            .try_for_each(|kind| proofreading::check_variety(kind, &variants))?;
        let lucky: Vec<&str> = variants.iter().flat_map(lucky_traps).unique().collect();
        if !lucky.is_empty() {
            let id = &self.problem.id;
            let methods = commas(lucky);
            self.console.warn(format_args!(
                "`{id}`: with these options a wrong method can be right by luck ({methods}); \
                 a larger `size` or range avoids that"
            ));
        }
        self.warn(weaknesses::of_variants(self.set, self.problem, &variants));
        let distinct = variants
            .iter()
            .map(|variant| variant.given(&self.problem.parts()))
            .unique()
            .count();
        Ok(format!(
            "{} among {students} trial students",
            count(distinct, "distinct variant")
        ))
    }

    fn try_tests(&self, spec: &ProgramSpec, programs: &Programs<'_>) -> Result<String> {
        let suite = programs.suite(self.problem, spec);
        let tests = &suite.tests;
        tests
            .par_iter()
            .try_for_each(|test| self.try_key(&test.instance))?;
        let longest = tests
            .par_iter()
            .map(|test| self.problem.printed_answers(&test.instance).len() as u64)
            .max();
        if let Some(longest) = longest.filter(|&longest| longest > spec.limits.output) {
            return Err(Error::new(format_args!(
                "a right answer takes {longest} bytes, which is past the `output-limit`; raise it"
            )));
        }
        self.warn(weaknesses::of_tests(self.problem, spec, suite));
        spec.examples
            .iter()
            .try_for_each(|example| self.try_example(spec, programs, example))?;
        let examples = if spec.examples.is_empty() {
            String::new()
        } else {
            format!(
                "; {} as expected",
                count(spec.examples.len(), "example program")
            )
        };
        Ok(format!("{}{examples}", count(tests.len(), "test")))
    }

    /// `correct` must pass every test and `partial` some; any other verdict must be that of some
    /// test.
    fn try_example(
        &self,
        spec: &ProgramSpec,
        programs: &Programs<'_>,
        Example { path, verdict }: &Example,
    ) -> Result<()> {
        let text = files::read_text(path, MIB)?;
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        let results = programs
            .run(
                self.problem,
                spec,
                SourceFile {
                    text: &text,
                    extension: &extension,
                    helpers: &[],
                },
            )
            .map_err(|cause| Error::at(path, cause))?;
        let got: Vec<Verdict> = results
            .iter()
            .flat_map(|result| &result.tests)
            .map(|test| test.verdict)
            .unique()
            .collect();
        let is_wrong = |got: &Verdict| {
            !matches!(
                got,
                Verdict::Correct
                    | Verdict::CompileError
                    | Verdict::TimeLimit
                    | Verdict::MemoryLimit
                    | Verdict::OutputLimit
                    | Verdict::Crashed
            )
        };
        let is_as_expected = match verdict {
            Verdict::Correct => got == [Verdict::Correct],
            Verdict::Wrong => got.iter().any(is_wrong),
            Verdict::Partial => got.len() > 1 && got.contains(&Verdict::Correct),
            other => got.contains(other),
        };
        let found = results
            .iter()
            .map(|result| &result.message)
            .unique()
            .join("\n");
        if is_as_expected {
            Ok(())
        } else {
            Err(Error::at(
                path,
                format_args!("it should be `{verdict}`. {found}"),
            ))
        }
    }

    /// Every part must be within its limits, and the key must earn full marks.
    fn try_key(&self, instance: &Instance) -> Result<()> {
        instance
            .input()
            .fault()
            .map_or(Ok(()), |fault| Err(Error::new(fault)))?;
        for (ask, id) in self.problem.asks.iter().zip(self.problem.parts()) {
            instance.admits(id).map_err(|refusal| {
                Error::new(format_args!(
                    "`{}` cannot be asked of every variant: {}",
                    ask.name, refusal.message
                ))
            })?;
            let key = instance.key(id);
            let judged = judge(instance, &[(id, &key)], &self.problem.policy);
            if let Some(judgement) = judged
                .iter()
                .find(|judgement| judgement.verdict != Verdict::Correct)
            {
                return Err(Error::new(format_args!(
                    "a right answer to `{}` cannot be written so that it is understood. {}",
                    ask.name, judgement.message
                )));
            }
        }
        Ok(())
    }
}
