//! Several questions about one run: its cells, their candidates, and the items that it takes.

use super::budget::Budget;
use super::compiled::{Finished, Halt};
use super::evaluator::{Evaluator, Shown};
use super::fault::{Failure, Fault};
use super::program::Program;
use super::ways::{Choosing, Piece, Way};
use crate::formula::value::Value;

/// After a fault it answers nothing else rightly.
pub(crate) struct Session<'a>(Evaluator<'a>);

/// How one cell's value comes about.
pub(crate) struct Candidates {
    pub(crate) value: Value,
    pub(crate) is_base: bool,
    pub(crate) ways: Vec<Way>,
}

/// All that most callers need of a run.
pub(crate) struct Answer {
    pub(crate) value: Result<Value, Fault>,
    /// At most one more than the budget.
    pub(crate) steps: u64,
}

impl Program<'_> {
    /// It is what `run` gives, and often found much sooner.
    pub(crate) fn answer(&self, inputs: &[Value], budget: Budget) -> Answer {
        let mut session = self.session(inputs, budget);
        Answer {
            value: session.answer(),
            steps: session.steps().min(budget.steps.saturating_add(1)),
        }
    }

    #[cfg(test)]
    pub(crate) fn assert_answer_is_that_of_a_run(&self, inputs: &[Value], budget: Budget) {
        let (quick, whole) = (self.answer(inputs, budget), self.run(inputs, budget));
        // The text tells `true` from 1. Where the budget ran out is not told.
        let shown = |value: Result<Value, Fault>| match value {
            Err(fault) if fault.is_over_budget() => "over budget".to_owned(),
            Err(fault) => fault.to_string(),
            Ok(value) => value.to_string(),
        };
        assert_eq!(
            (shown(quick.value), quick.steps),
            (shown(whole.answer), whole.steps.min(budget.steps + 1)),
            "{}\non {inputs:?} in {} steps",
            self.recurrence,
            budget.steps
        );
    }

    pub(crate) fn session<'a>(&'a self, inputs: &'a [Value], budget: Budget) -> Session<'a> {
        Session(Evaluator::new(self, inputs, budget))
    }
}

impl<'a> Session<'a> {
    pub(crate) fn within_cells(mut self, most: usize) -> Self {
        self.0.most_cells = most;
        self
    }

    /// A look-up gets what `read` gives, where that gives something.
    pub(crate) fn showing(mut self, read: Shown<'a>) -> Self {
        self.0.shown = Some(read);
        self
    }

    pub(crate) fn steps(&self) -> u64 {
        self.0.steps
    }

    /// One with large indices counts as several.
    pub(crate) fn cells(&self) -> usize {
        self.0.cells_met()
    }

    pub(crate) fn answer(&mut self) -> Result<Value, Fault> {
        self.cell(self.0.program.recurrence.answer, &[])
    }

    pub(crate) fn cell(&mut self, table: usize, indices: &[Value]) -> Result<Value, Fault> {
        let evaluator = &mut self.0;
        let is_fresh = evaluator.cells_met() == 0 && evaluator.shown.is_none();
        if is_fresh
            && table == evaluator.program.recurrence.answer
            && let Some(code) = evaluator.program.code()
        {
            match code.run(evaluator.inputs, evaluator.budget, evaluator.most_cells) {
                Ok(Finished { store, steps }) => {
                    evaluator.compiled = Some(store);
                    evaluator.steps = steps;
                }
                Err(Halt::OverBudget) => {
                    evaluator.steps = evaluator.budget.steps.saturating_add(1);
                    return Err(evaluator.fault(Failure::OverBudget, None));
                }
                Err(Halt::GaveUp) => {}
            }
        }
        evaluator.request(table, indices)
    }

    /// With no `choosing`, only the one that gives the value.
    pub(crate) fn candidates(
        &mut self,
        table: usize,
        indices: &[Value],
        choosing: Option<Choosing>,
    ) -> Result<Candidates, Fault> {
        let value = self.cell(table, indices)?;
        let evaluator = &mut self.0;
        let cell = evaluator.cells.find_or_add(table, indices).0;
        let found = evaluator.line_of(cell).and_then(|line| {
            let is_base = evaluator.program.recurrence.is_base_case(line);
            Ok((is_base, evaluator.ways(&line.value, choosing)?))
        });
        let (is_base, ways) = found.map_err(|stop| evaluator.fault_of(*stop))?;
        Ok(Candidates {
            value,
            is_base,
            ways,
        })
    }

    /// The items along a trail. `chosen` may give a cell's trail in place of its first best one.
    pub(crate) fn taken(
        &mut self,
        mut trail: Vec<Piece>,
        chosen: impl Fn(&Piece) -> Option<Vec<Piece>>,
    ) -> Result<Vec<Value>, Fault> {
        let mut items = Vec::new();
        trail.reverse();
        while let Some(piece) = trail.pop() {
            let inner = match (chosen(&piece), piece) {
                (_, Piece::Item(item)) => {
                    items.push(item);
                    continue;
                }
                (Some(inner), _) => inner,
                (None, Piece::Cell(table, indices)) => {
                    self.candidates(table, &indices, None)?
                        .ways
                        .swap_remove(0)
                        .trail
                }
            };
            self.0.spend_on_trail(inner.len())?;
            trail.extend(inner.into_iter().rev());
        }
        Ok(items)
    }

    /// Those of the answer.
    pub(crate) fn solution(&mut self) -> Result<Vec<Value>, Fault> {
        let answer = Piece::Cell(self.0.program.recurrence.answer, Vec::new());
        self.taken(vec![answer], |_| None)
    }
}
