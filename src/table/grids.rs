//! Places rows of tokens on a table's cells, under every guess at how its grids are written.

use std::ops::Range;

use itertools::{Itertools, iproduct};

use super::guess::{Guess, Placer, Reach};
use super::headers::joined;
use super::layout::{Evidence, Layout, is_nothing};
use super::shape::Cell;
use super::view::View;
use crate::notation::cell::Content;
use crate::notation::grid::Row;

impl Placer<'_> {
    /// Reads the rows as the view's grids, one below the other and all written alike.
    pub(super) fn stacks(&self, rows: &[Row<'_>]) -> Vec<Layout> {
        let mut found = Vec::new();
        for layers in self
            .layer_ranges()
            .filter(|layers| !rows.is_empty() && rows.len().is_multiple_of(layers.len()))
        {
            let first_grid = &rows[..rows.len() / layers.len()];
            self.for_each_guess(first_grid, |guess| {
                if self.may_fit(guess, first_grid) {
                    found.extend(self.stack(guess, layers.clone(), rows));
                }
            });
        }
        found
    }

    fn stack(&self, guess: Guess<'_>, layers: Range<usize>, rows: &[Row<'_>]) -> Option<Layout> {
        let grids = layers.clone().zip(rows.chunks(rows.len() / layers.len()));
        let fits: Vec<_> = grids
            .clone()
            .map(|(layer, rows)| self.fit(guess, layer, rows))
            .collect::<Option<_>>()?;
        let mut layout = self
            .view
            .empty_layout(fits.iter().map(|fit| fit.evidence).max()?);
        // A stack stops between its stages.
        if self.is_stack() && layout.evidence == Evidence::Unfinished {
            return None;
        }
        if layers.end < self.view.layers.end {
            layout.weaken_to(Evidence::Unfinished);
        }
        layout.is_transposed = guess.is_transposed;
        layout.is_renumbered = fits.iter().any(|fit| fit.is_renumbered);
        // A number in the label of the whole answer is a claim.
        if let ([row], None) = (rows, &self.view.shape.rows)
            && !guess.is_transposed
        {
            let label = joined(self.margin(guess, 0, row)?);
            layout
                .remarks
                .extend(label.contains(char::is_numeric).then_some(label));
        }
        grids
            .into_iter()
            .all(|(layer, rows)| self.place(guess, layer, rows, &mut layout))
            .then_some(layout)
    }

    /// A stack may lack its base, or its last stages.
    fn layer_ranges(&self) -> impl Iterator<Item = Range<usize>> {
        let Range { start, end } = self.view.layers;
        let may_skip = self.is_stack() && self.view.required.iter().all(|cell| cell.layer > 0);
        let least_end = if self.is_stack() && self.reach != Reach::Usual {
            start + 1
        } else {
            end
        };
        let ranges = iproduct!(
            (least_end..=end).rev(),
            start..=start + usize::from(may_skip)
        );
        ranges
            .map(|(end, start)| start..end)
            .filter(|layers| !layers.is_empty())
    }

    /// Puts the tokens into their cells, unless what is left over looks like an answer too.
    fn place(&self, guess: Guess<'_>, layer: usize, rows: &[Row<'_>], layout: &mut Layout) -> bool {
        let View {
            shape,
            right,
            required,
            ..
        } = self.view;
        let mut fillers = Vec::new();
        let mut has_cells = false;
        let mut has_leftovers = false;
        for (index, row) in guess
            .down
            .iter()
            .zip(&rows[rows.len() - guess.down.len()..])
        {
            let tokens = &row[self.margin(guess, index, row).map_or(0, <[_]>::len)..];
            for (cell, token) in self.line(guess, layer, index).zip(tokens) {
                let is_written = token.content != Content::Blank;
                if self.view.has(cell) {
                    has_cells |=
                        is_written && (!right.is_base(shape.slot(cell)) || required.len() == 1);
                    self.view.put(layout, cell, token);
                    continue;
                }
                has_leftovers |= is_written;
                if is_nothing(token) {
                    continue;
                }
                let is_padding = !shape.row_indices().contains(&cell.row)
                    || !shape.columns.indices().contains(&cell.column);
                if is_padding || token.content == Content::Other {
                    return false;
                }
                fillers.extend((!shape.contains(cell)).then_some(&token.content));
            }
        }
        // Any number may stand below the diagonal, but a second triangle there is no second chance.
        let is_empty =
            |cell: &Cell| cell.layer == layer && layout.cells[shape.slot(*cell)] == Content::Blank;
        let is_second_chance = !fillers.is_empty()
            && (guess.is_transposed || required.iter().any(is_empty))
            && (!fillers.iter().all_equal() || (fillers.len() == 1 && required.len() == 1));
        !is_second_chance && (has_cells || !has_leftovers)
    }
}
