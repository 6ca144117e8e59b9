//! Reading files within a limit, and writing them so that nothing is ever half written.

mod read;
mod set;
mod spreadsheet;
mod workbook;
mod write;

pub(crate) use read::{read, read_file_within, read_text, read_within};
pub(crate) use spreadsheet::{Row, Spreadsheet};
pub(crate) use workbook::is_workbook;
pub(crate) use write::{Existing, write, write_with_mode};
