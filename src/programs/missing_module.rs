//! Tells when a program lacks a module, which may be the machine's fault and not the student's.

use crate::text::prose::shorten;

/// A line that has all of one of these says so.
const SIGNS: [&[&str]; 8] = [
    &["ModuleNotFoundError"],
    &["Cannot find module"],
    &["Cannot find package"],
    &["fatal error", "No such file or directory"],
    &["error: package", "does not exist"],
    &["can't find crate"],
    &["use of unresolved module"],
    &["unresolved import"],
];

/// The line of a compiler's or a runtime's complaint that says it.
pub(super) fn missing_module(complaint: &str) -> Option<String> {
    let says_so = |line: &&str| {
        SIGNS
            .iter()
            .any(|words| words.iter().all(|word| line.contains(word)))
    };
    Some(shorten(complaint.lines().find(says_so)?.trim(), 200).into_owned())
}
