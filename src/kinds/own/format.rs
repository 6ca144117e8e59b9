//! Where the inputs of a kind from a file come from.

use std::sync::Arc;

use serde::Deserialize;
use serde_json::{Map, Value as Json, json};
use toml::de::ValueDeserializer;

use super::definition::Definition;
use super::draw::Plan;
use super::input::OwnInput;
use crate::formula::Value;
use crate::model::{Drawer, Generation, Input, InputFormat, Proofreader, Rejection};

pub(super) struct OwnFormat(pub(super) Arc<Definition>);

impl InputFormat for OwnFormat {
    fn input_schema(&self) -> Json {
        self.0.inputs.schema()
    }

    fn rules_schema(&self) -> Json {
        json!({})
    }

    fn read(&self, input: ValueDeserializer<'_>) -> Result<Box<dyn Input>, Rejection> {
        let values = self.0.inputs.values_of(&Map::deserialize(input)?)?;
        Ok(Box::new(OwnInput::stated(&self.0, values)))
    }

    fn drawer(&self, _options: ValueDeserializer<'_>) -> Result<Drawer, Rejection> {
        let kind = Arc::clone(&self.0);
        Ok(Box::new(move |draw| {
            let plan = Plan::of_draw(draw);
            let values = kind
                .inputs
                .draw_or_grow(draw.source, plan, draw.settings.size);
            Box::new(OwnInput::drawn(&kind, values))
        }))
    }

    fn of_values(&self, values: &[Value]) -> Option<Box<dyn Input>> {
        Some(Box::new(OwnInput::stated(&self.0, values.to_vec())))
    }

    fn test_size(&self, generation: Generation) -> Option<usize> {
        self.0
            .program_size
            .or_else(|| (generation == Generation::Second).then(|| self.0.telling_size()))
    }

    fn proofreader(&self) -> Option<&dyn Proofreader> {
        Some(&*self.0)
    }
}
