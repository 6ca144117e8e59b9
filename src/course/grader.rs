//! Marks one submission from its files.

use super::class::Class;
use super::download::naming;
use super::files::{Files, only};
use super::helpers::Helper;
use super::names::is_same_id;
use super::opened::Opened;
use super::overrides::Overrides;
use super::strays::fingerprint_of;
use super::submission::Submission;
use crate::judge::Verdict;
use crate::marking::{FlagCode, Found, Marked, Marker, ProgramResults, Report, SubmissionMarks};
use crate::programs::{Programs, SourceFile};
use crate::set::{Problem, ProblemSet, ProgramSpec, Secret, Student};
use crate::text::prose::excerpt;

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
