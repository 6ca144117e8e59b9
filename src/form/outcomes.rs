//! What Check shows.

use serde_json::{Value, json};

use crate::judge::Verdict;
use crate::marking::{PartMarks, Score, SubmissionMarks};
use crate::notation::picture::Mark;
use crate::pages::wording::{out_of, sign};
use crate::set::ProblemSet;

/// The marks for what is written on the sheet. Programs are left to `dpgrade check`.
pub(crate) fn outcomes(set: &ProblemSet, marks: &SubmissionMarks) -> Value {
    let written = || {
        marks
            .problems
            .iter()
            .zip(&set.problems)
            .filter(|(_, problem)| problem.program().is_none())
            .map(|(marks, _)| marks)
    };
    let outcome = |problem: &str, part: &PartMarks| {
        let planes = part
            .table
            .as_ref()
            .map(|table| table.planes())
            .unwrap_or_default();
        let cells = planes
            .iter()
            .flat_map(|plane| &plane.rows)
            .flat_map(|row| &row.cells)
            .map(|cell| cell.mark)
            .filter(|&mark| mark != Mark::Unused);
        let label = format!(
            "{} {} {}",
            sign(part.verdict),
            part.verdict,
            out_of(part.score, part.max)
        );
        json!({
            "problem": problem,
            "part": part.part,
            "verdict": part.verdict,
            "label": label,
            "message": part.message,
            "exhibits": part.exhibits(),
            "marks": cells.collect::<Vec<_>>(),
        })
    };
    let parts: Vec<Value> = written()
        .flat_map(|problem| problem.parts.iter().map(|part| outcome(&problem.id, part)))
        .collect();
    let total = if set.has_programs() || marks.is_pending() {
        let scored = || {
            written()
                .flat_map(|problem| &problem.parts)
                .filter(|part| part.score.is_some())
        };
        let score = scored()
            .filter_map(|part| part.score)
            .map(Score::exactly)
            .sum();
        let most = scored().map(|part| part.max.exactly()).sum();
        let unmarked = if marks.has_part(Verdict::Pending) {
            "what is marked later"
        } else {
            "the programs"
        };
        format!(
            "Without {unmarked}: {}",
            out_of(Some(Score::of(score, most)), Score::from(most))
        )
    } else {
        format!("Total: {}", out_of(marks.score, marks.max))
    };
    json!({ "total": total, "parts": parts })
}
