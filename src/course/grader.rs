//! Marks one submission from its files, and says when the mark is in doubt.

use itertools::Itertools;

use super::class::Class;
use super::download::{File, naming};
use super::helpers::Helper;
use super::names::is_same_id;
use super::opened::Opened;
use super::overrides::Overrides;
use super::picking::{Picked, could_be_a_program, original_stem};
use super::strays::fingerprint_of;
use super::submission::Submission;
use super::systems::Status;
use crate::judge::Verdict;
use crate::marking::{
    Flag, FlagCode, Found, Marked, Marker, ProgramResults, Report, SubmissionMarks,
};
use crate::programs::{Programs, SourceFile};
use crate::set::{Problem, ProblemSet, ProgramSpec, Secret, Student};
use crate::sheet::Sheet;
use crate::text::prose::{excerpt, full_stop, some_of};

#[derive(Clone, Copy)]
pub(crate) struct Grader<'a> {
    pub(crate) set: &'a ProblemSet,
    /// Whether feedback shows right answers.
    pub(crate) reveals: bool,
    /// Whether the report holds what students must not see.
    pub(crate) is_for_staff: bool,
    /// What the inputs for recurrences are drawn from.
    pub(crate) secret: Option<&'a Secret>,
    /// Without it, a problem that takes a program is not graded.
    pub(crate) programs: Option<&'a Programs<'a>>,
    pub(crate) overrides: Option<&'a Overrides>,
}

/// One submission's marks, with what a class's marking needs to know beside them.
pub(super) struct Graded {
    pub(super) marked: Marked,
    /// Whom its sheet names.
    pub(super) named: Option<Student>,
    /// Whether its sheet was made for a variant that is neither its own nor a classmate's.
    pub(super) is_misfit: bool,
}

impl<'a> Grader<'a> {
    pub(crate) fn new(set: &'a ProblemSet) -> Self {
        Self {
            set,
            reveals: false,
            is_for_staff: false,
            secret: None,
            programs: None,
            overrides: None,
        }
    }

    /// Marks a submission by itself.
    pub(crate) fn check(&self, submission: &Submission) -> SubmissionMarks {
        self.grade(submission, None).marked.marks
    }

    pub(crate) fn report(&self, submissions: Vec<SubmissionMarks>) -> Report {
        Report::new(
            self.set,
            self.programs.map(Programs::conditions),
            submissions,
        )
    }

    pub(super) fn grade(&self, submission: &Submission, class: Option<&Class<'_>>) -> Graded {
        let submission = &*submission.opened();
        let Opened {
            picked,
            sheet,
            named,
            holder,
        } = Opened::of(submission, self.set, class);
        let retyped = self
            .overrides
            .map(|overrides| overrides.retyped(self.set, submission, &sheet));
        let mut picks = Vec::new();
        let marker = Marker {
            set: self.set,
            student: &holder,
            reveals: self.reveals,
            is_for_staff: self.is_for_staff,
            secret: self.secret,
            retyped: &retyped.unwrap_or_default(),
        };
        let mut marked = marker.mark(&picked.found, &sheet, &mut |problem, spec| {
            let mut program = submission.program(self.set, problem, spec);
            let helpers = program
                .file
                .map(|file| submission.helpers(file, spec))
                .unwrap_or_default();
            let work = self.run(submission, problem, spec, &program.found, &helpers);
            if let Found::Text { text, .. } = &program.found {
                let texts = || helpers.iter().map(|helper| &helper.text).chain([text]);
                let used = helpers.iter().filter(|helper| {
                    texts().any(|text| *text != helper.text && helper.file.is_named_in(text))
                });
                program.candidates.extend(used.map(|helper| helper.file));
            }
            picks.push(program);
            work
        });
        let files = Files::new(self.set, submission, &picked, &picks);
        marked.marks.flags.splice(0..0, files.flags());
        let mut graded = Graded {
            marked,
            named,
            is_misfit: false,
        };
        if let Some(class) = class {
            graded.marked.marks.flags.extend(files.unused_flag());
            let misfit = graded.misfit(submission, class);
            graded.is_misfit = misfit.is_some();
            let marks = &mut graded.marked.marks;
            let doubt = files.doubt(&sheet, marks);
            if doubt.is_some() {
                // Staff will go by files that were not marked, so their total is tied to those.
                marks.fingerprint = fingerprint_of(&submission.files);
            }
            marks.held = doubt
                .or(misfit)
                .filter(|_| !marks.has_part(Verdict::NotGraded) && !marks.has_full_marks());
        }
        graded
    }

    fn run(
        &self,
        submission: &Submission,
        problem: &Problem,
        spec: &ProgramSpec,
        found: &Found,
        helpers: &[Helper<'_>],
    ) -> ProgramResults {
        let Some(programs) = self.programs else {
            return ProgramResults::not_run();
        };
        let outcome = match found {
            Found::Text { path, text } => {
                let extension = naming::split_extension(path).1;
                let helpers = &helpers
                    .iter()
                    .map(|helper| (helper.path.clone(), helper.text.clone()))
                    .collect::<Vec<_>>();
                programs
                    .run(
                        problem,
                        spec,
                        SourceFile {
                            text,
                            extension,
                            helpers,
                        },
                    )
                    .map_err(|fault| (Verdict::NotGraded, fault))
            }
            _ => Err(found.obstacle().unwrap_or_else(|| {
                let names = spec.file_names(&problem.id);
                (
                    Verdict::Missing,
                    format!(
                        "There is no program{}. Hand in one of {names}.",
                        only(submission)
                    ),
                )
            })),
        };
        ProgramResults {
            tests: programs.suite(problem, spec).fingerprint.clone(),
            source: found.clone(),
            outcome,
        }
    }
}

impl Graded {
    /// Why the answers may be right for the variant that the student was given, if that was
    /// another. A classmate's sheet leaves no such doubt, but one for another of the student's
    /// own ids does.
    fn misfit(&self, submission: &Submission, class: &Class<'_>) -> Option<String> {
        let marks = &self.marked.marks;
        let Some(named) = self
            .named
            .as_ref()
            .filter(|_| marks.has_flag(FlagCode::OtherStudent))
        else {
            return self
                .marked
                .is_for_another_variant
                .then(|| "the sheet was made for another version of the set".to_owned());
        };
        let named_submission = class
            .enrolled_place(named)
            .map(|place| &class.submissions[place]);
        let mut other_ids = submission
            .members
            .iter()
            .flat_map(|member| &member.other_ids);
        let is_own_id = named_submission.is_some_and(|theirs| theirs.student == submission.student)
            || other_ids.any(|id| is_same_id(id, named));
        let is_classmates = !is_own_id && named_submission.is_some();
        let is_misfit = !is_classmates
            && (self.marked.is_for_another_variant
                || (is_own_id && !self.marked.is_for_this_variant));
        is_misfit.then(|| {
            format!(
                "the sheet was made for `{}`, not for `{}`",
                excerpt(named.as_str()),
                submission.student
            )
        })
    }
}

/// What became of a submission's files.
struct Files<'a> {
    set: &'a ProblemSet,
    submission: &'a Submission,
    sheet: &'a Picked<'a>,
    programs: &'a [Picked<'a>],
    /// Those that could be neither the sheet nor a program.
    unused: Vec<&'a File>,
}

impl<'a> Files<'a> {
    fn new(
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

    fn flags(&self) -> Vec<Flag> {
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

    fn unused_flag(&self) -> Option<Flag> {
        let names = Some(some_of(self.unused.iter().map(|file| &file.shown)))
            .filter(|_| !self.unused.is_empty())?;
        Some(Flag::new(
            FlagCode::Unused,
            format_args!("Not marked, as neither the sheet nor a program: {names}."),
        ))
    }

    /// Why work that was handed in may have gone unseen.
    fn doubt(&self, sheet: &Sheet, marks: &SubmissionMarks) -> Option<String> {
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
fn only(submission: &Submission) -> String {
    let names = some_of(submission.files.iter().map(|file| &file.name));
    if names.is_empty() {
        String::new()
    } else {
        format!(", only {}", excerpt(&names))
    }
}
