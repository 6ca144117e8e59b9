//! Shortest paths from one source, by Bellman and Ford's method.
//!
//! `d[k,v] = min(d[k-1,v], min over the edges u→v of d[k-1,u] + weight)`. O(nm) time.

use std::sync::OnceLock;

use super::prelude::*;
use super::shared::graphs::{self, Distances, Edge, Graph, Route, Vertex, Vertices, WrittenEdge};
use crate::model;

const MAX_VERTICES: usize = 10_000;

#[derive(Debug, Serialize, Deserialize, JsonSchema)]
pub(crate) struct BellmanFord {
    /// How many vertices there are, counted from 1; or a list of their names.
    vertices: Vertices,
    /// Each directed edge as [from, to, weight].
    edges: Vec<WrittenEdge>,
    /// Where paths start.
    source: Vertex,
    /// Where the path ends, for `path`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    target: Option<Vertex>,
    /// `None` if the source reaches a negative cycle.
    #[serde(skip)]
    distances: OnceLock<Option<Distances>>,
    #[serde(skip)]
    numbered_edges: OnceLock<Vec<Edge>>,
}

impl BellmanFord {
    fn graph(&self) -> Graph<'_> {
        Graph::of(&self.vertices, &self.edges, &self.numbered_edges)
    }

    fn source(&self) -> usize {
        self.vertices.number(&self.source)
    }

    fn target(&self) -> Option<usize> {
        Some(self.vertices.number(self.target.as_ref()?))
    }

    fn distances(&self) -> Option<&Distances> {
        self.distances
            .get_or_init(|| Some(self.graph().settle(self.graph().start(self.source()))?.0))
            .as_ref()
    }

    fn answer(&self, distances: Option<Distances>) -> Vec<Value> {
        vec![graphs::value(distances, self.vertices.count())]
    }

    fn shape(&self, last_round: usize) -> Shape {
        Shape::grid("d", Axis::new("k", 0..=last_round), self.graph().axis("v"))
    }

    /// The rounds up to the last change, or the last that is needed, and each with one more.
    fn at_usual_lengths(
        &self,
        habit: &'static str,
        rounds: &[Distances],
    ) -> Vec<Option<Convention>> {
        let settled = rounds
            .iter()
            .position(|round| Some(round) == rounds.last())
            .unwrap_or(0);
        let lasts = [settled, settled + 1, rounds.len() - 2, rounds.len() - 1];
        let up_to = |last| Convention::new(habit, &self.table_of(rounds.get(..=last)?));
        lasts.into_iter().unique().map(up_to).collect()
    }

    /// A table that just holds these rounds.
    fn table_of<'a>(&self, rounds: &'a [Distances]) -> Recurrence<'a> {
        Recurrence::new(self.shape(rounds.len() - 1), Combine::Min, |d, cell| {
            let entry = rounds[cell.row][cell.column - 1].map_or(Entry::INFINITE, Entry::from);
            if cell.row == 0 {
                d.base(entry)
            } else {
                d.offer(0, entry)
            }
        })
    }

    /// Settles the nearest vertex for good each time.
    fn dijkstra(&self) -> Distances {
        let mut distances = self.graph().start(self.source());
        let mut is_settled = vec![false; self.vertices.count()];
        while let Some((distance, nearest)) = distances
            .iter()
            .zip(0..)
            .filter_map(|(&distance, index)| Some((distance?, index)))
            .filter(|&(_, index)| !is_settled[index])
            .min()
        {
            is_settled[nearest] = true;
            for &(_, to, weight) in self
                .graph()
                .edges
                .iter()
                .filter(|&&(from, to, _)| from == nearest + 1 && !is_settled[to - 1])
            {
                distances[to - 1] =
                    Some(distances[to - 1].unwrap_or(i64::MAX).min(distance + weight));
            }
        }
        distances
    }

    fn one_pass(&self) -> Distances {
        let mut distances = self.graph().start(self.source());
        self.graph()
            .relax(&mut distances, &mut vec![0; self.vertices.count()]);
        distances
    }

    /// Starts every other vertex at a large number, and relaxes its edges as if that were a
    /// distance.
    fn relaxing_unreached(&self) -> Option<Distances> {
        const LARGE: i64 = 1_000_000_000_000_000_000;
        let start = self
            .graph()
            .start(self.source())
            .into_iter()
            .map(|distance| distance.or(Some(LARGE)))
            .collect();
        Some(
            self.graph()
                .settle(start)?
                .0
                .into_iter()
                .map(|distance| distance.filter(|&distance| distance != LARGE))
                .collect(),
        )
    }
}

impl BuiltIn for BellmanFord {
    const ABOUT: About = About {
        name: "bellman-ford",
        title: "Shortest paths from one source",
        words: graphs::WORDS,
        structure: "A shortest path of at most k edges has fewer, or ends in some edge after a \
                    shortest path of at most k - 1. Without a negative cycle, \
                    no path needs more than n - 1.",
        example: "{ vertices = 4, edges = [[1, 2, 4], [1, 3, 5], [3, 2, -3], [2, 4, 2]], \
                  source = 1, target = 4 }",
        limits: "10,000 vertices, weights up to 10⁹ either way, \
                 and 500,000,000 for vertices times edges.",
        stdin: "n, the number of edges, the source and the target; then a line with from, \
                to and weight for each edge",
    };
    const DRAWING: Drawing = graphs::drawing(5, MAX_VERTICES);

    const PROGRAM_SIZE: usize = 400;

    type Rules = NoRules;

    fn corners(&self) -> Vec<&'static str> {
        graphs::corners(self.vertices.count(), &self.edges, &self.source)
    }

    fn design(&self) -> Design {
        let inputs = graphs::inputs();
        Design::new(
            inputs,
            "the distance from the source to the target, or inf if there is no path",
            "d[0,v] = (0 if v = s else inf)\n\
             d[k,v] = min(d[k-1,v], min(d[k-1,u] + w[u,v] for (u,v) in E))\n\
             answer = d[n-1,t]",
            "O(n*len(E))",
        )
        .with_task(graphs::TASK)
        .with_other_running_times(&["O(n^3)", "O(n*(n + len(E)))"])
    }

    fn parts() -> Vec<Part<Self>> {
        let row = |problem: &Self| Shape::line("d", problem.graph().axis("v"));
        let distances =
            |problem: &Self| graphs::value(problem.distances().cloned(), problem.vertices.count());
        vec![
            Part::distances(
                "the distance to each vertex",
                "them in order, with inf where there is no path, as in 0 4 -1 inf; \
                 or negative cycle",
                model::Style::Value,
                distances,
                row,
            )
            .called("distance dist"),
            Part::solution("path", "a shortest path to the target")
                .limited(|problem: &Self| {
                    Refusal::unless(
                        problem.target().is_some(),
                        "target",
                        "is needed to ask `path`",
                    )
                })
                .with_detail(|problem| {
                    Some(format!(
                        "target: {}",
                        problem.vertices.show(problem.target()?)
                    ))
                }),
            Part::table_with_infinity(
                "the table d, where d[k,v] is the length of a shortest walk to v with at most k \
                 edges",
            ),
            Part::predecessors(
                "the vertex before each one on a shortest path to it",
                "them in order, with nil for the source and where there is no path, as in nil 3 1 \
                 nil; or negative cycle",
                model::Style::Solution,
                |problem: &Self| {
                    Some(
                        problem
                            .graph()
                            .predecessors(vec![problem.source()], problem.distances()?),
                    )
                },
                |problem| Shape::line("π", problem.graph().axis("v")),
            ),
        ]
    }

    fn methods() -> Vec<Method<Self>> {
        vec![
            Method::new(
                "dijkstra",
                "settling the nearest vertex for good, as Dijkstra does",
                "a negative edge can still shorten the way to it",
            )
            .exactly(
                "It settles the unsettled vertex with the least distance, the lowest-numbered \
                 on a tie, and relaxes the edges from it to unsettled vertices, again and again. It \
                 fails if any distance from the source is wrong.",
            )
            .giving_any_of("distances", |problem: &Self| {
                problem.answer(Some(problem.dijkstra()))
            })
            .when(|problem| problem.vertices.count() <= 1_000)
            .trap(),
            Method::new(
                "one-pass",
                "relaxing each edge only once",
                "a distance that falls must be passed on",
            )
            .exactly(
                "It relaxes each edge once, in order of its start and then of its end. It fails \
                 if any distance from the source is wrong.",
            )
            .giving_any_of("distances", |problem: &Self| {
                problem.answer(Some(problem.one_pass()))
            }),
            Method::new(
                "from-unreached",
                "relaxing an edge from a vertex that is not reached",
                "infinity plus a negative weight is still infinity",
            )
            .giving_any_of("distances", |problem: &Self| {
                problem.answer(problem.relaxing_unreached())
            })
            .bug(),
        ]
    }

    fn check(&self) -> Result<(), Refusal> {
        let ends = [
            ("source", Some(&self.source)),
            ("target", self.target.as_ref()),
        ];
        graphs::check(&self.vertices, &self.edges, MAX_VERTICES, ends)
    }

    fn task(&self) -> String {
        "Find the shortest paths from the source in this directed graph. Weights may be \
         negative. If the source can reach a cycle of negative length, \
         every part but the table is answered with the words negative cycle."
            .into()
    }

    fn given(&self) -> Vec<String> {
        [
            self.graph().given(),
            vec![format!("source: {}", self.vertices.show(self.source()))],
        ]
        .concat()
    }

    fn illustrated(&self) -> Option<Vec<Given>> {
        Given::all(self.graph().figure(&[]), self.given())
    }

    fn stdin(&self) -> String {
        self.graph().stdin([Some(self.source()), self.target()])
    }

    fn draw(draw: &mut Draw<'_>, _: &NoRules) -> Self {
        let (vertices, edges, [source, target]) = graphs::draw(draw);
        Self {
            vertices,
            edges,
            source,
            target: Some(target),
            distances: OnceLock::new(),
            numbered_edges: OnceLock::new(),
        }
    }

    fn is_instructive(&self) -> bool {
        self.solve().is_some_and(|route| !graphs::is_direct(&route))
    }

    fn recurrence(&self) -> Option<Recurrence<'_>> {
        let last = self.vertices.count() - 1;
        let rule = |d: &mut Step<'_>,
                    Cell {
                        row: k, column: v, ..
                    }| {
            if k == 0 {
                return d.base(if v == self.source() {
                    Entry::ZERO
                } else {
                    Entry::INFINITE
                });
            }
            d.offer(v, d.at(k - 1, v));
            self.graph()
                .edges
                .iter()
                .filter(|edge| edge.1 == v)
                .for_each(|&(from, _, weight)| d.offer(from, d.at(k - 1, from) + weight));
        };
        let table = Recurrence::new(self.shape(last), Combine::Min, rule);
        let goal = move |d: &mut Step<'_>| {
            self.distances()
                .and(self.target())
                .into_iter()
                .for_each(|target| d.offer(0, d.at(last, target)))
        };
        Some(
            table
                .with_goal(Combine::Min, goal)
                .with_branching(self.graph().edges.len()),
        )
    }

    fn conventions(&self) -> Vec<Option<Convention>> {
        let graph = self.graph();
        let stated = "it has a round more, or stops once nothing changes";
        let mut conventions = self.at_usual_lengths(stated, &graph.rounds(self.source()));
        let by_source = graph.edges.iter().copied().sorted().collect_vec();
        let mut by_target = by_source.clone();
        by_target.sort_by_key(|&(_, to, _)| to);
        for edges in [graph.edges, &by_source, &by_target] {
            let rounds = Graph { edges, ..graph }.rounds_in_place(self.source());
            let habit = "each round uses distances that were lowered in the same round";
            conventions.extend(self.at_usual_lengths(habit, &rounds));
        }
        conventions
    }

    #[cfg(test)]
    fn brute_force(&self, _: &str) -> Option<String> {
        Some(
            graphs::value(
                self.graph().brute_force(self.source()..=self.source()),
                self.vertices.count(),
            )
            .to_string(),
        )
    }
}

impl Search for BellmanFord {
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
        self.graph().verify(
            route,
            Some(self.source()).zip(self.target()),
            self.distances().is_none(),
        )
    }

    fn is_trivial(&self, route: &Route) -> bool {
        graphs::is_direct(route)
    }

    fn traced(&self, trace: &Trace) -> Route {
        graphs::without_loops(
            trace
                .ends
                .iter()
                .chain(trace.moves.iter().rev().map(|(cell, _)| cell))
                .map(|cell| cell.column),
        )
    }

    fn decision(&self, cell: Cell, from: usize) -> String {
        let vertex = self.vertices.show(cell.column);
        if from == cell.column {
            return format!("fewer edges are enough to reach {vertex}");
        }
        format!("take the edge {}→{vertex}", self.vertices.show(from))
    }

    fn figure(&self, trace: &Trace) -> Option<Figure> {
        self.graph().with_route(&self.traced(trace))
    }

    fn solve(&self) -> Option<Route> {
        self.distances().map_or(Some(Route::NegativeCycle), |_| {
            self.graph().path(self.source(), self.target()?)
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
            (self.source(), self.target().unwrap()),
            self.graph()
                .brute_force(self.source()..=self.source())
                .is_none(),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Three vertices that are all 0 apart make every kind of tie, and cycles of length 0.
    #[test]
    fn predecessors_are_right_just_when_they_lead_back_along_shortest_paths() {
        let input = "vertices = 5, source = 2, edges = [[2, 1, 1], [2, 3, 1], [1, 3, 0], [3, 1, \
            0], [3, 4, 0], [4, 3, 0], [2, 4, 5], [4, 2, -1], [5, 1, 1]]";
        let input = format!("{{ {input} }}");
        let input = toml::de::ValueDeserializer::parse(&input).unwrap();
        let problem = BellmanFord::deserialize(input).unwrap();
        let graph = problem.graph();
        let right = graph.predecessors(vec![2], problem.distances().unwrap());
        let distances = graph.brute_force(2..=2).unwrap();
        let paths = graph.every_path(2);
        let mut found = 0;
        for answer in (0..5).map(|_| 0..=5).multi_cartesian_product() {
            let is_traced = |vertex: usize| {
                let follows =
                    |path: &[usize]| path.windows(2).all(|edge| answer[edge[1] - 1] == edge[0]);
                paths.iter().any(|(path, length)| {
                    path.last() == Some(&vertex)
                        && Some(*length) == distances[vertex - 1]
                        && follows(path)
                })
            };
            let is_right = (1..=4).all(is_traced) && [0, 2].contains(&answer[1]) && answer[4] == 0;
            assert_eq!(right.faults(&answer).is_empty(), is_right, "{answer:?}");
            found += usize::from(is_right);
        }
        assert_eq!(found, 6);
    }
}
