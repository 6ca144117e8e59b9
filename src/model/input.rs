//! The code of a kind: how its inputs are read and drawn, and what each of them answers.

use serde_json::Value as Json;
use toml::de::ValueDeserializer;

use super::design::Design;
use super::draw::Draw;
use super::figure::Given;
use super::method::{Attempt, MethodId};
use super::options::Generation;
use super::part::{PartId, TableId};
use super::predecessors::Predecessors;
use super::refusal::{Refusal, Rejection};
use super::solver::{Solver, Verified};
use crate::error::Error;
use crate::formula;
use crate::notation::number::Point;
use crate::notation::value::Value;
use crate::notation::{Alternatives, Unreadable};
use crate::table::{CallGraph, Convention, Recurrence, Shape};
use crate::text::lexer::Tokens;
use crate::typeset::Passage;

/// Draws inputs under one problem's rules.
pub(crate) type Drawer = Box<dyn Fn(&mut Draw<'_>) -> Box<dyn Input> + Send + Sync>;

/// Where a kind's inputs come from.
pub(crate) trait InputFormat: Send + Sync {
    /// The JSON Schema of a set's `input`.
    fn input_schema(&self) -> Json;

    /// The JSON Schema of the keys of `generate` that only this kind has.
    fn rules_schema(&self) -> Json;

    fn read(&self, input: ValueDeserializer<'_>) -> Result<Box<dyn Input>, Rejection>;

    /// `options` is all of `generate`, the shared keys included.
    fn drawer(&self, options: ValueDeserializer<'_>) -> Result<Drawer, Rejection>;

    /// The input with these values for the variables of its design, where that needs no text.
    fn of_values(&self, _values: &[formula::Value]) -> Option<Box<dyn Input>> {
        None
    }

    /// The default size of a program's largest test, where it is not that of a variant.
    fn test_size(&self, _generation: Generation) -> Option<usize> {
        None
    }

    /// It is there for a kind that no test of ours has been run on.
    fn proofreader(&self) -> Option<&dyn Proofreader> {
        None
    }
}

/// Finds the slips of a kind's author.
pub(crate) trait Proofreader {
    /// The warnings, or else the first slip.
    fn proofread(&self) -> Result<Vec<String>, Error>;

    /// An error that shows where the author stated the inputs.
    fn blame_inputs(&self, message: &str) -> Error;
}

/// The data of one instance, and all that its kind can work out about it.
pub(crate) trait Input: Send + Sync {
    /// Refuses an input that makes no sense or is past the limits. The rest may rely on it.
    fn check(&self) -> Result<(), Refusal>;

    /// Why the kind has no answer to an input that it drew itself.
    fn fault(&self) -> Option<&str> {
        None
    }

    /// Those of the variables of its design, where it keeps them.
    fn values(&self) -> Option<&[formula::Value]> {
        None
    }

    /// The task and its conventions, without this input's numbers. A problem may replace the first
    /// passage.
    fn task(&self) -> Vec<Passage>;

    /// This input's numbers, a line each.
    fn given(&self) -> Vec<String>;

    /// The same with figures, where it has any.
    fn illustrated(&self) -> Option<Vec<Given>>;

    fn stdin(&self) -> String;

    /// As a set's `input`. Fingerprints depend on these bytes.
    fn to_json(&self) -> Vec<u8>;

    fn recurrence(&self, table: TableId) -> Option<Recurrence<'_>>;

    /// Which cell looks up which, if there are few enough to show.
    fn call_graph(&self) -> Option<CallGraph> {
        let recurrence = self
            .recurrence(TableId::Main)
            .filter(Recurrence::is_writable)?;
        Some(recurrence.call_graph())
    }

    /// The kind's inputs by name and its recurrence in the notation, under this input's rules.
    fn design(&self) -> Option<Design> {
        None
    }

    /// The main table as other textbooks define it.
    fn conventions(&self) -> Vec<Convention> {
        Vec::new()
    }

    /// The right answer to a part that is a value, unless that is the solver's optimum. For one that asks for all
    /// solutions, how many there are.
    fn value(&self, part: PartId) -> Option<Value>;

    /// What a wrong method makes of it.
    fn attempt(&self, method: MethodId) -> Attempt;

    /// One part's values in that attempt. Override it where that takes less work.
    fn attempted_values(&self, method: MethodId, part: PartId) -> Vec<Value> {
        self.attempt(method).values_for(part).to_vec()
    }

    /// The situations that it is in, of those that a program's tests must each have once.
    fn corners(&self) -> Vec<&'static str> {
        Vec::new()
    }

    /// Whether a wrong method could give this solution too, beside that of its attempt.
    fn could_come_of(&self, _method: MethodId, _solution: &str) -> bool {
        false
    }

    fn solver(&self) -> Option<&dyn Solver> {
        None
    }

    /// Whether it is worth setting as a variant.
    fn is_instructive(&self) -> bool {
        true
    }

    /// Refuses a part that has limits of its own.
    fn check_part(&self, _part: PartId) -> Result<(), Refusal> {
        Ok(())
    }

    /// Given data that only this part needs.
    fn detail(&self, _part: PartId) -> Option<String> {
        None
    }

    /// `None` if there is a negative cycle.
    fn predecessors(&self, _part: PartId) -> Option<Predecessors> {
        None
    }

    /// The row or the matrix that a part asks the distances or the predecessors in.
    fn distances_shape(&self, _part: PartId) -> Option<Shape> {
        None
    }

    /// Each solution in a payload that lists them all. With no tokens it is the empty one.
    fn members(&self, _part: PartId, tokens: Tokens<'_>) -> Alternatives<Verified> {
        Err(Unreadable::at(tokens))
    }

    /// Whether its values are whole, so that a point in one may group thousands.
    fn point(&self) -> Point {
        Point::MayGroup
    }

    #[cfg(test)]
    fn brute_force(&self, _part: &str) -> Option<String> {
        None
    }
}

/// A key of `input` or `generate`.
#[derive(Debug, Clone)]
pub(crate) struct Field {
    pub(crate) name: String,
    pub(crate) is_required: bool,
    /// Its JSON Schema, with a description and any default.
    pub(crate) schema: Json,
}

impl Field {
    /// The keys of a table with this schema.
    pub(super) fn all_in(table: &Json) -> Vec<Self> {
        let required = table["required"].as_array();
        let field = |(name, schema): (&String, &Json)| Self {
            name: name.clone(),
            is_required: required.is_some_and(|keys| keys.iter().any(|key| key == name)),
            schema: schema.clone(),
        };
        table["properties"]
            .as_object()
            .into_iter()
            .flatten()
            .map(field)
            .collect()
    }

    pub(crate) fn description(&self) -> String {
        self.schema["description"]
            .as_str()
            .unwrap_or_default()
            .replace('\n', " ")
    }
}
