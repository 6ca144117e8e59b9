//! The folder that `--out` writes.
//!
//! Everything is first written to a staging folder inside it, so a full disk or a kill leaves the
//! earlier output whole. Only renames follow.

use std::collections::HashSet;
use std::fs;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::{csv, feedback, json, pages};
use crate::error::{Context, Error, Result};
use crate::files::safe_name;
use crate::marking::Report;

const REPORT: &str = "report.json";
const FEEDBACK: &str = "feedback";
const GRADEBOOK: &str = "gradebook.csv";
const OVERVIEW: &str = "index.html";
const STAGING: &str = ".dpgrade-staging";

pub(crate) struct OutFolder(PathBuf);

impl OutFolder {
    /// Makes the folder, unless it holds files of these names that dpgrade did not write.
    pub(crate) fn open(path: &Path) -> Result<Self> {
        let folder = Self(path.to_owned());
        let taken = [REPORT, "grades.csv", GRADEBOOK, OVERVIEW, FEEDBACK]
            .into_iter()
            .find(|name| path.join(name).exists());
        if let Some(name) = taken.filter(|_| folder.earlier_students().is_none()) {
            return Err(Error::at(
                &path.join(name),
                "it is not from an earlier run, so it will not be replaced; choose another folder for `--out`",
            ));
        }
        fs::create_dir_all(path).cannot("create", path)?;
        Ok(folder)
    }

    fn earlier_students(&self) -> Option<Vec<String>> {
        #[derive(serde::Deserialize)]
        struct Entry {
            student: String,
        }
        #[derive(serde::Deserialize)]
        struct Earlier {
            submissions: Vec<Entry>,
        }
        let earlier: Earlier = serde_json::from_slice(&fs::read(self.0.join(REPORT)).ok()?).ok()?;
        Some(earlier.submissions.into_iter().map(|entry| entry.student).collect())
    }

    /// Where finished programs' results are kept, so that a second run need not repeat them.
    pub(crate) fn cache(&self) -> PathBuf {
        self.0.join(".dpgrade-cache")
    }

    pub(crate) fn write(&self, report: &Report, gradebook: Option<&[u8]>) -> Result<()> {
        let staging = self.0.join(STAGING);
        // What a killed run left here is of no use.
        let _ = fs::remove_dir_all(&staging);
        let result =
            stage(&staging, report, gradebook).and_then(|names| self.replace_with(&staging, &names, report));
        let _ = fs::remove_dir_all(&staging);
        result
    }

    fn replace_with(&self, staging: &Path, names: &[PathBuf], report: &Report) -> Result<()> {
        let (earlier, folder) = (self.earlier_students().unwrap_or_default(), self.0.join(FEEDBACK));
        let place = |name: &PathBuf| {
            fs::rename(staging.join(name), self.0.join(name)).cannot("write", &self.0.join(name))
        };
        // The report comes first, since it marks the folder as ours.
        let (top, feedback): (Vec<_>, Vec<_>) = names.iter().partition(|name| !name.starts_with(FEEDBACK));
        top.into_iter().try_for_each(place)?;
        if !names.contains(&GRADEBOOK.into()) {
            // One from an earlier run would hold outdated marks.
            let _ = fs::remove_file(self.0.join(GRADEBOOK));
        }
        if !folder.exists() {
            return place(&FEEDBACK.into());
        }
        let current: HashSet<&str> = report.submissions.iter().map(|marks| marks.student.as_str()).collect();
        for name in earlier
            .iter()
            .filter(|student| !current.contains(student.as_str()))
            .flat_map(|student| feedback_names(student))
        {
            let _ = fs::remove_file(self.0.join(name));
        }
        feedback.into_iter().try_for_each(place)
    }
}

fn feedback_names(student: &str) -> [PathBuf; 2] {
    ["txt", "html"].map(|extension| Path::new(FEEDBACK).join(format!("{}.{extension}", safe_name(student))))
}

/// Writes every file under `staging`, and returns their names.
fn stage(staging: &Path, report: &Report, gradebook: Option<&[u8]>) -> Result<Vec<PathBuf>> {
    fs::create_dir_all(staging.join(FEEDBACK)).cannot("create", staging)?;
    let write = |name: PathBuf, pieces: &[String]| {
        let written = fs::File::create(staging.join(&name)).map(BufWriter::new).and_then(|mut file| {
            pieces.iter().try_for_each(|piece| file.write_all(piece.as_bytes()))?;
            file.flush()
        });
        written.cannot("write", &staging.with_file_name(&name)).map(|()| name)
    };
    // The byte-order mark makes spreadsheets read the ids as UTF-8.
    let grades = csv::render(report);
    let mark = if grades.is_ascii() { "" } else { "\u{feff}" };
    let mut names = vec![
        write(REPORT.into(), &json::report(report))?,
        write("grades.csv".into(), &[mark.to_owned(), grades])?,
    ];
    if let Some(gradebook) = gradebook {
        fs::write(staging.join(GRADEBOOK), gradebook).cannot("write", &staging.with_file_name(GRADEBOOK))?;
        names.push(GRADEBOOK.into());
    }
    names.push(write(OVERVIEW.into(), &[pages::overview(report)?])?);
    let each = report.submissions.par_iter().flat_map_iter(|marks| {
        let [text, page] = feedback_names(&marks.student);
        [
            write(text, &[feedback::render(report, marks).unstyled()]),
            pages::feedback(report, marks).and_then(|html| write(page, &[html])),
        ]
    });
    names.extend(each.collect::<Result<Vec<_>>>()?);
    Ok(names)
}
