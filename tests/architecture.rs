//! Holds the source to the map in `docs/architecture.md`.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// Each may use only those before it.
const PORTABLE: [&str; 17] = [
    "text", "typeset", "error", "source", "notation", "table", "formula", "model", "kinds",
    "judge", "generate", "explain", "set", "sheet", "marking", "pages", "form",
];
const NATIVE: [&str; 8] = [
    "files", "runner", "programs", "course", "report", "web", "cli", "fuzzing",
];

/// The parts of `std` that reach outside the program. On wasm they build, and then fail when
/// called.
const OUTSIDE: [&str; 8] = [
    "std::env",
    "std::fs",
    "std::io",
    "std::net",
    "std::process",
    "std::thread",
    "std::time::Instant",
    "std::time::SystemTime",
];

/// A path such as `["crate", "table", "step"]`.
type Segments = Vec<String>;

/// Each file's module, with every path that it names. Tests are left out.
fn modules() -> BTreeMap<Segments, Vec<Segments>> {
    let mut modules = BTreeMap::new();
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    add_folder(&root, &["crate".to_owned()], &mut modules);
    assert!(modules.len() > 100, "the source was not found");
    modules
}

fn add_folder(folder: &Path, parent: &[String], modules: &mut BTreeMap<Segments, Vec<Segments>>) {
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_string_lossy().into_owned();
        let module = match name.as_str() {
            "lib" | "main" => continue,
            "tests" if declares_tests(folder) => continue,
            "mod" => parent.to_vec(),
            _ => [parent, &[name]].concat(),
        };
        if path.is_dir() {
            add_folder(&path, &module, modules);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let source = fs::read_to_string(&path).unwrap();
            let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap();
            modules.insert(module, paths_in(code.parse().unwrap(), &[]));
        }
    }
}

/// Whether its `tests` are tests, and not the command of that name.
fn declares_tests(folder: &Path) -> bool {
    fs::read_to_string(folder.join("mod.rs")).is_ok_and(|source| {
        source
            .replace("pub(crate) ", "")
            .contains("#[cfg(test)]\nmod tests;")
    })
}

/// Every path among the tokens, after `prefix`. `a::{b, c}` gives `a::b` and `a::c`.
/// The path in `pub(in …)` imports nothing.
fn paths_in(tokens: TokenStream, prefix: &[String]) -> Vec<Segments> {
    let mut paths = Vec::new();
    let mut path = prefix.to_vec();
    let mut colons = 0;
    for token in tokens {
        if matches!(&token, TokenTree::Punct(sign) if sign.as_char() == ':') {
            colons += 1;
            continue;
        }
        let continues_path = std::mem::take(&mut colons) == 2;
        if !continues_path {
            paths.push(std::mem::replace(&mut path, prefix.to_vec()));
        }
        match token {
            TokenTree::Ident(name) => path.push(name.to_string()),
            TokenTree::Group(group) if continues_path && group.delimiter() == Delimiter::Brace => {
                paths.extend(paths_in(group.stream(), &path));
                path = prefix.to_vec();
            }
            TokenTree::Group(group) if group.stream().to_string().starts_with("in ") => {}
            TokenTree::Group(group) => paths.extend(paths_in(group.stream(), &[])),
            TokenTree::Punct(_) | TokenTree::Literal(_) => {}
        }
    }
    paths.push(path);
    paths.retain(|path| path.len() > prefix.len().max(1));
    paths
}

/// A path from the crate's root, as `module` means it.
fn absolute(module: &[String], path: &[String]) -> Segments {
    let mut whole = module.to_vec();
    for segment in path {
        match segment.as_str() {
            "crate" => whole.truncate(1),
            "super" => whole.truncate(whole.len() - 1),
            "self" => {}
            _ => whole.push(segment.clone()),
        }
    }
    whole
}

/// For each file, the others that it names. A re-export counts as the file that re-exports.
fn imports() -> BTreeMap<Segments, BTreeSet<Segments>> {
    let modules = modules();
    let file_of = |mut path: Segments| {
        while path.len() > 1 && !modules.contains_key(&path) {
            path.pop();
        }
        path
    };
    let mut imports = BTreeMap::new();
    for (module, paths) in &modules {
        let files = paths.iter().map(|path| file_of(absolute(module, path)));
        imports.insert(
            module.clone(),
            files.filter(|file| file != module).collect(),
        );
    }
    imports
}

/// `None` for the crate's root, which stands over all the folders.
fn rank(module: &[String]) -> Option<usize> {
    let folder = module.get(1)?;
    let rank = PORTABLE
        .iter()
        .chain(&NATIVE)
        .position(|known| known == folder);
    Some(rank.unwrap_or_else(|| panic!("`{folder}` has no place on the map")))
}

#[test]
fn each_folder_uses_only_those_before_it() {
    let mut faults = Vec::new();
    for (module, imported) in imports() {
        for other in imported {
            if rank(&other).is_none() || rank(&other) > rank(&module) {
                faults.push(format!("{} uses {}", module.join("::"), other.join("::")));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let imports = imports();
    let mut faults = Vec::new();
    for (module, imported) in &imports {
        for other in imported
            .iter()
            .filter(|other| leads_to(&imports, other, module))
        {
            faults.push(format!("{} uses {}", module.join("::"), other.join("::")));
        }
    }
    assert!(
        faults.is_empty(),
        "these imports are part of a circle: {faults:#?}"
    );
}

fn leads_to(
    imports: &BTreeMap<Segments, BTreeSet<Segments>>,
    start: &Segments,
    goal: &Segments,
) -> bool {
    let mut seen = BTreeSet::from([start]);
    let mut waiting = vec![start];
    while let Some(module) = waiting.pop() {
        let imported = imports.get(module).into_iter().flatten();
        waiting.extend(imported.filter(|other| seen.insert(other)));
    }
    seen.contains(goal)
}

#[test]
fn the_core_touches_no_file_clock_thread_or_process() {
    let mut faults = Vec::new();
    for (module, paths) in modules() {
        let is_portable = rank(&module) < Some(PORTABLE.len());
        for path in paths.iter().map(|path| path.join("::")) {
            if is_portable && OUTSIDE.iter().any(|outside| path.starts_with(outside)) {
                faults.push(format!("{} uses {path}", module.join("::")));
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn paths_are_found_in_imports_types_and_macros() {
    let code =
        "use crate::{a::{B, C}, d}; fn f(x: super::E) { format!(\"crate::no\", crate::g::h(x)); }";
    let paths = paths_in(code.parse().unwrap(), &[]);
    let paths: Vec<String> = paths.iter().map(|path| path.join("::")).collect();
    assert_eq!(
        paths,
        [
            "crate::a::B",
            "crate::a::C",
            "crate::d",
            "super::E",
            "crate::g::h"
        ]
    );
}
