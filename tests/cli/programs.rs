//! Marking programs. Only C is needed, but for the test of the other languages.

use insta::assert_snapshot;
use serde_json::Value;

use crate::support::{Course, ROOT, Run, student};

const SECRET: &str = "a-secret-made-up-for-these-tests";

fn course(program: &str) -> Course {
    let course = Course::with_problems(&[&format!(
        "id = 'lcs', kind = 'lcs', generate = {{ size = 300 }}, ask = {{ subsequence = 10 }}, \
         {program}"
    )]);
    course.write("secret", SECRET);
    course
}

pub(crate) fn example(name: &str) -> String {
    std::fs::read_to_string(format!("{ROOT}/submissions/programming/{name}")).unwrap()
}

pub(crate) fn part<'a>(report: &'a Value, id: &str) -> &'a Value {
    &student(report, id)["problems"][0]["parts"][0]
}

#[test]
fn programs_get_their_share_and_feedback_shows_no_hidden_test() {
    let course = course("program = { tests = 10 }");
    course.write("class/right/Solution.c", example("right/lcs.c"));
    course.write("class/greedy/lcs.c", example("wrong/lcs.c"));
    course.write("class/broken/lcs.c", "int main( {");
    course.write(
        "class/echo/lcs.c",
        "#include <stdio.h>\n\
         int main(void) { for (int c; (c = getchar()) > 0;) putchar(c), fputc(c, stderr); \
         return 1; }",
    );
    course.write("class/other/lcs.rb", "");
    let report = course.json("grade set.toml class --secret-file secret --out out");
    let outcome = |id| {
        (
            part(&report, id)["verdict"].as_str().unwrap(),
            part(&report, id)["tests"][9]["verdict"].as_str(),
        )
    };
    assert_eq!(
        ["right", "greedy", "broken", "echo", "other"].map(outcome),
        [
            ("correct", Some("correct")),
            ("partial", Some("suboptimal")),
            ("wrong", Some("compile-error")),
            ("wrong", Some("crashed")),
            ("missing", None)
        ]
    );
    assert_eq!(
        (
            &report["programs"]["tests"],
            &report["programs"]["confinement"]["seccomp"]
        ),
        (&"hidden".into(), &true.into())
    );
    assert_snapshot!(course.read("out/feedback/greedy.txt"));

    course.ok("tests set.toml --problem lcs --out hidden --secret-file secret");
    course.ok("tests set.toml --problem lcs --out practice");
    let hidden = course.read("hidden/10-full-size.in");
    assert_ne!(hidden, course.read("practice/10-full-size.in"));
    assert!(
        ![&hidden[..20], SECRET]
            .iter()
            .any(|private| course.read("out/report.json").contains(private))
    );
}

#[test]
fn all_or_nothing() {
    let course = course("program = { tests = 6 }, marking = { tests = 'all-or-nothing' }");
    course.write("s1/lcs.c", example("wrong/lcs.c"));
    let run = course.run("check set.toml s1");
    assert!(
        run.status == 1
            && run.stdout.contains("Total: 0/10")
            && run.stdout.contains("hidden tests were not run"),
        "{}",
        run.stdout
    );
}

#[test]
fn a_missing_or_broken_compiler_is_nobodys_zero() {
    let course = course("program = { tests = 2 }");
    let languages = "language = [{ name = 'gone', extensions = ['gone'], run = ['no-such-runtime', '{source}'] },\n\
        { name = 'broken', extensions = ['bad'], compile = ['false'], run = ['{program}'], sample = '' }]\n";
    course.write("set.toml", course.read("set.toml") + languages);
    course.write("class/a/lcs.gone", "x");
    course.write("class/b/lcs.bad", "x");
    course.write("class/c/lcs.c", example("right/lcs.c"));
    let run = course.run("grade set.toml class --format csv");
    assert!(
        run.status == 2 && run.stderr.contains("`no-such-runtime` is not installed"),
        "{}",
        run.stderr
    );
    let rows = crate::support::records(&run.stdout, b',');
    assert_eq!(
        rows[1..]
            .iter()
            .map(|row| row[..4].join(","))
            .collect::<Vec<_>>(),
        ["a,,10,", "b,,10,", "c,10,10,10"]
    );
}

#[test]
fn validate_runs_the_example_programs_and_warns_of_weak_tests() {
    let course = course("program = { examples = [{ file = 'greedy.c', verdict = 'correct' }] }");
    course.write("greedy.c", example("wrong/lcs.c"));
    assert!(
        course
            .refusal("validate set.toml")
            .contains("greedy.c: it should be `correct`")
    );
    let weak = Course::with_problems(&[
        "id = 'f', kind = 'fibonacci', generate = { size = 40 }, program = {}, ask = { value = 1 }",
    ]);
    assert!(
        weak.run("validate set.toml")
            .stderr
            .contains("(overflow, floating-point)")
    );
    let table = Course::with_problems(&[
        "id = 'f', kind = 'fibonacci', generate = {}, program = {}, ask = { table = 1 }",
    ]);
    assert!(table.refusal("validate set.toml").contains("it is a table"));
}

#[test]
fn init_makes_a_private_secret_and_keeps_it() {
    use std::os::unix::fs::PermissionsExt;
    let course = Course::new();
    course.write(".gitignore", "mine");
    course.ok("init .");
    let secret = course.read("dpgrade.secret");
    course.ok("init .");
    assert_eq!(
        (
            secret.len(),
            course.read("dpgrade.secret"),
            course.read(".gitignore")
        ),
        (65, secret, "mine\ndpgrade.secret\n".to_owned())
    );
    assert_eq!(
        course
            .path("dpgrade.secret")
            .metadata()
            .unwrap()
            .permissions()
            .mode()
            & 0o777,
        0o600
    );
}

#[test]
#[ignore = "needs C++, Python, Java, Rust and Node"]
fn the_example_class_in_every_language() {
    let report =
        Run::in_repository("grade problems/programming.toml submissions/programming --format json")
            .json();
    assert_eq!(
        ["right", "other-languages"].map(|id| student(&report, id)["score"].as_i64()),
        [Some(20); 2]
    );
    for (problem, mistake) in ["left-to-right", "greedy", "overflow", "empty-range"]
        .into_iter()
        .enumerate()
    {
        let diagnoses = &student(&report, "wrong")["problems"][problem]["parts"][0]["diagnoses"];
        assert!(
            diagnoses.as_array().unwrap().contains(&mistake.into()),
            "{diagnoses}"
        );
    }
    assert_eq!(
        student(&report, "too-slow")["problems"][2]["parts"][0]["tests"][11]["verdict"],
        "time-limit"
    );
}

#[test]
#[ignore = "needs Python, Java and Node"]
fn runtimes_recurse_deeply_and_are_held_to_the_memory_limit() {
    let course = Course::with_problems(&[
        "id = 'f', kind = 'fibonacci', generate = { size = 0 }, program = { tests = 1, \
         time-limit = '10s' }, ask = { value = 1 }",
    ]);
    let java = |body: &str| {
        format!(
            "package a.b; class M {{ static int d(int n) {{ return n == 0 ? 0 : d(n - 1) * 2; \
             }} public static void main(String[] a) {{ {body} }} }}"
        )
    };
    let programs = [
        (
            "f.java",
            java(
                "int[][] table = new int[6000][6000]; System.out.println(d(500000) + table[1][1]);",
            ),
            "correct",
        ),
        (
            "f.java",
            java("System.out.println(new long[1 << 26][0]);"),
            "memory-limit",
        ),
        (
            "f.js",
            "const d = (n) => (n ? d(n - 1) * 2 : 0); console.log(d(500000));".into(),
            "correct",
        ),
        (
            "f.js",
            "const kept = []; for (let i = 0; i < 100; i++) kept.push(new Array(1e6).fill(0.5));"
                .into(),
            "memory-limit",
        ),
        (
            "f.py",
            "import sys, threading\nsys.setrecursionlimit(10**7)\nthreading.stack_size(1 << 27)\n\
             d = lambda n: n and d(n - 1)\n\
             threading.Thread(target=lambda: print(d(500000))).start()"
                .into(),
            "correct",
        ),
        ("f.py", "print(".into(), "compile-error"),
    ];
    for (number, (name, source, _)) in programs.iter().enumerate() {
        course.write(&format!("class/{number}/{name}"), source);
    }
    let report = course.json("grade set.toml class");
    for (number, (_, source, verdict)) in programs.iter().enumerate() {
        assert_eq!(
            part(&report, &number.to_string())["tests"][0]["verdict"],
            *verdict,
            "{source}\n{}",
            part(&report, &number.to_string())
        );
    }
}
