//! The words that a page puts around the questions, which a set may give in its own language.

use serde::Serialize;

use crate::error::Result;
use crate::source::Section;
use crate::text::prose::{one_line, printable};
use crate::typeset::Passage;

#[derive(Debug, Clone, Serialize)]
pub(crate) struct Wording {
    /// A language tag, such as `ru` or `zh-Hans`.
    pub(crate) lang: String,
    pub(crate) name: String,
    pub(crate) problem: String,
    pub(crate) total: String,
    /// Without it, "point" or "points".
    pub(crate) points: Option<String>,
}

impl Wording {
    pub(super) const KEYS: [&str; 5] = ["lang", "name", "problem", "total", "points"];

    pub(super) fn read(set: &mut Section<'_>) -> Result<Self> {
        let table = set.section("wording")?.unwrap_or_else(|| set.empty());
        table.allow(&Self::KEYS, "key of `wording`")?;
        let word = |key| table.parsed(key, |word| Ok(one_line(word.trim())));
        let or_english = |key, english: &str| Ok(word(key)?.unwrap_or_else(|| english.to_owned()));
        Ok(Self {
            lang: table
                .parsed("lang", language_tag)?
                .unwrap_or_else(|| "en".to_owned()),
            name: or_english("name", "Name")?,
            problem: or_english("problem", "Problem")?,
            total: or_english("total", "Total")?,
            points: word("points")?,
        })
    }
}

fn language_tag(tag: &str) -> Result<String, String> {
    let is_subtag = |subtag: &str| {
        (1..=8).contains(&subtag.len()) && subtag.chars().all(|c| c.is_ascii_alphanumeric())
    };
    let language = tag.split('-').next().unwrap_or_default();
    match (2..=3).contains(&language.len()) && tag.split('-').all(is_subtag) {
        true => Ok(tag.to_owned()),
        false => Err("must be a language tag, such as \"el\", \"ru\" or \"zh-Hans\"".to_owned()),
    }
}

/// An instructor's text, in Markdown.
pub(super) fn passage(section: &Section<'_>, key: &str) -> Result<Option<Passage>> {
    let text = section.get::<String>(key)?;
    Ok(text.map(|text| Passage::Markdown(printable(text.trim()).into_owned())))
}

/// A text that takes the place of ours, and so must say something.
pub(super) fn replacement(section: &Section<'_>, key: &str) -> Result<Option<Passage>> {
    section.refuse_lost_backslash(key)?;
    match passage(section, key)? {
        Some(passage) if passage.text().is_empty() => Err(section.error(
            key,
            format_args!("`{key}` is empty; remove it to keep the built-in words"),
        )),
        passage => Ok(passage),
    }
}
