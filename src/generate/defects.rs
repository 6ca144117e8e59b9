//! The wrong programs that tests are chosen to catch, and whether one instance catches each.

use std::cell::OnceCell;
use std::sync::Arc;

use itertools::Itertools;
use num_traits::{ToPrimitive, Zero};
use serde_json::{Map, Value as Json};
use toml::de::DeValue;

use super::oversights::Oversight;
use super::traps::{has_solution, is_solved, outcomes};
use crate::formula::{self, Budget, Reading, Recurrence};
use crate::judge::Exercise;
use crate::model::{Form, Instance, Kind, MethodId, PartId, PartRole};
use crate::notation::value::Value;

/// A mutant is run only where the kind's own recurrence takes no more.
const BUDGET: Budget = Budget {
    steps: 300_000,
    chain: 2_000,
};

#[derive(Clone)]
pub(super) enum Defect {
    Method(MethodId, PartId),
    /// The kind's recurrence, with one small change.
    Mutant(Arc<Recurrence>),
    Oversight(Oversight),
    /// It goes wrong in this situation.
    Corner(String),
}

/// One instance, with what each sort of defect needs to know of it.
pub(super) struct Probe<'a> {
    kind: &'a Arc<Kind>,
    exercise: Option<&'a Exercise>,
    instance: &'a Instance,
    failed_methods: OnceCell<Vec<(MethodId, PartId)>>,
    corners: OnceCell<Vec<String>>,
    keys: OnceCell<Map<String, Json>>,
    /// The recurrence's inputs, its answer and its steps.
    run: OnceCell<Option<(Vec<formula::Value>, formula::Value, u64)>>,
}

/// The parts that a program answers with a value.
fn value_parts(instance: &Instance) -> impl Iterator<Item = PartId> {
    let parts = instance.kind().numbered_parts().filter(|(id, part)| {
        part.suits_programs
            && matches!(part.form, Form::Optimum(_) | Form::Number | Form::Distances)
            && instance.admits(*id).is_ok()
    });
    parts.map(|(id, _)| id)
}

impl<'a> Probe<'a> {
    pub(super) fn new(
        kind: &'a Arc<Kind>,
        exercise: Option<&'a Exercise>,
        instance: &'a Instance,
    ) -> Self {
        Self {
            kind,
            exercise,
            instance,
            failed_methods: OnceCell::new(),
            corners: OnceCell::new(),
            keys: OnceCell::new(),
            run: OnceCell::new(),
        }
    }

    pub(super) fn catches(&self, defect: &Defect) -> bool {
        match defect {
            Defect::Method(method, part) => self.failed_methods().contains(&(*method, *part)),
            Defect::Corner(name) => self.corners().contains(name),
            Defect::Mutant(mutant) => self.run().is_some_and(|(input, answer, steps)| {
                let budget = Budget {
                    steps: 10_000 + 5 * steps,
                    ..BUDGET
                };
                match mutant
                    .program(Reading::default())
                    .answer(input, budget)
                    .value
                {
                    Ok(value) => value != *answer,
                    // It may only be slower, which large tests show.
                    Err(fault) => !fault.is_unfinished(),
                }
            }),
            Defect::Oversight(oversight) => self.changed(oversight).is_some_and(|changed| {
                value_parts(self.instance).any(|part| {
                    changed.admits(part).is_ok() && changed.value(part) != self.instance.value(part)
                })
            }),
        }
    }

    pub(super) fn failed_methods(&self) -> &[(MethodId, PartId)] {
        self.failed_methods.get_or_init(|| {
            let failed = outcomes(self.instance)
                .into_iter()
                .filter(|outcome| outcome.is_wrong && self.kind.part(outcome.part).suits_programs);
            failed
                .map(|outcome| (outcome.method, outcome.part))
                .collect()
        })
    }

    /// Each as a noun phrase.
    pub(super) fn corners(&self) -> &[String] {
        self.corners.get_or_init(|| {
            let outcome = |part: PartId| {
                let sort = sort_of(self.instance.value(part))?;
                Some(format!("{sort} as `{}`", self.kind.part(part).name))
            };
            let own = self
                .instance
                .input()
                .corners()
                .into_iter()
                .map(str::to_owned);
            let mut corners = own
                .chain(value_parts(self.instance).filter_map(outcome))
                .collect_vec();
            corners.extend(shapes(self.keys()));
            corners.extend(self.coincidences());
            corners
        })
    }

    /// Which of its numbers are equal, and where it is a line of numbers, which are base cases.
    fn coincidences(&self) -> Vec<String> {
        let main = self
            .kind
            .part_in_role(PartRole::MainValue)
            .map(|main| (main, self.instance.value(main)));
        let Some((main, value)) = main.filter(|(_, value)| is_solved(value)) else {
            return Vec::new();
        };
        let numbers = self
            .keys()
            .iter()
            .filter_map(|(key, json)| Some((key, json.as_i64()?)));
        let is_one_line = self.instance.stdin().lines().count() == 1;
        let small = numbers
            .clone()
            .filter(|(_, number)| is_one_line && (0..=3).contains(number));
        let answer = value
            .amount()
            .and_then(|amount| amount.to_integer().to_i64());
        let all = numbers.chain(answer.map(|answer| (&self.kind.part(main).name, answer)));
        let equal = all
            .filter(|&(_, number)| number > 1)
            .array_combinations()
            .filter(|[a, b]| a.1 == b.1);
        small
            .map(|(key, number)| format!("{number} as `{key}`"))
            .chain(equal.map(|[a, b]| format!("`{}` equal to `{}`", a.0, b.0)))
            .collect()
    }

    /// Without the sizes that follow from the other keys.
    pub(super) fn keys(&self) -> &Map<String, Json> {
        self.keys.get_or_init(|| {
            let mut keys = self
                .instance
                .json()
                .as_object()
                .cloned()
                .unwrap_or_default();
            let implied = self
                .kind
                .input_fields()
                .into_iter()
                .filter(|field| self.kind.is_pooled && !field.is_required);
            implied.for_each(|field| drop(keys.shift_remove(&field.name)));
            keys.retain(|_, json| !json.is_null());
            keys
        })
    }

    fn changed(&self, oversight: &Oversight) -> Option<Instance> {
        let keys = oversight.applied_to(self.keys())?;
        let table = format!(
            "{{ {} }}",
            keys.iter()
                .map(|(key, json)| format!("{key} = {json}"))
                .format(", ")
        );
        Instance::read(self.kind, DeValue::parse(&table).ok()?.into()).ok()
    }

    /// `None` where the recurrence does not speak of the instance, as with a negative cycle.
    fn run(&self) -> Option<&(Vec<formula::Value>, formula::Value, u64)> {
        let run = || {
            let exercise = self.exercise?;
            let stated = self.instance.input().values().map(<[_]>::to_vec);
            let input = stated.or_else(|| exercise.design.values_of(&self.instance.json()))?;
            let run = exercise.key_program()?.answer(&input, BUDGET);
            let answer = run.value.ok()?;
            (exercise.expected(self.instance)?.0 == answer).then_some((input, answer, run.steps))
        };
        self.run.get_or_init(run).as_ref()
    }
}

fn sort_of(value: &Value) -> Option<&'static str> {
    Some(match value {
        Value::Truth(true) => "yes",
        Value::Truth(false) => "no",
        Value::NegativeCycle => "a negative cycle",
        _ if !has_solution(value) => "none",
        Value::Distances { entries, .. } if entries.iter().any(|entry| !entry.is_finite()) => {
            "an unreachable vertex"
        }
        Value::Distances { .. } => "finite distances",
        _ if value.is_negative() => "a negative number",
        _ if value.amount()?.is_zero() => "0",
        _ if value.amount()? == num_bigint::BigInt::from(1).into() => "1",
        _ => "a larger number",
    })
}

/// How the two sides of a grid compare, and the lengths of two strings.
fn shapes(keys: &Map<String, Json>) -> Vec<String> {
    let grids = keys.iter().filter_map(|(key, json)| {
        let (rows, columns) = (json.as_array()?.len(), json[0].as_array()?.len());
        (rows != columns)
            .then(|| format!("a {} `{key}`", if rows > columns { "tall" } else { "wide" }))
    });
    let strings = keys
        .iter()
        .filter_map(|(key, json)| Some((key, json.as_str()?.chars().count())));
    let longer = strings
        .permutations(2)
        .filter(|pair| pair[0].1 > 2 * pair[1].1);
    grids
        .chain(longer.map(|pair| format!("`{}` far longer than `{}`", pair[0].0, pair[1].0)))
        .collect()
}
