//! Turns one part's judgement, or a program's tests, into marks.

use itertools::Itertools;

use super::marks::{Comparison, PartMarks, TestMarks};
use super::program_results::PartResult;
use super::score::Score;
use crate::judge::{Judgement, Policy, Share, Verdict};
use crate::set::{Ask, Points, Problem};
use crate::sheet::Answers;
use crate::text::prose::printable;

/// A part's marks, with its points before rounding.
pub(super) type Earned = (PartMarks, Option<Points>);

/// The letter keeps a spreadsheet from taking it for a number.
pub(crate) fn answer_fingerprint(text: &str) -> String {
    ["a", &blake3::hash(text.trim().as_bytes()).to_hex()[..9]].concat()
}

/// That of the answer to a problem's part, with the recurrence that it is about, if any.
pub(crate) fn fingerprint_on_sheet(problem: &Problem, answers: &Answers, place: usize) -> String {
    let text = |place: usize| {
        answers.parts[place]
            .as_ref()
            .map_or("", |answer| answer.text.trim())
    };
    let recurrence = problem
        .recurrence_behind(place)
        .map(text)
        .filter(|_| !text(place).is_empty());
    answer_fingerprint(&recurrence.into_iter().chain([text(place)]).join("\n"))
}

pub(super) fn part_marks(ask: &Ask, judgement: Judgement) -> Earned {
    let points = judgement
        .verdict
        .has_score()
        .then(|| ask.points * judgement.share);
    let marks = PartMarks {
        part: ask.name.to_owned(),
        verdict: judgement.verdict,
        score: points.map(|points| Score::of(points, ask.points)),
        max: ask.points.into(),
        message: printable(&judgement.message).into_owned(),
        diagnoses: judgement.diagnoses,
        slips: judgement.slips,
        tests: Vec::new(),
        counterexample: judgement.counterexample,
        excerpt: judgement.excerpt,
        recurrence: judgement.recurrence,
        program: None,
        overridden: None,
        override_for: None,
        answer: String::new(),
        file: None,
        line: None,
        written: None,
        retyped: None,
        table: judgement.table,
        reveal: judgement.comparison.map(|(answer, right)| {
            Box::new(Comparison {
                answer: printable(&answer).into_owned(),
                right,
            })
        }),
    };
    (marks, points)
}

pub(super) fn program_marks(ask: &Ask, result: PartResult, policy: &Policy) -> Earned {
    let PartResult {
        tests,
        message,
        diagnoses,
        counterexample,
        run,
        ..
    } = result;
    let passed = TestMarks::counted(&tests);
    let judgement = match Share::new(passed as i128, tests.len().max(1) as i128) {
        share if share == 1.into() => Judgement::new(Verdict::Correct, message),
        _ if policy.needs_every_test => Judgement::new(Verdict::Wrong, message),
        share => Judgement::new(Verdict::Wrong, message).with_credit(share),
    };
    let (marks, points) = part_marks(ask, judgement);
    (
        PartMarks {
            tests,
            diagnoses,
            counterexample,
            program: Some(run),
            ..marks
        },
        points,
    )
}
