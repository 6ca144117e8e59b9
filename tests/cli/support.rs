//! A scratch folder to run the binary in.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

pub(crate) const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub(crate) struct Course(tempfile::TempDir);

pub(crate) struct Run {
    pub(crate) status: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

impl Course {
    pub(crate) fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// With a `set.toml` of these problems, each given as the inside of an inline table.
    pub(crate) fn with_problems(problems: &[&str]) -> Self {
        let course = Self::new();
        course.write("set.toml", set_of(problems));
        course
    }

    /// The same, with `schema = 2`.
    pub(crate) fn under_schema_2(problems: &[&str]) -> Self {
        let course = Self::new();
        course.write(
            "set.toml",
            set_of(problems).replacen("schema = 1", "schema = 2", 1),
        );
        course
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    pub(crate) fn write_zip(&self, name: &str, entries: &[(&str, &[u8])]) {
        self.write(name, zipped(entries));
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    pub(crate) fn command(&self, arguments: &str) -> Command {
        command_in(self.0.path(), arguments)
    }

    pub(crate) fn run(&self, arguments: &str) -> Run {
        Run::of(&mut self.command(arguments))
    }

    /// Runs a command that must succeed, and returns what it printed.
    pub(crate) fn ok(&self, arguments: &str) -> String {
        let run = self.run(arguments);
        assert_eq!(run.status, 0, "{arguments}: {}{}", run.stdout, run.stderr);
        run.stdout
    }

    /// Runs a command that must be refused, and returns why.
    pub(crate) fn refusal(&self, arguments: &str) -> String {
        let run = self.run(arguments);
        assert_eq!(run.status, 2, "{arguments}: {}{}", run.stdout, run.stderr);
        run.stderr
    }

    pub(crate) fn json(&self, arguments: &str) -> Value {
        self.run(&format!("{arguments} --format json")).json()
    }

    pub(crate) fn key(&self, student: &str) -> String {
        self.ok(&format!("solve set.toml --student {student}"))
    }
}

pub(crate) fn zipped(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, content) in entries {
        zip.start_file(*name, zip::write::SimpleFileOptions::default())
            .unwrap();
        std::io::Write::write_all(&mut zip, content).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// Each student with their score.
pub(crate) fn scores(report: &Value) -> Vec<String> {
    report["submissions"]
        .as_array()
        .unwrap()
        .iter()
        .map(|marks| format!("{} {}", marks["student"].as_str().unwrap(), marks["score"]))
        .collect()
}

/// The records of a CSV text, its header included.
pub(crate) fn records(text: &str, delimiter: u8) -> Vec<Vec<String>> {
    let mut reader = csv::ReaderBuilder::new()
        .has_headers(false)
        .flexible(true)
        .delimiter(delimiter)
        .from_reader(text.as_bytes());
    reader
        .records()
        .map(|record| record.unwrap().iter().map(str::to_owned).collect())
        .collect()
}

pub(crate) fn set_of(problems: &[&str]) -> String {
    let problems: String = problems
        .iter()
        .map(|problem| format!("  {{ {problem} }},\n"))
        .collect();
    format!("schema = 1\nid = \"hw\"\nproblem = [\n{problems}]\n")
}

pub(crate) fn command_in(folder: impl AsRef<Path>, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_dpgrade"));
    command
        .current_dir(folder)
        .args(arguments.split_whitespace())
        .env("LC_ALL", "C.UTF-8")
        .env("TERM", "xterm");
    for variable in ["DPGRADE_SECRET", "GITHUB_STEP_SUMMARY", "CLICOLOR_FORCE"] {
        command.env_remove(variable);
    }
    command
}

impl Run {
    pub(crate) fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        Self {
            status: output.status.code().unwrap_or(-1),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }

    pub(crate) fn in_repository(arguments: &str) -> Self {
        Self::of(&mut command_in(ROOT, arguments))
    }

    pub(crate) fn json(&self) -> Value {
        serde_json::from_str(&self.stdout)
            .unwrap_or_else(|_| panic!("no JSON: {}{}", self.stdout, self.stderr))
    }
}

pub(crate) fn student<'a>(report: &'a Value, id: &str) -> &'a Value {
    let found = report["submissions"]
        .as_array()
        .unwrap()
        .iter()
        .find(|marks| marks["student"] == id);
    found.unwrap_or_else(|| panic!("{id} is not in {report}"))
}

pub(crate) fn flags(marks: &Value) -> Vec<&str> {
    marks["flags"]
        .as_array()
        .unwrap()
        .iter()
        .map(|flag| flag["code"].as_str().unwrap())
        .collect()
}

pub(crate) fn page(name: &str) -> String {
    fs::read_to_string(format!("{ROOT}/{name}")).unwrap()
}

/// The blocks of code in this language.
pub(crate) fn blocks<'a>(page: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    page.split("```")
        .skip(1)
        .step_by(2)
        .filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}
