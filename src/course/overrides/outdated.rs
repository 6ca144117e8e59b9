//! Notices overrides that were made for another answer than the one that is there now.

use super::row::{Override, Target};
use crate::marking::{Flag, FlagCode, PartMarks, SubmissionMarks};

/// What a report says of one part's or total's override and answer.
struct Seen<'a> {
    ruling: Option<&'a str>,
    made_for: Option<&'a str>,
    answer: &'a str,
}

/// Ties each of a student's own overrides to an answer, and flags those whose answer is now
/// another. A change to the total, such as a penalty for lateness, is about no answer.
pub(super) fn note_changed_answers(
    own: &[Override],
    earlier: Option<&SubmissionMarks>,
    marks: &mut SubmissionMarks,
) {
    let rows_for = |target| own.iter().filter(move |row| row.target == target);
    let parts = marks
        .problems
        .iter_mut()
        .flat_map(|problem| problem.parts.iter_mut().map(|part| (&problem.id, part)));
    for (target, (id, part)) in (0..).map(Target::Part).zip(parts) {
        let name = || format!("{id}.{}", part.part);
        let then = earlier.and_then(|earlier| Seen::of_part(earlier, id, part, &marks.fingerprint));
        let ruling = part.overridden.as_deref().or(part.retyped.as_deref());
        let (made_for, flag) = tie(
            rows_for(target).collect(),
            then,
            ruling,
            (&name(), &part.answer),
        );
        part.override_for = made_for;
        marks.flags.extend(flag);
    }
    let rows = rows_for(Target::Total).filter(|row| !row.is_change() || row.answer.is_some());
    let then = earlier.map(Seen::of_total);
    let (made_for, flag) = tie(
        rows.collect(),
        then,
        marks.overridden.as_deref(),
        ("total", &marks.fingerprint),
    );
    marks.override_for = made_for;
    marks.flags.extend(flag);
}

/// The answer that the rows in force were made for, and a flag if some row's is not this `answer`.
/// One that is new since the last run was made on seeing that run.
fn tie(
    rows: Vec<&Override>,
    then: Option<Seen<'_>>,
    ruling: Option<&str>,
    (name, answer): (&str, &str),
) -> (Option<String>, Option<Flag>) {
    let (in_force, lapsed): (Vec<_>, Vec<_>) =
        rows.into_iter().partition(|row| row.holds_for(answer));
    let is_stated = in_force.iter().any(|row| row.answer.is_some());
    let seen = then.filter(|_| !is_stated).map(|then| {
        then.made_for
            .filter(|_| then.ruling == ruling)
            .unwrap_or(then.answer)
    });
    let made_for = in_force.first().map(|_| seen.unwrap_or(answer));
    let effect = match lapsed.first() {
        Some(_) => Some("no longer applies"),
        None => made_for
            .filter(|&made_for| made_for != answer)
            .map(|_| "still applies"),
    };
    let flag = effect.map(|effect| {
        let message = format_args!(
            "The override of `{name}` was made for an answer that has since changed. \
             It {effect}: remove it, or confirm it with `{answer}` in a column `answer`."
        );
        Flag::new(FlagCode::OverrideOutdated, message)
    });
    (made_for.map(str::to_owned), flag)
}

impl<'a> Seen<'a> {
    /// `fingerprint` is that of the whole submission as it is now.
    fn of_part(
        earlier: &'a SubmissionMarks,
        id: &str,
        part: &'a PartMarks,
        fingerprint: &str,
    ) -> Option<Self> {
        let mut parts = earlier.parts();
        let (_, then) = parts.find(|(problem, then)| problem.id == id && then.part == part.part)?;
        // Older reports have no fingerprint for each answer, only one for them all.
        let answer = match then.answer.as_str() {
            "" if earlier.fingerprint == fingerprint => &part.answer,
            "" => &earlier.fingerprint,
            answer => answer,
        };
        Some(Self {
            ruling: then.overridden.as_deref().or(then.retyped.as_deref()),
            made_for: then.override_for.as_deref(),
            answer,
        })
    }

    fn of_total(earlier: &'a SubmissionMarks) -> Self {
        Self {
            ruling: earlier.overridden.as_deref(),
            made_for: earlier.override_for.as_deref(),
            answer: &earlier.fingerprint,
        }
    }
}
