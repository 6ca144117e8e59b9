//! What a regrade changed, and why.

use std::collections::{BTreeMap, HashMap};

use itertools::Itertools;
use similar::{ChangeTag, TextDiff};

use super::text::{BAD, BOLD, GOOD, Text, styled};
use crate::marking::{PartMarks, ProblemMarks, Report, SubmissionMarks};
use crate::pages::wording::out_of;
use crate::set::Student;
use crate::text::prose::{count, shorten};

pub(crate) struct Changes {
    pub(crate) text: Text,
    pub(crate) warnings: Vec<String>,
}

pub(crate) fn since(old: &Report, new: &Report) -> Changes {
    let key = |marks: &SubmissionMarks| Student::new(&marks.student).key().to_owned();
    let mut before: HashMap<String, &SubmissionMarks> = old
        .submissions
        .iter()
        .map(|marks| (key(marks), marks))
        .collect();
    let mut text = Text::default();
    let mut changed = 0;
    let mut redrawn = BTreeMap::<&str, usize>::new();
    for now in &new.submissions {
        let Some(then) = before.remove(&key(now)) else {
            changed += 1;
            text.line(format_args!(
                "{}: new, with {}",
                styled(BOLD, &now.student),
                out_of(now.score, now.max)
            ));
            continue;
        };
        let is_redrawn = |problem: &&ProblemMarks| {
            then.problems
                .iter()
                .any(|earlier| earlier.id == problem.id && earlier.variant != problem.variant)
        };
        now.problems
            .iter()
            .filter(is_redrawn)
            .for_each(|problem| *redrawn.entry(&problem.id).or_default() += 1);
        changed += usize::from(describe(&mut text, (old, then), (new, now)));
    }
    for gone in before
        .into_values()
        .filter(|_| !new.is_shard())
        .sorted_by_key(|marks| &marks.student)
    {
        changed += 1;
        text.line(format_args!(
            "{}: gone, having had {}",
            styled(BOLD, &gone.student),
            out_of(gone.score, gone.max)
        ));
    }
    text.line(format_args!(
        "Since the earlier report, the marks of {} changed.",
        count(changed, "student")
    ));
    let warning = |(id, students)| {
        format!(
            "the variant, input or tests of `{id}` changed for {}, \
             whose work is now marked against another question",
            count(students, "student")
        )
    };
    Changes {
        text,
        warnings: redrawn.into_iter().map(warning).collect(),
    }
}

type Side<'a> = (&'a Report, &'a SubmissionMarks);

/// Lists one student's changed parts, and says whether there were any.
fn describe(text: &mut Text, before: Side<'_>, after: Side<'_>) -> bool {
    let (_, then) = before;
    let (_, now) = after;
    let mut lines = Vec::new();
    for (problem, part) in now.parts() {
        let name = format!("{}.{}", problem.id, part.part);
        match same_part(then, problem, part) {
            None => lines.push((format!("{name}: {} (the part is new)", mark(part)), None)),
            Some((_, earlier)) if mark(earlier) == mark(part) => {}
            Some((was, earlier)) => {
                let cause = cause(before, after, [was, problem], [earlier, part]);
                let line = format!("{name}: {} → {} ({cause})", mark(earlier), mark(part));
                lines.push((line, Some((&earlier.message, &part.message))));
            }
        }
    }
    for (problem, part) in then.parts() {
        if same_part(now, problem, part).is_none() {
            let name = format!("{}.{}", problem.id, part.part);
            lines.push((
                format!("{name}: was {} (the part is gone)", mark(part)),
                None,
            ));
        }
    }
    if then.rulings() != now.rulings() {
        let rulings = now.rulings().join(" ");
        lines.push((format!("total: an override changed. {rulings}"), None));
    }
    if !lines.is_empty() {
        let student = styled(BOLD, &now.student);
        let [from, to] = [then, now].map(|marks| out_of(marks.score, marks.max));
        text.line(format_args!("{student}: {from} → {to}"));
    }
    for (line, messages) in &lines {
        text.block("  ", line);
        if let Some((then, now)) = messages {
            feedback_diff(text, then, now);
        }
    }
    !lines.is_empty()
}

fn same_part<'a>(
    marks: &'a SubmissionMarks,
    problem: &ProblemMarks,
    part: &PartMarks,
) -> Option<(&'a ProblemMarks, &'a PartMarks)> {
    let mut parts = marks.parts();
    parts.find(|(other, its_part)| other.id == problem.id && its_part.part == part.part)
}

fn mark(part: &PartMarks) -> String {
    format!("{} {}", out_of(part.score, part.max), part.verdict)
}

/// The likeliest reason why one part's mark changed.
fn cause(
    (old, then): Side<'_>,
    (new, now): Side<'_>,
    [was, problem]: [&ProblemMarks; 2],
    [earlier, part]: [&PartMarks; 2],
) -> &'static str {
    if earlier.overridden != part.overridden {
        "an override changed"
    } else if was.variant != problem.variant {
        "the variant, input or tests changed"
    } else if then.fingerprint != now.fingerprint {
        "the submission changed"
    } else if earlier.max != part.max {
        "the points changed"
    } else if earlier.score.is_none() || part.score.is_none() {
        "it could be graded in only one of the runs"
    } else if old.fingerprint != new.fingerprint {
        "the set's rules or limits changed"
    } else if old.version != new.version {
        "dpgrade's version changed"
    } else {
        "the program did not run the same way twice"
    }
}

fn feedback_diff(text: &mut Text, then: &str, now: &str) {
    let [then, now] = [then, now].map(|feedback| format!("{feedback}\n"));
    for change in TextDiff::from_lines(&then, &now)
        .iter_all_changes()
        .filter(|change| !change.value().trim().is_empty())
    {
        let line = shorten(change.value().trim_end(), 200);
        match change.tag() {
            ChangeTag::Delete => text.line(styled(BAD, format_args!("    - {line}"))),
            ChangeTag::Insert => text.line(styled(GOOD, format_args!("    + {line}"))),
            ChangeTag::Equal => {}
        }
    }
}
