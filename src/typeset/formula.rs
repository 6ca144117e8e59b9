//! Reads a formula that an instructor wrote in LaTeX.

use std::iter::Peekable;

use pulldown_latex::event::{
    Content, EnvironmentFlow, Event, Font, Grouping, ScriptPosition, ScriptType, StateChange,
    Visual,
};
use pulldown_latex::{Parser, Storage};

use super::math::{Alignment, Face, Math, NO_FENCE, Scripts};
use super::signs;

const MAX_BYTES: usize = 2_000;
const MAX_DEPTH: usize = 24;

/// Macros are not offered, and the parser does not survive every definition, number or
/// comment.
const REFUSED: &str =
    "def edef gdef xdef let futurelet newcommand renewcommand providecommand char";

struct Reader<'a> {
    events: Peekable<std::vec::IntoIter<Event<'a>>>,
    depth: usize,
    is_displayed: bool,
}

/// `None` if some of it is not understood.
pub(super) fn read(source: &str, is_displayed: bool) -> Option<Math> {
    if source.len() > MAX_BYTES || is_refused(source) {
        return None;
    }
    let storage = Storage::new();
    let events: Result<Vec<_>, _> = Parser::new(source, &storage).collect();
    let mut reader = Reader {
        events: events.ok()?.into_iter().peekable(),
        depth: 0,
        is_displayed,
    };
    let row = reader.row()?;
    reader.events.next().is_none().then_some(row)
}

fn is_refused(source: &str) -> bool {
    let command = |after: &str| {
        let name = after.split(|c: char| !c.is_ascii_alphabetic()).next();
        name.is_some_and(|name| REFUSED.split(' ').any(|refused| name == refused))
    };
    let unescaped = source.replace(r"\\", "").replace(r"\%", "");
    source.split('\\').skip(1).any(command)
        || unescaped.contains('%')
        || source.contains("alignat")
        || source.contains("alignedat")
        || unescaped.ends_with('\\')
}

impl Reader<'_> {
    /// Up to the end of a cell or a group.
    fn row(&mut self) -> Option<Math> {
        let mut parts = Vec::new();
        while !matches!(
            self.events.peek(),
            None | Some(Event::End | Event::EnvironmentFlow(_))
        ) {
            parts.push(self.element()?);
        }
        Some(Math::Row(parts))
    }

    fn element(&mut self) -> Option<Math> {
        self.depth += 1;
        let element = match self.events.next().filter(|_| self.depth <= MAX_DEPTH)? {
            Event::Content(own) => content(own),
            Event::Begin(grouping) => self.group(&grouping)?,
            Event::Visual(visual) => self.visual(visual)?,
            Event::Script { ty, position } => self.scripts(ty, position)?,
            Event::Space { width, .. } => space(width.map_or(0.0, |width| width.value)),
            Event::StateChange(StateChange::Font(Some(font))) if let Some(face) = face(font) => {
                Math::Styled(face, self.row()?.into())
            }
            Event::StateChange(_) => Math::Row(Vec::new()),
            Event::End | Event::EnvironmentFlow(_) => return None,
        };
        self.depth -= 1;
        Some(element)
    }

    fn group(&mut self, grouping: &Grouping) -> Option<Math> {
        let fence = |sign: Option<char>| sign.map_or(Some(NO_FENCE), signs::bracket);
        let group = match grouping {
            Grouping::Normal => self.row()?,
            Grouping::LeftRight(left, right) => {
                Math::Fenced([fence(*left)?, fence(*right)?], self.row()?.into())
            }
            Grouping::Cases { left: true } => Math::cases(self.cells()?),
            Grouping::Array(_) => Math::Array(Alignment::Left, self.cells()?),
            Grouping::Align { .. } | Grouping::Aligned | Grouping::Split => {
                Math::Array(Alignment::Equations, self.cells()?)
            }
            _ => Math::Array(Alignment::Centre, self.cells()?),
        };
        self.events.next_if_eq(&Event::End).map(|_| group)
    }

    fn cells(&mut self) -> Option<Vec<Vec<Math>>> {
        let mut rows = Vec::new();
        let mut cells = vec![self.row()?];
        let is_flow = |event: &Event<'_>| matches!(event, Event::EnvironmentFlow(_));
        while let Some(Event::EnvironmentFlow(flow)) = self.events.next_if(is_flow) {
            match flow {
                EnvironmentFlow::Alignment => {}
                EnvironmentFlow::NewLine { .. } => rows.push(std::mem::take(&mut cells)),
                EnvironmentFlow::StartLines { .. } => cells.clear(),
            }
            cells.push(self.row()?);
        }
        let is_empty = matches!(&cells[..], [Math::Row(only)] if only.is_empty());
        rows.extend((!is_empty).then_some(cells));
        Some(rows)
    }

    fn visual(&mut self, visual: Visual) -> Option<Math> {
        let first = self.element()?;
        Some(match visual {
            Visual::SquareRoot => Math::Root(first.into()),
            Visual::Fraction(Some(rule)) if rule.value == 0.0 => Math::Array(
                Alignment::Binomial,
                vec![vec![first], vec![self.element()?]],
            ),
            Visual::Fraction(_) => Math::Fraction(Box::new([first, self.element()?])),
            Visual::Negation => match first {
                Math::Sign(sign) if sign.0 == "=" => signs::character('≠'),
                Math::Sign(sign) if sign.0 == "∈" => signs::character('∉'),
                _ => return None,
            },
            Visual::Root => Math::HigherRoot(Box::new([first, self.element()?])),
        })
    }

    fn scripts(&mut self, which: ScriptType, position: ScriptPosition) -> Option<Math> {
        let base = self.element()?;
        if (which, position) == (ScriptType::Superscript, ScriptPosition::AboveBelow)
            && let Some(Event::Content(Content::Ordinary { content, .. })) = self.events.peek()
            && let Some(accent) = signs::accent(*content)
        {
            self.events.next();
            return Some(Math::Accented(accent, base.into()));
        }
        let mut unless = |absent| match which == absent {
            true => Some(None),
            false => self.element().map(Some),
        };
        let lower = unless(ScriptType::Superscript)?;
        let upper = unless(ScriptType::Subscript)?;
        let are_limits = position == ScriptPosition::AboveBelow
            || (position == ScriptPosition::Movable && self.is_displayed);
        Some(Math::Scripts(Box::new(Scripts {
            base,
            lower,
            upper,
            are_limits,
        })))
    }
}

fn content(content: Content<'_>) -> Math {
    match content {
        Content::Text(text) => Math::Text(unescaped(text)),
        Content::Number(digits) => Math::Number(digits.to_owned()),
        Content::Function(name) => Math::Function(unescaped(name)),
        Content::Ordinary { content, .. }
        | Content::LargeOp { content, .. }
        | Content::BinaryOp { content, .. }
        | Content::Delimiter { content, .. }
        | Content::Punctuation(content) => signs::character(content),
        Content::Relation { content, .. } => {
            let mut buffer = [0; 8];
            let text = String::from_utf8_lossy(content.encode_utf8_to_buf(&mut buffer));
            let is_sign = |c: &char| !('\u{fe00}'..='\u{fe0f}').contains(c);
            let mut parts: Vec<Math> = text.chars().filter(is_sign).map(signs::character).collect();
            match parts.len() {
                1 => parts.remove(0),
                _ => Math::Row(parts),
            }
        }
    }
}

/// The parser hands over the argument of `\text` as it was typed.
fn unescaped(text: &str) -> String {
    let plain = text.replace("&nbsp;", " ").replace('~', " ");
    " %&#_{}$".chars().fold(plain, |text, sign| {
        text.replace(&format!("\\{sign}"), &sign.to_string())
    })
}

/// A thin one is left out, since the signs bring their own.
fn space(width: f32) -> Math {
    match width {
        0.9.. => Math::Text("   ".to_owned()),
        0.2.. => Math::Text(" ".to_owned()),
        _ => Math::Row(Vec::new()),
    }
}

fn face(font: Font) -> Option<Face> {
    match font {
        Font::UpRight | Font::SansSerif => Some(Face::Upright),
        Font::Bold | Font::BoldSymbol | Font::BoldItalic => Some(Face::Bold),
        Font::Monospace => Some(Face::Typewriter),
        Font::DoubleStruck => Some(Face::Blackboard),
        Font::Script => Some(Face::Calligraphic),
        _ => None,
    }
}
