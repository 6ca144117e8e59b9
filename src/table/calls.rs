//! The work of each way to evaluate a recurrence: the plain recursion, the memoized one and the
//! table.

use std::cmp::Reverse;
use std::collections::HashSet;

use num_bigint::BigUint;
use serde::Serialize;

use super::assess::StudentTable;
use super::recurrence::Recurrence;
use super::step::Evaluation;
use super::tape::Detail;

/// Each cell's name, and the places of the cells that it looks up, which come before it. The answer
/// is last.
pub(crate) struct CallGraph(pub(crate) Vec<(String, Vec<usize>)>);

#[derive(Debug, Clone, Serialize)]
pub(crate) struct Calls {
    /// In digits, since it may have hundreds.
    pub(crate) plain: String,
    pub(crate) memoized: usize,
    pub(crate) memoized_cells: usize,
    pub(crate) table_cells: usize,
}

/// The calls that the plain recursion makes for one cell, in their order.
#[derive(Debug, Clone)]
pub(crate) struct CallTree {
    pub(crate) calls: Vec<Call>,
}

#[derive(Debug, Clone)]
pub(crate) struct Call {
    pub(crate) name: String,
    pub(crate) caller: Option<usize>,
    pub(crate) is_repeat: bool,
}

impl CallTree {
    pub(crate) fn repeats(&self) -> usize {
        self.calls.iter().filter(|call| call.is_repeat).count()
    }
}

impl Recurrence<'_> {
    /// Calls can be counted even where the values are too large for a table.
    pub(crate) fn call_graph(&self) -> CallGraph {
        let table = StudentTable::of(self, &[]).table;
        let mut evaluation = Evaluation::recording(Detail::Uses);
        let mut places = vec![None; table.values.len()];
        let uses = |evaluation: &Evaluation, places: &[Option<usize>]| {
            evaluation
                .all_uses()
                .into_iter()
                .filter_map(|slot| places[slot])
                .collect()
        };
        let mut cells = Vec::new();
        self.for_each_cell(|cell| {
            let _ = self.evaluate(cell, &table, &mut evaluation);
            cells.push((self.shape.name(cell), uses(&evaluation, &places)));
            places[self.shape.slot(cell)] = Some(cells.len() - 1);
        });
        let _ = self.evaluate_goal(&table, &mut evaluation);
        cells.push(("answer".to_owned(), uses(&evaluation, &places)));
        CallGraph(cells)
    }
}

impl CallGraph {
    /// The most telling tree that fits on a page: one with repeated calls, and then a large one.
    pub(crate) fn tree(&self) -> Option<CallTree> {
        let is_mere_name = |&root: &usize| root + 1 == self.0.len() && self.0[root].1.len() == 1;
        let roots = (0..self.0.len()).filter(|root| !is_mere_name(root));
        let trees = roots
            .filter_map(|root| self.tree_from(root))
            .filter(|tree| tree.calls.len() > 1);
        trees.min_by_key(|tree| Reverse((tree.repeats().min(2), tree.calls.len())))
    }

    /// `None` if it is too wide or too deep to draw.
    fn tree_from(&self, root: usize) -> Option<CallTree> {
        const MAX_DEPTH: usize = 5;
        /// In letters, with a gap after each leaf.
        const MAX_WIDTH: usize = 120;
        let mut calls = Vec::new();
        let mut seen = HashSet::new();
        let mut width = 0;
        let mut pending = vec![(root, None, 0)];
        while let Some((cell, caller, depth)) = pending.pop() {
            let (name, used) = &self.0[cell];
            width += if used.is_empty() { name.len() + 2 } else { 0 };
            if depth > MAX_DEPTH || width > MAX_WIDTH {
                return None;
            }
            pending.extend(
                used.iter()
                    .rev()
                    .map(|&used| (used, Some(calls.len()), depth + 1)),
            );
            calls.push(Call {
                name: name.clone(),
                caller,
                is_repeat: !seen.insert(cell),
            });
        }
        Some(CallTree { calls })
    }

    pub(crate) fn calls(&self) -> Calls {
        let needed = self.needed();
        Calls {
            plain: self.plain_calls().to_string(),
            memoized: needed.iter().sum(),
            memoized_cells: needed.len().saturating_sub(1),
            table_cells: self.0.len().saturating_sub(1),
        }
    }

    /// Each look-up is a call, and makes all the calls of its cell.
    fn plain_calls(&self) -> BigUint {
        let mut made: Vec<BigUint> = Vec::new();
        for (_, uses) in &self.0 {
            made.push(uses.iter().map(|&used| &made[used] + 1u8).sum());
        }
        made.pop().unwrap_or_default()
    }

    /// How many look-ups the answer makes, and each cell that it needs. Going backwards meets each
    /// after its callers.
    fn needed(&self) -> Vec<usize> {
        let mut is_needed = vec![false; self.0.len()];
        let mut look_ups = Vec::new();
        for (place, (_, uses)) in self.0.iter().enumerate().rev() {
            if is_needed[place] || look_ups.is_empty() {
                uses.iter().for_each(|&used| is_needed[used] = true);
                look_ups.push(uses.len());
            }
        }
        look_ups
    }
}
