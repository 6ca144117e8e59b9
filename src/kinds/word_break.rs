//! Word break.
//!
//! `W[i]` is true if some word ends at position i and `W` is true where it starts.
//! O(n) comparisons for each word.

use super::prelude::*;
use super::shared::strings;
use crate::notation::letters::write_quoted;

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(crate) struct WordBreak {
    /// The string to split.
    text: Letters,
    /// The dictionary.
    words: Vec<Letters>,
}

type Split = Vec<Letters>;

impl WordBreak {
    /// Any word has a place if the words spell the text. Otherwise each must be a word of the
    /// dictionary or a piece of the text, and there must be room for all.
    fn read_split(&self, tokens: Tokens<'_>) -> Result<Split, Unreadable> {
        let strings = self
            .words
            .iter()
            .chain([&self.text])
            .map(|word| &word[..])
            .collect_vec();
        let mut items = Alphabet::of(&strings).items(tokens, "")?;
        if matches!(&items[..], [text, next, ..] if text.letters == self.text && next.gap.has("→"))
        {
            items.remove(0);
        }
        if !items
            .iter()
            .flat_map(|item| item.letters.iter())
            .eq(self.text.iter())
        {
            let text = self.text.to_string();
            let mut length = 0;
            for item in &items {
                length += item.letters.len().max(1);
                let is_known = || {
                    self.words.contains(&item.letters) || text.contains(&item.letters.to_string())
                };
                if length > self.text.len() || !is_known() {
                    return Err(Cause::Stray.at(item.tokens));
                }
            }
        }
        Ok(items.into_iter().map(|item| item.letters).collect())
    }

    /// Takes the fitting word of the least rank each time, and never goes back.
    fn greedy(&self, rank: fn(usize) -> isize) -> Option<Split> {
        let mut rest = &self.text[..];
        let mut split = Split::new();
        while !rest.is_empty() {
            let word = self
                .words
                .iter()
                .filter(|word| rest.starts_with(word))
                .min_by_key(|word| rank(word.len()))?;
            rest = &rest[word.len()..];
            split.push(word.clone());
        }
        Some(split)
    }

    /// The table in which a word counts only if `chains` is false or the text before it can be
    /// split.
    fn table_by(&self, chains: bool) -> Recurrence<'_> {
        let shape = Shape::line(
            "W",
            Axis::new("i", 0..=self.text.len()).labelled(self.text.iter()),
        );
        let rule = move |w: &mut Step<'_>, Cell { column: i, .. }| {
            if i == 0 {
                return w.base(true);
            }
            for word in self
                .words
                .iter()
                .filter(|word| self.text[..i].ends_with(word))
            {
                w.offer(word.len(), w.item(if chains { i - word.len() } else { 0 }));
            }
        };
        Recurrence::new(shape, Combine::Any, rule).with_branching(self.words.len())
    }
}

impl BuiltIn for WordBreak {
    const ABOUT: About = About {
        name: "word-break",
        title: "Word break",
        words: "text string word dictionary can split segmented broken break",
        structure: "A prefix can be split if it ends in a word and the prefix before that word \
                    can be split.",
        example: r#"{ text = "catsanddog", words = ["cat", "cats", "and", "sand", "dog"] }"#,
        limits: "200,000 characters of text, and 200,000,000 for its length times that of all \
                 the words.",
        stdin: "the text, the number of words, then the words, a line each",
    };
    const DRAWING: Drawing = Drawing {
        size_means: "the text's length",
        size: 12,
        alphabet: Some("abc"),
        others: "There are at most 60 words, each of at most 8 characters.",
        families: &[Family::ManyTies, Family::AllEqual],
        ..strings::DRAWING
    };

    const PROGRAM_SIZE: usize = 500;

    type Rules = NoRules;

    fn design(&self) -> Design {
        let inputs = [
            Variable::size("n", "the text's length"),
            Variable::text("s", "the text", "n", None).keyed("text"),
            Variable::words("words", "the dictionary").keyed("words"),
        ];
        Design::new(
            inputs,
            "whether the text can be split",
            "W[0] = true\n\
             W[i] = any(s[j+1..i] in words and W[j] for j in 0..i-1)\n\
             answer = W[n]",
            "O(n^2)",
        )
        .with_other_running_times(&["O(n^3)", "O(n*len(words))", "O(n^2*len(words))"])
    }

    fn parts() -> Vec<Part<Self>> {
        vec![
            Part::possible("whether the text can be split"),
            Part::solution("split", "a split"),
            Part::truth_table(
                "the table W, where W[i] says whether the first i characters can be split",
            ),
        ]
    }

    fn methods() -> Vec<Method<Self>> {
        vec![
            Method::new(
                "longest-first",
                "always taking the longest word that fits",
                "it may leave a rest that cannot be split",
            )
            .exactly(
                "It takes the longest word that the rest of the text starts with, again and \
                 again, and says no if there is none.",
            )
            .finding(|puzzle: &Self| puzzle.greedy(|length| -(length as isize)))
            .trap(),
            Method::new(
                "shortest-first",
                "always taking the shortest word that fits",
                "it may leave a rest that cannot be split",
            )
            .exactly(
                "It takes the shortest word that the rest of the text starts with, again and \
                 again, and says no if there is none.",
            )
            .finding(|puzzle: &Self| puzzle.greedy(|length| length as isize))
            .trap(),
            Method::new(
                "any-word-ends",
                "asking only whether some word ends at each position",
                "what comes before that word must be split too",
            )
            .filling(|puzzle: &Self| puzzle.table_by(false)),
        ]
    }

    fn check(&self) -> Result<(), Refusal> {
        strings::check("text", &self.text)?;
        self.words.iter().try_for_each(|word| {
            strings::check("words", word).and(Refusal::unless(
                !word.is_empty(),
                "words",
                "cannot hold an empty word",
            ))
        })?;
        let letters: usize = self.words.iter().map(|word| word.len()).sum();
        at_most(
            "words",
            letters.saturating_mul(self.text.len()),
            200_000_000,
            "characters times those of `text`",
        )
    }

    fn task(&self) -> String {
        "Split the text into words of the dictionary, with nothing left over. \
         A word may be used any number of times."
            .into()
    }

    fn given(&self) -> Vec<String> {
        vec![
            strings::given("text", &self.text),
            format!(
                "dictionary: {}",
                self.write(&self.words)
                    .replace(' ', if is_plain(&self.words) { ", " } else { " " })
            ),
        ]
    }

    fn stdin(&self) -> String {
        lines(
            [self.text.to_string(), self.words.len().to_string()]
                .into_iter()
                .chain(self.words.iter().map(Letters::to_string)),
        )
    }

    fn draw(draw: &mut Draw<'_>, _: &NoRules) -> Self {
        let length = draw.size();
        let alphabet = draw.alphabet();
        if let (Family::WorstCase, &[usual, odd, ..]) = (draw.family, &alphabet[..]) {
            // From either end, every way to split the run is tried before the odd letter stops it.
            let mut text = vec![usual; length];
            text[draw.count(length / 3..=length / 2)] = odd;
            let words = (1..=draw.count(3..=8)).map(|size| Letters(vec![usual; size]));
            return Self {
                text: Letters(text),
                words: words.collect(),
            };
        }
        let mut text = draw.word(length, &alphabet);
        let mut words = Vec::new();
        let mut start = 0;
        while start < length {
            let sizes = if draw.ranges_widely() && draw.one_in(3) {
                1..=8
            } else {
                2..=4
            };
            let size = draw.count(sizes).min(length - start);
            if words.len() < 40 {
                // A longer or shorter word at the same place lures a greedy split astray.
                let lure = if draw.one_in(2) { size + 1 } else { size - 1 }
                    .min(length - start)
                    .min(8);
                words.push(Letters(text[start..start + size].to_vec()));
                words.extend(
                    (lure > 1 && draw.one_in(2))
                        .then(|| Letters(text[start..start + lure].to_vec())),
                );
            } else {
                let word = &words[draw.index(words.len())];
                text.0[start..]
                    .iter_mut()
                    .zip(word.iter())
                    .for_each(|(place, &letter)| *place = letter);
                start += word.len();
                continue;
            }
            start += size;
        }
        if draw.one_in(2) {
            text.0[length - 1 - draw.index(length.min(4))] = alphabet[draw.index(alphabet.len())];
        }
        Self {
            text,
            words: words
                .into_iter()
                .sorted_by_key(Letters::to_string)
                .dedup()
                .collect(),
        }
    }

    fn recurrence(&self) -> Option<Recurrence<'_>> {
        Some(self.table_by(true))
    }

    fn conventions(&self) -> Vec<Option<Convention>> {
        let reversed = Self {
            text: self.text.reversed(),
            words: self.words.iter().map(Letters::reversed).collect(),
        };
        let habit = "its cells are about suffixes, and not prefixes";
        let table = reversed
            .recurrence()
            .and_then(|table| Convention::new(habit, &table));
        vec![table.map(Convention::with_columns_reversed)]
    }
}

fn is_plain(words: &[Letters]) -> bool {
    words
        .iter()
        .all(|word| word.iter().all(|c| c.is_alphanumeric()))
}

impl Search for WordBreak {
    type Solution = Split;

    const AIM: Aim = Aim::Any;
    const NOUNS: &'static str = "segmentation word";
    const MEASURES: &'static [Measure<Self>] = &[("word", |_, split| Some(split.len() as i128))];
    const NOTATION: &'static str = "its words with spaces between them, as in sun flower, or none";

    fn read(&self, tokens: Tokens<'_>) -> Alternatives<Split> {
        let is_valid = |split: &Split| self.verify(split).is_ok();
        let whole = self.read_split(tokens);
        if whole.as_ref().is_ok_and(is_valid) {
            return whole.map(|split| vec![split]);
        }
        let lines = tokens
            .trim("\n")
            .split("\n")
            .take(201)
            .map(|line| self.read_split(line));
        match lines.collect::<Alternatives<Split>>() {
            Ok(lines) if lines.iter().any(is_valid) => Ok(lines),
            _ => Ok(vec![whole?]),
        }
    }

    fn write(&self, split: &Split) -> String {
        if is_plain(split) && is_plain(&self.words) {
            list::write(split)
        } else {
            write_quoted(split)
        }
    }

    fn verify(&self, split: &Split) -> Result<BigInt, String> {
        let dictionary: std::collections::HashSet<&Letters> = self.words.iter().collect();
        match split.iter().find(|word| !dictionary.contains(word)) {
            Some(stranger) => Err(format!(
                "`{}` is not in the dictionary",
                excerpt(&stranger.to_string())
            )),
            None if !split
                .iter()
                .flat_map(|word| word.iter())
                .eq(self.text.iter()) =>
            {
                Err("these words do not spell the text".into())
            }
            None => Ok(BigInt::ZERO),
        }
    }

    fn is_trivial(&self, _: &Split) -> bool {
        false
    }

    /// The first release took all before an inner "is" or "are" for a label.
    fn is_counted_wrong(&self, split: &Split) -> bool {
        let text = self.write(split);
        let label = text.split_once(" is ").or_else(|| text.split_once(" are "));
        label.is_some_and(|(label, _)| label.chars().all(|c| c.is_alphabetic() || c == ' '))
    }

    fn traced(&self, trace: &Trace) -> Split {
        trace
            .moves
            .iter()
            .rev()
            .map(|&(cell, length)| Letters(self.text[cell.column - length..cell.column].to_vec()))
            .collect()
    }

    fn decision(&self, cell: Cell, length: usize) -> String {
        let word = String::from_iter(&self.text[cell.column - length..cell.column]);
        format!("the word `{word}` ends at position {}", cell.column)
    }

    #[cfg(test)]
    fn every_solution(&self) -> Vec<(Split, Option<i128>)> {
        let split = |cuts: Vec<usize>| {
            [vec![0], cuts, vec![self.text.len()]]
                .concat()
                .windows(2)
                .map(|ends| Letters(self.text[ends[0]..ends[1]].to_vec()))
                .collect_vec()
        };
        (1..self.text.len())
            .powerset()
            .map(split)
            .map(|split| {
                (
                    split.clone(),
                    split
                        .iter()
                        .all(|word| self.words.contains(word))
                        .then_some(0),
                )
            })
            .collect()
    }
}
