//! The overrides file as rows and columns: what it says of whose files are, and changes to it.

use std::path::{Path, PathBuf};

use crate::course::strays::Assignment;
use crate::error::{Context, Error, Result};
use crate::files::{self, Existing, Row, Spreadsheet};
use crate::set::Student;

/// The `part` of a row that says whose a file is, and its `student` if that is nobody.
const SUBMISSION: &str = "submission";
const NOBODY: &str = "-";

const NEW_FILE: &str = "student,part,score,change,answer,reason\n";

/// A spreadsheet would run a cell that starts with one of these, and we would skip one with `#`.
const GUARDED: [char; 6] = ['=', '+', '-', '@', '#', '\''];

pub(crate) struct OverridesFile {
    pub(super) sheet: Spreadsheet,
    pub(super) header: Header,
}

#[derive(Clone, Copy)]
pub(super) struct Header {
    /// Its place among the rows.
    row: usize,
    pub(super) student: usize,
    pub(super) part: usize,
    pub(super) score: Option<usize>,
    pub(super) change: Option<usize>,
    pub(super) retyped: Option<usize>,
    file: Option<usize>,
    pub(super) reason: usize,
    pub(super) answer: Option<usize>,
    pub(super) width: usize,
}

/// What staff can decide in one row.
#[derive(Debug, Clone, PartialEq, Eq, Hash, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Decision {
    Score {
        score: String,
        comment: String,
    },
    Retyped(String),
    /// Whose a file is, if it is anybody's.
    Owner(Option<String>),
}

/// What a row is about.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(in crate::course) enum About {
    /// A student's or group's part, or their `total`.
    Mark {
        whose: String,
        part: String,
    },
    File(String),
}

/// A file that is open for changes.
pub(crate) struct Editing {
    path: PathBuf,
    /// `None` if there is no file yet.
    before: Option<Vec<u8>>,
    pub(crate) file: OverridesFile,
}

impl Header {
    fn of(place: usize, row: &Row) -> Option<Self> {
        let header = Self {
            row: place,
            student: row.position("student")?,
            part: row.position("part")?,
            score: row.position("score"),
            change: row.position("change"),
            retyped: row.position("retyped"),
            file: row.position("file"),
            reason: row.position("reason")?,
            answer: row.position("answer"),
            width: row.cells().count(),
        };
        header
            .score
            .or(header.change)
            .or(header.retyped)
            .or(header.file)
            .map(|_| header)
    }
}

impl OverridesFile {
    pub(crate) fn load(path: &Path) -> Result<Self> {
        Self::of(Spreadsheet::load(path)?)
    }

    pub(in crate::course) fn of(sheet: Spreadsheet) -> Result<Self> {
        let sheet = sheet.headed_by(|row| Header::of(0, row).is_some());
        let header = sheet
            .rows
            .iter()
            .enumerate()
            .find_map(|(place, row)| Header::of(place, row));
        let header = header.ok_or_else(|| {
            sheet.error(
                "it needs the header `student,part,score,reason`, \
                 with `change` beside `score` or in its place",
            )
        })?;
        Ok(Self { sheet, header })
    }

    /// Each row, with whether it is about a file and not a mark.
    pub(super) fn rows(&self) -> impl Iterator<Item = (&Row, bool)> {
        let below = self.sheet.rows.iter().skip(self.header.row + 1);
        below.map(|row| {
            (
                row,
                row.cell(self.header.part).eq_ignore_ascii_case(SUBMISSION),
            )
        })
    }

    pub(crate) fn assignments(&self) -> Result<Vec<Assignment>> {
        let mut all: Vec<Assignment> = Vec::new();
        for (row, _) in self.rows().filter(|&(_, is_about_file)| is_about_file) {
            let refuse = |message| self.sheet.error_in(row, message);
            let file = filled(row, self.header.file).map(unguarded);
            let (file, whose) = file.zip(filled(row, Some(self.header.student))).ok_or_else(|| {
                refuse("it needs a file's name under `file`, and under `student` an id, or - for nobody")
            })?;
            if all.iter().any(|earlier| earlier.file == file) {
                return Err(refuse("an earlier row is about the same file; keep one"));
            }
            all.push(Assignment {
                file: file.to_owned(),
                owner: (whose != NOBODY).then(|| Student::new(unguarded(whose))),
                content: filled(row, self.header.answer).map(str::to_lowercase),
                line: row.line,
                refusal: refuse("its student is not in the class; give an id from the roster")
                    .to_string(),
            });
        }
        Ok(all)
    }
}

impl Editing {
    pub(crate) fn open(path: &Path) -> Result<Self> {
        let before = content_of(path)?;
        let bytes = before
            .as_deref()
            .filter(|bytes| !bytes.trim_ascii().is_empty());
        if bytes.is_some_and(files::is_workbook)
            || path.extension().is_some_and(|end| end == "xlsx")
        {
            return Err(Error::at(
                path,
                "decisions cannot be written into a workbook; save it as CSV",
            ));
        }
        let file = OverridesFile::of(Spreadsheet::parse(
            path,
            bytes.unwrap_or(NEW_FILE.as_bytes()),
        )?)?;
        Ok(Self {
            path: path.to_owned(),
            before,
            file,
        })
    }

    /// Drops the rows on some lines, and adds one for each thing with its fingerprint. Nothing is
    /// written unless `check` accepts the result.
    pub(in crate::course) fn save<'a>(
        &self,
        dropped: &[usize],
        added: impl Iterator<Item = (&'a About, &'a str, &'a Decision)>,
        check: impl FnOnce(&OverridesFile) -> Result<()>,
    ) -> Result<()> {
        let OverridesFile { sheet, header } = &self.file;
        let added: Vec<_> = added
            .map(|(about, answer, decision)| cells(about, answer, decision))
            .collect();
        // A last `reason` may run on into further cells, so new columns go before it.
        let bytes = sheet.with_rows((&sheet.rows[header.row], header.reason), dropped, &added);
        check(&OverridesFile::of(Spreadsheet::parse(&self.path, &bytes)?)?)?;
        if content_of(&self.path)? != self.before {
            return Err(Error::at(&self.path, "it was changed just now; try again"));
        }
        // A link stays a link.
        let target = self
            .path
            .canonicalize()
            .unwrap_or_else(|_| self.path.clone());
        files::write(&target, &bytes, Existing::Replace).map(drop)
    }
}

fn content_of(path: &Path) -> Result<Option<Vec<u8>>> {
    let exists = path.try_exists().cannot("open", path)?;
    exists
        .then(|| files::read(path, Spreadsheet::MAX_BYTES))
        .transpose()
}

fn cells(about: &About, answer: &str, decision: &Decision) -> Vec<(&'static str, String)> {
    let mut cells = match about {
        About::Mark { whose, part } => vec![("student", guarded(whose)), ("part", part.clone())],
        About::File(name) => vec![("part", SUBMISSION.to_owned()), ("file", guarded(name))],
    };
    cells.push(("answer", answer.to_owned()));
    cells.extend(match decision {
        Decision::Score { score, comment } => {
            vec![("score", score.clone()), ("reason", guarded(comment))]
        }
        // Without the quote, a spreadsheet would make a date of 3/4.
        Decision::Retyped(text) => vec![("retyped", format!("'{text}"))],
        Decision::Owner(whose) => vec![(
            "student",
            whose.as_deref().map_or(NOBODY.to_owned(), guarded),
        )],
    });
    cells
}

pub(super) fn filled(row: &Row, column: Option<usize>) -> Option<&str> {
    column
        .map(|column| row.cell(column))
        .filter(|cell| !cell.is_empty())
}

fn guarded(text: &str) -> String {
    format!("{}{text}", if text.starts_with(GUARDED) { "'" } else { "" })
}

pub(super) fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'')
        .filter(|text| text.starts_with(GUARDED))
        .unwrap_or(cell)
}
