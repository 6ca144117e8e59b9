//! A function that is asked for in place of a whole program.

use itertools::Itertools;
use serde_json::Value as Json;

use crate::generate::Generator;
use crate::model::{Instance, Stream};

/// The languages that a function can be called in.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dialect {
    C,
    Cpp,
    Python,
    Java,
    Rust,
    JavaScript,
}

pub(crate) struct Function {
    pub(crate) name: String,
    pub(crate) parameters: Vec<Parameter>,
}

/// One key of the kind's `input`.
pub(crate) struct Parameter {
    pub(crate) name: String,
    pub(crate) scalar: Scalar,
    /// How many lists lie around it.
    pub(crate) depth: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Scalar {
    Integer,
    Decimal,
    Text,
}

impl Dialect {
    pub(crate) fn named(language: &str) -> Option<Self> {
        Some(match language {
            "c" => Self::C,
            "c++" => Self::Cpp,
            "python" => Self::Python,
            "java" => Self::Java,
            "rust" => Self::Rust,
            "javascript" => Self::JavaScript,
            _ => return None,
        })
    }
}

/// The widest that any member has.
fn type_of(json: &Json) -> (usize, Scalar) {
    match json {
        Json::Array(members) => {
            let (depth, scalar) = members
                .iter()
                .map(type_of)
                .max()
                .unwrap_or((0, Scalar::Integer));
            (depth + 1, scalar)
        }
        Json::String(_) => (0, Scalar::Text),
        _ if json.is_f64() => (0, Scalar::Decimal),
        _ => (0, Scalar::Integer),
    }
}

impl Function {
    /// The problem's rules are the same in every test, so they are no parameters.
    pub(super) fn new(name: String, generator: &Generator) -> Self {
        let samples = generator
            .extremes()
            .iter()
            .map(Instance::json)
            .collect_vec();
        // A variant may have a key that no test has.
        let test = generator.sample(Stream::new(&[b"parameters"])).json();
        let keys = test.as_object().into_iter().flatten();
        let parameter = |(key, _): (&String, &Json)| {
            let (depth, scalar) = samples.iter().map(|sample| type_of(&sample[key])).max()?;
            Some(Parameter {
                name: key.clone(),
                scalar,
                depth,
            })
        };
        let varied = keys.filter(|(key, json)| !json.is_null() && !generator.is_rule(key, json));
        Self {
            name,
            parameters: varied.filter_map(parameter).collect(),
        }
    }

    pub(super) fn name_in(text: &str) -> Result<String, String> {
        let is_name = text.starts_with(|c: char| c.is_ascii_alphabetic())
            && text.len() <= 100
            && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        match is_name && text != "main" {
            true => Ok(text.to_owned()),
            false => Err(
                "must be a name of letters, digits and `_`, such as \"solve\", and not `main`"
                    .to_owned(),
            ),
        }
    }

    pub(crate) fn arguments(&self, instance: &Instance) -> Vec<Json> {
        let mut keys = instance.json();
        self.parameters
            .iter()
            .map(|parameter| keys[&parameter.name].take())
            .collect()
    }

    /// As `solve(x, y)`.
    pub(crate) fn heading(&self) -> String {
        format!(
            "{}({})",
            self.name,
            self.parameters
                .iter()
                .map(|parameter| &parameter.name)
                .format(", ")
        )
    }

    /// As `solve("AB", "BA")`.
    pub(crate) fn call(&self, instance: &Instance) -> String {
        let written = |json: &Json| {
            toml::Value::try_from(json).map_or_else(|_| json.to_string(), |value| value.to_string())
        };
        format!(
            "{}({})",
            self.name,
            self.arguments(instance).iter().map(written).format(", ")
        )
    }
}
