//! What a rule sees while it computes one cell: a look-up, and a place to offer its candidates.

use std::ops::{Add, Mul};

use super::shape::{Cell, Shape};
use crate::notation::entry::Entry;

/// A number within a rule. It remembers which cells it came from and, when explaining, how.
#[derive(Debug, Clone, Default)]
pub(crate) struct Term {
    pub(crate) value: Entry,
    /// The slots of the cells that it uses, plus one; 0 where there is none. No rule uses more than two.
    uses: [u32; 2],
    pub(crate) spelling: Option<Box<Spelling>>,
}

/// A term in symbols and in numbers: "m[2,2] + 35×15" and "0 + 35×15".
#[derive(Debug, Clone)]
pub(crate) struct Spelling {
    pub(crate) symbols: String,
    pub(crate) numbers: String,
}

impl Term {
    pub(crate) fn uses(&self) -> impl DoubleEndedIterator<Item = usize> + use<> {
        self.uses.into_iter().filter_map(|slot| (slot as usize).checked_sub(1))
    }

    pub(crate) fn min(self, other: impl Into<Self>) -> Self {
        self.combine(other.into(), Entry::min, |a, b| format!("min({a}, {b})"))
    }

    pub(crate) fn max(self, other: impl Into<Self>) -> Self {
        self.combine(other.into(), Entry::max, |a, b| format!("max({a}, {b})"))
    }

    /// `value` if this term is true, and otherwise infinity.
    pub(crate) fn then(self, value: impl Into<Self>) -> Self {
        let choose = |truth, value| if truth == Entry::ZERO { Entry::INFINITE } else { value };
        self.combine(value.into(), choose, |truth, value| format!("{value} if {truth}"))
    }

    /// The same term with its finite value changed, as by overflow.
    pub(crate) fn map(mut self, change: impl Fn(i128) -> i128) -> Self {
        self.value = self.value.finite().map_or(self.value, |value| change(value).into());
        self
    }

    #[inline(always)]
    fn combine(
        self,
        other: Self,
        apply: impl Fn(Entry, Entry) -> Entry,
        spell: fn(&str, &str) -> String,
    ) -> Self {
        let uses = match self.uses {
            [0, _] => other.uses,
            [first, 0] => [first, other.uses[0]],
            both => both,
        };
        let value = apply(self.value, other.value);
        let spelling = match (self.spelling, other.spelling) {
            (None, None) => None,
            (first, second) => Some(Self::spell_both([(self.value, first), (other.value, second)], spell)),
        };
        Self { value, uses, spelling }
    }

    #[cold]
    #[inline(never)]
    fn spell_both(
        terms: [(Entry, Option<Box<Spelling>>); 2],
        spell: fn(&str, &str) -> String,
    ) -> Box<Spelling> {
        let [a, b] = terms.map(|(value, spelling)| Self { value, spelling, ..Self::default() }.spelt());
        Box::new(Spelling { symbols: spell(&a.symbols, &b.symbols), numbers: spell(&a.numbers, &b.numbers) })
    }

    pub(crate) fn spelt(&self) -> Spelling {
        let plain = || Spelling { symbols: self.value.to_string(), numbers: self.value.to_string() };
        self.spelling.as_deref().cloned().unwrap_or_else(plain)
    }
}

impl<T: Into<Entry>> From<T> for Term {
    #[inline]
    fn from(value: T) -> Self {
        Self { value: value.into(), uses: [0; 2], spelling: None }
    }
}

impl<T: Into<Term>> Add<T> for Term {
    type Output = Self;

    #[inline]
    fn add(self, other: T) -> Self {
        self.combine(other.into(), Entry::plus, |a, b| match b.strip_prefix('-') {
            Some(magnitude) => format!("{a} - {magnitude}"),
            None => format!("{a} + {b}"),
        })
    }
}

impl<T: Into<Term>> Mul<T> for Term {
    type Output = Self;

    #[inline]
    fn mul(self, other: T) -> Self {
        self.combine(other.into(), Entry::times, |a, b| format!("{a}×{b}"))
    }
}

/// One option for a cell. Of equally good ones, the lectures take the first.
#[derive(Debug, Clone)]
pub(crate) struct Candidate {
    pub(crate) choice: usize,
    pub(crate) term: Term,
}

/// The computation of one cell.
pub(crate) struct Step<'a> {
    shape: &'a Shape,
    values: &'a [Entry],
    explains: bool,
    pub(super) candidates: &'a mut Vec<Candidate>,
    pub(super) is_base: bool,
}

impl<'a> Step<'a> {
    pub(super) fn new(
        shape: &'a Shape,
        values: &'a [Entry],
        candidates: &'a mut Vec<Candidate>,
        explains: bool,
    ) -> Self {
        candidates.clear();
        Self { shape, values, explains, candidates, is_base: false }
    }

    /// Looks up a cell of a table with one index.
    #[inline]
    pub(crate) fn item(&self, index: usize) -> Term {
        self.in_layer(0, 0, index)
    }

    /// Looks up a cell of a grid.
    #[inline]
    pub(crate) fn at(&self, row: usize, column: usize) -> Term {
        self.in_layer(0, row, column)
    }

    /// Looks up a cell of a stage or a companion table.
    #[inline(always)]
    pub(crate) fn in_layer(&self, layer: usize, row: usize, column: usize) -> Term {
        let cell = Cell { layer, row, column };
        let slot = self.shape.slot(cell);
        let value = self.values[slot];
        let spelling = self.explains.then(|| self.spell(cell, value));
        Term { value, uses: [slot as u32 + 1, 0], spelling }
    }

    #[cold]
    #[inline(never)]
    fn spell(&self, cell: Cell, value: Entry) -> Box<Spelling> {
        Box::new(Spelling { symbols: self.shape.name(cell), numbers: value.to_string() })
    }

    /// A number of the instance, which worked steps show apart from those that it is combined with.
    #[inline]
    pub(crate) fn number(&self, value: impl Into<Entry>) -> Term {
        let mut term = Term::from(value.into());
        term.spelling = self.explains.then(|| Box::new(term.spelt()));
        term
    }

    /// Makes this a base case, which a student may leave out.
    pub(crate) fn base(&mut self, value: impl Into<Entry>) {
        self.is_base = true;
        self.offer(0, value.into());
    }

    #[inline]
    pub(crate) fn offer(&mut self, choice: usize, term: impl Into<Term>) {
        self.candidates.push(Candidate { choice, term: term.into() });
    }
}
