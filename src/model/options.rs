//! The keys of `generate` that all kinds share.

use std::ops::RangeInclusive;

use itertools::Itertools;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::drawing::{Drawing, Numbers};
use super::refusal::{Refusal, within};
use crate::notation::letters::Letters;

/// What a generator is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    Variants,
    Tests,
}

/// Which generators a set's `schema` asks for. Each stays as it is for ever.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Generation {
    First,
    Second,
}

/// How many best solutions each variant has.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[schemars(inline)]
pub(crate) enum OptimaWanted {
    #[default]
    Any,
    One,
    Several,
}

#[derive(Deserialize)]
pub(crate) struct Options {
    size: Option<usize>,
    #[serde(default)]
    optima: OptimaWanted,
    min: Option<i64>,
    max: Option<i64>,
    alphabet: Option<Letters>,
}

/// Options with the defaults filled in.
#[derive(Debug, Clone)]
pub(crate) struct Settings {
    pub(crate) purpose: Purpose,
    pub(crate) generation: Generation,
    pub(crate) size: usize,
    pub(crate) least_size: usize,
    pub(crate) most_size: usize,
    pub(crate) optima: OptimaWanted,
    pub(crate) numbers: RangeInclusive<i64>,
    pub(crate) alphabet: Vec<char>,
}

impl Options {
    /// `usual_size` is the default.
    pub(crate) fn settle(
        self,
        drawing: &Drawing,
        usual_size: usize,
        purpose: Purpose,
        generation: Generation,
    ) -> Result<Settings, Refusal> {
        let size = self.size.unwrap_or(usual_size);
        within("size", size, drawing.sizes.clone())?;
        let numbers = match &drawing.numbers {
            Some(numbers) => self.numbers(numbers, purpose)?,
            None => 0..=0,
        };
        let default_letters = drawing.alphabet.as_deref().unwrap_or("A");
        let letters = self.alphabet.unwrap_or_else(|| default_letters.into());
        Refusal::unless(
            !letters.is_empty(),
            "alphabet",
            "needs at least one character",
        )?;
        let stands_alone = |&c: &char| {
            !c.is_control() && unicode_normalization::char::canonical_combining_class(c) == 0
        };
        Refusal::unless(
            letters.iter().all(stands_alone),
            "alphabet",
            "cannot hold control characters or combining marks",
        )?;
        let is_possible = purpose == Purpose::Variants || self.optima == OptimaWanted::Any;
        Refusal::unless(
            is_possible,
            "optima",
            "is for variants; a program's tests have both ties and unique answers",
        )?;
        let alphabet = letters.iter().copied().sorted().dedup().collect();
        Ok(Settings {
            purpose,
            generation,
            size,
            least_size: *drawing.sizes.start(),
            most_size: *drawing.sizes.end(),
            optima: self.optima,
            numbers,
            alphabet,
        })
    }

    fn numbers(&self, numbers: &Numbers, purpose: Purpose) -> Result<RangeInclusive<i64>, Refusal> {
        let default = if purpose == Purpose::Variants {
            &numbers.by_hand
        } else {
            &numbers.for_programs
        };
        let least = self.min.unwrap_or(*default.start());
        let most = self.max.unwrap_or(*default.end());
        within("min", least, numbers.limits.clone())?;
        within("max", most, numbers.limits.clone())?;
        if least > most {
            return Err(Refusal::of(
                "min",
                format_args!("is {least}, above `max`, which is {most}; set both"),
            ));
        }
        Ok(least..=most)
    }
}
