//! An instance with what has been worked out about it, each thing at most once.

use std::sync::OnceLock;

use num_bigint::BigInt;

use super::erased::{AnyInstance, Registered};
use super::judge_table::table_signature;
use super::judgement::{Judgement, Policy, signature};
use super::kind::{Kind, Refusal, at_most};
use super::method::{Attempt, Method, Role};
use super::part::{Form, Part, PartId, Work};
use super::worked::Worked;
use crate::notation::picture::Picture;
use crate::notation::value::Value;
use crate::table::{Filled, Recurrence, View};

/// The most best solutions that `all` may ask for.
pub(crate) const MAX_LISTED: usize = 10_000;

pub(crate) struct Posed<K: 'static> {
    pub(crate) kind: &'static Registered<K>,
    pub(crate) input: K,
    optimum: OnceLock<Option<BigInt>>,
    numbers: Vec<OnceLock<BigInt>>,
    solution: OnceLock<String>,
    tables: [OnceLock<Filled>; 2],
    attempts: OnceLock<Vec<Attempt>>,
}

impl<K: Kind> Posed<K> {
    pub(crate) fn new(kind: &'static Registered<K>, input: K) -> Self {
        let numbers = kind.parts.iter().map(|_| OnceLock::new()).collect();
        Self {
            kind,
            input,
            optimum: OnceLock::new(),
            numbers,
            solution: OnceLock::new(),
            tables: Default::default(),
            attempts: OnceLock::new(),
        }
    }

    pub(crate) fn part(&self, id: PartId) -> &'static Part<K> {
        &self.kind.parts[id.0]
    }

    pub(crate) fn optimum(&self) -> Option<&BigInt> {
        self.optimum.get_or_init(|| self.kind.solver?.optimum(&self.input)).as_ref()
    }

    /// The right answer to a part that is a value; for `all`, how many there are.
    pub(crate) fn value(&self, id: PartId) -> Value {
        match self.part(id).form {
            Form::Number(compute) | Form::AllSolutions { count: compute, .. } => {
                Value::Number(self.numbers[id.0].get_or_init(|| compute(&self.input)).clone())
            }
            _ => self.part(id).value_of(self.optimum().cloned()).unwrap_or(Value::None),
        }
    }

    pub(crate) fn solution(&self) -> &str {
        let solve = || self.kind.solver.and_then(|solver| solver.key(&self.input));
        self.solution.get_or_init(|| solve().unwrap_or_else(|| Value::None.to_string()))
    }

    /// Up to `limit` best solutions; `none` if there is none.
    pub(crate) fn some_optima(&self, limit: usize) -> Vec<String> {
        let is_small = self.input.recurrence().is_none_or(|recurrence| recurrence.is_writable());
        let found =
            self.kind.solver.filter(|_| is_small).map(|solver| solver.optima(&self.input, limit).found);
        found.filter(|found| !found.is_empty()).unwrap_or_else(|| vec![self.solution().to_owned()])
    }

    pub(crate) fn right_table(&self, work: Work, recurrence: &Recurrence<'_>) -> &Filled {
        self.tables[work as usize].get_or_init(|| recurrence.fill())
    }

    /// Each wrong method with what it makes of the instance.
    pub(crate) fn attempts(&self) -> impl Iterator<Item = (&'static Method<K>, &Attempt)> {
        let attempt = |method: &Method<K>| method.attempt(&self.input, &self.kind.parts, self.kind.solver);
        self.kind
            .methods
            .iter()
            .zip(self.attempts.get_or_init(|| self.kind.methods.iter().map(attempt).collect()))
    }

    /// Calls `look` with a table part's view.
    pub(crate) fn with_view<T>(&self, id: PartId, look: impl FnOnce(&View<'_>) -> T) -> Option<T> {
        let (Form::Table(shown), Some(work)) = (&self.part(id).form, self.part(id).work) else { return None };
        let recurrence = work.recurrence(&self.input)?;
        Some(look(&View::new(&recurrence, self.right_table(work, &recurrence), *shown)))
    }

    fn admits_table(&self, id: PartId) -> Result<(), Refusal> {
        // Leaves room to add and multiply entries without reaching what stands for infinity.
        const MAX_ENTRY: u128 = 10u128.pow(36);
        let (name, work) = (self.part(id).info.name, self.part(id).work.unwrap_or(Work::Main));
        let Some(recurrence) = work.recurrence(&self.input) else {
            return Err(Refusal::of(name, "does not exist for this instance"));
        };
        at_most(name, recurrence.shape.slots(), Recurrence::MAX_WRITTEN_CELLS, "cells to write by hand")?;
        let entries = self.right_table(work, &recurrence).values.iter().filter_map(|entry| entry.finite());
        Refusal::unless(
            entries.map(i128::unsigned_abs).all(|size| size < MAX_ENTRY),
            name,
            "has entries past the limit of 36 digits",
        )?;
        Refusal::unless(
            self.with_view(id, |view| !view.required.is_empty()) == Some(true),
            name,
            "has no cells for this instance",
        )
    }
}

impl<K: Kind> AnyInstance for Posed<K> {
    fn json(&self) -> serde_json::Value {
        serde_json::to_value(&self.input).unwrap_or_default()
    }

    fn fingerprint(&self) -> String {
        let mut hasher = blake3::Hasher::new();
        hasher.update(K::ABOUT.name.as_bytes()).update(&serde_json::to_vec(&self.input).unwrap_or_default());
        // The letter keeps an unquoted fingerprint from passing for a number.
        format!("v{}", &hasher.finalize().to_hex()[..7])
    }

    fn task(&self) -> String {
        self.input.task()
    }

    fn given(&self, parts: &[PartId]) -> Vec<String> {
        let mut given = self.input.given();
        given.extend(parts.iter().filter_map(|&id| (self.part(id).detail)(&self.input)));
        given
    }

    fn stdin(&self) -> String {
        self.input.stdin()
    }

    fn admits(&self, id: PartId) -> Result<(), Refusal> {
        let part = self.part(id);
        (part.limit)(&self.input)?;
        match (&part.form, || self.value(id)) {
            (Form::Table(_), _) => self.admits_table(id),
            (Form::AllSolutions { .. }, count) => match count() {
                Value::Number(count) => {
                    at_most(part.info.name, count.try_into().unwrap_or(usize::MAX), MAX_LISTED, "solutions")
                }
                _ => Ok(()),
            },
            _ => Ok(()),
        }
    }

    fn key(&self, id: PartId) -> String {
        match self.part(id).form {
            Form::Optimum(_) | Form::Number(_) => self.value(id).to_string(),
            Form::Solution(_) => self.solution().to_owned(),
            Form::AllSolutions { write, .. } => write(
                &self
                    .kind
                    .solver
                    .map(|solver| solver.optima(&self.input, 100 * MAX_LISTED).found)
                    .unwrap_or_default(),
            ),
            Form::Table(_) => self.with_view(id, |view| view.key().to_string()).unwrap_or_default(),
        }
    }

    fn blank(&self, id: PartId) -> Option<(String, Picture)> {
        self.with_view(id, |view| (view.ranges(), view.blank()))
    }

    fn judge(&self, answers: &[(PartId, &str)], policy: &Policy) -> Vec<Judgement> {
        self.judge_all(answers, policy)
    }

    fn right_signatures(&self, id: PartId) -> Vec<u64> {
        match self.part(id).form {
            Form::Optimum(_) | Form::Number(_) => vec![signature(&self.value(id))],
            Form::Solution(_) => self.some_optima(8).iter().map(signature).collect(),
            Form::AllSolutions { .. } => Vec::new(),
            Form::Table(_) => self
                .with_view(id, |view| table_signature(view, |cell| view.content(view.right, cell)))
                .into_iter()
                .collect(),
        }
    }

    fn method_results(&self) -> Vec<(&'static str, PartId, bool)> {
        Posed::method_results(self)
    }

    fn lucky_traps(&self) -> Vec<&'static str> {
        let traps = self.kind.methods.iter().filter(|method| method.role == Role::Trap);
        let is_right = |value: &Value| {
            !matches!(value, Value::None | Value::Truth(false)) && *value == self.value(PartId(0))
        };
        traps
            .filter(|trap| trap.values(&self.input, self.part(PartId(0))).iter().any(is_right))
            .map(|trap| trap.mistake.id)
            .collect()
    }

    fn worked(&self) -> Worked {
        Worked::of(self)
    }
}
