//! Kinds of an instructor's own. Most tests start from the manual's example.

mod designs;
mod inputs;
mod marking;
mod pins;
mod proofreading;
mod publishing;

use serde_json::Value;

use crate::support::{Course, blocks, page};

const BY_HAND: &str =
    "id = 'p', kind = 'lamps.toml', generate = {}, ask = { cost = 1, posts = 2, table = 4 }";
const DESIGN: &str = "id = 'd', kind = 'lamps.toml', against = 'alternate', \
    ask = { recurrence = 6, running-time = 1, counterexample = 2 }";
const PROGRAM: &str = "id = 'code', kind = 'lamps.toml', generate = { size = 60 }, \
    program = { tests = 8 }, ask = { cost = 1 }";

/// By suffixes, where the key goes by prefixes.
const RIGHT_RECURRENCE: &str =
    "R[i] = 0 if i >= n; R[i] = min(c[i] + R[i+1], c[i+1] + R[i+2]) otherwise; answer = R[1]";

/// A solver in C, with `CHOICE` for the lesser of two costs.
const SOLVER: &str = "#include <stdio.h>\n\
    int main(void) {\n\
      int n, cost, lit = 0, before = 0;\n\
      scanf(\"%d\", &n);\n\
      while (n--) { scanf(\"%d\", &cost); cost += CHOICE; before = lit; lit = cost; }\n\
      printf(\"%d\\n\", lit < before ? lit : before);\n\
    }";

fn right_program() -> String {
    SOLVER.replace("CHOICE", "lit < before ? lit : before")
}

fn wrong_program() -> String {
    SOLVER.replace("CHOICE", "before")
}

fn lamps() -> String {
    let page = page("docs/own-kinds.md");
    blocks(&page, "toml").next().unwrap().to_owned()
}

/// The example with each first text replaced by its second.
fn lamps_with(changes: &[(&str, &str)]) -> String {
    changes.iter().fold(lamps(), |text, (old, new)| {
        assert!(text.contains(old), "the example has no `{old}`");
        text.replacen(old, new, 1)
    })
}

fn course(problems: &[&str]) -> Course {
    let course = Course::with_problems(problems);
    course.write("lamps.toml", lamps());
    course
}

/// The marks of each part of a sheet, in the set's order.
fn parts(course: &Course, set: &str, sheet: &str) -> Vec<Value> {
    course.write("s1.toml", sheet);
    let report = course.json(&format!("check {set} s1.toml"));
    let problems = report["submissions"][0]["problems"].as_array().unwrap();
    let parts = problems.iter().map(|problem| &problem["parts"]);
    parts
        .flat_map(|parts| parts.as_array().unwrap().clone())
        .collect()
}

fn verdicts(parts: &[Value]) -> Vec<&str> {
    parts
        .iter()
        .map(|part| part["verdict"].as_str().unwrap())
        .collect()
}
