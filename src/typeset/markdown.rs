//! Reads an instructor's Markdown, with formulas between `$` signs.
//!
//! HTML stays text, and a link becomes its words and its address. So that older plain texts keep
//! their meaning, `2*3*4` has no emphasis, `p[i](j)` is no link and `$5-$6` no formula.

use std::ops::Range;

use pulldown_cmark::{Event, Options, Parser, Tag as Markup};

use super::formula;
use super::piece::{Piece, Tag};

/// LaTeX nests lists no deeper.
const MAX_LISTS: usize = 4;
const MAX_DEPTH: usize = 14;

fn events(source: &str) -> impl Iterator<Item = (Event<'_>, Range<usize>)> {
    let events = Parser::new_ext(source, Options::ENABLE_MATH | Options::ENABLE_TABLES);
    events.into_offset_iter().map(|(event, span)| match event {
        Event::InlineMath(_) if source[span.end..].starts_with(|c: char| c.is_ascii_digit()) => {
            (Event::Text(source[span.clone()].into()), span)
        }
        event => (event, span),
    })
}

/// As it was typed, but with each formula in plain signs.
pub(super) fn plain(source: &str) -> String {
    let mut text = String::new();
    let mut copied = 0;
    for (event, span) in events(source) {
        if let Event::InlineMath(inside) | Event::DisplayMath(inside) = event {
            text += &source[copied..span.start].replace(r"\$", "$");
            let math = formula::read(&inside, false);
            text += &math.map_or_else(|| inside.into_string(), |math| math.in_plain_signs());
            copied = span.end;
        }
    }
    text + &source[copied..].replace(r"\$", "$")
}

/// `None` if it is nested too deeply.
pub(super) fn read(source: &str) -> Option<Vec<Piece>> {
    let mut pieces = Vec::new();
    // What closes each element that is open.
    let mut closers: Vec<Piece> = Vec::new();
    let mut events = events(source).peekable();
    while let Some((event, span)) = events.next() {
        let piece = match event {
            Event::Start(Markup::CodeBlock(_)) => {
                let lines = events.by_ref().map_while(|(event, _)| match event {
                    Event::Text(line) => Some(line.into_string()),
                    _ => None,
                });
                Piece::Lines(lines.collect())
            }
            Event::Start(markup) => {
                let [opener, closer] = ends_of(&markup, source, span);
                closers.push(closer);
                opener
            }
            Event::End(_) => closers.pop()?,
            event => leaf(event, &source[span]),
        };
        let is_list = |closer: &&Piece| {
            matches!(
                closer,
                Piece::End(Tag::Bullets | Tag::Numbers(_) | Tag::Quote)
            )
        };
        if closers.len() > MAX_DEPTH || closers.iter().filter(is_list).count() > MAX_LISTS {
            return None;
        }
        pieces.push(piece);
    }
    Some(pieces)
}

/// What stands before and after an element's content.
fn ends_of(markup: &Markup<'_>, source: &str, span: Range<usize>) -> [Piece; 2] {
    let as_text = |before: &str, after: &str| [before, after].map(|end| Piece::Text(end.into()));
    let is_operand = |c: char| c.is_ascii_alphanumeric() || ")]".contains(c);
    let is_product = source[..span.start].ends_with(is_operand);
    let tag = match markup {
        Markup::Emphasis if is_product => return as_text("*", "*"),
        Markup::Strong if is_product => return as_text("**", "**"),
        Markup::Link { dest_url, .. } | Markup::Image { dest_url, .. } => {
            return match source[span].starts_with('<') {
                true => as_text("", ""),
                false if dest_url.contains("://") => as_text("", &format!(" ({dest_url})")),
                false => as_text("[", &format!("]({dest_url})")),
            };
        }
        Markup::Emphasis => Tag::Emphasis,
        Markup::Strong => Tag::Strong,
        Markup::Heading { .. } => Tag::Heading,
        Markup::BlockQuote(_) => Tag::Quote,
        Markup::List(first) => first.map_or(Tag::Bullets, Tag::Numbers),
        Markup::Item => Tag::Item,
        Markup::Table(columns) => Tag::Table {
            columns: columns.len(),
            is_wide: source[span].lines().any(|line| line.chars().count() > 90),
        },
        Markup::TableHead | Markup::TableRow => Tag::Row,
        Markup::TableCell => Tag::Cell,
        _ => Tag::Paragraph,
    };
    [Piece::Start(tag), Piece::End(tag)]
}

fn leaf(event: Event<'_>, typed: &str) -> Piece {
    let unread = || Piece::Unread(typed.to_owned());
    match event {
        Event::Text(text) => Piece::Text(text.into_string()),
        Event::Code(code) => Piece::Code(code.into_string()),
        Event::InlineMath(inside) => {
            formula::read(&inside, false).map_or_else(unread, Piece::Formula)
        }
        Event::DisplayMath(inside) => {
            formula::read(&inside, true).map_or_else(unread, Piece::Displayed)
        }
        Event::SoftBreak => Piece::Text(" ".to_owned()),
        Event::HardBreak => Piece::Break,
        Event::Rule => Piece::Text(String::new()),
        _ => Piece::Text(typed.to_owned()),
    }
}
