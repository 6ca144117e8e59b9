//! One student's program, built and ready for any instance.

use std::io;

use super::function::{self, Caller};
use crate::model::Instance;
use crate::runner::{Built, Outcome, Program, Sources, Toolchain};
use crate::set::{Dialect, Problem, ProgramSpec};

/// A program to mark.
#[derive(Debug, Clone, Copy)]
pub(crate) struct SourceFile<'a> {
    pub(crate) text: &'a str,
    pub(crate) extension: &'a str,
    /// The other source files that came with it, each with its path from there.
    pub(crate) helpers: &'a [(String, String)],
}

pub(super) struct Entrant<'a> {
    program: Box<Program>,
    caller: Option<Caller<'a>>,
}

impl<'a> Entrant<'a> {
    /// The inner error is what the compiler said.
    pub(super) fn build(
        problem: &'a Problem,
        spec: &ProgramSpec,
        toolchain: &Toolchain,
        source: SourceFile<'_>,
    ) -> io::Result<Result<Self, String>> {
        let language = &toolchain.language;
        let extension = source.extension.to_lowercase();
        let mut caller = Caller::new(problem, &language.name);
        // Old compilers took `void main`, which now ends with any status.
        let text = match Dialect::named(&language.name) {
            Some(Dialect::C | Dialect::Cpp) => source.text.replace("void main(", "int main("),
            _ => source.text.to_owned(),
        };
        let mut sources = Sources::of(language, &text, &extension, source.helpers);
        let has_main = |text: &str| text.contains("main(") || text.contains("main (");
        let is_whole = caller.is_some() || has_main(&text);
        let is_unit = |(name, helper): &&(String, String)| {
            spec.language_of(name).is_some()
                && !(is_whole && has_main(helper))
                && !text.contains(name)
        };
        sources.units = source
            .helpers
            .iter()
            .filter(is_unit)
            .map(|(name, _)| name.clone())
            .collect();
        if let Some(caller) = &mut caller {
            caller.complete(&mut sources);
        }
        Ok(match toolchain.build(&sources, spec.limits_of(language))? {
            Built::Ready(program) => Ok(Self { program, caller }),
            Built::Rejected(complaint) => Err(complaint),
        })
    }

    /// A function's output is what it returned.
    pub(super) fn run(&mut self, instance: &Instance, stdin: &str) -> io::Result<Outcome> {
        let Some(caller) = &self.caller else {
            return self.program.run(stdin);
        };
        let outcome = self.program.run(&caller.stdin(instance))?;
        Ok(Outcome {
            stdout: function::returned(&outcome.stdout).to_owned(),
            ..outcome
        })
    }
}
