//! One entry of a kind's `[input]`.

use itertools::Itertools;

use super::amount::{Amount, Bounds, literal};
use super::span_of_numbers::decimal;
use crate::error::Result;
use crate::formula::{Shape, Signature};
use crate::model::Variable;
use crate::notation::letters::Letters;
use crate::source::{Section, Span};
use crate::text::prose::printable;

pub(super) const MAX_SIZE: i64 = 1_000_000;

pub(super) struct Declared {
    pub(super) name: String,
    pub(super) sort: Sort,
    /// What it is, in the instructor's words.
    means: Option<String>,
    pub(super) span: Span,
}

pub(super) enum Sort {
    Size {
        least: i64,
    },
    Integer(Bounds),
    List {
        length: Amount,
        entries: Bounds,
        first: i64,
        order: Option<Order>,
    },
    Text {
        length: Amount,
        alphabet: Vec<char>,
    },
    Words {
        count: Amount,
        longest: Amount,
        alphabet: Vec<char>,
    },
    Grid {
        rows: Amount,
        columns: Amount,
        entries: Bounds,
    },
    Graph {
        vertices: Amount,
        weights: Bounds,
        is_acyclic: bool,
    },
    Tree {
        vertices: Amount,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Type {
    Size,
    Integer,
    List,
    Text,
    Words,
    Grid,
    Graph,
    Dag,
    Tree,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Order {
    Increasing,
    NonDecreasing,
    Distinct,
}

pub(super) const TYPES: [(&str, Type); 9] = [
    ("size", Type::Size),
    ("integer", Type::Integer),
    ("list", Type::List),
    ("string", Type::Text),
    ("words", Type::Words),
    ("grid", Type::Grid),
    ("graph", Type::Graph),
    ("dag", Type::Dag),
    ("tree", Type::Tree),
];

pub(super) const ORDERS: [(&str, Order); 3] = [
    ("increasing", Order::Increasing),
    ("non-decreasing", Order::NonDecreasing),
    ("distinct", Order::Distinct),
];

impl Type {
    pub(super) fn of(section: &Section<'_>) -> Result<Self> {
        section
            .choice("type", &TYPES)?
            .ok_or_else(|| section.missing("type", "\"list\""))
    }

    /// Beside `type` and `means`.
    pub(super) fn keys(self) -> &'static [&'static str] {
        match self {
            Self::Size => &["min"],
            Self::Integer => &["min", "max"],
            Self::List => &["length", "min", "max", "first", "order", "step"],
            Self::Text => &["length", "alphabet"],
            Self::Words => &["count", "longest", "alphabet"],
            Self::Grid => &["rows", "columns", "min", "max", "step"],
            Self::Graph | Self::Dag => &["vertices", "min", "max"],
            Self::Tree => &["vertices"],
        }
    }

    pub(super) fn shape(self, section: &Section<'_>) -> Result<Shape> {
        Ok(match self {
            Self::Size | Self::Integer => Shape::Number,
            Self::List | Self::Text | Self::Tree => Shape::List {
                first: whole(section, "first", 1)?,
            },
            Self::Words => Shape::Words,
            Self::Grid => Shape::Grid,
            Self::Graph | Self::Dag => Shape::Set { width: 3 },
        })
    }
}

fn whole(section: &Section<'_>, key: &str, default: i64) -> Result<i64> {
    let parse = |text: &str| {
        let number = text
            .parse()
            .ok()
            .filter(|number| (0..=MAX_SIZE).contains(number));
        number.ok_or_else(|| "must be a whole number from 0 to 1,000,000".to_owned())
    };
    Ok(section.parsed(key, parse)?.unwrap_or(default))
}

/// Reads the keys of one input.
struct Reader<'a> {
    section: &'a Section<'a>,
    /// Those of all the inputs, then the positions `i` and `j`, and then the given definitions.
    names: &'a Signature,
    place: usize,
    inputs: usize,
}

impl Reader<'_> {
    /// It may use so many positions.
    fn amount(&self, key: &str, positions: usize) -> Result<Amount> {
        let is_known = |place: usize| {
            place < self.place
                || (self.inputs..self.inputs + positions).contains(&place)
                || place >= self.inputs + 2
        };
        Amount::read(self.section, key, self.names, is_known)
    }

    fn bounds(&self, positions: usize) -> Result<Bounds> {
        let step = self.section.parsed("step", |text| {
            let step = literal(text)
                .as_ref()
                .and_then(decimal)
                .filter(|step| *step > 0.into());
            step.ok_or_else(|| "must be a number above 0, with up to six decimals".to_owned())
        })?;
        Ok(Bounds {
            least: self.amount("min", positions)?,
            most: self.amount("max", positions)?,
            step: step.unwrap_or(1.into()),
        })
    }

    fn weights(&self) -> Result<Bounds> {
        match ["min", "max"]
            .iter()
            .any(|key| self.section.table.contains_key(*key))
        {
            true => self.bounds(0),
            false => Ok(Bounds {
                least: Amount::Fixed(1.into()),
                most: Amount::Fixed(1.into()),
                step: 1.into(),
            }),
        }
    }

    fn alphabet(&self) -> Result<Vec<char>> {
        let letters: Letters = self.section.require("alphabet", "\"ABCD\"")?;
        let is_visible = |&c: &char| {
            !c.is_control()
                && !c.is_whitespace()
                && !"\"'".contains(c)
                && unicode_normalization::char::canonical_combining_class(c) == 0
        };
        match !letters.is_empty() && letters.iter().all(is_visible) {
            true => Ok(letters.iter().copied().unique().collect()),
            false => Err(self.section.error(
                "alphabet",
                "`alphabet` needs some characters, and no space, quote or combining mark",
            )),
        }
    }

    fn sort(&self, of: Type) -> Result<Sort> {
        let amount = |key| self.amount(key, 0);
        Ok(match of {
            Type::Size => Sort::Size {
                least: whole(self.section, "min", 1)?,
            },
            Type::Integer => Sort::Integer(self.bounds(0)?),
            Type::List => Sort::List {
                length: amount("length")?,
                entries: self.bounds(1)?,
                first: whole(self.section, "first", 1)?,
                order: self.section.choice("order", &ORDERS)?,
            },
            Type::Text => Sort::Text {
                length: amount("length")?,
                alphabet: self.alphabet()?,
            },
            Type::Words => Sort::Words {
                count: amount("count")?,
                longest: amount("longest")?,
                alphabet: self.alphabet()?,
            },
            Type::Grid => Sort::Grid {
                rows: amount("rows")?,
                columns: amount("columns")?,
                entries: self.bounds(2)?,
            },
            Type::Graph | Type::Dag => Sort::Graph {
                vertices: amount("vertices")?,
                weights: self.weights()?,
                is_acyclic: of == Type::Dag,
            },
            Type::Tree => Sort::Tree {
                vertices: amount("vertices")?,
            },
        })
    }
}

impl Declared {
    /// It is at this `place` among so many `inputs`.
    pub(super) fn read<'a>(
        section: &'a Section<'a>,
        names: &'a Signature,
        place: usize,
        inputs: usize,
    ) -> Result<Self> {
        let of = Type::of(section)?;
        section.allow(
            &[&["type", "means"], of.keys()].concat(),
            "key of this type of input",
        )?;
        Ok(Self {
            name: names.inputs[place].name.clone(),
            sort: Reader {
                section,
                names,
                place,
                inputs,
            }
            .sort(of)?,
            means: section
                .get::<String>("means")?
                .map(|means| printable(means.trim()).into_owned()),
            span: section.span.clone(),
        })
    }

    /// Its length, or its numbers of rows and columns.
    pub(super) fn extents(&self) -> Vec<&Amount> {
        match &self.sort {
            Sort::List { length, .. }
            | Sort::Text { length, .. }
            | Sort::Words { count: length, .. }
            | Sort::Tree { vertices: length } => vec![length],
            Sort::Grid { rows, columns, .. } => vec![rows, columns],
            Sort::Size { .. } | Sort::Integer(_) | Sort::Graph { .. } => Vec::new(),
        }
    }

    /// What it is, and its bounds.
    pub(super) fn description(&self) -> String {
        let letters = |alphabet: &[char]| alphabet.iter().join(" ");
        let bounds = match &self.sort {
            Sort::Size { least } => format!("{least} or more"),
            Sort::Integer(bounds) => bounds.text(),
            Sort::List {
                entries,
                order: None,
                ..
            }
            | Sort::Grid { entries, .. } => format!("each {}", entries.text()),
            Sort::List {
                entries,
                order: Some(Order::Increasing),
                ..
            } => format!("increasing, each {}", entries.text()),
            Sort::List {
                entries,
                order: Some(Order::NonDecreasing),
                ..
            } => format!("never decreasing, each {}", entries.text()),
            Sort::List {
                entries,
                order: Some(Order::Distinct),
                ..
            } => format!("all different, each {}", entries.text()),
            Sort::Text { alphabet, .. } => {
                format!("a string of the characters {}", letters(alphabet))
            }
            Sort::Words {
                count,
                longest,
                alphabet,
            } => {
                format!(
                    "{} different words, each of up to {} of the characters {}",
                    count.text(),
                    longest.text(),
                    letters(alphabet)
                )
            }
            Sort::Graph {
                vertices,
                weights,
                is_acyclic,
            } => format!(
                "edges (u, v, w) from u to v, among the vertices 1 to {}, with {}, no two with the same ends, and w {}",
                vertices.text(),
                if *is_acyclic { "u < v" } else { "u != v" },
                weights.text()
            ),
            Sort::Tree { .. } => {
                "the parent of each vertex, which has a lower number; 0 for the root, vertex 1"
                    .to_owned()
            }
        };
        self.means.iter().chain([&bounds]).join("; ")
    }

    pub(super) fn variable(&self) -> Variable {
        let (name, means) = (self.name.as_str(), &self.description());
        let variable = match &self.sort {
            Sort::Size { least } => Variable::size(name, means).at_least(*least),
            Sort::Integer(_) => Variable::amount(name, means, 1),
            Sort::List { length, first, .. } => {
                Variable::list(name, means, length.length()).counted_from(*first)
            }
            Sort::Text { length, alphabet } => Variable::text(
                name,
                means,
                length.length(),
                Some(&String::from_iter(alphabet)),
            ),
            Sort::Words { count, .. } => Variable::words(name, means).counted(count.length()),
            Sort::Grid { rows, columns, .. } => {
                Variable::grid(name, means, rows.length(), columns.length())
            }
            Sort::Graph { vertices, .. } => Variable::edges(name, means, vertices.length()),
            Sort::Tree { vertices } => Variable::list(name, means, vertices.length()),
        };
        variable.keyed(name)
    }
}
