//! A recurrence under one reading, ready to run.

use std::cmp::Reverse;
use std::sync::{Arc, OnceLock};

use itertools::{Itertools, iproduct};

use super::compiled::Code;
use super::reading::Reading;
use crate::formula::recurrence::Recurrence;
use crate::formula::signature::Origin;
use crate::formula::tree::{Definition, Expr};

#[derive(Clone)]
pub(crate) struct Program<'a> {
    pub(in crate::formula) recurrence: &'a Recurrence,
    pub(in crate::formula) reading: Reading,
    /// Each table's lines, in the order that they are tried.
    pub(super) lines: Vec<Vec<&'a Definition>>,
    /// How deep the evaluator goes for one cell of each table.
    pub(super) heights: Vec<usize>,
    /// That of the definitions which it is given.
    pub(super) given: Option<Box<Program<'a>>>,
    /// It is compiled for its first run, by when its reading is settled.
    code: OnceLock<Option<Arc<Code>>>,
}

impl Recurrence {
    pub(crate) fn program(&self, reading: Reading) -> Program<'_> {
        let stated = |line: &Definition| {
            (
                Reverse(line.fixed_indices()),
                line.guard.condition().is_none(),
            )
        };
        let rank = |line: &&Definition| {
            Some(stated(line))
                .filter(|_| !(reading.has_base_cases_first && self.is_base_case(line)))
        };
        let tables = 0..self.tables.len();
        let height = |table| {
            self.lines_of(table)
                .flat_map(Definition::parts)
                .map(Expr::height)
                .max()
                .unwrap_or(0)
        };
        Program {
            recurrence: self,
            reading,
            lines: tables
                .clone()
                .map(|table| self.lines_of(table).sorted_by_cached_key(rank).collect())
                .collect(),
            heights: tables.map(height).collect(),
            code: OnceLock::new(),
            given: self
                .given
                .as_ref()
                .map(|given| given.program(Reading::default()).into()),
        }
    }

    /// Under each reading that could make a difference, the stated one first.
    pub(crate) fn programs(&self) -> Vec<Program<'_>> {
        let base_first = Reading {
            has_base_cases_first: true,
            ..Reading::default()
        };
        let orders = [self.program(Reading::default()), self.program(base_first)];
        let is_same = orders[0]
            .lines
            .iter()
            .flatten()
            .zip(orders[1].lines.iter().flatten())
            .all(|(a, b)| std::ptr::eq(*a, *b));
        let maxima = &[false, true][..1 + usize::from(self.has_max())];
        iproduct!(maxima, &orders[..2 - usize::from(is_same)])
            .map(|(&has_empty_max_of_zero, program)| Program {
                reading: Reading {
                    has_empty_max_of_zero,
                    ..program.reading
                },
                ..program.clone()
            })
            .collect()
    }
}

impl<'a> Program<'a> {
    pub(crate) fn recurrence(&self) -> &'a Recurrence {
        self.recurrence
    }

    pub(super) fn code(&self) -> Option<&Code> {
        self.code
            .get_or_init(|| {
                Code::of(self.recurrence, self.reading, &self.lines, &self.heights).map(Arc::new)
            })
            .as_deref()
    }

    /// How its reading differs from the stated one, a phrase each.
    pub(crate) fn conventions(&self) -> Vec<&'static str> {
        let all = [
            (
                self.reading.has_base_cases_first,
                "base cases before all other lines",
            ),
            (
                self.recurrence.origin == Origin::Zero,
                "lists and strings counted from 0",
            ),
            (
                self.reading.has_empty_max_of_zero,
                "0 for a `max` of nothing",
            ),
        ];
        all.into_iter()
            .filter_map(|(holds, phrase)| holds.then_some(phrase))
            .collect()
    }
}
