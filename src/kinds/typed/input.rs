//! Puts a built-in kind's type behind the model's traits.

use std::sync::Arc;

use serde::Deserialize;
use serde_json::Value as Json;
use toml::de::ValueDeserializer;

use super::built_in::BuiltIn;
use super::method::Method;
use super::part::{AnsweredBy, Part};
use crate::model::{
    Attempt, Design, Drawer, Generation, Given, Input, InputFormat, Kind, MethodId, PartId,
    Predecessors, Refusal, Rejection, Solver, TableId, Verified,
};
use crate::notation::number::Point;
use crate::notation::value::Value;
use crate::notation::{Alternatives, Unreadable};
use crate::table::{Convention, Recurrence, Shape};
use crate::text::lexer::Tokens;
use crate::typeset::Passage;

/// The functions of a kind's parts and wrong methods.
struct Definition<K> {
    parts: Vec<Part<K>>,
    methods: Vec<Method<K>>,
}

/// One input, with the functions that take it.
struct Typed<K> {
    data: K,
    definition: Arc<Definition<K>>,
}

pub(crate) fn kind_of<K: BuiltIn>() -> Kind {
    let definition = Definition {
        parts: K::parts(),
        methods: K::methods(),
    };
    let solutions = definition.parts.iter().find_map(|part| match &part.answer {
        AnsweredBy::Solution { solutions, .. } => Some(solutions.clone()),
        _ => None,
    });
    Kind {
        about: K::ABOUT.into_owned(),
        drawing: K::DRAWING.into_owned(),
        parts: definition
            .parts
            .iter()
            .map(|part| part.description.clone())
            .collect(),
        methods: definition
            .methods
            .iter()
            .map(|method| method.description.clone())
            .collect(),
        solutions,
        secrecy: crate::model::Secrecy::Open,
        is_pooled: false,
        format: Box::new(Arc::new(definition)),
    }
}

impl<K: BuiltIn> InputFormat for Arc<Definition<K>> {
    fn input_schema(&self) -> Json {
        schemars::schema_for!(K).to_value()
    }

    fn rules_schema(&self) -> Json {
        schemars::schema_for!(K::Rules).to_value()
    }

    fn read(&self, input: ValueDeserializer<'_>) -> Result<Box<dyn Input>, Rejection> {
        Ok(Typed::boxed(K::deserialize(input)?, self))
    }

    fn drawer(&self, options: ValueDeserializer<'_>) -> Result<Drawer, Rejection> {
        let rules = K::Rules::deserialize(options)?;
        let definition = Self::clone(self);
        Ok(Box::new(move |draw| {
            Typed::boxed(K::draw(draw, &rules), &definition)
        }))
    }

    fn test_size(&self, generation: Generation) -> Option<usize> {
        (generation == Generation::Second).then_some(K::PROGRAM_SIZE)
    }
}

impl<K: BuiltIn> Typed<K> {
    fn boxed(data: K, definition: &Arc<Definition<K>>) -> Box<dyn Input> {
        Box::new(Self {
            data,
            definition: Arc::clone(definition),
        })
    }

    fn part(&self, id: PartId) -> &Part<K> {
        &self.definition.parts[id.0]
    }

    fn method(&self, id: MethodId) -> &Method<K> {
        &self.definition.methods[id.0]
    }
}

impl<K: BuiltIn> Input for Typed<K> {
    fn check(&self) -> Result<(), Refusal> {
        self.data.check()
    }

    fn task(&self) -> Vec<Passage> {
        vec![Passage::Plain(self.data.task())]
    }

    fn illustrated(&self) -> Option<Vec<Given>> {
        self.data.illustrated()
    }

    fn given(&self) -> Vec<String> {
        self.data.given()
    }

    fn stdin(&self) -> String {
        self.data.stdin()
    }

    fn to_json(&self) -> Vec<u8> {
        serde_json::to_vec(&self.data).unwrap_or_default()
    }

    fn recurrence(&self, table: TableId) -> Option<Recurrence<'_>> {
        match table {
            TableId::Main => self.data.recurrence(),
            TableId::Side => self.data.side_recurrence(),
        }
    }

    fn design(&self) -> Option<Design> {
        Some(self.data.design())
    }

    fn conventions(&self) -> Vec<Convention> {
        self.data.conventions().into_iter().flatten().collect()
    }

    fn value(&self, part: PartId) -> Option<Value> {
        match self.part(part).answer {
            AnsweredBy::Number(count) | AnsweredBy::AllSolutions { count, .. } => {
                Some(Value::Number(count(&self.data)))
            }
            AnsweredBy::Distances { value, .. } => Some(value(&self.data)),
            AnsweredBy::Derived | AnsweredBy::Solution { .. } | AnsweredBy::Predecessors { .. } => {
                None
            }
        }
    }

    fn attempt(&self, method: MethodId) -> Attempt {
        let parts = self.definition.parts.iter().map(|part| &part.description);
        self.method(method).attempt(&self.data, parts)
    }

    fn attempted_values(&self, method: MethodId, part: PartId) -> Vec<Value> {
        self.method(method)
            .values_for(&self.data, &self.part(part).description)
    }

    fn could_come_of(&self, method: MethodId, solution: &str) -> bool {
        self.method(method).could_give(&self.data, solution)
    }

    fn solver(&self) -> Option<&dyn Solver> {
        self.definition
            .parts
            .iter()
            .find_map(|part| match part.answer {
                AnsweredBy::Solution { solver, .. } => Some(solver(&self.data)),
                _ => None,
            })
    }

    fn corners(&self) -> Vec<&'static str> {
        self.data.corners()
    }

    fn is_instructive(&self) -> bool {
        self.data.is_instructive()
    }

    fn check_part(&self, part: PartId) -> Result<(), Refusal> {
        (self.part(part).check)(&self.data)
    }

    fn detail(&self, part: PartId) -> Option<String> {
        (self.part(part).detail)(&self.data)
    }

    fn predecessors(&self, part: PartId) -> Option<Predecessors> {
        match self.part(part).answer {
            AnsweredBy::Predecessors { find, .. } => find(&self.data),
            _ => None,
        }
    }

    fn distances_shape(&self, part: PartId) -> Option<Shape> {
        match self.part(part).answer {
            AnsweredBy::Distances { shape, .. } | AnsweredBy::Predecessors { shape, .. } => {
                Some(shape(&self.data))
            }
            _ => None,
        }
    }

    fn members(&self, part: PartId, tokens: Tokens<'_>) -> Alternatives<Verified> {
        match self.part(part).answer {
            AnsweredBy::AllSolutions { members, .. } => members(&self.data, tokens),
            _ => Err(Unreadable::at(tokens)),
        }
    }

    fn point(&self) -> Point {
        if self.data.divisor() == 1 {
            Point::MayGroup
        } else {
            Point::Decimal
        }
    }

    #[cfg(test)]
    fn brute_force(&self, part: &str) -> Option<String> {
        self.data.brute_force(part)
    }
}
