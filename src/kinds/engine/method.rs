//! Wrong methods: small functions that answer an instance as a mistaken student would.
//!
//! One definition keeps variants honest, names a student's mistake and sharpens hidden tests.

use num_bigint::BigInt;

use super::kind::{Kind, Search};
use super::part::{Part, Work};
use super::solver::Solver;
use crate::notation::value::Value;
use crate::table::{Filled, Recurrence};

/// What a report says of a wrong method.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Mistake {
    pub(crate) id: &'static str,
    /// What the student did, as "multiplying in the order written".
    pub(crate) habit: &'static str,
    /// What to think about, without the answer.
    pub(crate) advice: &'static str,
}

/// What a method is used for. Released sets depend on the traps, and their hidden tests on every
/// method that exists at the time of release.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// It must fail on every variant, where the size allows.
    Trap,
    Diagnosis,
    /// Only programs go wrong this way.
    Bug,
}

type Run<K, T> = Box<dyn Fn(&K) -> T + Send + Sync>;

pub(crate) struct Method<K> {
    pub(crate) mistake: Mistake,
    pub(crate) role: Role,
    applies: fn(&K) -> bool,
    /// The solution that it finds, or `None` if it finds none.
    solution: Option<Run<K, Option<String>>>,
    /// The value of that solution; the outer `None` if it is not valid.
    solution_value: Option<Run<K, Option<Option<BigInt>>>>,
    /// What it may answer to the named part.
    values: Option<(&'static str, Run<K, Vec<Value>>)>,
    table: Option<(Work, fn(&K) -> Recurrence<'_>)>,
    traces_its_table: bool,
    /// Recognises its other solutions, where it has several.
    recognise: fn(&K, &str) -> bool,
}

/// What a wrong method makes of one instance.
#[derive(Default)]
pub(crate) struct Attempt {
    /// For each part, the values that it may give.
    pub(crate) values: Vec<Vec<Value>>,
    pub(crate) solution: Option<String>,
    pub(crate) table: Option<(Work, Filled)>,
}

impl<K: Kind> Method<K> {
    pub(crate) fn new(id: &'static str, habit: &'static str, advice: &'static str) -> Self {
        Self {
            mistake: Mistake { id, habit, advice },
            role: Role::Diagnosis,
            applies: |_| true,
            solution: None,
            solution_value: None,
            values: None,
            table: None,
            traces_its_table: false,
            recognise: |_, _| false,
        }
    }

    pub(crate) fn trap(self) -> Self {
        Self { role: Role::Trap, ..self }
    }

    pub(crate) fn bug(self) -> Self {
        Self { role: Role::Bug, ..self }
    }

    /// Limits it to the instances on which it makes sense and is quick.
    pub(crate) fn when(self, applies: fn(&K) -> bool) -> Self {
        Self { applies, ..self }
    }

    pub(crate) fn giving<N: Into<BigInt> + 'static>(self, part: &'static str, number: fn(&K) -> N) -> Self {
        Self { values: Some((part, Box::new(move |input| vec![Value::number(number(input))]))), ..self }
    }

    pub(crate) fn giving_any_of(self, part: &'static str, values: fn(&K) -> Vec<Value>) -> Self {
        Self { values: Some((part, Box::new(values))), ..self }
    }

    /// It fills this table in place of the main one, and reads its value off that.
    pub(crate) fn filling(self, table: fn(&K) -> Recurrence<'_>) -> Self {
        Self { table: Some((Work::Main, table)), ..self }
    }

    /// Its solution is the traceback of its table.
    pub(crate) fn tracing(self) -> Self {
        Self { traces_its_table: true, ..self }
    }

    pub(crate) fn recognised_by(self, recognise: fn(&K, &str) -> bool) -> Self {
        Self { recognise, ..self }
    }

    pub(crate) fn applies(&self, input: &K) -> bool {
        (self.applies)(input)
    }

    pub(crate) fn recognises(&self, input: &K, solution: &str) -> bool {
        self.applies(input) && (self.recognise)(input, solution)
    }

    fn quick_table<'a>(&self, input: &'a K) -> Option<(Work, Recurrence<'a>, Filled)> {
        let (work, table) = self.table?;
        let recurrence = Some(table(input)).filter(Recurrence::is_quick)?;
        let filled = recurrence.fill();
        Some((work, recurrence, filled))
    }

    /// Its values for a part, where they do not come from its table.
    fn direct_values(&self, input: &K, part: &Part<K>) -> Option<Vec<Value>> {
        match (&self.values, &self.solution_value) {
            (Some((name, values)), _) if *name == part.info.name => Some(values(input)),
            (_, Some(value)) if part.value_of(None).is_some() => Some(vec![part.value_of(value(input)?)?]),
            _ => None,
        }
    }

    /// Its values for one part, with no more work than that takes.
    pub(crate) fn values(&self, input: &K, part: &Part<K>) -> Vec<Value> {
        if !self.applies(input) {
            return Vec::new();
        }
        self.direct_values(input, part).unwrap_or_else(|| table_value(self.quick_table(input).as_ref(), part))
    }

    pub(crate) fn attempt(&self, input: &K, parts: &[Part<K>], solver: Option<&dyn Solver<K>>) -> Attempt {
        if !self.applies(input) {
            return Attempt::default();
        }
        let table = self.quick_table(input);
        let values =
            |part| self.direct_values(input, part).unwrap_or_else(|| table_value(table.as_ref(), part));
        let solution = match (&self.solution, &table, solver) {
            (Some(solution), ..) => Some(solution(input)),
            (_, Some((_, recurrence, filled)), Some(solver)) if self.traces_its_table => {
                Some(recurrence.traces(filled, 1).next().map(|trace| solver.traced(input, &trace)))
            }
            _ => None,
        };
        Attempt {
            values: parts.iter().map(values).collect(),
            solution: solution.map(|found| found.unwrap_or_else(|| Value::None.to_string())),
            table: table.map(|(work, _, filled)| (work, filled)),
        }
    }
}

fn table_value<K: Kind>(table: Option<&(Work, Recurrence<'_>, Filled)>, part: &Part<K>) -> Vec<Value> {
    let read_off = table.filter(|(work, ..)| part.work == Some(*work)).zip(part.value_type());
    read_off
        .map(|((_, recurrence, filled), value_type)| value_type.of_entry(recurrence.answer(filled)))
        .into_iter()
        .collect()
}

impl<K: Search> Method<K> {
    /// It finds this solution, or none, and reports that solution's value.
    pub(crate) fn finding<S: Into<Option<K::Solution>> + 'static>(self, find: fn(&K) -> S) -> Self {
        let value = move |input: &K| match find(input).into() {
            Some(solution) => input.verify(&solution).ok().map(Some),
            None => Some(None),
        };
        Self { solution_value: Some(Box::new(value)), ..self.writing(find) }
    }

    /// It writes down this solution, whatever value it reports.
    pub(crate) fn writing<S: Into<Option<K::Solution>> + 'static>(self, find: fn(&K) -> S) -> Self {
        Self {
            solution: Some(Box::new(move |input| find(input).into().map(|solution| input.write(&solution)))),
            ..self
        }
    }
}
