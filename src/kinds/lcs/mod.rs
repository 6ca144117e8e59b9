//! Longest common subsequence.
//!
//! `c[i,j] = c[i-1,j-1] + 1` where `x[i] = y[j]`, and otherwise `max(c[i-1,j], c[i,j-1])`.
//! The table takes O(mn) time; the solver O(mn / 64) time and O(m + n) space.

mod counting;
mod input;
mod methods;

pub(super) use self::input::Lcs;
use self::input::MAX_COUNTED_CELLS;
use super::prelude::*;
use super::shared::align::Costs;
use super::shared::strings;
use super::typed::verified;
use crate::model::{MAX_LISTED, Verified};
use crate::notation::choices::arrow::{DIAGONAL, LEFT, UP};
use crate::table::Shown;

impl Lcs {
    fn read_all(&self, tokens: Tokens<'_>) -> Alternatives<Verified> {
        let mut members = Alphabet::of(&[&self.x, &self.y])
            .read_set(tokens, |letters| self.is_common(letters))?;
        members.extend(members.is_empty().then(Letters::default));
        let members = members.iter().unique().take(2 * MAX_LISTED);
        Ok(members.map(|member| verified(self, member)).collect())
    }
}

impl BuiltIn for Lcs {
    const ABOUT: About = About {
        name: "lcs",
        title: "Longest common subsequence",
        words: "lcs lcss common subsequence sequence string both between x y z",
        structure: "If two prefixes end in the same character, some LCS ends in it too. If not, \
                    an LCS does without the last character of one of them.",
        example: r#"{ x = "ABCBDAB", y = "BDCABA" }"#,
        limits: "200,000 characters a string. For `count`, `all` and `calls`, \
                 a table as large as that of two strings of 1,000; for `all`, 10,000 solutions.",
        stdin: "x and y, a line each",
    };
    const DRAWING: Drawing = strings::DRAWING;

    const PROGRAM_SIZE: usize = 700;

    type Rules = NoRules;

    fn design(&self) -> Design {
        let inputs = strings::inputs("y");
        Design::new(
            inputs,
            "the length of a longest common subsequence",
            "c[i,j] = 0 if i = 0 or j = 0\n\
             c[i,j] = c[i-1,j-1] + 1 if x[i] = y[j]\n\
             c[i,j] = max(c[i-1,j], c[i,j-1]) otherwise\n\
             answer = c[m,n]",
            "O(m*n)",
        )
    }

    fn parts() -> Vec<Part<Self>> {
        vec![
            Part::optimum("length", "the length of a longest common subsequence")
                .called("len size character char letter symbol long"),
            Part::solution("subsequence", "a longest common subsequence"),
            Part::table(
                "c",
                "the table c, where c[i,j] is the LCS length of the first i characters of x and \
                 the first j of y",
            ),
            Part::showing(
                "b",
                "the table b, where b[i,j] points to the cell that c[i,j] comes from",
                "an arrow in each cell: ↖ ↑ ←, or the letters D U L",
                Shown::Choices,
            ),
            Part::other_number(
                "count",
                "the number of distinct longest common subsequences",
                counting::distinct_optima,
            )
            .called("solution lcss subsequence")
            .in_role(PartRole::CountOfOptima)
            .limited(Self::limit_counting),
            Part::all_solutions(
                "every distinct longest common subsequence",
                "them with commas between, as in XYZ, XZY",
                counting::distinct_optima,
                Self::read_all,
            )
            .limited(Self::limit_counting),
            Part::other_number(
                "calls",
                "the number of calls of the plain recursion, the first included; \
                 it stops when either prefix is empty",
                counting::calls,
            )
            .called("recursive recursion")
            .limited(Self::limit_counting),
        ]
    }

    fn methods() -> Vec<Method<Self>> {
        methods::all()
    }

    fn check(&self) -> Result<(), Refusal> {
        strings::check("x", &self.x).and(strings::check("y", &self.y))
    }

    fn task(&self) -> String {
        "Find a longest common subsequence (LCS) of x and y. Its characters keep their order, \
         but need not be adjacent."
            .into()
    }

    fn given(&self) -> Vec<String> {
        vec![strings::given("x", &self.x), strings::given("y", &self.y)]
    }

    fn stdin(&self) -> String {
        lines([self.x.to_string(), self.y.to_string()])
    }

    fn draw(draw: &mut Draw<'_>, _: &NoRules) -> Self {
        let (x, y) = draw.pair();
        Self { x, y }
    }

    fn recurrence(&self) -> Option<Recurrence<'_>> {
        Some(self.table_by(|c, i, j, is_match| {
            if is_match {
                c.offer(DIAGONAL, c.at(i - 1, j - 1) + 1);
            } else {
                c.offer(UP, c.at(i - 1, j));
                c.offer(LEFT, c.at(i, j - 1));
            }
        }))
    }

    fn conventions(&self) -> Vec<Option<Convention>> {
        let reversed = Self {
            x: self.x.reversed(),
            y: self.y.reversed(),
        };
        vec![strings::over_suffixes(reversed.recurrence())]
    }

    #[cfg(test)]
    fn brute_force(&self, part: &str) -> Option<String> {
        fn calls(x: &[char], y: &[char]) -> u64 {
            match (x.split_last(), y.split_last()) {
                (Some((a, x)), Some((b, y))) if a == b => 1 + calls(x, y),
                (Some((_, shorter_x)), Some((_, shorter_y))) => {
                    1 + calls(shorter_x, y) + calls(x, shorter_y)
                }
                _ => 1,
            }
        }
        let common = self
            .every_solution()
            .into_iter()
            .filter(|(_, length)| length.is_some());
        let longest = common.max_set_by_key(|&(_, length)| length);
        match part {
            "count" => Some(longest.len().to_string()),
            "all" => Some(commas(
                longest.iter().map(|(letters, _)| strings::write(letters)),
            )),
            "calls" => Some(calls(&self.x, &self.y).to_string()),
            _ => None,
        }
    }
}

impl Search for Lcs {
    type Solution = Letters;

    const AIM: Aim = Aim::Most;
    const NOUNS: &'static str = "subsequence";
    const MEASURES: &'static [Measure<Self>] =
        &[("length len size character char letter", |_, letters| {
            Some(letters.len() as i128)
        })];
    const NOTATION: &'static str = "its characters in order, as in XYZ; [] is the empty one";
    const SHORTFALL: &'static str = "{solution} is common to both, but a longer one exists";

    fn read(&self, tokens: Tokens<'_>) -> Alternatives<Letters> {
        Alphabet::of(&[&self.x, &self.y]).read(tokens, |letters| self.is_common(letters))
    }

    fn write(&self, subsequence: &Letters) -> String {
        strings::write(subsequence)
    }

    fn verify(&self, subsequence: &Letters) -> Result<BigInt, String> {
        if !self.is_common(subsequence) {
            let name = excerpt(&subsequence.to_string());
            strings::require_subsequence((&name, subsequence), ("x", &self.x))?;
            strings::require_subsequence((&name, subsequence), ("y", &self.y))?;
        }
        Ok(subsequence.len().into())
    }

    fn is_trivial(&self, subsequence: &Letters) -> bool {
        subsequence.len() < 2
    }

    fn traced(&self, trace: &Trace) -> Letters {
        self.matched(&strings::traced_moves(trace))
    }

    fn decision(&self, cell: Cell, choice: usize) -> String {
        let [of_x, of_y] = strings::letters_at(&self.x, &self.y, cell);
        match choice {
            DIAGONAL => format!("take {of_x}, which both have"),
            UP => format!("drop {of_x} from x"),
            _ => format!("drop {of_y} from y"),
        }
    }

    fn figure(&self, trace: &Trace) -> Option<Figure> {
        Some(strings::figure(&self.x, &self.y, trace))
    }

    fn solve(&self) -> Option<Letters> {
        Some(self.matched(&Costs::NO_REPLACING.align(&self.x, &self.y)))
    }

    fn optimum(&self) -> Option<BigInt> {
        Some(self.length().into())
    }

    fn optima(&self, limit: usize) -> Optima<Letters> {
        if self.cells() > MAX_COUNTED_CELLS {
            return Optima {
                found: self.solve().into_iter().collect(),
                is_complete: false,
            };
        }
        Optima::take(counting::each_optimum(self), limit)
    }

    #[cfg(test)]
    fn every_solution(&self) -> Vec<(Letters, Option<i128>)> {
        let of_x = strings::subsequences(&self.x);
        let of_y = strings::subsequences(&self.y);
        let length = |letters: &Letters| {
            (of_x.contains(letters) && of_y.contains(letters)).then_some(letters.len() as i128)
        };
        of_x.iter()
            .chain(&of_y)
            .unique()
            .map(|letters| (letters.clone(), length(letters)))
            .collect()
    }
}
