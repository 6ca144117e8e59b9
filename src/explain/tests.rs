use std::cell::Cell;
use std::sync::Arc;

use itertools::Itertools;

use super::Worked;
use crate::formula::{Budget, Origin, Reading, Recurrence, Signature, Value};
use crate::kinds::tests::support::{
    for_each_kind, for_each_kind_in_parallel, rule_settings, variants,
};
use crate::model::{Instance, Kind};

fn instances(kind: &Arc<Kind>, count: usize) -> Vec<Instance> {
    rule_settings(kind)
        .iter()
        .flat_map(|rules| variants(kind, rules, count))
        .collect()
}

/// With the printed table's entries in place of its cells. `None` if it has a cell of another table.
fn value_of(side: &str, worked: &Worked) -> Option<Value> {
    let cells = worked.tables.iter().flat_map(|table| &table.steps);
    let filled = cells.fold(side.to_owned(), |side, cell| {
        let value = match cell.value.as_str() {
            "T" => "true",
            "F" => "false",
            number => number,
        };
        side.replace(&cell.name, &format!("({value})"))
    });
    if filled.contains('[') || filled == "answer" {
        return None;
    }
    let recurrence = Recurrence::read(
        &format!("answer = {filled}"),
        &Signature::default(),
        Origin::AsStated,
    );
    let recurrence = recurrence.unwrap_or_else(|error| panic!("{filled}: {error:?}"));
    let run = recurrence.program(Reading::default()).run(
        &[],
        Budget {
            steps: 10_000,
            chain: 10,
        },
    );
    let value = run.answer.unwrap();
    Some(value.integer().map_or(value, Value::Integer))
}

#[test]
fn every_printed_equation_holds() {
    for_each_kind_in_parallel(|kind| {
        for instance in instances(kind, 6) {
            let worked = Worked::of(&instance, None);
            for step in worked
                .traceback
                .iter()
                .flat_map(|traceback| &traceback.steps)
            {
                for chain in step.equation.split(", of which ") {
                    let values = chain
                        .split(" = ")
                        .filter_map(|side| value_of(side, &worked))
                        .collect_vec();
                    assert!(
                        !values.is_empty() && values.iter().all_equal(),
                        "{}: {chain}",
                        kind.about.name
                    );
                }
                assert!(
                    !step.decision.is_empty(),
                    "{}: {}",
                    kind.about.name,
                    step.equation
                );
            }
        }
    });
}

#[test]
fn the_solution_that_is_traced_is_a_best_one_and_the_one_given() {
    let traced = Cell::new(0);
    for_each_kind(|kind| {
        for instance in instances(kind, 6) {
            let worked = Worked::of(&instance, None);
            let Some(traceback) = worked
                .traceback
                .as_ref()
                .filter(|way| !way.solution.is_empty())
            else {
                continue;
            };
            traced.update(|count| count + 1);
            let verified = instance.read_solution(&traceback.solution).unwrap();
            assert_eq!(verified.value.as_ref().ok(), instance.optimum());
            assert_eq!(traceback.solution, worked.solution);
            assert_eq!(worked.optima.unwrap().first_few[0], worked.solution);
        }
    });
    assert!(traced.get() > 200, "only {traced:?}");
}

#[test]
fn the_task_is_the_same_for_every_variant_and_has_no_word_of_the_set() {
    for_each_kind(|kind| {
        for rules in rule_settings(kind) {
            let tasks = variants(kind, &rules, 4)
                .iter()
                .map(|instance| instance.input().task())
                .collect_vec();
            assert!(tasks.iter().all_equal(), "{tasks:?}");
            let prompts = kind
                .parts
                .iter()
                .map(|part| format!("{} {}", part.prompt, part.notation));
            let advice = kind
                .methods
                .iter()
                .map(|method| format!("{} {}", method.habit, method.advice));
            let text = tasks[0]
                .iter()
                .map(|passage| passage.text())
                .chain(prompts)
                .chain(advice)
                .join(" ");
            let keys = kind
                .option_fields()
                .into_iter()
                .map(|field| field.name)
                .filter(|key| key.contains('-'));
            for word in keys.chain(["clrs".to_owned()]) {
                assert!(
                    !text.to_lowercase().contains(&word),
                    "`{word}` is in: {text}"
                );
            }
        }
    });
}

#[test]
fn a_call_is_marked_just_if_it_was_made_before() {
    let fibonacci = Kind::named("fibonacci", crate::kinds::all()).unwrap();
    let tree = Worked::of(&variants(&fibonacci, "", 1)[0], None)
        .recursion
        .unwrap();
    let outline = tree.outline("again");
    let calls = outline.lines().map(str::trim).collect_vec();
    assert_eq!((calls[0], calls.len()), ("F[6]", 25));
    let first = calls
        .iter()
        .filter(|call| !call.ends_with("(again)"))
        .join(" ");
    assert_eq!(first, "F[6] F[5] F[4] F[3] F[2] F[1] F[0]");
}
