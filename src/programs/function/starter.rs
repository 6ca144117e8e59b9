//! The file that a student starts a function from. It builds, and its answers are placeholders.

use itertools::Itertools;

use super::caller::Caller;
use crate::model::Part;
use crate::notation::value::ValueType;
use crate::set::{Dialect, Language, Parameter, Problem, Scalar};
use crate::text::prose::one_line;

/// What a part is returned as. Text is in the notation of a sheet.
#[derive(Clone, Copy)]
enum Returned {
    Truth,
    As(Scalar),
}

/// Each one's name and text, for each of the problem's languages.
pub(crate) fn starters(problem: &Problem) -> Vec<(String, String)> {
    let languages = problem
        .program()
        .into_iter()
        .flat_map(|spec| &spec.languages);
    let starter = |language: &Language| {
        let name = format!("{}.{}", problem.id, language.extensions.first()?);
        Some((name, Caller::new(problem, &language.name)?.starter()))
    };
    languages.filter_map(starter).collect()
}

impl Caller<'_> {
    fn returned(&self, part: &Part) -> Returned {
        let has_decimals = self
            .function
            .parameters
            .iter()
            .any(|parameter| parameter.scalar == Scalar::Decimal);
        match part.value_type() {
            Some(ValueType::Truth) => Returned::Truth,
            Some(_) if has_decimals => Returned::As(Scalar::Decimal),
            Some(_) => Returned::As(Scalar::Integer),
            None => Returned::As(Scalar::Text),
        }
    }

    fn type_name(&self, returned: Returned) -> &'static str {
        let [truth, integer, decimal, text] = match self.dialect {
            Dialect::C => ["int", "long long", "double", "const char *"],
            Dialect::Cpp => ["bool", "long long", "double", "std::string"],
            Dialect::Python => ["bool", "int", "float", "str"],
            Dialect::Java => ["boolean", "long", "double", "String"],
            Dialect::Rust => ["bool", "i64", "f64", "String"],
            Dialect::JavaScript => ["boolean", "number", "number", "string"],
        };
        match returned {
            Returned::Truth => truth,
            Returned::As(Scalar::Integer) => integer,
            Returned::As(Scalar::Decimal) => decimal,
            Returned::As(Scalar::Text) => text,
        }
    }

    fn placeholder(&self, returned: Returned) -> &'static str {
        match (returned, self.dialect) {
            (Returned::Truth, Dialect::Python) => "False",
            (Returned::Truth, Dialect::C) | (Returned::As(Scalar::Integer), _) => "0",
            (Returned::Truth, _) => "false",
            (Returned::As(Scalar::Decimal), _) => "0.0",
            (Returned::As(Scalar::Text), Dialect::Rust) => "String::new()",
            (Returned::As(Scalar::Text), _) => "\"\"",
        }
    }

    fn declared(&self, parameter: &Parameter) -> String {
        let (opening, closing) = match self.dialect {
            Dialect::C => return parameter.in_c(),
            Dialect::JavaScript => return parameter.name.clone(),
            Dialect::Cpp => ("std::vector<", ">"),
            Dialect::Python => ("list[", "]"),
            Dialect::Java => ("", "[]"),
            Dialect::Rust => ("Vec<", ">"),
        };
        let scalar = self.type_name(Returned::As(parameter.scalar));
        let whole = [
            &opening.repeat(parameter.depth),
            scalar,
            &closing.repeat(parameter.depth),
        ]
        .concat();
        match self.dialect {
            Dialect::Python | Dialect::Rust => format!("{}: {whole}", parameter.name),
            _ => format!("{whole} {}", parameter.name),
        }
    }

    /// An instructor's words stay within the comment.
    fn comment(&self) -> String {
        let sign = if self.dialect == Dialect::Python {
            "#"
        } else {
            "//"
        };
        let line = |part: &&Part| {
            let words = match part.value_type() {
                Some(_) => format!("Returns {}.{}", part.prompt, part.how_to_return()),
                None => format!("Returns {}. Write {}.", part.prompt, part.notation),
            };
            format!("{sign} {}\n", one_line(&words).replace('\\', ""))
        };
        self.parts.iter().map(line).collect()
    }

    fn starter(&self) -> String {
        let parameters = self
            .function
            .parameters
            .iter()
            .map(|parameter| self.declared(parameter));
        let head = format!("{}({})", self.function.name, parameters.format(", "));
        let returned = self
            .parts
            .iter()
            .map(|part| self.returned(part))
            .collect_vec();
        let types = returned.iter().map(|&own| self.type_name(own)).join(", ");
        let values = returned.iter().map(|&own| self.placeholder(own)).join(", ");
        let (result, value) = match self.dialect {
            _ if returned.len() == 1 => (types, values),
            Dialect::C => (
                "struct answer".to_owned(),
                format!("(struct answer){{{values}}}"),
            ),
            Dialect::Cpp => (format!("std::tuple<{types}>"), format!("{{{values}}}")),
            Dialect::Python => (format!("tuple[{types}]"), values),
            Dialect::Java => ("Object[]".to_owned(), format!("new Object[] {{{values}}}")),
            Dialect::Rust => (format!("({types})"), format!("({values})")),
            Dialect::JavaScript => (types, format!("[{values}]")),
        };
        let comment = self.comment();
        match self.dialect {
            Dialect::C => format!(
                "{}{comment}{result} {head} {{\n    return {value};\n}}\n",
                self.c_struct()
            )
            .replace("* ", "*"),
            Dialect::Cpp => format!(
                "#include <string>\n#include <tuple>\n#include <vector>\n\n{comment}{result} {head} {{\n    return {value};\n}}\n"
            ),
            Dialect::Python => format!("{comment}def {head} -> {result}:\n    return {value}\n"),
            Dialect::Java => format!(
                "{comment}class Solution {{\n    static {result} {head} {{\n        return {value};\n    }}\n}}\n"
            ),
            Dialect::Rust => format!("{comment}fn {head} -> {result} {{\n    {value}\n}}\n"),
            Dialect::JavaScript => format!("{comment}function {head} {{\n  return {value};\n}}\n"),
        }
    }

    fn c_struct(&self) -> String {
        let field = |part: &&Part| {
            format!(
                "    {} {};\n",
                self.type_name(self.returned(part)),
                part.name.replace('-', "_")
            )
        };
        match self.parts.len() {
            1 => String::new(),
            _ => format!(
                "struct answer {{\n{}}};\n\n",
                self.parts.iter().map(field).format("")
            ),
        }
    }
}
