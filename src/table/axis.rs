//! One index of a table: its range, and what its places are called.

use std::borrow::Cow;
use std::fmt::{self, Display};
use std::ops::RangeInclusive;

use itertools::Itertools;

use super::labels::Labels;

/// The symbol of a table or of an index. A built-in kind's costs no allocation.
pub(super) type Name = Cow<'static, str>;

/// One index of a table.
#[derive(Debug, Clone)]
pub(crate) struct Axis {
    pub(crate) name: Name,
    pub(crate) first: usize,
    pub(crate) len: usize,
    /// What the last indices stand for, such as a string's characters.
    labels: Labels,
    /// Whether the labels are names, by which people call the indices.
    pub(super) is_named: bool,
    /// Words for what it indexes, which tell it from the other axis.
    pub(super) roles: &'static str,
}

impl Axis {
    /// Labels serve people, so an axis too long to write by hand gets none.
    const MAX_LABELS: usize = 2_500;

    pub(crate) fn new(name: impl Into<Name>, indices: RangeInclusive<usize>) -> Self {
        let (first, last) = indices.into_inner();
        let len = last.saturating_add(1).saturating_sub(first);
        Self {
            name: name.into(),
            first,
            len,
            labels: Labels::default(),
            is_named: false,
            roles: "",
        }
    }

    pub(crate) fn labelled(mut self, labels: impl IntoIterator<Item = impl Display>) -> Self {
        if self.len <= Self::MAX_LABELS {
            self.labels = labels.into_iter().collect();
        }
        self
    }

    pub(crate) fn named(self, names: &[String]) -> Self {
        Self {
            is_named: !names.is_empty(),
            ..self.labelled(names)
        }
    }

    pub(crate) fn with_roles(self, roles: &'static str) -> Self {
        Self { roles, ..self }
    }

    /// The index as people call it.
    pub(crate) fn show(&self, index: usize) -> String {
        self.label(index)
            .filter(|_| self.is_named)
            .map_or_else(|| index.to_string(), str::to_owned)
    }

    /// Whether it is the first or the last index, and has no label.
    #[inline]
    pub(super) fn is_bare_edge(&self, index: usize) -> bool {
        (index == self.first || index + 1 == self.indices().end) && self.label(index).is_none()
    }

    /// The index whose name stands in a text such as `t`, `d[t]`, `t.d` or `to t`.
    pub(super) fn find_name(&self, text: &str) -> Option<usize> {
        let owner = text.split_once('.').map_or(text, |(owner, _)| owner);
        let last = owner
            .rsplit(|c: char| !c.is_alphanumeric())
            .find(|piece| !piece.is_empty());
        self.find_label(last.filter(|_| self.is_named)?)
    }

    #[inline]
    pub(crate) fn indices(&self) -> std::ops::Range<usize> {
        self.first..self.first + self.len
    }

    #[inline]
    pub(crate) fn label(&self, index: usize) -> Option<&str> {
        self.labels.get(self.place_of_label(index)?)
    }

    /// The prefix that ends at this index, where the labels are a string's characters.
    pub(super) fn labels_up_to(&self, index: usize) -> Option<&str> {
        self.labels.up_to(self.place_of_label(index)?)
    }

    #[inline]
    fn place_of_label(&self, index: usize) -> Option<usize> {
        self.labels
            .len()
            .checked_sub(self.indices().end.checked_sub(index)?)
    }

    /// For the table that is worked from the other end. Labels stay only if every index has one.
    pub(super) fn reversed(&self) -> Self {
        let indices = self
            .indices()
            .rev()
            .filter(|_| self.labels.len() == self.len);
        Self {
            labels: indices.filter_map(|index| self.label(index)).collect(),
            ..self.clone()
        }
    }

    pub(crate) fn has_labels(&self) -> bool {
        self.labels.len() > 0
    }

    /// The index that a text names: by its number, or by a label that no other index has.
    pub(super) fn find(&self, text: &str) -> Option<usize> {
        let text = text.trim_end_matches(':');
        match text.parse() {
            Ok(index) => self.indices().contains(&index).then_some(index),
            Err(_) => self.find_label(text).or_else(|| self.find_name(text)),
        }
    }

    pub(super) fn find_label(&self, text: &str) -> Option<usize> {
        let has_it = |&index: &usize| {
            self.label(index)
                .is_some_and(|label| label.eq_ignore_ascii_case(text))
        };
        self.indices()
            .rev()
            .take(self.labels.len())
            .filter(has_it)
            .exactly_one()
            .ok()
    }

    /// The index, and its label unless that could be taken for the grid's own punctuation.
    pub(crate) fn header(&self, index: usize) -> impl Display {
        let is_plain = |label: &&str| {
            !label.trim().is_empty()
                && label
                    .chars()
                    .all(|c| c.is_alphanumeric() || " -=×".contains(c))
        };
        let label = self.label(index).filter(is_plain);
        fmt::from_fn(move |f| match label {
            Some(label) => write!(f, "{index}: {label}"),
            None => index.fmt(f),
        })
    }
}
