//! Why a formula was not understood, and where.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use crate::text::prose::one_line;

/// Bytes of the text as it was typed.
pub(crate) type Span = Range<usize>;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Error {
    pub(crate) cause: Cause,
    pub(crate) span: Span,
}

/// Each says what to write.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Cause {
    #[error("it is past the limit of {0}")]
    PastLimit(&'static str),
    #[error("`{found}` has no place here; write {wanted}")]
    Unexpected { found: String, wanted: &'static str },
    #[error("it ends too soon; write {0}")]
    Unfinished(&'static str),
    #[error("this `{0}` is never closed")]
    Unclosed(String),
    #[error(
        "this is no definition; write lines such as `T[i] = T[i-1] + 1 if i > 0`, and put words after a `#`"
    )]
    NoDefinition,
    #[error("it does not say which cell is the answer; add a line such as `answer = {0}`")]
    NoAnswer(String),
    #[error("`{name}` has no meaning here; {advice}")]
    UnknownName { name: String, advice: String },
    #[error("`{name}` takes {wanted}, but has {found} here")]
    Indices {
        name: String,
        wanted: String,
        found: usize,
    },
    #[error("`{0}` is an input; give the table another name")]
    DefinesInput(String),
    #[error("`{0}` is defined by itself; write indices in brackets, as in `T[i-1]`")]
    ScalarCircle(String),
    #[error(
        "line {0} already defines the same cells; give one of the two a condition, or remove it"
    )]
    DefinedTwice(usize),
    #[error(
        "this line is never used, and line {line} gives `{cell}` another value; remove one of the two, or give them different conditions"
    )]
    Overruled { line: usize, cell: String },
    #[error("it is not clear what `{0}` ranges over; write a range, as in `for {0} in 1..n`")]
    NoRange(String),
    #[error(
        "it is not clear what the dots stand for; write a range, as in `sum(p[k] for k in i..j)`"
    )]
    Dots,
    #[error("it is not clear when this case applies; write `if` and a condition after it")]
    NoCondition,
    #[error("this can be read in more than one way; {0}")]
    Ambiguous(&'static str),
    #[error(
        "`{0}` is an input, so this line defines only the cells at its value; use another name for an index"
    )]
    InputInHead(String),
    #[error(
        "this cell is defined by itself, as in a program's update; define it by other cells only"
    )]
    Update,
    #[error("this mixes up numbers, characters, lists and sets; check what each name stands for")]
    Mismatch,
    #[error("`{0}` is given twice")]
    GivenTwice(String),
}

impl Cause {
    pub(crate) fn at(self, span: &Span) -> Error {
        Error {
            cause: self,
            span: span.clone(),
        }
    }
}

/// The number of the line that has this offset, from 1.
pub(super) fn line_of(source: &str, offset: usize) -> usize {
    1 + source[..source.floor_char_boundary(offset)]
        .matches('\n')
        .count()
}

impl Error {
    /// As "at line 2, column 7, `k` has no meaning here; …".
    pub(crate) fn describe(&self, source: &str) -> String {
        let (before, _) = self.around(source);
        let line = line_of(source, self.span.start);
        format!(
            "at line {line}, column {}, {}",
            before.chars().count() + 1,
            self.cause
        )
    }

    /// The line at fault, with carets under the place.
    pub(crate) fn excerpt(&self, source: &str) -> String {
        const REACH: usize = 44;
        let (before, after) = self.around(source);
        let shown = &before[before.ceil_char_boundary(before.len().saturating_sub(REACH))..];
        let rest = &after[..after.floor_char_boundary(REACH)];
        let marked = one_line(&rest[..rest.floor_char_boundary(self.span.len())]);
        let dots = |is_cut: bool| if is_cut { "..." } else { "" };
        let lead = dots(shown.len() < before.len()).to_owned() + &one_line(shown);
        let end = dots(rest.len() < after.len());
        let carets = "^".repeat(marked.width().max(1));
        format!(
            "{lead}{}{end}\n{}{carets}",
            one_line(rest),
            " ".repeat(lead.width())
        )
    }

    /// Its line before the place, and from the place on.
    fn around<'a>(&self, source: &'a str) -> (&'a str, &'a str) {
        let (before, after) = source.split_at(source.floor_char_boundary(self.span.start));
        (
            before.rsplit('\n').next().unwrap_or_default(),
            after.lines().next().unwrap_or_default(),
        )
    }
}
