//! The way from the answer back to the base cases, with the decision made at each step.

use std::collections::HashSet;

use itertools::Itertools;

use super::table::WorkedTable;
use crate::model::{Figure, Instance, Solver};
use crate::table::{Cell, Filled, Recurrence, Trace};

/// How many ways are searched for the one that gives the key.
const SEARCHED: usize = 500;

#[derive(Debug, Clone, Default)]
pub(crate) struct Traceback {
    /// The equation of the cell that the answer comes from.
    start: Option<String>,
    pub(crate) steps: Vec<Step>,
    /// What the decisions add up to. It is empty where the kind cannot tell.
    pub(crate) solution: String,
    /// How that follows from them, if it is not plain.
    remark: Option<String>,
    pub(crate) figure: Option<Figure>,
    pub(super) path: HashSet<Cell>,
}

#[derive(Debug, Clone)]
pub(crate) struct Step {
    pub(crate) equation: String,
    pub(crate) decision: String,
}

impl Traceback {
    pub(super) fn own(instance: &Instance) -> Option<Self> {
        let own = instance.solver()?.own_traceback()?;
        let steps = own
            .steps
            .into_iter()
            .map(|(equation, decision)| Step { equation, decision });
        Some(Self {
            steps: steps.collect(),
            solution: instance.solution().to_owned(),
            figure: own.figure,
            path: own.cells.into_iter().collect(),
            ..Self::default()
        })
    }

    /// It can point to its cells only if a table is shown.
    pub(super) fn beside(mut self, tables: &[WorkedTable]) -> Self {
        self.path.retain(|_| !tables.is_empty());
        self
    }

    /// `None` if there is no solution.
    pub(super) fn of(
        instance: &Instance,
        recurrence: &Recurrence<'_>,
        table: &Filled,
    ) -> Option<Self> {
        let solver = instance.solver()?;
        let trace = chosen_trace(instance, solver, recurrence, table)?;
        let step = |&(cell, choice): &(Cell, usize)| {
            let equation = recurrence.equation(table, cell, choice)?;
            Some(Step {
                equation,
                decision: match solver.decision(cell, choice) {
                    unnamed if unnamed.is_empty() => recurrence.onward(table, cell, choice),
                    named => named,
                },
            })
        };
        let passed = trace.moves.iter().map(|&(cell, _)| cell);
        Some(Self {
            start: recurrence.start_of(table, &trace),
            steps: trace.moves.iter().filter_map(step).collect(),
            solution: solver.traced(&trace),
            remark: solver.remark(&trace),
            figure: solver.figure(&trace),
            path: passed.chain(trace.ends.iter().copied()).collect(),
        })
    }

    /// Sentences to open the steps. `marked` says how their cells stand out in the table.
    pub(crate) fn opening(&self, marked: &str) -> String {
        let start = self
            .start
            .as_ref()
            .map(|start| format!("The answer comes from {start}."));
        let legend = (!self.path.is_empty())
            .then(|| format!("The cells on the way back are {marked} above."));
        start.iter().chain(&legend).join(" ")
    }

    /// Sentences to follow the steps.
    pub(crate) fn conclusion(&self) -> String {
        let solution = (!self.solution.is_empty() && !self.solution.contains('\n'))
            .then(|| format!("That gives `{}`.", self.solution));
        self.remark.iter().chain(&solution).join(" ")
    }
}

/// The one that gives the key, unless a table of choices shows another.
fn chosen_trace(
    instance: &Instance,
    solver: &dyn Solver,
    recurrence: &Recurrence<'_>,
    table: &Filled,
) -> Option<Trace> {
    let mut traces = recurrence.traces(table, SEARCHED).peekable();
    let first = traces.peek()?.clone();
    if recurrence.choice_format().is_some() || solver.traced(&first).is_empty() {
        return Some(first);
    }
    let of_key = traces.find(|trace| solver.traced(trace) == instance.solution());
    Some(of_key.unwrap_or(first))
}
