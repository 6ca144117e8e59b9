//! A CSV file as spreadsheets and course systems save it, which can be written back with only some
//! cells changed. A workbook is read as the CSV of its first worksheet.

use std::ops::Range;
use std::path::{Path, PathBuf};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use itertools::Itertools;

use super::read::read;
use super::workbook;
use crate::error::{Error, Result};
use crate::text::code_page::EAST_ASIAN;
use crate::text::decode::{decode, encoding_of};
use crate::text::size::MIB;

const DELIMITERS: &[u8] = b"|,;\t";

pub(crate) struct Spreadsheet {
    path: PathBuf,
    /// Exactly as it was saved, line ends and any byte-order mark included.
    text: String,
    encoding: &'static Encoding,
    delimiter: u8,
    /// Those that are not empty.
    pub(crate) rows: Vec<Row>,
}

pub(crate) struct Row {
    /// Where it starts in the file, from 1.
    pub(crate) line: usize,
    span: Range<usize>,
    cells: Vec<String>,
}

impl Row {
    pub(crate) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub(crate) fn cells(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(String::as_str)
    }

    /// The column with this text, in any letter case.
    pub(crate) fn position(&self, text: &str) -> Option<usize> {
        self.cells()
            .position(|cell| cell.to_lowercase() == text.trim().to_lowercase())
    }
}

impl Spreadsheet {
    pub(crate) const MAX_BYTES: u64 = 64 * MIB;

    pub(crate) fn load(path: &Path) -> Result<Self> {
        Self::parse(path, &read(path, Self::MAX_BYTES)?)
    }

    /// `path` is only for errors.
    pub(crate) fn parse(path: &Path, bytes: &[u8]) -> Result<Self> {
        let (text, encoding) = exact_text(bytes).map_err(|cause| Error::at(path, cause))?;
        let delimiter = delimiter_of(&text);
        Ok(Self {
            path: path.to_owned(),
            rows: rows(&text, delimiter),
            text,
            encoding,
            delimiter,
        })
    }

    /// Parted at the delimiter under which some row is the header. Cells of several lines can mislead
    /// the guess.
    pub(crate) fn headed_by(mut self, is_header: impl Fn(&Row) -> bool) -> Self {
        for &delimiter in DELIMITERS {
            if self.rows.iter().any(&is_header) {
                break;
            }
            (self.delimiter, self.rows) = (delimiter, rows(&self.text, delimiter));
        }
        self
    }

    pub(crate) fn error(&self, message: impl std::fmt::Display) -> Error {
        Error::at(&self.path, message)
    }

    pub(crate) fn error_in(&self, row: &Row, message: impl std::fmt::Display) -> Error {
        self.error(format_args!("line {}: {message}", row.line))
    }

    /// The file with a new text in one column of some rows, which must be in order. Every other
    /// byte stays.
    pub(crate) fn with_column<'a>(
        &self,
        column: usize,
        changes: impl IntoIterator<Item = (&'a Row, String)>,
    ) -> Vec<u8> {
        let delimiter = char::from(self.delimiter);
        let mut text = String::new();
        let mut copied = 0;
        for (row, new) in changes {
            let line = self.text[row.span.clone()].trim_end_matches(['\r', '\n']);
            let mut cells = raw_cells(line, delimiter);
            let new = if new.contains(delimiter) {
                format!("\"{new}\"")
            } else {
                new
            };
            cells.resize(cells.len().max(column + 1), "");
            cells[column] = &new;
            text += &self.text[copied..row.span.start];
            text += &cells.join(&delimiter.to_string());
            copied = row.span.start + line.len();
        }
        text += &self.text[copied..];
        self.encoded(&text)
    }

    /// The file without the rows on the lines `dropped`, and with new rows, each as cells by their
    /// headers. A column that the `header` lacks is put in at `place`. Every other byte stays.
    pub(crate) fn with_rows(
        &self,
        (header, place): (&Row, usize),
        dropped: &[usize],
        added: &[Vec<(&str, String)>],
    ) -> Vec<u8> {
        let delimiter = char::from(self.delimiter).to_string();
        let names = added.iter().flatten().map(|&(name, _)| name);
        let new = names
            .filter(|name| header.position(name).is_none())
            .unique()
            .collect_vec();
        let mut text = String::new();
        let mut copied = 0;
        for row in self.rows.iter().filter(|row| row.line >= header.line) {
            text += &self.text[copied..row.span.start];
            let line = self.text[row.span.clone()].trim_end_matches(['\r', '\n']);
            copied = row.span.start + line.len();
            if dropped.contains(&row.line) {
                let rest = &self.text[copied..];
                copied += ["\r\n", "\n", "\r"]
                    .iter()
                    .find(|end| rest.starts_with(**end))
                    .map_or(0, |end| end.len());
                continue;
            }
            let mut cells = raw_cells(line, char::from(self.delimiter));
            if place < cells.len() {
                let put = new
                    .iter()
                    .map(|&name| if row.line == header.line { name } else { "" });
                cells.splice(place..place, put);
            }
            text += &cells.join(&delimiter);
        }
        text += &self.text[copied..];
        let line_end = if self.text.contains("\r\n") {
            "\r\n"
        } else {
            "\n"
        };
        text += if text.ends_with(['\r', '\n']) {
            ""
        } else {
            line_end
        };
        let mut columns = header.cells().collect_vec();
        columns.splice(place..place, new);
        for row in added {
            let cell = |column: &&str| {
                let found = row
                    .iter()
                    .find(|(name, _)| name.eq_ignore_ascii_case(column));
                found.map(|(_, cell)| quoted(cell)).unwrap_or_default()
            };
            text += &(columns.iter().map(cell).join(&delimiter) + line_end);
        }
        self.encoded(&text)
    }

    /// As the file was; or where that lacks a letter, as UTF-8 with a mark that says so.
    fn encoded(&self, text: &str) -> Vec<u8> {
        match self.encoding {
            encoding if encoding == UTF_16LE => {
                text.encode_utf16().flat_map(u16::to_le_bytes).collect()
            }
            encoding if encoding == UTF_16BE => {
                text.encode_utf16().flat_map(u16::to_be_bytes).collect()
            }
            encoding => match encoding.encode(text) {
                (bytes, _, false) => bytes.into_owned(),
                (_, _, true) => format!("\u{feff}{text}").into_bytes(),
            },
        }
    }
}

fn quoted(cell: &str) -> String {
    match cell.contains(|c| {
        u8::try_from(c).is_ok_and(|c| DELIMITERS.contains(&c) || b"\"\r\n".contains(&c))
    }) {
        true => format!("\"{}\"", cell.replace('"', "\"\"")),
        false => cell.to_owned(),
    }
}

/// Text that encodes to the very same bytes again, with its encoding.
fn exact_text(bytes: &[u8]) -> Result<(String, &'static Encoding), String> {
    if workbook::is_workbook(bytes) {
        return workbook::to_csv(bytes).map(|text| (text, UTF_8));
    }
    decode(bytes).map_err(|cause| cause.replace("as plain text", "as CSV or .xlsx"))?;
    let (encoding, _) = encoding_of(bytes);
    let (text, _) = encoding.decode_without_bom_handling(bytes);
    if EAST_ASIAN.contains(&encoding) && encoding.encode(&text).0 != bytes {
        return Ok((
            WINDOWS_1252
                .decode_without_bom_handling(bytes)
                .0
                .into_owned(),
            WINDOWS_1252,
        ));
    }
    Ok((text.into_owned(), encoding))
}

/// The right delimiter parts most of the rows alike, and a title above them changes little.
fn delimiter_of(text: &str) -> u8 {
    let start = &text[..text.floor_char_boundary(100_000)];
    let support = |delimiter: u8| {
        let sample = rows(start, delimiter);
        let widths = sample
            .iter()
            .map(|row| row.cells.len())
            .filter(|&width| width > 1)
            .counts();
        let (times, width) = widths
            .into_iter()
            .map(|(width, times)| (times, width))
            .max()?;
        (2 * times >= sample.len()).then_some(((times, width), delimiter))
    };
    let best = DELIMITERS
        .iter()
        .copied()
        .filter_map(support)
        .max_by_key(|&(support, _)| support);
    best.map_or(b'\t', |(_, delimiter)| delimiter)
}

fn rows(text: &str, delimiter: u8) -> Vec<Row> {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(text.as_bytes());
    let line_end = if text.contains('\n') { '\n' } else { '\r' };
    let mut record = csv::StringRecord::new();
    let mut rows = Vec::new();
    let mut last = 0..0;
    let mut line = 1;
    while reader.read_record(&mut record).unwrap_or(false) {
        let end = reader.position().byte() as usize;
        let start = end - text[last.end..end].trim_start_matches(['\r', '\n']).len();
        line += text[last.start..start].matches(line_end).count();
        last = start..end;
        let row = Row {
            line,
            span: start..end,
            cells: record.iter().map(plain).collect(),
        };
        // A comment, or Excel's note of the delimiter.
        let is_note = row.cell(0).starts_with("# ") || row.cell(0).starts_with("sep=");
        if !is_note && row.cells().any(|cell| !cell.is_empty()) {
            rows.push(row);
        }
    }
    rows
}

/// A row's cells as they were typed. As for the CSV reader, only a quote that opens a cell quotes.
fn raw_cells(line: &str, delimiter: char) -> Vec<&str> {
    #[derive(Clone, Copy, PartialEq)]
    enum State {
        Start,
        Bare,
        Quoted,
        AfterQuote,
    }
    let mut state = State::Start;
    let ends_cell = |c: char| {
        state = match (state, c) {
            (State::Start | State::AfterQuote, '"') => State::Quoted,
            (State::Quoted, '"') => State::AfterQuote,
            (State::Quoted, _) => State::Quoted,
            _ if c == delimiter => State::Start,
            _ => State::Bare,
        };
        state == State::Start
    };
    line.split(ends_cell).collect()
}

/// A cell without the `="…"` or `'` with which spreadsheets protect leading zeros.
fn plain(cell: &str) -> String {
    let cell = cell.trim_matches(|c: char| {
        c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\x1a' | '\0')
    });
    let formula = cell
        .strip_prefix("=\"")
        .or_else(|| cell.strip_prefix('"'))
        .and_then(|inner| inner.strip_suffix('"'));
    formula
        .or_else(|| {
            cell.strip_prefix('\'')
                .filter(|digits| digits.starts_with(char::is_numeric))
        })
        .unwrap_or(cell)
        .to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_come_and_go_and_the_rest_stays() {
        let text = b"# Week 3\r\nid;why\r\na;caf\xe9; and more\r\nb;old\r\n\r\nc;\"x\ny\"";
        let sheet = Spreadsheet::parse(Path::new("made-up.csv"), text).unwrap();
        let sheet = sheet.headed_by(|row| row.position("why").is_some());
        let with = |why: &str| {
            let row = vec![
                ("id", "d".to_owned()),
                ("new", "1;\"2".to_owned()),
                ("why", why.to_owned()),
            ];
            sheet.with_rows((&sheet.rows[0], 1), &[4], &[row])
        };
        let kept =
            "# Week 3\r\nid;new;why\r\na;;caf\u{e9}; and more\r\n\r\nc;;\"x\ny\"\r\nd;\"1;\"\"2\";";
        assert_eq!(
            with("so"),
            &*WINDOWS_1252.encode(&format!("{kept}so\r\n")).0
        );
        assert_eq!(with("好"), format!("\u{feff}{kept}好\r\n").as_bytes());
    }

    #[test]
    fn a_stray_quote_does_not_move_the_column() {
        let text = "name,note,mark\r\nTam \"T,\"a \"\"b\"\", c\",1\r\n\r\nSefa,5\" disk\r\n";
        let sheet = Spreadsheet::parse(Path::new("made-up.csv"), text.as_bytes()).unwrap();
        let changes = sheet.rows[1..]
            .iter()
            .map(|row| (row, format!("{},5", row.line)));
        assert_eq!(
            String::from_utf8(sheet.with_column(2, changes)).unwrap(),
            text.replace(",1", ",\"2,5\"")
                .replace("disk", "disk,\"4,5\"")
        );
    }
}
