//! Writes a formula in plain signs, for a sheet or a terminal.

use itertools::Itertools;

use super::math::{Alignment, Math, Scripts, Sign};

impl Math {
    /// With `p_i` as `p[i]`, as the notation of recurrences has it.
    pub(super) fn in_plain_signs(&self) -> String {
        plain(self).split_whitespace().join(" ")
    }
}

fn plain(math: &Math) -> String {
    match math {
        Math::Name(text) | Math::Number(text) | Math::Text(text) => text.clone(),
        Math::Function(name) => format!(" {name} "),
        Math::Symbol(Sign(sign, _)) | Math::Sign(Sign(sign, _)) => sign.replace('−', "-"),
        Math::Row(parts) => row(parts),
        Math::Fenced([Sign("{", _), Sign("", _)], inside) => format!("{{{}}}", plain(inside)),
        Math::Fenced([Sign(opening, _), Sign(closing, _)], inside) => {
            format!("{opening}{}{closing}", inside.in_plain_signs())
        }
        Math::Fraction(parts) => format!("{}/{}", operand(&parts[0]), operand(&parts[1])),
        Math::Root(inside) => format!(" sqrt({})", inside.in_plain_signs()),
        Math::HigherRoot(parts) => format!(" {}^(1/{})", operand(&parts[0]), operand(&parts[1])),
        Math::Scripts(own) => scripts(own),
        Math::Accented(Sign(_, command), base) => {
            format!(
                " {}({})",
                command.trim_start_matches('\\'),
                base.in_plain_signs()
            )
        }
        Math::Styled(_, inside) => plain(inside),
        Math::Array(Alignment::Binomial, rows) => {
            rows.iter().flatten().map(operand).join(" choose ")
        }
        Math::Array(_, rows) => {
            let row = |cells: &Vec<Math>| cells.iter().map(Math::in_plain_signs).join(", ");
            rows.iter().map(row).join("; ")
        }
    }
}

fn row(parts: &[Math]) -> String {
    let mut text = String::new();
    for part in parts {
        let own = match part {
            Math::Fraction(_) if parts.len() > 1 => format!("({})", part.in_plain_signs()),
            _ => plain(part),
        };
        let is_index = text.matches('[').count() > text.matches(']').count();
        let has_operand = text
            .trim_end()
            .ends_with(|c: char| c.is_alphanumeric() || ")]}|⌋⌉∞′!".contains(c));
        let is_sign = matches!(part, Math::Sign(_));
        match own.as_str() {
            "," | "+" | "-" if is_index => text += &own,
            "," | ";" | ":" => text = format!("{}{own} ", text.trim_end()),
            ")" | "]" => text = format!("{}{own}", text.trim_end()),
            "(" if text.trim_end().ends_with(char::is_alphabetic) => {
                text = format!("{}(", text.trim_end())
            }
            _ if is_sign && has_operand && !"([{}|‖⌊⌋⌈⌉⟨⟩".contains(&own) => {
                text += &format!(" {own} ")
            }
            _ => text += &own,
        }
    }
    text
}

/// In brackets, unless it is one name or number.
fn operand(math: &Math) -> String {
    let text = math.in_plain_signs();
    let name = text
        .strip_suffix(']')
        .and_then(|rest| rest.split_once('['))
        .filter(|(_, index)| !index.contains(']'));
    let name = name.map_or(text.as_str(), |(name, _)| name);
    let is_one = name.chars().count() == 1 || name.chars().all(|c| c.is_ascii_digit());
    if is_one { text } else { format!("({text})") }
}

fn scripts(scripts: &Scripts) -> String {
    let index = |lower: &Math| match lower.in_plain_signs() {
        pair if pair.len() == 2 && pair.chars().all(|c| "ijkluv".contains(c)) => {
            format!("[{}]", pair.chars().format(","))
        }
        index if scripts.are_limits => format!("[{index}]"),
        index => format!(
            "[{}]",
            [" + ", " - ", ", "]
                .iter()
                .fold(index, |text, sign| text.replace(sign, sign.trim()))
        ),
    };
    let lower = scripts.lower.as_ref().map(index);
    let upper = scripts
        .upper
        .as_ref()
        .map(|upper| format!("^{}", operand(upper)));
    let gap = if matches!(
        scripts.base,
        Math::Sign(Sign("∑" | "∏", _)) | Math::Function(_)
    ) {
        " "
    } else {
        ""
    };
    let base = plain(&scripts.base);
    format!(
        "{}{}{}{gap}",
        base.trim_end(),
        lower.unwrap_or_default(),
        upper.unwrap_or_default()
    )
}
