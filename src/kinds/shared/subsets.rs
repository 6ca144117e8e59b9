//! Kinds whose solution is a set of numbered items.

use crate::formula;
use crate::kinds::prelude::*;

/// Item numbers in ascending order.
pub(crate) type Items = Vec<i64>;

pub(crate) const MAX_ITEMS: usize = 10_000;
const MAX_SUM: usize = 20_000_000;

pub(crate) const NOTATION: &str =
    "the items' numbers, counted from 1 (not their values), as in 1 3 4";
pub(crate) const LIMITS: &str =
    "10,000 values whose sizes add up to 20,000,000. A table needs values of 0 or more.";

pub(crate) const SKIP: usize = 0;
pub(crate) const TAKE: usize = 1;

pub(crate) const fn drawing(size: usize, others: &'static str) -> Drawing {
    Drawing {
        size_means: "the number of values",
        size,
        sizes: 1..=MAX_ITEMS,
        numbers: Some(Numbers {
            means: "value",
            by_hand: 1..=9,
            for_programs: 1..=1_000,
            limits: 1..=MAX_SUM as i64,
        }),
        alphabet: None,
        others,
        families: &[
            Family::LargeNumbers,
            Family::ManyTies,
            Family::Lopsided,
            Family::AllEqual,
        ],
    }
}

/// The sum of the items' values, if they are distinct items.
pub(crate) fn total(items: &[i64], values: &[i64]) -> Result<i128, String> {
    if let Some(stranger) = items
        .iter()
        .find(|item| !(1..=values.len() as i64).contains(item))
    {
        return Err(format!(
            "there is no item {stranger}: they are numbered from 1 to {}",
            values.len()
        ));
    }
    if let Some(repeated) = list::first_repeat(items) {
        return Err(format!("item {repeated} appears twice"));
    }
    Ok(items
        .iter()
        .map(|&item| i128::from(values[item as usize - 1]))
        .sum())
}

/// A hint, if the numbers could be entries of one of these lists instead of item numbers.
pub(crate) fn mix_up(numbers: &[i64], lists: &[&[i64]]) -> Option<&'static str> {
    let holds = |values: &&[i64]| {
        let available = values.iter().counts();
        numbers
            .iter()
            .counts()
            .into_iter()
            .all(|(number, times)| available.get(number).is_some_and(|&have| have >= times))
    };
    (numbers.len() > 1 && lists.iter().any(holds))
        .then_some("If you listed what the items weigh or are worth, list their numbers instead.")
}

pub(crate) fn traced(trace: &Trace) -> Items {
    trace
        .moves
        .iter()
        .rev()
        .filter(|&&(_, choice)| choice == TAKE)
        .map(|(cell, _)| cell.row as i64)
        .collect()
}

/// Of a partition's two sides, the one with item 1.
pub(crate) fn first_side(items: Items, count: usize) -> Items {
    if items.first() == Some(&1) {
        items
    } else {
        (1..=count as i64)
            .filter(|item| items.binary_search(item).is_err())
            .collect()
    }
}

/// Takes the items in order of `rank`, each if it still fits.
pub(crate) fn greedy<R: Ord>(sizes: &[i64], mut room: i64, rank: impl Fn(usize) -> R) -> Items {
    let mut fits = |&index: &usize| {
        let fits = sizes[index] <= room;
        room -= if fits { sizes[index] } else { 0 };
        fits
    };
    (0..sizes.len())
        .sorted_by_key(|&index| rank(index))
        .filter(|index| fits(index))
        .map(|index| index as i64 + 1)
        .sorted()
        .collect()
}

/// Gives each value, the largest first, to the side that is lighter so far.
pub(crate) fn balance_greedily(values: &[i64]) -> Items {
    let mut lead = 0;
    let mut joins_first = |&index: &usize| {
        let joins = lead <= 0;
        lead += if joins { values[index] } else { -values[index] };
        joins
    };
    let side = (0..values.len())
        .sorted_by_key(|&index| -values[index])
        .filter(|index| joins_first(index));
    first_side(
        side.map(|index| index as i64 + 1).sorted().collect(),
        values.len(),
    )
}

pub(crate) fn check(values: &[i64]) -> Result<(), Refusal> {
    at_most("values", values.len(), MAX_ITEMS, "numbers")?;
    each_within("values", values, -(MAX_SUM as i64)..=MAX_SUM as i64)?;
    let sum: u64 = values.iter().map(|value| value.unsigned_abs()).sum();
    at_most("values", as_index(sum), MAX_SUM, "in all")
}

pub(crate) fn given(values: &[i64]) -> String {
    format!("values of items 1 to {}: {}", values.len(), commas(values))
}

/// Values to draw. Large random ones reach nearly every sum, so at times they are all made even.
pub(crate) fn draw_values(draw: &mut Draw<'_>) -> Vec<i64> {
    let count = draw.size();
    let range = draw.range();
    let values = draw.numbers(count);
    let all_even = draw.family == Family::WorstCase || (count > 8 && draw.one_in(3));
    let even = |value: i64| {
        [value - value % 2, value + 1]
            .into_iter()
            .find(|even| range.contains(even))
            .unwrap_or(value)
    };
    values
        .into_iter()
        .map(|value| if all_even { even(value) } else { value })
        .collect()
}

/// The table of whether some of the first i items add up to s, for s up to `most`. There is none if
/// a value is negative.
pub(crate) fn sum_table(values: &[i64], most: i64) -> Option<Recurrence<'_>> {
    let is_nonnegative = most >= 0 && values.iter().all(|&value| value >= 0);
    is_nonnegative.then(|| nonnegative_sum_table(values, as_index(most), false))
}

/// As [`sum_table`]; `reuse` lets an item be taken again.
pub(crate) fn nonnegative_sum_table(values: &[i64], most: usize, reuse: bool) -> Recurrence<'_> {
    let shape = Shape::grid(
        "P",
        Axis::new("i", 0..=values.len()).labelled(values),
        Axis::new("s", 0..=most),
    );
    let has_zero = values.contains(&0);
    Recurrence::new(
        shape,
        Combine::Any,
        move |p,
              Cell {
                  row: i, column: s, ..
              }| {
            if i == 0 || (s == 0 && !has_zero) {
                return p.base(s == 0);
            }
            p.offer(SKIP, p.at(i - 1, s));
            if let Some(rest) = s.checked_sub(values[i - 1] as usize) {
                p.offer(TAKE, p.at(if reuse && rest < s { i } else { i - 1 }, rest));
            }
        },
    )
}

/// Every sum that a subset has, 64 sums to a word, in O(nS / 64 + S) time.
///
/// A negative item starts out taken, so that every step adds: choosing it means putting it back.
pub(crate) struct Sums<'a> {
    values: &'a [i64],
    least: i64,
    /// For each sum above the least, the item with which it was first reached; 0 if it never is.
    reached_by: Vec<u16>,
}

impl<'a> Sums<'a> {
    pub(crate) fn of(values: &'a [i64]) -> Self {
        let span: usize = values
            .iter()
            .map(|value| value.unsigned_abs() as usize)
            .sum();
        let mut reached = vec![0u64; span / 64 + 1];
        let mut reached_by = vec![0; span + 1];
        reached[0] = 1;
        let mut top = 0;
        for (value, item) in values.iter().zip(1..) {
            let size = value.unsigned_abs() as usize;
            let words = size / 64;
            let bits = size % 64;
            top += size;
            for index in (words..=top / 64).rev() {
                let below = (index - words)
                    .checked_sub(1)
                    .map_or(0, |lower| reached[lower]);
                let shifted = ((u128::from(reached[index - words]) << 64 | u128::from(below))
                    << bits
                    >> 64) as u64;
                let mut fresh = shifted & !reached[index];
                reached[index] |= fresh;
                while fresh != 0 {
                    reached_by[64 * index + fresh.trailing_zeros() as usize] = item;
                    fresh &= fresh - 1;
                }
            }
        }
        Self {
            values,
            least: values.iter().map(|&value| value.min(0)).sum(),
            reached_by,
        }
    }

    pub(crate) fn items_for(&self, sum: i64) -> Option<Items> {
        let mut rest = usize::try_from(sum.checked_sub(self.least)?).ok()?;
        let mut is_taken: Vec<bool> = Vec::new();
        while rest > 0 {
            let index = usize::from(*self.reached_by.get(rest)?).checked_sub(1)?;
            is_taken.resize(self.values.len(), false);
            is_taken[index] = true;
            rest -= self.values[index].unsigned_abs() as usize;
        }
        let is_in = |index: usize| (is_taken.get(index) == Some(&true)) != (self.values[index] < 0);
        Some(
            (0..self.values.len())
                .filter(|&index| is_in(index))
                .map(|index| index as i64 + 1)
                .collect(),
        )
    }
}

/// Every subset with its sum in each of the lists.
#[cfg(test)]
pub(crate) fn every_subset<const N: usize>(
    lists: [&[i64]; N],
) -> impl Iterator<Item = (Items, [i128; N])> {
    let sums = move |items: &Items| {
        lists.map(|values| {
            items
                .iter()
                .map(|&item| i128::from(values[item as usize - 1]))
                .sum()
        })
    };
    (1..=lists[0].len() as i64)
        .powerset()
        .map(move |items| (items.clone(), sums(&items)))
}

pub(crate) fn reversed(numbers: &[i64]) -> Vec<i64> {
    numbers.iter().rev().copied().collect()
}

/// `reversed` is the table of the items in reverse order.
pub(crate) fn over_last_items(reversed: Option<Recurrence<'_>>) -> Option<Convention> {
    let habit = "each row is about the items after it, and not those up to it";
    Some(Convention::new(habit, &reversed?)?.with_rows_reversed())
}

/// The table of [`sum_table`], in the notation.
pub(crate) const SUMS: &str = "P[0,s] = (s = 0)\nP[i,s] = P[i-1,s] or a[i] <= s and P[i-1,s-a[i]]";

/// The inputs of a recurrence over the items' sums.
pub(crate) fn inputs(last: Variable) -> [Variable; 3] {
    [
        Variable::size("n", "the number of items"),
        Variable::list("a", "their values", "n")
            .at_least(1)
            .keyed("values"),
        last,
    ]
}

pub(crate) fn total_input() -> Variable {
    Variable::derived(
        "S",
        "the sum of the values",
        (formula::Shape::Number, "S"),
        |input| {
            let values = input[1].members().unwrap_or_default().iter();
            values
                .filter_map(formula::Value::integer)
                .sum::<i64>()
                .into()
        },
    )
}

pub(crate) fn decision(cell: Cell, choice: usize) -> String {
    let verb = if choice == TAKE { "take" } else { "leave" };
    format!("{verb} item {}", cell.row)
}

/// A partition is answered with the side that has item 1, which may be the one that was left.
pub(crate) fn remark_on_sides(trace: &Trace) -> Option<String> {
    let remark = "The items that were left are the other side. The answer names that one, since it has item 1.";
    (traced(trace).first() != Some(&1)).then(|| remark.to_owned())
}

pub(crate) fn figure(values: &[i64], taken: &[i64]) -> Option<Figure> {
    Figure::lists(("item", 1), &[("value", values)], taken)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{RandomSource, Stream};

    #[test]
    fn sums_agree_with_brute_force_across_words_and_signs() {
        let mut stream = Stream::new(&[b"sums"]);
        for _ in 0..60 {
            let values: Vec<i64> = (0..6)
                .map(|_| [0, 1, 63, 64, 65, 128, -5, -64, 100][stream.below(9) as usize])
                .collect();
            let sums = Sums::of(&values);
            let possible = every_subset([&values]).map(|(_, [sum])| sum).collect_vec();
            for sum in -400..800 {
                let found = sums
                    .items_for(sum)
                    .map(|items| total(&items, &values).unwrap());
                assert_eq!(
                    found,
                    possible.contains(&sum.into()).then_some(sum.into()),
                    "{values:?}"
                );
            }
        }
    }
}
