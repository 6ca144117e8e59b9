//! Runs dpgrade beside its peers, and prints the ratios. `docs/performance.md` has the method.
//!
//! It needs Linux, a C compiler, GNU time, and Python 3.11 or later with rapidfuzz.

mod class;
mod recurrences;

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use itertools::Itertools;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

const ROUNDS: usize = 5;
const PEERS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/peers");

/// The quickest of some runs.
struct Measured {
    seconds: f64,
    megabytes: f64,
    /// The start of what it printed.
    output: String,
}

/// Runs a whole process in the current folder, with `input` on its standard input.
fn measure(program: &str, arguments: &str, rounds: usize) -> Measured {
    let run = |_| {
        let mut command = Command::new("time");
        command
            .args(["-f", "%M", "-o", "memory", program])
            .args(arguments.split_whitespace());
        command
            .stdin(File::open("input").unwrap())
            .stdout(File::create("output").unwrap())
            .stderr(Stdio::null());
        let started = Instant::now();
        assert!(command.status().unwrap().success(), "{program} {arguments}");
        let seconds = started.elapsed().as_secs_f64();
        let kibibytes: f64 = fs::read_to_string("memory")
            .unwrap()
            .trim()
            .parse()
            .unwrap();
        let output = fs::read_to_string("output")
            .unwrap()
            .chars()
            .take(500_000)
            .collect();
        Measured {
            seconds,
            megabytes: kibibytes * 1_024.0 / 1e6,
            output,
        }
    };
    (0..rounds)
        .map(run)
        .min_by(|a, b| a.seconds.total_cmp(&b.seconds))
        .unwrap()
}

fn dpgrade(arguments: &str) -> Measured {
    measure(env!("CARGO_BIN_EXE_dpgrade"), arguments, ROUNDS)
}

/// A Python peer's result and seconds, without the interpreter's start.
fn python(task: &str, path: &str) -> (String, f64) {
    let run = |_| {
        let output = Command::new("python3")
            .args([&format!("{PEERS}/peers.py"), task, path])
            .output()
            .unwrap();
        let text = String::from_utf8_lossy(&output.stdout);
        let (result, seconds) = text
            .trim()
            .split_once(' ')
            .unwrap_or_else(|| panic!("{}", String::from_utf8_lossy(&output.stderr)));
        (result.to_owned(), seconds.parse::<f64>().unwrap())
    };
    (0..ROUNDS)
        .map(run)
        .min_by(|a, b| a.1.total_cmp(&b.1))
        .unwrap()
}

fn row(work: &str, ours: &Measured, peer: &str, seconds: f64) {
    println!(
        "| {work} | {:.3} s, {:.0} MB | {peer}: {seconds:.3} s | {:.3} |",
        ours.seconds,
        ours.megabytes,
        ours.seconds / seconds
    );
}

fn write_set(problem: &str) {
    fs::write(
        "set.toml",
        format!("schema = 1\nid = 'bench'\n[[problem]]\nid = 'p'\n{problem}"),
    )
    .unwrap();
}

fn answer(solved: &Measured, part: &str) -> String {
    serde_json::from_str::<serde_json::Value>(&solved.output).unwrap()["problems"][0]["answers"]
        [part]
        .as_str()
        .unwrap()
        .to_owned()
}

fn classes() {
    let grade = |size: usize| {
        class::write(Path::new(&format!("class-{size}")), size);
        dpgrade(&format!("grade set.toml class-{size} --format csv"))
    };
    let small = grade(1_000);
    let medium = grade(10_000);
    row(
        "1,000 sheets",
        &small,
        "`tomllib` parsing them",
        python("sheets", "class-1000").1,
    );
    let parsing = python("sheets", "class-10000").1;
    row("10,000 sheets", &medium, "`tomllib` parsing them", parsing);
    row(
        "The same, as JSON",
        &dpgrade("grade set.toml class-10000 --format json"),
        "the same",
        parsing,
    );
    row(
        "100,000 sheets",
        &grade(100_000),
        "dpgrade on 10,000",
        medium.seconds,
    );
}

fn letters(count: usize, random: &mut ChaCha8Rng) -> String {
    (0..count)
        .map(|_| ['A', 'C', 'G', 'T'][random.random_range(0..4)])
        .collect()
}

fn strings() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let [x, y] = [(); 2].map(|()| letters(100_000, &mut random));
    fs::write("input", format!("{x}\n{y}\n")).unwrap();
    for (work, kind, part) in [
        ("LCS length, two strings of 100,000", "lcs", "length"),
        ("One LCS of the same", "lcs", "subsequence"),
        ("Their edit distance", "edit-distance", "distance"),
    ] {
        write_set(&format!(
            "kind = '{kind}'\ninput = {{ x = '{x}', y = '{y}' }}\nask = {{ {part} = 1 }}"
        ));
        let ours = dpgrade("solve set.toml --format json");
        let (expected, seconds) = python(part, "input");
        assert_eq!(
            if part == "subsequence" {
                answer(&ours, part).len().to_string()
            } else {
                answer(&ours, part)
            },
            expected
        );
        row(work, &ours, "rapidfuzz", seconds);
    }
}

fn formulas() {
    let mut random = ChaCha8Rng::seed_from_u64(3);
    let x = letters(2_000, &mut random);
    fs::write("input", &x).unwrap();
    let kind = include_str!("../../problems/kinds/palindrome.toml");
    fs::write("kind.toml", kind).unwrap();
    write_set(&format!(
        "kind = 'kind.toml'\ninput = {{ x = '{x}' }}\nask = {{ length = 1 }}"
    ));
    let ours = dpgrade("solve set.toml --format json");
    let (expected, seconds) = python("palindrome", "input");
    assert_eq!(answer(&ours, "length"), expected);
    row(
        "An own kind's key on 2 million cells",
        &ours,
        "plain loops in CPython",
        seconds,
    );

    recurrences::write(Path::new("recurrences"));
    let ours = dpgrade("grade set.toml recurrences --format csv");
    let totals = ours
        .output
        .lines()
        .skip(1)
        .filter_map(|line| line.split(',').nth(1));
    assert_eq!(totals.counts(), [("1", 167), ("2", 333)].into());
    row(
        "500 recurrences for LCS",
        &ours,
        "100 times those loops",
        100.0 * seconds,
    );
}

fn compile(source: &str, program: &str) {
    assert!(
        Command::new("cc")
            .args(["-O2", "-o", program, source])
            .status()
            .unwrap()
            .success()
    );
}

fn chains() {
    compile(&format!("{PEERS}/chain.c"), "chain");
    let mut random = ChaCha8Rng::seed_from_u64(2);
    let dims = (0..=2_000)
        .map(|_| random.random_range(1..=1_000))
        .collect_vec();
    for (work, dims) in [
        ("Cost and order of 2,000 matrices", dims.clone()),
        (
            "The same sorted, the worst case",
            dims.into_iter().sorted().collect(),
        ),
    ] {
        fs::write("input", dims.iter().join(" ")).unwrap();
        write_set(&format!(
            "kind = 'matrix-chain'\ninput = {{ dims = {dims:?} }}\nask = {{ cost = 1, parens = 1 }}"
        ));
        let ours = dpgrade("solve set.toml --format json");
        let cubic = measure("./chain", "", 2);
        assert_eq!(
            Some(answer(&ours, "cost").as_str()),
            cubic.output.split(' ').next()
        );
        row(work, &ours, "the cubic loop in C", cubic.seconds);
    }
}

/// The cost of one more test is the difference between a long run and a short one.
fn spawns() {
    const MORE: usize = 2_000;
    fs::create_dir_all("s1").unwrap();
    fs::write(
        "s1/p.c",
        "#include <stdio.h>\n\
         int main(void) { int n; return scanf(\"%d\", &n) != 1 || printf(\"%d\\n\", n) < 0; }",
    )
    .unwrap();
    fs::write("input", "1\n").unwrap();
    compile("s1/p.c", "bare");
    let check = |tests: usize| {
        write_set(&format!(
            "kind = 'fibonacci'\ngenerate = {{ size = 1 }}\nprogram = {{ tests = {tests} }}\n\
             ask = {{ value = 1 }}"
        ));
        dpgrade("check set.toml s1").seconds
    };
    let confined = (check(10 + MORE) - check(10)) / MORE as f64;
    let bare_round = |_| {
        let started = Instant::now();
        (0..MORE).for_each(|_| {
            assert!(
                Command::new("./bare")
                    .env_clear()
                    .stdin(File::open("input").unwrap())
                    .output()
                    .unwrap()
                    .status
                    .success()
            )
        });
        started.elapsed().as_secs_f64() / MORE as f64
    };
    let bare = (0..ROUNDS).map(bare_round).min_by(f64::total_cmp).unwrap();
    println!(
        "| One more confined test | {:.2} ms | a bare spawn: {:.2} ms | {:.2} |",
        1e3 * confined,
        1e3 * bare,
        confined / bare
    );
}

fn main() {
    let folder = tempfile::tempdir().unwrap();
    std::env::set_current_dir(&folder).unwrap();
    fs::write("input", "").unwrap();
    let wanted = std::env::args()
        .skip(1)
        .filter(|argument| !argument.starts_with('-'))
        .collect_vec();
    println!("| Work | dpgrade | Peer | Time ratio |\n|---|---|---|---|");
    for (name, bench) in [
        ("classes", classes as fn()),
        ("formulas", formulas),
        ("strings", strings),
        ("chains", chains),
        ("spawns", spawns),
    ] {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            bench();
        }
    }
}
