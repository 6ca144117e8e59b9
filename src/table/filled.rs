//! What the cells of a table hold.

use crate::notation::cell::Content;
use crate::notation::choices::Choices;
use crate::notation::entry::Entry;

/// By [`Shape::slot`](super::Shape::slot).
#[derive(Debug, Clone, Default)]
pub(crate) struct Filled {
    pub(crate) values: Vec<Entry>,
    /// Each cell's best choices; empty unless they can be asked.
    pub(crate) choices: Vec<Choices>,
    pub(super) states: Vec<State>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum State {
    /// Not yet filled, or below the diagonal of a triangle. Its value is 0.
    Empty,
    Base,
    Computed,
}

impl Filled {
    pub(super) fn empty(slots: usize, keeps_choices: bool) -> Self {
        Self {
            values: vec![Entry::ZERO; slots],
            choices: vec![Choices::default(); if keeps_choices { slots } else { 0 }],
            states: vec![State::Empty; slots],
        }
    }

    #[inline]
    pub(crate) fn is_base(&self, slot: usize) -> bool {
        self.states[slot] == State::Base
    }

    /// The choice that the lectures take in a slot.
    #[inline]
    pub(crate) fn first_choice(&self, slot: usize) -> Content {
        let first = self.choices.get(slot).and_then(Choices::first);
        first.map_or(Content::Blank, |choice| {
            Content::Chosen(Choices::only(choice))
        })
    }

    /// The table with the written choices in place of its own.
    pub(crate) fn with_choices(&self, written: &[Content]) -> Self {
        let mut table = self.clone();
        for (choices, content) in table.choices.iter_mut().zip(written) {
            if let Content::Chosen(chosen) = content {
                choices.clone_from(chosen);
            }
        }
        table
    }
}
