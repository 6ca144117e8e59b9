//! Handouts, feedback pages, the overview and the sheet in a browser.

use serde_json::{Value, json};

use crate::browser::{Browser, Daemon, request};
use crate::support::Course;

pub(crate) const WORDS: &str = "id = 'words', kind = 'lcs', title = '<i>Words</i>', input = { x = 'ABCB', y = 'BCA' }, \
     ask = { length = 1, subsequence = 1, c = 4, b = 2 }";
pub(crate) const MARKUP: &str = "</textarea><img src=x><script>alert(1)</script>";

fn serve(course: &Course) -> (Daemon, String) {
    Daemon::start(&mut course.command("serve set.toml s1.toml"), |line| {
        Some(line.to_owned())
    })
}

/// A set of every kind's example with every part, under a title that is hard to keep as text.
pub(crate) fn catalogue() -> Course {
    let course = Course::new();
    let list = course.ok("kinds");
    let example = |line: &str| {
        course
            .ok(&format!("kinds {}", line.split(' ').next().unwrap()))
            .split("```")
            .nth(3)
            .unwrap()["toml".len()..]
            .to_owned()
    };
    let problems: String = list
        .lines()
        .take_while(|line| !line.is_empty())
        .map(example)
        .collect();
    course.write(
        "set.toml",
        format!(
            "schema = 1\nid = 'all'\ntitle = '''<b>5% of \\input{{x}} & $_#^~ é ☃ [a]'''\n\
             {problems}"
        ),
    );
    course
}

#[test]
fn every_kind_has_a_handout_and_a_key_in_which_text_stays_text() {
    let course = catalogue();
    course.ok("generate set.toml --student a b --format html --out blank");
    course.ok("generate set.toml --student a b --format html --key --combined --out key");
    let blank = course.read("blank/a.html");
    let key = course.read("key/class.html");
    let kinds = course.read("set.toml").matches("[[problem]]").count();
    assert!(kinds >= 27);
    assert_eq!(
        [&blank, &key].map(|page| page.matches("<section>").count()),
        [kinds, 2 * kinds]
    );
    assert!(
        !blank.contains("15125")
            && key.contains("15125")
            && !key.contains("<b>5%")
            && !key.contains("http")
    );
}

#[test]
fn feedback_pages_show_slips_and_nothing_that_is_not_the_students() {
    let course = Course::with_problems(&[WORDS]);
    course.write(
        "class/a#1.toml",
        format!(
            "[words]\nlength = '{MARKUP}'\nsubsequence = 'B'\n\
         c = [[0, 0, 1], [1, 1, 1], [1, 2, 2], [1, 2, 3]]"
        ),
    );
    course.write("roster.txt", "someone-else");
    course.ok("grade set.toml class --roster roster.txt --out out");
    let page = course.read("out/feedback/a#1.html");
    let overview = course.read("out/index.html");
    assert!(
        page.contains("<td class=\"slip\">3<span class=\"unseen\"> (slip)")
            && page.contains("&lt;img src=x&gt;")
    );
    assert!(
        !["<img", "roster", "someone-else", "A right answer"]
            .iter()
            .any(|text| page.contains(text))
    );
    assert!(
        overview.contains("href=\"feedback/a%231.html\"")
            && overview.contains("not-on-roster")
            && !overview.contains("<img")
    );
}

#[test]
fn the_server_admits_only_its_own_page() {
    let course = Course::with_problems(&[WORDS]);
    let (_server, url) = serve(&course);
    let origin = url.rsplitn(3, '/').last().unwrap();
    assert!(
        origin.starts_with("http://127.0.0.1:")
            && course.read("s1.toml").contains("student = \"s1\"")
    );
    let statuses = [
        request("GET", &url, "", ""),
        request("GET", &format!("{origin}/"), "", ""),
        request("GET", &url, "Host: elsewhere.example\r\n", ""),
        request(
            "POST",
            &format!("{url}save"),
            "Origin: http://elsewhere.example\r\n",
            "[]",
        ),
        request("GET", &format!("{url}../set.toml"), "", ""),
        request(
            "POST",
            &format!("{url}save"),
            "",
            &" ".repeat((1 << 20) + 1),
        ),
    ];
    assert_eq!(
        statuses.map(|(status, _)| status),
        [200, 403, 403, 403, 404, 413]
    );
}

#[test]
fn saving_keeps_comments_and_never_undoes_an_edit() {
    let course = Course::with_problems(&[WORDS]);
    course.write("s1.toml", "# mine\n[Words]\nlength = '' # unsure\n");
    let (_server, url) = serve(&course);
    let blank = request("GET", &url, "", "")
        .1
        .split("data-stamp=\"")
        .nth(1)
        .unwrap()[..16]
        .to_owned();
    let save = |part: &str, stamp: &str, text: &str| {
        request(
            "POST",
            &format!("{url}save"),
            "",
            &json!([{ "problem": "words", "part": part, "stamp": stamp, "text": text }])
                .to_string(),
        )
    };
    course.write("s1.toml", course.read("s1.toml") + "subsequence = 'BC'\n");
    let stamp = serde_json::from_str::<Value>(&save("length", &blank, "2").1).unwrap()[0].take();
    assert_eq!(save("subsequence", &blank, "A").0, 409);
    assert_eq!(
        course.read("s1.toml"),
        "# mine\n[Words]\nlength = \"2\" # unsure\nsubsequence = 'BC'\n"
    );
    assert!(
        request("POST", &format!("{url}check"), "", "[]")
            .1
            .contains("Total: 2/8")
    );

    course.write("s1.toml", "[words]\nlength = 2\nbroken");
    assert_eq!(
        (
            save("length", stamp.as_str().unwrap(), "3").0,
            course.read("s1.toml").ends_with("broken")
        ),
        (409, true)
    );
}

#[test]
#[ignore = "needs Chromium and ChromeDriver"]
fn a_student_fills_in_a_table_checks_it_and_finds_it_kept() {
    let course = Course::with_problems(&[WORDS]);
    let (_server, url) = serve(&course);
    let browser = Browser::start();
    browser.open(&url);
    browser.click("[data-part=subsequence] textarea");
    browser.press(MARKUP);
    browser.click("[data-part=c] input");
    browser.press(Browser::DOWN);
    // c[4,3] should be 2.
    "0001011101220123"
        .chars()
        .for_each(|digit| browser.press(&format!("{digit}{}", Browser::ENTER)));
    browser.click("[data-part=b] input");
    browser.click("[data-part=b] input");
    browser.press(&format!("{}uddlu", Browser::ENTER));
    browser.click("#check");
    browser.wait_for("#status", "Total:");
    assert_eq!(browser.texts("[data-part=c] .slip input"), "3");
    assert!(
        browser
            .texts("[data-part=c] .outcome")
            .contains("1 slip: c[4,3]")
    );
    assert!(
        course
            .run("check set.toml s1.toml")
            .stdout
            .contains(&browser.texts("#status"))
    );

    browser.open(&url);
    assert_eq!(
        browser.texts("[data-part=c] input").replace('|', ""),
        "0001011101220123"
    );
    assert!(
        browser
            .texts("[data-part=b] input")
            .starts_with("↑|↑|↖|↖|←|↑||")
    );
    assert_eq!(
        [
            browser.texts("[data-part=subsequence] textarea"),
            browser.texts("img, h2 i")
        ],
        [MARKUP, ""]
    );

    let saved = course.read("s1.toml");
    browser.click("footer a[href$=practice]");
    assert!(!browser.texts(".given").contains("x = ABCB\n"));
    browser.click("[data-part=length] textarea");
    browser.press("99");
    browser.click("#check");
    browser.wait_for("[data-part=length] .outcome", "The answer is not 99.");
    browser.click("#solution");
    browser.click("button[value='-1']");
    assert!(
        browser.texts(".working").starts_with("c[7,7] = ") && !browser.texts(".used").is_empty()
    );
    assert_eq!(course.read("s1.toml"), saved);
}

#[test]
#[ignore = "needs Chromium, ChromeDriver and axe-core at $AXE"]
fn the_overview_sorts_and_links_to_each_student() {
    let course = Course::with_problems(&[WORDS]);
    course.write("class/a.toml", course.key("a"));
    course.write("class/b c.toml", format!("[words]\nlength = '{MARKUP}'"));
    course.ok("grade set.toml class --out out");
    let browser = Browser::start();
    browser.open_file(&course.path("out/index.html"));
    browser.click("#students th:nth-child(2)");
    assert_eq!(browser.texts("#students a"), "b c|a");
    browser.assert_accessible();
    browser.click("#students a");
    assert_eq!(
        [browser.texts(".answer pre"), browser.texts("img")],
        [MARKUP, ""]
    );
    browser.assert_accessible();
}
