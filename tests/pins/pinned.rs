//! The pins, and the checks of them that need only the library. They run natively and in
//! WebAssembly.

use std::collections::BTreeMap;

use dpgrade::{ProblemSet, Verdict};
use serde::Deserialize;

pub(crate) const STUDENTS: [&str; 6] = ["s1", "s2", "s3", "0042", "Zoë", "tam@example.org"];

/// A kind, an input that 32 bits cannot hold, a part and its answer.
const LARGE_INPUTS: [[&str; 4]; 2] = [
    [
        "knapsack",
        "weights = [4294967297, 2], values = [9, 1], capacity = 5",
        "value",
        "1",
    ],
    [
        "knapsack",
        "weights = [3, 4], values = [9, 1], capacity = 4294967297",
        "value",
        "10",
    ],
];

/// One kind's pins: for each text of `generate`, the fingerprint of what it draws.
#[derive(Deserialize)]
pub(crate) struct Pins {
    #[serde(skip)]
    pub(crate) schema: u8,
    pub(crate) parts: Vec<String>,
    pub(crate) variants: BTreeMap<String, String>,
    #[cfg(test)]
    pub(crate) tests: BTreeMap<String, String>,
}

/// Each with its kind's name, under one schema and then the other.
pub(crate) fn all() -> Vec<(String, Pins)> {
    let files = [
        (1, include_str!("pins.toml")),
        (2, include_str!("pins-2.toml")),
    ];
    let read = |(schema, text)| {
        let kinds: BTreeMap<String, Pins> = toml::from_str(text).unwrap();
        kinds
            .into_iter()
            .map(move |(kind, pins)| (kind, Pins { schema, ..pins }))
    };
    files.into_iter().flat_map(read).collect()
}

pub(crate) fn fingerprint(text: &str) -> String {
    blake3::hash(text.as_bytes()).to_hex()[..12].to_owned()
}

/// A set of one problem, `p`. More of its keys may follow.
pub(crate) fn set_text(schema: u8, kind: &str, options: &str, parts: &[String]) -> String {
    let asks: Vec<String> = parts.iter().map(|part| format!("{part} = 1")).collect();
    let asks = asks.join(", ");
    format!(
        "schema = {schema}\nid = 'pins'\n[[problem]]\nid = 'p'\nkind = '{kind}'\n\
         generate = {{ {options} }}\nask = {{ {asks} }}\n"
    )
}

impl Pins {
    /// What differs from the pins, or is marked wrongly.
    pub(crate) fn faults(&self, kind: &str) -> Vec<String> {
        let mut faults = Vec::new();
        for (options, pinned) in &self.variants {
            let drawn =
                variants_fingerprint(&set_text(self.schema, kind, options, &self.parts[..1]));
            if drawn != *pinned {
                faults.push(format!(
                    "{kind} {} with `{options}` draws {drawn}",
                    self.schema
                ));
            }
        }
        faults.extend(wrong_marks(&set_text(self.schema, kind, "", &self.parts)));
        faults.extend(wrong_answers_to_large_inputs(kind));
        faults
    }
}

fn variants_fingerprint(set: &str) -> String {
    let set = ProblemSet::parse(set).unwrap();
    let input = |student| serde_json::json!(set.solve(student))[0]["input"].to_string();
    fingerprint(&STUDENTS.map(input).concat())
}

/// The key must earn full marks, and must not once a number in it is 2³² too large.
fn wrong_marks(set: &str) -> Vec<String> {
    let set = ProblemSet::parse(set).unwrap();
    let mut faults = Vec::new();
    for student in STUDENTS {
        for (part, key) in set.solve(student)[0].answers() {
            let is_correct = |answer: &str| {
                let marks = set.mark(student, format!("p.{part} = '''{answer}'''"));
                marks.problems[0]
                    .parts
                    .iter()
                    .any(|part| part.verdict == Verdict::Correct)
            };
            if !is_correct(key) || enlarged(key).iter().any(|answer| is_correct(answer)) {
                faults.push(format!(
                    "`{part}` is marked wrongly for {student}, whose key is {key}"
                ));
            }
        }
    }
    faults
}

fn wrong_answers_to_large_inputs(kind: &str) -> Vec<String> {
    let mut faults = Vec::new();
    for [_, input, part, answer] in LARGE_INPUTS.into_iter().filter(|case| case[0] == kind) {
        let set = set_text(1, kind, input, &[part.to_owned()]).replace("generate", "input");
        if ProblemSet::parse(&set).unwrap().solve("s1")[0].answer(part) != Some(answer) {
            faults.push(format!("{kind} with `{input}` is solved wrongly"));
        }
    }
    faults
}

/// A list of numbers with each in turn made 2³² larger.
fn enlarged(key: &str) -> Vec<String> {
    let numbers: Result<Vec<i64>, _> = key.split(' ').map(str::parse).collect();
    let numbers = numbers.unwrap_or_default();
    let with_larger = |place: usize| {
        let mut texts: Vec<String> = numbers.iter().map(i64::to_string).collect();
        texts[place] = (numbers[place] + (1 << 32)).to_string();
        texts.join(" ")
    };
    (0..numbers.len()).map(with_larger).collect()
}
