//! A game of taking coins from either end of a row.
//!
//! `V[i,j] = max(v[i] + min(V[i+2,j], V[i+1,j-1]), v[j] + min(V[i+1,j-1], V[i,j-2]))`.
//! O(n²) time; the solver keeps one diagonal of the mover's lead.

use super::prelude::*;

const MAX_COINS: usize = 10_000;
const VALUES: std::ops::RangeInclusive<i64> = -1_000_000_000_000..=1_000_000_000_000;

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(crate) struct CoinGame {
    /// The coins' values, from left to right.
    values: Vec<i64>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum End {
    Left,
    Right,
}

/// The first move; `None` if there is no coin to take.
type Move = Option<End>;

/// How far ahead the player to move ends up.
fn lead(values: &[i64]) -> i64 {
    let mut leads = values.to_vec();
    for span in 1..values.len() {
        for first in 0..values.len() - span {
            leads[first] =
                (values[first] - leads[first + 1]).max(values[first + span] - leads[first]);
        }
    }
    leads.first().copied().unwrap_or(0)
}

/// What the opponent leaves of coins `first..=last`.
fn after_reply<'a>(v: &Step<'a>, first: usize, last: usize, is_opponent_good: bool) -> Term<'a> {
    let without_left = v.at(first + 1, last);
    let without_right = v.at(first, last - 1);
    if is_opponent_good {
        without_left.min(without_right)
    } else {
        without_left.max(without_right)
    }
}

impl CoinGame {
    fn larger_end(values: &[i64]) -> Move {
        Some(if values.first()? >= values.last()? {
            End::Left
        } else {
            End::Right
        })
    }

    /// The first player's total if both always take the larger end.
    fn greedy_total(&self) -> i64 {
        let mut rest = &self.values[..];
        let next = || {
            if Self::larger_end(rest)? == End::Left {
                rest.split_off_first()
            } else {
                rest.split_off_last()
            }
        };
        std::iter::from_fn(next).step_by(2).sum()
    }

    fn odd_or_even(&self) -> i64 {
        (0..2)
            .map(|start| self.values.iter().skip(start).step_by(2).sum())
            .max()
            .unwrap_or(0)
    }

    fn table_against(&self, is_opponent_good: bool) -> Recurrence<'_> {
        let rule = move |v: &mut Step<'_>,
                         Cell {
                             row: i, column: j, ..
                         }| {
            let left = v.number(self.values[i - 1]);
            let right = v.number(self.values[j - 1]);
            match j - i {
                0 => v.base(self.values[i - 1]),
                1 => [(End::Left, left), (End::Right, right)]
                    .into_iter()
                    .for_each(|(end, coin)| v.offer(end as usize, coin)),
                _ => {
                    v.offer(
                        End::Left as usize,
                        left + after_reply(v, i + 1, j, is_opponent_good),
                    );
                    v.offer(
                        End::Right as usize,
                        right + after_reply(v, i, j - 1, is_opponent_good),
                    );
                }
            }
        };
        Recurrence::new(Shape::intervals("V", self.values.len()), Combine::Max, rule)
            .tracing_first_choice_only()
    }

    fn moves(&self) -> Vec<Move> {
        if self.values.is_empty() {
            vec![None]
        } else {
            vec![Some(End::Left), Some(End::Right)]
        }
    }

    fn best_moves(&self) -> Vec<Move> {
        self.moves()
            .into_iter()
            .max_set_by_key(|first| self.verify(first).ok())
    }
}

impl BuiltIn for CoinGame {
    const ABOUT: About = About {
        name: "coin-game",
        title: "Coins in a row",
        words: "first player game win play guarantee guaranteed",
        structure: "Whichever end you take, your opponent then leaves you the worse of two \
                    shorter rows, in which you again move first.",
        example: "{ values = [8, 15, 3, 7] }",
        limits: "10,000 coins of up to 10¹² either way.",
        stdin: "n, then a line of n values",
    };
    const DRAWING: Drawing = Drawing {
        size_means: "the number of coins",
        size: 6,
        sizes: 1..=MAX_COINS,
        numbers: Some(Numbers {
            means: "value",
            by_hand: 1..=20,
            for_programs: 1..=1_000_000_000,
            limits: VALUES,
        }),
        alphabet: None,
        others: "The number of coins may be odd.",
        families: &[
            Family::LargeNumbers,
            Family::ManyTies,
            Family::Lopsided,
            Family::AllEqual,
            Family::Ascending,
        ],
    };

    const PROGRAM_SIZE: usize = 500;

    type Rules = NoRules;

    fn design(&self) -> Design {
        let inputs = [
            Variable::size("n", "the number of coins, which may be odd"),
            Variable::list("v", "their values", "n")
                .at_least(1)
                .keyed("values"),
        ];
        Design::new(
            inputs,
            "the first player's total",
            "V[i,i] = v[i]\n\
             V[i,i+1] = max(v[i], v[i+1])\n\
             V[i,j] = max(v[i] + min(V[i+2,j], V[i+1,j-1]), v[j] + min(V[i+1,j-1], V[i,j-2]))\n\
             answer = V[1,n]",
            "O(n^2)",
        )
    }

    fn parts() -> Vec<Part<Self>> {
        vec![
            Part::optimum("value", "the first player's total")
                .called("score point sum amount collect"),
            Part::solution("move", "a best first move"),
            Part::table(
                "table",
                "the table V, where V[i,j] is the total of the player to move when coins i to j \
                 are left",
            ),
        ]
    }

    fn methods() -> Vec<Method<Self>> {
        vec![
            Method::new(
                "larger-end",
                "always taking the larger end",
                "that may uncover a still larger coin",
            )
            .exactly("Both players always take the larger end, the left one on a tie.")
            .giving("value", Self::greedy_total)
            .writing(|game| Some(Self::larger_end(&game.values)))
            .trap(),
            Method::new(
                "odd-or-even",
                "taking all the odd places or all the even ones",
                "that is safe, but changing course can earn more",
            )
            .exactly(
                "It gives the sum of the coins at the odd places or that of those at the even \
                 places, whichever is greater.",
            )
            .giving("value", Self::odd_or_even)
            .trap(),
            Method::new(
                "helpful-opponent",
                "letting the opponent leave you the better row",
                "they play for themselves",
            )
            .filling(|game: &Self| game.table_against(false)),
        ]
    }

    fn check(&self) -> Result<(), Refusal> {
        at_most("values", self.values.len(), MAX_COINS, "coins").and(each_within(
            "values",
            &self.values,
            VALUES,
        ))
    }

    fn task(&self) -> String {
        "Two players take turns to take the coin at either end of the row, until none is left. \
         Each plays to make their own total as large as possible."
            .into()
    }

    fn given(&self) -> Vec<String> {
        vec![format!("v = {}", commas(&self.values))]
    }

    fn illustrated(&self) -> Option<Vec<Given>> {
        Given::all(Figure::lists(("i", 1), &[("v", &self.values)], &[]), [])
    }

    fn stdin(&self) -> String {
        lines([self.values.len().to_string(), spaced(&self.values)])
    }

    fn draw(draw: &mut Draw<'_>, _: &NoRules) -> Self {
        let count = draw.size();
        Self {
            values: draw.numbers(count),
        }
    }

    fn is_instructive(&self) -> bool {
        self.best_moves().len() == 1
    }

    fn recurrence(&self) -> Option<Recurrence<'_>> {
        Some(self.table_against(true))
    }

    fn conventions(&self) -> Vec<Option<Convention>> {
        let lead = |cell: Cell, total: Entry| {
            let all: i64 = self.values[cell.row - 1..cell.column].iter().sum();
            total.times(2.into()).ok()?.minus(all.into()).ok()
        };
        vec![Convention::of_entries(
            "each cell is the player's lead, and not their total",
            &self.table_against(true),
            lead,
        )]
    }
}

impl Search for CoinGame {
    type Solution = Move;

    const AIM: Aim = Aim::Most;
    const NOUNS: &'static str = "move coin end side grab remove hand";
    const MEASURES: &'static [Measure<Self>] = &[("coin worth take", |game, first| {
        Some(i128::from(*if (*first)? == End::Left {
            game.values.first()
        } else {
            game.values.last()
        }?))
    })];
    const NOTATION: &'static str = "left or right";
    const SHORTFALL: &'static str = "Taking the {solution} coin earns less than the best play";

    fn read(&self, tokens: Tokens<'_>) -> Alternatives<Move> {
        let mut rest = tokens;
        // "First" alone may be the player or the move.
        let names_end = tokens.len() == 2 || tokens.is_whole();
        let moves = match tokens.get(0) {
            None => vec![None],
            Some(_) if rest.eat("left l leftmost") || (names_end && rest.eat("first front")) => {
                vec![Some(End::Left)]
            }
            Some(_) if rest.eat("right r rightmost") || (names_end && rest.eat("last back")) => {
                vec![Some(End::Right)]
            }
            Some(_) if rest.eat("either both") => self.moves(),
            Some(_) => return Err(Unreadable::at(tokens)),
        };
        let _ = rest.eat("coin end one")
            || rest
                .attempt(|rest| (rest.eat("-") && rest.eat("hand most")).then_some(()))
                .is_some();
        Unreadable::unless_empty(rest).map(|()| moves)
    }

    fn write(&self, first: &Move) -> String {
        first
            .map_or("[]", |end| if end == End::Left { "left" } else { "right" })
            .to_owned()
    }

    fn verify(&self, first: &Move) -> Result<BigInt, String> {
        let taken = first.map(|end| {
            if end == End::Left {
                self.values.split_first()
            } else {
                self.values.split_last()
            }
        });
        match taken {
            Some(Some((coin, rest))) => {
                Ok((coin + (rest.iter().sum::<i64>() - lead(rest)) / 2).into())
            }
            None if self.values.is_empty() => Ok(BigInt::ZERO),
            _ => Err("the first player takes one coin, if there is any".into()),
        }
    }

    /// There are only two moves, so naming one shows no work.
    fn is_trivial(&self, _: &Move) -> bool {
        true
    }

    fn traced(&self, trace: &Trace) -> Move {
        self.moves()
            .get(trace.moves.first().map_or(0, |&(_, end)| end))
            .copied()
            .flatten()
    }

    fn decision(&self, cell: Cell, end: usize) -> String {
        let (side, place) = if end == End::Left as usize {
            ("left", cell.row)
        } else {
            ("right", cell.column)
        };
        format!("take the {side} coin, worth {}", self.values[place - 1])
    }

    fn figure(&self, trace: &Trace) -> Option<Figure> {
        let &(cell, end) = trace.moves.first()?;
        let place = if end == End::Left as usize {
            cell.row
        } else {
            cell.column
        };
        Figure::lists(("i", 1), &[("v", &self.values)], &[place as i64])
    }

    fn solve(&self) -> Option<Move> {
        self.best_moves().first().copied()
    }

    fn optima(&self, limit: usize) -> Optima<Move> {
        Optima::take(self.best_moves(), limit)
    }

    #[cfg(test)]
    fn every_solution(&self) -> Vec<(Move, Option<i128>)> {
        fn after_taking(end: End, values: &[i64]) -> i128 {
            let rest = if end == End::Left {
                &values[1..]
            } else {
                &values[..values.len() - 1]
            };
            let opponent = if rest.is_empty() {
                0
            } else {
                after_taking(End::Left, rest).max(after_taking(End::Right, rest))
            };
            i128::from(values.iter().sum::<i64>()) - opponent
        }
        [End::Left, End::Right]
            .map(|end| (Some(end), Some(after_taking(end, &self.values))))
            .into()
    }
}
