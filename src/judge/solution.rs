//! Judges a solution. It is read, verified and valued, and never compared with the key.

use std::cmp::Ordering;

use itertools::Itertools;

use super::context::Context;
use super::judgement::Judgement;
use super::reader::Answer;
use super::signature::signature;
use super::verdict::Verdict;
use crate::model::{Aim, Instance, Solutions, Solver, Verified};
use crate::notation::Cause;
use crate::notation::value::Value;
use crate::text::prose::{capitalised, excerpt, shorten};

/// Reads and verifies one instance's solutions.
#[derive(Clone, Copy)]
pub(super) struct Verifier<'a> {
    instance: &'a Instance,
    solver: &'a dyn Solver,
    solutions: &'a Solutions,
}

/// A judgement, with the solution that it is about.
struct Judged {
    judgement: Judgement,
    shown: String,
}

pub(super) fn judge(context: Context<'_>, text: &str) -> Judgement {
    let Some(verifier) = Verifier::of(context.instance) else {
        return Judgement::unmarkable();
    };
    let text = match text {
        _ if !verifier.is_blank(text) => text,
        // A program prints an empty line for the empty solution.
        _ if context.policy.is_program => "[]",
        _ => return Judgement::missing(),
    };
    let answers = match context.read(text) {
        Ok(answers) => answers,
        Err(fault) => return context.unreadable(&fault, text),
    };
    let Some(Judged {
        mut judgement,
        shown,
    }) = judge_answers(context, verifier, &answers)
    else {
        return context.unreadable(&Cause::Hedged.into(), text);
    };
    if answers.len() == 1 {
        judgement.note_reading(text, &shown);
    }
    if !matches!(judgement.verdict, Verdict::Correct | Verdict::NotGraded) {
        explain(context, &mut judgement, &shown);
    }
    judgement.signed(signature(&shown))
}

/// Which of several offers is meant is not ours to say, unless it makes no difference.
fn judge_answers(
    context: Context<'_>,
    verifier: Verifier<'_>,
    answers: &[Answer],
) -> Option<Judged> {
    let judged = answers.iter().map(|answer| match answer {
        Answer::Solution(solution) => judge_solution(context, verifier, solution),
        _ => judge_none(context.instance),
    });
    let worst = judged.max_by_key(|judged| judged.judgement.verdict)?;
    let is_right = matches!(
        worst.judgement.verdict,
        Verdict::Correct | Verdict::NotGraded
    );
    (is_right || answers.iter().all_equal()).then_some(worst)
}

fn judge_none(instance: &Instance) -> Judged {
    let judgement = match instance.optimum() {
        None => Judgement::correct(),
        Some(_) => Judgement::wrong("The answer is not none."),
    };
    Judged {
        judgement,
        shown: Value::None.to_string(),
    }
}

fn judge_solution(context: Context<'_>, verifier: Verifier<'_>, solution: &Verified) -> Judged {
    let mut judgement = verifier.judge(solution);
    let falls_short = matches!(judgement.verdict, Verdict::Suboptimal | Verdict::Invalid);
    if falls_short && !solution.is_trivial {
        judgement = with_partial_credit(context, verifier, judgement, solution);
    }
    if falls_short && let Some(mix_up) = &solution.mix_up {
        judgement.say(mix_up);
    }
    Judged {
        judgement,
        shown: solution.text.clone(),
    }
}

fn with_partial_credit(
    context: Context<'_>,
    verifier: Verifier<'_>,
    mut judgement: Judgement,
    alternative: &Verified,
) -> Judgement {
    if judgement.verdict == Verdict::Suboptimal {
        judgement.share = context.policy.suboptimal;
    }
    let is_carried = context
        .own
        .is_some_and(|own| own.leads_to(|trace| verifier.solver.traced(trace) == alternative.text));
    if !is_carried {
        return judgement;
    }
    judgement.say("It is what your table gives, but the table has a slip.");
    judgement.with_credit(context.policy.carried)
}

/// Adds the wrong methods that give this solution, and the nearest best one if that may be shown.
fn explain(context: Context<'_>, judgement: &mut Judgement, shown: &str) {
    context.diagnose(judgement, |method, attempt| {
        attempt
            .solution
            .as_ref()
            .is_some_and(|finding| finding.text == shown)
            || context.instance.input().could_come_of(method, shown)
    });
    if context.policy.reveals {
        judgement.comparison = Some((shown.to_owned(), nearest_optimum(context.instance, shown)));
    }
}

fn nearest_optimum(instance: &Instance, answer: &str) -> String {
    const OPTIMA: usize = 200;
    const COMPARED_LENGTH: usize = 500;
    let answer = shorten(answer, COMPARED_LENGTH);
    let rank = |optimum: String| {
        let likeness = strsim::normalized_levenshtein(&answer, &shorten(&optimum, COMPARED_LENGTH));
        (likeness, optimum)
    };
    let ranked = instance.some_optima(OPTIMA).into_iter().map(rank);
    let nearest = ranked.min_by(|a, b| b.0.total_cmp(&a.0));
    nearest.map(|(_, optimum)| optimum).unwrap_or_default()
}

impl<'a> Verifier<'a> {
    pub(super) fn of(instance: &'a Instance) -> Option<Self> {
        Some(Self {
            instance,
            solver: instance.solver()?,
            solutions: instance.kind().solutions.as_ref()?,
        })
    }

    /// Spaces are an answer only where the instance's strings hold spaces.
    fn is_blank(self, text: &str) -> bool {
        let is_itself = |solution: Verified| solution.text == text && solution.value.is_ok();
        text.trim().is_empty() && !self.instance.read_solution(text).is_some_and(is_itself)
    }

    pub(super) fn judge(self, alternative: &Verified) -> Judgement {
        let value = match &alternative.value {
            Ok(value) => value,
            Err(reason) => return Judgement::new(Verdict::Invalid, sentence(reason)),
        };
        let against_best = self
            .instance
            .optimum()
            .map(|optimum| match self.solutions.aim {
                Aim::Least => optimum.cmp(value),
                Aim::Most => value.cmp(optimum),
                Aim::Any => Ordering::Equal,
            });
        match against_best {
            Some(Ordering::Equal) => Judgement::correct(),
            Some(Ordering::Less) => {
                let reason = self.solutions.shortfall.replace(
                    "{value}",
                    &excerpt(&Value::exact(value.clone()).to_string()),
                );
                let reason = reason.replace("{solution}", &excerpt(&alternative.text));
                Judgement::new(Verdict::Suboptimal, reason + ".")
            }
            Some(Ordering::Greater) | None => Judgement::new(
                Verdict::NotGraded,
                "This valid solution beats the key's, which is a fault in the key. Mark it by hand.",
            ),
        }
    }
}

/// A reason as a sentence. One that starts with a name such as `x` keeps its case.
fn sentence(reason: &str) -> String {
    const OPENINGS: &[&str] = &[
        "it ",
        "the ",
        "this ",
        "there ",
        "no ",
        "a ",
        "these ",
        "item",
        "position ",
        "piece ",
        "key ",
        "box ",
        "cell ",
    ];
    let starts_with_word = OPENINGS.iter().any(|word| reason.starts_with(word));
    format!(
        "{}.",
        if starts_with_word {
            capitalised(reason)
        } else {
            reason.to_owned()
        }
    )
}
