//! What one student is asked, and the answers: the description that every format draws from.

use serde::Serialize;

use super::briefing::sample_run;
use super::problem::{Ask, Problem, Subject};
use super::problem_set::ProblemSet;
use super::prompt::Prompt;
use super::student::Student;
use crate::explain::Worked;
use crate::judge::DesignPart;
use crate::model::{Blank, Form, Given, Instance};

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
    /// The instance's data and the inputs in general, a line each; for a program, a sample run.
    pub(crate) fn given(&self) -> Vec<String> {
        let lines = match &self.instance {
            Some(instance) if let Some(spec) = self.problem.program() => {
                sample_run(self.problem, spec, instance)
            }
            Some(instance) => instance.given(&self.problem.parts()),
            None => Vec::new(),
        };
        [lines, self.problem.legend()].concat()
    }

    /// The same for a page.
    pub(crate) fn illustrated(&self) -> Vec<Given> {
        let Some(instance) = self
            .instance
            .as_ref()
            .filter(|_| self.problem.program().is_none())
        else {
            return self.given().into_iter().map(Given::Line).collect();
        };
        let mut given = instance.illustrated(&self.problem.parts());
        given.extend(self.problem.legend().into_iter().map(Given::Line));
        given
    }

    /// What to answer on the sheet, which for a program is nothing.
    pub(crate) fn prompts(&self) -> Vec<Prompt> {
        let on_sheet = self
            .problem
            .asks
            .iter()
            .filter(|_| self.problem.program().is_none());
        on_sheet
            .map(|ask| self.problem.prompt(ask, self.blank(ask)))
            .collect()
    }

    /// The fingerprint of its instance.
    pub(crate) fn variant(&self) -> Option<String> {
        self.instance.as_ref().map(Instance::fingerprint)
    }

    /// The empty grid of a part that is answered in one.
    pub(crate) fn blank(&self, ask: &Ask) -> Option<Blank> {
        self.instance.as_ref()?.blank(ask.part_id()?)
    }

    /// A right answer, as a sheet would hold it. A written part has none.
    pub(crate) fn key(&self, ask: &Ask) -> Option<String> {
        match ask.subject {
            Subject::Instance(id, _) => Some(self.instance.as_ref()?.key(id)),
            Subject::Design(part) => Some(self.problem.examiner.as_ref()?.key(part)),
            Subject::Written => None,
        }
    }

    /// The parts' names and keys, but for the recurrence and those that a worked solution `shows`.
    pub(crate) fn answers_beside(
        &self,
        worked: &Worked,
        shows: impl Fn(&Ask) -> bool,
    ) -> Vec<(&str, String)> {
        // The solution of an instance is in the kind's own names.
        let has_other_names = self.instance.is_some()
            && self
                .problem
                .exercise()
                .is_some_and(|exercise| exercise.names != exercise.design.signature());
        let is_shown = |ask: &Ask| {
            shows(ask) || (ask.design_part() == Some(DesignPart::Recurrence) && !has_other_names)
        };
        let key = |ask: &Ask| match ask.part() {
            Some(part) if part.form == Form::Solution => {
                Some(worked.solution.trim_end().to_owned())
            }
            _ => self.explained_key(ask),
        };
        let others = self.problem.asks.iter().filter(|ask| !is_shown(ask));
        others
            .filter_map(|ask| Some((ask.name.as_str(), key(ask)?)))
            .collect()
    }

    fn explained_key(&self, ask: &Ask) -> Option<String> {
        let key = self.key(ask)?;
        let outcome = self
            .problem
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
            (Some(instance), _) => Some(Worked::of(instance, self.problem.exercise())),
            (None, kind) => Some(Worked::in_general(kind.as_ref()?, self.problem.exercise()?)),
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
