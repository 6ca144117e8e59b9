//! Subset sum.
//!
//! `P[i,s] = P[i-1,s] or P[i-1,s-value[i]]`.
//! The table takes O(nS) time; the solver O(nS / 64).

use super::prelude::*;
use super::shared::items;
use super::shared::subsets::{self, Items, SUMS, Sums};

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(crate) struct SubsetSum {
    /// Each item's value.
    values: Vec<i64>,
    /// The sum to reach.
    target: i64,
}

impl SubsetSum {
    /// Takes each item that fits, in order of its value times `sign`.
    fn greedy(&self, sign: i64) -> Option<Items> {
        Some(subsets::greedy(&self.values, self.target, |index| {
            sign * self.values[index]
        }))
        .filter(|items| self.verify(items).is_ok())
    }

    fn has_table(&self) -> bool {
        self.target >= 0 && self.values.iter().all(|&value| value >= 0)
    }

    fn table_with_reuse(&self) -> Recurrence<'_> {
        subsets::nonnegative_sum_table(&self.values, as_index(self.target), true)
    }
}

impl BuiltIn for SubsetSum {
    const ABOUT: About = About {
        name: "subset-sum",
        title: "Subset sum",
        words: "subset sum can done made make reach exist",
        structure: "Some of the first i items add up to s if the items before do so, \
                    or if they add up to s less item i's value.",
        example: "{ values = [3, 7, 4, 12, 5, 2], target = 9 }",
        limits: subsets::LIMITS,
        stdin: "n and the target, then a line of n values",
    };
    const DRAWING: Drawing = subsets::drawing(
        5,
        "The target is from 0 to one more than the sum of the values.",
    );

    const PROGRAM_SIZE: usize = 40;

    type Rules = NoRules;

    fn design(&self) -> Design {
        let inputs = subsets::inputs(Variable::amount("T", "the target", 2).keyed("target"));
        Design::new(
            inputs,
            "whether some of the items add up to the target",
            &format!(
                "{SUMS}\n\
                 answer = P[n,T]"
            ),
            "O(n*T)",
        )
    }

    fn parts() -> Vec<Part<Self>> {
        vec![
            Part::possible("whether some of the items add up to the target"),
            Part::solution("items", "such items, or none"),
            Part::truth_table(
                "the table P, where P[i,s] says whether some of the first i items add up to s",
            ),
        ]
    }

    fn methods() -> Vec<Method<Self>> {
        let advice = "an item that fits may leave a rest that cannot be made";
        vec![
            Method::new(
                "largest-first",
                "always taking the largest item that fits",
                advice,
            )
            .exactly(
                "It goes through the items from the largest, takes each one that keeps the sum \
                 within the target, and says yes if it ends on the target.",
            )
            .finding(|set: &Self| set.greedy(-1))
            .trap(),
            Method::new(
                "smallest-first",
                "always taking the smallest item that fits",
                advice,
            )
            .exactly(
                "It goes through the items from the smallest, takes each one that keeps the sum \
                 within the target, and says yes if it ends on the target.",
            )
            .finding(|set: &Self| set.greedy(1))
            .trap(),
            Method::new(
                "reuses-items",
                "taking an item more than once",
                "check which row a cell looks at when its item is taken",
            )
            .filling(Self::table_with_reuse)
            .when(Self::has_table),
        ]
    }

    fn check(&self) -> Result<(), Refusal> {
        subsets::check(&self.values).and(within(
            "target",
            self.target,
            -1_000_000_000_000..=1_000_000_000_000,
        ))
    }

    fn task(&self) -> String {
        "Find some of the items whose values add up to exactly the target. \
         Each item may be used once. No items at all add up to 0."
            .into()
    }

    fn given(&self) -> Vec<String> {
        vec![
            subsets::given(&self.values),
            format!("target: {}", self.target),
        ]
    }

    fn illustrated(&self) -> Option<Vec<Given>> {
        Given::all(
            subsets::figure(&self.values, &[]),
            [format!("target: {}", self.target)],
        )
    }

    fn stdin(&self) -> String {
        lines([
            format!("{} {}", self.values.len(), self.target),
            spaced(&self.values),
        ])
    }

    fn draw(draw: &mut Draw<'_>, _: &NoRules) -> Self {
        let values = subsets::draw_values(draw);
        let total: i64 = values.iter().sum();
        // Few items seldom reach a random target, so a test's is often some subset's own sum.
        let planted = (!draw.is_variant() && draw.one_in(2))
            .then(|| values.iter().filter(|_| draw.one_in(2)).sum::<i64>().max(1));
        let target = match draw.family {
            // The values are even, so a search for it goes through every subset.
            Family::WorstCase => (total / 2) | 1,
            _ => planted.unwrap_or_else(|| {
                draw.amount_up_to((total / 3).max(1)..=total * 3 / 5, total + 1)
            }),
        };
        Self { values, target }
    }

    fn is_instructive(&self) -> bool {
        !self.values.contains(&self.target)
    }

    fn recurrence(&self) -> Option<Recurrence<'_>> {
        subsets::sum_table(&self.values, self.target)
    }

    fn conventions(&self) -> Vec<Option<Convention>> {
        let reversed = Self {
            values: subsets::reversed(&self.values),
            ..*self
        };
        vec![subsets::over_last_items(reversed.recurrence())]
    }
}

impl Search for SubsetSum {
    type Solution = Items;

    const AIM: Aim = Aim::Any;
    const NOUNS: &'static str = items::NOUNS;
    const MEASURES: &'static [Measure<Self>] = &[
        ("sum add summing adding", |problem, items| {
            subsets::total(items, &problem.values).ok()
        }),
        ("item", |_, items| Some(items.len() as i128)),
    ];
    const NOTATION: &'static str = subsets::NOTATION;

    fn read(&self, tokens: Tokens<'_>) -> Alternatives<Items> {
        items::read(tokens, &[("v val value", &self.values)])
    }

    fn write(&self, items: &Items) -> String {
        list::write(items)
    }

    fn verify(&self, items: &Items) -> Result<BigInt, String> {
        let sum = subsets::total(items, &self.values)?;
        if sum == self.target.into() {
            Ok(BigInt::ZERO)
        } else {
            Err(format!("these items add up to {sum}, not {}", self.target))
        }
    }

    fn is_trivial(&self, _: &Items) -> bool {
        false
    }

    fn mix_up(&self, items: &Items) -> Option<&'static str> {
        subsets::mix_up(items, &[&self.values])
    }

    fn traced(&self, trace: &Trace) -> Items {
        subsets::traced(trace)
    }

    fn decision(&self, cell: Cell, choice: usize) -> String {
        subsets::decision(cell, choice)
    }

    fn figure(&self, trace: &Trace) -> Option<Figure> {
        subsets::figure(&self.values, &self.traced(trace))
    }

    fn solve(&self) -> Option<Items> {
        Sums::of(&self.values).items_for(self.target)
    }

    #[cfg(test)]
    fn every_solution(&self) -> Vec<(Items, Option<i128>)> {
        subsets::every_subset([&self.values])
            .map(|(items, [sum])| (items, (sum == self.target.into()).then_some(0)))
            .collect()
    }
}
