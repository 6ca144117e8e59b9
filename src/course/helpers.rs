//! The other source files that a program is built and run with.

use super::download::{File, naming};
use super::submission::Submission;
use crate::set::{Language, ProgramSpec};
use crate::text::decode::decode;
use crate::text::size::MIB;

const MAX_FILES: usize = 100;
const MAX_BYTES: u64 = MIB;
const HEADERS: [&str; 6] = ["h", "hpp", "hh", "hxx", "inc", "cjs"];

pub(super) struct Helper<'a> {
    pub(super) file: &'a File,
    /// From the program's folder.
    pub(super) path: String,
    pub(super) text: String,
}

impl File {
    pub(super) fn source_text(&self) -> Option<String> {
        decode(&self.read(MAX_BYTES).ok()?).ok()
    }

    /// Whether a source has its name as a word, as an import would.
    pub(super) fn is_named_in(&self, source: &str) -> bool {
        let (stem, _) = naming::split_extension(&self.name);
        source
            .split(|c: char| !c.is_alphanumeric() && !"_-".contains(c))
            .any(|word| word == stem)
    }

    /// `None` unless it is in the other's folder or below, under plain names.
    fn path_from(&self, other: &Self) -> Option<String> {
        let folder = |file: &Self| file.shown.rfind(['/', '\\']).map_or(0, |slash| slash + 1);
        let below = self.shown[..folder(self)].strip_prefix(&other.shown[..folder(other)])?;
        let path = below.replace('\\', "/") + &self.name;
        let is_plain = |piece: &str| {
            (1..200).contains(&piece.len())
                && !piece.starts_with(['.', '-'])
                && !piece.contains(|c: char| c.is_control() || "\\:".contains(c))
        };
        path.split('/').all(is_plain).then_some(path)
    }
}

impl Submission {
    pub(super) fn helpers(&self, program: &File, spec: &ProgramSpec) -> Vec<Helper<'_>> {
        let is_of = |language: &Language, file: &File| {
            let extension = naming::split_extension(&file.name).1.to_lowercase();
            language.extensions.contains(&extension) || HEADERS.contains(&extension.as_str())
        };
        let language = spec.language_of(&program.name);
        let others = self.files.iter().filter(|file| {
            file.shown != program.shown && language.is_some_and(|language| is_of(language, file))
        });
        let helper = |file| {
            Some(Helper {
                file,
                path: file.path_from(program)?,
                text: file.source_text()?,
            })
        };
        let mut helpers: Vec<Helper<'_>> = others.filter_map(helper).take(MAX_FILES).collect();
        // Of two uploads under one name, the first in this list is written.
        helpers.sort_by_key(|helper| std::cmp::Reverse(helper.file.order));
        helpers
    }
}
