//! The first worksheet of an Excel workbook, as CSV.

use std::collections::BTreeMap;
use std::io::Cursor;

use calamine::{DataRef, Reader, SheetVisible, Xlsx, XlsxError};

use super::read::read_within;
use crate::text::size::MIB;

const MAX_UNPACKED_BYTES: u64 = 128 * MIB;
const MAX_COLUMNS: u32 = 2_000;
const MAX_CELLS: usize = 20_000_000;

pub(crate) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// The cells as UTF-8 with a byte-order mark, a line for each row, or else what is wrong.
pub(super) fn to_csv(bytes: &[u8]) -> Result<String, String> {
    check_unpacked_size(bytes)?;
    let rows = cells(bytes)
        .map_err(|cause| format!("it is not an .xlsx workbook ({cause}); save it as CSV"))?;
    let width = rows
        .values()
        .flat_map(BTreeMap::keys)
        .max()
        .map_or(0, |last| last + 1);
    if width > MAX_COLUMNS || rows.len().saturating_mul(width as usize) > MAX_CELLS {
        return Err("it is past the limit of 2,000 columns or 20,000,000 cells".to_owned());
    }
    let mut writer = csv::Writer::from_writer("\u{feff}".as_bytes().to_vec());
    for row in rows.values() {
        let cells = (0..width).map(|column| row.get(&column).map_or("", String::as_str));
        writer
            .write_record(cells)
            .map_err(|cause| cause.to_string())?;
    }
    let csv = writer.into_inner().map_err(|cause| cause.to_string())?;
    String::from_utf8(csv).map_err(|cause| cause.to_string())
}

/// The reader trusts the sizes that a workbook claims, so the real ones are measured first.
fn check_unpacked_size(bytes: &[u8]) -> Result<(), String> {
    let damaged = |cause: std::io::Error| format!("it is damaged ({cause}); save it again, as CSV");
    let mut zip =
        zip::ZipArchive::new(Cursor::new(bytes)).map_err(|cause| damaged(cause.into()))?;
    let mut room = MAX_UNPACKED_BYTES;
    for index in 0..zip.len() {
        let entry = zip.by_index(index).map_err(|cause| damaged(cause.into()))?;
        let content = read_within(entry, 0, room).map_err(damaged)?;
        room -= content
            .ok_or("it unpacks to more than the limit of 128 MiB")?
            .len() as u64;
    }
    Ok(())
}

/// The filled cells by row and column. They are streamed, since one far cell would make a dense
/// grid enormous.
fn cells(bytes: &[u8]) -> Result<BTreeMap<u32, BTreeMap<u32, String>>, XlsxError> {
    let mut workbook = Xlsx::new(Cursor::new(bytes))?;
    let sheets = workbook.sheets_metadata();
    let first = sheets
        .iter()
        .find(|sheet| sheet.visible == SheetVisible::Visible);
    let name = first.map(|sheet| sheet.name.clone()).unwrap_or_default();
    let mut reader = workbook.worksheet_cells_reader(&name)?;
    let mut rows: BTreeMap<u32, BTreeMap<u32, String>> = BTreeMap::new();
    let mut room = MAX_UNPACKED_BYTES as usize;
    while let Some(cell) = reader.next_cell()? {
        let (row, column) = cell.get_position();
        let text = text_of(cell.get_value());
        // Many cells may share one long string.
        room = room
            .checked_sub(text.len())
            .ok_or(XlsxError::Unexpected("too much text"))?;
        if !text.is_empty() {
            rows.entry(row)
                .or_default()
                .insert(column.min(MAX_COLUMNS), text);
        }
    }
    Ok(rows)
}

fn text_of(value: &DataRef<'_>) -> String {
    /// Excel keeps 15 digits, so a longer id is already spoilt. Written so, the roster refuses it.
    const ROUNDED: f64 = 1e15;
    match value {
        DataRef::Empty => String::new(),
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) if *number >= ROUNDED => format!("{number:E}").replace('E', "E+"),
        DataRef::Float(number) => number.to_string(),
        DataRef::Bool(truth) => truth.to_string(),
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.clone()
        }
        DataRef::DateTime(time) => time.to_string(),
        DataRef::Error(error) => error.to_string(),
    }
}
