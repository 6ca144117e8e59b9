//! Which cells a table has.

use itertools::{Itertools, iproduct};

use super::axis::{Axis, Name};

/// A cell by the table's own indices. Those that a table lacks are 0.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Cell {
    pub(crate) layer: usize,
    pub(crate) row: usize,
    pub(crate) column: usize,
}

impl Cell {
    pub(crate) const fn at(row: usize, column: usize) -> Self {
        Self {
            layer: 0,
            row,
            column,
        }
    }
}

/// The grids that a table is made of.
#[derive(Debug, Clone)]
pub(crate) enum Layers {
    One,
    /// A stack of stages, counted from 0, that is written as one answer.
    Stages(Axis),
    /// Tables with these symbols that depend on each other, each an answer of its own.
    Companions(Vec<Name>),
}

#[derive(Debug, Clone)]
pub(crate) struct Shape {
    pub(crate) symbol: Name,
    pub(crate) layers: Layers,
    /// A table with one index has only columns.
    pub(crate) rows: Option<Axis>,
    pub(crate) columns: Axis,
    /// Whether only the cells on and above the diagonal from the top left corner exist.
    pub(crate) is_triangle: bool,
}

impl Shape {
    pub(crate) fn line(symbol: impl Into<Name>, columns: Axis) -> Self {
        Self {
            symbol: symbol.into(),
            layers: Layers::One,
            rows: None,
            columns,
            is_triangle: false,
        }
    }

    pub(crate) fn grid(symbol: impl Into<Name>, rows: Axis, columns: Axis) -> Self {
        Self {
            rows: Some(rows),
            ..Self::line(symbol, columns)
        }
    }

    pub(crate) fn triangle(symbol: impl Into<Name>, rows: Axis, columns: Axis) -> Self {
        Self {
            is_triangle: true,
            ..Self::grid(symbol, rows, columns)
        }
    }

    /// The intervals `i..=j` of `count` things.
    pub(crate) fn intervals(symbol: impl Into<Name>, count: usize) -> Self {
        Self::triangle(symbol, Axis::new("i", 1..=count), Axis::new("j", 1..=count))
    }

    pub(crate) fn layered(self, layers: Layers) -> Self {
        Self { layers, ..self }
    }

    #[inline]
    pub(crate) fn layer_count(&self) -> usize {
        match &self.layers {
            Layers::One => 1,
            Layers::Stages(stages) => stages.len,
            Layers::Companions(symbols) => symbols.len(),
        }
    }

    #[inline]
    pub(crate) fn row_indices(&self) -> std::ops::Range<usize> {
        self.rows.as_ref().map_or(0..1, Axis::indices)
    }

    /// In the order of a cell's [`indices`](Self::indices).
    pub(super) fn axes(&self) -> impl Iterator<Item = &Axis> {
        let stages = match &self.layers {
            Layers::Stages(stages) => Some(stages),
            _ => None,
        };
        stages.into_iter().chain(&self.rows).chain([&self.columns])
    }

    /// The length of a vector with a place for every cell.
    #[inline]
    pub(crate) fn slots(&self) -> usize {
        self.layer_count()
            .saturating_mul(self.row_indices().len())
            .saturating_mul(self.columns.len)
    }

    /// The place of one of its cells in such a vector.
    #[inline]
    pub(crate) fn slot(&self, cell: Cell) -> usize {
        let rows = self.row_indices();
        (cell.layer * rows.len() + cell.row - rows.start) * self.columns.len + cell.column
            - self.columns.first
    }

    /// The same for any cell, unless an index is out of its range.
    #[inline(always)]
    pub(super) fn slot_in_rectangle(&self, cell: Cell) -> Option<usize> {
        let rows = self.row_indices();
        let row = cell.row.wrapping_sub(rows.start);
        let column = cell.column.wrapping_sub(self.columns.first);
        let height = rows.end - rows.start;
        let has_layer = cell.layer < self.layer_count();
        (has_layer && row < height && column < self.columns.len)
            .then(|| (cell.layer * height + row) * self.columns.len + column)
    }

    #[inline]
    pub(super) fn cell_in(&self, slot: usize) -> Cell {
        let rows = self.row_indices();
        let line = slot / self.columns.len;
        Cell {
            layer: line / rows.len(),
            row: rows.start + line % rows.len(),
            column: self.columns.first + slot % self.columns.len,
        }
    }

    /// The last cell of the first grid, or the top right one of a triangle.
    pub(super) fn far_corner(&self) -> Option<Cell> {
        let mut rows = self.row_indices();
        let row = if self.is_triangle {
            rows.next()
        } else {
            rows.next_back()
        };
        Some(Cell::at(row?, self.columns.indices().next_back()?)).filter(|_| self.layer_count() > 0)
    }

    /// The indices of that cell, and what they are where every index counts from 0.
    pub(crate) fn names_of_far_corner(&self) -> Vec<Vec<usize>> {
        let from_zero = |cell: Cell| {
            Cell::at(
                cell.row - self.row_indices().start,
                cell.column - self.columns.first,
            )
        };
        let corners = self
            .far_corner()
            .into_iter()
            .flat_map(|cell| [cell, from_zero(cell)]);
        corners.map(|cell| self.indices(cell)).collect()
    }

    #[inline]
    pub(crate) fn contains(&self, cell: Cell) -> bool {
        let rows = self.row_indices();
        cell.layer < self.layer_count()
            && rows.contains(&cell.row)
            && self.columns.indices().contains(&cell.column)
            && (!self.is_triangle || cell.column - self.columns.first >= cell.row - rows.start)
    }

    /// Every cell, row by row.
    pub(crate) fn cells(&self) -> impl Iterator<Item = Cell> {
        let layers = self.layer_count();
        let rows = self.row_indices();
        let columns = self.columns.indices();
        let row_start = move |row: usize| {
            columns.start
                + if self.is_triangle {
                    row - rows.start
                } else {
                    0
                }
        };
        let mut next = Cell {
            layer: 0,
            row: rows.start,
            column: columns.start,
        };
        // Nested ranges would say the same, but marking spends much of its time in this loop.
        std::iter::from_fn(move || {
            while next.layer < layers {
                if next.row >= rows.end {
                    next = Cell {
                        layer: next.layer + 1,
                        row: rows.start,
                        column: columns.start,
                    };
                } else if next.column >= columns.end {
                    next = Cell {
                        row: next.row + 1,
                        column: row_start(next.row + 1),
                        ..next
                    };
                } else {
                    let cell = next;
                    next.column += 1;
                    return Some(cell);
                }
            }
            None
        })
    }

    pub(super) fn cells_by_columns(&self) -> impl Iterator<Item = Cell> {
        iproduct!(
            0..self.layer_count(),
            self.columns.indices(),
            self.row_indices()
        )
        .map(|(layer, column, row)| Cell { layer, row, column })
        .filter(|&cell| self.contains(cell))
    }

    /// The cells on and above the diagonal, short intervals first. Companions are filled together.
    pub(super) fn cells_by_diagonals(&self) -> impl Iterator<Item = Cell> {
        let columns = self.columns.indices();
        let diagonal = move |first_column| self.row_indices().zip(first_column..columns.end);
        let in_each_layer =
            |(row, column)| (0..self.layer_count()).map(move |layer| Cell { layer, row, column });
        self.columns
            .indices()
            .flat_map(diagonal)
            .flat_map(in_each_layer)
    }

    /// The indices that people name the cell by.
    pub(crate) fn indices(&self, cell: Cell) -> Vec<usize> {
        let stage = matches!(self.layers, Layers::Stages(_)).then_some(cell.layer);
        [
            stage,
            self.rows.as_ref().map(|_| cell.row),
            Some(cell.column),
        ]
        .into_iter()
        .flatten()
        .collect()
    }

    /// The cell with these [`indices`](Self::indices); `layer` picks among companions.
    pub(crate) fn cell(&self, indices: &[usize], layer: usize) -> Option<Cell> {
        let cell = match (indices, &self.layers, &self.rows) {
            (&[layer, row, column], Layers::Stages(_), _) => Cell { layer, row, column },
            (_, Layers::Stages(_), _) => return None,
            (&[row, column], _, Some(_)) => Cell { layer, row, column },
            (&[column], _, None) => Cell::at(0, column),
            _ => return None,
        };
        self.contains(cell).then_some(cell)
    }

    pub(crate) fn symbol_of(&self, layer: usize) -> &str {
        match &self.layers {
            Layers::Companions(symbols) => symbols.get(layer).unwrap_or(&self.symbol),
            _ => &self.symbol,
        }
    }

    /// The cell as a textbook writes it: `m[2,5]`.
    pub(crate) fn name(&self, cell: Cell) -> String {
        self.name_as(self.symbol_of(cell.layer), cell)
    }

    pub(crate) fn name_as(&self, symbol: &str, cell: Cell) -> String {
        let mut indices = self
            .axes()
            .zip(self.indices(cell))
            .map(|(axis, index)| axis.show(index));
        format!("{symbol}[{}]", indices.join(","))
    }
}
