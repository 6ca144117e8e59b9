//! Reads a set strictly, and refuses now whatever could fail during grading.

use std::path::Path;
use std::sync::Arc;

use super::asks::{self, RESERVED, is_key};
use super::exercise;
use super::language::Language;
use super::own_kinds::is_kind_file;
use super::points::Points;
use super::problem::{Ask, Origin, Problem};
use super::problem_set::ProblemSet;
use super::program::{self, ProgramSpec};
use super::wording::{Wording, passage, replacement};
use crate::error::{Error, Result};
use crate::generate::{Generator, Variants};
use crate::judge::{Examiner, Policy, Share};
use crate::kinds;
use crate::kinds::own::{KindFile, OwnKind};
use crate::model::{Field, Generation, Instance, Kind, PartRole, Purpose, Rejection};
use crate::source::{Section, Source};
use crate::text::fingerprint::fingerprint;
use crate::text::prose::{excerpt, printable};

const MAX_PROBLEMS: usize = 10_000;

const PROBLEM_KEYS: [&str; 15] = [
    "id",
    "kind",
    "title",
    "text",
    "input",
    "generate",
    "program",
    "ask",
    "marking",
    "names",
    "bound",
    "against",
    "written",
    "statement",
    "prompts",
];

/// Gives the kind in the file of this name, which is relative to the set, if there is one.
type Loader<'a> = &'a dyn Fn(&str) -> Option<Result<OwnKind>>;

/// What all the problems of one set share.
struct Context<'a> {
    kinds: &'a [Arc<Kind>],
    load: Option<Loader<'a>>,
    own_kinds: Vec<OwnKind>,
    generation: Generation,
    policy: Policy,
    languages: Vec<Language>,
}

impl ProblemSet {
    /// Reads a set from its text.
    ///
    /// # Errors
    ///
    /// If it is not a valid set. The error shows the line at fault.
    pub fn parse(text: &str) -> Result<Self> {
        Self::read(text, Path::new("set"), kinds::all())
    }

    /// Reads the text of the file at `path`, whose problems may be of any of these `kinds`.
    pub(crate) fn read(text: &str, path: &Path, kinds: &[Arc<Kind>]) -> Result<Self> {
        Self::read_with(text, path, kinds, None)
    }

    /// They may also be of the kinds that `load` finds.
    pub(crate) fn read_with(
        text: &str,
        path: &Path,
        kinds: &[Arc<Kind>],
        load: Option<Loader<'_>>,
    ) -> Result<Self> {
        let mut top = Source { text, path }.parse()?;
        if top.table.contains_key("statement") && !top.table.contains_key("problem") {
            return Err(top.error(
                "statement",
                "this is a kind's file; give the set that names it, as in `kind = \"stalls.toml\"`",
            ));
        }
        let generation = match top.get::<u32>("schema")? {
            Some(1) => Generation::First,
            Some(2) | None => Generation::Second,
            Some(later) => {
                let complaint = format_args!(
                    "this dpgrade reads `schema = 1` and `schema = 2`, not {later}; \
                     a later one may read it"
                );
                return Err(top.error("schema", complaint));
            }
        };
        top.allow(
            &[
                "schema", "id", "title", "seed", "marking", "wording", "language", "problem",
            ],
            "key of a set",
        )?;
        top.require::<u32>("schema", "2")?;
        let id: String = top.require("id", "\"hw1\"")?;
        if id.trim().is_empty() || id.contains(char::is_control) {
            return Err(top.error("id", "the set's `id` must be one line of text"));
        }
        let mut context = Context {
            kinds,
            load,
            own_kinds: Vec::new(),
            generation,
            policy: policy(&mut top, Policy::default())?,
            languages: program::languages(&mut top)?,
        };
        let sections = top.sections("problem")?;
        if !(1..=MAX_PROBLEMS).contains(&sections.len()) {
            return Err(top.error(
                "problem",
                "a set needs at least one `[[problem]]`, and its limit is 10,000",
            ));
        }
        let mut problems: Vec<Problem> = Vec::new();
        for section in sections {
            problems.push(problem(section, &mut context, &problems)?);
        }
        let title = title(&top)?;
        let seed = top.get("seed")?.unwrap_or(0);
        let file_name = path
            .file_name()
            .map(|name| name.to_string_lossy().into_owned());
        let texts = [text]
            .into_iter()
            .chain(context.own_kinds.iter().map(|own| own.file.text.as_str()));
        let set = Self {
            file_name,
            id,
            title,
            wording: Wording::read(&mut top)?,
            generation,
            seed,
            problems,
            fingerprint: fingerprint(texts.collect::<String>().as_bytes()),
            own_kinds: context.own_kinds,
        };
        match set.unprepared_problem() {
            Some(problem) => Err(Error::at(
                path,
                format_args!(
                    "the kind of `{}` was published with another version of this set; get all the published files again",
                    problem.id
                ),
            )),
            None => Ok(set),
        }
    }
}

fn title(section: &Section<'_>) -> Result<Option<String>> {
    Ok(section
        .get::<String>("title")?
        .map(|text| printable(text.trim()).into_owned()))
}

/// The rules of a `marking` table, over those that it inherits.
fn policy(parent: &mut Section<'_>, mut policy: Policy) -> Result<Policy> {
    let Some(marking) = parent.section("marking")? else {
        return Ok(policy);
    };
    marking.allow(
        &[
            "suboptimal",
            "carried",
            "convention",
            "slow",
            "near",
            "ties",
            "tests",
        ],
        "key of `marking`",
    )?;
    let share = |text: &str| -> Result<Share, String> {
        let share = text
            .parse::<Points>()
            .ok()
            .filter(|&share| share < Points::whole(1));
        share.map(|share| share.0).ok_or_else(|| {
            "must be a share from 0 up to, but not including, 1, such as 0.5".to_owned()
        })
    };
    policy.suboptimal = marking
        .parsed("suboptimal", share)?
        .unwrap_or(policy.suboptimal);
    policy.carried = marking.parsed("carried", share)?.unwrap_or(policy.carried);
    policy.slow = marking.parsed("slow", share)?.unwrap_or(policy.slow);
    policy.near = marking.parsed("near", share)?.unwrap_or(policy.near);
    let share_or_all = |text: &str| match text.parse::<Points>() {
        Ok(share) if share <= Points::whole(1) => Ok(share.0),
        _ => Err("must be a share from 0 to 1, such as 0.5".to_owned()),
    };
    policy.convention = marking
        .parsed("convention", share_or_all)?
        .or(policy.convention);
    policy.lecture_ties = marking
        .choice("ties", &[("any", false), ("lecture", true)])?
        .unwrap_or(policy.lecture_ties);
    policy.needs_every_test = marking
        .choice("tests", &[("share", false), ("all-or-nothing", true)])?
        .unwrap_or(policy.needs_every_test);
    Ok(policy)
}

fn problem(
    mut section: Section<'_>,
    context: &mut Context<'_>,
    earlier: &[Problem],
) -> Result<Problem> {
    section.allow(&PROBLEM_KEYS, "key of a problem")?;
    let id = problem_id(&section, earlier)?;
    let kind = kind(&section, context)?;
    let (ask, mut asks) = asked(&mut section, kind.as_deref())?;
    asks::reword(&mut section, &mut asks)?;
    exercise::check_keys(&section, &asks)?;
    let (origin, samples) = match &kind {
        Some(kind) => origin(&mut section, kind, &asks, context)?,
        None => (Origin::General, Vec::new()),
    };
    if matches!(origin, Origin::Program(_)) {
        asks::check_for_program(&ask, &asks)?;
    }
    asks::check_on_samples(&ask, &asks, &samples)?;
    let is_general =
        matches!(origin, Origin::General) || asks.iter().any(|ask| ask.design_part().is_some());
    let sample = kind.as_ref().zip(samples.first()).filter(|_| is_general);
    let exercise = sample
        .map(|(kind, sample)| exercise::read(&mut section, kind, sample, &asks))
        .transpose()?;
    let mut task = match (&origin, &exercise) {
        (Origin::General, Some(exercise)) => exercise.task_in_own_names(),
        _ => samples
            .first()
            .map(|sample| sample.input().task())
            .unwrap_or_default(),
    };
    if let Some(statement) = replacement(&section, "statement")? {
        task.splice(..task.len().min(1), [statement]);
    }
    // A set of the first schema must open as it always has.
    if context.generation != Generation::First {
        section.refuse_lost_backslash("text")?;
    }
    Ok(Problem {
        index: earlier.len(),
        id,
        title: title(&section)?,
        text: passage(&section, "text")?,
        task,
        kind,
        asks,
        policy: policy(&mut section, context.policy.clone())?,
        origin,
        examiner: exercise.map(|exercise| Arc::new(Examiner::new(exercise))),
    })
}

fn kind(section: &Section<'_>, context: &mut Context<'_>) -> Result<Option<Arc<Kind>>> {
    let name = section
        .parsed("kind", |name| Ok(name.to_owned()))?
        .unwrap_or_default();
    if let Some(own) = context.own_kinds.iter().find(|own| own.file.name == name) {
        return Ok(Some(Arc::clone(&own.kind)));
    }
    let load = |name: &str| context.load.filter(|_| is_kind_file(name))?(name);
    if let Some(own) = load(&name) {
        context.own_kinds.push(own?);
        return Ok(context.own_kinds.last().map(|own| Arc::clone(&own.kind)));
    }
    let names_a_file = |name: &str| load(&format!("{name}.toml")).is_some();
    section.parsed("kind", |name| {
        let advice = |usual: String| match KindFile::of_library(name) {
            Some(file) => format!(
                "copy it from the library with `dpgrade init --kind {name}`, and write `{}`",
                file.name
            ),
            None if is_kind_file(name) => match context.load {
                Some(_) => "there is no such file beside the set; copy it there, or mend the name",
                None => "a set that is no file has no files beside it",
            }
            .to_owned(),
            None if name.starts_with("./") => "leave out the `./`".to_owned(),
            None if name.ends_with(".toml") => {
                "name a file beside the set or in a folder below it, with `/` between folders"
                    .to_owned()
            }
            None if names_a_file(name) => {
                format!("write the whole name of its file, `{name}.toml`")
            }
            None => usual,
        };
        Kind::named(name, context.kinds)
            .map_err(|usual| format!("cannot be `{}`; {}", excerpt(name), advice(usual)))
    })
}

/// The table `ask`, and the parts in it.
fn asked<'a>(section: &mut Section<'a>, kind: Option<&Kind>) -> Result<(Section<'a>, Vec<Ask>)> {
    let has = |key| section.table.contains_key(key);
    if kind.is_none() && (!has("written") || has("input") || has("generate") || has("program")) {
        return Err(section.missing("kind", "\"lcs\""));
    }
    let offered = asks::offered(section, kind)?;
    let main = kind.and_then(|kind| Some(&kind.part(kind.part_in_role(PartRole::MainValue)?).name));
    let main = main
        .or(offered.first().map(|part| &part.name))
        .map_or("PART", String::as_str);
    let ask = section
        .section("ask")?
        .ok_or_else(|| section.missing("ask", &format!("{{ {main} = 1 }}")))?;
    let what = kind.map_or(
        "written part, and the problem has no `kind`".to_owned(),
        |kind| format!("part of `{}`", kind.about.name),
    );
    let asks = asks::read(&ask, offered, &what)?;
    Ok((ask, asks))
}

fn problem_id(section: &Section<'_>, earlier: &[Problem]) -> Result<String> {
    let id: String = section.require("id", "\"chain\"")?;
    let complaint = if !is_key(&id) {
        "must be up to 100 letters, digits, `-` and `_`"
    } else if RESERVED.iter().any(|word| word.eq_ignore_ascii_case(&id)) {
        "is reserved; choose another"
    } else if earlier
        .iter()
        .any(|problem| problem.id.eq_ignore_ascii_case(&id))
    {
        "is taken by an earlier problem; ids must differ in more than letter case"
    } else {
        return Ok(id);
    };
    Err(section.error("id", format_args!("the id `{}` {complaint}", excerpt(&id))))
}

/// Where the instances come from, and some on which to try the parts' limits.
fn origin(
    section: &mut Section<'_>,
    kind: &Arc<Kind>,
    asks: &[Ask],
    context: &Context<'_>,
) -> Result<(Origin, Vec<Instance>)> {
    let name = &kind.about.name;
    let program = section.section("program")?;
    let input = section.section("input")?;
    let mut options = section.section("generate")?;
    // Beside design parts alone, `generate` only gives the rules.
    let needs_instance = asks.iter().any(|ask| ask.part().is_some());
    let is_general = !needs_instance
        && program.is_none()
        && (options.is_none() || asks.iter().any(|ask| ask.design_part().is_some()));
    if !needs_instance && input.is_none() {
        options.get_or_insert_with(|| section.empty());
    }
    match (input, options) {
        (Some(_), None) if program.is_some() => Err(section.error(
            "input",
            "a program is run on generated tests; write `generate = { size = … }` in place of \
             `input`",
        )),
        (Some(input), None) => {
            let instance = build(
                input,
                &kind.input_fields(),
                &format!("input of `{name}`"),
                |value| Instance::read(kind, value.into()),
            )?;
            Ok((Origin::Fixed(instance.clone()), vec![instance]))
        }
        (None, Some(options)) => {
            let fields = kind.option_fields();
            let what = format!("option of `{name}`");
            let Some(program) = program else {
                let variants = build(options, &fields, &what, |value| {
                    Variants::read(kind, value, context.generation)
                })?;
                let samples = variants.generator.extremes();
                let origin = if is_general {
                    Origin::General
                } else {
                    Origin::Variants(variants.into())
                };
                return Ok((origin, samples));
            };
            let generator = build(options, &fields, &what, |value| {
                Generator::read(kind, value, Purpose::Tests, context.generation)
            })?;
            let samples = generator.extremes();
            let spec = ProgramSpec::parse(program, generator, &context.languages)?;
            Ok((Origin::Program(Box::new(spec)), samples))
        }
        (Some(_), Some(_)) => Err(section.error(
            "generate",
            "a problem has `input` or `generate`, not both; remove one",
        )),
        (None, None) => Err(section.error(
            "id",
            "this problem needs `input = { … }` or `generate = {}`",
        )),
    }
}

/// Hands a table to its kind, and points any refusal at the key that it is about.
fn build<'a, T>(
    section: Section<'a>,
    fields: &[Field],
    what: &str,
    make: impl FnOnce(toml::Spanned<toml::de::DeValue<'a>>) -> Result<T, Rejection>,
) -> Result<T> {
    section.allow(
        &fields
            .iter()
            .map(|field| field.name.as_str())
            .collect::<Vec<_>>(),
        what,
    )?;
    if let Some(field) = fields
        .iter()
        .find(|field| field.is_required && !section.table.contains_key(field.name.as_str()))
    {
        return Err(section.error(
            "",
            format_args!(
                "`{}` is missing from the {what}. {}",
                field.name,
                field.description()
            ),
        ));
    }
    let source = section.source;
    let whole = section.span.clone();
    let spans: Vec<_> = fields
        .iter()
        .map(|field| (&field.name, section.span_of(&field.name)))
        .collect();
    make(section.into_value()).map_err(|rejection| match rejection {
        Rejection::Type(cause) => source.toml_error(&cause),
        Rejection::Refusal(refusal) => source.error(
            spans
                .into_iter()
                .find(|(name, _)| **name == refusal.field)
                .map_or(whole, |(_, span)| span),
            refusal.message,
        ),
    })
}
