//! What users stored with `schema = 2`: a set, a kind's file, the students' copy, overrides and a
//! report. Every later release must pass these tests with these files unchanged.

use std::fs;

use serde_json::Value;

use crate::stored::{hidden_tests, keeps};
use crate::support::{ROOT, Run, command_in};

fn stored(name: &str) -> String {
    fs::read_to_string(format!("{ROOT}/tests/schema-2/{name}")).unwrap()
}

fn stored_json(name: &str) -> Value {
    serde_json::from_str(&stored(name)).unwrap()
}

fn json(arguments: &str) -> Value {
    let arguments = format!("{arguments} --format json");
    Run::of(&mut command_in(
        format!("{ROOT}/tests/schema-2"),
        &arguments,
    ))
    .json()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

/// A line for each submission, problem and part, without the feedback, which may get better.
fn marks(report: &Value) -> Vec<String> {
    let line = |marks: &Value, keys: [&str; 4]| keys.map(|key| marks[key].to_string()).join(" ");
    let mut lines = Vec::new();
    for submission in list(&report["submissions"]) {
        lines.push(line(submission, ["student", "score", "max", "excused"]));
        for problem in list(&submission["problems"]) {
            lines.push(line(problem, ["id", "score", "max", "variant"]));
            let parts = list(&problem["parts"]).iter();
            lines.extend(parts.map(|part| line(part, ["part", "score", "verdict", "answer"])));
        }
    }
    lines
}

#[test]
fn the_set_gives_the_same_variants() {
    let inputs = |solved: Value| -> Vec<Value> {
        let problems = list(&solved["problems"]).iter();
        problems.map(|problem| problem["input"].clone()).collect()
    };
    assert_eq!(
        inputs(json("solve set.toml --student s1001")),
        inputs(stored_json("s1001.json"))
    );
}

#[test]
fn the_set_gives_the_same_hidden_tests() {
    assert_eq!(hidden_tests("schema-2"), stored("tests.txt"));
}

#[test]
fn the_sheets_and_the_overrides_give_the_same_marks() {
    let report = json(
        "grade set.toml class --roster roster.txt --overrides overrides.csv \
         --secret-file secret --no-sandbox",
    );
    assert_eq!(marks(&report), marks(&stored_json("report.json")));
}

#[test]
fn the_students_copy_gives_the_same_variants_and_checks_without_the_key() {
    let [checked, graded] = [
        json("check published/set.toml class/s1001"),
        stored_json("report.json"),
    ]
    .map(|report| report["submissions"][0]["problems"].clone());
    for problem in [0, 2] {
        assert_eq!(checked[problem]["variant"], graded[problem]["variant"]);
    }
    let verdicts = [2, 3, 4].map(|problem| &checked[problem]["parts"][0]["verdict"]);
    assert_eq!(verdicts, ["pending", "correct", "correct"]);
}

#[test]
fn the_report_opens_whole() {
    let merged = json("merge report.json");
    assert!(keeps(&stored_json("report.json"), &merged), "{merged:#}");
}
