//! Computes cells and the formulas in them.

use itertools::Itertools;

use super::budget::{Budget, CELL_STEPS, MAX_DEPTH};
use super::cells::{Cells, cell_name};
use super::compiled::Store;
use super::fault::{Failure, Fault};
use super::program::Program;
use super::reading::Leniency;
use super::work::Work;
use crate::formula::arithmetic::{self, Undefined};
use crate::formula::tree::{Case, Definition, Expr, Form, Meaning, Name, Operator};
use crate::formula::value::Value;

pub(crate) struct Run {
    pub(crate) answer: Result<Value, Fault>,
    pub(crate) steps: u64,
    pub(crate) work: Work,
    /// The line where a look-up was first left out.
    pub(in crate::formula) first_omission: Option<usize>,
    pub(super) cells: Cells,
}

pub(super) enum Stop<'a> {
    /// The stack is full.
    Deferred,
    /// A look-up has a negative index, and the reading leaves those out.
    LeftOut(&'a Expr),
    Failed(Failure, Option<&'a Expr>),
}

pub(super) type Outcome<'a, T = Value> = Result<T, Box<Stop<'a>>>;

pub(super) struct Evaluator<'a> {
    pub(super) program: &'a Program<'a>,
    pub(super) inputs: &'a [Value],
    pub(super) budget: Budget,
    pub(super) cells: Cells,
    /// The cells that compiled code has computed.
    pub(super) compiled: Option<Store>,
    pub(super) most_cells: usize,
    pub(super) shown: Option<Shown<'a>>,
    /// It computes the given definitions, whose work is no part of this one's.
    pub(super) helper: Option<Box<Self>>,
    /// The cells under way, each waiting for the next.
    chain: Vec<usize>,
    /// The variables of all cells on the stack. Those of the innermost start at `frame`.
    pub(super) variables: Vec<Value>,
    frame: usize,
    /// The indices of look-ups under way.
    arguments: Vec<Value>,
    depth: usize,
    pub(super) steps: u64,
    work: Work,
    /// It joins `work` when its cell is done, so that a cell taken up again is not counted twice.
    pub(super) work_of_cell: Work,
    pub(super) first_omission: Option<&'a Expr>,
}

/// What a look-up gets in place of the cell's own value, given the table and the indices.
pub(super) type Shown<'a> = &'a dyn Fn(usize, &[Value]) -> Option<Value>;

impl Program<'_> {
    /// `inputs` are in the order of the signature.
    pub(crate) fn run(&self, inputs: &[Value], budget: Budget) -> Run {
        let mut evaluator = Evaluator::new(self, inputs, budget);
        Run {
            answer: evaluator.request(self.recurrence.answer, &[]),
            steps: evaluator.steps,
            work: evaluator.work,
            first_omission: evaluator
                .first_omission
                .map(|place| self.recurrence.line_number(place)),
            cells: evaluator.cells,
        }
    }
}

pub(super) fn failed<'a, T>(failure: Failure, place: &'a Expr) -> Outcome<'a, T> {
    Err(Box::new(Stop::Failed(failure, Some(place))))
}

#[inline]
pub(super) fn defined<T>(result: Result<T, Undefined>, place: &Expr) -> Outcome<'_, T> {
    result.or_else(|undefined| failed(Failure::Undefined(undefined), place))
}

impl<'a> Evaluator<'a> {
    pub(super) fn new(program: &'a Program<'a>, inputs: &'a [Value], budget: Budget) -> Self {
        Self {
            program,
            inputs,
            budget,
            cells: Cells::default(),
            compiled: None,
            most_cells: u32::MAX as usize,
            shown: None,
            helper: None,
            chain: Vec::new(),
            variables: Vec::new(),
            frame: 0,
            arguments: Vec::new(),
            depth: 0,
            steps: 0,
            work: Work::default(),
            work_of_cell: Work::default(),
            first_omission: None,
        }
    }

    /// The value of a cell, for one who is not computing another.
    pub(super) fn request(&mut self, table: usize, indices: &[Value]) -> Result<Value, Fault> {
        if let Some(value) = self.compiled_value(table, indices) {
            return Ok(value);
        }
        let cell = self.cells.find_or_add(table, indices).0;
        if let Some(value) = &self.cells.all[cell].value {
            return Ok(value.clone());
        }
        self.chain.push(cell);
        loop {
            self.frame = 0;
            self.depth = 0;
            self.variables.clear();
            self.arguments.clear();
            match self.compute_last().map_err(|stop| *stop) {
                Ok(value) if self.chain.is_empty() => return Ok(value),
                Ok(_) | Err(Stop::Deferred) => {}
                Err(stop) => return Err(self.fault_of(stop)),
            }
        }
    }

    pub(super) fn fault_of(&self, stop: Stop<'_>) -> Fault {
        match stop {
            Stop::Deferred => self.fault(Failure::OverBudget, None),
            Stop::LeftOut(place) => self.fault(Failure::NoCase, Some(place)),
            Stop::Failed(failure, place) => self.fault(failure, place),
        }
    }

    /// Each piece of a trail takes as much room as a cell.
    pub(super) fn spend_on_trail(&mut self, pieces: usize) -> Result<(), Fault> {
        self.steps += CELL_STEPS * pieces as u64;
        match self.steps > self.budget.steps {
            true => Err(self.fault(Failure::OverBudget, None)),
            false => Ok(()),
        }
    }

    pub(super) fn fault(&self, failure: Failure, place: Option<&Expr>) -> Fault {
        Fault {
            failure,
            cell: self
                .chain
                .last()
                .map(|&cell| self.name_of(cell))
                .unwrap_or_default(),
            line: place.map(|place| self.program.recurrence.line_number(place)),
            span: place.map_or(0..0, |place| place.span.clone()),
        }
    }

    pub(super) fn name_of(&self, cell: usize) -> String {
        let table = &self.program.recurrence.tables[self.cells.all[cell].table()];
        cell_name(table, &self.cells.indices(cell).collect_vec())
    }

    /// Computes the last cell of the chain, and takes it off.
    fn compute_last(&mut self) -> Outcome<'a> {
        let cell = self.chain.last().copied().unwrap_or_default();
        let height = self.program.heights[self.cells.all[cell].table()];
        let is_below_zero = self
            .cells
            .indices(cell)
            .any(|index| matches!(index, Value::Integer(..0)));
        let own_work = Work {
            all: u64::from(self.cells.count_of_indices(cell) > 0),
            ..Work::default()
        };
        let outer_frame = std::mem::replace(&mut self.frame, self.variables.len());
        let outer_work = std::mem::replace(&mut self.work_of_cell, own_work);
        self.depth += height;
        let value = self
            .line_of(cell)
            .and_then(|line| self.evaluate(&line.value))
            .map_err(|stop| match *stop {
                Stop::LeftOut(place) => Box::new(Stop::Failed(Failure::NoCase, Some(place))),
                _ => stop,
            })?;
        self.depth -= height;
        let work = std::mem::replace(&mut self.work_of_cell, outer_work);
        self.work += if is_below_zero {
            work.below_zero()
        } else {
            work
        };
        self.variables
            .truncate(std::mem::replace(&mut self.frame, outer_frame));
        self.cells.all[cell].value = Some(value.clone());
        self.chain.pop();
        Ok(value)
    }

    /// The first that applies, with its variables set.
    #[inline]
    pub(super) fn line_of(&mut self, cell: usize) -> Outcome<'a, &'a Definition> {
        for &line in &self.program.lines[self.cells.all[cell].table()] {
            if self.applies(line, cell)? {
                return Ok(line);
            }
        }
        Err(Box::new(Stop::Failed(Failure::NoLine, None)))
    }

    /// If it does, its variables are set.
    #[inline]
    pub(super) fn applies(&mut self, line: &'a Definition, cell: usize) -> Outcome<'a, bool> {
        self.variables.truncate(self.frame);
        let condition = line.guard.condition();
        Ok(self.matches(&line.head, cell)?
            && condition.map_or(Ok(true), |condition| self.holds(condition))?)
    }

    /// Whether no cell is under way. A fault may leave some so.
    pub(super) fn is_at_rest(&self) -> bool {
        self.chain.is_empty()
    }

    /// Gives the head's new variables their values, and says whether its other indices match.
    #[inline]
    fn matches(&mut self, head: &'a [Expr], cell: usize) -> Outcome<'a, bool> {
        let index = |cells: &Cells, place: usize| cells.index(cell, place);
        let start = self.variables.len();
        for (place, pattern) in head.iter().enumerate() {
            match pattern.new_variable() {
                Some(0) => self.variables.push(index(&self.cells, place)),
                Some(offset) => {
                    let value = arithmetic::apply(
                        Operator::Subtract,
                        &index(&self.cells, place),
                        &offset.into(),
                    );
                    self.variables.push(defined(value, pattern)?);
                }
                None => {}
            }
        }
        if self.variables.len() - start < head.len() {
            for (place, pattern) in head.iter().enumerate() {
                if pattern.new_variable().is_none()
                    && !arithmetic::are_equal(&self.evaluate(pattern)?, &index(&self.cells, place))
                {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    #[inline]
    pub(super) fn spend(&mut self, steps: u64, place: &'a Expr) -> Outcome<'a, ()> {
        self.steps = self.steps.saturating_add(steps);
        match self.steps > self.budget.steps {
            true => failed(Failure::OverBudget, place),
            false => Ok(()),
        }
    }

    #[inline]
    pub(super) fn holds(&mut self, condition: &'a Expr) -> Outcome<'a, bool> {
        let value = self.evaluate(condition)?;
        defined(arithmetic::truth(&value), condition)
    }

    /// Most nodes are variables and constants, which need no call.
    #[inline(always)]
    pub(super) fn evaluate(&mut self, tree: &'a Expr) -> Outcome<'a> {
        self.steps += 1;
        match &tree.form {
            Form::Literal(value) => Ok(value.clone()),
            Form::LookUp(
                Name {
                    meaning: Meaning::Variable(slot),
                    ..
                },
                _,
            ) => Ok(self.variables[self.frame + slot].clone()),
            _ => self.evaluate_compound(tree),
        }
    }

    fn evaluate_compound(&mut self, tree: &'a Expr) -> Outcome<'a> {
        match &tree.form {
            Form::Binary(operator, operands) => self.binary(*operator, operands, tree),
            Form::LookUp(
                Name {
                    meaning: Meaning::Table(table),
                    ..
                },
                indices,
            ) => self.cell(*table, indices, tree),
            Form::LookUp(
                Name {
                    meaning: Meaning::Input(input),
                    ..
                },
                indices,
            ) => self.entry(*input, indices, tree),
            Form::Aggregate(fold, operands) => self.aggregate(*fold, operands, tree),
            Form::Choice(cases) => self
                .choose(cases, tree)
                .and_then(|value| self.evaluate(value)),
            Form::Call(function, operand) => {
                let value = self.evaluate(operand)?;
                self.spend(
                    if value.is_number() {
                        value.weight().pow(2)
                    } else {
                        0
                    },
                    tree,
                )?;
                defined(arithmetic::call(*function, &value), tree)
            }
            Form::Literal(_) | Form::LookUp(..) => defined(Err(Undefined::Mismatch), tree),
        }
    }

    pub(super) fn choose(&mut self, cases: &'a [Case], tree: &'a Expr) -> Outcome<'a, &'a Expr> {
        for case in cases {
            if case
                .condition
                .as_ref()
                .map_or(Ok(true), |condition| self.holds(condition))?
            {
                return Ok(&case.value);
            }
        }
        failed(Failure::NoCase, tree)
    }

    #[inline]
    fn binary(
        &mut self,
        operator: Operator,
        sides @ [left, right]: &'a [Expr; 2],
        tree: &'a Expr,
    ) -> Outcome<'a> {
        let (a, b) = match operator {
            Operator::And => return Ok(Value::Truth(self.holds(left)? && self.holds(right)?)),
            Operator::Or => {
                return Ok(Value::Truth(
                    self.holds_unless_left_out(left)? || self.holds_unless_left_out(right)?,
                ));
            }
            Operator::Multiply if self.is_guarded_off(sides)? => return Ok(Value::Integer(0)),
            Operator::Take => return self.evaluate(right),
            Operator::In => return self.is_member(left, right),
            Operator::Range => return self.range_as_set(tree),
            Operator::Add if self.program.reading.leniency == Leniency::Terms => {
                (self.term(left)?, self.term(right)?)
            }
            _ => (self.evaluate(left)?, self.evaluate(right)?),
        };
        if !matches!((&a, &b), (Value::Integer(_), Value::Integer(_)))
            || operator == Operator::Power
        {
            return self.binary_on_large(operator, (&a, &b), tree);
        }
        defined(arithmetic::apply(operator, &a, &b), tree)
    }

    /// Whether a factor is a condition that fails, so that the other is not computed.
    #[inline]
    pub(super) fn is_guarded_off(&mut self, factors: &'a [Expr; 2]) -> Outcome<'a, bool> {
        factors
            .iter()
            .find(|factor| factor.guards_product())
            .map_or(Ok(false), |condition| Ok(!self.holds(condition)?))
    }

    /// Long numbers take time in the square of their length.
    fn binary_on_large(
        &mut self,
        operator: Operator,
        (a, b): (&Value, &Value),
        tree: &'a Expr,
    ) -> Outcome<'a> {
        let cost = |value: &Value| match value {
            Value::Exact(number) if number.is_integer() => 16 + value.weight().pow(2) / 16,
            Value::Exact(_) => 64 + 32 * value.weight().pow(2),
            _ => 2 * value.weight() - 2,
        };
        let result = defined(arithmetic::apply(operator, a, b), tree)?;
        self.spend(cost(a) + cost(b) + cost(&result), tree)?;
        Ok(result)
    }

    fn term(&mut self, tree: &'a Expr) -> Outcome<'a> {
        Ok(self.unless_left_out(tree)?.unwrap_or(Value::Integer(0)))
    }

    #[inline]
    fn holds_unless_left_out(&mut self, condition: &'a Expr) -> Outcome<'a, bool> {
        let value = self.unless_left_out(condition)?;
        value.map_or(Ok(false), |value| {
            defined(arithmetic::truth(&value), condition)
        })
    }

    #[inline]
    pub(super) fn unless_left_out(&mut self, tree: &'a Expr) -> Outcome<'a, Option<Value>> {
        let (variables, arguments) = (self.variables.len(), self.arguments.len());
        match self.evaluate(tree) {
            Err(stop) if let Stop::LeftOut(place) = *stop => {
                self.variables.truncate(variables);
                self.arguments.truncate(arguments);
                self.first_omission.get_or_insert(place);
                Ok(None)
            }
            outcome => outcome.map(Some),
        }
    }

    fn cell(&mut self, table: usize, indices: &'a [Expr], tree: &'a Expr) -> Outcome<'a> {
        let start = self.arguments.len();
        for index in indices {
            let index = self.evaluate(index)?;
            match index.integer() {
                Some(..0) if self.program.reading.leniency != Leniency::None => {
                    return Err(Box::new(Stop::LeftOut(tree)));
                }
                Some(_) => {}
                None => self.spend(CELL_STEPS + 2 * index.weight(), tree)?,
            }
            self.arguments.push(index);
        }
        let indices = &self.arguments[start..];
        let known = self.shown_value(table, indices);
        if let Some(value) = known.or_else(|| self.compiled_value(table, indices)) {
            self.arguments.truncate(start);
            return Ok(value);
        }
        let (cell, is_new) = self.cells.find_or_add(table, &self.arguments[start..]);
        self.arguments.truncate(start);
        match &self.cells.all[cell].value {
            Some(value) => Ok(value.clone()),
            None if is_new => self.start(cell, tree),
            None => failed(Failure::Circle(self.name_of(cell)), tree),
        }
    }

    #[inline]
    pub(super) fn shown_value(&self, table: usize, indices: &[Value]) -> Option<Value> {
        self.shown?(table, indices)
    }

    #[inline]
    fn compiled_value(&self, table: usize, indices: &[Value]) -> Option<Value> {
        self.compiled.as_ref()?.value(table, indices)
    }

    /// One with large indices counts as several.
    pub(super) fn cells_met(&self) -> usize {
        self.cells.room() + self.compiled.as_ref().map_or(0, Store::cells)
    }

    fn start(&mut self, cell: usize, tree: &'a Expr) -> Outcome<'a> {
        self.spend(CELL_STEPS, tree)?;
        if self.cells_met() > self.most_cells {
            return failed(Failure::OverBudget, tree);
        }
        if self.chain.len() >= self.budget.chain {
            return failed(Failure::RunsAway(self.runaway_cells()), tree);
        }
        self.chain.push(cell);
        match self.depth < MAX_DEPTH {
            true => self.compute_last(),
            false => Err(Box::new(Stop::Deferred)),
        }
    }

    /// From where an index first falls below 0, if one does.
    fn runaway_cells(&self) -> String {
        let is_negative = |&cell: &usize| {
            self.cells
                .indices(cell)
                .any(|index| index < Value::Integer(0))
        };
        let start = self
            .chain
            .iter()
            .position(is_negative)
            .unwrap_or(0)
            .saturating_sub(1)
            .max(1);
        let mut names = self
            .chain
            .iter()
            .skip(start)
            .take(3)
            .map(|&cell| self.name_of(cell));
        format!(
            "{} needs {}",
            names.next().unwrap_or_default(),
            names.format(", which needs ")
        )
    }
}
