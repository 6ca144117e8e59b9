//! The size and the character of an input that is to be drawn.

use crate::model::{Draw, Family, Pattern, Recipe, Size, Sizing};

#[derive(Clone, Copy)]
pub(in crate::kinds::own) struct Plan {
    pub(super) size: u64,
    pub(super) sizes: Sizes,
    /// The most different numbers or letters.
    pub(super) spread: Option<u64>,
    pub(super) leaning: Leaning,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sizes {
    /// Each has the plan's size.
    Equal,
    /// The first has, and the others may be less.
    Led,
    /// One is far less than the others.
    Lopsided,
    /// Each is a choice of its own, so that it can shrink.
    Free,
    /// With so few choices that all can be gone through.
    Smallest,
    /// As equal, but the input at this place has twice as much.
    Measured(Option<usize>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Leaning {
    None,
    High,
    Ascending,
    Descending,
    /// One number is the greatest, and the rest are low.
    Spike,
}

impl Plan {
    pub(in crate::kinds::own) fn of_size(size: usize) -> Self {
        Self {
            size: size as u64,
            sizes: Sizes::Equal,
            spread: None,
            leaning: Leaning::None,
        }
    }

    pub(in crate::kinds::own) fn of_draw(draw: &Draw<'_>) -> Self {
        let (size, sizes) = match (draw.size, draw.family) {
            (Size::Variant, _) => (draw.settings.size, Sizes::Equal),
            (Size::Exactly(size) | Size::Near(size), Family::Lopsided) => (size, Sizes::Lopsided),
            (Size::Exactly(size), Family::WorstCase) => (size, Sizes::Equal),
            (Size::Exactly(size) | Size::Near(size), _) => (size, Sizes::Led),
            (Size::UpTo(size), _) => (size, Sizes::Free),
        };
        let (spread, leaning) = match draw.family {
            Family::AllEqual => (Some(1), Leaning::None),
            Family::ManyTies => (Some(3), Leaning::None),
            Family::LargeNumbers => (None, Leaning::High),
            Family::Ascending => (None, Leaning::Ascending),
            Family::Descending => (None, Leaning::Descending),
            _ => (None, Leaning::None),
        };
        Self {
            size: size as u64,
            sizes,
            spread: spread.or(draw.spread.map(i64::unsigned_abs)),
            leaning,
        }
    }

    pub(super) fn of_recipe(
        Recipe {
            size,
            sizing,
            spread,
            pattern,
        }: Recipe,
    ) -> Self {
        let sizes = match sizing {
            Sizing::Smallest => Sizes::Smallest,
            Sizing::Varied => Sizes::Led,
            Sizing::Measured { doubled } => Sizes::Measured(doubled),
        };
        let leaning = match pattern {
            Pattern::Random | Pattern::Low => Leaning::None,
            Pattern::Ascending | Pattern::Ramp => Leaning::Ascending,
            Pattern::Descending => Leaning::Descending,
            Pattern::Spike => Leaning::Spike,
        };
        let spread = match (sizing, pattern) {
            (Sizing::Varied, Pattern::Low) => Some(1),
            (Sizing::Varied, _) if spread > 5 => None,
            _ => Some(spread as u64),
        };
        Self {
            size: size as u64,
            sizes,
            spread,
            leaning,
        }
    }
}
