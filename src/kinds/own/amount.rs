//! The lengths and bounds in a kind's `[input]`.

use super::file::{Formula, Written};
use super::span_of_numbers::{Decimal, value};
use crate::error::Result;
use crate::formula::{Signature, Value};
use crate::model::Length;
use crate::notation::number::{self, Point};
use crate::source::Section;

pub(super) struct Bounds {
    pub(super) least: Amount,
    pub(super) most: Amount,
    pub(super) step: Decimal,
}

/// A number, or a formula in the inputs before it.
pub(super) enum Amount {
    Fixed(Value),
    Formula(Box<Formula>),
}

pub(super) fn literal(text: &str) -> Option<Value> {
    let digits = text.strip_prefix('-').unwrap_or(text).replace('_', "");
    let is_plain = digits.len() < 30 && digits.chars().all(|c| c.is_ascii_digit() || c == '.');
    let number = is_plain.then(|| number::literal(&digits, Point::Decimal))??;
    Some(Value::exact(if text.starts_with('-') {
        -number
    } else {
        number
    }))
}

impl Amount {
    /// `is_known` says which of the `names` it may use, by their places.
    pub(super) fn read(
        section: &Section<'_>,
        key: &str,
        names: &Signature,
        is_known: impl Fn(usize) -> bool,
    ) -> Result<Self> {
        let written = Written::required(section, key, if key == "min" { "1" } else { "\"n\"" })?;
        if section
            .table
            .get(key)
            .is_some_and(|value| value.get_ref().is_array())
        {
            return Err(section.error(
                key,
                format_args!("`{key}` must be a number, or a formula in quotes"),
            ));
        }
        if let Some(number) = literal(&written.text) {
            return Ok(Self::Fixed(number));
        }
        let formula = written.formula(section.source, names)?;
        let unknown = formula
            .recurrence
            .inputs_used()
            .find(|&place| !is_known(place));
        match unknown {
            Some(place) => Err(section.error(
                key,
                format_args!(
                    "`{key}` cannot use `{}`; it may use the inputs before its own",
                    names.inputs[place].name
                ),
            )),
            None => Ok(Self::Formula(formula.into())),
        }
    }

    pub(super) fn text(&self) -> String {
        match self {
            Self::Fixed(number) => number.to_string(),
            Self::Formula(formula) => formula.printed(),
        }
    }

    /// The name and the constant of `n`, `n + 1` or `n - 1`.
    pub(super) fn name_and_offset(&self) -> Option<(String, i64)> {
        let text = self.text().replace(' ', "");
        let (name, offset) = text.split_at(text.find(['+', '-']).unwrap_or(text.len()));
        let offset = if offset.is_empty() {
            0
        } else {
            offset.parse::<i32>().ok()?.into()
        };
        crate::formula::is_name(name).then(|| (name.to_owned(), offset))
    }

    pub(super) fn length(&self) -> Length {
        match (self, self.name_and_offset()) {
            (Self::Fixed(number), _) => number.integer().unwrap_or(0).into(),
            (_, Some((name, offset))) => (name.as_str(), offset).into(),
            (_, None) => Length::of_formula(&self.text()),
        }
    }
}

impl Bounds {
    pub(super) fn has_fractions(&self) -> bool {
        !self.step.is_integer()
    }

    pub(super) fn text(&self) -> String {
        let steps = if self.step == 1.into() {
            String::new()
        } else {
            format!(", in steps of {}", value(self.step))
        };
        format!("from {} to {}{steps}", self.least.text(), self.most.text())
    }
}
