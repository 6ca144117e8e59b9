//! Handouts, worked solutions and feedback: what they say, and how they print.

use std::process::Command;

use crate::browser::Browser;
use crate::pages::catalogue;
use crate::support::{Course, Run};

const FOREIGN: &str = r#"
schema = 2
id = "hw"
title = "Задание 3"
wording = { lang = "ru", name = "Фамилия", problem = "Задача", total = "Всего", points = "б." }

[[problem]]
id = "knap"
kind = "knapsack"
title = "Рюкзак"
text = 'Το σακίδιο, 背包问题: $\sum_{i \in S} w_i \le W$'
statement = "Выберите предметы **наибольшей** ценности."
prompts = { value = "Какова ценность?" }
input = { weights = [2, 3], values = [5, 7], capacity = 4 }
ask = { value = 2, items = 1 }
"#;

fn foreign() -> Course {
    let course = Course::new();
    course.write("set.toml", FOREIGN);
    course
}

/// Runs the engine that the file names, and returns the text of each page.
fn printed(course: &Course, stem: &str) -> Vec<String> {
    let source = course.read(&format!("{stem}.tex"));
    let engine = source
        .lines()
        .next()
        .unwrap()
        .strip_prefix("% !TeX program = ")
        .unwrap();
    let run = |name, arguments: &[&str]| {
        Run::of(
            Command::new(name)
                .args(arguments)
                .current_dir(course.path("")),
        )
    };
    let log = run(
        engine,
        &["-interaction=nonstopmode", "-halt-on-error", stem],
    );
    assert!(
        log.status == 0 && !log.stdout.contains("Overfull"),
        "{}",
        log.stdout
    );
    let text = run("pdftotext", &["-layout", &format!("{stem}.pdf"), "-"]).stdout;
    text.split_terminator('\u{c}').map(str::to_owned).collect()
}

#[test]
fn a_problems_own_words_replace_ours_everywhere() {
    let course = foreign();
    for format in ["toml", "html", "latex"] {
        course.ok(&format!(
            "generate set.toml --student s1 --format {format} --out ."
        ));
    }
    let feedback = course.run("check set.toml s1.toml").stdout;
    for text in [
        course.read("s1.toml"),
        course.read("s1.html"),
        course.read("s1.tex"),
        feedback,
    ] {
        assert!(
            ["Выберите предметы", "Какова ценность?", "背包问题"]
                .iter()
                .all(|words| text.contains(words)),
            "{text}"
        );
        assert!(
            !text.contains("Choose items") && !text.contains("Give the greatest"),
            "{text}"
        );
    }
    let page = course.read("s1.html");
    for words in [
        "lang=\"ru\"",
        "Фамилия",
        "Задача 1. Рюкзак",
        "Всего: 3 б.",
        "<strong>наибольшей",
        "<msub>",
    ] {
        assert!(page.contains(words), "{words}");
    }
}

#[test]
fn words_that_cannot_be_used_are_pointed_out() {
    let course = Course::new();
    for (old, new, complaint) in [
        ("{ value = \"Какова", "{ valeu = \"Какова", "`value`"),
        ("\"ru\"", "\"русский\"", "language tag"),
        ("Какова ценность?", " ", "is empty"),
    ] {
        course.write("set.toml", FOREIGN.replace(old, new));
        assert!(
            course.refusal("validate set.toml").contains(complaint),
            "{new}"
        );
    }
    course.write("set.toml", FOREIGN.replace(r"\sum", r"\mysum"));
    assert!(
        course
            .run("validate set.toml")
            .stderr
            .contains("cannot be typeset")
    );
}

#[test]
fn feedback_states_the_question_even_from_a_stored_report() {
    let course = Course::with_problems(&[
        "id = 'knap', kind = 'knapsack', input = { weights = [2, 3], values = [5, 7], capacity = 4 }, ask = { value = 2 }",
    ]);
    course.write("class/a.toml", "knap.value = 27");
    course.ok("grade set.toml class --out first");
    course.ok("merge first/report.json --out out");
    for name in ["out/feedback/a.txt", "out/feedback/a.html"] {
        let feedback = course.read(name);
        for words in [
            "knapsack",
            "Choose items",
            "capacity: 4",
            "Give the greatest total value.",
        ] {
            assert!(feedback.contains(words), "{words}: {feedback}");
        }
    }
}

#[test]
#[ignore = "needs pdflatex and pdftotext"]
fn every_kind_prints_with_the_id_on_each_page_and_no_question_at_its_foot() {
    let course = catalogue();
    course.ok("generate set.toml --student s1001 --format latex --out .");
    course.ok("generate set.toml --student a_1 --format latex --key --combined --out .");
    assert!(printed(&course, "class").len() > 20);
    let pages = printed(&course, "s1001");
    assert!(pages[0].contains("Name") && pages[0].contains("Total: "));
    for page in pages {
        let mut lines = page.lines().filter(|line| !line.trim().is_empty());
        assert!(lines.next().unwrap().contains("s1001"), "{page}");
        // A grid's headers follow its question.
        assert!(
            !lines.next_back().unwrap().ends_with("each cell."),
            "{page}"
        );
    }
}

#[test]
#[ignore = "needs xelatex, pdftotext, and fonts for Greek and Chinese"]
fn other_scripts_print_as_they_are() {
    let course = foreign();
    course.ok("generate set.toml --student Зоя --format latex --combined --out .");
    let page = printed(&course, "class").concat();
    for words in ["Зоя", "Задача 1. Рюкзак", "σακίδιο", "背包问题"] {
        assert!(page.contains(words), "{words}: {page}");
    }
}

#[test]
#[ignore = "needs Chromium, ChromeDriver and axe-core at $AXE"]
fn handouts_and_worked_solutions_are_accessible() {
    let asked = [
        ("matrix-chain", "parens = 1, m = 1, recurrence = 1"),
        ("lcs", "subsequence = 1"),
        ("assembly-line", "route = 1"),
        ("floyd-warshall", "path = 1"),
    ];
    let problems = asked.map(|(kind, ask)| {
        format!("id = '{kind}', kind = '{kind}', generate = {{}}, ask = {{ {ask} }}")
    });
    let course = Course::under_schema_2(&problems.each_ref().map(String::as_str));
    let browser = Browser::start();
    for (folder, key) in [("blank", ""), ("key", "--key")] {
        course.ok(&format!(
            "generate set.toml --student a --format html {key} --out {folder}"
        ));
        browser.open_file(&course.path(&format!("{folder}/a.html")));
        assert!(browser.texts("svg").contains("station 1"));
        browser.assert_accessible();
    }
}
