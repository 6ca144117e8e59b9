//! Rounds of practice, which must not give a student their own answers.

use std::sync::OnceLock;

use crate::error::Result;
use crate::pages::{self, Contents};
use crate::set::{Paper, ProblemSet, Question, Student};

/// How often a round is drawn again for having one of the student's own instances.
const TRIES: usize = 12;

#[derive(Default)]
pub(crate) struct Practice(OnceLock<ProblemSet>);

impl Practice {
    /// The questions of one round, for the student who has the paper `own`.
    pub(crate) fn round(&self, own: &Paper<'_>, round: u32) -> Paper<'_> {
        let set = self.0.get_or_init(|| own.set.for_practice());
        let drawn =
            |attempt| set.paper(&Student::new(&format!("practice round {round}.{attempt}")));
        let is_fresh =
            |paper: &Paper<'_>| !paper.questions.iter().any(|question| is_in(own, question));
        (0..TRIES)
            .map(drawn)
            .find(is_fresh)
            .unwrap_or_else(|| drawn(0))
    }

    /// The worked solutions of a round, but for any instance that could not be kept from being the
    /// student's own.
    pub(crate) fn solution(&self, own: &Paper<'_>, round: u32) -> Result<String> {
        let mut paper = self.round(own, round);
        paper.questions.retain(|question| !is_in(own, question));
        pages::handout(&[paper], Contents::Key)
    }
}

fn is_in(paper: &Paper<'_>, question: &Question<'_>) -> bool {
    let is_alike = |own: &Question<'_>| {
        own.problem.kind_name() == question.problem.kind_name()
            && own.variant() == question.variant()
    };
    paper.questions.iter().any(is_alike)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_round_works_out_the_students_own_instance() {
        let set = ProblemSet::parse(
            "schema = 2\nid = 'hw'\n[[problem]]\nid = 'f'\nkind = 'fibonacci'\ngenerate = {}\nask = { value = 1 }",
        );
        let (set, practice) = (set.unwrap(), Practice::default());
        let own = set.paper(&Student::new("s1"));
        for round in 0..100 {
            assert_ne!(
                practice.round(&own, round).questions[0].given(),
                own.questions[0].given()
            );
        }
    }
}
