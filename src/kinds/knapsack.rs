//! The 0/1 knapsack.
//!
//! `K[i,w] = max(K[i-1,w], K[i-1,w-weight[i]] + value[i])`.
//! O(nW) time; the solver keeps one row, and one bit for each cell.

use std::cmp::Reverse;

use num_rational::Ratio;

use super::prelude::*;
use super::shared::items;
use super::shared::subsets::{self, Items, MAX_ITEMS, SKIP, TAKE};

const MAX_NUMBER: i64 = 1_000_000_000_000;

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Knapsack {
    /// Each item's weight.
    weights: Vec<i64>,
    /// Each item's value.
    values: Vec<i64>,
    /// The most weight that fits.
    capacity: i64,
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) struct Rules {
    /// The greatest value of an item: 30 by default, and 1,000,000,000 for a program.
    #[serde(default)]
    max_value: Option<std::num::NonZeroU32>,
}

impl Knapsack {
    /// No more room is of use than all the items take.
    fn room(&self) -> usize {
        as_index(self.capacity.min(self.weights.iter().sum()))
    }

    fn ratio(&self, index: usize) -> Reverse<(bool, Ratio<i128>)> {
        Reverse((
            self.weights[index] == 0,
            Ratio::new_raw(self.values[index].into(), self.weights[index].max(1).into()),
        ))
    }

    /// The value if the last item may be cut, rounded either way.
    fn fractional(&self) -> Vec<Value> {
        let mut room = i128::from(self.capacity);
        let mut value = Ratio::from(0);
        for index in (0..self.weights.len()).sorted_by_key(|&index| self.ratio(index)) {
            let weight = i128::from(self.weights[index]);
            let worth = i128::from(self.values[index]);
            value += if weight <= room {
                worth.into()
            } else {
                Ratio::new(worth * room, weight)
            };
            room -= weight.min(room);
        }
        vec![
            Value::number(value.floor().to_integer()),
            Value::number(value.round().to_integer()),
        ]
    }

    /// The table in which a taken item may be taken again if `reuse`, and needs `slack` more room
    /// than it weighs.
    fn table_by(&self, reuse: bool, slack: usize) -> Recurrence<'_> {
        let labels = self
            .weights
            .iter()
            .zip(&self.values)
            .map(|(weight, value)| format!("w={weight} v={value}"));
        let shape = Shape::grid(
            "K",
            Axis::new("i", 0..=self.weights.len()).labelled(labels),
            Axis::new("w", 0..=as_index(self.capacity)),
        );
        let has_weightless = self.weights.contains(&0);
        Recurrence::new(
            shape,
            Combine::Max,
            move |k,
                  Cell {
                      row: i, column: w, ..
                  }| {
                if i == 0 || (w == 0 && !has_weightless) {
                    return k.base(0);
                }
                k.offer(SKIP, k.at(i - 1, w));
                if let Some(rest) = w
                    .checked_sub(as_index(self.weights[i - 1]))
                    .filter(|&rest| rest >= slack)
                {
                    k.offer(
                        TAKE,
                        k.at(if reuse && rest < w { i } else { i - 1 }, rest) + self.values[i - 1],
                    );
                }
            },
        )
    }

    fn items(&self, taken: &[i64]) -> Option<Figure> {
        Figure::lists(
            ("item", 1),
            &[("weight", &self.weights), ("value", &self.values)],
            taken,
        )
    }

    fn is_quick(&self) -> bool {
        self.weights.len().saturating_mul(self.room()) <= 5_000_000
    }
}

impl BuiltIn for Knapsack {
    const ABOUT: About = About {
        name: "knapsack",
        title: "0/1 knapsack",
        words: "knapsack sack bag",
        structure: "A best choice among the first i items either leaves item i out or takes it. \
                    Either way the rest is a best choice among the items before, \
                    in the room that is left.",
        example: "{ weights = [2, 3, 4, 5], values = [3, 4, 5, 8], capacity = 8 }",
        limits: "10,000 items with weights and values up to 10¹²; \
                 a usable capacity of 20,000,000, and 1,000,000,000 for that times the items.",
        stdin: "n and the capacity, a line of n weights, then a line of n values",
    };
    const DRAWING: Drawing = Drawing {
        size_means: "the number of items",
        numbers: Some(Numbers {
            means: "weight",
            by_hand: 1..=8,
            for_programs: 1..=100,
            limits: 1..=20_000_000,
        }),
        ..subsets::drawing(
            5,
            "The capacity is at most the sum of the weights. Each value is positive; \
             their sum may not fit in 32 bits.",
        )
    };

    const PROGRAM_SIZE: usize = 100;

    type Rules = Rules;

    fn design(&self) -> Design {
        let inputs = [
            Variable::size("n", "the number of items"),
            Variable::list("w", "their weights", "n")
                .at_least(1)
                .keyed("weights"),
            Variable::list("v", "their values", "n")
                .at_least(1)
                .keyed("values"),
            Variable::amount("W", "the capacity", 2).keyed("capacity"),
        ];
        Design::new(
            inputs,
            "the greatest total value",
            "K[0,w] = 0\n\
             K[i,w] = K[i-1,w] if w[i] > w\n\
             K[i,w] = max(K[i-1,w], K[i-1,w-w[i]] + v[i]) otherwise\n\
             answer = K[n,W]",
            "O(n*W)",
        )
    }

    fn parts() -> Vec<Part<Self>> {
        vec![
            Part::optimum("value", "the greatest total value")
                .called("val v profit worth benefit dollar"),
            Part::solution("items", "a best choice of items"),
            Part::table(
                "table",
                "the table K, where K[i,w] is the greatest value from the first i items within \
                 weight w",
            ),
        ]
    }

    fn methods() -> Vec<Method<Self>> {
        let advice = "an item that looks best alone may leave room that nothing fills well";
        vec![
            Method::new(
                "greedy-by-ratio",
                "taking the most value per weight first",
                advice,
            )
            .exactly(
                "It goes through the items in falling order of value per weight, the earlier \
                 one first on a tie, and takes each one that still fits.",
            )
            .finding(|sack: &Self| {
                subsets::greedy(&sack.weights, sack.capacity, |index| sack.ratio(index))
            })
            .trap(),
            Method::new(
                "greedy-by-value",
                "taking the most valuable item first",
                advice,
            )
            .exactly(
                "It goes through the items in falling order of value, the earlier one first on \
                 a tie, and takes each one that still fits.",
            )
            .finding(|sack: &Self| {
                subsets::greedy(&sack.weights, sack.capacity, |index| -sack.values[index])
            })
            .trap(),
            Method::new(
                "greedy-by-weight",
                "taking the lightest item first",
                "many items need not be worth much",
            )
            .exactly(
                "It goes through the items in rising order of weight, the earlier one first on \
                 a tie, and takes each one that still fits.",
            )
            .finding(|sack: &Self| {
                subsets::greedy(&sack.weights, sack.capacity, |index| sack.weights[index])
            })
            .trap(),
            Method::new(
                "fractional",
                "taking part of an item",
                "each is taken whole or not at all",
            )
            .giving_any_of("value", Self::fractional),
            Method::new(
                "reuses-items",
                "taking an item more than once",
                "check which row a cell looks at when its item is taken",
            )
            .exactly("It gives the greatest value if each item may be taken any number of times.")
            .filling(|sack: &Self| sack.table_by(true, 0)),
            Method::new(
                "refuses-exact-fit",
                "refusing an item that fits exactly",
                "the weight may equal the capacity",
            )
            .filling(|sack: &Self| sack.table_by(false, 1))
            .tracing(),
            Method::new(
                "neighbouring-item",
                "naming the item next to each one chosen",
                "check how you turned your traceback into an answer",
            )
            .telling()
            .writing(|sack: &Self| Some(sack.solve()?.into_iter().map(|item| item - 1).collect()))
            .when(Self::is_quick),
        ]
    }

    fn check(&self) -> Result<(), Refusal> {
        Refusal::unless(
            self.values.len() == self.weights.len(),
            "values",
            "must have one number for each of the `weights`",
        )?;
        at_most("weights", self.weights.len(), MAX_ITEMS, "items")?;
        each_within("weights", &self.weights, 0..=MAX_NUMBER).and(each_within(
            "values",
            &self.values,
            0..=MAX_NUMBER,
        ))?;
        within("capacity", self.capacity, 0..=MAX_NUMBER)?;
        at_most("capacity", self.room(), 20_000_000, "of usable room").and(at_most(
            "capacity",
            self.room().saturating_mul(self.weights.len()),
            1_000_000_000,
            "cells",
        ))
    }

    fn task(&self) -> String {
        "Choose items of the greatest total value whose total weight is at most the capacity. \
         Each item is taken whole, once, or not at all."
            .into()
    }

    fn given(&self) -> Vec<String> {
        vec![
            format!(
                "weights of items 1 to {}: {}",
                self.weights.len(),
                commas(&self.weights)
            ),
            subsets::given(&self.values),
            format!("capacity: {}", self.capacity),
        ]
    }

    fn illustrated(&self) -> Option<Vec<Given>> {
        Given::all(self.items(&[]), [format!("capacity: {}", self.capacity)])
    }

    fn stdin(&self) -> String {
        lines([
            format!("{} {}", self.weights.len(), self.capacity),
            spaced(&self.weights),
            spaced(&self.values),
        ])
    }

    fn draw(draw: &mut Draw<'_>, rules: &Rules) -> Self {
        let count = draw.size();
        let most = rules
            .max_value
            .map_or(if draw.is_by_hand() { 30 } else { 1_000_000_000 }, |most| {
                most.get().into()
            });
        let weights = draw.numbers(count);
        let values = draw.numbers_in(count, 1..=most);
        let total: i64 = weights.iter().sum();
        Self {
            weights,
            values,
            capacity: draw.amount_up_to(total / 3..=total * 3 / 5, total),
        }
    }

    fn recurrence(&self) -> Option<Recurrence<'_>> {
        Some(self.table_by(false, 0))
    }

    fn conventions(&self) -> Vec<Option<Convention>> {
        let reversed = Self {
            weights: subsets::reversed(&self.weights),
            values: subsets::reversed(&self.values),
            ..*self
        };
        let backwards = reversed
            .recurrence()
            .and_then(|table| Convention::new("it takes the items in reverse order", &table));
        vec![subsets::over_last_items(reversed.recurrence()), backwards]
    }
}

impl Search for Knapsack {
    type Solution = Items;

    const AIM: Aim = Aim::Most;
    const NOUNS: &'static str = items::NOUNS;
    const MEASURES: &'static [Measure<Self>] = &[
        ("weight sum wt w weigh weighing kg lb", |problem, items| {
            subsets::total(items, &problem.weights).ok()
        }),
        ("item", |_, items| Some(items.len() as i128)),
    ];
    const NOTATION: &'static str =
        "the items' numbers, counted from 1 (not their weights or values), as in 1 3 4";
    const SHORTFALL: &'static str =
        "These items fit and are worth {value}, but another choice is worth more";

    fn read(&self, tokens: Tokens<'_>) -> Alternatives<Items> {
        let notes = [
            ("w wt weight", &self.weights[..]),
            ("v val value", &self.values),
        ];
        items::read(tokens, &notes)
    }

    fn write(&self, items: &Items) -> String {
        list::write(items)
    }

    fn verify(&self, items: &Items) -> Result<BigInt, String> {
        match subsets::total(items, &self.weights)? {
            weight if weight > self.capacity.into() => Err(format!(
                "these items weigh {weight}, more than the capacity of {}",
                self.capacity
            )),
            _ => subsets::total(items, &self.values).map(BigInt::from),
        }
    }

    fn is_trivial(&self, items: &Items) -> bool {
        items.len() < 2
    }

    fn mix_up(&self, items: &Items) -> Option<&'static str> {
        subsets::mix_up(items, &[&self.weights, &self.values])
    }

    fn traced(&self, trace: &Trace) -> Items {
        subsets::traced(trace)
    }

    fn decision(&self, cell: Cell, choice: usize) -> String {
        subsets::decision(cell, choice)
    }

    fn figure(&self, trace: &Trace) -> Option<Figure> {
        self.items(&self.traced(trace))
    }

    fn solve(&self) -> Option<Items> {
        let mut room = self.room();
        let words = self.room() / 64 + 1;
        let mut best = vec![0; room + 1];
        let mut is_taken = vec![0u64; words * self.weights.len()];
        for ((&weight, value), taken) in self
            .weights
            .iter()
            .zip(&self.values)
            .zip(is_taken.chunks_mut(words))
        {
            let weight = as_index(weight);
            for w in (weight..=room).rev() {
                let with_it = best[w - weight] + value;
                taken[w / 64] |= u64::from(with_it > best[w]) << (w % 64);
                best[w] = best[w].max(with_it);
            }
        }
        let mut items = Items::new();
        for (index, taken) in is_taken.chunks(words).enumerate().rev() {
            if taken[room / 64] >> (room % 64) & 1 == 1 {
                room -= as_index(self.weights[index]);
                items.push(index as i64 + 1);
            }
        }
        items.reverse();
        Some(items)
    }

    #[cfg(test)]
    fn every_solution(&self) -> Vec<(Items, Option<i128>)> {
        subsets::every_subset([&self.weights, &self.values])
            .map(|(items, [weight, value])| {
                (items, (weight <= self.capacity.into()).then_some(value))
            })
            .collect()
    }
}
