//! One question as a page or a LaTeX file shows it. It draws only on what all kinds describe.

use serde::Serialize;

use super::contents::Contents;
use super::sketch::Exhibit;
use super::wording::points_in;
use super::worked::Solution;
use crate::notation::cell::CellFormat;
use crate::notation::picture::Picture;
use crate::set::{Prompt, Question, Wording};
use crate::text::prose::one_line;
use crate::typeset::Passage;

#[derive(Serialize)]
pub(crate) struct QuestionView {
    #[serde(flatten)]
    pub(crate) statement: Statement,
    is_program: bool,
    variant: Option<String>,
    pub(crate) parts: Vec<PartView>,
    pub(crate) solution: Option<Solution>,
}

/// All that comes before the parts.
#[derive(Serialize)]
pub(crate) struct Statement {
    id: String,
    /// Such as "Problem 2".
    pub(crate) number: String,
    pub(crate) title: String,
    pub(crate) points: String,
    pub(crate) passages: Vec<Passage>,
    pub(crate) given: Vec<Exhibit>,
}

#[derive(Serialize)]
pub(crate) struct PartView {
    pub(crate) name: String,
    pub(crate) points: String,
    pub(crate) wording: Passage,
    pub(crate) example: String,
    pub(crate) has_lines: bool,
    pub(crate) grid: Option<Picture>,
    format: Option<CellFormat>,
    /// What the student has written.
    pub(crate) answer: String,
    /// The student's answer cell by cell, if it fits the grid.
    pub(crate) cells: Option<Vec<String>>,
    /// A fingerprint of the student's answer, by which a later change to it is noticed.
    pub(crate) stamp: String,
    pub(crate) is_recurrence: bool,
    /// The grid's text around its cells, as JSON.
    pub(crate) pieces: Option<String>,
}

impl Statement {
    pub(crate) fn of(question: &Question<'_>, wording: &Wording) -> Self {
        let problem = question.problem;
        Self {
            id: problem.id.clone(),
            number: format!("{} {}", wording.problem, problem.index + 1),
            title: one_line(problem.heading()),
            points: points_in(wording, problem.points()),
            passages: problem.statement(),
            given: Exhibit::all(question.illustrated()),
        }
    }
}

impl QuestionView {
    pub(crate) fn new(question: &Question<'_>, wording: &Wording, contents: Contents) -> Self {
        let part = |prompt: Prompt| {
            let (grid, format) = prompt
                .grid
                .map(|blank| (blank.picture, blank.format))
                .unzip();
            PartView {
                name: prompt.name,
                points: points_in(wording, prompt.points),
                wording: prompt.wording,
                example: prompt.example,
                has_lines: prompt.has_lines,
                grid,
                format,
                answer: String::new(),
                cells: None,
                stamp: String::new(),
                is_recurrence: false,
                pieces: None,
            }
        };
        Self {
            statement: Statement::of(question, wording),
            variant: question.variant(),
            is_program: question.problem.program().is_some(),
            parts: question.prompts().into_iter().map(part).collect(),
            solution: (contents == Contents::Key)
                .then(|| Solution::of(question))
                .flatten(),
        }
    }
}
