//! What one run may take.

/// How many formulas may lie inside each other on the stack, across cells.
pub(super) const MAX_DEPTH: usize = 160;

/// What a new cell costs in steps, for its memory.
pub(super) const CELL_STEPS: u64 = 16;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Budget {
    /// A step is one operation, and a large value takes more. So it bounds cells and memory too.
    pub(crate) steps: u64,
    /// The most cells that may wait for each other.
    pub(crate) chain: usize,
}
