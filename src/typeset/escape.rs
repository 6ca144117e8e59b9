//! Any text as LaTeX that prints it.

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

use super::math::Math;
use super::signs;

/// Signs with their commands.
const SIGNS: &[(char, &str)] = &[
    ('\\', r"\textbackslash{}"),
    ('~', r"\~{}"),
    ('^', r"\^{}"),
    ('<', r"\textless{}"),
    ('>', r"\textgreater{}"),
    ('|', r"\textbar{}"),
    ('"', r#"\texttt{"}"#),
    ('`', r"\`{}"),
    ('$', r"\texttt{\char36}"),
    ('×', r"\ensuremath{\times}"),
    ('…', r"\ldots{}"),
    ('·', r"\ensuremath{\cdot}"),
    ('↖', r"\ensuremath{\nwarrow}"),
    ('↑', r"\ensuremath{\uparrow}"),
    ('←', r"\ensuremath{\leftarrow}"),
    ('→', r"\ensuremath{\rightarrow}"),
    ('≤', r"\ensuremath{\le}"),
    ('≥', r"\ensuremath{\ge}"),
    ('≠', r"\ensuremath{\ne}"),
    ('⁹', r"\textsuperscript{9}"),
    ('⁸', r"\textsuperscript{8}"),
    ('⁶', r"\textsuperscript{6}"),
    ('³', r"\textsuperscript{3}"),
    ('²', r"\textsuperscript{2}"),
    ('¹', r"\textsuperscript{1}"),
    ('∞', r"\ensuremath{\infty}"),
    ('−', r"\ensuremath{-}"),
    ('–', "{--}"),
    ('—', "{---}"),
    ('‘', "{`}"),
    ('’', "{'}"),
    ('“', "{``}"),
    ('”', "{''}"),
    ('\u{a0}', "~"),
    ('ß', r"\ss{}"),
    ('æ', r"\ae{}"),
    ('Æ', r"\AE{}"),
    ('ø', r"\o{}"),
    ('Ø', r"\O{}"),
    ('ł', r"\l{}"),
    ('Ł', r"\L{}"),
    ('œ', r"\oe{}"),
    ('ı', r"\i{}"),
];

/// Combining marks with the commands for their accents.
const ACCENTS: &[(char, char)] = &[
    ('\u{300}', '`'),
    ('\u{301}', '\''),
    ('\u{302}', '^'),
    ('\u{303}', '~'),
    ('\u{304}', '='),
    ('\u{306}', 'u'),
    ('\u{307}', '.'),
    ('\u{308}', '"'),
    ('\u{30a}', 'r'),
    ('\u{30b}', 'H'),
    ('\u{30c}', 'v'),
    ('\u{327}', 'c'),
];

/// Letters that pdflatex cannot print. They are written as they are, for XeLaTeX.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Script {
    /// Cyrillic, Greek, the rest of Latin, and common signs such as €.
    Alphabet,
    /// Chinese and Japanese.
    Han,
}

impl Script {
    pub(crate) fn of(c: char) -> Option<Self> {
        match u32::from(c) {
            0xA1..=0xAB
            | 0xAE
            | 0xB0
            | 0xB5
            | 0xBA..=0x24F
            | 0x384..=0x52F
            | 0x1E00..=0x1FFF
            | 0x201E
            | 0x20AC
            | 0x2116 => Some(Self::Alphabet),
            0x3000..=0x30FF | 0x3400..=0x9FFF | 0xFF01..=0xFF5E => Some(Self::Han),
            _ => None,
        }
    }
}

/// Any white space is one space.
pub(crate) fn latex_text(text: &str) -> String {
    /// TeX reads a whole line at once, so a long one is broken with a comment.
    const LINE: usize = 400;
    let runs = text.nfc().chunk_by(|&c| Script::of(c));
    let mut latex = String::new();
    let mut length = 0;
    for (script, run) in &runs {
        for piece in &run.chunks(LINE) {
            let piece: String = piece.collect();
            latex += &match script {
                Some(Script::Han) => format!(r"\han{{{piece}}}"),
                // Alone, it is the empty string and no Greek.
                _ if piece == "ε" => r"\ensuremath{\varepsilon}".to_owned(),
                _ => piece.chars().map(character).collect(),
            };
            length += piece.len();
            if length >= LINE {
                latex += "{}%\n{}";
                length = 0;
            }
        }
    }
    latex
}

/// One that no font is known to have is shown by its code.
fn character(c: char) -> String {
    match SIGNS.iter().find(|(sign, _)| *sign == c) {
        Some((_, command)) => (*command).to_owned(),
        None if "#%&_{}".contains(c) => format!("\\{c}"),
        // Braces keep these from forming a ligature, or an option of the command before.
        None if "-[]*'".contains(c) => format!("{{{c}}}"),
        None if c.is_whitespace() => " ".to_owned(),
        None if c.is_ascii_graphic() => c.to_string(),
        None if let Some(accented) = accented(c) => accented,
        None if Script::of(c).is_some() => c.to_string(),
        None => match signs::character(c) {
            Math::Sign(sign) | Math::Symbol(sign) => format!(r"\ensuremath{{{}}}", sign.1),
            _ => format!("{{\\scriptsize[U+{:04X}]}}", u32::from(c)),
        },
    }
}

fn accented(c: char) -> Option<String> {
    let (letter, mark) = std::iter::once(c).nfd().collect_tuple()?;
    let (_, accent) = ACCENTS.iter().find(|(known, _)| *known == mark)?;
    let is_latin = letter.is_ascii_alphabetic();
    is_latin.then(|| format!("\\{accent}{{{letter}}}"))
}
