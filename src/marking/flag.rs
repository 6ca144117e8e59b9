//! What someone should look at in a submission.

use std::fmt;

use serde::{Deserialize, Serialize};

/// Something about a submission that someone should look at.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Flag {
    /// What sort of thing it is.
    pub code: FlagCode,
    /// The details.
    pub message: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) line: Option<usize>,
}

/// What a [`Flag`] is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum FlagCode {
    /// The sheet names someone else.
    OtherStudent,
    /// Answers that are wrong for this student fit a classmate's variant beyond chance. For staff
    /// only.
    Copied,
    /// The submission's name marks it as late.
    Late,
    /// The sheet was made for another version of a problem, or for another set.
    Stale,
    /// The sheet had to be mended to be read.
    Recovered,
    /// An answer belongs to no asked part.
    UnknownKey,
    /// The submission matches nobody on the roster.
    NotOnRoster,
    /// A student on the roster handed in nothing.
    NoSubmission,
    /// A file is missing, empty or unreadable, or another one was marked in its place.
    File,
    /// A file was handed in, but was not marked. For staff only.
    Unused,
    /// An override was made for an answer that has since changed. For staff only.
    OverrideOutdated,
    /// A program needs a module that is not there. For staff only.
    MissingModule,
}

impl fmt::Display for FlagCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

impl Flag {
    pub(crate) fn new(code: FlagCode, message: impl fmt::Display) -> Self {
        Self {
            code,
            message: crate::text::prose::one_line(&message.to_string()),
            line: None,
        }
    }

    /// Whether the student may see it.
    pub(crate) fn is_for_student(&self) -> bool {
        !matches!(
            self.code,
            FlagCode::Copied
                | FlagCode::NotOnRoster
                | FlagCode::Unused
                | FlagCode::OverrideOutdated
                | FlagCode::MissingModule
        )
    }
}
