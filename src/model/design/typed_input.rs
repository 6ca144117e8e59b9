//! Reads an input that a person has typed, and holds it to the stated bounds.

use itertools::Itertools;

use super::bounds::Breach;
use super::statement::Design;
use super::variable::{Domain, Length, Variable, members, numbers};
use crate::formula::{self, Assignment, Cause, Shape, Signature, Slash, Value, assignments};
use crate::text::prose::{commas, count, excerpt, grouped};

const MAX_SIZE: i64 = 100;
const MAX_NUMBER: i64 = 10_000;

pub(crate) enum Objection {
    NotUnderstood(formula::Error),
    /// It lacks this input.
    Lacks(String),
    /// It was understood, and breaks a bound.
    OutOfBounds(String),
}

impl Design {
    /// What a typed input must keep to, beside the bounds of each variable.
    pub(crate) fn limits(&self, names: &Signature) -> String {
        let sizes = self
            .variables
            .iter()
            .zip(&names.inputs)
            .filter(|(variable, _)| matches!(variable.domain, Domain::Size { .. }));
        let sizes = sizes.map(|(_, declared)| &declared.name).join(" and ");
        format!(
            "{sizes} may be at most {MAX_SIZE}, and no number may be above {}",
            grouped(MAX_NUMBER)
        )
    }

    /// Sizes follow from the lengths, and a vertex that is left out is the first.
    pub(crate) fn read(&self, text: &str, names: &Signature) -> Result<Vec<Value>, Objection> {
        let mut given: Vec<Option<Value>> = vec![None; self.variables.len()];
        let slash = match self
            .bounds
            .as_ref()
            .is_some_and(|bounds| bounds.has_fractions())
        {
            true => Slash::Divides,
            false => Slash::PartsRows,
        };
        for assignment in assignments(text, names, self.only_name(names), slash)
            .map_err(Objection::NotUnderstood)?
        {
            let refusal = |cause: Cause| Objection::NotUnderstood(cause.at(&assignment.span));
            let place = self.place_of(&assignment, names).map_err(refusal)?;
            let value = shaped(&self.variables[place], &assignment, self.bounds.is_some())
                .map_err(refusal)?;
            if given[place].replace(value).is_some() {
                return Err(refusal(Cause::GivenTwice(names.inputs[place].name.clone())));
            }
        }
        for (place, variable) in self.variables.iter().enumerate() {
            if given[place]
                .as_ref()
                .is_none_or(|value| members(value).is_empty())
                && let Some(only) = self.only_value(variable, &given)
            {
                given[place] = Some(only);
            }
        }
        let value = |(place, variable): (usize, &Variable)| match (&given[place], &variable.domain)
        {
            (Some(value), _) => Some(value.clone()),
            (None, Domain::Size { .. } | Domain::Amount { .. }) => {
                self.implied_size(variable, &given).map(Value::from)
            }
            (None, Domain::Vertex { .. } | Domain::Constant(_) | Domain::Derived { .. }) => {
                Some(1.into())
            }
            (None, _) => None,
        };
        let lacking = |place: usize| Objection::Lacks(names.inputs[place].name.clone());
        let values: Vec<_> = self.variables.iter().enumerate().map(value).collect();
        if let Some(place) = values.iter().rposition(Option::is_none) {
            return Err(lacking(place));
        }
        let values = values.into_iter().flatten().collect_vec();
        let breach = |breach: Breach| Objection::OutOfBounds(breach.in_names(names));
        self.check_limits(&values, names)
            .and_then(|()| self.check(&values))
            .map_err(breach)?;
        let values = self.completed(values);
        match (0..values.len()).find(|&place| {
            given[place]
                .as_ref()
                .is_some_and(|given| *given != values[place])
        }) {
            Some(place) => Err(breach(Breach(
                Some(place),
                format!("is {} here, and cannot be chosen", values[place]),
            ))),
            None => Ok(values),
        }
    }

    /// That of the one input that must be given, if there is only one.
    fn only_name<'a>(&self, names: &'a Signature) -> Option<&'a str> {
        let free = self
            .variables
            .iter()
            .zip(&names.inputs)
            .filter(|(variable, _)| variable.is_free())
            .collect_vec();
        let needed = free.iter().filter(|(variable, _)| {
            free.len() == 1 || !matches!(variable.domain, Domain::Size { .. })
        });
        needed
            .exactly_one()
            .ok()
            .map(|(_, declared)| declared.name.as_str())
    }

    /// By its name in any letter case, or by its key in a set. `W = 1, 2` is the list `w`.
    fn place_of(&self, assignment: &Assignment, names: &Signature) -> Result<usize, Cause> {
        let name = &assignment.name;
        let fits = |shape| {
            shape != Shape::Number || assignment.items().len() == 1 || assignment.number().is_some()
        };
        let is_key = |variable: &Variable| {
            variable
                .key
                .as_ref()
                .is_some_and(|key| key.eq_ignore_ascii_case(name))
        };
        let found = names
            .find_in_any_case(name, fits)
            .or_else(|| self.variables.iter().position(is_key));
        // `E` holds no weights, so one who types edges under that name means those that do.
        let is_pairs = |&place: &usize| names.inputs[place].shape == Shape::Set { width: 2 };
        let edges = found
            .filter(is_pairs)
            .and_then(|place| self.grows_as(place));
        edges
            .or(found)
            .or_else(|| names.find_in_any_case(name, |_| true))
            .filter(|&place| place < self.variables.len())
            .ok_or_else(|| {
                let free = names
                    .inputs
                    .iter()
                    .zip(&self.variables)
                    .filter(|(_, variable)| variable.is_free());
                let advice = format!(
                    "give {}",
                    commas(free.map(|(input, _)| format!("`{}`", input.name)))
                );
                Cause::UnknownName {
                    name: excerpt(name),
                    advice,
                }
            })
    }

    /// A list or a grid that the other inputs leave no room in need not be written out.
    fn only_value(&self, variable: &Variable, given: &[Option<Value>]) -> Option<Value> {
        let extent = |length: &Length| {
            let size = match &length.size {
                Some(size) => self.implied_size(&self.variables[self.place(size)?], given)?,
                None => length.formula.is_none().then_some(0)?,
            };
            usize::try_from(size + length.extra).ok()
        };
        let empty = Value::List(Vec::new().into());
        let extents: Option<Vec<usize>> = variable.lengths().into_iter().map(extent).collect();
        match extents?[..] {
            [0] => Some(empty),
            [rows, 0] => Some(Value::list(vec![empty; rows])),
            _ => None,
        }
    }

    pub(super) fn implied_size(&self, size: &Variable, given: &[Option<Value>]) -> Option<i64> {
        let implied = |(variable, value): (&Variable, &Option<Value>)| {
            let value = value.as_ref()?;
            match &variable.domain {
                Domain::Edges { vertices } if vertices.size.as_ref() == Some(&size.name) => {
                    members(value)
                        .iter()
                        .flat_map(|edge| numbers(edge).into_iter().take(2))
                        .max()
                }
                _ => {
                    let mut lengths = variable.lengths().into_iter().zip(extents(value));
                    lengths
                        .find(|(length, _)| length.size.as_ref() == Some(&size.name))
                        .map(|(length, found)| found - length.extra)
                }
            }
        };
        self.variables.iter().zip(given).find_map(implied)
    }

    pub(super) fn check(&self, values: &[Value]) -> Result<(), Breach> {
        if let Some(bounds) = &self.bounds {
            return bounds.check(values);
        }
        for (place, (variable, value)) in self.variables.iter().zip(values).enumerate() {
            let complaint = self
                .wrong_length(variable, value, values)
                .or_else(|| self.out_of_bounds(variable, value, values));
            complaint.map_or(Ok(()), |complaint| Err(Breach(Some(place), complaint)))?;
        }
        Ok(())
    }

    fn wrong_length(&self, variable: &Variable, value: &Value, values: &[Value]) -> Option<String> {
        let wanted = variable
            .lengths()
            .into_iter()
            .map(|length| self.length(length, values).max(0) as usize)
            .collect_vec();
        let has = |list: &Value, length: usize| members(list).len() == length;
        match wanted[..] {
            [length] if !has(value, length) => Some(format!(
                "must have a length of {length}, to go with the rest"
            )),
            [rows, columns]
                if !has(value, rows) || !members(value).iter().all(|row| has(row, columns)) =>
            {
                Some(format!(
                    "must have {} of {}, to go with the rest",
                    count(rows, "row"),
                    count(columns, "number")
                ))
            }
            _ => None,
        }
    }

    fn out_of_bounds(
        &self,
        variable: &Variable,
        value: &Value,
        values: &[Value],
    ) -> Option<String> {
        let below = |least: i64| {
            leaves(value)
                .into_iter()
                .find(|&number| number < least)
                .map(|number| format!("has {number}, but the least is {least}"))
        };
        match &variable.domain {
            Domain::Size { least, .. } => {
                below(*least).map(|_| format!("is {value}, but the least is {least}"))
            }
            Domain::Amount { .. } => below(0),
            Domain::Vertex { vertices } => (!(1..=self.length(vertices, values))
                .contains(&value.integer()?))
            .then(|| "is no vertex".to_owned()),
            Domain::List {
                is_distinct: true, ..
            } if !members(value).iter().all_unique() => Some("has a number twice".to_owned()),
            Domain::List { least, .. } | Domain::Grid { least, .. } => below((*least)?),
            Domain::Text {
                alphabet: Some(alphabet),
                ..
            } => {
                let stranger = value
                    .text()?
                    .chars()
                    .find(|&letter| !alphabet.contains(letter))?;
                Some(format!(
                    "has `{stranger}`, but may only have {}",
                    commas(alphabet.chars())
                ))
            }
            Domain::Words { .. } => (members(value).is_empty()
                || members(value).iter().any(|word| word.text().is_none()))
            .then(|| "must have a word, and no empty one".to_owned()),
            Domain::Edges { vertices } => {
                faulty_graph(self.length(vertices, values), value).map(str::to_owned)
            }
            _ => None,
        }
    }

    fn check_limits(&self, values: &[Value], names: &Signature) -> Result<(), Breach> {
        let is_past = |(variable, value): (&Variable, &Value)| {
            let most = if matches!(variable.domain, Domain::Size { .. }) {
                MAX_SIZE
            } else {
                MAX_NUMBER
            };
            variable.is_free()
                && leaves(value)
                    .iter()
                    .any(|number| number.unsigned_abs() > most.unsigned_abs())
        };
        let place = self.variables.iter().zip(values).position(is_past);
        place.map_or(Ok(()), |place| {
            Err(Breach(
                Some(place),
                format!("is past the limit: {}", self.limits(names)),
            ))
        })
    }
}

/// Its length, and that of its first member.
fn extents(value: &Value) -> [i64; 2] {
    [
        members(value).len(),
        members(value).first().map_or(0, |row| members(row).len()),
    ]
    .map(|length| length as i64)
}

fn leaves(value: &Value) -> Vec<i64> {
    match value {
        Value::List(all) | Value::Set(all) => all.iter().flat_map(leaves).collect(),
        _ => value.integer().into_iter().collect(),
    }
}

fn faulty_graph(vertices: i64, edges: &Value) -> Option<&'static str> {
    let edges = members(edges)
        .iter()
        .filter_map(|edge| numbers(edge).into_iter().collect_tuple())
        .collect_vec();
    let is_vertex = |vertex: &i64| (1..=vertices.min(MAX_SIZE)).contains(vertex);
    if !edges
        .iter()
        .all(|(from, to, _)| is_vertex(from) && is_vertex(to))
    {
        return Some("has an end that is no vertex; they count from 1");
    }
    if edges.iter().any(|(from, to, _)| from == to)
        || !edges.iter().map(|&(from, to, _)| (from, to)).all_unique()
    {
        return Some("has a loop, or two edges with the same ends");
    }
    let mut distances = [0i128; MAX_SIZE as usize + 1];
    let mut relax = |&(from, to, weight): &(i64, i64, i64)| {
        let through = distances[from as usize] + i128::from(weight);
        let known = distances[to as usize];
        distances[to as usize] = known.min(through);
        through < known
    };
    let settles =
        (0..=vertices.min(MAX_SIZE)).any(|_| edges.iter().filter(|edge| relax(edge)).count() == 0);
    (!settles).then_some("has a cycle of negative length")
}

/// The typed items in the form that the variable has.
fn shaped(
    variable: &Variable,
    assignment: &Assignment,
    may_have_fractions: bool,
) -> Result<Value, Cause> {
    let items = assignment.items();
    let are_numbers = items
        .iter()
        .all(|item| item.integer().is_some() || (may_have_fractions && item.ratio().is_some()));
    let are_words = items.iter().all(|item| item.members().is_some());
    let is_text = matches!(variable.domain, Domain::Text { .. });
    let value = match variable.shape() {
        Shape::Number => assignment.number().map(Value::from),
        Shape::List { .. } if is_text => (are_words
            || assignment.run_together.chars().all(char::is_alphanumeric))
        .then(|| Value::list(assignment.run_together.chars())),
        Shape::List { .. } => {
            (are_numbers && assignment.rows.len() < 2).then(|| Value::list(items))
        }
        Shape::Given { .. } => None,
        Shape::Words => are_words.then(|| Value::set(items)),
        Shape::Grid | Shape::Weights => {
            are_numbers.then(|| Value::list(assignment.rows.iter().cloned().map(Value::list)))
        }
        Shape::Set { width: 1 } => are_numbers.then(|| Value::set(items)),
        Shape::Set { width } => {
            let are_whole = are_numbers && assignment.rows.iter().all(|row| row.len() % width == 0);
            are_whole.then(|| {
                Value::set(
                    items
                        .chunks(width)
                        .map(|member| Value::list(member.iter().cloned())),
                )
            })
        }
    };
    let is_blank = assignment.rows.is_empty() && !assignment.is_bracketed;
    value
        .filter(|_| !is_blank)
        .ok_or(Cause::Ambiguous(match variable.shape() {
            Shape::Number => "write one whole number",
            Shape::List { .. } | Shape::Words if is_text || variable.shape() == Shape::Words => {
                "write letters, as in `ABBA`, and any sign in quotes"
            }
            Shape::Grid | Shape::Weights => "write whole numbers, with each row in brackets",
            Shape::Set { width: 3 } => "write each edge as `(from, to, weight)`",
            _ => "write whole numbers, with commas between them",
        }))
}
