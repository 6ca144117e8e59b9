//! Programs' tests, and the search for a small failing input.

use itertools::Itertools;

use super::*;
use crate::kinds::engine::suite::{Test, survivors};
use crate::kinds::{Instance, Verdict, for_each_kind};

/// Large enough for every wrong method to show.
fn options<K: Kind>(rules: &str) -> String {
    let size = (K::DRAWING.size * 8).min(120).min(*K::DRAWING.sizes.end());
    [format!("size = {size}").as_str(), rules].iter().filter(|option| !option.is_empty()).join(", ")
}

fn suite<K: Kind>(rules: &str, secret: &str) -> Vec<Test> {
    generator(register::<K>(), &options::<K>(rules), Purpose::Tests).tests(&mut stream(secret), 20)
}

fn program_parts<K: Kind>(instance: &Instance) -> Vec<PartId> {
    let suited = K::parts().into_iter().positions(|part| part.info.suits_programs);
    suited.map(PartId).filter(|&part| instance.admits(part).is_ok()).collect()
}

/// If this fails, hidden tests have changed. Undo the change: do not accept the new snapshot.
#[test]
fn hidden_tests_are_pinned() {
    fn pin<K: Kind>(pinned: &mut String) {
        let hash = |rules: String| {
            crate::files::fingerprint(
                suite::<K>(&rules, "pinned")
                    .iter()
                    .map(|test| format!("{}\n{}", test.name, test.stdin))
                    .join("")
                    .as_bytes(),
            )
        };
        *pinned += &format!(
            "{}: {}\n",
            K::ABOUT.name,
            rule_settings(register::<K>()).into_iter().map(hash).join(" ")
        );
    }
    let mut pinned = String::new();
    for_each_kind!(pin, &mut pinned);
    insta::assert_snapshot!(pinned);
}

#[test]
fn hidden_tests_defeat_each_wrong_method_and_pass_the_key() {
    fn test<K: Kind>() {
        for (rules, secret) in rule_settings(register::<K>()).iter().cartesian_product(["one", "another"]) {
            let tests = suite::<K>(rules, secret);
            assert_eq!(
                survivors(&tests, &program_parts::<K>(&tests[0].instance)),
                [""; 0],
                "{} with {rules}",
                K::ABOUT.name
            );
            for Test { instance, stdin, .. } in &tests {
                assert!(
                    stdin.lines().all(|line| !line.is_empty() && line.trim() == line),
                    "{}: {stdin:?}",
                    K::ABOUT.name
                );
                for part in program_parts::<K>(instance) {
                    let line = instance.key(part).trim_end().replace('\n', " / ");
                    assert_eq!(
                        judge(&**instance, part, &line).verdict,
                        Verdict::Correct,
                        "{}: {line} for {stdin}",
                        K::ABOUT.name
                    );
                }
            }
        }
    }
    for_each_kind!(test);
}

#[test]
fn a_wrong_method_is_shown_a_small_input() {
    fn test<K: Kind>() {
        let generator = generator(register::<K>(), &options::<K>(""), Purpose::Tests);
        let method = generator.kind.methods[0].mistake.id;
        let (mut runs, mut smallest) = (0, None);
        generator.hunt(stream("hunt"), &mut |instance: &Instance| {
            runs += 1;
            let fails = instance.method_results().iter().any(|&(id, _, is_wrong)| id == method && is_wrong);
            smallest = fails.then(|| instance.stdin()).or(smallest.take());
            (runs < 200).then_some(fails)
        });
        assert!(
            smallest.as_ref().is_some_and(|stdin| stdin.len() <= 100),
            "{method} of {}: {smallest:?}",
            K::ABOUT.name
        );
    }
    for_each_kind!(test);
}
