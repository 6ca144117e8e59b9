//! What stands beside a published set with variants, where there is no engine to draw them.

use serde_json::json;

use super::question::Statement;
use super::render::render;
use crate::error::Result;
use crate::set::{Origin, ProblemSet, Question, Student};

pub(crate) fn index(set: &ProblemSet) -> Result<String> {
    let paper = set.paper(&Student::new("example"));
    let view = |question: &Question<'_>| {
        let varies = matches!(question.problem.origin, Origin::Variants(_));
        let mut statement = Statement::of(question, &set.wording);
        statement.given.retain(|_| !varies);
        json!({
            "statement": statement,
            "varies": varies,
            "parts": question.problem.asks.iter().map(|ask| &ask.name).collect::<Vec<_>>(),
        })
    };
    let page = json!({
        "title": set.heading(),
        "wording": set.wording,
        "file": set.file_name,
        "questions": paper.questions.iter().map(view).collect::<Vec<_>>(),
    });
    render("index.html", page)
}
