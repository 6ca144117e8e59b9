//! The choices under which a recurrence is run.

use crate::formula::tree::Fold;
use crate::formula::value::Value;

/// How a run takes two things on which authors differ. The default is what the manual states.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Reading {
    /// Whether base cases apply before all other lines, in the order written.
    pub(crate) has_base_cases_first: bool,
    pub(crate) has_empty_max_of_zero: bool,
    pub(in crate::formula) leniency: Leniency,
}

impl Reading {
    /// What an aggregate gives when it has no values, unless it makes a list or a set.
    pub(super) fn of_nothing(self, fold: Fold) -> Option<Value> {
        Some(match fold {
            Fold::Max if self.has_empty_max_of_zero => Value::Integer(0),
            Fold::Max => Value::NegativeInfinity,
            Fold::Min => Value::Infinity,
            Fold::Sum => Value::Integer(0),
            Fold::Product => Value::Integer(1),
            Fold::Any | Fold::All => Value::Truth(fold == Fold::All),
            Fold::Set | Fold::List => return None,
        })
    }
}

/// What a look-up with a negative index is left out of, where a mend asks for that.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(in crate::formula) enum Leniency {
    #[default]
    None,
    /// The operand of an aggregate or of `or` that holds it.
    Operands,
    /// Also the term of a sum.
    Terms,
}
