//! Functions in place of whole programs, and their starter files.

use insta::assert_snapshot;
use serde_json::Value;

use crate::programs::part;
use crate::support::{Course, student};

const EXTENSIONS: [&str; 6] = ["c", "cpp", "py", "java", "rs", "js"];

fn course(kind: &str, asks: &str, tests: usize) -> Course {
    Course::under_schema_2(&[&format!(
        "id = 'p', kind = '{kind}', generate = {{ size = 12 }}, ask = {{ {asks} }}, \
         program = {{ function = 'solve', tests = {tests}, time-limit = '10s' }}"
    )])
}

fn starter(course: &Course, extension: &str) -> String {
    course.ok("generate set.toml --student s1 --out sheets --force");
    course.read(&format!("sheets/starter-files/p.{extension}"))
}

fn assert_full_marks(report: &Value, id: &str) {
    let marks = student(report, id);
    assert_eq!(marks["score"], marks["max"], "{marks}");
}

#[test]
fn the_starter_files_and_the_sheet_give_the_types() {
    let course = course("knapsack", "value = 1, items = 1", 2);
    let starters = EXTENSIONS.map(|extension| starter(&course, extension));
    assert_snapshot!(course.read("sheets/s1.toml") + "\n" + &starters.join("\n"));
}

#[test]
fn a_function_in_c_is_marked_by_what_it_returns() {
    let course = course("rod-cutting", "revenue = 1", 6);
    let body = "static long long r[99]; puts(\"debugging\");
        for (int n = 1; n <= length; n++) for (int i = 1; i <= n && i <= prices_count; i++)
            if (r[n] < prices[i - 1] + r[n - i]) r[n] = prices[i - 1] + r[n - i];
        return r[length];";
    let blank = starter(&course, "c");
    let right = format!(
        "#include <stdio.h>\n{}int main(void) {{ return 1; }}",
        blank.replace("return 0;", body)
    );
    course.write(
        "class/narrow/p.c",
        right.replace("long long *prices", "const int prices[]"),
    );
    course.write("class/right/p.c", right);
    course.write("class/blank/p.c", blank);
    let report = course.json("grade set.toml class");
    assert_full_marks(&report, "right");
    assert_full_marks(&report, "narrow");
    assert_eq!(student(&report, "blank")["score"], 0);
    let shown = part(&report, "blank")["counterexample"]["input"]
        .as_str()
        .unwrap();
    assert!(shown.starts_with("solve(["), "{shown}");
}

#[test]
#[ignore = "needs C++, Python, Java, Rust and Node"]
fn each_starter_file_runs_with_each_type_of_input() {
    for (kind, asks) in [
        ("word-break", "possible = 1, split = 1"),
        ("bellman-ford", "distances = 1"),
        ("longest-matrix-path", "length = 1, path = 1"),
    ] {
        let course = course(kind, asks, 1);
        for extension in EXTENSIONS {
            course.write(
                &format!("class/{extension}/p.{extension}"),
                starter(&course, extension),
            );
        }
        let report = course.json("grade set.toml class");
        for extension in EXTENSIONS {
            let marks = part(&report, extension);
            let verdict = marks["tests"][0]["verdict"].as_str().unwrap();
            assert!(
                !["compile-error", "crashed"].contains(&verdict),
                "{kind}: {marks}"
            );
        }
    }
}

#[test]
#[ignore = "needs C++, Python, Java, Rust and Node"]
fn a_method_of_a_class_solution_counts_with_the_types_that_it_chooses() {
    let methods = [
        ("cpp", "class Solution { public: int solve(vector<int>& a) { set<int> ends;
            for (int v : a) { auto at = ends.lower_bound(v); if (at != ends.end()) ends.erase(at); ends.insert(v); }
            return ends.size(); } };"),
        ("py", "class Solution:\n    def solve(self, a: List[int]) -> int:\n        best = []\n        \
            for v in a: best.append(1 + max([b for u, b in zip(a, best) if u < v], default=0))\n        return max(best)"),
        ("java", "class Solution { public int solve(int[] a) { TreeSet<Integer> ends = new TreeSet<>();
            for (int v : a) { Integer at = ends.ceiling(v); if (at != null) ends.remove(at); ends.add(v); }
            return ends.size(); } }"),
        ("rs", "impl Solution { pub fn solve(a: Vec<i32>) -> usize { let mut ends = Vec::new();
            for v in a { let at = ends.partition_point(|&u| u < v); if at == ends.len() { ends.push(v) } ends[at] = v }
            ends.len() } }"),
        ("js", "class Solution { solve(a) { const ends = [];
            for (const v of a) ends[ends.filter((u) => u < v).length] = v; return ends.length; } }"),
    ];
    let course = course("lis", "length = 1", 4);
    for (extension, source) in methods {
        course.write(&format!("class/{extension}/p.{extension}"), source);
    }
    let report = course.json("grade set.toml class");
    methods
        .iter()
        .for_each(|(extension, _)| assert_full_marks(&report, extension));
}

#[test]
#[ignore = "needs C++"]
fn a_function_in_cpp_may_have_overloads_defaults_and_macros() {
    let body = "set<int> ends; for (int v : a) { auto at = ends.lower_bound(v);
        if (at != ends.end()) ends.erase(at); ends.insert(v); } return ends.size();";
    let sources = [
        (
            "comment",
            format!("// It was a class Solution.\nint solve(vector<int> a) {{ {body} }}"),
        ),
        (
            "default",
            format!(
                "unsigned __int128 solve(const vector<int> &a, bool debug = false) {{ {body} }}"
            ),
        ),
        (
            "macro",
            format!(
                "#define int long long\nint solve(vector<int> a) {{ {body} }}\nsigned main() {{}}"
            ),
        ),
        (
            "overload",
            format!(
                "struct Solution {{ int solve(vector<int> a, int) {{ {body} }} int solve(vector<int> a) {{ return solve(a, 0); }} }};"
            ),
        ),
    ];
    let course = course("lis", "length = 1", 2);
    for (name, source) in &sources {
        course.write(&format!("class/{name}/p.cpp"), source);
    }
    let report = course.json("grade set.toml class");
    sources
        .iter()
        .for_each(|(name, _)| assert_full_marks(&report, name));
}
