//! The trait that every built-in kind implements.

use schemars::JsonSchema;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::method::Method;
use super::part::Part;
use crate::model::{self, Design, Draw, Family, Given, Refusal};
use crate::table::{Convention, Recurrence};

pub(crate) type About = model::About<&'static str>;
pub(crate) type Drawing = model::Drawing<&'static str, &'static [Family]>;
pub(crate) type Numbers = model::Numbers<&'static str>;

/// A built-in kind. The type itself is one instance, with the fields of a set's `input`.
pub(crate) trait BuiltIn:
    Serialize + DeserializeOwned + JsonSchema + Send + Sync + 'static
{
    const ABOUT: About;
    const DRAWING: Drawing;

    /// That of a program's largest test, by default. The textbook's method gets through it in
    /// Python, and a slower one does not.
    const PROGRAM_SIZE: usize;

    /// The keys of `generate` that only this kind has.
    type Rules: DeserializeOwned + JsonSchema + Send + Sync;

    /// The inputs by name, and the recurrence in the notation, under this instance's rules.
    fn design(&self) -> Design;

    /// The situations that it is in, of those that a program's tests must each have once.
    fn corners(&self) -> Vec<&'static str> {
        Vec::new()
    }

    /// The parts, in the order that a program prints them.
    fn parts() -> Vec<Part<Self>>;

    /// The wrong methods that students use.
    fn methods() -> Vec<Method<Self>>;

    /// Refuses an instance that makes no sense or is past the limits.
    fn check(&self) -> Result<(), Refusal>;

    /// The task and its conventions, without this instance's numbers.
    fn task(&self) -> String;

    /// This instance's numbers, a line each.
    fn given(&self) -> Vec<String>;

    /// The same for a page, with a figure. `None` if it has none, or is too large for it.
    fn illustrated(&self) -> Option<Vec<Given>> {
        None
    }

    fn stdin(&self) -> String;

    /// Draws an instance. Released sets depend on it, so what it draws must never change.
    fn draw(draw: &mut Draw<'_>, rules: &Self::Rules) -> Self;

    /// Whether the instance is worth setting as a variant. Released sets depend on this too.
    fn is_instructive(&self) -> bool {
        true
    }

    /// The kind works in whole numbers. Each stands for itself divided by this, as 275 for 2.75.
    fn divisor(&self) -> i64 {
        1
    }

    fn recurrence(&self) -> Option<Recurrence<'_>> {
        None
    }

    /// The main table as other textbooks define it, where that can be filled in.
    fn conventions(&self) -> Vec<Option<Convention>> {
        Vec::new()
    }

    /// A second, independent table.
    fn side_recurrence(&self) -> Option<Recurrence<'_>> {
        None
    }

    /// A part's answer by exhaustive search. The best value follows from `every_solution`.
    #[cfg(test)]
    fn brute_force(&self, _part: &str) -> Option<String> {
        None
    }
}

/// For a kind with no keys of its own in `generate`.
#[derive(Deserialize, JsonSchema)]
pub(crate) struct NoRules {}

/// Joins lines of standard input.
pub(crate) fn lines(lines: impl IntoIterator<Item = String>) -> String {
    lines.into_iter().map(|line| line + "\n").collect()
}

/// The default of a rule that holds unless a set says otherwise.
pub(crate) fn yes() -> bool {
    true
}
