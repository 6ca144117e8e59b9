//! `dpgrade init`.

use std::path::PathBuf;

use super::console::Console;
use super::status::Status;
use crate::error::{Context, Result};
use crate::files::{self, Existing};
use crate::kinds::own::{KindFile, LIBRARY};
use crate::text::decode::with_unix_lines;
use crate::text::prose::suggest;
use crate::text::size::MIB;

/// Start a course folder with a working set
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  dpgrade init course\n  dpgrade init course --ci github\n  dpgrade init course --kind palindrome"
)]
pub(super) struct Init {
    /// The folder to make; files already in it are left alone
    #[arg(default_value = ".")]
    dir: PathBuf,

    /// Also write a CI job
    #[arg(long, value_enum)]
    ci: Option<Service>,

    /// Also copy this kind from the library; `dpgrade kinds` lists them
    #[arg(long, value_name = "KIND", value_parser = library_file)]
    kind: Vec<KindFile>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Service {
    Github,
    Gitlab,
}

impl Service {
    fn files(self) -> [(&'static str, &'static str); 2] {
        let job = match self {
            Self::Github => (
                ".github/workflows/dpgrade.yml",
                include_str!("starter/github.yml"),
            ),
            Self::Gitlab => (".gitlab-ci.yml", include_str!("starter/gitlab.yml")),
        };
        [job, ("dpgrade-ci.sh", include_str!("starter/ci.sh"))]
    }
}

fn library_file(name: &str) -> Result<KindFile, String> {
    KindFile::of_library(name).ok_or_else(|| {
        format!(
            "the library has no such kind; {}",
            suggest(name, &LIBRARY.map(|(name, _)| name))
        )
    })
}

const SECRET: &str = "dpgrade.secret";

const FILES: [(&str, &str); 3] = [
    ("homework.toml", include_str!("starter/homework.toml")),
    (
        "roster.txt",
        "# Made-up ids. Put your students' ids here, one on each line.\ns1001\ns1002\ns1003\n",
    ),
    ("README.md", include_str!("starter/README.md")),
];

impl Init {
    pub(super) fn run(self, console: &Console) -> Result<Status> {
        let is_started = self.dir.join(SECRET).exists();
        if self.kind.is_empty() || self.ci.is_some() || !is_started {
            self.start(console)?;
        }
        for file in &self.kind {
            self.write(&file.name, &file.text, console)?;
            console.show(format_args!(
                "\n{0} is yours to change. A set uses it like this:\n\n  [[problem]]\n  id = \"design\"\n  kind = \"{0}\"\n  ask = {{ recurrence = 6, running-time = 1 }}\n", file.name))?;
        }
        Ok(Status::Done)
    }

    fn write(&self, name: &str, content: &str, console: &Console) -> Result<()> {
        let path = self.dir.join(name);
        if !files::write(&path, with_unix_lines(content).as_bytes(), Existing::Keep)? {
            console.warn(format_args!(
                "{} is already there, and was left alone",
                path.display()
            ));
        }
        Ok(())
    }

    fn start(&self, console: &Console) -> Result<()> {
        let submissions = self.dir.join("submissions");
        std::fs::create_dir_all(&submissions).cannot("create", &submissions)?;
        for (name, content) in FILES
            .into_iter()
            .chain(self.ci.into_iter().flat_map(Service::files))
        {
            self.write(name, content, console)?;
        }
        self.make_secret()?;
        let steps = "dpgrade publish homework.toml --out public\n  \
             dpgrade generate homework.toml --roster roster.txt --out sheets\n  \
             dpgrade grade homework.toml submissions --roster roster.txt --secret-file dpgrade.secret --out results";
        console.show(format_args!(
            "Started a course in the folder `{}`. Next, in that folder:\n\n  {steps}\n",
            crate::text::prose::one_line(&self.dir.to_string_lossy())
        ))
    }

    /// Makes a secret that git ignores and only its owner can read. One that is there is kept,
    /// since hidden tests depend on it.
    fn make_secret(&self) -> Result<()> {
        let ignore = self.dir.join(".gitignore");
        let mut ignored = if ignore.exists() {
            files::read(&ignore, MIB)?
        } else {
            Vec::new()
        };
        if !ignored
            .split(|&byte| byte == b'\n')
            .any(|line| line.trim_ascii() == SECRET.as_bytes())
        {
            ignored.extend(
                ignored
                    .last()
                    .is_some_and(|&last| last != b'\n')
                    .then_some(b'\n'),
            );
            ignored.extend(format!("{SECRET}\n").bytes());
            files::write(&ignore, &ignored, Existing::Replace)?;
        }
        let secret = format!(
            "{:032x}{:032x}\n",
            rand::random::<u128>(),
            rand::random::<u128>()
        );
        files::write_with_mode(
            &self.dir.join(SECRET),
            secret.as_bytes(),
            Existing::Keep,
            0o600,
        )
        .map(drop)
    }
}
