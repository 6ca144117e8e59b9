//! What running a program gives to be marked. The running itself is left to the caller.

use serde::{Deserialize, Serialize};

use super::conditions::ProgramRun;
use super::found::Found;
use super::marks::TestMarks;
use crate::judge::Counterexample;
use crate::judge::Verdict;

/// What came of one problem's program.
pub(crate) struct ProgramResults {
    /// The fingerprint of its tests.
    pub(crate) tests: String,
    pub(crate) source: Found,
    /// A result for each asked part, or else the verdict and the message for them all.
    pub(crate) outcome: Result<Vec<PartResult>, (Verdict, String)>,
}

impl ProgramResults {
    pub(crate) fn not_run() -> Self {
        let message = "Programs are run by `dpgrade check` and `dpgrade grade`.".to_owned();
        Self {
            tests: String::new(),
            source: Found::Nothing,
            outcome: Err((Verdict::NotGraded, message)),
        }
    }
}

/// How a program did on one part.
#[derive(Debug, Clone, Serialize, Deserialize)]
pub(crate) struct PartResult {
    pub(crate) tests: Vec<TestMarks>,
    pub(crate) message: String,
    pub(crate) diagnoses: Vec<String>,
    pub(crate) counterexample: Option<Counterexample>,
    /// What the compiler or the runtime said of one.
    #[serde(default)]
    pub(crate) missing_module: Option<String>,
    pub(crate) run: ProgramRun,
}
