//! One test of a program.

use itertools::Itertools;

use super::traps::fails;
use crate::model::{Family, Instance, MethodId, OVERFLOW, PartId};

pub(crate) struct Test {
    /// Its number and family, as "07-lopsided".
    pub(crate) name: String,
    pub(crate) instance: Instance,
    pub(crate) stdin: String,
}

/// One that has no number yet.
pub(super) struct Drawn {
    pub(super) family: &'static str,
    /// Whether it follows the others, whatever its length.
    pub(super) is_last: bool,
    pub(super) instance: Instance,
}

/// Smallest first.
pub(super) fn numbered(drawn: Vec<Drawn>) -> Vec<Test> {
    let digits = drawn.len().to_string().len().max(2);
    let with_stdin = drawn
        .into_iter()
        .map(|drawn| (drawn.instance.stdin(), drawn));
    let test = |((stdin, drawn), number): ((String, Drawn), usize)| Test {
        name: format!("{number:0digits$}-{}", drawn.family),
        instance: drawn.instance,
        stdin,
    };
    with_stdin
        .sorted_by_key(|(stdin, drawn)| (drawn.is_last, stdin.len()))
        .zip(1..)
        .map(test)
        .collect()
}

pub(super) fn family_name(family: Family) -> &'static str {
    match family {
        Family::Random => "random",
        Family::AllEqual => "all-equal",
        Family::ManyTies => "many-ties",
        Family::NothingInCommon => "nothing-in-common",
        Family::Lopsided => "lopsided",
        Family::LargeOptimum => "large-optimum",
        Family::LargeNumbers => "large-numbers",
        Family::AllNegative => "all-negative",
        Family::Ascending => "ascending",
        Family::Descending => "descending",
        Family::WorstCase => "worst-case",
    }
}

/// The names of the wrong methods that answer some of these parts, and would pass every test.
pub(crate) fn survivors<'a>(tests: &'a [Test], parts: &[PartId]) -> Vec<&'a str> {
    // The families repeat, so a spread of the tests is as telling as all of them.
    const SAMPLED: usize = 100;
    let Some(kind) = tests.first().map(|test| test.instance.kind()) else {
        return Vec::new();
    };
    let stride = tests.len().div_ceil(SAMPLED);
    let sampled = tests
        .iter()
        .enumerate()
        .filter(|(place, test)| test.name.ends_with("tricky") || place % stride == 0);
    let survives = |method| {
        let runs = sampled.clone().cartesian_product(parts);
        let mut failures = runs
            .filter_map(|((_, test), &part)| fails(&test.instance, method, part))
            .peekable();
        failures.peek().is_some() && !failures.any(|fails| fails)
    };
    let lucky = kind.numbered_methods().filter(|&(id, method)| {
        survives(id) && !(method.name == OVERFLOW && outgrows_32_bits(tests, id, parts))
    });
    lucky.map(|(_, method)| method.name.as_str()).collect()
}

/// A wider type may be wide enough for all the tests, and is then no mistake.
fn outgrows_32_bits(tests: &[Test], overflow: MethodId, parts: &[PartId]) -> bool {
    tests
        .iter()
        .cartesian_product(parts)
        .any(|(Test { instance, .. }, &part)| {
            let wrapped = instance.attempt(overflow).values_for(part);
            wrapped.iter().any(|value| value != instance.value(part))
        })
}
