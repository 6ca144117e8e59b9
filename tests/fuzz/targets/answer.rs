//! Any text as the answer to any part of any kind. The first byte picks the part.
#![no_main]

use std::sync::LazyLock;

use dpgrade::{ProblemSet, Verdict};

/// Each example of the manual, as a set of its own, with each of its parts and that part's key.
static PARTS: LazyLock<Vec<(ProblemSet, String, String)>> = LazyLock::new(|| {
    let examples =
        include_str!("../../../docs/kinds.md").split("```").filter_map(|code| code.strip_prefix("toml"));
    let mut parts = Vec::new();
    for example in examples {
        let set = || ProblemSet::parse(&format!("schema = 1\nid = 'fuzz'{example}")).unwrap();
        let solved = set().solve("s1").remove(0);
        parts.extend(
            solved.answers().map(|(part, key)| (set(), format!("{}.{part}", solved.id()), key.to_owned())),
        );
    }
    parts
});

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [part, start, length, text @ ..] = data else { return };
    let (set, name, key) = &PARTS[usize::from(*part) % PARTS.len()];
    // The text replaces a piece of the key, so that nearly right tables are reached too.
    let start = key.floor_char_boundary(key.len() * usize::from(*start) / 255);
    let end = key.floor_char_boundary(start + usize::from(*length).pow(2) / 16);
    let answer = format!("{}{}{}", &key[..start], String::from_utf8_lossy(text), &key[end..]);
    let escaped: String = answer.chars().map(|c| format!("\\U{:08X}", u32::from(c))).collect();
    let marks = set.mark("s1", format!("{name} = \"{escaped}\""));
    assert!(marks.problems[0].parts.iter().all(|part| part.verdict != Verdict::NotGraded));
    assert!(marks.score.is_some_and(|score| score <= marks.max));
});
