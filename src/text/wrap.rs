//! Breaks prose into lines.

use unicode_width::UnicodeWidthStr;

use super::prose::one_line;

pub(crate) const WIDTH: usize = 100;

/// Its first line comes after `opening`, and the others after `indent`.
pub(crate) fn wrapped(opening: &str, indent: &str, prose: &str) -> String {
    let mut lines = Vec::new();
    for source in prose.lines().chain(prose.is_empty().then_some("")) {
        let mut line = String::new();
        for word in one_line(source).split_inclusive(' ') {
            if !line.is_empty() && indent.len() + line.width() + word.trim_end().width() > WIDTH {
                lines.push(std::mem::take(&mut line));
            }
            line += word;
        }
        lines.push(line);
    }
    let prefixes = [opening].into_iter().chain(std::iter::repeat(indent));
    let whole = |(prefix, line): (&str, String)| {
        [prefix, &line].concat().trim_end_matches(' ').to_owned() + "\n"
    };
    prefixes.zip(lines).map(whole).collect()
}
