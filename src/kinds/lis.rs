//! Longest increasing subsequence.
//!
//! `L[i] = 1 + max of L[j] over the j < i whose value may come before A[i]`.
//! The table takes O(n²) time; the solver O(n log n), by patience sorting.

use super::prelude::*;
use crate::notation::letters::first_unmatched;

const MAX_VALUES: usize = 1_000_000;
const VALUES: std::ops::RangeInclusive<i64> =
    -1_000_000_000_000_000_000..=1_000_000_000_000_000_000;

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Lis {
    /// The numbers A[1] to A[n].
    values: Vec<i64>,
    /// Whether each value must be greater than the one before, and not just no smaller.
    #[serde(default = "yes")]
    strict: bool,
}

#[derive(Deserialize, JsonSchema)]
pub(crate) struct Rules {
    /// Whether each value must be greater than the one before, and not just no smaller.
    #[serde(default = "yes")]
    strict: bool,
}

/// The values themselves, not their positions.
type Run = Vec<i64>;

/// A longest subsequence, and for each length the smallest value that ends one of that length.
fn patience(values: &[i64], strict: bool) -> (Run, Run) {
    let mut tails = Vec::<usize>::new();
    let mut before = Vec::with_capacity(values.len());
    for (index, &value) in values.iter().enumerate() {
        let length = tails.partition_point(|&tail| rises(values[tail], value, strict));
        before.push(length.checked_sub(1).map(|shorter| tails[shorter]));
        if length == tails.len() {
            tails.push(index)
        } else {
            tails[length] = index
        }
    }
    let backwards =
        std::iter::successors(tails.last().copied(), |&index| before[index]).collect_vec();
    (
        backwards
            .into_iter()
            .rev()
            .map(|index| values[index])
            .collect(),
        tails.into_iter().map(|index| values[index]).collect(),
    )
}

fn rises(earlier: i64, later: i64, strict: bool) -> bool {
    earlier < later || (!strict && earlier == later)
}

impl Lis {
    fn greedy(&self) -> Run {
        self.values.iter().fold(Run::new(), |mut run, &value| {
            run.extend(
                run.last()
                    .is_none_or(|&last| rises(last, value, self.strict))
                    .then_some(value),
            );
            run
        })
    }

    fn longest_adjacent(&self) -> Run {
        self.values
            .chunk_by(|&a, &b| rises(a, b, self.strict))
            .rev()
            .max_by_key(|run| run.len())
            .unwrap_or_default()
            .to_vec()
    }

    fn adjacent_rises(&self) -> usize {
        self.values.len().min(1)
            + self
                .values
                .iter()
                .tuple_windows()
                .filter(|&(&a, &b)| rises(a, b, self.strict))
                .count()
    }

    fn table_by(&self, strict: bool) -> Recurrence<'_> {
        let a = &self.values;
        let shape = Shape::line(
            "L",
            Axis::new("i", 1..=self.values.len()).labelled(&self.values),
        );
        let rule = move |l: &mut Step<'_>, Cell { column: i, .. }| {
            l.offer(0, 1);
            (1..i)
                .filter(|&j| rises(a[j - 1], a[i - 1], strict))
                .for_each(|j| l.offer(j, l.item(j) + 1));
        };
        Recurrence::new(shape, Combine::Max, rule)
            .with_greatest_cell_as_goal()
            .with_branching(a.len() / 2)
    }
}

impl BuiltIn for Lis {
    const ABOUT: About = About {
        name: "lis",
        title: "Longest increasing subsequence",
        words: "lis increasing strictly subsequence sequence",
        structure: "Take the last value off a longest subsequence that ends at position i, \
                    and what is left is a longest one that ends at some earlier position.",
        example: "{ values = [10, 22, 9, 33, 21, 50, 41, 60] }",
        limits: "1,000,000 values of up to 10¹⁸ either way.",
        stdin: "n, then a line of n values",
    };
    const DRAWING: Drawing = Drawing {
        size_means: "the number of values",
        size: 10,
        sizes: 1..=MAX_VALUES,
        numbers: Some(Numbers {
            means: "value",
            by_hand: 1..=40,
            for_programs: -1_000_000_000..=1_000_000_000,
            limits: VALUES,
        }),
        alphabet: None,
        others: "",
        families: &[
            Family::ManyTies,
            Family::Ascending,
            Family::AllNegative,
            Family::Descending,
            Family::AllEqual,
        ],
    };

    const PROGRAM_SIZE: usize = 1_200;

    type Rules = Rules;

    fn design(&self) -> Design {
        let rises = if self.strict { "<" } else { "<=" };
        let inputs = [
            Variable::size("n", "the number of values"),
            Variable::list("A", "the values", "n").keyed("values"),
        ];
        Design::new(
            inputs,
            "the length of a longest such subsequence",
            &format!(
                "L[i] = max(1, max(L[j] + 1 for j in 1..i-1 if A[j] {rises} A[i]))\n\
                 answer = max(L[i] for i in 1..n)"
            ),
            "O(n^2)",
        )
    }

    fn parts() -> Vec<Part<Self>> {
        vec![
            Part::optimum("length", "the length of a longest one").called("len size element long"),
            Part::solution("subsequence", "a longest one"),
            Part::table(
                "table",
                "the table L, where L[i] is the length of a longest one that ends at position i",
            ),
        ]
    }

    fn methods() -> Vec<Method<Self>> {
        vec![
            Method::new(
                "greedy",
                "starting at the first value and taking each one that rises",
                "a large value early on shuts out many later ones",
            )
            .exactly(
                "It takes the first value, and then from left to right each value that may \
                 follow the last one taken.",
            )
            .finding(Self::greedy)
            .trap(),
            Method::new(
                "longest-run",
                "looking only at adjacent values",
                "a subsequence may skip values",
            )
            .exactly(
                "It gives the length of a longest run of adjacent values in which each may \
                 follow the one before.",
            )
            .finding(Self::longest_adjacent)
            .trap(),
            Method::new(
                "adjacent-rises",
                "counting the rises between neighbours",
                "those need not join up into one subsequence",
            )
            .exactly(
                "It gives 1 more than the number of values that may follow their left \
                 neighbour.",
            )
            .giving("length", Self::adjacent_rises),
            Method::new(
                "smallest-tails",
                "giving the array of smallest tails",
                "it has the right length, but its values may come from different subsequences",
            )
            .writing(|lis: &Self| patience(&lis.values, lis.strict).1),
            Method::new(
                "allows-equal",
                "letting a value equal the one before",
                "here each must be greater",
            )
            .finding(|lis: &Self| patience(&lis.values, false).0)
            .filling(|lis| lis.table_by(false))
            .when(|lis| lis.strict),
            Method::new(
                "legal-minus-infinity",
                "starting from 0 as if it were minus infinity",
                "values may be 0 or negative",
            )
            .finding(|lis: &Self| {
                patience(
                    &lis.values
                        .iter()
                        .copied()
                        .filter(|&value| value > 0)
                        .collect_vec(),
                    lis.strict,
                )
                .0
            })
            .when(|lis| lis.values.iter().any(|&value| value <= 0))
            .bug(),
        ]
    }

    fn check(&self) -> Result<(), Refusal> {
        at_most("values", self.values.len(), MAX_VALUES, "numbers")?;
        each_within("values", &self.values, VALUES)
    }

    fn task(&self) -> String {
        let rule = if self.strict {
            "greater than"
        } else {
            "no smaller than"
        };
        format!(
            "Find a longest subsequence of A in which each value is {rule} the one before. \
             Its values keep their order, but need not be adjacent."
        )
    }

    fn given(&self) -> Vec<String> {
        vec![format!("A = {}", commas(&self.values))]
    }

    fn illustrated(&self) -> Option<Vec<Given>> {
        Given::all(Figure::lists(("i", 1), &[("A", &self.values)], &[]), [])
    }

    fn stdin(&self) -> String {
        lines([self.values.len().to_string(), spaced(&self.values)])
    }

    fn draw(draw: &mut Draw<'_>, rules: &Rules) -> Self {
        let count = draw.size();
        Self {
            values: draw.numbers(count),
            strict: rules.strict,
        }
    }

    fn recurrence(&self) -> Option<Recurrence<'_>> {
        Some(self.table_by(self.strict))
    }

    fn conventions(&self) -> Vec<Option<Convention>> {
        let mirrored = Self {
            values: self.values.iter().rev().map(|value| -value).collect(),
            ..*self
        };
        let starting = Convention::new(
            "each cell is about a subsequence that starts at i",
            &mirrored.table_by(self.strict),
        );
        vec![
            starting.map(Convention::with_columns_reversed),
            Convention::of_entries(
                "it does not count the value at i itself",
                &self.table_by(self.strict),
                |_, length| length.minus(1.into()).ok(),
            ),
        ]
    }
}

impl Search for Lis {
    type Solution = Run;

    const AIM: Aim = Aim::Most;
    const NOUNS: &'static str = "subsequence value";
    const MEASURES: &'static [Measure<Self>] =
        &[("length len size element", |_, run| Some(run.len() as i128))];
    const NOTATION: &'static str = "its values (not their positions), as in 3 8 15";
    const SHORTFALL: &'static str = "This is such a subsequence, but a longer one exists";

    fn read(&self, tokens: Tokens<'_>) -> Alternatives<Run> {
        Style::new(Self::NOUNS, "< ≤").read(tokens)
    }

    fn write(&self, run: &Run) -> String {
        list::write(run)
    }

    fn verify(&self, run: &Run) -> Result<BigInt, String> {
        if let Some((earlier, later)) = run
            .iter()
            .tuple_windows()
            .find(|&(&a, &b)| !rises(a, b, self.strict))
        {
            return Err(format!("it does not rise from {earlier} to {later}"));
        }
        match first_unmatched(run, &self.values) {
            None => Ok(run.len().into()),
            Some(index) if index > 0 && self.values.contains(&run[index]) => Err(format!(
                "A has no {} after that {}",
                run[index],
                run[index - 1]
            )),
            Some(index) => Err(format!("A has no {}", run[index])),
        }
    }

    fn is_trivial(&self, run: &Run) -> bool {
        run.len() < 2
    }

    fn mix_up(&self, run: &Run) -> Option<&'static str> {
        let at_positions: Run = run
            .iter()
            .map(|&position| {
                self.values
                    .get(usize::try_from(position).ok()?.checked_sub(1)?)
                    .copied()
            })
            .collect::<Option<_>>()?;
        (self.verify(run).is_err() && self.verify(&at_positions).is_ok())
            .then_some("These look like positions; list the values instead.")
    }

    fn traced(&self, trace: &Trace) -> Run {
        trace
            .moves
            .iter()
            .rev()
            .map(|(cell, _)| self.values[cell.column - 1])
            .collect()
    }

    fn decision(&self, cell: Cell, before: usize) -> String {
        let value = self.values[cell.column - 1];
        match before.checked_sub(1) {
            Some(index) => format!("take {value}, after {}", self.values[index]),
            None => format!("start with {value}"),
        }
    }

    fn figure(&self, trace: &Trace) -> Option<Figure> {
        let taken = trace.moves.iter().map(|(cell, _)| cell.column as i64);
        Figure::lists(("i", 1), &[("A", &self.values)], &taken.collect_vec())
    }

    fn solve(&self) -> Option<Run> {
        Some(patience(&self.values, self.strict).0)
    }

    #[cfg(test)]
    fn every_solution(&self) -> Vec<(Run, Option<i128>)> {
        let is_valid = |run: &Run| run.is_sorted() && (!self.strict || run.iter().all_unique());
        self.values
            .iter()
            .copied()
            .powerset()
            .map(|run| (run.clone(), is_valid(&run).then_some(run.len() as i128)))
            .collect()
    }
}
