//! The same set gives the same variants and hidden tests, whatever its options.

#[path = "../pins/pinned.rs"]
pub(crate) mod pinned;

use itertools::Itertools;
use rayon::prelude::*;

use crate::support::Course;

#[test]
fn variants_are_pinned_under_every_option() {
    let faults: Vec<String> = pinned::all()
        .par_iter()
        .flat_map(|(kind, pins)| pins.faults(kind))
        .collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// There are enough tests for every family to come round four times.
pub(crate) fn hidden_tests_fingerprint(course: &Course, set: &str) -> String {
    course.write("set.toml", format!("{set}program = {{ tests = 48 }}"));
    course.write("secret", "made up for this test");
    course.ok("tests set.toml --problem p --secret-file secret --out tests");
    let files = std::fs::read_dir(course.path("tests")).unwrap();
    let names = files.map(|file| file.unwrap().file_name().into_string().unwrap());
    let inputs = names.filter(|name| name.ends_with(".in")).sorted();
    pinned::fingerprint(
        &inputs
            .map(|name| name.clone() + &course.read(&format!("tests/{name}")))
            .join(""),
    )
}

#[test]
fn hidden_tests_are_pinned_under_every_option() {
    let faults = |(kind, pins): &(String, pinned::Pins)| {
        let fault = |(options, pinned): (&String, &String)| {
            let drawn = hidden_tests_fingerprint(
                &Course::new(),
                &pinned::set_text(pins.schema, kind, options, &pins.parts[..1]),
            );
            (drawn != *pinned)
                .then(|| format!("{kind} {} with `{options}` tests {drawn}", pins.schema))
        };
        pins.tests.iter().filter_map(fault).collect_vec()
    };
    let faults: Vec<String> = pinned::all().par_iter().flat_map(faults).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
