//! Finds, reads and traces the solutions of a kind that comes from a file.

use num_rational::BigRational;

use super::input::OwnInput;
use crate::formula::Value;
use crate::formula::{Inspection, Passed};
use crate::model::{Figure, OwnTraceback};
use crate::model::{Input, Optima, Solver, Verified};
use crate::notation::value::Value as Answer;
use crate::notation::{Alternatives, Cause};
use crate::table::{Cell, Trace};
use crate::text::lexer::Tokens;

const MAX_ALTERNATIVES: usize = 200;

impl Solver for OwnInput {
    fn optimum(&self) -> Option<BigRational> {
        match self.answer().as_ref().ok()? {
            Answer::Truth(is_possible) => is_possible.then(BigRational::default),
            answer => answer.amount(),
        }
    }

    fn key(&self) -> Option<String> {
        self.optimum()?;
        match &self.kind.key {
            None => self.kind.known.get(self.values()?)?.solution.clone(),
            Some(key) if key.formula.recurrence.takes_items() => {
                let (space, members) = self.space()?;
                Some(members.write(&space.tidy(key.taken(self.own_values()).ok()?)))
            }
            Some(_) => self.searched()?.into_iter().next(),
        }
    }

    fn optima(&self, limit: usize) -> Optima<String> {
        self.searched().map_or_else(
            || Optima::at_least(self.key()),
            |all| Optima::take(all, limit),
        )
    }

    fn read(&self, tokens: Tokens<'_>) -> Alternatives<Verified> {
        let (space, members) = self.space().ok_or(Cause::Uncheckable)?;
        let verified = |items: Vec<Value>| {
            let items = space.tidy(items);
            Ok(Verified {
                text: members.write(&items),
                value: space.verify(&items).map_err(|_| Cause::Uncheckable)?,
                measures: vec![Some(items.len() as i128)],
                is_trivial: items.len() < 2,
                mix_up: None,
            })
        };
        match members.read(tokens, &space, &self.kind.nouns())? {
            offers if offers.len() > MAX_ALTERNATIVES => Err(Cause::SeveralAnswers.into()),
            offers if offers.is_empty() => Err(Cause::Incomplete.into()),
            offers => offers.into_iter().map(verified).collect(),
        }
    }

    fn traced(&self, trace: &Trace) -> String {
        let items = self
            .rule()
            .filter(|rule| rule.key.formula.recurrence.takes_items())
            .and_then(|rule| rule.traced(trace));
        self.space()
            .zip(items)
            .map(|((space, members), items)| members.write(&space.tidy(items)))
            .unwrap_or_default()
    }

    /// With no `take`, the key does not say what a choice means.
    fn decision(&self, _: Cell, _: usize) -> String {
        String::new()
    }

    fn figure(&self, _: &Trace) -> Option<Figure> {
        None
    }

    fn own_traceback(&self) -> Option<OwnTraceback> {
        let key = self
            .kind
            .key
            .as_ref()
            .filter(|key| key.formula.recurrence.takes_items())?;
        let (_, members) = self.optimum().and(self.space())?;
        let (program, values) = (key.program(), self.own_values());
        let passed = Inspection::of(&program, values)
            .and_then(|run| run.way_back())
            .unwrap_or_default();
        let step = |passed: &Passed| {
            let decision = match &passed.items[..] {
                [] if passed.is_answer => "start here".to_owned(),
                [] => "take nothing".to_owned(),
                items => format!("take `{}`", members.write(items)),
            };
            Some((passed.equation.clone()?, decision))
        };
        let cell = |passed: &Passed| self.rule()?.cell_of(passed.table, &passed.indices);
        let items = key.taken(values).ok()?;
        let of = self.kind.solution.as_ref()?.range();
        Some(OwnTraceback {
            steps: passed.iter().filter_map(step).collect(),
            cells: passed.iter().filter_map(cell).collect(),
            figure: self.kind.inputs.with_marked(values, &of, &items),
        })
    }

    #[cfg(test)]
    fn every_solution(&self) -> Vec<(String, Option<i128>)> {
        let (space, members) = self.space().unwrap();
        let worth = |items: &[Value]| space.verify(items).ok()?.ok()?.to_integer().try_into().ok();
        space
            .candidates()
            .iter()
            .map(|items| (members.write(items), worth(items)))
            .collect()
    }
}
