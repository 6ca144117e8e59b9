//! The cells that a run has met, so that each is computed once.
//!
//! A key may fill millions, so most take 24 bytes and a place in a table of 32-bit numbers.

use std::collections::HashMap;
use std::hash::BuildHasher;

use foldhash::fast::FixedState;
use hashbrown::HashTable;
use itertools::Itertools;

use crate::formula::value::Value;
use crate::text::prose::shorten;

/// From the lowest bit: its table, its number of indices, and those. If they do not fit, it has
/// [`WIDE`] for their number, and then their place in [`Cells::wide`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Key(u64);

const TABLE_BITS: u32 = 6;
const HEAD_BITS: u32 = TABLE_BITS + 3;
const WIDE: usize = 7;

pub(super) struct Cell {
    key: Key,
    /// `None` while it is being computed.
    pub(super) value: Option<Value>,
}

#[derive(Default)]
pub(super) struct Cells {
    pub(super) all: Vec<Cell>,
    by_key: HashTable<u32>,
    wide: Vec<Vec<Value>>,
    by_values: HashMap<(usize, Vec<Value>), usize, FixedState>,
}

impl Key {
    fn new(table: usize, count: usize, rest: u64) -> Self {
        Self(rest << HEAD_BITS | (count as u64) << TABLE_BITS | table as u64)
    }

    /// What each of so many indices has.
    #[inline]
    fn bits(count: usize) -> Option<u32> {
        [27, 27, 27, 18, 13].get(count).copied()
    }

    /// For a few small whole indices, as most cells have.
    #[inline]
    fn packed(table: usize, indices: &[Value]) -> Option<Self> {
        let bits = Self::bits(indices.len())?;
        let mut rest = 0;
        for index in indices.iter().rev() {
            let raised = u64::try_from(index.integer()?.checked_add(1 << (bits - 1))?).ok()?;
            rest = rest << bits | Some(raised).filter(|raised| raised >> bits == 0)?;
        }
        Some(Self::new(table, indices.len(), rest))
    }

    #[inline]
    fn count(self) -> usize {
        (self.0 >> TABLE_BITS) as usize & WIDE
    }

    #[inline]
    fn rest(self) -> u64 {
        self.0 >> HEAD_BITS
    }
}

/// Whether a cell with these indices takes the least room.
#[inline(always)]
pub(super) fn are_small(indices: &[i64]) -> bool {
    let range = |bits: u32| -1 << (bits - 1)..1 << (bits - 1);
    Key::bits(indices.len())
        .is_some_and(|bits| indices.iter().all(|index| range(bits).contains(index)))
}

impl Cell {
    #[inline]
    pub(super) fn table(&self) -> usize {
        self.key.0 as usize % (1 << TABLE_BITS)
    }
}

impl Cells {
    /// The cell's place, and whether it is new. A recurrence has too few lines for 64 tables.
    #[inline]
    pub(super) fn find_or_add(&mut self, table: usize, indices: &[Value]) -> (usize, bool) {
        let Some(key) = Key::packed(table, indices) else {
            return self.find_or_add_wide(table, indices);
        };
        let hash = |key: Key| FixedState::default().hash_one(key);
        let key_at = |place: &u32| self.all[*place as usize].key;
        let next = self.all.len();
        let entry = self.by_key.entry(
            hash(key),
            |place| key_at(place) == key,
            |place| hash(key_at(place)),
        );
        let place = *entry.or_insert(next as u32).get() as usize;
        if place == next {
            self.all.push(Cell { key, value: None });
        }
        (place, place == next)
    }

    fn find_or_add_wide(&mut self, table: usize, indices: &[Value]) -> (usize, bool) {
        let next = self.all.len();
        let place = *self
            .by_values
            .entry((table, indices.to_vec()))
            .or_insert(next);
        if place == next {
            self.all.push(Cell {
                key: Key::new(table, WIDE, self.wide.len() as u64),
                value: None,
            });
            self.wide.push(indices.to_vec());
        }
        (place, place == next)
    }

    #[inline]
    pub(super) fn count_of_indices(&self, cell: usize) -> usize {
        match self.all[cell].key {
            key if key.count() == WIDE => self.wide[key.rest() as usize].len(),
            key => key.count(),
        }
    }

    #[inline]
    pub(super) fn index(&self, cell: usize, place: usize) -> Value {
        let key = self.all[cell].key;
        match Key::bits(key.count()) {
            Some(bits) => {
                let raised = (key.rest() >> (bits * place as u32)) % (1 << bits);
                Value::Integer(raised as i64 - (1 << (bits - 1)))
            }
            None => self.wide[key.rest() as usize][place].clone(),
        }
    }

    #[inline]
    pub(super) fn indices(&self, cell: usize) -> impl Iterator<Item = Value> {
        (0..self.count_of_indices(cell)).map(move |place| self.index(cell, place))
    }

    /// What they take, counted in cells with small indices.
    #[inline]
    pub(super) fn room(&self) -> usize {
        self.all.len() + 12 * self.wide.len()
    }

    /// The table, the indices and the value of each that is done.
    pub(super) fn computed(&self) -> impl Iterator<Item = (usize, Vec<Value>, &Value)> {
        let cells = self.all.iter().enumerate();
        cells.filter_map(|(place, cell)| {
            Some((
                cell.table(),
                self.indices(place).collect(),
                cell.value.as_ref()?,
            ))
        })
    }
}

pub(super) fn cell_name(table: &str, indices: &[Value]) -> String {
    match indices {
        [] => table.to_owned(),
        _ => format!("{table}[{}]", shorten(&indices.iter().join(","), 60)),
    }
}
