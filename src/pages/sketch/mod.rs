//! Lays figures out as shapes, which a page and a LaTeX file both draw.
//!
//! Lengths are CSS pixels, for text of 13, and `y` grows downwards.

mod graph;
mod lines;
mod shapes;
mod trees;

#[cfg(test)]
mod tests;

use serde::Serialize;

pub(crate) use self::shapes::{Label, Point, Shape, Sketch, Stroke};
use crate::model::{Figure, Given};
use crate::notation::picture::Picture;

/// Something that stands apart from the prose.
#[derive(Debug, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Exhibit {
    Lines(String),
    Table(Picture),
    Sketch(Sketch),
}

impl Exhibit {
    pub(crate) fn of(figure: &Figure) -> Option<Self> {
        let sketch = match figure {
            Figure::Table(picture) => return Some(Self::Table(picture.clone())),
            Figure::Aligned(columns) => return Self::of(&Figure::aligned(columns)?),
            Figure::BinaryTree(nodes) => trees::binary(nodes),
            Figure::Tree(nodes) => trees::ordered(nodes),
            Figure::Graph(network) => graph::sketch(network),
            Figure::Lines(lines) => lines::assembly(lines),
            Figure::Rod(pieces) => lines::rod(pieces),
        };
        Some(Self::Sketch(sketch.framed()))
    }

    /// Lines that follow each other make one block.
    pub(crate) fn all(given: Vec<Given>) -> Vec<Self> {
        let mut exhibits = Vec::new();
        for given in given {
            match (given, exhibits.last_mut()) {
                (Given::Line(line), Some(Self::Lines(block))) => *block += &format!("\n{line}"),
                (Given::Line(line), _) if line.is_empty() => {}
                (Given::Line(line), _) => exhibits.push(Self::Lines(line)),
                (Given::Figure(figure), _) => exhibits.extend(Self::of(&figure)),
            }
        }
        exhibits
    }
}
