//! Whether the tokens around a guess's cells are all headers and titles, and what they show.

use itertools::Itertools;

use super::axis::Axis;
use super::guess::{Guess, Placer, Reach};
use super::headers::{Naming, is_prose, joined, says_turned};
use super::layout::Evidence;
use super::run::{Order, Run};

use crate::notation::grid::{Row, Token};

/// What a grid's headers and shape show.
#[derive(Clone, Copy)]
pub(super) struct Fit {
    pub(super) evidence: Evidence,
    pub(super) is_renumbered: bool,
}

impl Placer<'_> {
    /// `None` unless the rows have the guessed lengths, with only headers and titles beside them.
    pub(super) fn fit(&self, guess: Guess<'_>, layer: usize, rows: &[Row<'_>]) -> Option<Fit> {
        let [down, across] = self.axes(guess.is_transposed);
        let (top, body) = rows.split_at(rows.len() - guess.down.len());
        let margins = guess
            .down
            .iter()
            .zip(body)
            .map(|(index, row)| Some((index, self.margin(guess, index, row)?)));
        let margins: Vec<_> = margins.collect::<Option<_>>()?;
        let side = match down {
            Some(axis) => self.naming_of_rows(axis, guess.down, &margins)?,
            None => self
                .is_label(margins.first()?.1, !top.is_empty())
                .then_some(None)?,
        };
        let mut head = None;
        for row in top {
            head = head.max(self.naming_of_columns(guess, layer, row, body)?);
        }
        if down
            .zip(across)
            .is_some_and(|axes| says_turned(top, &margins, axes))
        {
            return None;
        }
        let (rows, columns) = self.view.extent();
        let [height, width] = if guess.is_transposed {
            [columns.len(), rows.len()]
        } else {
            [rows.len(), columns.len()]
        };
        let evidence = evidence(down, guess.down, side, height)?.max(evidence(
            across,
            guess.across,
            head,
            width,
        )?);
        let is_renumbered = [side, head]
            .iter()
            .any(|naming| matches!(naming, Some(Naming::OneLess | Naming::OneMore)));
        Some(Fit {
            evidence,
            is_renumbered,
        })
    }

    /// A quick look at the last row, which rules out most guesses.
    pub(super) fn may_fit(&self, guess: Guess<'_>, rows: &[Row<'_>]) -> bool {
        let axis = self.axes(guess.is_transposed)[0];
        let last = guess
            .down
            .iter()
            .zip(&rows[rows.len() - guess.down.len()..])
            .next_back();
        let margin = last.and_then(|(index, row)| Some((index, self.margin(guess, index, row)?)));
        margin.is_some_and(|(index, margin)| {
            let heads = |axis| {
                self.namings(axis, guess.down)
                    .any(|naming| naming.heads_row(axis, index, margin))
            };
            margin.is_empty() || axis.is_none_or(heads)
        })
    }

    /// The one row's label is that of the whole answer, unless it is one of several rows.
    fn is_label(&self, label: &[Token<'_>], has_header: bool) -> bool {
        let is_wording = |token: &Token<'_>| {
            !token.is_cell() || (token.text.len() == 1 && label.len() > 1 && !token.is_number())
        };
        // Cut at commas, `F = 0, 1, 1` has its first cell in the same token as its label.
        let holds_cell = |token: &Token<'_>| {
            let end = token.text.rsplit_once([' ', '=', ':']);
            end.is_some_and(|(_, end)| self.view.format.read(end).entry().is_some())
        };
        label.iter().all(is_wording)
            && !label.last().is_some_and(holds_cell)
            && (label.is_empty() || has_header || (self.knows)(&joined(label)))
    }

    /// `None` if the margins cannot be headers, and `Some(None)` if they are empty.
    fn naming_of_rows(
        &self,
        axis: &Axis,
        run: &Run,
        margins: &[(usize, &[Token<'_>])],
    ) -> Option<Option<Naming>> {
        let width = margins.iter().map(|(_, margin)| margin.len()).max()?;
        // Only the header of a base row may be missing.
        let mut narrow = margins.iter().filter(|(_, margin)| margin.len() < width);
        if !narrow.clone().all(|&(index, _)| axis.is_bare_edge(index)) || narrow.nth(1).is_some() {
            return None;
        }
        if margins
            .iter()
            .flat_map(|(_, margin)| *margin)
            .all(|token| token.text.is_empty())
        {
            return Some(None);
        }
        let heads = |naming: &Naming| {
            margins
                .iter()
                .all(|&(index, margin)| naming.heads_row(axis, index, margin))
        };
        self.namings(axis, run).find(heads).map(Some)
    }

    /// `None` if the row cannot stand above the cells, and `Some(None)` if it is a title.
    fn naming_of_columns(
        &self,
        guess: Guess<'_>,
        layer: usize,
        row: &Row<'_>,
        body: &[Row<'_>],
    ) -> Option<Option<Naming>> {
        let naming = match self.axes(guess.is_transposed)[1] {
            Some(axis) => self
                .namings(axis, guess.across)
                .find(|naming| naming.heads_columns(axis, guess.across, row)),
            None => {
                let heads_each = row.len() > 1 && body.iter().all(|line| line.len() == row.len());
                (self.reach == Reach::Foreign && heads_each && is_prose(row))
                    .then_some(Naming::Foreign)
            }
        };
        match naming {
            Some(Naming::Foreign) | None if self.is_title(row, layer) => Some(None),
            naming => naming.map(Some),
        }
    }

    /// Things may be counted from 0 or 1, but an amount, such as a weight, is what it is.
    fn namings(&self, axis: &Axis, run: &Run) -> impl Iterator<Item = Naming> {
        let counts_things = axis.first == 1 || axis.has_labels();
        let is_wide = self.reach != Reach::Usual;
        let namings = [
            (Naming::Own, true),
            (
                Naming::OneLess,
                is_wide && counts_things && run.indices.start <= 1,
            ),
            (Naming::OneMore, is_wide && run.indices.start == 0),
            (Naming::Foreign, self.reach == Reach::Foreign),
        ];
        namings
            .into_iter()
            .filter_map(|(naming, is_tried)| is_tried.then_some(naming))
    }

    /// A stage's title may have any words, but only its own number, however it counts.
    fn is_title(&self, row: &[Token<'_>], layer: usize) -> bool {
        let text = joined(row);
        let numbers = text
            .split(|c: char| !c.is_ascii_digit())
            .filter_map(|digits| digits.parse::<usize>().ok());
        match numbers.collect_vec()[..] {
            _ if !is_prose(row) => false,
            [] => (self.knows)(&text),
            ref numbers => {
                self.is_stack() && numbers.iter().all(|number| number.abs_diff(layer) <= 1)
            }
        }
    }
}

/// `None` if the run is in an order that no header shows. `whole` is the length of the axis.
fn evidence(
    axis: Option<&Axis>,
    run: &Run,
    headers: Option<Naming>,
    whole: usize,
) -> Option<Evidence> {
    Some(match headers {
        Some(Naming::Foreign) | None if run.order != Order::Ascending => return None,
        _ if run.is_short => Evidence::Unfinished,
        Some(Naming::Foreign) => Evidence::Unexplained,
        Some(_) => Evidence::Named,
        None if axis.is_none() => Evidence::Named,
        None if run.len() == whole || axis.is_some_and(|axis| axis.indices() == run.indices) => {
            Evidence::Whole
        }
        None => Evidence::Trimmed,
    })
}
