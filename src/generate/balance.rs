//! What makes the variants of `schema = 2` differ in their answers, and take about equal work.

use itertools::Itertools;

use crate::model::{Form, Instance, PartId, TableId};
use crate::notation::value::{Value, ValueType};

/// What the instances of one generator are usually like.
#[derive(Default)]
pub(super) struct Balance {
    /// The median number of cells in the main table.
    cells: Option<usize>,
    /// The answers that over two in five instances share.
    common: Vec<(PartId, Value)>,
}

fn cells(instance: &Instance) -> Option<usize> {
    Some(instance.input().recurrence(TableId::Main)?.shape.slots())
}

impl Balance {
    pub(super) fn of(samples: &[Instance]) -> Self {
        let Some(first) = samples.first() else {
            return Self::default();
        };
        let numbers = first.kind().numbered_parts().filter(|(id, part)| {
            matches!(part.form, Form::Number | Form::Optimum(_))
                && part.value_type() != Some(ValueType::Truth)
                && first.admits(*id).is_ok()
        });
        let common = |(id, _): (PartId, _)| {
            let counts = samples.iter().map(|sample| sample.value(id)).counts();
            let (value, _) = samples
                .iter()
                .map(|sample| sample.value(id))
                .map(|value| (value, counts[value]))
                .max_by_key(|&(_, times)| times)
                .filter(|&(_, times)| 5 * times > 2 * samples.len())?;
            Some((id, value.clone()))
        };
        Self {
            cells: samples
                .iter()
                .filter_map(cells)
                .sorted()
                .nth(samples.len() / 2),
            common: numbers.filter_map(common).collect(),
        }
    }

    /// Whether its table is over a fifth smaller or a quarter larger than the usual one.
    pub(super) fn is_uneven(&self, instance: &Instance) -> bool {
        self.cells
            .zip(cells(instance))
            .is_some_and(|(usual, own)| 5 * own < 4 * usual || 4 * own > 5 * usual)
    }

    pub(super) fn has_common_answers(&self) -> bool {
        !self.common.is_empty()
    }

    /// How many of its answers are common ones.
    pub(super) fn common_answers(&self, instance: &Instance) -> usize {
        self.common
            .iter()
            .filter(|(part, value)| instance.value(*part) == value)
            .count()
    }
}
