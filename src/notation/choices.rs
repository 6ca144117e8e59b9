//! The options that a cell of a table takes.

use std::collections::BTreeSet;
use std::sync::Arc;

/// The arrows of a two-string table, numbered in the order that the lectures break ties.
pub(crate) mod arrow {
    pub(crate) const DIAGONAL: usize = 0;
    pub(crate) const UP: usize = 1;
    pub(crate) const LEFT: usize = 2;
    pub(crate) const SIGNS: [char; 3] = ['↖', '↑', '←'];
}

/// A set of a cell's options, by their numbers. Those that tables usually have take no allocation.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Choices {
    /// A bit for each number below [`Self::SMALL`].
    small: u64,
    /// The others, if there are any.
    large: Option<Arc<BTreeSet<usize>>>,
}

impl Choices {
    const SMALL: usize = u64::BITS as usize;

    #[inline]
    pub(crate) fn only(choice: usize) -> Self {
        Self::from_iter([choice])
    }

    #[inline(always)]
    fn insert(&mut self, choice: usize) {
        if choice < Self::SMALL {
            self.small |= 1 << choice;
        } else {
            self.insert_large(choice);
        }
    }

    #[cold]
    fn insert_large(&mut self, choice: usize) {
        Arc::make_mut(self.large.get_or_insert_default()).insert(choice);
    }

    fn large(&self) -> impl Iterator<Item = usize> {
        self.large.as_deref().into_iter().flatten().copied()
    }

    #[inline]
    pub(crate) fn contains(&self, choice: usize) -> bool {
        if choice < Self::SMALL {
            self.small >> choice & 1 == 1
        } else {
            self.large
                .as_ref()
                .is_some_and(|large| large.contains(&choice))
        }
    }

    #[inline]
    pub(crate) fn is_within(&self, other: &Self) -> bool {
        let has_large = || self.large().all(|choice| other.contains(choice));
        self.small & !other.small == 0 && (self.large.is_none() || has_large())
    }

    pub(crate) fn len(&self) -> usize {
        self.small.count_ones() as usize + self.large().count()
    }

    /// The choice that the lectures' tie rule takes.
    #[inline]
    pub(crate) fn first(&self) -> Option<usize> {
        match self.small {
            0 => self.large().next(),
            bits => Some(bits.trailing_zeros() as usize),
        }
    }

    /// In ascending order.
    pub(crate) fn iter(&self) -> impl Iterator<Item = usize> {
        let without_lowest = |&bits: &u64| Some(bits & bits.checked_sub(1)?);
        let remainders =
            std::iter::successors(Some(self.small), without_lowest).take_while(|&bits| bits != 0);
        remainders
            .map(|bits| bits.trailing_zeros() as usize)
            .chain(self.large())
    }

    /// The arrows as they point in the transposed table.
    pub(crate) fn mirrored(&self) -> Self {
        let mirror = |choice| match choice {
            arrow::UP => arrow::LEFT,
            arrow::LEFT => arrow::UP,
            other => other,
        };
        self.iter().map(mirror).collect()
    }
}

impl FromIterator<usize> for Choices {
    #[inline]
    fn from_iter<I: IntoIterator<Item = usize>>(choices: I) -> Self {
        let mut set = Self::default();
        choices.into_iter().for_each(|choice| set.insert(choice));
        set
    }
}
