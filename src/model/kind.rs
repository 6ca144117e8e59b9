//! A kind of problem, as a value.

use std::sync::Arc;

use super::drawing::Drawing;
use super::input::{Field, InputFormat};
use super::method::{Method, MethodId};
use super::options::Generation;
use super::part::{Form, Part, PartId, PartRole};
use super::secrecy::{Practice, Secrecy};
use super::solver::Solutions;
use crate::text::prose::suggest;

/// A kind's page in the textbook. A built-in kind writes it as a constant, with borrowed texts.
pub(crate) struct About<Text = String> {
    /// What a set's `kind` says. Variants depend on it.
    pub(crate) name: Text,
    pub(crate) title: Text,
    /// Words for its subject, that any label or note may use, with spaces between them.
    pub(crate) words: Text,
    /// Why best solutions are made of best solutions: the lectures' first step.
    pub(crate) structure: Text,
    /// An `input` to paste into a set. It must allow every part.
    pub(crate) example: Text,
    pub(crate) limits: Text,
    /// What a program finds on standard input.
    pub(crate) stdin: Text,
}

impl About<&str> {
    pub(crate) fn into_owned(self) -> About {
        About {
            name: self.name.to_owned(),
            title: self.title.to_owned(),
            words: self.words.to_owned(),
            structure: self.structure.to_owned(),
            example: self.example.to_owned(),
            limits: self.limits.to_owned(),
            stdin: self.stdin.to_owned(),
        }
    }
}

/// Sets and instances share it through an `Arc`, so it is dropped with the last of them.
pub(crate) struct Kind {
    pub(crate) about: About,
    pub(crate) drawing: Drawing,
    /// In the order that a program prints them.
    pub(crate) parts: Vec<Part>,
    pub(crate) methods: Vec<Method>,
    /// `None` if its inputs have no solver.
    pub(crate) solutions: Option<Solutions>,
    pub(crate) secrecy: Secrecy,
    /// Whether students get their variants from a pool, which can be listed for those who lack the key.
    pub(crate) is_pooled: bool,
    pub(crate) format: Box<dyn InputFormat>,
}

impl Kind {
    /// The one of `kinds` that has this name, or else advice on what to write.
    pub(crate) fn named(name: &str, kinds: &[Arc<Self>]) -> Result<Arc<Self>, String> {
        let found = kinds.iter().find(|kind| kind.about.name == name);
        found
            .cloned()
            .ok_or_else(|| suggest(name, &Self::names(kinds)))
    }

    pub(crate) fn names(kinds: &[Arc<Self>]) -> Vec<&str> {
        kinds.iter().map(|kind| kind.about.name.as_str()).collect()
    }

    /// It is there if the key is withheld.
    pub(crate) fn practice(&self) -> Option<&Practice> {
        match &self.secrecy {
            Secrecy::Withheld(practice) => Some(practice),
            Secrecy::Open | Secrecy::Private => None,
        }
    }

    pub(crate) fn part(&self, id: PartId) -> &Part {
        &self.parts[id.0]
    }

    pub(crate) fn method(&self, id: MethodId) -> &Method {
        &self.methods[id.0]
    }

    pub(crate) fn numbered_parts(&self) -> impl Iterator<Item = (PartId, &Part)> {
        (0..).map(PartId).zip(&self.parts)
    }

    pub(crate) fn numbered_methods(&self) -> impl Iterator<Item = (MethodId, &Method)> {
        (0..).map(MethodId).zip(&self.methods)
    }

    pub(crate) fn part_in_role(&self, role: PartRole) -> Option<PartId> {
        self.parts
            .iter()
            .position(|part| part.role == Some(role))
            .map(PartId)
    }

    pub(crate) fn solution_part(&self) -> Option<PartId> {
        self.parts
            .iter()
            .position(|part| part.form == Form::Solution)
            .map(PartId)
    }

    /// The keys of `input`.
    pub(crate) fn input_fields(&self) -> Vec<Field> {
        Field::all_in(&self.format.input_schema())
    }

    /// The keys of `generate`: those that all kinds share, and then its own rules.
    pub(crate) fn option_fields(&self) -> Vec<Field> {
        // An own kind's size for programs takes some work to find.
        let test_size = (!self.is_pooled).then(|| self.format.test_size(Generation::Second));
        let shared = self
            .drawing
            .schema(self.solutions.is_some(), test_size.flatten());
        [shared, self.format.rules_schema()]
            .iter()
            .flat_map(Field::all_in)
            .collect()
    }
}
