//! Whole programs as students write them: with prompts, labels and other files.

use serde_json::Value;

use crate::programs::part;
use crate::support::{Course, Run, flags, student};

const FIBONACCI: &str =
    "long long f(int n) { long long a = 0, b = 1; while (n--) b += a, a = b - a; return a; }\n";

fn course(program: &str) -> Course {
    Course::under_schema_2(&[&format!(
        "id = 'p', kind = 'fibonacci', generate = {{ size = 60 }}, program = {{ tests = 4, {program} }}, ask = {{ value = 1 }}"
    )])
}

fn main_with(top: &str, before: &str, format: &str) -> String {
    format!(
        "#include <assert.h>\n#include <stdio.h>\n{top}\n\
         int main(void) {{ int n;\n{before}\nscanf(\"%d\", &n); printf(\"{format}\\n\", f(n)); }}"
    )
}

fn verdict<'a>(report: &'a Value, id: &str) -> &'a str {
    part(report, id)["verdict"].as_str().unwrap()
}

#[test]
fn prompts_and_labels_follow_one_rule() {
    let cases = [
        ("printf(\"Enter n: \");", "%lld", "correct"),
        ("printf(\"Enter number 1: \");", "Term 2 is %lld", "correct"),
        ("puts(\"Enter 1 number:\");", "\\nF = %lld", "correct"),
        ("puts(\"Which term?\");", "%lld rabbits", "correct"),
        (
            "\n#ifndef ONLINE_JUDGE\nfreopen(\"input.txt\", \"r\", stdin);\n#endif",
            "%lld",
            "correct",
        ),
        ("puts(\"Welcome to my program\");", "%lld", "wrong"),
        ("", "%lld or 7", "wrong"),
        ("puts(\"7\");", "%lld", "wrong"),
        ("puts(\"77?\");", "%lld", "wrong"),
        ("", "Answer: 77. Answer: %lld", "wrong"),
        ("", "Milliseconds: 77 Result: %lld", "correct"),
        ("", "%lld\\nTime taken: 77 ms", "wrong"),
    ];
    let course = course("");
    for (number, (before, format, _)) in cases.iter().enumerate() {
        course.write(
            &format!("class/{number}/p.c"),
            main_with(FIBONACCI, before, format),
        );
    }
    let report = course.json("grade set.toml class");
    for (number, case) in cases.iter().enumerate() {
        assert_eq!(verdict(&report, &number.to_string()), case.2, "{case:?}");
    }
    assert!(
        part(&report, "5")["message"]
            .as_str()
            .unwrap()
            .contains("`Welcome to my program`")
    );
    assert!(
        part(&report, "11")["message"]
            .as_str()
            .unwrap()
            .contains("`Time taken: 77 ms`")
    );
}

#[test]
fn helper_files_are_built_with_the_program() {
    let course = course("");
    course.write(
        "class/header/p.c",
        main_with("#include \"lib/f.h\"", "", "%lld"),
    );
    course.write("class/header/lib/f.h", FIBONACCI);
    course.write(
        "class/linked/p.c",
        main_with("long long f(int);", "", "%lld"),
    );
    course.write("class/linked/f.c", FIBONACCI);
    course.write("class/linked/old.c", "not C at all");
    course.write("class/driven/p.c", FIBONACCI);
    course.write(
        "class/driven/main.c",
        main_with("long long f(int);", "", "%lld"),
    );
    course.write(
        "class/void/p.c",
        main_with(FIBONACCI, "", "%lld").replace("int main", "void main"),
    );
    course.write("class/linked/scratch.c", "int main(void) { return 1; }");
    course.write(
        "class/missing/p.c",
        main_with("#include <conio.h>", "", "%lld"),
    );
    let report = course.json("grade set.toml class");
    assert_eq!(
        ["header", "linked", "driven", "void"].map(|id| verdict(&report, id)),
        ["correct"; 4]
    );
    assert_eq!(flags(student(&report, "header")), [""; 0]);
    assert_eq!(flags(student(&report, "missing")), ["missing-module"]);
}

#[test]
fn an_answer_of_several_rows_may_take_a_line_for_each() {
    let course = Course::under_schema_2(&[
        "id = 'p', kind = 'floyd-warshall', generate = { size = 2, min = 5, max = 5 }, \
         program = { tests = 3 }, ask = { distances = 1 }",
    ]);
    let program = r#"#include <stdio.h>
        int main(void) { char *d[] = {"", "inf", "inf"}; int m, u; scanf("%*d %d%*[^\n]", &m);
            while (m--) scanf("%d %*d %*d", &u), d[u] = "5";
            printf("0 %s\n%s 0\n", d[1], d[2]); }"#;
    course.write("class/s1/p.c", program);
    assert_eq!(
        verdict(&course.json("grade set.toml class"), "s1"),
        "correct"
    );
}

#[test]
fn a_failed_assertion_is_reported_as_that() {
    let course = course("");
    course.write("class/s1/p.c", main_with(FIBONACCI, "assert(0);", "%lld"));
    let report = course.json("grade set.toml class");
    assert!(
        part(&report, "s1")["message"]
            .as_str()
            .unwrap()
            .contains("assert"),
        "{report}"
    );
}

#[test]
fn a_language_may_have_a_time_limit_of_its_own() {
    let busy = main_with(
        &format!("#include <time.h>\n{FIBONACCI}"),
        "while (clock() < CLOCKS_PER_SEC / 4);",
        "%lld",
    );
    for (limits, expected) in [
        ("default = '100ms', c = '5s'", "correct"),
        ("default = '100ms', java = '5s'", "time-limit"),
    ] {
        let course = course(&format!("time-limit = {{ {limits} }}"));
        course.write("class/s1/p.c", &busy);
        assert_eq!(
            part(&course.json("grade set.toml class"), "s1")["tests"][0]["verdict"],
            expected
        );
    }
    let refusal = course("time-limit = { pyton = '5s' }").refusal("validate set.toml");
    assert!(refusal.contains("`python`"), "{refusal}");
}

#[test]
#[ignore = "needs Python, Java, Rust and Node"]
fn modules_work_in_the_other_languages() {
    let files = [
        (
            "python/p.py",
            "from lib.rabbits import f\nprint(f(int(input())))",
        ),
        (
            "python/lib/rabbits.py",
            "def f(n, a=0, b=1): return f(n - 1, b, a + b) if n else a",
        ),
        (
            "node/p.js",
            "console.log(require('./rabbits')(+require('fs').readFileSync(0, 'utf8')));",
        ),
        (
            "node/rabbits.js",
            "const f = (n, a = 0, b = 1) => n ? f(n - 1, b, a + b) : a; module.exports = f;",
        ),
        (
            "java/p.java",
            "package lab; class Main { public static void main(String[] a) { System.out.println(Rabbits.f(new java.util.Scanner(System.in).nextInt(), 0, 1)); } }",
        ),
        (
            "java/Rabbits.java",
            "package lab; class Rabbits { static long f(int n, long a, long b) { return n > 0 ? f(n - 1, b, a + b) : a; } }",
        ),
        (
            "rust/p.rs",
            "mod rabbits; fn main() { println!(\"{}\", rabbits::f(std::io::read_to_string(std::io::stdin()).unwrap().trim().parse().unwrap())); }",
        ),
        (
            "rust/rabbits.rs",
            "pub fn f(n: u32) -> u64 { (0..n).fold((0, 1), |(a, b), _| (b, a + b)).0 }",
        ),
        ("lacking/p.py", "import not_installed"),
    ];
    let course = course("time-limit = '10s'");
    for (name, text) in files {
        course.write(&format!("class/{name}"), text);
    }
    let report = course.json("grade set.toml class");
    assert_eq!(
        ["python", "node", "java", "rust"].map(|id| verdict(&report, id)),
        ["correct"; 4]
    );
    assert_eq!(flags(student(&report, "lacking")), ["missing-module"]);
}

#[test]
#[ignore = "needs Python at /usr/bin/python3"]
fn python_stands_in_for_a_python3_that_is_absent_or_only_an_advertisement() {
    let course = course("");
    course.write(
        "class/s1/p.py",
        "a, b = 0, 1\nfor _ in range(int(input())): a, b = b, a + b\nprint(a)",
    );
    std::fs::create_dir(course.path("bin")).unwrap();
    for (tool, name) in [("/usr/bin/python3", "python"), ("/bin/false", "python3")] {
        std::os::unix::fs::symlink(tool, course.path("bin").join(name)).unwrap();
        let mut grade = course.command("grade set.toml class --format json");
        let report = Run::of(grade.env("PATH", course.path("bin"))).json();
        assert_eq!(verdict(&report, "s1"), "correct");
    }
}
