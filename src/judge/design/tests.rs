//! Holds each kind's design to its Rust code, and the trials to its mutants.

use std::sync::Arc;

use itertools::Itertools;
use toml::de::DeValue;

use super::trials::{self, Case, Record};
use super::{DesignPart, Examiner, Exercise};
use crate::formula::{Budget, Origin, Reading, Recurrence, Value, typeset};
use crate::judge::{Policy, Verdict};
use crate::kinds::tests::support::{for_each_kind, rule_settings, stream, variants};
use crate::model::{Instance, Kind, Recipe, TableId};
use crate::notation::entry::Entry;

/// Under each setting of its rules.
fn for_each_exercise(test: impl Fn(Exercise)) {
    let exercise =
        |kind: &Arc<Kind>, rules: &str| Exercise::new(kind, &variants(kind, rules, 1)[0]).unwrap();
    for_each_kind(|kind| {
        rule_settings(kind)
            .iter()
            .for_each(|rules| test(exercise(kind, rules)))
    });
}

fn verdicts(exercise: Exercise, answers: &[(DesignPart, &str)]) -> Vec<Verdict> {
    let judged = Examiner::new(exercise).judge(answers, stream("trials"), &Policy::default());
    judged.iter().map(|judgement| judgement.verdict).collect()
}

fn value_of(entry: Entry) -> Value {
    let infinity = if entry > Entry::ZERO {
        Value::Infinity
    } else {
        Value::NegativeInfinity
    };
    entry.ratio().map_or(infinity, Value::exact)
}

#[test]
fn the_stated_recurrence_fills_the_same_tables_as_the_rule() {
    for_each_exercise(|exercise| {
        let stated = Recurrence::read(
            &exercise.design.all_definitions(),
            &exercise.names,
            Origin::AsStated,
        )
        .unwrap();
        let program = stated.program(Reading::default());
        let cases = trials::draw(&exercise, &mut stream("tables"));
        let mut compared = 0;
        for case in cases.iter().filter(|case| case.size <= 6).step_by(3) {
            let instance = exercise.instance(&case.input).unwrap();
            let mut session = program.session(
                &case.input,
                Budget {
                    steps: 1 << 30,
                    chain: 1 << 20,
                },
            );
            for rule in TableId::ALL
                .into_iter()
                .filter_map(|id| instance.input().recurrence(id))
            {
                let filled = rule.fill().unwrap();
                for cell in rule.shape.cells() {
                    let name = rule.shape.name(cell);
                    let (table, indices) = name.trim_end_matches(']').split_once('[').unwrap();
                    let indices = indices
                        .split(',')
                        .map(|index| index.parse::<i64>().unwrap().into())
                        .collect_vec();
                    let entry = value_of(filled.values[rule.shape.slot(cell)]);
                    assert_eq!(
                        session.cell(stated.table(table, indices.len()).unwrap(), &indices),
                        Ok(entry),
                        "{name} for {}",
                        exercise.write(&case.input)
                    );
                    compared += 1;
                }
            }
        }
        assert!(compared > 0 || !exercise.kind.parts.iter().any(|part| part.style.is_table()));
    });
}

#[test]
fn the_key_earns_full_marks_within_its_own_rate_and_in_latex() {
    for_each_exercise(|mut exercise| {
        let rate = exercise.design.running_time.clone();
        exercise.bound = Some((rate.clone(), exercise.textbook_rate().unwrap()));
        let printed = exercise.printed_key();
        assert_eq!(
            printed, exercise.design.recurrence,
            "it is not in the core forms"
        );
        assert_eq!(exercise.key.as_ref().unwrap().doubt(), None);
        assert!(
            exercise
                .design
                .other_running_times
                .iter()
                .all(|other| exercise.own_rate(other).is_some())
        );
        let latex = typeset(&printed)
            .unwrap()
            .iter()
            .map(|equation| equation.in_latex() + "\n")
            .collect();
        for text in [printed, latex] {
            let answers = [
                (DesignPart::Recurrence, text.as_str()),
                (DesignPart::RunningTime, &rate),
            ];
            assert_eq!(
                verdicts(exercise.clone(), &answers),
                [Verdict::Correct; 2],
                "{text}"
            );
        }
    });
}

#[test]
fn each_mutant_of_a_key_fails_or_is_right_on_ten_times_the_inputs() {
    for_each_exercise(|exercise| {
        let cases = trials::draw(&exercise, &mut stream("trials"));
        let smallest = cases.iter().take_while(|case| case.size <= 4).count();
        let mut stream = stream("more");
        let key = exercise.key_program().unwrap();
        let drawn = (0..10 * cases.len()).filter_map(|number| {
            exercise
                .design
                .draw(&mut stream, Recipe::varied(3 + number % 6, number / 6))
        });
        let more = drawn
            .unique()
            .filter_map(|input| Case::new(&exercise, &key, input))
            .collect_vec();
        let mutants = exercise
            .key
            .as_ref()
            .unwrap()
            .mutants()
            .into_iter()
            .unique_by(Recurrence::to_string)
            .collect_vec();
        let mut failed = 0;
        for mutant in &mutants {
            let program = mutant.program(Reading::default());
            let passes = |cases| {
                matches!(
                    trials::attempt(&program, cases, &mut 0),
                    Record::Passed { .. }
                )
            };
            if !passes(&cases[..smallest]) {
                failed += 1;
            } else if let Record::Failed(place) = trials::attempt(&program, &more, &mut 0) {
                assert!(
                    !passes(&cases),
                    "{mutant}\npasses, but fails on {}",
                    exercise.write(&more[place].input)
                );
                failed += 1;
            }
        }
        assert!(
            2 * failed > mutants.len(),
            "{failed} of {} fail",
            mutants.len()
        );
    });
}

#[test]
fn compiled_code_and_the_evaluator_agree_on_each_key_and_its_mutants() {
    const BUDGET: Budget = Budget {
        steps: 30_000,
        chain: 300,
    };
    for_each_exercise(|exercise| {
        let mut stream = stream("compiled");
        let inputs = [1, 2, 3, 5, 8].map(|size| {
            exercise
                .design
                .draw(&mut stream, Recipe::varied(size, size))
        });
        let key = exercise.key.as_ref().unwrap();
        for recurrence in key.mutants().iter().chain([key]) {
            let program = recurrence.program(Reading::default());
            for input in inputs.iter().flatten() {
                program.assert_answer_is_that_of_a_run(input, BUDGET);
            }
        }
    });
}

#[test]
fn each_stated_method_has_a_counterexample_and_an_input_that_is_none() {
    for_each_kind(|kind| {
        let example =
            Instance::read(kind, DeValue::parse(&kind.about.example).unwrap().into()).unwrap();
        for (id, method) in kind
            .numbered_methods()
            .filter(|(_, method)| method.procedure.is_some())
        {
            let mut exercise = Exercise::new(kind, &example).unwrap();
            exercise.against = Some(id);
            let found = exercise.some_counterexample().expect(&method.name);
            let inputs = [(found, Verdict::Correct)].into_iter().chain(
                exercise
                    .sample_input()
                    .map(|sample| (sample, Verdict::Wrong)),
            );
            for (text, verdict) in inputs {
                assert_eq!(
                    verdicts(exercise.clone(), &[(DesignPart::Counterexample, &text)]),
                    [verdict],
                    "{}: {text}",
                    method.name
                );
            }
        }
    });
}

#[test]
fn inputs_keep_to_their_bounds_and_read_back_as_they_are_written() {
    for_each_exercise(|exercise| {
        let cases = trials::draw(&exercise, &mut stream("trials"));
        let is_exponential = exercise.design.running_time.contains("2^n");
        assert!(
            cases
                .iter()
                .any(|case| case.size >= if is_exponential { 10 } else { 24 })
        );
        for case in cases.iter().filter(|case| case.size <= 8).step_by(7) {
            let simpler = exercise.design.simpler_inputs(&case.input).step_by(5);
            for input in simpler.chain([case.input.clone()]) {
                let text = exercise.write(&input);
                assert_eq!(
                    exercise.design.read(&text, &exercise.names).ok().as_ref(),
                    Some(&input),
                    "{text}"
                );
                assert!(exercise.instance(&input).is_some(), "{text}");
            }
        }
    });
}
