//! What stands in each cell under one reading of a written table, and how far the text bears that
//! reading out.

use itertools::Itertools;

use super::assess::Assessment;
use super::effort::Effort;
use super::shape::Cell;
use super::view::View;
use crate::notation::cell::Content;
use crate::notation::entry::Entry;
use crate::notation::grid::Token;

/// One way to read a written table.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Layout {
    /// What stands in each slot.
    pub(crate) cells: Vec<Content>,
    pub(crate) is_transposed: bool,
    /// Whether its labels count from another start than the table does.
    pub(super) is_renumbered: bool,
    pub(crate) evidence: Evidence,
    /// The titles and notes that have a number in them, which is still to be checked.
    pub(crate) remarks: Vec<String>,
    /// The first token that is in a cell but cannot be one.
    pub(super) stranger: Option<(Cell, String)>,
}

/// How far the text's shape and labels say where the cells go, from best to worst.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Evidence {
    /// Labels name the places.
    Named,
    /// There are just as many cells as the table has.
    Whole,
    /// There are as many as it has without some base cases.
    Trimmed,
    /// It has labels that say nothing to us, or no rows.
    Unexplained,
    /// It stops early.
    Unfinished,
}

/// What a layout would cost the student.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Cost {
    /// Whether it counts only where no other layout fits.
    pub(crate) is_last_resort: bool,
    pub(crate) slips: usize,
    pub(crate) blanks: usize,
    pub(crate) carried: usize,
}

impl Cost {
    pub(crate) fn of(assessment: &Assessment) -> Self {
        Self {
            is_last_resort: false,
            slips: assessment.slips.len(),
            blanks: assessment.blanks,
            carried: assessment.carried.len(),
        }
    }

    pub(crate) fn is_nothing(self) -> bool {
        self == Self::default()
    }

    /// Slips that come of a guess at where the cells go count against that guess first. Then a slip
    /// costs about as much as three empty cells.
    pub(super) fn rank(self, layout: &Layout) -> impl Ord + use<> {
        let has_slips = self.slips > 0;
        let is_guess = layout.is_renumbered || layout.evidence > Evidence::Whole;
        (
            self.is_last_resort,
            has_slips && is_guess,
            has_slips && layout.is_renumbered,
            3 * self.slips + self.blanks,
            self.carried,
        )
    }
}

impl Layout {
    pub(super) fn strangers(&self) -> usize {
        self.cells
            .iter()
            .filter(|content| **content == Content::Other)
            .count()
    }

    pub(super) fn weaken_to(&mut self, evidence: Evidence) {
        self.evidence = self.evidence.max(evidence);
    }
}

impl View<'_> {
    pub(super) fn empty_layout(&self, evidence: Evidence) -> Layout {
        Layout {
            cells: vec![Content::Blank; self.shape.slots()],
            is_transposed: false,
            is_renumbered: false,
            evidence,
            remarks: Vec::new(),
            stranger: None,
        }
    }

    #[inline]
    pub(super) fn put(&self, layout: &mut Layout, cell: Cell, token: &Token<'_>) {
        if token.content == Content::Other {
            layout
                .stranger
                .get_or_insert_with(|| (cell, token.text.to_owned()));
        }
        layout.cells[self.shape.slot(cell)].clone_from(&token.content);
    }

    /// A table that marks only its true cells means the others as false, as far as it goes.
    pub(super) fn fill_in_falsehoods(&self, layout: &mut Layout) {
        let [no, yes] = [false, true].map(|truth| Content::Value(truth.into()));
        let line = |cell: Cell| {
            if layout.is_transposed || self.shape.rows.is_none() {
                cell.column
            } else {
                cell.row
            }
        };
        let trues = self
            .cells()
            .filter(|&cell| layout.cells[self.shape.slot(cell)] == yes);
        let Some(last) = trues
            .map(line)
            .max()
            .filter(|_| !layout.cells.contains(&no))
        else {
            return;
        };
        let is_reached =
            |cell: &Cell| layout.evidence != Evidence::Unfinished || line(*cell) <= last;
        for slot in self
            .required
            .iter()
            .copied()
            .filter(is_reached)
            .map(|cell| self.shape.slot(cell))
            .collect_vec()
        {
            if layout.cells[slot] == Content::Blank {
                layout.cells[slot] = no.clone();
            }
        }
    }

    /// Whether the faults could as well be ours, for having put the cells in the wrong places.
    pub(crate) fn is_in_doubt(
        &self,
        layout: &Layout,
        assessment: &Assessment,
        effort: Effort,
    ) -> bool {
        const FEW: usize = 2;
        let slips = assessment.slips.len();
        let mut borders = self.slipped_borders(layout, assessment).into_iter();
        match layout.evidence {
            _ if slips == 0 => false,
            Evidence::Named if !layout.is_renumbered => false,
            // A header that was taken for cells counts up.
            Evidence::Whole => borders.any(|border| counts_up(&border)),
            Evidence::Trimmed => borders.next().is_some() && effort != Effort::Pattern,
            Evidence::Unexplained if assessment.blanks > 0 => true,
            Evidence::Unfinished if slips > FEW => true,
            Evidence::Named | Evidence::Unexplained | Evidence::Unfinished => {
                borders.next().is_some() || effort != Effort::Worked
            }
        }
    }

    /// The outer rows and columns of what is written, in which most cells are slips.
    fn slipped_borders<'a>(
        &self,
        layout: &'a Layout,
        assessment: &Assessment,
    ) -> Vec<Vec<&'a Content>> {
        if self.shape.rows.is_none() || assessment.slips.len() < 3 {
            return Vec::new();
        }
        let content = |cell: &Cell| &layout.cells[self.shape.slot(*cell)];
        let written = self
            .cells()
            .filter(|cell| *content(cell) != Content::Blank)
            .collect_vec();
        let lines = [|cell: &&Cell| cell.row, |cell: &&Cell| cell.column];
        let borders = lines.into_iter().flat_map(|line| {
            [
                written.iter().min_set_by_key(line),
                written.iter().max_set_by_key(line),
            ]
        });
        let is_slipped = |border: &Vec<&Cell>| {
            let slips = border
                .iter()
                .filter(|cell| assessment.slips.contains(cell))
                .count();
            slips >= 3 && 3 * slips >= 2 * border.len()
        };
        borders
            .filter(is_slipped)
            .map(|border| border.into_iter().map(content).collect())
            .collect()
    }
}

/// Whether each entry after the corner is one more than the last.
fn counts_up(border: &[&Content]) -> bool {
    let mut steps = border
        .iter()
        .skip(1)
        .map(|content| content.entry())
        .tuple_windows();
    steps.all(|(a, b)| a.zip(b).is_some_and(|(a, b)| b.minus(a) == Ok(1.into())))
}

/// Whether a token outside the table says nothing: a placeholder, 0, -1 or infinity.
pub(super) fn is_nothing(token: &Token<'_>) -> bool {
    let entry = token.content.entry().or_else(|| Entry::read(token.text));
    token.content == Content::Blank
        || matches!(
            entry,
            Some(Entry::ZERO | Entry::INFINITE | Entry::NEGATIVE_INFINITE)
        )
        || token.text == "-1"
}
