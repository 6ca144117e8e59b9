//! Solvers and checkers against brute force.

use itertools::Itertools;
use toml::de::DeValue;

use super::support::{
    admitted_parts, describe, for_each_kind, judge, small_instances, stream, variants,
};
use crate::explain::Worked;
use crate::judge::{self, Policy, Share, Verdict};
use crate::model::{Aim, Form, Instance, PartId, RandomSource, Solver, Stream, TableId};
use crate::notation::value::Value;
use crate::text::lexer::Lexed;

/// What brute force makes of an instance's solutions.
struct Searched<'a> {
    part: PartId,
    solver: &'a dyn Solver,
    /// Every candidate, with the verdict that it should get.
    verdicts: Vec<(String, Verdict)>,
    best: Option<i128>,
}

impl<'a> Searched<'a> {
    fn of(instance: &'a Instance) -> Option<Self> {
        let is_solution = |&part: &PartId| instance.part(part).form == Form::Solution;
        let part = admitted_parts(instance).into_iter().find(is_solution)?;
        let solver = instance.solver()?;
        let aim = instance.kind().solutions.as_ref()?.aim;
        let candidates = solver.every_solution();
        assert!(
            candidates.iter().all(|(text, _)| !text.is_empty()),
            "empty text is no answer, so `write` must give `[]` for the empty solution of {}",
            describe(instance)
        );
        let values = candidates.iter().filter_map(|&(_, value)| value);
        let best = if aim == Aim::Least {
            values.min()
        } else {
            values.max()
        };
        let verdict = |value: Option<i128>| match value {
            None => Verdict::Invalid,
            _ if value == best || aim == Aim::Any => Verdict::Correct,
            _ => Verdict::Suboptimal,
        };
        let verdicts = candidates
            .into_iter()
            .map(|(text, value)| (text, verdict(value)))
            .collect();
        Some(Self {
            part,
            solver,
            verdicts,
            best,
        })
    }

    fn best_ones(&self) -> Vec<&String> {
        let best = self
            .verdicts
            .iter()
            .filter(|(_, verdict)| *verdict == Verdict::Correct);
        best.map(|(text, _)| text).unique().collect()
    }
}

fn for_each_search(count: usize, test: impl Fn(&Instance, &Searched<'_>)) {
    for_each_kind(|kind| {
        for instance in small_instances(kind, count) {
            if let Some(searched) = Searched::of(&instance) {
                test(&instance, &searched);
            }
        }
    });
}

/// The library's kinds of chance have no solutions to search, so all their outcomes are added up.
fn brute_force_chance(instance: &Instance) -> String {
    let input = instance.json();
    let tenths = input["p"].as_array().unwrap().iter();
    let tenths = tenths
        .map(|chance| (chance.as_f64().unwrap() * 10.0).round() as u64)
        .collect_vec();
    let counts = |wins: &u64| match input["k"].as_u64() {
        Some(least) => u64::from(wins.count_ones()) >= least,
        None => wins & (wins >> 1) != 0,
    };
    let weight = |wins: u64| {
        let factor = |(place, &own): (usize, &u64)| {
            if (wins >> place) & 1 == 1 {
                own
            } else {
                10 - own
            }
        };
        tenths.iter().enumerate().map(factor).product::<u64>()
    };
    let total: u64 = (0..1 << tenths.len()).filter(counts).map(weight).sum();
    format!("{total}/{}", 10_u64.pow(tenths.len() as u32))
}

fn brute_force_value(instance: &Instance, id: PartId) -> Option<String> {
    let part = instance.part(id);
    match part.form {
        _ if part.name == "chance" => Some(brute_force_chance(instance)),
        Form::Optimum(_) if instance.kind().solutions.is_some() => {
            let best = Searched::of(instance)?
                .best
                .map(|best| num_bigint::BigInt::from(best).into());
            Some(part.optimum_value(best)?.to_string())
        }
        _ => instance.input().brute_force(&part.name),
    }
}

fn assert_table_gives_value(instance: &Instance, id: PartId) {
    let part = instance.part(id);
    let Some(recurrence) = part
        .table
        .and_then(|table| instance.input().recurrence(table))
    else {
        return;
    };
    let table = recurrence.fill().unwrap();
    let name = describe(instance);
    if let Value::Distances { entries, .. } = instance.value(id) {
        assert!(table.values.ends_with(entries), "the table of {name}");
    }
    if let Some(value_type) = part.value_type() {
        let answer = value_type.of_entry(recurrence.answer(&table).unwrap());
        assert_eq!(answer, *instance.value(id), "the table of {name}");
    }
}

#[test]
fn values_agree_with_brute_force_and_with_the_table() {
    for_each_kind(|kind| {
        for instance in small_instances(kind, 120) {
            for id in admitted_parts(&instance) {
                let part = instance.part(id);
                if matches!(
                    part.form,
                    Form::Table(_) | Form::Solution | Form::Predecessors
                ) {
                    continue;
                }
                let name = format!("`{}` of {}", part.name, describe(&instance));
                let expected = brute_force_value(&instance, id);
                let expected = expected.unwrap_or_else(|| panic!("`brute_force` lacks {name}"));
                let verdict = judge(&instance, id, &expected).verdict;
                assert_eq!(
                    verdict,
                    Verdict::Correct,
                    "{name}: {expected}, not {}",
                    instance.key(id)
                );
                assert_table_gives_value(&instance, id);
            }
        }
    });
}

#[test]
fn every_candidate_gets_the_verdict_of_brute_force() {
    for_each_search(
        60,
        |instance,
         Searched {
             part,
             verdicts,
             best,
             ..
         }| {
            let name = describe(instance);
            for (text, verdict) in verdicts.iter().step_by(1 + verdicts.len() / 150) {
                let judgement = judge(instance, *part, text);
                assert_eq!(
                    judgement.verdict, *verdict,
                    "{text:?} for {name}: {}",
                    judgement.message
                );
            }
            if instance.kind().solutions.as_ref().unwrap().may_have_none {
                let is_none_right = judge(instance, *part, "none").verdict == Verdict::Correct;
                assert_eq!(is_none_right, best.is_none(), "{name}");
            }
        },
    );
}

#[test]
fn the_listed_optima_are_those_of_brute_force() {
    for_each_search(60, |instance, searched| {
        let best = searched.best_ones();
        let optima = searched.solver.optima(1_000);
        let context = format!("{}: {optima:?}, not {best:?}", describe(instance));
        assert!(
            optima.found.iter().all(|found| best.contains(&found)),
            "{context}"
        );
        let has_all = optima.found.len() * searched.solver.forms() == best.len();
        assert!(has_all || !optima.is_complete, "{context}");
    });
}

#[test]
fn the_key_earns_full_marks() {
    let policy = Policy {
        lecture_ties: true,
        ..Policy::default()
    };
    for_each_kind(|kind| {
        let example =
            Instance::read(kind, DeValue::parse(&kind.about.example).unwrap().into()).unwrap();
        let allows_all = admitted_parts(&example).len() == kind.parts.len();
        assert!(
            allows_all,
            "the example of {} must allow every part",
            kind.about.name
        );
        for instance in [
            small_instances(kind, 60),
            variants(kind, "", 10),
            vec![example],
        ]
        .concat()
        {
            let parts = admitted_parts(&instance);
            let keys = parts.iter().map(|&part| instance.key(part)).collect_vec();
            let answers = parts
                .into_iter()
                .zip(keys.iter().map(String::as_str))
                .collect_vec();
            for (judgement, key) in judge::judge(&instance, &answers, &policy).iter().zip(&keys) {
                let context = format!("{}:\n{key}\n{}", describe(&instance), judgement.message);
                assert_eq!(judgement.verdict, Verdict::Correct, "{context}");
            }
            let has_table = instance.input().recurrence(TableId::Main).is_some();
            assert!(
                Worked::of(&instance, None).calls.is_some() || !has_table,
                "{}",
                describe(&instance)
            );
        }
    });
}

/// The text with one character dropped, moved, added or replaced.
fn damaged(text: &[char], stream: &mut Stream) -> String {
    let sort = stream.below(4);
    let mut place = || stream.below(text.len() as u64) as usize;
    let mut damaged = text.to_vec();
    match sort {
        0 => drop(damaged.remove(place())),
        1 => damaged.swap(place(), place()),
        2 => damaged.insert(place(), text[place()]),
        _ => damaged[place()] = text[place()],
    }
    damaged.into_iter().collect()
}

#[test]
fn a_damaged_solution_earns_marks_only_if_all_that_it_offers_is_best() {
    for_each_search(40, |instance, searched| {
        let mut stream = stream(&instance.fingerprint());
        let key = instance.key(searched.part).chars().collect_vec();
        let best = searched.best_ones();
        for _ in 0..30 {
            let damaged = damaged(&key, &mut stream);
            if judge(instance, searched.part, &damaged).share == 0.into() {
                continue;
            }
            let alternatives = searched
                .solver
                .read(
                    Lexed::new(damaged.trim_matches(','), |_| false)
                        .unwrap()
                        .tokens(),
                )
                .unwrap_or_default();
            let are_best = !alternatives.is_empty()
                && alternatives
                    .iter()
                    .all(|alternative| best.contains(&&alternative.text));
            let is_rightly_none = best.is_empty() && damaged.trim() == "none";
            let is_rightly_empty =
                best.contains(&&"[]".to_owned()) && !damaged.contains(char::is_alphanumeric);
            assert!(
                are_best || is_rightly_none || is_rightly_empty,
                "{damaged:?} for {}",
                describe(instance)
            );
        }
    });
}

#[test]
fn a_hedge_between_a_right_and_a_wrong_solution_earns_nothing() {
    let generous = Policy {
        suboptimal: Share::new(1, 2),
        ..Policy::default()
    };
    for_each_search(30, |instance, Searched { part, verdicts, .. }| {
        let key = instance.key(*part);
        let wrong_ones = verdicts
            .iter()
            .filter(|(_, verdict)| *verdict != Verdict::Correct);
        for (wrong, _) in wrong_ones.take(8) {
            for hedge in [
                format!("{key} or {wrong}"),
                format!("{wrong} or {key}"),
                format!("not {key}"),
            ] {
                let share = judge::judge(instance, &[(*part, &hedge)], &generous)[0].share;
                assert_eq!(share, 0.into(), "{hedge:?} for {}", describe(instance));
            }
        }
    });
}
