//! What the page's requests do: show, save and check the student's sheet, or a round of practice.

use std::path::PathBuf;
use std::sync::OnceLock;

use serde::Deserialize;
use serde_json::{Value, json};

use super::sheet_file::{Place, SheetFile, answer_in, stamp};
use crate::error::{Error, Result};
use crate::files::{self, Existing};
use crate::judge::Verdict;
use crate::judge::read_cells;
use crate::marking::{PartMarks, Score, SubmissionMarks};
use crate::notation::picture::Mark;
use crate::pages::wording::{out_of, sign};
use crate::pages::{self, Contents, QuestionView};
use crate::form::sheet_text::{self, quoted};
use crate::set::{Paper, ProblemSet, Student};
use crate::sheet::Sheet;

pub(super) struct Handlers {
    set: ProblemSet,
    student: Student,
    file: SheetFile,
    /// What the page's links start with.
    root: String,
    practice: OnceLock<ProblemSet>,
}

/// One answer as the page sends it: typed as text, or cell by cell.
#[derive(Deserialize)]
pub(super) struct TypedAnswer {
    problem: String,
    part: String,
    /// Of the answer that the page last saw in the file.
    stamp: String,
    #[serde(default)]
    text: String,
    cells: Option<Vec<String>>,
}

impl TypedAnswer {
    /// Where it belongs, and its text as a sheet holds it.
    fn resolve<'a>(&self, set: &'a ProblemSet, student: &Student) -> Result<(Place<'a>, String)> {
        let problem = set.problem(&self.problem)?;
        let part = problem
            .asks
            .iter()
            .position(|ask| ask.name == self.part && problem.program().is_none());
        let part = part.ok_or_else(|| Error::new("the set does not ask for that part"))?;
        let grid = |cells| {
            Some(
                set.instance(problem, student)?
                    .blank(problem.asks[part].part_id()?)?
                    .picture
                    .filled(cells)
                    .to_string(),
            )
        };
        Ok((
            (problem, part),
            self.cells
                .as_deref()
                .and_then(grid)
                .unwrap_or_else(|| self.text.replace('\r', "")),
        ))
    }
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
            practice: OnceLock::new(),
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
        let view = |question: &crate::set::Question<'_>| {
            let mut view = QuestionView::new(question, Contents::Blanks);
            for (index, (part, ask)) in view
                .parts
                .iter_mut()
                .zip(&question.problem.asks)
                .enumerate()
            {
                let answer = answer_in(sheet, (question.problem, index));
                let typed_here = part.grid.as_ref().and_then(|grid| grid.cells_in(answer));
                part.cells = typed_here
                    .or_else(|| read_cells(question.instance.as_ref()?, ask.part_id()?, answer));
                (part.answer, part.stamp) = (answer.to_owned(), stamp(answer));
            }
            view
        };
        let questions: Vec<QuestionView> = paper.questions.iter().map(view).collect();
        let file = self.file.0.display().to_string();
        let page = json!({
            "title": self.set.heading(),
            "student": self.student.as_str(),
            "file": file,
            "root": self.root,
            "practice": round,
            "has_practice": !self.practice_round(0).0.problems.is_empty(),
            "questions": questions,
        });
        pages::render("sheet.html", page)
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

    fn practice_round(&self, round: u32) -> (&ProblemSet, Student) {
        (
            self.practice.get_or_init(|| self.set.for_practice()),
            Student::new(&format!("practice round {round}")),
        )
    }

    pub(super) fn practice_page(&self, round: u32) -> Result<String> {
        let (set, student) = self.practice_round(round);
        self.render(&set.paper(&student), &Sheet::blank(set), Some(round))
    }

    pub(super) fn check_practice(&self, round: u32, answers: &[TypedAnswer]) -> Result<Value> {
        let (set, student) = self.practice_round(round);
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
        let (set, student) = self.practice_round(round);
        pages::handout(&[set.paper(&student)], Contents::Key)
    }
}

/// The marks for what is written on the sheet. Programs are left to `dpgrade check`.
fn outcomes(set: &ProblemSet, marks: &SubmissionMarks) -> Value {
    let written = || {
        marks
            .problems
            .iter()
            .zip(&set.problems)
            .filter(|(_, problem)| problem.program().is_none())
            .map(|(marks, _)| marks)
    };
    let outcome = |problem: &str, part: &PartMarks| {
        let planes = part
            .table
            .as_ref()
            .map(|table| table.planes())
            .unwrap_or_default();
        let cells = planes
            .iter()
            .flat_map(|plane| &plane.rows)
            .flat_map(|row| &row.cells)
            .map(|cell| cell.mark)
            .filter(|&mark| mark != Mark::Unused);
        let label = format!(
            "{} {} {}",
            sign(part.verdict),
            part.verdict,
            out_of(part.score, part.max)
        );
        json!({
            "problem": problem,
            "part": part.part,
            "verdict": part.verdict,
            "label": label,
            "message": part.message,
            "exhibits": part.exhibits(),
            "marks": cells.collect::<Vec<_>>(),
        })
    };
    let parts: Vec<Value> = written()
        .flat_map(|problem| problem.parts.iter().map(|part| outcome(&problem.id, part)))
        .collect();
    let total = if set.has_programs() || marks.is_pending() {
        let scored = || {
            written()
                .flat_map(|problem| &problem.parts)
                .filter(|part| part.score.is_some())
        };
        let score = scored()
            .filter_map(|part| part.score)
            .map(Score::exactly)
            .sum();
        let most = scored().map(|part| part.max.exactly()).sum();
        let unmarked = if marks.has_part(Verdict::Pending) {
            "what is marked later"
        } else {
            "the programs"
        };
        format!(
            "Without {unmarked}: {}",
            out_of(Some(Score::of(score, most)), Score::from(most))
        )
    } else {
        format!("Total: {}", out_of(marks.score, marks.max))
    };
    json!({ "total": total, "parts": parts })
}
