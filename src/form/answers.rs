//! Answers, between the form and a sheet.

use serde::Deserialize;

use crate::error::{Error, Result};
use crate::judge::read_cells;
use crate::set::{Problem, ProblemSet, Question, Student};
use crate::sheet::Sheet;
use crate::text::fingerprint::fingerprint;

/// One answer as the page sends it: typed as text, or cell by cell.
#[derive(Deserialize)]
pub(crate) struct TypedAnswer {
    problem: String,
    pub(crate) part: String,
    /// Of the answer that the page last saw in the file.
    pub(crate) stamp: String,
    #[serde(default)]
    text: String,
    cells: Option<Vec<String>>,
}

impl TypedAnswer {
    /// Where it belongs, and its text as a sheet holds it.
    pub(crate) fn resolve<'a>(
        &self,
        set: &'a ProblemSet,
        student: &Student,
    ) -> Result<(Place<'a>, String)> {
        let problem = set.problem(&self.problem)?;
        let part = problem
            .asks
            .iter()
            .position(|ask| ask.name == self.part && problem.program().is_none());
        let part = part.ok_or_else(|| Error::new("the set does not ask for that part"))?;
        let grid = |cells| {
            Some(
                set.instance(problem, student)?
                    .blank(problem.asks[part].part_id()?)?
                    .picture
                    .filled(cells)
                    .to_string(),
            )
        };
        Ok((
            (problem, part),
            self.cells
                .as_deref()
                .and_then(grid)
                .unwrap_or_else(|| self.text.replace('\r', "")),
        ))
    }
}

/// One part of a set: its problem, and its place among those asked.
pub(crate) type Place<'a> = (&'a Problem, usize);

/// What a sheet says for a part.
pub(crate) fn answer_in<'a>(sheet: &'a Sheet, (problem, part): Place<'_>) -> &'a str {
    sheet.problems[problem.index].parts[part]
        .as_ref()
        .map_or("", |answer| &answer.text)
}

/// Changes when the answer does.
pub(crate) fn stamp(answer: &str) -> String {
    fingerprint(answer.as_bytes())
}

/// An answer cell by cell, if it fits the part's grid.
pub(super) fn cells_of(question: &Question<'_>, part: usize, answer: &str) -> Option<Vec<String>> {
    let ask = &question.problem.asks[part];
    let typed_here = question.blank(ask)?.picture.cells_in(answer);
    typed_here.or_else(|| read_cells(question.instance.as_ref()?, ask.part_id()?, answer))
}
