//! Runs compiled code. Each method gives `None` once the run halts, and `halt` then says why.

use std::ops::RangeInclusive;

use super::code::{Code, Line, MAX_INDICES, MAX_VARIABLES, Node, Pattern, Source};
use super::scalar::Scalar;
use super::store::{Address, Slot, Store};
use crate::formula::run::budget::{Budget, CELL_STEPS, MAX_DEPTH};
use crate::formula::run::cells::are_small;
use crate::formula::tree::{Fold, Operator};
use crate::formula::value::Value;

type Indices = [i64; MAX_INDICES];
type Variables = [i64; MAX_VARIABLES];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::formula::run) enum Halt {
    /// It takes the evaluator to say what comes of the run.
    GaveUp,
    OverBudget,
}

/// A run that found the answer.
pub(in crate::formula::run) struct Finished {
    pub(in crate::formula::run) store: Store,
    pub(in crate::formula::run) steps: u64,
}

/// A cell that is under way.
#[derive(Clone, Copy)]
struct Task {
    table: usize,
    indices: Indices,
    address: Address,
}

struct Machine<'a> {
    code: &'a Code,
    inputs: &'a [Value],
    budget: Budget,
    most_cells: usize,
    store: Store,
    steps: u64,
    depth: usize,
    /// How many cells are under way.
    chain: usize,
    /// Those that were left when the stack was full. It is empty while nothing backs out.
    deferred: Vec<Task>,
    halt: Halt,
}

/// An aggregate's value so far.
struct Total {
    fold: Fold,
    value: Option<Scalar>,
}

impl Code {
    pub(in crate::formula::run) fn run(
        &self,
        inputs: &[Value],
        budget: Budget,
        most_cells: usize,
    ) -> Result<Finished, Halt> {
        let spare_slots = (budget.steps / CELL_STEPS).min(1 << 22) as usize;
        let mut machine = Machine {
            code: self,
            inputs,
            budget,
            most_cells,
            store: Store::new(self.tables.len(), spare_slots),
            steps: 0,
            depth: 0,
            chain: 1,
            deferred: Vec::new(),
            halt: Halt::GaveUp,
        };
        machine.answer().ok_or(machine.halt)?;
        let Machine { store, steps, .. } = machine;
        // The evaluator looks at its budget more often, so it may or may not have stopped.
        (steps <= budget.steps)
            .then_some(Finished { store, steps })
            .ok_or(Halt::GaveUp)
    }
}

impl Machine<'_> {
    fn answer(&mut self) -> Option<()> {
        let table = self.code.answer;
        let address = self.store.begin(table, &[])?;
        let mut waiting = vec![Task {
            table,
            indices: Indices::default(),
            address,
        }];
        while let Some(task) = waiting.pop() {
            self.depth = 0;
            if self.compute(&task).is_none() {
                if self.deferred.is_empty() {
                    return None;
                }
                waiting.push(task);
                waiting.extend(self.deferred.drain(..).rev());
            }
        }
        Some(())
    }

    #[inline(always)]
    fn compute(&mut self, task: &Task) -> Option<Scalar> {
        let table = &self.code.tables[task.table];
        self.depth += table.height;
        let mut variables = Variables::default();
        for line in &table.lines {
            if self.applies(line, &task.indices, &mut variables)? {
                let value = self.evaluate(&line.value, &mut variables)?;
                self.store.set(task.address, Slot::holding(value)?)?;
                self.depth -= table.height;
                self.chain -= 1;
                return Some(value);
            }
        }
        None
    }

    #[inline(always)]
    fn applies(
        &mut self,
        line: &Line,
        indices: &Indices,
        variables: &mut Variables,
    ) -> Option<bool> {
        for (variable, &(place, offset)) in variables.iter_mut().zip(&line.variables) {
            *variable = indices[place].checked_sub(offset)?;
        }
        for (place, fixed) in &line.fixed {
            if self.integer(fixed, variables)? != indices[*place] {
                return Some(false);
            }
        }
        match &line.condition {
            Some(condition) => self.holds(condition, variables),
            None => Some(true),
        }
    }

    #[inline(always)]
    fn spend(&mut self, steps: u64) -> Option<()> {
        self.steps += steps;
        if self.steps > self.budget.steps {
            self.halt = Halt::OverBudget;
            return None;
        }
        Some(())
    }

    #[inline(always)]
    fn integer(&mut self, node: &Node, variables: &mut Variables) -> Option<i64> {
        match *node {
            Node::Shifted {
                slot,
                offset,
                steps,
            } => {
                self.steps += steps;
                variables[slot].checked_add(offset)
            }
            _ => self.evaluate_compound(node, variables)?.integer(),
        }
    }

    #[inline(always)]
    fn holds(&mut self, node: &Node, variables: &mut Variables) -> Option<bool> {
        let Node::Compare(relation, sides) = node else {
            return self.evaluate_compound(node, variables)?.truth();
        };
        self.steps += 1;
        let left = self.evaluate(&sides[0], variables)?;
        left.compare(*relation, self.evaluate(&sides[1], variables)?)
    }

    /// The commonest nodes need no call, or only their own.
    #[inline(always)]
    fn evaluate(&mut self, node: &Node, variables: &mut Variables) -> Option<Scalar> {
        match node {
            Node::Shifted { .. } => self.integer(node, variables).map(Scalar::of_integer),
            Node::Entry {
                input,
                first,
                indices,
            } => self.entry(*input, *first, indices, variables),
            Node::Cell { table, indices } => self.cell(*table, indices, variables),
            _ => self.evaluate_compound(node, variables),
        }
    }

    #[inline(never)]
    fn evaluate_compound(&mut self, node: &Node, variables: &mut Variables) -> Option<Scalar> {
        match node {
            Node::Shifted { .. } | Node::Entry { .. } | Node::Cell { .. } => {
                return self.evaluate(node, variables);
            }
            Node::Compare(..) => return self.holds(node, variables).map(Scalar::of_truth),
            _ => self.steps += 1,
        }
        match node {
            Node::Constant(value) => Some(*value),
            Node::Arithmetic(operator, sides) => {
                let left = self.evaluate(&sides[0], variables)?;
                left.apply(*operator, self.evaluate(&sides[1], variables)?)
            }
            Node::Take(value) => self.evaluate_compound(value, variables),
            Node::Aggregate {
                fold,
                of_nothing,
                sources,
            } => {
                let mut total = Total {
                    fold: *fold,
                    value: None,
                };
                for source in sources {
                    if self.gather(source, &mut total, variables)? {
                        break;
                    }
                }
                total.value.or(Some(*of_nothing))
            }
            _ => self.evaluate_rarer(node, variables),
        }
    }

    /// Its own step has been counted.
    #[inline(never)]
    fn evaluate_rarer(&mut self, node: &Node, variables: &mut Variables) -> Option<Scalar> {
        let mut value_of = |node| self.evaluate_compound(node, variables);
        match node {
            Node::And(sides) => Some(Scalar::of_truth(
                value_of(&sides[0])?.truth()? && value_of(&sides[1])?.truth()?,
            )),
            Node::Or(sides) => Some(Scalar::of_truth(
                value_of(&sides[0])?.truth()? || value_of(&sides[1])?.truth()?,
            )),
            Node::Guarded(place, sides) => match value_of(&sides[*place])?.truth()? {
                true => value_of(&sides[0])?.apply(Operator::Multiply, value_of(&sides[1])?),
                false => Some(Scalar::of_integer(0)),
            },
            Node::InRange(parts) => {
                let number = value_of(&parts[0])?.integer()?;
                let range = value_of(&parts[1])?.integer()?..=value_of(&parts[2])?.integer()?;
                Some(Scalar::of_truth(range.contains(&number)))
            }
            Node::Choice(cases) => {
                for (condition, value) in cases {
                    if condition
                        .as_ref()
                        .map_or(Some(true), |condition| value_of(condition)?.truth())?
                    {
                        return value_of(value);
                    }
                }
                None
            }
            Node::Call(function, operand) => {
                let value = value_of(operand)?;
                self.steps += u64::from(value.is_number());
                value.under(*function)
            }
            Node::Length { input } => {
                self.steps += 1;
                Some(Scalar::of_integer(
                    self.inputs[*input].members()?.len() as i64
                ))
            }
            _ => None,
        }
    }

    #[inline(always)]
    fn entry(
        &mut self,
        input: usize,
        first: i64,
        indices: &[Node],
        variables: &mut Variables,
    ) -> Option<Scalar> {
        self.steps += 1;
        let mut value = &self.inputs[input];
        for index in indices {
            let place = self.integer(index, variables)?.checked_sub(first)?;
            value = value.members()?.get(usize::try_from(place).ok()?)?;
        }
        Scalar::of(value)
    }

    #[inline(always)]
    fn cell(
        &mut self,
        table: usize,
        indices: &[Node],
        variables: &mut Variables,
    ) -> Option<Scalar> {
        match indices {
            [a] => self.cell_at(table, [a], variables),
            [a, b] => self.cell_at(table, [a, b], variables),
            [a, b, c] => self.cell_at(table, [a, b, c], variables),
            [a, b, c, d] => self.cell_at(table, [a, b, c, d], variables),
            _ => self.cell_at(table, [], variables),
        }
    }

    /// There is one of these for each number of indices, so that their loops unroll.
    #[inline(never)]
    fn cell_at<const N: usize>(
        &mut self,
        table: usize,
        nodes: [&Node; N],
        variables: &mut Variables,
    ) -> Option<Scalar> {
        self.steps += 1;
        let mut indices = Indices::default();
        for (index, node) in indices.iter_mut().zip(nodes) {
            *index = self.integer(node, variables)?;
        }
        let slot = self.store.get(table, &indices[..N]);
        if slot != Slot::EMPTY {
            return slot.scalar();
        }
        if !are_small(&indices[..N]) {
            return None;
        }
        let address = self.store.begin(table, &indices[..N])?;
        self.start(&Task {
            table,
            indices,
            address,
        })
    }

    #[inline(never)]
    fn start(&mut self, task: &Task) -> Option<Scalar> {
        self.spend(CELL_STEPS)?;
        if self.store.cells() > self.most_cells {
            self.halt = Halt::OverBudget;
            return None;
        }
        if self.chain >= self.budget.chain {
            return None;
        }
        self.chain += 1;
        let has_room = self.depth < MAX_DEPTH;
        let value = if has_room { self.compute(task) } else { None };
        if value.is_none() && !(has_room && self.deferred.is_empty()) {
            self.deferred.push(*task);
        }
        value
    }

    /// Says whether `any` or `all` has been decided.
    #[inline(always)]
    fn gather(
        &mut self,
        source: &Source,
        total: &mut Total,
        variables: &mut Variables,
    ) -> Option<bool> {
        match source {
            Source::Value(value) => total.add(self.evaluate(value, variables)?),
            _ => self.gather_through(source, total, variables),
        }
    }

    #[inline(never)]
    fn gather_through(
        &mut self,
        source: &Source,
        total: &mut Total,
        variables: &mut Variables,
    ) -> Option<bool> {
        match source {
            Source::Value(_) => return None,
            Source::If(condition, rest) => {
                return Some(
                    self.holds(condition, variables)? && self.gather(rest, total, variables)?,
                );
            }
            Source::Range { slot, ends, rest } => {
                for member in self.range(ends, variables)? {
                    self.spend(1)?;
                    variables[*slot] = member;
                    if self.gather(rest, total, variables)? {
                        return Some(true);
                    }
                }
            }
            Source::Members {
                input,
                pattern,
                rest,
            } => {
                self.steps += 1;
                for member in self.inputs[*input].members()? {
                    self.spend(1)?;
                    if self.takes(pattern, member, variables)?
                        && self.gather(rest, total, variables)?
                    {
                        return Some(true);
                    }
                }
            }
        }
        Some(false)
    }

    fn range(
        &mut self,
        [first, last]: &[Node; 2],
        variables: &mut Variables,
    ) -> Option<RangeInclusive<i64>> {
        Some(self.integer(first, variables)?..=self.integer(last, variables)?)
    }

    /// Gives the pattern's new variables their values, and says whether the rest of it matches.
    fn takes(
        &mut self,
        pattern: &Pattern,
        member: &Value,
        variables: &mut Variables,
    ) -> Option<bool> {
        let number = |value: &Value| match *value {
            Value::Integer(number) => Some(number),
            _ => None,
        };
        let (slot, patterns) = match pattern {
            Pattern::Variable(slot) => {
                variables[*slot] = number(member)?;
                return Some(true);
            }
            Pattern::Tuple { slot, members } => (*slot, members),
        };
        let values = member
            .members()
            .filter(|values| values.len() == patterns.len())?;
        let pairs = patterns.iter().zip(values);
        let new = pairs.clone().filter(|(pattern, _)| pattern.is_none());
        for (variable, (_, value)) in variables[slot..].iter_mut().zip(new) {
            *variable = number(value)?;
        }
        for (pattern, value) in pairs {
            if let Some(fixed) = pattern
                && self.integer(fixed, variables)? != number(value)?
            {
                return Some(false);
            }
        }
        Some(true)
    }
}

impl Total {
    /// Says whether `any` or `all` has been decided.
    #[inline(always)]
    fn add(&mut self, found: Scalar) -> Option<bool> {
        let is_true = found.truth()?;
        self.value = Some(match (self.fold, self.value) {
            (Fold::Any | Fold::All, _) if is_true != (self.fold == Fold::Any) => {
                return Some(false);
            }
            (Fold::Any | Fold::All, _) => Scalar::of_truth(is_true),
            (Fold::Min, Some(least)) if found.order(least).is_ge() => least,
            (Fold::Max, Some(most)) if found.order(most).is_le() => most,
            (Fold::Sum, Some(sum)) => sum.apply(Operator::Add, found)?,
            (Fold::Product, Some(product)) => product.apply(Operator::Multiply, found)?,
            _ => found,
        });
        Some(matches!(self.fold, Fold::Any | Fold::All))
    }
}
