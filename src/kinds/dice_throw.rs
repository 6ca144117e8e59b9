//! The ways to throw a total with dice.
//!
//! `W[i,t] = sum over the faces f of W[i-1,t-f]`.
//! The table takes O(dice · total · faces) time; the solver counts by inclusion and exclusion.

use super::prelude::*;

const MAX_DICE: usize = 1_000;
const MAX_FACES: usize = 1_000_000;

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(crate) struct DiceThrow {
    /// How many dice are thrown.
    dice: usize,
    /// Each shows a number from 1 to this.
    faces: usize,
    /// The sum to throw.
    total: usize,
}

fn binomial(n: usize, k: usize) -> BigInt {
    if k > n {
        BigInt::ZERO
    } else {
        (0..k.min(n - k)).fold(BigInt::from(1), |ways, taken| {
            ways * (n - taken) / (taken + 1)
        })
    }
}

impl DiceThrow {
    /// The ways for the dice to show `total` if they had no highest face.
    fn unbounded(&self, total: usize) -> BigInt {
        total
            .checked_sub(1)
            .zip(self.dice.checked_sub(1))
            .map_or_else(
                || u8::from(total == self.dice).into(),
                |(gaps, cuts)| binomial(gaps, cuts),
            )
    }

    /// Takes away the throws in which k chosen dice are too high, for odd k, and adds them back for
    /// even k.
    fn ways(&self) -> BigInt {
        let term = |k: usize| {
            Some(
                binomial(self.dice, k)
                    * self.unbounded(self.total.checked_sub(k * self.faces)?)
                    * if k.is_multiple_of(2) { 1 } else { -1 },
            )
        };
        (0..=self.dice).map_while(term).sum()
    }

    fn table_from(&self, least_face: usize) -> Recurrence<'_> {
        let shape = Shape::grid(
            "W",
            Axis::new("i", 0..=self.dice),
            Axis::new("t", 0..=self.total),
        );
        let rule = move |w: &mut Step<'_>,
                         Cell {
                             row: i, column: t, ..
                         }| {
            if i == 0 || t < least_face {
                return w.base(i == 0 && t == 0);
            }
            (least_face..=self.faces.min(t)).for_each(|face| w.offer(face, w.at(i - 1, t - face)));
        };
        Recurrence::new(shape, Combine::Sum, rule).with_branching(self.faces)
    }
}

impl BuiltIn for DiceThrow {
    const ABOUT: About = About {
        name: "dice-throw",
        title: "Ways to throw a total",
        words: "throw roll make sum",
        structure: "Whatever the last die shows, the others must make up the rest.",
        example: "{ dice = 3, faces = 6, total = 8 }",
        limits: "1,000 dice of 1,000,000 faces.",
        stdin: "the number of dice, of faces and the total, on one line",
    };
    const DRAWING: Drawing = Drawing {
        size_means: "the number of dice",
        size: 4,
        sizes: 1..=MAX_DICE,
        numbers: Some(Numbers {
            means: "number of faces",
            by_hand: 4..=8,
            for_programs: 1..=30,
            limits: 1..=MAX_FACES as i64,
        }),
        alphabet: None,
        others: "The total may be one less than the least throw, or one more than the greatest.",
        families: &[Family::LargeNumbers, Family::ManyTies],
    };

    const PROGRAM_SIZE: usize = 12;

    type Rules = NoRules;

    fn design(&self) -> Design {
        let inputs = [
            Variable::size("n", "the number of dice").keyed("dice"),
            Variable::small_size("m", "the number of faces of each").keyed("faces"),
            Variable::amount("T", "the total", 2).keyed("total"),
        ];
        Design::new(
            inputs,
            "the number of ways",
            "W[0,t] = (1 if t = 0 else 0)\n\
             W[i,t] = sum(W[i-1,t-f] for f in 1..min(m, t))\n\
             answer = W[n,T]",
            "O(n*m*T)",
        )
    }

    fn parts() -> Vec<Part<Self>> {
        vec![
            Part::number("ways", "the number of ways", Self::ways)
                .called("way outcome")
                .in_role(PartRole::MainValue),
            Part::table(
                "table",
                "the table W, where W[i,t] is the number of ways for i dice to add up to t",
            ),
        ]
    }

    fn methods() -> Vec<Method<Self>> {
        vec![
            Method::new(
                "no-highest-face",
                "letting a die show any positive number",
                "it stops at its highest face",
            )
            .exactly("It counts the ways as if a die could show any positive number.")
            .giving("ways", |throw: &Self| throw.unbounded(throw.total))
            .trap(),
            Method::new(
                "zero-face",
                "letting a die show 0",
                "each die adds at least 1",
            )
            .filling(|throw: &Self| throw.table_from(0)),
        ]
    }

    fn check(&self) -> Result<(), Refusal> {
        within("dice", self.dice, 0..=MAX_DICE)
            .and(within("faces", self.faces, 1..=MAX_FACES))
            .and(within("total", self.total, 0..=2 * MAX_DICE * MAX_FACES))
    }

    fn task(&self) -> String {
        "Count the ways for the dice to add up to the total. Each shows a number from 1 to its \
         number of faces, and the dice can be told apart: 1 and 2 differs from 2 and 1."
            .into()
    }

    fn given(&self) -> Vec<String> {
        vec![
            format!("{} dice with {} faces each", self.dice, self.faces),
            format!("total: {}", self.total),
        ]
    }

    fn stdin(&self) -> String {
        lines([spaced([self.dice, self.faces, self.total])])
    }

    fn draw(draw: &mut Draw<'_>, _: &NoRules) -> Self {
        let dice = draw.size() as i64;
        let faces = draw.numbers(1)[0];
        let total = match draw.is_variant() {
            true => draw.amount(dice + faces..=dice * faces * 3 / 4),
            false if draw.family == Family::LargeNumbers => dice * (faces + 1) / 2,
            false => draw.between(dice - 1..=dice * faces + 1),
        };
        Self {
            dice: dice as usize,
            faces: faces as usize,
            total: total as usize,
        }
    }

    fn recurrence(&self) -> Option<Recurrence<'_>> {
        Some(self.table_from(1))
    }

    #[cfg(test)]
    fn brute_force(&self, _: &str) -> Option<String> {
        let throws = (0..self.dice)
            .map(|_| 1..=self.faces)
            .multi_cartesian_product();
        Some(
            throws
                .filter(|throw| throw.iter().sum::<usize>() == self.total)
                .count()
                .to_string(),
        )
    }
}
