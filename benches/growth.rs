//! Shows that no reader takes more than about linear time, so that one sheet cannot stop a class.
//!
//! Each part of each kind is answered with each of some patterns, repeated to a short length and to
//! a long one, and so is the sheet as a whole. It prints the worst ratios of the two times, and
//! fails if one is far above the ratio of the lengths.

use std::process::ExitCode;
use std::time::Instant;

use dpgrade::ProblemSet;
use rayon::prelude::*;

const SHORT: usize = 2_500;
const GROWTH: usize = 16;

/// Quadratic time would give 16 times the growth.
const WORST_ALLOWED: f64 = 8.0 * GROWTH as f64;

/// Below this many seconds, a time says more about the machine than about the reader.
const NOISE: f64 = 0.01;

#[rustfmt::skip]
const ANSWERS: &[&str] = &[
    "1", "1 ", "1 2\n", "1,", "1+", "1-", "1; ", "(1) ", "[1, 2] ", "(", ")", "[", "{", "A", "AB\n", "A1 ",
    "(A1A2)", "S1,1 ", "T&", "1 or ", "a b ", "x = ", "1: 2, ", "1 -> ", "\\text{", "| 1 ", "\"a\" ", "↖ ",
    "- 1\n", "1 (w=1) ", " ", "\n", "no ", "1 x 2 x 3, ",
];

#[rustfmt::skip]
const SHEETS: &[&str] = &[
    "a.", "k.a.a.a = 1\n", "[", "[chain]\n", "[[a]]\n", "a = {", "cost = 1\n", "cost = 1\ncost = 2\n",
    "m = '''\n", "m = [\n", "m =\n\n", "\"", "\\", "# a\n", "\n", "or 1\n", "a: b\n", " #",
];

fn seconds(set: &ProblemSet, sheet: &str) -> f64 {
    let started = Instant::now();
    std::hint::black_box(set.mark("s1", sheet));
    started.elapsed().as_secs_f64()
}

/// The long text's time over the short one's. A high ratio is measured again, as it may be noise.
fn ratio(set: &ProblemSet, pattern: &str, sheet_of: impl Fn(&str) -> String) -> f64 {
    let short = sheet_of(&pattern.repeat(SHORT / pattern.len()));
    let long = sheet_of(&pattern.repeat(GROWTH * (SHORT / pattern.len())));
    let mut least = f64::INFINITY;
    for _ in 0..3 {
        least = least.min(seconds(set, &long) / seconds(set, &short).max(NOISE / WORST_ALLOWED));
        if least <= 1.5 * GROWTH as f64 {
            break;
        }
    }
    least
}

/// The ratios for each part of one of the manual's examples.
fn answer_ratios(example: &str) -> Vec<(f64, String)> {
    let set = ProblemSet::parse(&format!("schema = 1\nid = 'growth'{example}")).unwrap();
    let solved = set.solve("s1").remove(0);
    let mut ratios = Vec::new();
    for (part, _) in solved.answers() {
        let key = format!("{}.{part}", solved.id());
        for pattern in ANSWERS {
            let ratio = ratio(&set, pattern, |answer| {
                format!("{key} = '''\n{answer}'''\n")
            });
            ratios.push((ratio, format!("{key} as {pattern:?}")));
        }
    }
    ratios
}

fn main() -> ExitCode {
    let blocks = include_str!("../docs/kinds.md").split("```");
    let examples: Vec<&str> = blocks
        .filter_map(|code| code.strip_prefix("toml"))
        .collect();
    let mut ratios: Vec<_> = examples.into_par_iter().flat_map(answer_ratios).collect();
    let set = ProblemSet::parse(include_str!("../problems/homework.toml")).unwrap();
    for pattern in SHEETS {
        let ratio = ratio(&set, pattern, |lines| format!("[chain]\n{lines}"));
        ratios.push((ratio, format!("a sheet of {pattern:?}")));
    }
    ratios.sort_by(|a, b| b.0.total_cmp(&a.0));
    println!(
        "{} texts, each made {GROWTH} times as long. The worst ratios of time:",
        ratios.len()
    );
    for (ratio, text) in &ratios[..20] {
        println!("{ratio:6.1}  {text}");
    }
    ExitCode::from(u8::from(ratios[0].0 > WORST_ALLOWED))
}
