//! The fuzz targets for a class's files.

use std::path::Path;
use std::sync::{Arc, LazyLock};

use super::download::naming::Version;
use super::export::Export;
use super::systems::{Upload, blackboard};
use super::{Class, ColumnChoice, Gradebook, Grader, Handed, Overrides, OverridesFile, Roster};
use crate::files::Spreadsheet;
use crate::set::{Points, ProblemSet};

const CLASS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/submissions/homework");

static SET: LazyLock<ProblemSet> = LazyLock::new(|| {
    let problem =
        "{ id = 'f', kind = 'fibonacci', input = { n = 9 }, ask = { value = '1/3', calls = 2 } }";
    ProblemSet::parse(&format!("schema = 1\nid = 'hw'\nproblem = [{problem}]")).unwrap()
});

fn spreadsheet(bytes: &[u8]) -> Option<Spreadsheet> {
    Spreadsheet::parse(Path::new("fuzz.csv"), bytes).ok()
}

/// Reads a roster under each column of ids, and fills it in as a gradebook.
pub fn roster(bytes: &[u8]) {
    let Some(sheet) = spreadsheet(bytes) else {
        return;
    };
    let export = Arc::new(Export::new(sheet, None));
    let _ = export.likely_id_column();
    for column in export.candidates().into_iter().take(3) {
        let Ok(roster) = Roster::new(Arc::clone(&export), column, Some("2")) else {
            continue;
        };
        let marks = roster
            .members
            .iter()
            .take(5)
            .map(|member| SET.mark(member.student.as_str(), "f.value = 34"));
        let report = Grader::new(&SET).report(marks.collect());
        let choice = ColumnChoice {
            named: None,
            set_names: ["hw"; 2],
            out_of: None,
        };
        let gradebook = Gradebook::new(roster, choice).or_else(|_| {
            let roster = Roster::new(Arc::clone(&export), column, None)?;
            Gradebook::new(
                roster,
                ColumnChoice {
                    out_of: Some(Points::whole(7)),
                    ..choice
                },
            )
        });
        if let Ok(filled) = gradebook.and_then(|gradebook| gradebook.fill(&report)) {
            assert_eq!(filled.entries.len(), export.people().count());
        }
    }
}

/// Reads an overrides file, and applies it to the example class.
pub fn overrides(bytes: &[u8]) {
    static FOUND: LazyLock<Class<'static>> = LazyLock::new(|| {
        Class::find(
            Handed {
                path: Path::new(CLASS),
                others: &[],
            },
            &SET,
            None,
        )
        .unwrap()
    });
    let Some(Ok(overrides)) = spreadsheet(bytes).map(|sheet| {
        let file = OverridesFile::of(sheet)?;
        file.assignments()?;
        Overrides::read(&file, &SET, &FOUND)
    }) else {
        return;
    };
    let report = Grader {
        overrides: Some(&overrides),
        ..Grader::new(&SET)
    }
    .mark_class(&FOUND, None, || ());
    for marks in &report.submissions {
        assert!(marks.score.is_some_and(|score| score.hundredths() >= 0) || marks.is_excused);
        assert!(marks.parts().all(|(_, part)| part.score <= Some(part.max)));
    }
}

/// Reads each line as the name of a file or a folder in a download.
pub fn download_name(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    let names = || text.lines().take(20);
    let uploads =
        names().flat_map(|name| [true, false].map(|is_folder| Upload::parse(name, is_folder)));
    let mut uploads: Vec<Upload<'_>> = uploads.flatten().collect();
    blackboard::drop_title(uploads.iter_mut(), |username| username.len() == 3);
    let versions: Vec<Version> = names().map(Version::of).collect();
    for (a, b) in itertools::iproduct!(&versions, &versions) {
        assert!(!(a.is_before(b) && b.is_before(a)));
    }
}
