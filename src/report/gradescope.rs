//! Gradescope's `results.json`.

use itertools::Itertools;
use serde_json::{Value, json};

use crate::judge::Verdict;
use crate::marking::{Asked, FlagCode, ProblemMarks, Report, SubmissionMarks};
use crate::typeset::Passage;

const NOT_A_GRADE: &str = "This is not a grade: the autograder failed, through no fault of yours. \
     Please tell the course staff.";

const NOT_FINAL: &str = "This score leaves out the written parts, which staff will mark.";

const OTHER_VERSION: &str = "This is not a grade: your answers may be right for the questions that \
     your sheet has, but those are not the current ones. Please tell the course staff.";

/// What the score must not be taken for.
fn caveat(marks: &SubmissionMarks) -> Option<&'static str> {
    match marks.score {
        None if !marks.is_pending() => Some(NOT_A_GRADE),
        _ if marks.has_flag(FlagCode::Stale) && !marks.has_full_marks() => Some(OTHER_VERSION),
        None => Some(NOT_FINAL),
        Some(_) => None,
    }
}

pub(crate) fn render(report: &Report, marks: &SubmissionMarks) -> Value {
    let parts = marks.problems.iter().flat_map(|problem| {
        problem
            .parts
            .iter()
            .enumerate()
            .map(move |(place, part)| (problem, place, part))
    });
    let tests = parts.map(|(problem, place, part)| {
        let status = if part.verdict == Verdict::Correct {
            "passed"
        } else {
            "failed"
        };
        let asked = report
            .asked(problem)
            .filter(|_| part.verdict != Verdict::Correct);
        let question = asked
            .map(|asked| question(asked, problem, place))
            .unwrap_or_default();
        let output = format!("{}\n{}{question}", part.verdict, part.details());
        let mut test = json!({
            "name": format!("{}.{}", problem.id, part.part),
            "status": status,
            "output": output.trim_end(),
        });
        if let Some(keys) = test
            .as_object_mut()
            .filter(|_| part.verdict == Verdict::Pending)
        {
            keys.shift_remove("status");
        }
        if let Some(score) = part.score {
            (test["score"], test["max_score"]) = (json!(score), json!(part.max));
        }
        test
    });
    let flags = marks
        .flags
        .iter()
        .filter(|flag| flag.is_for_student())
        .map(|flag| flag.message.as_str());
    let heading = format!("{} ({})", report.heading(), marks.student);
    let output: Vec<&str> = caveat(marks)
        .into_iter()
        .chain([heading.as_str()])
        .chain(flags)
        .collect();
    let mut results = frame(&crate::text::prose::printable(&output.join("\n")));
    results["tests"] = tests.collect();
    match marks.score {
        Some(score) => results["score"] = json!(score),
        // Gradescope has no blank score, and needs one somewhere.
        None if marks.parts().all(|(_, part)| part.score.is_none()) => results["score"] = json!(0),
        None => {}
    }
    results
}

/// What one part asked, to follow its feedback.
fn question(asked: &Asked, problem: &ProblemMarks, place: usize) -> String {
    let task = asked.task.iter().map(Passage::text);
    let data = Some(asked.data_with(&problem.given)).filter(|data| !data.is_empty());
    let prompt = asked.prompts.get(place).map(Passage::text);
    format!(
        "\n\nThe question was:\n{}",
        task.chain(data).chain(prompt).format("\n")
    )
}

/// The results that stand until marking has finished, and if it never does.
pub(crate) fn failure(cause: &str) -> Value {
    let mut results = frame(format!("{NOT_A_GRADE}\n{cause}").trim_end());
    results["score"] = json!(0);
    results
}

/// Gradescope takes output for HTML unless it is told otherwise.
fn frame(output: &str) -> Value {
    json!({
        "output": output,
        "output_format": "text",
        "test_output_format": "text",
        "test_name_format": "text",
        "stdout_visibility": "hidden",
    })
}
