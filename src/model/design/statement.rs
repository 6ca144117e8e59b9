//! A kind's design under one problem's rules, and how a sheet states it.

use std::sync::Arc;

use itertools::Itertools;
use serde_json::{Map, Value as Json};

use super::bounds::Bounds;
use super::variable::{Domain, Length, Variable, members};
use crate::formula::{Declared, Given, Signature, Value};

/// An input is a value for each variable, in their order.
#[derive(Clone)]
pub(crate) struct Design {
    pub(super) variables: Vec<Variable>,
    /// In place of the kind's, where that speaks of inputs that a recurrence never gets.
    pub(crate) task: Option<String>,
    /// What `answer` must be, as a noun phrase.
    pub(crate) answer: String,
    /// With them, each variable's words state its bounds.
    pub(super) bounds: Option<Arc<dyn Bounds>>,
    pub(super) given: Option<Given>,
    /// It fills the kind's main table. It is empty if the key is withheld.
    pub(crate) recurrence: String,
    /// Definitions that fill its second table.
    pub(crate) side_recurrence: Option<String>,
    pub(crate) running_time: String,
    /// Other rates that textbooks give for the same recurrence. Staff decide on those.
    pub(crate) other_running_times: Vec<String>,
    /// Adds the keys of `input` that hold no one variable.
    other_keys: fn(&[Value]) -> Map<String, Json>,
    /// The variables that those keys hold, under their names.
    pub(super) other_values: fn(&Json) -> Json,
}

impl Design {
    pub(crate) fn new(
        variables: impl Into<Vec<Variable>>,
        answer: &str,
        recurrence: &str,
        running_time: &str,
    ) -> Self {
        Self {
            variables: variables.into(),
            task: None,
            bounds: None,
            given: None,
            answer: answer.to_owned(),
            recurrence: recurrence.to_owned(),
            side_recurrence: None,
            running_time: running_time.to_owned(),
            other_running_times: Vec::new(),
            other_keys: |_| Map::new(),
            other_values: |_| Json::Null,
        }
    }

    pub(crate) fn with_task(self, task: &str) -> Self {
        Self {
            task: Some(task.to_owned()),
            ..self
        }
    }

    pub(crate) fn within(self, bounds: Arc<dyn Bounds>, given: Option<Given>) -> Self {
        Self {
            bounds: Some(bounds),
            given,
            ..self
        }
    }

    pub(crate) fn with_side_recurrence(self, definitions: &str) -> Self {
        Self {
            side_recurrence: Some(definitions.to_owned()),
            ..self
        }
    }

    pub(crate) fn with_other_running_times(self, rates: &[&str]) -> Self {
        Self {
            other_running_times: rates.iter().map(|&rate| rate.to_owned()).collect(),
            ..self
        }
    }

    pub(crate) fn with_other_keys(
        self,
        other_keys: fn(&[Value]) -> Map<String, Json>,
        other_values: fn(&Json) -> Json,
    ) -> Self {
        Self {
            other_keys,
            other_values,
            ..self
        }
    }

    /// Those of both tables.
    pub(crate) fn all_definitions(&self) -> String {
        [&self.recurrence]
            .into_iter()
            .chain(&self.side_recurrence)
            .join("\n")
    }

    /// Under the kind's own names.
    pub(crate) fn signature(&self) -> Signature {
        let declared = |variable: &Variable| Declared {
            name: variable.name.clone(),
            shape: variable.shape(),
        };
        Signature::of(self.variables.iter().map(declared)).with_given(self.given.as_ref())
    }

    pub(super) fn place(&self, name: &str) -> Option<usize> {
        self.variables
            .iter()
            .position(|variable| variable.name == name)
    }

    /// `values` must reach as far as the size.
    pub(super) fn length(&self, length: &Length, values: &[Value]) -> i64 {
        let size = length
            .size
            .as_ref()
            .and_then(|size| values.get(self.place(size)?)?.integer());
        size.unwrap_or(0) + length.extra
    }

    /// The input with all that follows from its free variables worked out again.
    pub(super) fn completed(&self, mut values: Vec<Value>) -> Vec<Value> {
        for (place, variable) in self.variables.iter().enumerate() {
            match &variable.domain {
                Domain::Constant(value) => values[place] = value.clone(),
                Domain::Derived { value, .. } => values[place] = value(&values[..place]),
                _ => {}
            }
        }
        values
    }

    /// The variable whose size this one stands for in a rate. `None` if it is a constant.
    pub(crate) fn grows_as(&self, place: usize) -> Option<usize> {
        let variable = self.variables.get(place)?;
        match &variable.domain {
            Domain::Size { .. }
            | Domain::Amount { .. }
            | Domain::Words { count: None }
            | Domain::Edges { .. } => Some(place),
            Domain::Vertex { .. } | Domain::Constant(_) => None,
            Domain::Derived { grows_as, .. } => self.place(grows_as),
            _ => variable
                .lengths()
                .into_iter()
                .find_map(|length| self.place(length.size.as_ref()?)),
        }
    }

    /// The keys of a set's `input`, but for the problem's rules.
    pub(crate) fn keys(&self, values: &[Value]) -> Map<String, Json> {
        let keyed = self
            .variables
            .iter()
            .zip(values)
            .filter_map(|(variable, value)| Some((variable.key.clone()?, json(value))));
        keyed.chain((self.other_keys)(values)).collect()
    }

    /// Each input with its bounds, in two columns. `names` are the problem's own.
    pub(crate) fn legend(&self, names: &Signature) -> Vec<(String, String)> {
        let entry = |(variable, declared): (&Variable, &Declared)| {
            let first = if let Domain::List { first, .. } = variable.domain {
                first
            } else {
                1
            };
            let ranges = variable
                .lengths()
                .into_iter()
                .map(|length| format!("{first}..{}", self.last_index(length, first, names)))
                .join(",");
            let term = if ranges.is_empty() {
                declared.name.clone()
            } else {
                format!("{}[{ranges}]", declared.name)
            };
            let bounds = self.bounds.is_none().then(|| bounds(&variable.domain));
            (term, variable.means.clone() + &bounds.unwrap_or_default())
        };
        self.variables
            .iter()
            .zip(&names.inputs)
            .map(entry)
            .collect()
    }

    /// What each input stands for, in a sentence.
    pub(crate) fn names_in_words(&self) -> String {
        let legend = self.legend(&self.signature());
        let entries = legend.iter().zip(&self.variables);
        let mut clauses =
            entries.map(|((term, _), variable)| format!("{term}, {}", variable.means));
        format!("The inputs are {}.", clauses.join("; "))
    }

    fn last_index(&self, length: &Length, first: i64, names: &Signature) -> String {
        let size = length
            .size
            .as_ref()
            .and_then(|size| self.place(size))
            .map(|place| &names.inputs[place].name);
        match (size.or(length.formula.as_ref()), length.extra + first - 1) {
            (None, last) => last.to_string(),
            (Some(size), 0) => size.clone(),
            (Some(size), extra) => format!("{size}{extra:+}"),
        }
    }

    /// As a student would type it.
    pub(crate) fn write(&self, values: &[Value], names: &Signature) -> String {
        let free = self
            .variables
            .iter()
            .zip(&names.inputs)
            .zip(values)
            .filter(|((variable, _), _)| variable.is_free());
        free.map(|((_, declared), value)| format!("{} = {}", declared.name, written(value)))
            .join("; ")
    }
}

fn bounds(domain: &Domain) -> String {
    match domain {
        Domain::Size { least, .. } => format!("; {least} or more"),
        Domain::Amount { .. } => "; 0 or more".to_owned(),
        Domain::List {
            least: Some(least),
            is_distinct: true,
            ..
        } => format!("; all different, in any order, and each {least} or more"),
        Domain::List {
            least: Some(least), ..
        }
        | Domain::Grid {
            least: Some(least), ..
        } => format!("; each {least} or more"),
        Domain::List { .. } | Domain::Grid { .. } => "; each may be negative".to_owned(),
        Domain::Edges { .. } => {
            "; no loops, and no two from and to the same; a weight may be negative, but no cycle is"
                .to_owned()
        }
        Domain::Constant(value) => format!("; always {}", written(value)),
        Domain::Vertex { .. }
        | Domain::Text { .. }
        | Domain::Words { .. }
        | Domain::Derived { .. } => String::new(),
    }
}

fn written(value: &Value) -> String {
    let member = |member: &Value| match member.text() {
        Some(word) if word.chars().all(char::is_alphabetic) => word,
        _ if member.members().is_some_and(<[Value]>::is_empty) => "()".to_owned(),
        _ => member.to_string(),
    };
    match (value.members(), value.text()) {
        (_, Some(text)) if text.chars().all(char::is_alphabetic) => text,
        (Some([]), _) => "[]".to_owned(),
        (_, Some(text)) if text.chars().all(char::is_alphanumeric) => value.to_string(),
        (Some(all), _) => all.iter().map(member).join(", "),
        (None, _) => value.to_string(),
    }
}

fn json(value: &Value) -> Json {
    match (value.integer(), value.text()) {
        (Some(integer), _) => integer.into(),
        (_, Some(text)) => text.into(),
        _ if value.members().is_none() => {
            serde_json::from_str(&value.to_string()).unwrap_or_default()
        }
        _ => members(value).iter().map(json).collect(),
    }
}
