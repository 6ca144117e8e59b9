//! Finds a language's tools, and what they must be allowed to read.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use itertools::Itertools;

use super::sandbox::Sandbox;
use super::system;
use crate::marking::User;
use crate::set::Language;

/// What a runtime needs of the folder that it is installed in, which may be someone's home.
const RUNTIME_PARTS: [&str; 9] = [
    "bin",
    "lib",
    "lib64",
    "libexec",
    "include",
    "share",
    "conf",
    "release",
    "pyvenv.cfg",
];

/// A language with its tools found.
#[derive(Debug)]
pub(crate) struct Toolchain {
    /// Its commands start with whole paths.
    pub(crate) language: Language,
    pub(crate) user: User,
    pub(super) readable: Vec<PathBuf>,
    pub(super) sandbox: Sandbox,
}

impl Toolchain {
    /// The error is a sentence for staff.
    pub(super) fn find(language: &Language, sandbox: &Sandbox) -> Result<Self, String> {
        let mut language = language.clone();
        let homes = homes(&language.home);
        let tools = locate_tools(&mut language, &homes)?;
        let needed = [&tools[..], &language.read, &[std::env::temp_dir()]].concat();
        let user = system::least_user(&needed);
        if sandbox.needs_other_user && user != User::Nobody {
            return Err(format!(
                "There is no Landlock here, and {} programs cannot run as another user, \
                 so the secret would not be safe.",
                language.name
            ));
        }
        let mut readable = [
            runtime_folders(&homes, &tools),
            tools,
            language.read.clone(),
        ]
        .concat();
        readable.retain(|path| path.exists());
        Ok(Self {
            language,
            user,
            readable,
            sandbox: sandbox.clone(),
        })
    }

    /// Changes when the language's description does, or one of its tools is replaced.
    pub(crate) fn identity(&self) -> String {
        let tools = [&self.language.compile, &self.language.run]
            .map(|command| Path::new(command.first()?).metadata().ok()?.modified().ok());
        format!("{:?} {:?} {tools:?}", self.language, self.user)
    }
}

/// Gives each command's tool its whole path. Returns those paths, and what they link to.
fn locate_tools(language: &mut Language, homes: &[PathBuf]) -> Result<Vec<PathBuf>, String> {
    let name = &language.name;
    let mut paths = Vec::new();
    for command in [&mut language.compile, &mut language.run] {
        let Some(tool) = command.first_mut().filter(|tool| !tool.starts_with('{')) else {
            continue;
        };
        // A shim would run again for every test, and needs an environment that programs lack.
        let mut in_homes = homes.iter().map(|home| home.join("bin").join(&tool));
        let Some(path) = in_homes
            .find(|path| path.is_file())
            .or_else(|| find_tool(tool))
        else {
            return Err(format!(
                "`{tool}` is not installed, or not on the PATH, so {name} programs cannot be run."
            ));
        };
        *tool = path.display().to_string();
        paths.extend(path.canonicalize());
        paths.push(path);
    }
    Ok(paths)
}

/// What runtimes may need in their `homes`, and beside the `bin` folder of each tool.
fn runtime_folders(homes: &[PathBuf], tools: &[PathBuf]) -> Vec<PathBuf> {
    let bin_folders = tools.iter().filter_map(|tool| tool.parent());
    let prefixes = bin_folders
        .filter(|folder| folder.ends_with("bin"))
        .filter_map(Path::parent);
    let homes = homes.iter().map(PathBuf::as_path).chain(prefixes).unique();
    homes
        .flat_map(|home| RUNTIME_PARTS.map(|part| home.join(part)))
        .collect()
}

/// Windows has its tools under other names, and a `python3` that only offers to install one.
fn find_tool(tool: &str) -> Option<PathBuf> {
    let is_python_3 = |path: &PathBuf| {
        let said = asking(path).arg("--version").output();
        said.is_ok_and(|said| said.stdout.starts_with(b"Python 3"))
    };
    match tool {
        "python3" => ["python3", "python", "py"]
            .into_iter()
            .filter_map(on_path)
            .find(is_python_3),
        "cc" => ["cc", "gcc", "clang"].into_iter().find_map(on_path),
        "c++" => ["c++", "g++", "clang++"].into_iter().find_map(on_path),
        _ => on_path(tool),
    }
}

/// It runs from the top folder, where no student's file can tell a shim which runtime to start.
fn asking(tool: &Path) -> Command {
    let mut command = Command::new(tool);
    command
        .current_dir("/")
        .env_remove("DPGRADE_SECRET")
        .stdin(Stdio::null());
    command
}

fn on_path(tool: &str) -> Option<PathBuf> {
    let file = format!("{tool}{}", std::env::consts::EXE_SUFFIX);
    let path = std::env::var_os("PATH").unwrap_or_else(|| "/usr/local/bin:/usr/bin:/bin".into());
    std::env::split_paths(&path)
        .map(|folder| folder.join(&file))
        .find(|path| path.is_absolute() && path.is_file())
}

/// The folders that a language's `home` command prints: alone on a line, or after `java.home =`.
fn homes(command: &[String]) -> Vec<PathBuf> {
    let Some((tool, arguments)) = command
        .split_first()
        .and_then(|(tool, arguments)| Some((find_tool(tool)?, arguments)))
    else {
        return Vec::new();
    };
    let output = asking(&tool).args(arguments).output();
    let text = output
        .map(|output| {
            String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned()
        })
        .unwrap_or_default();
    let folder = |line: &str| {
        PathBuf::from(
            line.trim_start()
                .strip_prefix("java.home = ")
                .unwrap_or(line),
        )
    };
    text.lines()
        .map(folder)
        .filter(|path| path.is_absolute() && path.is_dir())
        .collect()
}
