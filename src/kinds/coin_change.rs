//! Coin change.
//!
//! `C[a] = 1 + min over the coins c of C[a-c]`, and `N[i,a] = N[i-1,a] + N[i,a-coin[i]]`.
//! Each takes O(amount) time for each coin.

use super::prelude::*;
use super::shared::pieces::{self, MAX_TOTAL, Pieces, Times};

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(crate) struct CoinChange {
    /// The value of each sort of coin.
    coins: Vec<usize>,
    /// The amount to pay.
    amount: usize,
}

#[derive(Deserialize, JsonSchema)]
pub(crate) struct Rules {
    /// How many sorts of coin there are, at most.
    #[serde(default = "four")]
    coins: std::num::NonZeroU8,
}

fn four() -> std::num::NonZeroU8 {
    std::num::NonZeroU8::MIN.saturating_add(3)
}

impl BuiltIn for CoinChange {
    const ABOUT: About = About {
        name: "coin-change",
        title: "Coin change",
        words: "change make pay",
        structure: "Take any coin out of a smallest payment, and the rest is a smallest payment \
                    of what remains. To count the ways without regard to order, \
                    settle one sort of coin at a time.",
        example: "{ coins = [1, 4, 5], amount = 8 }",
        limits: "An amount of 1,000,000, and 20,000,000 for that times the number of coins.",
        stdin: "the number of sorts of coin and the amount, then a line with their values",
    };
    const DRAWING: Drawing = Drawing {
        size_means: "about the amount",
        size: 18,
        sizes: 0..=MAX_TOTAL,
        numbers: Some(Numbers {
            means: "coin's value",
            by_hand: 1..=11,
            for_programs: 1..=30,
            limits: 1..=1_000_000_000,
        }),
        alphabet: None,
        others: "The coins are distinct, and in ascending order. \
                 The amount may be impossible to pay.",
        families: &[
            Family::LargeNumbers,
            Family::ManyTies,
            Family::Lopsided,
            Family::AllEqual,
        ],
    };

    const PROGRAM_SIZE: usize = 10_000;

    type Rules = Rules;

    fn design(&self) -> Design {
        let inputs = [
            Variable::size("n", "the number of sorts of coin"),
            Variable::list("c", "their values", "n")
                .at_least(1)
                .distinct()
                .keyed("coins"),
            Variable::amount("A", "the amount", 3).keyed("amount"),
        ];
        Design::new(
            inputs,
            "the fewest coins that pay the amount, or inf if none do",
            "C[0] = 0\n\
             C[a] = min(C[a-c[i]] + 1 for i in 1..n if c[i] <= a)\n\
             answer = C[A]",
            "O(n*A)",
        )
        .with_side_recurrence(
            "N[i,0] = 1\n\
             N[0,a] = 0\n\
             N[i,a] = N[i-1,a] + (N[i,a-c[i]] if c[i] <= a else 0)",
        )
    }

    fn parts() -> Vec<Part<Self>> {
        vec![
            Part::optimum("fewest", "the fewest coins that pay the amount").called("coin"),
            Part::solution("coins", "such coins"),
            Part::number(
                "ways",
                "the number of ways to pay it, where order does not matter",
                |till: &Self| pieces::unordered_ways(&till.coins, till.amount),
            )
            .called("way combination")
            .on_side_table(),
            Part::table_with_infinity("the table C, where C[a] is the fewest coins that pay a"),
            Part::table(
                "ways-table",
                "the table N, where N[i,a] is the number of ways to pay a with the first i sorts \
                 of coin",
            )
            .on_side_table(),
        ]
    }

    fn methods() -> Vec<Method<Self>> {
        vec![
            Method::new(
                "largest-first",
                "always taking the largest coin that fits",
                "that works for some sets of coins, but not for all",
            )
            .exactly(
                "It takes the largest coin that fits into what is left, again and again. If \
                 something is left that no coin fits into, it says that the amount cannot be \
                 paid.",
            )
            .finding(|till: &Self| {
                pieces::greedy(till.coins.iter().copied().sorted().rev(), till.amount)
            })
            .trap(),
            Method::new(
                "counts-orders",
                "counting each order of the same coins as another way",
                "settle one sort of coin before you turn to the next",
            )
            .giving("ways", |till: &Self| {
                pieces::ordered_ways(&till.coins, till.amount)
            })
            .when(|till| till.amount <= 5_000),
        ]
    }

    fn check(&self) -> Result<(), Refusal> {
        pieces::check_sizes("coins", &self.coins, 10_000).and(within(
            "amount",
            self.amount,
            0..=MAX_TOTAL,
        ))?;
        at_most(
            "amount",
            self.amount.saturating_mul(self.coins.len()),
            20_000_000,
            "when multiplied by the number of coins",
        )
    }

    fn task(&self) -> String {
        "Pay exactly the amount with as few coins as possible. \
         There are as many coins of each value as you like."
            .into()
    }

    fn given(&self) -> Vec<String> {
        vec![
            format!("coins: {}", commas(&self.coins)),
            format!("amount: {}", self.amount),
        ]
    }

    fn stdin(&self) -> String {
        lines([
            format!("{} {}", self.coins.len(), self.amount),
            spaced(&self.coins),
        ])
    }

    fn draw(draw: &mut Draw<'_>, rules: &Rules) -> Self {
        let amount = draw.about_size(4);
        if draw.ranges_widely() && !draw.is_at_the_edges() {
            // The least coins give the most ways, and the least one alone takes the most coins.
            let count = match draw.family {
                Family::WorstCase => Some(rules.coins.get().into()),
                Family::AllEqual => Some(1),
                _ => None,
            };
            if let Some(count) = count {
                let coins = draw.range().take(count).map(|coin| coin as usize);
                return Self {
                    coins: coins.collect(),
                    amount: draw.settings.size,
                };
            }
        }
        Self {
            coins: draw
                .numbers(rules.coins.get().into())
                .into_iter()
                .map(|coin| coin as usize)
                .sorted()
                .dedup()
                .collect(),
            amount,
        }
    }

    fn is_instructive(&self) -> bool {
        self.coins.len() >= 3
    }

    fn recurrence(&self) -> Option<Recurrence<'_>> {
        let rule = |c: &mut Step<'_>, cell: Cell| match cell.column {
            0 => c.base(0),
            a => self
                .coins
                .iter()
                .filter(|&&coin| coin <= a)
                .for_each(|&coin| c.offer(coin, c.item(a - coin) + 1)),
        };
        Some(
            Recurrence::new(
                Shape::line("C", Axis::new("a", 0..=self.amount)),
                Combine::Min,
                rule,
            )
            .with_branching(self.coins.len()),
        )
    }

    fn side_recurrence(&self) -> Option<Recurrence<'_>> {
        let shape = Shape::grid(
            "N",
            Axis::new("i", 0..=self.coins.len()).labelled(&self.coins),
            Axis::new("a", 0..=self.amount),
        );
        Some(Recurrence::new(
            shape,
            Combine::Sum,
            |n,
             Cell {
                 row: i, column: a, ..
             }| {
                match i.checked_sub(1).filter(|_| a > 0) {
                    None => n.base(a == 0),
                    Some(before) if self.coins[before] > a => n.offer(0, n.at(before, a)),
                    Some(before) => n.offer(0, n.at(before, a) + n.at(i, a - self.coins[before])),
                }
            },
        ))
    }

    #[cfg(test)]
    fn brute_force(&self, _: &str) -> Option<String> {
        Some(
            self.every_solution()
                .iter()
                .filter(|(_, count)| count.is_some())
                .count()
                .to_string(),
        )
    }
}

impl Search for CoinChange {
    type Solution = Pieces;

    const AIM: Aim = Aim::Least;
    const NOUNS: &'static str = "coin cent denomination value";
    const MEASURES: &'static [Measure<Self>] = &[
        ("sum add amount cent", |_, pieces| Some(pieces::sum(pieces))),
        ("coin", |_, coins| Some(coins.len() as i128)),
    ];
    const NOTATION: &'static str = "each coin's value, as in 2 2 5, or none";
    const SHORTFALL: &'static str = "These {value} coins pay it, but fewer can";
    const MAY_HAVE_NONE: bool = true;

    fn read(&self, tokens: Tokens<'_>) -> Alternatives<Pieces> {
        pieces::read(self, tokens, &[Times::CountFirst, Times::CountLast])
    }

    fn write(&self, coins: &Pieces) -> String {
        list::write(coins)
    }

    fn verify(&self, coins: &Pieces) -> Result<BigInt, String> {
        if let Some(stranger) = coins
            .iter()
            .dedup()
            .find(|&&coin| !self.coins.contains(&as_index(coin)))
        {
            return Err(format!(
                "there is no coin of value {stranger}; list values, not how many of each"
            ));
        }
        pieces::require_total(coins, self.amount, "coins").map(|()| coins.len().into())
    }

    fn is_trivial(&self, coins: &Pieces) -> bool {
        coins.iter().all_equal()
    }

    fn traced(&self, trace: &Trace) -> Pieces {
        pieces::traced(trace)
    }

    fn decision(&self, _: Cell, coin: usize) -> String {
        format!("pay a coin of {coin}")
    }

    #[cfg(test)]
    fn every_solution(&self) -> Vec<(Pieces, Option<i128>)> {
        let count = |coins: &Pieces| {
            coins
                .iter()
                .all(|&coin| self.coins.contains(&(coin as usize)))
                .then_some(coins.len() as i128)
        };
        pieces::every_partition(self.amount as i64, 1)
            .into_iter()
            .map(|coins| (coins.clone(), count(&coins)))
            .collect()
    }
}
