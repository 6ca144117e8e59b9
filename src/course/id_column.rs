//! Reads a course's roster and gradebook once, and settles which column holds the ids.

use std::path::Path;
use std::sync::Arc;

use itertools::Itertools;

use super::class::Class;
use super::export::Export;
use super::gradebook::{ColumnChoice, Gradebook};
use super::names::is_same_id;
use super::roster::{Columns, Roster};
use super::submission::Submission;
use super::top::Handed;
use crate::error::Result;
use crate::set::{ProblemSet, Student};

/// A class's roster and its gradebook. Without a roster of its own, the gradebook's is the one that
/// files are matched to, so that a match is made once.
pub(crate) struct Course {
    own_roster: Option<Roster>,
    pub(crate) gradebook: Option<Gradebook>,
}

impl Course {
    pub(crate) fn load(
        roster: Option<&Path>,
        gradebook: Option<(&Path, ColumnChoice<'_>)>,
        columns: Columns<'_>,
        handed: Handed<'_>,
        set: &ProblemSet,
    ) -> Result<Self> {
        let (path, choice) = gradebook.unzip();
        let [own_roster, rows] = rosters([roster, path], columns, handed, set)?;
        let gradebook = rows
            .zip(choice)
            .map(|(rows, choice)| Gradebook::new(rows, choice));
        Ok(Self {
            own_roster,
            gradebook: gradebook.transpose()?,
        })
    }

    /// Only the roster that [`Self::load`] would match files to, given a roster and a gradebook.
    pub(crate) fn load_roster(
        files: [Option<&Path>; 2],
        columns: Columns<'_>,
        handed: Handed<'_>,
        set: &ProblemSet,
    ) -> Result<Option<Roster>> {
        rosters(files, columns, handed, set).map(|[own, rows]| own.or(rows))
    }

    pub(crate) fn roster(&self) -> Option<&Roster> {
        self.own_roster
            .as_ref()
            .or(self.gradebook.as_ref().map(Gradebook::roster))
    }
}

/// The rows of a roster and of a gradebook.
fn rosters(
    [roster, gradebook]: [Option<&Path>; 2],
    columns: Columns<'_>,
    handed: Handed<'_>,
    set: &ProblemSet,
) -> Result<[Option<Roster>; 2]> {
    let settle = |path| settle(Export::load(path, columns.id)?.into(), columns, handed, set);
    let mut own = roster.map(settle).transpose()?;
    let rows = match (gradebook, &mut own) {
        (None, _) => None,
        (Some(path), None) => Some(settle(path)?),
        (Some(path), Some(roster)) => {
            let rows = rows_of(roster, &Arc::new(Export::load(path, None)?), columns)?;
            roster.learn_from(&rows);
            Some(rows)
        }
    };
    Ok([own, rows])
}

/// A gradebook's rows under the ids of a roster of its own.
fn rows_of(roster: &Roster, export: &Arc<Export>, columns: Columns<'_>) -> Result<Roster> {
    let ids = roster
        .members
        .iter()
        .map(|member| member.student.clone())
        .collect_vec();
    // `--id-column` is the roster's, so here it only settles a tie.
    let named = columns
        .id
        .and_then(|name| export.column(name, "--id-column").ok());
    let direct = Roster::holding(export, &ids, None)
        .or_else(|doubt| named.map_or(Err(doubt), |_| Roster::holding(export, &ids, named)));
    let found = direct.as_ref().map_or(0, |direct| direct.overlap(roster));
    roster
        .joined_to(export)
        .filter(|joined| joined.overlap(roster) > 2 * found)
        .map_or(direct, Ok)
}

/// The column that the user named, or the one that the sheets show, or the only likely one.
fn settle(
    export: Arc<Export>,
    columns: Columns<'_>,
    handed: Handed<'_>,
    set: &ProblemSet,
) -> Result<Roster> {
    let under = |column| Roster::new(Arc::clone(&export), column, columns.group);
    if let Some(name) = columns.id {
        return under(export.column(name, "--id-column")?);
    }
    let candidates = export.candidates();
    if let Some(column) = shown_by_sheets(
        candidates
            .iter()
            .filter_map(|&column| under(column).ok())
            .collect(),
        handed,
        set,
    )? {
        return under(column);
    }
    export
        .likely_id_column()
        .map(under)
        .unwrap_or_else(|doubt| {
            let Some(&first) = candidates.first() else {
                return Err(doubt);
            };
            let roster = under(first)?;
            if set.has_variants() && !roster.is_all_in_groups() {
                return Err(doubt);
            }
            // No variant depends on the choice, but a file that is named by an id does.
            let column = Roster::holding(&export, &ids_in_names(handed, set), None)?.id_column;
            under(column).map(Roster::with_arbitrary_id_column)
        })
}

/// The column under which far more sheets name their owner than under any other.
fn shown_by_sheets(
    rosters: Vec<Roster>,
    handed: Handed<'_>,
    set: &ProblemSet,
) -> Result<Option<usize>> {
    const SAMPLED: usize = 100;
    let names_its_owner = |submission: &&Submission| {
        submission
            .named_on_sheet(set)
            .is_some_and(|named| is_same_id(&named, &submission.student))
    };
    let mut votes = Vec::new();
    for roster in &rosters {
        if rosters.len() == 1 && roster.export.likely_id_column().is_ok() {
            return Ok(None);
        }
        let class = Class::find(handed, set, Some(roster))?;
        let enrolled = class
            .submissions
            .iter()
            .filter(|submission| submission.is_handed_in() && !submission.is_off_roster);
        votes.push((
            enrolled.take(SAMPLED).filter(names_its_owner).count(),
            roster.id_column,
        ));
    }
    votes.sort_unstable();
    Ok(match votes[..] {
        [.., (second, _), (most, column)] => (most > 2 * second).then_some(column),
        [(most, column)] => (most > 0).then_some(column),
        [] => None,
    })
}

/// The ids that the files are named by, unless a system named them.
fn ids_in_names(handed: Handed<'_>, set: &ProblemSet) -> Vec<Student> {
    let class = Class::find(handed, set, None);
    class
        .into_iter()
        .flat_map(|class| class.submissions)
        .map(|submission| submission.student)
        .collect()
}
