//! What a student is told about the program that they must write.

use itertools::Itertools;

use super::problem::{Ask, Problem};
use super::program::ProgramSpec;
use crate::model::{Generation, Instance, Part};
use crate::text::prose::{count, grouped};
use crate::text::size::MIB;

/// What to hand in, what it reads and prints, and its limits, a paragraph each.
pub(super) fn briefing(problem: &Problem, spec: &ProgramSpec) -> Vec<String> {
    let names = spec.file_names(&problem.id);
    let stdin = problem.kind.as_ref().map_or("", |kind| &kind.about.stdin);
    let constraints = spec.generator.constraints();
    let mut paragraphs = match &spec.function {
        None => vec![
            format!("Write a program, and hand it in as one of {names}."),
            format!("Standard input holds {stdin}. {constraints}"),
            output(&problem.asks),
        ],
        Some(function) => vec![
            format!(
                "Write a function {}, and hand it in as one of {names}. It may be a method of a \
                 class Solution. The starter files give its types.",
                function.heading()
            ),
            constraints,
            result(&problem.asks),
        ],
    };
    paragraphs.push(scoring(problem, spec));
    paragraphs
}

/// What a program is given for one instance and what it may answer, a line each.
pub(super) fn sample_run(
    problem: &Problem,
    spec: &ProgramSpec,
    instance: &Instance,
) -> Vec<String> {
    let [first, second] = match spec.function {
        Some(_) => ["call", "answer"],
        None => ["input", "output"],
    };
    let sample = format!(
        "Sample {first}:\n{}\nSample {second}:\n{}",
        spec.shown_input(instance),
        problem.printed_answers(instance)
    );
    sample.lines().map(str::to_owned).collect()
}

fn output(asks: &[Ask]) -> String {
    let lines = asks
        .iter()
        .filter_map(Ask::part)
        .zip(1..)
        .map(|(part, number)| format!("Line {number}: {}. Write {}.", part.prompt, part.notation));
    format!(
        "The program prints {} and nothing else. Any best answer passes.\n{}",
        count(asks.len(), "line"),
        lines.format("\n")
    )
}

fn result(asks: &[Ask]) -> String {
    let parts = asks.iter().filter_map(Ask::part);
    let forms = parts.clone().map(Part::how_to_return);
    let tuple = if asks.len() > 1 { "a tuple of " } else { "" };
    format!(
        "It returns {tuple}{}. Any best answer passes.{}",
        parts.map(|part| &part.prompt).format(", and then "),
        forms.format("")
    )
}

fn scoring(problem: &Problem, spec: &ProgramSpec) -> String {
    let rule = if problem.policy.needs_every_test {
        "It must pass all"
    } else {
        "It earns its share"
    };
    let tests = count(spec.tests, "hidden test");
    let time = spec.limits.time.as_secs_f64();
    let memory = grouped(spec.limits.memory / MIB);
    let others = spec
        .times
        .iter()
        .filter(|(name, _)| spec.languages.iter().any(|language| language.name == *name))
        .map(|(name, time)| format!(" In {name} it has {} s.", time.as_secs_f64()));
    let groups = match spec.generator.generation() == Generation::Second
        && !problem.policy.needs_every_test
    {
        true => {
            " Tests with different answers form small groups, and each group counts only if all \
             of it passes."
        }
        false => "",
    };
    format!(
        "{rule} of {tests}, each within {time} s of CPU time and {memory} MiB.{}{groups}",
        others.format("")
    )
}
