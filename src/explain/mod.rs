//! Worked solutions in the lectures' four steps, as data for text, pages and print.

mod optima;
mod recursion;
mod table;
mod traceback;
mod worked;

#[cfg(test)]
mod tests;

pub(crate) use table::{WorkedCell, WorkedTable};
pub(crate) use traceback::Traceback;
pub(crate) use worked::Worked;
