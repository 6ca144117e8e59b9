//! The inputs that recurrences are tried on, each with its right answer and its budget.
//!
//! First come all the smallest, then some hundreds of small ones, and then a few of each size up to
//! one that no exponential search gets through. Some larger ones follow, which a slower recurrence
//! than the kind's own need not finish.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use super::exercise::Exercise;
use crate::formula::{Answer, Budget, Program, Run, Value};
use crate::model::{Recipe, Stream, Trial, TrialRole};

/// Each size, with how many inputs are drawn of it.
const ROUNDS: [(usize, usize); 14] = [
    (2, 24),
    (3, 48),
    (4, 48),
    (5, 48),
    (6, 36),
    (7, 24),
    (8, 24),
    (10, 12),
    (12, 6),
    (14, 3),
    (16, 3),
    (18, 3),
    (21, 3),
    (24, 3),
];

/// A yes or a no is often right by luck, so such a kind gets so many times the inputs of these sizes.
const FOR_YES_OR_NO: (usize, RangeInclusive<usize>) = (12, 4..=7);

/// These sizes follow for as long as the kind's own recurrence takes few steps, and then as extras.
const LATER_SIZES: [usize; 5] = [32, 48, 64, 96, 128];
const FEW_STEPS: u64 = 25_000;
const MANY_STEPS: u64 = 150_000;

/// No size follows one on which it takes so many.
const HEAVY_STEPS: u64 = 400_000;

/// The greatest size of an input that counts as one of the smallest.
const SMALL: i64 = 5;

/// A recurrence may take `SLACK` times n² times the steps of the kind's own, since it may be wordier.
const SLACK: u64 = 3;
const LEAST_STEPS: u64 = 1_000_000;
pub(super) const MOST_STEPS: u64 = 40_000_000;

/// The budget allows for a table that is indexed by numbers up to this.
const LARGE_NUMBER: u64 = 5_000;

/// For all the inputs together.
const MOST_STEPS_IN_ALL: u64 = 200_000_000;

pub(super) struct Case {
    pub(super) input: Vec<Value>,
    expected: Value,
    /// As `solve` writes it.
    pub(super) written: String,
    pub(super) size: i64,
    budget: Budget,
    /// The kind's own.
    steps: u64,
    role: TrialRole,
}

/// How a reading did on one input.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Outcome {
    Right,
    Wrong,
    Overrun,
}

/// How a reading did on all of them.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Record {
    Passed {
        tried: usize,
    },
    /// It was right wherever it finished, but did not at this size.
    Slow {
        size: i64,
    },
    /// On the input at this place.
    Failed(usize),
}

impl Case {
    pub(super) fn new(exercise: &Exercise, key: &Program<'_>, input: Vec<Value>) -> Option<Self> {
        Self::in_role(exercise, key, input, TrialRole::Ordinary)
    }

    fn in_role(
        exercise: &Exercise,
        key: &Program<'_>,
        input: Vec<Value>,
        role: TrialRole,
    ) -> Option<Self> {
        let run = key.answer(
            &input,
            Budget {
                steps: MOST_STEPS,
                chain: longest_chain(exercise, &input),
            },
        );
        run.value.ok()?;
        Self::of(
            exercise,
            Trial {
                input,
                steps: run.steps,
                role,
            },
        )
    }

    fn of(exercise: &Exercise, Trial { input, steps, role }: Trial) -> Option<Self> {
        let (expected, written) = exercise.expected(&exercise.instance(&input)?)?;
        let size = exercise.design.size_of(&input);
        let for_values = 200 * size.unsigned_abs() * magnitude(&input, LARGE_NUMBER);
        let allowed = match role {
            TrialRole::Extra => MANY_STEPS + 3 * steps,
            _ => (SLACK * steps)
                .saturating_mul(size.unsigned_abs().pow(2))
                .saturating_add(LEAST_STEPS + for_values),
        };
        let budget = Budget {
            steps: allowed.min(MOST_STEPS),
            chain: longest_chain(exercise, &input),
        };
        Some(Self {
            input,
            expected,
            written,
            size,
            budget,
            steps,
            role,
        })
    }

    /// All that it takes to set it again without the key, beside its value.
    pub(super) fn trial(&self) -> Trial {
        Trial {
            input: self.input.clone(),
            steps: self.steps,
            role: self.role,
        }
    }

    pub(super) fn is_yes_or_no(&self) -> bool {
        matches!(self.expected, Value::Truth(_))
    }

    pub(super) fn is_extra(&self) -> bool {
        self.role == TrialRole::Extra
    }

    /// Whether a recurrence that is sound could run out of steps for their sake alone.
    pub(super) fn has_large_numbers(&self) -> bool {
        magnitude(&self.input, LARGE_NUMBER) < magnitude(&self.input, MOST_STEPS)
    }

    pub(super) fn with_budget(&self) -> (&[Value], Budget) {
        (&self.input, self.budget)
    }

    /// With the cells that it computes.
    pub(super) fn whole_run(&self, program: &Program<'_>) -> Run {
        program.run(&self.input, self.budget)
    }

    pub(super) fn run(&self, program: &Program<'_>) -> (Outcome, Answer) {
        let run = program.answer(&self.input, self.budget);
        // Programs say -1 for an amount that cannot be made.
        let says_none = |value: &Value| self.written == "none" && *value == Value::Integer(-1);
        let outcome = match &run.value {
            Ok(value) if *value == self.expected || says_none(value) => Outcome::Right,
            Err(fault) if fault.is_overrun() && self.role != TrialRole::Smallest => {
                Outcome::Overrun
            }
            _ => Outcome::Wrong,
        };
        (outcome, run)
    }
}

/// The sum of the sizes of all their numbers, of which none counts for more than `most`.
fn magnitude(values: &[Value], most: u64) -> u64 {
    let of_one = |value: &Value| match value {
        Value::List(members) | Value::Set(members) => magnitude(members, most),
        _ => value
            .integer()
            .map_or(1, |number| number.unsigned_abs().min(most)),
    };
    values.iter().map(of_one).sum()
}

/// A table may be indexed by values, and a chain may go through them one by one. A longer chain has
/// run away. One that is merely too long for us runs out of steps first.
fn longest_chain(exercise: &Exercise, input: &[Value]) -> usize {
    let size = exercise.design.size_of(input).unsigned_abs();
    (200 + 2 * magnitude(input, MOST_STEPS) + 2 * size.pow(2)).min(MOST_STEPS) as usize
}

/// Without the key, they are those that were worked out for practice.
pub(super) fn draw(exercise: &Exercise, stream: &mut Stream) -> Vec<Case> {
    let Some(key) = exercise.key_program() else {
        let trials = exercise
            .kind
            .practice()
            .into_iter()
            .flat_map(|practice| &practice.trials);
        return trials
            .filter_map(|trial| Case::of(exercise, trial.clone()))
            .collect();
    };
    let design = &exercise.design;
    let mut seen = HashSet::new();
    let mut cases: Vec<Case> = Vec::new();
    for input in design.smallest_inputs() {
        let role = if design.size_of(&input) <= SMALL {
            TrialRole::Smallest
        } else {
            TrialRole::Ordinary
        };
        seen.insert(input.clone());
        cases.extend(Case::in_role(exercise, &key, input, role));
    }
    for (size, draws) in ROUNDS.into_iter().chain(LATER_SIZES.map(|size| (size, 3))) {
        let role = match (
            cases.iter().map(|case| case.steps).max().unwrap_or(0),
            LATER_SIZES.contains(&size),
        ) {
            (HEAVY_STEPS.., _) | (MANY_STEPS.., true) => break,
            (FEW_STEPS.., true) => TrialRole::Extra,
            _ => TrialRole::Ordinary,
        };
        let draws = match FOR_YES_OR_NO {
            (times, sizes) if sizes.contains(&size) && cases.iter().any(Case::is_yes_or_no) => {
                times * draws
            }
            _ => draws,
        };
        let drawn =
            (0..draws).filter_map(|number| design.draw(stream, Recipe::varied(size, number)));
        let unseen = drawn.filter(|input| seen.insert(input.clone()));
        cases.extend(unseen.filter_map(|input| Case::in_role(exercise, &key, input, role)));
    }
    cases
}

/// Tries a reading on each input, and adds its steps to `spent`.
pub(super) fn attempt(program: &Program<'_>, cases: &[Case], spent: &mut u64) -> Record {
    let start = *spent;
    let mut overrun: Option<i64> = None;
    let mut tried = 0;
    for (place, case) in cases.iter().enumerate() {
        if overrun.is_some_and(|size| case.size >= size) {
            continue;
        }
        let (outcome, run) = case.run(program);
        *spent += run.steps.min(MOST_STEPS);
        let is_spent = *spent - start > MOST_STEPS_IN_ALL;
        match (outcome, case.role) {
            (Outcome::Wrong, _) => return Record::Failed(place),
            (Outcome::Overrun, TrialRole::Extra) => break,
            (_, TrialRole::Smallest | TrialRole::Ordinary) if is_spent => {
                return Record::Slow { size: case.size };
            }
            (Outcome::Overrun, _) => overrun = Some(case.size),
            (Outcome::Right, _) => tried += 1,
        }
    }
    overrun.map_or(Record::Passed { tried }, |size| Record::Slow { size })
}
