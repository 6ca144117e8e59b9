//! What a kind gains by being a [`Search`]: a solver, and the parts and wrong methods that need
//! one.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::method::Method;
use super::part::{AnsweredBy, Part};
use super::search::Search;
use crate::model::{
    self, Figure, Finding, Form, Optima, PartRole, Solutions, Solver, Standing, Verified,
};
use crate::notation::value::ValueType;
use crate::notation::{Alternatives, Cause};
use crate::table::{Cell, Trace};
use crate::text::lexer::Tokens;

/// Verifying takes as long as the instance is large, so a flood of offers would take too long.
const MAX_ALTERNATIVES: usize = 200;

impl<K: Search> Solver for K {
    fn optimum(&self) -> Option<BigRational> {
        Search::optimum(self).map(|optimum| worth(self, optimum))
    }

    fn key(&self) -> Option<String> {
        Some(self.write(&self.solve()?))
    }

    fn optima(&self, limit: usize) -> Optima<String> {
        let Optima { found, is_complete } = Search::optima(self, limit);
        Optima {
            found: found.iter().map(|solution| self.write(solution)).collect(),
            is_complete,
        }
    }

    fn read(&self, tokens: Tokens<'_>) -> Alternatives<Verified> {
        let alternatives = Search::read(self, tokens)?;
        match alternatives.len() {
            0 => Err(Cause::Incomplete.into()),
            1..=MAX_ALTERNATIVES => Ok(alternatives
                .iter()
                .map(|solution| verified(self, solution))
                .collect()),
            _ => Err(Cause::SeveralAnswers.into()),
        }
    }

    fn traced(&self, trace: &Trace) -> String {
        self.write(&Search::traced(self, trace))
    }

    fn decision(&self, cell: Cell, choice: usize) -> String {
        Search::decision(self, cell, choice)
    }

    fn remark(&self, trace: &Trace) -> Option<String> {
        Search::remark(self, trace)
    }

    fn figure(&self, trace: &Trace) -> Option<Figure> {
        Search::figure(self, trace)
    }

    #[cfg(test)]
    fn forms(&self) -> usize {
        K::FORMS
    }

    #[cfg(test)]
    fn every_solution(&self) -> Vec<(String, Option<i128>)> {
        let all = Search::every_solution(self).into_iter();
        all.map(|(solution, value)| (self.write(&solution), value))
            .collect()
    }
}

fn worth<K: Search>(input: &K, whole: BigInt) -> BigRational {
    match input.divisor() {
        1 => whole.into(),
        divisor => BigRational::new(whole, divisor.into()),
    }
}

pub(crate) fn verified<K: Search>(input: &K, solution: &K::Solution) -> Verified {
    let value = input.verify(solution).map(|whole| worth(input, whole));
    Verified {
        text: input.write(solution),
        is_trivial: value.is_ok() && input.is_trivial(solution),
        mix_up: input.mix_up(solution).map(str::to_owned),
        measures: K::MEASURES
            .iter()
            .map(|(_, measure)| measure(input, solution))
            .collect(),
        value,
    }
}

impl<K: Search> Part<K> {
    /// The main value: that of a best solution.
    pub(crate) fn optimum(name: &str, prompt: &str) -> Self {
        let value_type = if K::MAY_HAVE_NONE {
            ValueType::CountOrNone
        } else {
            ValueType::Number
        };
        Self::main_value(name, prompt, value_type)
    }

    /// The main value: whether there is a solution.
    pub(crate) fn possible(prompt: &str) -> Self {
        Self::main_value("possible", prompt, ValueType::Truth)
    }

    fn main_value(name: &str, prompt: &str, value_type: ValueType) -> Self {
        let description = model::Part::new(
            name,
            prompt,
            value_type.example(),
            Form::Optimum(value_type),
        );
        Self::new(description, AnsweredBy::Derived).in_role(PartRole::MainValue)
    }

    /// A best solution. This part gives the kind its solver, so every [`Search`] must have it.
    pub(crate) fn solution(name: &str, prompt: &str) -> Self {
        let solutions = Solutions {
            aim: K::AIM,
            may_have_none: K::MAY_HAVE_NONE,
            shortfall: K::SHORTFALL.to_owned(),
            measures: K::MEASURES
                .iter()
                .map(|&(names, _)| names.to_owned())
                .collect(),
        };
        let description = model::Part::new(name, prompt, K::NOTATION, Form::Solution);
        Self::new(
            description,
            AnsweredBy::Solution {
                solver: |input| input,
                solutions,
            },
        )
        .called(K::NOUNS)
    }

    /// `members` reads the solutions that a payload lists.
    pub(crate) fn all_solutions(
        prompt: &str,
        notation: &str,
        count: fn(&K) -> BigInt,
        members: fn(&K, Tokens<'_>) -> Alternatives<Verified>,
    ) -> Self {
        let description = model::Part::new("all", prompt, notation, Form::AllSolutions);
        Self::new(description, AnsweredBy::AllSolutions { count, members })
            .on_table(None)
            .called(K::NOUNS)
    }
}

impl<K: Search> Method<K> {
    /// It finds this solution, or none, and reports that solution's value.
    pub(crate) fn finding<S: Into<Option<K::Solution>> + 'static>(
        mut self,
        find: fn(&K) -> S,
    ) -> Self {
        self.standing = Some(Box::new(move |input| {
            find(input)
                .into()
                .map_or(Standing::NoSolution, |solution| standing(input, &solution))
        }));
        self.writing(find)
    }

    /// It writes down this solution, whatever value it reports.
    pub(crate) fn writing<S: Into<Option<K::Solution>> + 'static>(
        mut self,
        find: fn(&K) -> S,
    ) -> Self {
        self.solution = Some(Box::new(move |input| {
            find(input)
                .into()
                .map_or_else(Finding::no_solution, |solution| finding(input, &solution))
        }));
        self
    }

    /// Its solution is the traceback of its table.
    pub(crate) fn tracing(mut self) -> Self {
        self.traced = Some(|input, trace| finding(input, &Search::traced(input, trace)));
        self
    }
}

fn standing<K: Search>(input: &K, solution: &K::Solution) -> Standing {
    input.verify(solution).map_or(Standing::Invalid, |whole| {
        Standing::Valid(worth(input, whole))
    })
}

fn finding<K: Search>(input: &K, solution: &K::Solution) -> Finding {
    Finding {
        text: input.write(solution),
        standing: standing(input, solution),
        is_counted_wrong: input.is_counted_wrong(solution),
    }
}
