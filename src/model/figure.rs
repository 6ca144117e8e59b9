//! Pictures of instances and of their solutions, before they are laid out.

use std::fmt::Display;

use itertools::Itertools;

use crate::notation::picture::{Mark, Picture};
use crate::text::prose::one_line;

/// More than this many things in a row do not fit on a page.
const MAX_COLUMNS: usize = 20;

#[derive(Debug, Clone)]
pub(crate) enum Figure {
    Table(Picture),
    /// Its nodes from left to right, each in a column of its own.
    BinaryTree(Vec<Node>),
    /// Each node comes after its parent.
    Tree(Vec<Node>),
    /// Columns of two strings, one above the other; a gap is `None`.
    Aligned(Vec<(Option<char>, Option<char>)>),
    Graph(Network),
    Lines(AssemblyLines),
    /// Each piece's length, and what to write under it.
    Rod(Vec<(usize, String)>),
}

#[derive(Debug, Clone)]
pub(crate) struct Node {
    pub(crate) label: String,
    pub(crate) parent: Option<usize>,
    pub(crate) is_marked: bool,
}

/// A directed graph. Its vertices count from 0.
#[derive(Debug, Clone)]
pub(crate) struct Network {
    pub(crate) vertices: Vec<Node>,
    pub(crate) edges: Vec<Link>,
}

#[derive(Debug, Clone)]
pub(crate) struct Link {
    pub(crate) from: usize,
    pub(crate) to: usize,
    pub(crate) label: String,
    pub(crate) is_marked: bool,
}

#[derive(Debug, Clone)]
pub(crate) struct AssemblyLines {
    pub(crate) entry: [i64; 2],
    pub(crate) exit: [i64; 2],
    pub(crate) stations: [Vec<i64>; 2],
    pub(crate) transfers: [Vec<i64>; 2],
    /// The line, from 0, of each station of the route to mark.
    pub(crate) route: Vec<usize>,
}

/// Some of an instance's data, on a page.
#[derive(Debug, Clone)]
pub(crate) enum Given {
    Line(String),
    Figure(Figure),
}

impl Given {
    /// A figure, and then what it leaves out. Without it, there is nothing to show but text.
    pub(crate) fn all(
        figure: Option<Figure>,
        lines: impl IntoIterator<Item = String>,
    ) -> Option<Vec<Self>> {
        let figure = Self::Figure(figure?);
        Some(itertools::chain([figure], lines.into_iter().map(Self::Line)).collect())
    }
}

impl Node {
    pub(crate) fn new(label: impl Display, parent: Option<usize>) -> Self {
        Self {
            label: label.to_string(),
            parent,
            is_marked: false,
        }
    }
}

/// Each of these gives `None` for what is empty or too large to draw.
impl Figure {
    /// Named rows of numbers, under their indices, which start at `first`.
    pub(crate) fn lists(
        (index, first): (&str, i64),
        rows: &[(&str, &[impl Display])],
        marked: &[i64],
    ) -> Option<Self> {
        let length = rows.first()?.1.len();
        let cells = rows.iter().map(|(name, entries)| {
            let cells = entries.iter().zip(first..);
            (name, cells.map(|(entry, at)| (entry, marked.contains(&at))))
        });
        table(index, first..first + length as i64, cells)
    }

    /// `marked` has rows and columns, from 1.
    pub(crate) fn grid(
        name: &str,
        rows: &[Vec<impl Display>],
        marked: &[[i64; 2]],
    ) -> Option<Self> {
        let width = rows.first().filter(|_| rows.len() <= MAX_COLUMNS)?.len();
        let cells = rows.iter().zip(1..).map(|(entries, row)| {
            let is_marked = move |column| marked.contains(&[row, column]);
            let cells = entries.iter().zip(1..);
            (row, cells.map(move |(entry, at)| (entry, is_marked(at))))
        });
        table(name, 1..1 + width as i64, cells)
    }

    /// The columns of [`Self::Aligned`], with those marked that match.
    pub(crate) fn aligned(columns: &[(Option<char>, Option<char>)]) -> Option<Self> {
        let row = |side: usize| {
            let cells = columns
                .iter()
                .map(move |&(x, y)| ([x, y][side].unwrap_or('–'), x == y));
            (["x", "y"][side], cells)
        };
        table("", 1..1 + columns.len() as i64, (0..2).map(row))
    }

    /// Here vertices count from 1. Of several edges along a step of `path`, the lightest is marked.
    pub(crate) fn graph<W: Display + Ord>(
        names: impl ExactSizeIterator<Item = String>,
        edges: &[(usize, usize, W)],
        path: &[usize],
    ) -> Option<Self> {
        const MAX_VERTICES: usize = 12;
        const MAX_EDGES: usize = 36;
        let has_loop = edges.iter().any(|(from, to, _)| from == to);
        if !(1..=MAX_VERTICES).contains(&names.len()) || edges.len() > MAX_EDGES || has_loop {
            return None;
        }
        let lightest = |(&from, &to): (&usize, &usize)| {
            let along = edges
                .iter()
                .positions(|edge| (edge.0, edge.1) == (from, to));
            along.min_by_key(|&place| &edges[place].2)
        };
        let taken = path
            .iter()
            .tuple_windows()
            .filter_map(lightest)
            .collect_vec();
        let vertex = |(name, number)| Node {
            is_marked: path.contains(&number),
            ..Node::new(name, None)
        };
        let link = |(place, (from, to, weight)): (usize, &(usize, usize, W))| Link {
            from: from - 1,
            to: to - 1,
            label: weight.to_string(),
            is_marked: taken.contains(&place),
        };
        Some(Self::Graph(Network {
            vertices: names.zip(1..).map(vertex).collect(),
            edges: edges.iter().enumerate().map(link).collect(),
        }))
    }

    /// `parents` has that of each vertex from 1, and 0 for the root.
    pub(crate) fn rooted(parents: &[usize], marked: &[usize]) -> Option<Self> {
        let node = |(parent, number): (&usize, usize)| Node {
            is_marked: marked.contains(&number),
            ..Node::new(number, parent.checked_sub(1))
        };
        let fits = (1..=2 * MAX_COLUMNS).contains(&parents.len());
        fits.then(|| Self::Tree(parents.iter().zip(1..).map(node).collect()))
    }

    pub(crate) fn rod(pieces: &[i64], note: impl Fn(usize) -> String) -> Option<Self> {
        let lengths = pieces.iter().map(|&length| length as usize);
        let fits = (1..=2 * MAX_COLUMNS).contains(&lengths.clone().sum());
        fits.then(|| Self::Rod(lengths.map(|length| (length, note(length))).collect()))
    }
}

fn table<C: Iterator<Item = (impl Display, bool)>>(
    corner: &str,
    columns: std::ops::Range<i64>,
    rows: impl Iterator<Item = (impl Display, C)>,
) -> Option<Figure> {
    if !(1..=MAX_COLUMNS as i64).contains(&(columns.end - columns.start)) {
        return None;
    }
    let mut picture = Picture::default();
    picture.start_line(corner);
    columns.for_each(|column| picture.push_header(column));
    picture.end_line();
    for (header, cells) in rows {
        picture.start_line(header);
        for (entry, is_marked) in cells {
            picture.push_cell(|text| {
                *text += &one_line(&entry.to_string());
                // The space keeps a last sign from being taken for a mark.
                text.extend(
                    text.ends_with(|c: char| c.is_ascii_punctuation())
                        .then_some(' '),
                );
                if is_marked { Mark::Path } else { Mark::Plain }
            });
        }
        picture.end_line();
    }
    Some(Figure::Table(picture))
}
