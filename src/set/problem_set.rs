//! A set of problems, and the instance that each student gets.

use super::points::Points;
use super::problem::{Origin, Problem};
use super::student::Student;
use super::wording::Wording;
use crate::error::{Error, Result};
use crate::generate::Variants;
use crate::kinds::own::OwnKind;
use crate::model::{Generation, Instance, RandomSource, Stream};
use crate::text::fingerprint::fingerprint;
use crate::text::prose::suggest;

/// The version of the formats of sheets and reports.
pub(crate) const SCHEMA: u32 = 1;

/// How many variants a pool has. Released sets depend on it.
pub(crate) const POOL: usize = 4_096;

/// A set of problems that has been checked and is ready to use.
pub struct ProblemSet {
    pub(crate) id: String,
    pub(crate) title: Option<String>,
    pub(crate) wording: Wording,
    pub(crate) generation: Generation,
    pub(super) seed: i64,
    pub(crate) problems: Vec<Problem>,
    pub(crate) own_kinds: Vec<OwnKind>,
    /// Of its text and that of its own kinds.
    pub(crate) fingerprint: String,
    /// The name of its file.
    pub(crate) file_name: Option<String>,
}

impl ProblemSet {
    /// The set's `id`.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// Its title, or else its id.
    pub(crate) fn heading(&self) -> &str {
        self.title.as_deref().unwrap_or(&self.id)
    }

    /// Whether students get different instances.
    pub(crate) fn has_variants(&self) -> bool {
        self.problems
            .iter()
            .any(|problem| matches!(problem.origin, Origin::Variants(_)))
    }

    /// Whether some problem is answered on a sheet.
    pub(crate) fn has_sheet(&self) -> bool {
        self.problems
            .iter()
            .any(|problem| problem.program().is_none())
    }

    pub(crate) fn points(&self) -> Points {
        self.problems.iter().map(Problem::points).sum()
    }

    /// The problem with this id, or else an error that suggests one.
    pub(crate) fn problem(&self, id: &str) -> Result<&Problem> {
        self.problems
            .iter()
            .find(|problem| problem.id.eq_ignore_ascii_case(id))
            .ok_or_else(|| {
                let ids: Vec<&str> = self
                    .problems
                    .iter()
                    .map(|problem| problem.id.as_str())
                    .collect();
                Error::new(format_args!(
                    "the set has no problem `{id}`; {}",
                    suggest(id, &ids)
                ))
            })
    }

    /// The random numbers of one problem, for one `purpose` and one `holder`. Released sets depend
    /// on this list.
    pub(crate) fn stream(&self, problem: &Problem, purpose: &str, holder: &[u8]) -> Stream {
        let set = self.id.as_bytes();
        let seed = self.seed.to_le_bytes();
        let kind = problem.kind_name().as_bytes();
        Stream::new(&[
            match self.generation {
                Generation::First => b"dpgrade 1",
                Generation::Second => b"dpgrade 2",
            },
            purpose.as_bytes(),
            set,
            &seed,
            problem.id.as_bytes(),
            kind,
            holder,
        ])
    }

    pub(super) fn pool_stream(&self, problem: &Problem, place: usize) -> Stream {
        self.stream(problem, "pool", &(place as u64).to_le_bytes())
    }

    /// What a problem's stored variants or tests go by. It changes with all that they depend on.
    pub(super) fn label(&self, problem: &Problem) -> String {
        let options = match &problem.origin {
            Origin::Variants(variants) => variants.label(),
            Origin::Program(spec) => format!("{} {}", spec.generator.size(), spec.tests),
            Origin::Fixed(_) | Origin::General => String::new(),
        };
        format!(
            "p{}",
            fingerprint(&self.stream(problem, "label", options.as_bytes()).into_key())
        )
    }

    /// A student's place in the pool takes no key to find, and which draw stands there is published.
    fn pooled_variant(&self, problem: &Problem, variants: &Variants, mut own: Stream) -> Instance {
        let place = own.below(POOL as u64) as usize;
        let stream = self.pool_stream(problem, place);
        let stored = problem.practice().and_then(|practice| {
            practice
                .variants
                .get(&self.label(problem))?
                .get(place)
                .copied()
        });
        variants.nth_draw(
            stream.clone(),
            stored.unwrap_or_else(|| variants.best_draw(stream)),
        )
    }

    /// The instance that a student is given; for a program, the sample.
    pub(crate) fn instance(&self, problem: &Problem, student: &Student) -> Option<Instance> {
        Some(match &problem.origin {
            Origin::Fixed(instance) => instance.clone(),
            Origin::Variants(variants) => {
                let stream = self.stream(problem, "variant", student.key().as_bytes());
                match problem.kind.as_ref().is_some_and(|kind| kind.is_pooled) {
                    true => self.pooled_variant(problem, variants, stream),
                    false => variants.variant(stream),
                }
            }
            Origin::Program(spec) => spec.generator.sample(self.stream(problem, "sample", b"")),
            Origin::General => return None,
        })
    }
}

impl std::fmt::Debug for ProblemSet {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("ProblemSet")
            .field("id", &self.id)
            .finish_non_exhaustive()
    }
}
