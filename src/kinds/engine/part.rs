//! The things that a kind can ask about an instance.

use num_bigint::BigInt;

use super::kind::{Kind, Refusal, Search};
use super::solver::{Searching, Solver};
use crate::notation::value::{Value, ValueType};
use crate::table::{Recurrence, Shown};

/// A part, by its place in its kind's list.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct PartId(pub(crate) usize);

/// How much an answer is.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Style {
    Value,
    /// One line, which a program leaves empty for the empty solution.
    Solution,
    Table,
    /// A table of choices, in which ties can be broken either way.
    Choices,
}

impl Style {
    pub(crate) fn is_table(self) -> bool {
        matches!(self, Self::Table | Self::Choices)
    }
}

/// What is known of a part without an instance.
#[derive(Debug, Clone)]
pub(crate) struct PartInfo {
    pub(crate) name: &'static str,
    /// What is asked, as a noun phrase.
    pub(crate) prompt: &'static str,
    /// How to write the answer, to follow "Write".
    pub(crate) notation: &'static str,
    pub(crate) style: Style,
    /// Whether a program can be asked for it.
    pub(crate) suits_programs: bool,
}

/// Which of a kind's recurrences.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Work {
    Main,
    Side,
}

impl Work {
    pub(crate) const ALL: [Self; 2] = [Self::Main, Self::Side];

    pub(crate) fn recurrence<K: Kind>(self, input: &K) -> Option<Recurrence<'_>> {
        match self {
            Self::Main => input.recurrence(),
            Self::Side => input.side_recurrence(),
        }
    }
}

pub(crate) enum Form<K: 'static> {
    /// The best value, or whether there is a solution.
    Optimum(ValueType),
    Number(fn(&K) -> BigInt),
    Solution(&'static dyn Solver<K>),
    /// Every best solution.
    AllSolutions {
        count: fn(&K) -> BigInt,
        read: fn(&K, &str) -> Vec<String>,
        write: fn(&[String]) -> String,
    },
    Table(Shown),
}

pub(crate) struct Part<K: 'static> {
    pub(crate) info: PartInfo,
    pub(crate) form: Form<K>,
    /// The table that the part shows, or that its answer can be read off.
    pub(crate) work: Option<Work>,
    pub(crate) limit: fn(&K) -> Result<(), Refusal>,
    /// Given data that only this part needs.
    pub(crate) detail: fn(&K) -> Option<String>,
}

impl<K: Kind> Part<K> {
    fn new(
        name: &'static str,
        prompt: &'static str,
        notation: &'static str,
        style: Style,
        form: Form<K>,
    ) -> Self {
        let info = PartInfo { name, prompt, notation, style, suits_programs: !style.is_table() };
        Self { info, form, work: Some(Work::Main), limit: |_| Ok(()), detail: |_| None }
    }

    /// A number that the main table gives.
    pub(crate) fn number(name: &'static str, prompt: &'static str, compute: fn(&K) -> BigInt) -> Self {
        Self::new(name, prompt, ValueType::Number.example(), Style::Value, Form::Number(compute))
    }

    /// A number that no table of the kind gives.
    pub(crate) fn other_number(name: &'static str, prompt: &'static str, compute: fn(&K) -> BigInt) -> Self {
        Self { work: None, ..Self::number(name, prompt, compute) }
    }

    pub(crate) fn table(name: &'static str, prompt: &'static str) -> Self {
        Self::showing(name, prompt, "a number in each cell", Shown::Values(0))
    }

    pub(crate) fn showing(
        name: &'static str,
        prompt: &'static str,
        notation: &'static str,
        shown: Shown,
    ) -> Self {
        let style = if matches!(shown, Shown::Values(_)) { Style::Table } else { Style::Choices };
        Self::new(name, prompt, notation, style, Form::Table(shown))
    }

    pub(crate) fn limited(self, limit: fn(&K) -> Result<(), Refusal>) -> Self {
        Self { limit, ..self }
    }

    /// The part needs data of its own, which a program's standard input does not hold.
    pub(crate) fn needing(mut self, detail: fn(&K) -> Option<String>) -> Self {
        self.info.suits_programs = false;
        Self { detail, ..self }
    }

    pub(crate) fn value_type(&self) -> Option<ValueType> {
        match self.form {
            Form::Optimum(value_type) => Some(value_type),
            Form::Number(_) => Some(ValueType::Number),
            _ => None,
        }
    }

    /// What an optimum part says of a solution's value, or of there being no solution.
    pub(crate) fn value_of(&self, optimum: Option<BigInt>) -> Option<Value> {
        match self.form {
            Form::Optimum(ValueType::Truth) => Some(Value::Truth(optimum.is_some())),
            Form::Optimum(_) => Some(optimum.map_or(Value::None, Value::Number)),
            _ => None,
        }
    }
}

impl<K: Search> Part<K> {
    pub(crate) fn optimum(name: &'static str, prompt: &'static str) -> Self {
        let value_type = if K::MAY_HAVE_NONE { ValueType::CountOrNone } else { ValueType::Number };
        Self::new(name, prompt, value_type.example(), Style::Value, Form::Optimum(value_type))
    }

    pub(crate) fn solution(name: &'static str, prompt: &'static str) -> Self {
        Self::new(name, prompt, K::NOTATION, Style::Solution, Form::Solution(&Searching))
    }

    pub(crate) fn all_solutions(prompt: &'static str, notation: &'static str, form: Form<K>) -> Self {
        Self { work: None, ..Self::new("all", prompt, notation, Style::Solution, form) }
    }
}
