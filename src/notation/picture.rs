//! A table with its headers, ready to be shown as text or on a page.

use std::fmt::{self, Display, Write};

use itertools::Itertools;
use serde::{Deserialize, Serialize};
use unicode_width::UnicodeWidthStr;

use crate::text::prose::one_line;

/// How a cell stands out.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Mark {
    #[default]
    Plain,
    Slip,
    Carried,
    /// On the traceback path.
    Path,
    /// No part of the table, as below a diagonal.
    Unused,
}

impl Mark {
    const SIGNS: [(Self, char); 4] = [
        (Self::Slip, '!'),
        (Self::Carried, '~'),
        (Self::Path, '*'),
        (Self::Unused, '-'),
    ];

    fn sign(self) -> Option<char> {
        Self::SIGNS
            .iter()
            .find(|(mark, _)| *mark == self)
            .map(|&(_, sign)| sign)
    }
}

/// Tab-separated lines, headers included, with a sign after each marked cell. An empty line
/// separates the stages of a stack. One string, because a large class holds tens of thousands.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct Picture(String);

/// One grid of a picture.
#[derive(Debug, Serialize)]
pub(crate) struct Plane<'a> {
    pub(crate) title: Option<&'a str>,
    /// The corner, then each column's header.
    pub(crate) columns: Vec<&'a str>,
    pub(crate) rows: Vec<PlaneRow<'a>>,
}

#[derive(Debug, Serialize)]
pub(crate) struct PlaneRow<'a> {
    pub(crate) header: &'a str,
    pub(crate) cells: Vec<PlaneCell<'a>>,
}

#[derive(Debug, Serialize)]
pub(crate) struct PlaneCell<'a> {
    pub(crate) text: &'a str,
    pub(crate) mark: Mark,
}

impl Picture {
    pub(crate) const LEGEND: &str = "! marks a slip, ~ a cell that carries one on";

    pub(crate) fn start_plane(&mut self, title: Option<String>) {
        if !self.0.is_empty() {
            self.0.push('\n');
        }
        if let Some(title) = title {
            self.start_line(format_args!("{title}:"));
            self.end_line();
        }
    }

    pub(crate) fn start_line(&mut self, header: impl Display) {
        // Writing to a string cannot fail.
        let _ = write!(self.0, "{header}");
    }

    pub(crate) fn push_header(&mut self, header: impl Display) {
        self.start_line(format_args!("\t{header}"));
    }

    pub(crate) fn push_cell(&mut self, write: impl FnOnce(&mut String) -> Mark) {
        self.0.push('\t');
        let mark = write(&mut self.0);
        self.0.extend(mark.sign());
    }

    pub(crate) fn end_line(&mut self) {
        self.0.push('\n');
    }

    /// This blank grid with a text in each of its empty cells, in reading order.
    pub(crate) fn filled(&self, cells: &[String]) -> Self {
        let mut cells = cells
            .iter()
            .map(|cell| one_line(cell).replace('|', " ").trim().to_owned());
        let mut fill = |line: &str| {
            line.split('\t')
                .map(|old| {
                    if old.is_empty() && !line.is_empty() {
                        cells.next().unwrap_or_default()
                    } else {
                        old.to_owned()
                    }
                })
                .join("\t")
        };
        Self(self.0.lines().map(|line| fill(line) + "\n").collect())
    }

    /// What a text holds in this blank grid's empty cells, if it is this very grid.
    pub(crate) fn cells_in(&self, text: &str) -> Option<Vec<String>> {
        let lines = |text| {
            str::lines(text)
                .map(str::trim_start)
                .filter(|line| !line.is_empty())
                .collect_vec()
        };
        let own = lines(&self.0);
        let written = lines(text);
        let mut cells = Vec::new();
        for (own, written) in
            Some(own.iter().zip(&written)).filter(|_| own.len() == written.len())?
        {
            let inner = written
                .trim_end()
                .strip_prefix('|')
                .and_then(|line| line.strip_suffix('|'))
                .unwrap_or(written);
            for pair in own.split('\t').zip_longest(inner.split('|').map(str::trim)) {
                match pair.both()? {
                    ("", cell) => cells.push(cell.to_owned()),
                    (fixed, found) if fixed == found => {}
                    _ => return None,
                }
            }
        }
        Some(cells)
    }

    pub(crate) fn planes(&self) -> Vec<Plane<'_>> {
        self.0.split("\n\n").map(Plane::parse).collect()
    }
}

/// A cell's text with the signs for minus and infinity.
pub(crate) fn in_print(text: &str) -> String {
    let (sign, size) = text
        .strip_prefix('-')
        .map_or(("", text), |size| ("−", size));
    match size {
        "inf" => format!("{sign}∞"),
        _ if size.starts_with(|c: char| c.is_ascii_digit()) => format!("{sign}{size}"),
        _ => text.to_owned(),
    }
}

impl From<String> for Picture {
    fn from(text: String) -> Self {
        Self(text)
    }
}

impl<'a> Plane<'a> {
    fn parse(text: &'a str) -> Self {
        let mut lines = text.lines().peekable();
        let title = lines
            .next_if(|line| !line.contains('\t'))
            .map(|line| line.trim_end_matches(':'));
        let columns = lines.next().unwrap_or_default().split('\t').collect();
        let cell = |text: &'a str| {
            let marked = Mark::SIGNS.iter().find_map(|&(mark, sign)| {
                Some(PlaneCell {
                    text: text.strip_suffix(sign)?,
                    mark,
                })
            });
            marked.unwrap_or(PlaneCell {
                text,
                mark: Mark::Plain,
            })
        };
        let row = |line: &'a str| {
            let mut texts = line.split('\t');
            PlaneRow {
                header: texts.next().unwrap_or_default(),
                cells: texts.map(cell).collect(),
            }
        };
        Self {
            title,
            columns,
            rows: lines.map(row).collect(),
        }
    }
}

/// Columns lined up between bars, which sheets read back with empty cells in their places.
impl Display for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, plane) in self.0.split("\n\n").enumerate() {
            let rows: Vec<Vec<&str>> = plane
                .lines()
                .map(|line| line.split('\t').collect())
                .collect();
            let mut widths = Vec::new();
            for row in rows.iter().filter(|row| row.len() > 1) {
                widths.resize(widths.len().max(row.len()), 1);
                widths
                    .iter_mut()
                    .zip(row)
                    .for_each(|(width, text)| *width = text.width().max(*width));
            }
            if index > 0 {
                f.write_char('\n')?;
            }
            for row in rows {
                if let [title] = row[..] {
                    writeln!(f, "{title}")?;
                    continue;
                }
                for (text, width) in row.into_iter().zip(&widths) {
                    write!(
                        f,
                        "| {:pad$}{text} ",
                        "",
                        pad = width.saturating_sub(text.width())
                    )?;
                }
                f.write_str("|\n")?;
            }
        }
        Ok(())
    }
}
