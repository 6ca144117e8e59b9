//! The sheet as text.

pub(crate) mod sheet_text;
