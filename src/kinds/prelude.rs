//! What a kind's file needs.

pub(crate) use itertools::Itertools;
pub(crate) use num_bigint::BigInt;
pub(crate) use schemars::JsonSchema;
pub(crate) use serde::{Deserialize, Serialize};

pub(crate) use super::typed::{
    About, BuiltIn, Drawing, Measure, Method, NoRules, Numbers, Part, Search, lines, yes,
};
pub(crate) use crate::model::{
    Aim, Design, Draw, Family, Figure, Given, Node, Optima, PartRole, Refusal, Variable, as_index,
    at_most, each_within, within,
};
pub(crate) use crate::notation::entry::Entry;
pub(crate) use crate::notation::letters::{Alphabet, Letters};
pub(crate) use crate::notation::list::{self, Style};
pub(crate) use crate::notation::value::Value;
pub(crate) use crate::notation::{Alternatives, Cause, Unreadable};
pub(crate) use crate::table::{
    Axis, Cell, Combine, Convention, Order, Recurrence, Shape, Step, Term, Trace,
};
pub(crate) use crate::text::lexer::{Token, Tokens};
pub(crate) use crate::text::prose::{commas, excerpt, spaced};
