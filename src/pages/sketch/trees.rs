//! Trees, with the root on top.

use itertools::Itertools;

use super::shapes::{Point, Shape, Sketch};
use crate::model::Node;

const LEVEL: f64 = 54.0;
const GAP: f64 = 6.0;

/// Each node has a column of its own.
pub(super) fn binary(nodes: &[Node]) -> Sketch {
    let mut shapes = shapes(nodes);
    let column = shapes.iter().map(|shape| shape.half.0).fold(0.0, f64::max) + 2.0 * GAP;
    for (place, shape) in shapes.iter_mut().enumerate() {
        shape.centre.0 = column * place as f64;
    }
    joined(nodes, shapes)
}

/// Each subtree stands as close to the one before as all their levels allow.
pub(super) fn ordered(nodes: &[Node]) -> Sketch {
    let mut layout = Layout {
        nodes,
        shapes: shapes(nodes),
        edges: vec![0.0; nodes.len() + 1],
    };
    for root in children(nodes, None) {
        layout.place(root, 0);
    }
    joined(nodes, layout.shapes)
}

struct Layout<'a> {
    nodes: &'a [Node],
    shapes: Vec<Shape>,
    /// How far each level is taken.
    edges: Vec<f64>,
}

impl Layout<'_> {
    fn place(&mut self, node: usize, level: usize) {
        let below = children(self.nodes, Some(node));
        below.iter().for_each(|&child| self.place(child, level + 1));
        let ends = below.first().zip(below.last());
        let middle = ends.map(|(&first, &last)| {
            self.shapes[first]
                .centre
                .0
                .midpoint(self.shapes[last].centre.0)
        });
        let least = self.edges[level] + self.shapes[node].half.0;
        self.shapes[node].centre.0 = middle.unwrap_or(least);
        self.shift(node, level, (least - self.shapes[node].centre.0).max(0.0));
    }

    fn shift(&mut self, node: usize, level: usize, by: f64) {
        let shape = &mut self.shapes[node];
        shape.centre.0 += by;
        self.edges[level] = self.edges[level].max(shape.centre.0 + shape.half.0 + GAP);
        for child in children(self.nodes, Some(node)) {
            self.shift(child, level + 1, by);
        }
    }
}

fn children(nodes: &[Node], parent: Option<usize>) -> Vec<usize> {
    nodes
        .iter()
        .positions(|node| node.parent == parent)
        .collect()
}

/// Rings if every label fits one, and otherwise boxes.
fn shapes(nodes: &[Node]) -> Vec<Shape> {
    let are_short = nodes.iter().all(|node| node.label.chars().count() <= 3);
    let shape = |node: &Node| {
        let above = std::iter::successors(node.parent, |&parent| nodes[parent].parent);
        let centre = Point(0.0, LEVEL * above.take(nodes.len()).count() as f64);
        Shape {
            is_round: are_short,
            ..Shape::boxed(centre, &node.label, node.is_marked)
        }
    };
    nodes.iter().map(shape).collect()
}

fn joined(nodes: &[Node], shapes: Vec<Shape>) -> Sketch {
    let family = |(place, node): (usize, &Node)| {
        let below = children(nodes, Some(place));
        let mut names = below.iter().map(|&child| &nodes[child].label);
        (!below.is_empty()).then(|| format!(" Under {}: {}.", node.label, names.join("; ")))
    };
    let families: String = nodes.iter().enumerate().filter_map(family).collect();
    let mut sketch = Sketch::described(format!("A tree.{families}"));
    for (node, shape) in nodes.iter().zip(&shapes) {
        let Some(parent) = node.parent.map(|parent| &shapes[parent]) else {
            continue;
        };
        let down = Point(0.0, shape.half.1);
        let line = match shape.is_round {
            true => parent.line_to(shape),
            false => vec![parent.centre + down, shape.centre - down],
        };
        sketch.line(line, false);
    }
    Sketch { shapes, ..sketch }
}
