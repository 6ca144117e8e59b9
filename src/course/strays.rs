//! Work that matched nobody, and what staff have said of it.

use super::download::File;
use super::submission::Submission;
use crate::marking::answer_fingerprint;
use crate::set::Student;
use crate::sheet::MAX_SHEET_BYTES;
use crate::text::fingerprint::fingerprint;

/// A row of the overrides file that says whose a file or folder is.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Assignment {
    /// Its name at the top of the download.
    pub(super) file: String,
    pub(super) owner: Option<Student>,
    /// The fingerprint of what it held, if the row gives one.
    pub(super) content: Option<String>,
    pub(super) line: usize,
    /// The error if the owner is not in the class.
    pub(super) refusal: String,
}

/// A file or folder that could be anyone's.
pub(super) struct Stray {
    pub(super) name: String,
    pub(super) shown: String,
    pub(super) files: Vec<File>,
}

impl Stray {
    pub(super) fn fingerprint(&self) -> String {
        fingerprint_of(&self.files)
    }

    /// Another file of the same name may be someone else's, so one that has changed has none.
    pub(super) fn assignment<'a>(&self, all: &'a [Assignment]) -> Option<&'a Assignment> {
        let own = all.iter().find(|assignment| assignment.file == self.name)?;
        own.content
            .as_ref()
            .is_none_or(|content| *content == self.fingerprint())
            .then_some(own)
    }

    pub(super) fn as_submission(&self) -> Submission {
        Submission {
            files: self.files.clone(),
            ..Submission::empty(Student::new(&self.name))
        }
    }
}

pub(super) fn fingerprint_of(files: &[File]) -> String {
    let of_file = |file: &File| fingerprint(&file.read(MAX_SHEET_BYTES).unwrap_or_default());
    answer_fingerprint(&files.iter().map(of_file).collect::<String>())
}
