//! A TOML file read key by key, with errors that show the line.

use std::fmt::Display;
use std::ops::Range;
use std::path::Path;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use serde::de::DeserializeOwned;
use toml::Spanned;
use toml::de::{DeTable, DeValue, ValueDeserializer};

use crate::error::{Error, Result};
use crate::text::math;
use crate::text::prose::{excerpt, shorten, suggest};

const SINGLE_QUOTES: &str = "put the text between ''' and ''', where a backslash stays as it is";

pub(crate) type Span = Range<usize>;

#[derive(Clone, Copy)]
pub(crate) struct Source<'a> {
    pub(crate) text: &'a str,
    pub(crate) path: &'a Path,
}

impl<'a> Source<'a> {
    pub(crate) fn parse(self) -> Result<Section<'a>> {
        let table = DeTable::parse(self.text).map_err(|cause| self.toml_error(&cause))?;
        Ok(Section {
            source: self,
            span: 0..0,
            table: table.into_inner(),
        })
    }

    pub(crate) fn toml_error(self, cause: &toml::de::Error) -> Error {
        let mut message = shorten(cause.message(), 300).into_owned();
        for (jargon, plain) in [
            ("usize", "a whole number, 0 or more"),
            ("u64", "a whole number, 0 or more"),
            ("u32", "a whole number, 0 or more"),
            ("i64", "a whole number"),
            ("a sequence", "an array"),
        ] {
            message = message.replace(&format!("expected {jargon}"), &format!("expected {plain}"));
        }
        let span = cause.span().unwrap_or(0..0);
        let line = self
            .text
            .get(span.start..)
            .and_then(|rest| rest.lines().next())
            .unwrap_or_default();
        if line.contains(['“', '”', '‘', '’', '\u{a0}']) {
            message += "; replace the curly quotes or no-break spaces with plain ones";
        }
        if message.contains("escape") {
            message = format!("{message}; or {SINGLE_QUOTES}");
        }
        self.error(span, message.replace("unknown variant", "unknown value"))
    }

    pub(crate) fn error(self, span: Span, message: impl Display) -> Error {
        // A line may hold a million values, so only what is near the fault is shown.
        const REACH: usize = 200;
        let start = self.text.floor_char_boundary(span.start);
        let line_start = self.text[..start].rfind('\n').map_or(0, |end| end + 1);
        let line_end = self.text[start..]
            .find('\n')
            .map_or(self.text.len(), |length| start + length);
        let from = self
            .text
            .ceil_char_boundary(start.saturating_sub(REACH).max(line_start));
        let to = self.text.floor_char_boundary(line_end.min(start + REACH));
        let marked = start - from..self.text.floor_char_boundary(span.end.clamp(start, to)) - from;
        let message = message.to_string();
        let path = self.path.display().to_string();
        let snippet = Snippet::source(&self.text[from..to])
            .line_start(self.text[..start].matches('\n').count() + 1)
            .path(path);
        let report = [Level::ERROR
            .no_name()
            .primary_title(message)
            .element(snippet.annotation(AnnotationKind::Primary.span(marked)))];
        Error::new(Renderer::plain().render(&report))
    }
}

/// A table whose keys are taken out one by one.
pub(crate) struct Section<'a> {
    pub(crate) source: Source<'a>,
    pub(crate) span: Span,
    pub(crate) table: DeTable<'a>,
}

impl<'a> Section<'a> {
    pub(crate) fn of(source: Source<'a>, name: &str, value: Spanned<DeValue<'a>>) -> Result<Self> {
        let span = value.span();
        match value.into_inner() {
            DeValue::Table(table) => Ok(Self {
                source,
                span,
                table,
            }),
            _ => Err(source.error(
                span,
                format_args!("`{name}` must be a table, as in `{name} = {{ … }}`"),
            )),
        }
    }

    /// A table with no keys, whose errors point at this one.
    pub(crate) fn empty(&self) -> Self {
        Self {
            source: self.source,
            span: self.span.clone(),
            table: DeTable::new(),
        }
    }

    /// Refuses any other key. `what` names a key, as "part of `lcs`".
    pub(crate) fn allow(&self, keys: &[&str], what: &str) -> Result<()> {
        match self
            .table
            .keys()
            .find(|key| !keys.contains(&key.get_ref().as_ref()))
        {
            Some(key) => Err(self.source.error(
                key.span(),
                format_args!(
                    "`{}` is no {what}; {}",
                    excerpt(key.get_ref()),
                    suggest(key.get_ref(), keys)
                ),
            )),
            None => Ok(()),
        }
    }

    /// Where a key stands, or the table itself if it lacks the key.
    pub(crate) fn span_of(&self, key: &str) -> Span {
        self.table
            .get_key_value(key)
            .map_or_else(|| self.span.clone(), |(key, _)| key.span())
    }

    pub(crate) fn error(&self, key: &str, message: impl Display) -> Error {
        self.source.error(self.span_of(key), message)
    }

    pub(crate) fn missing(&self, key: &str, example: &str) -> Error {
        self.error(
            key,
            format_args!("`{key}` is missing; add a line such as `{key} = {example}`"),
        )
    }

    pub(crate) fn get<T: DeserializeOwned>(&self, key: &str) -> Result<Option<T>> {
        let read =
            |value: &Spanned<DeValue<'_>>| T::deserialize(ValueDeserializer::from(value.clone()));
        self.table
            .get(key)
            .map(read)
            .transpose()
            .map_err(|cause| self.source.toml_error(&cause))
    }

    pub(crate) fn require<T: DeserializeOwned>(&self, key: &str, example: &str) -> Result<T> {
        self.get(key)?.ok_or_else(|| self.missing(key, example))
    }

    /// Refuses LaTeX between double quotes, where TOML reads `\times` as a tab and `imes`.
    pub(crate) fn refuse_lost_backslash(&self, key: &str) -> Result<()> {
        let span = self.table.get(key).map_or(0..0, Spanned::span);
        let typed = self.source.text.get(span.clone()).unwrap_or_default();
        if !typed.starts_with('"') {
            return Ok(());
        }
        let mut is_in_formula = false;
        let mut signs = typed.match_indices(['$', '\\']);
        while let Some((place, sign)) = signs.next() {
            let after = &typed[place + 1..];
            let name = &after[..after.bytes().take_while(u8::is_ascii_alphabetic).count()];
            match sign {
                "$" => is_in_formula ^= !after.starts_with('$'),
                _ if after.starts_with('\\') => drop(signs.next()),
                _ if is_in_formula && math::is_command(name) => {
                    let start = span.start + place;
                    let message = format_args!("`\\{name}` is no LaTeX here; {SINGLE_QUOTES}");
                    return Err(self.source.error(start..start + 1 + name.len(), message));
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Reads a string or a number through `parse`, whose complaint follows the key's name.
    pub(crate) fn parsed<T>(
        &self,
        key: &str,
        parse: impl Fn(&str) -> Result<T, String>,
    ) -> Result<Option<T>> {
        let Some(value) = self.table.get(key) else {
            return Ok(None);
        };
        let text = match value.get_ref() {
            DeValue::String(text) => text,
            _ => self.source.text.get(value.span()).unwrap_or_default(),
        };
        parse(text).map(Some).map_err(|complaint| {
            self.source
                .error(value.span(), format_args!("`{key}` {complaint}"))
        })
    }

    /// Reads one of some words.
    pub(crate) fn choice<T: Copy>(&self, key: &str, choices: &[(&str, T)]) -> Result<Option<T>> {
        self.parsed(key, |text| {
            let found = choices
                .iter()
                .find(|(word, _)| *word == text)
                .map(|&(_, choice)| choice);
            found.ok_or_else(|| {
                format!(
                    "cannot be `{}`; {}",
                    excerpt(text),
                    suggest(
                        text,
                        &choices.iter().map(|(word, _)| *word).collect::<Vec<_>>()
                    )
                )
            })
        })
    }

    /// Takes a value out, leaving its key in place for errors to point at.
    fn take(&mut self, key: &str) -> Option<Spanned<DeValue<'a>>> {
        self.table.get_mut(key).map(|value| {
            std::mem::replace(value, Spanned::new(value.span(), DeValue::Boolean(false)))
        })
    }

    pub(crate) fn section(&mut self, key: &str) -> Result<Option<Self>> {
        let source = self.source;
        self.take(key)
            .map(|value| Self::of(source, key, value))
            .transpose()
    }

    pub(crate) fn sections(&mut self, key: &str) -> Result<Vec<Self>> {
        match self.take(key).map(Spanned::into_inner) {
            None => Ok(Vec::new()),
            Some(DeValue::Array(items)) => items
                .into_iter()
                .map(|item| Self::of(self.source, key, item))
                .collect(),
            Some(_) => Err(self.error(
                key,
                format_args!(
                    "`{key}` must be a list of tables; write `[[{key}]]`, with two brackets"
                ),
            )),
        }
    }

    pub(crate) fn deserialize<T: DeserializeOwned>(self) -> Result<T> {
        let source = self.source;
        T::deserialize(ValueDeserializer::from(self.into_value()))
            .map_err(|cause| source.toml_error(&cause))
    }

    pub(crate) fn into_value(self) -> Spanned<DeValue<'a>> {
        Spanned::new(self.span, DeValue::Table(self.table))
    }
}
