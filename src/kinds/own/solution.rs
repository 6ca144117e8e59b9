//! A kind's `[solution]`: what one is, what it is worth, and a search of them all.

use std::cell::Cell;

use itertools::Itertools;
use num_rational::BigRational;

use super::amount::Amount;
use super::file::{Formula, Written, budget_for};
use super::inputs::Inputs;
use crate::error::Result;
use crate::formula::{Fault, Program, Reading, Shape, Value, is_name};
use crate::notation::letters::first_unmatched;
use crate::source::{Section, Span};
use crate::text::prose::{count, excerpt, printable};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    Subset,
    List,
    Order,
    Subsequence,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    Most,
    Least,
    Any,
    Count,
}

pub(super) const SORTS: [(&str, Sort); 4] = [
    ("subset", Sort::Subset),
    ("list", Sort::List),
    ("order", Sort::Order),
    ("subsequence", Sort::Subsequence),
];
pub(super) const GOALS: [(&str, Goal); 4] = [
    ("most", Goal::Most),
    ("least", Goal::Least),
    ("any", Goal::Any),
    ("count", Goal::Count),
];

pub(super) struct Rules {
    pub(super) name: String,
    pub(super) sort: Sort,
    pub(super) goal: Goal,
    of: Formula,
    /// With whether a shorter one will do.
    length: Option<(Amount, bool)>,
    valid: Option<Formula>,
    /// What to say of one that is not valid.
    complaint: Option<String>,
    worth: Option<Formula>,
    pub(super) span: Span,
}

/// One of its formulas has no value, which is its author's fault.
pub(super) struct Flaw {
    pub(super) clause: String,
    pub(super) span: Span,
}

/// A solution, with its worth.
type Weighed = (Vec<Value>, BigRational);

/// The rules, on one input.
pub(super) struct Space<'a> {
    rules: &'a Rules,
    values: &'a [Value],
    /// What `of` gives.
    pub(super) members: Vec<Value>,
    lengths: std::ops::RangeInclusive<usize>,
    valid: Option<Program<'a>>,
    worth: Option<Program<'a>>,
    /// The steps that its formulas have taken.
    pub(super) spent: Cell<u64>,
}

fn flaw(formula: &Formula, clause: String) -> Flaw {
    Flaw {
        clause,
        span: formula.written.span.clone(),
    }
}

impl Rules {
    pub(super) const KEYS: [&str; 10] = [
        "name",
        "asks",
        "type",
        "of",
        "length",
        "max-length",
        "valid",
        "invalid",
        "worth",
        "aim",
    ];

    pub(super) fn read(section: &Section<'_>, inputs: &Inputs) -> Result<Self> {
        section.allow(&Self::KEYS, "key of `[solution]`")?;
        let name: String = section.require("name", "\"chosen\"")?;
        if !is_name(&name) || inputs.names().inputs.iter().any(|input| input.name == name) {
            return Err(section.error("name", "formulas use the solution's `name`, so it must be letters, digits and `_`, and no input's name or word of the notation"));
        }
        let sort = section
            .choice("type", &SORTS)?
            .ok_or_else(|| section.missing("type", "\"subset\""))?;
        let goal = section
            .choice("aim", &GOALS)?
            .ok_or_else(|| section.missing("aim", "\"most\""))?;
        let names = inputs.names_with([(&name, Shape::List { first: 1 })]);
        let formula = |key| {
            Written::at(section, key)?
                .map(|written| written.formula(section.source, &names))
                .transpose()
        };
        let worth = formula("worth")?;
        if worth.is_none() && matches!(goal, Goal::Most | Goal::Least) {
            return Err(section.missing("worth", &format!("\"len({name})\"")));
        }
        Ok(Self {
            sort,
            goal,
            of: Written::required(section, "of", "\"1..n\"")?
                .formula(section.source, &inputs.names())?,
            length: length(section, sort, inputs)?,
            valid: formula("valid")?,
            complaint: section
                .get::<String>("invalid")?
                .map(|text| printable(text.trim().trim_end_matches('.')).into_owned()),
            worth: worth.filter(|_| matches!(goal, Goal::Most | Goal::Least)),
            span: section.span.clone(),
            name,
        })
    }

    /// What its items are chosen from, as in `1..n`.
    pub(super) fn range(&self) -> String {
        self.of.printed().trim_matches(['{', '}']).to_owned()
    }

    pub(super) fn has_fixed_length(&self) -> bool {
        self.sort == Sort::Order || matches!(self.length, Some((_, false)))
    }

    pub(super) fn on<'a>(&'a self, values: &'a [Value]) -> Result<Space<'a>, Flaw> {
        let value = |formula: &Formula| {
            formula
                .value(values)
                .map_err(|fault| flaw(formula, formula.complaint(&fault)))
        };
        let of = value(&self.of)?;
        let is_no_range = || {
            flaw(
                &self.of,
                format!("`of` is {of}; it must be a range such as `1..n`, a list or a string"),
            )
        };
        let mut members = of.members().ok_or_else(is_no_range)?.to_vec();
        if matches!(self.sort, Sort::Subset | Sort::List) {
            members = members.into_iter().sorted().dedup().collect();
        }
        let length = |amount: &Amount| {
            let length = match amount {
                Amount::Fixed(number) => number.clone(),
                Amount::Formula(formula) => value(formula)?,
            };
            let whole = length
                .integer()
                .and_then(|length| usize::try_from(length).ok());
            whole.ok_or_else(|| Flaw {
                clause: format!("a solution's length is {length}"),
                span: self.span.clone(),
            })
        };
        let lengths = match &self.length {
            Some((amount, true)) => 0..=length(amount)?,
            Some((amount, false)) => length(amount)?..=length(amount)?,
            None if self.sort == Sort::Order => members.len()..=members.len(),
            None => 0..=members.len(),
        };
        let program = |formula: &'a Option<Formula>| {
            formula
                .as_ref()
                .map(|formula| formula.recurrence.program(Reading::default()))
        };
        Ok(Space {
            rules: self,
            values,
            members,
            lengths,
            valid: program(&self.valid),
            worth: program(&self.worth),
            spent: Cell::default(),
        })
    }
}

fn length(section: &Section<'_>, sort: Sort, inputs: &Inputs) -> Result<Option<(Amount, bool)>> {
    let stated = ["length", "max-length"]
        .into_iter()
        .filter(|key| section.table.contains_key(*key))
        .collect_vec();
    match stated[..] {
        [] if sort == Sort::List => Err(section.error(
            "type",
            "a `list` needs `length` or `max-length`; add a line such as `max-length = \"n\"`",
        )),
        [] => Ok(None),
        [key] if sort == Sort::Order => Err(section.error(
            key,
            format_args!("an `order` has all of `of`; remove `{key}`"),
        )),
        [key] => Ok(Some((
            Amount::read(section, key, &inputs.names(), |_| true)?,
            key == "max-length",
        ))),
        _ => Err(section.error("max-length", "give `length` or `max-length`, not both")),
    }
}

impl Space<'_> {
    pub(super) fn sort(&self) -> Sort {
        self.rules.sort
    }

    /// In the one form that stands for it.
    pub(super) fn tidy(&self, mut items: Vec<Value>) -> Vec<Value> {
        if self.rules.sort == Sort::Subset {
            items.sort();
        }
        items
    }

    /// What a tidy solution is worth, or why it is none.
    pub(super) fn verify(&self, items: &[Value]) -> Result<Result<BigRational, String>, Flaw> {
        match self.objection(items) {
            Some(objection) => Ok(Err(objection)),
            None => self.weigh(items),
        }
    }

    fn objection(&self, items: &[Value]) -> Option<String> {
        let shown = |item: &Value| excerpt(&item.to_string());
        let allowed = self.members.iter().counts();
        if let Some(stranger) = items.iter().find(|item| !allowed.contains_key(item)) {
            return Some(format!(
                "it has {}, which is not among those to choose from",
                shown(stranger)
            ));
        }
        let used = items.iter().counts();
        let repeated = items.iter().find(|item| used[item] > allowed[item]);
        let [least, most] = [self.lengths.start(), self.lengths.end()];
        match (self.rules.sort, repeated) {
            (Sort::Subset | Sort::Order, Some(item)) => {
                Some(format!("it has {} too often", shown(item)))
            }
            (Sort::Subsequence, _) if first_unmatched(items, &self.members).is_some() => Some(
                format!("it is no subsequence of {}", self.rules.of.printed()),
            ),
            _ if self.lengths.contains(&items.len()) => None,
            _ => Some(format!(
                "it has {}, but must have {}{most}",
                count(items.len(), "item"),
                if least < most { "at most " } else { "" }
            )),
        }
    }

    fn run(&self, program: &Program<'_>, values: &[Value]) -> Result<Value, Fault> {
        let run = program.run(values, budget_for(values));
        self.spent.update(|spent| spent + run.steps);
        run.answer
    }

    /// One on which `valid` has no value, as where it reads past the end, is not valid.
    fn weigh(&self, items: &[Value]) -> Result<Result<BigRational, String>, Flaw> {
        let values = [self.values, &[Value::list(items.to_vec())]].concat();
        if let Some((formula, program)) = self.rules.valid.as_ref().zip(self.valid.as_ref()) {
            let is_valid = match self.run(program, &values) {
                Ok(value) => value
                    .truth()
                    .ok_or_else(|| flaw(formula, "`valid` is no condition".to_owned()))?,
                Err(fault) if fault.is_out_of_bounds() => false,
                Err(fault) => return Err(flaw(formula, formula.complaint(&fault))),
            };
            if !is_valid {
                return Ok(Err(self.rules.complaint.clone().map_or_else(
                    || "it breaks a rule of the problem".to_owned(),
                    |rule| format!("it is not valid: {rule}"),
                )));
            }
        }
        let Some((formula, program)) = self.rules.worth.as_ref().zip(self.worth.as_ref()) else {
            return Ok(Ok(BigRational::default()));
        };
        let worth = self
            .run(program, &values)
            .map_err(|fault| flaw(formula, formula.complaint(&fault)))?;
        match (worth.ratio(), self.rules.goal, &worth) {
            (Some(worth), ..) => Ok(Ok(worth)),
            (_, Goal::Least, Value::Infinity) | (_, Goal::Most, Value::NegativeInfinity) => {
                Ok(Err("it breaks a rule of the problem".to_owned()))
            }
            _ => Err(flaw(
                formula,
                format!("`worth` is {}", excerpt(&worth.to_string())),
            )),
        }
    }

    /// How many candidates a search goes through.
    pub(super) fn size(&self) -> usize {
        let members = self.members.len();
        let power = |base: usize, exponent: usize| base.saturating_pow(exponent.min(64) as u32);
        match self.rules.sort {
            Sort::Subset | Sort::Subsequence => power(2, members),
            Sort::Order => (1..=members.min(30)).fold(1, usize::saturating_mul),
            Sort::List if *self.lengths.end() > 64 => usize::MAX,
            Sort::List => self
                .lengths
                .clone()
                .map(|length| power(members, length))
                .fold(0, usize::saturating_add),
        }
    }

    /// Each once, valid or not.
    pub(super) fn candidates(&self) -> Vec<Vec<Value>> {
        let members = self.members.iter().cloned();
        let all: Vec<Vec<Value>> = match self.rules.sort {
            Sort::Subset | Sort::Subsequence => members.powerset().collect(),
            Sort::Order => members.permutations(self.members.len()).collect(),
            Sort::List => self
                .lengths
                .clone()
                .flat_map(|length| {
                    itertools::repeat_n(members.clone(), length).multi_cartesian_product()
                })
                .collect(),
        };
        all.into_iter()
            .filter(|items| self.lengths.contains(&items.len()))
            .unique()
            .collect()
    }

    /// The best solutions; for `any` and `count` those are all. An error comes with its solution.
    pub(super) fn search(&self) -> Result<Vec<Weighed>, (Vec<Value>, Flaw)> {
        let mut valid = Vec::new();
        for items in self.candidates() {
            match self.weigh(&items) {
                Ok(worth) => valid.extend(worth.ok().map(|worth| (items, worth))),
                Err(flaw) => return Err((items, flaw)),
            }
        }
        Ok(match self.rules.goal {
            Goal::Least => valid.into_iter().min_set_by(|a, b| a.1.cmp(&b.1)),
            _ => valid.into_iter().max_set_by(|a, b| a.1.cmp(&b.1)),
        })
    }
}
