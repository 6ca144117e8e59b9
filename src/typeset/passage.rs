//! A text that is put to students.

use serde::{Deserialize, Serialize};

use super::piece::Piece;
use super::{html, latex, markdown, variables};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Passage {
    /// An instructor's, with formulas between `$` signs.
    Markdown(String),
    /// One paragraph with no markup.
    Plain(String),
    /// A chain of equations in plain signs.
    Working(String),
}

impl Passage {
    /// For a terminal or a sheet.
    pub(crate) fn text(&self) -> String {
        match self {
            Self::Markdown(source) => markdown::plain(source),
            Self::Plain(text) | Self::Working(text) => text.clone(),
        }
    }

    pub(crate) fn html(&self) -> String {
        html::prose(&self.pieces())
    }

    pub(crate) fn latex(&self) -> String {
        latex::prose(&self.pieces())
    }

    pub(crate) fn rewritten(&self, rewrite: impl Fn(&str) -> String) -> Self {
        match self {
            Self::Markdown(source) => Self::Markdown(rewrite(source)),
            Self::Plain(text) => Self::Plain(rewrite(text)),
            Self::Working(text) => Self::Working(rewrite(text)),
        }
    }

    /// The formulas that are shown as they were typed, since they cannot be typeset.
    pub(crate) fn unread_formulas(&self) -> Vec<String> {
        let unread = |piece| match piece {
            Piece::Unread(typed) => Some(typed),
            _ => None,
        };
        self.pieces().into_iter().filter_map(unread).collect()
    }

    fn pieces(&self) -> Vec<Piece> {
        match self {
            Self::Markdown(source) => {
                markdown::read(source).unwrap_or_else(|| variables::read(&self.text()))
            }
            Self::Plain(text) => variables::read(text),
            Self::Working(text) => variables::working(text),
        }
    }
}
