//! What the tests of `schema = 2` give to programs with typical bugs, and what they name.

use insta::assert_snapshot;
use serde_json::{Value, json};

use crate::programs::part;
use crate::support::{Course, student};

const READING: &str = "#include <stdio.h>\n\
    long long get(void) { long long v; scanf(\"%lld\", &v); return v; }\n";

/// Grades each `main` as a student of its name.
fn graded(kind: &str, options: &str, ask: &str, programs: &[(&str, &str)]) -> Value {
    let course = Course::under_schema_2(&[&format!(
        "id = 'p', kind = '{kind}', generate = {{ {options} }}, program = {{}}, ask = {{ {ask} = 100 }}"
    )]);
    course.write("secret", "a-secret-made-up-for-these-tests");
    for (name, body) in programs {
        course.write(
            &format!("class/{name}/p.c"),
            format!("{READING}int main(void) {{ {body} }}"),
        );
    }
    course.json("grade set.toml class --secret-file secret")
}

fn score(report: &Value, id: &str) -> f64 {
    student(report, id)["score"].as_f64().unwrap()
}

#[test]
fn a_constant_earns_nothing() {
    let constants = [
        ("yes", "puts(\"yes\");"),
        ("no", "puts(\"no\");"),
        ("silent", ""),
    ];
    for kind in ["word-break", "partition", "subset-sum"] {
        let report = graded(kind, "", "possible", &constants);
        assert_eq!(
            constants.map(|(id, _)| score(&report, id)),
            [0.0; 3],
            "{kind}"
        );
        let message = part(&report, "yes")["message"].as_str().unwrap();
        assert!(
            message.contains("None counts, since each is in a group"),
            "{message}"
        );
    }
}

#[test]
fn a_path_round_any_edge_of_the_grid_is_caught() {
    let program = |wrap: &str| {
        format!(
            "static long long g[20][20]; static int l[20][20], best;
             int m = get(), n = get(), steps[] = {{0, 1, 0, -1, 0}};
             for (int i = 0; i < m * n; i++) g[i / n][i % n] = get();
             for (int round = 0; round < m * n; round++) for (int i = 0; i < m * n * 4; i++) {{
                 int r = i / 4 / n, c = i / 4 % n, a = r + steps[i % 4], b = c + steps[i % 4 + 1];
                 {wrap}
                 if (a < 0 || b < 0 || a == m || b == n || g[a][b] != g[r][c] + 1) continue;
                 if (l[r][c] <= l[a][b]) l[r][c] = l[a][b] + 1;
                 if (best < l[r][c]) best = l[r][c];
             }}
             printf(\"%d\\n\", best + 1);"
        )
    };
    let wraps = [
        "",
        "if (a < 0) a += m;",
        "if (b < 0) b += n;",
        "if (a == m) a = 0;",
        "if (b == n) b = 0;",
    ]
    .map(program);
    let names = ["right", "top", "left", "bottom", "right-edge"];
    let programs: Vec<_> = names
        .into_iter()
        .zip(wraps.iter().map(String::as_str))
        .collect();
    let report = graded("longest-matrix-path", "size = 20", "length", &programs);
    assert_eq!(
        names.map(|id| score(&report, id) == 100.0),
        [true, false, false, false, false]
    );
}

#[test]
fn overflow_is_named_where_only_a_losing_candidate_has_it() {
    let program = "static long long p[99]; static T m[99][99]; int n = get();
        for (int i = 0; i <= n; i++) p[i] = get();
        for (int i = n; i; i--) for (int j = i + 1; j <= n; j++) for (int k = i; k < j; k++) {
            T cost = (long long)m[i][k] + m[k + 1][j] + p[i - 1] * p[k] * p[j];
            if (k == i || cost < m[i][j]) m[i][j] = cost;
        }
        printf(\"%lld\\n\", (long long)m[1][n]);";
    let [wide, narrow] = ["long long", "int"].map(|name| program.replace('T', name));
    let report = graded(
        "matrix-chain",
        "size = 30",
        "cost",
        &[("wide", &wide), ("narrow", &narrow)],
    );
    assert_eq!(score(&report, "wide"), 100.0);
    assert_eq!(part(&report, "narrow")["diagnoses"], json!(["overflow"]));
}

#[test]
fn a_count_that_wraps_is_overflow_and_one_that_is_reduced_is_not() {
    let program = |reduction: &str| {
        format!(
            "long long w[99] = {{1, 1, 2}}; int n = get();
         for (int i = 3; i <= n; i++) w[i] = (w[i - 1] + w[i - 2] + w[i - 3]) {reduction};
         printf(\"%lld\\n\", w[n]);"
        )
    };
    let [wrapped, reduced] = ["& 0xffffffff", "% 2000000011"].map(program);
    let report = graded(
        "cover-distance",
        "",
        "ways",
        &[("wrapped", &wrapped), ("reduced", &reduced)],
    );
    assert_eq!(
        ["wrapped", "reduced"].map(|id| part(&report, id)["diagnoses"].clone()),
        [json!(["overflow"]), Value::Null]
    );
}

#[test]
fn a_mistake_is_named_only_if_it_explains_every_test() {
    let program = |condition: &str, printed: &str| {
        format!(
            "static long long a[99]; int l[99], n = get(), best = 0;
             for (int i = 0; i < n; i++) {{
                 a[i] = get(), l[i] = 1;
                 for (int j = 0; j < i; j++) if ({condition} && l[j] >= l[i]) l[i] = l[j] + 1;
                 if (best < l[i]) best = l[i];
             }}
             printf(\"%d\\n\", {printed});"
        )
    };
    let (lax, both) = (
        program("a[j] <= a[i]", "best"),
        program("a[j] <= a[i]", "best + (n > 30)"),
    );
    let report = graded(
        "lis",
        "size = 60",
        "length",
        &[("lax", &lax), ("both", &both)],
    );
    assert_eq!(
        part(&report, "lax")["diagnoses"].as_array().map(Vec::len),
        Some(1)
    );
    assert_eq!(part(&report, "both")["diagnoses"], Value::Null);
}

#[test]
fn validate_says_where_the_first_schema_is_weak_and_where_a_kind_cannot_vary() {
    let problems = [
        "id = 'paths', kind = 'bellman-ford', generate = { size = 30 }, program = {}, ask = { distances = 1 }",
        "id = 'words', kind = 'word-break', generate = {}, program = {}, ask = { possible = 1 }",
        "id = 'chain', kind = 'matrix-chain', generate = {}, ask = { count = 1 }",
        "id = 'eggs', kind = 'egg-drop', generate = {}, ask = { table = 1 }",
        "id = 'rabbits', kind = 'fibonacci', generate = {}, ask = { value = 1 }",
    ];
    let [first, second] = [
        Course::with_problems(&problems),
        Course::under_schema_2(&problems),
    ]
    .map(|course| course.run("validate set.toml").stderr);
    assert_snapshot!(format!("schema = 1\n{first}\nschema = 2\n{second}"));
}
