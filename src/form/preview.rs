//! A recurrence as it is read, while it is typed. It is not run.

use serde_json::json;

use crate::error::{Error, Result};
use crate::formula::{Origin, Recurrence};
use crate::pages;
use crate::set::ProblemSet;

/// As HTML.
pub(crate) fn preview(set: &ProblemSet, problem: &str, text: &str) -> Result<String> {
    let examiner = set.problem(problem)?.examiner.as_ref();
    let examiner = examiner.ok_or_else(|| Error::new("that problem asks for no recurrence"))?;
    if text.trim().is_empty() {
        return Ok(String::new());
    }
    let view = match Recurrence::read(text, &examiner.exercise.names, Origin::AsStated) {
        Ok(recurrence) => json!({ "printed": recurrence.to_string() }),
        Err(error) => json!({ "complaint": error.describe(text) }),
    };
    pages::render("preview.html", view)
}
