//! Box stacking.
//!
//! With every way to stand a box sorted by its base, `H[i] = height[i] + max of H[j]` over the j
//! whose base is larger both ways. O(n²) time.

use std::cmp::Reverse;

use super::prelude::*;
use crate::formula;

const MAX_BOXES: usize = 1_000;
const SIDES: std::ops::RangeInclusive<i64> = 1..=1_000_000_000;

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(crate) struct BoxStacking {
    /// The three sides of each sort of box.
    boxes: Vec<[i64; 3]>,
}

/// A box as it stands: its base's longer side, the shorter one, and its height.
type Stood = [i64; 3];

/// From the bottom up.
type Stack = Vec<Stood>;

fn stood([a, b, height]: [i64; 3]) -> Stood {
    [a.max(b), a.min(b), height]
}

fn carries(below: &Stood, above: &Stood) -> bool {
    below[0] > above[0] && below[1] > above[1]
}

fn show(stood: &Stood) -> String {
    stood.iter().join("×")
}

/// The largest base first.
fn by_base(all: impl Iterator<Item = Stood>) -> Vec<Stood> {
    all.sorted_by_key(|stood| Reverse((stood[0] * stood[1], *stood)))
        .dedup()
        .collect()
}

fn table_of<'a>(all: Vec<Stood>, carries: fn(&Stood, &Stood) -> bool) -> Recurrence<'a> {
    let count = all.len();
    let shape = Shape::line(
        "H",
        Axis::new("i", 1..=all.len()).labelled(all.iter().map(show)),
    );
    let rule = move |h: &mut Step<'_>, Cell { column: i, .. }| {
        h.offer(0, all[i - 1][2]);
        (1..i)
            .filter(|&j| carries(&all[j - 1], &all[i - 1]))
            .for_each(|j| h.offer(j, h.item(j) + all[i - 1][2]));
    };
    Recurrence::new(shape, Combine::Max, rule)
        .with_greatest_cell_as_goal()
        .with_branching(count / 2)
}

/// The ways to stand the boxes of a recurrence's input.
fn stances_in(input: &[formula::Value]) -> Vec<Stood> {
    let sides = |sides: &formula::Value| {
        sides
            .members()?
            .iter()
            .filter_map(formula::Value::integer)
            .collect_array()
    };
    let boxes = input[1]
        .members()
        .unwrap_or_default()
        .iter()
        .filter_map(sides)
        .collect();
    BoxStacking { boxes }.stances()
}

fn side(input: &[formula::Value], side: usize) -> formula::Value {
    formula::Value::list(stances_in(input).iter().map(|stood| stood[side]))
}

impl BoxStacking {
    fn stances(&self) -> Vec<Stood> {
        by_base(
            self.boxes
                .iter()
                .flat_map(|&[a, b, c]| [[a, b, c], [a, c, b], [b, c, a]])
                .map(stood),
        )
    }

    fn largest_base_first(&self) -> Stack {
        self.stances()
            .into_iter()
            .fold(Stack::new(), |mut stack, next| {
                stack.extend(
                    stack
                        .last()
                        .is_none_or(|top| carries(top, &next))
                        .then_some(next),
                );
                stack
            })
    }
}

impl BuiltIn for BoxStacking {
    const ABOUT: About = About {
        name: "box-stacking",
        title: "Box stacking",
        words: "stack tower",
        structure: "Treat each way to stand a box as a box of its own, and sort them by base. \
                    Under the top box of a tallest stack stands a tallest stack whose top can \
                    carry it.",
        example: "{ boxes = [[4, 6, 7], [1, 2, 3], [4, 5, 6]] }",
        limits: "1,000 boxes with sides up to 10⁹.",
        stdin: "n, then a line with three sides for each of n boxes",
    };
    const DRAWING: Drawing = Drawing {
        size_means: "the number of boxes",
        size: 3,
        sizes: 1..=MAX_BOXES,
        numbers: Some(Numbers {
            means: "side",
            by_hand: 1..=12,
            for_programs: 1..=1_000_000_000,
            limits: SIDES,
        }),
        alphabet: None,
        others: "",
        families: &[
            Family::ManyTies,
            Family::LargeNumbers,
            Family::Lopsided,
            Family::Ascending,
            Family::AllEqual,
        ],
    };

    const PROGRAM_SIZE: usize = 200;

    type Rules = NoRules;

    fn design(&self) -> Design {
        const LIST: (formula::Shape, &str) = (formula::Shape::List { first: 1 }, "n");
        let inputs = [
            Variable::size("n", "the number of sorts of box"),
            Variable::grid("boxes", "the sides of each", "n", 3)
                .at_least(1)
                .keyed("boxes"),
            Variable::derived(
                "m",
                "the number of different ways to stand them, which the next three lists give from 1 on, in falling order of base area",
                (formula::Shape::Number, "n"),
                |input| (stances_in(input).len() as i64).into(),
            ),
            Variable::derived("a", "the longer side of each base", LIST, |input| {
                side(input, 0)
            }),
            Variable::derived("b", "the shorter side of each base", LIST, |input| {
                side(input, 1)
            }),
            Variable::derived("h", "each height", LIST, |input| side(input, 2)),
        ];
        Design::new(
            inputs,
            "the greatest height",
            "H[i] = h[i] + max(0, max(H[j] for j in 1..i-1 if a[j] > a[i] and b[j] > b[i]))\n\
             answer = max(H[i] for i in 1..m)",
            "O(n^2)",
        )
    }

    fn parts() -> Vec<Part<Self>> {
        vec![
            Part::optimum("height", "the greatest height").called("high tall cm"),
            Part::solution("stack", "a tallest stack"),
            Part::table(
                "table",
                "the table H, where H[i] is the greatest height of a stack with the i-th way to \
                 stand a box on top",
            )
            .with_detail(|boxes| {
                Some(format!(
                    "ways to stand them, as base × base × height: {}",
                    commas(boxes.stances().iter().map(show))
                ))
            }),
        ]
    }

    fn methods() -> Vec<Method<Self>> {
        vec![
            Method::new(
                "largest-base-first",
                "always adding the largest base that fits",
                "a wide, flat box can shut out a tall one",
            )
            .exactly(
                "It goes through the ways to stand the boxes in falling order of base area, \
                 then of the longer side, then of height, and adds each one that can stand on \
                 the top.",
            )
            .finding(Self::largest_base_first)
            .trap(),
            Method::new(
                "no-rotation",
                "standing each box only as it is given",
                "any side may be the height",
            )
            .exactly(
                "It builds the tallest stack in which each box has its third side as its \
                 height.",
            )
            .filling(|boxes: &Self| {
                table_of(by_base(boxes.boxes.iter().copied().map(stood)), carries)
            })
            .trap(),
            Method::new(
                "area-only",
                "comparing the areas of bases",
                "both sides of the base must shrink",
            )
            .exactly(
                "It builds the tallest stack in which each base has a smaller area than the one \
                 below.",
            )
            .filling(|boxes: &Self| {
                table_of(boxes.stances(), |below, above| {
                    below[0] * below[1] > above[0] * above[1]
                })
            }),
            Method::new(
                "allows-equal",
                "letting a side of the base stay the same",
                "both must be strictly smaller",
            )
            .filling(|boxes: &Self| {
                table_of(boxes.stances(), |below, above| {
                    below[0] >= above[0] && below[1] >= above[1]
                })
            }),
        ]
    }

    fn check(&self) -> Result<(), Refusal> {
        at_most("boxes", self.boxes.len(), MAX_BOXES, "boxes").and(each_within(
            "boxes",
            self.boxes.iter().flatten(),
            SIDES,
        ))
    }

    fn task(&self) -> String {
        "Build the tallest stack of boxes. A box may be turned any way, and each sort may be \
         used more than once. Both sides of a box's base must be strictly shorter than those of \
         the base below it."
            .into()
    }

    fn given(&self) -> Vec<String> {
        vec![format!("boxes: {}", commas(self.boxes.iter().map(show)))]
    }

    fn stdin(&self) -> String {
        lines(
            [self.boxes.len().to_string()]
                .into_iter()
                .chain(self.boxes.iter().map(spaced)),
        )
    }

    fn draw(draw: &mut Draw<'_>, _: &NoRules) -> Self {
        let count = draw.size();
        Self {
            boxes: draw.numbers(3 * count).as_chunks().0.to_vec(),
        }
    }

    fn recurrence(&self) -> Option<Recurrence<'_>> {
        Some(table_of(self.stances(), carries))
    }
}

impl Search for BoxStacking {
    type Solution = Stack;

    const AIM: Aim = Aim::Most;
    const NOUNS: &'static str = "box bottom top base up";
    const MEASURES: &'static [Measure<Self>] = &[("box", |_, stack| Some(stack.len() as i128))];
    const NOTATION: &'static str =
        "each box from the bottom up as base × base × height, as in 9x8x2, 7x5x6";
    const SHORTFALL: &'static str = "This stack is {value} high, but a taller one exists";

    fn read(&self, tokens: Tokens<'_>) -> Alternatives<Stack> {
        let members = Style::new(Self::NOUNS, "× * · x by").members(tokens)?;
        let mut stack: Stack = list::tuples(&members)?.into_iter().map(stood).collect();
        if stack
            .iter()
            .tuple_windows()
            .all(|(above, below)| carries(below, above))
        {
            stack.reverse();
        }
        Ok(vec![stack])
    }

    fn write(&self, stack: &Stack) -> String {
        if stack.is_empty() {
            "[]".into()
        } else {
            commas(stack.iter().map(|stood| stood.iter().join("x")))
        }
    }

    fn verify(&self, stack: &Stack) -> Result<BigInt, String> {
        let stances: std::collections::HashSet<Stood> = self.stances().into_iter().collect();
        if let Some(stranger) = stack.iter().find(|stood| !stances.contains(*stood)) {
            return Err(format!("there is no box with the sides {}", show(stranger)));
        }
        match stack
            .iter()
            .tuple_windows()
            .find(|(below, above)| !carries(below, above))
        {
            Some((below, above)) => Err(format!(
                "a base of {}×{} cannot stand on one of {}×{}; the height comes last",
                above[0], above[1], below[0], below[1]
            )),
            None => Ok(stack.iter().map(|stood| stood[2]).sum::<i64>().into()),
        }
    }

    fn is_trivial(&self, stack: &Stack) -> bool {
        stack.len() < 2
    }

    fn traced(&self, trace: &Trace) -> Stack {
        let stances = self.stances();
        trace
            .moves
            .iter()
            .rev()
            .map(|(cell, _)| stances[cell.column - 1])
            .collect()
    }

    fn decision(&self, cell: Cell, below: usize) -> String {
        let stances = self.stances();
        let base = below
            .checked_sub(1)
            .map_or("the ground".to_owned(), |index| show(&stances[index]));
        format!("stand {} on {base}", show(&stances[cell.column - 1]))
    }

    #[cfg(test)]
    fn every_solution(&self) -> Vec<(Stack, Option<i128>)> {
        let turned = self
            .boxes
            .iter()
            .flat_map(|sides| sides.iter().copied().permutations(3))
            .filter(|sides| sides[0] >= sides[1]);
        let all: Vec<Stood> = turned
            .map(|sides| [sides[0], sides[1], sides[2]])
            .sorted()
            .dedup()
            .collect();
        let mut stacks = vec![Stack::new()];
        for next in all.iter().rev() {
            let taller = stacks
                .iter()
                .filter(|stack| {
                    stack
                        .iter()
                        .all(|below| below[0] > next[0] && below[1] > next[1])
                })
                .map(|stack| [&stack[..], &[*next]].concat());
            stacks.extend(taller.collect_vec());
        }
        let valued = stacks.into_iter().map(|stack| {
            (
                stack.clone(),
                Some(stack.iter().map(|stood| i128::from(stood[2])).sum()),
            )
        });
        valued.chain([(vec![all[0]; 2], None)]).collect()
    }
}
