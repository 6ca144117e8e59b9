//! Edit distance.
//!
//! `D[i,j] = min(D[i-1,j-1] + replace or 0, D[i-1,j] + delete, D[i,j-1] + insert)`.
//! The table takes O(mn) time; with unit costs the solver takes O(mn / 64), and O(m + n) space.

use super::prelude::*;
use super::shared::align::{Costs, Move};
use super::shared::strings;
use crate::notation::alignment::{self, Column};
use crate::notation::choices::arrow::{DIAGONAL, LEFT, UP};

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(crate) struct EditDistance {
    /// The string to start from.
    x: Letters,
    /// The string to reach.
    y: Letters,
    /// The cost of inserting a character.
    #[serde(default = "one")]
    insert: u64,
    /// The cost of deleting one.
    #[serde(default = "one")]
    delete: u64,
    /// The cost of replacing one.
    #[serde(default = "one")]
    replace: u64,
}

#[derive(Deserialize, JsonSchema)]
pub(crate) struct Rules {
    /// The cost of inserting a character.
    #[serde(default = "one")]
    insert: u64,
    /// The cost of deleting one.
    #[serde(default = "one")]
    delete: u64,
    /// The cost of replacing one.
    #[serde(default = "one")]
    replace: u64,
}

fn one() -> u64 {
    1
}

type Alignment = Vec<Column>;

fn count(columns: &[Column], is_counted: fn(Column) -> bool) -> Option<i128> {
    Some(columns.iter().filter(|&&column| is_counted(column)).count() as i128)
}

impl EditDistance {
    fn costs(&self) -> Costs {
        Costs {
            insert: self.insert,
            delete: self.delete,
            replace: self.replace,
        }
    }

    fn aligned(&self, moves: &[Move]) -> Alignment {
        strings::columns(&self.x, &self.y, moves).collect()
    }

    /// The table with these costs, the cost of a match, and the border scaled by `border`.
    fn table_by(&self, costs: Costs, matching: u64, border: i128) -> Recurrence<'_> {
        let [insert, delete, replace, matching] =
            [costs.insert, costs.delete, costs.replace, matching].map(i128::from);
        let edge = move |i, j| (border * (i as i128 * delete + j as i128 * insert)).into();
        strings::grid(
            "D",
            (&self.x, &self.y),
            Combine::Min,
            edge,
            move |d, i, j, is_match| {
                d.offer(
                    DIAGONAL,
                    d.at(i - 1, j - 1) + if is_match { matching } else { replace },
                );
                d.offer(UP, d.at(i - 1, j) + delete);
                d.offer(LEFT, d.at(i, j - 1) + insert);
            },
        )
    }

    fn position_by_position(&self) -> Alignment {
        self.x
            .iter()
            .copied()
            .zip_longest(self.y.iter().copied())
            .map(itertools::EitherOrBoth::left_and_right)
            .collect()
    }
}

impl BuiltIn for EditDistance {
    const ABOUT: About = About {
        name: "edit-distance",
        title: "Edit distance",
        words: "edit levenshtein string transform turn convert between x y",
        structure: "The last column of an alignment pairs the two last characters, deletes that \
                    of x or inserts that of y. What comes before it is a cheapest alignment of \
                    what is left.",
        example: r#"{ x = "kitten", y = "sitting" }"#,
        limits: "200,000 characters a string with unit costs. With other costs, \
                 of up to 1,000,000, a table as large as that of two strings of 20,000.",
        stdin: "x and y, a line each",
    };
    const DRAWING: Drawing = strings::DRAWING;

    const PROGRAM_SIZE: usize = 600;

    type Rules = Rules;

    fn design(&self) -> Design {
        let cost = |name, doing, cost: u64| {
            Variable::constant(
                name,
                &format!("the cost of {doing} a character"),
                (cost as i64).into(),
            )
        };
        let inputs = strings::inputs("y")
            .into_iter()
            .chain([
                cost("insert", "inserting", self.insert),
                cost("delete", "deleting", self.delete),
                cost("replace", "replacing", self.replace),
            ])
            .collect_vec();
        Design::new(
            inputs,
            "the least cost",
            "D[i,0] = i*delete\n\
             D[0,j] = j*insert\n\
             D[i,j] = min(D[i-1,j-1] + differ[i,j], D[i-1,j] + delete, D[i,j-1] + insert)\n\
             differ[i,j] = (0 if x[i] = y[j] else replace)\n\
             answer = D[m,n]",
            "O(m*n)",
        )
    }

    fn parts() -> Vec<Part<Self>> {
        vec![
            Part::optimum("distance", "the least cost")
                .called("cost edit operation op step change"),
            Part::solution("alignment", "a cheapest alignment"),
            Part::table(
                "table",
                "the table D, where D[i,j] is the least cost of turning the first i characters \
                 of x into the first j of y",
            ),
        ]
    }

    fn methods() -> Vec<Method<Self>> {
        vec![
            Method::new(
                "position-by-position",
                "comparing the strings position by position",
                "one insertion or deletion can bring the rest into line",
            )
            .exactly(
                "It replaces each character of x that differs from the one at the same position \
                 of y, and then deletes or inserts what is left over.",
            )
            .finding(Self::position_by_position)
            .trap(),
            Method::new(
                "charges-for-match",
                "charging for a match",
                "keeping a character costs nothing",
            )
            .filling(|pair: &Self| pair.table_by(pair.costs(), pair.replace, 1)),
            Method::new(
                "zero-border",
                "a border of zeros",
                "ask what it costs to turn a prefix into the empty string",
            )
            .filling(|pair: &Self| pair.table_by(pair.costs(), 0, 0)),
            Method::new(
                "swapped-costs",
                "swapping the costs of inserting and deleting",
                "check which move uses up a character of x",
            )
            .filling(|pair: &Self| {
                pair.table_by(
                    Costs {
                        insert: pair.delete,
                        delete: pair.insert,
                        ..pair.costs()
                    },
                    0,
                    1,
                )
            })
            .tracing()
            .when(|pair| pair.insert != pair.delete),
        ]
    }

    fn check(&self) -> Result<(), Refusal> {
        strings::check("x", &self.x).and(strings::check("y", &self.y))?;
        [
            ("insert", self.insert),
            ("delete", self.delete),
            ("replace", self.replace),
        ]
        .into_iter()
        .try_for_each(|(field, cost)| within(field, cost, 0..=1_000_000))?;
        at_most(
            "x",
            if self.costs().is_bit_parallel() {
                0
            } else {
                strings::cells(&self.x, &self.y)
            },
            20_001 * 20_001,
            "cells with `y`",
        )
    }

    fn task(&self) -> String {
        let Self {
            insert,
            delete,
            replace,
            ..
        } = self;
        format!(
            "Turn x into y as cheaply as possible. Inserting a character costs {insert}, \
             deleting one {delete} and replacing one {replace}; keeping one is free."
        )
    }

    fn given(&self) -> Vec<String> {
        vec![strings::given("x", &self.x), strings::given("y", &self.y)]
    }

    fn stdin(&self) -> String {
        lines([self.x.to_string(), self.y.to_string()])
    }

    fn draw(
        draw: &mut Draw<'_>,
        &Rules {
            insert,
            delete,
            replace,
        }: &Rules,
    ) -> Self {
        let (x, y) = draw.pair();
        Self {
            x,
            y,
            insert,
            delete,
            replace,
        }
    }

    fn recurrence(&self) -> Option<Recurrence<'_>> {
        Some(self.table_by(self.costs(), 0, 1))
    }

    fn conventions(&self) -> Vec<Option<Convention>> {
        let reversed = Self {
            x: self.x.reversed(),
            y: self.y.reversed(),
            ..*self
        };
        vec![strings::over_suffixes(reversed.recurrence())]
    }
}

impl Search for EditDistance {
    type Solution = Alignment;

    const AIM: Aim = Aim::Least;
    const NOUNS: &'static str = "alignment script operation";
    const MEASURES: &'static [Measure<Self>] = &[
        (
            "substitution substitute replacement replace sub",
            |_, columns| count(columns, |(x, y)| x.is_some() && y.is_some() && x != y),
        ),
        ("insertion insert ins", |_, columns| {
            count(columns, |(x, _)| x.is_none())
        }),
        ("deletion delete del", |_, columns| {
            count(columns, |(_, y)| y.is_none())
        }),
        ("match", |_, columns| count(columns, |(x, y)| x == y)),
    ];
    const NOTATION: &'static str =
        "x above y with - for each gap, on two lines or as in XY-Z / X-WZ";
    const SHORTFALL: &'static str = "This alignment costs {value}, but a cheaper one exists";

    fn read(&self, tokens: Tokens<'_>) -> Alternatives<Alignment> {
        alignment::read(tokens, &self.x, &self.y)
    }

    fn write(&self, columns: &Alignment) -> String {
        alignment::write(columns, &Alphabet::of(&[&self.x, &self.y]))
    }

    fn verify(&self, columns: &Alignment) -> Result<BigInt, String> {
        let cost = |column: &Column| match column {
            (None, _) => self.insert,
            (_, None) => self.delete,
            (above, below) => u64::from(above != below) * self.replace,
        };
        match alignment::spells(columns, &self.x, &self.y) {
            [false, _] => Err("the first row, without its gaps, is not x".into()),
            [_, false] => Err("the second row, without its gaps, is not y".into()),
            _ => Ok(columns.iter().map(cost).sum::<u64>().into()),
        }
    }

    fn is_trivial(&self, columns: &Alignment) -> bool {
        *columns == self.position_by_position()
            || columns.iter().all(|(above, below)| above != below)
    }

    fn traced(&self, trace: &Trace) -> Alignment {
        self.aligned(&strings::traced_moves(trace))
    }

    fn decision(&self, cell: Cell, choice: usize) -> String {
        let [of_x, of_y] = strings::letters_at(&self.x, &self.y, cell);
        match choice {
            DIAGONAL if of_x == of_y => format!("keep {of_x}"),
            DIAGONAL => format!("replace {of_x} with {of_y}"),
            UP => format!("delete {of_x}"),
            _ => format!("insert {of_y}"),
        }
    }

    fn remark(&self, trace: &Trace) -> Option<String> {
        strings::remark(trace, ["is deleted", "is inserted"])
    }

    fn figure(&self, trace: &Trace) -> Option<Figure> {
        Some(strings::figure(&self.x, &self.y, trace))
    }

    fn solve(&self) -> Option<Alignment> {
        Some(self.aligned(&self.costs().align(&self.x, &self.y)))
    }

    fn optimum(&self) -> Option<BigInt> {
        Some(self.costs().distance(&self.x, &self.y).into())
    }

    #[cfg(test)]
    fn every_solution(&self) -> Vec<(Alignment, Option<i128>)> {
        let valued = |moves: Vec<Move>| {
            let columns = self.aligned(&moves);
            let count = |step| moves.iter().filter(|&&other| other == step).count() as u64;
            let replaced = columns
                .iter()
                .filter(|(above, below)| above.zip(*below).is_some_and(|(a, b)| a != b))
                .count() as u64;
            (
                columns,
                Some(
                    (count(Move::OnlyX) * self.delete
                        + count(Move::OnlyY) * self.insert
                        + replaced * self.replace)
                        .into(),
                ),
            )
        };
        let cut_short = (self.position_by_position()[1..].to_vec(), None);
        strings::every_alignment(self.x.len(), self.y.len())
            .into_iter()
            .map(valued)
            .chain([cut_short])
            .collect()
    }
}
