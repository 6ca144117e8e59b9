//! Searches for one small mend that makes a recurrence pass.

use super::trials::{Case, Outcome, Record, attempt};
use crate::formula::{Mend, MendSort, Program, Recurrence};

/// For each sort of mend, beside those of the one that is being tried when they run out.
const STEPS_PER_SORT: u64 = 30_000_000;

/// What making and ordering a mended recurrence is counted as.
const STEPS_PER_MEND: u64 = 5_000;

pub(super) struct Found {
    pub(super) sort: MendSort,
    pub(super) line: Option<usize>,
    /// For staff.
    pub(super) change: String,
}

struct Search<'a> {
    cases: &'a [Case],
    /// The places of the inputs that have refuted a mend, the latest first. Most mends fail on one.
    hard: Vec<usize>,
    is_fast_enough: &'a dyn Fn(&Program<'_>) -> bool,
    spent: u64,
}

/// The first mend of each sort that works. `failure` is an input that the recurrence fails on.
pub(super) fn search(
    readings: &[&Recurrence],
    cases: &[Case],
    failure: usize,
    is_fast_enough: &dyn Fn(&Program<'_>) -> bool,
) -> Vec<Found> {
    let mut search = Search {
        cases,
        hard: vec![failure],
        is_fast_enough,
        spent: 0,
    };
    let mut first_of = |sort| {
        search.spent = 0;
        let mut mends = readings.iter().flat_map(|&recurrence| {
            recurrence
                .mends(sort)
                .into_iter()
                .map(move |mend| (recurrence, mend))
        });
        let tried = mends.find_map(|(recurrence, mend)| match search.spent < STEPS_PER_SORT {
            true => search
                .try_mend(recurrence, &mend, &cases[failure])
                .map(Some),
            false => Some(None),
        });
        tried.flatten()
    };
    MendSort::ALL
        .into_iter()
        .filter_map(&mut first_of)
        .collect()
}

impl Search<'_> {
    fn try_mend(&mut self, recurrence: &Recurrence, mend: &Mend, failure: &Case) -> Option<Found> {
        self.spent += STEPS_PER_MEND;
        let mended = mend.applied_to(recurrence);
        let programs = mend.programs(&mended);
        let program = programs.iter().find(|program| self.passes(program))?;
        let line = mend.line(&failure.whole_run(program));
        mended.is_recursive().then(|| Found {
            sort: mend.sort,
            line,
            change: mend.to_string(),
        })
    }

    fn passes(&mut self, program: &Program<'_>) -> bool {
        for place in 0..self.hard.len() {
            let (outcome, run) = self.cases[self.hard[place]].run(program);
            self.spent += run.steps.min(STEPS_PER_SORT);
            if outcome == Outcome::Wrong
                || (outcome == Outcome::Overrun && !self.cases[self.hard[place]].is_extra())
            {
                self.hard[..=place].rotate_right(1);
                return false;
            }
        }
        match attempt(program, self.cases, &mut self.spent) {
            Record::Passed { .. } => (self.is_fast_enough)(program),
            Record::Slow { .. } => false,
            Record::Failed(place) => {
                self.hard.insert(0, place);
                false
            }
        }
    }
}
