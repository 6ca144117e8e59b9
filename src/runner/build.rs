//! Compiles a program with its language's tools.

use std::time::Duration;
use std::{fs, io};

use super::outcome::Ending;
use super::program::Program;
use super::sandbox::{Access, Sandbox};
use super::scratch::Scratch;
use super::sources::Sources;
use super::toolchain::Toolchain;
use super::{java, system};
use crate::set::{Language, Limits};
use crate::text::prose::shorten;
use crate::text::size::MIB;

const COMPILER_LIMITS: Limits = Limits {
    time: Duration::from_secs(30),
    memory: 2_048 * MIB,
    output: 16 * MIB,
    processes: 32,
};

pub(crate) enum Built {
    Ready(Box<Program>),
    /// It does not compile; this is what the compiler said.
    Rejected(String),
}

impl Toolchain {
    /// Finds the tools, and makes sure that they work before any student depends on them. The error
    /// is a sentence for staff.
    pub(crate) fn prepare(
        language: &Language,
        sandbox: &Sandbox,
        limits: Limits,
    ) -> Result<Self, String> {
        let toolchain = Self::find(language, sandbox)?;
        toolchain.try_sample(limits).map_err(|cause| {
            let name = &language.name;
            format!("Even an empty {name} program fails here, so none can be marked: {cause}")
        })?;
        Ok(toolchain)
    }

    fn try_sample(&self, limits: Limits) -> Result<(), String> {
        let (Some(sample), Some(extension)) =
            (&self.language.sample, self.language.extensions.first())
        else {
            return Ok(());
        };
        let outcome = match self
            .build(&Sources::of(&self.language, sample, extension, &[]), limits)
            .map_err(|cause| cause.to_string())?
        {
            Built::Ready(mut program) => program.run("").map_err(|cause| cause.to_string())?,
            Built::Rejected(complaint) => return Err(complaint),
        };
        match outcome.ending {
            Ending::Exited(0) => Ok(()),
            ending => Err(format!(
                "it {ending}. {}",
                shorten(outcome.stderr.trim(), 400)
            )),
        }
    }

    /// An error is the grader's fault, never the student's.
    pub(crate) fn build(&self, sources: &Sources, limits: Limits) -> io::Result<Built> {
        let scratch = Scratch::new(self.user)?;
        sources.write(&scratch.build, self.user)?;
        let path_of = |name: &String| scratch.build.join(name).display().to_string();
        let binary = scratch
            .build
            .join(format!("program{}", std::env::consts::EXE_SUFFIX));
        let mut words = vec![
            ("{source}", path_of(&sources.entry)),
            ("{program}", binary.display().to_string()),
            ("{folder}", scratch.build.display().to_string()),
        ];
        words.extend(memory_words(limits));
        let compile = |units: &[String]| {
            let paths = || sources.compiled.iter().chain(units).map(path_of).collect();
            let expanded = |word: &String| {
                if word == "{source}" {
                    paths()
                } else {
                    vec![word.clone()]
                }
            };
            let command: Vec<String> = self.language.compile.iter().flat_map(expanded).collect();
            self.compile(&scratch, &filled(&command, &words))
        };
        // A stray file must not spoil a program that is whole without it.
        let complaint = match compile(&[])? {
            Some(complaint) if lacks_a_definition(&complaint) && !sources.units.is_empty() => {
                match compile(&sources.units)? {
                    Some(complaint) => {
                        let mut sound = sources.units.clone();
                        sound.retain(|unit| !complaint.contains(unit));
                        compile(&sound)?.map(|_| complaint)
                    }
                    None => None,
                }
            }
            outcome => outcome,
        };
        if let Some(complaint) = complaint {
            return Ok(Built::Rejected(complaint));
        }
        if java::runs_a_class(&self.language) {
            let Some(class) = java::main_class(&scratch.build, &sources.entry) else {
                return Ok(Built::Rejected("No class has a `main` method.".to_owned()));
            };
            words.push(("{class}", class));
        }
        // A confined linker cannot change a file's mode.
        if binary.symlink_metadata().is_ok_and(|file| file.is_file()) {
            system::open_up(&binary)?;
        } else if self
            .language
            .run
            .first()
            .is_some_and(|tool| tool == "{program}")
        {
            return Ok(Built::Rejected("The compiler made no program.".to_owned()));
        }
        let readable = self
            .readable
            .iter()
            .chain([&scratch.build])
            .cloned()
            .collect();
        let cage = system::Cage::new(&Access {
            sandbox: &self.sandbox,
            user: self.user,
            readable,
            writable: &scratch.work,
            limits,
        })?;
        Ok(Built::Ready(Box::new(Program {
            cage,
            command: filled(&self.language.run, &words),
            scratch,
        })))
    }

    /// What the compiler complained of, if it failed.
    fn compile(&self, scratch: &Scratch, command: &[String]) -> io::Result<Option<String>> {
        if command.is_empty() {
            return Ok(None);
        }
        let access = Access {
            sandbox: &self.sandbox,
            user: self.user,
            readable: self.readable.clone(),
            writable: &scratch.build,
            limits: COMPILER_LIMITS,
        };
        // A compiler must find its assembler and linker, and a place for their files.
        let environment = [
            "PATH=/usr/local/bin:/usr/bin:/bin".to_owned(),
            format!("TMPDIR={}", scratch.build.display()),
        ];
        let outcome = system::Cage::new(&access)?.run(command, &environment, "")?;
        let said = scratch.hide_in(&(outcome.stderr + &outcome.stdout));
        if outcome.ending != Ending::Exited(0)
            && said.contains("No space left on device")
            && is_full(scratch)
        {
            return Err(io::ErrorKind::StorageFull.into());
        }
        Ok(match outcome.ending {
            Ending::Exited(0) => None,
            Ending::Exited(_) => Some(shorten(said.trim(), 1_500).into_owned()),
            ending => Some(format!("The compiler {ending}.")),
        })
    }
}

/// In the words of the usual linkers, and of `javac`.
fn lacks_a_definition(complaint: &str) -> bool {
    [
        "undefined reference",
        "undefined symbol",
        "Undefined symbols",
        "cannot find symbol",
        "does not exist",
    ]
    .iter()
    .any(|words| complaint.contains(words))
}

/// A runtime needs some memory beside its heap, and some stack beside the program's.
fn memory_words(limits: Limits) -> [(&'static str, String); 3] {
    let memory = limits.memory / MIB;
    let heap = memory.saturating_sub(32).max(memory / 2);
    let stack = memory.clamp(1, 1_000);
    [
        ("{heap}", heap.to_string()),
        ("{stack}", stack.to_string()),
        ("{stack-kib}", (stack * 960).to_string()),
    ]
}

fn is_full(scratch: &Scratch) -> bool {
    fs::write(scratch.work.join("probe"), vec![1; 8 * MIB as usize]).is_err()
}

fn filled(command: &[String], words: &[(&str, String)]) -> Vec<String> {
    command
        .iter()
        .map(|word| {
            words.iter().fold(word.clone(), |word, (blank, value)| {
                word.replace(blank, value)
            })
        })
        .collect()
}
