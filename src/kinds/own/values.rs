//! One input's values as a set gives them, as a sheet shows them and as a program reads them.

use itertools::Itertools;
use serde_json::{Map, Value as Json, json};

use super::declared::{Declared, Sort};
use super::inputs::Inputs;
use crate::formula::Value;
use crate::model::Refusal;
use crate::notation::letters::Letters;
use crate::notation::number::{self, Point};
use crate::text::prose::{capitalised, commas, spaced};

fn members(value: &Value) -> &[Value] {
    value.members().unwrap_or_default()
}

pub(super) fn text(value: &Value) -> String {
    value.text().unwrap_or_default()
}

fn number(json: &Json) -> Option<Value> {
    let decimal = || {
        let float = json
            .as_f64()
            .filter(|float| float.abs() < 1e15 && (*float == 0.0 || float.abs() > 1e-15))?;
        let magnitude = number::literal(&float.abs().to_string(), Point::Decimal)?;
        Some(Value::exact(if float < 0.0 {
            -magnitude
        } else {
            magnitude
        }))
    };
    json.as_i64().map(Value::Integer).or_else(decimal)
}

fn word(json: &Json) -> Option<Value> {
    Some(Value::list(Letters::from(json.as_str()?).0))
}

fn each(json: &Json, read: impl Fn(&Json) -> Option<Value>) -> Option<Vec<Value>> {
    json.as_array()?.iter().map(read).collect()
}

fn numbers(json: &Json) -> Option<Value> {
    each(json, number).map(Value::list)
}

fn json_of_numbers(value: &Value) -> Json {
    match (value.integer(), value.members()) {
        (Some(integer), _) => integer.into(),
        (_, Some(members)) => members.iter().map(json_of_numbers).collect(),
        _ => serde_json::from_str(&value.to_string()).unwrap_or_default(),
    }
}

impl Declared {
    fn value_of(&self, json: &Json) -> Result<Value, Refusal> {
        let as_set = |all: Vec<Value>| all.iter().all_unique().then(|| Value::set(all));
        let (value, form) = match self.sort {
            Sort::Size { .. } | Sort::Integer(_) => {
                (json.as_i64().map(Value::from), "a whole number")
            }
            Sort::List { .. } | Sort::Tree { .. } => (numbers(json), "an array of numbers"),
            Sort::Text { .. } => (word(json), "a string"),
            Sort::Words { .. } => (
                each(json, word).and_then(as_set),
                "an array of different strings",
            ),
            Sort::Grid { .. } => (
                each(json, numbers).map(Value::list),
                "an array of rows, as in [[1, 2], [3, 4]]",
            ),
            Sort::Graph { .. } => (
                each(json, numbers).and_then(as_set),
                "an array of different edges, as in [[1, 2, 5], [2, 3, 4]]",
            ),
        };
        value.ok_or_else(|| Refusal::of(&self.name, format_args!("must be {form}")))
    }

    fn json(&self, value: &Value) -> Json {
        match self.sort {
            Sort::Text { .. } => text(value).into(),
            Sort::Words { .. } => members(value).iter().map(text).collect(),
            _ => json_of_numbers(value),
        }
    }

    pub(super) fn given(&self, value: &Value) -> Vec<String> {
        let (name, all) = (&self.name, members(value));
        let indexed = |first: i64, shown: String| {
            format!(
                "{name}[{first}..{}] = {shown}",
                first + all.len() as i64 - 1
            )
        };
        vec![match self.sort {
            Sort::Size { .. } | Sort::Integer(_) => format!("{name} = {value}"),
            _ if all.is_empty() => format!("{name} is empty"),
            Sort::List { first, .. } => indexed(first, commas(all)),
            Sort::Tree { .. } => indexed(1, commas(all)),
            Sort::Text { .. } => indexed(1, text(value)),
            Sort::Words { .. } => format!("{name} = {}", commas(all.iter().map(text))),
            Sort::Graph { .. } => format!("{name}, each as (from, to, weight): {}", commas(all)),
            Sort::Grid { .. } => {
                let width = all
                    .iter()
                    .flat_map(members)
                    .map(|entry| entry.to_string().len())
                    .max()
                    .unwrap_or(0);
                let row = |row: &Value| {
                    members(row)
                        .iter()
                        .map(|entry| format!("  {:>width$}", entry.to_string()))
                        .join("")
                };
                return [format!("{name}, from row 1 and column 1:")]
                    .into_iter()
                    .chain(all.iter().map(row))
                    .collect();
            }
        }]
    }

    fn lines(&self, value: &Value) -> Vec<String> {
        let all = members(value);
        let rows = all.iter().map(|row| spaced(members(row)));
        match self.sort {
            Sort::Size { .. } | Sort::Integer(_) => vec![value.to_string()],
            Sort::List { .. } | Sort::Tree { .. } => vec![spaced(all)],
            Sort::Text { .. } => vec![text(value)],
            Sort::Words { .. } => [all.len().to_string()]
                .into_iter()
                .chain(all.iter().map(text))
                .collect(),
            Sort::Grid { .. } => rows.collect(),
            Sort::Graph { .. } => [all.len().to_string()].into_iter().chain(rows).collect(),
        }
    }

    fn lines_in_words(&self) -> String {
        let name = &self.name;
        match self.sort {
            Sort::Words { .. } => {
                format!("a line with the number of {name} and then a line for each")
            }
            Sort::Graph { .. } => {
                format!(
                    "a line with the number of {name} and then a line u v w for each, sorted by \
                     u and then v"
                )
            }
            Sort::Grid { .. } => format!("a line for each row of {name}"),
            _ => format!("a line with {name}"),
        }
    }
}

impl Inputs {
    /// Each other input whose length gives this one, with which of its extents, and what to take from that.
    fn measures_of<'a>(
        &'a self,
        size: &'a Declared,
    ) -> impl Iterator<Item = (&'a Declared, usize, i64)> {
        self.all.iter().flat_map(move |input| {
            let extents = input.extents().into_iter().enumerate();
            extents.filter_map(move |(depth, extent)| {
                let (_, offset) = extent
                    .name_and_offset()
                    .filter(|(name, _)| *name == size.name)?;
                Some((input, depth, offset))
            })
        })
    }

    /// They are not yet held to their bounds.
    pub(super) fn values_of(&self, keys: &Map<String, Json>) -> Result<Vec<Value>, Refusal> {
        let implied = |(other, depth, offset): (&Declared, usize, i64)| {
            let whole = other.value_of(keys.get(&other.name)?).ok()?;
            let part = if depth == 0 {
                &whole
            } else {
                members(&whole).first()?
            };
            Some(Value::Integer(members(part).len() as i64 - offset))
        };
        let value = |input: &Declared| match keys.get(&input.name) {
            Some(json) => input.value_of(json),
            None => self
                .measures_of(input)
                .find_map(implied)
                .ok_or_else(|| Refusal::of(&input.name, "is missing")),
        };
        // A list that cannot be read is the fault, and not the size that it leaves unknown.
        self.all
            .iter()
            .filter_map(|input| Some(input.value_of(keys.get(&input.name)?)))
            .try_for_each(|value| value.map(drop))?;
        self.all.iter().map(value).collect()
    }

    pub(super) fn json(&self, values: &[Value]) -> Map<String, Json> {
        self.all
            .iter()
            .zip(values)
            .map(|(input, value)| (input.name.clone(), input.json(value)))
            .collect()
    }

    /// As a set's `input`.
    pub(super) fn inline_table(&self, values: &[Value]) -> String {
        let keys = self.json(values).into_iter().map(|(key, json)| {
            format!(
                "{key} = {}",
                toml::Value::try_from(json)
                    .map_or_else(|_| String::new(), |value| value.to_string())
            )
        });
        format!("{{ {} }}", commas(keys))
    }

    pub(super) fn given(&self, values: &[Value]) -> Vec<String> {
        self.all
            .iter()
            .zip(values)
            .flat_map(|(input, value)| input.given(value))
            .collect()
    }

    pub(super) fn stdin(&self, values: &[Value]) -> String {
        self.all
            .iter()
            .zip(values)
            .flat_map(|(input, value)| input.lines(value))
            .map(|line| line + "\n")
            .collect()
    }

    pub(super) fn stdin_in_words(&self) -> String {
        self.all
            .iter()
            .map(Declared::lines_in_words)
            .join(", then ")
    }

    pub(super) fn schema(&self) -> Json {
        let key = |input: &Declared| {
            (
                input.name.clone(),
                json!({ "description": capitalised(&input.description()) + "." }),
            )
        };
        let required = self
            .all
            .iter()
            .filter(|input| self.measures_of(input).next().is_none());
        json!({
            "properties": self.all.iter().map(key).collect::<Map<_, _>>(),
            "required": required.map(|input| &input.name).collect_vec(),
        })
    }
}
