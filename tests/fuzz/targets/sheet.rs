//! Any bytes as a sheet: decoding, TOML and the recovery of broken files.
#![no_main]

use std::sync::LazyLock;

use dpgrade::ProblemSet;

static SET: LazyLock<ProblemSet> =
    LazyLock::new(|| ProblemSet::parse(include_str!("../../../problems/homework.toml")).unwrap());

libfuzzer_sys::fuzz_target!(|sheet: &[u8]| {
    let marks = SET.mark("s1", sheet);
    assert!(marks.score.is_some_and(|score| score <= marks.max));
});
