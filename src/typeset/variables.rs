//! Finds the mathematics in a sentence that has no markup, so that it is set as in a formula: a
//! lone letter, a look-up such as `c[i,j-1]`, and a call such as `O(n^2 log n)`.

use super::math::Math;
use super::piece::{Piece, Tag};
use super::signs;

const UPRIGHT: &str = "log min max len sum mod and or xor not true false of which";

/// A longer one is left as text, which can be broken.
const MAX_BRACKETED: usize = 40;

/// Backticks stand around what is to be typed.
pub(super) fn read(text: &str) -> Vec<Piece> {
    let mut pieces = vec![Piece::Start(Tag::Paragraph)];
    for (number, line) in text.lines().enumerate() {
        pieces.extend((number > 0).then_some(Piece::Break));
        if line.matches('`').count() % 2 == 1 {
            sentence(line, &mut pieces);
            continue;
        }
        for (place, stretch) in line.split('`').enumerate() {
            match place % 2 {
                0 => sentence(stretch, &mut pieces),
                _ => pieces.push(Piece::Code(stretch.to_owned())),
            }
        }
    }
    pieces.push(Piece::End(Tag::Paragraph));
    pieces
}

/// Each side is a formula of its own, so that a line can break between them.
pub(super) fn working(text: &str) -> Vec<Piece> {
    let mut pieces = Vec::new();
    for (place, side) in text.split(" = ").enumerate() {
        if place > 0 {
            let equals = Piece::Formula(signs::character('='));
            pieces.extend([
                Piece::Text(" ".to_owned()),
                equals,
                Piece::Text("\u{a0}".to_owned()),
            ]);
        }
        pieces.push(Piece::Formula(formula(side)));
    }
    pieces
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || "_'’".contains(c)
}

fn sentence(text: &str, pieces: &mut Vec<Piece>) {
    let mut copied = 0;
    let mut offset = 0;
    while let Some(gap) = text[offset..].find(is_in_word) {
        let start = offset + gap;
        let (before, rest) = text.split_at(start);
        let (word, after) = rest.split_at(rest.find(|c| !is_in_word(c)).unwrap_or(rest.len()));
        offset = start + word.len();
        let lone = || is_variable(before, word, after).then(|| shift(after));
        let math = if let Some(length) = bracketed(word, after).or_else(lone) {
            offset += length;
            formula(&text[start..offset])
        } else if is_numbered(before, word) {
            offset += if after.starts_with(' ') {
                0
            } else {
                shift(after)
            };
            Math::indexed(formula(&word[..1]), formula(&text[start + 1..offset]))
        } else {
            continue;
        };
        pieces.extend([
            Piece::Text(text[copied..start].to_owned()),
            Piece::Formula(math),
        ]);
        copied = offset;
    }
    pieces.push(Piece::Text(text[copied..].to_owned()));
}

fn is_variable(before: &str, word: &str, after: &str) -> bool {
    let opens_sentence = before.trim_end().is_empty() || before.ends_with(". ");
    let is_english = match word {
        "a" => after.starts_with(' ') && !after.starts_with(" =") && !before.ends_with('×'),
        "A" => opens_sentence && !after.starts_with(" ="),
        "I" => true,
        // As in "e.g.".
        _ => {
            let follows_one = before.ends_with('.') && !before.ends_with("..");
            let mut next = after.chars();
            follows_one
                || (next.next() == Some('.') && next.next().is_some_and(char::is_alphabetic))
        }
    };
    word.len() == 1 && word.starts_with(|c: char| c.is_ascii_alphabetic()) && !is_english
}

/// The length of the `- 1` in `n - 1`.
fn shift(after: &str) -> usize {
    let signed = ["+", "-", " + ", " - "]
        .iter()
        .find_map(|sign| after.strip_prefix(sign));
    let number = signed.filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    number.map_or(0, |rest| {
        after.len() - rest.trim_start_matches(|c: char| c.is_ascii_digit()).len()
    })
}

/// Whether it is a matrix such as A3 or Ak.
fn is_numbered(before: &str, word: &str) -> bool {
    match word.strip_prefix('A') {
        Some("i" | "j" | "k") => true,
        Some("n") => before.ends_with("to "),
        Some(number) => number.parse::<u16>().is_ok(),
        None => false,
    }
}

/// The length of the brackets that make a word a look-up or a call.
fn bracketed(word: &str, after: &str) -> Option<usize> {
    let is_name = word.is_ascii() && word.starts_with(char::is_alphabetic);
    let opens = after.starts_with('[') || (after.starts_with('(') && word.len() == 1);
    let mut depth = 0;
    let closes = |&(_, c): &(usize, char)| {
        depth += i32::from("([".contains(c)) - i32::from(")]".contains(c));
        depth == 0
    };
    let mut inside = after.char_indices().take(MAX_BRACKETED);
    let (last, _) = inside.find(closes).filter(|_| is_name && opens)?;
    Some(last + 1)
}

fn formula(mut text: &str) -> Math {
    let mut parts = Vec::new();
    while let Some(part) = next_part(&mut text) {
        let raised = text
            .strip_prefix('^')
            .filter(|rest| rest.starts_with(char::is_alphanumeric));
        let exponent = raised.and_then(|rest| {
            text = rest;
            next_part(&mut text)
        });
        parts.push(match exponent {
            Some(exponent) => Math::power(part, exponent),
            None => part,
        });
    }
    Math::Row(parts)
}

fn next_part(text: &mut &str) -> Option<Math> {
    let rest = text.trim_start();
    let first = rest.chars().next()?;
    let run = |is_like: fn(char) -> bool| &rest[..rest.find(|c| !is_like(c)).unwrap_or(rest.len())];
    let (typed, part) = if first.is_ascii_alphabetic() {
        match run(|c| c.is_ascii_alphabetic() || c == '_') {
            name @ "inf" => (name, signs::character('∞')),
            name if UPRIGHT.split(' ').any(|word| word == name) => {
                (name, Math::Function(name.to_owned()))
            }
            name => (name, Math::Name(name.to_owned())),
        }
    } else if first.is_ascii_digit() {
        let digits = run(|c| c.is_ascii_digit());
        (digits, Math::Number(digits.to_owned()))
    } else {
        (
            &rest[..first.len_utf8()],
            signs::character(if first == '*' { '⋅' } else { first }),
        )
    };
    *text = &rest[typed.len()..];
    Some(part)
}
