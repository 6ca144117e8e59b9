//! Writes the students' copy of a kind's file.

use std::collections::BTreeMap;

use super::definition::Definition;
use super::file::KindFile;
use super::published::Entry;
use crate::error::{Error, Result};
use crate::model::{Instance, PartRole, Trial};
use crate::notation::value::Value as Answer;
use crate::text::prose::spaced;

/// What a set needs of a kind's key, worked out for those who will lack it.
#[derive(Default)]
pub(crate) struct Publication {
    entries: Vec<Entry>,
    variants: BTreeMap<String, String>,
    shows_table: bool,
    has_programs: bool,
}

impl Entry {
    fn of(instance: &Instance) -> Self {
        let main = instance.kind().part_in_role(PartRole::MainValue);
        let value = main.map(|part| match instance.value(part) {
            Answer::Fraction(ratio) => ratio.to_string(),
            other => other.to_string(),
        });
        Self {
            input: serde_json::from_value(instance.json()).unwrap_or_default(),
            value: value.unwrap_or_default(),
            ..Self::default()
        }
    }
}

impl Publication {
    pub(crate) fn add_trial(&mut self, instance: &Instance, trial: &Trial) {
        self.entries.push(Entry {
            steps: trial.steps.try_into().ok(),
            role: Some(trial.role),
            ..Entry::of(instance)
        });
    }

    /// A program's sample, or with a label and a name one of its tests.
    pub(crate) fn add_run(
        &mut self,
        instance: &Instance,
        test: Option<(String, String)>,
        shows_solution: bool,
    ) {
        self.has_programs = true;
        let solution = shows_solution.then(|| instance.solution().to_owned());
        self.entries.push(Entry {
            solution,
            test,
            ..Entry::of(instance)
        });
    }

    pub(crate) fn add_example(&mut self, instance: &Instance, mistake: &str) {
        self.entries.push(Entry {
            example: Some(mistake.to_owned()),
            ..Entry::of(instance)
        });
    }

    pub(crate) fn add_pool(&mut self, label: String, draws: &[usize]) {
        self.variants.insert(label, spaced(draws));
    }

    pub(crate) fn show_table(&mut self) {
        self.shows_table = true;
    }

    /// The file is written anew, since a comment in it may give the key away.
    pub(crate) fn text(&self, file: &KindFile) -> Result<String> {
        let failed = |cause: &dyn std::fmt::Display| {
            Error::at(&file.path, format_args!("it cannot be published: {cause}"))
        };
        let mut public: toml::Table = file.text.parse().map_err(|cause| failed(&cause))?;
        let key = public.remove("key");
        let mistakes = public
            .get_mut("mistake")
            .and_then(toml::Value::as_array_mut)
            .into_iter()
            .flatten();
        mistakes
            .filter_map(toml::Value::as_table_mut)
            .for_each(|mistake| drop(mistake.remove("recurrence")));
        let inline = |value: toml::ser::Error| failed(&value);
        let mut lines = vec![
            toml::to_string(&public).map_err(inline)?,
            "[published]".to_owned(),
        ];
        let (definition, _) = Definition::read(file)?;
        lines.push(format!(
            "values = {}",
            toml::Value::try_from(definition.values).map_err(inline)?
        ));
        if self.has_programs {
            lines.push(format!(
                "size = {}",
                definition
                    .program_size
                    .unwrap_or_else(|| definition.telling_size())
            ));
        }
        let shown = ["meaning", "table"]
            .into_iter()
            .filter(|_| self.shows_table);
        lines.extend(
            shown.filter_map(|name| Some(format!("{name} = {}", key.as_ref()?.get(name)?))),
        );
        lines.push(format!(
            "variants = {}",
            toml::Value::try_from(&self.variants).map_err(inline)?
        ));
        lines.push("practice = [".to_owned());
        for entry in &self.entries {
            lines.push(format!(
                "  {},",
                toml::Value::try_from(entry).map_err(inline)?
            ));
        }
        Ok(lines.join("\n") + "\n]\n")
    }
}
