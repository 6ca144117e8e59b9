//! A worked solution in LaTeX.

use itertools::Itertools;

use super::exhibits::{exhibit, grid, lines};
use crate::formula;
use crate::pages::{Captioned, Solution, Steps};
use crate::typeset::{Math, Passage};

/// Lets a page end where `\keep` has just asked it not to.
const MAY_BREAK: &str = "\\penalty0\n";

pub(super) fn solution(worked: &Solution) -> String {
    let tables = worked
        .tables
        .iter()
        .map(|table| table.meaning.latex() + &grid(&table.picture) + "\\medskip\n");
    let answers = worked.answers.iter().map(|(name, key)| {
        let indent = " ".repeat(name.len() + 3);
        format!("{name} = {}", key.lines().join(&format!("\n{indent}")))
    });
    let optima = worked.optima.iter().map(captioned).join("");
    let steps = [
        ("1. Structure", worked.structure.latex()),
        ("2. Recurrence", recurrence(worked)),
        ("3. Table", tables.collect()),
        (
            if worked.tables.is_empty() {
                "3. Traceback"
            } else {
                "4. Traceback"
            },
            worked.traceback.iter().map(traceback).collect(),
        ),
        (
            "Answers",
            lines(&answers.format("\n").to_string()) + &optima,
        ),
    ];
    let step = |(name, body)| format!("\n\\subsection*{{\\normalsize {name}}}\n{body}{MAY_BREAK}");
    steps
        .into_iter()
        .filter(|(_, body)| !body.is_empty())
        .map(step)
        .collect()
}

fn recurrence(worked: &Solution) -> String {
    let displayed = |equation: &Math| format!("\\displayed{{{}}}\n", equation.in_latex());
    let equations = match formula::typeset(&worked.recurrence) {
        Some(equations) => equations.iter().map(displayed).collect(),
        None => lines(&worked.recurrence),
    };
    let time = worked.remarks.iter().map(Passage::latex).join("");
    equations + &time + MAY_BREAK + &worked.recursion.iter().map(captioned).join("")
}

fn captioned(item: &Captioned) -> String {
    item.caption.latex() + &exhibit(&item.exhibit)
}

fn traceback(way: &Steps) -> String {
    let step = |[equation, decision]: &[Passage; 2]| {
        format!(
            "\\quad\\parbox[t]{{0.56\\linewidth}}{{\\raggedright {}\\strut}}\\hfill\
             \\parbox[t]{{0.39\\linewidth}}{{\\raggedright\\strut {}}}\\par\n",
            equation.latex(),
            decision.latex()
        )
    };
    format!(
        "{}{{\\small\\parskip=0.25em\n{}}}{}{}",
        way.start.latex(),
        way.steps.iter().map(step).format(""),
        way.conclusion.latex(),
        way.exhibit.iter().map(exhibit).format("")
    )
}
