//! Cuts the text of a table into rows of tokens. Which token is which cell is the table's business.
//!
//! ```text
//! grid = { row [note] | rule }               `wrapper` leaves one on each line
//! row  = token { cut token }
//! note = ("<-" | "←" | "#" | "//" | "(") words
//! rule = a line of only "-", "=", "+", "|" and the like
//! ```
//!
//! Each [`Cut`] gives one reading of the same text.

use std::borrow::Cow;

use itertools::Itertools;

use super::cell::{CellFormat, Content, arrow_sign};
use super::entry::Entry;
use super::wrapper::unwrapped;

/// No table that may be asked, with all its headers, comes near this.
pub(crate) const MAX_TOKENS: usize = 400_000;

#[derive(Debug, Clone)]
pub(crate) struct Token<'a> {
    pub(crate) text: &'a str,
    pub(crate) content: Content,
}

impl Token<'_> {
    pub(crate) const BLANK: Self = Self {
        text: "",
        content: Content::Blank,
    };

    pub(crate) fn is_number(&self) -> bool {
        self.text.parse::<i128>().is_ok()
    }

    #[inline]
    pub(crate) fn is_cell(&self) -> bool {
        matches!(self.content, Content::Value(_) | Content::Chosen(_)) || self.is_number()
    }
}

pub(crate) type Row<'a> = Vec<Token<'a>>;

/// The ways in which cells are told apart, the most explicit first.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Cut {
    /// Bars, ampersands, tabs or semicolons. An empty cell keeps its place.
    Delimiters,
    Spaces,
    Commas,
    /// Any mixture of the above.
    Loose,
    /// Spaces, with empty cells found from how the columns line up.
    Aligned,
    /// Nothing: each cell is one character.
    Characters,
}

impl Cut {
    pub(crate) const ALL: [Self; 6] = [
        Self::Delimiters,
        Self::Spaces,
        Self::Commas,
        Self::Loose,
        Self::Aligned,
        Self::Characters,
    ];
}

/// A table's text with one row on each line.
pub(crate) struct Grid<'a> {
    text: Cow<'a, str>,
    format: CellFormat,
    /// The entry that a name stands for, where cells are names.
    named: &'a dyn Fn(&str) -> Option<Entry>,
}

impl<'a> Grid<'a> {
    pub(crate) fn new(
        text: &'a str,
        format: CellFormat,
        named: &'a dyn Fn(&str) -> Option<Entry>,
    ) -> Self {
        let mut text = unwrapped(text);
        // A note on the only row is one on the whole answer, and so must be understood.
        if text.contains(['<', '←', '#', '/', '(']) && text.trim().contains('\n') {
            text = without_notes(&text, format).into();
        }
        // Programs print arrows as `\`, `|` and `-`; bars that rule a table come before every cell.
        if format == CellFormat::Arrow
            && text.contains('\\')
            && !text.contains(['^', '<', '↑', '←', 'U', 'L', 'u', 'l'])
            && !text.contains("\\j")
        {
            text = text.replace('|', "↑").replace('-', "←").into();
        }
        Self {
            text,
            format,
            named,
        }
    }

    #[inline]
    pub(crate) fn token<'t>(&self, text: &'t str) -> Token<'t> {
        let content = (self.named)(text).map_or_else(|| self.format.read(text), Content::Value);
        Token { text, content }
    }

    /// The lines that are no rules.
    pub(crate) fn lines(&self) -> impl Iterator<Item = &str> + Clone {
        self.text.lines().filter(|line| !is_rule(line))
    }

    /// The rows, if this way of cutting applies.
    pub(crate) fn rows(&self, cut: Cut) -> Option<Vec<Row<'_>>> {
        let is_common = |delimiter: &char| {
            self.text.contains(*delimiter)
                && 2 * self
                    .lines()
                    .filter(|line| line.contains(*delimiter))
                    .count()
                    >= self.lines().count()
        };
        let texts: Vec<Vec<&str>> = match cut {
            Cut::Delimiters => self.delimited(['|', '&', '\t', ';'].into_iter().find(is_common)?),
            Cut::Commas => self.delimited(Some(',').filter(is_common)?),
            Cut::Spaces => self.lines().map(|line| spaced(line, |_| false)).collect(),
            Cut::Loose => self.lines().map(loose).collect(),
            Cut::Aligned => self.aligned()?,
            Cut::Characters => self
                .lines()
                .any(is_run)
                .then(|| self.lines().map(characters).collect())?,
        };
        let token = |text| self.token(text);
        (texts.iter().map(Vec::len).sum::<usize>() <= MAX_TOKENS).then(|| {
            texts
                .into_iter()
                .map(|row| row.into_iter().map(token).collect())
                .collect()
        })
    }

    fn delimited(&self, delimiter: char) -> Vec<Vec<&str>> {
        let ruled = self.lines().filter(|line| line.contains(delimiter));
        let has_left_edge =
            delimiter == '|' && ruled.clone().all(|line| line.trim_start().starts_with('|'));
        let has_right_edge = has_left_edge
            || ruled
                .clone()
                .all(|line| line.trim_end_matches(' ').ends_with(delimiter));
        let cells = |line| {
            let mut line: &str = str::trim_matches(line, ' ');
            if has_left_edge {
                line = line.trim_start().strip_prefix(delimiter).unwrap_or(line);
            }
            if has_right_edge {
                line = line.strip_suffix(delimiter).unwrap_or(line);
            }
            line.split(delimiter).map(str::trim).collect()
        };
        self.lines().map(cells).collect()
    }

    /// Columns are the runs of positions at which some line has ink.
    fn aligned(&self) -> Option<Vec<Vec<&str>>> {
        let width = self.lines().map(|line| line.chars().count()).max()?;
        let is_ruled = self.lines().any(|line| line.matches('|').count() > 2);
        if is_ruled || width.saturating_mul(self.lines().count()) > MAX_TOKENS {
            return None;
        }
        let mut inked = vec![false; width + 1];
        for (position, c) in self.lines().flat_map(|line| line.chars().enumerate()) {
            inked[position] |= !c.is_whitespace() && c != '|';
        }
        let starts: Vec<usize> = (0..width)
            .filter(|&at| inked[at] && (at == 0 || !inked[at - 1]))
            .chain([width])
            .collect();
        let cells = |line| {
            let offsets: Vec<usize> = str::char_indices(line).map(|(offset, _)| offset).collect();
            let offset = |position: usize| offsets.get(position).copied().unwrap_or(line.len());
            starts
                .windows(2)
                .map(|column| {
                    line[offset(column[0])..offset(column[1])].trim_matches([' ', '\t', '|'])
                })
                .collect()
        };
        Some(self.lines().map(cells).collect())
    }
}

/// A line with several colons or equals signs pairs keys with values, and those are no row of cells.
fn loose(line: &str) -> Vec<&str> {
    let ends_label = [':', '='].map(|sign| Some(sign).filter(|_| line.matches(sign).count() == 1));
    spaced(line, |c| {
        "|&,;".contains(c) || ends_label.contains(&Some(c))
    })
}

/// Splits at white space and at `separates`, keeping an arrow with the value that it stands beside.
fn spaced(line: &str, separates: impl Fn(char) -> bool) -> Vec<&str> {
    let mut spans: Vec<(usize, usize)> = Vec::with_capacity(16);
    let mut start = None;
    for (offset, c) in line.char_indices().chain([(line.len(), ' ')]) {
        if c.is_whitespace() || separates(c) {
            spans.extend(start.take().map(|start| (start, offset)));
        } else {
            start = start.or(Some(offset));
        }
    }
    let text = |index: usize| {
        spans
            .get(index)
            .map_or("", |&(start, end)| &line[start..end])
    };
    let is_arrow = |index: usize| {
        !text(index).is_empty() && text(index).chars().all(|c| arrow_sign(c).is_some())
    };
    let is_value = |index: usize| text(index).parse::<i64>().is_ok();
    let mut arrows = (0..spans.len()).filter(|&index| is_arrow(index)).peekable();
    if arrows.peek().is_none() {
        return (0..spans.len()).map(text).collect();
    }
    if spans.len() == 1 && text(0).chars().count() > 1 {
        return text(0).split_inclusive(|_| true).collect();
    }
    let arrows_lead = arrows.clone().all(|index| is_value(index + 1));
    let arrows_trail = !arrows_lead && arrows.all(|index| index > 0 && is_value(index - 1));
    let mut tokens = Vec::with_capacity(spans.len());
    let mut index = 0;
    while index < spans.len() {
        let joins = (arrows_lead && is_arrow(index)) || (arrows_trail && is_arrow(index + 1));
        let last = index + usize::from(joins);
        tokens.push(&line[spans[index].0..spans[last].1]);
        index = last + 1;
    }
    tokens
}

/// A row of lone dashes is one of empty cells.
fn is_rule(line: &str) -> bool {
    let is_ruling =
        |c: char| c.is_whitespace() || "-=+|:,;&_".contains(c) || ('─'..='╿').contains(&c);
    let marks = || line.split([' ', '\t', ',']).filter(|mark| !mark.is_empty());
    line.chars().all(is_ruling)
        && (marks().count() < 2 || marks().any(|mark| !matches!(mark, "-" | "_")))
}

/// Notes on several rows are a commentary. A note on one row could take something back, so it may
/// not be in brackets, or have a number that its row lacks.
fn without_notes(text: &str, format: CellFormat) -> String {
    let lines = text
        .lines()
        .map(|line| split_note(line, format))
        .collect_vec();
    let is_commentary = lines.iter().filter(|(_, note)| !note.is_empty()).count() > 1;
    let numbers =
        |text| str::split(text, |c: char| !c.is_ascii_digit()).filter(|digits| !digits.is_empty());
    let is_aside = |row, note: &'_ str| {
        is_commentary
            || (!note.starts_with(" (")
                && str::split(note, |c: char| !c.is_ascii_digit())
                    .take(99)
                    .all(|digits| digits.is_empty() || numbers(row).contains(digits)))
    };
    lines
        .into_iter()
        .map(|(row, note)| {
            if is_aside(row, note) {
                row.to_owned()
            } else {
                [row, note].concat()
            }
        })
        .join("\n")
}

fn split_note(line: &str, format: CellFormat) -> (&str, &str) {
    let openings = [" #", " //", " (", " <-", " ←"];
    let openings = &openings[..if format == CellFormat::Arrow { 3 } else { 5 }];
    let start = openings
        .iter()
        .filter_map(|opening| line.find(opening))
        .min();
    let (row, note) = line.split_at(start.unwrap_or(line.len()));
    let has_word = note
        .split(|c: char| !c.is_alphabetic())
        .any(|word| word.chars().count() > 3);
    match has_word && !note.contains(['?', '|', '&']) && !row.trim().is_empty() {
        true => (row, note),
        false => (line, ""),
    }
}

fn is_run(line: &str) -> bool {
    let line = line.trim().as_bytes();
    line.len() > 2
        && (line.iter().all(u8::is_ascii_digit) || line.iter().all(|c| b"TF".contains(c)))
}

fn characters(line: &str) -> Vec<&str> {
    match is_run(line) {
        true => line.trim().split_inclusive(|_| true).collect(),
        false => spaced(line, |_| false),
    }
}
