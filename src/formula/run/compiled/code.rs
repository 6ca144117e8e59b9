//! A program with all decided that does not depend on the input.

use super::scalar::Scalar;
use crate::formula::recurrence::Recurrence;
use crate::formula::run::reading::{Leniency, Reading};
use crate::formula::signature::Shape;
use crate::formula::tree::{
    Clause, Definition, Expr, Fold, Form, Function, Meaning, Operand, Operator, Relation,
};

pub(super) const MAX_INDICES: usize = 4;
pub(super) const MAX_VARIABLES: usize = 8;

pub(in crate::formula::run) struct Code {
    pub(super) tables: Vec<Table>,
    pub(super) answer: usize,
}

pub(super) struct Table {
    pub(super) lines: Vec<Line>,
    pub(super) height: usize,
}

pub(super) struct Line {
    /// For each variable of the head, the place of its index and what is added to it there.
    pub(super) variables: Vec<(usize, i64)>,
    /// The other places, with what must stand there.
    pub(super) fixed: Vec<(usize, Node)>,
    pub(super) condition: Option<Node>,
    pub(super) value: Node,
}

/// An explicit tag is quicker to tell than one that is packed into a field.
#[repr(u8)]
pub(super) enum Node {
    /// A variable plus a constant, as most indices are.
    Shifted {
        slot: usize,
        offset: i64,
        steps: u64,
    },
    Constant(Scalar),
    Entry {
        input: usize,
        first: i64,
        indices: Vec<Node>,
    },
    Length {
        input: usize,
    },
    Cell {
        table: usize,
        indices: Vec<Node>,
    },
    Call(Function, Box<Node>),
    Compare(Relation, Box<[Node; 2]>),
    Arithmetic(Operator, Box<[Node; 2]>),
    /// A product that is 0 unless the factor at this place holds.
    Guarded(usize, Box<[Node; 2]>),
    And(Box<[Node; 2]>),
    Or(Box<[Node; 2]>),
    Take(Box<Node>),
    /// A number, and the ends of a range.
    InRange(Box<[Node; 3]>),
    /// Each condition, with its value.
    Choice(Vec<(Option<Node>, Node)>),
    Aggregate {
        fold: Fold,
        of_nothing: Scalar,
        sources: Vec<Source>,
    },
}

/// Where an aggregate's values come from.
#[repr(u8)]
pub(super) enum Source {
    Value(Node),
    If(Node, Box<Source>),
    Range {
        slot: usize,
        ends: Box<[Node; 2]>,
        rest: Box<Source>,
    },
    /// The members of an input.
    Members {
        input: usize,
        pattern: Pattern,
        rest: Box<Source>,
    },
}

pub(super) enum Pattern {
    Variable(usize),
    /// The new variables take the slots from `slot` on. `None` stands for each of them.
    Tuple {
        slot: usize,
        members: Vec<Option<Node>>,
    },
}

#[derive(Clone, Copy)]
struct Compiler<'a> {
    recurrence: &'a Recurrence,
    reading: Reading,
    /// How many are in scope.
    variables: usize,
}

impl Code {
    /// Takes each table's lines and height. `None` if it uses something that only the evaluator has.
    pub(in crate::formula::run) fn of(
        recurrence: &Recurrence,
        reading: Reading,
        lines: &[Vec<&Definition>],
        heights: &[usize],
    ) -> Option<Self> {
        if reading.leniency != Leniency::None {
            return None;
        }
        let compiler = Compiler {
            recurrence,
            reading,
            variables: 0,
        };
        let mut tables = Vec::new();
        for (lines, &height) in lines.iter().zip(heights) {
            if lines.first()?.head.len() > MAX_INDICES {
                return None;
            }
            tables.push(Table {
                lines: lines
                    .iter()
                    .map(|line| compiler.line(line))
                    .collect::<Option<_>>()?,
                height,
            });
        }
        Some(Self {
            tables,
            answer: recurrence.answer,
        })
    }
}

impl Compiler<'_> {
    fn with_more(self, count: usize) -> Option<Self> {
        let variables = self.variables + count;
        (variables <= MAX_VARIABLES).then_some(Self { variables, ..self })
    }

    fn line(self, line: &Definition) -> Option<Line> {
        let inner = self.with_more(line.head.len() - line.fixed_indices())?;
        let mut variables = Vec::new();
        let mut fixed = Vec::new();
        for (place, index) in line.head.iter().enumerate() {
            match index.new_variable() {
                Some(offset) => variables.push((place, offset)),
                None => fixed.push((place, inner.node(index)?)),
            }
        }
        Some(Line {
            variables,
            fixed,
            condition: inner.optional(line.guard.condition())?,
            value: inner.node(&line.value)?,
        })
    }

    fn optional(self, tree: Option<&Expr>) -> Option<Option<Node>> {
        tree.map_or(Some(None), |tree| self.node(tree).map(Some))
    }

    fn nodes(self, trees: &[Expr]) -> Option<Vec<Node>> {
        trees.iter().map(|tree| self.node(tree)).collect()
    }

    fn pair(self, [left, right]: &[Expr; 2]) -> Option<Box<[Node; 2]>> {
        Some(Box::new([self.node(left)?, self.node(right)?]))
    }

    fn shape(self, input: usize) -> Shape {
        self.recurrence.signature.inputs[input].shape
    }

    /// The input that it names, if that is a list or a set.
    fn collection(self, tree: &Expr) -> Option<usize> {
        let Meaning::Input(input) = tree.name()?.meaning else {
            return None;
        };
        let shape = self.shape(input);
        (!shape.is_number() && !shape.is_given()).then_some(input)
    }

    fn node(self, tree: &Expr) -> Option<Node> {
        let (term, offset) = tree.with_offset();
        if let Some(Meaning::Variable(slot)) = term.name().map(|name| name.meaning) {
            let steps = if std::ptr::eq(term, tree) { 1 } else { 3 };
            return (slot < self.variables).then_some(Node::Shifted {
                slot,
                offset,
                steps,
            });
        }
        Some(match &tree.form {
            Form::Literal(value) => Node::Constant(Scalar::of(value)?),
            Form::LookUp(name, indices) => self.look_up(name.meaning, indices)?,
            Form::Call(Function::Len | Function::Abs, operand)
                if let Some(input) = self.collection(operand) =>
            {
                Node::Length { input }
            }
            Form::Call(function, operand) => Node::Call(*function, self.node(operand)?.into()),
            Form::Binary(operator, sides) => self.binary(*operator, sides)?,
            Form::Choice(cases) => {
                let cases = cases.iter().map(|case| {
                    self.optional(case.condition.as_ref())
                        .zip(self.node(&case.value))
                });
                Node::Choice(cases.collect::<Option<_>>()?)
            }
            Form::Aggregate(fold, operands) => self.aggregate(*fold, operands)?,
        })
    }

    fn look_up(self, meaning: Meaning, indices: &[Expr]) -> Option<Node> {
        let indices = self.nodes(indices)?;
        let recurrence = self.recurrence;
        match meaning {
            Meaning::Table(table) if indices.len() == recurrence.arity(table) => {
                Some(Node::Cell { table, indices })
            }
            Meaning::Input(input) if !self.shape(input).is_given() => Some(Node::Entry {
                input,
                first: self.shape(input).first(recurrence.origin),
                indices,
            }),
            _ => None,
        }
    }

    fn binary(self, operator: Operator, sides @ [left, right]: &[Expr; 2]) -> Option<Node> {
        Some(match operator {
            Operator::And => Node::And(self.pair(sides)?),
            Operator::Or => Node::Or(self.pair(sides)?),
            Operator::Compare(relation) => Node::Compare(relation, self.pair(sides)?),
            Operator::Take => Node::Take(self.node(right)?.into()),
            Operator::In => {
                let [first, last] = *self.pair(right.operands_of(Operator::Range)?)?;
                Node::InRange(Box::new([self.node(left)?, first, last]))
            }
            Operator::Range => return None,
            Operator::Multiply if let Some(place) = sides.iter().position(Expr::guards_product) => {
                Node::Guarded(place, self.pair(sides)?)
            }
            _ => Node::Arithmetic(operator, self.pair(sides)?),
        })
    }

    fn aggregate(self, fold: Fold, operands: &[Operand]) -> Option<Node> {
        let of_nothing = Scalar::of(&self.reading.of_nothing(fold)?)?;
        let sources = operands
            .iter()
            .map(|operand| self.source(&operand.clauses, &operand.value));
        Some(Node::Aggregate {
            fold,
            of_nothing,
            sources: sources.collect::<Option<_>>()?,
        })
    }

    fn source(self, clauses: &[Clause], value: &Expr) -> Option<Source> {
        let slot = self.variables;
        let under = |inner: Self| inner.source(&clauses[1..], value).map(Box::new);
        Some(match clauses.first() {
            None => Source::Value(self.node(value)?),
            Some(Clause::If(condition)) => Source::If(self.node(condition)?, under(self)?),
            Some(Clause::For { pattern, among }) if let Some(input) = self.collection(among) => {
                let (pattern, inner) = self.pattern(pattern)?;
                Source::Members {
                    input,
                    pattern,
                    rest: under(inner)?,
                }
            }
            Some(Clause::For { pattern, among }) if pattern.tuple().is_none() => Source::Range {
                slot,
                ends: self.pair(among.operands_of(Operator::Range)?)?,
                rest: under(self.with_more(1)?)?,
            },
            Some(_) => return None,
        })
    }

    /// With the scope inside it.
    fn pattern(self, pattern: &Expr) -> Option<(Pattern, Self)> {
        let slot = self.variables;
        let Some(members) = pattern.tuple() else {
            return Some((Pattern::Variable(slot), self.with_more(1)?));
        };
        let fixed = members
            .iter()
            .map(|member| Some(&member.value).filter(|value| value.new_variable().is_none()));
        let inner = self.with_more(fixed.clone().filter(Option::is_none).count())?;
        let members = fixed
            .map(|member| inner.optional(member))
            .collect::<Option<_>>()?;
        Some((Pattern::Tuple { slot, members }, inner))
    }
}
