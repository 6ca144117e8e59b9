//! Marks a sheet with no files around it, as the library does, and as one does to tell whose it is.

use super::found::Found;
use super::marker::Marker;
use super::marks::SubmissionMarks;
use super::program_results::ProgramResults;
use super::score::Score;
use crate::judge::Verdict;
use crate::set::{Origin, Points, Problem, ProblemSet, Student};
use crate::sheet::{MAX_SHEET_BYTES, Sheet};

impl ProblemSet {
    /// Marks a student's sheet, in any encoding and however broken. A problem that takes a program
    /// is `not-graded`, since no program is run.
    pub fn mark(&self, student: &str, sheet: impl AsRef<[u8]>) -> SubmissionMarks {
        let found = match sheet.as_ref().len() as u64 {
            0..=MAX_SHEET_BYTES => Found::decoded("the sheet".to_owned(), sheet.as_ref()),
            _ => Found::Unusable("the sheet is past the limit on size".to_owned()),
        };
        let student = Student::new(student);
        let marker = Marker::new(self, &student);
        SubmissionMarks {
            sheet: None,
            ..marker.mark_sheet(&found, &found.sheet(self))
        }
    }

    /// The share that a sheet earns of the problems for which `counts` holds.
    fn share_earned(&self, student: &Student, sheet: &str, counts: fn(&Problem) -> bool) -> f64 {
        let marks = self.mark(student.as_str(), sheet);
        let counted = || {
            marks
                .problems
                .iter()
                .zip(&self.problems)
                .filter(|(_, problem)| counts(problem))
        };
        let earned: Points = counted()
            .filter_map(|(marks, _)| marks.score)
            .map(Score::exactly)
            .sum();
        earned
            .share_of(counted().map(|(marks, _)| marks.max.exactly()).sum())
            .unwrap_or(0.0)
    }

    pub(crate) fn share_of_sheet(&self, student: &Student, sheet: &str) -> f64 {
        self.share_earned(student, sheet, |problem| problem.program().is_none())
    }

    /// Whether the fingerprints that a sheet states are those of this student's variants.
    pub(crate) fn is_made_for(&self, student: &Student, sheet: &Sheet) -> bool {
        let marker = Marker::new(self, student);
        marker
            .mark(&Found::Nothing, sheet, &mut |_, _| {
                ProgramResults::not_run()
            })
            .is_for_this_variant
    }

    /// How well a sheet fits one student's variants, from 0 to 1.
    pub(crate) fn share_of_variants(&self, student: &Student, sheet: &str) -> f64 {
        self.share_earned(student, sheet, |problem| {
            matches!(problem.origin, Origin::Variants(_))
        })
    }
}

/// Whether anything is filled in. An untouched grid is text too, so it takes marking to tell.
pub(crate) fn answers_something(set: &ProblemSet, student: &Student, sheet: &Sheet) -> bool {
    let marks = Marker::new(set, student).mark_sheet(&Found::Nothing, sheet);
    marks
        .parts()
        .any(|(_, part)| !matches!(part.verdict, Verdict::Missing | Verdict::NotGraded))
}
