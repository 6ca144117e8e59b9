//! Rope cutting for the greatest product.
//!
//! `P[n] = max over k of k·(n-k) and k·P[n-k]`.
//! The table takes O(n²) time. The solver knows the answer's form: threes, and one or two twos.

use super::prelude::*;
use super::shared::pieces::{self, Pieces, Times};

const LENGTHS: std::ops::RangeInclusive<usize> = 2..=100_000;

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(crate) struct RopeCutting {
    /// The rope's length.
    length: usize,
}

impl RopeCutting {
    fn halves(&self) -> Pieces {
        vec![self.length as i64 / 2, self.length.div_ceil(2) as i64]
    }

    /// As many pieces of `size` as fit, and the rest as one more.
    fn cut_into(&self, size: usize) -> Pieces {
        pieces::greedy((1..=size.min(self.length - 1)).rev(), self.length).unwrap_or_default()
    }
}

impl BuiltIn for RopeCutting {
    const ABOUT: About = About {
        name: "rope-cutting",
        title: "Rope cutting",
        words: "rope cutting",
        structure: "Cut a first piece off. The rest either stays whole, \
                    or is cut as well as it can be.",
        example: "{ length = 10 }",
        limits: "A length of 100,000.",
        stdin: "the rope's length",
    };
    const DRAWING: Drawing = Drawing {
        size_means: "about the rope's length",
        size: 15,
        sizes: LENGTHS,
        numbers: None,
        alphabet: None,
        others: "",
        families: &[Family::LargeNumbers, Family::Random],
    };

    const PROGRAM_SIZE: usize = 100;

    type Rules = NoRules;

    fn design(&self) -> Design {
        let inputs = [Variable::size("n", "the rope's length")
            .at_least(2)
            .keyed("length")];
        Design::new(
            inputs,
            "the greatest product",
            "P[l] = 0 if l < 2\n\
             P[l] = max(max(k*(l - k), k*P[l-k]) for k in 1..l-1) otherwise\n\
             answer = P[n]",
            "O(n^2)",
        )
    }

    fn parts() -> Vec<Part<Self>> {
        vec![
            Part::optimum("product", "the greatest product").called("value"),
            Part::solution("pieces", "pieces that give it"),
            Part::table(
                "table",
                "the table P, where P[n] is the greatest product for a rope of length n, \
                 and 0 if it is too short to cut",
            ),
        ]
    }

    fn methods() -> Vec<Method<Self>> {
        vec![
            Method::new(
                "halves",
                "making just one cut, in the middle",
                "each half may be worth cutting again",
            )
            .exactly("It cuts the rope once, as near to the middle as it can.")
            .finding(Self::halves)
            .trap(),
            Method::new(
                "all-twos",
                "cutting as many pieces of 2 as possible",
                "compare the ways to cut a rope of 6",
            )
            .exactly("It cuts off pieces of 2 until 0 or 1 is left. A rope of 2 is cut in half.")
            .finding(|rope: &Self| rope.cut_into(2))
            .trap(),
            Method::new(
                "leaves-a-one",
                "cutting off equal pieces until only 1 is left",
                "a piece of 1 adds nothing to a product",
            )
            .exactly(
                "It cuts off pieces of 3 until less than 3 is left, which is the last piece. A \
                 rope of 2 or 3 has a piece of 1 cut off.",
            )
            .finding(|rope: &Self| rope.cut_into(3)),
        ]
    }

    fn check(&self) -> Result<(), Refusal> {
        within("length", self.length, LENGTHS)
    }

    fn task(&self) -> String {
        "Cut the rope into pieces of whole lengths so that the product of their lengths is as \
         large as possible. It must be cut at least once."
            .into()
    }

    fn given(&self) -> Vec<String> {
        vec![format!("length of the rope: {}", self.length)]
    }

    fn illustrated(&self) -> Option<Vec<Given>> {
        let mut given: Vec<Given> = self.given().into_iter().map(Given::Line).collect();
        given.push(Given::Figure(Figure::rod(&[self.length as i64], |_| {
            String::new()
        })?));
        Some(given)
    }

    fn stdin(&self) -> String {
        lines([self.length.to_string()])
    }

    fn draw(draw: &mut Draw<'_>, _: &NoRules) -> Self {
        Self {
            length: draw.about_size(2),
        }
    }

    fn recurrence(&self) -> Option<Recurrence<'_>> {
        // An even choice leaves the rest whole, and an odd one cuts it again.
        let rule = |p: &mut Step<'_>, Cell { column: n, .. }| {
            if n < 2 {
                return p.base(0);
            }
            for k in 1..n {
                p.offer(2 * k, p.number(k) * (n - k));
                p.offer(2 * k + 1, p.number(k) * p.item(n - k));
            }
        };
        Some(
            Recurrence::new(
                Shape::line("P", Axis::new("n", 0..=self.length)),
                Combine::Max,
                rule,
            )
            .with_branching(self.length),
        )
    }

    fn conventions(&self) -> Vec<Option<Convention>> {
        let or_whole = |cell: Cell, product: Entry| Some(product.max(cell.column.into()));
        let habit = "a short rope may be left whole in it";
        vec![
            self.recurrence()
                .and_then(|table| Convention::of_entries(habit, &table, or_whole)),
        ]
    }
}

impl Search for RopeCutting {
    type Solution = Pieces;

    const AIM: Aim = Aim::Most;
    const NOUNS: &'static str = "piece part cut length size cm";
    const MEASURES: &'static [Measure<Self>] = &[
        ("length sum", |_, pieces| Some(pieces::sum(pieces))),
        ("cut", |_, pieces| Some(pieces.len() as i128 - 1)),
        ("piece part", |_, pieces| Some(pieces.len() as i128)),
    ];
    const NOTATION: &'static str = "their lengths, as in 2 5 6";
    const SHORTFALL: &'static str = "Their product is {value}, but other pieces give more";

    fn read(&self, tokens: Tokens<'_>) -> Alternatives<Pieces> {
        pieces::read(
            self,
            tokens,
            &[Times::Separates, Times::CountFirst, Times::CountLast],
        )
    }

    fn write(&self, pieces: &Pieces) -> String {
        list::write(pieces)
    }

    fn verify(&self, pieces: &Pieces) -> Result<BigInt, String> {
        pieces::require_total(pieces, self.length, "pieces")?;
        if pieces.len() < 2 {
            return Err("the rope must be cut at least once".into());
        }
        Ok(pieces
            .iter()
            .dedup_with_count()
            .map(|(times, &piece)| BigInt::from(piece).pow(times as u32))
            .product())
    }

    fn is_trivial(&self, pieces: &Pieces) -> bool {
        pieces.len() == 2 || pieces.len() == self.length
    }

    fn traced(&self, trace: &Trace) -> Pieces {
        let cut: Pieces = trace
            .moves
            .iter()
            .map(|&(_, choice)| choice as i64 / 2)
            .collect();
        let rest = self.length as i64 - cut.iter().sum::<i64>();
        cut.into_iter().chain([rest]).sorted().collect()
    }

    fn decision(&self, cell: Cell, choice: usize) -> String {
        let piece = choice / 2;
        match choice % 2 {
            0 => format!(
                "cut off {piece}, and keep the other {} whole",
                cell.column - piece
            ),
            _ => format!("cut off {piece}, and go on cutting"),
        }
    }

    fn figure(&self, trace: &Trace) -> Option<Figure> {
        Figure::rod(&self.traced(trace), |_| String::new())
    }

    fn solve(&self) -> Option<Pieces> {
        let twos = [0, 2, 1][self.length % 3];
        Some(if self.length < 4 {
            self.halves()
        } else {
            [vec![2; twos], vec![3; (self.length - 2 * twos) / 3]].concat()
        })
    }

    #[cfg(test)]
    fn every_solution(&self) -> Vec<(Pieces, Option<i128>)> {
        let product =
            |pieces: &Pieces| (pieces.len() > 1).then(|| pieces.iter().product::<i64>().into());
        pieces::every_partition(self.length as i64, 1)
            .into_iter()
            .map(|pieces| (pieces.clone(), product(&pieces)))
            .collect()
    }
}
