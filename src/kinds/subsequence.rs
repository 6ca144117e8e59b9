//! Whether z is a subsequence of x.
//!
//! Matching each character of z to its earliest possible place in x never loses a solution.
//! O(n) time.

use super::prelude::*;
use super::shared::strings;

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(crate) struct Subsequence {
    /// The string to look in.
    x: Letters,
    /// The string to look for.
    z: Letters,
}

/// Positions in x.
type Indices = Vec<i64>;

const MATCH: usize = 0;
const SKIP: usize = 1;

impl Subsequence {
    /// Matches from the left. After a match the search goes on `step` places later.
    fn scan(&self, step: usize) -> Option<Indices> {
        let mut from = 0;
        let mut place = |letter: &char| {
            let found = from
                + self
                    .x
                    .get(from..)?
                    .iter()
                    .position(|other| other == letter)?;
            from = found + step;
            Some(found as i64 + 1)
        };
        self.z.iter().map(&mut place).collect()
    }

    fn as_substring(&self) -> Option<Indices> {
        let text = self.x.to_string();
        let start = text[..text.find(&self.z.to_string())?].chars().count() as i64;
        Some((start + 1..=start + self.z.len() as i64).collect())
    }

    fn has_the_letters(&self) -> bool {
        let available = self.x.iter().counts();
        self.z
            .iter()
            .counts()
            .into_iter()
            .all(|(letter, times)| available.get(letter).is_some_and(|&have| have >= times))
    }
}

impl BuiltIn for Subsequence {
    const ABOUT: About = About {
        name: "subsequence",
        title: "Subsequence test",
        words: "subsequence string x z occur appear contained contain",
        structure: "If z fits into x at all, it fits with its first character at the earliest \
                    place where x has it, since that leaves the most room for the rest.",
        example: r#"{ x = "ABCBDAB", z = "BCDB" }"#,
        limits: "200,000 characters a string.",
        stdin: "x and z, a line each",
    };
    const DRAWING: Drawing = Drawing {
        size_means: "the length of x",
        size: 12,
        others: "z is not empty, and at most as long as x.",
        families: &[Family::ManyTies, Family::LargeOptimum, Family::AllEqual],
        ..strings::DRAWING
    };

    const PROGRAM_SIZE: usize = 700;

    type Rules = NoRules;

    fn design(&self) -> Design {
        let inputs = strings::inputs("z");
        Design::new(
            inputs,
            "whether the second string is a subsequence of the first",
            "M[0,i] = true\n\
             M[k,0] = false\n\
             M[k,i] = M[k,i-1] or z[k] = x[i] and M[k-1,i-1]\n\
             answer = M[n,m]",
            "O(m*n)",
        )
        .with_other_running_times(&["O(m)", "O(m + n)"])
    }

    fn parts() -> Vec<Part<Self>> {
        vec![
            Part::possible("whether z is a subsequence of x"),
            Part::solution("indices", "positions in x that spell z"),
        ]
    }

    fn methods() -> Vec<Method<Self>> {
        vec![
            Method::new(
                "substring",
                "looking for z as a run of adjacent characters",
                "a subsequence may skip characters",
            )
            .exactly("It says yes only if z is a run of adjacent characters of x.")
            .finding(Self::as_substring)
            .trap(),
            Method::new(
                "ignores-order",
                "checking only that x has enough of each character",
                "they must also come in z's order",
            )
            .exactly("It says yes if x has each character at least as often as z has it.")
            .giving_any_of("possible", |pair: &Self| {
                vec![Value::Truth(pair.has_the_letters())]
            }),
            Method::new(
                "reuses-position",
                "letting one character of x match twice",
                "after a match, go on from the next position",
            )
            .exactly(
                "It matches each character of z to its first occurrence in x at or after the \
                 last match, and says yes if each has one.",
            )
            .giving_any_of("possible", |pair: &Self| {
                vec![Value::Truth(pair.scan(0).is_some())]
            })
            .writing(|pair| pair.scan(0)),
        ]
    }

    fn check(&self) -> Result<(), Refusal> {
        strings::check("x", &self.x).and(strings::check("z", &self.z))
    }

    fn task(&self) -> String {
        "Decide whether z is a subsequence of x: whether its characters appear in x in the same \
         order, adjacent or not. Positions count from 1."
            .into()
    }

    fn given(&self) -> Vec<String> {
        vec![strings::given("x", &self.x), strings::given("z", &self.z)]
    }

    fn stdin(&self) -> String {
        lines([self.x.to_string(), self.z.to_string()])
    }

    fn draw(draw: &mut Draw<'_>, _: &NoRules) -> Self {
        let length = draw.size();
        let alphabet = draw.alphabet();
        let x = draw.word(length, &alphabet);
        let odds = if draw.family == Family::LargeOptimum {
            50
        } else {
            2
        };
        let mut z: Vec<char> = x.iter().copied().filter(|_| !draw.one_in(odds)).collect();
        if z.is_empty() {
            z.push(x[0]);
        }
        // Moving characters about keeps the counts right, so that only the order can tell.
        for _ in 0..if draw.one_in(2) { 1 + length / 3 } else { 0 } {
            let from = draw.index(z.len());
            let to = draw.index(z.len());
            z.swap(from, to);
        }
        Self { x, z: Letters(z) }
    }

    fn is_instructive(&self) -> bool {
        self.has_the_letters() && 3 * self.z.len() >= self.x.len()
    }

    /// Not asked, but its tracebacks are all the solutions.
    fn recurrence(&self) -> Option<Recurrence<'_>> {
        let shape = Shape::grid(
            "M",
            Axis::new("k", 0..=self.z.len()),
            Axis::new("i", 0..=self.x.len()),
        );
        Some(Recurrence::new(
            shape,
            Combine::Any,
            |m,
             Cell {
                 row: k, column: i, ..
             }| {
                if k == 0 || i == 0 {
                    return m.base(k == 0);
                }
                m.offer(SKIP, m.at(k, i - 1));
                if self.z[k - 1] == self.x[i - 1] {
                    m.offer(MATCH, m.at(k - 1, i - 1));
                }
            },
        ))
    }
}

impl Search for Subsequence {
    type Solution = Indices;

    const AIM: Aim = Aim::Any;
    const NOUNS: &'static str = "index indices position pos at match x i";
    const NOTATION: &'static str = "one position for each character of z, as in 2 3 7, or none";

    fn read(&self, tokens: Tokens<'_>) -> Alternatives<Indices> {
        // "B=2, C=3" says which character of z each position holds.
        let letters = self
            .z
            .iter()
            .unique()
            .filter(|letter| letter.is_alphabetic())
            .join(" ");
        let members = Style::new(&format!("{} {letters}", Self::NOUNS), "= :").members(tokens)?;
        for (member, letter) in members.iter().zip(self.z.iter()) {
            let tag = member
                .gap
                .iter()
                .tuple_windows()
                .find(|(tag, link)| tag.is_letter() && link.is("= :"));
            if tag.is_some_and(|(tag, _)| !tag.is(&letter.to_string())) {
                return Err(Cause::FalseClaim.at(member.gap));
            }
        }
        Ok(list::alternatives(&members))
    }

    fn write(&self, indices: &Indices) -> String {
        list::write(indices)
    }

    fn verify(&self, indices: &Indices) -> Result<BigInt, String> {
        if indices.len() != self.z.len() {
            return Err(format!(
                "z has {} characters, but there are {} positions",
                self.z.len(),
                indices.len()
            ));
        }
        if let Some((earlier, later)) = indices
            .iter()
            .tuple_windows()
            .find(|(earlier, later)| earlier >= later)
        {
            return Err(format!(
                "the positions must increase, but {later} follows {earlier}"
            ));
        }
        let letter_at = |index: i64| self.x.get(usize::try_from(index).ok()?.checked_sub(1)?);
        match indices
            .iter()
            .zip(self.z.iter())
            .find(|&(&index, letter)| letter_at(index) != Some(letter))
        {
            Some((index, letter)) => Err(format!(
                "x has no `{letter}` at position {index}, counting from 1"
            )),
            None => Ok(BigInt::ZERO),
        }
    }

    fn is_trivial(&self, _: &Indices) -> bool {
        false
    }

    fn traced(&self, trace: &Trace) -> Indices {
        trace
            .moves
            .iter()
            .rev()
            .filter(|&&(_, choice)| choice == MATCH)
            .map(|(cell, _)| cell.column as i64)
            .collect()
    }

    fn decision(&self, cell: Cell, choice: usize) -> String {
        match choice {
            MATCH => format!(
                "match `{}` at position {}",
                self.z[cell.row - 1],
                cell.column
            ),
            _ => format!("pass over position {}", cell.column),
        }
    }

    fn figure(&self, trace: &Trace) -> Option<Figure> {
        Figure::lists(("i", 1), &[("x", &self.x)], &self.traced(trace))
    }

    fn solve(&self) -> Option<Indices> {
        self.scan(1)
    }

    #[cfg(test)]
    fn every_solution(&self) -> Vec<(Indices, Option<i128>)> {
        let spells = |indices: &Indices| {
            indices
                .iter()
                .map(|&index| &self.x[index as usize - 1])
                .eq(self.z.iter())
        };
        (1..=self.x.len() as i64)
            .combinations(self.z.len())
            .map(|indices| (indices.clone(), spells(&indices).then_some(0)))
            .collect()
    }
}
