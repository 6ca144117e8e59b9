//! The list of a class's students.

use std::path::Path;

use itertools::Itertools;

use crate::error::{Error, Result};
use crate::files::{self, MIB};
use crate::set::Student;

pub(crate) struct Roster(Vec<Student>);

impl Roster {
    /// Reads ids, one on each line.
    pub(crate) fn load(path: &Path) -> Result<Self> {
        let text = files::read_text(path, 64 * MIB)?;
        let ids = text.lines().map(str::trim).filter(|line| !line.is_empty() && !line.starts_with('#'));
        let students: Vec<Student> =
            ids.map(Student::new).unique_by(|student| student.key().to_owned()).collect();
        if students.is_empty() { Err(Error::at(path, "it lists no student")) } else { Ok(Self(students)) }
    }

    pub(crate) fn students(&self) -> impl Iterator<Item = &Student> {
        self.0.iter()
    }
}
