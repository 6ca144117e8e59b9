//! `dpgrade gradescope`, which builds an autograder zip, and the command that runs inside one.

mod binary;
mod run;

use std::io::{Cursor, Write};
use std::path::PathBuf;

use itertools::Itertools;
use zip::write::SimpleFileOptions;

pub(super) use self::run::GradescopeRun;
use super::console::Console;
use super::course::RosterArgs;
use super::running::SecretArgs;
use super::status::Status;
use crate::course::gradescope::IdSource;
use crate::error::{Context, Error, Result};
use crate::files::{self, Existing};
use crate::kinds::own::KindFile;
use crate::report::{gradescope, json};
use crate::set::ProblemSet;
use crate::text::decode::with_unix_lines;
use crate::text::size::MIB;

/// The Ubuntu packages of the built-in languages. `setup.sh` replaces an old Node.
const PACKAGES: [(&str, &str); 6] = [
    ("c", "gcc libc6-dev"),
    ("c++", "g++"),
    ("python", "python3"),
    ("java", "default-jdk-headless"),
    ("rust", "rustc"),
    ("javascript", "nodejs npm"),
];

/// Build a Gradescope autograder
#[derive(clap::Args)]
#[command(after_help = "Example:\n  \
                  dpgrade gradescope homework.toml --secret-file dpgrade.secret --out \
                  autograder.zip")]
pub(super) struct Gradescope {
    /// The problem set
    set: PathBuf,

    /// The zip to write
    #[arg(long, value_name = "FILE", default_value = "autograder.zip")]
    out: PathBuf,

    /// Which of a student's names in Gradescope made their variant
    #[arg(long, value_enum, default_value_t)]
    id_from: IdSource,

    #[command(flatten)]
    roster: RosterArgs,

    #[command(flatten)]
    secret: SecretArgs,

    /// A static build of dpgrade for Linux on x86-64 [default: this one if it is static, or else
    /// one built now with cargo]
    #[arg(long, value_name = "FILE")]
    binary: Option<PathBuf>,

    /// Replace the zip if it is already there
    #[arg(long)]
    force: bool,
}

impl Gradescope {
    pub(super) fn run(self, console: &Console) -> Result<Status> {
        let set = ProblemSet::load(&self.set)?;
        set.require_keys("build an autograder")?;
        let is_taken = || Error::at(&self.out, "it is already there; --force replaces it");
        if self.out.exists() && !self.force {
            return Err(is_taken());
        }
        let zip = zipped(&self.entries(&set, console)?).cannot("make", &self.out)?;
        let existing = if self.force {
            Existing::Replace
        } else {
            Existing::Keep
        };
        if !files::write_with_mode(&self.out, &zip, existing, 0o600)? {
            return Err(is_taken());
        }
        console.note(format_args!(
            "Wrote {}. Upload it as the assignment's autograder, and keep it from students.",
            self.out.display()
        ));
        Ok(Status::Done)
    }

    /// The name and the content of each file in the zip.
    fn entries<'a>(
        &self,
        set: &'a ProblemSet,
        console: &Console,
    ) -> Result<Vec<(&'a str, Vec<u8>)>> {
        let failure = json::pretty(&gradescope::failure(""));
        let mut entries = vec![
            ("set.toml", files::read(&self.set, 64 * MIB)?),
            ("failure.json", failure.into_bytes()),
        ];
        for KindFile { name, path, text } in set.own_kinds.iter().map(|own| &own.file) {
            if name.eq_ignore_ascii_case("set.toml") {
                return Err(Error::at(
                    path,
                    "the autograder has a file of that name; rename it",
                ));
            }
            entries.push((name, text.clone().into_bytes()));
        }
        let mut options = format!("--id-from {}", self.id_from);
        let roster = self.roster.load(console)?;
        if let Some((roster, path)) = roster.zip(self.roster.roster.as_deref()) {
            entries.push(("roster.csv", files::read(path, 64 * MIB)?));
            options += &format!(" --id-column {}", roster.id_column + 1);
            if let Some(column) = roster.group_column {
                options += &format!(" --group-column {}", column + 1);
            }
        }
        match self.secret.load(console)? {
            Some(secret) if set.uses_secret() => entries.push(("secret", secret.into_bytes())),
            _ if !set.has_programs() => {}
            _ => console.warn(
                "there is no secret, so this autograder runs practice tests and not the hidden \
                 ones",
            ),
        }
        let setup = with_unix_lines(include_str!("setup.sh")).replace("@PACKAGES@", &packages(set));
        let run = with_unix_lines(include_str!("run_autograder")).replace("@OPTIONS@", &options);
        let binary = binary::static_binary(self.binary.as_deref(), console)?;
        entries.extend([
            ("setup.sh", setup.into_bytes()),
            ("run_autograder", run.into_bytes()),
            ("dpgrade", binary),
        ]);
        Ok(entries)
    }
}

/// Those that the set's languages need, with spaces between.
fn packages(set: &ProblemSet) -> String {
    let specs = set.problems.iter().filter_map(|problem| problem.program());
    let languages = specs.flat_map(|spec| &spec.languages);
    let known =
        languages.filter_map(|language| PACKAGES.iter().find(|(name, _)| *name == language.name));
    known.map(|(_, packages)| packages).unique().join(" ")
}

fn zipped(entries: &[(&str, Vec<u8>)]) -> std::io::Result<Vec<u8>> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in entries {
        let is_program = ["setup.sh", "run_autograder", "dpgrade"].contains(name);
        zip.start_file(
            *name,
            SimpleFileOptions::default().unix_permissions(if is_program { 0o755 } else { 0o600 }),
        )?;
        zip.write_all(content)?;
    }
    Ok(zip.finish()?.into_inner())
}
