//! A value that fits two registers. All but the commonest arithmetic is left to [`Value`].

use std::cmp::Ordering;

use crate::formula::arithmetic;
use crate::formula::tree::{Function, Operator, Relation};
use crate::formula::value::Value;

#[derive(Clone, Copy)]
pub(super) struct Scalar {
    /// For an infinity, its sign.
    pub(super) number: i64,
    pub(super) sort: Sort,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    Integer,
    Truth,
    Character,
    Infinite,
}

impl Scalar {
    #[inline(always)]
    pub(super) fn new(number: i64, sort: Sort) -> Self {
        Self { number, sort }
    }

    #[inline(always)]
    pub(super) fn of_integer(number: i64) -> Self {
        Self::new(number, Sort::Integer)
    }

    #[inline(always)]
    pub(super) fn of_truth(truth: bool) -> Self {
        Self::new(truth.into(), Sort::Truth)
    }

    #[inline(always)]
    pub(super) fn of(value: &Value) -> Option<Self> {
        Some(match *value {
            Value::Integer(number) => Self::of_integer(number),
            Value::Character(character) => Self::new(u32::from(character).into(), Sort::Character),
            _ => return Self::of_rarer(value),
        })
    }

    #[inline(never)]
    fn of_rarer(value: &Value) -> Option<Self> {
        match *value {
            Value::Truth(truth) => Some(Self::of_truth(truth)),
            Value::Infinity => Some(Self::new(1, Sort::Infinite)),
            Value::NegativeInfinity => Some(Self::new(-1, Sort::Infinite)),
            _ => None,
        }
    }

    pub(super) fn value(self) -> Value {
        match self.sort {
            Sort::Integer => Value::Integer(self.number),
            Sort::Truth => Value::Truth(self.number != 0),
            Sort::Character => char::from_u32(self.number as u32)
                .unwrap_or_default()
                .into(),
            Sort::Infinite if self.number > 0 => Value::Infinity,
            Sort::Infinite => Value::NegativeInfinity,
        }
    }

    #[inline(always)]
    pub(super) fn integer(self) -> Option<i64> {
        matches!(self.sort, Sort::Integer | Sort::Truth).then_some(self.number)
    }

    #[inline(always)]
    pub(super) fn is_number(self) -> bool {
        self.sort != Sort::Character
    }

    #[inline(always)]
    pub(super) fn truth(self) -> Option<bool> {
        self.is_number().then_some(self.number != 0)
    }

    /// Both must be numbers.
    #[inline(always)]
    pub(super) fn order(self, other: Self) -> Ordering {
        let key = |Self { number, sort }| (if sort == Sort::Infinite { number } else { 0 }, number);
        match (self.sort, other.sort) {
            (Sort::Integer, Sort::Integer) => self.number.cmp(&other.number),
            _ => key(self).cmp(&key(other)),
        }
    }

    #[inline(always)]
    pub(super) fn compare(self, relation: Relation, other: Self) -> Option<bool> {
        match self.sort == other.sort {
            true => Some(relation.holds(self.number.cmp(&other.number))),
            false => self
                .apply_slowly(Operator::Compare(relation), other)?
                .truth(),
        }
    }

    #[inline(always)]
    pub(super) fn apply(self, operator: Operator, other: Self) -> Option<Self> {
        let Some((a, b)) = self.integer().zip(other.integer()) else {
            return self.apply_slowly(operator, other);
        };
        match operator {
            Operator::Add => a.checked_add(b).map(Self::of_integer),
            Operator::Subtract => a.checked_sub(b).map(Self::of_integer),
            Operator::Multiply => a.checked_mul(b).map(Self::of_integer),
            _ => self.apply_slowly(operator, other),
        }
    }

    #[inline(never)]
    fn apply_slowly(self, operator: Operator, other: Self) -> Option<Self> {
        Self::of(&arithmetic::apply(operator, &self.value(), &other.value()).ok()?)
    }

    pub(super) fn under(self, function: Function) -> Option<Self> {
        Self::of(&arithmetic::call(function, &self.value()).ok()?)
    }
}
