//! The fuzz targets. `tests/fuzz/run` feeds each to libFuzzer, and the tests run them on their
//! seeds.

use std::path::Path;
use std::sync::LazyLock;

pub use crate::course::fuzzing::{download_name, overrides, roster};
use crate::formula::{Budget, MendSort, Origin, Recurrence, typeset};
use crate::judge::{Exercise, Verdict};
use crate::kinds::own::{KindFile, OwnKind};
use crate::marking::Report;
use crate::set::ProblemSet;
use crate::text::prose::commas;

/// One part of an example in the manual.
struct ExamplePart {
    set: ProblemSet,
    /// Its key on a sheet.
    name: String,
    right_answer: String,
}

fn example_parts() -> Vec<ExamplePart> {
    let blocks = include_str!("../docs/kinds.md").split("```");
    let mut parts = Vec::new();
    for example in blocks.filter_map(|block| block.strip_prefix("toml")) {
        let set = || ProblemSet::parse(&format!("schema = 1\nid = 'fuzz'{example}")).unwrap();
        let solved = set().solve("s1").remove(0);
        parts.extend(solved.answers().map(|(part, key)| ExamplePart {
            set: set(),
            name: format!("{}.{part}", solved.id()),
            right_answer: key.to_owned(),
        }));
    }
    parts
}

/// Any text as the answer to any part of any kind. The first byte picks the part.
pub fn answer(bytes: &[u8]) {
    static PARTS: LazyLock<Vec<ExamplePart>> = LazyLock::new(example_parts);
    let [part, start, length, text @ ..] = bytes else {
        return;
    };
    let ExamplePart {
        set,
        name,
        right_answer: key,
    } = &PARTS[usize::from(*part) % PARTS.len()];
    // The text replaces a piece of the key, so that nearly right tables are reached too.
    let start = key.floor_char_boundary(key.len() * usize::from(*start) / 255);
    let end = key.floor_char_boundary(start + usize::from(*length).pow(2) / 16);
    let answer = [&key[..start], &String::from_utf8_lossy(text), &key[end..]].concat();
    let escaped: String = answer
        .chars()
        .map(|c| format!("\\U{:08X}", u32::from(c)))
        .collect();
    let marks = set.mark("s1", format!("{name} = \"{escaped}\""));
    assert!(
        marks
            .parts()
            .all(|(_, part)| part.verdict != Verdict::NotGraded)
    );
    assert!(marks.score.is_some_and(|score| score <= marks.max));
}

/// Any bytes as a sheet: decoding, TOML and the recovery of broken files.
pub fn sheet(bytes: &[u8]) {
    static SET: LazyLock<ProblemSet> =
        LazyLock::new(|| ProblemSet::parse(include_str!("../problems/homework.toml")).unwrap());
    let marks = SET.mark("s1", bytes);
    assert!(marks.score.is_some_and(|score| score <= marks.max));
}

/// Any text as a recurrence, a running time and a counterexample.
pub fn formula(bytes: &[u8]) {
    static SET: LazyLock<ProblemSet> = LazyLock::new(|| {
        let problem = |kind| {
            format!("[[problem]]\nid = '{kind}'\nkind = '{kind}'\nask = {{ recurrence = 1 }}\n")
        };
        let problems = ["lcs", "knapsack", "word-break", "bellman-ford"]
            .map(problem)
            .concat();
        ProblemSet::parse(&format!("schema = 1\nid = 'fuzz'\n{problems}")).unwrap()
    });
    let text = String::from_utf8_lossy(bytes);
    for examiner in SET
        .problems
        .iter()
        .filter_map(|problem| problem.examiner.as_ref())
    {
        let exercise = &examiner.exercise;
        let _ = exercise
            .read_rate(&text)
            .map_err(|error| error.excerpt(&text));
        let _ = exercise.design.read(&text, &exercise.names);
        match Recurrence::read(&text, &exercise.names, Origin::AsStated) {
            Ok(recurrence) => run_and_mend(&recurrence, exercise),
            Err(error) => drop((error.describe(&text), error.excerpt(&text))),
        }
    }
}

fn run_and_mend(recurrence: &Recurrence, exercise: &Exercise) {
    const BUDGET: Budget = Budget {
        steps: 100_000,
        chain: 300,
    };
    let input = exercise
        .design
        .read(&exercise.some_input(), &exercise.names)
        .ok()
        .unwrap();
    for equation in typeset(&recurrence.to_string()).into_iter().flatten() {
        drop((equation.displayed_in_html(), equation.in_latex()));
    }
    for program in recurrence.programs() {
        program.run(&input, BUDGET).tables(&program, 10);
    }
    for mend in MendSort::ALL
        .iter()
        .flat_map(|&sort| recurrence.mends(sort).into_iter().step_by(37))
    {
        let mended = mend.applied_to(recurrence);
        mend.programs(&mended)[0].run(&input, BUDGET);
    }
}

/// Any text as a set or a report.
pub fn set(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    let _ = Report::from_json(&text);
    if let Ok(set) = ProblemSet::parse(&text) {
        set.solve("s1");
        for passage in set.problems.iter().flat_map(|problem| problem.task()) {
            drop((passage.text(), passage.html(), passage.latex()));
        }
    }
}

/// Any text as a kind's file, or as the students' copy of one.
pub fn kind(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes).into_owned();
    let file = KindFile {
        name: "own.toml".to_owned(),
        path: "own.toml".into(),
        text,
    };
    let Ok(own) = OwnKind::read(file) else {
        return;
    };
    let asks = commas(
        own.kind
            .parts
            .iter()
            .map(|part| format!("{} = 1", part.name)),
    );
    let set = format!(
        "schema = 2\nid = 'fuzz'\n[[problem]]\nid = 'p'\nkind = 'own.toml'\ngenerate = {{}}\nask = {{ {asks} }}"
    );
    if let Ok(set) = ProblemSet::read_with(
        &set,
        Path::new("set"),
        &[],
        Some(&|_| Some(Ok(own.clone()))),
    ) {
        set.solve("s1");
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    fn run_on_seeds(target: fn(&[u8]), folder: &str) {
        let entries = fs::read_dir(format!("{}/{folder}", env!("CARGO_MANIFEST_DIR"))).unwrap();
        let seeds: Vec<Vec<u8>> = entries
            .filter_map(|entry| fs::read(entry.unwrap().path()).ok())
            .collect();
        assert!(!seeds.is_empty(), "{folder} has no seeds");
        seeds.iter().for_each(|seed| target(seed));
    }

    #[test]
    fn what_each_target_asserts_holds_on_its_seeds() {
        run_on_seeds(set, "problems");
        run_on_seeds(kind, "problems/kinds");
        run_on_seeds(sheet, "submissions/homework");
        run_on_seeds(formula, "tests/fuzz/seeds/formula");
        run_on_seeds(roster, "tests/fuzz/seeds/roster");
        run_on_seeds(overrides, "tests/fuzz/seeds/overrides");
        run_on_seeds(download_name, "tests/fuzz/seeds/download-name");
        (0..=u8::MAX).for_each(|part| answer(&[part, 128, 4, b'7']));
    }
}
