//! One instance's worked solution.

use std::collections::HashSet;

use itertools::Itertools;

use super::optima::WorkedOptima;
use super::recursion::RecursionTree;
use super::table::WorkedTable;
use super::traceback::Traceback;
use crate::judge::Exercise;
use crate::model::{Design, Instance, Kind, TableId};
use crate::table::{Calls, Cell, Recurrence};

#[derive(Debug, Clone, Default)]
pub(crate) struct Worked {
    pub(crate) structure: String,
    /// In the notation. It is empty if the kind states none.
    pub(crate) recurrence: String,
    /// What its names stand for, where the statement does not say.
    names: Option<String>,
    running_time: String,
    /// Without one there is no table and no traceback.
    pub(crate) has_instance: bool,
    /// Empty if the kind has no table, or this one is too large to show.
    pub(crate) tables: Vec<WorkedTable>,
    pub(crate) traceback: Option<Traceback>,
    /// The one that is traced, or else the key.
    pub(crate) solution: String,
    pub(crate) recursion: Option<RecursionTree>,
    pub(crate) optima: Option<WorkedOptima>,
    pub(crate) calls: Option<Calls>,
}

impl Worked {
    pub(crate) fn in_general(kind: &Kind, exercise: &Exercise) -> Self {
        Self {
            structure: exercise.in_own_names(&kind.about.structure),
            recurrence: exercise.printed_key(),
            running_time: exercise.in_own_names(&exercise.design.running_time),
            recursion: RecursionTree::find(None, Some(exercise)),
            ..Self::default()
        }
    }

    /// Sentences to follow the recurrence.
    pub(crate) fn remarks(&self) -> Option<String> {
        let rate = Some(&self.running_time).filter(|rate| !rate.is_empty())?;
        let time = format!("With each cell computed once, it takes {rate} time.");
        Some(self.names.iter().chain([&time]).join(" "))
    }

    /// `exercise` is its kind under the same rules.
    pub(crate) fn of(instance: &Instance, exercise: Option<&Exercise>) -> Self {
        let small = |id| {
            instance
                .input()
                .recurrence(id)
                .filter(Recurrence::is_writable)
        };
        let main = small(TableId::Main);
        let through_table = || {
            let main = main.as_ref()?;
            Traceback::of(
                instance,
                main,
                instance.right_table(TableId::Main, main).ok()?,
            )
        };
        let traceback = Traceback::own(instance).or_else(through_table);
        let path = traceback.as_ref().map(|traceback| traceback.path.clone());
        let mut tables = worked_tables(
            instance,
            TableId::Main,
            main.as_ref(),
            &path.unwrap_or_default(),
        );
        let traceback = traceback.map(|traceback| traceback.beside(&tables));
        let side = small(TableId::Side);
        tables.extend(worked_tables(
            instance,
            TableId::Side,
            side.as_ref(),
            &HashSet::new(),
        ));
        let traced = traceback
            .as_ref()
            .map(|traceback| traceback.solution.as_str());
        let solution = traced
            .filter(|traced| !traced.is_empty())
            .unwrap_or_else(|| instance.solution());
        // An own kind's graph has only the cells that the answer needs.
        let shown = tables.first().map_or(0, |table| table.steps.len());
        let calls = instance.input().call_graph().map(|graph| graph.calls());
        let calls = calls.map(|calls| Calls {
            table_cells: calls.table_cells.max(shown),
            ..calls
        });
        let design = instance.input().design();
        Self {
            structure: instance.kind().about.structure.clone(),
            recurrence: design
                .as_ref()
                .map(Design::all_definitions)
                .unwrap_or_default(),
            names: design
                .as_ref()
                .filter(|_| exercise.is_none() && !instance.kind().is_pooled)
                .map(Design::names_in_words),
            running_time: design.map(|design| design.running_time).unwrap_or_default(),
            has_instance: true,
            tables,
            optima: WorkedOptima::of(instance, solution),
            solution: solution.to_owned(),
            traceback,
            recursion: RecursionTree::find(Some(instance), exercise),
            calls,
        }
    }
}

/// One for each part that shows this table, and could be asked.
fn worked_tables(
    instance: &Instance,
    id: TableId,
    recurrence: Option<&Recurrence<'_>>,
    path: &HashSet<Cell>,
) -> Vec<WorkedTable> {
    let Some(recurrence) = recurrence else {
        return Vec::new();
    };
    let parts = instance
        .kind()
        .numbered_parts()
        .filter(|(_, part)| part.table == Some(id) && part.style.is_table());
    parts
        .filter(|&(id, _)| instance.admits(id).is_ok())
        .filter_map(|(id, part)| {
            instance.with_view(id, |view| WorkedTable::of(part, recurrence, view, path))
        })
        .collect()
}
