//! A sheet for a student to fill in, or the key.

use itertools::Itertools;

use crate::pages::Contents;
use crate::pages::wording::points;
use crate::set::{Ask, Paper, Prompt, Question, SCHEMA};
use crate::sheet::MAX_SHEET_BYTES;
use crate::text::prose::{grouped, one_line};
use crate::text::wrap::wrapped;

/// A sheet's text, cut at the student's id and at each answer.
#[derive(Default)]
pub(super) struct Draft {
    /// There is one more of these than of `values`.
    pub(super) pieces: Vec<String>,
    values: Vec<String>,
    text: String,
}

pub(crate) fn render(paper: &Paper<'_>, contents: Contents) -> String {
    let Draft { pieces, values, .. } = Draft::of(paper, contents);
    pieces
        .into_iter()
        .interleave(values.iter().map(|value| quoted(value)))
        .collect()
}

/// Refuses a sheet that could not be marked when it came back.
pub(crate) fn check_size(sheet: &str) -> Result<(), String> {
    if sheet.len() as u64 <= MAX_SHEET_BYTES {
        return Ok(());
    }
    Err(format!(
        "a sheet of this set takes {} bytes, past the limit of {} MiB; lower a `size`, \
         or ask for a program",
        grouped(sheet.len()),
        MAX_SHEET_BYTES >> 20
    ))
}

impl Draft {
    pub(super) fn of(paper: &Paper<'_>, contents: Contents) -> Self {
        let mut draft = Self::default();
        draft.comment(paper.set.heading());
        if contents == Contents::Blanks {
            draft.comment(
                "\n\
                 Write each answer between its quotes. Lines that start with # are not read. \
                 In a table, the base cases may stay empty.",
            );
        }
        draft.text += &format!("\nschema = {SCHEMA}\nset = {}\n", quoted(&paper.set.id));
        draft.value("student", paper.student.to_string());
        for question in &paper.questions {
            draft.section(question, contents);
        }
        draft.pieces.push(std::mem::take(&mut draft.text));
        draft
    }

    fn section(&mut self, question: &Question<'_>, contents: Contents) {
        let problem = question.problem;
        let is_program = problem.program().is_some();
        self.text += &format!("\n{}[{}]\n", if is_program { "# " } else { "" }, problem.id);
        self.comment(&format!(
            "{} ({})",
            problem.heading(),
            points(problem.points())
        ));
        for passage in problem.statement() {
            self.comment(&format!("\n{}", passage.text()));
        }
        self.block(question.given().iter().map(String::as_str));
        if let Some(instance) = question.instance.as_ref().filter(|_| !is_program) {
            self.text += &format!("variant = {}\n", quoted(&instance.fingerprint()));
        }
        for (ask, prompt) in problem.asks.iter().zip(question.prompts()) {
            self.text.push('\n');
            self.comment(&format!(
                "({}) {}",
                points(prompt.points),
                prompt.wording.text()
            ));
            self.block(prompt.example.lines());
            self.value(&ask.name, answer(question, ask, prompt, contents));
        }
    }

    fn value(&mut self, key: &str, value: String) {
        let before = std::mem::replace(&mut self.text, "\n".to_owned());
        self.pieces.push(format!("{before}{key} = "));
        self.values.push(value);
    }

    fn block<'a>(&mut self, lines: impl Iterator<Item = &'a str>) {
        for (place, line) in lines.enumerate() {
            self.text += if place == 0 { "#\n" } else { "" };
            self.text += format!("#     {}", one_line(line)).trim_end_matches(' ');
            self.text.push('\n');
        }
    }

    fn comment(&mut self, prose: &str) {
        self.text += &wrapped("# ", "# ", prose);
    }
}

fn answer(question: &Question<'_>, ask: &Ask, prompt: Prompt, contents: Contents) -> String {
    match contents {
        Contents::Key => question.key(ask).unwrap_or_default(),
        // In these quotes TOML leaves backslashes alone.
        Contents::Blanks if prompt.has_lines => "\n".to_owned(),
        Contents::Blanks => prompt
            .grid
            .map(|blank| blank.picture.to_string())
            .unwrap_or_default(),
    }
}

/// A TOML string that reads back as this text.
pub(crate) fn quoted(text: &str) -> String {
    let is_literal = |c: char| c == '\n' || c == '\t' || !c.is_control();
    if text.contains('\n')
        && !text.contains("'''")
        && !text.ends_with('\'')
        && text.chars().all(is_literal)
    {
        return format!("'''\n{text}'''");
    }
    // JSON's strings are TOML's too, but for the one control character that JSON leaves alone.
    serde_json::Value::from(text)
        .to_string()
        .replace('\u{7f}', "\\u007f")
}
