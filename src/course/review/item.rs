//! Finds each thing in a class that a person should look at.

use itertools::Itertools;

use crate::course::class::Class;
use crate::course::grader::Grader;
use crate::course::opened::Opened;
use crate::course::overrides::{About, Target};
use crate::course::roster::Member;
use crate::course::strays::Stray;
use crate::course::submission::Submission;
use crate::judge::Verdict;
use crate::marking::{Found, PartMarks, ProblemMarks, Score, SubmissionMarks};
use crate::set::{Problem, ProblemSet, Student};
use crate::sheet::Answer;
use crate::text::prose::{printable, shorten};

/// How much of a file is shown.
const MAX_SHOWN: usize = 20_000;

/// One thing that one row decides.
#[derive(Clone)]
pub(super) struct Item {
    pub(super) about: About,
    /// Of what the row is made for.
    pub(super) fingerprint: String,
    /// Of the whole submission.
    pub(super) whole: String,
    /// `None` for a file.
    pub(super) target: Option<Target>,
    pub(super) matter: Matter,
}

#[derive(Clone)]
pub(crate) enum Matter {
    /// A file that matched nobody.
    Stray {
        shown: String,
        sheet: String,
        /// The student whom its sheet names.
        owner: Option<String>,
    },
    Answer(Box<Written>),
    /// A total that goes into no gradebook.
    Doubt {
        reason: String,
        score: Option<Score>,
    },
}

#[derive(Clone)]
pub(crate) struct Written {
    /// The problem's place in the set, and the part's in the problem.
    pub(crate) place: (usize, usize),
    pub(crate) holder: Student,
    pub(crate) text: String,
    /// What else on the sheet bears on it, with a label.
    pub(crate) context: Option<(&'static str, String)>,
    pub(crate) marks: PartMarks,
    /// The fingerprint of the instance, if the part is about that.
    pub(super) variant: String,
}

/// `grader` has no overrides, so what is decided already is found too.
pub(super) fn find(grader: &Grader<'_>, class: &Class<'_>) -> Vec<Item> {
    let mut items = class
        .strays
        .iter()
        .map(|stray| of_stray(stray, grader.set, class))
        .collect_vec();
    let report = grader.mark_class(class, None, || {});
    for submission in class
        .submissions
        .iter()
        .filter(|submission| !submission.is_off_roster)
    {
        let first = submission.ids().next().map_or("", Student::as_str);
        if let Ok(place) = report
            .submissions
            .binary_search_by(|marks| marks.student.as_str().cmp(first))
        {
            items.extend(of_submission(
                submission,
                &report.submissions[place],
                grader.set,
                class,
            ));
        }
    }
    items
}

fn of_stray(stray: &Stray, set: &ProblemSet, class: &Class<'_>) -> Item {
    let submission = stray.as_submission();
    let sheet = match submission.sheet_text(set) {
        Found::Text { text, .. } => {
            let kept = text
                .lines()
                .filter(|line| !line.starts_with('#') && !line.trim().is_empty());
            shown(&kept.format("\n").to_string())
        }
        _ => String::new(),
    };
    let place = submission
        .named_on_sheet(set)
        .and_then(|named| class.enrolled_place(&named));
    Item {
        about: About::File(stray.name.clone()),
        fingerprint: stray.fingerprint(),
        whole: String::new(),
        target: None,
        matter: Matter::Stray {
            shown: stray.shown.clone(),
            sheet,
            owner: place.map(|place| name_of(&class.submissions[place])),
        },
    }
}

/// What the overrides file calls it.
pub(super) fn name_of(submission: &Submission) -> String {
    submission
        .members
        .first()
        .map_or(&submission.student, Member::holder)
        .to_string()
}

fn shown(text: &str) -> String {
    printable(&shorten(text, MAX_SHOWN)).into_owned()
}

pub(super) fn is_listed(part: &PartMarks) -> bool {
    part.waits() || is_one_mend_away(part)
}

fn is_one_mend_away(part: &PartMarks) -> bool {
    part.verdict == Verdict::Partial
        && part
            .recurrence
            .as_ref()
            .is_some_and(|notes| notes.mend.is_some())
}

fn of_submission(
    submission: &Submission,
    marks: &SubmissionMarks,
    set: &ProblemSet,
    class: &Class<'_>,
) -> Vec<Item> {
    let item = |part, target, fingerprint: &str, matter| Item {
        about: About::Mark {
            whose: name_of(submission),
            part,
        },
        fingerprint: fingerprint.to_owned(),
        whole: marks.fingerprint.clone(),
        target: Some(target),
        matter,
    };
    let doubt = marks.held.clone().map(|reason| {
        let matter = Matter::Doubt {
            reason,
            score: marks.score,
        };
        item(
            "total".to_owned(),
            Target::Total,
            &marks.fingerprint,
            matter,
        )
    });
    if !marks.parts().any(|(_, part)| is_listed(part)) {
        return doubt.into_iter().collect();
    }
    let unpacked = submission.opened();
    let opened = Opened::of(&unpacked, set, Some(class));
    let problems = set.problems.iter().zip(&marks.problems);
    let parts = problems.flat_map(|(problem, marks)| {
        (0..problem.asks.len()).map(move |part| (problem, marks, part))
    });
    let listed = parts
        .enumerate()
        .filter(|(_, (_, marks, part))| is_listed(&marks.parts[*part]));
    let answers = listed.filter_map(|(place, (problem, marks, part))| {
        let written = Written::of(&opened, problem, marks, part)?;
        let name = format!("{}.{}", problem.id, written.marks.part);
        Some(item(
            name,
            Target::Part(place),
            &marks.parts[part].answer,
            Matter::Answer(written.into()),
        ))
    });
    answers.chain(doubt).collect()
}

impl Written {
    fn of(
        opened: &Opened<'_>,
        problem: &Problem,
        marks: &ProblemMarks,
        part: usize,
    ) -> Option<Self> {
        let answers = &opened.sheet.problems[problem.index].parts;
        let answer = answers[part].as_ref()?;
        let ask = &problem.asks[part];
        let recurrence = problem
            .recurrence_behind(part)
            .and_then(|place| answers[place].as_ref());
        let recurrence = recurrence.map(|answer| ("Their recurrence", shown(answer.text.trim())));
        Some(Self {
            place: (problem.index, part),
            holder: opened.holder.clone(),
            text: shown(answer.text.trim_matches(['\r', '\n']).trim_end()),
            context: rival(answer, &opened.picked.found).or(recurrence),
            marks: marks.parts[part].clone(),
            variant: match ask.design_part() {
                Some(_) => String::new(),
                None => marks.variant.clone(),
            },
        })
    }
}

/// The sheet from where it answers the same part again.
fn rival(answer: &Answer, found: &Found) -> Option<(&'static str, String)> {
    let (Found::Text { text, .. }, Some(line)) = (found, answer.rival_line) else {
        return None;
    };
    let mut lines = text
        .lines()
        .skip(line.saturating_sub(1))
        .take(answer.text.lines().count() + 20);
    Some(("Their second answer", shown(&lines.join("\n"))))
}
