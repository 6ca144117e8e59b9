//! Opens up a small run, across all its tables: which cell calls which, and the way back from the
//! answer.

use std::cell::RefCell;
use std::collections::HashMap;

use super::budget::Budget;
use super::cells::cell_name;
use super::program::Program;
use super::session::{Candidates, Session};
use super::ways::{Piece, Stroke};
use crate::formula::value::Value;

const BUDGET: Budget = Budget {
    steps: 4_000_000,
    chain: 1_000,
};
const MAX_CELLS: usize = 3_000;
const MAX_PASSED: usize = 200;

/// A table and indices.
type Place = (usize, Vec<Value>);

pub(crate) struct Inspection<'a> {
    program: &'a Program<'a>,
    inputs: &'a [Value],
    whole: RefCell<Session<'a>>,
}

/// A cell on the way back from the answer.
pub(crate) struct Passed {
    pub(crate) is_answer: bool,
    pub(crate) table: usize,
    pub(crate) indices: Vec<Value>,
    /// `None` if it takes nothing and leads nowhere.
    pub(crate) equation: Option<String>,
    /// Those that it takes itself.
    pub(crate) items: Vec<Value>,
}

/// Part of a formula, in names and in numbers.
struct Spelling {
    texts: [String; 2],
    /// How tightly it binds.
    rank: u8,
}

impl<'a> Inspection<'a> {
    /// `None` if the run fails or is not small.
    pub(crate) fn of(program: &'a Program<'a>, inputs: &'a [Value]) -> Option<Self> {
        let mut whole = program.session(inputs, BUDGET).within_cells(MAX_CELLS);
        whole.answer().ok()?;
        Some(Self {
            program,
            inputs,
            whole: whole.into(),
        })
    }

    /// Each cell's name, and the places in this list of those that it looks up, which come earlier.
    /// The answer is last.
    pub(crate) fn calls(&self) -> Option<Vec<(String, Vec<usize>)>> {
        let mut numbers: HashMap<Place, usize> = HashMap::new();
        let mut calls = Vec::new();
        let mut pending = vec![(self.answer(), None)];
        while let Some((place, looked_up)) = pending.pop() {
            match looked_up {
                _ if numbers.contains_key(&place) => {}
                None => {
                    let all = self.look_ups(&place)?;
                    pending.push((place, Some(all.clone())));
                    pending.extend(all.into_iter().rev().map(|other| (other, None)));
                }
                Some(all) => {
                    let uses: Option<_> = all
                        .iter()
                        .map(|other| numbers.get(other).copied())
                        .collect();
                    calls.push((self.name(place.0, &place.1), uses?));
                    numbers.insert(place, calls.len() - 1);
                }
            }
        }
        Some(calls)
    }

    /// Depth first, along the way whose items make the solution.
    pub(crate) fn way_back(&self) -> Option<Vec<Passed>> {
        let mut all = Vec::new();
        let mut pending = vec![self.answer()];
        while let Some((table, indices)) = pending.pop() {
            let read = |table, indices: &[Value]| self.value(table, indices);
            let mut alone = self.program.session(self.inputs, BUDGET).showing(&read);
            let Candidates { value, ways, .. } = alone.candidates(table, &indices, None).ok()?;
            let way = ways.into_iter().next().filter(|_| all.len() < MAX_PASSED)?;
            let equation = (!way.trail.is_empty())
                .then(|| self.equation(table, &indices, &way.working, &value));
            let mut items = Vec::new();
            for piece in way.trail.into_iter().rev() {
                match piece {
                    Piece::Item(item) => items.insert(0, item),
                    Piece::Cell(table, indices) => pending.push((table, indices)),
                }
            }
            all.push(Passed {
                is_answer: all.is_empty(),
                table,
                indices,
                equation,
                items,
            });
        }
        Some(all)
    }

    fn answer(&self) -> Place {
        (self.program.recurrence.answer, Vec::new())
    }

    fn name(&self, table: usize, indices: &[Value]) -> String {
        cell_name(&self.program.recurrence.tables[table], indices)
    }

    fn value(&self, table: usize, indices: &[Value]) -> Option<Value> {
        self.whole.borrow_mut().cell(table, indices).ok()
    }

    fn look_ups(&self, (table, indices): &Place) -> Option<Vec<Place>> {
        let seen = RefCell::new(Vec::new());
        let read = |table, indices: &[Value]| {
            seen.borrow_mut().push((table, indices.to_vec()));
            self.value(table, indices)
        };
        self.program
            .session(self.inputs, BUDGET)
            .showing(&read)
            .cell(*table, indices)
            .ok()?;
        Some(seen.into_inner())
    }

    fn equation(
        &self,
        table: usize,
        indices: &[Value],
        working: &[Stroke],
        value: &Value,
    ) -> String {
        let is_truth = matches!(value, Value::Truth(_));
        let spelt = self
            .spelt(working, is_truth)
            .into_iter()
            .flat_map(|spelling| spelling.texts);
        let mut sides = vec![self.name(table, indices)];
        sides.extend(
            spelt
                .take(if is_truth { 1 } else { 2 })
                .chain([value.to_string()]),
        );
        sides.dedup();
        sides.join(" = ")
    }

    fn spelt(&self, working: &[Stroke], is_truth: bool) -> Option<Spelling> {
        let mut operands = Vec::new();
        for stroke in working {
            let (sign, rank) = match stroke {
                Stroke::Number(number) => {
                    operands.push(Spelling::of([number.to_string(), number.to_string()]));
                    continue;
                }
                Stroke::Cell(table, indices) => {
                    let value = self.value(*table, indices)?;
                    operands.push(Spelling::of([
                        self.name(*table, indices),
                        value.to_string(),
                    ]));
                    continue;
                }
                Stroke::Add => (" + ", 1),
                Stroke::Subtract => (" - ", 1),
                Stroke::Multiply if is_truth => (" and ", 2),
                Stroke::Multiply => ("×", 2),
                Stroke::Divide => ("/", 2),
                // A recurrence that takes items shows only the best operand.
                Stroke::Min | Stroke::Max => return None,
            };
            let (right, left) = (operands.pop()?, operands.pop()?);
            let texts =
                [0, 1].map(|side| left.within(side, rank) + sign + &right.after_sign(side, rank));
            operands.push(Spelling { texts, rank });
        }
        operands.pop()
    }
}

impl Spelling {
    fn of(texts: [String; 2]) -> Self {
        let is_fraction = texts[1].contains('/');
        Self {
            texts,
            rank: if is_fraction { 2 } else { 3 },
        }
    }

    fn within(&self, side: usize, rank: u8) -> String {
        match self.rank < rank {
            true => format!("({})", self.texts[side]),
            false => self.texts[side].clone(),
        }
    }

    fn after_sign(&self, side: usize, rank: u8) -> String {
        self.within(
            side,
            if self.texts[side].starts_with('-') {
                u8::MAX
            } else {
                rank + 1
            },
        )
    }
}
