//! A table with the working of each cell.

use std::collections::HashSet;

use serde::Serialize;

use crate::model::Part;
use crate::notation::cell::{CellFormat, Content};
use crate::notation::choices::Choices;
use crate::notation::picture::{Mark, Picture};
use crate::table::{Cell, Recurrence, Shown, View, WorkedCandidate};

#[derive(Debug, Clone)]
pub(crate) struct WorkedTable {
    pub(crate) part: String,
    pub(crate) meaning: String,
    /// With the traceback's path marked, and arrows where the table has them.
    pub(crate) picture: Picture,
    /// The cells in the order of filling. A table of choices has none of its own.
    pub(crate) steps: Vec<WorkedCell>,
}

#[derive(Debug, Clone, Serialize)]
pub(crate) struct WorkedCell {
    pub(crate) name: String,
    pub(crate) indices: Vec<usize>,
    /// Its plane, row and column in the picture.
    pub(crate) place: [usize; 3],
    pub(crate) value: String,
    pub(crate) candidates: Vec<Candidate>,
    /// The places of the cells that it uses.
    pub(crate) uses: Vec<[usize; 3]>,
}

#[derive(Debug, Clone, Serialize)]
pub(crate) struct Candidate {
    pub(crate) working: String,
    pub(crate) is_best: bool,
}

impl WorkedTable {
    pub(super) fn of(
        part: &Part,
        recurrence: &Recurrence<'_>,
        view: &View<'_>,
        path: &HashSet<Cell>,
    ) -> Self {
        let mut steps = Vec::new();
        if matches!(view.shown, Shown::Values(_)) {
            recurrence.for_each_cell(|cell| steps.extend(WorkedCell::of(recurrence, view, cell)));
        }
        Self {
            part: part.name.clone(),
            meaning: part.prompt.clone(),
            picture: picture(recurrence, view, path),
            steps,
        }
    }
}

impl WorkedCell {
    /// `None` if the view does not show the cell.
    fn of(recurrence: &Recurrence<'_>, view: &View<'_>, cell: Cell) -> Option<Self> {
        let place = view.place_of(cell)?;
        let candidates = recurrence.worked(view.right, cell);
        let is_base = view.right.is_base(view.shape.slot(cell));
        let labelled = |candidate: &WorkedCandidate| {
            let label = if is_base {
                "base case: ".to_owned()
            } else {
                choice_label(recurrence, candidate.choice)
            };
            Candidate {
                working: label + &candidate.working,
                is_best: candidate.is_best,
            }
        };
        let used = candidates.iter().flat_map(|candidate| &candidate.uses);
        Some(Self {
            name: view.shape.name(cell),
            indices: view.shape.indices(cell),
            place,
            value: view.format.show(&view.content(view.right, cell)),
            uses: used.filter_map(|&used| view.place_of(used)).collect(),
            candidates: candidates.iter().map(labelled).collect(),
        })
    }
}

fn choice_label(recurrence: &Recurrence<'_>, choice: usize) -> String {
    match recurrence.choice_format() {
        Some(CellFormat::Index) => format!("k = {choice}: "),
        Some(format) => format.show(&Content::Chosen(Choices::only(choice))) + " ",
        None => String::new(),
    }
}

fn picture(recurrence: &Recurrence<'_>, view: &View<'_>, path: &HashSet<Cell>) -> Picture {
    let has_arrows = matches!(view.shown, Shown::Values(_))
        && recurrence.choice_format() == Some(CellFormat::Arrow);
    view.picture(|cell, text| {
        let slot = view.shape.slot(cell);
        if has_arrows && !view.right.is_base(slot) {
            CellFormat::Arrow.write(&view.right.first_choice(slot), text);
        }
        view.format.write(&view.content(view.right, cell), text);
        if path.contains(&cell) {
            Mark::Path
        } else {
            Mark::Plain
        }
    })
}
