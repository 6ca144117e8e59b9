//! What a kind's generator understands. Released sets depend on every default that a kind states
//! here.

use std::ops::RangeInclusive;

use serde_json::{Value as Json, json};

use crate::text::prose::{capitalised, grouped};

/// The character of a drawn instance.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Family {
    Random,
    AllEqual,
    ManyTies,
    /// Two strings with no character in common.
    NothingInCommon,
    /// One string, or one number in two, is far smaller than the other.
    Lopsided,
    /// Two strings that are nearly the same, or numbers that are all positive.
    LargeOptimum,
    /// Numbers near the top of their range.
    LargeNumbers,
    AllNegative,
    Ascending,
    Descending,
    /// What makes a recursion deepest, or a search without a memo longest.
    WorstCase,
}

/// A built-in kind writes it as a constant, with borrowed texts and families.
pub(crate) struct Drawing<Text = String, Families = Vec<Family>> {
    /// What `size` counts.
    pub(crate) size_means: Text,
    /// The default size, which suits work by hand.
    pub(crate) size: usize,
    pub(crate) sizes: RangeInclusive<usize>,
    /// With it, `generate` takes `min` and `max`.
    pub(crate) numbers: Option<Numbers<Text>>,
    /// With it, `generate` takes `alphabet`, and this is the default.
    pub(crate) alphabet: Option<Text>,
    /// What else a program may rely on, in sentences.
    pub(crate) others: Text,
    /// The families of hidden tests that suit the kind, beside those that all have.
    pub(crate) families: Families,
}

/// What `min` and `max` bound, and their defaults.
pub(crate) struct Numbers<Text = String> {
    pub(crate) means: Text,
    pub(crate) by_hand: RangeInclusive<i64>,
    pub(crate) for_programs: RangeInclusive<i64>,
    pub(crate) limits: RangeInclusive<i64>,
}

impl Drawing<&str, &[Family]> {
    pub(crate) fn into_owned(self) -> Drawing {
        let numbers = self.numbers.map(|numbers| Numbers {
            means: numbers.means.to_owned(),
            by_hand: numbers.by_hand,
            for_programs: numbers.for_programs,
            limits: numbers.limits,
        });
        Drawing {
            size_means: self.size_means.to_owned(),
            size: self.size,
            sizes: self.sizes,
            numbers,
            alphabet: self.alphabet.map(str::to_owned),
            others: self.others.to_owned(),
            families: self.families.to_vec(),
        }
    }
}

impl Drawing {
    /// The JSON Schema of the shared keys of `generate` that it understands.
    pub(super) fn schema(&self, has_solutions: bool, test_size: Option<usize>) -> Json {
        let optima = if has_solutions {
            json!(["any", "one", "several"])
        } else {
            json!(["any"])
        };
        let mut keys = json!({
            "size": self.size_schema(test_size),
            "optima": {
                "enum": optima,
                "default": "any",
                "description": "How many best solutions a variant has.",
            },
        });
        if let Some(alphabet) = &self.alphabet {
            keys["alphabet"] = json!({
                "type": "string",
                "default": alphabet,
                "description": "The characters to draw from.",
            });
        }
        if let Some(numbers) = &self.numbers {
            keys["min"] = numbers.bound_schema("least", RangeInclusive::start);
            keys["max"] = numbers.bound_schema("greatest", RangeInclusive::end);
        }
        json!({ "properties": keys })
    }

    fn size_schema(&self, test_size: Option<usize>) -> Json {
        let for_programs =
            test_size.map(|size| format!("; for a program the default is {}", grouped(size)));
        let least = self.sizes.start();
        let most = self.sizes.end();
        let means = capitalised(&self.size_means);
        json!({
            "type": "integer",
            "minimum": least,
            "maximum": most,
            "default": self.size,
            "description": format!("{means}, from {least} to {}{}.", grouped(most), for_programs.unwrap_or_default()),
        })
    }
}

impl Numbers {
    fn bound_schema(&self, name: &str, bound: fn(&RangeInclusive<i64>) -> &i64) -> Json {
        let means = &self.means;
        let for_programs = grouped(bound(&self.for_programs));
        json!({
            "type": "integer",
            "minimum": self.limits.start(),
            "maximum": self.limits.end(),
            "default": bound(&self.by_hand),
            "description": format!(
                "The {name} {means}; for a program the default is {for_programs}."
            ),
        })
    }
}
