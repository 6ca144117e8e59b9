//! Puts the overrides of one part, or of the total, into the marks.

use super::row::{Action, Change, Override};
use crate::judge::Verdict;
use crate::marking::{Marked, PartMarks, Score};
use crate::set::{Points, ProblemSet};
use crate::text::prose::full_stop;

/// The overrides of one part or of the total, for one student.
pub(super) struct Ruling<'a> {
    score: Option<&'a Override>,
    changes: Vec<(&'a Override, Change)>,
}

impl<'a> Ruling<'a> {
    pub(super) fn of(rows: impl Iterator<Item = &'a Override>) -> Self {
        let mut ruling = Self {
            score: None,
            changes: Vec::new(),
        };
        for row in rows {
            match row.action {
                Action::Change(change) => ruling.changes.push((row, change)),
                Action::Score(_) | Action::Excuse => ruling.score = Some(row),
                Action::Retype(_) => {}
            }
        }
        ruling
    }

    /// Each percentage is of the points before any change, so the order of changes does not matter.
    fn points(&self, automatic: Option<Points>) -> Option<Points> {
        let earned = match self.score.map(|row| &row.action) {
            Some(&Action::Score(points)) => points,
            Some(Action::Excuse) => return None,
            Some(Action::Change(_) | Action::Retype(_)) | None => automatic?,
        };
        let changes = self.changes.iter().map(|(_, change)| change.of(earned));
        Some(
            changes
                .chain([earned])
                .sum::<Points>()
                .max(Points::default()),
        )
    }

    pub(super) fn apply_to_part(
        &self,
        marks: &mut PartMarks,
        points: &mut Option<Points>,
        most: Points,
    ) {
        let is_ruled = self.score.is_some() || !self.changes.is_empty();
        let Some(ruled) = self
            .points(*points)
            .filter(|_| is_ruled)
            .map(|ruled| ruled.min(most))
        else {
            return;
        };
        let changes = self
            .changes
            .iter()
            .map(|(row, change)| format!("{change}, {}", row.reason));
        let reasons: Vec<String> = self
            .score
            .map(|row| row.reason.clone())
            .into_iter()
            .chain(changes)
            .collect();
        let reason = reasons.join("; ");
        let was_pending = marks.verdict == Verdict::Pending;
        marks.verdict = match marks.verdict {
            _ if ruled == most => Verdict::Correct,
            _ if ruled > Points::default() => Verdict::Partial,
            Verdict::Correct | Verdict::Partial | Verdict::NotGraded | Verdict::Pending => {
                Verdict::Wrong
            }
            verdict => verdict,
        };
        let automatic = marks
            .score
            .map_or("no mark".to_owned(), |score| score.to_string());
        let mut message = format!("Marked by staff: {}", full_stop(&reason));
        if !was_pending {
            message += &format!("\nAutomatic marking gave {automatic}. {}", marks.message);
        }
        marks.message = message.trim_end().to_owned();
        marks.score = Some(Score::of(ruled, most));
        marks.overridden = Some(format!("{}: {reason}", Score::of(ruled, most)));
        *points = Some(ruled);
    }

    pub(super) fn apply_to_total(&self, set: &ProblemSet, marked: &mut Marked) {
        marked.set_total(self.points(marked.total()), set.points());
        let marks = &mut marked.marks;
        marks.is_excused = self.score.is_some_and(|row| row.action == Action::Excuse);
        marks.overridden = self.score.map(|row| match row.action {
            Action::Score(points) => format!("{}: {}", Score::of(points, set.points()), row.reason),
            _ => format!("excused: {}", row.reason),
        });
        marks.changes = self
            .changes
            .iter()
            .map(|(row, change)| format!("{change}: {}", row.reason))
            .collect();
    }
}
