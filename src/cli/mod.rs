//! The command line, a file for each command.

mod check;
mod console;
mod course;
mod explain;
mod generate;
mod grade;
mod gradescope;
mod init;
mod kinds;
mod merge;
mod output;
mod print;
mod running;
mod saving;
mod serve;
mod solve;
mod tests;
mod validate;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use self::console::Console;
use crate::error::Result;
use crate::set::{ProblemSet, Student};

/// An autograder for dynamic-programming exercises
#[derive(Parser)]
#[command(name = "dpgrade", version, max_term_width = 100, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,

    /// Use only ASCII signs (the default where the locale is not UTF-8)
    #[arg(long, global = true)]
    ascii: bool,
}

const EXAMPLES: &str = "\
Examples:
  dpgrade init course
  dpgrade generate homework.toml --roster roster.txt --out sheets
  dpgrade check homework.toml s1001.toml
  dpgrade grade homework.toml submissions --out results

Exit status: 0 done; 1 short of full marks (check) or of --min-score; 2 the work could not be done.";

#[derive(Subcommand)]
enum Command {
    Init(init::Init),
    Kinds(kinds::Kinds),
    Validate(validate::Validate),
    Generate(generate::Generate),
    Solve(solve::Solve),
    Explain(explain::Explain),
    Tests(tests::Tests),
    Check(check::Check),
    Grade(Box<grade::Grade>),
    Merge(merge::Merge),
    Serve(serve::Serve),
    Gradescope(gradescope::Gradescope),
    GradescopeRun(gradescope::GradescopeRun),
    Completions(print::Completions),
    Man(print::Man),
    Schema(print::Schema),
}

/// How a command ended.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Done = 0,
    /// A score fell short.
    Short = 1,
    /// Some work could not be done, through no fault of a student.
    Incomplete = 2,
}

/// Runs the `dpgrade` command with this process's arguments.
pub fn main() -> ExitCode {
    let Cli { command, ascii } = Cli::parse();
    let console = Console::new(ascii);
    let status = command.run(&console).unwrap_or_else(|error| {
        console.error(error);
        Status::Incomplete
    });
    ExitCode::from(status as u8)
}

impl Command {
    fn run(self, console: &Console) -> Result<Status> {
        match self {
            Self::Init(command) => command.run(console),
            Self::Kinds(command) => command.run(console),
            Self::Validate(command) => command.run(console),
            Self::Generate(command) => command.run(console),
            Self::Solve(command) => command.run(console),
            Self::Explain(command) => command.run(console),
            Self::Tests(command) => command.run(console),
            Self::Check(command) => command.run(console),
            Self::Serve(command) => command.run(console),
            Self::Merge(command) => command.run(console),
            Self::Gradescope(command) => command.run(console),
            Self::GradescopeRun(command) => command.run(console),
            Self::Grade(command) => command.run(console),
            Self::Completions(command) => command.run(console),
            Self::Man(command) => command.run(console),
            Self::Schema(command) => command.run(console),
        }
    }
}

/// Reads `--student`.
fn student_id(text: &str) -> Result<Student, &'static str> {
    if text.trim().is_empty() { Err("an id cannot be empty") } else { Ok(Student::new(text)) }
}

/// The student asked for, or else a made-up one.
fn student_or_example(student: Option<Student>, set: &ProblemSet, console: &Console) -> Student {
    student.unwrap_or_else(|| {
        if set.has_variants() {
            console.warn("each student has a variant of this set; this is that of `example`, so give --student for another");
        }
        Student::new("example")
    })
}
