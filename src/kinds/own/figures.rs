//! Pictures of an own kind's grids, graphs and trees.

use itertools::Itertools;

use super::declared::{Declared, Sort};
use super::inputs::{Inputs, Scope};
use crate::formula::Value;
use crate::model::{Figure, Given};

fn members(value: &Value) -> &[Value] {
    value.members().unwrap_or_default()
}

fn index(value: &Value) -> Option<usize> {
    value.integer()?.try_into().ok()
}

impl Inputs {
    /// The words for a graph or a tree stay beside its picture.
    pub(super) fn illustrated(&self, values: &[Value]) -> Vec<Given> {
        let shown = |(input, value): (&Declared, &Value)| {
            let figure = input.figure(value, values, &[]);
            let is_replaced = matches!(figure, Some(Figure::Table(_)));
            let lines = input.given(value).into_iter().filter(move |_| !is_replaced);
            itertools::chain(figure.map(Given::Figure), lines.map(Given::Line))
        };
        self.all.iter().zip(values).flat_map(shown).collect()
    }

    /// The one graph or tree with these vertices marked, if `of` is the range of its vertices.
    pub(super) fn with_marked(
        &self,
        values: &[Value],
        of: &str,
        items: &[Value],
    ) -> Option<Figure> {
        let has_them = |(input, _): &(&Declared, &Value)| match &input.sort {
            Sort::Graph { vertices, .. } | Sort::Tree { vertices } => {
                of == format!("1..{}", vertices.text())
            }
            _ => false,
        };
        let (input, value) = self
            .all
            .iter()
            .zip(values)
            .filter(has_them)
            .exactly_one()
            .ok()?;
        let marked: Option<Vec<usize>> = items.iter().map(index).collect();
        input.figure(value, values, &marked?)
    }
}

impl Declared {
    fn figure(&self, value: &Value, values: &[Value], marked: &[usize]) -> Option<Figure> {
        let all = members(value);
        match &self.sort {
            Sort::Grid { .. } => {
                let rows = all.iter().map(|row| members(row).to_vec()).collect_vec();
                Figure::grid(&self.name, &rows, &[])
            }
            Sort::Tree { .. } => {
                let parents: Option<Vec<usize>> = all.iter().map(index).collect();
                Figure::rooted(&parents?, marked)
            }
            Sort::Graph { vertices, .. } => {
                let edge = |edge: &Value| match members(edge) {
                    [from, to, weight] => Some((index(from)?, index(to)?, weight.clone())),
                    _ => None,
                };
                let edges: Option<Vec<_>> = all.iter().map(edge).collect();
                let count = Scope::of(values.to_vec()).length(vertices).ok()?;
                let names = (0..count).map(|vertex| (vertex + 1).to_string());
                let edges = edges?;
                let is_edge = |pair: &[usize]| edges.iter().any(|edge| [edge.0, edge.1] == pair);
                let path = if marked.windows(2).all(is_edge) {
                    marked
                } else {
                    &[]
                };
                let mut figure = Figure::graph(names, &edges, path)?;
                // They are marked even if they are no path.
                if let Figure::Graph(network) = &mut figure {
                    for (vertex, number) in network.vertices.iter_mut().zip(1..) {
                        vertex.is_marked = marked.contains(&number);
                    }
                }
                Some(figure)
            }
            _ => None,
        }
    }
}
