//! The files in a folder or a zip, without litter and without following links out of a submission.

use std::collections::{BTreeMap, HashSet, VecDeque};
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::{fs, io};

use super::archive::{Archive, Source};
use super::naming::{self, Version};
use crate::files;
use crate::text::code_page;
use crate::text::decode::decode;
use crate::text::size::MIB;

/// How far below a submission's own folder its files are looked for.
const MAX_DEPTH: usize = 4;
const MAX_FILES: usize = 2_000;

/// A zip within a zip is read into memory.
const MAX_INNER_ZIP_BYTES: u64 = 64 * MIB;

/// One file of a submission.
#[derive(Debug, Clone)]
pub(in crate::course) struct File {
    /// As the user would open it.
    pub(in crate::course) shown: String,
    /// The name that the student gave it.
    pub(in crate::course) name: String,
    pub(in crate::course) depth: usize,
    /// Whether it is the submission itself, and so the sheet whatever its name.
    pub(in crate::course) is_sheet: bool,
    /// Its place among the student's uploads, if the download shows it.
    pub(in crate::course) order: Option<u64>,
    /// Whether the order is that of whole attempts, each of which replaces the last.
    pub(in crate::course) is_attempt: bool,
    pub(in crate::course) is_late: bool,
    /// Whether staff said whose it is.
    pub(in crate::course) is_assigned: bool,
    place: Place,
}

#[derive(Debug, Clone)]
enum Place {
    Disk(PathBuf),
    Zipped(Arc<Archive>, usize),
    /// It must not be read, for this reason.
    Barred(&'static str),
    /// It is a folder that could not be looked into, for this reason.
    Hidden(String),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(in crate::course) enum Unread {
    /// The student's doing.
    Refused(String),
    Failed(String),
}

impl File {
    fn new(shown: String, name: String, place: Place) -> Self {
        Self {
            shown,
            name,
            depth: 0,
            is_sheet: false,
            order: None,
            is_attempt: false,
            is_late: false,
            is_assigned: false,
            place,
        }
    }

    fn on_disk(path: &Path, place: Place) -> Self {
        Self::new(path.display().to_string(), own_name(path), place)
    }

    /// A file that the user named, so that any link to it is theirs.
    pub(in crate::course) fn named(path: &Path) -> Self {
        Self {
            is_sheet: true,
            ..Self::on_disk(path, Place::Disk(path.to_owned()))
        }
    }

    pub(in crate::course) fn read(&self, limit: u64) -> Result<Vec<u8>, Unread> {
        let read = match &self.place {
            Place::Disk(path) => files::read_file_within(path, limit),
            Place::Zipped(archive, index) => archive.read(*index, limit),
            Place::Barred(reason) => return Err(Unread::Refused((*reason).to_owned())),
            Place::Hidden(reason) => return Err(Unread::Failed(reason.clone())),
        };
        read.map_err(|cause| Unread::Failed(cause.to_string()))?
            .ok_or_else(|| Unread::Refused(format!("it is past the limit of {} MiB", limit / MIB)))
    }

    /// Its text, if it is a small file of text.
    pub(in crate::course) fn text(&self) -> Option<String> {
        decode(&self.read(MIB).ok()?).ok()
    }

    /// Whether it stands for a folder that could not be opened, and so may hold anything.
    pub(in crate::course) fn is_hidden(&self) -> bool {
        matches!(self.place, Place::Hidden(_))
    }

    /// Whether it is a problem set, such as the copy in a student's repository.
    pub(in crate::course) fn holds_a_set(&self) -> bool {
        let opens_a_problem =
            |line: &str| line.starts_with("[[problem]]") || line.starts_with("problem = [");
        self.text()
            .is_some_and(|text| text.lines().any(opens_a_problem))
    }

    /// Whether the download shows that it was handed in before the other.
    pub(in crate::course) fn is_before(&self, other: &Self) -> bool {
        match (self.order, other.order) {
            (Some(own), Some(others)) if own != others => own < others,
            _ if self.is_assigned != other.is_assigned => other.is_assigned,
            _ if self.is_late != other.is_late => other.is_late,
            _ => Version::of(&self.shown).is_before(&Version::of(&other.shown)),
        }
    }

    /// The file as one that was handed in with this zip.
    pub(in crate::course) fn unpacked_from(self, zip: &Self) -> Self {
        Self {
            depth: self.depth + zip.depth + 1,
            order: zip.order,
            is_attempt: zip.is_attempt,
            is_late: zip.is_late,
            is_assigned: zip.is_assigned,
            ..self
        }
    }

    /// The file as a folder, if it is a zip that can be read and leads nowhere else.
    pub(in crate::course) fn unzipped(&self, letters: &HashSet<char>) -> Option<Folder> {
        let name = naming::zip_stem(&self.name)?.to_owned();
        let source: Box<dyn Source> = match &self.place {
            Place::Disk(path) => Box::new(io::BufReader::new(fs::File::open(path).ok()?)),
            _ => Box::new(io::Cursor::new(self.read(MAX_INNER_ZIP_BYTES).ok()?)),
        };
        let (folder, _) = Folder::of_zip(source, &self.shown, letters).ok()?;
        Some(Folder { name, ..folder })
    }
}

fn own_name(path: &Path) -> String {
    path.file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned()
}

pub(in crate::course) struct Folder {
    pub(in crate::course) shown: String,
    pub(in crate::course) name: String,
    contents: Contents,
}

enum Contents {
    Disk(PathBuf),
    Zipped(Vec<Entry>),
}

/// A file of a zip, with the folders that lead to it from the outermost on.
#[derive(Clone)]
struct Entry {
    folders: Vec<String>,
    file: File,
}

pub(in crate::course) enum Item {
    File(File),
    Folder(Folder),
}

impl Item {
    pub(in crate::course) fn name(&self) -> &str {
        match self {
            Self::File(File { name, .. }) | Self::Folder(Folder { name, .. }) => name,
        }
    }

    pub(in crate::course) fn shown(&self) -> &str {
        match self {
            Self::File(File { shown, .. }) | Self::Folder(Folder { shown, .. }) => shown,
        }
    }

    pub(in crate::course) fn is_folder(&self) -> bool {
        matches!(self, Self::Folder(_))
    }

    /// The file, or the files of one student's folder.
    pub(in crate::course) fn files(&self) -> Vec<File> {
        match self {
            Self::File(file) => vec![file.clone()],
            Self::Folder(folder) => folder.files(),
        }
    }
}

/// What editors, archivers and build tools leave behind.
fn is_litter(name: &str) -> bool {
    const NAMES: [&str; 6] = [
        "__MACOSX",
        "Thumbs.db",
        "desktop.ini",
        "__pycache__",
        "node_modules",
        "Icon\r",
    ];
    name.starts_with('.') || name.starts_with("~$") || name.ends_with('~') || NAMES.contains(&name)
}

impl Folder {
    pub(in crate::course) fn on_disk(path: &Path) -> Self {
        Self {
            shown: path.display().to_string(),
            name: own_name(path),
            contents: Contents::Disk(path.to_owned()),
        }
    }

    /// A zip as a folder, and its entries whose paths lead out of it, which are nobody's.
    pub(in crate::course) fn of_zip(
        source: impl io::Read + io::Seek + Send + 'static,
        shown: &str,
        letters: &HashSet<char>,
    ) -> Result<(Self, Vec<String>), String> {
        let (archive, members) = Archive::open(Box::new(source), letters)?;
        let mut entries = Vec::new();
        let mut refused = Vec::new();
        if archive.has_duplicates() {
            refused.push(format!(
                "{shown}: a file that has the same name as a later one"
            ));
        }
        for member in members {
            let path = member.path;
            let names = path.split('/').filter(|name| !["", "."].contains(name));
            let mut folders: Vec<String> = names.map(str::to_owned).collect();
            if path.starts_with('/')
                || path.get(1..3) == Some(":/")
                || folders.iter().any(|name| name == "..")
            {
                refused.push(format!("{shown}: {path}"));
            } else if !folders.iter().any(|name| is_litter(name))
                && let Some(name) = folders.pop()
            {
                let place = if member.is_link {
                    Place::Barred("it is a link")
                } else {
                    Place::Zipped(Arc::clone(&archive), member.index)
                };
                entries.push(Entry {
                    folders,
                    file: File::new(format!("{shown}/{path}"), name, place),
                });
            }
        }
        Ok((
            Self {
                shown: shown.to_owned(),
                name: String::new(),
                contents: Contents::Zipped(entries),
            },
            refused,
        ))
    }

    /// What is directly in it, by name. No link is followed. `letters` are those of the class's
    /// names, which show the code page of names that were unpacked without being converted.
    pub(in crate::course) fn items(&self, letters: &HashSet<char>) -> io::Result<Vec<Item>> {
        self.items_within(None, letters)
    }

    /// The same, but a link to a file within `home` is followed.
    fn items_within(&self, home: Option<&Path>, letters: &HashSet<char>) -> io::Result<Vec<Item>> {
        match &self.contents {
            Contents::Disk(path) => disk_items(path, home, letters),
            Contents::Zipped(entries) => Ok(zipped_items(&self.shown, entries)),
        }
    }

    /// The files of one student's folder, those nearest the top first. If it cannot be opened, that
    /// holds up only this student. What lies past the limits stands as one file that is barred.
    pub(in crate::course) fn files(&self) -> Vec<File> {
        let home = if let Contents::Disk(path) = &self.contents {
            Some(path.as_path())
        } else {
            None
        };
        let list = |folder: &Self| folder.items_within(home, &HashSet::new());
        let mut pending = match list(self) {
            Ok(items) => items
                .into_iter()
                .map(|item| (item, 0))
                .collect::<VecDeque<_>>(),
            Err(cause) => {
                return vec![File {
                    is_sheet: true,
                    ..self.as_file(Place::Hidden(cause.to_string()))
                }];
            }
        };
        let mut files = Vec::new();
        let mut opened = 0;
        while let Some((item, depth)) = pending.pop_front() {
            match item {
                Item::File(file) => files.push(File { depth, ..file }),
                Item::Folder(folder) if folder.name == "target" => {}
                Item::Folder(folder) => {
                    opened += 1;
                    let has_room = depth < MAX_DEPTH && opened + files.len() < MAX_FILES;
                    match has_room.then(|| list(&folder)) {
                        Some(Ok(items)) => {
                            pending.extend(items.into_iter().map(|item| (item, depth + 1)))
                        }
                        _ => files.push(File {
                            depth,
                            ..folder.as_file(Place::Barred("it was not looked into"))
                        }),
                    }
                }
            }
        }
        files
    }

    fn as_file(&self, place: Place) -> File {
        File::new(self.shown.clone(), format!("{}/", self.name), place)
    }
}

fn zipped_items(shown: &str, entries: &[Entry]) -> Vec<Item> {
    let mut files = Vec::new();
    let mut folders: BTreeMap<&String, Vec<Entry>> = BTreeMap::new();
    for Entry {
        folders: path,
        file,
    } in entries
    {
        match path.split_first() {
            Some((outer, inner)) => {
                folders.entry(outer).or_default().push(Entry {
                    folders: inner.to_vec(),
                    file: file.clone(),
                });
            }
            None => files.push(file.clone()),
        }
    }
    files.sort_by(|a, b| a.name.cmp(&b.name));
    let folders = folders.into_iter().map(|(name, entries)| Folder {
        shown: format!("{shown}/{name}"),
        name: name.clone(),
        contents: Contents::Zipped(entries),
    });
    folders
        .map(Item::Folder)
        .chain(files.into_iter().map(Item::File))
        .collect()
}

fn disk_items(
    folder: &Path,
    home: Option<&Path>,
    letters: &HashSet<char>,
) -> io::Result<Vec<Item>> {
    let mut entries: Vec<(OsString, fs::FileType)> = Vec::new();
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        entries.push((entry.file_name(), entry.file_type()?));
    }
    entries.retain(|(name, _)| !is_litter(&name.to_string_lossy()));
    entries.sort_unstable_by(|a, b| a.0.cmp(&b.0));
    let foreign = entries.iter().filter(|(name, _)| name.to_str().is_none());
    let foreign: Vec<&[u8]> = foreign.map(|(name, _)| name.as_encoded_bytes()).collect();
    let encoding = code_page::east_asian(&foreign.join(&b'\n'), |c| letters.contains(&c));
    let item = |(raw, sort): (OsString, fs::FileType)| {
        let path = folder.join(&raw);
        let name = match encoding.filter(|_| raw.to_str().is_none()) {
            Some(encoding) => {
                encoding
                    .decode_without_bom_handling(raw.as_encoded_bytes())
                    .0
            }
            None => raw.to_string_lossy(),
        };
        let shown = folder.join(&*name).display().to_string();
        if sort.is_dir() {
            Item::Folder(Folder {
                shown,
                name: name.into_owned(),
                contents: Contents::Disk(path),
            })
        } else {
            Item::File(File::new(
                shown,
                name.into_owned(),
                place_on_disk(path, sort, home),
            ))
        }
    };
    Ok(entries.into_iter().map(item).collect())
}

fn place_on_disk(path: PathBuf, sort: fs::FileType, home: Option<&Path>) -> Place {
    if sort.is_file() {
        return Place::Disk(path);
    }
    if !sort.is_symlink() {
        return Place::Barred("it is not an ordinary file");
    }
    let home = home.and_then(|home| home.canonicalize().ok());
    let stays_home =
        |target: &PathBuf| target.is_file() && home.is_some_and(|home| target.starts_with(home));
    let target = path.canonicalize().ok().filter(stays_home);
    target.map_or(
        Place::Barred("it is a link that leads out of the submission"),
        Place::Disk,
    )
}
