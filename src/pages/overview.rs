//! The class overview, for staff.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use itertools::Itertools;
use serde_json::{Value, json};

use super::render::render;
use super::wording::statistics;
use crate::error::Result;
use crate::judge::Verdict;
use crate::marking::{PartMarks, Report, Score, SubmissionMarks};
use crate::text::file_name::safe_name;
use crate::text::prose::one_line;

/// A longer list is cut, so that the page stays quick. The report has it all.
const MAX_LISTED: usize = 300;
const BINS: usize = 10;

fn link(marks: &SubmissionMarks) -> Value {
    let file = safe_name(&marks.student).bytes().map(url_encoded).join("");
    json!({ "name": one_line(&marks.student), "file": file })
}

fn url_encoded(byte: u8) -> String {
    if byte.is_ascii_alphanumeric() || b"-_.".contains(&byte) {
        char::from(byte).to_string()
    } else {
        format!("%{byte:02X}")
    }
}

fn percent(part: usize, whole: usize) -> f64 {
    (1_000.0 * part as f64 / whole.max(1) as f64).round() / 10.0
}

fn cut(items: impl Iterator<Item = Value> + Clone) -> Value {
    json!({ "count": items.clone().count(), "items": items.take(MAX_LISTED).collect_vec() })
}

pub(crate) fn overview(report: &Report) -> Result<String> {
    let class = &report.submissions;
    let problems = class.iter().take(1).flat_map(|marks| &marks.problems);
    let context = json!({
        "title": report.heading(),
        "statistics": statistics(report),
        "practice": report.used_practice_tests(),
        "unmatched": report.unmatched,
        "held": cut(class.iter().filter_map(held)),
        "max": class.first().map(|marks| marks.max),
        "problems": problems.map(|problem| &problem.id).collect_vec(),
        "bins": distribution(class),
        "parts": success(class),
        "diagnoses": diagnoses(class),
        "recurrences": recurrences(class),
        "flags": flags(class),
        "doubts": cut(class.iter().flat_map(doubts)),
        "rows": class.iter().map(row).collect_vec(),
    });
    render("overview.html", context)
}

fn row(marks: &SubmissionMarks) -> Value {
    json!({
        "student": link(marks),
        "score": marks.score,
        "scores": marks.problems.iter().map(|problem| problem.score).collect_vec(),
        "flags": marks.flags.iter().map(|flag| flag.code).unique().join(", "),
    })
}

fn held(marks: &SubmissionMarks) -> Option<Value> {
    let reason = marks.held.as_ref()?;
    Some(json!({ "student": link(marks), "reason": reason }))
}

/// The whole class's, with like ones together.
fn flags(class: &[SubmissionMarks]) -> Value {
    let flags = class
        .iter()
        .flat_map(|marks| marks.flags.iter().map(move |flag| (marks, flag)));
    let sorted = flags.sorted_by_key(|(_, flag)| flag.code);
    cut(sorted.map(|(marks, flag)| {
        json!({ "student": link(marks), "code": flag.code, "message": flag.message })
    }))
}

/// The answers that staff must look at.
fn doubts(marks: &SubmissionMarks) -> impl Iterator<Item = Value> + Clone {
    let in_doubt = marks.parts().filter(|(_, part)| {
        matches!(
            part.verdict,
            Verdict::Unreadable | Verdict::NotGraded | Verdict::Pending
        )
    });
    in_doubt.map(move |(problem, part)| {
        json!({
            "student": link(marks),
            "part": format!("{}.{}", problem.id, part.part),
            "written": part.written,
            "message": part.message,
        })
    })
}

fn distribution(class: &[SubmissionMarks]) -> Vec<Value> {
    let bin = |marks: &SubmissionMarks| {
        Some(
            ((BINS as i64 * marks.score?.hundredths() / marks.max.hundredths().max(1)) as usize)
                .min(BINS - 1),
        )
    };
    let counts = class.iter().filter_map(bin).counts();
    let tallest = counts.values().copied().max().unwrap_or(0);
    let bar = |bin: usize| {
        let count = counts.get(&bin).copied().unwrap_or(0);
        json!({ "from": 100 * bin / BINS, "count": count, "height": percent(count, tallest) })
    };
    (0..BINS).map(bar).collect()
}

fn success(class: &[SubmissionMarks]) -> Vec<Value> {
    let mut by_part: Vec<(String, Vec<&PartMarks>)> = Vec::new();
    for (problem, part) in class.iter().take(1).flat_map(SubmissionMarks::parts) {
        by_part.push((format!("{}.{}", problem.id, part.part), Vec::new()));
    }
    for marks in class {
        for ((_, answers), (_, part)) in by_part.iter_mut().zip(marks.parts()) {
            answers.push(part);
        }
    }
    by_part
        .iter()
        .map(|(name, answers)| success_in_part(name, answers))
        .collect()
}

fn success_in_part(name: &str, answers: &[&PartMarks]) -> Value {
    let (correct, others): (Vec<&PartMarks>, Vec<&PartMarks>) = answers
        .iter()
        .partition(|part| part.verdict == Verdict::Correct);
    let with_credit = others
        .iter()
        .filter(|part| part.score > Some(Score::default()));
    let scores = answers.iter().filter_map(|part| part.score).collect_vec();
    let max = answers.first().map(|part| part.max).unwrap_or_default();
    json!({
        "name": name,
        "pending": answers.iter().filter(|part| part.verdict == Verdict::Pending).count(),
    "correct": percent(correct.len(), answers.len()),
        "some": percent(with_credit.count(), answers.len()),
        "mean": Score::mean(&scores, max),
        "max": max,
    })
}

/// For each problem, the class's recurrences by their behaviour, the commonest first.
fn recurrences(class: &[SubmissionMarks]) -> Vec<Value> {
    let mut problems: BTreeMap<(usize, &str), BTreeMap<_, Vec<_>>> = BTreeMap::new();
    for marks in class {
        for (place, (problem, part)) in marks.parts().enumerate() {
            if let Some(behaviour) = part
                .recurrence
                .as_ref()
                .and_then(|notes| notes.behaviour.as_ref())
            {
                let groups = problems.entry((place, &problem.id)).or_default();
                groups
                    .entry((part.verdict, behaviour))
                    .or_default()
                    .push((marks, part));
            }
        }
    }
    let group = |members: &Vec<(&SubmissionMarks, &PartMarks)>| json!({ "part": members[0].1, "students": cut(members.iter().map(|(marks, _)| link(marks))) });
    let problem = |((_, id), groups): (&(usize, &str), &BTreeMap<_, Vec<_>>)| {
        let sorted = groups
            .values()
            .sorted_by_key(|members| Reverse(members.len()));
        json!({ "id": id, "groups": cut(sorted.map(group)) })
    };
    problems.iter().map(problem).collect()
}

/// The commonest first.
fn diagnoses(class: &[SubmissionMarks]) -> Vec<Value> {
    let mut students_by_mistake: BTreeMap<(&str, &str), Vec<&SubmissionMarks>> = BTreeMap::new();
    for marks in class {
        for mistake in mistakes(marks).unique() {
            students_by_mistake.entry(mistake).or_default().push(marks);
        }
    }
    let sorted = students_by_mistake
        .into_iter()
        .sorted_by_key(|(_, students)| Reverse(students.len()));
    let commonest = sorted.take(20).map(|((problem, id), students)| {
        json!({ "problem": problem, "id": id, "students": cut(students.into_iter().map(link)) })
    });
    commonest.collect()
}

/// The ids of each diagnosis's problem and wrong method. Where several fit an answer, none counts.
fn mistakes(marks: &SubmissionMarks) -> impl Iterator<Item = (&str, &str)> {
    let is_sure =
        |(_, part): &(_, &PartMarks)| part.diagnoses.len() == 1 || part.recurrence.is_some();
    marks.parts().filter(is_sure).flat_map(|(problem, part)| {
        part.diagnoses
            .iter()
            .map(|id| (problem.id.as_str(), id.as_str()))
    })
}
