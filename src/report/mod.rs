//! Everything that dpgrade writes for people and for other programs, a file for each format.

pub(crate) mod catalogue;
pub(crate) mod changes;
pub(crate) mod classroom50;
pub(crate) mod csv;
pub(crate) mod github;
pub(crate) mod gradescope;
pub(crate) mod junit;
mod moodle;

pub(crate) mod explanation;
pub(crate) mod feedback;
mod feedback_files;
pub(crate) mod folder;
pub(crate) mod json;
pub(crate) mod latex;
pub(crate) mod summary;
pub(crate) mod text;
