//! Text as people save it and read it: encodings, tokens, and helpers for sentences.

pub(crate) mod code_page;
pub(crate) mod decode;
pub(crate) mod file_name;
pub(crate) mod fingerprint;
pub(crate) mod lexer;
pub(crate) mod markup;
pub(crate) mod math;
pub(crate) mod prose;
pub(crate) mod size;
pub(crate) mod wrap;
