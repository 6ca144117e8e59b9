//! Groups tests so that no one answer passes a whole group.

use crate::generate::Test;
use crate::judge::{Policy, Verdict, judge};
use crate::model::{Form, PartId};

/// Each test's group, from 1. A group ends as soon as none of its keys is right for all of it.
pub(crate) fn groups(tests: &[Test], part: PartId) -> Vec<usize> {
    let mut groups = Vec::with_capacity(tests.len());
    let (mut start, mut closed) = (0, 0);
    let mut constants: Vec<String> = Vec::new();
    for (place, test) in tests.iter().enumerate() {
        constants.retain(|constant| accepts(test, part, constant));
        let key = test.instance.key(part);
        if !constants.contains(&key)
            && tests[start..place]
                .iter()
                .all(|earlier| accepts(earlier, part, &key))
        {
            constants.push(key);
        }
        groups.push(closed + 1);
        if constants.is_empty() {
            (start, closed) = (place + 1, closed + 1);
        }
    }
    groups[start..].fill(closed.max(1));
    groups
}

fn accepts(test: &Test, part: PartId, answer: &str) -> bool {
    let policy = Policy {
        is_program: true,
        diagnoses: false,
        ..Policy::default()
    };
    match test.instance.part(part).form {
        Form::Optimum(_) | Form::Number | Form::Distances => test.instance.key(part) == answer,
        _ => judge(&test.instance, &[(part, answer)], &policy)
            .iter()
            .all(|judgement| judgement.verdict == Verdict::Correct),
    }
}

/// The most tests that count for a program that always prints one of the keys.
pub(crate) fn most_for_a_constant(tests: &[Test], part: PartId, groups: Option<&[usize]>) -> usize {
    const TRIED: usize = 12;
    let counted = |constant: &Test| {
        let key = constant.instance.key(part);
        let passes: Vec<bool> = tests.iter().map(|test| accepts(test, part, &key)).collect();
        let group_passes = |group| {
            groups
                .into_iter()
                .flatten()
                .zip(&passes)
                .all(|(own, &passes)| passes || own != group)
        };
        groups.map_or_else(
            || passes.iter().filter(|&&passes| passes).count(),
            |groups| groups.iter().filter(|group| group_passes(*group)).count(),
        )
    };
    tests.iter().take(TRIED).map(counted).max().unwrap_or(0)
}
