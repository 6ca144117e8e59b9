//! What one cell of a table holds, and how it is spelt.
//!
//! ```text
//! value   = [calculation "="] [arrow] entry [arrow | "*" | "(" split ")" | "/" predecessor]
//! arrows  = arrow { ["/" | ","] arrow } | "diag" | "up" | "left" | …
//! arrow   = "↖" | "↑" | "←" | "\" | "^" | "<" | "D" | "U" | "L" | …
//! indices = ["k ="] number { ("/" | "," | "or") number }
//! ```

use std::fmt;

use super::calculation;
use super::choices::{Choices, arrow};
use super::entry::Entry;
use super::value::truth_word;
use crate::text::lexer::Token;

/// What the cells of a table are.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum CellFormat {
    /// A whole number or infinity.
    Number,
    /// Also `-inf`, a fraction or a decimal, in a table that has some.
    Exact,
    Truth,
    Arrow,
    /// The number of the option taken, such as a split point.
    Index,
}

/// One cell as it was written.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(crate) enum Content {
    /// Nothing, or a placeholder such as `-`.
    #[default]
    Blank,
    Value(Entry),
    Chosen(Choices),
    /// Something that cannot stand in this table.
    Other,
}

impl Content {
    #[inline]
    pub(crate) fn entry(&self) -> Option<Entry> {
        match self {
            Self::Value(entry) => Some(*entry),
            _ => None,
        }
    }
}

impl CellFormat {
    pub(crate) fn read(self, token: &str) -> Content {
        let content = match self {
            Self::Number => value(token, Entry::read).map(Content::Value),
            Self::Exact => value(token, Entry::read_exact).map(Content::Value),
            Self::Truth => {
                truth_word(token.trim_start_matches('#')).map(|truth| Content::Value(truth.into()))
            }
            Self::Arrow => arrows(token).map(Content::Chosen),
            Self::Index => indices(token).map(Content::Chosen),
        };
        content.unwrap_or_else(|| {
            if is_placeholder(token) {
                Content::Blank
            } else {
                Content::Other
            }
        })
    }

    pub(crate) fn write(self, content: &Content, text: &mut String) {
        use fmt::Write;
        // Writing to a string cannot fail.
        let _ = match (content, self) {
            (Content::Blank, _) => Ok(()),
            (Content::Other, _) => text.write_char('?'),
            (Content::Value(entry), Self::Truth) => {
                text.write_char(if *entry == Entry::ZERO { 'F' } else { 'T' })
            }
            (Content::Value(entry), _) => match entry.whole() {
                // Most cells are one digit, and a class has millions.
                Some(digit @ 0..=9) => text.write_char(char::from(b'0' + digit as u8)),
                _ => write!(text, "{entry}"),
            },
            (Content::Chosen(choices), Self::Arrow) => choices
                .iter()
                .filter_map(|choice| arrow::SIGNS.get(choice))
                .try_for_each(|&sign| text.write_char(sign)),
            (Content::Chosen(choices), _) => {
                write!(
                    text,
                    "{}",
                    itertools::Itertools::format(choices.iter(), "/")
                )
            }
        };
    }

    pub(crate) fn show(self, content: &Content) -> String {
        let mut text = String::new();
        self.write(content, &mut text);
        text
    }
}

fn is_placeholder(token: &str) -> bool {
    token.chars().all(|c| "-_.·×*/#∅?".contains(c))
        || Token::of(token).is("x n/a na nan none null nil")
}

/// The arrow that a sign stands for.
pub(crate) fn arrow_sign(sign: char) -> Option<usize> {
    match sign {
        '↖' | '⇖' | '⬉' | '\\' => Some(arrow::DIAGONAL),
        '↑' | '⇑' | '⬆' | '^' => Some(arrow::UP),
        '←' | '⇐' | '⬅' | '<' => Some(arrow::LEFT),
        _ => None,
    }
}

fn arrow_letter(letter: char) -> Option<usize> {
    "dul".find(letter.to_ascii_lowercase())
}

/// A value may carry its arrow, a mark for the traceback path or, in brackets, its split: "↖3",
/// "4*", "7875 (1)".
fn value(token: &str, read: impl Fn(&str) -> Option<Entry>) -> Option<Entry> {
    read(token).or_else(|| {
        let noted = token
            .strip_suffix(')')
            .and_then(|token| token.rsplit_once('('));
        let token = match noted {
            Some(("", value)) => value,
            Some((value, note)) if note.trim_start_matches(['k', '=', ' ']).len() <= 2 => value,
            _ => token,
        };
        let token = match (token.rsplit_once('='), token.split_once('/')) {
            (Some((working, value)), _)
                if calculation::agrees(working, value.trim()) == Some(true) =>
            {
                value
            }
            (_, Some((value, from)))
                if Token::of(from).is_letter() || Token::of(from).is("nil -") =>
            {
                value
            }
            _ => token,
        };
        let bare = |is_arrow: fn(char) -> Option<usize>| {
            read(token.trim_matches(|c| is_arrow(c).is_some() || c == ' ' || c == '*'))
        };
        bare(arrow_sign).or_else(|| bare(arrow_letter))
    })
}

fn arrows(token: &str) -> Option<Choices> {
    const WORDS: [&str; 3] = [
        "diag diagonal nw match upleft up-left m",
        "up top north above n t",
        "left west w <- <--",
    ];
    if let Some(choice) = token.parse().ok().and_then(arrow_sign) {
        return Some(Choices::only(choice));
    }
    let bare = token.trim_matches(|c: char| c.is_ascii_digit() || " *()".contains(c));
    // "UL" is the usual short form of up-left, not a choice of two.
    if bare.eq_ignore_ascii_case("ul") {
        return Some(Choices::only(arrow::DIAGONAL));
    }
    if let Some(choice) = WORDS.iter().position(|words| Token::of(bare).is(words)) {
        return Some(Choices::only(choice));
    }
    let signs = bare.chars().filter(|c| !"/, ".contains(*c));
    let choices: Choices = signs
        .map(|c| arrow_sign(c).or(arrow_letter(c)))
        .collect::<Option<_>>()?;
    choices.first().map(|_| choices)
}

fn indices(token: &str) -> Option<Choices> {
    if let Ok(index) = token.parse() {
        return Some(Choices::only(index));
    }
    let list = token
        .trim_start_matches(['k', '=', ' '])
        .trim_matches(['{', '}', '(', ')']);
    let index = |text: &str| usize::try_from(Entry::read(text.trim())?.whole()?).ok();
    list.split(['/', ','])
        .flat_map(|piece| piece.split("or"))
        .map(index)
        .collect()
}
