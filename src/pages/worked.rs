//! A worked solution as it is laid out, on a page or in LaTeX.

use serde::Serialize;
use serde_json::json;

use super::sketch::Exhibit;
use crate::explain::{Traceback, WorkedTable};
use crate::notation::picture::Picture;
use crate::set::Question;
use crate::table::Calls;
use crate::text::prose::capitalised;
use crate::typeset::Passage;

#[derive(Serialize)]
pub(crate) struct Solution {
    pub(crate) structure: Passage,
    /// In the notation.
    pub(crate) recurrence: String,
    /// What its names stand for, and its running time.
    pub(crate) remarks: Option<Passage>,
    pub(crate) recursion: Option<Captioned>,
    pub(crate) tables: Vec<Table>,
    pub(crate) traceback: Option<Steps>,
    /// Each part's name and key.
    pub(crate) answers: Vec<(String, String)>,
    /// Some of the best solutions.
    pub(crate) optima: Option<Captioned>,
    calls: Option<Calls>,
}

#[derive(Serialize)]
pub(crate) struct Captioned {
    pub(crate) caption: Passage,
    pub(crate) exhibit: Exhibit,
}

#[derive(Serialize)]
pub(crate) struct Table {
    pub(crate) meaning: Passage,
    pub(crate) picture: Picture,
    /// How each cell is filled, as JSON.
    steps: Option<String>,
}

#[derive(Serialize)]
pub(crate) struct Steps {
    pub(crate) start: Passage,
    /// Each equation with its decision.
    pub(crate) steps: Vec<[Passage; 2]>,
    pub(crate) conclusion: Passage,
    pub(crate) exhibit: Option<Exhibit>,
}

impl Solution {
    pub(crate) fn of(question: &Question<'_>) -> Option<Self> {
        let worked = question.worked()?;
        let answers = question.answers_beside(&worked, |ask| {
            worked.tables.iter().any(|table| table.part == ask.name)
        });
        let recursion = worked.recursion.as_ref().and_then(|tree| {
            Some(Captioned {
                caption: Passage::Plain(tree.caption("in colour")),
                exhibit: Exhibit::of(&tree.figure())?,
            })
        });
        let optima = worked.optima.as_ref().map(|optima| {
            let has_lines = optima
                .first_few
                .iter()
                .any(|optimum| optimum.contains('\n'));
            let is_shown = answers
                .iter()
                .any(|(_, key)| key == worked.solution.trim_end());
            let (caption, list) = match optima.in_short().filter(|_| is_shown) {
                Some(sentence) => (sentence.to_owned(), String::new()),
                None => (
                    optima.heading(),
                    optima.first_few.join(if has_lines { "\n\n" } else { "\n" }),
                ),
            };
            Captioned {
                caption: Passage::Plain(caption),
                exhibit: Exhibit::Lines(list),
            }
        });
        Some(Self {
            remarks: worked.remarks().map(Passage::Plain),
            recursion,
            tables: worked.tables.iter().map(Table::of).collect(),
            traceback: worked.traceback.as_ref().map(Steps::of),
            answers: answers
                .into_iter()
                .map(|(name, key)| (name.to_owned(), key))
                .collect(),
            optima,
            structure: Passage::Plain(worked.structure),
            recurrence: worked.recurrence,
            calls: worked.calls,
        })
    }
}

impl Table {
    fn of(table: &WorkedTable) -> Self {
        Self {
            meaning: Passage::Plain(format!("{}:", capitalised(&table.meaning))),
            picture: table.picture.clone(),
            steps: (!table.steps.is_empty()).then(|| json!(table.steps).to_string()),
        }
    }
}

impl Steps {
    fn of(traceback: &Traceback) -> Self {
        let steps = traceback.steps.iter().map(|step| {
            [
                Passage::Working(step.equation.clone()),
                Passage::Plain(step.decision.clone()),
            ]
        });
        Self {
            start: Passage::Plain(traceback.opening("shaded")),
            steps: steps.collect(),
            conclusion: Passage::Plain(traceback.conclusion()),
            exhibit: traceback.figure.as_ref().and_then(Exhibit::of),
        }
    }
}
