//! Prose as it is laid out: a flat list, in which each `Start` has its `End`.

use super::math::Math;

#[derive(Debug)]
pub(super) enum Piece {
    Start(Tag),
    End(Tag),
    Text(String),
    Code(String),
    /// Lines whose spaces are kept.
    Lines(String),
    Formula(Math),
    Displayed(Math),
    /// A formula that is not understood, with its `$` signs.
    Unread(String),
    Break,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Tag {
    Paragraph,
    Heading,
    Emphasis,
    Strong,
    Quote,
    Bullets,
    /// A list that counts from this.
    Numbers(u64),
    Item,
    Table {
        columns: usize,
        /// Whether its cells must wrap to fit a page.
        is_wide: bool,
    },
    Row,
    Cell,
}
