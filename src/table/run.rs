//! The indices of one axis, in the order in which a student has written them.

use std::ops::Range;
use std::rc::Rc;

use itertools::{Itertools, iproduct};

use super::axis::Axis;
use crate::notation::grid::Row;

#[derive(Debug, Clone)]
pub(super) struct Run {
    pub(super) indices: Range<usize>,
    pub(super) order: Order,
    /// Whether it stops before the last cell that is asked for.
    pub(super) is_short: bool,
}

/// Only headers can show an order that is not ascending.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Order {
    Ascending,
    Descending,
    Listed(Rc<[usize]>),
}

impl Run {
    /// Those that take in all of `core`. Base cases at either edge may be left out, and programs
    /// print an unused index 0.
    pub(super) fn usual(
        axis: Option<&Axis>,
        core: &Range<usize>,
    ) -> impl Iterator<Item = Self> + Clone + use<> {
        let whole = axis.map_or(0..1, Axis::indices);
        let ends = core.end.max(whole.end.saturating_sub(1))..=whole.end;
        iproduct!(starts(&whole, core), ends).map(|(start, end)| Self::ascending(start..end, false))
    }

    /// The others: in another order, or unfinished with one of these lengths. `headers` are the
    /// lines that could say the order.
    pub(super) fn unusual(
        axis: &Axis,
        core: &Range<usize>,
        lengths: Range<usize>,
        headers: &[Row<'_>],
    ) -> Vec<Self> {
        let descending = Self::usual(Some(axis), core).map(|run| Self {
            order: Order::Descending,
            ..run
        });
        let listed = headers.iter().filter_map(|line| Self::listed(axis, line));
        let short = iproduct!(starts(&axis.indices(), core), lengths)
            .map(|(start, length)| Self::ascending(start..start + length, true))
            .filter(|run| {
                run.indices.start >= axis.first
                    && (core.start + 1..core.end).contains(&run.indices.end)
            });
        let both_ways = |run: Self| {
            [
                run.clone(),
                Self {
                    order: Order::Descending,
                    ..run
                },
            ]
        };
        descending
            .chain(listed)
            .chain(short.flat_map(both_ways))
            .collect()
    }

    fn ascending(indices: Range<usize>, is_short: bool) -> Self {
        Self {
            indices,
            order: Order::Ascending,
            is_short,
        }
    }

    /// The order of a line's last tokens, if they name each index once.
    fn listed(axis: &Axis, line: &Row<'_>) -> Option<Self> {
        let tokens = &line[line.len().checked_sub(axis.len)?..];
        let order: Vec<usize> = tokens
            .iter()
            .map(|token| axis.find(token.text))
            .collect::<Option<_>>()?;
        let is_new = order.iter().all_unique() && !order.is_sorted();
        is_new.then(|| Self {
            order: Order::Listed(order.into()),
            ..Self::ascending(axis.indices(), false)
        })
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.indices.len()
    }

    #[inline]
    pub(super) fn iter(
        &self,
    ) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator + Clone {
        (0..self.len()).map(|place| match &self.order {
            Order::Ascending => self.indices.start + place,
            Order::Descending => self.indices.end - 1 - place,
            Order::Listed(indices) => indices[place],
        })
    }

    pub(super) fn is_usual(&self) -> bool {
        self.order == Order::Ascending && !self.is_short
    }
}

fn starts(
    whole: &Range<usize>,
    core: &Range<usize>,
) -> impl Iterator<Item = usize> + Clone + use<> {
    (whole.start.saturating_sub(1)..=core.start.min(whole.start + 2)).rev()
}
