//! Changes one answer in a sheet, keeping its comments and whatever an editor has changed
//! meanwhile.

use std::path::PathBuf;

use toml_edit::{DocumentMut, Item, TableLike};

use crate::error::{Context, Error, Result};
use crate::files::{self, Existing};
use crate::form::sheet_text::quoted;
use crate::form::{Place, answer_in, stamp};
use crate::set::ProblemSet;
use crate::sheet::{MAX_SHEET_BYTES, Sheet};
use crate::text::decode::decode;

pub(super) struct SheetFile(pub(super) PathBuf);

impl SheetFile {
    pub(super) fn bytes(&self) -> Result<Vec<u8>> {
        files::read(&self.0, MAX_SHEET_BYTES)
    }

    pub(super) fn text(&self) -> Result<String> {
        files::read_text(&self.0, MAX_SHEET_BYTES)
    }

    /// Replaces an answer, unless it is no more the one whose stamp the page has. Returns the new
    /// stamp.
    pub(super) fn replace(
        &self,
        set: &ProblemSet,
        place: Place<'_>,
        old_stamp: &str,
        new: &str,
    ) -> Result<String> {
        let id = place.0.id.as_str();
        let name = place.0.asks[place.1].name.as_str();
        let before = self.bytes()?;
        let text = decode(&before).map_err(|cause| Error::at(&self.0, cause))?;
        let is_changed = || {
            Error::new(format_args!(
                "{id}.{name} was changed in the file meanwhile. \
                 Copy what you need from this page, then reload it."
            ))
        };
        if stamp(answer_in(&Sheet::read(&text, set), place)) != old_stamp {
            return Err(is_changed());
        }
        let unfit = || {
            Error::at(
                &self.0,
                "this page cannot change it safely. `dpgrade check` shows what to mend in an \
                 editor; then reload.",
            )
        };
        let edited = with_answer(&text, id, name, new).ok_or_else(unfit)?;
        let written = Sheet::read(&edited, set);
        if answer_in(&written, place) != new {
            return Err(unfit());
        }
        let edited = if before.windows(2).any(|pair| pair == b"\r\n") {
            edited.replace('\n', "\r\n")
        } else {
            edited
        };
        // A link stays a link, and an editor's save in the last moments is still noticed.
        let target = self.0.canonicalize().cannot("open", &self.0)?;
        if self.bytes()? != before {
            return Err(is_changed());
        }
        files::write(&target, edited.as_bytes(), Existing::Replace).map(|_| stamp(new))
    }
}

fn with_answer(text: &str, id: &str, name: &str, answer: &str) -> Option<String> {
    fn entry<'a>(table: &'a mut dyn TableLike, name: &str, default: Item) -> &'a mut Item {
        let key = table
            .iter()
            .map(|(key, _)| key)
            .find(|key| key.eq_ignore_ascii_case(name))
            .unwrap_or(name)
            .to_owned();
        table.entry(&key).or_insert(default)
    }
    let mut document: DocumentMut = text.parse().ok()?;
    let problem = entry(document.as_table_mut(), id, toml_edit::table()).as_table_like_mut()?;
    let old = entry(problem, name, toml_edit::value("")).as_value_mut()?;
    let mut new: toml_edit::Value = quoted(answer).parse().ok()?;
    *new.decor_mut() = old.decor().clone();
    *old = new;
    Some(document.to_string())
}
