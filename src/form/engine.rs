//! What a published page asks of dpgrade, with no server between them.

use std::path::Path;

use serde::Deserialize;
use serde_json::{Value, json};

use super::answers::{answer_in, cells_of};
use super::offline::{Sources, sheet_name};
use super::outcomes::outcomes;
use super::practice::Practice;
use super::preview::preview;
use super::view::form;
use crate::error::{Error, Result};
use crate::kinds;
use crate::kinds::own::{KindFile, OwnKind};
use crate::pages;
use crate::set::{Paper, ProblemSet, Student};
use crate::sheet::{MAX_SHEET_BYTES, Sheet};
use crate::text::decode::decode;
use crate::text::prose::{excerpt, full_stop};

pub(super) struct Engine {
    set: ProblemSet,
    practice: Practice,
}

/// Whose questions: a student's, or those of their round of practice.
#[derive(Deserialize)]
pub(super) struct Holder {
    student: String,
    round: Option<u32>,
}

/// `Check` and `Open` come with a sheet's bytes.
#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Request {
    Ready,
    Form(Holder),
    Check(Holder),
    /// The student is the one to take if the sheet names none.
    Open {
        student: Option<String>,
    },
    Preview {
        problem: String,
        text: String,
    },
    Solution {
        student: String,
        round: u32,
    },
}

impl Engine {
    pub(super) fn load(
        Sources {
            set: (name, text),
            kinds,
        }: &Sources,
    ) -> Result<Self> {
        let load = |name: &str| {
            let (_, text) = kinds.iter().find(|(known, _)| known == name)?;
            Some(OwnKind::read(KindFile {
                name: name.to_owned(),
                path: name.into(),
                text: text.clone(),
            }))
        };
        Ok(Self {
            set: ProblemSet::read_with(text, Path::new(name), kinds::all(), Some(&load))?,
            practice: Practice::default(),
        })
    }

    pub(super) fn answer(&self, request: Request, sheet: &[u8]) -> Result<Value> {
        Ok(match request {
            Request::Ready => Value::Null,
            Request::Form(holder) => {
                let paper = self.paper(&holder);
                let (form, student) = (form(&paper, &Sheet::blank(paper.set)), paper.student);
                json!({
                    "html": pages::render("form.html", json!({ "form": form }))?,
                    "student": student.as_str(),
                    "key": student.key(),
                    "file": sheet_name(&student),
                    "hasPractice": self.set.has_practice(),
                })
            }
            Request::Check(holder) => {
                let Paper { set, student, .. } = self.paper(&holder);
                outcomes(set, &set.mark(student.as_str(), sheet))
            }
            Request::Open { student } => self.open(sheet, student)?,
            Request::Preview { problem, text } => preview(&self.set, &problem, &text)?.into(),
            Request::Solution { student, round } => {
                let own = self.set.paper(&Student::new(&student));
                self.practice.solution(&own, round)?.into()
            }
        })
    }

    fn paper(&self, holder: &Holder) -> Paper<'_> {
        let own = self.set.paper(&Student::new(&holder.student));
        match holder.round {
            Some(round) => self.practice.round(&own, round),
            None => own,
        }
    }

    /// Whose sheet it is, its answers, and what could not be taken over as it was.
    fn open(&self, bytes: &[u8], student: Option<String>) -> Result<Value> {
        if bytes.len() as u64 > MAX_SHEET_BYTES {
            return Err(Error::new("it is too large to be a sheet"));
        }
        let sheet = Sheet::read(&decode(bytes).map_err(Error::new)?, &self.set);
        if let Some(other) = sheet.other_set(&self.set) {
            return Err(Error::new(format_args!(
                "it is a sheet of another set, `{}`",
                excerpt(other)
            )));
        }
        if !sheet.has_any_part() {
            return Err(Error::new("it answers none of this set's problems"));
        }
        let named = sheet
            .student
            .clone()
            .filter(|id| !id.trim().is_empty())
            .or(student);
        let student =
            named.ok_or_else(|| Error::new("it names no student, so give your id first"))?;
        let mut answers = Vec::new();
        for question in &self.set.paper(&Student::new(&student)).questions {
            for (place, ask) in question.problem.asks.iter().enumerate() {
                let text = answer_in(&sheet, (question.problem, place));
                answers.push(json!({
                    "problem": question.problem.id,
                    "part": ask.name,
                    "text": text,
                    "variant": sheet.problems[question.problem.index].variant,
                    "cells": cells_of(question, place, text),
                }));
            }
        }
        let remarks = sheet.strays.iter().chain(&sheet.mends).take(5);
        let remarks: Vec<String> = remarks
            .map(|remark| format!("Line {}: {}", remark.line, full_stop(&remark.text)))
            .collect();
        Ok(json!({ "student": student, "answers": answers, "remarks": remarks }))
    }
}
