//! A kind with one problem's `generate` options.

use std::mem::discriminant;
use std::sync::Arc;

use serde::Deserialize;
use toml::Spanned;
use toml::de::{DeValue, ValueDeserializer};

use crate::model::{
    Draw, Drawer, Family, Field, Generation, Instance, Kind, Options, Purpose, RandomSource,
    Rejection, Settings, Size, Stream,
};
use crate::text::prose::{capitalised, grouped, spaced};

pub(crate) struct Generator {
    pub(super) kind: Arc<Kind>,
    pub(super) settings: Settings,
    drawer: Drawer,
}

/// The stream of the draws that only try out the options, and so are the same for every student.
pub(super) fn trial_stream() -> Stream {
    Stream::new(&[b"options"])
}

impl Generator {
    /// Reads `generate`, and refuses options that would draw instances past the kind's limits.
    pub(crate) fn read(
        kind: &Arc<Kind>,
        options: Spanned<DeValue<'_>>,
        purpose: Purpose,
        generation: Generation,
    ) -> Result<Self, Rejection> {
        let shared = Options::deserialize(ValueDeserializer::from(options.clone()))?;
        let drawer = kind.format.drawer(options.into())?;
        let test_size = kind
            .format
            .test_size(generation)
            .filter(|_| purpose == Purpose::Tests);
        let settings = shared.settle(
            &kind.drawing,
            test_size.unwrap_or(kind.drawing.size),
            purpose,
            generation,
        )?;
        let generator = Self {
            kind: Arc::clone(kind),
            settings,
            drawer,
        };
        for extreme in generator.extremes() {
            extreme.input().check()?;
        }
        Ok(generator)
    }

    pub(crate) fn size(&self) -> usize {
        self.settings.size
    }

    pub(crate) fn draw(
        &self,
        source: &mut dyn RandomSource,
        size: Size,
        family: Family,
    ) -> Instance {
        self.instance(Draw {
            source,
            settings: &self.settings,
            size,
            family,
            spread: None,
        })
    }

    pub(super) fn instance(&self, mut draw: Draw<'_>) -> Instance {
        Instance::new(&self.kind, (self.drawer)(&mut draw))
    }

    /// Whether a key of the input is one of the problem's rules, and so the same in every test.
    pub(crate) fn is_rule(&self, key: &str, json: &serde_json::Value) -> bool {
        let is_named = |field: &Field| field.name == key;
        let is_alike = |field: &Field| {
            is_named(field) && discriminant(&field.schema["default"]) == discriminant(json)
        };
        self.kind.option_fields().iter().any(is_alike) && !self.kind.is_pooled
    }

    pub(crate) fn generation(&self) -> Generation {
        self.settings.generation
    }

    /// Instances at the edge of what the options allow, to try limits on.
    pub(crate) fn extremes(&self) -> Vec<Instance> {
        let mut stream = trial_stream();
        let families = [Family::LargeNumbers, Family::Random];
        families
            .map(|family| self.draw(&mut stream, Size::Variant, family))
            .into()
    }

    /// A small instance like the tests, for the statement.
    pub(crate) fn sample(&self, mut stream: Stream) -> Instance {
        let size = Size::Exactly(self.kind.drawing.size.min(self.settings.size));
        self.draw(&mut stream, size, Family::Random)
    }

    /// What every test keeps to, in sentences.
    pub(crate) fn constraints(&self) -> String {
        let drawing = &self.kind.drawing;
        let mut sentences = vec![self.size_constraint()];
        if let Some(numbers) = &drawing.numbers {
            let least = grouped(self.settings.numbers.start());
            let most = grouped(self.settings.numbers.end());
            sentences.push(format!("Each {} is from {least} to {most}.", numbers.means));
        }
        if drawing.alphabet.is_some() {
            let letters = String::from_iter(&self.settings.alphabet);
            sentences.push(format!("The characters are among \"{letters}\"."));
        }
        if !drawing.others.is_empty() {
            sentences.push(drawing.others.clone());
        }
        spaced(sentences)
    }

    fn size_constraint(&self) -> String {
        let means = self.kind.drawing.size_means.trim_start_matches("about ");
        let is_symbol = means.len() == 1;
        let subject = if is_symbol {
            means.to_owned()
        } else {
            capitalised(means)
        };
        format!(
            "{subject} is from {} to {}.",
            self.settings.least_size,
            grouped(self.settings.size)
        )
    }
}
