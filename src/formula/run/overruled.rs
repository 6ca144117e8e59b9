//! Finds a second attempt that stands beside the first: a line that never gets its turn, and would
//! give other values than the lines before it do.
//!
//! Lines may overlap, as a base case and the general line do. But each of those has some cells to
//! itself. A spare guard has none, but it agrees with the others except in a corner.

use super::budget::Budget;
use super::evaluator::Evaluator;
use super::program::Program;
use crate::formula::arithmetic::are_equal;
use crate::formula::error::{Cause, Error};
use crate::formula::recurrence::{table_of, tables_in};
use crate::formula::tree::Definition;
use crate::formula::value::Value;

/// No run is begun after so many.
const MOST_STEPS: u64 = 20_000_000;

/// Which lines may be taken for a second attempt.
#[derive(Clone, Copy)]
pub(crate) enum Suspects {
    All,
    /// Those that look up other cells.
    Rules,
}

/// A line that has given no cell its value so far.
struct Idle<'a> {
    line: &'a Definition,
    /// The first cell that it differs on, and the line that gave that its value.
    dispute: Option<(String, &'a Definition)>,
    /// The most cells that it has differed on in one run.
    most_disputed: usize,
    has_agreed: bool,
}

impl Program<'_> {
    pub(crate) fn overruled_line<'a>(
        &'a self,
        suspects: Suspects,
        runs: impl Iterator<Item = (&'a [Value], Budget)>,
    ) -> Option<Error> {
        let lines = self.recurrence.definitions.iter();
        let mut idle: Vec<_> = lines
            .filter(|line| suspects.include(line))
            .map(Idle::new)
            .collect();
        let mut steps = 0;
        for (inputs, budget) in runs {
            if idle.is_empty() || steps > MOST_STEPS {
                break;
            }
            let mut evaluator = Evaluator::new(self, inputs, budget);
            match evaluator.request(self.recurrence.answer, &[]) {
                Ok(_) => evaluator.review(&mut idle).unwrap_or_default(),
                Err(fault) if fault.is_overrun() => {}
                // Any line may have had its turn there.
                Err(_) => return None,
            }
            steps += evaluator.steps.min(MOST_STEPS);
        }
        let overruled = idle.into_iter().find(Idle::is_second_attempt)?;
        let (cell, rival) = overruled.dispute?;
        let line = self.recurrence.line_number(&rival.value);
        Some(Cause::Overruled { line, cell }.at(&overruled.line.value.span))
    }
}

fn is_rule(line: &Definition) -> bool {
    tables_in(&line.value).next().is_some()
}

impl Suspects {
    /// A plain value for whatever is left over contradicts nothing.
    fn include(self, line: &Definition) -> bool {
        let is_for_some_cells = line.fixed_indices() > 0 || line.guard.condition().is_some();
        match self {
            Self::All => is_rule(line) || is_for_some_cells,
            Self::Rules => is_rule(line),
        }
    }
}

impl<'a> Idle<'a> {
    fn new(line: &'a Definition) -> Self {
        Self {
            line,
            dispute: None,
            most_disputed: 0,
            has_agreed: false,
        }
    }

    fn is_second_attempt(&self) -> bool {
        let may_be_guard = self.has_agreed && !self.line.head.is_empty() && !is_rule(self.line);
        self.most_disputed > usize::from(may_be_guard)
    }
}

impl<'a> Evaluator<'a> {
    /// Goes through the cells of a finished run, for as long as it can.
    fn review(&mut self, idle: &mut Vec<Idle<'a>>) -> Option<()> {
        let cells = 0..self.cells.all.len();
        let used = cells.map(|cell| self.line_of(cell).ok());
        let used: Vec<&Definition> = used.collect::<Option<_>>()?;
        idle.retain(|idle| !used.iter().any(|&line| std::ptr::eq(idle.line, line)));
        idle.iter_mut()
            .try_for_each(|idle| self.compare(idle, &used))
    }

    /// `used` has the line that gave each cell its value.
    fn compare(&mut self, idle: &mut Idle<'a>, used: &[&'a Definition]) -> Option<()> {
        let mut disputed = 0;
        for (cell, &rival) in used.iter().enumerate() {
            if table_of(idle.line) == table_of(rival)
                && self.applies(idle.line, cell).unwrap_or(false)
                && let Ok(value) = self.evaluate(&idle.line.value)
            {
                if are_equal(&value, self.cells.all[cell].value.as_ref()?) {
                    idle.has_agreed = true;
                } else {
                    disputed += 1;
                    idle.most_disputed = idle.most_disputed.max(disputed);
                    idle.dispute
                        .get_or_insert_with(|| (self.name_of(cell), rival));
                }
            }
            self.is_at_rest().then_some(())?;
        }
        Some(())
    }
}
