//! The files under a folder, without litter and without following links out of a submission.

use std::fs;
use std::path::{Path, PathBuf};

use crate::error::{Context, Result};
use crate::files::{self, MIB};
use crate::set::ProblemSet;

/// How far below a submission's own folder its files are looked for.
const MAX_DEPTH: usize = 4;
const MAX_FILES: usize = 2_000;

/// One file of a submission.
#[derive(Debug, Clone)]
pub(super) struct File {
    /// As the user would open it.
    pub(super) shown: String,
    /// The name that the student gave it.
    pub(super) name: String,
    pub(super) depth: usize,
    /// Whether it is the submission itself, and so the sheet whatever its name.
    pub(super) is_sheet: bool,
    pub(super) place: Place,
}

#[derive(Debug, Clone)]
pub(super) enum Place {
    Disk(PathBuf),
    /// It must not be read, for this reason.
    Barred(&'static str),
    /// Looking at it failed, for this reason.
    Hidden(String),
}

pub(super) enum Unread {
    /// The student's doing.
    Refused(String),
    Failed(String),
}

impl File {
    fn on_disk(path: &Path, depth: usize, place: Place) -> Self {
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        Self { shown: path.display().to_string(), name, depth, is_sheet: false, place }
    }

    /// A sheet that the user named, so that any link to it is theirs.
    pub(super) fn named_sheet(path: &Path) -> Self {
        Self { is_sheet: true, ..Self::on_disk(path, 0, Place::Disk(path.to_owned())) }
    }

    pub(super) fn name(&self) -> &str {
        &self.name
    }

    pub(super) fn read(&self, limit: u64) -> Result<Vec<u8>, Unread> {
        let read = match &self.place {
            Place::Disk(path) => {
                files::read_file_within(path, limit).map_err(|cause| Unread::Failed(cause.to_string()))?
            }
            Place::Barred(reason) => return Err(Unread::Refused((*reason).to_owned())),
            Place::Hidden(reason) => return Err(Unread::Failed(reason.clone())),
        };
        read.ok_or_else(|| Unread::Refused(format!("it is past the limit of {} MiB", limit / MIB)))
    }

    /// Whether it is a problem set, such as the copy in a student's repository.
    pub(super) fn holds_a_set(&self, set: &ProblemSet) -> bool {
        let text = self.read(MIB).ok().and_then(|bytes| files::decode(&bytes).ok());
        text.is_some_and(|text| {
            files::fingerprint(text.as_bytes()) == set.fingerprint || text.contains("\n[[problem]]")
        })
    }
}

/// Something at the top of a class's folder.
pub(super) enum Item {
    File(File),
    Folder { name: String, path: PathBuf },
}

/// What editors, archivers and build tools leave behind.
pub(super) fn is_litter(name: &str) -> bool {
    const NAMES: [&str; 6] =
        ["__MACOSX", "Thumbs.db", "desktop.ini", "__pycache__", "node_modules", "Icon\r"];
    name.starts_with('.') || name.starts_with("~$") || name.ends_with('~') || NAMES.contains(&name)
}

/// What is in a folder, by name. A link is followed only to a file within `home`.
pub(super) fn items(folder: &Path, depth: usize, home: Option<&Path>) -> std::io::Result<Vec<Item>> {
    let mut entries = fs::read_dir(folder)?.collect::<Result<Vec<_>, _>>()?;
    entries.sort_by_cached_key(fs::DirEntry::file_name);
    let mut items = Vec::with_capacity(entries.len());
    for entry in entries {
        let (name, path, sort) =
            (entry.file_name().to_string_lossy().into_owned(), entry.path(), entry.file_type()?);
        if is_litter(&name) {
            continue;
        }
        let stays_home = |target: &PathBuf| {
            target.is_file()
                && home.and_then(|home| home.canonicalize().ok()).is_some_and(|home| target.starts_with(home))
        };
        let place = if sort.is_dir() {
            items.push(Item::Folder { name, path });
            continue;
        } else if sort.is_symlink() {
            path.canonicalize()
                .ok()
                .filter(stays_home)
                .map_or(Place::Barred("it is a link that leads out of the submission"), Place::Disk)
        } else if sort.is_file() {
            Place::Disk(path.clone())
        } else {
            Place::Barred("it is not an ordinary file")
        };
        items.push(Item::File(File::on_disk(&path, depth, place)));
    }
    Ok(items)
}

/// The files of one student's folder, those nearest the top first.
pub(super) fn submission_folder(home: &Path) -> Result<Vec<File>> {
    let mut files = Vec::new();
    let mut folders = std::collections::VecDeque::from([(home.to_owned(), 0)]);
    while let Some((folder, depth)) = folders.pop_front().filter(|_| files.len() < MAX_FILES) {
        let listed = items(&folder, depth, Some(home));
        for item in if depth == 0 { listed.cannot("open", home)? } else { listed.unwrap_or_default() } {
            match item {
                Item::File(file) => files.push(file),
                Item::Folder { name, path } if depth < MAX_DEPTH && name != "target" => {
                    folders.push_back((path, depth + 1))
                }
                Item::Folder { .. } => {}
            }
        }
    }
    Ok(files)
}

/// As [`submission_folder`]; a folder that cannot be opened holds up only its own student.
pub(super) fn files_or_failure(home: &Path) -> Vec<File> {
    submission_folder(home).unwrap_or_else(|cause| {
        vec![File { is_sheet: true, ..File::on_disk(home, 0, Place::Hidden(cause.to_string())) }]
    })
}
