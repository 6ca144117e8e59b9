//! The words and signs that pages share with every other format.

use itertools::Itertools;

use crate::judge::Verdict;
use crate::marking::{Report, Score};
use crate::set::{Points, Wording};
use crate::text::prose::count;

pub(crate) const HELD: &str = "This is not yet your mark: staff must look at what you handed in.";

/// A verdict's sign, so that colour is never the only cue.
pub(crate) fn sign(verdict: Verdict) -> char {
    match verdict {
        Verdict::Correct => '✓',
        Verdict::Partial | Verdict::Suboptimal => '◐',
        Verdict::Missing => '·',
        Verdict::Pending => '…',
        Verdict::Unreadable | Verdict::NotGraded => '?',
        _ => '✗',
    }
}

/// "7.5/10", or "–/10" where the score is not known.
pub(crate) fn out_of(score: Option<Score>, max: Score) -> String {
    score.map_or_else(|| format!("–/{max}"), |score| format!("{score}/{max}"))
}

/// "1 point", "2.5 points".
pub(crate) fn points(points: impl Into<Score>) -> String {
    let score = points.into();
    format!(
        "{score} point{}",
        if score.hundredths() == 100 { "" } else { "s" }
    )
}

/// The same in a set's own words.
pub(crate) fn points_in(wording: &Wording, amount: Points) -> String {
    match &wording.points {
        Some(word) => format!("{} {word}", Score::from(amount)),
        None => points(amount),
    }
}

/// The class's size, mean and median, in a sentence.
pub(crate) fn statistics(report: &Report) -> String {
    let scores: Vec<Score> = report
        .submissions
        .iter()
        .filter_map(|marks| marks.score)
        .sorted()
        .collect();
    let mut sentence = count(report.submissions.len(), "student");
    if let Some(marks) = report.submissions.first().filter(|_| !scores.is_empty()) {
        let middle = &scores[(scores.len() - 1) / 2..=scores.len() / 2];
        sentence += &format!(
            "; mean {} and median {} of {}",
            Score::mean(&scores, marks.max),
            Score::mean(middle, marks.max),
            marks.max
        );
    }
    let excused = report
        .submissions
        .iter()
        .filter(|marks| marks.is_excused)
        .count();
    let pending = report
        .submissions
        .iter()
        .filter(|marks| marks.is_pending())
        .count();
    let ungraded = report
        .submissions
        .len()
        .saturating_sub(scores.len() + excused + pending);
    for (students, state) in [
        (excused, "excused"),
        (pending, "pending"),
        (ungraded, "not graded"),
    ] {
        if students > 0 {
            sentence += &format!("; {students} {state}");
        }
    }
    match report.waiting() {
        0 => sentence + ".",
        1 => sentence + ". 1 answer waits for staff.",
        waiting => format!("{sentence}. {} wait for staff.", count(waiting, "answer")),
    }
}
