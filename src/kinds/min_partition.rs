//! Partition with the least difference: the subset sum nearest to half the total.

use super::prelude::*;
use super::shared::items;
use super::shared::subsets::{self, Items, SUMS, Sums};

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(crate) struct MinPartition {
    /// Each item's value.
    values: Vec<i64>,
}

impl MinPartition {
    fn total(&self) -> i64 {
        self.values.iter().sum()
    }

    /// Deals the items out in turn, the largest first.
    fn alternating(&self) -> Items {
        let side = (1..=self.values.len() as i64)
            .sorted_by_key(|&item| -self.values[item as usize - 1])
            .step_by(2);
        subsets::first_side(side.sorted().collect(), self.values.len())
    }
}

impl BuiltIn for MinPartition {
    const ABOUT: About = About {
        name: "min-partition",
        title: "Partition with the least difference",
        words: "partition subset set side split between absolute",
        structure: "If the lighter side adds up to s, the difference is the total less 2s. \
                    So find the greatest s, up to half the total, that some items add up to.",
        example: "{ values = [1, 6, 11, 5, 8] }",
        limits: subsets::LIMITS,
        stdin: "n, then a line of n values",
    };
    const DRAWING: Drawing = Drawing {
        numbers: Some(Numbers {
            means: "value",
            by_hand: 2..=13,
            for_programs: 1..=1_000,
            limits: 1..=20_000_000,
        }),
        ..subsets::drawing(5, "")
    };

    const PROGRAM_SIZE: usize = 40;

    type Rules = NoRules;

    fn design(&self) -> Design {
        let inputs = subsets::inputs(subsets::total_input());
        Design::new(
            inputs,
            "the least difference",
            &format!(
                "{SUMS}\n\
                 answer = min(S - 2*s for s in 0..floor(S/2) if P[n,s])"
            ),
            "O(n*S)",
        )
    }

    fn parts() -> Vec<Part<Self>> {
        vec![
            Part::optimum("difference", "the least difference").called("diff differ"),
            Part::solution("items", "the items of either side"),
            Part::truth_table(
                "the table P, where P[i,s] says whether some of the first i items add up to s",
            ),
        ]
    }

    fn methods() -> Vec<Method<Self>> {
        let advice = "two large items sometimes belong together";
        vec![
            Method::new(
                "greedy",
                "giving each item, the largest first, to the lighter side",
                advice,
            )
            .exactly(
                "It goes through the items from the largest, and gives each to the side with \
                 the smaller sum.",
            )
            .finding(|set: &Self| subsets::balance_greedily(&set.values))
            .trap(),
            Method::new(
                "alternating",
                "dealing the sorted items out in turn",
                advice,
            )
            .exactly(
                "It goes through the items from the largest, and gives them to the two sides in \
                 turn.",
            )
            .finding(Self::alternating)
            .trap(),
            Method::new(
                "parity",
                "taking the total's remainder by 2",
                "not every sum can be made from the items",
            )
            .exactly("It gives 0 if the sum of all values is even, and otherwise 1.")
            .giving("difference", |set: &Self| set.total().rem_euclid(2)),
        ]
    }

    fn check(&self) -> Result<(), Refusal> {
        subsets::check(&self.values)
    }

    fn task(&self) -> String {
        "Split the items into two sides so that the difference between their sums is as small as \
         possible. Every item goes to one side, and a side may be empty."
            .into()
    }

    fn given(&self) -> Vec<String> {
        vec![subsets::given(&self.values)]
    }

    fn illustrated(&self) -> Option<Vec<Given>> {
        Given::all(subsets::figure(&self.values, &[]), [])
    }

    fn stdin(&self) -> String {
        lines([self.values.len().to_string(), spaced(&self.values)])
    }

    fn draw(draw: &mut Draw<'_>, _: &NoRules) -> Self {
        Self {
            values: subsets::draw_values(draw),
        }
    }

    fn recurrence(&self) -> Option<Recurrence<'_>> {
        let count = self.values.len();
        let total = self.total();
        let table = subsets::sum_table(&self.values, total / 2)?;
        Some(table.with_goal(Combine::Min, move |p| {
            (0..=total / 2).for_each(|s| p.offer(0, p.at(count, s as usize).then(total - 2 * s)))
        }))
    }

    fn conventions(&self) -> Vec<Option<Convention>> {
        let reversed = Self {
            values: subsets::reversed(&self.values),
        };
        vec![subsets::over_last_items(reversed.recurrence())]
    }
}

impl Search for MinPartition {
    type Solution = Items;

    const AIM: Aim = Aim::Least;
    const NOUNS: &'static str = items::SIDE_NOUNS;
    const MEASURES: &'static [Measure<Self>] = &[
        ("sum add", |problem, items| {
            subsets::total(items, &problem.values).ok()
        }),
        ("sum add", |problem, items| {
            Some(i128::from(problem.total()) - subsets::total(items, &problem.values).ok()?)
        }),
    ];
    const NOTATION: &'static str = subsets::NOTATION;
    const SHORTFALL: &'static str = "These sides differ by {value}, but another split is closer";
    #[cfg(test)]
    const FORMS: usize = 2;

    fn read(&self, tokens: Tokens<'_>) -> Alternatives<Items> {
        items::read_side(tokens, self.values.len())
    }

    fn write(&self, side: &Items) -> String {
        list::write(side)
    }

    fn verify(&self, side: &Items) -> Result<BigInt, String> {
        Ok(
            (i128::from(self.total()) - 2 * subsets::total(side, &self.values)?)
                .abs()
                .into(),
        )
    }

    fn is_trivial(&self, side: &Items) -> bool {
        side.len().min(self.values.len() - side.len()) < 2
    }

    fn mix_up(&self, side: &Items) -> Option<&'static str> {
        subsets::mix_up(side, &[&self.values])
    }

    fn traced(&self, trace: &Trace) -> Items {
        subsets::first_side(subsets::traced(trace), self.values.len())
    }

    fn decision(&self, cell: Cell, choice: usize) -> String {
        subsets::decision(cell, choice)
    }

    fn remark(&self, trace: &Trace) -> Option<String> {
        subsets::remark_on_sides(trace)
    }

    fn figure(&self, trace: &Trace) -> Option<Figure> {
        subsets::figure(&self.values, &self.traced(trace))
    }

    fn solve(&self) -> Option<Items> {
        let sums = Sums::of(&self.values);
        let least = self.values.iter().map(|&value| value.min(0)).sum();
        let side = (least..=self.total().div_euclid(2))
            .rev()
            .find_map(|sum| sums.items_for(sum))?;
        Some(subsets::first_side(side, self.values.len()))
    }

    #[cfg(test)]
    fn every_solution(&self) -> Vec<(Items, Option<i128>)> {
        subsets::every_subset([&self.values])
            .map(|(side, [sum])| {
                (
                    side,
                    Some(sum.abs_diff(i128::from(self.total()) - sum) as i128),
                )
            })
            .collect()
    }
}
