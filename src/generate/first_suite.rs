//! The tests of `schema = 1`: named families, and small instances picked to defeat the wrong
//! methods.
//!
//! The tests go round a fixed list of slots, lap after lap. Released sets depend on every choice
//! here.

use std::collections::HashSet;

use itertools::Itertools;

use super::generator::Generator;
use super::test::{Drawn, Test, family_name, numbered};
use super::traps::outcomes;
use crate::model::{Family, Instance, MethodId, PartId, RandomSource, Size, Stream};

/// The largest size at which instances are searched for, and at which a test counts as small.
const SMALL: usize = 14;

/// In later laps a tricky slot is not worth a search.
const SEARCHED_LAPS: usize = 3;

/// What one test of a lap is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Slot {
    FullSize,
    Tricky,
    Smallest,
    Small,
    Of(Family),
}

impl Slot {
    fn name(self) -> &'static str {
        match self {
            Self::FullSize => "full-size",
            Self::Tricky => "tricky",
            Self::Smallest => "smallest",
            Self::Small => "small",
            Self::Of(family) => family_name(family),
        }
    }
}

/// A wrong program that a test fails.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Catch {
    Method(MethodId, PartId),
    /// One that never answers "none".
    NeverNone,
}

/// A suite while it is being drawn.
struct Suite<'a> {
    generator: &'a Generator,
    stream: Stream,
    /// The hashes of the inputs so far.
    seen: HashSet<blake3::Hash>,
    caught: HashSet<Catch>,
}

pub(super) fn tests(generator: &Generator, stream: Stream, count: usize) -> Vec<Test> {
    let mut suite = Suite {
        generator,
        stream,
        seen: HashSet::new(),
        caught: HashSet::new(),
    };
    let lap = lap(generator);
    let draw = |(number, &slot): (usize, &Slot)| Drawn {
        family: slot.name(),
        is_last: slot == Slot::FullSize,
        instance: suite.draw_unseen(slot, number / lap.len()),
    };
    numbered(
        lap.iter()
            .cycle()
            .take(count)
            .enumerate()
            .map(draw)
            .collect(),
    )
}

/// The most telling slots come first, since a suite may have only a few tests.
fn lap(generator: &Generator) -> Vec<Slot> {
    let mut families = generator
        .kind
        .drawing
        .families
        .iter()
        .copied()
        .map(Slot::Of);
    let mut lap = vec![Slot::FullSize, Slot::Tricky, Slot::Smallest];
    lap.extend(families.next());
    lap.push(Slot::Tricky);
    lap.extend(families);
    lap.extend([Slot::Of(Family::Random), Slot::Tricky, Slot::Small]);
    lap
}

impl Suite<'_> {
    /// A repeated test tells nothing new, though small sizes may leave no choice.
    fn draw_unseen(&mut self, slot: Slot, lap: usize) -> Instance {
        const RETRIES: usize = 5;
        for retry in 0..RETRIES {
            let instance = self.draw(slot, lap, retry);
            if self.seen.insert(blake3::hash(instance.stdin().as_bytes())) {
                return instance;
            }
        }
        self.draw(slot, lap, RETRIES)
    }

    fn draw(&mut self, slot: Slot, lap: usize, retry: usize) -> Instance {
        let least = self.generator.settings.least_size;
        let full = self.generator.size();
        // Each lap and each retry allows sizes further from the slot's own.
        let slack = lap + retry;
        match slot {
            Slot::Tricky if lap < SEARCHED_LAPS => self.trickiest(),
            Slot::Small | Slot::Tricky => self.draw_between(2, SMALL, Family::Random),
            Slot::FullSize => self.draw_between(full - slack.min(full / 10), full, Family::Random),
            Slot::Smallest => {
                self.draw_between(least + slack.min(1), least + slack.min(3), Family::Random)
            }
            Slot::Of(Family::Random) => self.draw_between(full / 4, full, Family::Random),
            Slot::Of(family) => self.draw_between(if slack == 0 { full } else { 2 }, full, family),
        }
    }

    fn draw_between(&mut self, least: usize, most: usize, family: Family) -> Instance {
        let settings = &self.generator.settings;
        let least = least.clamp(settings.least_size, settings.size);
        let most = most.clamp(settings.least_size, settings.size);
        let size = least + self.stream.below((most - least) as u64 + 1) as usize;
        self.generator
            .draw(&mut self.stream, Size::Exactly(size), family)
    }

    /// Of some small instances, the first that catches the most that is not yet caught.
    fn trickiest(&mut self) -> Instance {
        const CANDIDATES: usize = 120;
        let mut best = self.candidate(0);
        let mut most = self.worth(&best);
        for number in 1..CANDIDATES {
            let candidate = self.candidate(number);
            let worth = self.worth(&candidate);
            if worth > most {
                best = candidate;
                most = worth;
            }
        }
        self.caught.extend(catches(&best));
        best
    }

    /// The kind's families take turns with a little over as many random draws.
    fn candidate(&mut self, number: usize) -> Instance {
        let families = &self.generator.kind.drawing.families;
        let family = families.get(number % (2 * families.len() + 1));
        self.draw_between(3, SMALL, family.copied().unwrap_or(Family::Random))
    }

    /// Its new catches, and then all of them.
    fn worth(&self, instance: &Instance) -> (usize, usize) {
        let catches = catches(instance);
        let new = catches.iter().filter(|catch| !self.caught.contains(catch));
        (new.count(), catches.len())
    }
}

fn catches(instance: &Instance) -> Vec<Catch> {
    let failed = outcomes(instance)
        .into_iter()
        .filter(|outcome| outcome.is_wrong);
    let mut catches = failed
        .map(|outcome| Catch::Method(outcome.method, outcome.part))
        .collect_vec();
    if instance.solver().is_some() && instance.optimum().is_none() {
        catches.push(Catch::NeverNone);
    }
    catches
}
