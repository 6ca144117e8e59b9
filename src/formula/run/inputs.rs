//! Looks up an input, one of its entries, or a slice.

use itertools::Itertools;

use super::budget::Budget;
use super::cells::cell_name;
use super::evaluator::{Evaluator, Outcome, Stop, defined, failed};
use super::fault::Failure;
use super::reading::Leniency;
use crate::formula::arithmetic::Undefined;
use crate::formula::signature::Shape;
use crate::formula::tree::{Expr, Operator};
use crate::formula::value::Value;

impl<'a> Evaluator<'a> {
    pub(super) fn entry(
        &mut self,
        input: usize,
        indices: &'a [Expr],
        tree: &'a Expr,
    ) -> Outcome<'a> {
        if let Shape::Given { table, .. } = self.program.recurrence.signature.inputs[input].shape {
            return self.given_cell(input, table, indices, tree);
        }
        let mut value = &self.inputs[input];
        for (count, index) in (1..).zip(indices) {
            let members = defined(value.members().ok_or(Undefined::Mismatch), tree)?;
            if index.operands_of(Operator::Range).is_some() && count == indices.len() {
                return self.slice(input, members, index, tree);
            }
            let index = self.evaluate(index)?;
            defined(
                index.is_number().then_some(()).ok_or(Undefined::Mismatch),
                tree,
            )?;
            let Some(member) = index
                .integer()
                .and_then(|index| members.get(self.place(input, index)?))
            else {
                let before = if count > 1 { "…," } else { "" };
                let after = if count < indices.len() { ",…" } else { "" };
                return self.out_of_bounds(
                    input,
                    &format!("{before}{index}{after}"),
                    index < 0.into(),
                    tree,
                );
            };
            value = member;
        }
        Ok(value.clone())
    }

    #[inline(never)]
    fn given_cell(
        &mut self,
        input: usize,
        table: usize,
        indices: &'a [Expr],
        tree: &'a Expr,
    ) -> Outcome<'a> {
        let budget = Budget {
            steps: self.budget.steps.saturating_mul(20).min(200_000_000),
            chain: 2_000_000,
        };
        let indices: Vec<Value> = indices
            .iter()
            .map(|index| self.evaluate(index))
            .try_collect()?;
        if self.program.reading.leniency != Leniency::None
            && indices.iter().any(|index| *index < 0.into())
        {
            return Err(Box::new(Stop::LeftOut(tree)));
        }
        let program = defined(
            self.program.given.as_deref().ok_or(Undefined::Mismatch),
            tree,
        )?;
        let helper = self
            .helper
            .get_or_insert_with(|| Evaluator::new(program, self.inputs, budget).into());
        helper.request(table, &indices).or_else(|fault| {
            let name = &self.program.recurrence.signature.inputs[input].name;
            let failure = match fault.is_overrun() {
                true => Failure::OverBudget,
                false => Failure::NotGiven(cell_name(name, &indices)),
            };
            failed(failure, tree)
        })
    }

    fn slice(
        &mut self,
        input: usize,
        members: &[Value],
        range: &'a Expr,
        tree: &'a Expr,
    ) -> Outcome<'a> {
        let (from, to) = self.bounds(range)?.into_inner();
        let places = self.place(input, from).zip(self.place(input, to));
        let slice = if to < from {
            Some(&[][..])
        } else {
            places.and_then(|(from, to)| members.get(from..=to))
        };
        let Some(slice) = slice else {
            return self.out_of_bounds(
                input,
                &format!("{from}..{to}"),
                from < self.first(input),
                tree,
            );
        };
        self.spend(slice.len() as u64, tree)?;
        Ok(Value::list(slice.iter().cloned()))
    }

    #[inline]
    fn first(&self, input: usize) -> i64 {
        let recurrence = self.program.recurrence;
        recurrence.signature.inputs[input]
            .shape
            .first(recurrence.origin)
    }

    #[inline]
    fn place(&self, input: usize, index: i64) -> Option<usize> {
        usize::try_from(index.checked_sub(self.first(input))?).ok()
    }

    #[cold]
    fn out_of_bounds(
        &self,
        input: usize,
        index: &str,
        is_negative: bool,
        tree: &'a Expr,
    ) -> Outcome<'a> {
        if is_negative && self.program.reading.leniency != Leniency::None {
            return Err(Box::new(Stop::LeftOut(tree)));
        }
        let declared = &self.program.recurrence.signature.inputs[input];
        let first = self.first(input);
        let levels = std::iter::successors(self.inputs[input].members(), |members| {
            members.first()?.members()
        });
        let ranges = levels
            .take(declared.shape.indices())
            .map(|members| format!("{first}..{}", first + members.len() as i64 - 1));
        let name = &declared.name;
        failed(
            Failure::OutOfBounds {
                entry: format!("{name}[{index}]"),
                bounds: format!("{name}[{}]", ranges.format(",")),
            },
            tree,
        )
    }
}
