//! What several kinds have in common.

pub(super) mod align;
pub(super) mod intervals;
pub(super) mod strings;

mod bit_rows;
