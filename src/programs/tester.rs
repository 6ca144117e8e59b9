//! Runs each program on its problem's tests, which are made once for the whole class.

use std::io;
use std::iter::repeat;
use std::path::PathBuf;
use std::sync::OnceLock;

use itertools::Itertools;

use super::counterexample;
use super::entrant::{Entrant, SourceFile};
use super::groups::groups;
use super::missing_module::missing_module;
use super::runs::{MAX_TIMEOUTS, Runs};
use crate::files::{self, Existing};
use crate::generate::Test;
use crate::judge::{Verdict, describe_mistakes};
use crate::marking::{Conditions, PartResult, ProgramRun, TestMarks, TestSort};
use crate::model::Generation;
use crate::runner::{Sandbox, Toolchain};
use crate::set::{Language, Problem, ProblemSet, ProgramSpec, Secret};
use crate::text::prose::{capitalised, commas, count};

/// What is shared by all the programs of one run.
pub(crate) struct Programs<'a> {
    set: &'a ProblemSet,
    secret: Option<Secret>,
    /// Or else why no program may be run.
    sandbox: Result<Sandbox, String>,
    /// For each problem of the set.
    preparations: Vec<Preparation>,
    /// Where finished results are kept for a later run.
    cache: Option<PathBuf>,
}

/// One problem's tests and tools, each made when first needed.
#[derive(Default)]
struct Preparation {
    suite: OnceLock<Suite>,
    toolchains: Vec<OnceLock<Result<Toolchain, String>>>,
}

pub(crate) struct Suite {
    pub(crate) tests: Vec<Test>,
    pub(crate) fingerprint: String,
    /// For each asked part, each test's group. The first generation has none.
    pub(crate) groups: Vec<Vec<usize>>,
}

impl<'a> Programs<'a> {
    pub(crate) fn new(
        set: &'a ProblemSet,
        secret: Option<Secret>,
        sandbox: Result<Sandbox, String>,
    ) -> Self {
        let languages =
            |problem: &Problem| problem.program().map_or(0, |spec| spec.languages.len());
        let preparation = |problem| Preparation {
            toolchains: (0..languages(problem)).map(|_| OnceLock::new()).collect(),
            ..Preparation::default()
        };
        Self {
            set,
            secret,
            sandbox,
            cache: None,
            preparations: set.problems.iter().map(preparation).collect(),
        }
    }

    pub(crate) fn cached_in(self, cache: Option<PathBuf>) -> Self {
        Self { cache, ..self }
    }

    pub(crate) fn are_hidden(&self) -> bool {
        self.secret.is_some()
    }

    pub(crate) fn conditions(&self) -> Conditions {
        Conditions {
            tests: if self.are_hidden() {
                TestSort::Hidden
            } else {
                TestSort::Practice
            },
            confinement: self.sandbox().map(|sandbox| sandbox.confinement),
        }
    }

    fn sandbox(&self) -> Option<&Sandbox> {
        self.sandbox.as_ref().ok()
    }

    pub(crate) fn suite(&self, problem: &Problem, spec: &ProgramSpec) -> &Suite {
        self.preparations[problem.index].suite.get_or_init(|| {
            let tests = self.set.tests(problem, spec, self.secret.as_ref());
            let grouped = problem
                .parts()
                .into_iter()
                .filter(|_| spec.generator.generation() == Generation::Second);
            Suite {
                groups: grouped.map(|part| groups(&tests, part)).collect(),
                fingerprint: self
                    .set
                    .tests_fingerprint(problem, &tests, self.secret.as_ref()),
                tests,
            }
        })
    }

    fn toolchain(
        &self,
        problem: &Problem,
        spec: &ProgramSpec,
        language: &Language,
    ) -> Result<&Toolchain, String> {
        let place = spec
            .languages
            .iter()
            .position(|known| known == language)
            .unwrap_or(0);
        let prepare =
            || Toolchain::prepare(language, self.sandbox.as_ref()?, spec.limits_of(language));
        self.preparations[problem.index].toolchains[place]
            .get_or_init(prepare)
            .as_ref()
            .map_err(String::clone)
    }

    /// A result for each asked part. An error is never the student's fault.
    pub(crate) fn run(
        &self,
        problem: &Problem,
        spec: &ProgramSpec,
        source: SourceFile<'_>,
    ) -> Result<Vec<PartResult>, String> {
        let language = spec.language(source.extension).ok_or_else(|| {
            format!(
                "`.{}` is not a language of `{}`.",
                source.extension, problem.id
            )
        })?;
        let toolchain = self.toolchain(problem, spec, language)?;
        let kept = self
            .cache
            .as_ref()
            .map(|cache| cache.join(self.cache_key(problem, spec, toolchain, source)));
        if let Some(results) = kept
            .as_ref()
            .and_then(|path| serde_json::from_slice(&std::fs::read(path).ok()?).ok())
        {
            return Ok(results);
        }
        let results = self
            .try_out(problem, spec, toolchain, source)
            .map_err(|cause| format!("The program could not be run: {cause}."))?;
        if let Some(path) = kept {
            // A result that cannot be kept is only worked out again.
            let _ = files::write(
                &path,
                &serde_json::to_vec(&results).unwrap_or_default(),
                Existing::Replace,
            );
        }
        Ok(results)
    }

    /// Changes with anything that a result depends on. Points and credit rules are applied
    /// afterwards.
    fn cache_key(
        &self,
        problem: &Problem,
        spec: &ProgramSpec,
        toolchain: &Toolchain,
        source: SourceFile<'_>,
    ) -> String {
        let tests = &self.suite(problem, spec).fingerprint;
        let confinement = self.sandbox().map(|sandbox| sandbox.confinement);
        let inputs = (
            env!("CARGO_PKG_VERSION"),
            tests,
            problem.parts(),
            spec.limits_of(&toolchain.language),
            spec.function.as_ref().map(|function| &function.name),
            confinement,
            toolchain.identity(),
            source,
        );
        blake3::hash(format!("{inputs:?}").as_bytes())
            .to_hex()
            .to_string()
    }

    fn try_out(
        &self,
        problem: &Problem,
        spec: &ProgramSpec,
        toolchain: &Toolchain,
        source: SourceFile<'_>,
    ) -> io::Result<Vec<PartResult>> {
        let suite = self.suite(problem, spec);
        let mut program = match Entrant::build(problem, spec, toolchain, source)? {
            Ok(program) => program,
            Err(complaint) => {
                let result = |part| PartResult {
                    missing_module: missing_module(&complaint),
                    ..part_result(
                        toolchain,
                        suite.marks(part, repeat(Verdict::CompileError)),
                        format!("It does not compile:\n{complaint}"),
                    )
                };
                return Ok((0..problem.asks.len()).map(result).collect());
            }
        };
        let runs = Runs::of(&mut program, problem, &suite.tests)?;
        let skipped = suite.tests.len() - runs.verdicts.len();
        let mut searches = counterexample::Searches::new(self.set, problem, spec);
        let mut results = Vec::new();
        for (part, diagnosis) in runs.diagnoses.iter().enumerate() {
            let of_part = runs.verdicts.iter().map(|verdicts| verdicts[part]);
            let marks = suite.marks(part, of_part.chain(repeat(Verdict::TimeLimit)));
            let mistakes = diagnosis.mistakes(&suite.tests, &runs.diagnoses);
            let message =
                self.summary(&marks, skipped) + &describe_mistakes(&mistakes.iter().collect_vec());
            let mut result = PartResult {
                diagnoses: mistakes.into_iter().map(|method| method.name).collect(),
                missing_module: runs.missing_module.clone(),
                ..part_result(toolchain, marks, message)
            };
            if result.tests.iter().any(shows_a_bug) {
                searches.explain(&mut program, part, &mut result)?;
            }
            results.push(result);
        }
        Ok(results)
    }

    /// Names the families that failed, and nothing of the tests themselves.
    fn summary(&self, tests: &[TestMarks], skipped: usize) -> String {
        let failed = tests.iter().filter(|test| test.verdict != Verdict::Correct);
        let passed = tests.len() - failed.clone().count();
        let sort = if self.are_hidden() {
            "hidden test"
        } else {
            "practice test"
        };
        let mut message = format!("Passed {passed} of {}.", count(tests.len(), sort));
        match TestMarks::counted(tests) {
            0 if passed > 0 => {
                message += " None counts, since each is in a group with one that failed."
            }
            counted if counted < passed => {
                message +=
                    &format!(" Of those, {counted} are in groups that passed whole, and count.")
            }
            _ => {}
        }
        for verdict in failed.clone().map(|test| test.verdict).sorted().dedup() {
            let families = failed
                .clone()
                .filter(|test| test.verdict == verdict)
                .map(family);
            let verdict = capitalised(&verdict.to_string());
            message += &format!(" {verdict}: {}.", commas(families.unique()));
        }
        if skipped > 0 {
            let skipped = count(skipped, "larger test");
            message += &format!(" After {MAX_TIMEOUTS} time-outs in a row, {skipped} did not run.");
        }
        if !self.are_hidden() {
            message += "\nThe hidden tests were not run.";
        }
        message
    }
}

impl Suite {
    fn marks(&self, part: usize, verdicts: impl Iterator<Item = Verdict>) -> Vec<TestMarks> {
        let marks = |(place, (test, verdict)): (usize, (&Test, Verdict))| TestMarks {
            name: test.name.clone(),
            verdict,
            group: self.groups.get(part).map(|groups| groups[place]),
        };
        self.tests
            .iter()
            .zip(verdicts)
            .enumerate()
            .map(marks)
            .collect()
    }
}

fn part_result(toolchain: &Toolchain, tests: Vec<TestMarks>, message: String) -> PartResult {
    let run = ProgramRun {
        language: toolchain.language.name.clone(),
        user: toolchain.user,
    };
    PartResult {
        tests,
        message,
        diagnoses: Vec::new(),
        counterexample: None,
        missing_module: None,
        run,
    }
}

/// Whether it failed in a way that a small input could show too.
fn shows_a_bug(test: &TestMarks) -> bool {
    !matches!(
        test.verdict,
        Verdict::Correct | Verdict::TimeLimit | Verdict::MemoryLimit | Verdict::OutputLimit
    )
}

/// A test's name without its number.
fn family(test: &TestMarks) -> &str {
    test.name
        .trim_start_matches(|c: char| c.is_ascii_digit() || c == '-')
}
