//! Judges a running time, against the textbook's or against the work of the student's recurrence.

use super::exercise::Exercise;
use super::growth::{CLEAR, Growth, SLIGHT, Yardstick};
use super::recurrence::{Judged, not_understood};
use crate::formula::Rate;
use crate::judge::judgement::Judgement;
use crate::judge::verdict::Verdict;

/// A rate that is out by this much in some degree is out by a whole one.
const FAR: f64 = 0.7;

const ADVICE: &str = "Multiply the number of cells by the work for each.";
const UNCLEAR: &str = "counting the work of your recurrence does not settle it";

/// What the student says that the rate is.
struct Claim<'a> {
    exercise: &'a Exercise,
    yardstick: Option<&'a Yardstick>,
    typed: Rate,
    textbook: Rate,
}

/// `recurrence` is the one on the same sheet, if the problem asks for one.
pub(super) fn judge(
    exercise: &Exercise,
    text: &str,
    recurrence: Option<&Judged>,
    yardstick: Option<&Yardstick>,
) -> Judgement {
    let claim = match (exercise.read_rate(text), exercise.textbook_rate()) {
        (Ok(typed), Some(textbook)) => Claim {
            exercise,
            yardstick,
            typed,
            textbook,
        },
        (Err(error), _) => return not_understood(&error, text),
        (_, None) => return Judgement::unmarkable(),
    };
    let Some((judged, yardstick)) = recurrence.zip(yardstick) else {
        return claim.by_textbook();
    };
    let Some(measurement) = &judged.measurement else {
        return match judged.judgement.verdict {
            Verdict::Correct | Verdict::Suboptimal => {
                for_staff("your recurrence takes too long for its work to be counted")
            }
            Verdict::Unreadable if claim.typed != claim.textbook => {
                for_staff("it depends on your recurrence, which was not understood")
            }
            Verdict::Wrong | Verdict::Partial | Verdict::Invalid => match claim.by_textbook() {
                wrong if wrong.verdict == Verdict::Wrong => Judgement::wrong(
                    "That is not the rate of a right recurrence, which is what counts until yours is right.",
                ),
                other => other,
            },
            _ => claim.by_textbook(),
        };
    };
    if measurement.grows_with_numbers {
        return for_staff(
            "the work of your recurrence grows with the numbers in the input, and not only with its sizes",
        );
    }
    let degrees = yardstick.degrees_of(exercise, &claim.typed);
    if measurement.grows_jointly && is_upper_bound(&degrees, &measurement.lean) {
        return for_staff(UNCLEAR);
    }
    let [full, lean] =
        [&measurement.full, &measurement.lean].map(|growth| claim.by_growth(growth, &degrees));
    let may_be_whole_table =
        measurement.has_idle_index && is_upper_bound(&degrees, &measurement.full);
    match (full.verdict, lean.verdict) {
        (Verdict::Wrong, Verdict::Wrong) if may_be_whole_table => for_staff(UNCLEAR),
        (Verdict::Correct, _) | (_, Verdict::Wrong) => full,
        _ => lean,
    }
}

impl Claim<'_> {
    fn by_textbook(&self) -> Judgement {
        let mut others = self.exercise.design.other_running_times.iter();
        let is_typed = |other: &String| self.exercise.own_rate(other).as_ref() == Some(&self.typed);
        let counts_either_way = |yardstick: &Yardstick| {
            yardstick.counts_either_way(self.exercise, [&self.typed, &self.textbook])
        };
        if self.typed == self.textbook {
            Judgement::correct()
        } else if others.any(is_typed) || self.yardstick.is_some_and(counts_either_way) {
            for_staff("it depends on what is counted as one step")
        } else {
            Judgement::wrong(format!("That is not how the work grows. {ADVICE}"))
        }
    }

    fn by_growth(&self, growth: &Growth, degrees: &[f64]) -> Judgement {
        let differs = |by: f64| growth.excess.iter().any(|excess| excess.abs() > by);
        let distance = growth.distance(degrees);
        let may_be_own =
            (differs(SLIGHT) && distance < CLEAR) || distance < growth.distance(&growth.stated());
        if differs(CLEAR) {
            self.by_own_rate(growth, degrees)
        } else if self.typed != self.textbook && may_be_own {
            for_staff(UNCLEAR)
        } else {
            self.by_textbook()
        }
    }

    fn by_own_rate(&self, growth: &Growth, degrees: &[f64]) -> Judgement {
        let typed = &self.typed;
        let is_tiny = growth.estimated.iter().all(|&degree| degree < CLEAR);
        // Beside a power, a logarithm is lost in the noise.
        let is_measurable = !typed.is_constant() && (is_tiny || !typed.has_logarithm());
        // A recurrence that skips cells on these inputs may need them all on others.
        let may_skip = growth.excess.iter().any(|&excess| excess < -SLIGHT);
        match growth.distance(degrees) {
            _ if is_measurable && growth.fits(degrees) => {
                Judgement::new(Verdict::Correct, "That is the rate of your own recurrence.")
            }
            ..FAR if !typed.is_constant() => for_staff(UNCLEAR),
            _ if may_skip && (is_upper_bound(degrees, growth) || *typed == self.textbook) => {
                for_staff(UNCLEAR)
            }
            _ => Judgement::wrong(format!(
                "That is not how the work of your own recurrence grows. {ADVICE}"
            )),
        }
    }
}

fn is_upper_bound(degrees: &[f64], growth: &Growth) -> bool {
    growth
        .estimated
        .iter()
        .zip(degrees)
        .all(|(estimated, typed)| *typed > estimated - CLEAR)
}

fn for_staff(reason: &str) -> Judgement {
    Judgement::new(
        Verdict::Unreadable,
        format!("Staff must look at this rate: {reason}."),
    )
}
