//! Calls a function in C, which cannot be asked for its types.
//!
//! A list comes with its length, and a grid with its numbers of rows and columns.

use itertools::Itertools;

use super::caller::{Caller, MARKER};
use crate::notation::value::ValueType;
use crate::set::{Parameter, Scalar};

impl Parameter {
    fn c_type(&self, depth: usize) -> String {
        let scalar = match self.scalar {
            Scalar::Integer => "long long ",
            Scalar::Decimal => "double ",
            Scalar::Text => "char *",
        };
        scalar.to_owned() + &"*".repeat(depth)
    }

    fn c_lengths(&self) -> Vec<String> {
        let endings: &[&str] = if self.depth > 1 {
            &["rows", "columns"]
        } else {
            &["count"]
        };
        endings
            .iter()
            .take(self.depth)
            .map(|ending| format!("{}_{ending}", self.name))
            .collect()
    }

    pub(super) fn in_c(&self) -> String {
        let lengths = self
            .c_lengths()
            .into_iter()
            .map(|length| format!(", int {length}"));
        format!(
            "{}{}{}",
            self.c_type(self.depth),
            self.name,
            lengths.format("")
        )
    }

    /// Statements that read what has so many lists around it into `target`.
    fn c_reading(&self, target: &str, depth: usize) -> String {
        let Some(length) = depth
            .checked_sub(1)
            .map(|inner| format!("{}_{inner}", self.c_variable()))
        else {
            let reader = match self.scalar {
                Scalar::Integer => "integer",
                Scalar::Decimal => "decimal",
                Scalar::Text => "text",
            };
            return format!("{target} = dpgrade_{reader}();");
        };
        let index = format!("dpgrade_place_{depth}");
        format!(
            "{length} = dpgrade_integer(); {target} = calloc({length} + 1, sizeof *{target});\nfor (int {index} = 0; {index} < {length}; {index}++) {{ {} }}",
            self.c_reading(&format!("{target}[{index}]"), depth - 1)
        )
    }

    fn c_variable(&self) -> String {
        format!("dpgrade_the_{}", self.name)
    }
}

impl Caller<'_> {
    /// The words of each parameter in the first place where the code names the function.
    fn c_declared<'a>(&self, code: &'a str) -> Vec<Vec<&'a str>> {
        let after_name = code.split(&self.function.name).skip(1);
        let list = after_name
            .filter_map(|rest| rest.trim_start().strip_prefix('(')?.split(')').next())
            .next();
        let words = |text: &'a str| {
            text.split(|c: char| !c.is_alphanumeric() && c != '_')
                .collect()
        };
        list.unwrap_or_default().split(',').map(words).collect()
    }

    pub(super) fn c_main(&self, code: &str) -> String {
        let declared = self.c_declared(code);
        let (mut statements, mut arguments) = (Vec::new(), Vec::new());
        for parameter in &self.function.parameters {
            let variable = parameter.c_variable();
            let lengths = (0..parameter.depth)
                .rev()
                .map(|depth| format!("{variable}_{depth}"))
                .collect_vec();
            let words = declared.get(arguments.len()).map_or(&[][..], Vec::as_slice);
            let has = |word| words.contains(&word);
            let own_type = match parameter.c_type(parameter.depth) {
                usual if words.iter().filter(|&&word| word == "long").count() > 1 => usual,
                usual if has("long") || has("int64_t") => usual.replace("long long", "long"),
                usual if has("int") => usual.replace("long long", "int"),
                usual if has("const") => usual.replace("char", "const char"),
                usual => usual,
            };
            statements.push(format!("{own_type}{variable};"));
            statements.extend(lengths.iter().map(|length| format!("int {length} = 0;")));
            statements.push(parameter.c_reading(&variable, parameter.depth));
            arguments.extend([variable].into_iter().chain(lengths));
        }
        statements.push(format!(
            "__auto_type dpgrade_result = {}({});",
            self.function.name,
            arguments.join(", ")
        ));
        statements.push(format!("puts(\"\\n{MARKER}\");"));
        for part in &self.parts {
            let value = match self.parts.len() {
                1 => "dpgrade_result".to_owned(),
                _ => format!("dpgrade_result.{}", part.name.replace('-', "_")),
            };
            let show = if part.value_type() == Some(ValueType::Truth) {
                "dpgrade_show_truth"
            } else {
                "dpgrade_show"
            };
            statements.push(format!("{show}({value});"));
        }
        format!(
            "#include \"dpgrade_call.h\"\nint main(void) {{\n{}\n}}\n",
            statements.join("\n")
        )
    }
}
