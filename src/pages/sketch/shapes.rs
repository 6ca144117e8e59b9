//! What a sketch is made of.

use std::ops::{Add, Mul, Sub};

use itertools::Itertools;
use serde::{Serialize, Serializer};
use unicode_width::UnicodeWidthStr;

const HALF_HEIGHT: f64 = 14.0;

#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Point(pub(crate) f64, pub(crate) f64);

#[derive(Debug, Default, Serialize)]
pub(crate) struct Sketch {
    /// For those who cannot see it.
    pub(super) description: String,
    pub(crate) size: Point,
    pub(crate) strokes: Vec<Stroke>,
    pub(crate) shapes: Vec<Shape>,
    pub(crate) labels: Vec<Label>,
}

/// A box or a ring with a text in it.
#[derive(Debug, Clone, Serialize)]
pub(crate) struct Shape {
    pub(crate) centre: Point,
    /// From the centre to a corner.
    pub(crate) half: Point,
    pub(crate) is_round: bool,
    pub(crate) text: String,
    pub(crate) is_marked: bool,
}

#[derive(Debug, Serialize)]
pub(crate) struct Stroke {
    pub(crate) points: Vec<Point>,
    pub(crate) is_marked: bool,
}

/// It hides what lies under it.
#[derive(Debug, Serialize)]
pub(crate) struct Label {
    pub(crate) centre: Point,
    pub(crate) text: String,
    pub(crate) is_marked: bool,
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + other * -1.0
    }
}

impl Mul<f64> for Point {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self(self.0 * factor, self.1 * factor)
    }
}

impl Serialize for Point {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        [self.0, self.1]
            .map(|length| (length * 2.0).round() / 2.0)
            .serialize(serializer)
    }
}

impl Point {
    pub(crate) fn length(self) -> f64 {
        self.0.hypot(self.1)
    }

    pub(super) fn direction(self) -> Self {
        self * self.length().max(f64::EPSILON).recip()
    }

    /// Turned by a right angle.
    pub(super) fn across(self) -> Self {
        Self(self.1, -self.0)
    }
}

fn half_width(text: &str) -> f64 {
    3.7 * text.width() as f64
}

impl Shape {
    pub(super) fn boxed(centre: Point, text: impl ToString, is_marked: bool) -> Self {
        let text = text.to_string();
        Self {
            centre,
            half: Point(HALF_HEIGHT.max(half_width(&text) + 4.0), HALF_HEIGHT),
            is_round: false,
            text,
            is_marked,
        }
    }

    pub(super) fn round(centre: Point, text: impl ToString, is_marked: bool) -> Self {
        Self {
            is_round: true,
            ..Self::boxed(centre, text, is_marked)
        }
    }

    /// Where a line from the centre to `target` leaves it.
    pub(super) fn border(&self, target: Point) -> Point {
        let direction = (target - self.centre).direction();
        let share = Point(direction.0 / self.half.0, direction.1 / self.half.1);
        let reach = match self.is_round {
            true => share.length(),
            false => share.0.abs().max(share.1.abs()),
        };
        self.centre + direction * reach.max(f64::EPSILON).recip()
    }

    pub(super) fn line_to(&self, other: &Self) -> Vec<Point> {
        vec![self.border(other.centre), other.border(self.centre)]
    }
}

impl Sketch {
    pub(super) fn described(description: String) -> Self {
        Self {
            description,
            ..Self::default()
        }
    }

    pub(super) fn line(&mut self, points: Vec<Point>, is_marked: bool) {
        self.strokes.push(Stroke { points, is_marked });
    }

    pub(super) fn arrow(&mut self, points: Vec<Point>, is_marked: bool) {
        if let [.., before, tip] = points[..] {
            let back = (before - tip).direction();
            let barb = |side: f64| tip + back * 9.0 + back.across() * side;
            self.line(vec![barb(3.5), tip, barb(-3.5)], is_marked);
        }
        self.line(points, is_marked);
    }

    pub(super) fn label(&mut self, centre: Point, text: impl ToString, is_marked: bool) {
        self.labels.push(Label {
            centre,
            text: text.to_string(),
            is_marked,
        });
    }

    /// Moved to the origin, and with its size.
    pub(super) fn framed(mut self) -> Self {
        const MARGIN: Point = Point(3.0, 3.0);
        let shapes = self.shapes.iter().map(|shape| (shape.centre, shape.half));
        let labels = self
            .labels
            .iter()
            .map(|label| (label.centre, Point(half_width(&label.text), 9.0)));
        let corners = shapes
            .chain(labels)
            .flat_map(|(centre, half)| [centre - half, centre + half]);
        let all = corners
            .chain(self.strokes.iter().flat_map(|stroke| stroke.points.clone()))
            .collect_vec();
        let corner = |pick: fn(f64, f64) -> f64| {
            let picked = all
                .iter()
                .copied()
                .reduce(|a, b| Point(pick(a.0, b.0), pick(a.1, b.1)));
            picked.unwrap_or_default()
        };
        let origin = corner(f64::min) - MARGIN;
        self.size = corner(f64::max) + MARGIN - origin;
        let points = itertools::chain!(
            self.shapes.iter_mut().map(|shape| &mut shape.centre),
            self.labels.iter_mut().map(|label| &mut label.centre),
            self.strokes
                .iter_mut()
                .flat_map(|stroke| &mut stroke.points)
        );
        points.for_each(|point| *point = *point - origin);
        self
    }
}
