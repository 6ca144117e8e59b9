//! The ways to cover a distance in steps.
//!
//! `W[d] = sum over the steps s of W[d-s]`. O(distance) additions for each step.

use super::prelude::*;
use super::shared::pieces;
use crate::formula;

const MAX_DISTANCE: usize = 20_000;

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(crate) struct CoverDistance {
    /// The distance to cover.
    distance: usize,
    /// The lengths that a step may have.
    #[serde(default = "one_to_three")]
    steps: Vec<usize>,
}

#[derive(Deserialize, JsonSchema)]
pub(crate) struct Rules {
    /// The lengths that a step may have.
    #[serde(default = "one_to_three")]
    steps: Vec<usize>,
}

fn one_to_three() -> Vec<usize> {
    vec![1, 2, 3]
}

impl CoverDistance {
    /// The table in which a step that is too long counts as `overshoot` ways.
    fn table_by(&self, overshoot: i32) -> Recurrence<'_> {
        let rule = move |w: &mut Step<'_>, Cell { column: d, .. }| {
            if d == 0 {
                return w.base(1);
            }
            for &step in &self.steps {
                match d.checked_sub(step) {
                    Some(rest) => w.offer(step, w.item(rest)),
                    None if overshoot > 0 => w.offer(step, overshoot),
                    None => {}
                }
            }
        };
        Recurrence::new(
            Shape::line("W", Axis::new("d", 0..=self.distance)),
            Combine::Sum,
            rule,
        )
        .with_branching(self.steps.len())
    }
}

impl BuiltIn for CoverDistance {
    const ABOUT: About = About {
        name: "cover-distance",
        title: "Ways to cover a distance",
        words: "cover step climb reach",
        structure: "Every way ends in some last step, and before it comes any way to cover the \
                    rest.",
        example: "{ distance = 6 }",
        limits: "A distance of 20,000, and 100 lengths of step.",
        stdin: "the distance",
    };
    const DRAWING: Drawing = Drawing {
        size_means: "about the distance",
        size: 14,
        sizes: 0..=MAX_DISTANCE,
        numbers: None,
        alphabet: None,
        others: "",
        families: &[Family::LargeNumbers, Family::Random],
    };

    const PROGRAM_SIZE: usize = 60;

    type Rules = Rules;

    fn design(&self) -> Design {
        let steps = formula::Value::list(self.steps.iter().map(|&step| step as i64));
        let inputs = [
            Variable::size("n", "the distance").keyed("distance"),
            Variable::constant("steps", "the lengths of the steps", steps),
        ];
        Design::new(
            inputs,
            "the number of ways",
            "W[0] = 1\n\
             W[d] = sum(W[d-s] for s in steps if s <= d)\n\
             answer = W[n]",
            "O(n)",
        )
    }

    fn parts() -> Vec<Part<Self>> {
        vec![
            Part::number("ways", "the number of ways", |walk: &Self| {
                pieces::ordered_ways(&walk.steps, walk.distance)
            })
            .called("way")
            .in_role(PartRole::MainValue),
            Part::table(
                "table",
                "the table W, where W[d] is the number of ways to cover exactly d",
            ),
        ]
    }

    fn methods() -> Vec<Method<Self>> {
        vec![
            Method::new(
                "ignores-order",
                "counting the same steps in another order only once",
                "here 1 then 2 differs from 2 then 1",
            )
            .exactly("It counts the same steps in another order only once.")
            .giving("ways", |walk: &Self| {
                pieces::unordered_ways(&walk.steps, walk.distance)
            })
            .trap(),
            Method::new(
                "overshoots",
                "counting ways that go past the end",
                "a step that is too long gives no way at all",
            )
            .filling(|walk: &Self| walk.table_by(1)),
        ]
    }

    fn check(&self) -> Result<(), Refusal> {
        within("distance", self.distance, 0..=MAX_DISTANCE).and(pieces::check_sizes(
            "steps",
            &self.steps,
            100,
        ))
    }

    fn task(&self) -> String {
        format!(
            "Count the ways to cover exactly the distance in steps of these lengths: {}. \
             The order of the steps matters, and there is one way to cover 0.",
            commas(&self.steps)
        )
    }

    fn given(&self) -> Vec<String> {
        vec![format!("distance: {}", self.distance)]
    }

    fn stdin(&self) -> String {
        lines([self.distance.to_string()])
    }

    fn draw(draw: &mut Draw<'_>, rules: &Rules) -> Self {
        Self {
            distance: draw.about_size(2),
            steps: rules.steps.iter().copied().sorted().collect(),
        }
    }

    fn recurrence(&self) -> Option<Recurrence<'_>> {
        Some(self.table_by(0))
    }

    #[cfg(test)]
    fn brute_force(&self, _: &str) -> Option<String> {
        // Each way is a set of the places where it stops.
        let is_walk = |stops: &Vec<usize>| {
            [&[0], &stops[..], &[self.distance]]
                .concat()
                .windows(2)
                .all(|step| self.steps.contains(&(step[1] - step[0])))
        };
        Some(
            if self.distance == 0 {
                1
            } else {
                (1..self.distance).powerset().filter(is_walk).count()
            }
            .to_string(),
        )
    }
}
