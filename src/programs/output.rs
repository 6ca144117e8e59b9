//! Judges how a program ended, and what it printed.

use itertools::Itertools;

use crate::judge::{Judgement, Policy, Verdict, judge};
use crate::model::Instance;
use crate::runner::{Ending, Outcome};
use crate::set::Problem;
use crate::text::prose::{count, excerpt};

const ADVICE: &str =
    " End a prompt or a label with a colon, and send other text to standard error.";

/// Judges one run, for each asked part.
pub(super) fn judge_run(
    problem: &Problem,
    instance: &Instance,
    outcome: &Outcome,
    diagnoses: bool,
) -> Vec<Judgement> {
    let asked = problem.asks.len();
    let lines = answer_lines(problem, instance, outcome);
    if let Some(failure) =
        bad_ending(outcome.ending).or_else(|| extra_lines(problem, instance, &lines))
    {
        return vec![failure; asked];
    }
    let printed = lines.len();
    let lines = lines
        .iter()
        .map(String::as_str)
        .chain(std::iter::repeat(""));
    let answers: Vec<_> = problem.parts().into_iter().zip(lines).collect();
    let policy = Policy {
        is_program: true,
        diagnoses,
        ..Policy::default()
    };
    let mut judgements = judge(instance, &answers, &policy);
    for (judgement, place) in judgements.iter_mut().zip(0..) {
        if place >= printed && judgement.verdict != Verdict::Correct {
            let what = if printed == 0 {
                "nothing"
            } else {
                "no line for this part"
            };
            judgement.message = format!("It printed {what}.");
        } else if judgement.verdict == Verdict::Unreadable
            && answers[place].1.contains(char::is_alphabetic)
        {
            judgement.message += ADVICE;
        }
    }
    judgements
}

/// The line for each part. A part whose key has several rows may take a line for each.
pub(super) fn answer_lines(
    problem: &Problem,
    instance: &Instance,
    outcome: &Outcome,
) -> Vec<String> {
    let parts = problem.parts();
    let lines = without_prompts(outcome, parts.len());
    let rows = |&part| instance.key(part).trim_end().lines().count().max(1);
    if lines.len() <= parts.len() || parts.iter().map(rows).sum::<usize>() != lines.len() {
        // A function that must return a list has no other way to say that there is no solution.
        let is_function = problem
            .program()
            .is_some_and(|spec| spec.function.is_some());
        let meant = |(place, line): (usize, &str)| {
            let has_none = || {
                parts
                    .get(place)
                    .is_some_and(|&part| instance.key(part) == "none")
            };
            if is_function && line == "[]" && has_none() {
                "none"
            } else {
                line
            }
            .to_owned()
        };
        return lines.into_iter().enumerate().map(meant).collect();
    }
    let mut lines = lines.into_iter();
    parts
        .iter()
        .map(|part| lines.by_ref().take(rows(part)).join(" / "))
        .collect()
}

/// Where there are too many lines, prompts do not count, and then blank ones. Empty ones at the end
/// never do.
fn without_prompts(outcome: &Outcome, asked: usize) -> Vec<&str> {
    let mut lines: Vec<&str> = outcome
        .stdout
        .trim_start_matches('\u{feff}')
        .lines()
        .collect();
    if lines.len() > asked {
        lines.retain(|line| {
            !line.trim_end().ends_with([':', '?']) || !line.contains(char::is_alphabetic)
        });
    }
    while lines.pop_if(|line| line.is_empty()).is_some() {}
    let filled = lines
        .iter()
        .rposition(|line| !line.trim().is_empty())
        .map_or(0, |last| last + 1);
    if filled > asked {
        lines.retain(|line| !line.trim().is_empty());
    } else {
        lines.truncate(asked);
    }
    lines
}

fn bad_ending(ending: Ending) -> Option<Judgement> {
    let verdict = match ending {
        Ending::Exited(0) => return None,
        Ending::TimeLimit => Verdict::TimeLimit,
        Ending::MemoryLimit => Verdict::MemoryLimit,
        Ending::OutputLimit => Verdict::OutputLimit,
        Ending::Exited(_)
        | Ending::Signalled(_)
        | Ending::FailedAssertion
        | Ending::ProcessLimit => Verdict::Crashed,
    };
    Some(Judgement::new(verdict, format!("It {ending}.")))
}

/// The line in the way is the first that could be no part's answer on a sheet, or else the last.
fn extra_lines(problem: &Problem, instance: &Instance, lines: &[String]) -> Option<Judgement> {
    let asked = problem.asks.len();
    let last = lines.last().filter(|_| lines.len() > asked)?;
    let is_unreadable = |line: &&String| {
        let verdict =
            |part| judge(instance, &[(part, line.as_str())], &Policy::default())[0].verdict;
        problem
            .parts()
            .into_iter()
            .all(|part| verdict(part) == Verdict::Unreadable)
    };
    let stray = lines
        .iter()
        .take(asked + 1)
        .find(is_unreadable)
        .unwrap_or(last);
    let message = format!(
        "It printed {} instead of {asked}, among them `{}`.{ADVICE}",
        count(lines.len(), "line"),
        excerpt(stray)
    );
    Some(Judgement::new(Verdict::Unreadable, message))
}
