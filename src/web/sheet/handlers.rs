//! What the page's requests do: show, save and check the student's sheet, or a round of practice.

use std::path::PathBuf;

use serde_json::{Value, json};

use super::file::SheetFile;
use crate::error::Result;
use crate::files::{self, Existing};
use crate::form::sheet_text::{self, quoted};
use crate::form::{Practice, TypedAnswer, form, outcomes, preview};
use crate::pages::{self, Contents};
use crate::set::{Paper, ProblemSet, Student};
use crate::sheet::Sheet;

pub(super) struct Handlers {
    set: ProblemSet,
    student: Student,
    file: SheetFile,
    /// What the page's links start with.
    root: String,
    practice: Practice,
}

impl Handlers {
    pub(super) fn open(
        set: ProblemSet,
        student: Student,
        path: PathBuf,
        root: String,
    ) -> Result<Self> {
        if !path.exists() {
            files::write(
                &path,
                sheet_text::render(&set.paper(&student), Contents::Blanks).as_bytes(),
                Existing::Keep,
            )?;
        }
        let file = SheetFile(path);
        file.text()?;
        Ok(Self {
            set,
            student,
            file,
            root,
            practice: Practice::default(),
        })
    }

    pub(super) fn page(&self) -> Result<String> {
        self.render(
            &self.set.paper(&self.student),
            &Sheet::read(&self.file.text()?, &self.set),
            None,
        )
    }

    fn render(&self, paper: &Paper<'_>, sheet: &Sheet, round: Option<u32>) -> Result<String> {
        let page = json!({
            "title": self.set.heading(),
            "student": self.student.as_str(),
            "file": self.file.0.display().to_string(),
            "root": self.root,
            "practice": round,
            "has_practice": self.set.has_practice(),
            "form": form(paper, sheet),
        });
        pages::render("served.html", page)
    }

    pub(super) fn preview(&self, problem: &str, text: &str) -> Result<String> {
        preview(&self.set, problem, text)
    }

    /// The new stamp of each answer.
    pub(super) fn save(&self, answers: &[TypedAnswer]) -> Result<Vec<String>> {
        let save = |answer: &TypedAnswer| {
            let (place, text) = answer.resolve(&self.set, &self.student)?;
            self.file.replace(&self.set, place, &answer.stamp, &text)
        };
        answers.iter().map(save).collect()
    }

    /// Marks the file itself, so the result is what `dpgrade check` would give.
    pub(super) fn check(&self) -> Result<Value> {
        Ok(outcomes(
            &self.set,
            &self.set.mark(self.student.as_str(), self.file.bytes()?),
        ))
    }

    fn practice_round(&self, round: u32) -> Paper<'_> {
        self.practice.round(&self.set.paper(&self.student), round)
    }

    pub(super) fn practice_page(&self, round: u32) -> Result<String> {
        let paper = self.practice_round(round);
        self.render(&paper, &Sheet::blank(paper.set), Some(round))
    }

    pub(super) fn check_practice(&self, round: u32, answers: &[TypedAnswer]) -> Result<Value> {
        let Paper { set, student, .. } = self.practice_round(round);
        let line = |answer: &TypedAnswer| {
            answer.resolve(set, &student).map(|((problem, _), text)| {
                format!("{}.{} = {}\n", problem.id, answer.part, quoted(&text))
            })
        };
        Ok(outcomes(
            set,
            &set.mark(
                student.as_str(),
                answers.iter().map(line).collect::<Result<String>>()?,
            ),
        ))
    }

    pub(super) fn solution_page(&self, round: u32) -> Result<String> {
        self.practice
            .solution(&self.set.paper(&self.student), round)
    }
}
