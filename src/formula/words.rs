//! The words of a formula: the shared lexer's tokens, joined into names, numbers and strings.
//!
//! Line ends are no words. Each word knows the gap before it instead, since a line may go on.

use super::error::{Cause, Error, Span};
use super::signature::Signature;
use crate::text::lexer::{Lexed, Token, Tokens};
use crate::text::prose::excerpt;

const MAX_BYTES: usize = 20_000;
const MAX_WORDS: usize = 2_500;

pub(super) const OPENING: &str = "( [ { ⦃ ⌊ ⌈";
pub(super) const CLOSING: &str = ") ] } ⦄ ⌋ ⌉";

/// No name can be one of these.
const KEYWORDS: &str = "if for when whenever where else elif otherwise then and or not in is mod over of \
    to downto from varies with return true false inf infinity frac underset";

/// A table may take one of these names.
pub(super) const FUNCTIONS: &str = "min max sum product any all len abs floor ceil";

#[derive(Debug, Clone)]
pub(super) struct Word {
    pub(super) text: String,
    pub(super) gap: Gap,
    pub(super) span: Span,
}

/// What stands before a word.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    Glued,
    Space,
    /// Several spaces, or a new column.
    Wide,
    Line,
}

impl Word {
    /// Whether it is one of `spellings`, which have spaces between them, in any letter case.
    pub(super) fn is(&self, spellings: &str) -> bool {
        Token::of(&self.text).is(spellings)
    }

    pub(super) fn is_name(&self) -> bool {
        Token::of(&self.text).is_word() && !self.is(KEYWORDS)
    }

    pub(super) fn is_number(&self) -> bool {
        Token::of(&self.text).is_number()
    }

    /// What it does to the depth of brackets.
    pub(super) fn step(&self) -> i32 {
        i32::from(self.is(OPENING)) - i32::from(self.is(CLOSING))
    }
}

/// Whether the notation itself gives it a meaning.
pub(super) fn is_reserved(text: &str) -> bool {
    Token::of(text).is(KEYWORDS) || Token::of(text).is(FUNCTIONS)
}

/// Whether an input can be called this. `sum` is a function only before its operands.
pub(crate) fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.len() <= 20
        && text
            .split('_')
            .all(|piece| !piece.is_empty() && piece.chars().all(|c| c.is_ascii_alphanumeric()))
        && (!is_reserved(text) || text == "sum")
        && !Token::of(text).is("answer log")
}

/// A run of words, which a parser consumes from the front.
pub(super) struct Cursor {
    pub(super) words: Vec<Word>,
    pub(super) place: usize,
    source: String,
}

impl Cursor {
    pub(super) fn new(source: &str, signature: &Signature) -> Result<Self, Error> {
        let too_long = || Cause::PastLimit("20,000 bytes and 2,500 words and signs").at(&(0..0));
        let lexed = (source.len() <= MAX_BYTES)
            .then(|| Lexed::math(source))
            .flatten()
            .ok_or_else(too_long)?;
        let mut words: Vec<Word> = Vec::new();
        let all = lexed.tokens();
        let mut rest = all.trim("\n");
        while !rest.is_empty() {
            let is_subscript = words.last().is_some_and(|last| last.is("_"));
            let own = rest.take(if is_subscript {
                1
            } else {
                word_length(rest, signature)
            });
            let text = match own.get(0) {
                Some(only) if own.len() == 1 => only.text,
                _ => own.text(),
            };
            let gap = gap_between(all.before(rest), rest);
            let word = Word {
                text: text.to_owned(),
                gap,
                span: own.span(),
            };
            rest = rest.skip(own.len());
            match is_subscript && rest.starts_with("_ [") {
                true => words.extend(first_letter_apart(word)),
                false => words.push(word),
            }
            rest = rest.find(|token| !token.is("\n"));
        }
        match words.len() <= MAX_WORDS {
            true => Ok(Self {
                words,
                place: 0,
                source: source.to_owned(),
            }),
            false => Err(too_long()),
        }
    }

    pub(super) fn ahead(&self) -> &[Word] {
        &self.words[self.place..]
    }

    pub(super) fn peek(&self) -> Option<&Word> {
        self.words.get(self.place)
    }

    pub(super) fn is_at(&self, spellings: &str) -> bool {
        self.has_ahead(0, spellings)
    }

    pub(super) fn has_ahead(&self, distance: usize, spellings: &str) -> bool {
        self.ahead()
            .get(distance)
            .is_some_and(|word| word.is(spellings))
    }

    /// The end of the text counts as a new line.
    pub(super) fn gap(&self) -> Gap {
        self.peek().map_or(Gap::Line, |word| word.gap)
    }

    pub(super) fn pop_if(&mut self, is_wanted: impl Fn(&Word) -> bool) -> Option<Word> {
        let word = self.peek().filter(|word| is_wanted(word))?.clone();
        self.place += 1;
        Some(word)
    }

    pub(super) fn eat(&mut self, spellings: &str) -> bool {
        self.pop_if(|word| word.is(spellings)).is_some()
    }

    /// Eats one word for each of `phrase`, or none.
    pub(super) fn eat_all(&mut self, phrase: &[&str]) -> bool {
        let is_there = phrase
            .iter()
            .enumerate()
            .all(|(distance, spellings)| self.has_ahead(distance, spellings));
        self.place += if is_there { phrase.len() } else { 0 };
        is_there
    }

    /// Of the next word, or else of the last.
    pub(super) fn span(&self) -> Span {
        self.peek()
            .or(self.words.last())
            .map_or(0..0, |word| word.span.clone())
    }

    /// From `start` to the last word eaten.
    pub(super) fn since(&self, start: &Span) -> Span {
        let last = self.words[..self.place].last();
        start.start..last.map_or(start.end, |word| word.span.end.max(start.start))
    }

    pub(super) fn unexpected(&self, wanted: &'static str) -> Error {
        let cause = match self.ahead() {
            [] => Cause::Unfinished(wanted),
            [backslash, command, ..] if backslash.is("\\") => Cause::Unexpected {
                found: excerpt(&format!("\\{}", command.text)),
                wanted,
            },
            [word, ..] => Cause::Unexpected {
                found: excerpt(self.source.get(word.span.clone()).unwrap_or(&word.text)),
                wanted,
            },
        };
        cause.at(&self.span())
    }
}

fn gap_between(before: Tokens<'_>, rest: Tokens<'_>) -> Gap {
    match before.last() {
        Some(last) if !last.is("\n") => match rest.spaces_before() {
            0 => Gap::Glued,
            1 => Gap::Space,
            _ => Gap::Wide,
        },
        _ => Gap::Line,
    }
}

/// How many tokens the first word has.
fn word_length(tokens: Tokens<'_>, signature: &Signature) -> usize {
    let glued = |place: usize| tokens.get(place).filter(|token| token.is_glued);
    let is_glued = |place, spellings| glued(place).is_some_and(|token| token.is(spellings));
    let has_digits = |place| glued(place).is_some_and(Token::is_number);
    match tokens.get(0) {
        Some(quote) if quote.is("\"") => tokens
            .skip(1)
            .iter()
            .position(|token| token.is("\""))
            .map_or(1, |end| end + 2),
        Some(number) if number.is_number() && is_glued(1, ".") && has_digits(2) => 3,
        Some(slash) if slash.is("/") && is_glued(1, "/") => 2,
        Some(word) if word.is_word() && !word.is(KEYWORDS) => name_length(tokens, signature),
        _ => 1,
    }
}

/// `dp2`, `i'` and `best_cost` are names, but in `x_i` and `d_uv` a subscript follows one.
fn name_length(tokens: Tokens<'_>, signature: &Signature) -> usize {
    let glued = |place: usize| tokens.get(place).filter(|token| token.is_glued);
    let is_input = |length: &usize| signature.find(tokens.take(*length).text()).is_some();
    let mut length = (2..12)
        .rev()
        .filter(|&length| length <= tokens.len())
        .find(is_input)
        .unwrap_or(1);
    loop {
        let is_list = signature.indices(tokens.take(length).text()) > 0;
        let is_piece = |piece: &Token<'_>| match piece.text.chars().count() {
            _ if !piece.is_word() || is_list => false,
            1 => false,
            2 => glued(length + 2).is_some_and(|next| next.is("[ (")),
            _ => true,
        };
        match glued(length) {
            Some(next) if next.is_number() || next.is("'") => length += 1,
            Some(next) if next.is("_") && glued(length + 1).filter(is_piece).is_some() => {
                length += 2
            }
            _ => return length,
        }
    }
}

/// The subscript of the first `p` in `p_kp_j` is one letter.
fn first_letter_apart(word: Word) -> Vec<Word> {
    let (letter, rest) = word.text.split_at(word.text.ceil_char_boundary(1));
    if rest.is_empty() || !word.is_name() {
        return vec![word];
    }
    let piece = |text: &str, gap| Word {
        text: text.to_owned(),
        gap,
        span: word.span.clone(),
    };
    vec![piece(letter, word.gap), piece(rest, Gap::Glued)]
}
