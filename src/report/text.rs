//! Lines of text for a terminal or a log: styles, wrapping, columns and an ASCII fallback.

use std::fmt::{self, Display, Write};

use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

use crate::judge::Verdict;
use crate::text::prose::one_line;
use crate::text::wrap::wrapped;

pub(crate) const BOLD: Style = Style::new().bold();
pub(crate) const DIM: Style = Style::new().dimmed();
pub(crate) const GOOD: Style = AnsiColor::Green.on_default();
pub(crate) const MIDDLING: Style = AnsiColor::Yellow.on_default();
pub(crate) const BAD: Style = AnsiColor::Red.on_default();

/// Text in a style. Whatever it holds, it cannot drive the terminal itself.
pub(crate) fn styled(style: Style, text: impl Display) -> String {
    format!("{style}{}{style:#}", one_line(&text.to_string()))
}

pub(crate) fn style_of(verdict: Verdict) -> Style {
    match verdict {
        Verdict::Correct => GOOD,
        Verdict::Missing => DIM,
        Verdict::Partial
        | Verdict::Suboptimal
        | Verdict::Unreadable
        | Verdict::NotGraded
        | Verdict::Pending => MIDDLING,
        _ => BAD,
    }
}

/// Lines with styles, which the writer strips where they are not wanted.
#[derive(Debug, Default)]
pub(crate) struct Text(String);

impl Text {
    pub(crate) fn line(&mut self, line: impl Display) {
        // Writing to a string cannot fail.
        let _ = write!(self.0, "{line}");
        self.0.truncate(self.0.trim_end_matches(' ').len());
        self.0.push('\n');
    }

    pub(crate) fn gap(&mut self) {
        self.line("");
    }

    /// Each line of a block as it is, after `indent`.
    pub(crate) fn block(&mut self, indent: &str, block: impl Display) {
        block
            .to_string()
            .lines()
            .for_each(|line| self.line(format_args!("{indent}{}", one_line(line))));
    }

    /// Wraps prose: its first line after `opening`, and the others after `indent`.
    pub(crate) fn paragraph(&mut self, opening: &str, indent: &str, prose: &str) {
        self.0 += &wrapped(opening, indent, prose);
    }

    /// Rows of cells that may be styled, lined up on the left.
    pub(crate) fn columns(&mut self, indent: &str, rows: &[Vec<String>]) {
        let mut widths = Vec::new();
        for row in rows {
            widths.resize(widths.len().max(row.len()), 0);
            widths
                .iter_mut()
                .zip(row)
                .for_each(|(width, cell)| *width = visible_width(cell).max(*width));
        }
        for row in rows {
            let cells = row
                .iter()
                .zip(&widths)
                .map(|(cell, width)| padded(cell, width + 2));
            self.line(format_args!("{indent}{}", cells.collect::<String>()));
        }
    }

    pub(crate) fn unstyled(&self) -> String {
        anstream::adapter::strip_str(&self.0).to_string()
    }
}

impl Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

fn visible_width(text: &str) -> usize {
    anstream::adapter::strip_str(text)
        .map(UnicodeWidthStr::width)
        .sum()
}

pub(crate) fn padded(text: &str, width: usize) -> String {
    format!(
        "{text}{:pad$}",
        "",
        pad = width.saturating_sub(visible_width(text))
    )
}

/// The text with dpgrade's own signs spelt in ASCII.
pub(crate) fn in_ascii(text: &str) -> String {
    const SIGNS: [(char, &str); 22] = [
        ('✓', "+"),
        ('✗', "x"),
        ('◐', "~"),
        ('·', "."),
        ('⚑', "!"),
        ('–', "-"),
        ('…', "..."),
        ('×', "x"),
        ('↖', "\\"),
        ('↑', "^"),
        ('←', "<"),
        ('→', "->"),
        ('≤', "<="),
        ('≥', ">="),
        ('≠', "!="),
        ('∞', "inf"),
        ('⁹', "^9"),
        ('¹', "^1"),
        ('²', "2"),
        ('⁸', "8"),
        ('⁶', "^6"),
        ('ε', "e"),
    ];
    let mut plain = String::with_capacity(text.len());
    for c in text.chars() {
        match SIGNS.iter().find(|(sign, _)| !c.is_ascii() && *sign == c) {
            Some((_, spelling)) => plain += spelling,
            None => plain.push(c),
        }
    }
    plain
}

/// Breaks up what a CI runner would take for a command: `::` at a line's start, and `##[` anywhere.
pub(crate) fn inert(text: &str) -> String {
    let line = |line: &str| {
        let is_command = line.contains("::")
            && anstream::adapter::strip_str(line)
                .to_string()
                .trim_start()
                .starts_with("::");
        if is_command {
            line.replacen("::", ": :", 1)
        } else {
            line.to_owned()
        }
    };
    text.split_inclusive('\n')
        .map(line)
        .collect::<String>()
        .replace("##[", "## [")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn other_peoples_text_stays_text() {
        let mut text = Text::default();
        text.block("  ", "::error::x\n\u{1b}[2J ##[group]");
        assert_eq!(
            inert(&text.to_string()),
            "  : :error::x\n  \u{fffd}[2J ## [group]\n"
        );
    }
}
