//! Writes prose and formulas as LaTeX, for a document that defines `\fit`, `\displayed`, `\keep`
//! and `\han`.

use itertools::Itertools;

use super::escape::latex_text;
use super::math::{Alignment, Face, Math, Scripts, Sign};
use super::piece::{Piece, Tag};

pub(super) fn prose(pieces: &[Piece]) -> String {
    let mut text = String::new();
    let mut numbers = Vec::new();
    let mut previous = None;
    for piece in pieces {
        text += &match piece {
            Piece::Start(Tag::Cell) if matches!(previous, Some(&Piece::End(Tag::Cell))) => {
                " & ".to_owned()
            }
            Piece::Start(tag) => start(*tag, &mut numbers),
            Piece::End(tag) => end(*tag, &mut numbers).to_owned(),
            Piece::Text(text) => latex_text(text),
            Piece::Code(code) | Piece::Unread(code) => {
                format!(r"\texttt{{{}}}", latex_text(code))
            }
            Piece::Lines(lines) => verbatim(lines),
            Piece::Formula(math) => format!(r"\({}\)", math.in_latex()),
            Piece::Displayed(math) => format!(r"\displayed{{{}}}", math.in_latex()),
            Piece::Break => "\\leavevmode\\newline\n".to_owned(),
        };
        previous = Some(piece);
    }
    text
}

/// `numbers` has the next one of each list that is open, if it counts.
fn start(tag: Tag, numbers: &mut Vec<Option<u64>>) -> String {
    let text = match tag {
        Tag::Paragraph | Tag::Row | Tag::Cell => "",
        Tag::Heading | Tag::Strong => r"{\bfseries ",
        Tag::Emphasis => r"{\em ",
        Tag::Quote => "\\begin{quote}\\leavevmode\n",
        Tag::Bullets | Tag::Numbers(_) => {
            numbers.push(if let Tag::Numbers(first) = tag {
                Some(first)
            } else {
                None
            });
            "\\begin{itemize}\\itemsep=0pt\\parskip=0.2em\n"
        }
        Tag::Item if let Some(Some(number)) = numbers.last_mut() => {
            *number += 1;
            return format!("\n\\item[{}.] ", *number - 1);
        }
        Tag::Item => "\n\\item\\relax ",
        Tag::Table { columns, is_wide } => {
            let column = match is_wide {
                true => format!(r"p{{\dimexpr\linewidth/{columns}-2\tabcolsep-1pt\relax}}"),
                false => "c".to_owned(),
            };
            return format!("\\fit{{\\begin{{tabular}}{{|*{{{columns}}}{{{column}|}}}}\\hline\n");
        }
    };
    text.to_owned()
}

fn end(tag: Tag, numbers: &mut Vec<Option<u64>>) -> &'static str {
    match tag {
        Tag::Paragraph => "\\par\\keep\n",
        Tag::Heading => "}\\par\\keep\n",
        Tag::Emphasis | Tag::Strong => "}",
        Tag::Quote => "\\end{quote}\n",
        Tag::Bullets | Tag::Numbers(_) => {
            numbers.pop();
            "\n\\end{itemize}\n"
        }
        Tag::Item | Tag::Cell => "",
        Tag::Table { .. } => "\\end{tabular}}\\par\\keep\n",
        Tag::Row => "\\\\\\hline\n",
    }
}

fn verbatim(lines: &str) -> String {
    let line = |line: &str| {
        let mut words = line.split(' ').map(latex_text);
        format!("\\mbox{{}}{}\\par\\keep\n", words.join(r"\ "))
    };
    format!(
        "\\par{{\\ttfamily\\small\\raggedright\\leftskip=1.5em\\parskip=0pt\\smallskip\n{}}}\n",
        lines.lines().map(line).format("")
    )
}

impl Math {
    /// What goes between `$` signs.
    pub(crate) fn in_latex(&self) -> String {
        latex(self).trim().to_owned()
    }
}

fn latex(math: &Math) -> String {
    match math {
        Math::Name(name) if name.len() == 1 && name != "_" => name.clone(),
        Math::Name(name) => format!(r"\textit{{{}}}", latex_text(name)),
        Math::Number(digits) => latex_text(digits),
        Math::Text(text) => format!(r"\text{{{}}}", latex_text(text)),
        Math::Function(name) => format!(r"\mathop{{\text{{{}}}}}\nolimits ", latex_text(name)),
        Math::Sign(Sign(_, command)) | Math::Symbol(Sign(_, command)) => spaced(command),
        Math::Row(parts) => parts.iter().map(latex).collect(),
        Math::Fenced([Sign("{", _), Sign("", _)], inside)
            if let Math::Array(Alignment::Left, cases) = &**inside
                && cases.iter().all(|cells| cells.len() <= 2) =>
        {
            format!("\\begin{{cases}}\n{}\n\\end{{cases}}", rows(cases))
        }
        Math::Fenced([Sign(_, opening), Sign(_, closing)], inside) => {
            let grows = inside.is_tall() || [opening, closing].contains(&&".");
            let [left, right] = if grows {
                [r"\left", r"\right"]
            } else {
                [""; 2]
            };
            let [opening, closing] = [opening, closing].map(|fence| spaced(fence));
            format!("{left}{opening}{}{right}{closing}", latex(inside))
        }
        Math::Fraction(parts) => format!(r"\frac{{{}}}{{{}}}", latex(&parts[0]), latex(&parts[1])),
        Math::Root(inside) => format!(r"\sqrt{{{}}}", latex(inside)),
        Math::HigherRoot(parts) => {
            format!(r"\sqrt[{{{}}}]{{{}}}", latex(&parts[1]), latex(&parts[0]))
        }
        Math::Scripts(own) => scripts(own),
        Math::Accented(Sign(_, command), base) => format!("{command}{{{}}}", latex(base)),
        Math::Styled(face, inside) => styled(*face, &latex(inside)),
        Math::Array(alignment, cells) => {
            let width = cells.iter().map(Vec::len).max().unwrap_or(0).max(1);
            let columns: String = (0..width)
                .map(|column| alignment.of_column(column))
                .collect();
            format!(
                "\\begin{{array}}{{@{{}}{columns}@{{}}}}\n{}\n\\end{{array}}",
                rows(cells)
            )
        }
    }
}

fn rows(rows: &[Vec<Math>]) -> String {
    let row = |cells: &Vec<Math>| match cells.iter().map(latex).join(" & ") {
        // The braces keep it from being an option of `\\`.
        row if row.starts_with('[') => format!("{{}}{row}"),
        row => row,
    };
    rows.iter().map(row).join(" \\\\\n")
}

/// A command's name must not run into a letter.
fn spaced(command: &str) -> String {
    match command.ends_with(char::is_alphabetic) {
        true => format!("{command} "),
        false => command.to_owned(),
    }
}

fn scripts(scripts: &Scripts) -> String {
    let base = latex(&scripts.base);
    let base = match &scripts.base {
        _ if scripts.are_limits => format!(r"\mathop{{{base}}}\limits"),
        Math::Name(_) | Math::Sign(_) | Math::Symbol(_) | Math::Function(_) => base,
        _ => format!("{{{base}}}"),
    };
    let script = |sign: char, script: &Option<Math>| {
        let script = script
            .as_ref()
            .map(|script| format!("{sign}{{{}}}", latex(script)));
        script.unwrap_or_default()
    };
    base + &script('_', &scripts.lower) + &script('^', &scripts.upper)
}

fn styled(face: Face, inside: &str) -> String {
    // These two fonts have only capitals.
    let is_capitals = inside.chars().all(|c| c.is_ascii_uppercase());
    let command = match face {
        Face::Blackboard if is_capitals => r"\mathbb",
        Face::Calligraphic if is_capitals => r"\mathcal",
        Face::Upright | Face::Calligraphic => r"\mathrm",
        Face::Bold | Face::Blackboard => r"\mathbf",
        Face::Typewriter => r"\mathtt",
    };
    format!("{command}{{{inside}}}")
}
