//! Cells in dense rows, which grow towards the indices that a run asks for.
//!
//! Each table is a tree of rows, with a level for each index. So a triangle takes no more room than
//! its cells, and no bounds need be known beforehand.

use super::scalar::{Scalar, Sort};
use crate::formula::value::Value;

/// A cell's state, or the number of the row for the next index. A new one is 0.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Slot(i64);

#[derive(Default)]
struct Row {
    first: i64,
    slots: Vec<i64>,
}

/// Where a cell is, however its row grows.
#[derive(Clone, Copy)]
pub(super) struct Address {
    row: usize,
    index: i64,
}

pub(in crate::formula::run) struct Store {
    /// The roots of the tables come first.
    rows: Vec<Row>,
    cells: usize,
    /// How many more slots the rows may take. Each cell earns some, so a sparse table runs out.
    allowance: usize,
}

const SLOTS_PER_CELL: usize = 4;
const LEAST_ROW: i64 = 16;

impl Slot {
    pub(super) const EMPTY: Self = Self(0);
    pub(super) const UNDER_WAY: Self = Self(1);
    /// The two bits below it hold the sort, and those above it the number.
    const DONE: i64 = 4;

    #[inline(always)]
    pub(super) fn holding(Scalar { number, sort }: Scalar) -> Option<Self> {
        Some(Self(
            number.checked_mul(2 * Self::DONE)? | Self::DONE | sort as i64,
        ))
    }

    #[inline(always)]
    pub(super) fn scalar(self) -> Option<Scalar> {
        let sort = match self.0 & 3 {
            0 => Sort::Integer,
            1 => Sort::Truth,
            2 => Sort::Character,
            _ => Sort::Infinite,
        };
        (self.0 & Self::DONE != 0).then_some(Scalar::new(self.0 >> 3, sort))
    }
}

impl Row {
    #[inline(always)]
    fn place(&self, index: i64) -> Option<usize> {
        let place = usize::try_from(index.wrapping_sub(self.first) as u64).ok()?;
        (place < self.slots.len()).then_some(place)
    }

    /// Takes in an index, and at least doubles. Says how many slots it gained.
    #[cold]
    fn grow(&mut self, index: i64, most: usize) -> Option<usize> {
        let length = self.slots.len() as i64;
        let end = self.first + length;
        let (first, end) = match index < self.first {
            _ if length == 0 => (index - LEAST_ROW / 2, index + LEAST_ROW / 2),
            true => (index.min(self.first - length), end),
            false => (self.first, (index + 1).max(end + length)),
        };
        let gained = Some((end - first - length) as usize).filter(|&gained| gained <= most)?;
        let mut slots = vec![0; self.slots.len() + gained];
        let shift = if length == 0 {
            0
        } else {
            (self.first - first) as usize
        };
        slots[shift..][..self.slots.len()].copy_from_slice(&self.slots);
        *self = Self { first, slots };
        Some(gained)
    }
}

impl Store {
    pub(super) fn new(tables: usize, allowance: usize) -> Self {
        Self {
            rows: (0..tables).map(|_| Row::default()).collect(),
            cells: 0,
            allowance,
        }
    }

    pub(in crate::formula::run) fn cells(&self) -> usize {
        self.cells
    }

    /// A table with no indices has its one cell at 0.
    #[inline(always)]
    pub(super) fn get(&self, table: usize, indices: &[i64]) -> Slot {
        let find = || {
            let (&last, outer) = indices.split_last().unwrap_or((&0, &[]));
            let mut row = &self.rows[table];
            for &index in outer {
                let next = row.slots[row.place(index)?] as usize;
                row = self.rows.get(next).filter(|_| next != 0)?;
            }
            Some(Slot(row.slots[row.place(last)?]))
        };
        find().unwrap_or(Slot::EMPTY)
    }

    pub(in crate::formula::run) fn value(&self, table: usize, indices: &[Value]) -> Option<Value> {
        let indices: Vec<i64> = indices.iter().map(Value::integer).collect::<Option<_>>()?;
        Some(self.get(table, &indices).scalar()?.value())
    }

    /// Marks a new cell as under way. Its indices must be small. `None` if the table is too sparse.
    #[inline(always)]
    pub(super) fn begin(&mut self, table: usize, indices: &[i64]) -> Option<Address> {
        self.cells += 1;
        self.allowance += SLOTS_PER_CELL;
        let (&last, outer) = indices.split_last().unwrap_or((&0, &[]));
        let mut row = table;
        for &index in outer {
            let fresh = self.rows.len();
            let next = self.slot(Address { row, index })?;
            if *next == 0 {
                *next = fresh as i64;
            }
            row = *next as usize;
            if row == fresh {
                self.rows.push(Row::default());
            }
        }
        let address = Address { row, index: last };
        self.set(address, Slot::UNDER_WAY).map(|()| address)
    }

    #[inline(always)]
    pub(super) fn set(&mut self, address: Address, content: Slot) -> Option<()> {
        self.slot(address).map(|slot| *slot = content.0)
    }

    #[inline(always)]
    fn slot(&mut self, Address { row, index }: Address) -> Option<&mut i64> {
        let row = &mut self.rows[row];
        if row.place(index).is_none() {
            self.allowance -= row.grow(index, self.allowance)?;
        }
        row.place(index).map(|place| &mut row.slots[place])
    }
}
