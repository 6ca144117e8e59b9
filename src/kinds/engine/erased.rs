//! Kinds, generators and instances without their types, as the rest of the crate sees them.

use std::sync::Arc;

use serde::Deserialize;
use serde_json::{Value as Json, json};
use toml::Spanned;
use toml::de::{DeValue, ValueDeserializer};

use super::draw::{Family, Size, Stream};
use super::judgement::{Judgement, Policy};
use super::kind::{About, Kind, Refusal};
use super::method::{Method, Mistake, Role};
use super::options::{Drawing, Options, Purpose};
use super::part::{Form, Part, PartId, PartInfo};
use super::posed::Posed;
use super::shrink::Trial;
use super::solver::Solver;
use super::suite::Test;
use super::variant::Generator;
use super::worked::Worked;
use crate::notation::picture::Picture;
use crate::notation::prose::{capitalised, grouped};
use crate::notation::value::Value;

/// One concrete input of a kind.
pub(crate) type Instance = Arc<dyn AnyInstance>;

/// A key of `input` or `generate`.
#[derive(Debug, Clone)]
pub(crate) struct Field {
    pub(crate) name: String,
    pub(crate) is_required: bool,
    /// Its JSON Schema, with a description and any default.
    pub(crate) schema: Json,
}

impl Field {
    pub(crate) fn description(&self) -> String {
        self.schema["description"].as_str().unwrap_or_default().replace('\n', " ")
    }
}

/// Why `input` or `generate` cannot be used.
#[derive(Debug)]
pub(crate) enum Rejection {
    Type(toml::de::Error),
    Refusal(Refusal),
}

pub(crate) trait AnyKind: Send + Sync {
    fn about(&self) -> About;
    fn parts(&self) -> Vec<&PartInfo>;
    fn mistakes(&self) -> Vec<(Mistake, Role)>;
    fn input_fields(&self) -> Vec<Field>;
    fn option_fields(&self) -> Vec<Field>;
    fn instance(&'static self, input: Spanned<DeValue<'_>>) -> Result<Instance, Rejection>;
    fn generator(
        &'static self,
        options: Spanned<DeValue<'_>>,
        purpose: Purpose,
    ) -> Result<Box<dyn AnyGenerator>, Rejection>;
}

pub(crate) trait AnyGenerator: Send + Sync {
    fn size(&self) -> usize;
    fn variant(&self, stream: Stream) -> Instance;
    /// Instances at the edge of what the options allow, to try a part's limits on.
    fn extremes(&self) -> Vec<Instance>;
    fn tests(&self, stream: Stream, count: usize) -> Vec<Test>;
    /// What every test keeps to, in sentences.
    fn constraints(&self) -> String;
    /// A small instance that keeps to the same.
    fn sample(&self, stream: Stream) -> Instance;
    /// Tries instances until one fails, and then shrinks it. The last that failed is the smallest.
    fn hunt(&self, stream: Stream, trial: &mut Trial<'_>);
}

pub(crate) trait AnyInstance: Send + Sync {
    /// The fields of `input` that give this instance.
    fn json(&self) -> Json;
    /// A short text that changes when the instance does.
    fn fingerprint(&self) -> String;
    fn task(&self) -> String;
    /// The instance's data, with what these parts need beside it.
    fn given(&self, parts: &[PartId]) -> Vec<String>;
    fn stdin(&self) -> String;
    /// Refuses a part that cannot be asked of this instance.
    fn admits(&self, part: PartId) -> Result<(), Refusal>;
    /// A right answer, as a sheet would hold it.
    fn key(&self, part: PartId) -> String;
    /// For a table, its index ranges in words and its empty grid.
    fn blank(&self, part: PartId) -> Option<(String, Picture)>;
    /// Judges the answers together, since one may follow from another.
    fn judge(&self, answers: &[(PartId, &str)], policy: &Policy) -> Vec<Judgement>;
    /// The [`Judgement::signature`]s of some right answers.
    fn right_signatures(&self, part: PartId) -> Vec<u64>;
    /// For each wrong method and each part that it answers here, whether that answer is wrong.
    fn method_results(&self) -> Vec<(&'static str, PartId, bool)>;
    /// The traps that give the right value here.
    fn lucky_traps(&self) -> Vec<&'static str>;
    fn worked(&self) -> Worked;
}

/// A kind with its lists built.
pub(crate) struct Registered<K: 'static> {
    pub(crate) parts: Vec<Part<K>>,
    pub(crate) methods: Vec<Method<K>>,
    pub(crate) solver: Option<&'static dyn Solver<K>>,
}

/// Builds a kind's lists, which last as long as the program.
pub(crate) fn register<K: Kind>() -> &'static Registered<K> {
    let parts = K::parts();
    let solver = parts.iter().find_map(|part| match part.form {
        Form::Solution(solver) => Some(solver),
        _ => None,
    });
    Box::leak(Box::new(Registered { parts, methods: K::methods(), solver }))
}

impl<K: Kind> Registered<K> {
    /// The right answer to a part that is a value.
    pub(crate) fn value(&self, input: &K, part: &Part<K>) -> Option<Value> {
        match part.form {
            Form::Number(compute) => Some(Value::Number(compute(input))),
            Form::Optimum(_) => part.value_of(self.solver?.optimum(input)),
            _ => None,
        }
    }

    pub(crate) fn pose(&'static self, input: K) -> Instance {
        Arc::new(Posed::new(self, input))
    }

    pub(crate) fn typed_generator(
        &'static self,
        options: Spanned<DeValue<'_>>,
        purpose: Purpose,
    ) -> Result<Generator<K>, Rejection> {
        let shared =
            Options::deserialize(ValueDeserializer::from(options.clone())).map_err(Rejection::Type)?;
        let rules = K::Rules::deserialize(ValueDeserializer::from(options)).map_err(Rejection::Type)?;
        let generator =
            shared.settle(&K::DRAWING, purpose).and_then(|settings| Generator::new(self, settings, rules));
        match purpose {
            Purpose::Variants => generator.and_then(Generator::for_variants),
            Purpose::Tests => generator,
        }
        .map_err(Rejection::Refusal)
    }
}

impl<K: Kind> AnyKind for Registered<K> {
    fn about(&self) -> About {
        K::ABOUT
    }

    fn parts(&self) -> Vec<&PartInfo> {
        self.parts.iter().map(|part| &part.info).collect()
    }

    fn mistakes(&self) -> Vec<(Mistake, Role)> {
        self.methods.iter().map(|method| (method.mistake, method.role)).collect()
    }

    fn input_fields(&self) -> Vec<Field> {
        fields(schemars::schema_for!(K).as_value())
    }

    fn option_fields(&self) -> Vec<Field> {
        let mut all = fields(&shared_options(&K::DRAWING, self.solver.is_some()));
        all.extend(fields(schemars::schema_for!(K::Rules).as_value()));
        all
    }

    fn instance(&'static self, input: Spanned<DeValue<'_>>) -> Result<Instance, Rejection> {
        let input = K::deserialize(ValueDeserializer::from(input)).map_err(Rejection::Type)?;
        input.check().map_err(Rejection::Refusal)?;
        Ok(self.pose(input))
    }

    fn generator(
        &'static self,
        options: Spanned<DeValue<'_>>,
        purpose: Purpose,
    ) -> Result<Box<dyn AnyGenerator>, Rejection> {
        Ok(Box::new(self.typed_generator(options, purpose)?))
    }
}

impl<K: Kind> AnyGenerator for Generator<K> {
    fn size(&self) -> usize {
        self.settings.size
    }

    fn variant(&self, mut stream: Stream) -> Instance {
        self.kind.pose(Generator::variant(self, &mut stream))
    }

    fn tests(&self, mut stream: Stream, count: usize) -> Vec<Test> {
        Generator::tests(self, &mut stream, count)
    }

    fn constraints(&self) -> String {
        Generator::constraints(self)
    }

    fn sample(&self, mut stream: Stream) -> Instance {
        let size = Size::Exactly(K::DRAWING.size.min(self.settings.size));
        self.kind.pose(self.draw(&mut stream, size, Family::Random))
    }

    fn hunt(&self, stream: Stream, trial: &mut Trial<'_>) {
        Generator::hunt(self, stream, trial);
    }

    fn extremes(&self) -> Vec<Instance> {
        Generator::extremes(self).into_iter().map(|input| self.kind.pose(input)).collect()
    }
}

fn fields(schema: &Json) -> Vec<Field> {
    let is_required = |name: &str| {
        schema["required"].as_array().is_some_and(|required| required.iter().any(|key| key == name))
    };
    let properties = schema["properties"].as_object().into_iter().flatten();
    properties
        .map(|(name, schema)| Field {
            name: name.clone(),
            is_required: is_required(name),
            schema: schema.clone(),
        })
        .collect()
}

/// The schema of the shared keys of `generate` that a kind understands.
fn shared_options(drawing: &Drawing, has_solutions: bool) -> Json {
    let (least, most) = (drawing.sizes.start(), drawing.sizes.end());
    let mut properties = json!({ "size": {
        "type": "integer", "minimum": least, "maximum": most, "default": drawing.size,
        "description": format!("{}, from {least} to {}.", capitalised(drawing.size_means), grouped(most)),
    }});
    let choices = if has_solutions { json!(["any", "one", "several"]) } else { json!(["any"]) };
    properties["optima"] =
        json!({ "enum": choices, "default": "any", "description": "How many best solutions a variant has." });
    if let Some(alphabet) = drawing.alphabet {
        properties["alphabet"] =
            json!({ "type": "string", "default": alphabet, "description": "The characters to draw from." });
    }
    if let Some(numbers) = &drawing.numbers {
        let bounds = [
            ("min", "least", numbers.by_hand.start(), numbers.for_programs.start()),
            ("max", "greatest", numbers.by_hand.end(), numbers.for_programs.end()),
        ];
        for (key, end, by_hand, for_programs) in bounds {
            properties[key] = json!({
                "type": "integer", "minimum": numbers.limits.start(), "maximum": numbers.limits.end(), "default": by_hand,
                "description": format!("The {end} {}; for a program the default is {}.", numbers.means, grouped(for_programs)),
            });
        }
    }
    json!({ "properties": properties })
}
