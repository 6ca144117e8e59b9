//! The guesses at how a grid is written: which way round, and with which rows and columns.

use itertools::{Itertools, iproduct};

use super::axis::Axis;
use super::run::Run;
use super::shape::{Cell, Layers};
use super::view::View;
use crate::notation::grid::{Row, Token};

/// The most lines of headers above a grid, and the most tokens before a row's cells.
const MAX_MARGIN: usize = 4;

/// Which guesses are tried.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    Usual,
    /// Also other orders, other ways to count, and unfinished tables.
    Wide,
    /// Also labels that say nothing to us.
    Foreign,
}

/// Which cells of a triangle a row holds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Rows {
    /// One token for each column.
    Full,
    Ragged,
    RaggedWithoutBase,
}

/// A guess at how one grid is written.
#[derive(Clone, Copy)]
pub(super) struct Guess<'a> {
    pub(super) is_transposed: bool,
    pub(super) down: &'a Run,
    pub(super) across: &'a Run,
    rows: Rows,
}

/// Places the grids of one text.
pub(super) struct Placer<'a> {
    pub(super) view: &'a View<'a>,
    pub(super) reach: Reach,
    /// Whether we know each word of a title or a label.
    pub(super) knows: &'a dyn Fn(&str) -> bool,
}

impl Placer<'_> {
    pub(super) fn is_stack(&self) -> bool {
        matches!(self.view.shape.layers, Layers::Stages(_))
    }

    /// The axes that run down the page and across it.
    #[inline]
    pub(super) fn axes(&self, is_transposed: bool) -> [Option<&Axis>; 2] {
        let rows = self.view.shape.rows.as_ref();
        let columns = Some(&self.view.shape.columns);
        if is_transposed {
            [columns, rows]
        } else {
            [rows, columns]
        }
    }

    pub(super) fn for_each_guess(&self, rows: &[Row<'_>], mut visit: impl FnMut(Guess<'_>)) {
        let styles: &[Rows] = match self.view.shape.is_triangle {
            true => &[Rows::Full, Rows::Ragged, Rows::RaggedWithoutBase],
            false => &[Rows::Full],
        };

        for is_transposed in [false, true] {
            let [downs, acrosses] = self.runs(rows, is_transposed);
            for (down, across, &rows) in iproduct!(&downs, &acrosses, styles) {
                if !across.is_short || (down.is_usual() && rows == Rows::Full) {
                    visit(Guess {
                        is_transposed,
                        down,
                        across,
                        rows,
                    });
                }
            }
        }
    }

    /// The runs that could go down the page, and those that could go across it.
    fn runs(&self, rows: &[Row<'_>], is_transposed: bool) -> [Vec<Run>; 2] {
        let [down, across] = self.axes(is_transposed);
        let mut cores = [&self.view.core.0, &self.view.core.1];
        cores.rotate_left(is_transposed.into());
        let up_to = |most: usize| most.saturating_sub(MAX_MARGIN)..most + 1;
        let mut downs = Run::usual(down, cores[0]).collect_vec();
        let mut acrosses = Run::usual(across, cores[1]).collect_vec();
        if let Some(axis) = down.filter(|_| self.reach != Reach::Usual) {
            let side = rows.iter().filter_map(|row| row.first().cloned()).collect();
            downs.extend(Run::unusual(axis, cores[0], up_to(rows.len()), &[side]));
        }
        if let Some(axis) = across.filter(|_| self.reach != Reach::Usual) {
            let width = rows.last().map_or(0, Vec::len);
            acrosses.extend(Run::unusual(
                axis,
                cores[1],
                up_to(width),
                &rows[..rows.len().min(MAX_MARGIN)],
            ));
        }
        downs.retain(|down| up_to(rows.len()).contains(&down.len()));
        [downs, acrosses]
    }

    /// The cells that the guess expects on one line.
    pub(super) fn line(
        &self,
        guess: Guess<'_>,
        layer: usize,
        down: usize,
    ) -> impl Iterator<Item = Cell> {
        let View { shape, right, .. } = self.view;
        let cell = move |across| {
            let (row, column) = if guess.is_transposed {
                (across, down)
            } else {
                (down, across)
            };
            Cell { layer, row, column }
        };
        guess
            .across
            .iter()
            .map(cell)
            .filter(move |&cell| match guess.rows {
                Rows::Full => true,
                Rows::Ragged => shape.contains(cell),
                Rows::RaggedWithoutBase => shape.contains(cell) && !right.is_base(shape.slot(cell)),
            })
    }

    /// The tokens before a line's cells, if it has enough for those.
    #[inline]
    pub(super) fn margin<'r, 't>(
        &self,
        guess: Guess<'_>,
        down: usize,
        row: &'r [Token<'t>],
    ) -> Option<&'r [Token<'t>]> {
        let cells = match guess.rows {
            Rows::Full => guess.across.len(),
            _ => self.line(guess, self.view.layers.start, down).count(),
        };
        row.get(..row.len().checked_sub(cells)?)
            .filter(|margin| margin.len() <= MAX_MARGIN)
    }
}
