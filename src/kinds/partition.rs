//! Partition into two equal sums: subset sum with half the total for its target.

use super::prelude::*;
use super::shared::items;
use super::shared::subsets::{self, Items, SUMS, Sums};

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Partition {
    /// Each item's value.
    values: Vec<i64>,
}

impl Partition {
    fn total(&self) -> i64 {
        self.values.iter().sum()
    }

    fn is_even(&self) -> bool {
        self.total() % 2 == 0
    }

    fn greedy(&self) -> Option<Items> {
        Some(subsets::balance_greedily(&self.values)).filter(|side| self.verify(side).is_ok())
    }
}

impl BuiltIn for Partition {
    const ABOUT: About = About {
        name: "partition",
        title: "Partition into equal sums",
        words: "partition sum partitioned divided subset set half halves side both each equal \
            equally can split done exist",
        structure: "The two sides are equal exactly if the total is even and some items add up \
                    to half of it. Item i is either among those or not.",
        example: "{ values = [3, 1, 5, 9, 2, 4] }",
        limits: subsets::LIMITS,
        stdin: "n, then a line of n values",
    };
    const DRAWING: Drawing = subsets::drawing(6, "");

    const PROGRAM_SIZE: usize = 40;

    type Rules = NoRules;

    fn design(&self) -> Design {
        let inputs = subsets::inputs(subsets::total_input());
        Design::new(
            inputs,
            "whether the items can be split so",
            &format!(
                "{SUMS}\n\
                 answer = (S mod 2 = 0 and P[n,S/2])"
            ),
            "O(n*S)",
        )
    }

    fn parts() -> Vec<Part<Self>> {
        vec![
            Part::possible("whether the items can be split so"),
            Part::solution("items", "the items of either side, or none"),
            Part::truth_table(
                "the table P, where P[i,s] says whether some of the first i items add up to s",
            ),
        ]
    }

    fn methods() -> Vec<Method<Self>> {
        vec![
            Method::new(
                "greedy",
                "giving each item, the largest first, to the lighter side",
                "two large items sometimes belong together",
            )
            .exactly(
                "It goes through the items from the largest, gives each to the side with the \
                 smaller sum, and says yes if the two sums end equal.",
            )
            .finding(Self::greedy)
            .trap(),
            Method::new(
                "even-total",
                "asking only whether the total is even",
                "some items must also add up to half of it",
            )
            .exactly("It says yes if the sum of all values is even.")
            .giving_any_of("possible", |set: &Self| vec![Value::Truth(set.is_even())]),
            Method::new(
                "rounds-the-half",
                "halving an odd total and rounding down",
                "the two sums must be exactly equal",
            )
            .giving_any_of("possible", |set: &Self| {
                vec![Value::Truth(
                    Sums::of(&set.values).items_for(set.total() / 2).is_some(),
                )]
            }),
        ]
    }

    fn check(&self) -> Result<(), Refusal> {
        subsets::check(&self.values)
    }

    fn task(&self) -> String {
        "Split the items into two sides whose values add up to the same sum. \
         Every item goes to one side."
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
        let mut values = subsets::draw_values(draw);
        // Few items seldom balance by chance, so a test's last one is often made to even out the
        // others.
        if draw.family == Family::WorstCase {
            // The values are even, so a search for an odd half goes through every subset.
            let lack = 2 - values.iter().sum::<i64>() % 4;
            let mends = |value: &&mut i64| draw.range().contains(&(**value + lack));
            values
                .iter_mut()
                .find(mends)
                .into_iter()
                .for_each(|value| *value += lack);
        } else if !draw.is_variant() && !draw.one_in(3) {
            let lead = values.iter().rev().skip(1).fold(0, |lead: i64, value| {
                if lead > 0 { lead - value } else { lead + value }
            });
            let last = (lead.abs() + i64::from(draw.one_in(4)))
                .clamp(*draw.range().start(), *draw.range().end());
            values
                .last_mut()
                .into_iter()
                .for_each(|value| *value = last);
        }
        Self { values }
    }

    /// An odd total, or one item above half of it, settles the question at a glance.
    fn is_instructive(&self) -> bool {
        self.is_even() && self.values.iter().all(|&value| 2 * value < self.total())
    }

    fn recurrence(&self) -> Option<Recurrence<'_>> {
        let count = self.values.len();
        let half = self.total() / 2;
        let table = subsets::sum_table(&self.values, half)?;
        Some(table.with_goal(Combine::Any, move |p| {
            p.offer(0, p.at(count, half as usize) * self.is_even())
        }))
    }

    fn conventions(&self) -> Vec<Option<Convention>> {
        let reversed = Self {
            values: subsets::reversed(&self.values),
        };
        vec![subsets::over_last_items(reversed.recurrence())]
    }
}

impl Search for Partition {
    type Solution = Items;

    const AIM: Aim = Aim::Any;
    const NOUNS: &'static str = items::SIDE_NOUNS;
    const MEASURES: &'static [Measure<Self>] = &[("sum add summing adding", |problem, items| {
        subsets::total(items, &problem.values).ok()
    })];
    const NOTATION: &'static str = subsets::NOTATION;
    #[cfg(test)]
    const FORMS: usize = 2;

    fn read(&self, tokens: Tokens<'_>) -> Alternatives<Items> {
        items::read_side(tokens, self.values.len())
    }

    fn write(&self, side: &Items) -> String {
        list::write(side)
    }

    fn verify(&self, side: &Items) -> Result<BigInt, String> {
        let sum = subsets::total(side, &self.values)?;
        let other = i128::from(self.total()) - sum;
        if sum == other {
            Ok(BigInt::ZERO)
        } else {
            Err(format!(
                "these items add up to {sum}, and the others to {other}"
            ))
        }
    }

    fn is_trivial(&self, _: &Items) -> bool {
        false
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
        let side = Sums::of(&self.values)
            .items_for(self.total() / 2)
            .filter(|_| self.is_even())?;
        Some(subsets::first_side(side, self.values.len()))
    }

    #[cfg(test)]
    fn every_solution(&self) -> Vec<(Items, Option<i128>)> {
        subsets::every_subset([&self.values])
            .map(|(side, [sum])| (side, (2 * sum == self.total().into()).then_some(0)))
            .collect()
    }
}
