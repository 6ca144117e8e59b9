//! One question as the templates see it. It draws only on what all kinds describe.

use serde::Serialize;
use serde_json::json;

use super::contents::Contents;
use super::wording::points;
use crate::explain::{Worked, WorkedTable};
use crate::model::Figure;
use crate::notation::cell::CellFormat;
use crate::notation::picture::Picture;
use crate::set::{Ask, Prompt, Question};
use crate::text::prose::capitalised;

#[derive(Serialize)]
pub(crate) struct QuestionView {
    id: String,
    title: String,
    points: String,
    statement: Vec<String>,
    given: String,
    is_program: bool,
    pub(crate) parts: Vec<PartView>,
    worked: Option<serde_json::Value>,
}

#[derive(Serialize)]
pub(crate) struct PartView {
    name: String,
    points: String,
    wording: String,
    example: String,
    has_lines: bool,
    pub(crate) grid: Option<Picture>,
    format: Option<CellFormat>,
    /// The key's answer, or what the student has written.
    pub(crate) answer: String,
    /// The student's answer cell by cell, if it fits the grid.
    pub(crate) cells: Option<Vec<String>>,
    /// A fingerprint of the student's answer, by which a later change to it is noticed.
    pub(crate) stamp: String,
    pub(crate) is_recurrence: bool,
    /// The grid's text around its cells, as JSON.
    pub(crate) pieces: Option<String>,
}

impl QuestionView {
    pub(crate) fn new(question: &Question<'_>, contents: Contents) -> Self {
        let is_key = contents == Contents::Key;
        let part = |(ask, prompt): (&Ask, Prompt)| {
            let (grid, format) = prompt
                .grid
                .map(|blank| (blank.picture, blank.format))
                .unzip();
            let answer = is_key
                .then(|| question.key(ask))
                .flatten()
                .unwrap_or_default();
            PartView {
                name: prompt.name,
                points: points(prompt.points),
                wording: prompt.wording,
                example: prompt.example,
                has_lines: prompt.has_lines,
                grid,
                format,
                answer,
                cells: None,
                stamp: String::new(),
                is_recurrence: false,
                pieces: None,
            }
        };
        Self {
            id: question.problem.id.clone(),
            title: question.title().to_owned(),
            points: points(question.problem.points()),
            statement: question.statement(),
            given: question.given().join("\n"),
            is_program: question.problem.program().is_some(),
            parts: question
                .problem
                .asks
                .iter()
                .zip(question.prompts())
                .map(part)
                .collect(),
            worked: is_key
                .then(|| question.worked())
                .flatten()
                .as_ref()
                .map(worked),
        }
    }
}

fn worked(worked: &Worked) -> serde_json::Value {
    let (tree, aligned) = match &worked.figure {
        Some(Figure::Tree(nodes)) => (Some(tree(nodes)), None),
        Some(Figure::Aligned(columns)) => (None, Some(columns)),
        None => (None, None),
    };
    let optima = worked.optima.as_ref();
    let optima =
        optima.map(|optima| json!({ "heading": optima.heading(), "list": optima.first_few }));
    json!({
        "structure": worked.structure,
        "recurrence": worked.recurrence,
        "running_time": worked.running_time,
        "has_instance": worked.has_instance,
        "tables": worked.tables.iter().map(table).collect::<Vec<_>>(),
        "traceback": worked.traceback,
        "tree": tree,
        "aligned": aligned,
        "optima": optima,
        "calls": worked.calls,
    })
}

fn table(table: &WorkedTable) -> serde_json::Value {
    let steps = (!table.steps.is_empty()).then(|| json!(table.steps).to_string());
    json!({
        "part": table.part,
        "meaning": capitalised(&table.meaning),
        "picture": table.picture,
        "steps": steps,
    })
}

/// Places each node in a column of its own, and as low as it is deep.
fn tree(nodes: &[(String, Option<usize>)]) -> serde_json::Value {
    const ROW: usize = 54;
    let half_width = |index: usize| 10 + 4 * nodes[index].0.chars().count();
    let column = (0..nodes.len()).map(half_width).max().unwrap_or(0) + 14;
    let depth =
        |index: usize| std::iter::successors(nodes[index].1, |&parent| nodes[parent].1).count();
    let place = |index: usize| [column * (index + 1), ROW / 2 + ROW * depth(index)];
    let node = |index: usize| {
        json!({
            "label": nodes[index].0,
            "at": place(index),
            "half": half_width(index),
            "parent": nodes[index].1.map(place),
        })
    };
    let height = ROW * ((0..nodes.len()).map(depth).max().unwrap_or(0) + 1);
    json!({
        "width": column * (nodes.len() + 1),
        "height": height,
        "nodes": (0..nodes.len()).map(node).collect::<Vec<_>>(),
    })
}
