//! The page of questions to print.

use serde_json::json;

use super::contents::Contents;
use super::question::QuestionView;
use super::render::render;
use super::wording::points_in;
use crate::error::Result;
use crate::set::{Paper, ProblemSet};

/// One or more students' questions, each student starting on a new page.
pub(crate) fn handout(papers: &[Paper<'_>], contents: Contents) -> Result<String> {
    let set = papers.first().map(|paper| paper.set);
    let page = json!({
        "title": set.map(ProblemSet::heading),
        "wording": set.map(|set| &set.wording),
        "total": set.map(|set| points_in(&set.wording, set.points())),
        "is_key": contents == Contents::Key,
        "papers": papers.iter().map(|paper| paper_view(paper, contents)).collect::<Vec<_>>(),
    });
    render("handout.html", page)
}

fn paper_view(paper: &Paper<'_>, contents: Contents) -> serde_json::Value {
    let questions = paper
        .questions
        .iter()
        .map(|question| QuestionView::new(question, &paper.set.wording, contents));
    json!({ "student": paper.student.as_str(), "questions": questions.collect::<Vec<_>>() })
}
