//! Paths: finding, reading, writing and verifying one.

use super::graph::Graph;
use crate::kinds::prelude::*;
use crate::notation::value::is_negative_cycle;

pub(crate) const WORDS: &str =
    "graph contain exist detected reachable source vertex vertices node path pair";
pub(crate) const NOUNS: &str = "route vertex vertices node edge v from";
pub(crate) const LENGTH: &str = "length len cost weight distance dist d";
pub(crate) const PATH_NOTATION: &str =
    "its vertices in order, as in 1 4 2; none if there is no path; or negative cycle";
pub(crate) const SHORTFALL: &str = "This path has length {value}, but a shorter one exists";

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Route {
    Path(Vec<i64>),
    NegativeCycle,
}

impl Graph<'_> {
    pub(crate) fn with_route(self, route: &Route) -> Option<Figure> {
        let Route::Path(path) = route else {
            return None;
        };
        self.figure(&path.iter().copied().map(as_index).collect_vec())
    }

    /// A shortest path, in a graph where the source reaches no negative cycle.
    pub(crate) fn path(self, source: usize, target: usize) -> Option<Route> {
        let (distances, before) = self.settle(self.start(source))?;
        distances[target - 1]?;
        let backwards = std::iter::successors(Some(target), |&vertex| {
            (vertex != source).then(|| before[vertex - 1])
        });
        Some(Route::Path(
            backwards
                .map(|vertex| vertex as i64)
                .collect_vec()
                .into_iter()
                .rev()
                .collect(),
        ))
    }

    pub(crate) fn read(self, tokens: Tokens<'_>) -> Alternatives<Route> {
        if is_negative_cycle(tokens) {
            return Ok(vec![Route::NegativeCycle]);
        }
        const SIGNS: &str = "- > to ←";
        let names = |name: &str| Some(self.names.find(name)? as i64);
        let members = Style {
            names: Some(&names),
            ..Style::new(NOUNS, SIGNS)
        }
        .members(tokens)?;
        let numbers = list::numbers(&members);
        // Edge by edge, "(1,2), (2,4)", each vertex between the ends is named twice.
        let (edges, rest) = numbers.as_chunks::<2>();
        let is_by_edges = edges.len() > 1
            && rest.is_empty()
            && edges.iter().tuple_windows().all(|(a, b)| a[1] == b[0]);
        let paths = match members.iter().filter(|member| member.gap.has("←")).count() {
            0 if is_by_edges => vec![numbers.into_iter().dedup().collect()],
            0 => list::alternatives(&members),
            arrows if arrows + 1 == members.len() => vec![numbers.into_iter().rev().collect()],
            _ => return Err(Cause::Ambiguous.into()),
        };
        let route = |path| Route::Path(list::digits_apart(path, self.vertices));
        Ok(paths.into_iter().map(route).collect())
    }

    pub(crate) fn write(self, route: &Route) -> String {
        match route {
            Route::Path(path) => list::write(
                &path
                    .iter()
                    .map(|&vertex| self.names.show(vertex))
                    .collect_vec(),
            ),
            Route::NegativeCycle => Value::NegativeCycle.to_string(),
        }
    }

    pub(crate) fn verify(
        self,
        route: &Route,
        ends: Option<(usize, usize)>,
        has_negative_cycle: bool,
    ) -> Result<BigInt, String> {
        let (source, target) = ends.ok_or("the problem names no source and target")?;
        let path = match route {
            Route::NegativeCycle if has_negative_cycle => return Ok(BigInt::ZERO),
            Route::NegativeCycle => return Err("there is no such cycle here".into()),
            Route::Path(path) => path,
        };
        if (path.first(), path.last()) != (Some(&(source as i64)), Some(&(target as i64))) {
            return Err(format!(
                "the path must start at {} and end at {}",
                self.names.show(source),
                self.names.show(target)
            ));
        }
        if let Some(repeated) = list::first_repeat(path) {
            return Err(format!(
                "the path visits {} twice",
                self.names.show(repeated)
            ));
        }
        let lightest = self.lightest();
        let weight = |(&from, &to): (&i64, &i64)| {
            lightest
                .get(&(as_index(from), as_index(to)))
                .ok_or_else(|| {
                    format!(
                        "there is no edge from {} to {}",
                        self.names.show(from),
                        self.names.show(to)
                    )
                })
        };
        let length: i64 = path
            .iter()
            .tuple_windows()
            .map(weight)
            .sum::<Result<_, _>>()?;
        if has_negative_cycle {
            Err("it is a path, but not the answer for this graph".into())
        } else {
            Ok(length.into())
        }
    }
}

/// A walk as a path. In a shortest walk any loop has length 0, so it can go.
pub(crate) fn without_loops(walk: impl IntoIterator<Item = usize>) -> Route {
    let mut path = Vec::new();
    for vertex in walk.into_iter().map(|vertex| vertex as i64) {
        path.truncate(
            path.iter()
                .position(|&earlier| earlier == vertex)
                .unwrap_or(path.len()),
        );
        path.push(vertex);
    }
    Route::Path(path)
}

pub(crate) fn edge_count(route: &Route) -> Option<i128> {
    match route {
        Route::Path(path) => Some(path.len() as i128 - 1),
        Route::NegativeCycle => None,
    }
}

/// Whether a route is just one edge, or not even that.
pub(crate) fn is_direct(route: &Route) -> bool {
    !matches!(route, Route::Path(path) if path.len() > 2)
}
