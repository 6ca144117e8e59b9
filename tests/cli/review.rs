//! `dpgrade review`, on a made-up class.

use serde_json::{Value, json};

use crate::browser::{Browser, Daemon, request};
use crate::pages::MARKUP;
use crate::support::{Course, flags, records, scores, student};

const PROBLEMS: [&str; 2] = [
    "id = 'words', kind = 'lcs', input = { x = 'ABCB', y = 'BCA' }, \
     written = { why = 'Why is it $O(mn)$?' }, ask = { length = 2, why = 3 }",
    "id = 'rule', kind = 'fibonacci', ask = { recurrence = 4 }",
];
const FIBONACCI: &str = "F[0] = 0; F[1] = 1; F[i] = F[i-1] + F[i-2]; answer = F[n]";
const GRADE: &str = "grade set.toml class --gradebook export.csv --overrides o.csv --out out";

fn sheet(length: &str, why: &str, recurrence: &str) -> String {
    format!("[words]\nlength = '{length}'\nwhy = '{why}'\n[rule]\nrecurrence = '{recurrence}'\n")
}

fn class() -> Course {
    let course = Course::under_schema_2(&PROBLEMS);
    let ids = ["ada1", "bo2", "cy3", "di4"];
    let rows = ids.map(|id| format!("\"Example, {id}\",{},{id},{id},A,\n", &id[id.len() - 1..]));
    let header = "Student,ID,SIS User ID,SIS Login ID,Section,hw (7)\nPoints Possible,,,,,9\n";
    course.write("export.csv", format!("{header}{}", rows.concat()));
    course.write(
        "class/ada1.toml",
        sheet("a couple", "One step a cell.", FIBONACCI),
    );
    course.write(
        "class/bo2.toml",
        sheet("a couple", "One step a cell.", FIBONACCI),
    );
    course.write(
        "class/cy3.toml",
        sheet("2", MARKUP, &FIBONACCI.replace("F[0] = 0", "F[0] = 1")),
    );
    course.write("class/mine.toml", sheet("2", "No idea.", FIBONACCI));
    course
}

struct Desk {
    address: String,
    _server: Daemon,
}

impl Desk {
    fn open(course: &Course, options: &str) -> Self {
        let mut command = course.command(&format!(
            "review set.toml class --overrides o.csv {options}"
        ));
        let (_server, address) = Daemon::start(&mut command, |line| Some(line.to_owned()));
        Self { address, _server }
    }

    fn list(&self) -> String {
        request("GET", &self.address, "", "").1
    }

    /// The address and the stamp of the case whose entry starts so.
    fn case(&self, gist: &str) -> (String, String) {
        let list = self.list();
        let before = list
            .split_once(&format!("\">{gist}"))
            .unwrap_or_else(|| panic!("{gist}: {list}"))
            .0;
        let address = format!("{}case/{}", self.address, &before[before.len() - 16..]);
        let page = request("GET", &address, "", "").1;
        (
            address,
            page.split_once("data-stamp=\"").unwrap().1[..16].to_owned(),
        )
    }

    fn send(&self, (address, stamp): &(String, String), decision: Value) -> (u16, String) {
        request(
            "POST",
            address,
            "",
            &json!({ "stamp": stamp, "decision": decision }).to_string(),
        )
    }

    fn decide(&self, gist: &str, decision: Value) {
        let (status, reply) = self.send(&self.case(gist), decision);
        assert_eq!(status, 200, "{reply}");
    }
}

fn score(score: &str, comment: &str) -> Value {
    json!({ "score": { "score": score, "comment": comment } })
}

#[test]
#[ignore = "needs Chromium, ChromeDriver and axe-core at $AXE"]
fn staff_take_a_class_to_a_full_gradebook_by_keyboard() {
    const ESCAPE: &str = "\u{e00c}";
    const ERASE: &str = "\u{e003}";
    const END: &str = "\u{e010}";
    let (enter, tab) = (Browser::ENTER, Browser::TAB);
    let course = class();
    let desk = Desk::open(&course, "--gradebook export.csv");
    let browser = Browser::start();
    let go = |keys: &str, selector, words| {
        browser.wait_for("#waiting", "waiting");
        browser.run("return new Promise((done) => requestAnimationFrame(() => setTimeout(done)))");
        browser.wait_for("body:not([aria-busy=true]) h1", "Review");
        browser.press(keys);
        browser.wait_for(selector, words);
    };
    browser.open(&desk.address);
    browser.assert_accessible();
    go("j", "h2", "Matched nobody");
    browser.assert_accessible();
    go(&format!("di4{enter}"), "h2", "words.length 2 submissions");
    browser.assert_accessible();
    assert!(!browser.texts("main").contains("ada1"));
    go("n", "h2", "ada1, bo2");
    go(
        &format!("r{END}{}2{tab}{enter}", ERASE.repeat(8)),
        "#saved",
        "correct, 2/2",
    );
    go(&format!("3{tab}Just so.{enter}"), "#waiting", "2 waiting");
    go(&format!("9{enter}"), "#status", "from 0 to 3");
    assert_eq!(browser.texts("img"), "");
    browser.assert_accessible();
    go(
        &format!("{ERASE}0.5{tab}Count the cells.{ESCAPE}{enter}"),
        "#waiting",
        "1 waiting",
    );
    go(&format!("b{enter}"), "main", "Nothing waits");
    assert!(
        browser
            .texts("h2")
            .contains("One mend away: rule.recurrence")
    );

    assert!(!course.run(GRADE).stderr.contains("waiting"));
    let marks: Vec<String> = records(&course.read("out/gradebook.csv"), b',')[2..]
        .iter()
        .map(|row| row[5].clone())
        .collect();
    assert_eq!(marks, ["9", "9", "4.5", "6.5"]);
    assert!(
        course
            .read("out/feedback/di4.txt")
            .contains("Count the cells.")
    );
}

#[test]
fn a_decision_holds_only_for_the_answer_that_it_was_made_for() {
    let course = class();
    course.write("o.csv", "student,part,score,reason\n");
    assert!(course.run(GRADE).stdout.contains("5 answers wait"));
    let desk = Desk::open(&course, "--gradebook export.csv");
    desk.decide("a couple", json!({ "retyped": "2" }));
    desk.decide("One step", score("3", "=good"));
    course.write("class/bo2.toml", sheet("a few", "Magic.", FIBONACCI));
    let report = course.json(GRADE);
    assert_eq!(scores(&report)[..2], ["ada1 9", "bo2 null"]);
    assert_eq!(flags(student(&report, "bo2")), ["override-outdated"; 2]);
    let length = |id| &student(&report, id)["problems"][0]["parts"][0];
    assert_eq!(
        [&length("ada1")["retyped"], &length("bo2")["verdict"]],
        ["2", "unreadable"]
    );
    assert!(course.read("o.csv").contains(",'=good\n"));
    assert!(
        course
            .read("out/feedback/ada1.txt")
            .contains("staff: =good.")
    );
}

#[test]
fn what_is_refused_or_taken_back_leaves_the_file_as_it_was() {
    let course = class();
    let own = "# Ours\r\nstudent,part,score,answer,reason\r\ncy3,total,1,,Late, and more\r\n";
    course.write("o.csv", own);
    let desk = Desk::open(&course, "--roster export.csv");
    let case = desk.case("a couple");
    for refused in [
        score("3", ""),
        score("1/2", ""),
        json!({ "retyped": "a pair or so" }),
        json!({ "owner": "di4" }),
    ] {
        assert_eq!(desk.send(&case, refused).0, 409);
    }
    assert_eq!(
        desk.send(&desk.case("class"), json!({ "owner": "zed" })).0,
        409
    );
    let sent = json!({ "stamp": case.1, "decision": score("1", "") }).to_string();
    assert_eq!(
        request(
            "POST",
            &case.0,
            "Origin: http://elsewhere.invalid\r\n",
            &sent
        )
        .0,
        403
    );
    assert_eq!(course.read("o.csv"), own);

    desk.decide("a couple", score("1,5", ""));
    assert_eq!(
        desk.send(&case, score("2", "")).0,
        409,
        "the page is out of date"
    );
    desk.decide("a couple", score("1", ""));
    assert_eq!(course.read("o.csv").matches("words.length,1,").count(), 2);
    desk.decide("a couple", Value::Null);
    assert_eq!(course.read("o.csv"), own);
}

#[test]
fn a_stray_sheet_is_marked_against_the_variant_that_it_was_made_for() {
    let course =
        Course::under_schema_2(&["id = 'p', kind = 'lcs', generate = {}, ask = { c = 5 }"]);
    course.write("roster.txt", "s1\ns2\ns3\n");
    course.write("class/s1.toml", course.key("s1"));
    course.write("class/s22.toml", course.key("s22"));
    course.write("class/copy.toml", course.key("s1"));
    let desk = Desk::open(&course, "--roster roster.txt");
    desk.decide("class&#x2f;s22", json!({ "owner": "S2" }));
    desk.decide("class&#x2f;copy", json!({ "owner": "s3" }));
    let grade = || course.json("grade set.toml class --roster roster.txt --overrides o.csv");
    assert_eq!(scores(&grade())[..2], ["s1 5", "s2 5"]);
    assert_ne!(
        student(&grade(), "s3")["score"],
        5,
        "a classmate's variant never counts"
    );

    desk.decide("class&#x2f;copy", json!({ "owner": null }));
    course.write("class/s22.toml", course.key("s23"));
    let report = grade();
    let flagged = ["s2", "s3", "s22"].map(|id| flags(student(&report, id))[0]);
    assert_eq!(flagged, ["no-submission", "no-submission", "not-on-roster"]);
}

#[test]
fn a_groups_table_is_retyped_once_and_comes_back_from_the_file() {
    let course = Course::under_schema_2(&[
        "id = 'p', kind = 'lcs', input = { x = 'ABCBDAB', y = 'BDCABA' }, ask = { c = 5 }",
    ]);
    course.write("roster.csv", "id,team\ns1,red\ns2,red\n");
    course.write("class/red.toml", "p.c = 'see the photo'");
    let options = "--roster roster.csv --group-column team";
    let desk = Desk::open(&course, options);
    let table = course.json("solve set.toml")["problems"][0]["answers"]["c"].take();
    desk.decide("see the photo", json!({ "retyped": table }));
    let report = course.json(&format!("grade set.toml class {options} --overrides o.csv"));
    assert_eq!(scores(&report), ["s1 5", "s2 5"]);
    assert_eq!(records(&course.read("o.csv"), b',').len(), 2);
}

#[test]
fn a_total_in_doubt_is_settled_there_too() {
    let course = Course::under_schema_2(&PROBLEMS);
    course.write("class/s1/scan.pdf", b"%PDF-1.4\0\0");
    course.write("class/s2.toml", sheet("2", "", FIBONACCI));
    let desk = Desk::open(&course, "");
    desk.decide("A submission that", score("7", "Marked on paper"));
    let report = course.json("grade set.toml class --overrides o.csv");
    assert_eq!(scores(&report), ["s1 7", "s2 6"]);
    assert!(student(&report, "s1")["held"].is_null() && desk.list().contains("Nothing waits"));

    course.write("class/s1/scan.pdf", b"%PDF-1.5\0\0");
    let report = course.json("grade set.toml class --overrides o.csv");
    assert!(student(&report, "s1")["held"].is_string());
}

#[test]
fn what_is_said_of_a_recurrence_goes_with_it() {
    let course = Course::under_schema_2(&[
        "id = 'p', kind = 'fibonacci', written = { why = 'Why?' }, ask = { recurrence = 1, running-time = 1, why = 1 }",
    ]);
    let sheet = |recurrence| {
        format!("[p]\nrecurrence = '{recurrence}'\nrunning-time = 'O(n^5)'\nwhy = 'Because.'")
    };
    course.write("class/a.toml", sheet("add the last two"));
    let desk = Desk::open(&course, "");
    desk.decide("add the last", json!({ "retyped": FIBONACCI }));
    desk.decide("Because.", score("1", ""));
    assert!(desk.list().contains("Nothing waits"));
    let grade = || scores(&course.json("grade set.toml class --overrides o.csv"));
    assert_eq!(grade(), ["a 2"]);
    course.write("class/a.toml", sheet(FIBONACCI));
    assert_eq!(grade(), ["a null"]);
}
