//! Keeps the manual true.

use std::fs;
use std::path::Path;
use std::process::Command;

use itertools::Itertools;

use crate::support::{Course, ROOT, Run, blocks, page};

fn pages() -> Vec<String> {
    let docs = fs::read_dir(format!("{ROOT}/docs")).unwrap();
    let names = docs.map(|file| format!("docs/{}", file.unwrap().file_name().display()));
    names
        .filter(|name| name.ends_with(".md"))
        .chain(["README.md".to_owned()])
        .collect()
}

fn kinds() -> Vec<String> {
    let list = Run::in_repository("kinds").stdout;
    list.lines()
        .map_while(|line| line.split_whitespace().next().map(str::to_owned))
        .collect()
}

/// The commands of a page, and the lines that it shows of their output. Blocks marked `text` need
/// files or services of the reader's own.
fn commands_and_output(page: &str) -> (String, Vec<&str>) {
    let (mut script, mut shown) = (String::new(), Vec::new());
    for block in page.split("```").skip(1).step_by(2) {
        let mut lines = block.lines();
        let language = lines.next();
        for line in lines {
            match (language, line.strip_prefix("$ ")) {
                (Some("sh"), _) => script += &format!("{line}\n"),
                // A wrong answer is shown too, and for that `check` exits with 1.
                (Some("console"), Some(command)) => script += &format!("{command} || [ $? = 1 ]\n"),
                (Some("console"), None) if line != "…" => shown.push(line),
                _ => {}
            }
        }
    }
    let script = script.replace("cargo run --release --", "dpgrade");
    let mut lines = script.lines().filter(|line| !line.starts_with("cargo "));
    (lines.join("\n"), shown)
}

#[test]
fn each_pages_commands_work_in_order_and_print_what_it_shows() {
    let binaries = Path::new(env!("CARGO_BIN_EXE_dpgrade")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    for name in pages() {
        let page = page(&name);
        let course = Course::new();
        for file in blocks(&page, "toml") {
            if let Some(name) = file.lines().next().and_then(|line| line.strip_prefix("# ")) {
                course.write(name, file);
            }
        }
        let (mut script, shown) = commands_and_output(&page);
        if script.contains(" problems/") {
            script.insert_str(0, "cp -r \"$0/problems\" \"$0/submissions\" .\n");
        }
        let mut shell = Command::new("sh");
        shell
            .args(["-ec", &script, ROOT])
            .current_dir(course.path(""));
        let run = Run::of(
            shell
                .env("PATH", &path)
                .env("LC_ALL", "C.UTF-8")
                .env("TERM", "xterm"),
        );
        assert_eq!(run.status, 0, "{name}: {}{}", run.stdout, run.stderr);
        let mut printed = run.stdout.lines();
        for line in shown {
            assert!(printed.contains(&line), "{name}: {line}\n{}", run.stdout);
        }
    }
}

#[test]
fn every_option_in_the_manual_exists() {
    for name in pages() {
        for line in page(&name)
            .lines()
            .filter_map(|line| line.strip_prefix("dpgrade "))
        {
            let mut words = line.split(' ');
            let help = Course::new().ok(&format!("{} --help", words.next().unwrap()));
            assert!(
                words
                    .filter(|word| word.starts_with("--"))
                    .all(|option| help.contains(option)),
                "{name}: {line}"
            );
        }
    }
}

#[test]
fn every_link_leads_to_a_file() {
    for name in pages() {
        let page = page(&name);
        let folder = Path::new(ROOT).join(&name).with_file_name("");
        for link in page
            .split("](")
            .skip(1)
            .filter_map(|rest| rest.split([')', '#']).next())
        {
            assert!(folder.join(link).exists(), "{name}: {link}");
        }
    }
}

#[test]
fn the_example_set_is_valid() {
    let course = Course::new();
    course.write(
        "set.toml",
        blocks(&page("docs/sets.md"), "toml").next().unwrap(),
    );
    assert!(course.key("s1001").contains("[dna]"));
}

#[test]
fn the_page_of_kinds_is_current() {
    const HEADING: &str = "# Kinds\n\nEach section is what `dpgrade kinds KIND` prints. The [glossary](glossary.md) explains its words.\n";
    let sections = kinds()
        .into_iter()
        .map(|kind| Run::in_repository(&format!("kinds {kind}")).stdout);
    let current = format!("{HEADING}\n{}", sections.format("\n"));
    if std::env::var("INSTA_UPDATE").is_ok_and(|mode| mode == "always") {
        fs::write(format!("{ROOT}/docs/kinds.md"), &current).unwrap();
    }
    assert!(
        page("docs/kinds.md") == current,
        "rewrite it with `INSTA_UPDATE=always cargo test manual`"
    );
}

#[test]
fn the_man_page_and_completions_know_the_options() {
    for command in [
        "man",
        "completions bash",
        "completions zsh",
        "completions fish",
        "completions powershell",
    ] {
        let text = Course::new().ok(command);
        assert!(
            text.contains("gradebook") && text.contains("reveal"),
            "{command}"
        );
    }
}

#[test]
#[ignore = "needs Python 3.11 with jsonschema"]
fn the_schema_accepts_good_sets_and_kinds_and_refuses_misspelt_ones() {
    const CHECK: &str = "import json, sys, tomllib, jsonschema\n\
        jsonschema.validate(tomllib.load(open(sys.argv[1], 'rb')), json.load(open('schema.json')))";
    let course = Course::new();
    course.write("schema.json", course.ok("schema"));
    let check = |set: &str| {
        course.write("set.toml", set);
        Run::of(
            Command::new("python3")
                .args(["-c", CHECK, "set.toml"])
                .current_dir(course.path("")),
        )
    };
    let every_kind = format!(
        "schema = 1\nid = 'all'\n{}",
        blocks(&page("docs/kinds.md"), "toml").join("")
    );
    let examples = ["problems", "problems/kinds"]
        .into_iter()
        .flat_map(|folder| fs::read_dir(format!("{ROOT}/{folder}")).unwrap())
        .filter_map(|file| fs::read_to_string(file.unwrap().path()).ok());
    let every_key = page("tests/schema-1/set.toml");
    for set in examples.chain([every_kind, every_key.clone()]) {
        let run = check(&set);
        assert_eq!(
            run.status,
            0,
            "{}",
            run.stderr.chars().take(2_000).collect::<String>()
        );
    }
    let own = page("problems/kinds/tour.toml");
    for (right, wrong) in [
        ("rows", "height"),
        ("\"order\"", "\"tour\""),
        ("meaning", "means"),
    ] {
        assert!(
            check(&own.replace(right, wrong))
                .stderr
                .contains("ValidationError"),
            "{wrong}"
        );
    }
    for (right, wrong) in [
        ("dims", "dimensions"),
        ("alphabet", "letters"),
        ("parens", "brackets"),
        ("\"lcs\"", "\"lsc\""),
    ] {
        assert!(
            check(&every_key.replace(right, wrong))
                .stderr
                .contains("ValidationError"),
            "{wrong}"
        );
    }
}
