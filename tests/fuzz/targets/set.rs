//! Any text as a set or a report.
#![no_main]

use dpgrade::{ProblemSet, Report};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let text = String::from_utf8_lossy(data);
    let _ = Report::from_json(&text);
    if let Ok(set) = ProblemSet::parse(&text) {
        set.solve("s1");
    }
});
