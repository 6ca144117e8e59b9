//! A kind's `[key]`: its recurrence, run within limits.

use super::file::{Formula, Written};
use super::inputs::Inputs;
use crate::error::Result;
use crate::formula::{Budget, Fault, Program, Rate, Reading, Session, Value};
use crate::model::{Design, Recipe, Stream};
use crate::source::{Section, Span};
use crate::text::prose::{excerpt, grouped, printable};

/// What one run of a key may take.
#[derive(Clone, Copy)]
pub(super) struct Limit {
    cells: usize,
    steps: u64,
}

impl Limit {
    const WHOLE: Self = Self {
        cells: 20_000_000,
        steps: 2_000_000_000,
    };
    /// A moment's work, after which the rest is estimated before it is begun.
    const MOMENT: Self = Self {
        cells: 4_000_000,
        steps: 200_000_000,
    };
    /// For a small input, or a mistake.
    pub(super) const SMALL: Self = Self {
        cells: 200_000,
        steps: 4_000_000,
    };
}

pub(super) struct Key {
    /// What a cell holds.
    pub(super) meaning: String,
    pub(super) formula: Formula,
    pub(super) running_time: Written,
}

/// Why a key has no answer.
#[derive(Clone)]
pub(super) struct Failure {
    pub(super) clause: String,
    /// In the recurrence's own text.
    pub(super) span: Option<Span>,
}

impl From<Fault> for Failure {
    fn from(fault: Fault) -> Self {
        Self {
            clause: format!("the key gives no value: {fault}"),
            span: fault.line.map(|_| fault.span),
        }
    }
}

/// How many numbers and letters a value has, and the sum of their sizes.
pub(super) fn bulk(value: &Value) -> [u64; 2] {
    match value {
        Value::List(members) | Value::Set(members) => members
            .iter()
            .map(bulk)
            .fold([0, 0], |[a, b], [c, d]| [a + c, b.saturating_add(d)]),
        _ => [1, value.integer().map_or(1, i64::unsigned_abs)],
    }
}

pub(super) fn session<'a>(
    program: &'a Program<'a>,
    values: &'a [Value],
    limit: Limit,
) -> Session<'a> {
    let [count, sum] = bulk(&Value::list(values.to_vec()));
    // A chain that is far longer than this has run away.
    let chain = count
        .saturating_pow(2)
        .saturating_add(sum)
        .saturating_mul(4)
        .saturating_add(1_000);
    let chain = chain.min(Limit::WHOLE.cells as u64 + 1) as usize;
    program
        .session(
            values,
            Budget {
                steps: limit.steps,
                chain,
            },
        )
        .within_cells(limit.cells + 1)
}

/// A recurrence's answer, which must be a number.
pub(super) fn answer(
    formula: &Formula,
    values: &[Value],
    limit: Limit,
) -> Result<Result<Value, Value>, Fault> {
    let program = formula.recurrence.program(Reading::default());
    let answer = session(&program, values, limit).answer()?;
    Ok(if answer.is_number() {
        Ok(answer)
    } else {
        Err(answer)
    })
}

impl Key {
    pub(super) const KEYS: [&str; 4] = ["meaning", "recurrence", "table", "running-time"];

    pub(super) fn read(section: &Section<'_>, inputs: &Inputs) -> Result<Self> {
        section.allow(&Self::KEYS, "key of `[key]`")?;
        let meaning: String =
            section.require("meaning", "\"P[i] is the most that the first i can earn\"")?;
        let recurrence = Written::required(section, "recurrence", "'''…'''")?;
        Ok(Self {
            meaning: printable(meaning.trim().trim_end_matches('.')).into_owned(),
            formula: recurrence.recurrence(section.source, &inputs.names().with_take())?,
            running_time: Written::required(section, "running-time", "\"O(n^2)\"")?,
        })
    }

    pub(super) fn program(&self) -> Program<'_> {
        self.formula.recurrence.program(Reading::default())
    }

    pub(super) fn value(&self, design: &Design, values: &[Value]) -> Result<Value, Failure> {
        let mut answer = answer(&self.formula, values, Limit::MOMENT);
        if answer.as_ref().is_err_and(Fault::is_over_budget) && self.may_finish(design, values) {
            answer = self::answer(&self.formula, values, Limit::WHOLE);
        }
        let clause = match answer {
            Ok(Ok(number)) => return Ok(number),
            Ok(Err(other)) => format!(
                "the key's answer is {}, which is no number",
                excerpt(&other.to_string())
            ),
            Err(fault) if fault.is_over_budget() => format!(
                "the key would pass its limit of {} cells or {} steps; use a smaller size, or smaller numbers",
                grouped(Limit::WHOLE.cells),
                grouped(Limit::WHOLE.steps)
            ),
            Err(fault) => return Err(fault.into()),
        };
        Err(Failure { clause, span: None })
    }

    pub(super) fn is_long_but_finishes(&self, design: &Design, values: &[Value]) -> bool {
        answer(&self.formula, values, Limit::SMALL).is_err_and(|fault| fault.is_over_budget())
            && self.may_finish(design, values)
    }

    /// For an input on which it has a value.
    pub(super) fn taken(&self, values: &[Value]) -> Result<Vec<Value>, Failure> {
        Ok(session(&self.program(), values, Limit::WHOLE).solution()?)
    }

    pub(super) fn rate(&self, design: &Design) -> Result<Rate, crate::formula::Error> {
        design.rate(&self.running_time.text, [&design.signature(); 2])
    }

    /// Estimates its cells and steps from those on smaller inputs, as powers of its stated rate.
    fn may_finish(&self, design: &Design, values: &[Value]) -> bool {
        let Ok(rate) = self.rate(design) else {
            return true;
        };
        let rate_at = |values: &[Value]| design.rate_at(&rate, &design.signature(), values);
        let program = self.program();
        let mut stream = Stream::new(&[b"estimate"]);
        let mut load = |size: i64, sort: usize| {
            let values = design.draw(&mut stream, Recipe::measured(size, None)[sort])?;
            let mut session = session(&program, &values, Limit::SMALL);
            session.answer().ok()?;
            Some((
                size,
                [
                    rate_at(&values),
                    session.cells() as f64,
                    session.steps() as f64,
                ],
            ))
        };
        let sizes = [2, 4, 6, 8, 12, 16, 32, 64, 128, 256, 512];
        let loads: Vec<_> = sizes.into_iter().map_while(|size| load(size, 3)).collect();
        let [.., (_, small), (size, large)] = loads[..] else {
            return false;
        };
        // Where the entries of the input decide which cells are needed, an estimate is rough.
        let is_regular = [0, 4]
            .into_iter()
            .all(|sort| load(size, sort).is_some_and(|(_, other)| other[1] == large[1]));
        let is_within = |place: usize, limit: f64| {
            let power = (large[place] / small[place]).ln() / (large[0] / small[0]).ln();
            let estimate = large[place] * (rate_at(values) / large[0]).powf(power.min(1.0));
            !power.is_finite() || estimate <= limit
        };
        is_within(
            1,
            Limit::WHOLE.cells as f64 * if is_regular { 1.02 } else { 1.6 },
        ) && is_within(2, Limit::WHOLE.steps as f64 * 1.6)
    }
}
