//! Variants and wrong methods.

use std::collections::HashSet;

use itertools::Itertools;

use super::support::{
    admitted_parts, describe, for_each_built_in, for_each_kind, judge, larger_size, rule_settings,
    small_instances, try_variants, variants,
};
use crate::generate::lucky_traps;
use crate::judge::Verdict;
use crate::model::{Attempt, Form, Instance, Method, PartId, PartRole, Role, TableId};
use crate::text::fingerprint::fingerprint;

/// If this fails, students' variants have changed. Undo the change: do not accept the new snapshot.
#[test]
fn variants_are_pinned() {
    for_each_built_in(|kind| {
        let mut settings = rule_settings(kind);
        settings.push(format!("size = {}", 2 * kind.drawing.size));
        let optima = ["optima = 'one'", "optima = 'several'"].map(str::to_owned);
        settings.extend(
            optima
                .into_iter()
                .filter(|options| try_variants(kind, options, 0).is_ok()),
        );
        let pin = |options: String| {
            let variants = variants(kind, &options, 20);
            let all = fingerprint(
                variants
                    .iter()
                    .map(Instance::fingerprint)
                    .join("")
                    .as_bytes(),
            );
            format!(
                "{{{options}}}: 20 variants hash to {all}, the first being\n{}",
                variants[0].json()
            )
        };
        insta::assert_snapshot!(
            kind.about.name.as_str(),
            settings.into_iter().map(pin).join("\n")
        );
    });
}

#[test]
fn default_variants_suit_hand_work_and_defeat_every_trap() {
    for_each_kind(|kind| {
        for instance in variants(kind, "", 40) {
            let name = describe(&instance);
            assert_eq!(
                lucky_traps(&instance),
                [""; 0],
                "traps that are right on {name}"
            );
            assert!(
                instance.input().is_instructive(),
                "{name} is not instructive"
            );
            assert_eq!(
                admitted_parts(&instance).len(),
                kind.parts.len(),
                "parts of {name}"
            );
            let table = instance.input().recurrence(TableId::Main);
            let cells = table.map_or(0, |table| table.shape.cells().count());
            assert!(cells <= 200, "{name} has {cells} cells");
        }
    });
}

#[test]
fn default_variants_differ() {
    for_each_kind(|kind| {
        let name = &kind.about.name;
        let variants = variants(kind, "", 40);
        let main = kind.part_in_role(PartRole::MainValue);
        let main = main.unwrap_or_else(|| panic!("{name} needs a part in the role `MainValue`"));
        let answers = variants.iter().map(|instance| instance.key(main)).counts();
        let commonest = answers.into_values().max().unwrap();
        assert!(
            commonest <= 32,
            "{name}: {commonest} of 40 variants have the same answer"
        );
        let distinct = variants.iter().map(Instance::fingerprint).unique().count();
        assert!(
            distinct >= 7,
            "{name}: only {distinct} of 40 variants differ"
        );
    });
}

#[test]
fn the_optima_option_holds_or_is_refused() {
    for_each_kind(|kind| {
        for (options, counts) in [("optima = 'one'", 1..=1), ("optima = 'several'", 2..=3)] {
            match try_variants(kind, options, 8) {
                Err(rejection) => assert!(format!("{rejection:?}").contains("optima")),
                Ok(variants) => {
                    for variant in variants {
                        let found = variant.solver().unwrap().optima(3).found.len();
                        assert!(counts.contains(&found), "{}", describe(&variant));
                    }
                }
            }
        }
    });
}

/// What a student who followed the method would write.
fn answers(instance: &Instance, attempt: &Attempt, part: PartId) -> Vec<String> {
    if instance.part(part).form == Form::Solution {
        return attempt
            .solution
            .iter()
            .map(|finding| finding.text.clone())
            .collect();
    }
    // -1 is read as "none".
    attempt
        .values_for(part)
        .iter()
        .map(ToString::to_string)
        .filter(|text| text != "-1")
        .collect()
}

/// Whether the method goes wrong on the instance. Wherever it does, feedback must name it.
fn is_named(instance: &Instance, method: &Method, attempt: &Attempt) -> bool {
    let mut is_named = false;
    for part in admitted_parts(instance) {
        for answer in answers(instance, attempt, part) {
            let judgement = judge(instance, part, &answer);
            if ![Verdict::Correct, Verdict::Unreadable].contains(&judgement.verdict) {
                is_named = judgement.diagnoses.contains(&method.name);
                assert!(
                    is_named,
                    "feedback does not name {}, which gives {answer:?} on {}",
                    method.name,
                    describe(instance)
                );
            }
        }
    }
    is_named
}

#[test]
fn each_wrong_method_goes_wrong_somewhere_and_is_named_when_it_does() {
    for_each_kind(|kind| {
        let size = larger_size(kind, 6, 100);
        let larger = variants(kind, &format!("size = {size}"), 2);
        let mut named = HashSet::new();
        for instance in [variants(kind, "", 15), small_instances(kind, 150), larger].concat() {
            for (id, method) in kind.numbered_methods() {
                let attempt = instance.attempt(id);
                if method.role != Role::Bug && is_named(&instance, method, attempt) {
                    named.insert(id);
                }
            }
        }
        for (id, method) in kind
            .numbered_methods()
            .filter(|(_, method)| method.role != Role::Bug)
        {
            assert!(
                named.contains(&id),
                "{} of {} is never wrong",
                method.name,
                kind.about.name
            );
        }
    });
}
