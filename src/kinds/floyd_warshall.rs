//! Shortest paths between all pairs, by Floyd and Warshall's method.
//!
//! `D[k,i,j] = min(D[k-1,i,j], D[k-1,i,k] + D[k-1,k,j])`. O(n³) time.

use std::sync::OnceLock;

use itertools::iproduct;

use super::prelude::*;
use super::shared::graphs::{self, Distances, Edge, Graph, Route, Vertex, Vertices, WrittenEdge};
use crate::model;
use crate::table::Layers;

const MAX_VERTICES: usize = 400;

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(crate) struct FloydWarshall {
    /// How many vertices there are, counted from 1; or a list of their names.
    vertices: Vertices,
    /// Each directed edge as [from, to, weight].
    edges: Vec<WrittenEdge>,
    /// Where the path starts, for `path`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    source: Option<Vertex>,
    /// Where it ends.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    target: Option<Vertex>,
    /// Row by row; `None` if there is a negative cycle.
    #[serde(skip)]
    distances: OnceLock<Option<Distances>>,
    #[serde(skip)]
    numbered_edges: OnceLock<Vec<Edge>>,
}

impl FloydWarshall {
    fn graph(&self) -> Graph<'_> {
        Graph::of(&self.vertices, &self.edges, &self.numbered_edges)
    }

    fn source(&self) -> Option<usize> {
        Some(self.vertices.number(self.source.as_ref()?))
    }

    fn target(&self) -> Option<usize> {
        Some(self.vertices.number(self.target.as_ref()?))
    }

    fn ends(&self) -> Option<(usize, usize)> {
        self.source().zip(self.target())
    }

    fn matrix(&self) -> Shape {
        Shape::grid(
            "D",
            self.graph().axis("i").with_roles("from source start"),
            self.graph()
                .axis("j")
                .with_roles("to target destination end"),
        )
    }

    /// The distances by at most one edge.
    fn direct(&self) -> Distances {
        let lightest = self.graph().lightest();
        let distance = |(from, to)| {
            lightest
                .get(&(from, to))
                .copied()
                .into_iter()
                .chain((from == to).then_some(0))
                .min()
        };
        iproduct!(1..=self.vertices.count(), 1..=self.vertices.count())
            .map(distance)
            .collect()
    }

    /// Tries going from i to j through k, for each `[i, j, k]` in turn.
    fn relaxed(&self, order: impl Iterator<Item = [usize; 3]>) -> Option<Distances> {
        let mut d = self.direct();
        let n = self.vertices.count();
        for [i, j, k] in order {
            let Some(through) = d[i * n + k]
                .zip(d[k * n + j])
                .map(|(there, onward)| there.saturating_add(onward))
            else {
                continue;
            };
            if i == j && through < 0 {
                return None;
            }
            d[i * n + j] = Some(d[i * n + j].map_or(through, |known| known.min(through)));
        }
        Some(d)
    }

    fn triples(&self) -> impl Iterator<Item = (usize, usize, usize)> {
        iproduct!(
            0..self.vertices.count(),
            0..self.vertices.count(),
            0..self.vertices.count()
        )
    }

    fn distances(&self) -> Option<&Distances> {
        self.distances
            .get_or_init(|| self.relaxed(self.triples().map(|(k, i, j)| [i, j, k])))
            .as_ref()
    }

    fn answer(&self, distances: Option<Distances>) -> Value {
        graphs::value(distances, self.vertices.count())
    }

    fn by_two_edges(&self) -> Distances {
        let d = self.direct();
        let n = self.vertices.count();
        iproduct!(0..n, 0..n)
            .map(|(i, j)| {
                (0..n)
                    .filter_map(|k| Some(d[i * n + k]? + d[k * n + j]?))
                    .min()
            })
            .collect()
    }
}

impl BuiltIn for FloydWarshall {
    const ABOUT: About = About {
        name: "floyd-warshall",
        title: "Shortest paths between all pairs",
        words: graphs::WORDS,
        structure: "A shortest path whose inner vertices are among 1 to k either avoids k, \
                    or is a shortest path to k and one from k, both through 1 to k - 1.",
        example: "{ vertices = 3, edges = [[1, 2, 4], [1, 3, 11], [2, 3, -2], [3, 1, 3]], \
                  source = 1, target = 3 }",
        limits: "400 vertices, with weights up to 10⁹ either way. \
                 A graph with a negative cycle has no table.",
        stdin: "n, the number of edges, the source and the target; then a line with from, \
                to and weight for each edge",
    };
    const DRAWING: Drawing = graphs::drawing(4, MAX_VERTICES);

    const PROGRAM_SIZE: usize = 70;

    type Rules = NoRules;

    fn corners(&self) -> Vec<&'static str> {
        graphs::corners(self.vertices.count(), &self.edges, &Vertex::Number(1))
    }

    fn design(&self) -> Design {
        let inputs = graphs::inputs();
        Design::new(
            inputs,
            "the distance from the source to the target, or inf if there is no path",
            "D[0,i,j] = w[i,j]\n\
             D[k,i,j] = min(D[k-1,i,j], D[k-1,i,k] + D[k-1,k,j])\n\
             answer = D[n,s,t]",
            "O(n^3)",
        )
        .with_task(graphs::TASK)
    }

    fn parts() -> Vec<Part<Self>> {
        let notation = "a row for each start, with inf where there is no path (on one line, \
             / between the rows); or just negative cycle";
        vec![
            Part::distances(
                "the matrix of distances from each vertex i to each vertex j",
                notation,
                model::Style::Table,
                |problem: &Self| problem.answer(problem.distances().cloned()),
                Self::matrix,
            )
            .called("distance dist"),
            Part::solution("path", "a shortest path from the source to the target")
                .limited(|problem: &Self| {
                    Refusal::unless(
                        problem.ends().is_some(),
                        "source",
                        "and `target` are needed to ask `path`",
                    )
                })
                .with_detail(|problem| {
                    let [source, target] =
                        <[usize; 2]>::from(problem.ends()?).map(|end| problem.vertices.show(end));
                    Some(format!("source: {source}; target: {target}"))
                }),
            Part::table_with_infinity(
                "each stage of D, where D[k,i,j] is the distance from i to j through vertices 1 \
                 to k only",
            ),
            Part::predecessors(
                "the matrix of the vertex before j on a shortest path from i to j",
                "a row for each start, with nil where i is j or there is no path (on one line, \
 / between the rows); \
 or just negative cycle",
                model::Style::Table,
                |problem: &Self| {
                    let sources = (1..=problem.vertices.count()).collect();
                    Some(problem.graph().predecessors(sources, problem.distances()?))
                },
                |problem| Shape {
                    symbol: "Π".into(),
                    ..problem.matrix()
                },
            ),
        ]
    }

    fn methods() -> Vec<Method<Self>> {
        vec![
            Method::new(
                "k-innermost",
                "putting the intermediate vertex in the innermost loop",
                "a stage must be finished for all pairs before the next begins",
            )
            .exactly(
                "It updates the matrix in place, with loops over the start, the end and the \
                 vertex between them, in that order from the outside in. It fails if any \
                 distance is wrong.",
            )
            .giving_any_of("distances", |problem: &Self| {
                vec![problem.answer(problem.relaxed(problem.triples().map(|(i, j, k)| [i, j, k])))]
            })
            .trap(),
            Method::new(
                "two-edges",
                "going through only one other vertex",
                "each stage builds on the paths that the one before found",
            )
            .exactly(
                "It gives the shortest paths that have at most two edges. It fails if any \
                 distance is wrong.",
            )
            .giving_any_of("distances", |problem: &Self| {
                vec![problem.answer(Some(problem.by_two_edges()))]
            })
            .trap(),
        ]
    }

    fn check(&self) -> Result<(), Refusal> {
        let ends = [
            ("source", self.source.as_ref()),
            ("target", self.target.as_ref()),
        ];
        graphs::check(&self.vertices, &self.edges, MAX_VERTICES, ends)
    }

    fn task(&self) -> String {
        "Find the shortest paths between all pairs of vertices in this directed graph. Weights \
         may be negative. If any cycle has negative length, \
         every part is answered with the words negative cycle."
            .into()
    }

    fn given(&self) -> Vec<String> {
        self.graph().given()
    }

    fn illustrated(&self) -> Option<Vec<Given>> {
        Given::all(self.graph().figure(&[]), self.given())
    }

    fn stdin(&self) -> String {
        self.graph().stdin([self.source(), self.target()])
    }

    fn draw(draw: &mut Draw<'_>, _: &NoRules) -> Self {
        let (vertices, edges, [source, target]) = graphs::draw(draw);
        Self {
            vertices,
            edges,
            source: Some(source),
            target: Some(target),
            distances: OnceLock::new(),
            numbered_edges: OnceLock::new(),
        }
    }

    fn is_instructive(&self) -> bool {
        self.solve().is_some_and(|route| !graphs::is_direct(&route))
    }

    fn recurrence(&self) -> Option<Recurrence<'_>> {
        let n = self.vertices.count();
        let direct = self.distances().map(|_| self.direct())?;
        let rule = move |d: &mut Step<'_>,
                         Cell {
                             layer: k,
                             row: i,
                             column: j,
                         }| {
            if k == 0 {
                return d.base(direct[(i - 1) * n + j - 1].map_or(Entry::INFINITE, Entry::from));
            }
            d.offer(0, d.in_layer(k - 1, i, j));
            if k != i && k != j {
                d.offer(1, d.in_layer(k - 1, i, k) + d.in_layer(k - 1, k, j));
            }
        };
        let goal = move |d: &mut Step<'_>| {
            self.ends()
                .into_iter()
                .for_each(|(source, target)| d.offer(0, d.in_layer(n, source, target)))
        };
        Some(
            Recurrence::new(
                self.matrix().layered(Layers::Stages(Axis::new("k", 0..=n))),
                Combine::Min,
                rule,
            )
            .with_goal(Combine::Min, goal),
        )
    }

    #[cfg(test)]
    fn brute_force(&self, _: &str) -> Option<String> {
        Some(
            self.answer(self.graph().brute_force(1..=self.vertices.count()))
                .to_string(),
        )
    }
}

impl Search for FloydWarshall {
    type Solution = Route;

    const AIM: Aim = Aim::Least;
    const NOUNS: &'static str = graphs::NOUNS;
    const MEASURES: &'static [Measure<Self>] = &[
        (graphs::LENGTH, |problem, route| {
            problem.verify(route).ok()?.try_into().ok()
        }),
        ("edge hop", |_, route| graphs::edge_count(route)),
    ];
    const NOTATION: &'static str = graphs::PATH_NOTATION;
    const SHORTFALL: &'static str = graphs::SHORTFALL;
    const MAY_HAVE_NONE: bool = true;

    fn read(&self, tokens: Tokens<'_>) -> Alternatives<Route> {
        self.graph().read(tokens)
    }

    fn write(&self, route: &Route) -> String {
        self.graph().write(route)
    }

    fn verify(&self, route: &Route) -> Result<BigInt, String> {
        self.graph()
            .verify(route, self.ends(), self.distances().is_none())
    }

    fn is_trivial(&self, route: &Route) -> bool {
        graphs::is_direct(route)
    }

    fn traced(&self, trace: &Trace) -> Route {
        graphs::without_loops(trace.ends.iter().flat_map(|edge| [edge.row, edge.column]))
    }

    fn decision(&self, cell: Cell, choice: usize) -> String {
        let [from, to, via] =
            [cell.row, cell.column, cell.layer].map(|vertex| self.vertices.show(vertex));
        let way = if choice == 0 { "without" } else { "by way of" };
        format!("go from {from} to {to} {way} {via}")
    }

    fn figure(&self, trace: &Trace) -> Option<Figure> {
        self.graph().with_route(&self.traced(trace))
    }

    fn solve(&self) -> Option<Route> {
        self.distances().map_or(Some(Route::NegativeCycle), |_| {
            self.graph().path(self.source()?, self.target()?)
        })
    }

    fn optima(&self, limit: usize) -> Optima<Route> {
        self.distances().map_or_else(
            || Optima::take([Route::NegativeCycle], limit),
            |_| self.optima_by_table(limit),
        )
    }

    #[cfg(test)]
    fn every_solution(&self) -> Vec<(Route, Option<i128>)> {
        self.graph().every_route(
            self.ends().unwrap(),
            self.graph()
                .brute_force(1..=self.vertices.count())
                .is_none(),
        )
    }
}
