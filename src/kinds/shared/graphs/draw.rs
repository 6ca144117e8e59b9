//! Draws graphs for variants and tests.

use super::graph::{WEIGHTS, WrittenEdge};
use super::vertices::{Vertex, Vertices};
use crate::kinds::prelude::*;

pub(crate) const fn drawing(size: usize, most: usize) -> Drawing {
    Drawing {
        size_means: "the number of vertices",
        size,
        sizes: 2..=most,
        numbers: Some(Numbers {
            means: "weight",
            by_hand: -4..=9,
            for_programs: -1_000_000..=1_000_000_000,
            limits: WEIGHTS,
        }),
        alphabet: None,
        others: "There are at most 4n edges; none is a loop, and no two have the same ends and \
                 direction.",
        families: &[
            Family::LargeNumbers,
            Family::ManyTies,
            Family::Lopsided,
            Family::AllEqual,
        ],
    }
}

/// From, to and weight.
type Edge = (usize, usize, i64);

/// A graph's vertices and edges, a source and a target. Only tests may have a negative cycle.
pub(crate) fn draw(draw: &mut Draw<'_>) -> (Vertices, Vec<WrittenEdge>, [Vertex; 2]) {
    let vertices = draw.size();
    let (edges, ends) = match draw.ranges_widely() {
        true => varied(draw, vertices),
        false => (sorted_edges(draw, vertices), [1, draw.count(2..=vertices)]),
    };
    let written = |(from, to, weight)| (Vertex::Number(from), Vertex::Number(to), weight);
    (
        Vertices::Count(vertices),
        edges.into_iter().map(written).collect(),
        ends.map(Vertex::Number),
    )
}

/// With any source and target, and its vertices and edges in any order.
fn varied(draw: &mut Draw<'_>, vertices: usize) -> (Vec<Edge>, [usize; 2]) {
    let (edges, target) = match draw.family {
        Family::WorstCase => (long_path(draw, vertices), vertices),
        _ => {
            let mut edges = sorted_edges(draw, vertices);
            if draw.is_at_the_edges() {
                edges
                    .truncate(draw.count(1..=edges.len().max(1)) + edges.len() / 2 * draw.index(2));
            }
            if draw.one_in(3) {
                plant_cycle(draw, vertices, &mut edges);
            }
            let first_target = if draw.is_at_the_edges() { 1 } else { 2 };
            (shuffled(draw, edges), draw.count(first_target..=vertices))
        }
    };
    let labels = shuffled(draw, (1..=vertices).collect());
    let label = |vertex: usize| labels[vertex - 1];
    let edges = edges
        .into_iter()
        .map(|(from, to, weight)| (label(from), label(to), weight));
    (edges.collect(), [1, target].map(label))
}

/// The shortest path has every vertex, and its edges come last first, so each round gains one.
fn long_path(draw: &mut Draw<'_>, vertices: usize) -> Vec<Edge> {
    let (least, most) = draw.range().into_inner();
    let light = least.max(0).min(most);
    let mut edges = Vec::new();
    for to in (2..=vertices).rev() {
        edges.push((
            to - 1,
            to,
            draw.between(light..=light + (most - light) / vertices as i64 / 2),
        ));
        edges.extend((to > 2).then(|| (draw.count(1..=to - 2), to, most)));
    }
    edges
}

/// Half of the time it is cut off from the rest, on one side.
fn plant_cycle(draw: &mut Draw<'_>, vertices: usize, edges: &mut Vec<Edge>) {
    let mut cycle = shuffled(draw, (1..=vertices).collect());
    cycle.truncate(draw.count(2..=vertices.min(4)));
    let side = draw.index(4);
    edges.retain(
        |(from, to, _)| match [from, to].map(|end| cycle.contains(end)) {
            [true, true] => false,
            [false, true] => side != 0,
            [true, false] => side != 1,
            [false, false] => true,
        },
    );
    edges.truncate(4 * vertices - cycle.len());
    let weight = (-1).clamp(*draw.range().start(), *draw.range().end());
    edges.extend(
        cycle
            .iter()
            .circular_tuple_windows()
            .map(|(&from, &to)| (from, to, weight)),
    );
}

fn shuffled<T>(draw: &mut Draw<'_>, mut all: Vec<T>) -> Vec<T> {
    for place in 1..all.len() {
        all.swap(place, draw.index(place + 1));
    }
    all
}

/// Where the negative cycles of a small drawn graph lie.
pub(crate) fn corners(
    vertices: usize,
    edges: &[WrittenEdge],
    source: &Vertex,
) -> Vec<&'static str> {
    const FAR: i128 = 1 << 100;
    let (&Vertex::Number(source), ..=20) = (source, vertices) else {
        return Vec::new();
    };
    let mut least = vec![vec![FAR; vertices + 1]; vertices + 1];
    for edge in edges {
        if let &(Vertex::Number(from), Vertex::Number(to), weight) = edge {
            least[from][to] = weight.into();
        }
    }
    for (via, from, to) in itertools::iproduct!(1..=vertices, 1..=vertices, 1..=vertices) {
        if least[from][via] < FAR && least[via][to] < FAR {
            least[from][to] = least[from][to].min(least[from][via] + least[via][to]);
        }
    }
    let cyclic = (1..=vertices)
        .filter(|&vertex| least[vertex][vertex] < 0)
        .collect_vec();
    let is_reached = cyclic.iter().any(|&vertex| least[source][vertex] < FAR);
    let corners = [
        (
            cyclic.contains(&source),
            "a negative cycle through the source",
        ),
        (
            is_reached && !cyclic.contains(&source),
            "a negative cycle beyond the source",
        ),
        (
            !is_reached && !cyclic.is_empty(),
            "a negative cycle out of the source's reach",
        ),
        (
            cyclic.first() > Some(&1) && cyclic.last() < Some(&vertices),
            "a negative cycle apart from the first and last vertices",
        ),
    ];
    corners
        .into_iter()
        .filter(|&(holds, _)| holds)
        .map(|(_, name)| name)
        .collect()
}

/// In most, vertex 1 reaches all the others.
fn sorted_edges(draw: &mut Draw<'_>, vertices: usize) -> Vec<Edge> {
    let (least, most) = draw.range().into_inner();
    let count = if draw.is_variant() {
        2 * vertices + 1
    } else {
        draw.count(vertices..=4 * vertices)
    };
    let is_connected = draw.is_variant() || !draw.one_in(3);
    let may_cycle = !draw.is_variant() && draw.one_in(6);
    // No edge weighs less than its climb, so no cycle weighs less than 0.
    let heights: Vec<i64> = (0..=vertices)
        .map(|_| draw.between(0..=most.min(-least)))
        .collect();
    let mut edges = Vec::new();
    for (index, weight) in draw.numbers(count).into_iter().enumerate() {
        let (mut from, mut to) = match index + 2 {
            to if is_connected && to <= vertices => {
                (draw.count(1.max(to.saturating_sub(3))..=to - 1), to)
            }
            _ => (draw.count(1..=vertices), draw.count(1..=vertices)),
        };
        if most < 0 {
            (from, to) = (from.min(to), from.max(to));
        }
        let floor = (heights[to] - heights[from]).clamp(least, most);
        edges.push((
            from,
            to,
            if floor < 0 && draw.one_in(2) {
                floor
            } else if may_cycle {
                weight
            } else {
                weight.max(floor)
            },
        ));
    }
    edges
        .into_iter()
        .filter(|(from, to, _)| from != to)
        .unique_by(|&(from, to, _)| (from, to))
        .sorted()
        .collect()
}
