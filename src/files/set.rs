//! Loads a problem set from its file, and its own kinds from theirs.

use std::path::{Path, PathBuf};

use super::read::read_text;
use crate::error::Result;
use crate::kinds;
use crate::kinds::own::{KindFile, OwnKind};
use crate::set::{ProblemSet, is_kind_file};
use crate::text::size::MIB;

const MAX_BYTES: u64 = 32 * MIB;

impl ProblemSet {
    /// Reads a set from a file, and any kinds that it names from the files beside it.
    ///
    /// # Errors
    ///
    /// If a file cannot be read or is not valid. The error shows the line at fault.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        Self::inspected(&Self::text_at(path)?, path, &|_| Ok(()))
    }

    pub(crate) fn text_at(path: &Path) -> Result<String> {
        read_text(path, MAX_BYTES)
    }

    /// `inspect` sees each own kind before anything is made of it.
    pub(crate) fn inspected(
        text: &str,
        path: &Path,
        inspect: &dyn Fn(&OwnKind) -> Result<()>,
    ) -> Result<Self> {
        let load = |name: &str| {
            let file = path.with_file_name(name);
            let is_absent = file.try_exists().is_ok_and(|exists| !exists);
            (!is_absent).then(|| {
                let own = OwnKind::load(name, file)?;
                inspect(&own).map(|()| own)
            })
        };
        Self::read_with(text, path, kinds::all(), Some(&load))
    }

    /// Those that the set at `path` names, even if one of them is broken.
    pub(crate) fn kind_files(path: &Path) -> Vec<PathBuf> {
        let set = Self::text_at(path)
            .ok()
            .and_then(|text| text.parse::<toml::Table>().ok())
            .unwrap_or_default();
        let problems = set
            .get("problem")
            .and_then(toml::Value::as_array)
            .into_iter()
            .flatten();
        let names = problems.filter_map(|problem| problem.get("kind")?.as_str());
        names
            .filter(|name| is_kind_file(name))
            .map(|name| path.with_file_name(name))
            .collect()
    }
}

impl OwnKind {
    /// `name` is what a set calls it.
    pub(crate) fn load(name: &str, path: PathBuf) -> Result<Self> {
        Self::read(KindFile {
            name: name.to_owned(),
            text: read_text(&path, KindFile::MAX_BYTES)?,
            path,
        })
    }
}
