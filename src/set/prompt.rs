//! How a problem and its parts are put to a student.

use super::briefing::briefing;
use super::design_wording;
use super::points::Points;
use super::problem::{Ask, Origin, Problem, Subject};
use crate::judge::DesignPart;
use crate::model::{Blank, Part, Style};
use crate::notation::value::ValueType;
use crate::typeset::Passage;

pub(crate) struct Prompt {
    pub(crate) name: String,
    pub(crate) points: Points,
    /// What to give and how to write it, in sentences.
    pub(crate) wording: Passage,
    /// Lines that show the form of an answer.
    pub(crate) example: String,
    pub(crate) grid: Option<Blank>,
    pub(crate) has_lines: bool,
}

impl Problem {
    /// Its title, or its kind's, or else its id.
    pub(crate) fn heading(&self) -> &str {
        let kinds = self.kind.as_ref().map(|kind| &kind.about.title);
        self.title.as_ref().or(kinds).unwrap_or(&self.id)
    }

    /// The instructor's text and the task.
    pub(crate) fn task(&self) -> Vec<Passage> {
        self.text.iter().chain(&self.task).cloned().collect()
    }

    /// Those, and what a program must do.
    pub(crate) fn statement(&self) -> Vec<Passage> {
        let briefing = self
            .program()
            .into_iter()
            .flat_map(|spec| briefing(self, spec));
        self.task()
            .into_iter()
            .chain(briefing.map(Passage::Plain))
            .collect()
    }

    /// The inputs in general, a line each, where a part is about them.
    pub(crate) fn legend(&self) -> Vec<String> {
        let has_instance = !matches!(self.origin, Origin::General);
        let legend = self
            .exercise()
            .map(|exercise| design_wording::legend(exercise, has_instance));
        legend.unwrap_or_default()
    }

    /// What a part asks for, without how to write it.
    pub(crate) fn demand(&self, ask: &Ask) -> Passage {
        let built_in = || match (&ask.subject, self.exercise()) {
            (Subject::Instance(_, part), _) => format!("{} {}.", verb(part), part.prompt),
            (&Subject::Design(part), Some(exercise)) => {
                let asks_recurrence = self.place_of(DesignPart::Recurrence).is_some();
                design_wording::demand(exercise, part, asks_recurrence)
            }
            (Subject::Design(_) | Subject::Written, _) => String::new(),
        };
        ask.prompt
            .clone()
            .unwrap_or_else(|| Passage::Plain(built_in()))
    }

    pub(super) fn prompt(&self, ask: &Ask, grid: Option<Blank>) -> Prompt {
        let design = self.exercise().zip(ask.design_part());
        let (how, example) = design
            .map(|(exercise, part)| design_wording::form(exercise, part))
            .unwrap_or_default();
        let wording = match (&ask.prompt, ask.part()) {
            (Some(own), _) => own.clone(),
            (None, Some(part)) => Passage::Plain(self.wording(part, grid.as_ref())),
            (None, None) => self.demand(ask).rewritten(|what| format!("{what} {how}")),
        };
        Prompt {
            name: ask.name.clone(),
            points: ask.points,
            wording,
            example,
            grid,
            has_lines: ask.style() == Style::Lines
                && ask.design_part() != Some(DesignPart::Counterexample),
        }
    }

    fn wording(&self, part: &Part, grid: Option<&Blank>) -> String {
        let ties = match (part.style, self.policy.lecture_ties) {
            (Style::Choices, true) => " On a tie take the smallest k, and ↑ before ←.",
            (Style::Choices, false) => " On a tie any best choice is right.",
            _ => "",
        };
        let ranges = grid.map(|grid| format!(", for {}", grid.ranges));
        format!(
            "{} {}{}. Write {}.{ties}",
            verb(part),
            part.prompt,
            ranges.unwrap_or_default(),
            part.notation
        )
    }
}

fn verb(part: &Part) -> &'static str {
    match part.value_type() {
        _ if part.style.is_table() => "Fill in",
        Some(ValueType::Truth) => "Say",
        _ => "Give",
    }
}
