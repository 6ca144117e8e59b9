//! Rod cutting.
//!
//! `R[n] = max over the lengths i of price[i] + R[n-i]`. O(length · prices) time.

use std::cmp::Reverse;

use super::prelude::*;
use super::shared::pieces::{self, MAX_TOTAL, Pieces, Times};

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(crate) struct RodCutting {
    /// The prices of pieces of length 1, 2 and so on.
    prices: Vec<i64>,
    /// The rod's length, which may be past the end of the prices.
    length: usize,
}

impl RodCutting {
    fn lengths(&self) -> std::ops::RangeInclusive<usize> {
        1..=self.prices.len()
    }

    fn by_price_per_length(&self) -> Option<Pieces> {
        let ratio = |&length: &usize| {
            Reverse(num_rational::Ratio::new_raw(
                self.prices[length - 1],
                length as i64,
            ))
        };
        pieces::greedy(self.lengths().sorted_by_key(ratio), self.length)
    }

    fn best_single_cut(&self) -> Option<Pieces> {
        let cuts = (0..=self.length as i64 / 2).map(|short| {
            [short, self.length as i64 - short]
                .into_iter()
                .filter(|&piece| piece > 0)
                .collect()
        });
        cuts.rev().max_by_key(|pieces| self.verify(pieces).ok())
    }
}

impl BuiltIn for RodCutting {
    const ABOUT: About = About {
        name: "rod-cutting",
        title: "Rod cutting",
        words: "rod cutting",
        structure: "Cut a first piece off, and what is left of the rod must be cut as well as it \
                    can be.",
        example: "{ prices = [1, 5, 8, 9, 10, 17, 17, 20], length = 8 }",
        limits: "A length of 1,000,000, and 50,000,000 for that times the number of prices, \
                 each of up to 10¹².",
        stdin: "the number of prices and the rod's length, then a line with the prices",
    };
    const DRAWING: Drawing = Drawing {
        size_means: "the rod's length",
        size: 8,
        sizes: 1..=7_000,
        numbers: Some(Numbers {
            means: "rise from one price to the next",
            by_hand: 1..=7,
            for_programs: 0..=100_000_000,
            limits: 0..=100_000_000,
        }),
        alphabet: None,
        others: "The i-th price is for a piece of length i. \
 There are no more prices than the rod is long, and may be fewer.",
        families: &[
            Family::LargeNumbers,
            Family::ManyTies,
            Family::Lopsided,
            Family::Ascending,
            Family::Descending,
        ],
    };

    const PROGRAM_SIZE: usize = 1_000;

    type Rules = NoRules;

    fn design(&self) -> Design {
        let longest = if self.prices.len() < self.length {
            "min(j, len(p))"
        } else {
            "j"
        };
        let inputs = [
            Variable::size("n", "the rod's length").keyed("length"),
            Variable::list("p", "the price of a piece of each length", "n")
                .at_least(1)
                .keyed("prices"),
        ];
        Design::new(
            inputs,
            "the greatest revenue",
            &format!(
                "R[0] = 0\n\
                 R[j] = max(p[i] + R[j-i] for i in 1..{longest})\n\
                 answer = R[n]"
            ),
            "O(n^2)",
        )
        .with_task("Cut the whole rod into pieces of whole lengths that sell for as much as possible. Cuts are free, and it may stay uncut.")
    }

    fn parts() -> Vec<Part<Self>> {
        vec![
            Part::optimum("revenue", "the greatest revenue")
                .called("profit value dollar earn obtainable"),
            Part::solution("pieces", "pieces that earn it"),
            Part::table(
                "table",
                "the table R, where R[n] is the greatest revenue from a rod of length n",
            ),
        ]
    }

    fn methods() -> Vec<Method<Self>> {
        vec![
            Method::new(
                "best-ratio-first",
                "always cutting the piece with the best price per length",
                "it may leave a rest that sells badly",
            )
            .exactly(
                "It cuts off the piece with the best price per length among those that fit, the \
                 shortest on a tie, again and again.",
            )
            .finding(Self::by_price_per_length)
            .trap(),
            Method::new(
                "longest-first",
                "selling the longest piece that has a price",
                "several short pieces may earn more",
            )
            .exactly("It sells the longest piece that has a price, again and again.")
            .finding(|rod: &Self| pieces::greedy(rod.lengths().rev(), rod.length))
            .trap(),
            Method::new(
                "one-cut",
                "trying only a single cut",
                "each of the two pieces may be worth cutting again",
            )
            .exactly("It takes the best of the uncut rod and of all the ways to cut it once.")
            .finding(Self::best_single_cut)
            .when(|rod| rod.length <= 2 * rod.prices.len()),
        ]
    }

    fn check(&self) -> Result<(), Refusal> {
        Refusal::unless(
            self.length == 0 || !self.prices.is_empty(),
            "prices",
            "needs at least the price of length 1",
        )?;
        each_within(
            "prices",
            &self.prices,
            -1_000_000_000_000..=1_000_000_000_000,
        )
        .and(within("length", self.length, 0..=MAX_TOTAL))?;
        at_most(
            "length",
            self.length.saturating_mul(self.prices.len()),
            50_000_000,
            "when multiplied by the number of prices",
        )
    }

    fn task(&self) -> String {
        "Cut the whole rod into pieces of whole lengths that sell for as much as possible. \
         Cuts are free, and it may stay uncut; but only a length with a price can be sold."
            .into()
    }

    fn given(&self) -> Vec<String> {
        vec![
            format!(
                "prices of lengths 1 to {}: {}",
                self.prices.len(),
                commas(&self.prices)
            ),
            format!("length of the rod: {}", self.length),
        ]
    }

    fn illustrated(&self) -> Option<Vec<Given>> {
        let prices = Figure::lists(("length", 1), &[("price", &self.prices)], &[]);
        let mut given = Given::all(prices, [format!("length of the rod: {}", self.length)])?;
        given.extend(Figure::rod(&[self.length as i64], |_| String::new()).map(Given::Figure));
        Some(given)
    }

    fn stdin(&self) -> String {
        lines([
            format!("{} {}", self.prices.len(), self.length),
            spaced(&self.prices),
        ])
    }

    fn draw(draw: &mut Draw<'_>, _: &NoRules) -> Self {
        let length = draw.size();
        let count = if draw.is_variant() || draw.one_in(2) {
            length
        } else {
            draw.count(1..=length)
        };
        let prices = draw.numbers(count).into_iter().scan(0, |price, rise| {
            *price += rise;
            Some(*price)
        });
        Self {
            prices: prices.collect(),
            length,
        }
    }

    fn recurrence(&self) -> Option<Recurrence<'_>> {
        let rule = |r: &mut Step<'_>, cell: Cell| match cell.column {
            0 => r.base(0),
            n => (1..=n)
                .zip(&self.prices)
                .for_each(|(piece, &price)| r.offer(piece, r.number(price) + r.item(n - piece))),
        };
        Some(
            Recurrence::new(
                Shape::line("R", Axis::new("n", 0..=self.length)),
                Combine::Max,
                rule,
            )
            .with_branching(self.prices.len()),
        )
    }
}

impl Search for RodCutting {
    type Solution = Pieces;

    const AIM: Aim = Aim::Most;
    const NOUNS: &'static str = "piece part cut length size cm inch";
    const MEASURES: &'static [Measure<Self>] = &[
        ("length sum", |_, pieces| Some(pieces::sum(pieces))),
        ("cut", |_, pieces| Some(pieces.len() as i128 - 1)),
        ("piece part", |_, pieces| Some(pieces.len() as i128)),
    ];
    const NOTATION: &'static str =
        "their lengths (not their prices, nor where to cut), as in 2 2 3";
    const SHORTFALL: &'static str = "These pieces earn {value}, but others earn more";

    fn read(&self, tokens: Tokens<'_>) -> Alternatives<Pieces> {
        let mut rest = tokens;
        if (rest.eat("uncut") || (rest.eat("no") && rest.eat("cut cuts"))) && rest.is_empty() {
            return Ok(vec![vec![self.length as i64]]);
        }
        pieces::read(self, tokens, &[Times::CountFirst, Times::CountLast])
    }

    fn write(&self, pieces: &Pieces) -> String {
        list::write(pieces)
    }

    fn verify(&self, pieces: &Pieces) -> Result<BigInt, String> {
        pieces::require_total(pieces, self.length, "pieces")?;
        let price = |&piece: &i64| {
            self.prices
                .get(piece as usize - 1)
                .map(|&price| i128::from(price))
                .ok_or_else(|| format!("a piece of length {piece} has no price"))
        };
        pieces
            .iter()
            .map(price)
            .sum::<Result<i128, _>>()
            .map(BigInt::from)
    }

    fn is_trivial(&self, pieces: &Pieces) -> bool {
        pieces.len() == 1 || pieces.len() == self.length
    }

    fn traced(&self, trace: &Trace) -> Pieces {
        pieces::traced(trace)
    }

    fn decision(&self, _: Cell, piece: usize) -> String {
        format!(
            "cut a piece of length {piece}, which sells for {}",
            self.prices[piece - 1]
        )
    }

    fn figure(&self, trace: &Trace) -> Option<Figure> {
        Figure::rod(&self.traced(trace), |piece| {
            format!("for {}", self.prices[piece - 1])
        })
    }

    #[cfg(test)]
    fn every_solution(&self) -> Vec<(Pieces, Option<i128>)> {
        let revenue = |pieces: &Pieces| {
            pieces.iter().try_fold(0, |sum, &piece| {
                Some(sum + i128::from(*self.prices.get(piece as usize - 1)?))
            })
        };
        pieces::every_partition(self.length as i64, 1)
            .into_iter()
            .map(|pieces| (pieces.clone(), revenue(&pieces)))
            .chain([(vec![0], None)])
            .collect()
    }
}
