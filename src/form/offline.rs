//! The pages that need no server.

use base64::prelude::{BASE64_STANDARD, Engine as _};
use serde::{Deserialize, Serialize};
use serde_json::json;

use super::view::form;
use crate::error::Result;
use crate::pages;
use crate::set::{Paper, ProblemSet, Student};
use crate::sheet::Sheet;
use crate::text::file_name::{off_the_devices, safe_name};

/// What students get of a set: each file's name and text.
#[derive(Serialize, Deserialize)]
pub(crate) struct Sources {
    pub(crate) set: (String, String),
    pub(crate) kinds: Vec<(String, String)>,
}

/// One page for the whole class. Only the `engine`, which is gzipped, can draw a student's variant.
pub(crate) fn class_page(
    set: &ProblemSet,
    sources: &Sources,
    engine: Option<&[u8]>,
) -> Result<String> {
    let mut page = json!({ "title": set.heading(), "set": set.id, "asks_id": true });
    match engine {
        Some(engine) => {
            page["engine"] = BASE64_STANDARD.encode(engine).into();
            page["sources"] = json!(sources).to_string().into();
        }
        None if set.has_variants() => return pages::index(set),
        None => page["form"] = form(&set.paper(&Student::new("")), &Sheet::blank(set)),
    }
    pages::render("offline.html", page)
}

/// It holds no engine, and so no answer.
pub(crate) fn student_page(paper: &Paper<'_>) -> Result<String> {
    let page = json!({
        "title": paper.set.heading(),
        "set": paper.set.id,
        "student": paper.student.as_str(),
        "file": sheet_name(&paper.student),
        "form": form(paper, &Sheet::blank(paper.set)),
    });
    pages::render("offline.html", page)
}

pub(super) fn sheet_name(student: &Student) -> String {
    // Any system may open the page.
    off_the_devices(&safe_name(student.as_str())) + ".toml"
}
