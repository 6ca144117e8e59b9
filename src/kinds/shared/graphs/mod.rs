//! Kinds that look for shortest paths in a directed graph with negative weights.

#[cfg(test)]
mod brute_force;
mod draw;
mod graph;
mod inputs;
mod route;
mod vertices;

pub(crate) use draw::{corners, draw, drawing};
pub(crate) use graph::{Distances, Edge, Graph, WrittenEdge, check, value};
pub(crate) use inputs::{TASK, inputs};
pub(crate) use route::{
    LENGTH, NOUNS, PATH_NOTATION, Route, SHORTFALL, WORDS, edge_count, is_direct, without_loops,
};
pub(crate) use vertices::{Vertex, Vertices};
