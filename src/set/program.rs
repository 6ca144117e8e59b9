//! A problem that is answered by a program: its settings.

use std::path::PathBuf;
use std::time::Duration;

use super::function::{Dialect, Function};
use super::language::Language;
use super::limits::{Limits, bytes, duration};
use crate::error::Result;
use crate::generate::Generator;
use crate::judge::Verdict;
use crate::model::Instance;
use crate::source::Section;
use crate::text::prose::{commas, excerpt, grouped, suggest};
use crate::text::size::MIB;

const KEYS: [&str; 8] = [
    "function",
    "tests",
    "time-limit",
    "memory-limit",
    "output-limit",
    "processes",
    "languages",
    "examples",
];

const MAX_TESTS: usize = 10_000;

/// All the tests are kept in memory, so their number times their size is limited.
const MAX_TOTAL_SIZE: usize = 50_000_000;

pub(crate) struct ProgramSpec {
    pub(crate) generator: Generator,
    pub(crate) tests: usize,
    /// For a language that has no time limit of its own.
    pub(crate) limits: Limits,
    /// By the names of those that have.
    pub(crate) times: Times,
    pub(crate) function: Option<Function>,
    pub(crate) languages: Vec<Language>,
    pub(crate) examples: Vec<Example>,
}

/// A program of the instructor's, with the verdict that it must get.
pub(crate) struct Example {
    pub(crate) path: PathBuf,
    pub(crate) verdict: Verdict,
}

impl ProgramSpec {
    pub(crate) fn limits_of(&self, language: &Language) -> Limits {
        let own = self.times.iter().find(|(name, _)| *name == language.name);
        Limits {
            time: own.map_or(self.limits.time, |&(_, time)| time),
            ..self.limits
        }
    }

    /// What it reads in a test, or the call of its function.
    pub(crate) fn shown_input(&self, instance: &Instance) -> String {
        self.function.as_ref().map_or_else(
            || instance.stdin(),
            |function| function.call(instance) + "\n",
        )
    }

    /// The language of a file with this extension.
    pub(crate) fn language(&self, extension: &str) -> Option<&Language> {
        self.languages.iter().find(|language| {
            language
                .extensions
                .iter()
                .any(|known| known.eq_ignore_ascii_case(extension))
        })
    }

    /// The language of a file with this name.
    pub(crate) fn language_of(&self, name: &str) -> Option<&Language> {
        self.language(name.rsplit_once('.')?.1)
    }

    /// The names that the program may be saved under.
    pub(crate) fn file_names(&self, id: &str) -> String {
        commas(
            self.languages
                .iter()
                .filter_map(|language| Some(format!("{id}.{}", language.extensions.first()?))),
        )
    }

    pub(super) fn parse(
        mut section: Section<'_>,
        generator: Generator,
        known: &[Language],
    ) -> Result<Self> {
        section.allow(&KEYS, "key of `program`")?;
        let tests = test_count(&section, &generator)?;
        let (time, times) = time_limits(&mut section, known)?;
        let limits = limits(&section, time)?;
        let function = section
            .parsed("function", Function::name_in)?
            .map(|name| Function::new(name, &generator));
        let mut languages = chosen_languages(&section, known)?;
        let is_of_use =
            |language: &Language| function.is_none() || Dialect::named(&language.name).is_some();
        if let Some(other) = languages
            .iter()
            .find(|language| !is_of_use(language))
            .filter(|_| section.table.contains_key("languages"))
        {
            return Err(section.error(
                "languages",
                format_args!(
                    "a `function` can be called only in the built-in languages, and not in `{}`",
                    excerpt(&other.name)
                ),
            ));
        }
        languages.retain(is_of_use);
        let examples = section.sections("examples")?;
        let examples = examples.iter().map(Example::parse).collect::<Result<_>>()?;
        Ok(Self {
            generator,
            tests,
            limits,
            times,
            function,
            languages,
            examples,
        })
    }
}

fn test_count(section: &Section<'_>, generator: &Generator) -> Result<usize> {
    let tests = section.parsed("tests", |text| from_one_to(MAX_TESTS, text))?;
    let tests = tests.unwrap_or(20);
    if tests.saturating_mul(generator.size()) > MAX_TOTAL_SIZE {
        let limit = grouped(MAX_TOTAL_SIZE);
        let message = format_args!("`tests` times `size` is past the limit of {limit}; lower one");
        return Err(section.error("tests", message));
    }
    Ok(tests)
}

type Times = Vec<(String, Duration)>;

/// The one for all languages, and those that some have of their own.
fn time_limits(section: &mut Section<'_>, known: &[Language]) -> Result<(Option<Duration>, Times)> {
    let is_table = section
        .table
        .get("time-limit")
        .is_some_and(|value| value.get_ref().is_table());
    let Some(table) = is_table
        .then(|| section.section("time-limit"))
        .transpose()?
        .flatten()
    else {
        return Ok((section.parsed("time-limit", duration)?, Vec::new()));
    };
    let names: Vec<&str> = known
        .iter()
        .map(|language| language.name.as_str())
        .collect();
    table.allow(&[&["default"], &names[..]].concat(), "language")?;
    let own = |name: &&str| {
        table
            .parsed(name, duration)
            .transpose()
            .map(|time| Ok((name.to_string(), time?)))
    };
    Ok((
        table.parsed("default", duration)?,
        names.iter().filter_map(own).collect::<Result<_>>()?,
    ))
}

fn limits(section: &Section<'_>, time: Option<Duration>) -> Result<Limits> {
    let memory = section.parsed("memory-limit", |text| bytes(text, MIB))?;
    let output = section.parsed("output-limit", |text| bytes(text, 1))?;
    let processes = section.parsed("processes", |text| from_one_to(64, text))?;
    Ok(Limits {
        time: time.unwrap_or(Duration::from_secs(2)),
        memory: memory.unwrap_or(256 * MIB),
        output: output.unwrap_or(16 * MIB),
        processes: processes.unwrap_or(1),
    })
}

fn from_one_to(most: usize, text: &str) -> Result<usize, String> {
    match text.replace('_', "").parse() {
        Ok(number) if (1..=most).contains(&number) => Ok(number),
        _ => Err(format!(
            "must be a whole number within the limits of 1 to {}",
            grouped(most)
        )),
    }
}

impl Example {
    fn parse(section: &Section<'_>) -> Result<Self> {
        section.allow(&["file", "verdict"], "key of an example program")?;
        let file: PathBuf = section.require("file", "\"solutions/right.py\"")?;
        let path = section
            .source
            .path
            .parent()
            .map_or(file.clone(), |folder| folder.join(&file));
        Ok(Self {
            path,
            verdict: section.require("verdict", "\"correct\"")?,
        })
    }
}

/// The built-in languages, after the set's own, which take their place where the names are the
/// same.
pub(super) fn languages(top: &mut Section<'_>) -> Result<Vec<Language>> {
    let mut languages = Vec::new();
    for section in top.sections("language")? {
        section.allow(
            &[
                "name",
                "extensions",
                "compile",
                "run",
                "home",
                "read",
                "sample",
            ],
            "key of a language",
        )?;
        let source = section.source;
        let span = section.span.clone();
        let language: Language = section.deserialize()?;
        let is_ending = |extension: &String| {
            !extension.is_empty() && extension.chars().all(|c| c.is_ascii_alphanumeric())
        };
        if language.run.is_empty()
            || language.extensions.is_empty()
            || !language.extensions.iter().all(is_ending)
        {
            return Err(source.error(
                span,
                "a language needs a `run` command, and `extensions` such as [\"rb\"], \
                 without the dot",
            ));
        }
        languages.push(language);
    }
    let built_in: Vec<Language> = Language::built_in()
        .into_iter()
        .filter(|language| {
            languages
                .iter()
                .all(|own: &Language| own.name != language.name)
        })
        .collect();
    Ok([languages, built_in].concat())
}

fn chosen_languages(section: &Section<'_>, known: &[Language]) -> Result<Vec<Language>> {
    let Some(names) = section.get::<Vec<String>>("languages")? else {
        return Ok(known.to_vec());
    };
    let unknown = |name: &str| {
        let advice = suggest(
            name,
            &known
                .iter()
                .map(|language| language.name.as_str())
                .collect::<Vec<_>>(),
        );
        section.error(
            "languages",
            format_args!("there is no language `{}`; {advice}", excerpt(name)),
        )
    };
    if names.is_empty() {
        return Err(section.error(
            "languages",
            "`languages` needs at least one; remove it to allow all",
        ));
    }
    names
        .iter()
        .map(|name| {
            known
                .iter()
                .find(|language| language.name == *name)
                .cloned()
                .ok_or_else(|| unknown(name))
        })
        .collect()
}
