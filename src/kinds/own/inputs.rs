//! All of a kind's inputs, and the bounds that they keep to.

use itertools::Itertools;

use super::amount::{Amount, Bounds};
use super::declared::{Declared, Order, Sort, Type};
use super::file::{Formula, Written};
use super::span_of_numbers::{Decimal, Numbers, decimal};
use crate::error::Result;
use crate::formula::{self, Given, Shape, Signature, Value, is_name};
use crate::model::Breach;
use crate::source::{Section, Span};
use crate::text::prose::{excerpt, grouped};

const MAX_INPUTS: usize = 20;

/// In one input, as its numbers or its characters.
pub(super) const MAX_ENTRIES: usize = 2_000_000;

pub(super) struct Inputs {
    pub(super) all: Vec<Declared>,
    /// Without the given definitions.
    bare: Signature,
    pub(super) given: Option<Given>,
    pub(super) require: Option<Formula>,
    pub(super) span: Span,
}

fn name_of(table: &Section<'_>, name: &str, input: &Section<'_>) -> Result<formula::Declared> {
    match is_name(name) {
        true => Ok(formula::Declared { name: name.to_owned(), shape: Type::of(input)?.shape(input)? }),
        false => Err(table.error(name, format_args!(
            "an input cannot be called `{}`; use up to 20 letters, digits and `_`, and no word of the notation", excerpt(name)))),
    }
}

impl Inputs {
    pub(super) fn read(top: &mut Section<'_>) -> Result<Self> {
        let mut table = top
            .section("input")?
            .ok_or_else(|| top.missing("input", "{ n = { type = \"size\" } }"))?;
        let keys = table
            .table
            .keys()
            .map(|key| key.get_ref().to_string())
            .collect_vec();
        if !(1..=MAX_INPUTS).contains(&keys.len()) {
            return Err(table.error(
                "",
                "`[input]` needs at least one input, and its limit is 20",
            ));
        }
        let sections: Vec<_> = keys
            .iter()
            .filter_map(|key| table.section(key).transpose())
            .try_collect()?;
        let names: Vec<_> = keys
            .iter()
            .zip(&sections)
            .map(|(key, input)| name_of(&table, key, input))
            .try_collect()?;
        let bare = Signature::of(names);
        let given = Written::at(top, "given")?
            .map(|given| given.read(top.source, |text| Given::read(text, &bare)))
            .transpose()?;
        let mut inputs = Self {
            all: Vec::new(),
            bare,
            given,
            require: None,
            span: table.span.clone(),
        };
        let positions = inputs.names_with(["i", "j"].map(|name| (name, Shape::Number)));
        let read = |(place, section)| Declared::read(section, &positions, place, keys.len());
        inputs.all = sections.iter().enumerate().map(read).try_collect()?;
        inputs.require = Written::at(top, "require")?
            .map(|require| require.formula(top.source, &inputs.names()))
            .transpose()?;
        Ok(inputs)
    }

    pub(super) fn names(&self) -> Signature {
        self.names_with([])
    }

    /// The values of the `others` follow those of the inputs.
    pub(super) fn names_with<const N: usize>(&self, others: [(&str, Shape); N]) -> Signature {
        let others = others.map(|(name, shape)| formula::Declared {
            name: name.to_owned(),
            shape,
        });
        Signature::of(self.bare.inputs.iter().cloned().chain(others))
            .with_given(self.given.as_ref())
    }

    /// Where in the file the bounds are that an input breaks, or that leave no room for one.
    pub(super) fn span_of(&self, Breach(place, _): &Breach) -> &Span {
        let require = self.require.as_ref().map(|require| &require.written.span);
        place
            .map(|place| &self.all[place].span)
            .or(require)
            .unwrap_or(&self.span)
    }

    pub(super) fn check(&self, values: &[Value]) -> Result<(), Breach> {
        let mut scope = Scope::of(values.to_vec());
        for (place, (input, value)) in self.all.iter().zip(values).enumerate() {
            scope
                .check(&input.sort, value)
                .map_err(|complaint| Breach(Some(place), complaint))?;
        }
        match (self.meets_require(values), &self.require) {
            (Ok(false), Some(require)) => Err(Breach(
                None,
                format!("the input must have {}", require.printed()),
            )),
            (outcome, _) => outcome
                .map(drop)
                .map_err(|complaint| Breach(None, complaint)),
        }
    }

    pub(super) fn meets_require(&self, values: &[Value]) -> Result<bool, String> {
        self.require
            .as_ref()
            .map_or(Ok(true), |require| match require.value(values) {
                Ok(value) => value
                    .truth()
                    .ok_or_else(|| "`require` is no condition".to_owned()),
                Err(fault) => Err(require.complaint(&fault)),
            })
    }
}

/// What a bound is worked out from. Each error follows the name of the input.
pub(super) struct Scope {
    /// Those of the inputs, and then the two positions.
    pub(super) values: Vec<Value>,
}

impl Scope {
    pub(super) fn of(mut values: Vec<Value>) -> Self {
        values.extend([0, 0].map(Value::Integer));
        Self { values }
    }

    pub(super) fn into_values(mut self) -> Vec<Value> {
        self.values.truncate(self.values.len() - 2);
        self.values
    }

    fn value(&self, amount: &Amount) -> Result<Value, String> {
        match amount {
            Amount::Fixed(number) => Ok(number.clone()),
            Amount::Formula(formula) => formula
                .value(&self.values)
                .map_err(|fault| format!("has no bounds, since its {}", formula.complaint(&fault))),
        }
    }

    pub(super) fn length(&self, amount: &Amount) -> Result<usize, String> {
        let value = self.value(amount)?;
        let length = value
            .integer()
            .and_then(|length| usize::try_from(length).ok())
            .filter(|&length| length <= MAX_ENTRIES);
        length.ok_or_else(|| {
            format!(
                "would have a length of {}; it must be whole, from 0 to the limit of {}",
                excerpt(&value.to_string()),
                grouped(MAX_ENTRIES)
            )
        })
    }

    /// A bound that has more decimals than the step is rounded inwards.
    pub(super) fn numbers(
        &mut self,
        bounds: &Bounds,
        position: [i64; 2],
    ) -> Result<Numbers, String> {
        let first = self.values.len() - 2;
        self.values[first..].clone_from_slice(&position.map(Value::Integer));
        let bound = |amount: &Amount, round: fn(&Decimal) -> Decimal| {
            let value = self.value(amount)?;
            let number = decimal(&value).or_else(|| {
                value.ratio().and_then(|ratio| {
                    let part = |part: &num_bigint::BigInt| i32::try_from(part).ok().map(i128::from);
                    Some(Decimal::new(part(ratio.numer())?, part(ratio.denom())?))
                })
            });
            let unit = *bounds.step.denom();
            number
                .map(|number| round(&(number * unit)) / unit)
                .ok_or_else(|| {
                    format!(
                        "has the bound {}; it must be a number, within the limit of 10^12",
                        excerpt(&value.to_string())
                    )
                })
        };
        Ok(Numbers {
            least: bound(&bounds.least, Decimal::ceil)?,
            most: bound(&bounds.most, Decimal::floor)?,
            step: bounds.step,
        })
    }

    /// Whether the bounds differ from entry to entry.
    pub(super) fn vary(&self, bounds: &Bounds) -> bool {
        let positions = self.values.len() - 2..self.values.len();
        [&bounds.least, &bounds.most].into_iter().any(|amount| {
            matches!(amount, Amount::Formula(formula) if formula.recurrence.inputs_used().any(|place| positions.contains(&place)))
        })
    }

    fn check(&mut self, sort: &Sort, value: &Value) -> Result<(), String> {
        let members = value.members().unwrap_or_default();
        match sort {
            Sort::Size { least } => {
                let most = super::declared::MAX_SIZE;
                unless(
                    value
                        .integer()
                        .is_some_and(|size| (*least..=most).contains(&size)),
                    || {
                        format!(
                            "is {value}, but must be from {least} to the limit of {}",
                            grouped(most)
                        )
                    },
                )
            }
            Sort::Integer(bounds) => self.check_entries(bounds, [([0, 0], value)]),
            Sort::List {
                length,
                entries,
                first,
                order,
            } => {
                self.check_length(length, members)?;
                self.check_entries(entries, (*first..).map(|place| [place, 0]).zip(members))?;
                check_order(*order, members)
            }
            Sort::Text { length, alphabet } => self
                .check_length(length, members)
                .and_then(|()| check_letters(alphabet, members)),
            Sort::Words {
                count,
                longest,
                alphabet,
            } => {
                self.check_length(count, members)
                    .map_err(|complaint| complaint + ", and no word twice")?;
                let longest = self.length(longest)?;
                let mut words = members
                    .iter()
                    .map(|word| word.members().unwrap_or_default());
                unless(
                    words
                        .clone()
                        .all(|word| (1..=longest).contains(&word.len())),
                    || format!("must have words of 1 to {longest} characters"),
                )?;
                words.try_for_each(|word| check_letters(alphabet, word))
            }
            Sort::Grid {
                rows,
                columns,
                entries,
            } => {
                self.check_length(rows, members)?;
                (1..).zip(members).try_for_each(|(place, row)| {
                    let row = row.members().unwrap_or_default();
                    self.check_length(columns, row)
                        .map_err(|complaint| format!("has a row that {complaint}"))?;
                    self.check_entries(entries, (1..).map(|column| [place, column]).zip(row))
                })
            }
            Sort::Graph {
                vertices,
                weights,
                is_acyclic,
            } => {
                let edges = members
                    .iter()
                    .filter_map(|edge| edge.members()?.iter().collect_array::<3>())
                    .collect_vec();
                unless(edges.len() == members.len(), || {
                    "must have three numbers for each edge".to_owned()
                })?;
                check_ends(&edges, self.length(vertices)?, *is_acyclic)?;
                self.check_entries(
                    weights,
                    edges.iter().map(|&[_, _, weight]| ([0, 0], weight)),
                )
            }
            Sort::Tree { vertices } => {
                self.check_length(vertices, members)?;
                let is_above = |(vertex, parent): (i64, &Value)| {
                    parent
                        .integer()
                        .is_some_and(|parent| (1.min(vertex - 1)..vertex).contains(&parent))
                };
                unless((1..).zip(members).all(is_above), || {
                    "must give 0 for vertex 1, and for each other vertex a lower one".to_owned()
                })
            }
        }
    }

    fn check_length(&self, wanted: &Amount, members: &[Value]) -> Result<(), String> {
        let wanted = self.length(wanted)?;
        unless(members.len() == wanted, || {
            format!("must have a length of {wanted}, to go with the rest")
        })
    }

    fn check_entries<'v>(
        &mut self,
        bounds: &Bounds,
        entries: impl IntoIterator<Item = ([i64; 2], &'v Value)>,
    ) -> Result<(), String> {
        let vary = self.vary(bounds);
        let mut known: Option<Numbers> = None;
        for (position, entry) in entries {
            let numbers = known
                .filter(|_| !vary)
                .map_or_else(|| self.numbers(bounds, position), Ok)?;
            known = Some(numbers);
            numbers.objection(entry).map_or(Ok(()), Err)?;
        }
        Ok(())
    }
}

fn unless(holds: bool, complaint: impl FnOnce() -> String) -> Result<(), String> {
    if holds { Ok(()) } else { Err(complaint()) }
}

fn check_order(order: Option<Order>, members: &[Value]) -> Result<(), String> {
    let (holds, complaint) = match order {
        None => return Ok(()),
        Some(Order::Increasing) => (members.is_sorted_by(|a, b| a < b), "must be increasing"),
        Some(Order::NonDecreasing) => (members.is_sorted(), "must never decrease"),
        Some(Order::Distinct) => (members.iter().all_unique(), "has a number twice"),
    };
    unless(holds, || complaint.to_owned())
}

fn check_letters(alphabet: &[char], letters: &[Value]) -> Result<(), String> {
    let is_known =
        |letter: &Value| matches!(letter, Value::Character(letter) if alphabet.contains(letter));
    unless(letters.iter().all(is_known), || {
        format!("may only have the characters {}", alphabet.iter().join(" "))
    })
}

fn check_ends(edges: &[[&Value; 3]], vertices: usize, is_acyclic: bool) -> Result<(), String> {
    let is_vertex = |end: &Value| {
        end.integer()
            .is_some_and(|end| (1..=vertices as i64).contains(&end))
    };
    unless(
        edges
            .iter()
            .all(|[from, to, _]| is_vertex(from) && is_vertex(to)),
        || format!("has an end that is no vertex from 1 to {vertices}"),
    )?;
    unless(
        edges
            .iter()
            .all(|[from, to, _]| from < to || (!is_acyclic && from > to)),
        || {
            if is_acyclic {
                "has an edge that does not lead to a higher vertex"
            } else {
                "has a loop"
            }
            .to_owned()
        },
    )?;
    unless(
        edges.iter().map(|[from, to, _]| (from, to)).all_unique(),
        || "has two edges with the same ends".to_owned(),
    )
}
