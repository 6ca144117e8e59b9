//! Longest rising path in a grid.
//!
//! `L[i,j] = 1 + max of L` over the neighbours that may come next, filled from the largest value
//! down. O(N log N) time for N cells.

mod grids;

use self::grids::draw_grid;
use super::prelude::*;

const MAX_SIDE: usize = 1_000;
const VALUES: std::ops::RangeInclusive<i64> =
    -1_000_000_000_000_000_000..=1_000_000_000_000_000_000;

/// Which values may follow each other.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[schemars(inline)]
pub(crate) enum Rule {
    #[default]
    PlusOne,
    Increasing,
}

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(crate) struct LongestMatrixPath {
    /// The rows of numbers.
    grid: Vec<Vec<i64>>,
    /// Whether each value is one more than the one before, or just greater.
    #[serde(default)]
    rule: Rule,
}

#[derive(Deserialize, JsonSchema)]
pub(crate) struct Rules {
    /// Whether each value is one more than the one before, or just greater.
    #[serde(default)]
    rule: Rule,
}

/// A row and a column, from 1.
type Place = [i64; 2];
type Path = Vec<Place>;

/// Right and down, then left and up, then the diagonals.
const STEPS: [Place; 8] = [
    [0, 1],
    [1, 0],
    [0, -1],
    [-1, 0],
    [1, 1],
    [1, -1],
    [-1, 1],
    [-1, -1],
];

fn place(cell: Cell) -> Place {
    [cell.row as i64, cell.column as i64]
}

impl LongestMatrixPath {
    fn value(&self, [row, column]: Place) -> Option<i64> {
        let index = |number: i64| usize::try_from(number).ok()?.checked_sub(1);
        self.grid.get(index(row)?)?.get(index(column)?).copied()
    }

    fn shape(&self) -> Shape {
        Shape::grid(
            "L",
            Axis::new("i", 1..=self.grid.len()),
            Axis::new("j", 1..=self.grid.first().map_or(0, Vec::len)),
        )
    }

    fn may_follow(&self, from: Place, to: Place) -> bool {
        self.value(from)
            .zip(self.value(to))
            .is_some_and(|(from, to)| {
                if self.rule == Rule::PlusOne {
                    to == from + 1
                } else {
                    to > from
                }
            })
    }

    /// The places that may come next, by the first `directions` of [`STEPS`].
    fn onward(&self, from: Place, directions: usize) -> impl Iterator<Item = Place> {
        STEPS[..directions]
            .iter()
            .map(move |step| [from[0] + step[0], from[1] + step[1]])
            .filter(move |&to| self.may_follow(from, to))
    }

    fn table_by(&self, directions: usize) -> Recurrence<'_> {
        let order = self
            .shape()
            .cells()
            .sorted_by_key(|&cell| std::cmp::Reverse(self.value(place(cell))))
            .collect();
        let rule = move |l: &mut Step<'_>, cell| {
            l.offer(0, 1);
            self.onward(place(cell), directions)
                .for_each(|[row, column]| l.offer(1, l.at(row as usize, column as usize) + 1));
        };
        Recurrence::new(self.shape(), Combine::Max, rule)
            .in_order(Order::Listed(order))
            .with_greatest_cell_as_goal()
    }

    /// The grid in which each path runs backwards.
    fn falling(&self) -> Self {
        let grid = self
            .grid
            .iter()
            .map(|row| row.iter().map(|value| -value).collect());
        Self {
            grid: grid.collect(),
            ..*self
        }
    }

    /// Whether a longest path could start a cell earlier, if an index of -1 meant the last.
    fn starts_past_the_edge(&self, axis: usize) -> bool {
        let shape = self.shape();
        let side = [self.grid.len(), shape.columns.len][axis] as i64;
        let lengths = self.table_by(4).fill().unwrap_or_default().values;
        let starts = shape
            .cells()
            .map(place)
            .zip(lengths)
            .max_set_by_key(|&(_, length)| length);
        starts.into_iter().any(|(start, _)| {
            let mut before = start;
            before[axis] = side;
            start[axis] == 1 && self.may_follow(before, start)
        })
    }

    fn starting_at_smallest(&self) -> Path {
        let start = self
            .shape()
            .cells()
            .map(place)
            .min_by_key(|&place| self.value(place));
        std::iter::successors(start, |&from| {
            self.onward(from, 4).min_by_key(|&to| self.value(to))
        })
        .collect()
    }
}

impl BuiltIn for LongestMatrixPath {
    const ABOUT: About = About {
        name: "longest-matrix-path",
        title: "Longest path in a matrix",
        words: "path increasing matrix grid",
        structure: "After its first cell, a longest path is a longest path from one of that \
                    cell's neighbours. Values only rise, so no path comes back, \
                    and the cells can be settled from the largest value down.",
        example: "{ grid = [[1, 2, 9], [5, 3, 8], [4, 6, 7]] }",
        limits: "1,000,000 cells with values up to 10¹⁸ either way.",
        stdin: "the number of rows and of columns, then a line for each row",
    };
    const DRAWING: Drawing = Drawing {
        size_means: "the number of rows, and of columns,",
        size: 4,
        sizes: 1..=MAX_SIDE,
        numbers: Some(Numbers {
            means: "value",
            by_hand: 1..=16,
            for_programs: -1_000_000..=1_000_000,
            limits: VALUES,
        }),
        alphabet: None,
        others: "Values may repeat.",
        families: &[
            Family::LargeOptimum,
            Family::ManyTies,
            Family::AllEqual,
            Family::AllNegative,
        ],
    };

    const PROGRAM_SIZE: usize = 100;

    type Rules = Rules;

    fn design(&self) -> Design {
        let follows = if self.rule == Rule::PlusOne {
            "= g[i,j] + 1"
        } else {
            "> g[i,j]"
        };
        let inputs = [
            Variable::size("m", "the number of rows"),
            Variable::size("n", "the number of columns"),
            Variable::grid("g", "the grid", "m", "n").keyed("grid"),
        ];
        Design::new(
            inputs,
            "the number of cells in a longest path",
            &format!(
                "L[i,j] = 1 + max(via[i,j,i-1,j], via[i,j,i+1,j], via[i,j,i,j-1], via[i,j,i,j+1])\n\
                 via[i,j,r,c] = L[r,c] if r in 1..m and c in 1..n and g[r,c] {follows}\n\
                 via[i,j,r,c] = 0 otherwise\n\
                 answer = max(L[i,j] for i in 1..m, j in 1..n)"
            ),
            "O(m*n)",
        )
    }

    fn corners(&self) -> Vec<&'static str> {
        let falling = self.falling();
        let edges = [
            (
                "a longer path round the bottom edge",
                self.starts_past_the_edge(0),
            ),
            (
                "a longer path round the right edge",
                self.starts_past_the_edge(1),
            ),
            (
                "a longer path round the top edge",
                falling.starts_past_the_edge(0),
            ),
            (
                "a longer path round the left edge",
                falling.starts_past_the_edge(1),
            ),
        ];
        edges
            .into_iter()
            .filter_map(|(edge, is_crossed)| is_crossed.then_some(edge))
            .collect()
    }

    fn parts() -> Vec<Part<Self>> {
        vec![
            Part::optimum("length", "the number of cells in a longest path")
                .called("len cell long"),
            Part::solution("path", "a longest path"),
            Part::table(
                "table",
                "the table L, where L[i,j] is the number of cells in a longest path that starts \
                 in row i and column j",
            ),
        ]
    }

    fn methods() -> Vec<Method<Self>> {
        vec![
            Method::new(
                "from-smallest",
                "starting at the smallest value and always taking the smallest step",
                "a longest path may start anywhere",
            )
            .exactly(
                "It starts at the smallest value, the first in reading order on a tie, and \
                 always steps to the smallest neighbour that may follow. On a tie it prefers \
                 right, then down, then left.",
            )
            .finding(Self::starting_at_smallest)
            .trap(),
            Method::new(
                "right-and-down",
                "moving only right and down",
                "a path may go in all four directions",
            )
            .exactly("It finds a longest path that moves only right and down.")
            .filling(|grid: &Self| grid.table_by(2))
            .tracing()
            .trap(),
            Method::new(
                "diagonals",
                "moving diagonally too",
                "neighbours share a side",
            )
            .filling(|grid: &Self| grid.table_by(8))
            .tracing(),
            Method::new(
                "counts-steps",
                "counting the steps between the cells",
                "the length counts the cells themselves",
            )
            .giving("length", |grid: &Self| {
                grid.optimum().unwrap_or_default() - 1
            }),
        ]
    }

    fn check(&self) -> Result<(), Refusal> {
        Refusal::unless(
            self.grid.iter().map(Vec::len).all_equal(),
            "grid",
            "must have rows of the same length",
        )?;
        at_most("grid", self.shape().slots(), MAX_SIDE * MAX_SIDE, "cells").and(each_within(
            "grid",
            self.grid.iter().flatten(),
            VALUES,
        ))
    }

    fn task(&self) -> String {
        let rule = if self.rule == Rule::PlusOne {
            "exactly 1 more than"
        } else {
            "greater than"
        };
        format!(
            "Find a longest path through the grid in which each value is {rule} the one before. \
             It may start anywhere, and moves up, down, left or right. \
             Rows and columns count from 1."
        )
    }

    fn given(&self) -> Vec<String> {
        let width = self
            .grid
            .iter()
            .flatten()
            .map(|value| value.to_string().len())
            .max()
            .unwrap_or(0);
        self.grid
            .iter()
            .map(|row| spaced(row.iter().map(|value| format!("{value:>width$}"))))
            .collect()
    }

    fn illustrated(&self) -> Option<Vec<Given>> {
        Given::all(Figure::grid(" ", &self.grid, &[]), [])
    }

    fn stdin(&self) -> String {
        lines(
            [spaced([self.grid.len(), self.shape().columns.len])]
                .into_iter()
                .chain(self.grid.iter().map(spaced)),
        )
    }

    fn draw(draw: &mut Draw<'_>, rules: &Rules) -> Self {
        Self {
            grid: draw_grid(draw),
            rule: rules.rule,
        }
    }

    fn recurrence(&self) -> Option<Recurrence<'_>> {
        Some(self.table_by(4))
    }

    fn conventions(&self) -> Vec<Option<Convention>> {
        let in_steps = |_, cells: Entry| cells.minus(1.into()).ok();
        vec![
            Convention::new(
                "each cell is about a path that ends there",
                &self.falling().table_by(4),
            ),
            Convention::of_entries(
                "it counts steps, and not cells",
                &self.table_by(4),
                in_steps,
            ),
        ]
    }
}

impl Search for LongestMatrixPath {
    type Solution = Path;

    const AIM: Aim = Aim::Most;
    const NOUNS: &'static str = "cell row col column r c";
    const MEASURES: &'static [Measure<Self>] =
        &[("step move", |_, path| Some(path.len() as i128 - 1))];
    const NOTATION: &'static str =
        "each cell's row and column (not its value), as in (1,1) (1,2) (2,2)";
    const SHORTFALL: &'static str = "This is such a path, but a longer one exists";

    fn read(&self, tokens: Tokens<'_>) -> Alternatives<Path> {
        let members = Style::new(Self::NOUNS, list::LINKS).members(tokens)?;
        Ok(vec![list::tuples(&members)?])
    }

    fn write(&self, path: &Path) -> String {
        list::write(
            &path
                .iter()
                .map(|[row, column]| format!("({row},{column})"))
                .collect_vec(),
        )
    }

    fn verify(&self, path: &Path) -> Result<BigInt, String> {
        if let Some([row, column]) = path.iter().find(|&&place| self.value(place).is_none()) {
            return Err(format!(
                "there is no cell ({row},{column}); give rows and columns, counted from 1, \
                 and not values"
            ));
        }
        match path
            .iter()
            .tuple_windows()
            .find(|&(&from, to)| !self.onward(from, 4).contains(to))
        {
            Some((&from, &to)) => {
                let reason = if self.may_follow(from, to) {
                    "they are not neighbours"
                } else {
                    "the value does not rise as it must"
                };
                Err(format!(
                    "the path cannot go from ({},{}) to ({},{}): {reason}",
                    from[0], from[1], to[0], to[1]
                ))
            }
            None => Ok(path.len().into()),
        }
    }

    fn is_trivial(&self, path: &Path) -> bool {
        path.len() < 3
    }

    fn traced(&self, trace: &Trace) -> Path {
        trace.moves.iter().map(|&(cell, _)| place(cell)).collect()
    }

    fn decision(&self, cell: Cell, choice: usize) -> String {
        let verb = if choice == 0 { "end at" } else { "go on from" };
        format!(
            "{verb} ({},{}), which holds {}",
            cell.row,
            cell.column,
            self.grid[cell.row - 1][cell.column - 1]
        )
    }

    fn figure(&self, trace: &Trace) -> Option<Figure> {
        Figure::grid(" ", &self.grid, &self.traced(trace))
    }

    #[cfg(test)]
    fn every_solution(&self) -> Vec<(Path, Option<i128>)> {
        let places = self.shape().cells().map(place).collect_vec();
        let rise = |a: Place, b: Place| {
            self.grid[b[0] as usize - 1][b[1] as usize - 1]
                - self.grid[a[0] as usize - 1][a[1] as usize - 1]
        };
        let follows = |a: Place, b: Place| {
            (a[0] - b[0]).abs() + (a[1] - b[1]).abs() == 1
                && (rise(a, b) == 1 || (rise(a, b) > 1 && self.rule == Rule::Increasing))
        };
        let mut paths = vec![Path::new()];
        let mut next = 0;
        while let Some(path) = paths.get(next).cloned() {
            paths.extend(
                places
                    .iter()
                    .filter(|&&to| path.last().is_none_or(|&from| follows(from, to)))
                    .map(|&to| [&path[..], &[to]].concat()),
            );
            next += 1;
        }
        paths
            .into_iter()
            .map(|path| (path.clone(), Some(path.len() as i128)))
            .chain([(vec![[1, 1]; 2], None)])
            .collect()
    }
}
