//! What one student is asked, and the answers: the description that every format draws from.

use serde::Serialize;

use super::briefing::briefing;
use super::design_wording;
use super::points::Points;
use super::problem::{Ask, Problem, Subject};
use super::problem_set::ProblemSet;
use super::student::Student;
use crate::explain::Worked;
use crate::judge::{DesignPart, Exercise};
use crate::model::{Blank, Instance, Part, Style};
use crate::notation::value::ValueType;

/// One student's questions.
pub(crate) struct Paper<'a> {
    pub(crate) set: &'a ProblemSet,
    pub(crate) student: Student,
    pub(crate) questions: Vec<Question<'a>>,
}

pub(crate) struct Question<'a> {
    pub(crate) problem: &'a Problem,
    pub(crate) instance: Option<Instance>,
}

/// One part as it is put to a student.
pub(crate) struct Prompt {
    pub(crate) name: String,
    pub(crate) points: Points,
    /// What to give and how to write it, in sentences.
    pub(crate) wording: String,
    /// Lines that show the form of an answer.
    pub(crate) example: String,
    pub(crate) grid: Option<Blank>,
    pub(crate) has_lines: bool,
}

/// One problem with its right answers.
#[derive(Debug, Clone, Serialize)]
pub struct Solved {
    id: String,
    kind: Option<String>,
    input: serde_json::Value,
    answers: serde_json::Map<String, serde_json::Value>,
}

impl Solved {
    /// The problem's id.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// Each asked part with a right answer, as a sheet would hold it. Written parts have none.
    pub fn answers(&self) -> impl Iterator<Item = (&str, &str)> {
        self.answers
            .iter()
            .filter_map(|(part, answer)| Some((part.as_str(), answer.as_str()?)))
    }

    /// A right answer to one part, if it is asked.
    pub fn answer(&self, part: &str) -> Option<&str> {
        self.answers.get(part)?.as_str()
    }
}

impl ProblemSet {
    pub(crate) fn paper(&self, student: &Student) -> Paper<'_> {
        let question = |problem| Question {
            problem,
            instance: self.instance(problem, student),
        };
        Paper {
            set: self,
            student: student.clone(),
            questions: self.problems.iter().map(question).collect(),
        }
    }

    /// Answers a student's variant of each problem, leaving out those that take a program.
    pub fn solve(&self, student: &str) -> Vec<Solved> {
        let paper = self.paper(&Student::new(student));
        paper
            .questions
            .iter()
            .filter(|question| question.problem.program().is_none())
            .map(Question::solved)
            .collect()
    }
}

impl Question<'_> {
    pub(crate) fn title(&self) -> &str {
        let Problem {
            title, kind, id, ..
        } = self.problem;
        title
            .as_ref()
            .or(kind.as_ref().map(|kind| &kind.about.title))
            .unwrap_or(id)
    }

    fn exercise(&self) -> Option<&Exercise> {
        self.problem
            .examiner
            .as_ref()
            .map(|examiner| &examiner.exercise)
    }

    /// The instructor's text, the task and what a program must do, a paragraph each.
    pub(crate) fn statement(&self) -> Vec<String> {
        let briefing = self
            .problem
            .program()
            .map(|spec| briefing(self.problem, spec))
            .unwrap_or_default();
        let task = self
            .instance
            .as_ref()
            .map(|instance| instance.input().task());
        let task = task.or_else(|| {
            self.exercise()
                .map(|exercise| exercise.in_own_names(&exercise.task))
        });
        self.problem
            .text
            .iter()
            .cloned()
            .chain(task)
            .chain(briefing)
            .collect()
    }

    /// The instance's data and the inputs in general, a line each; for a program, a sample run.
    pub(crate) fn given(&self) -> Vec<String> {
        let mut lines = match &self.instance {
            Some(instance) if let Some(spec) = self.problem.program() => {
                let output = self.problem.printed_answers(instance);
                let [first, second] = if spec.function.is_some() {
                    ["call", "answer"]
                } else {
                    ["input", "output"]
                };
                let sample = format!(
                    "Sample {first}:\n{}\nSample {second}:\n{output}",
                    spec.shown_input(instance)
                );
                sample.lines().map(str::to_owned).collect()
            }
            Some(instance) => instance.given(&self.problem.parts()),
            None => Vec::new(),
        };
        lines.extend(
            self.exercise()
                .into_iter()
                .flat_map(|exercise| design_wording::legend(exercise, self.instance.is_some())),
        );
        lines
    }

    /// The empty grid of a part that is answered in one.
    pub(crate) fn blank(&self, ask: &Ask) -> Option<Blank> {
        self.instance.as_ref()?.blank(ask.part_id()?)
    }

    /// What to answer on the sheet, which for a program is nothing.
    pub(crate) fn prompts(&self) -> Vec<Prompt> {
        let prompt = |ask: &Ask| {
            let grid = self.blank(ask);
            let asks_recurrence = self.problem.place_of(DesignPart::Recurrence).is_some();
            let (wording, example) = match &ask.subject {
                Subject::Instance(_, part) => (self.wording(part, grid.as_ref()), String::new()),
                Subject::Design(part) => self
                    .exercise()
                    .map(|exercise| design_wording::prompt(exercise, *part, asks_recurrence))
                    .unwrap_or_default(),
                Subject::Written(question) => (question.clone(), String::new()),
            };
            let has_lines = ask.style() == Style::Lines
                && ask.design_part() != Some(DesignPart::Counterexample);
            Prompt {
                name: ask.name.clone(),
                points: ask.points,
                wording,
                example,
                grid,
                has_lines,
            }
        };
        self.problem
            .asks
            .iter()
            .filter(|_| self.problem.program().is_none())
            .map(prompt)
            .collect()
    }

    fn wording(&self, part: &Part, grid: Option<&Blank>) -> String {
        let Part {
            prompt: what,
            notation: how,
            ..
        } = part;
        let ties = match (part.style, self.problem.policy.lecture_ties) {
            (Style::Choices, true) => " On a tie take the smallest k, and ↑ before ←.",
            (Style::Choices, false) => " On a tie any best choice is right.",
            _ => "",
        };
        match grid {
            Some(Blank { ranges, .. }) => {
                format!("Fill in {what}, for {ranges}. Write {how}.{ties}")
            }
            None if part.value_type() == Some(ValueType::Truth) => {
                format!("Say {what}. Write {how}.")
            }
            None => format!("Give {what}. Write {how}.{ties}"),
        }
    }

    /// A right answer, as a sheet would hold it. A written part has none.
    pub(crate) fn key(&self, ask: &Ask) -> Option<String> {
        match ask.subject {
            Subject::Instance(id, _) => Some(self.instance.as_ref()?.key(id)),
            Subject::Design(part) => Some(self.problem.examiner.as_ref()?.key(part)),
            Subject::Written(_) => None,
        }
    }

    /// The parts' names and keys, but for the recurrence and those that a worked solution `shows`.
    pub(crate) fn answers_beside(&self, shows: impl Fn(&Ask) -> bool) -> Vec<(&str, String)> {
        // The solution of an instance is in the kind's own names.
        let has_other_names = self.instance.is_some()
            && self
                .exercise()
                .is_some_and(|exercise| exercise.names != exercise.design.signature());
        let is_shown = |ask: &Ask| {
            shows(ask) || (ask.design_part() == Some(DesignPart::Recurrence) && !has_other_names)
        };
        let others = self.problem.asks.iter().filter(|ask| !is_shown(ask));
        others
            .filter_map(|ask| Some((ask.name.as_str(), self.explained_key(ask)?)))
            .collect()
    }

    fn explained_key(&self, ask: &Ask) -> Option<String> {
        let key = self.key(ask)?;
        let outcome = self
            .exercise()
            .filter(|_| ask.design_part() == Some(DesignPart::Counterexample))
            .and_then(|exercise| exercise.refutation(&key));
        Some(outcome.map_or_else(
            || key.trim_end().to_owned(),
            |outcome| format!("{key}\n{outcome}"),
        ))
    }

    pub(crate) fn worked(&self) -> Option<Worked> {
        match (&self.instance, &self.problem.kind) {
            (Some(instance), _) => Some(Worked::of(instance)),
            (None, kind) => Some(Worked::in_general(kind.as_ref()?, self.exercise()?)),
        }
    }

    pub(crate) fn solved(&self) -> Solved {
        let answer = |ask: &Ask| Some((ask.name.clone(), self.key(ask)?.into()));
        Solved {
            id: self.problem.id.clone(),
            kind: self
                .problem
                .kind
                .as_ref()
                .map(|kind| kind.about.name.clone()),
            input: self
                .instance
                .as_ref()
                .map(Instance::json)
                .unwrap_or_default(),
            answers: self.problem.asks.iter().filter_map(answer).collect(),
        }
    }
}
