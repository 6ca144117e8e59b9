use crate::typeset::Math;
use insta::assert_snapshot;
use itertools::Itertools;
use rand_chacha::ChaCha20Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::{
    Budget, Declared, Origin, Rate, Reading, Recurrence, Shape, Signature, Value, typeset,
};

pub(super) const BUDGET: Budget = Budget {
    steps: 20_000_000,
    chain: 200_000,
};

fn signature() -> Signature {
    let list = Shape::List { first: 1 };
    let inputs = [
        ("n", Shape::Number),
        ("m", Shape::Number),
        ("a", list),
        ("x", list),
        ("E", Shape::Set { width: 2 }),
    ];
    Signature::of(inputs.map(|(name, shape)| Declared {
        name: name.to_owned(),
        shape,
    }))
}

pub(super) fn input() -> [Value; 5] {
    let edges = Value::set([[1, 2], [2, 3], [1, 3]].map(Value::list));
    [
        4.into(),
        3.into(),
        Value::list([3, -1, 4, 1]),
        Value::list("aba".chars()),
        edges,
    ]
}

pub(super) fn read(text: &str) -> Recurrence {
    let read = Recurrence::read(text, &signature(), Origin::AsStated);
    read.unwrap_or_else(|error| panic!("{}\n{}", error.describe(text), error.excerpt(text)))
}

fn outcome(recurrence: &Recurrence) -> String {
    let run = recurrence.program(Reading::default()).run(&input(), BUDGET);
    run.answer
        .map_or_else(|fault| fault.to_string(), |value| value.to_string())
}

#[test]
fn formulas_have_their_values() {
    let cases = [
        ("7/2", "3.5"),
        ("1/3 + 0.5", "5/6"),
        ("-7 // 2", "-4"),
        ("-7 mod 3", "2"),
        ("-2^2 + 2^-1", "-3.5"),
        ("2^3^2", "512"),
        ("2^64 + 1", "18446744073709551617"),
        ("2n(n - 1)^2", "72"),
        ("true + true + [n > 9]", "2"),
        ("0*inf + min(3, inf) + 1/inf", "3"),
        ("min(k for k in 2..1)", "inf"),
        ("max(k for k in 2..1)", "-inf"),
        ("sum(k for k in 2..1) + product(k for k in 2..1)", "1"),
        (
            "all(false for k in 2..1) and not any(true for k in 2..1)",
            "true",
        ),
        ("n > 0 or a[9] > 0", "true"),
        ("sum(1 for i in 1..n, j in i..n if i != j)", "6"),
        (r"\sum_{1 \le i < j \le n} 1", "6"),
        (r"\sum_{k < n/2,\ k \ge 0} 1", "2"),
        (r"\sum_{k=1}^n a_k + 1 + \sum_{k=1}^2 k + k - n", "10"),
        (r"\sum_{k=1}^n 1 + a_k + 1", "12"),
        ("max over i of a[i] - i", "2"),
        ("sum{1 : k in 1..3}", "3"),
        ("len({1 : k in 1..3})", "1"),
        ("|a| + |a[2]| + |x[2..3]|", "7"),
        (
            "(x[1..1] = x[3] and x[2..1] = \"\" and \"ab\" = x[1..2])",
            "true",
        ),
        ("{1..4} - {2} + {9}", "{1, 3, 4, 9}"),
        ("{1} + {2}", "3"),
        ("{1} ∪ {2}", "{1, 2}"),
        ("sum(sum(u for (u,v) in E) for v in 3..3)", "3"),
        ("a[1] + ... + a[n]", "7"),
        ("2 in [1, 2)", "false"),
        (r#"10*"2" + "6" + sum(c for c in "11")"#, "28"),
        (
            r#"("0" = 0 and "26" <= 26 and "2" in {1, 2} and 2 in "12" and "7" in 5..9)"#,
            "true",
        ),
        (r#"("09" < "10" and "ab" < "b1")"#, "true"),
    ];
    for (formula, value) in cases {
        assert_eq!(
            outcome(&read(&format!("answer = {formula}"))),
            value,
            "{formula}"
        );
    }
}

#[test]
fn lines_apply_by_what_they_fix_then_by_having_a_condition_then_as_written() {
    let lines =
        "T[i,j] = 1\nT[i,j] = 2 if i > 4\nT[i,j] = 3 if j > 4\nT[i,i] = 4\nT[n,j] = 5\nT[0,0] = 6";
    for (cell, value) in [
        ("1,2", "1"),
        ("5,6", "2"),
        ("1,5", "3"),
        ("5,5", "4"),
        ("4,4", "4"),
        ("4,9", "5"),
        ("0,0", "6"),
    ] {
        assert_eq!(
            outcome(&read(&format!("{lines}\nanswer = T[{cell}]"))),
            value,
            "{cell}"
        );
    }
}

#[test]
fn a_long_chain_of_cells_needs_no_stack_and_is_counted_once() {
    let recurrence =
        read("T[0] = 0; T[i] = max(0, 1 + min(T[i-1] for k in 1..2)); answer = T[100000]");
    let run = move || {
        let run = recurrence.program(Reading::default()).run(&input(), BUDGET);
        (run.answer, run.work.all)
    };
    let thread = std::thread::Builder::new()
        .stack_size(512 << 10)
        .spawn(run)
        .unwrap();
    assert_eq!(thread.join().unwrap(), (Ok(100_000.into()), 300_001));
}

#[test]
fn faults_name_the_line_and_the_cell() {
    let recurrences = [
        "T[i] = T[i-1] if i > 0\nanswer = T[2]",
        "T[0] = 0\nT[i] = T[i-1] + a[i+1]\nanswer = T[n]",
        "T[i] = U[i]\nU[i] = T[i] + 1\nanswer = T[1]",
        "T[i] = T[i-2] + 1\nT[0] = 0\nanswer = T[3]",
        "T[i] = inf - inf\nanswer = T[1]",
        "T[i] = 1/(i - 1)\nanswer = T[1]",
        "answer = 2^(1/2)",
        "answer = 9^9^9",
        "answer = sum(k for k in 1..10^18)",
        "answer = len({1..10^12})",
        "T[0] = {}\nT[i] = {T[i-1], {i, 0}}\nanswer = len(T[100000])",
    ];
    assert_snapshot!(recurrences.map(|text| outcome(&read(text))).join("\n"));
}

#[test]
fn errors_show_the_place_and_say_what_to_write() {
    let texts = [
        "Take the best of both.",
        "T[0] = 0",
        "T[i] = max(T[i-1], a[i]\nanswer = T[n]",
        "T[i] = T[i-1] + best\nanswer = T[n]",
        "T[i] = T[i-1,0]\nanswer = T[n]",
        "a[i] = a[i-1]\nanswer = a[n]",
        "T[i] = 1\nT[j] = 2\nanswer = T[n]",
        "T[i] = T[i-1] + \nanswer",
        r"T_i = \binom{i}{2} \quad \text{if } i > 0",
        "answer = max(k for k)",
        "T[i] = 1 if i = 0, or perhaps some other number that is far too long to show whole; answer = T[n]",
    ];
    let shown = |text: &str| {
        let error = Recurrence::read(text, &signature(), Origin::AsStated).unwrap_err();
        format!("{}\n{}", error.describe(text), error.excerpt(text))
    };
    assert_snapshot!(texts.map(shown).join("\n\n"));
}

#[test]
fn text_past_a_limit_is_refused() {
    let repeated = |before: &str, after: &str, times| {
        format!("answer = {}1{}", before.repeat(times), after.repeat(times))
    };
    for text in [
        repeated("(", ")", 999),
        repeated("-", "", 999),
        repeated("1+", "", 999),
        repeated("2^", "", 999),
        repeated("not ", "", 999),
        repeated(" ", "", 30_000),
    ] {
        let error = Recurrence::read(&text, &signature(), Origin::AsStated).unwrap_err();
        assert!(
            error.describe(&text).contains("past the limit"),
            "{}",
            error.describe(&text)
        );
    }
}

/// Writes random recurrences, with brackets around everything.
pub(super) struct Writer(ChaCha20Rng);

impl Writer {
    pub(super) fn seeded(seed: u64) -> Self {
        Self(ChaCha20Rng::seed_from_u64(seed))
    }

    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.0.next_u32() as usize % choices.len()]
    }

    /// In a form, `@` is a formula and `%` one that may use `k` too.
    fn formula(&mut self, depth: usize, names: &[&str]) -> String {
        const LEAVES: [&str; 8] = ["0", "1", "7", "2.5", "inf", "true", "n", "len(x)"];
        const FORMS: [&str; 30] = [
            "@ + @",
            "@ - @",
            "@ * @",
            "@ / @",
            "@ mod @",
            "@ ^ 2",
            "2 ^ abs(@)",
            "-@",
            "not @",
            "@ and @",
            "@ or @",
            "@ < @",
            "(@ + n) = @",
            "@ != @",
            "@ <= n < @",
            "@ in @..@",
            "@ not in {@, @}",
            "floor(@)",
            "ceil(@)",
            "a[@]",
            "U[@,@]",
            "@ if @ else @",
            "min(@, @)",
            "max(@, @ if @)",
            "sum(% for k in @..@)",
            "min(% for k in a if %)",
            "any(% for (k,v) in E)",
            "len({% for k in 1..n})",
            "len({@, 1} - {@})",
            "x[@..@] = \"ab\"",
        ];
        if depth == 0 {
            let leaves = [&LEAVES[..], names, names].concat();
            return self.pick(&leaves).to_owned();
        }
        let form = self.pick(&FORMS);
        let mut part = |c| {
            let depth = self.0.next_u32() as usize % depth;
            match c {
                '@' => format!("({})", self.formula(depth, names)),
                '%' => format!("({})", self.formula(depth, &[names, &["k"]].concat())),
                _ => c.to_string(),
            }
        };
        form.chars().map(&mut part).collect()
    }

    pub(super) fn recurrence(&mut self) -> String {
        let head = self.pick(&["i,i", "i,0", "n,i", "i+1,m-1"]);
        let [special, condition, general] = [3, 2, 4].map(|depth| self.formula(depth, &["i"]));
        format!(
            "U[i,j] = i - j\nT[{head}] = ({special}) if ({condition})\nT[i,j] = ({general}) otherwise\nanswer = T[2,2]"
        )
    }
}

#[test]
fn reading_what_is_printed_gives_the_same_recurrence() {
    let mut writer = Writer::seeded(1);
    for _ in 0..3_000 {
        let text = writer.recurrence();
        let recurrence = read(&text);
        let printed = recurrence.to_string();
        assert!(
            read(&printed).definitions == recurrence.definitions,
            "{text}\nis printed as\n{printed}\nand read as\n{}",
            read(&printed)
        );
        assert!(typeset(&printed).is_some(), "{printed}");
    }
}

#[test]
fn typesetting_keeps_strings_as_text() {
    let printed = read("c[i] = floor(i/2)^2 if x[i] = \"<\"\nc[i] = min(c[k] for k in 1..i-1 if k != 2) otherwise\nanswer = c[n]").to_string();
    let equations = typeset(&printed).unwrap();
    let all =
        |write: fn(&Math) -> String| equations.iter().map(write).collect::<Vec<_>>().join("\n");
    assert_snapshot!(format!(
        "{}\n\n{}",
        all(Math::displayed_in_html),
        all(Math::in_latex)
    ));
}

#[test]
fn rates_are_the_same_where_they_grow_alike() {
    let signature = signature();
    let rate = |text: &str| {
        Rate::read(text, &signature, &|input| {
            Some(["n", "m", "n", "m", "E"][input].to_owned())
        })
    };
    let classes: [&[&str]; 10] = [
        &["O(1)", "Θ(5)"],
        &["O(log n)", r"$\mathcal{O}(\log_2 n)$", "lg(n^2)"],
        &[
            "O(n)",
            "O(len(a))",
            "T(n) = O(2n + log n) time",
            "|a|",
            "O(N)",
        ],
        &["O(n log n)", "O(nlogn)", "O(n*log(n))"],
        &["O(n + m)", "O(max(m, n))", "O(n) + O(m)"],
        &[
            "O(mn)",
            "O((m+1)(n+1))",
            "O(n × |x| + m)",
            "O(m) * O(n) = O(nm)",
        ],
        &[
            "O(n²)",
            "n(n-1)/2",
            "O(n**2)",
            r"\Theta(n^{2})",
            "O(sqrt(n)^4)",
        ],
        &["O(nE)", "O(n*len(E))", "O(n|E|)"],
        &["O(2^n)", "O(2^n + n^9)"],
        &["O(n 2^n)", "T(n, m) = O(2^n.n) in the worst case"],
    ];
    let rates = classes.map(|spellings| {
        spellings
            .iter()
            .map(|text| rate(text).expect(text))
            .all_equal_value()
            .expect(spellings[0])
    });
    assert!(rates.iter().array_combinations().all(|[a, b]| a != b));
    for text in [
        "O(n) or O(n^2)",
        "O(n) = O(n^2)",
        "Ω(n)",
        "O(k)",
        "O(n - m)",
        "not O(n)",
        "O(2^(2n))",
        "O(n",
        "fast",
    ] {
        assert!(rate(text).is_err(), "{text}");
    }
}

#[test]
fn a_letter_between_quotes_may_be_spelt_in_latex() {
    let text = |letter: &str| format!("answer = 1 if x[1] = {letter}\nanswer = 0 otherwise");
    for (typed, letter) in [
        (r#""\&""#, "&"),
        (r#"\text{"\textbar{}"}"#, "|"),
        (r"'\^{}'", "^"),
        (r#""\texttt{A}""#, "A"),
    ] {
        assert!(
            read(&text(typed))
                .to_string()
                .contains(&format!("\"{letter}\"")),
            "{typed}"
        );
    }
    assert!(Recurrence::read(&text(r#""\wedge""#), &signature(), Origin::AsStated).is_err());
}
