//! Several questions about one run: its cells, their candidates, and the items that it takes.

use super::evaluator::{Evaluator, Shown};
use super::fault::Fault;
use super::program::{Budget, Program};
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

impl Program<'_> {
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
        self.0.cells.room()
    }

    pub(crate) fn answer(&mut self) -> Result<Value, Fault> {
        self.cell(self.0.program.recurrence.answer, &[])
    }

    pub(crate) fn cell(&mut self, table: usize, indices: &[Value]) -> Result<Value, Fault> {
        self.0.request(table, indices)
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
