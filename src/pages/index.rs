//! What stands beside a published set with variants, where there is no engine to draw them.

use serde_json::json;

use super::render::render;
use super::wording::points;
use crate::error::Result;
use crate::set::{Origin, ProblemSet, Question, Student};

pub(crate) fn index(set: &ProblemSet) -> Result<String> {
    let paper = set.paper(&Student::new("example"));
    let view = |question: &Question<'_>| {
        let varies = matches!(question.problem.origin, Origin::Variants(_));
        json!({
            "id": question.problem.id,
            "title": question.title(),
            "points": points(question.problem.points()),
            "statement": question.statement(),
            "given": (!varies).then(|| question.given().join("\n")),
            "varies": varies,
            "parts": question.problem.asks.iter().map(|ask| &ask.name).collect::<Vec<_>>(),
        })
    };
    let page = json!({
        "title": set.heading(),
        "file": set.file_name,
        "questions": paper.questions.iter().map(view).collect::<Vec<_>>(),
    });
    render("index.html", page)
}
