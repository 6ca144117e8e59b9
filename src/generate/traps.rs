//! How the wrong methods fare on an instance.
//!
//! Solutions are taken as the methods find them. No answer is written and read back, so a change to
//! the readers cannot change a variant or a test.

use crate::model::{
    Aim, Finding, Form, Instance, Kind, MethodId, PartId, PartRole, Role, Standing,
};
use crate::notation::value::Value;

/// One wrong method's answer to one part.
pub(crate) struct Outcome {
    pub(crate) method: MethodId,
    pub(crate) part: PartId,
    pub(crate) is_wrong: bool,
}

/// For each wrong method, the parts that it answers here.
pub(crate) fn outcomes(instance: &Instance) -> Vec<Outcome> {
    let kind = instance.kind();
    let outcome = |((method, _), (part, _))| {
        Some(Outcome {
            method,
            part,
            is_wrong: fails(instance, method, part)?,
        })
    };
    let parts = || kind.numbered_parts();
    kind.numbered_methods()
        .flat_map(|method| parts().map(move |part| (method, part)))
        .filter_map(outcome)
        .collect()
}

/// `None` if the method does not answer the part here.
pub(crate) fn fails(instance: &Instance, method: MethodId, part: PartId) -> Option<bool> {
    let attempt = instance.attempt(method);
    match (
        instance.part(part).form,
        &attempt.solution,
        attempt.values_for(part),
    ) {
        (Form::Solution, Some(finding), _) => Some(!is_best(instance, finding)),
        (_, _, []) => None,
        (_, _, values) => Some(!values.contains(instance.value(part))),
    }
}

fn is_best(instance: &Instance, finding: &Finding) -> bool {
    let takes_any = instance
        .kind()
        .solutions
        .as_ref()
        .is_some_and(|solutions| solutions.aim == Aim::Any);
    match (&finding.standing, instance.optimum()) {
        _ if finding.is_counted_wrong => false,
        (Standing::Valid(value), Some(optimum)) => takes_any || value == optimum,
        (Standing::NoSolution, None) => true,
        _ => false,
    }
}

pub(super) fn traps(kind: &Kind) -> impl Iterator<Item = MethodId> {
    kind.numbered_methods()
        .filter(|(_, method)| method.role == Role::Trap)
        .map(|(id, _)| id)
}

/// Whether a main value says that there is a solution.
pub(super) fn has_solution(value: &Value) -> bool {
    !matches!(
        value,
        Value::None | Value::Infinite { .. } | Value::Truth(false)
    )
}

/// As [`has_solution`], which the first generation does not ask of a negative cycle.
pub(super) fn is_solved(value: &Value) -> bool {
    has_solution(value) && *value != Value::NegativeCycle
}

/// Whether a trap gives the right value. Where there is no solution, finding none is not luck.
pub(super) fn is_lucky(instance: &Instance, trap: MethodId, part: PartId) -> bool {
    let right = instance.value(part);
    has_solution(right)
        && instance
            .input()
            .attempted_values(trap, part)
            .contains(right)
}

/// The names of the traps that give the right main value here.
pub(crate) fn lucky_traps(instance: &Instance) -> Vec<&str> {
    let kind = instance.kind();
    let Some(main) = kind.part_in_role(PartRole::MainValue) else {
        return Vec::new();
    };
    let lucky = traps(kind).filter(|&trap| is_lucky(instance, trap, main));
    lucky.map(|trap| kind.method(trap).name.as_str()).collect()
}
