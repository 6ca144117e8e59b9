//! What `validate` warns of in a problem's variants or tests, each as a clause.

use itertools::Itertools;

use crate::generate::survivors;
use crate::model::{Form, Generation, Instance, PartId, TableId};
use crate::notation::value::ValueType;
use crate::programs::{Suite, most_for_a_constant};
use crate::set::{Problem, ProblemSet, ProgramSpec};
use crate::text::prose::{commas, count, excerpt, grouped};

pub(super) const HOW_TO_MOVE_ON: &str = "`schema = 2` has stronger tests and fairer variants. \
    Changing to it gives every student new ones, so do that only before you hand the set out.";

const MAX_LISTED: usize = 3;

pub(super) fn of_tests(problem: &Problem, spec: &ProgramSpec, suite: &Suite) -> Vec<String> {
    let (generator, tests) = (&spec.generator, &suite.tests);
    let advice = match generator.generation() {
        Generation::First => "`schema = 2` is stronger",
        Generation::Second => "ask for more `tests`, a larger `size` or a wider range",
    };
    let mut found = Vec::new();
    let lucky = survivors(tests, &problem.parts());
    found.extend(
        (!lucky.is_empty())
            .then(|| format!("a wrong method may survive every test ({})", commas(lucky))),
    );
    let gaps = generator.gaps(tests);
    let slips = gaps.mutants + gaps.oversights;
    found.extend((slips > 0).then(|| {
        format!(
            "{} in the recurrence or in reading the input may survive every test",
            count(slips, "small slip")
        )
    }));
    let mut corners = gaps.corners.iter().take(MAX_LISTED).peekable();
    found.extend(
        corners
            .peek()
            .is_some()
            .then(|| format!("no small test has {}", corners.format(", or "))),
    );
    for (place, (ask, part)) in problem.asks.iter().zip(problem.parts()).enumerate() {
        let counted = most_for_a_constant(tests, part, suite.groups.get(place).map(Vec::as_slice));
        if 10 * counted > tests.len() {
            found.push(format!(
                "a program that prints a constant earns {}% of `{}`",
                100 * counted / tests.len(),
                ask.name
            ));
        }
    }
    let mut found = found
        .into_iter()
        .map(|weakness| format!("{weakness}; {advice}"))
        .collect_vec();
    let telling = problem
        .kind
        .as_ref()
        .and_then(|kind| kind.format.test_size(Generation::Second));
    if let Some(telling) = telling.filter(|&telling| generator.size() < 25.min(telling)) {
        found.push(format!(
            "at `size` {} a program with no memo may pass; {} would tell",
            generator.size(),
            grouped(telling)
        ));
    }
    if spec.function.is_some() && outgrows_64_bits(problem, suite) {
        found.push(
            "an answer does not fit the 64 bits that the starter files return; lower `size`"
                .to_owned(),
        );
    }
    found
}

fn outgrows_64_bits(problem: &Problem, suite: &Suite) -> bool {
    suite
        .tests
        .iter()
        .cartesian_product(problem.parts())
        .any(|(test, part)| {
            let is_value = test.instance.part(part).value_type().is_some();
            let amount = is_value
                .then(|| test.instance.value(part).amount())
                .flatten();
            amount.is_some_and(|amount| amount.to_integer().bits() > 63)
        })
}

pub(super) fn of_variants(
    set: &ProblemSet,
    problem: &Problem,
    variants: &[Instance],
) -> Vec<String> {
    const LEAST_TRIED: usize = 100;
    let students = variants.len();
    let Some(first) = variants.first().filter(|_| students >= LEAST_TRIED) else {
        return Vec::new();
    };
    let advice = match set.generation {
        Generation::First => "`schema = 2` does better where the kind allows",
        Generation::Second => "the kind cannot vary more with these options",
    };
    let distinct = variants.iter().map(Instance::fingerprint).unique().count();
    let too_few = (4 * distinct < students).then(|| {
        format!(
            "{students} students share {}; the kind cannot vary more at this `size`",
            count(distinct, "variant")
        )
    });
    let mut found = Vec::new();
    let is_number = |&part: &PartId| {
        let part = first.part(part);
        matches!(part.form, Form::Number | Form::Optimum(_))
            && part.value_type() != Some(ValueType::Truth)
    };
    for part in problem.parts().into_iter().filter(is_number) {
        let answers = variants.iter().map(|variant| variant.key(part)).counts();
        if let Some((answer, times)) = answers
            .into_iter()
            .find(|&(_, times)| 4 * times > 3 * students)
        {
            found.push(format!(
                "`{}` is {} for {times} of {students} students",
                first.part(part).name,
                excerpt(&answer)
            ));
        }
    }
    let cells = variants
        .iter()
        .filter_map(|variant| Some(variant.input().recurrence(TableId::Main)?.shape.slots()));
    if let Some((least, most)) = cells
        .minmax()
        .into_option()
        .filter(|&(least, most)| most > 2 * least)
    {
        found.push(format!(
            "the work is uneven: tables have from {least} to {most} cells"
        ));
    }
    let advised = found
        .into_iter()
        .map(|weakness| format!("{weakness}; {advice}"));
    too_few.into_iter().chain(advised).collect()
}
