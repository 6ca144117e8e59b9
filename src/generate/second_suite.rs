//! The tests of `schema = 2`. Small ones are chosen by what they catch, and large ones by their
//! family and their outcome. Released sets depend on every choice here.

use std::cmp::Reverse;
use std::collections::HashSet;

use itertools::Itertools;

use super::generator::Generator;
use super::survey::{Known, Survey};
use super::test::{Drawn, family_name};
use super::traps::is_solved;
use crate::model::{Family, Instance, PartRole, Size, Stream};

/// How many secret candidates each small test is chosen from.
const RIVALS: usize = 12;

/// They are tried on so many of the rarest defects. Common ones are caught in passing.
const SOUGHT: usize = 20;

/// In the order that they are filled.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Slot {
    Smallest,
    Tricky,
    /// Tricky while a defect is uncaught, and otherwise a family's.
    Spare,
    /// Between the small tests and the large ones.
    Medium,
    FullSize,
    WorstCase,
    /// The next of the kind's families.
    Family,
}

/// The most telling come first, since a suite may have only a few tests.
const LAP: [Slot; 20] = {
    use Slot::*;
    [
        FullSize, Tricky, WorstCase, Tricky, Family, Smallest, Tricky, Family, Tricky, Tricky,
        Family, Tricky, Family, Tricky, Medium, Tricky, FullSize, Spare, Spare, Spare,
    ]
};

struct Suite<'a> {
    survey: &'a Survey<'a>,
    generator: &'a Generator,
    stream: Stream,
    seen: HashSet<blake3::Hash>,
    /// The rarest first.
    uncaught: Vec<&'a Known>,
    tricky_slots_left: usize,
    /// How many have been drawn of each.
    candidates: usize,
    families: usize,
    large_ones: usize,
}

/// The small ones come first.
pub(super) fn draws<'a>(
    survey: &'a Survey<'a>,
    stream: Stream,
    count: usize,
) -> impl Iterator<Item = Drawn> {
    let slots = LAP.into_iter().cycle().take(count).sorted();
    let mut suite = Suite {
        survey,
        generator: survey.generator,
        stream,
        seen: HashSet::new(),
        uncaught: survey
            .defects
            .iter()
            .sorted_by_key(|known| Reverse(known.weight))
            .collect(),
        tricky_slots_left: slots.clone().filter(|&slot| slot == Slot::Tricky).count(),
        candidates: 0,
        families: 0,
        large_ones: 0,
    };
    slots.map(move |slot| suite.fill(slot))
}

fn hash(instance: &Instance) -> blake3::Hash {
    blake3::hash(instance.stdin().as_bytes())
}

/// The places of candidates of the survey that together catch all of these, the most telling first.
fn cover(mut uncaught: Vec<&Known>) -> Vec<usize> {
    let mut chosen = Vec::new();
    loop {
        let catches = uncaught
            .iter()
            .flat_map(|known| known.witnesses.iter().map(|&place| (place, known.weight)));
        let worths = catches.into_grouping_map().sum();
        let Some((best, _)) = worths
            .into_iter()
            .max_by_key(|&(place, worth)| (worth, place))
        else {
            return chosen;
        };
        uncaught.retain(|known| !known.witnesses.contains(&best));
        chosen.push(best);
    }
}

impl Suite<'_> {
    fn fill(&mut self, slot: Slot) -> Drawn {
        let (least, full) = (self.generator.settings.least_size, self.generator.size());
        let slot = match slot {
            Slot::Spare if !self.uncaught.is_empty() => Slot::Tricky,
            slot => slot,
        };
        let (family, instance) = match slot {
            Slot::Tricky => ("tricky", self.trickiest()),
            Slot::Smallest => (
                "smallest",
                self.unseen(Size::Exactly(least), Family::Random, None),
            ),
            Slot::Medium => (
                "medium",
                self.large(
                    Size::Near(full.div_ceil(5).clamp(least, full)),
                    Family::Random,
                ),
            ),
            Slot::FullSize => ("full-size", self.large(Size::Exactly(full), Family::Random)),
            Slot::WorstCase => (
                family_name(Family::WorstCase),
                self.unseen(Size::Exactly(full), Family::WorstCase, None),
            ),
            Slot::Family | Slot::Spare => {
                let mut families = self.generator.kind.drawing.families.iter().cycle();
                let family = families
                    .nth(self.families)
                    .copied()
                    .unwrap_or(Family::Random);
                self.families += 1;
                (family_name(family), self.large(Size::Near(full), family))
            }
        };
        self.seen.insert(hash(&instance));
        if matches!(slot, Slot::Tricky | Slot::Smallest) {
            let probe = self.survey.probe(&instance);
            self.uncaught.retain(|known| !probe.catches(&known.defect));
        }
        Drawn {
            family,
            is_last: !matches!(slot, Slot::Tricky | Slot::Smallest | Slot::Medium),
            instance,
        }
    }

    /// A yes and a no take turns. Otherwise most have a solution, and one in six has none if it
    /// can.
    fn large(&mut self, size: Size, family: Family) -> Instance {
        self.large_ones += 1;
        let period = self.survey.unsolvable_period;
        self.unseen(
            size,
            family,
            period.map(|period| self.large_ones % period != 4 % period),
        )
    }

    /// A repeated test tells nothing new, so each try allows a size further from the slot's own.
    fn unseen(&mut self, size: Size, family: Family, is_solvable: Option<bool>) -> Instance {
        const TRIES: usize = 8;
        let (least, full) = (self.generator.settings.least_size, self.generator.size());
        let main = self.generator.kind.part_in_role(PartRole::MainValue);
        let has_outcome = |instance: &Instance| {
            is_solvable
                .zip(main)
                .is_none_or(|(wanted, main)| wanted == is_solved(instance.value(main)))
        };
        let (mut size, mut tries) = (size, 0);
        loop {
            let instance = self.generator.draw(&mut self.stream, size, family);
            let is_new = !self.seen.contains(&hash(&instance));
            tries += 1;
            if tries == TRIES || (is_new && has_outcome(&instance)) {
                return instance;
            }
            if let (false, Size::Exactly(own)) = (is_new, size) {
                size = Size::Exactly(if own < full / 2 {
                    own + 1
                } else {
                    own.saturating_sub(1).max(least)
                });
            }
        }
    }

    /// The survey's candidates are public, so one is taken only when the slots left are all needed.
    fn trickiest(&mut self) -> Instance {
        let (survey, cover) = (self.survey, cover(self.uncaught.clone()));
        let public = cover
            .first()
            .filter(|_| cover.len() >= self.tricky_slots_left);
        self.tricky_slots_left = self.tricky_slots_left.saturating_sub(1);
        let numbers = self.candidates..self.candidates + RIVALS;
        self.candidates = numbers.end;
        let secret = numbers
            .map(|number| self.generator.candidate(&mut self.stream, number))
            .collect_vec();
        let worth = |instance: &&Instance| {
            let probe = survey.probe(instance);
            let caught = self
                .uncaught
                .iter()
                .take(SOUGHT)
                .filter(|known| probe.catches(&known.defect));
            let worth: usize = caught.map(|known| known.weight).sum();
            (worth, !self.seen.contains(&hash(instance)))
        };
        let rivals = public
            .map(|&place| &survey.candidates[place])
            .into_iter()
            .chain(&secret);
        let best = rivals
            .filter(|instance| instance.input().fault().is_none())
            .max_by_key(worth);
        best.unwrap_or(&secret[0]).clone()
    }
}
