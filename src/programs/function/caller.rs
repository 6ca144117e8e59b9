//! What goes to the code that calls a function, and what comes back.

use serde_json::{Value as Json, json};

use crate::model::{Instance, Part};
use crate::set::{Dialect, Function, Problem};

pub(super) const MARKER: &str = "-- returned --";

/// One problem's function, in one language.
pub(in crate::programs) struct Caller<'a> {
    pub(super) function: &'a Function,
    pub(super) dialect: Dialect,
    pub(super) parts: Vec<&'a Part>,
    /// The name that the student's file is saved under.
    pub(super) file: String,
}

/// What the function returned, without what it printed itself.
pub(in crate::programs) fn returned(stdout: &str) -> &str {
    let after = stdout
        .rsplit_once(MARKER)
        .and_then(|(_, after)| after.split_once('\n'));
    after.map_or("", |(_, lines)| lines)
}

/// A line for a number or a string; for a list, its length and then its members.
fn push_lines(json: &Json, text: &mut String) {
    match json {
        Json::Array(members) => {
            *text += &format!("{}\n", members.len());
            members.iter().for_each(|member| push_lines(member, text));
        }
        Json::String(line) => text.extend([line, "\n"]),
        number => *text += &format!("{number}\n"),
    }
}

impl<'a> Caller<'a> {
    pub(in crate::programs) fn new(problem: &'a Problem, language: &str) -> Option<Self> {
        Some(Self {
            function: problem.program()?.function.as_ref()?,
            dialect: Dialect::named(language)?,
            parts: problem.asks.iter().filter_map(|ask| ask.part()).collect(),
            file: String::new(),
        })
    }

    pub(in crate::programs) fn stdin(&self, instance: &Instance) -> String {
        let (name, parts) = (&self.function.name, self.parts.len());
        let arguments = self.function.arguments(instance);
        let mut text = match self.dialect {
            Dialect::Python | Dialect::JavaScript => {
                return json!([self.file, name, parts, MARKER, arguments]).to_string();
            }
            Dialect::Java => format!("{name}\n{parts}\n{MARKER}\n{}\n", arguments.len()),
            Dialect::C | Dialect::Cpp | Dialect::Rust => String::new(),
        };
        arguments
            .iter()
            .for_each(|argument| push_lines(argument, &mut text));
        text
    }
}
