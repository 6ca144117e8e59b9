//! Draws one value of each type of input.

use std::collections::{BTreeSet, HashMap};

use itertools::Itertools;

use super::plan::{Leaning, Plan, Sizes};
use crate::formula::Value;
use crate::kinds::own::amount::Bounds;
use crate::kinds::own::declared::{Order, Sort};
use crate::kinds::own::inputs::{MAX_ENTRIES, Scope};
use crate::kinds::own::span_of_numbers::{Decimal, Numbers, value};
use crate::model::RandomSource;
use crate::text::prose::grouped;

/// Up to so many vertices, each edge is there or not by the toss of a coin.
const DENSE: u64 = 7;

/// What keeps one input from being drawn. Each follows its name.
pub(super) enum Lack {
    Room(String),
    Bounds(String),
}

impl From<String> for Lack {
    fn from(complaint: String) -> Self {
        Self::Bounds(complaint)
    }
}

fn too_few(numbers: Numbers, wanted: u64) -> Lack {
    let [least, most] = [numbers.least, numbers.most].map(value);
    Lack::Room(match wanted {
        1 => format!("has no number from {least} to {most}; widen its bounds"),
        _ => format!(
            "cannot have {wanted} different numbers from {least} to {most}; widen its bounds"
        ),
    })
}

pub(super) struct Drawer<'a> {
    pub(super) source: &'a mut dyn RandomSource,
    pub(super) plan: Plan,
    pub(super) scope: Scope,
    /// How many have been drawn.
    pub(super) sizes: usize,
}

impl Drawer<'_> {
    fn between(&mut self, least: u64, most: u64) -> u64 {
        least + self.source.below(most.saturating_sub(least) + 1)
    }

    /// `factor` and `anchor` are for measured inputs, whose other integers stay as they are.
    pub(super) fn value(
        &mut self,
        sort: &Sort,
        factor: u64,
        anchor: Option<i64>,
    ) -> Result<Value, Lack> {
        Ok(match sort {
            Sort::Size { least } => ((self.size(*least as u64) * factor) as i64).into(),
            Sort::Integer(bounds) => {
                let numbers = self.scope.numbers(bounds, [0, 0])?;
                value(self.integer(
                    numbers,
                    anchor.map(|anchor| i128::from(anchor) * i128::from(factor)),
                )?)
            }
            Sort::List {
                length,
                entries,
                first,
                order,
            } => {
                let positions = (*first..)
                    .take(self.scope.length(length)?)
                    .map(|place| [place, 0])
                    .collect_vec();
                Value::list(
                    self.entries(entries, &positions, *order)?
                        .into_iter()
                        .map(value),
                )
            }
            Sort::Text { length, alphabet } => {
                Value::list(self.word(self.scope.length(length)?, alphabet))
            }
            Sort::Words {
                count,
                longest,
                alphabet,
            } => self.words(
                self.scope.length(count)?,
                self.scope.length(longest)?,
                alphabet,
            )?,
            Sort::Grid {
                rows,
                columns,
                entries,
            } => self.grid(
                [self.scope.length(rows)?, self.scope.length(columns)?],
                entries,
            )?,
            Sort::Graph {
                vertices,
                weights,
                is_acyclic,
            } => {
                let ends = self.ends(self.scope.length(vertices)? as u64, *is_acyclic, factor);
                let weights = self.entries(weights, &vec![[0, 0]; ends.len()], None)?;
                let edge = |([from, to], weight): ([u64; 2], Decimal)| {
                    Value::list([(from as i64).into(), (to as i64).into(), value(weight)])
                };
                Value::set(ends.into_iter().zip(weights).map(edge))
            }
            Sort::Tree { vertices } => Value::list(
                (0..self.scope.length(vertices)? as u64).map(|earlier| self.parent(earlier) as i64),
            ),
        })
    }

    fn size(&mut self, least: u64) -> u64 {
        let most = self.plan.size.max(least);
        self.sizes += 1;
        match (self.plan.sizes, self.sizes) {
            (Sizes::Equal | Sizes::Measured(_), _) | (Sizes::Led | Sizes::Lopsided, 1) => most,
            (Sizes::Led, _) if most > 14 => self.between(least.max(most * 3 / 4), most),
            (Sizes::Led, _) if self.source.below(2) == 0 => most,
            (Sizes::Led | Sizes::Smallest, _) => self.between(least, most),
            (Sizes::Lopsided, _) => self.between(least, most.min(least + 2)),
            (Sizes::Free, _) => least + self.source.length_below(most - least + 1),
        }
    }

    fn integer(&mut self, numbers: Numbers, anchor: Option<i128>) -> Result<Decimal, Lack> {
        let last = numbers
            .count()
            .checked_sub(1)
            .ok_or_else(|| too_few(numbers, 1))?;
        let Plan { size, spread, .. } = self.plan;
        let place = match (self.plan.sizes, anchor) {
            (_, Some(anchor)) => numbers.place_from(anchor.into()),
            (Sizes::Measured(_), _) => (last * 2 / 5).min(3 * size),
            (Sizes::Smallest, _) => self.between(0, last.min(size + 2)),
            _ if self.plan.leaning == Leaning::High => last,
            // A small input keeps a small table, however large its bound.
            (Sizes::Led | Sizes::Free, _) if size <= 14 || spread.is_some() => {
                self.between(0, last.min(8 * size.max(1)))
            }
            _ => self.between(0, last),
        };
        Ok(numbers.nth(place.min(last)))
    }

    /// One of them, with the plan's character.
    fn number(&mut self, numbers: Numbers) -> Result<Decimal, Lack> {
        let numbers = self
            .plan
            .spread
            .map_or(numbers, |spread| numbers.narrowed(spread));
        let last = numbers
            .count()
            .checked_sub(1)
            .ok_or_else(|| too_few(numbers, 1))?;
        Ok(numbers.nth(match self.plan.leaning {
            Leaning::High => self.between(last - last / 10, last),
            Leaning::Spike if self.source.below(self.plan.size.max(2)) == 0 => last,
            Leaning::Spike => self.between(0, last / 4),
            _ => self.between(0, last),
        }))
    }

    fn entries(
        &mut self,
        bounds: &Bounds,
        positions: &[[i64; 2]],
        order: Option<Order>,
    ) -> Result<Vec<Decimal>, Lack> {
        if positions.is_empty() || self.scope.vary(bounds) {
            return self.entries_in_turn(bounds, positions, order);
        }
        let numbers = self.scope.numbers(bounds, [0, 0])?;
        let mut entries: Vec<Decimal> = match order {
            Some(Order::Increasing | Order::Distinct) => {
                self.distinct(numbers, positions.len() as u64)?
            }
            Some(Order::NonDecreasing) | None => positions
                .iter()
                .map(|_| self.number(numbers))
                .try_collect()?,
        };
        match (order, self.plan.leaning) {
            (Some(Order::Increasing | Order::NonDecreasing), _) | (_, Leaning::Ascending) => {
                entries.sort_unstable()
            }
            (_, Leaning::Descending) => entries.sort_unstable_by(|a, b| b.cmp(a)),
            _ => {}
        }
        Ok(entries)
    }

    /// Each within its own bounds, and in order with those before it.
    fn entries_in_turn(
        &mut self,
        bounds: &Bounds,
        positions: &[[i64; 2]],
        order: Option<Order>,
    ) -> Result<Vec<Decimal>, Lack> {
        let mut entries: Vec<Decimal> = Vec::new();
        let mut seen = BTreeSet::new();
        for &position in positions {
            let all = self.scope.numbers(bounds, position)?;
            let numbers = match (order, entries.last()) {
                (Some(Order::NonDecreasing), Some(&last)) => all.skip(all.place_from(last)),
                (Some(Order::Increasing), Some(&last)) => {
                    all.skip(all.place_from(last + Decimal::new(1, 10_000_000)))
                }
                _ => all,
            };
            let mut entry = self.number(numbers)?;
            if order == Some(Order::Distinct) {
                let start = numbers.place_from(entry);
                let mut around = (start..numbers.count())
                    .chain(0..start)
                    .map(|place| numbers.nth(place));
                entry = around
                    .find(|&other| seen.insert(other))
                    .ok_or_else(|| too_few(numbers, 2))?;
            }
            entries.push(entry);
        }
        Ok(entries)
    }

    /// The start of a shuffle, of which only the places that it touches are kept.
    fn distinct(&mut self, numbers: Numbers, wanted: u64) -> Result<Vec<Decimal>, Lack> {
        let numbers = self
            .plan
            .spread
            .map_or(numbers, |spread| numbers.narrowed(spread + wanted - 1));
        let count = Some(numbers.count())
            .filter(|&count| count >= wanted)
            .ok_or_else(|| too_few(numbers, wanted))?;
        let mut moved = HashMap::new();
        let mut next = |place: u64| {
            let other = self.between(place, count - 1);
            let own = moved.get(&place).copied().unwrap_or(place);
            numbers.nth(moved.insert(other, own).unwrap_or(other))
        };
        Ok((0..wanted).map(&mut next).collect())
    }

    fn word(&mut self, length: usize, alphabet: &[char]) -> Vec<char> {
        let count = match self.plan.spread {
            Some(3) if self.plan.sizes != Sizes::Smallest => 2,
            spread => spread.unwrap_or(u64::MAX),
        };
        let count = count.min(alphabet.len() as u64);
        let mut word = (0..length)
            .map(|_| alphabet[self.source.below(count) as usize])
            .collect_vec();
        if self.plan.leaning == Leaning::Ascending {
            word.sort_unstable();
        }
        word
    }

    /// Where a string comes before them, about half are cut out of it.
    fn words(&mut self, count: usize, longest: usize, alphabet: &[char]) -> Result<Value, Lack> {
        let text = self
            .scope
            .values
            .iter()
            .rev()
            .find_map(Value::text)
            .unwrap_or_default();
        let text = text.chars().collect_vec();
        let can_cut = !text.is_empty()
            && text.iter().all(|letter| alphabet.contains(letter))
            && self.plan.sizes != Sizes::Smallest;
        within_limit(count.saturating_mul(longest))?;
        let tries = if self.plan.sizes == Sizes::Smallest {
            count
        } else {
            20 * count
        };
        let mut words = BTreeSet::new();
        for _ in 0..tries {
            if words.len() == count || longest == 0 {
                break;
            }
            let length = self.between(1, longest as u64) as usize;
            words.insert(
                match text
                    .len()
                    .checked_sub(length)
                    .filter(|_| can_cut && self.source.below(2) == 0)
                {
                    Some(last) => text[self.between(0, last as u64) as usize..][..length].to_vec(),
                    None => self.word(length, alphabet),
                },
            );
        }
        match words.len() == count {
            true => Ok(Value::set(words.into_iter().map(Value::list))),
            false => Err(Lack::Room(format!(
                "cannot have {count} different words; allow longer ones, or more characters"
            ))),
        }
    }

    fn grid(&mut self, [rows, columns]: [usize; 2], bounds: &Bounds) -> Result<Value, Lack> {
        within_limit(rows.saturating_mul(columns))?;
        let positions = (1..=rows as i64)
            .cartesian_product(1..=columns as i64)
            .map(<[i64; 2]>::from)
            .collect_vec();
        let mut entries = self
            .entries(bounds, &positions, None)?
            .into_iter()
            .map(value);
        Ok(Value::list(
            (0..rows).map(|_| Value::list(entries.by_ref().take(columns))),
        ))
    }

    /// A large graph has about three edges from each vertex, and mostly one to the next.
    fn ends(&mut self, vertices: u64, is_acyclic: bool, factor: u64) -> Vec<[u64; 2]> {
        let is_allowed = |&[from, to]: &[u64; 2]| from < to || (!is_acyclic && from > to);
        let measured = matches!(self.plan.sizes, Sizes::Measured(_));
        if vertices <= DENSE && !measured {
            let pairs = (1..=vertices)
                .cartesian_product(1..=vertices)
                .map(<[u64; 2]>::from);
            return pairs
                .filter(is_allowed)
                .filter(|_| self.source.below(2) == 1)
                .collect();
        }
        let mut ends = BTreeSet::new();
        let has_gaps = !measured && self.source.below(4) == 0;
        for from in 1..vertices {
            ends.extend((!has_gaps || self.source.below(2) == 1).then_some([from, from + 1]));
        }
        let wanted = if measured {
            3 * self.plan.size * factor - ends.len() as u64 % (3 * self.plan.size)
        } else {
            2 * vertices
        };
        for _ in 0..wanted.min(MAX_ENTRIES as u64 / 3) {
            let mut pair = [(); 2].map(|()| self.between(1, vertices));
            if is_acyclic {
                pair.sort_unstable();
            }
            ends.extend(Some(pair).filter(is_allowed));
        }
        ends.into_iter().collect()
    }

    /// For a vertex that has so many before it. Some keys do most work on a path, and some on a star.
    fn parent(&mut self, earlier: u64) -> u64 {
        let is_star = matches!(
            (self.plan.spread, self.plan.sizes),
            (Some(1), _) | (Some(2), Sizes::Measured(_))
        );
        match self.plan.leaning {
            _ if earlier == 0 => 0,
            Leaning::Ascending => earlier,
            Leaning::Descending => earlier.div_ceil(2),
            _ if is_star => 1,
            _ => self.between(1, earlier),
        }
    }
}

fn within_limit(entries: usize) -> Result<(), String> {
    match entries <= MAX_ENTRIES {
        true => Ok(()),
        false => Err(format!(
            "would have {} entries, past the limit of {}",
            grouped(entries),
            grouped(MAX_ENTRIES)
        )),
    }
}
