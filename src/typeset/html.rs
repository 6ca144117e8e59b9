//! Writes prose as HTML, and formulas as MathML.

use itertools::Itertools;

use super::math::{Face, Math, Scripts, Sign};
use super::piece::{Piece, Tag};

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
}

pub(super) fn prose(pieces: &[Piece]) -> String {
    let piece = |piece: &Piece| match piece {
        Piece::Start(Tag::Numbers(first)) => format!("<ol start=\"{first}\">"),
        Piece::Start(Tag::Heading) => "<p class=\"heading\">".to_owned(),
        Piece::Start(tag) => format!("<{}>", name_of(*tag)),
        Piece::End(tag) => format!("</{}>", name_of(*tag)),
        Piece::Text(text) => escaped(text),
        Piece::Code(code) | Piece::Unread(code) => format!("<code>{}</code>", escaped(code)),
        Piece::Lines(lines) => format!("<pre>{}</pre>", escaped(lines)),
        Piece::Formula(math) => format!("<math>{}</math>", mathml(math)),
        Piece::Displayed(math) => math.displayed_in_html(),
        Piece::Break => "<br>".to_owned(),
    };
    pieces.iter().map(piece).collect()
}

fn name_of(tag: Tag) -> &'static str {
    match tag {
        Tag::Paragraph | Tag::Heading => "p",
        Tag::Emphasis => "em",
        Tag::Strong => "strong",
        Tag::Quote => "blockquote",
        Tag::Bullets => "ul",
        Tag::Numbers(_) => "ol",
        Tag::Item => "li",
        Tag::Table { .. } => "table",
        Tag::Row => "tr",
        Tag::Cell => "td",
    }
}

impl Math {
    /// It can take the focus, since a wide one scrolls.
    pub(crate) fn displayed_in_html(&self) -> String {
        format!(
            "<span class=\"math\" tabindex=\"0\"><math display=\"block\">{}</math></span>",
            mathml(self)
        )
    }
}

fn token(name: &str, text: &str) -> String {
    format!("<{name}>{}</{name}>", escaped(text).replace(' ', "\u{a0}"))
}

fn mathml(math: &Math) -> String {
    let all = |parts: &[Math]| parts.iter().map(mathml).join("");
    match math {
        Math::Name(name) if name.len() > 1 => {
            format!("<mi class=\"italic\">{}</mi>", escaped(name))
        }
        Math::Name(name) => token("mi", name),
        Math::Number(digits) => token("mn", digits),
        Math::Text(text) => token("mtext", text),
        Math::Function(name) => format!(
            "<mo lspace=\"0.17em\" rspace=\"0.17em\">{}</mo>",
            escaped(name)
        ),
        Math::Symbol(Sign(sign, _)) => token("mi", sign),
        Math::Sign(Sign(sign, _)) if "()[]{}|‖⌊⌋⌈⌉⟨⟩".contains(sign) => {
            fence(sign, false)
        }
        Math::Sign(Sign(sign, _)) => token("mo", sign),
        Math::Row(parts) => format!("<mrow>{}</mrow>", all(parts)),
        Math::Fenced([opening, closing], inside) => format!(
            "<mrow>{}{}{}</mrow>",
            fence(opening.0, inside.is_tall()),
            mathml(inside),
            fence(closing.0, inside.is_tall())
        ),
        Math::Fraction(parts) => format!("<mfrac>{}</mfrac>", all(&parts[..])),
        Math::Root(inside) => format!("<msqrt>{}</msqrt>", mathml(inside)),
        Math::HigherRoot(parts) => format!("<mroot>{}</mroot>", all(&parts[..])),
        Math::Scripts(own) => scripts(own),
        Math::Accented(Sign(sign, _), base) => format!(
            "<mover accent=\"true\">{}{}</mover>",
            mathml(base),
            token("mo", sign)
        ),
        Math::Styled(face, inside) => {
            format!(
                "<mrow class=\"{}\">{}</mrow>",
                class_of(*face),
                mathml(inside)
            )
        }
        Math::Array(alignment, rows) => {
            let cell = |(column, cell): (usize, &Math)| {
                let side = alignment.of_column(column);
                format!("<mtd class=\"{side}\">{}</mtd>", mathml(cell))
            };
            let row = |cells: &Vec<Math>| {
                format!("<mtr>{}</mtr>", cells.iter().enumerate().map(cell).join(""))
            };
            format!("<mtable>{}</mtable>", rows.iter().map(row).join(""))
        }
    }
}

fn fence(sign: &str, grows: bool) -> String {
    match sign {
        "" => String::new(),
        _ => format!("<mo stretchy=\"{grows}\" lspace=\"0\" rspace=\"0\">{sign}</mo>"),
    }
}

fn scripts(scripts: &Scripts) -> String {
    let name = match (&scripts.lower, &scripts.upper, scripts.are_limits) {
        (Some(_), Some(_), true) => "munderover",
        (Some(_), Some(_), false) => "msubsup",
        (Some(_), None, true) => "munder",
        (Some(_), None, false) => "msub",
        (None, _, true) => "mover",
        (None, _, false) => "msup",
    };
    let base = match &scripts.base {
        Math::Sign(Sign(sign, _)) if scripts.are_limits => {
            format!("<mo movablelimits=\"false\">{}</mo>", escaped(sign))
        }
        base => mathml(base),
    };
    let rest = scripts.lower.iter().chain(&scripts.upper).map(mathml);
    format!("<{name}>{base}{}</{name}>", rest.format(""))
}

fn class_of(face: Face) -> &'static str {
    match face {
        Face::Upright => "upright",
        Face::Bold | Face::Blackboard => "upright bold",
        Face::Typewriter => "upright typewriter",
        Face::Calligraphic => "calligraphic",
    }
}
