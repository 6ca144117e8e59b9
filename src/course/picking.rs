//! Picks the sheet and each program from a submission's files.
//!
//! A sheet is a file that answers the set's problems, whatever its name. Of several, the latest
//! counts where the download shows an order, and otherwise the one with the proper name. With
//! neither, staff must choose.

use itertools::Itertools;

use super::download::{File, Unread, naming};
use super::submission::Submission;
use crate::marking::{Found, answers_something};
use crate::set::{Problem, ProblemSet, ProgramSpec, Student};
use crate::sheet::{MAX_SHEET_BYTES, Sheet};
use crate::text::code_page::EAST_ASIAN;
use crate::text::decode::{decode, encoding_of};
use crate::text::prose::some_of;
use crate::text::size::MIB;

const MAX_SOURCE_BYTES: u64 = MIB;

/// Further files of one submission are not opened, and are flagged as unused.
const MAX_CANDIDATES: usize = 200;

/// Code may well say `cost = 5`, and a page of online text has tags among its answers.
const NEVER_SHEETS: &[&str] = &[
    "c", "cc", "cpp", "cxx", "h", "java", "js", "mjs", "py", "rs", "ipynb", "html", "htm",
];

pub(super) struct Picked<'a> {
    pub(super) found: Found,
    pub(super) file: Option<&'a File>,
    /// Every file that could have been meant.
    pub(super) candidates: Vec<&'a File>,
    /// What the student and staff should know of the choice.
    pub(super) notes: Vec<String>,
    /// Why the mark may be that of the wrong file.
    pub(super) doubt: Option<String>,
}

/// How much of a sheet a file is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Standing {
    /// It is named as one, but nothing in it belongs to this set.
    Unrelated,
    /// It is named as one, but is not text or is too large.
    Unusable,
    /// It is this set's with no answer filled in, or another set's with the same problems.
    Unanswered,
    Answered,
    /// Reading it failed, so it may be anything.
    Unknown,
}

impl Submission {
    /// Whom the sheet says that it is for.
    pub(crate) fn named_on_sheet(&self, set: &ProblemSet) -> Option<Student> {
        let Found::Text { text, .. } = self.sheet_text(set) else {
            return None;
        };
        Sheet::read(&text, set).student.as_deref().map(Student::new)
    }

    pub(crate) fn sheet_text(&self, set: &ProblemSet) -> Found {
        self.opened().sheet(set).found
    }

    pub(super) fn sheet(&self, set: &ProblemSet) -> Picked<'_> {
        if let [only] = &self.files[..]
            && self.is_named_as_sheet(only, set)
        {
            return Picked::new(Ok(only), vec![only], MAX_SHEET_BYTES);
        }
        let likeliest = self
            .files
            .iter()
            .sorted_by_key(|file| (!has_proper_name(file), file.depth));
        let rated = likeliest
            .take(MAX_CANDIDATES)
            .filter_map(|file| Some((file, self.standing(file, set)?)));
        let rated = rated.collect_vec();
        let best = rated.iter().max_set_by_key(|&&(_, standing)| standing);
        let best = best.into_iter().map(|&(file, _)| file).collect_vec();
        if best.is_empty() {
            return Picked::nothing();
        }
        let chosen = choose(&best, MAX_SHEET_BYTES, has_proper_name);
        let mut picked = Picked::new(
            chosen,
            rated.iter().map(|&(file, _)| file).collect(),
            MAX_SHEET_BYTES,
        );
        if let Some(chosen) = picked.file {
            let could_replace_it = |&&(other, standing): &&(&File, Standing)| {
                standing == Standing::Unusable
                    && other.shown != chosen.shown
                    && !other.is_before(chosen)
            };
            let rival = rated.iter().find(could_replace_it);
            picked.doubt = rival.map(|(rival, _)| {
                format!(
                    "{} cannot be read, and may be the sheet that was meant",
                    rival.shown
                )
            });
        }
        picked
    }

    fn is_named_as_sheet(&self, file: &File, set: &ProblemSet) -> bool {
        let (stem, extension) = naming::split_extension(&file.name);
        let is_text = extension.is_empty() || extension.eq_ignore_ascii_case("txt");
        let is_toml = extension.eq_ignore_ascii_case("toml")
            || (is_text && stem.to_lowercase().contains(".toml"));
        let is_own = naming::is_answers(stem)
            || Student::new(naming::without_brackets(stem)) == self.student;
        if file.is_sheet {
            return !is_source(&file.name, set);
        }
        // A zip that is still closed could not be opened.
        ((is_toml || is_text) && is_own)
            || naming::zip_stem(&file.name).is_some()
            || (is_toml && !naming::is_furniture(&file.name) && !file.holds_a_set())
    }

    fn standing(&self, file: &File, set: &ProblemSet) -> Option<Standing> {
        let sheet = if self.is_named_as_sheet(file, set) {
            match file.read(MAX_SHEET_BYTES).map(|bytes| decode(&bytes)) {
                Ok(Ok(text)) => Sheet::read(&text, set),
                Ok(Err(_)) | Err(Unread::Refused(_)) => return Some(Standing::Unusable),
                Err(Unread::Failed(_)) => return Some(Standing::Unknown),
            }
        } else {
            sheet_in(file, set)?
        };
        let student = sheet
            .student
            .as_deref()
            .map_or_else(|| self.student.clone(), Student::new);
        Some(if !sheet.has_any_part() {
            Standing::Unrelated
        } else if sheet.other_set(set).is_none() && answers_something(set, &student, &sheet) {
            Standing::Answered
        } else {
            Standing::Unanswered
        })
    }

    /// The program for a problem. Its proper name is the problem's id, but where the set asks for
    /// only one program, a lone source file will do, with or without helpers.
    pub(super) fn program(
        &self,
        set: &ProblemSet,
        problem: &Problem,
        spec: &ProgramSpec,
    ) -> Picked<'_> {
        let sources = self
            .files
            .iter()
            .filter(|file| spec.language_of(&file.name).is_some() || file.is_hidden());
        let is_for_it =
            |file: &&File| file.is_hidden() || problem_named_by(file, set) == Some(problem.index);
        let mut candidates = sources
            .clone()
            .filter(is_for_it)
            .take(MAX_CANDIDATES)
            .collect_vec();
        let is_only_program = set.problems.iter().filter_map(Problem::program).count() == 1;
        if candidates.is_empty() && is_only_program {
            candidates = lone_program(sources.take(MAX_CANDIDATES).collect());
        }
        if candidates.is_empty() {
            return Picked::nothing();
        }
        let is_proper = |file: &File| is_id(naming::split_extension(&file.name).0, problem);
        Picked::new(
            choose(&candidates, MAX_SOURCE_BYTES, is_proper),
            candidates,
            MAX_SOURCE_BYTES,
        )
    }
}

/// The copies of the one source that no other names, if there is just one.
fn lone_program(mut sources: Vec<&File>) -> Vec<&File> {
    let are_copies = |sources: &[&File]| sources.iter().map(|file| original_stem(file)).all_equal();
    if !are_copies(&sources) {
        let texts = sources
            .iter()
            .filter_map(|&file| Some((original_stem(file), file.source_text()?)))
            .collect_vec();
        sources.retain(|file| {
            !texts
                .iter()
                .any(|(stem, text)| *stem != original_stem(file) && file.is_named_in(text))
        });
    }
    if are_copies(&sources) {
        sources
    } else {
        Vec::new()
    }
}

/// The sheet in a file whose name does not say that it is one. Any prose may have a line such as
/// `cost: low`, so an answer must stand under its problem's heading.
pub(super) fn sheet_in(file: &File, set: &ProblemSet) -> Option<Sheet> {
    if is_code(&file.name, set) {
        return None;
    }
    Some(Sheet::read(&file.text()?, set)).filter(|sheet| sheet.has_headed_part)
}

fn is_source(name: &str, set: &ProblemSet) -> bool {
    set.problems
        .iter()
        .filter_map(Problem::program)
        .any(|spec| spec.language_of(name).is_some())
}

fn is_code(name: &str, set: &ProblemSet) -> bool {
    is_source(name, set)
        || NEVER_SHEETS.contains(&naming::split_extension(name).1.to_lowercase().as_str())
}

/// Whether a file that was not used could be a program, or hold one.
pub(super) fn could_be_a_program(file: &File, set: &ProblemSet) -> bool {
    let (stem, extension) = naming::split_extension(&file.name);
    let is_closed =
        ["", "zip", "rar", "7z", "gz", "tgz", "tar"].contains(&extension.to_lowercase().as_str());
    is_closed
        || is_code(&file.name, set)
        || is_code(stem, set)
        || problem_named_by(file, set).is_some()
}

pub(super) fn original_stem(file: &File) -> String {
    let (stem, _) = naming::split_extension(&file.name);
    naming::originals(stem)
        .last()
        .map_or(stem, |(original, _)| original)
        .to_lowercase()
}

/// `answers.toml`, or a copy of it.
fn has_proper_name(file: &File) -> bool {
    original_stem(file) == "answers"
}

fn is_id(stem: &str, problem: &Problem) -> bool {
    stem.replace('_', "-")
        .eq_ignore_ascii_case(&problem.id.replace('_', "-"))
}

/// With problems `lcs` and `lcs-1`, `lcs-1.py` is the second's and not a copy of the first's.
fn problem_named_by(file: &File, set: &ProblemSet) -> Option<usize> {
    let (stem, _) = naming::split_extension(&file.name);
    naming::originals(stem)
        .find_map(|(stem, _)| set.problems.iter().position(|problem| is_id(stem, problem)))
}

/// The file that counts, or else those that could.
fn choose<'a>(
    files: &[&'a File],
    limit: u64,
    is_proper: impl Fn(&File) -> bool,
) -> Result<&'a File, Vec<&'a File>> {
    let if_all_alike = |files: &[&'a File]| {
        let contents = files
            .iter()
            .map(|file| file.read(limit).map(|bytes| blake3::hash(&bytes)));
        files
            .first()
            .copied()
            .filter(|_| files.len() == 1 || contents.into_iter().all_equal())
    };
    let latest = files
        .iter()
        .copied()
        .filter(|file| !files.iter().any(|other| file.is_before(other)))
        .collect_vec();
    let proper = latest
        .iter()
        .copied()
        .filter(|file| is_proper(file))
        .min_set_by_key(|file| file.depth);
    if_all_alike(&proper)
        .or_else(|| if_all_alike(&latest))
        .ok_or(latest)
}

impl<'a> Picked<'a> {
    pub(super) fn nothing() -> Self {
        Self {
            found: Found::Nothing,
            file: None,
            candidates: Vec::new(),
            notes: Vec::new(),
            doubt: None,
        }
    }

    fn new(chosen: Result<&'a File, Vec<&'a File>>, candidates: Vec<&'a File>, limit: u64) -> Self {
        let mut picked = Self {
            candidates,
            ..Self::nothing()
        };
        match chosen {
            Ok(file) => picked.read(file, limit),
            Err(rivals) => {
                let rivals = some_of(rivals.iter().map(|file| &file.shown));
                picked.found = Found::Blocked(format!(
                    "these differ, and any could be meant: {rivals}; keep only one"
                ));
            }
        }
        picked
    }

    fn read(&mut self, file: &'a File, limit: u64) {
        let path = &file.shown;
        self.file = Some(file);
        self.found = match file.read(limit) {
            Ok(bytes) => {
                let (encoding, _) = encoding_of(&bytes);
                if EAST_ASIAN.contains(&encoding) {
                    self.notes.push(format!(
                        "{path} is not in UTF-8, and was read in the encoding {}",
                        encoding.name()
                    ));
                }
                Found::decoded(path.clone(), &bytes)
            }
            Err(Unread::Refused(cause)) => {
                Found::Unusable(format!("{path} cannot be read: {cause}"))
            }
            Err(Unread::Failed(cause)) => Found::Blocked(format!("cannot read {path}: {cause}")),
        };
        let others = self
            .candidates
            .iter()
            .filter(|other| !std::ptr::eq(**other, file))
            .collect_vec();
        if !others.is_empty() {
            let why = if !file.is_assigned && others.iter().all(|other| other.is_before(file)) {
                " as the latest"
            } else {
                ""
            };
            let others = some_of(others.iter().map(|other| &other.shown));
            self.notes
                .push(format!("{path} was marked{why}, and not {others}"));
        }
    }
}
