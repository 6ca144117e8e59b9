//! The command line, a file for each command.

mod browser;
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
mod proofreading;
mod publish;
mod review;
mod running;
mod saving;
mod serve;
mod solve;
mod status;
mod student;
mod tests;
mod trying;
mod validate;
mod weaknesses;

use std::process::ExitCode;
use std::thread;

use clap::{CommandFactory, Parser, Subcommand};

use self::console::Console;
use self::status::Status;
use crate::error::Result;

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
    Publish(publish::Publish),
    Solve(solve::Solve),
    Explain(explain::Explain),
    Tests(tests::Tests),
    Try(trying::Try),
    Check(check::Check),
    Grade(Box<grade::Grade>),
    Review(review::Review),
    Merge(merge::Merge),
    Serve(serve::Serve),
    Gradescope(gradescope::Gradescope),
    GradescopeRun(gradescope::GradescopeRun),
    Completions(print::Completions),
    Man(print::Man),
    Schema(print::Schema),
}

/// Runs the `dpgrade` command with this process's arguments.
pub fn main() -> ExitCode {
    let Cli { command, ascii } = Cli::parse();
    let console = Console::new(ascii);
    crate::kinds::lend_thread(run_both);
    let status = command.run(&console).unwrap_or_else(|error| {
        console.error(error);
        Status::Incomplete
    });
    ExitCode::from(status as u8)
}

/// A plain thread, because a pool's worker that waited here could pick up another job that waits
/// for this very result. Should none start, the solver does the first job itself.
fn run_both(first: &(dyn Fn() + Sync), second: &mut dyn FnMut()) {
    thread::scope(|scope| {
        let _ = thread::Builder::new().spawn_scoped(scope, first);
        second();
    });
}

impl Command {
    fn run(self, console: &Console) -> Result<Status> {
        match self {
            Self::Init(command) => command.run(console),
            Self::Kinds(command) => command.run(console),
            Self::Validate(command) => command.run(console),
            Self::Generate(command) => command.run(console),
            Self::Publish(command) => command.run(console),
            Self::Solve(command) => command.run(console),
            Self::Explain(command) => command.run(console),
            Self::Tests(command) => command.run(console),
            Self::Try(command) => command.run(console),
            Self::Check(command) => command.run(console),
            Self::Serve(command) => command.run(console),
            Self::Review(command) => command.run(console),
            Self::Merge(command) => command.run(console),
            Self::Gradescope(command) => command.run(console),
            Self::GradescopeRun(command) => command.run(console),
            Self::Grade(command) => command.run(console),
            Self::Completions(command) => command.run(Cli::command(), console),
            Self::Man(command) => command.run(Cli::command(), console),
            Self::Schema(command) => command.run(console),
        }
    }
}
