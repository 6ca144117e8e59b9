//! The trait of a built-in kind that has solutions.

use num_bigint::BigInt;

use super::built_in::BuiltIn;
use crate::model::{Aim, Figure, Optima};
use crate::notation::Alternatives;
use crate::table::{Cell, Recurrence, Trace};
use crate::text::lexer::Tokens;

/// Several tracebacks may describe one solution, so listing stops after this many. Variants with
/// `optima` depend on the number.
const MAX_TRACES: usize = 3_000;

/// The words for an amount, and that amount in a solution, which need not be valid.
pub(crate) type Measure<K> = (
    &'static str,
    fn(&K, &<K as Search>::Solution) -> Option<i128>,
);

/// A kind that asks for a solution, which is verified and never compared with the key.
pub(crate) trait Search: BuiltIn {
    type Solution: PartialEq + 'static;

    const AIM: Aim;
    /// How to write a solution, to follow "Write".
    const NOTATION: &'static str;
    /// The words for a solution and its members, with spaces between them.
    const NOUNS: &'static str;
    /// What a note may state of a solution, beside its value.
    const MEASURES: &'static [Measure<Self>] = &[];
    /// What to say of a valid solution that is not a best one, with `{solution}` and `{value}`
    /// filled in.
    const SHORTFALL: &'static str = "";
    /// Whether some instances have no solution, so that `none` does not mean the empty one.
    const MAY_HAVE_NONE: bool = matches!(Self::AIM, Aim::Any);

    /// How many solutions `every_solution` lists for each that counts as distinct.
    #[cfg(test)]
    const FORMS: usize = 1;

    /// Reads each solution in a payload, which has no label and no notes, and refuses any token
    /// that it cannot place. Equal solutions must come out equal, and no tokens are the empty one.
    fn read(&self, tokens: Tokens<'_>) -> Alternatives<Self::Solution>;

    fn write(&self, solution: &Self::Solution) -> String;

    /// The value of a valid solution, or else why it is not one.
    fn verify(&self, solution: &Self::Solution) -> Result<BigInt, String>;

    /// Whether a valid solution takes no thought, so that it earns no credit unless it is a best
    /// one.
    fn is_trivial(&self, solution: &Self::Solution) -> bool;

    /// The solution that a traceback describes.
    fn traced(&self, trace: &Trace) -> Self::Solution;

    /// What taking this choice in this cell decides, as "take item 3".
    fn decision(&self, cell: Cell, choice: usize) -> String;

    /// What to add if a wrong solution looks like a mix-up, such as values in place of item
    /// numbers.
    fn mix_up(&self, _solution: &Self::Solution) -> Option<&'static str> {
        None
    }

    /// Whether released hidden tests were picked as if a wrong method failed by giving this
    /// solution, even where it is right. A new kind has no such case.
    fn is_counted_wrong(&self, _solution: &Self::Solution) -> bool {
        false
    }

    /// A best solution. Override it where something is faster than the table.
    fn solve(&self) -> Option<Self::Solution> {
        self.solve_by_table()
    }

    fn solve_by_table(&self) -> Option<Self::Solution> {
        let recurrence = self.recurrence()?;
        let table = recurrence.fill().ok()?;
        recurrence
            .traces(&table, 1)
            .next()
            .map(|trace| self.traced(&trace))
    }

    /// The best value.
    fn optimum(&self) -> Option<BigInt> {
        self.verify(&self.solve()?).ok()
    }

    /// Up to `limit` distinct best solutions.
    fn optima(&self, limit: usize) -> Optima<Self::Solution> {
        self.optima_by_table(limit)
    }

    fn optima_by_table(&self, limit: usize) -> Optima<Self::Solution> {
        let Some(recurrence) = self.recurrence().filter(Recurrence::is_writable) else {
            return Optima::at_least(self.solve());
        };
        let Ok(table) = recurrence.fill() else {
            return Optima::at_least(None);
        };
        let mut found = Vec::new();
        for (count, trace) in recurrence.traces(&table, MAX_TRACES + 1).enumerate() {
            let solution = self.traced(&trace);
            if !found.contains(&solution) {
                if found.len() == limit {
                    return Optima::at_least(found);
                }
                found.push(solution);
            }
            if count == MAX_TRACES {
                return Optima::at_least(found);
            }
        }
        Optima {
            found,
            is_complete: true,
        }
    }

    /// How the traced solution follows from the decisions, where that is not plain.
    fn remark(&self, _trace: &Trace) -> Option<String> {
        None
    }

    /// How the traced solution looks, for a worked solution.
    fn figure(&self, _trace: &Trace) -> Option<Figure> {
        None
    }

    /// Every solution and some non-solutions, each with its value worked out without `verify`.
    #[cfg(test)]
    fn every_solution(&self) -> Vec<(Self::Solution, Option<i128>)>;
}
