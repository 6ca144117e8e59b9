//! Marks one submission.

use itertools::Itertools;

use super::evidence::Evidence;
use super::flag::{Flag, FlagCode};
use super::found::Found;
use super::marked::Marked;
use super::marks::{ProblemMarks, SubmissionMarks};
use super::part_marks::{
    Earned, answer_fingerprint, fingerprint_on_sheet, part_marks, program_marks,
};
use super::program_results::ProgramResults;
use crate::judge::{Judgement, Policy, Verdict, judge};
use crate::model::{Instance, Style};
use crate::set::{Ask, Points, Problem, ProblemSet, ProgramSpec, Secret, Student, Subject};
use crate::sheet::{Answer, Answers, Remark, Sheet};
use crate::text::fingerprint::fingerprint;
use crate::text::prose::{excerpt, full_stop, one_line, printable, shorten};

#[derive(Clone, Copy)]
pub(crate) struct Marker<'a> {
    pub(crate) set: &'a ProblemSet,
    /// Whose variant is marked.
    pub(crate) student: &'a Student,
    /// Whether feedback shows right answers.
    pub(crate) reveals: bool,
    /// Whether the marks hold the mend of a recurrence.
    pub(crate) is_for_staff: bool,
    pub(crate) secret: Option<&'a Secret>,
    /// What staff typed in place of answers, each with its place among the set's parts.
    pub(crate) retyped: &'a [(usize, &'a str)],
}

/// One submission while it is being marked.
struct Marking<'a> {
    marker: Marker<'a>,
    found: &'a Found,
    flags: Vec<Flag>,
    /// The fingerprints of the texts marked so far.
    fingerprints: String,
    evidence: Evidence,
    /// For each fingerprint of a variant that the sheet states, whether it is that of the one
    /// marked.
    fits: Vec<bool>,
}

impl<'a> Marker<'a> {
    pub(super) fn new(set: &'a ProblemSet, student: &'a Student) -> Self {
        Self {
            set,
            student,
            reveals: false,
            is_for_staff: false,
            secret: None,
            retyped: &[],
        }
    }

    /// What staff typed for the problem's part at this place.
    fn retyped(self, problem: &Problem, place: usize) -> Option<&'a str> {
        let earlier = || {
            self.set.problems[..problem.index]
                .iter()
                .map(|earlier| earlier.asks.len())
        };
        let found = self
            .retyped
            .iter()
            .find(|(at, _)| *at == earlier().sum::<usize>() + place);
        found.map(|&(_, text)| text)
    }

    pub(super) fn mark_sheet(self, found: &Found, sheet: &Sheet) -> SubmissionMarks {
        self.mark(found, sheet, &mut |_, _| ProgramResults::not_run())
            .marks
    }

    /// Marks the `sheet` that was read from `found`, and whatever `run` makes of each program.
    pub(crate) fn mark(
        self,
        found: &Found,
        sheet: &Sheet,
        run: &mut dyn FnMut(&Problem, &ProgramSpec) -> ProgramResults,
    ) -> Marked {
        let set = self.set;
        let mut marking = Marking {
            marker: self,
            found,
            flags: Vec::new(),
            fingerprints: String::new(),
            evidence: Evidence::default(),
            fits: Vec::new(),
        };
        marking.note_file(found);
        marking.flag_sheet(sheet);
        let mut problems = Vec::with_capacity(set.problems.len());
        let mut points = Vec::new();
        for (problem, answers) in set.problems.iter().zip(&sheet.problems) {
            let instance = problem
                .program()
                .is_none()
                .then(|| set.instance(problem, self.student))
                .flatten();
            let (variant, earned) = match problem.program() {
                Some(spec) => marking.mark_program(problem, run(problem, spec)),
                None => marking.mark_on_sheet(problem, instance.as_ref(), answers),
            };
            points.extend(earned.iter().map(|&(_, points)| points));
            let parts = earned.into_iter().map(|(marks, _)| marks).collect();
            problems.push(ProblemMarks {
                id: problem.id.clone(),
                score: None,
                max: problem.points().into(),
                variant,
                given: instance
                    .map(|instance| given(problem, &instance))
                    .unwrap_or_default(),
                parts,
            });
        }
        marking.finish(sheet, problems, points)
    }
}

impl Marking<'_> {
    fn finish(
        self,
        sheet: &Sheet,
        problems: Vec<ProblemMarks>,
        points: Vec<Option<Points>>,
    ) -> Marked {
        let Marker { set, student, .. } = self.marker;
        let path = match self.found {
            Found::Text { path, .. } => Some(one_line(path)),
            _ => None,
        };
        let marks = SubmissionMarks {
            flags: self.flags,
            sheet: path,
            fingerprint: fingerprint(self.fingerprints.as_bytes()),
            ..SubmissionMarks::new(student.to_string(), set.points().into(), problems)
        };
        let is_for_another_variant = self.fits.contains(&false) || sheet.other_set(set).is_some();
        let could_tell = !self.fits.is_empty() || !set.has_variants();
        let mut marked = Marked {
            marks,
            points,
            evidence: self.evidence,
            is_for_this_variant: could_tell && !is_for_another_variant,
            is_for_another_variant,
        };
        marked.add_up(set);
        marked
    }

    fn flag(&mut self, code: FlagCode, message: impl std::fmt::Display) {
        let flag = Flag::new(code, message);
        if !self.flags.contains(&flag) {
            self.flags.push(flag);
        }
    }

    fn note_file(&mut self, found: &Found) {
        match found {
            Found::Text { path, text } => {
                self.fingerprints += &fingerprint(text.as_bytes());
                if text.trim().is_empty() {
                    self.flag(FlagCode::File, format_args!("{path} is empty."));
                }
            }
            Found::Unusable(reason) | Found::Blocked(reason) => {
                self.flag(FlagCode::File, full_stop(reason))
            }
            Found::Nothing => {}
        }
    }

    fn flag_sheet(&mut self, sheet: &Sheet) {
        let Marker { set, student, .. } = self.marker;
        if let Some(named) = sheet
            .student
            .as_deref()
            .filter(|named| Student::new(named) != *student)
        {
            let message = format_args!(
                "The sheet names `{}`, but was marked as {student}'s.",
                excerpt(named)
            );
            self.flag(FlagCode::OtherStudent, message);
        }
        if let Some(named) = sheet.other_set(set) {
            self.flag(
                FlagCode::Stale,
                format_args!(
                    "The sheet is for the set `{}`, not `{}`.",
                    excerpt(named),
                    set.id
                ),
            );
        }
        self.flags.extend(
            sheet
                .mends
                .iter()
                .map(|mend| flag_at_line(FlagCode::Recovered, mend)),
        );
        self.flags.extend(
            sheet
                .strays
                .iter()
                .map(|stray| flag_at_line(FlagCode::UnknownKey, stray)),
        );
    }

    /// The variant's fingerprint, and the marks for the answers on the sheet.
    fn mark_on_sheet(
        &mut self,
        problem: &Problem,
        instance: Option<&Instance>,
        answers: &Answers,
    ) -> (String, Vec<Earned>) {
        let Some(instance) = instance else {
            return (String::new(), self.judge(problem, None, answers));
        };
        let variant = instance.fingerprint();
        let fits = answers
            .variant
            .as_ref()
            .map(|stated| stated.eq_ignore_ascii_case(&variant));
        self.fits.extend(fits);
        let is_borrowed = self
            .flags
            .iter()
            .any(|flag| flag.code == FlagCode::OtherStudent);
        if fits == Some(false) && !is_borrowed {
            let message = format_args!(
                "The sheet was made for another version of `{}`, \
                 and was marked against the current one.",
                problem.id
            );
            self.flag(FlagCode::Stale, message);
        }
        (variant, self.judge(problem, Some(instance), answers))
    }

    fn judge(
        &mut self,
        problem: &Problem,
        instance: Option<&Instance>,
        answers: &Answers,
    ) -> Vec<Earned> {
        let asked = || {
            let retyped = (0..).map(|place| self.marker.retyped(problem, place));
            itertools::izip!(
                &problem.asks,
                answers.parts.iter().map(Option::as_ref),
                retyped
            )
        };
        let texts = asked().map(|(ask, answer, retyped)| {
            let answer = answer.filter(|_| self.obstacle(ask, answer).is_none());
            (
                ask,
                retyped.unwrap_or(answer.map_or("", |answer| &answer.text)),
            )
        });
        let judgements = self.judgements(problem, instance, &texts.collect::<Vec<_>>());
        if let Some(instance) = instance {
            self.evidence.add(problem, instance, &judgements);
        }
        let earned =
            |(place, ((ask, answer, retyped), judgement)): (_, ((_, _, Option<&str>), _))| {
                let obstacle = self.obstacle(ask, answer).filter(|_| retyped.is_none());
                let (mut marks, points) = part_marks(ask, obstacle.unwrap_or(judgement));
                let text = answer.map_or("", |answer: &Answer| &answer.text);
                let is_for_reading = answer.is_some()
                    && (retyped.is_some()
                        || matches!(marks.verdict, Verdict::Unreadable | Verdict::Pending));
                let limit = if ask.style() == Style::Lines {
                    20_000
                } else {
                    600
                };
                marks.line = answer.map(|answer| answer.line);
                marks.answer = fingerprint_on_sheet(problem, answers, place);
                marks.written =
                    is_for_reading.then(|| printable(&shorten(text, limit)).into_owned());
                marks.retyped = retyped.map(|text| printable(text).into_owned());
                if let Some(notes) = &mut marks.recurrence {
                    notes
                        .mend
                        .take_if(|_| !self.marker.is_for_staff && !self.marker.reveals);
                }
                (marks, points)
            };
        asked().zip(judgements).enumerate().map(earned).collect()
    }

    /// A problem has its parts of each sort together, and in this order.
    fn judgements(
        &self,
        problem: &Problem,
        instance: Option<&Instance>,
        texts: &[(&Ask, &str)],
    ) -> Vec<Judgement> {
        let Marker {
            set,
            secret,
            reveals,
            ..
        } = self.marker;
        let policy = Policy {
            reveals,
            ..problem.policy.clone()
        };
        let on_instance: Vec<_> = texts
            .iter()
            .filter_map(|&(ask, text)| Some((ask.part_id()?, text)))
            .collect();
        let on_design: Vec<_> = texts
            .iter()
            .filter_map(|&(ask, text)| Some((ask.design_part()?, text)))
            .collect();
        let mut judgements = instance
            .map(|instance| judge(instance, &on_instance, &policy))
            .unwrap_or_default();
        if let Some(examiner) = &problem.examiner {
            judgements.extend(examiner.judge(
                &on_design,
                set.trial_stream(problem, secret),
                &policy,
            ));
        }
        let written = &texts[judgements.len()..];
        judgements.extend(written.iter().map(|(_, text)| Judgement::of_written(text)));
        judgements
    }

    /// The judgement on an answer that cannot be looked at.
    fn obstacle(&self, ask: &Ask, answer: Option<&Answer>) -> Option<Judgement> {
        match answer {
            Some(Answer {
                line,
                rival_line: Some(rival),
                ..
            }) if ask.style().has_lines() && !matches!(ask.subject, Subject::Written) => {
                let things = if ask.style().is_table() {
                    "tables"
                } else {
                    "answers"
                };
                let message =
                    format!("Lines {line} and {rival} give different {things}; keep one.");
                Some(Judgement::new(Verdict::Unreadable, message))
            }
            _ => self
                .found
                .obstacle()
                .map(|(verdict, message)| Judgement::new(verdict, message)),
        }
    }

    /// The tests' fingerprint, and the marks for the program.
    fn mark_program(&mut self, problem: &Problem, work: ProgramResults) -> (String, Vec<Earned>) {
        self.note_file(&work.source);
        if let Some(said) = work
            .outcome
            .iter()
            .flatten()
            .find_map(|result| result.missing_module.as_ref())
        {
            let message = format_args!(
                "The program for `{}` lacks a module, which may not be installed here: {said}",
                problem.id
            );
            self.flags.push(Flag::new(FlagCode::MissingModule, message));
        }
        let asks = problem.asks.iter();
        let mut parts: Vec<Earned> = match work.outcome {
            Ok(results) => asks
                .zip(results)
                .map(|(ask, result)| program_marks(ask, result, &problem.policy))
                .collect(),
            Err((verdict, message)) => asks
                .map(|ask| part_marks(ask, Judgement::new(verdict, &message)))
                .collect(),
        };
        for (marks, _) in &mut parts {
            marks.answer = answer_fingerprint("");
            if let Found::Text { path, text } = &work.source {
                marks.file = Some(one_line(path));
                marks.answer = answer_fingerprint(text);
            }
        }
        (work.tests, parts)
    }
}

/// A large instance is cut short, since a report holds one for each student.
fn given(problem: &Problem, instance: &Instance) -> String {
    let lines = instance.given(&problem.parts());
    let mut kept = lines.iter().map(|line| shorten(line, 600));
    shorten(&kept.join("\n"), 4_000).into_owned()
}

fn flag_at_line(code: FlagCode, remark: &Remark) -> Flag {
    let flag = Flag::new(
        code,
        format_args!("Line {}: {}", remark.line, full_stop(&remark.text)),
    );
    Flag {
        line: Some(remark.line),
        ..flag
    }
}
