//! Equal answers, put together so that one decision settles them all.

use std::cmp::Reverse;

use itertools::Itertools;

use super::item::{Item, Matter};
use crate::course::overrides::{About, Decision};
use crate::text::fingerprint::fingerprint;

pub(crate) struct Case {
    /// It stays the same when the case is decided, and names nobody.
    pub(crate) id: String,
    pub(crate) decision: Option<Decision>,
    /// There is at least one.
    pub(super) items: Vec<Item>,
}

impl Case {
    /// Files first, since they may bring more answers; then part by part, the largest case first.
    pub(super) fn all(items: impl Iterator<Item = (Item, Option<Decision>)>) -> Vec<Self> {
        let groups = items.into_group_map_by(|(item, decision)| (likeness(item), decision.clone()));
        let cases = groups.into_iter().map(|((_, decision), members)| {
            let items = members.into_iter().map(|(item, _)| item).collect_vec();
            let id = fingerprint(format!("{:?}", items[0].about).as_bytes());
            Self {
                id,
                decision,
                items,
            }
        });
        let order = |case: &Self| {
            (
                case.is_optional(),
                case.items[0].target,
                Reverse(case.size()),
                case.id.clone(),
            )
        };
        cases.sorted_by_cached_key(order).collect()
    }

    pub(crate) fn matter(&self) -> &Matter {
        &self.items[0].matter
    }

    pub(crate) fn size(&self) -> usize {
        self.items.len()
    }

    /// Whether it has a mark that stands if nobody looks.
    pub(crate) fn is_optional(&self) -> bool {
        matches!(self.matter(), Matter::Answer(written) if !written.marks.waits())
    }

    pub(crate) fn waits(&self) -> bool {
        self.decision.is_none() && !self.is_optional()
    }

    /// Its students, groups or file.
    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.items.iter().map(|item| match &item.about {
            About::Mark { whose: name, .. } | About::File(name) => name.as_str(),
        })
    }

    /// It changes if a decision would be about anything but what was shown.
    pub(crate) fn stamp(&self) -> String {
        let items = self
            .items
            .iter()
            .map(|item| (&item.about, &item.fingerprint));
        fingerprint(format!("{:?} {:?}", self.decision, items.format(" ")).as_bytes())
    }
}

/// The same text may be right for one variant and wrong for another, so that must agree too.
fn likeness(item: &Item) -> String {
    match &item.matter {
        Matter::Answer(written) => format!(
            "{:?}",
            (
                item.target,
                &item.fingerprint,
                &written.variant,
                &written.context,
                written.marks.verdict
            )
        ),
        Matter::Stray { .. } | Matter::Doubt { .. } => format!("{:?}", item.about),
    }
}
