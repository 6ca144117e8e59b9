//! Tells fresh slips from carried ones.
//!
//! A wrong cell is carried if the rule gives it from the student's own earlier cells, and is
//! otherwise a slip. So one mistake is paid for once, however far it spreads.

use std::ops::ControlFlow;

use super::filled::Filled;
use super::recurrence::Recurrence;
use super::shape::Cell;
use super::view::View;
use crate::notation::cell::Content;
use crate::notation::choices::Choices;
use crate::notation::entry::Entry;
use crate::notation::picture::{Mark, Picture};

/// A table as the student has it: their cells, with the rule filling in what they left out.
pub(crate) struct StudentTable {
    pub(crate) table: Filled,
    /// Whether each slot holds what the rule gives from the student's other cells.
    follows: Vec<bool>,
}

impl StudentTable {
    /// On a student's numbers any rule may fail. Nothing follows in such a cell, and if it is not
    /// written it counts as infinite.
    pub(crate) fn of(recurrence: &Recurrence<'_>, written: &[Content]) -> Self {
        let mut table = recurrence.empty_table();
        let mut follows = vec![false; table.values.len()];
        let _ = recurrence.fill_into::<()>(&mut table, |cell, computed| {
            let slot = recurrence.shape.slot(cell);
            let computed = computed.ok();
            let own = written.get(slot).and_then(Content::entry).or(computed);
            follows[slot] = own == computed;
            ControlFlow::Continue(own.unwrap_or(Entry::INFINITE))
        });
        Self { table, follows }
    }
}

#[derive(Default)]
pub(crate) struct Assessment {
    pub(crate) slips: Vec<Cell>,
    pub(crate) carried: Vec<Cell>,
    /// Required cells left empty.
    pub(crate) blanks: usize,
}

impl Assessment {
    pub(crate) fn is_right(&self) -> bool {
        self.slips.is_empty() && self.carried.is_empty() && self.blanks == 0
    }
}

/// Whether the table's best choices in a slot allow the written ones.
#[inline]
fn allows(table: &Filled, slot: usize, chosen: &Choices, lecture_ties: bool) -> bool {
    table.choices.get(slot).is_some_and(|best| {
        if lecture_ties {
            chosen.len() == 1 && chosen.first() == best.first()
        } else {
            chosen.is_within(best)
        }
    })
}

impl View<'_> {
    /// Compares the written cells with the right ones and with what follows from the student's own.
    pub(crate) fn assess(
        &self,
        written: &[Content],
        own: Option<&StudentTable>,
        lecture_ties: bool,
    ) -> Assessment {
        let is_blank = |&&cell: &&Cell| matches!(written[self.shape.slot(cell)], Content::Blank);
        let mut assessment = Assessment {
            blanks: self.required.iter().filter(is_blank).count(),
            ..Assessment::default()
        };
        for (slot, content) in written.iter().enumerate() {
            let follows = match content {
                Content::Blank => continue,
                Content::Value(value) if *value == self.right.values[slot] => continue,
                Content::Chosen(chosen) if allows(self.right, slot, chosen, lecture_ties) => {
                    continue;
                }
                Content::Value(_) => own.is_some_and(|own| own.follows[slot]),
                Content::Chosen(chosen) => {
                    own.is_some_and(|own| allows(&own.table, slot, chosen, lecture_ties))
                }
                Content::Other => false,
            };
            let cell = self.shape.cell_in(slot);
            if self.is_own(cell) {
                let cells = if follows {
                    &mut assessment.carried
                } else {
                    &mut assessment.slips
                };
                cells.push(cell);
            }
        }
        assessment
    }

    /// The student's table and the right one that differs from it least, as text.
    pub(crate) fn beside_nearest_right(
        &self,
        written: &[Content],
        assessment: &Assessment,
    ) -> (String, String) {
        let marks = self.marks(assessment);
        let own = self.picture_of(|cell| (written[self.shape.slot(cell)].clone(), Mark::Plain));
        let nearest = self.picture_of(|cell| {
            let slot = self.shape.slot(cell);
            let is_kept = written[slot] != Content::Blank && marks[slot] == Mark::Plain;
            (
                if is_kept {
                    written[slot].clone()
                } else {
                    self.content(self.right, cell)
                },
                Mark::Plain,
            )
        });
        (own.to_string(), nearest.to_string())
    }

    /// The student's table, with its slips and carried cells marked.
    pub(crate) fn marked(&self, written: &[Content], assessment: &Assessment) -> Picture {
        let marks = self.marks(assessment);
        self.picture(|cell, text| {
            let slot = self.shape.slot(cell);
            self.format.write(&written[slot], text);
            marks[slot]
        })
    }

    fn marks(&self, assessment: &Assessment) -> Vec<Mark> {
        let mut marks = vec![Mark::Plain; self.shape.slots()];
        for (cells, mark) in [
            (&assessment.slips, Mark::Slip),
            (&assessment.carried, Mark::Carried),
        ] {
            cells
                .iter()
                .for_each(|&cell| marks[self.shape.slot(cell)] = mark);
        }
        marks
    }
}
