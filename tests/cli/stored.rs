//! For the tests of what users stored with a release.

use std::fs;

use itertools::Itertools;
use serde_json::Value;

use crate::support::{Course, ROOT};

/// Wording, and what describes the release or the machine.
const MAY_DIFFER: [&str; 4] = ["message", "version", "confinement", "user"];

/// Whether `new` has all that `old` has. Keys may be added.
pub(crate) fn keeps(old: &Value, new: &Value) -> bool {
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => old.iter().all(|(key, old)| {
            new.get(key)
                .is_some_and(|new| MAY_DIFFER.contains(&key.as_str()) || keeps(old, new))
        }),
        (Value::Array(old), Value::Array(new)) => {
            old.len() == new.len() && old.iter().zip(new).all(|(old, new)| keeps(old, new))
        }
        _ => old == new,
    }
}

/// The name and the input of each hidden test of the problem `code`, in this folder's set.
pub(crate) fn hidden_tests(folder: &str) -> String {
    let course = Course::new();
    course.write("secret", "made up for this test");
    let mut command = course.command("tests --problem code --secret-file secret --out tests");
    command.arg(format!("{ROOT}/tests/{folder}/set.toml"));
    assert!(command.output().unwrap().status.success());
    let files = fs::read_dir(course.path("tests")).unwrap();
    let names = files.map(|file| file.unwrap().file_name().into_string().unwrap());
    let inputs = names.filter(|name| name.ends_with(".in")).sorted();
    inputs
        .map(|name| format!("{name}\n{}", course.read(&format!("tests/{name}"))))
        .collect()
}
