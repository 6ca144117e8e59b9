//! What one student, or one group, handed in.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::HashSet;
use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::download::{File, Folder, naming};
use super::roster::Member;
use crate::error::{Context, Result};
use crate::marking::Flag;
use crate::set::Student;
use crate::text::file_name::device_restored;

#[derive(Debug, Clone)]
pub(crate) struct Submission {
    /// Whose variant it answers: a student's id, or a group's name.
    pub(crate) student: Student,
    /// Those on the roster who get its mark.
    pub(super) members: Vec<Member>,
    /// The files, folders or uploads that it came as.
    pub(super) origins: Vec<String>,
    pub(super) is_off_roster: bool,
    /// Whether it is known whose it is, although they are off the roster.
    pub(super) is_outsiders: bool,
    /// What matching it showed.
    pub(super) flags: Vec<Flag>,
    pub(super) files: Vec<File>,
}

impl Submission {
    pub(super) fn empty(student: Student) -> Self {
        Self {
            student,
            members: Vec::new(),
            origins: Vec::new(),
            is_off_roster: false,
            is_outsiders: false,
            flags: Vec::new(),
            files: Vec::new(),
        }
    }

    /// One sheet, program, folder or zip, as `check` is given it. The student's id is a guess from
    /// its name.
    pub(crate) fn at(path: &Path) -> Result<Self> {
        // A pipe has no real path, but can be read.
        let whole = path
            .canonicalize()
            .or_else(|_| path.metadata().map(|_| path.to_owned()))
            .cannot("open", path)?;
        let name = match id_in_name(if path.file_name().is_some() {
            path
        } else {
            &whole
        }) {
            name if whole.is_file() && naming::is_answers(&name) => {
                whole.parent().map_or(name, id_in_name)
            }
            name => name,
        };
        let files = if whole.is_dir() {
            Folder::on_disk(path).files()
        } else {
            vec![File::named(path)]
        };
        Ok(Self {
            origins: vec![path.display().to_string()],
            files,
            ..Self::empty(Student::new(&name))
        })
    }

    /// The submission with each zip that the student made replaced by what is in it.
    pub(super) fn opened(&self) -> Cow<'_, Self> {
        const MAX_ZIPS: usize = 8;
        let zips = self
            .files
            .iter()
            .filter(|file| naming::zip_stem(&file.name).is_some());
        let mut opened = Cow::Borrowed(self);
        for zip in zips.sorted_by_key(|zip| Reverse(zip.order)).take(MAX_ZIPS) {
            let Some(folder) = zip.unzipped(&HashSet::new()) else {
                continue;
            };
            let files = &mut opened.to_mut().files;
            files.retain(|file| file.shown != zip.shown);
            files.extend(
                folder
                    .files()
                    .into_iter()
                    .map(|file| file.unpacked_from(zip)),
            );
        }
        opened
    }

    pub(crate) fn is_handed_in(&self) -> bool {
        !self.origins.is_empty()
    }

    /// Whether it matched nobody, and so may be anyone's.
    pub(super) fn is_stray(&self) -> bool {
        self.is_off_roster && !self.is_outsiders
    }

    /// The ids that its marks are reported under.
    pub(crate) fn ids(&self) -> impl Iterator<Item = &Student> {
        let own = self.members.is_empty().then_some(&self.student);
        self.members.iter().map(|member| &member.student).chain(own)
    }

    pub(crate) fn paths(&self) -> Vec<PathBuf> {
        self.files
            .iter()
            .map(|file| file.shown.clone().into())
            .collect()
    }
}

fn id_in_name(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let stem = naming::sheet_stem(&name).or_else(|| naming::zip_stem(&name));
    device_restored(naming::without_brackets(stem.unwrap_or(&name)))
}
