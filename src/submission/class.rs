//! Decides whose each file of a class is.

use std::collections::BTreeMap;
use std::path::Path;

use super::listing::{self, File, Item};
use super::{Roster, Submission};
use crate::error::{Context, Result};
use crate::set::Student;

/// Everyone's submissions, sorted by student.
pub(crate) struct Class {
    pub(crate) submissions: Vec<Submission>,
    /// Files that are nobody's.
    pub(crate) unmatched: Vec<String>,
}

impl Class {
    pub(crate) fn find(path: &Path, roster: Option<&Roster>) -> Result<Self> {
        let enrolled = roster.into_iter().flat_map(Roster::students);
        let blank = |student: &Student, is_off_roster| Submission {
            student: student.clone(),
            origins: Vec::new(),
            is_off_roster,
            files: Vec::new(),
        };
        let mut by_key: BTreeMap<String, Submission> =
            enrolled.map(|student| (student.key().to_owned(), blank(student, false))).collect();
        let mut unmatched = Vec::new();
        for item in listing::items(path, 0, None).cannot("open", path)? {
            let (student, origin, files) = match item {
                Item::Folder { name, path } => {
                    (Student::new(&name), path.display().to_string(), listing::files_or_failure(&path))
                }
                Item::File(file) if stem(&file.name) != file.name => (
                    Student::new(stem(&file.name)),
                    file.shown.clone(),
                    vec![File { is_sheet: true, ..file }],
                ),
                Item::File(file) => {
                    unmatched.push(file.shown);
                    continue;
                }
            };
            let submission =
                by_key.entry(student.key().to_owned()).or_insert_with(|| blank(&student, roster.is_some()));
            submission.origins.push(origin);
            submission.files.extend(files);
        }
        let mut submissions: Vec<Submission> = by_key.into_values().collect();
        submissions.sort_by(|a, b| a.student.as_str().cmp(b.student.as_str()));
        Ok(Self { submissions, unmatched })
    }
}

/// A sheet's name without `.toml`, and without a `.txt` that an editor added.
pub(super) fn stem(name: &str) -> &str {
    let without = |name, ending: &str| {
        let (start, end) = str::split_at_checked(name, name.len().checked_sub(ending.len())?)?;
        end.eq_ignore_ascii_case(ending).then_some(start)
    };
    [".toml.txt", ".toml.toml", ".toml"].into_iter().find_map(|ending| without(name, ending)).unwrap_or(name)
}

/// A name without what downloads add to a repeated one: `code (1)`, `code-2`.
pub(super) fn without_copy_number(stem: &str) -> &str {
    let bracketed = stem.strip_suffix(')').and_then(|stem| stem.rsplit_once('('));
    let is_number =
        |text: &str| (1..=2).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit());
    bracketed
        .or_else(|| stem.rsplit_once('-'))
        .filter(|(_, number)| is_number(number))
        .map_or(stem, |(name, _)| name.trim_end())
}
