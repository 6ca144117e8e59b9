//! Shortest common supersequence.
//!
//! `S[i,j] = S[i-1,j-1] + 1` where `x[i] = y[j]`, and otherwise `min(S[i-1,j], S[i,j-1]) + 1`.
//! It is both strings with a longest common subsequence written once, so the solver is that of
//! `lcs`.

use super::prelude::*;
use super::shared::align::{Costs, Move};
use super::shared::strings;
use crate::notation::choices::arrow::{DIAGONAL, LEFT, UP};

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Scs {
    /// The first string. Spaces count.
    x: Letters,
    /// The second string.
    y: Letters,
}

impl Scs {
    fn merged(&self, moves: &[Move]) -> Letters {
        strings::columns(&self.x, &self.y, moves)
            .filter_map(|(x, y)| x.or(y))
            .collect()
    }

    fn table_from(&self, border: fn(usize, usize) -> Entry) -> Recurrence<'_> {
        strings::grid(
            "S",
            (&self.x, &self.y),
            Combine::Min,
            border,
            |s, i, j, is_match| {
                if is_match {
                    s.offer(DIAGONAL, s.at(i - 1, j - 1) + 1);
                } else {
                    s.offer(UP, s.at(i - 1, j) + 1);
                    s.offer(LEFT, s.at(i, j - 1) + 1);
                }
            },
        )
    }
}

impl BuiltIn for Scs {
    const ABOUT: About = About {
        name: "scs",
        title: "Shortest common supersequence",
        words: "scs common supersequence sequence string both x y z",
        structure: "If two prefixes end in the same character, one copy of it ends a shortest \
                    supersequence. If not, that ends in the last character of one of them.",
        example: r#"{ x = "AGGTAB", y = "GXTXAYB" }"#,
        limits: "200,000 characters a string.",
        stdin: "x and y, a line each",
    };
    const DRAWING: Drawing = strings::DRAWING;

    const PROGRAM_SIZE: usize = 700;

    type Rules = NoRules;

    fn design(&self) -> Design {
        let inputs = strings::inputs("y");
        Design::new(
            inputs,
            "the length of a shortest common supersequence",
            "S[i,j] = i + j if i = 0 or j = 0\n\
             S[i,j] = S[i-1,j-1] + 1 if x[i] = y[j]\n\
             S[i,j] = min(S[i-1,j], S[i,j-1]) + 1 otherwise\n\
             answer = S[m,n]",
            "O(m*n)",
        )
    }

    fn parts() -> Vec<Part<Self>> {
        vec![
            Part::optimum("length", "the length of a shortest common supersequence")
                .called("len size character char letter symbol long"),
            Part::solution("supersequence", "a shortest common supersequence"),
            Part::table(
                "table",
                "the table S, where S[i,j] is that length for the first i characters of x and \
                 the first j of y",
            ),
        ]
    }

    fn methods() -> Vec<Method<Self>> {
        vec![
            Method::new(
                "greedy",
                "sharing each character of x with its next occurrence in y",
                "passing over a match can leave room for more later",
            )
            .exactly(
                "It goes through x from the left, and shares each character with its first \
                 occurrence in y after the last one shared, if there is one. Every other \
                 character of both strings is written by itself.",
            )
            .finding(|pair: &Self| pair.merged(&strings::greedy_moves(&pair.x, &pair.y)))
            .when(|pair| strings::cells(&pair.x, &pair.y) <= 5_000_000)
            .trap(),
            Method::new(
                "concatenated",
                "writing one string after the other",
                "a character that both need can be written once",
            )
            .exactly("It writes x and then y.")
            .finding(|pair: &Self| Letters([&pair.x[..], &pair.y].concat()))
            .trap(),
            Method::new(
                "zero-border",
                "a border of zeros",
                "with one string empty, the other must still be written out",
            )
            .filling(|pair: &Self| pair.table_from(|_, _| Entry::ZERO)),
        ]
    }

    fn check(&self) -> Result<(), Refusal> {
        strings::check("x", &self.x).and(strings::check("y", &self.y))
    }

    fn task(&self) -> String {
        "Find a shortest string that has both x and y as subsequences. \
         Their characters keep their order in it, but need not be adjacent."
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
        Some(self.table_from(|i, j| (i + j).into()))
    }

    fn conventions(&self) -> Vec<Option<Convention>> {
        let reversed = Self {
            x: self.x.reversed(),
            y: self.y.reversed(),
        };
        vec![strings::over_suffixes(reversed.recurrence())]
    }
}

impl Search for Scs {
    type Solution = Letters;

    const AIM: Aim = Aim::Least;
    const NOUNS: &'static str = "supersequence";
    const MEASURES: &'static [Measure<Self>] =
        &[("length len size character char letter", |_, letters| {
            Some(letters.len() as i128)
        })];
    const NOTATION: &'static str = "its characters in order, as in XYZ";
    const SHORTFALL: &'static str = "{solution} holds both, but a shorter one exists";

    fn read(&self, tokens: Tokens<'_>) -> Alternatives<Letters> {
        Alphabet::of(&[&self.x, &self.y]).read(tokens, |letters| {
            self.verify(&Letters(letters.to_vec())).is_ok()
        })
    }

    fn write(&self, supersequence: &Letters) -> String {
        strings::write(supersequence)
    }

    fn verify(&self, supersequence: &Letters) -> Result<BigInt, String> {
        let alphabet = Alphabet::of(&[&self.x, &self.y]);
        if let Some(stranger) = supersequence
            .iter()
            .find(|&&letter| !alphabet.contains(letter))
        {
            return Err(format!(
                "it holds `{}`, which is in neither string",
                excerpt(&stranger.to_string())
            ));
        }
        strings::require_subsequence(("x", &self.x), ("your answer", supersequence))?;
        strings::require_subsequence(("y", &self.y), ("your answer", supersequence))?;
        Ok(supersequence.len().into())
    }

    fn is_trivial(&self, supersequence: &Letters) -> bool {
        supersequence.len() >= self.x.len() + self.y.len()
    }

    fn traced(&self, trace: &Trace) -> Letters {
        self.merged(&strings::traced_moves(trace))
    }

    fn decision(&self, cell: Cell, choice: usize) -> String {
        let [of_x, of_y] = strings::letters_at(&self.x, &self.y, cell);
        match choice {
            DIAGONAL => format!("write {of_x}, for both strings"),
            UP => format!("write {of_x}, from x"),
            _ => format!("write {of_y}, from y"),
        }
    }

    fn remark(&self, trace: &Trace) -> Option<String> {
        strings::remark(trace, ["is written first"; 2])
    }

    fn figure(&self, trace: &Trace) -> Option<Figure> {
        Some(strings::figure(&self.x, &self.y, trace))
    }

    fn solve(&self) -> Option<Letters> {
        Some(self.merged(&Costs::NO_REPLACING.align(&self.x, &self.y)))
    }

    fn optimum(&self) -> Option<BigInt> {
        Some(
            ((self.x.len()
                + self.y.len()
                + Costs::NO_REPLACING.distance(&self.x, &self.y) as usize)
                / 2)
            .into(),
        )
    }

    #[cfg(test)]
    fn every_solution(&self) -> Vec<(Letters, Option<i128>)> {
        let holds = |whole: &Letters, part: &Letters| {
            whole.iter().fold(0, |matched, letter| {
                matched + usize::from(part.get(matched) == Some(letter))
            }) == part.len()
        };
        let merges = strings::every_alignment(self.x.len(), self.y.len())
            .into_iter()
            .map(|moves| self.merged(&moves))
            .unique();
        merges
            .map(|merge| {
                (
                    merge.clone(),
                    (holds(&merge, &self.x) && holds(&merge, &self.y))
                        .then_some(merge.len() as i128),
                )
            })
            .collect()
    }
}
