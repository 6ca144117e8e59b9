//! The things that a kind can ask about an instance.

use num_rational::BigRational;

use crate::notation::value::{Value, ValueType};
use crate::table::Shown;

/// A part, by its place in its kind's list.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct PartId(pub(crate) usize);

#[derive(Debug, Clone)]
pub(crate) struct Part {
    /// Its key in a set's `ask` and on a sheet.
    pub(crate) name: String,
    /// The words that an answer may call it by, with spaces between them.
    pub(crate) names: String,
    /// What is asked, as a noun phrase.
    pub(crate) prompt: String,
    /// How to write the answer, to follow "Write".
    pub(crate) notation: String,
    pub(crate) form: Form,
    pub(crate) style: Style,
    pub(crate) role: Option<PartRole>,
    /// The table that it shows, or that its answer can be read off.
    pub(crate) table: Option<TableId>,
    /// Whether a program can be asked for it.
    pub(crate) suits_programs: bool,
}

/// What an answer is, which decides how it is judged.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    /// The solver's best value, or whether there is a solution.
    Optimum(ValueType),
    Number,
    Solution,
    /// Every best solution.
    AllSolutions,
    Table(Shown),
    /// A row or a matrix of shortest distances, unless there is a negative cycle.
    Distances,
    /// The same of predecessors on shortest paths.
    Predecessors,
}

/// How an answer is laid out on a sheet.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Style {
    Value,
    Solution,
    Table,
    /// A table of choices, in which ties can be broken either way.
    Choices,
    /// Free text on any number of lines.
    Lines,
}

/// What a part is used for beside being asked. At most one part of a kind has each role.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum PartRole {
    /// The answer to the task itself. Variants are picked so that the traps get it wrong.
    MainValue,
    /// The number of best solutions, which a worked solution states.
    CountOfOptima,
}

/// Which of a kind's recurrences.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum TableId {
    Main,
    /// A second, independent one.
    Side,
}

impl TableId {
    pub(crate) const ALL: [Self; 2] = [Self::Main, Self::Side];
}

impl Style {
    pub(crate) fn has_lines(self) -> bool {
        self.is_table() || self == Self::Lines
    }

    pub(crate) fn is_table(self) -> bool {
        matches!(self, Self::Table | Self::Choices)
    }
}

impl Part {
    /// A part with no role, that belongs to the main table.
    pub(crate) fn new(name: &str, prompt: &str, notation: &str, form: Form) -> Self {
        let style = match form {
            Form::Optimum(_) | Form::Number | Form::Distances => Style::Value,
            Form::Solution | Form::AllSolutions | Form::Predecessors => Style::Solution,
            Form::Table(Shown::Values(_)) => Style::Table,
            Form::Table(Shown::Choices) => Style::Choices,
        };
        Self {
            name: name.to_owned(),
            names: name.replace('-', " "),
            prompt: prompt.to_owned(),
            notation: notation.to_owned(),
            form,
            style,
            role: None,
            table: Some(TableId::Main),
            suits_programs: !style.is_table(),
        }
    }

    pub(crate) fn value_type(&self) -> Option<ValueType> {
        match self.form {
            Form::Optimum(value_type) => Some(value_type),
            Form::Number => Some(ValueType::Number),
            _ => None,
        }
    }

    /// What a function is told to return for it, beside its prompt.
    pub(crate) fn how_to_return(&self) -> String {
        match self.value_type() {
            None => format!(
                " For {}, return a list or a string. Write {}.",
                self.name, self.notation
            ),
            Some(_) if self.notation.contains("none") => {
                " Where the answer is none, return -1.".to_owned()
            }
            Some(_) => String::new(),
        }
    }

    pub(crate) fn is_amount(&self) -> bool {
        self.value_type()
            .is_some_and(|value_type| value_type != ValueType::Truth)
    }

    /// What an optimum part says of a solution's value, or of there being no solution.
    pub(crate) fn optimum_value(&self, optimum: Option<BigRational>) -> Option<Value> {
        match self.form {
            Form::Optimum(ValueType::Truth) => Some(Value::Truth(optimum.is_some())),
            Form::Optimum(_) => Some(optimum.map_or(Value::None, Value::exact)),
            _ => None,
        }
    }
}
