//! `//` starts a comment in C and divides in Python, and what follows it does not always tell which.

use std::collections::HashSet;

use crate::formula::error::{Cause, Error};
use crate::formula::recurrence::Recurrence;
use crate::formula::tree::Form;
use crate::formula::words::{Cursor, is_reserved};

impl Recurrence {
    /// The first one that follows an operand, and has only the words of a formula.
    pub(super) fn comment_that_may_divide(&self) -> Option<Error> {
        let used = self.nodes().filter_map(|node| match &node.form {
            Form::LookUp(name, _) => Some(&name.text),
            _ => None,
        });
        let inputs = self.signature.inputs.iter().map(|input| &input.name);
        let names = used.chain(inputs).chain(&self.tables);
        let known: HashSet<&str> = names.flat_map(|name| words(name)).collect();
        let may_divide = |line: &str| {
            let (before, after) = line.split('#').next()?.split_once("//")?;
            let divisor = after.split("//").next()?.trim_start();
            let lexed = Cursor::new(divisor, &self.signature).ok()?.words;
            let all = || lexed.iter().flat_map(|word| words(&word.text));
            let ends_operand = |c: char| c.is_alphanumeric() || ")]}".contains(c);
            (before.trim_end().ends_with(ends_operand)
                && divisor.starts_with(char::is_alphabetic)
                && all().any(|word| known.contains(word))
                && all().all(|word| known.contains(word) || is_reserved(word)))
            .then_some(before.len())
        };
        self.places(may_divide).next().map(doubt)
    }

    /// It as one who ends a line with `// 1 <= i <= n` has it, and the doubt which that raises.
    /// `None` if that changes nothing.
    pub(crate) fn with_comments_for_divisions(&self) -> Option<(Self, Error)> {
        let may_start_comment = |line: &str| {
            let is_open = |before: &str| {
                before.matches(['(', '[']).count() > before.matches([')', ']']).count()
            };
            let mut places = line.rmatch_indices("//").map(|(place, _)| place);
            places.find(|&place| !is_open(&line[..place]))
        };
        let places: Vec<usize> = self.places(may_start_comment).collect();
        let first = *places.first()?;
        let mut source = self.source.clone();
        for place in places {
            source.replace_range(place..place + 2, "##");
        }
        let rival = Self::read(&source, &self.signature, self.origin).ok()?;
        (rival.definitions != self.definitions).then(|| (rival, doubt(first)))
    }

    /// Those that `find` gives in each line, counted from the start of the text.
    fn places(&self, find: impl Fn(&str) -> Option<usize>) -> impl Iterator<Item = usize> {
        let mut next = 0;
        self.source.split_inclusive('\n').filter_map(move |line| {
            let start = next;
            next += line.len();
            Some(start + find(line)?)
        })
    }
}

fn doubt(place: usize) -> Error {
    Cause::Ambiguous("write `floor(a / b)` to divide, or `#` before a comment")
        .at(&(place..place + 2))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphabetic())
        .filter(|word| !word.is_empty())
}
