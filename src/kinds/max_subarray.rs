//! Maximum subarray, by Kadane's method.
//!
//! `S[i] = max(S[i-1] + A[i], 0)`, or with `A[i]` in place of 0 where the range may not be empty.
//! O(n) time.

use super::prelude::*;
use crate::notation::range;

const MAX_VALUES: usize = 2_000_000;
const VALUES: std::ops::RangeInclusive<i64> =
    -1_000_000_000_000_000_000..=1_000_000_000_000_000_000;

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) struct MaxSubarray {
    /// The numbers A[1] to A[n].
    values: Vec<i64>,
    /// Whether the empty range, with sum 0, counts.
    #[serde(default = "yes")]
    allow_empty: bool,
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
pub(crate) struct Rules {
    /// Whether the empty range, with sum 0, counts.
    #[serde(default = "yes")]
    allow_empty: bool,
}

/// The first and last position, or nothing for the empty range.
type Range = Vec<i64>;

const EXTEND: usize = 0;
const RESTART: usize = 1;

impl MaxSubarray {
    /// The best range in one pass. It starts afresh at a value if `restarts` says so, given the sum
    /// so far and the value before.
    fn scan(&self, allow_empty: bool, restarts: impl Fn(i128, i64) -> bool) -> Range {
        let mut best = allow_empty.then_some(0);
        let mut range = Range::new();
        let mut sum = 0;
        let mut first = 1;
        let mut previous = 0;
        for (&value, position) in self.values.iter().zip(1..) {
            if restarts(sum, previous) {
                (sum, first) = (0, position);
            }
            (sum, previous) = (sum + i128::from(value), value);
            if Some(sum) > best {
                best = Some(sum);
                range.clear();
                range.extend([first, position]);
            }
        }
        range
    }

    /// The table in which `restart` gives what a cell may hold instead of extending the one before.
    fn table_by(&self, restart: fn(i64) -> Option<i64>, allow_empty: bool) -> Recurrence<'_> {
        let shape = Shape::line(
            "S",
            Axis::new("i", 0..=self.values.len()).labelled(&self.values),
        );
        let table = Recurrence::new(shape, Combine::Max, move |s, Cell { column: i, .. }| {
            let Some(&value) = i.checked_sub(1).map(|index| &self.values[index]) else {
                return s.base(0);
            };
            s.offer(EXTEND, s.item(i - 1) + value);
            if let Some(fresh) = restart(value) {
                s.offer(RESTART, fresh);
            }
        });
        table.with_goal(Combine::Max, move |s| {
            (usize::from(!allow_empty)..=self.values.len()).for_each(|i| s.offer(0, s.item(i)))
        })
    }

    fn positives(&self) -> i128 {
        self.values
            .iter()
            .map(|&value| i128::from(value.max(0)))
            .sum()
    }

    fn positives_table(&self) -> Recurrence<'_> {
        Recurrence::new(
            Shape::line("S", Axis::new("i", 0..=self.values.len())),
            Combine::Sum,
            |s, cell| match cell.column {
                0 => s.base(0),
                i => s.offer(0, s.item(i - 1) + self.values[i - 1].max(0)),
            },
        )
    }

    fn positive_runs_table(&self) -> Recurrence<'_> {
        let table = Recurrence::new(
            Shape::line("S", Axis::new("i", 0..=self.values.len())),
            Combine::Sum,
            |s, cell| match cell.column {
                0 => s.base(0),
                i if self.values[i - 1] < 0 => s.offer(RESTART, 0),
                i => s.offer(EXTEND, s.item(i - 1) + self.values[i - 1]),
            },
        );
        table.with_greatest_cell_as_goal()
    }
}

impl BuiltIn for MaxSubarray {
    const ABOUT: About = About {
        name: "max-subarray",
        title: "Maximum subarray",
        words: "subarray sub array contiguous",
        structure: "The best range that ends at position i either extends the best one that ends \
                    just before it, or starts afresh. The best range of all ends somewhere.",
        example: "{ values = [-2, 1, -3, 4, -1, 2, 1, -5, 4] }",
        limits: "2,000,000 values of up to 10¹⁸ either way.",
        stdin: "n, then a line of n values",
    };
    const DRAWING: Drawing = Drawing {
        size_means: "the number of values",
        size: 10,
        sizes: 1..=MAX_VALUES,
        numbers: Some(Numbers {
            means: "value",
            by_hand: -9..=9,
            for_programs: -1_000_000_000..=1_000_000_000,
            limits: VALUES,
        }),
        alphabet: None,
        others: "",
        families: &[
            Family::LargeNumbers,
            Family::AllNegative,
            Family::ManyTies,
            Family::Lopsided,
            Family::AllEqual,
            Family::LargeOptimum,
        ],
    };

    const PROGRAM_SIZE: usize = 100_000;

    type Rules = Rules;

    fn design(&self) -> Design {
        let (fresh, first) = if self.allow_empty {
            ("0", 0)
        } else {
            ("A[i]", 1)
        };
        let inputs = [
            Variable::size("n", "the number of values"),
            Variable::list("A", "the values", "n").keyed("values"),
        ];
        Design::new(
            inputs,
            "the greatest sum",
            &format!(
                "S[0] = 0\n\
                 S[i] = max(S[i-1] + A[i], {fresh})\n\
                 answer = max(S[i] for i in {first}..n)"
            ),
            "O(n)",
        )
    }

    fn parts() -> Vec<Part<Self>> {
        vec![
            Part::optimum("sum", "the greatest sum").called("value profit"),
            Part::solution("range", "a range with that sum"),
            Part::table(
                "table",
                "the table S, where S[i] is the greatest sum of a range that ends at position i \
                 (or is empty, if that is allowed)",
            ),
        ]
    }

    fn methods() -> Vec<Method<Self>> {
        vec![
            Method::new(
                "never-restarts",
                "always starting at the first value",
                "a range may start anywhere, and a negative start only costs",
            )
            .exactly(
                "It takes the best of the ranges that start at the first value, or the empty \
                 range if that is allowed and better.",
            )
            .finding(|array: &Self| array.scan(array.allow_empty, |_, _| false))
            .filling(|array| array.table_by(|_| None, array.allow_empty))
            .trap(),
            Method::new(
                "all-positives",
                "adding every positive value",
                "a range has no gaps",
            )
            .exactly("It adds up all the positive values.")
            .giving("sum", Self::positives)
            .filling(Self::positives_table)
            .trap(),
            Method::new(
                "longest-positive-run",
                "never crossing a negative value",
                "a small loss can join two large gains",
            )
            .exactly(
                "It gives the greatest sum of a range with no negative value in it, or 0 if \
                 there is none.",
            )
            .finding(|array: &Self| array.scan(true, |_, previous| previous < 0))
            .filling(Self::positive_runs_table)
            .trap(),
            Method::new(
                "empty-range",
                "letting the range be empty",
                "here it must hold at least one value",
            )
            .writing(|array: &Self| array.scan(true, |sum, _| sum <= 0))
            .filling(|array| array.table_by(|_| Some(0), true))
            .when(|array| !array.allow_empty),
        ]
    }

    fn check(&self) -> Result<(), Refusal> {
        Refusal::unless(
            self.allow_empty || !self.values.is_empty(),
            "values",
            "cannot be empty unless `allow-empty` is true",
        )?;
        at_most("values", self.values.len(), MAX_VALUES, "numbers")?;
        each_within("values", &self.values, VALUES)
    }

    fn task(&self) -> String {
        let rule = if self.allow_empty {
            "The range may be empty, with sum 0."
        } else {
            "The range must hold at least one value."
        };
        format!(
            "Find a range of adjacent values in A with the greatest sum. Positions count from 1. \
             {rule}"
        )
    }

    fn given(&self) -> Vec<String> {
        vec![format!("A = {}", commas(&self.values))]
    }

    fn illustrated(&self) -> Option<Vec<Given>> {
        Given::all(Figure::lists(("i", 1), &[("A", &self.values)], &[]), [])
    }

    fn stdin(&self) -> String {
        lines([self.values.len().to_string(), spaced(&self.values)])
    }

    fn draw(draw: &mut Draw<'_>, rules: &Rules) -> Self {
        let count = draw.size();
        Self {
            values: draw.numbers(count),
            allow_empty: rules.allow_empty,
        }
    }

    fn recurrence(&self) -> Option<Recurrence<'_>> {
        Some(self.table_by(
            if self.allow_empty { |_| Some(0) } else { Some },
            self.allow_empty,
        ))
    }

    fn conventions(&self) -> Vec<Option<Convention>> {
        let other = Self {
            values: self.values.clone(),
            allow_empty: !self.allow_empty,
        };
        let habit = match self.allow_empty {
            true => "a range may not be empty in it",
            false => "a range may be empty in it",
        };
        let reversed = Self {
            values: self.values.iter().rev().copied().collect(),
            ..*self
        };
        let starting = reversed.recurrence().and_then(|table| {
            Convention::new("each cell is about a range that starts at i", &table)
        });
        vec![
            other
                .recurrence()
                .and_then(|table| Convention::new(habit, &table)),
            starting.map(Convention::with_columns_reversed),
        ]
    }
}

impl Search for MaxSubarray {
    type Solution = Range;

    const AIM: Aim = Aim::Most;
    const NOUNS: &'static str = range::NOUNS;
    const MEASURES: &'static [Measure<Self>] = &[("length len size element", |_, range| {
        Some(i128::from(*range.last()?) - i128::from(*range.first()?) + 1)
    })];
    const NOTATION: &'static str =
        "its first and last position (not the values), as in 2 5; [] is the empty range";
    const SHORTFALL: &'static str = "This range adds up to {value}, but another adds up to more";

    fn read(&self, tokens: Tokens<'_>) -> Alternatives<Range> {
        range::read(tokens)
    }

    fn write(&self, range: &Range) -> String {
        list::write(range)
    }

    fn verify(&self, range: &Range) -> Result<BigInt, String> {
        let count = self.values.len() as i64;
        match range[..] {
            [] if self.allow_empty => Ok(BigInt::ZERO),
            [] => Err("the range may not be empty here".into()),
            [first, last] if first < 1 || last > count => {
                Err(format!("the positions run from 1 to {count}"))
            }
            [first, last] if first > last => Err(format!(
                "the range starts at {first}, after its end at {last}"
            )),
            [first, last] => Ok(self.values[first as usize - 1..last as usize]
                .iter()
                .map(|&value| i128::from(value))
                .sum::<i128>()
                .into()),
            _ => Err(
                "a range is two positions, its first and its last, and not the values in it".into(),
            ),
        }
    }

    fn is_trivial(&self, range: &Range) -> bool {
        range.iter().all_equal() || *range == [1, self.values.len() as i64]
    }

    fn traced(&self, trace: &Trace) -> Range {
        let taken = trace
            .moves
            .iter()
            .filter(|&&(_, choice)| choice == EXTEND || !self.allow_empty);
        taken
            .map(|(cell, _)| cell.column as i64)
            .minmax()
            .into_option()
            .map_or_else(Vec::new, |(first, last)| vec![first, last])
    }

    fn decision(&self, cell: Cell, choice: usize) -> String {
        let position = cell.column;
        match choice {
            EXTEND => format!("the range has position {position}"),
            _ if self.allow_empty => format!("the range starts after position {position}"),
            _ => format!("the range starts at position {position}"),
        }
    }

    fn figure(&self, trace: &Trace) -> Option<Figure> {
        let ends = self.traced(trace);
        let taken = ends
            .first()
            .zip(ends.last())
            .map(|(&first, &last)| (first..=last).collect_vec());
        Figure::lists(("i", 1), &[("A", &self.values)], &taken.unwrap_or_default())
    }

    fn solve(&self) -> Option<Range> {
        Some(self.scan(self.allow_empty, |sum, _| sum < 0))
    }

    #[cfg(test)]
    fn every_solution(&self) -> Vec<(Range, Option<i128>)> {
        let sum = |first: i64, last: i64| {
            (first..=last)
                .map(|position| {
                    self.values
                        .get(usize::try_from(position - 1).ok()?)
                        .map(|&value| i128::from(value))
                })
                .sum()
        };
        let ends = 0..=self.values.len() as i64 + 1;
        let ranges = itertools::iproduct!(ends.clone(), ends).map(|(first, last)| {
            (
                vec![first, last],
                if first <= last {
                    sum(first, last)
                } else {
                    None
                },
            )
        });
        ranges
            .chain([(Vec::new(), self.allow_empty.then_some(0))])
            .collect()
    }
}
