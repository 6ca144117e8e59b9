//! The same problems with fresh instances, for practice.

use std::sync::Arc;

use itertools::Itertools;
use toml::de::DeValue;

use super::problem::{Origin, Problem};
use super::problem_set::ProblemSet;
use crate::generate::Variants;
use crate::judge::DesignPart;
use crate::model::{Generation, Instance, Kind, Secrecy};

impl Problem {
    /// The worked solution of one that asks for a recurrence, or whose key is not open, would show that.
    fn can_be_practised(&self) -> bool {
        matches!(self.origin, Origin::Fixed(_) | Origin::Variants(_))
            && !self.parts().is_empty()
            && self
                .kind
                .iter()
                .all(|kind| matches!(kind.secrecy, Secrecy::Open))
            && self.place_of(DesignPart::Recurrence).is_none()
    }
}

impl ProblemSet {
    pub(crate) fn has_practice(&self) -> bool {
        self.problems.iter().any(Problem::can_be_practised)
    }

    /// The problems that can be practised, with each fixed one drawn at its kind's usual size under
    /// the same rules.
    pub(crate) fn for_practice(&self) -> Self {
        let origin = |problem: &Problem| match &problem.origin {
            _ if !problem.can_be_practised() => None,
            Origin::Fixed(instance) => Some(
                problem
                    .kind
                    .as_ref()
                    .and_then(|kind| generator_like(kind, instance, self.generation))
                    .map_or_else(
                        || Origin::Fixed(instance.clone()),
                        |generator| Origin::Variants(Arc::new(generator)),
                    ),
            ),
            Origin::Variants(generator) => Some(Origin::Variants(Arc::clone(generator))),
            Origin::Program(_) | Origin::General => None,
        };
        let redrawn = |(index, (problem, origin)): (usize, (&Problem, Origin))| {
            // An instructor's text may speak of the fixed instance's own numbers.
            let text = problem
                .text
                .clone()
                .filter(|_| !matches!(problem.origin, Origin::Fixed(_)));
            let id = problem.id.clone();
            let title = problem.title.clone();
            let asks = problem
                .asks
                .iter()
                .filter(|ask| ask.part().is_some())
                .cloned()
                .collect();
            let policy = problem.policy.clone();
            Problem {
                index,
                id,
                title,
                text,
                task: problem.task.clone(),
                kind: problem.kind.clone(),
                examiner: None,
                asks,
                policy,
                origin,
            }
        };
        let problems = self
            .problems
            .iter()
            .filter_map(|problem| Some((problem, origin(problem)?)))
            .enumerate()
            .map(redrawn)
            .collect();
        Self {
            id: self.id.clone(),
            title: self.title.clone(),
            wording: self.wording.clone(),
            generation: self.generation,
            seed: self.seed,
            problems,
            own_kinds: Vec::new(),
            fingerprint: String::new(),
            file_name: None,
        }
    }
}

/// A rule is a key that `input` and `generate` share, with values of the same type.
fn generator_like(
    kind: &Arc<Kind>,
    instance: &Instance,
    generation: Generation,
) -> Option<Variants> {
    let input = instance.json();
    let options = kind.option_fields();
    let is_rule = |field: &&crate::model::Field| {
        std::mem::discriminant(&input[&field.name])
            == std::mem::discriminant(&field.schema["default"])
            && !input[&field.name].is_null()
    };
    let rules = format!(
        "{{ {} }}",
        options
            .iter()
            .filter(is_rule)
            .map(|field| format!("{} = {}", field.name, input[&field.name]))
            .join(", ")
    );
    Variants::read(kind, DeValue::parse(&rules).ok()?, generation).ok()
}
