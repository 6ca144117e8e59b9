//! Wrong methods: ways to answer an instance as a mistaken student would.
//!
//! One definition keeps variants honest, names a student's mistake and sharpens hidden tests.

use num_rational::BigRational;

use super::part::PartId;
use crate::notation::value::Value;
use crate::table::Filled;

/// The name of the wrong method whose numbers outgrow their type.
pub(crate) const OVERFLOW: &str = "overflow";

/// A wrong method, by its place in its kind's list.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct MethodId(pub(crate) usize);

#[derive(Debug, Clone)]
pub(crate) struct Method {
    /// What reports call it.
    pub(crate) name: String,
    /// What the student did, as "multiplying in the order written".
    pub(crate) habit: String,
    /// What to think about, without the answer.
    pub(crate) advice: String,
    /// All that it does, ties included, in sentences. With it, a counterexample can be asked for.
    pub(crate) procedure: Option<String>,
    /// Whether feedback gives only the advice, since the habit would say how to mend the answer.
    pub(crate) is_telling: bool,
    pub(crate) role: Role,
}

/// What a method is used for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// It must fail on every variant, where the size allows. Released sets depend on the traps.
    Trap,
    Diagnosis,
    /// Only programs go wrong this way.
    Bug,
}

/// What a wrong method makes of one instance. It is empty where the method does not apply.
#[derive(Default)]
pub(crate) struct Attempt {
    /// For each part, the values that it may give.
    pub(crate) values: Vec<Vec<Value>>,
    pub(crate) solution: Option<Finding>,
    /// What it fills in place of the main table.
    pub(crate) table: Option<Filled>,
}

/// What a wrong method gives as its solution.
pub(crate) struct Finding {
    /// As the solver writes it.
    pub(crate) text: String,
    pub(crate) standing: Standing,
    /// Whether hidden tests are picked as if it were wrong, whatever its standing.
    pub(crate) is_counted_wrong: bool,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Standing {
    /// The method says that there is none.
    NoSolution,
    Invalid,
    /// With its value.
    Valid(BigRational),
}

impl Attempt {
    pub(crate) fn values_for(&self, part: PartId) -> &[Value] {
        self.values.get(part.0).map_or(&[], Vec::as_slice)
    }
}

impl Finding {
    pub(crate) fn no_solution() -> Self {
        Self {
            text: Value::None.to_string(),
            standing: Standing::NoSolution,
            is_counted_wrong: false,
        }
    }
}
