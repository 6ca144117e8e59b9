//! Adds to a student's file the code that calls its function. Its lines keep their numbers.

use itertools::Itertools;

use super::caller::{Caller, MARKER};
use crate::runner::Sources;
use crate::set::Dialect;

/// Online judges offer these to a file that includes nothing.
const C_HEADERS: &str = "limits.h math.h stdbool.h stdio.h stdlib.h string.h";
const CPP_HEADERS: &str = "algorithm climits cmath cstring functional map numeric queue \
    set string unordered_map unordered_set vector";

fn without_comments(text: &str) -> String {
    let mut blocks = text.split("/*");
    let first = blocks.next().unwrap_or_default();
    let after_blocks = blocks.map(|piece| piece.split_once("*/").map_or(piece, |(_, after)| after));
    let text = [first].into_iter().chain(after_blocks).join(" ");
    text.lines()
        .map(|line| line.split_once("//").map_or(line, |(code, _)| code))
        .join("\n")
}

/// Whether the text has these words in a row, whatever stands between them.
fn has_words(text: &str, first: &str, second: &str) -> bool {
    let words = text
        .split(|c: char| !c.is_alphanumeric() && c != '_')
        .filter(|word| !word.is_empty());
    words
        .tuple_windows()
        .any(|pair: (&str, &str)| pair == (first, second))
}

fn includes(headers: &str) -> String {
    headers
        .split(' ')
        .map(|header| format!("#include <{header}>\n"))
        .collect()
}

impl Caller<'_> {
    /// The student's file comes first among the `sources`.
    pub(in crate::programs) fn complete(&mut self, sources: &mut Sources) {
        let Some((own_name, text)) = sources.files.first_mut() else {
            return;
        };
        self.file.clone_from(own_name);
        let code = without_comments(text);
        let (name, harness) = match self.dialect {
            Dialect::Python => ("dpgrade_call.py", include_str!("call.py")),
            Dialect::JavaScript => ("dpgrade_call.cjs", include_str!("call.js")),
            Dialect::Java => ("DpgradeCall.java", include_str!("DpgradeCall.java")),
            Dialect::C => ("dpgrade_call.h", include_str!("call.h")),
            Dialect::Cpp => ("dpgrade_call.hpp", include_str!("call.hpp")),
            Dialect::Rust => ("dpgrade_call.rs", include_str!("call.rs")),
        };
        match self.dialect {
            Dialect::Python | Dialect::JavaScript => sources.entry = name.to_owned(),
            Dialect::Java => {
                // Online judges offer these without an import.
                if !code.contains("import ") && !code.contains("package ") {
                    text.insert_str(0, "import java.util.*; ");
                }
                sources.entry = name.to_owned();
                sources.compiled.push(name.to_owned());
            }
            Dialect::C => self.include(
                sources,
                "call.c",
                &code,
                &includes(C_HEADERS),
                &self.c_main(&code),
            ),
            Dialect::Cpp => {
                let usual = includes(CPP_HEADERS) + "using namespace std;\n";
                self.include(sources, "call.cpp", &code, &usual, &self.cpp_main(&code));
            }
            Dialect::Rust => *text = self.in_rust(text, &code),
        }
        sources
            .files
            .insert(0, (name.to_owned(), harness.to_owned()));
    }

    /// Compiles a file that includes the student's, whose own `main` and macros give way.
    fn include(&self, sources: &mut Sources, name: &str, code: &str, usual: &str, main: &str) {
        let usual = if code.contains("#include") { "" } else { usual };
        let text = format!(
            "{usual}#define main own_main\n#include \"{}\"\n#undef main\n#undef int\n#undef double\n{main}",
            self.file
        );
        let name = format!("dpgrade_{name}");
        sources.compiled = vec![name.clone()];
        sources.files.insert(0, (name, text));
    }

    fn cpp_main(&self, code: &str) -> String {
        let is_method =
            has_words(code, "class", "Solution") || has_words(code, "struct", "Solution");
        let (owner, object) = if is_method {
            ("Solution", "(new Solution())->")
        } else {
            ("", "::")
        };
        let (name, parts) = (&self.function.name, self.parts.len());
        let types = (0..self.function.parameters.len()).map(|place| format!("A{place}"));
        format!(
            "#define DPGRADE_TYPES {}\n#define DPGRADE_CLASSES class {}\n#include \"dpgrade_call.hpp\"\n\
             int main() {{\n\
             using Arguments = decltype(dpgrade::arguments(&{owner}::{name}, 0));\n\
             dpgrade::answer<{parts}, Arguments>([](auto &...each) {{ return {object}{name}(each...); }}, \"{MARKER}\");\n\
             }}\n",
            types.clone().format(", "),
            types.clone().format(", class ")
        )
    }

    fn in_rust(&self, text: &str, code: &str) -> String {
        let is_method = has_words(code, "impl", "Solution");
        let owner = if is_method && !has_words(code, "struct", "Solution") {
            "struct Solution;"
        } else {
            ""
        };
        let answers = (0..self.parts.len())
            .map(|place| format!("part_{place}"))
            .collect_vec();
        format!(
            "{}\n{owner}\n#[allow(warnings)]\nmod dpgrade_call;\n#[allow(warnings)]\nfn main() {{\n    let ({}) = {}{}({});\n    println!(\"\\n{MARKER}\");\n{}}}\n",
            text.replace("fn main(", "#[allow(dead_code)] fn own_main("),
            answers.join(", "),
            if is_method { "Solution::" } else { "" },
            self.function.name,
            self.function
                .parameters
                .iter()
                .map(|_| "dpgrade_call::Argument::read()")
                .format(", "),
            answers
                .iter()
                .map(|answer| format!(
                    "    println!(\"{{}}\", dpgrade_call::Answer::show(&{answer}, false));\n"
                ))
                .format("")
        )
    }
}
