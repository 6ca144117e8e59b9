//! Tells a table's headers, titles and notes from its cells.

use super::axis::Axis;
use super::run::Run;

use crate::notation::cell::Content;
use crate::notation::grid::{Row, Token};
use crate::text::lexer;

/// What a token beside the cells must be, to pass as a header.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Naming {
    /// It names its index or its label, so it also says which way round the table is.
    Own,
    /// The same, but counting from 0 where the table counts from 1.
    OneLess,
    /// The other way round, as MATLAB and R count.
    OneMore,
    /// It is a word of the writer's own, and no other index's label.
    Foreign,
}

impl Naming {
    /// Whether the text names this index: "3", "i=3", "A3", "B", "3: B", "3 (B)" or "ACB".
    pub(super) fn names(self, axis: &Axis, index: usize, text: &str) -> bool {
        let number = match self {
            Self::Own | Self::Foreign => index as i64,
            Self::OneLess => index as i64 - 1,
            Self::OneMore => index as i64 + 1,
        };
        let label = axis.label(index).unwrap_or_default();
        if text.parse() == Ok(number) || (!text.is_empty() && text == label) {
            return true;
        }
        if !has_digit(label) && text.bytes().all(|byte| byte.is_ascii_digit()) {
            return false;
        }
        if axis.is_named
            && let Some(named) = axis.find_name(text)
        {
            return named == index;
        }
        let is_known = |piece: &str| {
            let digits = piece.trim_start_matches(char::is_alphabetic);
            digits.parse() == Ok(number)
                || pieces(label).any(|known| known.eq_ignore_ascii_case(piece) || known == digits)
                || axis
                    .labels_up_to(index)
                    .is_some_and(|prefix| prefix.eq_ignore_ascii_case(piece))
        };
        pieces(text).any(is_known) && pieces(text).all(|piece| is_known(piece) || !has_digit(piece))
    }

    /// Whether the tokens before a row's cells are its header.
    pub(super) fn heads_row(self, axis: &Axis, index: usize, margin: &[Token<'_>]) -> bool {
        let names = |token: &Token<'_>| self.names(axis, index, token.text);
        let needs_name = !axis.is_bare_edge(index) && self != Self::Foreign;
        let is_wording = |token: &Token<'_>| !token.is_cell() && !is_others_name(axis, token.text);
        margin
            .iter()
            .all(|token| token.text.is_empty() || names(token) || is_wording(token))
            && (!needs_name
                || margin.iter().any(names)
                || margin.iter().all(|token| token.text.is_empty()))
    }

    /// Whether the row heads these columns. Its corner is free, and the first may lack a header.
    pub(super) fn heads_columns(self, axis: &Axis, columns: &Run, row: &[Token<'_>]) -> bool {
        let mut tokens = row
            .iter()
            .rev()
            .skip_while(|token| token.text.is_empty())
            .peekable();
        let mut matched = 0;
        for index in columns.iter().rev().chain((0..columns.indices.start).rev()) {
            let Some(first) = tokens.next_if(|token| self.names(axis, index, token.text)) else {
                break;
            };
            // "1 B" may have been cut in two.
            if !first.is_number() {
                tokens.next_if(|token| token.text.trim_end_matches(':').parse() == Ok(index));
            }
            matched += 1;
        }
        let least = columns.len() - usize::from(axis.label(columns.indices.start).is_none());
        let is_matching = matched >= least.max(1) && tokens.all(|token| !token.is_number());
        let is_foreign = || {
            let words = row.iter().filter(|token| {
                !matches!(token.content, Content::Value(_))
                    && token.text.contains(char::is_alphanumeric)
            });
            let others = words.clone().filter(|word| is_others_name(axis, word.text));
            row.iter().any(|token| token.content == Content::Other)
                && words.count() + usize::from(columns.indices.start == 0) >= columns.len().max(1)
                && (others.count() <= matched || !axis.has_labels())
                && row.iter().all(|token| !token.is_number())
        };
        is_matching || (self == Self::Foreign && is_foreign())
    }
}

/// Whether the text has one number or is a label, and so stands for a place that we can tell.
fn is_others_name(axis: &Axis, text: &str) -> bool {
    pieces(text).filter(|piece| has_digit(piece)).count() == 1 && !text.contains(['x', '×'])
        || axis.find_name(text).is_some()
        || axis.indices().any(|index| axis.label(index) == Some(text))
}

fn has_digit(text: &str) -> bool {
    text.contains(|c: char| c.is_ascii_digit())
}

fn pieces(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '-')
        .filter(|piece| !piece.is_empty())
}

/// Whether a corner such as `j\i`, or a word such as "to" beside the rows, says that the table is
/// the other way round.
pub(super) fn says_turned(
    top: &[Row<'_>],
    margins: &[(usize, &[Token<'_>])],
    (down, across): (&Axis, &Axis),
) -> bool {
    let has_role = |axis: &Axis, text: &str| {
        !axis.roles.is_empty() && pieces(text).any(|word| lexer::Token::of(word).is(axis.roles))
    };
    let calls = |axis: &Axis, word: &str| word == axis.name || has_role(axis, word);
    let turns = |row: &Row<'_>| {
        let corner: String = row
            .iter()
            .take(3)
            .flat_map(|token| [token.text, " "])
            .collect();
        match corner.split_once(['\\', '/']) {
            Some((left, right)) => {
                calls(across, left.trim())
                    && pieces(right).next().is_some_and(|word| calls(down, word))
            }
            None => row.iter().skip(1).any(|token| has_role(down, token.text)),
        }
    };
    top.iter().any(turns)
        || margins
            .iter()
            .flat_map(|(_, margin)| *margin)
            .any(|token| has_role(across, token.text))
}

/// Whether the row is a title or a note: "S table:", "stage k = 2", "so the length is 4".
pub(super) fn is_prose(row: &[Token<'_>]) -> bool {
    let is_word = |token: &Token<'_>| {
        token.text == "="
            || (token.content == Content::Other && token.text.contains(char::is_alphabetic))
    };
    let written = || row.iter().filter(|token| !token.text.is_empty());
    // Lone letters are a string's characters, heading the columns.
    let is_lettered = || {
        written().count() > 1
            && written().all(|token| token.text.chars().count() == 1 && token.text != "=")
    };
    let has_gaps = || {
        written().count() < row.len()
            && (written().count() > 1 || row[0].text.starts_with(char::is_numeric))
    };
    row.iter().any(is_word)
        && row.iter().filter(|token| token.is_cell()).count() <= 2
        && !is_lettered()
        && !has_gaps()
}

/// A row's text again.
pub(super) fn joined(row: &[Token<'_>]) -> String {
    crate::text::prose::spaced(row.iter().map(|token| token.text))
}
