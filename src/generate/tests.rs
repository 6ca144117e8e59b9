//! What the second generation promises, for every kind.

use std::sync::Arc;

use itertools::Itertools;
use toml::de::DeValue;

use super::defects::Defect;
use super::survey::{Known, Survey};
use super::test::numbered;
use super::{Generator, Test, Variants, lucky_traps, second_suite, survivors};
use crate::kinds::tests::support::{
    for_each_kind, for_each_kind_in_parallel, rule_settings, stream,
};
use crate::model::{Generation, Instance, Kind, PartId, PartRole, Purpose, TableId};

fn generator(kind: &Arc<Kind>, options: &str) -> Generator {
    let options = format!("{{ {options} }}");
    let options = DeValue::parse(&options).unwrap();
    Generator::read(kind, options, Purpose::Tests, Generation::Second).unwrap()
}

fn variants(kind: &Arc<Kind>, count: usize) -> Vec<Instance> {
    let variants = Variants::read(kind, DeValue::parse("{}").unwrap(), Generation::Second).unwrap();
    (0..count)
        .map(|student| variants.variant(stream(&format!("s{student}"))))
        .collect()
}

fn built_in(name: &str) -> &'static Arc<Kind> {
    crate::kinds::all()
        .iter()
        .find(|kind| kind.about.name == name)
        .unwrap()
}

fn program_parts(instance: &Instance) -> Vec<PartId> {
    let parts = instance.kind().numbered_parts();
    let suitable = parts.filter(|(id, part)| part.suits_programs && instance.admits(*id).is_ok());
    suitable.map(|(id, _)| id).collect()
}

fn assert_valid_and_varied(name: &str, tests: &[Test]) {
    for Test {
        instance, stdin, ..
    } in tests
    {
        assert_eq!(instance.input().check(), Ok(()), "{stdin}");
        assert!(
            stdin
                .lines()
                .all(|line| !line.is_empty() && line.trim() == line),
            "{stdin:?}"
        );
    }
    let distinct = tests.iter().unique_by(|test| &test.stdin).count();
    assert!(distinct >= 17, "{name}: {distinct} tests differ");
}

/// A built-in kind's suite is held to the mutants that other inputs than its survey's show up, too.
fn assert_nothing_passes(kind: &Arc<Kind>, rules: &str, secrets: usize) {
    let (name, generator) = (&kind.about.name, generator(kind, rules));
    let survey = Survey::of(&generator);
    let another = (!kind.is_pooled).then(|| Survey::drawn_from(&generator, stream("another")));
    let mutants = another
        .as_ref()
        .unwrap_or(&survey)
        .defects
        .iter()
        .filter_map(|Known { defect, .. }| match defect {
            Defect::Mutant(mutant) => Some((defect, mutant)),
            _ => None,
        });
    assert!(mutants.clone().count() > 0, "{name} has no mutant");
    let parts = program_parts(&survey.candidates[0]);
    for secret in 0..secrets {
        let place = format!("{name} with {{{rules}}}, on secret {secret}");
        let mut draws = second_suite::draws(&survey, stream(&format!("secret {secret}")), 20);
        // The large tests are slow to draw, so they come in only where the small ones are not
        // enough.
        let mut tests = numbered(
            draws
                .by_ref()
                .take_while_inclusive(|drawn| !drawn.is_last)
                .collect(),
        );
        if secret == 0 || !survivors(&tests, &parts).is_empty() {
            tests.extend(numbered(draws.collect()));
            assert_valid_and_varied(name, &tests);
            assert_eq!(survivors(&tests, &parts), [""; 0], "{place}");
        }
        assert_eq!(survey.gaps(&tests), Default::default(), "{place}");
        let probes = tests
            .iter()
            .map(|test| survey.probe(&test.instance))
            .collect_vec();
        for (defect, mutant) in mutants.clone() {
            assert!(
                probes.iter().any(|probe| probe.catches(defect)),
                "{place}, passes\n{mutant}"
            );
        }
    }
}

#[test]
fn no_mutant_or_wrong_method_passes_the_default_suite_on_twenty_secrets() {
    for_each_kind_in_parallel(|kind| assert_nothing_passes(kind, "", 20));
}

#[test]
fn nor_does_one_under_other_rules() {
    for_each_kind(|kind| {
        for rules in &rule_settings(kind)[1..] {
            assert_nothing_passes(kind, rules, 2);
        }
    });
}

#[test]
fn the_start_vertex_and_the_shape_of_a_grid_vary() {
    let inputs = |name| {
        let tests = generator(built_in(name), "").tests(stream("varied"), 20);
        tests.into_iter().map(|test| test.instance.json())
    };
    let sources = inputs("bellman-ford").map(|input| input["source"].to_string());
    assert!(sources.unique().count() > 5);
    let length = |json: &serde_json::Value| json.as_array().unwrap().len();
    let shapes = inputs("longest-matrix-path")
        .map(|input| length(&input["grid"]).cmp(&length(&input["grid"][0])));
    assert_eq!(shapes.unique().count(), 3);
}

#[test]
fn variants_differ_defeat_the_traps_and_take_about_equal_work() {
    for_each_kind(|kind| {
        let (name, variants) = (&kind.about.name, variants(kind, 40));
        for variant in &variants {
            assert_eq!(lucky_traps(variant), [""; 0], "{name} {}", variant.json());
        }
        let main = kind.part_in_role(PartRole::MainValue).unwrap();
        let answers = variants.iter().map(|variant| variant.key(main)).counts();
        assert!(
            answers.values().all(|&times| times <= 30),
            "{name}: {answers:?}"
        );
        let tables = variants
            .iter()
            .filter_map(|variant| variant.input().recurrence(TableId::Main));
        if let Some((least, most)) = tables
            .map(|table| table.shape.slots())
            .minmax()
            .into_option()
        {
            assert!(most <= 2 * least, "{name} has from {least} to {most} cells");
        }
    });
}

#[test]
fn most_students_have_several_best_orders_to_count() {
    let kind = built_in("matrix-chain");
    let (count, _) = kind
        .numbered_parts()
        .find(|(_, part)| part.name == "count")
        .unwrap();
    let ones = variants(kind, 100)
        .iter()
        .filter(|variant| variant.key(count) == "1")
        .count();
    assert!((20..=60).contains(&ones), "{ones} of 100");
}
