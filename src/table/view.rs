//! The cells of a recurrence that one part asks for.

use std::ops::Range;

use super::axis::Axis;
use super::filled::Filled;
use super::recurrence::{Combine, Recurrence};
use super::shape::{Cell, Layers, Shape};
use crate::notation::cell::{CellFormat, Content};
use crate::notation::entry::Entry;
use crate::notation::picture::{Mark, Picture};

/// What a table part shows of each cell.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Shown {
    /// The values; of companion tables, those of this one.
    Values(usize),
    Choices,
}

/// One part's table, with the right contents.
pub(crate) struct View<'a> {
    pub(crate) shape: &'a Shape,
    pub(crate) right: &'a Filled,
    pub(crate) shown: Shown,
    pub(crate) symbol: &'a str,
    pub(crate) format: CellFormat,
    /// Whether a cell may be one of the columns' labels, which then stands for its index.
    pub(crate) names_cells: bool,
    pub(super) layers: Range<usize>,
    /// The cells that must be written: all but the base cases.
    pub(crate) required: Vec<Cell>,
    /// The least rectangle around the required cells.
    pub(super) core: (Range<usize>, Range<usize>),
}

impl<'a> View<'a> {
    pub(crate) fn new(recurrence: &'a Recurrence<'_>, right: &'a Filled, shown: Shown) -> Self {
        let shape = &recurrence.shape;
        let (symbol, format) = match (shown, &recurrence.choice_table) {
            (Shown::Values(layer), _) => (shape.symbol_of(layer), value_format(recurrence, right)),
            (Shown::Choices, Some(table)) => (&*table.symbol, table.format),
            (Shown::Choices, None) => (&*shape.symbol, CellFormat::Index),
        };
        Self::of(shape, right, shown, (symbol, format))
    }

    pub(super) fn of(
        shape: &'a Shape,
        right: &'a Filled,
        shown: Shown,
        (symbol, format): (&'a str, CellFormat),
    ) -> Self {
        let layers = match (&shape.layers, shown) {
            (Layers::Companions(_), Shown::Values(layer)) => layer..layer + 1,
            _ => 0..shape.layer_count(),
        };
        let cells = || shape.cells().filter(|cell| layers.contains(&cell.layer));
        let mut required = Vec::with_capacity(shape.slots());
        required.extend(cells().filter(|&cell| !right.is_base(shape.slot(cell))));
        if required.is_empty() && matches!(shown, Shown::Values(_)) {
            required.extend(cells());
        }
        let span = |index: fn(&Cell) -> usize| {
            required.iter().map(index).min().unwrap_or(0)
                ..required.iter().map(index).max().map_or(0, |last| last + 1)
        };
        let core = (span(|cell| cell.row), span(|cell| cell.column));
        Self {
            shape,
            right,
            shown,
            symbol,
            format,
            names_cells: false,
            layers,
            required,
            core,
        }
    }

    /// Whether the cell belongs to this table. A base case makes no choice, so it has none to show.
    #[inline]
    pub(crate) fn has(&self, cell: Cell) -> bool {
        self.shape.contains(cell) && self.shows(cell)
    }

    /// The same, unless the cell is a companion table's.
    #[inline]
    pub(super) fn is_own(&self, cell: Cell) -> bool {
        self.layers.contains(&cell.layer) && self.has(cell)
    }

    #[inline]
    fn shows(&self, cell: Cell) -> bool {
        matches!(self.shown, Shown::Values(_)) || !self.right.is_base(self.shape.slot(cell))
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = Cell> {
        self.shape
            .cells()
            .filter(|&cell| self.layers.contains(&cell.layer) && self.shows(cell))
    }

    /// What a table, right or not, shows in a cell, with ties broken as in the lectures.
    #[inline]
    pub(crate) fn content(&self, table: &Filled, cell: Cell) -> Content {
        let slot = self.shape.slot(cell);
        match self.shown {
            Shown::Values(_) => Content::Value(table.values[slot]),
            Shown::Choices => table.first_choice(slot),
        }
    }

    /// Whether none of the required cells is written.
    pub(crate) fn is_blank(&self, written: &[Content]) -> bool {
        self.required
            .iter()
            .all(|&cell| written[self.shape.slot(cell)] == Content::Blank)
    }

    /// Puts `content` into each required cell that is not written.
    pub(crate) fn fill_blanks(&self, written: &mut [Content], content: &Content) {
        for &cell in &self.required {
            let slot = &mut written[self.shape.slot(cell)];
            if *slot == Content::Blank {
                slot.clone_from(content);
            }
        }
    }

    /// The rows and columns that a picture has.
    pub(crate) fn extent(&self) -> (Range<usize>, Range<usize>) {
        match self.shown {
            Shown::Values(_) => (self.shape.row_indices(), self.shape.columns.indices()),
            Shown::Choices => self.core.clone(),
        }
    }

    /// The plane, row and column at which a picture shows the cell.
    pub(crate) fn place_of(&self, cell: Cell) -> Option<[usize; 3]> {
        let (rows, columns) = self.extent();
        self.is_own(cell).then(|| {
            [
                cell.layer - self.layers.start,
                cell.row - rows.start,
                cell.column - columns.start,
            ]
        })
    }

    /// The range of each index, in words.
    pub(crate) fn ranges(&self) -> String {
        let (rows, columns) = self.extent();
        let stages = match &self.shape.layers {
            Layers::Stages(stages) => Some((stages, stages.indices())),
            _ => None,
        };
        let axes = [
            stages,
            self.shape.rows.as_ref().map(|axis| (axis, rows)),
            Some((&self.shape.columns, columns)),
        ];
        let range = |(axis, indices): (&Axis, Range<usize>)| {
            format!(
                "{} from {} to {}",
                axis.name,
                axis.show(indices.start),
                axis.show(indices.end.saturating_sub(1))
            )
        };
        axes.into_iter()
            .flatten()
            .map(range)
            .collect::<Vec<_>>()
            .join(" and ")
    }

    /// Draws the table with what `write` puts into each of its cells.
    pub(crate) fn picture(&self, mut write: impl FnMut(Cell, &mut String) -> Mark) -> Picture {
        let (rows, columns) = self.extent();
        let mut picture = Picture::default();
        for layer in self.layers.clone() {
            picture.start_plane(match &self.shape.layers {
                Layers::Stages(stages) => Some(format!("stage {} = {layer}", stages.name)),
                _ => None,
            });
            match &self.shape.rows {
                Some(axis) => {
                    picture.start_line(format_args!("{}\\{}", axis.name, self.shape.columns.name))
                }
                None => picture.start_line(&self.shape.columns.name),
            }
            columns
                .clone()
                .for_each(|column| picture.push_header(self.shape.columns.header(column)));
            picture.end_line();
            for row in rows.clone() {
                match &self.shape.rows {
                    Some(axis) => picture.start_line(axis.header(row)),
                    None => picture
                        .start_line(format_args!("{}[{}]", self.symbol, self.shape.columns.name)),
                }
                for cell in columns.clone().map(|column| Cell { layer, row, column }) {
                    picture.push_cell(|text| {
                        if self.has(cell) {
                            write(cell, text)
                        } else {
                            Mark::Unused
                        }
                    });
                }
                picture.end_line();
            }
        }
        picture
    }

    /// Draws the table with the contents and marks that `cell` gives.
    pub(crate) fn picture_of(&self, cell: impl Fn(Cell) -> (Content, Mark)) -> Picture {
        self.picture(|at, text| {
            let (content, mark) = cell(at);
            self.format.write(&content, text);
            mark
        })
    }

    pub(crate) fn key(&self) -> Picture {
        self.picture_of(|cell| (self.content(self.right, cell), Mark::Plain))
    }

    pub(crate) fn blank(&self) -> Picture {
        self.picture(|_, _| Mark::Plain)
    }
}

fn value_format(recurrence: &Recurrence<'_>, right: &Filled) -> CellFormat {
    let needs_exact = |entry: &Entry| entry.is_fraction() || *entry == Entry::NEGATIVE_INFINITE;
    match recurrence.combine {
        Combine::Any => CellFormat::Truth,
        _ if right.values.iter().any(needs_exact) => CellFormat::Exact,
        _ => CellFormat::Number,
    }
}
