//! Looks for the smallest public input on which a program fails.

use std::io;
use std::time::{Duration, Instant};

use super::entrant::Entrant;
use super::output::judge_run;
use crate::generate::find_smallest_failure;
use crate::judge::Counterexample;
use crate::judge::{Judgement, Verdict};
use crate::marking::PartResult;
use crate::model::{Instance, Practice};
use crate::runner::{Ending, Outcome};
use crate::set::{Problem, ProblemSet, ProgramSpec};
use crate::text::prose::{printable, shorten};

/// The budget of one search.
const MAX_RUNS: usize = 200;
const MAX_TIME: Duration = Duration::from_secs(20);

/// A longer input would teach nothing.
const MAX_SHOWN: usize = 2_000;

const NOTHING_FOUND: &str = " A search of small inputs found no failure, so look for what only \
                             a large one meets: a fixed size, an overflow, deep recursion.";

/// The searches for one program. What fails one part is tried first on the others.
pub(super) struct Searches<'a> {
    set: &'a ProblemSet,
    problem: &'a Problem,
    spec: &'a ProgramSpec,
    found: Vec<(Instance, Outcome)>,
}

impl<'a> Searches<'a> {
    pub(super) fn new(set: &'a ProblemSet, problem: &'a Problem, spec: &'a ProgramSpec) -> Self {
        Self {
            set,
            problem,
            spec,
            found: Vec::new(),
        }
    }

    /// Adds a failing input for one part to its result, with what is wrong there.
    pub(super) fn explain(
        &mut self,
        program: &mut Entrant<'_>,
        part: usize,
        result: &mut PartResult,
    ) -> io::Result<()> {
        let problem = self.problem;
        let judge = |(instance, outcome): &(Instance, Outcome)| {
            judge_run(problem, instance, outcome, false).swap_remove(part)
        };
        if !self.found.iter().any(|failure| is_failure(&judge(failure))) {
            let found = self.search(program, part)?;
            self.found
                .extend(found.filter(|(instance, _)| instance.stdin().len() <= MAX_SHOWN));
        }
        let Some((judgement, (instance, outcome))) = self
            .found
            .iter()
            .map(|failure| (judge(failure), failure))
            .find(|(judgement, _)| is_failure(judgement))
        else {
            result.message += if result.diagnoses.is_empty() {
                NOTHING_FOUND
            } else {
                ""
            };
            return Ok(());
        };
        result.message += &format!("\nOn the input below: {}", judgement.message);
        if outcome.ending != Ending::Exited(0) && !outcome.stderr.trim().is_empty() {
            let is_own = |line: &&str| !line.contains("node:internal");
            let lines: Vec<&str> = outcome.stderr.trim().lines().filter(is_own).collect();
            result.message += &format!(
                "\n{}",
                shorten(&lines[lines.len().saturating_sub(12)..].join("\n"), 1_000)
            );
        }
        result.counterexample = Some(Counterexample {
            instance: None,
            expected: None,
            input: self.spec.shown_input(instance),
            output: printable(&shorten(&outcome.stdout.replace("\r\n", "\n"), MAX_SHOWN))
                .into_owned(),
        });
        Ok(())
    }

    fn search(
        &self,
        program: &mut Entrant<'_>,
        part: usize,
    ) -> io::Result<Option<(Instance, Outcome)>> {
        let started = Instant::now();
        let mut runs = 0;
        let mut smallest = Ok(None);
        let mut trial = |instance: &Instance| {
            runs += 1;
            if runs > MAX_RUNS || started.elapsed() > MAX_TIME {
                return None;
            }
            let outcome = program
                .run(instance, &instance.stdin())
                .map_err(|cause| smallest = Err(cause))
                .ok()?;
            // Slowness is not what is looked for, and would use up the time.
            if outcome.ending == Ending::TimeLimit {
                return None;
            }
            let fails = is_failure(&judge_run(self.problem, instance, &outcome, false)[part]);
            if fails {
                smallest = Ok(Some((instance.clone(), outcome)));
            }
            Some(fails)
        };
        match self.problem.kind.as_ref().zip(self.problem.practice()) {
            // Only the answers to these are known, and the smallest come first.
            Some((kind, Practice { trials, .. })) => {
                let (first, rest) = trials.split_at(trials.len().min(MAX_RUNS / 2));
                let spread = first.iter().chain(
                    rest.iter()
                        .step_by(rest.len().div_ceil(MAX_RUNS / 2).max(1)),
                );
                spread
                    .filter_map(|known| Instance::of_values(kind, &known.input))
                    .any(|instance| trial(&instance) != Some(false));
            }
            None => find_smallest_failure(
                &self.spec.generator,
                self.set.stream(self.problem, "counterexample", b""),
                &mut trial,
            ),
        }
        smallest
    }
}

fn is_failure(judgement: &Judgement) -> bool {
    !matches!(judgement.verdict, Verdict::Correct | Verdict::NotGraded)
}
