//! Runs one program on its tests, in their order.

use std::io;

use super::diagnosis::Diagnosis;
use super::entrant::Entrant;
use super::missing_module::missing_module;
use super::output::{answer_lines, judge_run};
use crate::generate::Test;
use crate::judge::Verdict;
use crate::runner::{Ending, Outcome};
use crate::set::Problem;

/// After this many time-outs in a row the larger tests that remain are not run.
pub(super) const MAX_TIMEOUTS: usize = 3;

pub(super) struct Runs {
    /// For each test that was run, the verdict on each part.
    pub(super) verdicts: Vec<Vec<Verdict>>,
    /// For each part.
    pub(super) diagnoses: Vec<Diagnosis>,
    pub(super) missing_module: Option<String>,
}

impl Runs {
    pub(super) fn of(
        program: &mut Entrant<'_>,
        problem: &Problem,
        tests: &[Test],
    ) -> io::Result<Self> {
        let diagnoses = problem.parts().into_iter().map(Diagnosis::new).collect();
        let mut runs = Self {
            verdicts: Vec::new(),
            diagnoses,
            missing_module: None,
        };
        let mut timeouts = 0;
        for test in tests {
            let outcome = program.run(&test.instance, &test.stdin)?;
            runs.add(problem, test, &outcome)?;
            timeouts = if outcome.ending == Ending::TimeLimit {
                timeouts + 1
            } else {
                0
            };
            if timeouts == MAX_TIMEOUTS {
                break;
            }
        }
        Ok(runs)
    }

    fn add(&mut self, problem: &Problem, test: &Test, outcome: &Outcome) -> io::Result<()> {
        let judged = |diagnoses| judge_run(problem, &test.instance, outcome, diagnoses);
        let verdicts: Vec<Verdict> = judged(false)
            .iter()
            .map(|judgement| judgement.verdict)
            .collect();
        if verdicts.contains(&Verdict::NotGraded) {
            return Err(io::Error::other(format!(
                "on test {} the key has no answer, or one that its valid solution beats",
                test.name
            )));
        }
        let lines = answer_lines(problem, &test.instance, outcome);
        for (part, diagnosis) in self.diagnoses.iter_mut().enumerate() {
            let line = lines.get(part).map_or("", String::as_str);
            // To print nothing is no method.
            let named = || {
                if lines.is_empty() {
                    Vec::new()
                } else {
                    judged(true).swap_remove(part).diagnoses
                }
            };
            diagnosis.observe(&test.instance, verdicts[part], line, named);
        }
        if outcome.ending != Ending::Exited(0) && self.missing_module.is_none() {
            self.missing_module = missing_module(&outcome.stderr);
        }
        self.verdicts.push(verdicts);
        Ok(())
    }
}
