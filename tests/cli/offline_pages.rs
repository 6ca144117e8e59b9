//! The published page and one student's page, opened from disk.

use std::time::Duration;

use itertools::Itertools;
use serde_json::Value;

use crate::browser::Browser;
use crate::pages::{MARKUP, WORDS, catalogue};
use crate::support::{Course, ROOT, student};

const DESIGN: &str = "id = 'design', kind = 'lcs', ask = { recurrence = 4 }";
const RABBITS: &str = "id = 'rabbits', kind = 'fibonacci', generate = {}, ask = { value = 1 }";
const PROGRAM: &str =
    "id = 'code', kind = 'lcs', generate = {}, program = {}, ask = { length = 1 }";

fn started(course: &Course, id: &str) -> Browser {
    course.ok("publish set.toml --out public");
    let browser = Browser::start();
    browser.download_into(&course.path("saved"));
    browser.open_file(&course.path("public/index.html"));
    browser.click("#student");
    browser.press(&format!("{id}{}", Browser::ENTER));
    browser.wait_for("#holder", id);
    browser
}

/// c[4,3] should be 2.
fn fill_in_a_slip(browser: &Browser) {
    browser.click("[data-part=subsequence] textarea");
    browser.press(MARKUP);
    browser.press(&[Browser::TAB, Browser::DOWN].concat());
    browser.press(&"0001011101220123".chars().join(Browser::ENTER));
}

fn save(browser: &Browser, course: &Course, name: &str) {
    browser.click("#save");
    let is_there = || {
        std::thread::sleep(Duration::from_millis(50));
        course.path(name).exists()
    };
    assert!((0..400).any(|_| is_there()), "{name} was not saved");
}

/// Each part's verdict and message, as the page has them.
fn shown_marks(browser: &Browser) -> Vec<Value> {
    browser.click("#check");
    browser.wait_for("#status", "/");
    let script = "return [...document.querySelectorAll('.outcome')].map((outcome) => {
        const [badge, ...rest] = [...outcome.childNodes].filter((node) => node.tagName !== 'PRE');
        return [badge.textContent.slice(2), rest.map((node) => node.textContent).join('').slice(1).replaceAll('`', '')];
    })";
    browser.run(script).as_array().unwrap().clone()
}

fn reported_marks(marks: &Value) -> Vec<Value> {
    let problems = marks["problems"].as_array().unwrap().iter();
    let parts = problems.flat_map(|problem| problem["parts"].as_array().unwrap());
    let shown = |part: &Value| {
        let score = if part["score"].is_null() {
            "–".to_owned()
        } else {
            part["score"].to_string()
        };
        let label = format!(
            "{} {score}/{}",
            part["verdict"].as_str().unwrap(),
            part["max"]
        );
        Value::from([
            label,
            part["message"]
                .as_str()
                .unwrap_or_default()
                .replace('`', ""),
        ])
    };
    parts.map(shown).collect()
}

#[test]
fn a_students_page_holds_no_answer_and_no_engine() {
    let course = catalogue();
    course.ok("generate set.toml --student s1 --format page --out .");
    let page = course.read("s1.html");
    assert!(page.contains("data-part=\"cost\"") && page.len() < 500_000);
    for absent in [
        "15125",
        "id=\"engine\"",
        "id=\"check\"",
        "<b>5%",
        "http:",
        "https:",
    ] {
        assert!(!page.contains(absent), "{absent}");
    }
    let refusal = course.refusal("generate set.toml --student s1 --format page --key --out keys");
    assert!(refusal.contains("holds no answer"));
}

#[test]
fn a_published_page_has_its_engine_or_says_how_to_get_it() {
    for problem in [WORDS, RABBITS] {
        let course = Course::with_problems(&[problem]);
        let warning = course.run("publish set.toml --out public").stderr;
        let page = course.read("public/index.html");
        let lacks_it = !page.contains("id=\"engine\"");
        assert_eq!(
            [&warning, &page].map(|text| text.contains("packaging/engine.sh")),
            [lacks_it; 2]
        );
        assert!(page.len() < 3_000_000, "{} bytes", page.len());
    }
}

#[test]
fn a_sheet_under_the_escaped_name_of_a_device_is_that_students() {
    let course = Course::with_problems(&[RABBITS]);
    course.write("class/%63on.toml", course.key("con"));
    course.write("roster.txt", "con");
    for options in ["", " --roster roster.txt"] {
        let report = course.json(&format!("grade set.toml class{options}"));
        assert_eq!(student(&report, "con")["score"], 1);
    }
}

#[test]
#[ignore = "needs Chromium, ChromeDriver, axe-core at $AXE and the engine"]
fn a_student_checks_and_saves_a_sheet_that_grade_gives_the_same_marks() {
    let course = Course::under_schema_2(&[WORDS, DESIGN, RABBITS]);
    let browser = started(&course, "Zoë");
    fill_in_a_slip(&browser);
    browser.press(&Browser::TAB.repeat(2));
    assert_eq!(
        browser.run("return document.activeElement.ariaLabel"),
        "b, row 1: A, column 1: B"
    );
    browser.click("[data-part=recurrence] textarea");
    browser.press(
        &[
            "L[i,j] = 0 if i = 0 or j = 0",
            "L[i,j] = L[i-1,j-1] + 1 if x[i] = y[j]",
            "L[i,j] = L[i-1,j-1] otherwise",
            "answer = L[m,n]",
        ]
        .join(Browser::ENTER),
    );
    browser.wait_for(".preview math", "answer");
    let shown = shown_marks(&browser);
    assert_eq!(browser.texts("[data-part=c] .slip input"), "3");
    assert!(
        browser
            .texts("[data-part=recurrence] .outcome pre")
            .contains("input:\nm = ")
    );
    browser.assert_accessible();
    save(&browser, &course, "saved/Zoë.toml");
    let report = course.json("grade set.toml saved");
    assert_eq!(shown, reported_marks(student(&report, "Zoë")));
    assert_eq!(student(&report, "Zoë")["flags"], Value::Array(Vec::new()));

    let assert_kept = |browser: &Browser| {
        browser.wait_for("[data-part=subsequence] textarea", MARKUP);
        assert!(
            browser
                .texts("[data-part=c] input")
                .replace('|', "")
                .ends_with("0001011101220123")
        );
        assert_eq!(browser.texts("img, h2 i"), "");
    };
    browser.run("location.reload()");
    assert_kept(&browser);
    let elsewhere = Browser::start();
    elsewhere.open_file(&course.path("public/index.html"));
    elsewhere.assert_accessible();
    elsewhere.choose_file("#file", &course.path("saved/Zoë.toml"));
    assert_kept(&elsewhere);
}

#[test]
#[ignore = "needs Chromium, ChromeDriver and the engine"]
fn practice_leaves_the_sheet_alone_and_a_program_is_not_checked() {
    let course = Course::under_schema_2(&[WORDS, PROGRAM]);
    let browser = started(&course, "s1");
    assert!(
        browser
            .texts(".notice")
            .contains("cannot check or save a program")
    );
    browser.click("[data-part=length] textarea");
    browser.press("2");
    browser.click("#practise");
    browser.wait_for("#holder", "Practice");
    browser.click("[data-part=length] textarea");
    browser.press("99");
    browser.click("#check");
    browser.wait_for("[data-part=length] .outcome", "The answer is not 99.");
    browser.wait_for("#solution:not([hidden])", "Worked solution");
    browser.click("#own");
    browser.click("#check");
    browser.wait_for("#status", "Without the programs: 1/8");
}

#[test]
#[ignore = "needs Chromium, ChromeDriver and the engine"]
fn the_page_warns_of_another_id_another_version_and_a_stray_answer() {
    let course = Course::under_schema_2(&[RABBITS]);
    let browser = started(&course, "s1");
    browser.click("#student");
    browser.press("2");
    browser.click("#save");
    browser.wait_for("#status", "Not saved: these are the questions of s1");

    course.write(
        "old.toml",
        "student = 's1'\n[rabbits]\nvariant = 'v0'\nvalue = 5\nvaleu = 8\n",
    );
    browser.choose_file("#file", &course.path("old.toml"));
    browser.wait_for("#status", "Line 5");
    browser.run("location.reload()");
    browser.wait_for(".outcome", "another version");
}

#[test]
#[ignore = "needs Chromium, ChromeDriver and axe-core at $AXE"]
fn a_students_page_saves_a_sheet_and_opens_it_again() {
    let course = Course::under_schema_2(&[WORDS, RABBITS]);
    course.ok("generate set.toml --student s1 --format page --out .");
    let [browser, elsewhere] = [(); 2].map(|()| Browser::start());
    browser.download_into(&course.path("saved"));
    browser.open_file(&course.path("s1.html"));
    fill_in_a_slip(&browser);
    browser.assert_accessible();
    save(&browser, &course, "saved/s1.toml");
    assert!(
        course
            .run("check set.toml saved/s1.toml")
            .stdout
            .contains("1 slip: c[4,3]")
    );

    elsewhere.open_file(&course.path("s1.html"));
    elsewhere.choose_file("#file", &course.path("saved/s1.toml"));
    elsewhere.wait_for("#status", "Opened");
    let answers = ".cells:not([hidden]) input, textarea:not([hidden])";
    assert_eq!(elsewhere.texts(answers), browser.texts(answers));
}

/// Each built-in kind with all its parts, and some of the library.
fn every_kind() -> Course {
    let course = Course::new();
    let mut problems = String::new();
    for (kind, pins) in crate::pins::pinned::all()
        .into_iter()
        .filter(|(_, pins)| pins.schema == 2)
    {
        let asks = pins
            .parts
            .iter()
            .map(|part| format!("{part} = 3"))
            .join(", ");
        problems += &format!(
            "{{ id = '{kind}', kind = '{kind}', generate = {{}}, ask = {{ {asks} }} }},\n\
             {{ id = '{kind}-design', kind = '{kind}', ask = {{ recurrence = 3, running-time = 1 }} }},\n"
        );
    }
    for kind in ["hotels", "dag-longest-path", "winning-streak"] {
        let text = std::fs::read_to_string(format!("{ROOT}/problems/kinds/{kind}.toml")).unwrap();
        course.write(&format!("{kind}.toml"), text);
        problems +=
            &format!("{{ id = '{kind}', kind = '{kind}.toml', ask = {{ recurrence = 3 }} }},\n");
    }
    course.write(
        "set.toml",
        format!("schema = 2\nid = 'all'\nproblem = [\n{problems}]"),
    );
    course
}

#[test]
#[ignore = "needs Chromium, ChromeDriver and the engine"]
fn every_kind_has_equal_marks_in_the_browser_and_natively() {
    let course = every_kind();
    let browser = started(&course, "s1");
    browser.run("window.confirm = () => true");
    // A classmate's answers are wrong in many ways, and so is a recurrence with `min` for `max`.
    let borrowed = course.key("s2").replace("max(", "min(");
    let borrowed = borrowed.lines().filter(|line| {
        !["student =", "variant ="]
            .iter()
            .any(|key| line.starts_with(key))
    });
    for (name, sheet) in [
        ("own", course.key("s1")),
        ("borrowed", borrowed.format("\n").to_string()),
    ] {
        course.write(&format!("{name}.toml"), sheet);
        browser.choose_file("#file", &course.path(&format!("{name}.toml")));
        browser.wait_for("#status", &format!("Opened {name}.toml."));
        let shown = shown_marks(&browser);
        save(&browser, &course, "saved/s1.toml");
        let report = course.json("check public/set.toml saved/s1.toml");
        std::fs::remove_file(course.path("saved/s1.toml")).unwrap();
        for (shown, reported) in shown.iter().zip_eq(reported_marks(student(&report, "s1"))) {
            assert_eq!(*shown, reported);
            assert!(
                name != "own" || shown[0].as_str().unwrap().starts_with("correct"),
                "{shown}"
            );
        }
    }
}
