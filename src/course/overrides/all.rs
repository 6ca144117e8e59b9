//! All the rows that are about marks, by student.

use std::collections::HashMap;

use super::file::Decision;
use super::outdated::note_changed_answers;
use super::row::{Action, Override, Target};
use super::ruling::Ruling;
use crate::course::submission::Submission;
use crate::marking::{FlagCode, Marked, Report, Score, SubmissionMarks, fingerprint_on_sheet};
use crate::set::{ProblemSet, Student};
use crate::sheet::Sheet;

#[derive(Debug, Default)]
pub(crate) struct Overrides {
    pub(super) for_everyone: Vec<Override>,
    /// By the student's key.
    pub(super) by_student: HashMap<String, Vec<Override>>,
    /// The last run's marks of those students, which show what staff were looking at.
    pub(super) earlier: HashMap<String, SubmissionMarks>,
    pub(in crate::course) fingerprint: String,
}

impl Overrides {
    /// Remembers an earlier run, so that an answer which has changed since can be noticed.
    pub(crate) fn compare_with(&mut self, earlier: &Report) {
        for marks in &earlier.submissions {
            let key = Student::new(&marks.student).key().to_owned();
            if self.by_student.contains_key(&key) {
                self.earlier.insert(key, marks.clone());
            }
        }
    }

    fn of(&self, student: &Student) -> &[Override] {
        self.by_student
            .get(student.key())
            .map_or(&[], Vec::as_slice)
    }

    /// The rows for one mark of a whole submission, and not of one member of its group.
    fn rows_for(
        &self,
        submission: &Submission,
        target: Target,
    ) -> impl DoubleEndedIterator<Item = &Override> {
        let rows = submission
            .ids()
            .next()
            .map_or(&[][..], |first| self.of(first));
        let is_shared = submission.ids().count() > 1;
        rows.iter().filter(move |row| {
            row.target == target && !row.is_change() && (row.is_groups || !is_shared)
        })
    }

    /// The lines that a new decision on this mark takes the place of.
    pub(in crate::course) fn lines_for(
        &self,
        submission: &Submission,
        target: Target,
    ) -> Vec<usize> {
        self.rows_for(submission, target)
            .map(|row| row.line)
            .collect()
    }

    /// What is decided for the answer with this fingerprint. A score wins over a retyping.
    pub(in crate::course) fn decision(
        &self,
        submission: &Submission,
        target: Target,
        answer: &str,
    ) -> Option<Decision> {
        let everyones = self.for_everyone.iter().filter(|row| row.target == target);
        let rows = everyones.chain(self.rows_for(submission, target));
        let in_force = rows.filter(|row| row.holds_for(answer) && !row.is_change());
        let row = in_force.max_by_key(|row| row.retyped().is_none())?;
        let score = match &row.action {
            Action::Retype(text) => return Some(Decision::Retyped(text.clone())),
            Action::Score(points) => Score::from(*points).to_string(),
            Action::Excuse | Action::Change(_) => "excused".to_owned(),
        };
        Some(Decision::Score {
            score,
            comment: row.reason.clone(),
        })
    }

    /// What staff typed in place of a sheet's answers, each with its place among the set's parts.
    pub(in crate::course) fn retyped(
        &self,
        set: &ProblemSet,
        submission: &Submission,
        sheet: &Sheet,
    ) -> Vec<(usize, &str)> {
        let parts = set
            .problems
            .iter()
            .flat_map(|problem| (0..problem.asks.len()).map(move |part| (problem, part)));
        let retyped = parts.enumerate().filter_map(|(place, (problem, part))| {
            let answer = || fingerprint_on_sheet(problem, &sheet.problems[problem.index], part);
            let mut rows = self.rows_for(submission, Target::Part(place)).rev();
            let row = rows.find(|row| row.retyped().is_some() && row.holds_for(&answer()))?;
            Some((place, row.retyped()?))
        });
        retyped.collect()
    }

    pub(in crate::course) fn has_retyped(&self, submission: &Submission) -> bool {
        submission
            .ids()
            .flat_map(|id| self.of(id))
            .any(|row| row.retyped().is_some())
    }

    pub(in crate::course) fn apply(
        &self,
        set: &ProblemSet,
        student: &Student,
        marked: &mut Marked,
    ) {
        let own = self.of(student);
        let everyones = if marked.marks.has_flag(FlagCode::NoSubmission) {
            &[][..]
        } else {
            &self.for_everyone
        };
        if own.is_empty() && everyones.is_empty() {
            return;
        }
        let answers = marked
            .marks
            .parts()
            .map(|(_, part)| part.answer.clone())
            .collect::<Vec<_>>();
        let whole = marked.marks.fingerprint.clone();
        let is_in_force = |row: &&Override| match row.target {
            Target::Part(place) => row.holds_for(&answers[place]),
            Target::Total => row.holds_for(&whole),
        };
        let ruling = |target| {
            let rows = everyones.iter().chain(own).filter(is_in_force);
            Ruling::of(rows.filter(move |row| row.target == target))
        };
        let asks = set.problems.iter().flat_map(|problem| &problem.asks);
        for (place, ((part, points), ask)) in marked.parts_mut().zip(asks).enumerate() {
            ruling(Target::Part(place)).apply_to_part(part, points, ask.points);
        }
        marked.add_up(set);
        ruling(Target::Total).apply_to_total(set, marked);

        let is_scored = |target| {
            let mut rows = own.iter().filter(is_in_force);
            rows.any(|row| row.target == target && !row.is_change() && row.retyped().is_none())
        };
        let parts = marked.marks.parts().count();
        if is_scored(Target::Total) || (0..parts).map(Target::Part).all(is_scored) {
            marked.marks.held = None;
        }
        note_changed_answers(own, self.earlier.get(student.key()), &mut marked.marks);
    }
}
