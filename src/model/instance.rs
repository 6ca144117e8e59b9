//! One input of a kind, with what has been worked out about it, each thing at most once.

use std::sync::{Arc, OnceLock};

use num_rational::BigRational;
use toml::de::ValueDeserializer;

use super::figure::Given;
use super::input::Input;
use super::kind::Kind;
use super::method::{Attempt, MethodId};
use super::part::{Form, Part, PartId, TableId};
use super::refusal::{Refusal, Rejection, at_most};
use super::solver::{Solver, Verified};
use crate::formula;
use crate::notation::cell::CellFormat;
use crate::notation::entry::Entry;
use crate::notation::letters::write_set;
use crate::notation::picture::Picture;
use crate::notation::value::Value;
use crate::table::{Fault, Filled, Recurrence, Shown, View};
use crate::text::lexer::Lexed;

/// The most best solutions that a part may ask for.
pub(crate) const MAX_LISTED: usize = 10_000;

/// A table to fill in.
pub(crate) struct Blank {
    /// The range of each index, in words.
    pub(crate) ranges: String,
    pub(crate) picture: Picture,
    pub(crate) format: CellFormat,
}

/// Its clones share the input and all that is worked out.
#[derive(Clone)]
pub(crate) struct Instance(Arc<Shared>);

struct Shared {
    kind: Arc<Kind>,
    input: Box<dyn Input>,
    optimum: OnceLock<Option<BigRational>>,
    /// For each part.
    values: Vec<OnceLock<Value>>,
    solution: OnceLock<String>,
    tables: [OnceLock<Result<Filled, Fault>>; TableId::ALL.len()],
    /// For each wrong method.
    attempts: OnceLock<Vec<OnceLock<Attempt>>>,
}

impl Instance {
    pub(crate) fn new(kind: &Arc<Kind>, input: Box<dyn Input>) -> Self {
        Self(Arc::new(Shared {
            kind: Arc::clone(kind),
            input,
            optimum: OnceLock::new(),
            values: vec![OnceLock::new(); kind.parts.len()],
            solution: OnceLock::new(),
            tables: Default::default(),
            attempts: OnceLock::new(),
        }))
    }

    /// Reads and checks a set's `input`.
    pub(crate) fn read(kind: &Arc<Kind>, input: ValueDeserializer<'_>) -> Result<Self, Rejection> {
        let input = kind.format.read(input)?;
        input.check()?;
        Ok(Self::new(kind, input))
    }

    /// `None` if its kind does not make inputs from the values of its design.
    pub(crate) fn of_values(kind: &Arc<Kind>, values: &[formula::Value]) -> Option<Self> {
        Some(Self::new(kind, kind.format.of_values(values)?))
    }

    pub(crate) fn kind(&self) -> &Kind {
        &self.0.kind
    }

    pub(crate) fn input(&self) -> &dyn Input {
        &*self.0.input
    }

    pub(crate) fn solver(&self) -> Option<&dyn Solver> {
        self.input().solver()
    }

    pub(crate) fn part(&self, id: PartId) -> &Part {
        self.kind().part(id)
    }

    pub(crate) fn stdin(&self) -> String {
        self.input().stdin()
    }

    /// The instance's data, with what these parts need beside it.
    pub(crate) fn given(&self, parts: &[PartId]) -> Vec<String> {
        let mut given = self.input().given();
        given.extend(parts.iter().filter_map(|&id| self.input().detail(id)));
        given
    }

    /// The same for a page.
    pub(crate) fn illustrated(&self, parts: &[PartId]) -> Vec<Given> {
        let input = self.input();
        let lines = || input.given().into_iter().map(Given::Line).collect();
        let mut given = input.illustrated().unwrap_or_else(lines);
        given.extend(
            parts
                .iter()
                .filter_map(|&id| input.detail(id))
                .map(Given::Line),
        );
        given
    }

    /// The fields of `input` that give this instance.
    pub(crate) fn json(&self) -> serde_json::Value {
        serde_json::from_slice(&self.input().to_json()).unwrap_or_default()
    }

    /// A short text that changes when the instance does.
    pub(crate) fn fingerprint(&self) -> String {
        let mut hasher = blake3::Hasher::new();
        hasher
            .update(self.kind().about.name.as_bytes())
            .update(&self.input().to_json());
        // The letter keeps an unquoted fingerprint from passing for a number.
        format!("v{}", &hasher.finalize().to_hex()[..7])
    }

    pub(crate) fn optimum(&self) -> Option<&BigRational> {
        self.0
            .optimum
            .get_or_init(|| self.solver()?.optimum())
            .as_ref()
    }

    /// The right answer to a part that is a value; for a list of all solutions, how many there are.
    pub(crate) fn value(&self, id: PartId) -> &Value {
        let part = self.part(id);
        let compute = || match (self.input().value(id), part.form) {
            (None, Form::Optimum(_)) => part.optimum_value(self.optimum().cloned()),
            (value, _) => value,
        };
        self.0.values[id.0].get_or_init(|| compute().unwrap_or(Value::None))
    }

    /// The one solution in a text that has no markup, no label and no notes.
    pub(crate) fn read_solution(&self, text: &str) -> Option<Verified> {
        let solutions = self.solver()?.read(Lexed::new(text, |_| true)?.tokens());
        solutions.ok().filter(|all| all.len() == 1)?.pop()
    }

    /// A best solution, or `none`.
    pub(crate) fn solution(&self) -> &str {
        let solve = || self.solver()?.key();
        self.0
            .solution
            .get_or_init(|| solve().unwrap_or_else(|| Value::None.to_string()))
    }

    /// Up to `limit` best solutions, or `none`.
    pub(crate) fn some_optima(&self, limit: usize) -> Vec<String> {
        let table = self.input().recurrence(TableId::Main);
        let is_small = table.is_none_or(|table| table.is_writable());
        let found = self
            .solver()
            .filter(|_| is_small)
            .map(|solver| solver.optima(limit).found);
        found
            .filter(|found| !found.is_empty())
            .unwrap_or_else(|| vec![self.solution().to_owned()])
    }

    /// `recurrence` must be the input's own for this table.
    pub(crate) fn right_table(
        &self,
        id: TableId,
        recurrence: &Recurrence<'_>,
    ) -> Result<&Filled, &Fault> {
        self.0.tables[id as usize]
            .get_or_init(|| recurrence.fill())
            .as_ref()
    }

    /// Calls `look` with a table part's view.
    pub(crate) fn with_view<T>(&self, id: PartId, look: impl FnOnce(&View<'_>) -> T) -> Option<T> {
        let part = self.part(id);
        let Form::Table(shown) = part.form else {
            return None;
        };
        let recurrence = self.input().recurrence(part.table?)?;
        let right = self.right_table(part.table?, &recurrence).ok()?;
        Some(look(&View::new(&recurrence, right, shown)))
    }

    /// What a wrong method makes of the instance.
    pub(crate) fn attempt(&self, id: MethodId) -> &Attempt {
        let places = || {
            self.kind()
                .methods
                .iter()
                .map(|_| OnceLock::new())
                .collect()
        };
        self.0.attempts.get_or_init(places)[id.0].get_or_init(|| self.input().attempt(id))
    }

    /// Refuses a part that cannot be asked of this instance.
    pub(crate) fn admits(&self, id: PartId) -> Result<(), Refusal> {
        self.input().check_part(id)?;
        match self.part(id).form {
            Form::Table(_) => self.admits_table(id),
            Form::AllSolutions => self.admits_list(id),
            _ => Ok(()),
        }
    }

    fn admits_table(&self, id: PartId) -> Result<(), Refusal> {
        // Leaves room to add and multiply a student's entries.
        const MAX_ENTRY: u128 = 10u128.pow(36);
        let Part { name, table, .. } = self.part(id);
        let table = table.unwrap_or(TableId::Main);
        let recurrence = self.input().recurrence(table);
        let recurrence =
            recurrence.ok_or_else(|| Refusal::of(name, "does not exist for this instance"))?;
        at_most(
            name,
            recurrence.shape.slots(),
            Recurrence::MAX_WRITTEN_CELLS,
            "cells to write by hand",
        )?;
        let is_small = |entry: &Entry| {
            entry
                .whole()
                .is_none_or(|whole| whole.unsigned_abs() < MAX_ENTRY)
        };
        let are_small = match self.right_table(table, &recurrence) {
            Ok(right) => right.values.iter().all(is_small),
            Err(fault) if fault.is_too_large() => false,
            Err(fault) => {
                return Err(Refusal::of(
                    name,
                    format_args!("cannot be filled in: {fault}"),
                ));
            }
        };
        Refusal::unless(are_small, name, "has entries past the limit of 36 digits")?;
        let has_cells = self.with_view(id, |view| !view.required.is_empty());
        Refusal::unless(
            has_cells == Some(true),
            name,
            "has no cells for this instance",
        )
    }

    fn admits_list(&self, id: PartId) -> Result<(), Refusal> {
        let Value::Number(count) = self.value(id) else {
            return Ok(());
        };
        at_most(
            &self.part(id).name,
            count.try_into().unwrap_or(usize::MAX),
            MAX_LISTED,
            "solutions",
        )
    }

    /// A right answer, as a sheet would hold it.
    pub(crate) fn key(&self, id: PartId) -> String {
        match self.part(id).form {
            Form::Optimum(_) | Form::Number | Form::Distances => self.value(id).to_string(),
            Form::Solution => self.solution().to_owned(),
            Form::AllSolutions => {
                let all = self
                    .solver()
                    .map(|solver| solver.optima(100 * MAX_LISTED).found);
                write_set(&all.unwrap_or_default())
            }
            Form::Predecessors => self
                .input()
                .predecessors(id)
                .map_or_else(|| Value::NegativeCycle.to_string(), |all| all.write()),
            Form::Table(_) => self
                .with_view(id, |view| view.key().to_string())
                .unwrap_or_default(),
        }
    }

    /// The empty grid of a part that is answered in one.
    pub(crate) fn blank(&self, id: PartId) -> Option<Blank> {
        let Some(shape) = self.input().distances_shape(id) else {
            return self.with_view(id, Blank::of);
        };
        let matrix = Recurrence::holding(shape, &[]);
        let is_grid = matrix.shape.rows.is_some() && matrix.is_writable();
        let zeros = is_grid.then(|| matrix.fill().ok())??;
        Some(Blank::of(&View::new(&matrix, &zeros, Shown::Values(0))))
    }
}

impl Blank {
    fn of(view: &View<'_>) -> Self {
        Self {
            ranges: view.ranges(),
            picture: view.blank(),
            format: view.format,
        }
    }
}
