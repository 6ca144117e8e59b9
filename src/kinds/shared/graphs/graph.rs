//! A graph, and its distances.

use std::collections::{HashMap, VecDeque};
use std::sync::OnceLock;

use super::vertices::{Vertex, Vertices};
use crate::kinds::prelude::*;
use crate::model::Predecessors;

/// From, to and weight.
pub(crate) type Edge = (usize, usize, i64);

/// The same as a set writes it.
pub(crate) type WrittenEdge = (Vertex, Vertex, i64);

/// The distance to each vertex, or `None` where there is no path.
pub(crate) type Distances = Vec<Option<i64>>;

pub(super) const WEIGHTS: std::ops::RangeInclusive<i64> = -1_000_000_000..=1_000_000_000;

#[derive(Clone, Copy)]
pub(crate) struct Graph<'a> {
    pub(crate) vertices: usize,
    pub(crate) edges: &'a [Edge],
    pub(crate) names: &'a Vertices,
}

impl<'a> Graph<'a> {
    /// `numbered` keeps the edges by their vertices' numbers.
    pub(crate) fn of(
        names: &'a Vertices,
        edges: &[WrittenEdge],
        numbered: &'a OnceLock<Vec<Edge>>,
    ) -> Self {
        let number =
            |(from, to, weight): &WrittenEdge| (names.number(from), names.number(to), *weight);
        let edges = numbered.get_or_init(|| edges.iter().map(number).collect());
        Self {
            vertices: names.count(),
            edges,
            names,
        }
    }

    pub(crate) fn given(self) -> Vec<String> {
        let vertices = match self.names {
            Vertices::Count(count) => format!("1 to {count}"),
            Vertices::Names(names) => commas(names),
        };
        let edges = self.edges.chunks(6).map(|edges| {
            commas(edges.iter().map(|(from, to, weight)| {
                format!(
                    "{}→{}: {weight}",
                    self.names.show(*from),
                    self.names.show(*to)
                )
            }))
        });
        [format!(
            "vertices {vertices}, and these edges with their weights:"
        )]
        .into_iter()
        .chain(edges)
        .collect()
    }

    pub(crate) fn figure(self, path: &[usize]) -> Option<Figure> {
        let names = (0..self.vertices).map(|index| self.names.show(index + 1));
        Figure::graph(names, self.edges, path)
    }

    pub(crate) fn stdin(self, ends: [Option<usize>; 2]) -> String {
        let first = spaced(
            [self.vertices, self.edges.len()]
                .into_iter()
                .chain(ends.into_iter().flatten()),
        );
        lines(
            [first].into_iter().chain(
                self.edges
                    .iter()
                    .map(|(from, to, weight)| format!("{from} {to} {weight}")),
            ),
        )
    }

    /// The weight of the lightest edge from one vertex to another.
    pub(crate) fn lightest(self) -> HashMap<(usize, usize), i64> {
        self.edges
            .iter()
            .map(|&(from, to, weight)| ((from, to), weight))
            .into_grouping_map()
            .min()
    }

    pub(crate) fn axis(self, name: &'static str) -> Axis {
        Axis::new(name, 1..=self.vertices).named(self.names.names())
    }

    /// Only the source is reached.
    pub(crate) fn start(self, source: usize) -> Distances {
        (1..=self.vertices)
            .map(|vertex| (vertex == source).then_some(0))
            .collect()
    }

    /// Relaxes every edge once, noting each vertex's predecessor, and says whether a distance fell.
    pub(crate) fn relax(self, distances: &mut Distances, before: &mut [usize]) -> bool {
        let mut has_fallen = false;
        for &(from, to, weight) in self.edges {
            let through = distances[from - 1].map(|distance| distance + weight);
            if through.is_some_and(|through| distances[to - 1].is_none_or(|known| through < known))
            {
                (distances[to - 1], before[to - 1], has_fallen) = (through, from, true);
            }
        }
        has_fallen
    }

    /// The distances at the start and after each of n rounds, where a round sees only the last.
    pub(crate) fn rounds(self, source: usize) -> Vec<Distances> {
        let next = |last: &Distances| {
            let mut distances = last.clone();
            for &(from, to, weight) in self.edges {
                let through = last[from - 1].map(|distance| distance + weight);
                distances[to - 1] = distances[to - 1].into_iter().chain(through).min();
            }
            Some(distances)
        };
        std::iter::successors(Some(self.start(source)), next)
            .take(self.vertices + 1)
            .collect()
    }

    /// The same where each round relaxes the edges in their order.
    pub(crate) fn rounds_in_place(self, source: usize) -> Vec<Distances> {
        let next = |last: &Distances| {
            let mut distances = last.clone();
            self.relax(&mut distances, &mut vec![0; self.vertices]);
            Some(distances)
        };
        std::iter::successors(Some(self.start(source)), next)
            .take(self.vertices + 1)
            .collect()
    }

    /// Bellman and Ford's method: the distances and predecessors, unless it meets a negative cycle.
    pub(crate) fn settle(self, mut distances: Distances) -> Option<(Distances, Vec<usize>)> {
        let mut before = vec![0; self.vertices];
        (0..=self.vertices)
            .any(|_| !self.relax(&mut distances, &mut before))
            .then_some((distances, before))
    }

    /// `distances` has a row for each of the sources.
    pub(crate) fn predecessors(self, sources: Vec<usize>, distances: &Distances) -> Predecessors {
        let mut allowed = Vec::new();
        let mut key = Vec::new();
        for (&source, distances) in sources.iter().zip(distances.chunks(self.vertices)) {
            let is_tight = |&&(from, to, weight): &&Edge| {
                distances[from - 1]
                    .is_some_and(|distance| Some(distance + weight) == distances[to - 1])
            };
            let tight = self.edges.iter().filter(is_tight);
            let mut into = tight
                .clone()
                .map(|&(from, to, _)| (to, from))
                .into_group_map();
            allowed.extend(
                (1..=self.vertices).map(|to| into.remove(&to).into_iter().flatten().collect()),
            );
            // A search from the source along such edges cannot go round a cycle of length 0.
            let mut onward = tight.map(|&(from, to, _)| (from, to)).into_group_map();
            let mut before = vec![0; self.vertices];
            let mut reached = VecDeque::from([source]);
            while let Some(from) = reached.pop_front() {
                for to in onward.remove(&from).into_iter().flatten() {
                    if to != source && before[to - 1] == 0 {
                        before[to - 1] = from;
                        reached.push_back(to);
                    }
                }
            }
            key.extend(before);
        }
        Predecessors {
            vertices: self.axis("v"),
            sources,
            allowed,
            key,
        }
    }
}

pub(crate) fn check(
    vertices: &Vertices,
    edges: &[WrittenEdge],
    most_vertices: usize,
    ends: [(&str, Option<&Vertex>); 2],
) -> Result<(), Refusal> {
    within("vertices", vertices.count(), 1..=most_vertices)?;
    vertices.check_names()?;
    at_most(
        "edges",
        edges.len().saturating_mul(vertices.count()),
        500_000_000,
        "edges times vertices",
    )?;
    for (from, to, _) in edges {
        vertices
            .check("edges", from)
            .and(vertices.check("edges", to))?;
    }
    each_within("edges", edges.iter().map(|(_, _, weight)| weight), WEIGHTS)?;
    ends.into_iter().try_for_each(|(field, vertex)| {
        vertex.map_or(Ok(()), |vertex| vertices.check(field, vertex))
    })
}

pub(crate) fn value(distances: Option<Distances>, width: usize) -> Value {
    let entries = |distances: Distances| {
        distances
            .into_iter()
            .map(|distance| distance.map_or(Entry::INFINITE, Entry::from))
            .collect()
    };
    distances.map_or(Value::NegativeCycle, |distances| Value::Distances {
        entries: entries(distances),
        width,
    })
}
