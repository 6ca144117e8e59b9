//! Computes aggregates, ranges and membership.

use std::ops::{ControlFlow, RangeInclusive};

use super::evaluator::{Evaluator, Outcome, defined, failed};
use super::fault::Failure;
use crate::formula::arithmetic::{self, Undefined};
use crate::formula::tree::{
    Clause, Expr, Fold, Form, Function, Meaning, Operand, Operator, Relation,
};
use crate::formula::value::Value;

/// The most lists and sets that may lie inside each other.
const MAX_NESTING: usize = 8;

/// An aggregate's value so far.
struct Total {
    fold: Fold,
    value: Option<Value>,
    members: Vec<Value>,
}

impl Total {
    fn adds_entries(&self, operand: &Expr) -> bool {
        self.fold == Fold::Sum
            && matches!(&operand.form, Form::LookUp(name, _) if matches!(name.meaning, Meaning::Input(_)))
    }
}

/// Whether it picks the edges at one vertex out of all, as `(u,v) in E`, `head = v` and `parent[c] = v` do.
fn tests_adjacency(condition: &Expr) -> bool {
    let is_variable = |side: &Expr| {
        side.name()
            .is_some_and(|name| matches!(name.meaning, Meaning::Variable(_)))
    };
    let is_end = |side: &Expr| match &side.form {
        Form::LookUp(name, indices) if matches!(name.meaning, Meaning::Input(_)) => {
            matches!(&indices[..], [index] if is_variable(index))
        }
        _ => is_variable(side),
    };
    match &condition.form {
        Form::Binary(Operator::In, sides) => sides[0].tuple().is_some(),
        Form::Binary(Operator::Compare(Relation::Equal), sides) => {
            sides.iter().all(is_end) && sides.iter().any(is_variable)
        }
        _ => false,
    }
}

/// `Break` once `any` or `all` is decided.
type Flow<'a> = Outcome<'a, ControlFlow<()>>;

const GO_ON: ControlFlow<()> = ControlFlow::Continue(());

impl<'a> Evaluator<'a> {
    pub(super) fn aggregate(
        &mut self,
        fold: Fold,
        operands: &'a [Operand],
        tree: &'a Expr,
    ) -> Outcome<'a> {
        let mut total = Total {
            fold,
            value: None,
            members: Vec::new(),
        };
        for operand in operands {
            if self
                .gather(&operand.clauses, &operand.value, &mut total)?
                .is_break()
            {
                break;
            }
        }
        if total
            .members
            .iter()
            .any(|member| member.nesting() >= MAX_NESTING)
        {
            return failed(Failure::OverBudget, tree);
        }
        let number = total
            .value
            .or_else(|| self.program.reading.of_nothing(fold));
        Ok(number.unwrap_or_else(|| match fold {
            Fold::Set => Value::set(total.members),
            _ => Value::list(total.members),
        }))
    }

    /// Adds `value` to the total for each way through the clauses.
    fn gather(&mut self, clauses: &'a [Clause], value: &'a Expr, total: &mut Total) -> Flow<'a> {
        match clauses {
            [] => match self.unless_left_out(value)? {
                Some(found) => self.add(found, value, total),
                None => Ok(GO_ON),
            },
            [Clause::If(condition), rest @ ..] => match self.holds(condition)? {
                true => self.gather(rest, value, total),
                false => {
                    self.work_of_cell.avoidable += u64::from(tests_adjacency(condition));
                    Ok(GO_ON)
                }
            },
            [Clause::For { pattern, among }, rest @ ..]
                if among.operands_of(Operator::Range).is_some() =>
            {
                let members = self.bounds(among)?.map(Value::Integer);
                self.gather_each(pattern, members, (rest, value), total)
            }
            [Clause::For { pattern, among }, rest @ ..] => {
                let collection = self.evaluate(among)?;
                let members = defined(collection.members().ok_or(Undefined::Mismatch), among)?;
                self.gather_each(pattern, members.iter().cloned(), (rest, value), total)
            }
            [Clause::Over(_), ..] => defined(Err(Undefined::Mismatch), value),
        }
    }

    fn gather_each(
        &mut self,
        pattern: &'a Expr,
        members: impl Iterator<Item = Value>,
        (rest, value): (&'a [Clause], &'a Expr),
        total: &mut Total,
    ) -> Flow<'a> {
        let outer = self.variables.len();
        let is_avoidable = rest.is_empty() && total.adds_entries(value);
        for member in members {
            self.spend(1, pattern)?;
            let mut flow = GO_ON;
            if self.takes(pattern, member)? {
                self.work_of_cell.add(1, is_avoidable);
                flow = self.gather(rest, value, total)?;
            }
            self.variables.truncate(outer);
            if flow.is_break() {
                return Ok(flow);
            }
        }
        Ok(GO_ON)
    }

    /// Gives the pattern's new variables their values, and says whether the rest of it matches.
    #[inline]
    pub(super) fn takes(&mut self, pattern: &'a Expr, member: Value) -> Outcome<'a, bool> {
        let Some(patterns) = pattern.tuple() else {
            self.variables.push(member);
            return Ok(true);
        };
        let values = member
            .members()
            .filter(|values| values.len() == patterns.len());
        let pairs = patterns
            .iter()
            .map(|pattern| &pattern.value)
            .zip(defined(values.ok_or(Undefined::Mismatch), pattern)?);
        let is_new = |pattern: &Expr| pattern.new_variable().is_some();
        self.variables.extend(
            pairs
                .clone()
                .filter(|(pattern, _)| is_new(pattern))
                .map(|(_, value)| value.clone()),
        );
        for (pattern, value) in pairs.filter(|(pattern, _)| !is_new(pattern)) {
            if self.evaluate(pattern)? != *value {
                return Ok(false);
            }
        }
        Ok(true)
    }

    #[inline]
    fn add(&mut self, found: Value, place: &'a Expr, total: &mut Total) -> Flow<'a> {
        let sum = |operator, total: &Total| {
            total.value.as_ref().map_or(Ok(found.clone()), |value| {
                arithmetic::apply(operator, value, &found)
            })
        };
        let is_range = place.operands_of(Operator::Range).is_some();
        total.value = match total.fold {
            Fold::Set | Fold::List if !is_range => {
                self.spend(8 * found.weight(), place)?;
                total.members.push(found);
                return Ok(GO_ON);
            }
            _ if matches!(found, Value::Character(_)) => {
                return self.add(defined(arithmetic::as_number(&found), place)?, place, total);
            }
            _ if !found.is_number() => return self.add_members(&found, place, total),
            Fold::Min if total.value.as_ref().is_none_or(|least| found < *least) => Some(found),
            Fold::Max if total.value.as_ref().is_none_or(|most| found > *most) => Some(found),
            Fold::Sum => Some(defined(sum(Operator::Add, total), place)?),
            Fold::Product => Some(defined(sum(Operator::Multiply, total), place)?),
            Fold::Any | Fold::All
                if defined(arithmetic::truth(&found), place)? == (total.fold == Fold::Any) =>
            {
                total.value = Some(Value::Truth(total.fold == Fold::Any));
                return Ok(ControlFlow::Break(()));
            }
            _ => return Ok(GO_ON),
        };
        if let Some(large @ Value::Exact(_)) = &total.value {
            self.spend(16 * large.weight().pow(2), place)?;
        }
        Ok(GO_ON)
    }

    /// `max(A)` is over the members of `A`, and so is `{0, 2..n}` over those of its range.
    fn add_members(&mut self, collection: &Value, place: &'a Expr, total: &mut Total) -> Flow<'a> {
        let members = defined(collection.members().ok_or(Undefined::Mismatch), place)?;
        self.spend(members.len() as u64, place)?;
        self.work_of_cell
            .add(members.len() as u64, total.adds_entries(place));
        if matches!(total.fold, Fold::Set | Fold::List) {
            total.members.extend_from_slice(members);
            return Ok(GO_ON);
        }
        for member in members {
            if self.add(member.clone(), place, total)?.is_break() {
                return Ok(ControlFlow::Break(()));
            }
        }
        Ok(GO_ON)
    }

    /// The whole numbers in a range, as far as 64 bits go.
    pub(super) fn bounds(&mut self, range: &'a Expr) -> Outcome<'a, RangeInclusive<i64>> {
        let [first, last] = defined(
            range
                .operands_of(Operator::Range)
                .ok_or(Undefined::Mismatch),
            range,
        )?;
        let mut end = |tree: &'a Expr, rounding| -> Outcome<'a, i64> {
            let value = self.evaluate(tree)?;
            if let Some(integer) = value.integer() {
                return Ok(integer);
            }
            self.spend(32 * value.weight().pow(2), tree)?;
            let whole = defined(arithmetic::call(rounding, &value), tree)?;
            Ok(whole.integer().unwrap_or(if whole < Value::Integer(0) {
                i64::MIN
            } else {
                i64::MAX
            }))
        };
        Ok(end(first, Function::Ceil)?..=end(last, Function::Floor)?)
    }

    pub(super) fn range_as_set(&mut self, range: &'a Expr) -> Outcome<'a> {
        let members = self.bounds(range)?;
        let count = if members.is_empty() {
            0
        } else {
            members.end().abs_diff(*members.start())
        };
        self.spend(count.saturating_mul(8), range)?;
        Ok(Value::set(members))
    }

    pub(super) fn is_member(&mut self, member: &'a Expr, among: &'a Expr) -> Outcome<'a> {
        let value = self.evaluate(member)?;
        if among.operands_of(Operator::Range).is_some() {
            let range = self.bounds(among)?;
            return Ok(Value::Truth(
                arithmetic::as_number(&value)
                    .ok()
                    .and_then(|number| number.integer())
                    .is_some_and(|integer| range.contains(&integer)),
            ));
        }
        let collection = self.evaluate(among)?;
        let (is_in, compared) = match &collection {
            Value::Set(members)
                if members
                    .first()
                    .is_none_or(|first| first.is_number() == value.is_number()) =>
            {
                (members.binary_search(&value).is_ok(), 4)
            }
            _ => {
                let members = defined(collection.members().ok_or(Undefined::Mismatch), among)?;
                (
                    members
                        .iter()
                        .any(|member| arithmetic::are_equal(member, &value)),
                    members.len() as u64,
                )
            }
        };
        self.spend(compared + value.weight(), member)?;
        Ok(Value::Truth(is_in))
    }
}
