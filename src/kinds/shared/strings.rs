//! Kinds that compare two strings on a grid of their prefixes.

use super::align::Move;
use crate::kinds::prelude::*;
use crate::notation::cell::CellFormat;
use crate::notation::choices::arrow;
use crate::notation::letters::first_unmatched;

pub(crate) const MAX_LENGTH: usize = 200_000;

pub(crate) const DRAWING: Drawing = Drawing {
    size_means: "each string's length",
    size: 7,
    sizes: 1..=MAX_LENGTH,
    numbers: None,
    alphabet: Some("ABCD"),
    others: "",
    families: &[
        Family::LargeOptimum,
        Family::NothingInCommon,
        Family::ManyTies,
        Family::Lopsided,
        Family::AllEqual,
    ],
};

pub(crate) fn check(field: &str, string: &[char]) -> Result<(), Refusal> {
    at_most(field, string.len(), MAX_LENGTH, "characters")?;
    Refusal::unless(
        !string.iter().any(|c| c.is_control()),
        field,
        "cannot hold a line end, a tab or another control character",
    )
}

/// A string as a statement gives it: in quotes if its ends would otherwise be unclear.
pub(crate) fn given(name: &str, string: &Letters) -> String {
    let is_clear = !string.is_empty() && string.iter().all(|c| c.is_alphanumeric());
    if is_clear {
        format!("{name} = {string}")
    } else {
        format!("{name} = \"{string}\" (without the quotes)")
    }
}

/// A sequence as an answer holds it.
pub(crate) fn write(sequence: &Letters) -> String {
    if sequence.is_empty() {
        "[]".to_owned()
    } else {
        sequence.to_string()
    }
}

/// The number of cells in the grid of two strings.
pub(crate) fn cells(x: &[char], y: &[char]) -> usize {
    (x.len() + 1).saturating_mul(y.len() + 1)
}

/// A table over the prefixes of x and y. `rule` also gets whether their last characters match.
pub(crate) fn grid<'a>(
    symbol: &'static str,
    (x, y): (&'a [char], &'a [char]),
    combine: Combine,
    border: impl Fn(usize, usize) -> Entry + 'a,
    rule: impl Fn(&mut Step<'_>, usize, usize, bool) + 'a,
) -> Recurrence<'a> {
    let shape = Shape::grid(
        symbol,
        Axis::new("i", 0..=x.len()).labelled(x),
        Axis::new("j", 0..=y.len()).labelled(y),
    );
    let cell = move |step: &mut Step<'_>,
                     Cell {
                         row: i, column: j, ..
                     }| {
        if i == 0 || j == 0 {
            step.base(border(i, j))
        } else {
            rule(step, i, j, x[i - 1] == y[j - 1])
        }
    };
    Recurrence::new(shape, combine, cell).with_choices("b", CellFormat::Arrow)
}

/// The moves of a traceback, from the strings' starts.
pub(crate) fn traced_moves(trace: &Trace) -> Vec<Move> {
    let end = trace.ends.first().copied().unwrap_or_default();
    let border = std::iter::repeat_n(Move::OnlyX, end.row)
        .chain(std::iter::repeat_n(Move::OnlyY, end.column));
    let inner = trace.moves.iter().rev().map(|&(_, choice)| match choice {
        arrow::DIAGONAL => Move::Both,
        arrow::UP => Move::OnlyX,
        _ => Move::OnlyY,
    });
    border.chain(inner).collect()
}

/// Matches each character of x to its next occurrence in y, if there is one.
pub(crate) fn greedy_moves(x: &[char], mut y: &[char]) -> Vec<Move> {
    let mut moves = Vec::with_capacity(x.len() + y.len());
    for letter in x {
        let found = y.iter().position(|other| other == letter);
        moves.extend(
            std::iter::repeat_n(Move::OnlyY, found.unwrap_or(0))
                .chain([found.map_or(Move::OnlyX, |_| Move::Both)]),
        );
        y = &y[found.map_or(0, |found| found + 1)..];
    }
    moves.extend(y.iter().map(|_| Move::OnlyY));
    moves
}

/// Every way to set strings of these lengths against each other.
#[cfg(test)]
pub(crate) fn every_alignment(x: usize, y: usize) -> Vec<Vec<Move>> {
    let steps = [(Move::Both, 1, 1), (Move::OnlyX, 1, 0), (Move::OnlyY, 0, 1)]
        .into_iter()
        .filter(|&(_, i, j)| i <= x && j <= y);
    let ending_in = |(step, i, j)| {
        every_alignment(x - i, y - j)
            .into_iter()
            .map(move |moves| [moves, vec![step]].concat())
    };
    if x + y == 0 {
        vec![Vec::new()]
    } else {
        steps.flat_map(ending_in).collect()
    }
}

/// The characters of x and of y that each move takes.
pub(crate) fn columns(
    x: &[char],
    y: &[char],
    moves: &[Move],
) -> impl Iterator<Item = (Option<char>, Option<char>)> {
    let mut x = x.iter().copied();
    let mut y = y.iter().copied();
    moves.iter().map(move |&step| {
        (
            if step == Move::OnlyY { None } else { x.next() },
            if step == Move::OnlyX { None } else { y.next() },
        )
    })
}

pub(crate) fn figure(x: &[char], y: &[char], trace: &Trace) -> Figure {
    Figure::Aligned(columns(x, y, &traced_moves(trace)).collect())
}

/// Those of a cell's row and column, for a sentence.
pub(crate) fn letters_at(x: &[char], y: &[char], cell: Cell) -> [String; 2] {
    [x[cell.row - 1], y[cell.column - 1]].map(|letter| format!("`{letter}`"))
}

/// What becomes of the start of x or of y, if a traceback ends with some of it left.
pub(crate) fn remark(trace: &Trace, [of_x, of_y]: [&str; 2]) -> Option<String> {
    match trace.ends.first()? {
        Cell {
            row: 0, column: 0, ..
        } => None,
        Cell { row: 0, column, .. } => Some(format!("What is left, y[1..{column}], {of_y}.")),
        Cell { row, .. } => Some(format!("What is left, x[1..{row}], {of_x}.")),
    }
}

/// Refuses `part` unless it is a subsequence of `whole`, saying where the match breaks down.
pub(crate) fn require_subsequence(
    part: (&str, &[char]),
    whole: (&str, &[char]),
) -> Result<(), String> {
    let (name, letters) = part;
    let (whole_name, whole_letters) = whole;
    let Some(index) = first_unmatched(letters, whole_letters) else {
        return Ok(());
    };
    let letter = excerpt(&letters[index].to_string());
    let reason = if whole_letters.contains(&letters[index]) {
        format!(
            "once its first {index} characters are matched, {whole_name} has no `{letter}` left"
        )
    } else {
        format!("{whole_name} has no `{letter}`")
    };
    Err(format!(
        "{name} is not a subsequence of {whole_name}: {}",
        reason.replace("first 1 characters are", "first character is")
    ))
}

/// Every subsequence, once.
#[cfg(test)]
pub(crate) fn subsequences(string: &[char]) -> Vec<Letters> {
    string
        .iter()
        .copied()
        .powerset()
        .map(Letters)
        .unique()
        .collect()
}

/// `reversed` is the table of the reversed strings.
pub(crate) fn over_suffixes(reversed: Option<Recurrence<'_>>) -> Option<Convention> {
    let convention = Convention::new("its cells are about suffixes, and not prefixes", &reversed?)?;
    Some(convention.with_rows_reversed().with_columns_reversed())
}

/// The inputs of a recurrence over `x` and a `second` string.
pub(crate) fn inputs(second: &str) -> [Variable; 4] {
    [
        Variable::size("m", "the length of the first string"),
        Variable::size("n", "the length of the second"),
        Variable::text("x", "the first string", "m", None).keyed("x"),
        Variable::text(second, "the second string", "n", None).keyed(second),
    ]
}
