//! One student's questions, as the form's template takes them.

use serde_json::{Value, json};

use super::answers::{answer_in, cells_of, stamp};
use super::sheet_text::Draft;
use crate::judge::DesignPart;
use crate::notation::picture::Picture;
use crate::pages::{Contents, QuestionView};
use crate::set::{Paper, Question, Wording};
use crate::sheet::Sheet;

/// It is filled in from the sheet. `pieces` are what the page writes a sheet of its own from.
pub(crate) fn form(paper: &Paper<'_>, sheet: &Sheet) -> Value {
    let questions = paper
        .questions
        .iter()
        .map(|question| filled(question, &paper.set.wording, sheet));
    json!({
        "lang": paper.set.wording.lang,
        "questions": questions.collect::<Vec<_>>(),
        "pieces": json!(Draft::of(paper, Contents::Blanks).pieces).to_string(),
    })
}

fn filled(question: &Question<'_>, wording: &Wording, sheet: &Sheet) -> QuestionView {
    let mut view = QuestionView::new(question, wording, Contents::Blanks);
    let recurrence = question.problem.place_of(DesignPart::Recurrence);
    for (place, part) in view.parts.iter_mut().enumerate() {
        let answer = answer_in(sheet, (question.problem, place));
        part.cells = cells_of(question, place, answer);
        part.stamp = stamp(answer);
        part.answer = answer.to_owned();
        part.is_recurrence = recurrence == Some(place);
        part.pieces = part
            .grid
            .as_ref()
            .map(|grid| json!(around_cells(grid)).to_string());
    }
    view
}

/// A blank grid's text, cut at each cell.
fn around_cells(grid: &Picture) -> Vec<String> {
    let text = grid.to_string();
    let is_unused = |sign: &char| !text.contains(*sign);
    let sign = ('\u{e000}'..).find(is_unused).unwrap_or_default();
    let marked = grid.filled(&vec![sign.to_string(); text.matches('|').count()]);
    marked.to_string().split(sign).map(str::to_owned).collect()
}
