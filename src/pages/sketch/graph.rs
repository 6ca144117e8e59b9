//! A directed graph on an ellipse, in an order under which few edges cross.

use std::f64::consts::TAU;

use itertools::Itertools;

use super::shapes::{Point, Shape, Sketch};
use crate::model::Network;

/// How many pieces a bent edge is drawn in, and at how many places a weight may stand.
const PIECES: usize = 20;

pub(super) fn sketch(network: &Network) -> Sketch {
    let count = network.vertices.len();
    let radius = 30.0 + 14.0 * count as f64;
    let shapes = places(network)
        .into_iter()
        .zip(&network.vertices)
        .map(|(place, vertex)| {
            let angle = TAU * place as f64 / count as f64;
            let centre = Point(-1.6 * angle.cos(), -angle.sin()) * radius;
            Shape::round(centre, &vertex.label, vertex.is_marked)
        });
    let shapes = shapes.collect_vec();
    let curves = (0..network.edges.len())
        .map(|edge| curve(network, edge, &shapes))
        .collect_vec();
    let mut sketch = Sketch::described(description(network));
    for (place, (edge, curve)) in network.edges.iter().zip(&curves).enumerate() {
        let others = curves
            .iter()
            .enumerate()
            .filter(|&(other, _)| other != place);
        let lines = others.flat_map(|(_, other)| other).copied().collect_vec();
        let labels = sketch.labels.iter().map(|label| label.centre).collect_vec();
        sketch.label(
            clearest(curve, &lines, &labels),
            edge.label.replace('-', "−"),
            edge.is_marked,
        );
        let is_straight = bend(network, place) == 0.0;
        let kept = curve
            .iter()
            .copied()
            .step_by(if is_straight { PIECES } else { 2 });
        sketch.arrow(kept.collect(), edge.is_marked);
    }
    Sketch { shapes, ..sketch }
}

fn description(network: &Network) -> String {
    let name = |vertex: usize| &network.vertices[vertex].label;
    let edges = network.edges.iter().map(|edge| {
        let marked = if edge.is_marked { ", marked" } else { "" };
        format!(
            " From {} to {}: {}{marked}.",
            name(edge.from),
            name(edge.to),
            edge.label
        )
    });
    format!("A directed graph.{}", edges.format(""))
}

/// Each vertex's place on the ellipse. The first stays on the left, and two others change places
/// while that helps.
fn places(network: &Network) -> Vec<usize> {
    let mut places = (0..network.vertices.len()).collect_vec();
    let mut least = crossings(network, &places);
    loop {
        let before = least;
        for [a, b] in (1..places.len()).array_combinations() {
            places.swap(a, b);
            match crossings(network, &places) {
                fewer if fewer < least => least = fewer,
                _ => places.swap(a, b),
            }
        }
        if least == before {
            return places;
        }
    }
}

fn crossings(network: &Network, places: &[usize]) -> usize {
    let chords = network.edges.iter().map(|edge| {
        let (from, to) = (places[edge.from], places[edge.to]);
        (from.min(to), from.max(to))
    });
    let cross = |a: &(usize, usize), b: &(usize, usize)| a.0 < b.0 && b.0 < a.1 && a.1 < b.1;
    chords
        .array_combinations()
        .filter(|[a, b]| cross(a, b) || cross(b, a))
        .count()
}

/// Edges between the same two vertices bend apart.
fn bend(network: &Network, place: usize) -> f64 {
    let ends = |place: usize| (network.edges[place].from, network.edges[place].to);
    let (from, to) = ends(place);
    let earlier = (0..place)
        .filter(|&other| ends(other) == (from, to))
        .count();
    let has_reverse = (0..network.edges.len()).any(|other| ends(other) == (to, from));
    44.0 * earlier as f64 + if has_reverse { 22.0 } else { 0.0 }
}

fn curve(network: &Network, place: usize, shapes: &[Shape]) -> Vec<Point> {
    let edge = &network.edges[place];
    let (from, to) = (&shapes[edge.from], &shapes[edge.to]);
    let aside = (to.centre - from.centre).direction().across() * bend(network, place);
    let control = (from.centre + to.centre) * 0.5 + aside;
    let (start, end) = (from.border(control), to.border(control));
    let point = |piece: usize| {
        let t = piece as f64 / PIECES as f64;
        start * (1.0 - t).powi(2) + control * (2.0 * t * (1.0 - t)) + end * t.powi(2)
    };
    (0..=PIECES).map(point).collect()
}

/// The place on an edge where its weight could least be taken for another's, and else its middle.
fn clearest(curve: &[Point], lines: &[Point], labels: &[Point]) -> Point {
    const ENOUGH: f64 = 22.0;
    let room = |at: Point, others: &[Point]| {
        others
            .iter()
            .map(|&other| (other - at).length())
            .fold(f64::INFINITY, f64::min)
    };
    let merit = |piece: usize| {
        let clear = room(curve[piece], lines).min(room(curve[piece], labels) - 8.0);
        clear.min(ENOUGH) - 0.3 * piece.abs_diff(PIECES / 2) as f64
    };
    let inner = PIECES / 5..=PIECES - PIECES / 4;
    curve[inner
        .max_by(|&a, &b| merit(a).total_cmp(&merit(b)))
        .unwrap_or(0)]
}
