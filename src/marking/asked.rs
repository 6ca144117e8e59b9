//! What a problem asked, as a report holds it, so that feedback can say so without the set.

use serde::{Deserialize, Serialize};

use crate::set::Problem;
use crate::typeset::Passage;

/// The part of a problem that is the same for every student.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Asked {
    pub(crate) id: String,
    pub(crate) title: String,
    pub(crate) task: Vec<Passage>,
    /// The inputs in general.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub(crate) inputs: String,
    /// One for each part, in order.
    pub(crate) prompts: Vec<Passage>,
}

impl Asked {
    pub(super) fn of(problem: &Problem) -> Self {
        Self {
            id: problem.id.clone(),
            title: problem.heading().to_owned(),
            task: problem.task(),
            inputs: problem.legend().join("\n"),
            prompts: problem.asks.iter().map(|ask| problem.demand(ask)).collect(),
        }
    }

    /// A student's instance, and then the inputs in general.
    pub(crate) fn data_with(&self, given: &str) -> String {
        format!("{given}\n{}", self.inputs)
            .trim_matches('\n')
            .to_owned()
    }
}
