//! Goes over a formula whose cells are done, and tells how its value came about.
//!
//! It computes nothing that the formula itself did not, so it meets no new cell and no new fault.

use itertools::{Itertools, iproduct};

use super::evaluator::{Evaluator, Outcome};
use crate::formula::arithmetic;
use crate::formula::tree::{Clause, Expr, Fold, Form, Meaning, Operand, Operator};
use crate::formula::value::Value;

/// Past so many, the candidates of two terms are not paired off.
const MAX_PAIRS: usize = 1_000;

/// One candidate for a value.
#[derive(Debug, Clone)]
pub(crate) struct Way {
    pub(crate) value: Value,
    /// Each operation after its operands. It is empty for a bare `take`.
    pub(crate) working: Vec<Stroke>,
    /// The items that it takes, and the cells that take more, from left to right.
    pub(crate) trail: Vec<Piece>,
}

#[derive(Debug, Clone)]
pub(crate) enum Stroke {
    Number(Value),
    /// One that is on show, by its table and its indices.
    Cell(usize, Vec<Value>),
    Add,
    Subtract,
    Multiply,
    Divide,
    Min,
    Max,
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Piece {
    Item(Value),
    Cell(usize, Vec<Value>),
}

/// What makes a value of its candidates.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Choosing {
    Least,
    Most,
    Sum,
    Any,
}

impl Choosing {
    pub(in crate::formula) fn of(fold: Fold) -> Option<Self> {
        match fold {
            Fold::Min => Some(Self::Least),
            Fold::Max => Some(Self::Most),
            Fold::Sum => Some(Self::Sum),
            Fold::Any => Some(Self::Any),
            Fold::Product | Fold::All | Fold::Set | Fold::List => None,
        }
    }
}

impl Way {
    pub(super) fn plain(value: Value) -> Self {
        Self {
            working: vec![Stroke::Number(value.clone())],
            value,
            trail: Vec::new(),
        }
    }

    fn joined(mut self, stroke: Stroke, other: &Self, value: Value) -> Self {
        let is_silent = self.working.is_empty() || other.working.is_empty();
        self.working.extend_from_slice(&other.working);
        match stroke {
            _ if !is_silent => self.working.push(stroke),
            Stroke::Add => {}
            _ => self.working = vec![Stroke::Number(value.clone())],
        }
        self.trail.extend_from_slice(&other.trail);
        Self { value, ..self }
    }

    fn with(self, operator: Operator, other: &Self) -> Option<Self> {
        let value = arithmetic::apply(operator, &self.value, &other.value).ok()?;
        let stroke = match operator {
            Operator::Add => Stroke::Add,
            Operator::Subtract => Stroke::Subtract,
            Operator::Multiply => Stroke::Multiply,
            Operator::Divide => Stroke::Divide,
            _ => {
                return Some(Self {
                    trail: [&self.trail[..], &other.trail].concat(),
                    ..Self::plain(value)
                });
            }
        };
        Some(self.joined(stroke, other, value))
    }

    fn is_true(&self) -> bool {
        arithmetic::truth(&self.value) == Ok(true)
    }
}

/// Whether it uses no cell and takes nothing.
fn is_flat(tree: &Expr) -> bool {
    tree.nodes().all(|node| match &node.form {
        Form::LookUp(name, _) => !matches!(name.meaning, Meaning::Table(_)),
        Form::Binary(operator, _) => *operator != Operator::Take,
        _ => true,
    })
}

impl<'a> Evaluator<'a> {
    /// The candidates of which `choosing` makes its value. With none, the one that gives it.
    pub(super) fn ways(
        &mut self,
        tree: &'a Expr,
        choosing: Option<Choosing>,
    ) -> Outcome<'a, Vec<Way>> {
        let mut ways = match &tree.form {
            _ if is_flat(tree) => Vec::new(),
            Form::LookUp(name, indices) if let Meaning::Table(table) = name.meaning => {
                vec![self.way_through(table, indices, tree)?]
            }
            Form::Choice(cases) => {
                let chosen = self.choose(cases, tree)?;
                self.ways(chosen, choosing)?
            }
            Form::Binary(operator, sides) => self.ways_of_binary(*operator, sides, choosing)?,
            Form::Aggregate(fold, operands) => self.ways_of_aggregate(*fold, operands, choosing)?,
            Form::Call(_, operand) => vec![Way {
                trail: self.way(operand)?.trail,
                ..Way::plain(self.evaluate(tree)?)
            }],
            Form::Literal(_) | Form::LookUp(..) => Vec::new(),
        };
        if ways.is_empty() {
            ways.push(Way::plain(self.evaluate(tree)?));
        }
        Ok(ways)
    }

    fn way(&mut self, tree: &'a Expr) -> Outcome<'a, Way> {
        Ok(self.ways(tree, None)?.swap_remove(0))
    }

    fn way_through(
        &mut self,
        table: usize,
        indices: &'a [Expr],
        tree: &'a Expr,
    ) -> Outcome<'a, Way> {
        let indices: Vec<Value> = indices
            .iter()
            .map(|index| self.evaluate(index))
            .try_collect()?;
        let mut way = Way::plain(self.evaluate(tree)?);
        if self.shown_value(table, &indices).is_some() {
            way.working = vec![Stroke::Cell(table, indices.clone())];
        }
        way.trail.push(Piece::Cell(table, indices));
        Ok(way)
    }

    /// None where they cannot be told.
    fn ways_of_binary(
        &mut self,
        operator: Operator,
        sides @ [left, right]: &'a [Expr; 2],
        choosing: Option<Choosing>,
    ) -> Outcome<'a, Vec<Way>> {
        let if_it_is = |wanted: &[Choosing]| choosing.filter(|own| wanted.contains(own));
        let (by_truth, by_best) = (
            if_it_is(&[Choosing::Any]),
            if_it_is(&[Choosing::Least, Choosing::Most]),
        );
        let (lefts, rights) = match operator {
            Operator::Take => return self.ways_taking(left, right, choosing),
            Operator::Or if self.holds(left)? => return self.ways(left, by_truth),
            Operator::Or if by_truth.is_none() => return self.ways(right, None),
            Operator::Or => {
                return Ok([self.ways(left, by_truth)?, self.ways(right, by_truth)?].concat());
            }
            Operator::And if !self.holds(left)? => return self.ways(left, None),
            Operator::And if is_flat(left) => return self.ways(right, by_truth),
            Operator::And if is_flat(right) && self.holds(right)? => {
                return self.ways(left, by_truth);
            }
            Operator::And => {
                return Ok(Vec::from_iter(
                    self.way(left)?.with(Operator::Multiply, &self.way(right)?),
                ));
            }
            Operator::In | Operator::Range => return Ok(Vec::new()),
            Operator::Multiply if self.is_guarded_off(sides)? => return Ok(Vec::new()),
            Operator::Add if choosing == Some(Choosing::Sum) => {
                return Ok([self.ways(left, choosing)?, self.ways(right, choosing)?].concat());
            }
            Operator::Add | Operator::Multiply => {
                (self.ways(left, by_best)?, self.ways(right, by_best)?)
            }
            Operator::Subtract | Operator::Divide => {
                (self.ways(left, by_best)?, self.ways(right, None)?)
            }
            _ => (self.ways(left, None)?, self.ways(right, None)?),
        };
        if lefts.len().min(rights.len()) > 1 && lefts.len() * rights.len() > MAX_PAIRS {
            return self.ways_of_binary(operator, sides, None);
        }
        Ok(iproduct!(lefts, &rights)
            .filter_map(|(left, right)| left.with(operator, right))
            .collect())
    }

    fn ways_taking(
        &mut self,
        item: &'a Expr,
        value: &'a Expr,
        choosing: Option<Choosing>,
    ) -> Outcome<'a, Vec<Way>> {
        let item = Piece::Item(self.evaluate(item)?);
        let mut ways = self.ways(value, choosing.filter(|&own| own != Choosing::Sum))?;
        for way in &mut ways {
            way.trail.insert(0, item.clone());
            way.working.retain(|_| value.integer() != Some(0));
        }
        Ok(ways)
    }

    fn ways_of_aggregate(
        &mut self,
        fold: Fold,
        operands: &'a [Operand],
        choosing: Option<Choosing>,
    ) -> Outcome<'a, Vec<Way>> {
        let own = Choosing::of(fold).filter(|&own| Some(own) == choosing);
        let mut all = Vec::new();
        for operand in operands {
            if self.gather_ways(&operand.clauses, &operand.value, (fold, own), &mut all)? {
                break;
            }
        }
        if !all.iter().all(|way| way.value.is_number()) {
            return Ok(Vec::new());
        }
        Ok(if own.is_some() {
            all
        } else {
            Vec::from_iter(self.folded(fold, all))
        })
    }

    fn folded(&self, fold: Fold, all: Vec<Way>) -> Option<Way> {
        // A traceback follows every cell in the working, so there only the best operand is in it.
        let shows_all = !self.program.recurrence.takes_items();
        let better = |best: Way, next: Way, stroke: Stroke, is_better: bool| {
            let winner = if is_better {
                next.clone()
            } else {
                best.clone()
            };
            match shows_all {
                true => Way {
                    trail: Vec::new(),
                    ..best.joined(stroke, &next, winner.value)
                },
                false => winner,
            }
        };
        let mut all = all.into_iter();
        let first = all.next()?;
        all.try_fold(first, |total, next| {
            let order = next.value.cmp(&total.value);
            match fold {
                Fold::Min => Some(better(total, next, Stroke::Min, order.is_lt())),
                Fold::Max => Some(better(total, next, Stroke::Max, order.is_gt())),
                Fold::Any => Some(next),
                Fold::Sum => total.with(Operator::Add, &next),
                Fold::Product | Fold::All => total.with(Operator::Multiply, &next),
                Fold::Set | Fold::List => None,
            }
        })
    }

    /// Says whether `any` or `all` has been decided.
    fn gather_ways(
        &mut self,
        clauses: &'a [Clause],
        value: &'a Expr,
        manner: (Fold, Option<Choosing>),
        all: &mut Vec<Way>,
    ) -> Outcome<'a, bool> {
        match clauses {
            [] => {
                let ways = self.ways(value, manner.1)?;
                let is_true = ways.iter().any(Way::is_true);
                all.extend(ways);
                Ok(matches!(
                    (manner.0, is_true),
                    (Fold::Any, true) | (Fold::All, false)
                ))
            }
            [Clause::If(condition), rest @ ..] => {
                Ok(self.holds(condition)? && self.gather_ways(rest, value, manner, all)?)
            }
            [Clause::For { pattern, among }, rest @ ..] => {
                let outer = self.variables.len();
                let members: Box<dyn Iterator<Item = Value>> =
                    match among.operands_of(Operator::Range) {
                        Some(_) => Box::new(self.bounds(among)?.map(Value::Integer)),
                        None => Box::new(
                            self.evaluate(among)?
                                .members()
                                .unwrap_or_default()
                                .to_vec()
                                .into_iter(),
                        ),
                    };
                for member in members {
                    self.spend(1, pattern)?;
                    let is_decided = self.takes(pattern, member)?
                        && self.gather_ways(rest, value, manner, all)?;
                    self.variables.truncate(outer);
                    if is_decided {
                        return Ok(true);
                    }
                }
                Ok(false)
            }
            [Clause::Over(_), ..] => Ok(false),
        }
    }
}
