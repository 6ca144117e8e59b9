//! Opens a download, and goes down to where the students' work lies.

use super::download::{File, Folder, Item, naming};
use super::matching::{Matcher, Owner};
use super::roster::Roster;
use super::strays::Stray;
use crate::error::{Context, Error, Result};
use crate::set::{Problem, ProblemSet, Student};
use itertools::Itertools;
use std::collections::HashSet;
use std::io::BufReader;
use std::path::Path;

/// Where a class's work is.
#[derive(Clone, Copy)]
pub(crate) struct Handed<'a> {
    /// A folder or a zip.
    pub(crate) path: &'a Path,
    /// The run's own files and its folder of results, which are no submissions even if they lie
    /// among them.
    pub(crate) others: &'a [&'a Path],
}

/// What lies at the top of a class.
pub(super) struct Top<'a> {
    pub(super) items: Vec<Item>,
    /// What lies beside the folder of the class, or could not be listed.
    pub(super) beside: Vec<Stray>,
    others: &'a [&'a Path],
    /// Those of the class's names and ids, beyond ASCII.
    letters: HashSet<char>,
}

impl<'a> Top<'a> {
    pub(super) fn open(
        handed: Handed<'a>,
        set: &ProblemSet,
        roster: Option<&Roster>,
    ) -> Result<Self> {
        let path = handed.path;
        let members = roster.into_iter().flat_map(|roster| &roster.members);
        let texts = members.flat_map(|member| {
            [
                &member.name,
                member.student.as_str(),
                member.holder().as_str(),
            ]
        });
        let letters = texts
            .flat_map(str::chars)
            .filter(|c| !c.is_ascii())
            .collect();
        let (root, unmatched) = if path.is_dir() {
            (Folder::on_disk(path), Vec::new())
        } else {
            let file = std::fs::File::open(path).cannot("open", path)?;
            let shown = path.display().to_string();
            let hint = if naming::sheet_stem(&shown).is_some() {
                "; `dpgrade check` marks a single sheet"
            } else {
                ""
            };
            Folder::of_zip(BufReader::new(file), &shown, &letters)
                .map_err(|cause| Error::at(path, cause + hint))?
        };
        let unlisted = |shown: String| Stray {
            name: shown
                .rsplit(['/', '\\'])
                .next()
                .unwrap_or_default()
                .to_owned(),
            shown,
            files: Vec::new(),
        };
        let mut top = Self {
            items: Vec::new(),
            beside: unmatched.into_iter().map(unlisted).collect(),
            others: handed.others,
            letters,
        };
        top.items = top.without_others(root.items(&top.letters).cannot("open", path)?, set);
        Ok(top)
    }

    fn without_others(&self, mut items: Vec<Item>, set: &ProblemSet) -> Vec<Item> {
        let others = self
            .others
            .iter()
            .filter_map(|path| path.canonicalize().ok())
            .collect_vec();
        items.retain(|item| {
            let is_it = |other: &std::path::PathBuf| {
                other.ends_with(item.name())
                    && Path::new(item.shown())
                        .canonicalize()
                        .is_ok_and(|path| path == *other)
            };
            let is_the_set = match item {
                Item::File(file) => {
                    set.file_name.as_ref() == Some(&file.name) && file.holds_a_set()
                }
                _ => false,
            };
            !is_the_set && !others.iter().any(is_it)
        });
        items
    }

    /// Goes down into any folder or zip that only wraps the class.
    pub(super) fn unwrap(&mut self, matcher: &Matcher<'_>, set: &ProblemSet) {
        const MAX_WRAPPERS: usize = 4;
        for _ in 0..MAX_WRAPPERS {
            let Some((wrapper, inner)) = self.wrapper(matcher, set) else {
                return;
            };
            let beside = self.items.iter().filter(|item| item.shown() != wrapper);
            self.beside
                .extend(beside.map(|item| stray_of(item, item.files())));
            self.items = self.without_others(inner, set);
        }
    }

    /// The lone folder or zip that holds a class, and is not the one student who has handed in,
    /// with what is in it.
    fn wrapper(&self, matcher: &Matcher<'_>, set: &ProblemSet) -> Option<(String, Vec<Item>)> {
        const MAX_BESIDE: usize = 50;
        let claims = matcher.claims(Some(&self.items).filter(|items| items.len() <= MAX_BESIDE)?);
        let only = claims
            .iter()
            .filter(|claim| claim.owner != Owner::Nobody)
            .exactly_one()
            .ok()?;
        if only.owner != Owner::Stranger || only.upload.is_some() {
            return None;
        }
        let inner = match only.item {
            Item::Folder(folder) => folder.items(&self.letters),
            Item::File(file) => file.unzipped(&self.letters)?.items(&self.letters),
        };
        let inner = inner.ok().filter(|inner| !inner.is_empty())?;
        let is_own_work = |item: &Item| {
            let stem = item.name().split('.').next().unwrap_or_default();
            let is_program = set
                .problems
                .iter()
                .filter_map(Problem::program)
                .any(|spec| spec.language_of(item.name()).is_some());
            let is_its_own = inner.len() == 1 && (only.id == Student::new(stem) || stem == set.id);
            !item.is_folder()
                && !matcher.is_upload(item)
                && (naming::is_answers(stem) || is_program || is_its_own)
        };
        let is_one_students = inner.iter().any(is_own_work);
        (!is_one_students).then(|| (only.item.shown().to_owned(), inner))
    }
}

pub(super) fn stray_of(item: &Item, files: Vec<File>) -> Stray {
    Stray {
        name: item.name().to_owned(),
        shown: item.shown().to_owned(),
        files,
    }
}
