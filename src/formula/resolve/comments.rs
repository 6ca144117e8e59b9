//! `//` before a name starts a comment, but in Python it divides.

use std::collections::HashSet;

use crate::formula::error::{Cause, Error};
use crate::formula::recurrence::Recurrence;
use crate::formula::tree::Form;
use crate::formula::words::is_reserved;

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
            let ends_operand = |c: char| c.is_alphanumeric() || ")]}".contains(c);
            (before.trim_end().ends_with(ends_operand)
                && divisor.starts_with(char::is_alphabetic)
                && words(divisor).any(|word| known.contains(word))
                && words(divisor).all(|word| known.contains(word) || is_reserved(word)))
            .then_some(before.len())
        };
        let mut start = 0;
        for line in self.source.split_inclusive('\n') {
            if let Some(column) = may_divide(line) {
                let advice = "write `floor(a / b)` to divide, or `#` before a comment";
                return Some(Cause::Ambiguous(advice).at(&(start + column..start + column + 2)));
            }
            start += line.len();
        }
        None
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphabetic())
        .filter(|word| !word.is_empty())
}
