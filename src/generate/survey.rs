//! What small inputs can catch under one problem's options. It is the same whatever the secret.

use std::sync::Arc;

use itertools::Itertools;

use super::defects::{Defect, Probe};
use super::generator::Generator;
use super::oversights::Oversight;
use super::test::Test;
use super::traps::is_solved;
use crate::formula::Recurrence;
use crate::judge::Exercise;
use crate::model::{
    Draw, Family, Generation, Instance, PartRole, RandomSource, Settings, Size, Stream,
};
use crate::notation::value::Value;

const CANDIDATES: usize = 300;

/// A defect is rare if this many candidates in a row miss it.
const PATIENCE: usize = 4;

pub(super) struct Survey<'a> {
    pub(super) generator: &'a Generator,
    exercise: Option<Exercise>,
    pub(super) candidates: Vec<Instance>,
    /// Only those that some candidate catches.
    pub(super) defects: Vec<Known>,
    /// Of so many large tests, one should have no solution.
    pub(super) unsolvable_period: Option<usize>,
}

pub(super) struct Known {
    pub(super) defect: Defect,
    /// The places of candidates that catch it. Of a common one, only the first few.
    pub(super) witnesses: Vec<usize>,
    /// What it is worth to catch: the fewer candidates do, the more.
    pub(super) weight: usize,
}

/// What no test catches, though a small input could.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Gaps {
    pub(crate) mutants: usize,
    pub(crate) oversights: usize,
    pub(crate) corners: Vec<String>,
}

impl Generator {
    /// The candidates go through sizes, spreads and families, each with a period of its own.
    pub(super) fn candidate(&self, source: &mut dyn RandomSource, number: usize) -> Instance {
        const SIZES: [usize; 7] = [6, 4, 8, 5, 3, 7, 10];
        const SPREADS: [i64; 5] = [12, 6, 30, 3, 9];
        let families = &self.kind.drawing.families;
        let family = families
            .get(number / 3 % families.len().max(1))
            .filter(|_| number % 3 == 2);
        // A kind whose size is an amount needs more of it than one whose size is a length.
        let scale = (self.kind.drawing.size / 6).max(1);
        let size = (SIZES[number % 7] * scale).min(2 * self.kind.drawing.size);
        self.instance(Draw {
            source,
            settings: &Settings {
                generation: Generation::Second,
                ..self.settings.clone()
            },
            size: Size::UpTo(size.clamp(self.settings.least_size, self.settings.size)),
            family: family.copied().unwrap_or(Family::Random),
            spread: Some(SPREADS[number % 5]).filter(|_| number % 11 != 10),
        })
    }
}

impl<'a> Survey<'a> {
    pub(super) fn of(generator: &'a Generator) -> Self {
        Self::drawn_from(generator, Stream::new(&[b"survey"]))
    }

    pub(super) fn drawn_from(generator: &'a Generator, mut stream: Stream) -> Self {
        let kind = &generator.kind;
        let candidates = (0..CANDIDATES)
            .map(|number| generator.candidate(&mut stream, number))
            .filter(|instance| instance.input().fault().is_none())
            .unique_by(Instance::stdin)
            .collect_vec();
        let exercise = candidates
            .first()
            .and_then(|sample| Exercise::new(kind, sample));
        let probes = candidates
            .iter()
            .map(|instance| Probe::new(kind, exercise.as_ref(), instance))
            .collect_vec();
        let defects = imaginable(generator, exercise.as_ref(), &probes)
            .into_iter()
            .filter_map(|defect| Known::among(&probes, defect))
            .collect();
        drop(probes);
        Self {
            generator,
            exercise,
            defects,
            unsolvable_period: unsolvable_period(&candidates),
            candidates,
        }
    }

    pub(super) fn probe<'b>(&'b self, instance: &'b Instance) -> Probe<'b> {
        Probe::new(&self.generator.kind, self.exercise.as_ref(), instance)
    }

    /// Large tests are too slow to try, so they may catch some of these.
    pub(super) fn gaps(&self, tests: &[Test]) -> Gaps {
        const MAX_BYTES: usize = 3_000;
        let small = tests
            .iter()
            .filter(|test| test.stdin.len() <= MAX_BYTES)
            .take(200);
        let probes = small.map(|test| self.probe(&test.instance)).collect_vec();
        let mut gaps = Gaps::default();
        for Known { defect, .. } in &self.defects {
            match defect {
                Defect::Method(..) => {}
                _ if probes.iter().any(|probe| probe.catches(defect)) => {}
                Defect::Mutant(_) => gaps.mutants += 1,
                Defect::Oversight(_) => gaps.oversights += 1,
                Defect::Corner(name) => gaps.corners.push(name.clone()),
            }
        }
        gaps
    }
}

impl Known {
    /// `None` if none of them catches it.
    fn among(probes: &[Probe<'_>], defect: Defect) -> Option<Self> {
        let mut hits = probes.iter().map(|probe| probe.catches(&defect));
        let mut tried = hits.by_ref().take(3 * PATIENCE).collect_vec();
        if tried
            .split(|&hit| hit)
            .any(|misses| misses.len() >= PATIENCE)
        {
            tried.extend(hits);
        }
        let witnesses = tried.iter().positions(|&hit| hit).collect_vec();
        Some(Self {
            weight: tried.len().checked_div(witnesses.len())?,
            witnesses,
            defect,
        })
    }
}

fn unsolvable_period(candidates: &[Instance]) -> Option<usize> {
    let main = candidates
        .first()?
        .kind()
        .part_in_role(PartRole::MainValue)?;
    let mut values = candidates.iter().map(|instance| instance.value(main));
    match values.find(|value| !is_solved(value))? {
        Value::Truth(_) => Some(2),
        _ => Some(6),
    }
}

fn imaginable(
    generator: &Generator,
    exercise: Option<&Exercise>,
    probes: &[Probe<'_>],
) -> Vec<Defect> {
    let methods = probes.iter().flat_map(Probe::failed_methods).unique();
    let corners = probes.iter().flat_map(Probe::corners).unique();
    let key = exercise.and_then(|exercise| exercise.key.as_ref());
    let mutants = key
        .into_iter()
        .flat_map(Recurrence::mutants)
        .unique_by(Recurrence::to_string);
    let mut keys = probes
        .first()
        .map(|probe| probe.keys().clone())
        .unwrap_or_default();
    keys.retain(|key, json| !generator.is_rule(key, json));
    (methods.map(|&(method, part)| Defect::Method(method, part)))
        .chain(corners.cloned().map(Defect::Corner))
        .chain(mutants.map(Arc::new).map(Defect::Mutant))
        .chain(Oversight::all(&keys).into_iter().map(Defect::Oversight))
        .collect()
}
