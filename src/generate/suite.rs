//! A problem's tests, in whichever generation its set has.

use super::generator::Generator;
use super::survey::{Gaps, Survey};
use super::test::{Test, numbered};
use super::{first_suite, second_suite};
use crate::model::{Generation, Stream};

impl Generator {
    /// The tests, smallest first.
    pub(crate) fn tests(&self, stream: Stream, count: usize) -> Vec<Test> {
        match self.generation() {
            Generation::First => first_suite::tests(self, stream, count),
            Generation::Second => {
                numbered(second_suite::draws(&Survey::of(self), stream, count).collect())
            }
        }
    }

    pub(crate) fn gaps(&self, tests: &[Test]) -> Gaps {
        Survey::of(self).gaps(tests)
    }
}
