//! A kind that is built from data at run time goes through the same code as the built-in ones.
//!
//! It is a frog that crosses stones by hops of some given lengths, and pays a toll on each stone.

use std::path::Path;
use std::sync::Arc;

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use serde::{Deserialize, Serialize};
use serde_json::{Value as Json, json};
use toml::de::ValueDeserializer;

use crate::judge::Verdict;
use crate::model::{
    About, Aim, Attempt, Drawer, Drawing, Figure, Form, Given, Input, InputFormat, Kind, Method,
    MethodId, Numbers, Optima, Part, PartId, PartRole, Refusal, Rejection, Role, Solutions, Solver,
    TableId, Verified, as_index, at_most,
};
use crate::notation::Alternatives;
use crate::notation::list::{self, Style};
use crate::notation::value::{Value, ValueType};
use crate::pages::{self, Contents};
use crate::set::{ProblemSet, Student};
use crate::table::{Axis, Cell, Combine, Recurrence, Shape, Shown, Step, Trace};
use crate::text::lexer::Tokens;
use crate::text::prose::{commas, spaced};
use crate::typeset::Passage;

/// The lengths of the hops, which all that is made of the kind shares.
#[derive(Clone, Default)]
struct Hops(Arc<Vec<usize>>);

#[derive(Serialize, Deserialize)]
struct Crossing {
    tolls: Vec<i64>,
    #[serde(skip)]
    hops: Hops,
}

fn frog_kind(name: &str, hops: &Hops) -> Kind {
    let lengths = commas(hops.0.iter());
    let about = About {
        name: name.to_owned(),
        title: format!("A frog that hops {lengths}"),
        words: "frog".to_owned(),
        structure: "The last hop ends a cheapest way to the stone that it starts from.".to_owned(),
        example: "{ tolls = [1, 2, 3] }".to_owned(),
        limits: "100 stones.".to_owned(),
        stdin: "the tolls".to_owned(),
    };
    let tolls = Numbers {
        means: "toll".to_owned(),
        by_hand: 1..=9,
        for_programs: 1..=99,
        limits: 1..=99,
    };
    let drawing = Drawing {
        size_means: "the number of stones".to_owned(),
        size: 12,
        sizes: 1..=100,
        numbers: Some(tolls),
        alphabet: None,
        others: String::new(),
        families: Vec::new(),
    };
    // The main value is not the first part, since nothing may rely on that.
    let toll = Part::new(
        "toll",
        "the least toll",
        "a number",
        Form::Optimum(ValueType::Number),
    );
    let parts = vec![
        Part::new(
            "stones",
            "the stones to land on",
            "their numbers",
            Form::Solution,
        ),
        Part::new(
            "T",
            "the table T",
            "a number in each cell",
            Form::Table(Shown::Values(0)),
        ),
        Part {
            role: Some(PartRole::MainValue),
            ..toll
        },
    ];
    let every_stone = Method {
        procedure: None,
        name: "every-stone".to_owned(),
        habit: "landing on every stone".to_owned(),
        advice: "a longer hop passes over a toll".to_owned(),
        is_telling: false,
        role: Role::Trap,
    };
    let shortfall = "These cost {value}, but others cost less".to_owned();
    Kind {
        about,
        drawing,
        parts,
        methods: vec![every_stone],
        solutions: Some(Solutions {
            aim: Aim::Least,
            may_have_none: false,
            shortfall,
            measures: Vec::new(),
        }),
        secrecy: crate::model::Secrecy::Open,
        is_pooled: false,
        format: Box::new(hops.clone()),
    }
}

impl InputFormat for Hops {
    fn input_schema(&self) -> Json {
        json!({ "properties": { "tolls": { "type": "array" } }, "required": ["tolls"] })
    }

    fn rules_schema(&self) -> Json {
        json!({})
    }

    fn read(&self, input: ValueDeserializer<'_>) -> Result<Box<dyn Input>, Rejection> {
        Ok(Box::new(Crossing {
            hops: self.clone(),
            ..Crossing::deserialize(input)?
        }))
    }

    fn drawer(&self, _options: ValueDeserializer<'_>) -> Result<Drawer, Rejection> {
        let hops = self.clone();
        Ok(Box::new(move |draw| {
            let count = draw.size();
            Box::new(Crossing {
                tolls: draw.numbers(count),
                hops: hops.clone(),
            })
        }))
    }
}

impl Crossing {
    fn table(&self) -> Recurrence<'_> {
        let rule = |t: &mut Step<'_>, Cell { column: stone, .. }| {
            if stone == 0 {
                return t.base(0);
            }
            for &hop in self.hops.0.iter().filter(|&&hop| hop <= stone) {
                t.offer(hop, t.item(stone - hop) + t.number(self.tolls[stone - 1]));
            }
        };
        Recurrence::new(
            Shape::line("T", Axis::new("i", 0..=self.tolls.len())),
            Combine::Min,
            rule,
        )
    }

    fn toll_of(&self, stones: &[i64]) -> Result<BigInt, String> {
        let mut hops = [0]
            .iter()
            .chain(stones)
            .tuple_windows()
            .map(|(from, to)| as_index(to - from));
        if stones.last() != Some(&(self.tolls.len() as i64))
            || !hops.all(|hop| self.hops.0.contains(&hop))
        {
            return Err("the frog cannot cross that way".to_owned());
        }
        Ok(stones
            .iter()
            .map(|&stone| self.tolls[as_index(stone - 1)])
            .sum::<i64>()
            .into())
    }
}

impl Input for Crossing {
    fn check(&self) -> Result<(), Refusal> {
        at_most("tolls", self.tolls.len(), 100, "stones")
    }

    fn task(&self) -> Vec<Passage> {
        vec![Passage::Plain(
            "Reach the last stone as cheaply as possible.".to_owned(),
        )]
    }

    fn illustrated(&self) -> Option<Vec<Given>> {
        None
    }

    fn given(&self) -> Vec<String> {
        vec![format!("tolls: {}", commas(&self.tolls))]
    }

    fn stdin(&self) -> String {
        spaced(&self.tolls) + "\n"
    }

    fn to_json(&self) -> Vec<u8> {
        serde_json::to_vec(self).unwrap()
    }

    fn recurrence(&self, table: TableId) -> Option<Recurrence<'_>> {
        (table == TableId::Main).then(|| self.table())
    }

    fn value(&self, _part: PartId) -> Option<Value> {
        None
    }

    fn attempt(&self, _method: MethodId) -> Attempt {
        let every_toll = Value::number(self.tolls.iter().sum::<i64>());
        Attempt {
            values: vec![Vec::new(), Vec::new(), vec![every_toll]],
            ..Attempt::default()
        }
    }

    fn solver(&self) -> Option<&dyn Solver> {
        Some(self)
    }
}

impl Solver for Crossing {
    fn optimum(&self) -> Option<BigRational> {
        let table = self.table();
        table.answer(&table.fill().ok()?).ok()?.ratio()
    }

    fn key(&self) -> Option<String> {
        self.optima(1).found.pop()
    }

    fn optima(&self, limit: usize) -> Optima<String> {
        let table = self.table();
        let filled = table.fill().unwrap();
        Optima::take(
            table
                .traces(&filled, limit + 1)
                .map(|trace| self.traced(&trace)),
            limit,
        )
    }

    fn read(&self, tokens: Tokens<'_>) -> Alternatives<Verified> {
        let verified = |stones: &Vec<i64>| Verified {
            text: list::write(stones),
            value: self.toll_of(stones).map(BigRational::from),
            measures: Vec::new(),
            is_trivial: stones.len() == self.tolls.len(),
            mix_up: None,
        };
        Ok(Style::new("stone", list::LINKS)
            .read(tokens)?
            .iter()
            .map(verified)
            .collect())
    }

    fn traced(&self, trace: &Trace) -> String {
        spaced(trace.moves.iter().rev().map(|(cell, _)| cell.column))
    }

    fn decision(&self, cell: Cell, _: usize) -> String {
        format!("land on stone {}", cell.column)
    }

    fn figure(&self, _: &Trace) -> Option<Figure> {
        None
    }

    fn every_solution(&self) -> Vec<(String, Option<i128>)> {
        let with_toll = |stones: Vec<i64>| {
            let toll = self
                .toll_of(&stones)
                .ok()
                .and_then(|toll| toll.try_into().ok());
            (list::write(&stones), toll)
        };
        (1..=self.tolls.len() as i64)
            .powerset()
            .map(with_toll)
            .collect()
    }
}

fn set_of(hops: &Hops, origin: &str, asks: &str) -> ProblemSet {
    let kinds = [Arc::new(frog_kind("frog", hops))];
    let problem = format!("id = 'p'\nkind = 'frog'\n{origin}\nask = {{ {asks} }}");
    let text = format!("schema = 1\nid = 'pond'\n[[problem]]\n{problem}");
    ProblemSet::read(&text, Path::new("pond.toml"), &kinds).unwrap()
}

const EVERY_PART: &str = "stones = 1, T = 1, toll = 1";
const FIXED: &str = "input = { tolls = [1, 9, 4, 2, 9, 9, 3] }";

fn up_to_three() -> Hops {
    Hops(Arc::new(vec![1, 2, 3]))
}

#[test]
fn its_variants_differ_and_their_keys_are_those_of_brute_force() {
    let set = set_of(
        &up_to_three(),
        "generate = { size = 8, optima = 'one' }",
        EVERY_PART,
    );
    let mut fingerprints = Vec::new();
    for student in ["a", "b", "c", "d", "e"] {
        let instance = set
            .instance(&set.problems[0], &Student::new(student))
            .unwrap();
        let valid = instance.solver().unwrap().every_solution();
        let best = valid
            .iter()
            .filter(|(_, toll)| toll.is_some())
            .min_set_by_key(|(_, toll)| toll);
        let solved = set.solve(student).remove(0);
        assert_eq!(
            best.iter().map(|(stones, _)| stones).collect_vec(),
            [solved.answer("stones").unwrap()]
        );

        let sheet = solved
            .answers()
            .map(|(part, key)| format!("p.{part} = '''{key}'''"))
            .join("\n");
        assert!(set.mark(student, sheet).has_full_marks());
        fingerprints.push(instance.fingerprint());
    }
    assert!(fingerprints.iter().all_unique());
}

#[test]
fn its_answers_are_verified_diagnosed_and_searched_for_slips() {
    let set = set_of(&up_to_three(), FIXED, EVERY_PART);
    let mark = |place: usize, answer: &str| {
        let name = &set.problems[0].asks[place].name;
        set.mark("a", format!("p.{name} = '{answer}'"))
            .problems
            .remove(0)
            .parts
            .remove(place)
    };
    let verdicts = ["1 → 4 → 7", "3, 4, 7", "1 7"].map(|stones| mark(0, stones).verdict);
    assert_eq!(
        verdicts,
        [Verdict::Correct, Verdict::Suboptimal, Verdict::Invalid]
    );
    assert_eq!(mark(1, "0 1 9 4 3 12 12 6").verdict, Verdict::Correct);
    assert_eq!(mark(1, "0 1 9 4 6 13 13 9").slips, [[4]]);
    assert_eq!(mark(2, "6").verdict, Verdict::Correct);
    assert_eq!(mark(2, "37").diagnoses, ["every-stone"]);
}

#[test]
fn it_is_explained_by_the_rule_that_it_was_built_with() {
    let explained = |hops: Vec<usize>| {
        let set = set_of(&Hops(Arc::new(hops)), FIXED, EVERY_PART);
        let paper = set.paper(&Student::new("a"));
        let steps = paper.questions[0]
            .worked()
            .unwrap()
            .traceback
            .unwrap()
            .steps;
        let traceback: Vec<String> = steps.into_iter().map(|step| step.equation).collect();
        (traceback, pages::handout(&[paper], Contents::Key).unwrap())
    };
    let (traceback, page) = explained(vec![1, 2, 3]);
    assert!(
        traceback[0].contains("T[7]") && traceback[0].contains("T[4]"),
        "{traceback:?}"
    );
    assert!(page.contains("A frog that hops 1, 2, 3") && page.contains("1 4 7"));
    let (traceback, _) = explained(vec![1, 2]);
    assert!(
        traceback[0].contains("T[7]") && !traceback[0].contains("T[4]"),
        "{traceback:?}"
    );
}

#[test]
fn it_has_tests_for_programs() {
    let set = set_of(
        &up_to_three(),
        "generate = { size = 40 }\nprogram = { tests = 12 }",
        "toll = 1",
    );
    let problem = &set.problems[0];
    let tests = set.tests(problem, problem.program().unwrap(), None);
    assert_eq!(tests.len(), 12);
    assert!(tests.iter().any(|test| test.stdin.split(' ').count() == 40));
    assert!(crate::generate::survivors(&tests, &problem.parts()).is_empty());
}

#[test]
fn nothing_of_it_outlives_its_set() {
    let hops = up_to_three();
    let set = set_of(&hops, "generate = {}", EVERY_PART);
    let kind = Arc::downgrade(set.problems[0].kind.as_ref().unwrap());
    set.mark("a", "p.toll = 1");
    pages::handout(&[set.paper(&Student::new("a"))], Contents::Key).unwrap();
    assert!(kind.upgrade().is_some());

    drop(set);
    assert!(kind.upgrade().is_none());
    assert_eq!(Arc::strong_count(&hops.0), 1);
}
