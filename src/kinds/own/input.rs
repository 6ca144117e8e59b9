//! One input of a kind that comes from a file, and what its key makes of it.

use std::sync::{Arc, OnceLock};

use itertools::Itertools;

use super::definition::Definition;
use super::file::Formula;
use super::key::{self, Key, Limit};
use super::members::Members;
use super::solution::Space;
use super::table::{Layout, Rule};
use crate::formula::Inspection;
use crate::formula::{Reading, Value};
use crate::model::Given;
use crate::model::{
    Attempt, Breach, Design, Finding, Input, MethodId, PartId, Refusal, Solver, Standing, TableId,
};
use crate::notation::number::Point;
use crate::notation::value::Value as Answer;
use crate::table::{CallGraph, Recurrence};
use crate::text::prose::shorten;
use crate::typeset::Passage;

/// The most candidates that are searched for the best solutions of one instance.
pub(super) const MAX_SEARCHED: usize = 20_000;

/// The value is the first part, and the solution the second where there is one.
pub(super) const VALUE: PartId = PartId(0);

pub(super) struct OwnInput {
    pub(super) kind: Arc<Definition>,
    /// They are missing where none could be drawn.
    values: Result<Vec<Value>, Refusal>,
    is_drawn: bool,
    answer: OnceLock<Result<Answer, String>>,
    layout: OnceLock<Result<Layout, String>>,
}

impl Definition {
    pub(super) fn answer_of(&self, value: &Value) -> Answer {
        match value.ratio() {
            _ if self.values.yes_or_no => Answer::Truth(value.truth() == Some(true)),
            Some(number) => Answer::exact(number),
            None => Answer::Infinite {
                is_negative: *value < 0.into(),
            },
        }
    }

    fn refusal(&self, breach: Breach) -> Refusal {
        let field = breach.0.map(|place| self.inputs.all[place].name.clone());
        Refusal {
            field: field.unwrap_or_default(),
            message: breach.in_names(&self.inputs.names()),
        }
    }

    pub(super) fn shown(&self, values: &[Value]) -> String {
        shorten(&self.inputs.inline_table(values), 400).into_owned()
    }

    /// The words for a solution and its members.
    pub(super) fn nouns(&self) -> String {
        let name = self
            .solution
            .as_ref()
            .map_or("", |rules| &rules.name)
            .replace('_', " ");
        let singular = |word: &str| {
            [word.strip_suffix('s'), word.strip_suffix("es")]
                .into_iter()
                .flatten()
                .join(" ")
        };
        format!("{name} {}", name.split(' ').map(singular).join(" "))
            .trim()
            .to_owned()
    }
}

impl OwnInput {
    pub(super) fn stated(kind: &Arc<Definition>, values: Vec<Value>) -> Self {
        Self {
            kind: Arc::clone(kind),
            values: Ok(values),
            is_drawn: false,
            answer: OnceLock::new(),
            layout: OnceLock::new(),
        }
    }

    pub(super) fn drawn(kind: &Arc<Definition>, values: Result<Vec<Value>, Breach>) -> Self {
        let refusal = |breach: Breach| {
            let place = kind.file.place(kind.inputs.span_of(&breach));
            Refusal {
                field: "size".to_owned(),
                message: format!("{place}: {}", kind.refusal(breach).message),
            }
        };
        Self {
            values: values.map_err(refusal),
            is_drawn: true,
            ..Self::stated(kind, Vec::new())
        }
    }

    pub(super) fn own_values(&self) -> &[Value] {
        self.values.as_deref().unwrap_or_default()
    }

    pub(super) fn answer(&self) -> &Result<Answer, String> {
        self.answer.get_or_init(|| {
            let (kind, values) = (
                &self.kind,
                self.values
                    .as_ref()
                    .map_err(|refusal| refusal.message.clone())?,
            );
            let Some(key) = &kind.key else {
                return kind
                    .known
                    .get(values)
                    .map(|known| kind.answer_of(&known.value))
                    .ok_or_else(|| "the key is withheld".to_owned());
            };
            key.value(&kind.design, values)
                .map(|value| kind.answer_of(&value))
                .map_err(|failure| {
                    let written = &key.formula.written;
                    match &failure.span {
                        Some(span) => format!(
                            "{}: on {}, {}",
                            kind.file.place(&written.locate(&kind.file.text, span)),
                            kind.shown(values),
                            failure.clause
                        ),
                        None => format!("{}: {}", kind.file.place(&written.span), failure.clause),
                    }
                })
        })
    }

    fn layout(&self) -> Result<&Layout, &String> {
        let lay_out = || {
            let (table, _) = self
                .kind
                .table
                .as_ref()
                .filter(|_| self.values.is_ok())
                .ok_or("does not exist")?;
            table.layout(self.own_values(), self.kind.key.as_ref())
        };
        self.layout.get_or_init(lay_out).as_ref()
    }

    pub(super) fn rule(&self) -> Option<Rule<'_>> {
        Some(Rule {
            table: &self.kind.table.as_ref()?.0,
            layout: self.layout().ok()?,
            key: self.kind.key.as_ref()?,
            values: self.own_values(),
        })
    }

    pub(super) fn space(&self) -> Option<(Space<'_>, Members)> {
        let space = self
            .kind
            .solution
            .as_ref()?
            .on(self.values.as_ref().ok()?)
            .ok()?;
        Some((space, self.kind.asked_solution.as_ref()?.1))
    }

    /// `None` if there are too many candidates.
    pub(super) fn searched(&self) -> Option<Vec<String>> {
        let (space, members) = self
            .space()
            .filter(|(space, _)| space.size() <= MAX_SEARCHED)?;
        Some(
            space
                .search()
                .ok()?
                .iter()
                .map(|(items, _)| members.write(items))
                .collect(),
        )
    }

    /// What a mistake takes, if it has `take`s.
    fn finding(&self, mistake: &Formula, answer: &Answer) -> Option<Finding> {
        let (space, members) = self.space().filter(|_| mistake.recurrence.takes_items())?;
        if matches!(answer, Answer::Infinite { .. } | Answer::Truth(false)) {
            return Some(Finding::no_solution());
        }
        let program = mistake.recurrence.program(Reading::default());
        let items = space.tidy(
            key::session(&program, self.own_values(), Limit::SMALL)
                .solution()
                .ok()?,
        );
        let standing = space
            .verify(&items)
            .ok()?
            .map_or(Standing::Invalid, Standing::Valid);
        Some(Finding {
            text: members.write(&items),
            standing,
            is_counted_wrong: false,
        })
    }

    fn check_solution(&self, name: &str) -> Result<(), Refusal> {
        let Some((rules, key)) = self.kind.solution.as_ref().zip(self.kind.key.as_ref()) else {
            return Ok(());
        };
        let place = |span: &crate::source::Span| self.kind.file.place(span);
        let space = rules.on(self.own_values()).map_err(|flaw| {
            Refusal::of(
                name,
                format_args!("has no rules; at {}, {}", place(&flaw.span), flaw.clause),
            )
        })?;
        let complaint = format!(
            "has too many candidates to search; mark its items with `take` in the key, at {}",
            place(&key.formula.written.span)
        );
        Refusal::unless(
            key.formula.recurrence.takes_items() || space.size() <= MAX_SEARCHED,
            name,
            &complaint,
        )
    }
}

impl Input for OwnInput {
    fn check(&self) -> Result<(), Refusal> {
        let values = self.values.as_ref().map_err(Refusal::clone)?;
        if !self.is_drawn {
            self.kind
                .inputs
                .check(values)
                .map_err(|breach| self.kind.refusal(breach))?;
        }
        // A large one that is drawn only to try the limits on is not worth solving.
        let is_spared =
            |key: &Key| self.is_drawn && key.is_long_but_finishes(&self.kind.design, values);
        match self
            .kind
            .key
            .as_ref()
            .filter(|key| !is_spared(key))
            .and_then(|_| self.fault())
        {
            Some(fault) => Err(Refusal {
                field: "size".to_owned(),
                message: fault.to_owned(),
            }),
            None => Ok(()),
        }
    }

    fn fault(&self) -> Option<&str> {
        self.answer().as_ref().err().map(String::as_str)
    }

    fn values(&self) -> Option<&[Value]> {
        self.values.as_deref().ok()
    }

    fn task(&self) -> Vec<Passage> {
        self.kind.task.clone()
    }

    fn given(&self) -> Vec<String> {
        self.kind.inputs.given(self.own_values())
    }

    fn illustrated(&self) -> Option<Vec<Given>> {
        Some(self.kind.inputs.illustrated(self.own_values()))
    }

    fn stdin(&self) -> String {
        self.kind.inputs.stdin(self.own_values())
    }

    fn to_json(&self) -> Vec<u8> {
        serde_json::to_vec(&self.kind.inputs.json(self.own_values())).unwrap_or_default()
    }

    fn call_graph(&self) -> Option<CallGraph> {
        let program = self.kind.key.as_ref()?.program();
        Inspection::of(&program, self.values()?)?
            .calls()
            .map(CallGraph)
    }

    fn recurrence(&self, table: TableId) -> Option<Recurrence<'_>> {
        let layout = self.layout().ok().filter(|_| table == TableId::Main)?;
        Some(
            self.rule()
                .map_or_else(|| layout.hollow(), Rule::recurrence),
        )
    }

    fn design(&self) -> Option<Design> {
        Some(self.kind.design.clone())
    }

    fn value(&self, part: PartId) -> Option<Answer> {
        self.answer().clone().ok().filter(|_| part == VALUE)
    }

    fn attempt(&self, method: MethodId) -> Attempt {
        let values = self.attempted_values(method, VALUE);
        let mistake = self.kind.mistakes[method.0].formula.as_ref();
        let table = mistake
            .zip(self.rule())
            .and_then(|(mistake, rule)| rule.layout.filled_by(rule.table, mistake, rule.values));
        let solution = mistake
            .zip(values.first())
            .and_then(|(mistake, answer)| self.finding(mistake, answer));
        Attempt {
            values: vec![values],
            solution,
            table,
        }
    }

    fn attempted_values(&self, method: MethodId, part: PartId) -> Vec<Answer> {
        let mistake = self.kind.mistakes[method.0]
            .formula
            .as_ref()
            .filter(|_| part == VALUE);
        let value = mistake
            .zip(self.values())
            .and_then(|(mistake, values)| key::answer(mistake, values, Limit::SMALL).ok()?.ok());
        value
            .iter()
            .map(|value| self.kind.answer_of(value))
            .collect()
    }

    fn solver(&self) -> Option<&dyn Solver> {
        self.kind.asked_solution.as_ref().map(|_| self as _)
    }

    fn is_instructive(&self) -> bool {
        *self.answer() != Ok(Answer::number(0))
    }

    fn check_part(&self, part: PartId) -> Result<(), Refusal> {
        match (part, &self.kind.asked_solution) {
            (VALUE, _) => Ok(()),
            (PartId(1), Some((asked, _))) => self.check_solution(&asked.name),
            _ => self.layout().map(drop).map_err(|complaint| {
                let places = self
                    .kind
                    .table
                    .iter()
                    .map(|(table, _)| self.kind.file.place(table.span()));
                Refusal::of(
                    "table",
                    format_args!("at {} {complaint}", places.format("")),
                )
            }),
        }
    }

    fn point(&self) -> Point {
        match self.kind.values.fractions || matches!(self.answer(), Ok(Answer::Fraction(_))) {
            true => Point::Exact,
            false => Point::MayGroup,
        }
    }

    #[cfg(test)]
    fn brute_force(&self, _part: &str) -> Option<String> {
        let count = self
            .kind
            .solution
            .as_ref()?
            .on(self.values()?)
            .ok()?
            .search()
            .ok()?
            .len();
        Some(count.to_string())
    }
}
