//! What `validate` says of a faulty file.

use insta::assert_snapshot;
use itertools::Itertools;
use rayon::prelude::*;

use super::{lamps, lamps_with};
use crate::support::{Course, ROOT, Run};

type Slip = (&'static str, &'static [(&'static str, &'static str)]);

const SIZE: &str = "n = { type = \"size\" }";
const RULE: &str = "min(L[i-1], L[i-2]) + take(i, c[i])";
const MISTAKE: &str = "min(sum(c[i] for i in 1..n if i mod 2 = r) for r in 0..1)";

fn refusals(slips: &[Slip]) -> String {
    let refusal = |(name, changes): &Slip| {
        let course = Course::new();
        course.write("lamps.toml", lamps_with(changes));
        format!("# {name}\n{}", course.refusal("validate lamps.toml"))
    };
    slips.par_iter().map(refusal).collect::<Vec<_>>().join("\n")
}

#[test]
fn slips_are_shown_with_their_line_and_smallest_input() {
    assert_snapshot!(refusals(&[
        ("a wrong key", &[("min(L[n], L[n-1])", "L[n]")]),
        ("no base case", &[("if i < 1", "if i = 0")]),
        ("a wrong take", &[("take(i, c[i])", "take(1, c[i])")]),
        ("a wrong rate", &[("O(n)", "O(n^2)")]),
        (
            "a rate without a size",
            &[
                (SIZE, "m = { type = 'size' }\nn = { type = 'size' }"),
                (
                    RULE,
                    "min(L[i-1], L[i-2]) + take(i, c[i]) + min(0*k for k in 1..m)"
                ),
                ("O(n)", "O(n^2)")
            ]
        ),
        (
            "a table past the key",
            &[("for i in 0..n", "for i in 0..n+1")]
        ),
        (
            "a rare input",
            &[("size = 7", "size = 7\nrequire = 'sum(c) < 9'")]
        ),
        (
            "few variants",
            &[
                ("size = 7", "size = 3"),
                ("max = 20", "max = 2"),
                (MISTAKE, "0")
            ]
        ),
        (
            "one answer",
            &[
                ("size = 7", "size = 2"),
                ("min = 1, max = 20", "min = 1, max = '50*i - 49'"),
                (MISTAKE, "0")
            ]
        ),
        (
            "a mistake that is none",
            &[(
                MISTAKE,
                "min(M[n], M[n-1]); M[i] = 0 if i < 1; M[i] = c[i] + min(M[i-1], M[i-2]) otherwise"
            )]
        ),
        ("a mistake with no value", &[(MISTAKE, "c[n+1]")]),
    ]));
}

#[test]
fn a_faulty_file_is_refused_at_its_line() {
    assert_snapshot!(refusals(&[
        ("a later format", &[("schema = 1", "schema = 2")]),
        ("a misspelt key", &[("program-size", "programme-size")]),
        ("a misspelt type", &[("type = \"list\"", "type = \"lsit\"")]),
        ("an unknown name", &[("length = \"n\"", "length = \"k\"")]),
        (
            "a later input",
            &[(SIZE, "n = { type = 'integer', min = 1, max = 'c[1]' }")]
        ),
        (
            "crossed bounds",
            &[("min = 1, max = 20", "min = 21, max = 20")]
        ),
        ("a taken name", &[("name = \"cost\"", "name = \"table\"")]),
        ("a broken formula", &[(RULE, "min(L[i-1], L[i-2] + c[i]")]),
        ("an array", &[("max = 20", "max = [20]")]),
        ("no range", &[("of = \"1..n\"", "of = \"n\"")]),
        ("another table", &[("table = \"L[i]", "table = \"M[i]")]),
        ("LaTeX in double quotes", &[("$c_i$", r"$2 \times c_i$")]),
        (
            "a key below a table",
            &[("[value]", "require = 'n > 1'\n[value]")]
        ),
    ]));
}

#[test]
fn work_past_a_limit_is_refused() {
    assert_snapshot!(refusals(&[
        ("a size", &[("size = 7", "size = 2_000_000")]),
        ("a length", &[("length = \"n\"", "length = \"10^11\"")]),
        ("a number", &[("max = 20", "max = \"9^9^9\"")]),
        ("a circle", &[(RULE, "L[i] + 1")]),
        ("a runaway", &[(RULE, "L[i+1]")]),
        ("a range", &[(RULE, "sum(L[i-1] for k in 1..10^15)")]),
        (
            "a fixed length",
            &[("length = \"n\"", "length = 1_000_000")]
        ),
        (
            "a slow condition",
            &[(
                "size = 7",
                "size = 7\nrequire = 'sum(k for k in 1..300000) < 0'"
            )]
        ),
        (
            "an endless definition",
            &[(
                "size = 7",
                "size = 7\ngiven = 'Z[k] = Z[k+1]'\nrequire = 'Z[1] > 0'"
            )]
        ),
        (
            "a slow check",
            &[("for i in 1..n-1)", "for i in 1..n-1, k in 1..100000)")]
        ),
        ("members", &[("of = \"1..n\"", "of = \"1..10^12\"")]),
    ]));
}

/// Its table has `size` + 1 rows and as many columns.
fn square(size: usize) -> Course {
    let course = Course::with_problems(&[&format!(
        "id = 'p', kind = 'square.toml', input = {{ n = {size} }}, ask = {{ corner = 1 }}"
    )]);
    course.write(
        "square.toml",
        "schema = 1\nname = 'square'\ntitle = 'A square'\nstatement = 'Walk across it.'\nsize = 5\n\
         input.n.type = 'size'\nvalue = { name = 'corner', asks = 'the steps' }\n\
         [key]\nmeaning = 'the steps so far'\nrunning-time = 'O(n^2)'\n\
         recurrence = 'T[0,j] = j; T[i,0] = i; T[i,j] = 1 + max(T[i-1,j], T[i,j-1]); answer = T[n,n]'",
    );
    course
}

#[test]
fn a_key_that_would_fill_too_many_cells_is_refused() {
    let refusal = square(4_700).refusal("solve set.toml");
    assert!(refusal.contains("limit of 20,000,000 cells"), "{refusal}");
}

#[test]
#[ignore = "needs 2 GB of memory"]
fn a_key_may_fill_20_million_cells() {
    assert!(square(4_471).key("s1").contains("corner = \"8942\""));
    let refusal = square(4_472).refusal("solve set.toml");
    assert!(refusal.contains("limit of 20,000,000 cells"), "{refusal}");
}

#[test]
fn a_drawn_input_on_which_the_key_passes_a_limit_is_not_solved() {
    let course = Course::with_problems(&[
        "id = 'p', kind = 'lamps.toml', generate = { size = 3000 }, ask = { cost = 1 }",
    ]);
    let growing = "min(L[k] for k in max(0, i-n)..i-1) + take(i, c[i]) + 0 * 10^(5*i)";
    course.write("lamps.toml", lamps_with(&[(RULE, growing)]));
    let refusal = course.refusal("solve set.toml --student s1");
    assert!(refusal.contains("12,000 digits"), "{refusal}");
}

#[test]
fn a_set_is_told_how_to_name_a_file_beside_it() {
    for (name, advice) in [
        ("lamps", "`lamps.toml`"),
        ("./lamps.toml", "leave out the `./`"),
        ("lumps.toml", "there is no such file beside the set"),
    ] {
        let problem = format!("id = 'p', kind = '{name}', ask = {{ recurrence = 1 }}");
        let refusal = super::course(&[&problem]).refusal("validate set.toml");
        assert!(refusal.contains(advice), "{refusal}");
    }
}

#[test]
fn a_set_names_no_file_above_its_own_folder() {
    for name in ["../lamps.toml", "/lamps.toml", "a/../lamps.toml"] {
        let problem = format!("id = 'p', kind = '{name}', ask = {{ recurrence = 1 }}");
        let course = Course::new();
        course.write("lamps.toml", lamps());
        course.write("below/set.toml", crate::support::set_of(&[&problem]));
        let refusal = course.refusal("validate below/set.toml");
        assert!(refusal.contains("below"), "{refusal}");
    }
}

#[test]
fn the_library_is_listed_and_each_copy_is_valid() {
    let list = Run::in_repository("kinds").stdout;
    let files = std::fs::read_dir(format!("{ROOT}/problems/kinds")).unwrap();
    let names = files.map(|file| {
        file.unwrap()
            .path()
            .file_stem()
            .unwrap()
            .display()
            .to_string()
    });
    let names = names.collect_vec();
    assert_eq!(names.len(), 30);
    names.par_iter().for_each(|name| {
        assert!(list.contains(&format!("\n{name} ")), "{name} is not listed");
        let course = Course::new();
        course.ok(&format!("init --kind {name}"));
        course.ok(&format!("validate {name}.toml"));
    });
}

#[test]
fn a_copy_from_the_library_replaces_nothing() {
    let course = Course::new();
    course.write("tour.toml", "mine");
    course.run("init --kind tour");
    assert_eq!(course.read("tour.toml"), "mine");
}
