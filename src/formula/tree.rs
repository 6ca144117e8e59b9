//! The tree of a formula. The parser builds it with bare names, and the resolver gives each its
//! meaning.

use std::cmp::Ordering;

use super::error::Span;
use super::value::Value;

/// One line of a recurrence: `table[head] = value guard`.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Definition {
    pub(super) table: Name,
    pub(super) head: Vec<Expr>,
    pub(super) value: Expr,
    pub(super) guard: Guard,
}

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Guard {
    Always,
    If(Expr),
    Otherwise,
}

/// Two are equal wherever they were written.
#[derive(Debug, Clone)]
pub(super) struct Expr {
    pub(super) form: Form,
    pub(super) span: Span,
}

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Form {
    Literal(Value),
    /// A name with its indices, of which there may be none.
    LookUp(Name, Vec<Expr>),
    Call(Function, Box<Expr>),
    Binary(Operator, Box<[Expr; 2]>),
    /// The value of the first case that holds. Only the last may have no condition.
    Choice(Vec<Case>),
    Aggregate(Fold, Vec<Operand>),
}

#[derive(Debug, Clone, PartialEq)]
pub(super) struct Case {
    pub(super) value: Expr,
    pub(super) condition: Option<Expr>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Name {
    pub(super) text: String,
    pub(super) meaning: Meaning,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Meaning {
    Unresolved,
    Table(usize),
    Input(usize),
    /// A variable, by its place among those in scope.
    Variable(usize),
    /// The place in a head or a pattern that gives the next variable its value.
    NewVariable,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Function {
    Negate,
    Not,
    Abs,
    Len,
    Floor,
    Ceil,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator {
    Or,
    And,
    Compare(Relation),
    In,
    Range,
    /// Also the union of sets.
    Add,
    Subtract,
    Intersect,
    Multiply,
    Divide,
    Modulo,
    Power,
    /// Its value is its second operand, and its first is an item of the solution.
    Take,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Fold {
    Min,
    Max,
    Sum,
    Product,
    Any,
    All,
    Set,
    List,
}

/// Gives a value to its aggregate for each way through its clauses.
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Operand {
    pub(super) value: Expr,
    pub(super) clauses: Vec<Clause>,
}

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Clause {
    For {
        pattern: Expr,
        among: Expr,
    },
    If(Expr),
    /// Conditions that introduce variables, as `i ≤ k < j` does. The resolver replaces it.
    Over(Vec<Expr>),
}

impl PartialEq for Expr {
    fn eq(&self, other: &Self) -> bool {
        self.form == other.form
    }
}

impl Form {
    pub(super) fn at(self, span: &Span) -> Expr {
        Expr {
            form: self,
            span: span.clone(),
        }
    }
}

impl Name {
    pub(super) fn new(text: &str, meaning: Meaning) -> Self {
        Self {
            text: text.to_owned(),
            meaning,
        }
    }

    pub(super) fn unresolved(text: &str) -> Self {
        Self::new(text, Meaning::Unresolved)
    }

    pub(super) fn at(self, span: &Span) -> Expr {
        Form::LookUp(self, Vec::new()).at(span)
    }
}

impl Relation {
    #[inline]
    pub(super) fn holds(self, order: Ordering) -> bool {
        match self {
            Self::Equal => order.is_eq(),
            Self::Unequal => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::AtLeast => order.is_ge(),
        }
    }

    pub(super) fn is_equality(self) -> bool {
        matches!(self, Self::Equal | Self::Unequal)
    }
}

impl From<Expr> for Operand {
    fn from(value: Expr) -> Self {
        Self {
            value,
            clauses: Vec::new(),
        }
    }
}

impl Operand {
    /// The condition that some of them gives a value.
    pub(super) fn any_of(operands: &[Self], span: &Span) -> Expr {
        let is_there = |operand: &Self| Self {
            value: Expr::literal(Value::Truth(true), span),
            clauses: operand.clauses.clone(),
        };
        Form::Aggregate(Fold::Any, operands.iter().map(is_there).collect()).at(span)
    }
}

impl Clause {
    pub(super) fn parts(&self) -> Vec<&Expr> {
        match self {
            Self::For { pattern, among } => vec![pattern, among],
            Self::If(condition) => vec![condition],
            Self::Over(conditions) => conditions.iter().collect(),
        }
    }

    fn parts_mut(&mut self) -> Vec<&mut Expr> {
        match self {
            Self::For { pattern, among } => vec![pattern, among],
            Self::If(condition) => vec![condition],
            Self::Over(conditions) => conditions.iter_mut().collect(),
        }
    }
}

impl Guard {
    pub(super) fn condition(&self) -> Option<&Expr> {
        match self {
            Self::If(condition) => Some(condition),
            Self::Always | Self::Otherwise => None,
        }
    }

    /// The guard of a case that stands under both.
    pub(super) fn and(self, inner: Self) -> Self {
        match (self, inner) {
            (Self::If(outer), Self::If(inner)) => Self::If(outer.join(Operator::And, inner)),
            (guard @ Self::If(_), _) | (guard, Self::Always) | (_, guard) => guard,
        }
    }
}

impl Definition {
    /// Its head's indices, its condition and its value.
    pub(super) fn parts(&self) -> impl Iterator<Item = &Expr> {
        self.head
            .iter()
            .chain(self.guard.condition())
            .chain([&self.value])
    }

    pub(super) fn parts_mut(&mut self) -> impl Iterator<Item = &mut Expr> {
        let condition = match &mut self.guard {
            Guard::If(condition) => Some(condition),
            Guard::Always | Guard::Otherwise => None,
        };
        self.head
            .iter_mut()
            .chain(condition)
            .chain([&mut self.value])
    }

    pub(super) fn nodes(&self) -> impl Iterator<Item = &Expr> {
        self.parts().flat_map(Expr::nodes)
    }

    /// How many of its head's indices are not free.
    pub(super) fn fixed_indices(&self) -> usize {
        self.head
            .iter()
            .filter(|index| index.new_variable().is_none())
            .count()
    }
}

impl Expr {
    pub(super) fn literal(value: impl Into<Value>, span: &Span) -> Self {
        Form::Literal(value.into()).at(span)
    }

    pub(super) fn join(self, operator: Operator, right: Self) -> Self {
        let span = self.span.start.min(right.span.start)..self.span.end.max(right.span.end);
        Form::Binary(operator, Box::new([self, right])).at(&span)
    }

    pub(super) fn pair([first, second]: [Self; 2]) -> Self {
        let span = first.span.start..second.span.end;
        Form::Aggregate(Fold::List, vec![first.into(), second.into()]).at(&span)
    }

    pub(super) fn under(self, function: Function) -> Self {
        let span = self.span.clone();
        Form::Call(function, self.into()).at(&span)
    }

    /// Moves it out, and leaves a placeholder.
    pub(super) fn take(&mut self) -> Self {
        let placeholder = Self::literal(0, &self.span);
        std::mem::replace(self, placeholder)
    }

    pub(super) fn integer(&self) -> Option<i64> {
        match &self.form {
            Form::Literal(Value::Integer(integer)) => Some(*integer),
            Form::Call(Function::Negate, operand) => operand.integer()?.checked_neg(),
            _ => None,
        }
    }

    /// Its name, if it is one with no indices.
    pub(super) fn name(&self) -> Option<&Name> {
        match &self.form {
            Form::LookUp(name, indices) if indices.is_empty() => Some(name),
            _ => None,
        }
    }

    pub(super) fn word(&self) -> Option<&str> {
        self.name().map(|name| name.text.as_str())
    }

    pub(super) fn operands_of(&self, wanted: Operator) -> Option<&[Self; 2]> {
        match &self.form {
            Form::Binary(operator, operands) if *operator == wanted => Some(operands),
            _ => None,
        }
    }

    /// The members of `(u, v)`.
    pub(super) fn tuple(&self) -> Option<&[Operand]> {
        match &self.form {
            Form::Aggregate(Fold::List, members)
                if members.iter().all(|member| member.clauses.is_empty()) =>
            {
                Some(members)
            }
            _ => None,
        }
    }

    /// It as a term and a constant that is added to it.
    #[inline]
    pub(super) fn with_offset(&self) -> (&Self, i64) {
        let Form::Binary(operator @ (Operator::Add | Operator::Subtract), operands) = &self.form
        else {
            return (self, 0);
        };
        match operands[1].form {
            Form::Literal(Value::Integer(offset @ 0..)) if *operator == Operator::Add => {
                (&operands[0], offset)
            }
            Form::Literal(Value::Integer(offset @ 0..)) => (&operands[0], -offset),
            _ => (self, 0),
        }
    }

    /// It plus a constant, with as few terms as that takes.
    pub(super) fn shifted(&self, by: i64) -> Self {
        let magnitude = |number: i64| Self::literal(number.saturating_abs(), &self.span);
        let (term, offset) = self.with_offset();
        match (
            self.integer().map(|integer| integer.saturating_add(by)),
            offset.saturating_add(by),
        ) {
            (Some(integer @ ..0), _) => magnitude(integer).under(Function::Negate),
            (Some(integer), _) => magnitude(integer),
            (None, 0) => term.clone(),
            (None, offset @ ..0) => term.clone().join(Operator::Subtract, magnitude(offset)),
            (None, offset) => term.clone().join(Operator::Add, magnitude(offset)),
        }
    }

    /// In a head, the constant that is added to a new variable: 0 for `i`, and 1 for `i+1`.
    #[inline]
    pub(super) fn new_variable(&self) -> Option<i64> {
        let (term, offset) = self.with_offset();
        (term.name()?.meaning == Meaning::NewVariable).then_some(offset)
    }

    /// Whether it is a factor that is looked at first, so that the other may not be needed.
    pub(super) fn guards_product(&self) -> bool {
        matches!(
            self.form,
            Form::Binary(Operator::Compare(_) | Operator::And, _)
        )
    }

    /// The conditions that `and` joins in it.
    pub(super) fn conjuncts(self) -> Vec<Self> {
        match self.form {
            Form::Binary(Operator::And, operands) => {
                operands.into_iter().flat_map(Self::conjuncts).collect()
            }
            _ => vec![self],
        }
    }

    pub(super) fn all_of(conditions: impl IntoIterator<Item = Self>) -> Option<Self> {
        conditions
            .into_iter()
            .reduce(|all, next| all.join(Operator::And, next))
    }

    pub(super) fn parts(&self) -> Vec<&Self> {
        match &self.form {
            Form::Literal(_) => Vec::new(),
            Form::LookUp(_, indices) => indices.iter().collect(),
            Form::Call(_, operand) => vec![operand],
            Form::Binary(_, operands) => operands.iter().collect(),
            Form::Choice(cases) => cases
                .iter()
                .flat_map(|case| case.condition.iter().chain([&case.value]))
                .collect(),
            Form::Aggregate(_, operands) => operands
                .iter()
                .flat_map(|operand| {
                    operand
                        .clauses
                        .iter()
                        .flat_map(Clause::parts)
                        .chain([&operand.value])
                })
                .collect(),
        }
    }

    pub(super) fn parts_mut(&mut self) -> Vec<&mut Self> {
        match &mut self.form {
            Form::Literal(_) => Vec::new(),
            Form::LookUp(_, indices) => indices.iter_mut().collect(),
            Form::Call(_, operand) => vec![operand],
            Form::Binary(_, operands) => operands.iter_mut().collect(),
            Form::Choice(cases) => cases
                .iter_mut()
                .flat_map(|case| case.condition.iter_mut().chain([&mut case.value]))
                .collect(),
            Form::Aggregate(_, operands) => operands
                .iter_mut()
                .flat_map(|operand| {
                    operand
                        .clauses
                        .iter_mut()
                        .flat_map(Clause::parts_mut)
                        .chain([&mut operand.value])
                })
                .collect(),
        }
    }

    /// Itself and all that is in it, each before its parts.
    pub(super) fn nodes(&self) -> impl Iterator<Item = &Self> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            let node = waiting.pop()?;
            waiting.extend(node.parts().into_iter().rev());
            Some(node)
        })
    }

    /// Changes each node after its parts.
    pub(super) fn rewrite(&mut self, change: &mut impl FnMut(&mut Self)) {
        self.parts_mut()
            .into_iter()
            .for_each(|part| part.rewrite(change));
        change(self);
    }

    /// Each name in it that has indices, with them.
    pub(super) fn look_ups(&self) -> impl Iterator<Item = (&Name, &[Self])> {
        self.nodes().filter_map(|node| match &node.form {
            Form::LookUp(name, indices) if !indices.is_empty() => Some((name, &indices[..])),
            _ => None,
        })
    }

    /// The length of the longest way down it.
    pub(super) fn height(&self) -> usize {
        let mut level = vec![self];
        let mut height = 0;
        while !level.is_empty() {
            level = level.into_iter().flat_map(Self::parts).collect();
            height += 1;
        }
        height
    }
}
