//! What became of a submission's files: their flags, and whether work may have gone unseen.

use super::download::{File, naming};
use super::picking::{Picked, could_be_a_program, original_stem};
use super::submission::Submission;
use super::systems::Status;
use crate::judge::Verdict;
use crate::marking::{Flag, FlagCode, Found, SubmissionMarks};
use crate::set::ProblemSet;
use crate::sheet::Sheet;
use crate::text::prose::{excerpt, full_stop, some_of};
use itertools::Itertools;

pub(super) struct Files<'a> {
    set: &'a ProblemSet,
    submission: &'a Submission,
    sheet: &'a Picked<'a>,
    programs: &'a [Picked<'a>],
    /// Those that could be neither the sheet nor a program.
    unused: Vec<&'a File>,
}

impl<'a> Files<'a> {
    pub(super) fn new(
        set: &'a ProblemSet,
        submission: &'a Submission,
        sheet: &'a Picked<'a>,
        programs: &'a [Picked<'a>],
    ) -> Self {
        let is_used = |file: &File| {
            let mut candidates = programs
                .iter()
                .chain([sheet])
                .flat_map(|picked| &picked.candidates);
            candidates.any(|&candidate| std::ptr::eq(candidate, file))
        };
        let is_ours = |file: &File| {
            naming::is_furniture(&file.name)
                || (naming::sheet_stem(&file.name).is_some() && file.holds_a_set())
        };
        let unused = submission
            .files
            .iter()
            .filter(|file| !is_used(file) && !is_ours(file))
            .collect();
        Self {
            set,
            submission,
            sheet,
            programs,
            unused,
        }
    }

    fn picks(&self) -> impl Iterator<Item = &Picked<'a>> {
        [self.sheet].into_iter().chain(self.programs)
    }

    pub(super) fn flags(&self) -> Vec<Flag> {
        let submission = self.submission;
        let mut flags = submission.flags.clone();
        if submission.is_off_roster {
            let origins = some_of(&submission.origins);
            let message = if submission.is_outsiders {
                format!(
                    "{origins} is from someone who is in the export, \
                     but has no id or is not on the roster."
                )
            } else {
                format!("Nobody on the roster matches {origins}.")
            };
            flags.push(Flag::new(FlagCode::NotOnRoster, message));
        }
        if self.is_late() {
            flags.push(Flag::new(FlagCode::Late, "It is marked as late."));
        }
        if !submission.is_handed_in() {
            flags.push(Flag::new(FlagCode::NoSubmission, "Nothing was handed in."));
        } else if self.lacks_sheet() {
            flags.push(Flag::new(
                FlagCode::File,
                format_args!("There is no answers.toml{}.", only(submission)),
            ));
        }
        let notes = self.picks().flat_map(|picked| &picked.notes).unique();
        flags.extend(notes.map(|note| Flag::new(FlagCode::File, full_stop(note))));
        flags
    }

    fn lacks_sheet(&self) -> bool {
        self.set.has_sheet() && matches!(self.sheet.found, Found::Nothing)
    }

    fn is_late(&self) -> bool {
        let marked = self.picks().filter_map(|picked| picked.file).collect_vec();
        let files = if marked.is_empty() {
            self.submission.files.iter().collect()
        } else {
            marked
        };
        let says_the_roster = self.submission.is_handed_in()
            && self
                .submission
                .members
                .iter()
                .any(|member| member.status == Status::Late);
        says_the_roster || files.iter().any(|file| file.is_late)
    }

    pub(super) fn unused_flag(&self) -> Option<Flag> {
        let names = Some(some_of(self.unused.iter().map(|file| &file.shown)))
            .filter(|_| !self.unused.is_empty())?;
        Some(Flag::new(
            FlagCode::Unused,
            format_args!("Not marked, as neither the sheet nor a program: {names}."),
        ))
    }

    /// Why work that was handed in may have gone unseen.
    pub(super) fn doubt(&self, sheet: &Sheet, marks: &SubmissionMarks) -> Option<String> {
        let unusable = self.picks().find_map(|picked| {
            if let Found::Unusable(reason) = &picked.found {
                Some(reason.clone())
            } else {
                None
            }
        });
        unusable
            .or_else(|| self.sheet.doubt.clone())
            .or_else(|| self.later_version())
            .or_else(|| self.missing_from_download())
            .or_else(|| self.unseen_answers(sheet, marks))
            .or_else(|| self.unseen_program())
    }

    /// A file that was not used, but came after one that was and could stand in its place.
    fn later_version(&self) -> Option<String> {
        let sheet = self.sheet.file.map(|file| (file, false));
        let programs = self
            .programs
            .iter()
            .filter_map(|picked| Some((picked.file?, true)));
        sheet
            .into_iter()
            .chain(programs)
            .find_map(|(marked, is_program)| {
                let could_replace_it = |other: &&&File| {
                    let is_alike = original_stem(other) == original_stem(marked)
                        || (is_program && could_be_a_program(other, self.set));
                    marked.is_before(other) && (other.is_attempt || is_alike)
                };
                let later = self.unused.iter().find(could_replace_it)?;
                Some(format!(
                    "{} came after {}, and may be meant to replace it",
                    later.shown, marked.shown
                ))
            })
    }

    fn missing_from_download(&self) -> Option<String> {
        let is_expected = self
            .submission
            .members
            .iter()
            .any(|member| member.status != Status::Unknown);
        (is_expected && !self.submission.is_handed_in()).then(|| {
            "the export says that work was handed in, but the download has none".to_owned()
        })
    }

    fn unseen_answers(&self, sheet: &Sheet, marks: &SubmissionMarks) -> Option<String> {
        let written = marks
            .problems
            .iter()
            .zip(&self.set.problems)
            .filter(|(_, problem)| problem.program().is_none());
        let mut parts = written.flat_map(|(marks, _)| &marks.parts);
        if !self.set.has_sheet()
            || !self.submission.is_handed_in()
            || parts.any(|part| part.verdict != Verdict::Missing)
        {
            return None;
        }
        match (&self.sheet.found, self.unused.first()) {
            (Found::Text { path, text }, _) if !sheet.has_any_part() && !text.trim().is_empty() => {
                Some(format!("no answer to this set was found in {path}"))
            }
            (_, Some(file)) => Some(format!(
                "no answer was found, but {} may hold some",
                file.shown
            )),
            _ if self.submission.files.is_empty() => Some(format!(
                "no file came with {}, which may hold typed answers",
                some_of(&self.submission.origins)
            )),
            _ => None,
        }
    }

    fn unseen_program(&self) -> Option<String> {
        self.programs
            .iter()
            .find(|picked| matches!(picked.found, Found::Nothing))?;
        let is_all_there_is =
            !self.set.has_sheet() && self.programs.iter().all(|picked| picked.file.is_none());
        let file = self
            .unused
            .iter()
            .find(|file| is_all_there_is || could_be_a_program(file, self.set))?;
        Some(format!(
            "a program is missing, but {} may be it",
            file.shown
        ))
    }
}

/// What was handed in, to follow a sentence about what was not.
pub(super) fn only(submission: &Submission) -> String {
    let names = some_of(submission.files.iter().map(|file| &file.name));
    if names.is_empty() {
        String::new()
    } else {
        format!(", only {}", excerpt(&names))
    }
}
