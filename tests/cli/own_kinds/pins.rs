//! The same file gives the same variants and hidden tests, under each type of input.

use insta::assert_snapshot;
use rayon::prelude::*;

use crate::pins::{hidden_tests_fingerprint, pinned};
use crate::support::Course;

/// What `[input]` has beside the size n, and a value that depends on it.
#[rustfmt::skip]
const INPUTS: [(&str, &str); 17] = [
    ("m = { type = 'size', min = 2 }\nk = { type = 'integer', min = 'm', max = 'm * n' }", "k"),
    ("a = { type = 'list', length = 'n', min = -9, max = 9 }", "sum(a)"),
    ("a = { type = 'list', length = 'n + 1', first = 0, min = 'i', max = '3 * i' }", "sum(a)"),
    ("a = { type = 'list', length = 'n', min = 1, max = '5 * n', order = 'increasing' }", "sum(a)"),
    ("a = { type = 'list', length = 'n', min = 1, max = 9, order = 'non-decreasing' }", "sum(a)"),
    ("a = { type = 'list', length = 'n', min = 1, max = '2 * n', order = 'distinct' }", "sum(a)"),
    ("a = { type = 'list', length = 'n', min = '2 * i', max = '2 * i + 3', order = 'increasing' }", "sum(a)"),
    ("a = { type = 'list', length = 'n', min = 'i', max = 'i + 3', order = 'distinct' }", "sum(a)"),
    ("a = { type = 'list', length = 'n', min = 0.1, max = 0.9, step = 0.1 }", "sum(a)"),
    ("s = { type = 'string', length = 'n', alphabet = 'ACGT' }", "sum([c = \"A\"] for c in s)"),
    ("s = { type = 'string', length = 'n', alphabet = 'AB' }", "s[1] = s[n]"),
    ("s = { type = 'string', length = 'n', alphabet = 'abc' }\nD = { type = 'words', count = 4, longest = 3, alphabet = 'abc' }", "sum(len(u) for u in D)"),
    ("g = { type = 'grid', rows = 'n', columns = 3, min = 0, max = 9 }", "g[n,3]"),
    ("g = { type = 'grid', rows = 2, columns = 'n', min = 0, max = 'i + j', step = 0.5 }", "g[2,n]"),
    ("E = { type = 'graph', vertices = 'n', min = -2, max = 9 }", "sum(w for (u,v,w) in E)"),
    ("E = { type = 'dag', vertices = 'n', min = 1, max = 9 }", "sum(w for (u,v,w) in E)"),
    ("parent = { type = 'tree', vertices = 'n' }", "sum(parent)"),
];

fn pin(schema: u8, top: &str, (inputs, value): (&str, &str), mistakes: &str) -> String {
    let course = Course::new();
    let kind = format!(
        "schema = 1\nname = 'pinned'\ntitle = 'Pinned'\nstatement = 'Add.'\nsize = 5\n{top}\n\
         value = {{ name = 'total', asks = 'it' }}\n\
         key = {{ meaning = 'it', recurrence = 'answer = {value}', running-time = 'O(n)' }}\n\
         [input]\nn.type = 'size'\n{inputs}\n{mistakes}"
    );
    course.write("own.toml", kind);
    let set = |options| pinned::set_text(schema, "own.toml", options, &["total".to_owned()]);
    let variants = |options| {
        course.write("set.toml", set(options));
        pinned::STUDENTS.map(|id| {
            course.json(&format!("solve set.toml --student {id}"))["problems"][0]["input"]
                .to_string()
        })
    };
    let [usual, large] = ["", "size = 12"].map(variants);
    format!(
        "{}\n  {}\n  variants {}, tests {}\n",
        [top, inputs, mistakes]
            .join("\n")
            .trim()
            .replace('\n', "; "),
        usual[0],
        pinned::fingerprint(&[usual.concat(), large.concat()].concat()),
        hidden_tests_fingerprint(&course, &set("size = 40"))
    )
}

fn pins(schema: u8) -> String {
    let mistake =
        "[[mistake]]\nid = 'm'\ndoes = 'd'\nhint = 'h'\nrecurrence = 'answer = max(0, sum(a))'";
    let mut pins: Vec<String> = INPUTS
        .par_iter()
        .map(|&inputs| pin(schema, "", inputs, ""))
        .collect();
    pins.push(pin(schema, "require = 'a[1] > 5'", INPUTS[1], ""));
    pins.push(pin(schema, "", INPUTS[1], mistake));
    pins.concat()
}

/// If this fails, students' variants or tests have changed. Undo the change: do not accept the new snapshot.
#[test]
fn variants_and_hidden_tests_are_pinned_under_each_type_of_input() {
    assert_snapshot!(pins(1));
}

/// The same goes for this one.
#[test]
fn so_are_those_of_schema_2() {
    assert_snapshot!(pins(2));
}
