//! The students' copy of a kind's file. In place of `[key]` it has `[published]`:
//!
//! ```toml
//! [published]
//! values = { yes-or-no = false, fractions = false, no-solution = false }
//! size = 1000                                  # of a program's largest test, by default
//! meaning = "…"                                # these two only if the set asks for the table
//! table = "P[i] for i in 0..n"
//! practice = [{ input = { … }, value = "12", steps = 90, role = "ordinary" }, …]
//! variants = { LABEL = "0 2 1 …" }             # which draw each variant of a pool is
//! ```
//!
//! A practice input is a trial for recurrences if it has `steps`, and a test if it has `test`.

use std::collections::{BTreeMap, HashMap};

use itertools::Itertools;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value as Json};

use super::file::Written;
use super::inputs::Inputs;
use crate::error::Result;
use crate::formula::Value;
use crate::model::{Practice, Trial, TrialRole};
use crate::source::Section;

/// What the key's answers are like.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
pub(super) struct Values {
    pub(super) yes_or_no: bool,
    pub(super) fractions: bool,
    pub(super) no_solution: bool,
}

/// The key's answers to one input.
pub(super) struct Known {
    pub(super) value: Value,
    pub(super) solution: Option<String>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Entry {
    pub(super) input: Map<String, Json>,
    pub(super) value: String,
    pub(super) solution: Option<String>,
    pub(super) steps: Option<u32>,
    pub(super) role: Option<TrialRole>,
    /// The label of its problem, and its name.
    pub(super) test: Option<(String, String)>,
    /// The mistake whose question shows it, for the form of an input.
    pub(super) example: Option<String>,
}

pub(super) struct Published {
    pub(super) values: Values,
    pub(super) size: Option<usize>,
    /// With what its cells mean.
    pub(super) table: Option<(Written, String)>,
    pub(super) known: HashMap<Vec<Value>, Known>,
    pub(super) practice: Practice,
}

fn value_of(text: &str) -> Option<Value> {
    match text {
        "yes" | "no" => Some(Value::Truth(text == "yes")),
        "inf" => Some(Value::Infinity),
        "-inf" => Some(Value::NegativeInfinity),
        _ if text.len() > 30_000 || text.ends_with("/0") => None,
        _ => text.parse().ok().map(Value::exact),
    }
}

impl Published {
    pub(super) fn read(section: &Section<'_>, inputs: &Inputs) -> Result<Self> {
        section.allow(
            &["values", "size", "meaning", "table", "practice", "variants"],
            "key of `[published]`",
        )?;
        let damaged =
            |key| section.error(key, "this copy is damaged; get the published files again");
        let mut published = Self {
            values: section.get("values")?.ok_or_else(|| damaged("values"))?,
            size: section.get("size")?,
            table: Written::at(section, "table")?.zip(section.get("meaning")?),
            known: HashMap::new(),
            practice: Practice::default(),
        };
        for entry in section.get::<Vec<Entry>>("practice")?.unwrap_or_default() {
            published
                .add(entry, inputs)
                .ok_or_else(|| damaged("practice"))?;
        }
        for (label, draws) in section
            .get::<BTreeMap<String, String>>("variants")?
            .unwrap_or_default()
        {
            let draws = draws
                .split(' ')
                .map(str::parse)
                .try_collect()
                .map_err(|_| damaged("variants"))?;
            published.practice.variants.insert(label, draws);
        }
        Ok(published)
    }

    fn add(&mut self, entry: Entry, inputs: &Inputs) -> Option<()> {
        let input = inputs.values_of(&entry.input).ok()?;
        let trial = entry.steps.zip(entry.role).map(|(steps, role)| Trial {
            input: input.clone(),
            steps: steps.into(),
            role,
        });
        self.practice.trials.extend(trial);
        if let Some((label, name)) = entry.test {
            self.practice
                .tests
                .entry(label)
                .or_default()
                .push((name, input.clone()));
        }
        self.practice
            .harmless
            .extend(entry.example.map(|mistake| (mistake, input.clone())));
        let value = value_of(&entry.value)?;
        let known = self.known.entry(input).or_insert(Known {
            value,
            solution: None,
        });
        known.solution = entry.solution.or(known.solution.take());
        Some(())
    }
}
