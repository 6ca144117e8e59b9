//! Gives the inputs of a recurrence for the keys of a set's `input`.

use serde_json::Value as Json;

use super::statement::Design;
use super::variable::{Domain, Variable};
use crate::formula::{Shape, Value};

fn value(json: &Json) -> Option<Value> {
    match json {
        Json::String(text) => Some(Value::list(text.chars())),
        Json::Array(all) => all
            .iter()
            .map(value)
            .collect::<Option<Vec<_>>>()
            .map(Value::list),
        _ => json.as_i64().map(Value::Integer),
    }
}

impl Design {
    /// `None` unless all their numbers are whole.
    pub(crate) fn values_of(&self, keys: &Json) -> Option<Vec<Value>> {
        let others = (self.other_values)(keys);
        let stated = |variable: &Variable| {
            let json = variable
                .key
                .as_ref()
                .map_or(&others[&variable.name], |key| &keys[key]);
            match variable.shape() {
                Shape::Set { .. } | Shape::Words => json
                    .as_array()?
                    .iter()
                    .map(value)
                    .collect::<Option<Vec<_>>>()
                    .map(Value::set),
                _ => value(json),
            }
        };
        let given: Vec<_> = self.variables.iter().map(stated).collect();
        let value = |(variable, stated): (&Variable, &Option<Value>)| match variable.domain {
            Domain::Constant(_) | Domain::Derived { .. } => Some(0.into()),
            _ => stated
                .clone()
                .or_else(|| self.implied_size(variable, &given).map(Value::from)),
        };
        let values = self
            .variables
            .iter()
            .zip(&given)
            .map(value)
            .collect::<Option<_>>()?;
        Some(self.completed(values))
    }
}
