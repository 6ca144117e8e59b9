//! A kind's design, with one problem's rules, names and bound.

use std::sync::Arc;

use itertools::Itertools;
use serde_json::{Map, Value as Json};
use toml::de::DeValue;

use crate::formula::{self, Origin, Program, Rate, Reading, Recurrence, Signature, Value};
use crate::model::{Design, Form, Instance, Kind, MethodId, PartId, PartRole, Recipe, Stream};
use crate::notation::value::Value as Answer;
use crate::typeset::Passage;

#[derive(Clone)]
pub(crate) struct Exercise {
    pub(super) kind: Arc<Kind>,
    pub(crate) design: Design,
    /// The keys of `input` that are the problem's rules.
    rules: Map<String, Json>,
    /// The task under those rules, in the kind's own names.
    task: Vec<Passage>,
    pub(crate) names: Signature,
    /// The kind's own recurrence, under those names, unless it is withheld.
    pub(crate) key: Option<Recurrence>,
    /// As it was written, and as a rate.
    pub(crate) bound: Option<(String, Rate)>,
    pub(crate) against: Option<MethodId>,
}

impl Exercise {
    /// `sample` is any instance under the problem's rules. `None` if its kind has no design.
    pub(crate) fn new(kind: &Arc<Kind>, sample: &Instance) -> Option<Self> {
        let design = sample.input().design()?;
        let names = design.signature();
        let options = kind.option_fields();
        let is_rule = |(key, _): &(String, Json)| options.iter().any(|option| option.name == *key);
        let rules = sample
            .json()
            .as_object()?
            .clone()
            .into_iter()
            .filter(is_rule)
            .collect();
        let general = design.task.clone().map(Passage::Plain);
        let task = general.map_or_else(|| sample.input().task(), |task| vec![task]);
        let key = match kind.practice() {
            Some(_) => None,
            None => Some(Recurrence::read(&design.recurrence, &names, Origin::AsStated).ok()?),
        };
        Some(Self {
            kind: Arc::clone(kind),
            design,
            rules,
            task,
            names,
            key,
            bound: None,
            against: None,
        })
    }

    /// `names` has a name for each input, in their order.
    pub(crate) fn renamed(self, names: Signature) -> Self {
        Self {
            key: self.key.map(|key| key.renamed(&names)),
            names,
            ..self
        }
    }

    /// Empty if it is withheld.
    pub(crate) fn printed_key(&self) -> String {
        self.key
            .as_ref()
            .map(Recurrence::to_string)
            .unwrap_or_default()
    }

    pub(crate) fn key_program(&self) -> Option<Program<'_>> {
        Some(self.key.as_ref()?.program(Reading::default()))
    }

    pub(crate) fn read_rate(&self, text: &str) -> Result<Rate, formula::Error> {
        self.design.rate(text, [&self.names; 2])
    }

    /// One that the kind states, in its own names.
    pub(super) fn own_rate(&self, text: &str) -> Option<Rate> {
        self.design
            .rate(text, [&self.design.signature(), &self.names])
            .ok()
    }

    pub(crate) fn textbook_rate(&self) -> Option<Rate> {
        self.own_rate(&self.design.running_time)
    }

    pub(crate) fn task_in_own_names(&self) -> Vec<Passage> {
        let renamed = |passage: &Passage| passage.rewritten(|text| self.in_own_names(text));
        self.task.iter().map(renamed).collect()
    }

    /// A text of the kind's, with each whole word that names an input in the problem's name for it.
    pub(crate) fn in_own_names(&self, text: &str) -> String {
        let own = self.design.signature();
        let pieces = text.chars().chunk_by(|c| c.is_alphanumeric() || *c == '\'');
        let pieces = pieces
            .into_iter()
            .map(|(_, piece)| String::from_iter(piece))
            .collect_vec();
        let renamed = pieces.iter().enumerate().map(|(place, piece)| {
            let opens_sentence = place == 0 || pieces[place - 1].starts_with('.');
            let is_article = (piece == "a" || (piece == "A" && opens_sentence))
                && pieces.get(place + 1).is_some_and(|next| next == " ");
            let input = own
                .inputs
                .iter()
                .position(|input| input.name == *piece && !is_article);
            input.map_or(piece.as_str(), |input| &self.names.inputs[input].name)
        });
        renamed.collect()
    }

    /// As a set's `input`.
    pub(super) fn keys(&self, input: &[Value]) -> Map<String, Json> {
        let mut keys = self.design.keys(input);
        for (rule, value) in &self.rules {
            keys.entry(rule).or_insert_with(|| value.clone());
        }
        keys
    }

    /// `None` if it is past the kind's limits.
    pub(crate) fn instance(&self, input: &[Value]) -> Option<Instance> {
        if let Some(instance) = Instance::of_values(&self.kind, input) {
            return instance.input().check().is_ok().then_some(instance);
        }
        let keys = self.keys(input);
        let table = format!(
            "{{ {} }}",
            keys.iter()
                .map(|(key, value)| format!("{key} = {value}"))
                .format(", ")
        );
        Instance::read(&self.kind, DeValue::parse(&table).ok()?.into()).ok()
    }

    /// What the method that a counterexample is asked to does.
    pub(crate) fn procedure(&self) -> &str {
        self.against
            .and_then(|id| self.kind.method(id).procedure.as_deref())
            .unwrap_or_default()
    }

    /// Any small input, as it is typed.
    pub(crate) fn some_input(&self) -> String {
        let input = self
            .design
            .draw(&mut Stream::new(&[b"example"]), Recipe::varied(3, 0));
        self.write(&input.unwrap_or_default())
    }

    /// Some that can be worked by hand, each as it is typed.
    pub(crate) fn small_instances(&self) -> impl Iterator<Item = (String, Instance)> {
        let mut stream = Stream::new(&[b"small"]);
        itertools::iproduct!([4, 3, 5], 0..6).filter_map(move |(size, number)| {
            let input = self
                .design
                .draw(&mut stream, Recipe::varied(size, number))?;
            Some((self.write(&input), self.instance(&input)?))
        })
    }

    pub(super) fn main_part(&self) -> Option<PartId> {
        self.kind.part_in_role(PartRole::MainValue)
    }

    /// What the reference solver gives, and how `solve` writes that.
    pub(crate) fn expected(&self, instance: &Instance) -> Option<(Value, String)> {
        let part = self.main_part()?;
        if self.kind.part(part).form == Form::Distances {
            let distance = instance
                .optimum()
                .cloned()
                .map_or(Value::Infinity, Value::exact);
            return Some((distance.clone(), distance.to_string()));
        }
        let answer = instance.value(part);
        Some((value_of(answer)?, answer.to_string()))
    }

    /// Whether a wrong method gives this value.
    pub(super) fn method_gives(&self, method: MethodId, input: &[Value], value: &Value) -> bool {
        self.instance(input)
            .zip(self.main_part())
            .is_some_and(|(instance, part)| {
                let answers = instance.input().attempted_values(method, part);
                answers.iter().filter_map(value_of).contains(value)
            })
    }

    pub(crate) fn write(&self, input: &[Value]) -> String {
        self.design.write(input, &self.names)
    }
}

fn value_of(answer: &Answer) -> Option<Value> {
    Some(match answer {
        Answer::Truth(truth) => Value::Truth(*truth),
        Answer::Infinite { is_negative: true } => Value::NegativeInfinity,
        Answer::None | Answer::Infinite { .. } => Value::Infinity,
        _ => Value::exact(answer.amount()?),
    })
}
