//! All that a kind's file says.

use std::collections::HashMap;
use std::sync::Arc;

use itertools::Itertools;

use super::declared::{self, MAX_SIZE};
use super::draw::{Miss, Plan};
use super::file::{Formula, KindFile, Written};
use super::inputs::Inputs;
use super::key::{self, Key, Limit};
use super::members::Members;
use super::published::{Known, Published, Values};
use super::solution::{Goal, Rules};
use super::table::Table;
use crate::error::Result;
use crate::formula::Value;
use crate::model::{Design, Recipe, Stream};
use crate::source::{Section, Span};
use crate::text::prose::{excerpt, printable};
use crate::typeset::Passage;

pub(super) const SCHEMA: u32 = 1;
const MAX_MISTAKES: usize = 20;
const MAX_PROSE: usize = 20_000;

pub(super) const KEYS: [&str; 15] = [
    "schema",
    "name",
    "title",
    "statement",
    "size",
    "program-size",
    "require",
    "given",
    "open",
    "input",
    "value",
    "solution",
    "key",
    "mistake",
    "published",
];

/// Names that sheets and sets have for other things.
const TAKEN: [&str; 9] = [
    "table",
    "recurrence",
    "running-time",
    "counterexample",
    "student",
    "set",
    "schema",
    "variant",
    "answers",
];

pub(super) struct Definition {
    pub(super) file: KindFile,
    pub(super) name: String,
    pub(super) title: String,
    /// With the definitions that it offers.
    pub(super) task: Vec<Passage>,
    pub(super) size: usize,
    pub(super) program_size: Option<usize>,
    /// In the students' copy, what stands for it where it is not given.
    pub(super) published_size: Option<usize>,
    pub(super) is_open: bool,
    pub(super) inputs: Arc<Inputs>,
    pub(super) value: Asked,
    pub(super) values: Values,
    pub(super) solution: Option<Rules>,
    /// It is not there if solutions are only counted.
    pub(super) asked_solution: Option<(Asked, Members)>,
    /// It is not there in the students' copy.
    pub(super) key: Option<Key>,
    /// With what its cells mean.
    pub(super) table: Option<(Table, String)>,
    pub(super) mistakes: Vec<Mistake>,
    pub(super) design: Design,
    /// In the students' copy, the answers to the practice inputs.
    pub(super) known: HashMap<Vec<Value>, Known>,
}

/// A part that the instructor names.
pub(super) struct Asked {
    pub(super) name: String,
    pub(super) asks: String,
}

pub(super) struct Mistake {
    pub(super) id: String,
    pub(super) does: String,
    pub(super) hint: String,
    pub(super) formula: Option<Formula>,
    pub(super) span: Span,
}

fn prose(section: &Section<'_>, key: &str, example: &str) -> Result<Passage> {
    let text: String = section.require(key, example)?;
    section.refuse_lost_backslash(key)?;
    match text.trim() {
        text if (1..=MAX_PROSE).contains(&text.len()) => {
            Ok(Passage::Markdown(printable(text).into_owned()))
        }
        _ => Err(section.error(
            key,
            format_args!("`{key}` needs some words, within the limit of 20,000 bytes"),
        )),
    }
}

/// It is put into a sentence.
fn phrase(section: &Section<'_>, key: &str, example: &str) -> Result<String> {
    Ok(prose(section, key, example)?
        .text()
        .trim_end_matches('.')
        .split_whitespace()
        .join(" "))
}

fn id(section: &Section<'_>, key: &str, example: &str) -> Result<String> {
    let id: String = section.require(key, example)?;
    let is_plain = id.starts_with(|c: char| c.is_ascii_alphabetic())
        && id.len() <= 100
        && id
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || "-_".contains(c));
    match is_plain {
        true => Ok(id),
        false => Err(section.error(
            key,
            format_args!(
                "`{key}` must be a letter, and then up to 99 letters, digits, `-` and `_`"
            ),
        )),
    }
}

fn size(section: &Section<'_>, key: &str, least: usize) -> Result<Option<usize>> {
    match section.get::<usize>(key)? {
        Some(size) if !(least..=MAX_SIZE as usize).contains(&size) => Err(section.error(
            key,
            format_args!("`{key}` must be from {least} to the limit of 1,000,000"),
        )),
        size => Ok(size),
    }
}

impl Asked {
    fn read(section: &Section<'_>, other: Option<&Self>) -> Result<Self> {
        let name = id(section, "name", "\"profit\"")?;
        let is_like = |taken: &str| {
            taken
                .replace('_', "-")
                .eq_ignore_ascii_case(&name.replace('_', "-"))
        };
        if TAKEN
            .into_iter()
            .chain(other.map(|other| other.name.as_str()))
            .any(is_like)
        {
            return Err(section.error(
                "name",
                format_args!("the part's name `{name}` is taken; choose another"),
            ));
        }
        Ok(Self {
            name,
            asks: phrase(section, "asks", "\"the most that they can earn\"")?,
        })
    }
}

impl Mistake {
    pub(super) const KEYS: [&str; 4] = ["id", "does", "hint", "recurrence"];

    fn read_all(top: &mut Section<'_>, inputs: &Inputs, has_key: bool) -> Result<Vec<Self>> {
        let sections = top.sections("mistake")?;
        let mut mistakes: Vec<Self> = Vec::new();
        for section in &sections {
            section.allow(&Self::KEYS, "key of a mistake")?;
            let id = id(section, "id", "\"greedy\"")?;
            if mistakes.len() == MAX_MISTAKES || mistakes.iter().any(|earlier| earlier.id == id) {
                return Err(section.error(
                    "id",
                    "each mistake needs an `id` of its own, and their limit is 20",
                ));
            }
            let recurrence = has_key
                .then(|| Written::required(section, "recurrence", "\"answer = …\""))
                .transpose()?;
            mistakes.push(Self {
                id,
                does: phrase(section, "does", "\"always taking the dearest\"")?,
                hint: phrase(section, "hint", "\"it may rule out two better ones\"")?,
                formula: recurrence
                    .map(|written| written.recurrence(section.source, &inputs.names().with_take()))
                    .transpose()?,
                span: section.span_of("id"),
            });
        }
        Ok(mistakes)
    }
}

impl Inputs {
    pub(super) fn least_size(&self) -> Option<usize> {
        self.all.iter().find_map(|input| match input.sort {
            declared::Sort::Size { least } => Some(least as usize),
            _ => None,
        })
    }

    /// What the statement offers and promises, beside the bounds.
    fn notes(&self) -> Vec<Passage> {
        let require = self
            .require
            .iter()
            .map(|require| Passage::Plain(format!("Every input has {}.", require.printed())));
        let given = self.given.iter().map(|given| {
            Passage::Plain(format!(
                "You may use this, and a look-up in it is one step:\n{}",
                given.lines().join("\n")
            ))
        });
        require.chain(given).collect()
    }
}

fn top_of(file: &KindFile) -> Result<Section<'_>> {
    let top = file.source().parse()?;
    if top.table.contains_key("problem") {
        return Err(top.error("problem", "this is a problem set, and no kind's file"));
    }
    refuse_sunken_key(&top)?;
    match top.require::<u32>("schema", "1")? {
        SCHEMA => top.allow(&KEYS, "key of a kind").map(|()| top),
        other => Err(top.error("schema", format_args!("this dpgrade reads kinds with `schema = {SCHEMA}`, not {}; a later one may read it", excerpt(&other.to_string())))),
    }
}

/// Whatever is written below `[input]` belongs to that table, and each input is a table itself.
fn refuse_sunken_key(top: &Section<'_>) -> Result<()> {
    let inputs = top
        .table
        .get("input")
        .and_then(|all| all.get_ref().as_table());
    for (key, value) in inputs.into_iter().flatten() {
        if KEYS.contains(&key.get_ref().as_ref()) && !value.get_ref().is_table() {
            let message = format_args!("`{key}` is no input; move it above `[input]`");
            return Err(top.source.error(key.span(), message));
        }
    }
    Ok(())
}

impl Definition {
    /// With what the students' copy has in place of a key.
    pub(super) fn read(file: &KindFile) -> Result<(Self, Option<crate::model::Practice>)> {
        let mut top = top_of(file)?;
        let inputs = Arc::new(Inputs::read(&mut top)?);
        let value = top
            .section("value")?
            .ok_or_else(|| top.missing("value", "{ name = \"profit\", asks = \"…\" }"))?;
        value.allow(&["name", "asks"], "key of `[value]`")?;
        let value = Asked::read(&value, None)?;
        let (key, table, published) =
            match (top.section("key")?, top.section("published")?) {
                (Some(section), None) => {
                    let key = Key::read(&section, &inputs)?;
                    let table =
                        Written::at(&section, "table")?.map(|table| (table, key.meaning.clone()));
                    (Some(key), table, None)
                }
                (None, Some(section)) => {
                    let mut published = Published::read(&section, &inputs)?;
                    (None, published.table.take(), Some(published))
                }
                (None, None) => return Err(top.error(
                    "key",
                    "`[key]` is missing; add it, with `meaning`, `recurrence` and `running-time`",
                )),
                (Some(_), Some(_)) => {
                    return Err(top.error(
                        "published",
                        "a kind with a `[key]` has no `[published]`; remove that",
                    ));
                }
            };
        let table = table
            .map(|(table, meaning)| {
                Ok((
                    Table::read(table, top.source, &inputs, key.as_ref())?,
                    meaning,
                ))
            })
            .transpose()?;
        let least = inputs.least_size();
        let mut definition = Self {
            file: file.clone(),
            name: id(&top, "name", "\"stalls\"")?,
            title: phrase(&top, "title", "\"Market stalls\"")?,
            task: [prose(&top, "statement", "\"A street has $n$ pitches…\"")?]
                .into_iter()
                .chain(inputs.notes())
                .collect(),
            size: size(&top, "size", least.unwrap_or(0))?
                .or(least.is_none().then_some(1))
                .ok_or_else(|| top.missing("size", "7"))?,
            program_size: size(&top, "program-size", least.unwrap_or(0))?,
            published_size: published.as_ref().and_then(|published| published.size),
            is_open: top.get("open")?.unwrap_or(false),
            mistakes: Mistake::read_all(&mut top, &inputs, key.is_some())?,
            design: design(&inputs, &value, key.as_ref()),
            values: Values::default(),
            solution: None,
            asked_solution: None,
            known: HashMap::new(),
            inputs,
            value,
            key,
            table,
        };
        if let Some(key) = &definition.key {
            key.running_time
                .read(top.source, |_| key.rate(&definition.design))?;
        }
        definition.check_smallest()?;
        let samples = definition.samples();
        if let Some(section) = top.section("solution")? {
            definition.read_solution(&section, &samples)?;
        }
        definition.values = published.as_ref().map_or_else(
            || definition.values_on(&samples),
            |published| published.values,
        );
        let practice = published.map(
            |Published {
                 known, practice, ..
             }| {
                definition.known = known;
                practice
            },
        );
        Ok((definition, practice))
    }

    /// Hundreds of small inputs are drawn next, so one try first shows whether that can be done at all.
    fn check_smallest(&self) -> Result<()> {
        const MOST_ENTRIES: u64 = 5_000;
        let (span, complaint) = match self.inputs.try_once(&mut Stream::new(&[b"smallest"]), Plan::of_size(self.size.min(8))) {
            Err(Miss::Hopeless(breach)) => (self.inputs.span_of(&breach), breach.in_names(&self.inputs.names())),
            Ok(values) if key::bulk(&Value::list(values.clone()))[0] > MOST_ENTRIES => (
                &self.inputs.span,
                "a small input is past the limit of 5,000 entries; make the lengths depend on a `size`".to_owned(),
            ),
            _ => return Ok(()),
        };
        Err(self.file.error(span, complaint))
    }

    /// Some inputs of the usual size and below.
    fn samples(&self) -> Vec<Vec<Value>> {
        let mut stream = Stream::new(&[b"samples"]);
        let usual = (0..8)
            .map_while(|_| {
                self.inputs
                    .draw(&mut stream, Plan::of_size(self.size.min(8)))
                    .ok()
            })
            .collect_vec();
        let small = (0..100).filter_map(|number| {
            self.design
                .draw(&mut stream, Recipe::varied(1 + number % 5, number / 5))
        });
        small.chain(usual).collect()
    }

    fn read_solution(&mut self, section: &Section<'_>, samples: &[Vec<Value>]) -> Result<()> {
        let rules = Rules::read(section, &self.inputs)?;
        if rules.goal != Goal::Count {
            let spaces = samples.iter().map_while(|sample| rules.on(sample).ok());
            let members = spaces
                .flat_map(|space| space.members.into_iter().take(100))
                .collect_vec();
            let unwritable = || {
                section.error(
                    "of",
                    "`of` must give whole numbers, characters, words or edges, and all of one sort",
                )
            };
            self.asked_solution = Some((
                Asked::read(section, Some(&self.value))?,
                Members::of(members.iter()).ok_or_else(unwritable)?,
            ));
        }
        self.solution = Some(rules);
        Ok(())
    }

    fn values_on(&self, samples: &[Vec<Value>]) -> Values {
        let answer = |sample: &Vec<Value>| {
            key::answer(&self.key.as_ref()?.formula, sample, Limit::SMALL)
                .ok()?
                .ok()
        };
        let answers = samples.iter().map_while(answer).collect_vec();
        let goal = self.solution.as_ref().map(|rules| rules.goal);
        let says_truth = answers
            .iter()
            .any(|answer| matches!(answer, Value::Truth(_)))
            && answers
                .iter()
                .all(|answer| matches!(answer.integer(), Some(0 | 1)));
        let yes_or_no = goal.map_or(says_truth, |goal| goal == Goal::Any);
        Values {
            yes_or_no,
            fractions: answers
                .iter()
                .any(|answer| answer.ratio().is_some_and(|ratio| !ratio.is_integer())),
            no_solution: yes_or_no || answers.iter().any(|answer| answer.ratio().is_none()),
        }
    }
}

fn design(inputs: &Arc<Inputs>, value: &Asked, key: Option<&Key>) -> Design {
    let variables = inputs
        .all
        .iter()
        .map(|input| input.variable())
        .collect_vec();
    let recurrence = key.map(|key| key.formula.recurrence.without_takes().to_string());
    let running_time = key.map_or("", |key| key.running_time.text.trim());
    Design::new(
        variables,
        &value.asks,
        &recurrence.unwrap_or_default(),
        running_time,
    )
    .within(Arc::clone(inputs) as _, inputs.given.clone())
}
