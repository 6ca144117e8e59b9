//! Operators and functions on values. They are exact, or they fail.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::tree::{Function, Operator, Relation};
use super::value::Value;

/// About 12,000 digits.
const MAX_BITS: u64 = 40_000;

/// Why an operation has no result. Each follows "it".
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Undefined {
    #[error("takes inf from inf")]
    InfinityMinusInfinity,
    #[error("divides inf by inf, or takes a remainder with inf")]
    InfiniteDivision,
    #[error("divides by 0")]
    DivisionByZero,
    #[error("has a fractional power")]
    FractionalPower,
    #[error("has a number of over 12,000 digits")]
    TooLarge,
    #[error("mixes up numbers, characters, lists and sets")]
    Mismatch,
}

type Outcome<T = Value> = Result<T, Undefined>;

/// For the operators that need both of their operands, and make no range.
#[inline]
pub(super) fn apply(operator: Operator, a: &Value, b: &Value) -> Outcome {
    let quick = match (operator, a, b) {
        (Operator::Compare(relation), ..) => return compare(relation, a, b).map(Value::Truth),
        (Operator::Add, Value::Integer(a), Value::Integer(b)) => a.checked_add(*b),
        (Operator::Subtract, Value::Integer(a), Value::Integer(b)) => a.checked_sub(*b),
        (Operator::Multiply, Value::Integer(a), Value::Integer(b)) => a.checked_mul(*b),
        (Operator::Modulo, Value::Integer(a), Value::Integer(b @ 1..)) => Some(a.rem_euclid(*b)),
        _ => None,
    };
    quick.map_or_else(
        || apply_slowly(operator, a, b),
        |integer| Ok(Value::Integer(integer)),
    )
}

#[inline]
fn compare(relation: Relation, a: &Value, b: &Value) -> Outcome<bool> {
    let is_character = |value: &Value| matches!(value, Value::Character(_));
    let are_alike = (a.is_number() && b.is_number()) || (is_character(a) && is_character(b));
    // A symbol may be told from anything, but a character is never a number.
    let is_symbol = |value: &Value| matches!(value, Value::Symbol(_));
    let may_differ = || {
        relation.is_equality() && (a.is_number() == b.is_number() || is_symbol(a) || is_symbol(b))
    };
    match are_alike || may_differ() {
        true => Ok(relation.holds(a.cmp(b))),
        false => order_of_strings(a, b).map(|order| relation.holds(order)),
    }
}

/// Strings of one length have one order, and a string of digits has one against a number.
#[cold]
fn order_of_strings(a: &Value, b: &Value) -> Outcome<Ordering> {
    match a.text().zip(b.text()) {
        Some((a, b)) if a.chars().count() == b.chars().count() => Ok(a.cmp(&b)),
        Some(_) => Err(Undefined::Mismatch),
        None => Ok(as_number(a)?.cmp(&as_number(b)?)),
    }
}

/// Where a number is wanted, a string of digits is the one that it spells.
pub(super) fn as_number(value: &Value) -> Outcome {
    let spelt = || {
        let digits = value
            .text()
            .filter(|text| text.bytes().all(|byte| byte.is_ascii_digit()))?;
        digits.parse().ok().map(Value::Integer)
    };
    value
        .is_number()
        .then(|| value.clone())
        .or_else(spelt)
        .ok_or(Undefined::Mismatch)
}

/// Whether `=` holds.
#[inline]
pub(super) fn are_equal(a: &Value, b: &Value) -> bool {
    a == b || (a.is_number() != b.is_number() && order_of_strings(a, b) == Ok(Ordering::Equal))
}

#[inline(never)]
fn apply_slowly(operator: Operator, a: &Value, b: &Value) -> Outcome {
    if let (Value::Set(a), Value::Set(b)) = (a, b) {
        return on_sets(operator, a, b);
    }
    match (a.is_number(), b.is_number(), operator) {
        (true, true, _) => {}
        // It may be meant to join them.
        (false, false, Operator::Add) => return Err(Undefined::Mismatch),
        _ => return apply(operator, &as_number(a)?, &as_number(b)?),
    }
    if let Some((a, b)) = a.integer().zip(b.integer())
        && let Some(integer) = on_small(operator, a, b)
    {
        return Ok(integer.into());
    }
    if is_infinite(a) || is_infinite(b) {
        return on_infinite(operator, a, b);
    }
    let (a, b) = a.ratio().zip(b.ratio()).ok_or(Undefined::Mismatch)?;
    on_finite(operator, a, b).and_then(bounded)
}

fn is_infinite(value: &Value) -> bool {
    matches!(value, Value::Infinity | Value::NegativeInfinity)
}

fn on_small(operator: Operator, a: i64, b: i64) -> Option<i64> {
    match operator {
        Operator::Add => a.checked_add(b),
        Operator::Subtract => a.checked_sub(b),
        Operator::Multiply => a.checked_mul(b),
        Operator::Divide => a.checked_div(b).filter(|quotient| quotient * b == a),
        Operator::Power => a.checked_pow(b.try_into().ok()?),
        _ => None,
    }
}

fn on_sets(operator: Operator, a: &[Value], b: &[Value]) -> Outcome {
    let is_in_b = |member: &&Value| b.binary_search(member).is_ok();
    Ok(match operator {
        Operator::Add => Value::set(itertools::merge(a, b).cloned()),
        Operator::Subtract => Value::set(a.iter().filter(|member| !is_in_b(member)).cloned()),
        Operator::Intersect => Value::set(a.iter().filter(is_in_b).cloned()),
        _ => return Err(Undefined::Mismatch),
    })
}

fn on_finite(operator: Operator, a: BigRational, b: BigRational) -> Outcome<BigRational> {
    // Whole numbers need no common divisor found.
    let are_whole = a.is_integer() && b.is_integer();
    Ok(match operator {
        Operator::Add if are_whole => (a.numer() + b.numer()).into(),
        Operator::Subtract if are_whole => (a.numer() - b.numer()).into(),
        Operator::Multiply if are_whole => (a.numer() * b.numer()).into(),
        Operator::Add => a + b,
        Operator::Subtract => a - b,
        Operator::Multiply => a * b,
        Operator::Divide | Operator::Modulo if b.is_zero() => {
            return Err(Undefined::DivisionByZero);
        }
        Operator::Divide => a / b,
        Operator::Modulo => &a - (&a / &b).floor() * b,
        Operator::Power => return power(&a, &b),
        _ => return Err(Undefined::Mismatch),
    })
}

fn power(base: &BigRational, exponent: &BigRational) -> Outcome<BigRational> {
    if !exponent.is_integer() {
        return Err(Undefined::FractionalPower);
    }
    if base.is_zero() && exponent.is_negative() {
        return Err(Undefined::DivisionByZero);
    }
    let exponent = i32::try_from(exponent.numer()).map_err(|_| Undefined::TooLarge)?;
    let bits = base.numer().bits().max(base.denom().bits()) - 1;
    match bits * u64::from(exponent.unsigned_abs()) > MAX_BITS {
        true => Err(Undefined::TooLarge),
        false => Ok(base.pow(exponent)),
    }
}

fn bounded(number: BigRational) -> Outcome {
    match number.numer().bits().max(number.denom().bits()) > MAX_BITS {
        true => Err(Undefined::TooLarge),
        false => Ok(Value::exact(number)),
    }
}

/// 0 times infinity is 0, as where an option that is not open costs nothing.
fn on_infinite(operator: Operator, a: &Value, b: &Value) -> Outcome {
    let sign = |value: &Value| value.cmp(&Value::Integer(0));
    match operator {
        Operator::Add if is_infinite(a) && is_infinite(b) && a != b => {
            Err(Undefined::InfinityMinusInfinity)
        }
        Operator::Add => Ok(if is_infinite(a) { a } else { b }.clone()),
        Operator::Subtract => on_infinite(Operator::Add, a, &call(Function::Negate, b)?),
        Operator::Divide if sign(b).is_eq() => Err(Undefined::DivisionByZero),
        Operator::Divide if !is_infinite(a) => Ok(0.into()),
        Operator::Divide if is_infinite(b) => Err(Undefined::InfiniteDivision),
        Operator::Multiply | Operator::Divide => Ok(match (sign(a), sign(b)) {
            (Ordering::Equal, _) | (_, Ordering::Equal) => 0.into(),
            (a, b) if a == b => Value::Infinity,
            _ => Value::NegativeInfinity,
        }),
        Operator::Modulo => Err(Undefined::InfiniteDivision),
        Operator::Power => Err(Undefined::TooLarge),
        _ => Err(Undefined::Mismatch),
    }
}

#[inline]
pub(super) fn truth(value: &Value) -> Outcome<bool> {
    match value {
        Value::Truth(truth) => Ok(*truth),
        _ if value.is_number() => Ok(value.integer() != Some(0)),
        _ => Err(Undefined::Mismatch),
    }
}

pub(super) fn call(function: Function, value: &Value) -> Outcome {
    match (function, value.members()) {
        (Function::Len | Function::Abs, Some(members)) => {
            Ok(Value::exact(BigInt::from(members.len()).into()))
        }
        (Function::Not, _) => truth(value).map(|truth| Value::Truth(!truth)),
        (Function::Len, _) => Err(Undefined::Mismatch),
        _ if !value.is_number() => Err(Undefined::Mismatch),
        (Function::Abs, _) if *value >= Value::Integer(0) => Ok(value.clone()),
        (Function::Negate | Function::Abs, _) => {
            apply(Operator::Multiply, value, &Value::Integer(-1))
        }
        (Function::Floor | Function::Ceil, _) => Ok(match value {
            Value::Exact(number) if function == Function::Floor => Value::exact(number.floor()),
            Value::Exact(number) => Value::exact(number.ceil()),
            _ => value.clone(),
        }),
    }
}
