//! Egg dropping.
//!
//! `E[e,f] = 1 + min over x of max(E[e-1,x-1], E[e,f-x])`.
//! The table takes O(eggs · floors²) time. The solver searches for the fewest drops d for which
//! C(d,1) + … + C(d,eggs), the floors that they can settle, is enough.

use num_traits::ToPrimitive;

use super::prelude::*;
use crate::notation::number::{self, Point};

const MAX_FLOORS: usize = 1_000_000_000;

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(crate) struct EggDrop {
    /// How many eggs there are.
    eggs: usize,
    /// How many floors the building has.
    floors: usize,
}

/// The floor of the first drop; `None` if there is no drop.
type First = Option<i64>;

/// `None` if there are floors but no eggs.
fn drops(eggs: usize, floors: usize) -> Option<usize> {
    let suffice = |drops: usize| {
        let mut ways = 1u128;
        let mut settled = 0;
        for breaks in (1..=eggs.min(drops)).take(64) {
            ways = ways * (drops - breaks + 1) as u128 / breaks as u128;
            settled += ways;
            if settled >= floors as u128 {
                break;
            }
        }
        settled >= floors as u128
    };
    let mut too_few = 0;
    let mut enough = floors;
    while too_few + 1 < enough {
        let middle = too_few.midpoint(enough);
        if suffice(middle) {
            enough = middle
        } else {
            too_few = middle
        }
    }
    (eggs > 0 || floors == 0).then_some(enough)
}

impl EggDrop {
    /// The table in which only the floors `tried` are tried, planning for the worse outcome or the
    /// better.
    fn table_by(
        &self,
        tried: fn(usize) -> std::ops::RangeInclusive<usize>,
        is_worst_case: bool,
    ) -> Recurrence<'_> {
        let rule = move |e: &mut Step<'_>,
                         Cell {
                             row: eggs,
                             column: floors,
                             ..
                         }| {
            if eggs == 1 || floors == 0 {
                return e.base(floors);
            }
            for x in tried(floors) {
                let breaks = e.at(eggs - 1, x - 1);
                let survives = e.at(eggs, floors - x);
                e.offer(
                    x,
                    e.number(1)
                        + if is_worst_case {
                            breaks.max(survives)
                        } else {
                            breaks.min(survives)
                        },
                );
            }
        };
        let shape = Shape::grid(
            "E",
            Axis::new("e", 1..=self.eggs),
            Axis::new("f", 0..=self.floors),
        );
        Recurrence::new(shape, Combine::Min, rule)
            .tracing_first_choice_only()
            .with_branching(self.floors)
    }

    fn middle(&self) -> First {
        (self.floors > 0).then(|| self.floors.div_ceil(2) as i64)
    }
}

impl BuiltIn for EggDrop {
    const ABOUT: About = About {
        name: "egg-drop",
        title: "Egg dropping",
        words: "worst case suffice",
        structure: "After a drop from floor x, either the egg broke and the floors below remain \
                    with one egg fewer, or it did not and those above remain. \
                    Plan for the worse of the two.",
        example: "{ eggs = 2, floors = 10 }",
        limits: "1,000,000 eggs and 1,000,000,000 floors.",
        stdin: "the number of eggs and of floors, on one line",
    };
    const DRAWING: Drawing = Drawing {
        size_means: "about the number of floors",
        size: 19,
        sizes: 1..=MAX_FLOORS,
        numbers: Some(Numbers {
            means: "number of eggs",
            by_hand: 2..=3,
            for_programs: 1..=8,
            limits: 1..=1_000_000,
        }),
        alphabet: None,
        others: "",
        families: &[Family::ManyTies, Family::LargeNumbers, Family::Lopsided],
    };

    const PROGRAM_SIZE: usize = 200;

    type Rules = NoRules;

    fn design(&self) -> Design {
        let inputs = [
            Variable::small_size("k", "the number of eggs").keyed("eggs"),
            Variable::size("n", "the number of floors").keyed("floors"),
        ];
        Design::new(
            inputs,
            "the fewest drops that always suffice",
            "E[e,0] = 0\n\
             E[1,f] = f\n\
             E[e,f] = 1 + min(max(E[e-1,x-1], E[e,f-x]) for x in 1..f)\n\
             answer = E[k,n]",
            "O(k*n^2)",
        )
    }

    fn parts() -> Vec<Part<Self>> {
        vec![
            Part::optimum("drops", "the fewest drops that always suffice")
                .called("drop trial attempt try tries throw move"),
            Part::solution("first", "a best floor for the first drop"),
            Part::table(
                "table",
                "the table E, where E[e,f] is the fewest drops that always suffice with e eggs \
                 and f floors",
            ),
        ]
    }

    fn methods() -> Vec<Method<Self>> {
        vec![
            Method::new(
                "binary-search",
                "a binary search, as if eggs never ran out",
                "think what is left after the first few break",
            )
            .exactly(
                "It gives the number of binary digits of the number of floors, however few eggs \
                 there are.",
            )
            .giving("drops", |tower: &Self| {
                usize::BITS - tower.floors.leading_zeros()
            })
            .writing(|tower| Some(tower.middle()))
            .trap(),
            Method::new(
                "always-halves",
                "always dropping from the middle while there is an egg to spare",
                "a break costs more than a safe drop, so the two sides should not be equal",
            )
            .exactly(
                "With two or more eggs it drops from the middle one of the floors in doubt, the \
                 lower on a tie. With one egg it tries them from the bottom.",
            )
            .filling(|tower: &Self| {
                tower.table_by(|floors| floors.div_ceil(2)..=floors.div_ceil(2), true)
            }),
            Method::new(
                "best-case",
                "taking the better outcome of each drop",
                "the plan must work whichever happens",
            )
            .filling(|tower: &Self| tower.table_by(|floors| 1..=floors, false)),
        ]
    }

    fn check(&self) -> Result<(), Refusal> {
        within("eggs", self.eggs, 1..=1_000_000).and(within("floors", self.floors, 0..=MAX_FLOORS))
    }

    fn task(&self) -> String {
        "Eggs break when dropped from some floor or any higher one, or perhaps from none. Find \
         which with as few drops as possible in the worst case. \
         An egg that survives can be dropped again. Floors count from 1."
            .into()
    }

    fn given(&self) -> Vec<String> {
        vec![
            format!("eggs: {}", self.eggs),
            format!("floors: {}", self.floors),
        ]
    }

    fn stdin(&self) -> String {
        lines([spaced([self.eggs, self.floors])])
    }

    fn draw(draw: &mut Draw<'_>, _: &NoRules) -> Self {
        Self {
            floors: draw.about_size(2),
            eggs: draw.numbers(1)[0] as usize,
        }
    }

    fn recurrence(&self) -> Option<Recurrence<'_>> {
        Some(self.table_by(|floors| 1..=floors, true))
    }
}

impl Search for EggDrop {
    type Solution = First;

    const AIM: Aim = Aim::Least;
    const NOUNS: &'static str = "first floor drop start starting from at egg";
    const NOTATION: &'static str = "one floor's number";
    const SHORTFALL: &'static str =
        "Starting from floor {solution} can take more drops than starting from another";

    fn read(&self, tokens: Tokens<'_>) -> Alternatives<First> {
        let mut rest = tokens;
        let number = number::parse(&mut rest, Point::MayGroup)
            .filter(|floor| rest.is_empty() && floor.is_integer());
        let floors = match number.and_then(|floor| floor.to_i64()) {
            Some(floor) => vec![floor],
            None => list::numbers(&Style::new(Self::NOUNS, "/").members(tokens)?),
        };
        let firsts = floors.into_iter().map(Some);
        Ok(firsts.chain(tokens.is_empty().then_some(None)).collect())
    }

    fn write(&self, first: &First) -> String {
        list::write(first.as_slice())
    }

    fn verify(&self, first: &First) -> Result<BigInt, String> {
        match first.map(as_index) {
            None if self.floors == 0 => Ok(BigInt::ZERO),
            Some(floor @ 1..) if floor <= self.floors => {
                let below = drops(self.eggs - 1, floor - 1)
                    .ok_or("if the only egg breaks there, the floors below cannot be tried")?;
                Ok((1 + below.max(drops(self.eggs, self.floors - floor).unwrap_or(0))).into())
            }
            _ => Err(format!(
                "the first drop must be from one of the floors 1 to {}",
                self.floors
            )),
        }
    }

    /// Any floor is a valid start, so naming one shows no work.
    fn is_trivial(&self, _: &First) -> bool {
        true
    }

    fn traced(&self, trace: &Trace) -> First {
        (self.floors > 0).then(|| trace.moves.first().map_or(1, |&(_, floor)| floor as i64))
    }

    fn decision(&self, _: Cell, floor: usize) -> String {
        format!("drop the first egg from floor {floor}")
    }

    fn solve(&self) -> Option<First> {
        // The lowest floor from which a safe drop leaves a problem of one drop fewer.
        let needed = drops(self.eggs, self.floors)?;
        let mut too_low = 0;
        let mut enough = self.floors;
        while too_low + 1 < enough {
            let middle = too_low.midpoint(enough);
            if drops(self.eggs, self.floors - middle)? < needed {
                enough = middle
            } else {
                too_low = middle
            }
        }
        Some((self.floors > 0).then_some(enough as i64))
    }

    #[cfg(test)]
    fn every_solution(&self) -> Vec<(First, Option<i128>)> {
        fn starting_at(floor: usize, eggs: usize, floors: usize) -> Option<i128> {
            let fewest = |eggs, floors| {
                if floors == 0 {
                    Some(0)
                } else {
                    (1..=floors)
                        .filter(|_| eggs > 0)
                        .filter_map(|floor| starting_at(floor, eggs, floors))
                        .min()
                }
            };
            Some(1 + fewest(eggs - 1, floor - 1)?.max(fewest(eggs, floors - floor)?))
        }
        (1..=self.floors)
            .map(|floor| {
                (
                    Some(floor as i64),
                    starting_at(floor, self.eggs, self.floors),
                )
            })
            .chain([(Some(0), None)])
            .collect()
    }
}
