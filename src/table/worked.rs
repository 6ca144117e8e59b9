//! The working of a cell's candidates, for people to read.

use super::filled::Filled;
use super::recurrence::{Combine, Recurrence};
use super::shape::Cell;
use super::step::{Candidate, Evaluation};
use super::tape::Detail;
use super::trace::Trace;
use crate::notation::entry::Entry;

#[derive(Debug, Clone)]
pub(crate) struct WorkedCandidate {
    pub(crate) choice: usize,
    /// As "m[1,1] + m[2,3] + 30×35×5 = 0 + 2625 + 30×35×5 = 7875".
    pub(crate) working: String,
    pub(crate) is_best: bool,
    pub(crate) uses: Vec<Cell>,
}

impl Recurrence<'_> {
    pub(crate) fn worked(&self, table: &Filled, cell: Cell) -> Vec<WorkedCandidate> {
        let mut evaluation = Evaluation::recording(Detail::Working);
        let Ok(value) = self.evaluate(cell, table, &mut evaluation) else {
            return Vec::new();
        };
        let work = |candidate: &Candidate| WorkedCandidate {
            choice: candidate.choice,
            working: working(
                self.combine,
                evaluation.spellings(candidate, &self.shape),
                candidate.value,
            ),
            is_best: self.combine.may_follow(candidate.value, value),
            uses: evaluation
                .uses(candidate)
                .map(|slot| self.shape.cell_in(slot))
                .collect(),
        };
        evaluation.candidates.iter().map(work).collect()
    }

    /// What a traceback that takes this choice says of a cell. Of a sum, it takes only a share.
    pub(crate) fn equation(&self, table: &Filled, cell: Cell, choice: usize) -> Option<String> {
        let candidates = self.worked(table, cell);
        let is_share = self.combine == Combine::Sum
            && candidates
                .iter()
                .filter(|candidate| candidate.is_best)
                .count()
                > 1;
        let is_taken =
            |candidate: &&WorkedCandidate| candidate.choice == choice && candidate.is_best;
        let working = &candidates.iter().find(is_taken)?.working;
        let name = self.shape.name(cell);
        Some(match is_share {
            true => format!(
                "{name} = {}, of which {working}",
                table.values[self.shape.slot(cell)]
            ),
            false => format!("{name} = {working}"),
        })
    }

    /// How the answer comes from the cell that a traceback starts at.
    pub(crate) fn start_of(&self, table: &Filled, trace: &Trace) -> Option<String> {
        let passed = trace.moves.iter().map(|(cell, _)| cell);
        let first = self.shape.slot(*passed.chain(&trace.ends).next()?);
        let mut evaluation = Evaluation::recording(Detail::Working);
        let answer = self.evaluate_goal(table, &mut evaluation).ok()?;
        let combine = self.goal.combine;
        let taken = evaluation.candidates.iter().find(|candidate| {
            combine.may_follow(candidate.value, answer)
                && evaluation.uses(candidate).next() == Some(first)
        })?;
        let name = self.shape.name(self.shape.cell_in(first));
        let whole = working(
            combine,
            evaluation.spellings(taken, &self.shape),
            taken.value,
        );
        // Any other formula is only a device for picking the cell.
        Some(match whole.starts_with(&format!("{name} + ")) {
            true => whole,
            false => format!(
                "{name} = {}",
                working(self.combine, None, table.values[first])
            ),
        })
    }

    /// Where a traceback goes after this choice, in words.
    pub(crate) fn onward(&self, table: &Filled, cell: Cell, choice: usize) -> String {
        let taken = self
            .worked(table, cell)
            .into_iter()
            .filter(|candidate| candidate.choice == choice);
        let names: Vec<String> = taken
            .flat_map(|taken| taken.uses)
            .map(|used| self.shape.name(used))
            .collect();
        match names.is_empty() {
            true => "stop here".to_owned(),
            false => format!("go on to {}", names.join(" and ")),
        }
    }
}

fn working(combine: Combine, spellings: Option<[String; 2]>, value: Entry) -> String {
    let mut sides: Vec<String> = spellings.into_iter().flatten().collect();
    if combine == Combine::Any {
        // A truth spelt in numbers would only confuse.
        sides.truncate(1);
        sides.push((value != Entry::ZERO).to_string());
    } else {
        sides.push(value.to_string());
    }
    sides.dedup();
    sides.join(" = ")
}
