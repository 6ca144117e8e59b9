//! What users stored with `schema = 1`. Every later release must pass these tests with these files
//! unchanged.

use std::fs;

use dpgrade::Report;
use serde_json::{Value, json};

use crate::stored::{hidden_tests, keeps};
use crate::support::{ROOT, Run, command_in, scores};

fn stored(name: &str) -> String {
    fs::read_to_string(format!("{ROOT}/tests/schema-1/{name}")).unwrap()
}

fn run(arguments: &str) -> Run {
    Run::of(&mut command_in(format!("{ROOT}/tests/schema-1"), arguments))
}

#[test]
fn the_set_gives_the_same_variants() {
    let solved = run("solve set.toml --student s1001 --format json").json();
    assert!(
        keeps(
            &serde_json::from_str(&stored("s1001.json")).unwrap(),
            &solved
        ),
        "{solved:#}"
    );
}

#[test]
fn the_set_gives_the_same_hidden_tests() {
    assert_eq!(hidden_tests("schema-1"), stored("tests.txt"));
}

#[test]
fn the_sheets_get_the_same_marks() {
    let report = run("grade set.toml class --no-sandbox --format json").json();
    assert!(
        keeps(
            &serde_json::from_str(&stored("report.json")).unwrap(),
            &report
        ),
        "{report:#}"
    );
}

#[test]
fn the_report_opens_whole() {
    let old: Value = serde_json::from_str(&stored("report.json")).unwrap();
    let merged = run("merge report.json --format json").json();
    assert!(keeps(&old, &merged), "{merged:#}");
    assert_eq!(
        merged["submissions"][1]["flags"],
        old["submissions"][1]["flags"]
    );
    assert_eq!(scores(&merged).len(), 2);
    let report = Report::from_json(&stored("report.json")).unwrap();
    assert_eq!(
        json!(report.submissions[0].student),
        old["submissions"][0]["student"]
    );
}
