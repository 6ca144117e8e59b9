//! A submission's sheet, and whose variant it is marked against.

use itertools::Itertools;

use super::class::Class;
use super::names::is_same_id;
use super::picking::Picked;
use super::submission::Submission;
use crate::marking::Found;
use crate::set::{ProblemSet, Student};
use crate::sheet::Sheet;

pub(super) struct Opened<'a> {
    pub(super) picked: Picked<'a>,
    pub(super) sheet: Sheet,
    /// Whom the sheet names.
    pub(super) named: Option<Student>,
    /// The id that the variant is drawn from.
    pub(super) holder: Student,
}

impl<'a> Opened<'a> {
    /// The sheet decides the variant only to restore what a spreadsheet dropped from an id, or
    /// where staff have said whose it is.
    pub(super) fn of(
        submission: &'a Submission,
        set: &ProblemSet,
        class: Option<&Class<'_>>,
    ) -> Self {
        let picked = match set.has_sheet() {
            true => submission.sheet(set),
            false => Picked::nothing(),
        };
        let sheet = picked.found.sheet(set);
        let named = sheet.student.as_deref().map(Student::new);
        let is_respelling = |named: &Student| {
            let roster = class.and_then(|class| class.roster);
            let meant = roster.and_then(|roster| Some(&roster.members[roster.with_id(named)?]));
            is_same_id(named, &submission.student)
                && meant.is_some_and(|meant| submission.ids().contains(&meant.student))
        };
        let is_mistyped = |named: &Student| {
            let Found::Text { text, .. } = &picked.found else {
                return false;
            };
            let fit = |id: &Student| (set.is_made_for(id, &sheet), set.share_of_variants(id, text));
            picked.file.is_some_and(|file| file.is_assigned)
                && class.is_some_and(|class| class.enrolled_place(named).is_none())
                && fit(named) > fit(&submission.student)
        };
        let counts = |named: &&Student| {
            **named != submission.student && (is_respelling(named) || is_mistyped(named))
        };
        let holder = named
            .as_ref()
            .filter(counts)
            .unwrap_or(&submission.student)
            .clone();
        Self {
            picked,
            sheet,
            named,
            holder,
        }
    }
}
