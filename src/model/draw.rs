//! The ways to draw numbers and strings. Released sets depend on each, so none may ever change.

use std::ops::RangeInclusive;

use super::drawing::Family;
use super::options::{Generation, Purpose, Settings};
use super::stream::RandomSource;
use crate::notation::letters::Letters;

/// How large an instance is to be.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Size {
    /// A student's variant, of the set's size.
    Variant,
    Exactly(usize),
    /// Each length is a choice of its own, so that it can shrink.
    UpTo(usize),
    /// Each length is a choice of its own, from half of this up.
    Near(usize),
}

/// What a kind draws an instance with.
pub(crate) struct Draw<'a> {
    pub(crate) source: &'a mut dyn RandomSource,
    pub(crate) settings: &'a Settings,
    pub(crate) size: Size,
    pub(crate) family: Family,
    /// How many different numbers to draw from, if not from all.
    pub(crate) spread: Option<i64>,
}

impl Draw<'_> {
    pub(crate) fn is_variant(&self) -> bool {
        self.size == Size::Variant
    }

    pub(crate) fn size(&mut self) -> usize {
        match self.size {
            Size::Variant => self.settings.size,
            Size::Exactly(size) => size,
            Size::Near(most) => self.count(most.div_ceil(2).max(self.settings.least_size)..=most),
            Size::UpTo(most) => {
                let least = self.settings.least_size;
                least
                    + self
                        .source
                        .length_below(most.saturating_sub(least) as u64 + 1)
                        as usize
            }
        }
    }

    /// For a kind whose instance is little more than its size: variants vary it by up to `1 /
    /// divisor` of itself.
    pub(crate) fn about_size(&mut self, divisor: usize) -> usize {
        let size = self.size();
        if !self.is_variant() || !self.is_by_hand() {
            return size;
        }
        let spread = size.div_ceil(divisor);
        let least = size.saturating_sub(spread).max(self.settings.least_size);
        let most = (size + spread).min(self.settings.most_size);
        self.amount(least as i64..=most as i64) as usize
    }

    /// Whether people will work the instance, and not programs.
    pub(crate) fn is_by_hand(&self) -> bool {
        self.settings.purpose == Purpose::Variants
    }

    /// Whether it is a test of the second generation, which varies every input.
    pub(crate) fn ranges_widely(&self) -> bool {
        !self.is_by_hand() && self.settings.generation == Generation::Second
    }

    /// Whether it is a small test of that generation, whose edge cases may be drawn too.
    pub(crate) fn is_at_the_edges(&self) -> bool {
        self.ranges_widely() && matches!(self.size, Size::UpTo(_))
    }

    /// As [`Self::amount`], but a small test may have any from 0 to `most`.
    pub(crate) fn amount_up_to(&mut self, usual: RangeInclusive<i64>, most: i64) -> i64 {
        match self.is_at_the_edges() {
            true => self.between(0..=most),
            false => self.amount(usual),
        }
    }

    /// A number that sets how large the table is. The family of large numbers takes the greatest.
    pub(crate) fn amount(&mut self, range: RangeInclusive<i64>) -> i64 {
        if self.family == Family::LargeNumbers {
            *range.end().max(range.start())
        } else {
            self.between(range)
        }
    }

    /// A number from the range, or its start if it is empty.
    pub(crate) fn between(&mut self, range: RangeInclusive<i64>) -> i64 {
        let (least, most) = range.into_inner();
        let choice = self.source.below(most.max(least).abs_diff(least) + 1);
        // The choices count outwards from the number nearest to 0, so that smaller ones are
        // simpler.
        match (least < 0, most.max(least)) {
            (false, _) => least + choice as i64,
            (true, most @ ..0) => most - choice as i64,
            (true, most) => {
                let both_ways = most.min(-least);
                let choice = choice as i64;
                match choice {
                    _ if choice <= 2 * both_ways => {
                        if choice % 2 == 1 {
                            (choice + 1) / 2
                        } else {
                            -choice / 2
                        }
                    }
                    _ if most > both_ways => choice - both_ways,
                    _ => both_ways - choice,
                }
            }
        }
    }

    pub(crate) fn count(&mut self, range: RangeInclusive<usize>) -> usize {
        self.between(*range.start() as i64..=*range.end() as i64) as usize
    }

    /// An index into something of this length, which must not be empty.
    pub(crate) fn index(&mut self, length: usize) -> usize {
        self.source.below(length.max(1) as u64) as usize
    }

    pub(crate) fn one_in(&mut self, odds: usize) -> bool {
        self.index(odds) + 1 == odds
    }

    /// The range that the options `min` and `max` give.
    pub(crate) fn range(&self) -> RangeInclusive<i64> {
        self.narrowed(self.settings.numbers.clone())
    }

    /// Those that are nearest to 0, with about a third of them below it.
    fn narrowed(&self, range: RangeInclusive<i64>) -> RangeInclusive<i64> {
        let Some(spread) = self.spread else {
            return range;
        };
        let (least, most) = range.into_inner();
        let start = (-spread / 3).min(most - spread + 1).max(least);
        start..=most.min(start + spread - 1)
    }

    /// Numbers from the options' range, with the family's character.
    pub(crate) fn numbers(&mut self, count: usize) -> Vec<i64> {
        self.numbers_in(count, self.range())
    }

    pub(crate) fn numbers_in(&mut self, count: usize, range: RangeInclusive<i64>) -> Vec<i64> {
        let range = self.narrowed(range);
        let (least, most) = range.clone().into_inner();
        let tenth = (most - least) / 10;
        let range = match self.family {
            Family::LargeNumbers => most - tenth..=most,
            Family::LargeOptimum => 1.clamp(least, most.max(least))..=most,
            Family::AllNegative => least..=(-1).clamp(least, most.max(least)),
            Family::ManyTies if !self.is_variant() => {
                let start = (-1).clamp(least, most.max(least));
                start..=most.min(start + 2)
            }
            _ => range,
        };
        let mut numbers: Vec<i64> = (0..count).map(|_| self.between(range.clone())).collect();
        match self.family {
            Family::AllEqual => {
                numbers = numbers
                    .first()
                    .map_or_else(Vec::new, |&first| vec![first; count])
            }
            Family::Ascending => numbers.sort_unstable(),
            Family::Descending => numbers.sort_unstable_by(|a, b| b.cmp(a)),
            Family::Lopsided => {
                for number in &mut numbers {
                    *number = self.between(if *number % 2 == 0 {
                        least..=most.min(least + 3)
                    } else {
                        most - tenth..=most
                    });
                }
            }
            // Ties are rare among distinct numbers, and common once the least and another repeat.
            Family::ManyTies if self.is_variant() && count > 2 => {
                for repeated in [
                    numbers.iter().copied().min().unwrap_or(least),
                    numbers[self.index(count)],
                ] {
                    numbers[self.index(count)] = repeated;
                }
            }
            _ => {}
        }
        numbers
    }

    /// The letters that the family uses.
    pub(crate) fn alphabet(&self) -> Vec<char> {
        let kept = match self.family {
            Family::AllEqual => 1,
            Family::ManyTies if !self.is_variant() => 2,
            _ => usize::MAX,
        };
        self.settings.alphabet.iter().copied().take(kept).collect()
    }

    pub(crate) fn word(&mut self, length: usize, alphabet: &[char]) -> Letters {
        (0..length)
            .map(|_| alphabet[self.index(alphabet.len())])
            .collect()
    }

    /// Two strings, with the family's character.
    pub(crate) fn pair(&mut self) -> (Letters, Letters) {
        let alphabet = self.alphabet();
        let (for_x, for_y) = match self.family {
            Family::NothingInCommon if alphabet.len() > 1 => alphabet.split_at(alphabet.len() / 2),
            _ => (&alphabet[..], &alphabet[..]),
        };
        let length = self.size();
        let x = self.word(length, for_x);
        let length = self.size();
        match self.family {
            Family::LargeOptimum => {
                let mut y = x.clone();
                for _ in 0..(length / 8).clamp(1, 200).min(y.len()) {
                    y.0.remove(self.index(y.len()));
                    y.0.insert(
                        self.index(y.len() + 1),
                        alphabet[self.index(alphabet.len())],
                    );
                }
                (x, y)
            }
            Family::Lopsided => {
                let length = self.count(1..=length.min(3));
                let short = self.word(length, for_y);
                if self.one_in(2) {
                    (short, x)
                } else {
                    (x, short)
                }
            }
            _ => (x, self.word(length, for_y)),
        }
    }
}
