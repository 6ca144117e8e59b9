//! The ways in which a program may overlook some of its input. Hidden tests depend on this list.

use itertools::Itertools;
use serde_json::{Map, Value as Json};

/// It is as if one key of the input were changed.
#[derive(Clone, PartialEq)]
pub(super) struct Oversight {
    key: String,
    change: Change,
}

#[derive(Clone, PartialEq)]
enum Change {
    OneLess,
    OneMore,
    ToOne,
    WithoutFirst,
    WithoutLast,
    WithoutRepeats,
    WithoutNegatives,
    WithoutLastColumn,
    Sorted,
    Reversed,
    /// Without the entries that are equal to the number under this key.
    WithoutEqual(String),
    /// Up to the first entry that is greater than the number under this key.
    UpToGreater(String),
}

/// A string's are its characters.
fn entries(json: &Json) -> Option<Vec<Json>> {
    let characters = || {
        Some(
            json.as_str()?
                .chars()
                .map(|c| c.to_string().into())
                .collect(),
        )
    };
    json.as_array().cloned().or_else(characters)
}

fn put_back(entries: impl Iterator<Item = Json>, json: &mut Json) {
    *json = match json.is_string() {
        true => entries
            .filter_map(|entry| entry.as_str().map(str::to_owned))
            .join("")
            .into(),
        false => entries.collect(),
    };
}

impl Oversight {
    /// `keys` are those of an input that differ from test to test.
    pub(super) fn all(keys: &Map<String, Json>) -> Vec<Self> {
        use Change::*;
        let numbers = || {
            keys.iter()
                .filter(|(_, json)| json.is_i64())
                .map(|(key, _)| key.clone())
        };
        let of_key = |(key, json): (&String, &Json)| {
            let changes = match json {
                Json::Number(_) => vec![OneLess, OneMore, ToOne],
                Json::String(_) => vec![WithoutFirst, WithoutLast, Reversed],
                _ => [
                    WithoutFirst,
                    WithoutLast,
                    WithoutRepeats,
                    WithoutNegatives,
                    WithoutLastColumn,
                    Sorted,
                    Reversed,
                ]
                .into_iter()
                .chain(
                    numbers().flat_map(|other| [WithoutEqual(other.clone()), UpToGreater(other)]),
                )
                .collect(),
            };
            changes
                .into_iter()
                .map(|change| Self {
                    key: key.clone(),
                    change,
                })
                .collect_vec()
        };
        keys.iter().flat_map(of_key).collect()
    }

    /// `None` if it does not apply.
    pub(super) fn applied_to(&self, keys: &Map<String, Json>) -> Option<Map<String, Json>> {
        let mut changed = keys.clone();
        let own = changed.get_mut(&self.key)?;
        match self.change {
            Change::OneLess => *own = own.as_i64()?.checked_sub(1)?.into(),
            Change::OneMore => *own = own.as_i64()?.checked_add(1)?.into(),
            Change::ToOne => *own = 1.into(),
            Change::WithoutLastColumn => {
                for row in own.as_array_mut()? {
                    row.as_array_mut()?.pop();
                }
            }
            _ => {
                let all = entries(own)?;
                let kept = self.kept(&all, keys)?;
                // Lists of one length, as weights and values are, go together.
                let is_parallel = |json: &Json| {
                    keys[&self.key].is_array()
                        && json
                            .as_array()
                            .is_some_and(|other| other.len() == all.len())
                };
                for (_, json) in changed
                    .iter_mut()
                    .filter(|(key, json)| **key == self.key || is_parallel(json))
                {
                    let all = entries(json)?;
                    put_back(kept.iter().map(|&place| all[place].clone()), json);
                }
            }
        }
        Some(changed).filter(|changed| changed != keys)
    }

    /// The places of the entries that stay, in their new order.
    fn kept(&self, all: &[Json], keys: &Map<String, Json>) -> Option<Vec<usize>> {
        let places = 0..all.len();
        let number = |place: &usize| all[*place].as_i64();
        Some(match &self.change {
            Change::WithoutFirst => places.skip(1).collect(),
            Change::WithoutLast => places.dropping_back(1).collect(),
            Change::WithoutRepeats => places.unique_by(|&place| all[place].to_string()).collect(),
            Change::WithoutNegatives => places
                .filter(|place| number(place).is_none_or(|number| number >= 0))
                .collect(),
            Change::Sorted => places.sorted_by_key(number).collect(),
            Change::Reversed => places.rev().collect(),
            Change::WithoutEqual(other) => places
                .filter(|&place| Some(&all[place]) != keys.get(other))
                .collect(),
            Change::UpToGreater(other) => {
                let bound = keys.get(other)?.as_i64();
                places.take_while(|place| number(place) <= bound).collect()
            }
            Change::OneLess | Change::OneMore | Change::ToOne | Change::WithoutLastColumn => {
                return None;
            }
        })
    }
}
