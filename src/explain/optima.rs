//! How many best solutions there are, and the first few.

use crate::model::{Aim, Instance, Optima, PartRole};

const COUNTED: usize = 200;
const LISTED: usize = 5;

#[derive(Debug, Clone)]
pub(crate) struct WorkedOptima {
    /// "3", or "at least 200".
    count: String,
    /// Whether some solutions are better than others.
    has_best: bool,
    pub(crate) first_few: Vec<String>,
}

impl WorkedOptima {
    /// The one that is `given` comes first. `None` if there is no solution.
    pub(super) fn of(instance: &Instance, given: &str) -> Option<Self> {
        let optima = instance.solver()?.optima(COUNTED);
        let count = count(instance, &optima);
        optima.found.first()?;
        let others = optima.found.into_iter().filter(|other| other != given);
        let first_few = std::iter::once(given.to_owned()).chain(others).take(LISTED);
        Some(Self {
            count,
            has_best: instance
                .kind()
                .solutions
                .as_ref()
                .is_some_and(|all| all.aim != Aim::Any),
            first_few: first_few.collect(),
        })
    }

    /// All that needs saying, if no other is known.
    pub(crate) fn in_short(&self) -> Option<&'static str> {
        match self.count.as_str() {
            "1" if !self.has_best => Some("There is no other solution."),
            "1" => Some("No other solution is as good."),
            "at least 1" => Some("Other solutions may be as good."),
            _ => None,
        }
    }

    /// A sentence to stand before the first few.
    pub(crate) fn heading(&self) -> String {
        let are_all_listed = self.count == self.first_few.len().to_string();
        let solution = if self.has_best {
            "best solution"
        } else {
            "solution"
        };
        match self.count.as_str() {
            "1" => format!("There is 1 {solution}:"),
            "at least 1" => format!("One {solution}:"),
            count if are_all_listed => format!("There are {count} {solution}s:"),
            count => format!("There are {count} {solution}s, among them:"),
        }
    }
}

fn count(instance: &Instance, optima: &Optima<String>) -> String {
    if optima.is_complete {
        return optima.found.len().to_string();
    }
    match instance.kind().part_in_role(PartRole::CountOfOptima) {
        Some(part) if instance.admits(part).is_ok() => instance.key(part),
        _ => format!("at least {}", optima.found.len()),
    }
}
