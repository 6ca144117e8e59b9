//! A formula as it is laid out.

/// A sign, as Unicode and as LaTeX.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Sign(pub(crate) &'static str, pub(crate) &'static str);

#[derive(Debug)]
pub(crate) enum Math {
    Name(String),
    Number(String),
    /// Upright text.
    Text(String),
    /// An upright name, such as log.
    Function(String),
    /// An operator, a relation or a bracket.
    Sign(Sign),
    /// A sign that stands as a name does, such as a Greek letter.
    Symbol(Sign),
    Row(Vec<Math>),
    Fenced([Sign; 2], Box<Math>),
    Fraction(Box<[Math; 2]>),
    Root(Box<Math>),
    /// What is under it, and its degree.
    HigherRoot(Box<[Math; 2]>),
    Scripts(Box<Scripts>),
    Accented(Sign, Box<Math>),
    Styled(Face, Box<Math>),
    /// Rows of cells.
    Array(Alignment, Vec<Vec<Math>>),
}

#[derive(Debug)]
pub(crate) struct Scripts {
    pub(super) base: Math,
    pub(super) lower: Option<Math>,
    pub(super) upper: Option<Math>,
    /// Whether they stand under and over it, and not to its right.
    pub(super) are_limits: bool,
}

#[derive(Debug, Clone, Copy)]
pub(crate) enum Face {
    Upright,
    Bold,
    Typewriter,
    Blackboard,
    Calligraphic,
}

#[derive(Debug, Clone, Copy)]
pub(crate) enum Alignment {
    Left,
    Centre,
    /// One number over another.
    Binomial,
    /// Right and left in turn, so that the relations line up.
    Equations,
}

pub(super) const NO_FENCE: Sign = Sign("", ".");

impl Math {
    pub(crate) fn power(base: Self, exponent: Self) -> Self {
        Self::Scripts(Box::new(Scripts {
            base,
            lower: None,
            upper: Some(exponent),
            are_limits: false,
        }))
    }

    pub(super) fn indexed(base: Self, index: Self) -> Self {
        Self::Scripts(Box::new(Scripts {
            base,
            lower: Some(index),
            upper: None,
            are_limits: false,
        }))
    }

    pub(crate) fn under(sign: Sign, limits: Self) -> Self {
        Self::Scripts(Box::new(Scripts {
            base: Self::Sign(sign),
            lower: Some(limits),
            upper: None,
            are_limits: true,
        }))
    }

    /// Each value with its condition.
    pub(crate) fn cases(cases: impl IntoIterator<Item = impl Into<Vec<Self>>>) -> Self {
        let rows = cases.into_iter().map(Into::into).collect();
        Self::Fenced(
            [Sign("{", r"\{"), NO_FENCE],
            Self::Array(Alignment::Left, rows).into(),
        )
    }

    /// Whether brackets around it must grow.
    pub(super) fn is_tall(&self) -> bool {
        match self {
            Self::Row(parts) => parts.iter().any(Self::is_tall),
            Self::Fenced(_, inside) | Self::Styled(_, inside) => inside.is_tall(),
            Self::Scripts(scripts) => scripts.are_limits,
            Self::Fraction(_) | Self::Array(..) => true,
            _ => false,
        }
    }
}

impl Alignment {
    /// As LaTeX's letter for it.
    pub(super) fn of_column(self, column: usize) -> char {
        match self {
            Self::Centre | Self::Binomial => 'c',
            Self::Equations if column.is_multiple_of(2) => 'r',
            Self::Left | Self::Equations => 'l',
        }
    }
}
