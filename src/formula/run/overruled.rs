//! Finds a second attempt that stands beside the first: a line that never gets its turn, and would
//! give other values than the lines before it do.
//!
//! Lines may overlap, as a base case and the general line do. But each of those has some cells to
//! itself.

use super::budget::Budget;
use super::evaluator::Evaluator;
use super::program::Program;
use crate::formula::arithmetic::are_equal;
use crate::formula::error::{Cause, Error};
use crate::formula::recurrence::table_of;
use crate::formula::tree::Definition;
use crate::formula::value::Value;

/// A line that has given no cell its value so far.
struct Idle<'a> {
    line: &'a Definition,
    /// One that gave another value to a cell that this one speaks of too.
    rival: Option<&'a Definition>,
}

impl Program<'_> {
    pub(crate) fn overruled_line<'i>(
        &self,
        runs: impl Iterator<Item = (&'i [Value], Budget)>,
    ) -> Option<Error> {
        // A line for any cell at all only speaks of those that are left over.
        let is_for_some_cells =
            |line: &&Definition| line.fixed_indices() > 0 || line.guard.condition().is_some();
        let lines = self.recurrence.definitions.iter().filter(is_for_some_cells);
        let mut idle: Vec<_> = lines.map(|line| Idle { line, rival: None }).collect();
        for (inputs, budget) in runs {
            if idle.is_empty() {
                break;
            }
            self.watch(inputs, budget, &mut idle);
        }
        idle.into_iter().find_map(|Idle { line, rival }| {
            let cause = Cause::DefinedTwice(self.recurrence.line_number(&rival?.value));
            Some(cause.at(&line.value.span))
        })
    }

    /// Goes through the cells of one run, for as long as it can.
    fn watch<'a>(
        &'a self,
        inputs: &[Value],
        budget: Budget,
        idle: &mut Vec<Idle<'a>>,
    ) -> Option<()> {
        let mut evaluator = Evaluator::new(self, inputs, budget);
        evaluator.request(self.recurrence.answer, &[]).ok()?;
        for cell in 0..evaluator.cells.all.len() {
            let used = evaluator.line_of(cell).ok()?;
            let used = self
                .recurrence
                .definitions
                .iter()
                .find(|line| std::ptr::eq(*line, used))?;
            let value = evaluator.cells.all[cell].value.clone()?;
            idle.retain(|idle| !std::ptr::eq(idle.line, used));
            for Idle { line, rival } in idle.iter_mut() {
                if rival.is_none()
                    && table_of(line) == table_of(used)
                    && evaluator.applies(line, cell).unwrap_or(false)
                    && let Ok(other) = evaluator.evaluate(&line.value)
                    && !are_equal(&other, &value)
                {
                    *rival = Some(used);
                }
                evaluator.is_at_rest().then_some(())?;
            }
        }
        Some(())
    }
}
