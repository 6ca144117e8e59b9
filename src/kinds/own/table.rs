//! A key's `table`, as a rule that can be run on a student's own cells.

use std::collections::{BTreeSet, HashMap, HashSet};

use itertools::Itertools;

use super::file::{Formula, Written};
use super::inputs::Inputs;
use super::key::{Key, Limit, session};
use crate::error::Result;
use crate::formula::{
    Budget, Candidates, Choosing, Piece, Reading, Recurrence, Stroke, Value, Way,
};
use crate::notation::entry::Entry;
use crate::source::{Source, Span};
use crate::table::{self, Axis, Cell, Combine, Filled, Order, Shape, Step, Term, Trace};

/// For listing the cells.
const BUDGET: Budget = Budget {
    steps: 400_000,
    chain: 1_000,
};

pub(super) const TOO_LARGE: &str = "has too many cells to write by hand";

/// As `P[i] for i in 0..n`.
pub(super) struct Table {
    pub(super) name: String,
    axes: Vec<String>,
    /// The set of the cells' indices, each with a 0 after them.
    cells: Formula,
}

/// The table on one input.
pub(super) struct Layout {
    shape: Shape,
    /// Where they make no rectangle or triangle, the shape has others too.
    cells: HashSet<Cell>,
    order: Vec<Cell>,
    choosing: Choosing,
}

pub(super) fn entry(value: &Value) -> Option<Entry> {
    match value {
        Value::Infinity => Some(Entry::INFINITE),
        Value::NegativeInfinity => Some(Entry::NEGATIVE_INFINITE),
        _ => value
            .integer()
            .map(Entry::from)
            .or_else(|| Entry::of_ratio(&value.ratio()?).ok()),
    }
}

fn value(entry: Entry) -> Value {
    match entry.ratio() {
        Some(ratio) => Value::exact(ratio),
        None if entry < Entry::ZERO => Value::NegativeInfinity,
        None => Value::Infinity,
    }
}

fn combine(choosing: Choosing) -> Combine {
    match choosing {
        Choosing::Least => Combine::Min,
        Choosing::Most => Combine::Max,
        Choosing::Sum => Combine::Sum,
        Choosing::Any => Combine::Any,
    }
}

impl Table {
    pub(super) fn read(
        written: Written,
        source: Source<'_>,
        inputs: &Inputs,
        key: Option<&Key>,
    ) -> Result<Self> {
        let error = |complaint: &str| {
            source.error(written.span.clone(), format_args!("`table` {complaint}"))
        };
        let pieces = written
            .text
            .split_once('[')
            .and_then(|(name, rest)| Some((name.trim(), rest.split_once(']')?)));
        let (name, (indices, ranges)) =
            pieces.ok_or_else(|| error("must name its cells, as in \"P[i] for i in 0..n\""))?;
        let axes = indices
            .split(',')
            .map(|index| index.trim().to_owned())
            .collect_vec();
        if axes.len() > 2 || !axes.iter().all(|axis| crate::formula::is_name(axis)) {
            return Err(error(
                "must have one or two plain names for its indices, as in \"P[i,j] for i in 0..m, j in 0..n\"",
            ));
        }
        if key.is_some_and(|key| key.formula.recurrence.table(name, axes.len()).is_none()) {
            return Err(error(
                "must be one of the recurrence's tables, with as many indices",
            ));
        }
        let recurrence =
            Recurrence::of_formula(&format!("{{({indices}, 0) {ranges}}}"), &inputs.names());
        let recurrence =
            recurrence.map_err(|fault| error(&format!("is not understood: {}", fault.cause)))?;
        Ok(Self {
            name: name.to_owned(),
            axes,
            cells: Formula {
                recurrence,
                written,
            },
        })
    }

    pub(super) fn span(&self) -> &Span {
        &self.cells.written.span
    }

    /// An error follows the part's name.
    pub(super) fn layout(&self, values: &[Value], key: Option<&Key>) -> Result<Layout, String> {
        let all = self
            .cells
            .recurrence
            .program(Reading::default())
            .run(values, BUDGET)
            .answer
            .map_err(|fault| match fault.is_overrun() {
                true => TOO_LARGE.to_owned(),
                false => format!("has no cells, since {}", self.cells.complaint(&fault)),
            })?;
        let cells: Option<HashSet<Cell>> = all
            .members()
            .unwrap_or_default()
            .iter()
            .map(|indices| cell(indices.members()?.split_last()?.1))
            .collect();
        let cells = cells.ok_or("must have whole indices from 0 up")?;
        let shape = self.shape(&cells).ok_or("has no cells for this instance")?;
        if shape.slots() > table::Recurrence::MAX_WRITTEN_CELLS {
            return Err(TOO_LARGE.to_owned());
        }
        let mut layout = Layout {
            order: shape.cells().collect(),
            shape,
            cells,
            choosing: Choosing::Sum,
        };
        if let Some(key) = key {
            Rule {
                table: self,
                layout: &layout,
                key,
                values,
            }
            .survey()
            .map(|(choosing, order)| (layout.choosing, layout.order) = (choosing, order))?;
        }
        Ok(layout)
    }

    fn shape(&self, cells: &HashSet<Cell>) -> Option<Shape> {
        let axis = |name: &String, index: fn(&Cell) -> usize| {
            let (first, last) = cells.iter().map(index).minmax().into_option()?;
            Some(Axis::new(name.clone(), first..=last))
        };
        let columns = axis(self.axes.last()?, |cell| cell.column)?;
        let [rows, _] = &self.axes[..] else {
            return Some(Shape::line(self.name.clone(), columns));
        };
        let triangle = Shape::triangle(self.name.clone(), axis(rows, |cell| cell.row)?, columns);
        Some(Shape {
            is_triangle: cells.len() > 1
                && cells.iter().all(|&cell| triangle.contains(cell))
                && triangle.row_indices().len() > 1,
            ..triangle
        })
    }
}

fn cell(indices: &[Value]) -> Option<Cell> {
    let index = |index: &Value| usize::try_from(index.integer()?).ok();
    match indices {
        [column] => Some(Cell::at(0, index(column)?)),
        [row, column] => Some(Cell::at(index(row)?, index(column)?)),
        _ => None,
    }
}

impl Layout {
    /// It has the shape, and nothing in it.
    pub(super) fn hollow(&self) -> table::Recurrence<'static> {
        table::Recurrence::new(self.shape.clone(), Combine::Sum, |step, _| step.offer(0, 0))
    }

    /// What another recurrence has in these cells, in its table of the same name or else its first that fits.
    pub(super) fn filled_by(
        &self,
        table: &Table,
        other: &Formula,
        values: &[Value],
    ) -> Option<Filled> {
        let recurrence = &other.recurrence;
        let id = recurrence
            .table(&table.name, table.axes.len())
            .or_else(|| recurrence.first_table(table.axes.len()))?;
        let program = recurrence.program(Reading::default());
        let mut session = session(&program, values, Limit::SMALL);
        let entry_of =
            |&cell: &Cell| Some((cell, entry(&session.cell(id, &self.indices(cell)).ok()?)?));
        let entries: HashMap<Cell, Entry> = self
            .order
            .iter()
            .filter(|cell| self.cells.contains(cell))
            .map(entry_of)
            .collect::<Option<_>>()?;
        let rule = |step: &mut Step<'_>, cell| {
            step.offer(0, entries.get(&cell).copied().unwrap_or_default())
        };
        table::Recurrence::new(self.shape.clone(), Combine::Sum, rule)
            .fill()
            .ok()
    }

    fn own_cell(&self, indices: &[Value]) -> Option<Cell> {
        cell(indices).filter(|cell| self.cells.contains(cell))
    }

    fn indices(&self, cell: Cell) -> Vec<Value> {
        self.shape
            .indices(cell)
            .into_iter()
            .map(|index| Value::Integer(index as i64))
            .collect()
    }
}

/// The key's lines for the table, on one input.
#[derive(Clone, Copy)]
pub(super) struct Rule<'a> {
    pub(super) table: &'a Table,
    pub(super) layout: &'a Layout,
    pub(super) key: &'a Key,
    pub(super) values: &'a [Value],
}

impl<'a> Rule<'a> {
    fn id(self) -> usize {
        self.key
            .formula
            .recurrence
            .table(&self.table.name, self.table.axes.len())
            .unwrap_or_default()
    }

    /// How its cells are chosen, and an order in which each comes after those that it reads.
    fn survey(self) -> Result<(Choosing, Vec<Cell>), String> {
        let program = self.key.program();
        let mut right = session(&program, self.values, Limit::SMALL);
        let mut waiting = Vec::new();
        let mut values = HashMap::new();
        for cell in self
            .layout
            .shape
            .cells()
            .filter(|cell| self.layout.cells.contains(cell))
        {
            let value = right
                .cell(self.id(), &self.layout.indices(cell))
                .map_err(|fault| format!("cannot be filled in: {fault}"))?;
            values.insert(cell, value);
        }
        for cell in self.layout.shape.cells() {
            let read = std::cell::RefCell::new(BTreeSet::new());
            let look_up = |other: Cell| {
                read.borrow_mut().insert(self.layout.shape.slot(other));
                values.get(&other).cloned()
            };
            if values.contains_key(&cell) {
                self.candidates(Some(cell), None, &look_up)
                    .map_err(|fault| format!("cannot be filled in: {fault}"))?;
            }
            waiting.push((cell, read.into_inner()));
        }
        let is_truth = values
            .values()
            .any(|value| matches!(value, Value::Truth(_)))
            && values
                .values()
                .all(|value| matches!(value.integer(), Some(0 | 1)));
        let choosing = if is_truth {
            Choosing::Any
        } else {
            self.key.formula.recurrence.choosing(self.id())
        };
        Ok((choosing, self.in_order(waiting)))
    }

    /// Row by row, as far as what each cell reads allows.
    fn in_order(self, mut waiting: Vec<(Cell, BTreeSet<usize>)>) -> Vec<Cell> {
        let mut done = BTreeSet::new();
        let mut order = Vec::new();
        let mut before = usize::MAX;
        while waiting.len() < before {
            before = waiting.len();
            let ready = waiting.extract_if(.., |(cell, read)| {
                read.is_subset(&done) && done.insert(self.layout.shape.slot(*cell))
            });
            order.extend(ready.map(|(cell, _)| cell));
        }
        order
    }

    /// Those of a cell, or else of the answer, where the table's cells are as `look_up` says.
    fn candidates(
        self,
        cell: Option<Cell>,
        choosing: Option<Choosing>,
        look_up: &dyn Fn(Cell) -> Option<Value>,
    ) -> Result<Candidates, crate::formula::Fault> {
        let program = self.key.program();
        let id = self.id();
        let read = |table, indices: &[Value]| {
            look_up(
                Some(indices)
                    .filter(|_| table == id)
                    .and_then(|own| self.layout.own_cell(own))?,
            )
        };
        let mut session = session(&program, self.values, Limit::SMALL).showing(&read);
        match cell {
            Some(cell) => session.candidates(self.id(), &self.layout.indices(cell), choosing),
            None => session.candidates(self.key.formula.recurrence.answer_table(), &[], choosing),
        }
    }

    fn choosing_of_answer(self) -> Choosing {
        let recurrence = &self.key.formula.recurrence;
        match (
            recurrence.choosing(recurrence.answer_table()),
            self.layout.choosing,
        ) {
            (Choosing::Sum, own) => own,
            (best, _) => best,
        }
    }

    pub(super) fn recurrence(self) -> table::Recurrence<'a> {
        let Layout {
            shape,
            order,
            choosing,
            cells,
        } = self.layout;
        let rule = move |step: &mut Step<'_>, cell: Cell| match cells.contains(&cell) {
            true => self.offer(step, Some(cell), *choosing),
            false => step.base(0),
        };
        let for_answer = self.choosing_of_answer();
        table::Recurrence::new(shape.clone(), combine(*choosing), rule)
            .in_order(Order::Listed(order.clone()))
            .with_goal(combine(for_answer), move |step| {
                self.offer(step, None, for_answer)
            })
    }

    fn offer(self, step: &mut Step<'_>, cell: Option<Cell>, choosing: Choosing) {
        let look_up = |cell: Cell| step.at(cell.row, cell.column).value().ok().map(value);
        let Candidates {
            value,
            is_base,
            ways,
        } = match self.candidates(cell, Some(choosing), &look_up) {
            Ok(candidates) => candidates,
            Err(fault) => return step.fail(fault.without_place()),
        };
        let Some(whole) = entry(&value) else {
            return step.fail("has no number, or one past the limit of 38 digits");
        };
        let terms: Option<Vec<Term<'_>>> = ways.iter().map(|way| self.term(step, way)).collect();
        match terms.filter(|terms| combined(terms, choosing) == Some(whole)) {
            _ if is_base && cell.is_some() => step.base(whole),
            Some(terms) => terms
                .into_iter()
                .enumerate()
                .for_each(|(choice, term)| step.offer(choice, term)),
            None => step.offer(0, whole),
        }
    }

    fn term<'s>(self, step: &Step<'s>, way: &Way) -> Option<Term<'s>> {
        let mut operands: Vec<Term<'s>> = Vec::new();
        for stroke in &way.working {
            let term = match stroke {
                Stroke::Number(number) => step.number(entry(number)?),
                Stroke::Cell(_, indices) => {
                    cell(indices).map(|cell| step.at(cell.row, cell.column))?
                }
                operation => applied(operation, operands.pop()?, operands.pop()?),
            };
            operands.push(term);
        }
        Some(operands.pop().unwrap_or(Entry::ZERO.into()))
    }

    /// The table's cell that this one of the key is, if any.
    pub(super) fn cell_of(self, table: usize, indices: &[Value]) -> Option<Cell> {
        self.layout.own_cell(indices).filter(|_| table == self.id())
    }

    /// The items along a traceback of the table.
    pub(super) fn traced(self, trace: &Trace) -> Option<Vec<Value>> {
        let program = self.key.program();
        let trails = |cell: Option<Cell>, choosing| {
            let ways = self.candidates(cell, Some(choosing), &|_| None).ok()?.ways;
            Some(ways.into_iter().map(|way| way.trail))
        };
        let own_cell = |piece: &Piece| match piece {
            Piece::Cell(table, indices) if *table == self.id() => self.layout.own_cell(indices),
            _ => None,
        };
        let chosen = |piece: &Piece| {
            let cell = own_cell(piece)?;
            let (_, choice) = trace.moves.iter().find(|(passed, _)| *passed == cell)?;
            trails(Some(cell), self.layout.choosing)?.nth(*choice)
        };
        let first = trace
            .moves
            .first()
            .map(|(cell, _)| cell)
            .or(trace.ends.first());
        let start = trails(None, self.choosing_of_answer())?
            .find(|trail| trail.iter().find_map(own_cell).as_ref() == first)?;
        session(&program, self.values, Limit::SMALL)
            .taken(start, chosen)
            .ok()
    }
}

fn applied<'s>(operation: &Stroke, right: Term<'s>, left: Term<'s>) -> Term<'s> {
    match operation {
        Stroke::Subtract => left - right,
        Stroke::Multiply => left * right,
        Stroke::Divide => left / right,
        Stroke::Min => left.min(right),
        Stroke::Max => left.max(right),
        Stroke::Add | Stroke::Number(_) | Stroke::Cell(..) => left + right,
    }
}

fn combined(terms: &[Term<'_>], choosing: Choosing) -> Option<Entry> {
    let entries: Vec<Entry> = terms.iter().map(Term::value).try_collect().ok()?;
    match choosing {
        Choosing::Least => entries.into_iter().min(),
        Choosing::Most | Choosing::Any => entries.into_iter().max(),
        Choosing::Sum => entries.into_iter().try_fold(Entry::ZERO, Entry::plus).ok(),
    }
}
