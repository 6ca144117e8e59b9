//! Marks one submission.

use super::{Comparison, Flag, FlagCode, PartMarks, ProblemMarks, Score, SubmissionMarks};
use crate::files::fingerprint;
use crate::kinds::{Instance, Judgement, Policy, Verdict};
use crate::notation::prose::{commas, excerpt, one_line, printable, shorten};
use crate::set::{Ask, Points, Problem, ProblemSet, Student};
use crate::submission::{Answer, Answers, Found, Remark, Sheet, Submission};

#[derive(Clone, Copy)]
pub(crate) struct Marker<'a> {
    pub(crate) set: &'a ProblemSet,
    /// Whether feedback shows right answers.
    pub(crate) reveals: bool,
}

/// A part's marks, with its points before rounding.
type Earned = (PartMarks, Option<Points>);

impl ProblemSet {
    /// Marks a student's sheet, in any encoding and however broken. A problem that takes a program
    /// is `not-graded`, since no program is run.
    pub fn mark(&self, student: &str, sheet: impl AsRef<[u8]>) -> SubmissionMarks {
        Marker::new(self).mark_sheet(&Student::new(student), sheet.as_ref())
    }
}

impl<'a> Marker<'a> {
    pub(crate) fn new(set: &'a ProblemSet) -> Self {
        Self { set, reveals: false }
    }

    pub(crate) fn mark_sheet(&self, student: &Student, sheet: &[u8]) -> SubmissionMarks {
        let found = match sheet.len() as u64 {
            0..=crate::submission::MAX_SHEET_BYTES => Found::decoded("the sheet".to_owned(), sheet),
            _ => Found::Unusable("the sheet is past the limit on size".to_owned()),
        };
        SubmissionMarks { sheet: None, ..self.mark_found(student, &found, Vec::new()) }
    }

    pub(crate) fn mark(&self, submission: &Submission) -> SubmissionMarks {
        let found = submission.sheet(self.set);
        let mut flags = Vec::new();
        if submission.is_off_roster {
            flags.push(Flag::new(
                FlagCode::NotOnRoster,
                format_args!("{} matches nobody on the roster.", commas(&submission.origins)),
            ));
        }
        if submission.origins.is_empty() {
            flags.push(Flag::new(FlagCode::NoSubmission, "Nothing was handed in."));
        } else if matches!(found, Found::Nothing) {
            let names = submission.file_names();
            let others =
                if names.is_empty() { String::new() } else { format!(", only {}", excerpt(&commas(names))) };
            flags.push(Flag::new(FlagCode::File, format_args!("There is no answers.toml{others}.")));
        }
        self.mark_found(&submission.student, &found, flags)
    }

    fn mark_found(&self, student: &Student, found: &Found, mut flags: Vec<Flag>) -> SubmissionMarks {
        let (sheet, path, text) = match found {
            Found::Text { path, text, .. } => {
                (Sheet::read(text, self.set), Some(one_line(path)), text.as_str())
            }
            _ => (Sheet::blank(self.set), None, ""),
        };
        flags.extend(file_flag(found));
        flags.extend(self.sheet_flags(&sheet, student));
        let is_borrowed = flags.iter().any(|flag| flag.code == FlagCode::OtherStudent);
        let (mut problems, mut total) =
            (Vec::with_capacity(self.set.problems.len()), Some(Points::default()));
        for (problem, answers) in self.set.problems.iter().zip(&sheet.problems) {
            let Some(instance) = self.set.instance(problem, student) else { continue };
            let (variant, parts) =
                (instance.fingerprint(), self.mark_answers(problem, &instance, answers, found));
            if !is_borrowed
                && answers.variant.as_ref().is_some_and(|stated| !stated.eq_ignore_ascii_case(&variant))
            {
                let message = format!(
                    "The sheet was made for another version of `{}`, and was marked against the current one.",
                    problem.id
                );
                flags.push(Flag::new(FlagCode::Stale, message));
            }
            let (earned, most) =
                (parts.iter().map(|&(_, points)| points).sum::<Option<Points>>(), problem.points());
            total = [total, earned].into_iter().sum();
            let (score, parts) = (
                earned.map(|earned| Score::of(earned, most)),
                parts.into_iter().map(|(marks, _)| marks).collect(),
            );
            problems.push(ProblemMarks { id: problem.id.clone(), score, max: most.into(), variant, parts });
        }
        let most: Points = self.set.problems.iter().map(Problem::points).sum();
        let score = total.map(|total| Score::of(total, most));
        SubmissionMarks {
            student: student.to_string(),
            score,
            max: most.into(),
            flags,
            problems,
            sheet: path,
            fingerprint: fingerprint(text.as_bytes()),
        }
    }

    fn sheet_flags(&self, sheet: &Sheet, student: &Student) -> Vec<Flag> {
        let mut flags = Vec::new();
        if let Some(named) = sheet.student.as_deref().filter(|named| Student::new(named) != *student) {
            flags.push(Flag::new(
                FlagCode::OtherStudent,
                format_args!("The sheet names `{}`, but was marked as {student}'s.", excerpt(named)),
            ));
        }
        if let Some(named) =
            sheet.set.as_deref().filter(|named| !named.eq_ignore_ascii_case(self.set.id.trim()))
        {
            flags.push(Flag::new(
                FlagCode::Stale,
                format_args!("The sheet is for the set `{}`, not `{}`.", excerpt(named), self.set.id),
            ));
        }
        let at_line = |code| {
            move |remark: &Remark| Flag {
                line: Some(remark.line),
                ..Flag::new(code, format_args!("Line {}: {}", remark.line, full_stop(&remark.text)))
            }
        };
        flags.extend(
            sheet
                .mends
                .iter()
                .map(at_line(FlagCode::Recovered))
                .chain(sheet.strays.iter().map(at_line(FlagCode::UnknownKey))),
        );
        flags
    }

    fn mark_answers(
        &self,
        problem: &Problem,
        instance: &Instance,
        answers: &Answers,
        found: &Found,
    ) -> Vec<Earned> {
        let asked = || problem.asks.iter().zip(answers.parts.iter().map(Option::as_ref));
        let obstacle = |ask: &Ask, answer: Option<&Answer>| match (found, answer) {
            (Found::Unusable(reason), _) => Some(Judgement::new(Verdict::Unreadable, full_stop(reason))),
            (Found::Blocked(reason), _) => Some(Judgement::new(Verdict::NotGraded, full_stop(reason))),
            (_, Some(Answer { line, rival_line: Some(rival), .. })) if ask.info.style.is_table() => {
                Some(Judgement::new(
                    Verdict::Unreadable,
                    format!("Lines {line} and {rival} give different tables; keep one."),
                ))
            }
            _ => None,
        };
        let texts = asked().map(|(ask, answer)| {
            (ask.part, answer.filter(|_| obstacle(ask, answer).is_none()).map_or("", |answer| &answer.text))
        });
        let judgements = instance
            .judge(&texts.collect::<Vec<_>>(), &Policy { reveals: self.reveals, ..problem.policy.clone() });
        let mark = |((ask, answer), judgement): ((&Ask, Option<&Answer>), Judgement)| {
            let (mut marks, points) = part_marks(ask, obstacle(ask, answer).unwrap_or(judgement));
            marks.line = answer.map(|answer| answer.line);
            marks.written = answer
                .filter(|_| marks.verdict == Verdict::Unreadable)
                .map(|answer| printable(&shorten(&answer.text, 600)).into_owned());
            (marks, points)
        };
        asked().zip(judgements).map(mark).collect()
    }
}

fn part_marks(ask: &Ask, judgement: Judgement) -> Earned {
    let points = (judgement.verdict != Verdict::NotGraded).then(|| ask.points * judgement.share);
    let marks = PartMarks {
        part: ask.info.name.to_owned(),
        verdict: judgement.verdict,
        score: points.map(|points| Score::of(points, ask.points)),
        max: ask.points.into(),
        message: printable(&judgement.message).into_owned(),
        diagnoses: judgement.diagnoses.into_iter().map(str::to_owned).collect(),
        slips: judgement.slips,
        line: None,
        written: None,
        table: judgement.table,
        reveal: judgement
            .comparison
            .map(|(answer, right)| Box::new(Comparison { answer: printable(&answer).into_owned(), right })),
    };
    (marks, points)
}

fn file_flag(found: &Found) -> Option<Flag> {
    let message = match found {
        Found::Text { path, text, .. } if text.trim().is_empty() => format!("{path} is empty"),
        Found::Text { path, passed_over, .. } if !passed_over.is_empty() => {
            format!("{path} was marked, and not {}", commas(passed_over))
        }
        Found::Unusable(reason) | Found::Blocked(reason) => reason.clone(),
        Found::Text { .. } | Found::Nothing => return None,
    };
    Some(Flag::new(FlagCode::File, full_stop(&message)))
}

fn full_stop(text: &str) -> String {
    format!("{text}{}", if text.ends_with(['.', '?']) { "" } else { "." })
}
