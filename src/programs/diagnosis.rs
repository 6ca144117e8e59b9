//! Names a mistake only if it explains what a program printed on all its tests.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};
use serde_json::Value as Json;

use crate::generate::{Test, fails};
use crate::judge::Verdict;
use crate::model::{Form, Instance, Method, MethodId, OVERFLOW, PartId, Role};
use crate::notation::value::Value;

/// The types that programs keep whole numbers in, by the bits that they are exact to.
const WIDTHS: [i32; 5] = [31, 32, DOUBLE, 63, 64];
const DOUBLE: i32 = 53;

/// What one part's runs have shown so far.
pub(super) struct Diagnosis {
    part: PartId,
    /// The wrong methods that gave each wrong answer that they have one for. `None` before the
    /// first.
    suspects: Option<Vec<MethodId>>,
    /// For each test, its verdict and the last number that was printed.
    runs: Vec<(Verdict, Option<Printed>)>,
}

#[derive(Clone, Copy)]
struct Printed {
    size: f64,
    /// The lowest 32, of a whole number.
    bits: Option<u32>,
}

impl Printed {
    fn read(word: &str) -> Option<Self> {
        Some(Self {
            size: word.parse::<f64>().ok()?.abs(),
            bits: word.parse::<i128>().ok().map(|whole| whole as u32),
        })
    }
}

fn is_wrong_answer(verdict: Verdict) -> bool {
    matches!(
        verdict,
        Verdict::Wrong | Verdict::Partial | Verdict::Suboptimal | Verdict::Invalid
    )
}

fn magnitude(json: &Json) -> f64 {
    match json {
        Json::Array(members) => members.iter().map(magnitude).sum(),
        Json::Object(keys) => keys.values().map(magnitude).sum(),
        _ => json.as_f64().unwrap_or(0.0).abs(),
    }
}

/// Of distances, that of the greatest.
fn size(value: &Value) -> Option<f64> {
    let amount = match value {
        Value::Distances { entries, .. } => entries
            .iter()
            .filter_map(|entry| Some(entry.ratio()?.abs()))
            .max()?,
        _ => value.amount()?.abs(),
    };
    Some(amount.to_f64().unwrap_or(f64::INFINITY))
}

impl Diagnosis {
    pub(super) fn new(part: PartId) -> Self {
        Self {
            part,
            suspects: None,
            runs: Vec::new(),
        }
    }

    /// `named` gives the names of the wrong methods that print this line.
    pub(super) fn observe(
        &mut self,
        instance: &Instance,
        verdict: Verdict,
        line: &str,
        named: impl FnOnce() -> Vec<String>,
    ) {
        let mut words = line.rsplit(|c: char| !c.is_ascii_alphanumeric() && !"+-.".contains(c));
        self.runs.push((verdict, words.find_map(Printed::read)));
        if !is_wrong_answer(verdict) || self.suspects.as_ref().is_some_and(Vec::is_empty) {
            return;
        }
        let (kind, named) = (instance.kind(), named());
        let is_named = |&id: &MethodId| named.contains(&kind.method(id).name);
        match &mut self.suspects {
            None => {
                self.suspects = Some(
                    kind.numbered_methods()
                        .map(|(id, _)| id)
                        .filter(is_named)
                        .collect(),
                )
            }
            Some(suspects) => {
                suspects.retain(|id| is_named(id) || fails(instance, *id, self.part).is_none())
            }
        }
    }

    fn with_tests<'a>(
        &'a self,
        tests: &'a [Test],
    ) -> impl Iterator<Item = (&'a Instance, Verdict, Option<Printed>)> + Clone {
        tests
            .iter()
            .zip(&self.runs)
            .map(|(test, &(verdict, printed))| (&test.instance, verdict, printed))
    }

    /// `all` are those of each asked part, since a solution goes wrong with its value.
    pub(super) fn mistakes(&self, tests: &[Test], all: &[Self]) -> Vec<Method> {
        let Some(kind) = tests.first().map(|test| test.instance.kind()) else {
            return Vec::new();
        };
        let follows = |value: &Self| {
            value.overflow_width(tests).is_some_and(|width| {
                let mut wrong = self
                    .with_tests(tests)
                    .filter(|&(_, verdict, _)| is_wrong_answer(verdict))
                    .peekable();
                wrong.peek().is_some()
                    && wrong.all(|(instance, ..)| value.may_overflow(instance, width))
            })
        };
        let passed = self
            .with_tests(tests)
            .filter(|&(_, verdict, _)| verdict == Verdict::Correct);
        let fits = |&&id: &&MethodId| {
            passed
                .clone()
                .all(|(instance, ..)| fails(instance, id, self.part) != Some(true))
        };
        let mut mistakes: Vec<Method> = self
            .suspects
            .iter()
            .flatten()
            .filter(fits)
            .map(|&id| kind.method(id).clone())
            .collect();
        if mistakes.is_empty() && all.iter().any(follows) {
            mistakes.push(Method {
                name: OVERFLOW.to_owned(),
                habit: "numbers that outgrow their type".to_owned(),
                advice: "work out how large one can get".to_owned(),
                procedure: None,
                is_telling: false,
                role: Role::Bug,
            });
        }
        mistakes
    }

    fn right_size(&self, instance: &Instance) -> Option<f64> {
        let part = instance.part(self.part);
        (part.value_type().is_some() || part.form == Form::Distances)
            .then(|| size(instance.value(self.part)))?
    }

    /// Whether the answer, or a number on the way to it, may be past so many bits. What the wrong
    /// methods give stands for the candidates that lose.
    fn may_overflow(&self, instance: &Instance, width: i32) -> bool {
        let is_near = |size: f64| size >= 2_f64.powi(width - 1);
        let methods = || instance.kind().numbered_methods();
        let mut candidates =
            methods().flat_map(|(id, _)| instance.attempt(id).values_for(self.part));
        let by_own_method = |(id, method): (MethodId, &Method)| {
            method.name == OVERFLOW && fails(instance, id, self.part) != Some(false)
        };
        self.right_size(instance).is_some_and(is_near)
            || is_near(magnitude(&instance.json()))
            || methods().any(by_own_method)
            || candidates.any(|value| size(value).is_some_and(is_near))
    }

    /// Whether a type of this width could have given it. A count only adds and multiplies, so it
    /// keeps its lowest bits.
    fn could_print(&self, instance: &Instance, printed: Option<Printed>, width: i32) -> bool {
        let form = instance.part(self.part).form;
        let Some(printed) = printed else {
            return form == Form::Distances;
        };
        let has_lowest_bits = || {
            let right = instance.value(self.part).amount();
            let lowest =
                right.and_then(|right| (right.to_integer() & BigInt::from(u32::MAX)).to_u32());
            printed.bits == lowest
        };
        match self.right_size(instance) {
            Some(right) if width == DOUBLE => (printed.size / right - 1.0).abs() < 1e-9,
            _ => printed.size <= 2_f64.powi(width) && (form != Form::Number || has_lowest_bits()),
        }
    }

    /// That of a type which fails just where the program does, and could hold all that it printed.
    fn overflow_width(&self, tests: &[Test]) -> Option<i32> {
        let runs = self.with_tests(tests);
        let explains = |&width: &i32| {
            let is_past = |instance: &Instance| {
                self.right_size(instance)
                    .is_some_and(|right| right >= 2_f64.powi(width))
            };
            let fits = |(instance, verdict, printed)| match verdict {
                Verdict::Correct => width == DOUBLE || !is_past(instance),
                _ if is_wrong_answer(verdict) => {
                    self.may_overflow(instance, width) && self.could_print(instance, printed, width)
                }
                _ => true,
            };
            runs.clone()
                .any(|(instance, verdict, _)| is_wrong_answer(verdict) && is_past(instance))
                && runs.clone().all(fits)
        };
        runs.clone()
            .any(|(_, verdict, _)| verdict == Verdict::Correct)
            .then(|| WIDTHS.into_iter().find(explains))?
    }
}
