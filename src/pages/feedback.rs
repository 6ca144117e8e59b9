//! The page of one student's marks.

use serde::Serialize;

use super::render::render;
use super::wording::HELD;
use crate::error::Result;
use crate::marking::{Asked, ProblemMarks, Report, SubmissionMarks};

/// One student's feedback, with nothing that is for staff only.
pub(crate) fn feedback(report: &Report, marks: &SubmissionMarks) -> Result<String> {
    #[derive(Serialize)]
    struct Page<'a> {
        title: &'a str,
        marks: &'a SubmissionMarks,
        flags: Vec<&'a str>,
        /// For each problem, what it asked and its data.
        questions: Vec<Option<(&'a Asked, String)>>,
    }
    let rulings = marks.rulings();
    let flags = marks
        .flags
        .iter()
        .filter(|flag| flag.is_for_student())
        .map(|flag| &flag.message);
    let held = marks.held.as_ref().map(|_| HELD);
    let flags = flags
        .chain(&rulings)
        .map(String::as_str)
        .chain(held)
        .collect();
    let question = |problem: &ProblemMarks| {
        let asked = report.asked(problem)?;
        Some((asked, asked.data_with(&problem.given)))
    };
    render(
        "feedback.html",
        Page {
            title: report.heading(),
            marks,
            flags,
            questions: marks.problems.iter().map(question).collect(),
        },
    )
}
