//! What CI services and Gradescope are given.

use std::process::Command;

use insta::assert_snapshot;
use serde_json::json;

use crate::support::{Course, ROOT, Run};

fn course() -> Course {
    let course = Course::with_problems(&[
        "id = 'words', kind = 'lcs', input = { x = 'ABCBDAB', y = 'BDCABA' }, \
         ask = { length = 0.5, subsequence = 2, count = 1 }",
    ]);
    course.write(
        "class/a&b.toml",
        "[words]\nlength = 4\nsubsequence = \"B%<\"\n\"<b>|100%##[x]\\u001b\" = 3\n",
    );
    course
}

#[test]
fn junit_keeps_a_students_text_as_text() {
    assert_snapshot!(course().ok("grade set.toml class --format junit"));
}

#[test]
#[ignore = "needs xmllint, and Jenkins's junit-10.xsd at $JUNIT_XSD"]
fn junit_is_valid_against_the_schema() {
    let course = course();
    course.write("class/twice/one.toml", "words.length = 1");
    course.write("class/twice/two.toml", "words.length = 2");
    course.write(
        "junit.xml",
        course.run("grade set.toml class --format junit").stdout,
    );
    let run = Run::of(
        Command::new("xmllint")
            .args(["--noout", "--schema", &std::env::var("JUNIT_XSD").unwrap()])
            .arg(course.path("junit.xml")),
    );
    assert_eq!(run.status, 0, "{}", run.stderr);
}

#[test]
fn github_gets_annotations_and_a_summary() {
    let course = course();
    let run = Run::of(
        course
            .command("check set.toml class/a&b.toml --format github")
            .env("GITHUB_STEP_SUMMARY", "summary.md"),
    );
    assert!(!run.stdout.contains("##["));
    assert_snapshot!(format!(
        "{}\n{}",
        &run.stdout[run.stdout.find("::error").unwrap()..],
        course.read("summary.md")
    ));
}

#[test]
fn classroom_50_gets_whole_numbers_that_add_up() {
    let course = course();
    let arguments = "check set.toml class/a&b.toml --format classroom50 --min-score 0";
    let run = Run::of(course.command(arguments).envs([
        ("CLASSROOM", "c"),
        ("ASSIGNMENT", "hw"),
        ("SUBMISSION_TAG", "submit/1"),
        ("COMMIT_URL", "commit"),
    ]));
    let result = run.json();
    assert_eq!(
        (
            run.status,
            &result["score"],
            &result["max-score"],
            &result["review"]
        ),
        (0, &json!(50), &json!(350), &json!("commit"))
    );
    assert_eq!(
        result["tests"][0],
        json!({ "test-name": "words.length", "passed": true, "score": 50, "max-score": 50 })
    );
    assert_eq!(
        result["datetime"].as_str().map(str::len),
        Some("2026-01-01T00:00:00Z".len())
    );
}

/// Runs a shell script in the course, with this dpgrade on the `PATH`.
#[cfg(unix)]
pub(crate) fn shell(course: &Course, script: &str) -> Run {
    let folder = std::path::Path::new(env!("CARGO_BIN_EXE_dpgrade"))
        .parent()
        .unwrap();
    let path = format!("{}:{}", folder.display(), std::env::var("PATH").unwrap());
    Run::of(
        Command::new("bash")
            .args(["-ec", script])
            .current_dir(course.path(""))
            .env("PATH", path)
            .env_remove("GITHUB_STEP_SUMMARY"),
    )
}

#[test]
#[cfg(unix)]
fn the_job_from_init_works_for_the_instructor_and_for_a_student() {
    let course = Course::new();
    course.ok("init . --ci gitlab");
    course.ok("init . --ci github");
    assert!(
        course
            .read(".gitlab-ci.yml")
            .contains("bash dpgrade-ci.sh --format junit")
            && course
                .read(".github/workflows/dpgrade.yml")
                .contains("bash dpgrade-ci.sh --format github")
    );
    // A student's fresh copy fails, and so does one with only a blank sheet in the wrong place.
    assert_eq!(
        shell(&course, "bash dpgrade-ci.sh install; bash dpgrade-ci.sh").status,
        1
    );
    course.ok("generate homework.toml --student s1001 --out submissions");
    assert_eq!(shell(&course, "bash dpgrade-ci.sh").status, 1);

    course.write(
        "submissions/s1001.toml",
        course.ok("solve homework.toml --student s1001"),
    );
    let run = shell(&course, "bash dpgrade-ci.sh --format junit");
    assert!(
        run.status == 0 && run.stdout.contains("<testsuite name=\"s1003\""),
        "{}",
        run.stderr
    );
    course.write(
        "answers.toml",
        course.ok("solve homework.toml --student s1002"),
    );
    let run = shell(&course, "bash dpgrade-ci.sh --format github");
    assert!(
        run.status == 0 && run.stdout.contains("Total: 20/20"),
        "{}{}",
        run.stdout,
        run.stderr
    );
}

#[test]
fn gradescope_gives_no_grade_on_a_variant_that_it_cannot_be_sure_of() {
    let course = Course::with_problems(&[
        "id = 'chain', kind = 'matrix-chain', generate = {}, ask = { cost = 2 }",
    ]);
    course.write("source/set.toml", course.read("set.toml"));
    course.write(
        "source/roster.csv",
        "id,email,team\n01001,ex@example.org,Red\n",
    );
    let mark = |id: &str, user: serde_json::Value, options: &str| {
        course.write("submission/answers.toml", course.key(id));
        course.write(
            "submission_metadata.json",
            json!({ "users": [user] }).to_string(),
        );
        course.ok(&format!("gradescope-run {options}"));
        let results: serde_json::Value =
            serde_json::from_str(&course.read("results/results.json")).unwrap();
        results["score"]
            .as_u64()
            .filter(|_| !results["output"].to_string().contains("not a grade"))
    };
    let no_id = || json!({ "email": "ex@example.org", "sid": null });
    assert_eq!(mark("01001", no_id(), ""), None);
    assert_eq!(mark("01001", no_id(), "--id-from sid"), None);
    assert_eq!(
        mark(
            "01001",
            json!({ "email": "other@example.org" }),
            "--id-column 1"
        ),
        None
    );
    assert_eq!(mark("ex", no_id(), ""), Some(2));
    assert_eq!(mark("01001", no_id(), "--id-column 1"), Some(2));
    assert_eq!(
        mark("Red", no_id(), "--id-column 1 --group-column 3"),
        Some(2)
    );
    assert_eq!(mark("01001", json!({ "sid": 1001 }), ""), Some(2));
    assert_eq!(mark("01001", json!({ "sid": "1002" }), ""), Some(0));
}

#[test]
fn gradescope_takes_no_binary_of_another_architecture() {
    const AARCH64: u8 = 183;
    let course = course();
    let mut elf = [b"\x7fELF\x02\x01".as_slice(), &[0; 58]].concat();
    elf[0x12] = AARCH64;
    course.write("arm", elf);
    assert!(
        course
            .refusal("gradescope set.toml --binary arm")
            .contains("another architecture")
    );
}

#[test]
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
#[ignore = "needs npm and its registry"]
fn gradescopes_setup_replaces_an_old_node() {
    let course = Course::new();
    let setup = std::fs::read_to_string(format!("{ROOT}/src/cli/gradescope/setup.sh")).unwrap();
    course.write("setup.sh", setup.replace("@PACKAGES@", "nodejs npm"));
    // The function answers the script's question as an old Node would; npm still finds the real
    // one.
    let script = "node() { echo false; }; export -f node; PREFIX=$PWD bash setup.sh; bin/node -p '[1, \
         2].toReversed()?.[0]'";
    let run = shell(&course, script);
    assert!(
        run.status == 0 && run.stdout.ends_with("\n2\n"),
        "{}{}",
        run.stdout,
        run.stderr
    );
}

#[test]
#[cfg(target_os = "linux")]
#[ignore = "needs root, unzip and a static release build, which it makes"]
fn the_gradescope_zip_works_in_a_mock_of_its_folder() {
    use std::os::unix::fs::PermissionsExt;
    let course = Course::with_problems(&[
        "id = 'chain', kind = 'matrix-chain', generate = {}, ask = { cost = 2 }",
        "id = 'lcs', kind = 'lcs', generate = { size = 50 }, program = { tests = 3, \
         languages = ['c'] }, ask = { subsequence = 3 }",
    ]);
    std::fs::set_permissions(course.path(""), std::fs::Permissions::from_mode(0o755)).unwrap();
    course.write("secret", "a-secret-made-up-for-these-tests");
    assert!(
        course
            .refusal("gradescope set.toml --binary /bin/sh")
            .contains("not a static")
    );
    course.ok("gradescope set.toml --secret-file secret");
    let unpack = "mkdir -p autograder/results; unzip -q autograder.zip -d autograder/source; cp \
         autograder/source/run_autograder autograder; chmod -R a+rX autograder; \
         bash autograder/source/setup.sh";
    assert_eq!(shell(&course, unpack).status, 0);
    let results = |users: serde_json::Value| {
        course.write(
            "autograder/submission_metadata.json",
            json!({ "users": users }).to_string(),
        );
        shell(&course, "autograder/run_autograder");
        serde_json::from_str::<serde_json::Value>(&course.read("autograder/results/results.json"))
            .unwrap()
    };
    let right =
        std::fs::read_to_string(format!("{ROOT}/submissions/programming/right/lcs.c")).unwrap();
    course.write("autograder/submission/answers.toml", course.key("1001"));
    course.write("autograder/submission/lcs.c", &right);
    assert_eq!(
        results(json!([{ "email": "ex@example.org", "sid": 1001 }]))["score"],
        5
    );
    assert_eq!(results(json!([]))["score"], 5);
    assert_eq!(
        results(json!([{ "email": "other@example.org", "sid": 1002 }]))["score"],
        3
    );

    // This program is right only if it cannot read the secret.
    let peek = format!(
        "int main(void) {{ if (fopen({:?}, \"r\")) return 1;",
        course.path("autograder/source/secret")
    );
    course.write(
        "autograder/submission/lcs.c",
        right.replace("int main(void) {", &peek),
    );
    crate::confinement::without_landlock(|| assert_eq!(results(json!([]))["score"], 5));

    course.write("autograder/source/dpgrade", "#!/bin/sh\nexit 1");
    assert!(
        results(json!([]))["output"]
            .as_str()
            .unwrap()
            .contains("not a grade")
    );
}

#[test]
fn gradescope_gives_no_grade_to_a_sheet_for_another_version() {
    let course =
        Course::with_problems(&["id = 'p', kind = 'lcs', generate = {}, ask = { length = 1 }"]);
    let says = |sheet: &str| {
        course.write("s1.toml", sheet);
        let results = course
            .run("check set.toml s1.toml --format gradescope")
            .json();
        results["output"].as_str().unwrap().contains("not a grade")
    };
    assert!(says("[p]\nvariant = '00000000'\nlength = 99"));
    assert!(!says("[p]\nlength = 99"));
}

#[test]
#[cfg(unix)]
fn the_job_from_init_passes_while_totals_wait_for_staff() {
    let course = Course::new();
    course.ok("init . --ci gitlab");
    let problem = "id = 'p', written = { why = 'Why?' }, ask = { why = 1 }";
    course.write("homework.toml", crate::support::set_of(&[problem]));
    course.write("submissions/s1001.toml", "p.why = 'Because.'");
    let run = shell(&course, "bash dpgrade-ci.sh");
    assert!(
        run.status == 0 && run.stderr.contains("1 score left blank"),
        "{}",
        run.stderr
    );

    course.write(
        "overrides.csv",
        "student,part,score,reason\ns1001,p.why,1,Yes\n",
    );
    assert_eq!(shell(&course, "bash dpgrade-ci.sh").status, 0);
    assert!(course.read("results/grades.csv").contains("s1001,1,1,"));
}
