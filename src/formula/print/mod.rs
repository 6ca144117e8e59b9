//! Prints a recurrence in the core forms, or lays it out for typesetting.

mod layout;
mod text;

pub(crate) use layout::typeset;
