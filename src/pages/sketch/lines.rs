//! Figures that run from left to right: assembly lines and rods.

use itertools::Itertools;

use super::shapes::{Point, Shape, Sketch};
use crate::model::AssemblyLines;
use crate::text::prose::commas;

const STATION: f64 = 92.0;

/// Stations are boxes, and the times to enter, change lines and leave are rings.
pub(super) fn assembly(lines: &AssemblyLines) -> Sketch {
    let count = lines.stations[0].len();
    let takes = |line: usize, station: usize| lines.route.get(station) == Some(&line);
    let side = |line: usize| if line == 0 { -1.0 } else { 1.0 };
    let at = |line: usize, column: f64, height: f64| Point(STATION * column, side(line) * height);
    let station = |line: usize, place: usize| {
        Shape::boxed(
            at(line, place as f64, 72.0),
            lines.stations[line][place],
            takes(line, place),
        )
    };
    let last = count.saturating_sub(1);
    let start = Shape::boxed(at(0, -1.2, 0.0), "in", false);
    let finish = Shape::boxed(at(0, last as f64 + 1.2, 0.0), "out", false);
    let mut sketch = Sketch::described(description(lines));
    for line in (0..2).filter(|_| count > 0) {
        let entry = Shape::round(at(line, -0.65, 45.0), lines.entry[line], takes(line, 0));
        pass(&mut sketch, &start, entry, &station(line, 0));
        let exit = Shape::round(
            at(line, last as f64 + 0.65, 45.0),
            lines.exit[line],
            takes(line, last),
        );
        pass(&mut sketch, &station(line, last), exit, &finish);
        for (place, time) in lines.transfers[line].iter().enumerate().take(last) {
            let (here, next) = (station(line, place), station(line, place + 1));
            sketch.arrow(here.line_to(&next), here.is_marked && next.is_marked);
            let other = station(1 - line, place + 1);
            let centre = at(line, place as f64 + 0.36, 26.0);
            let transfer = Shape::round(centre, time, here.is_marked && other.is_marked);
            pass(&mut sketch, &here, transfer, &other);
        }
        sketch
            .shapes
            .extend((0..count).map(|place| station(line, place)));
        sketch.label(at(line, -0.9, 76.0), format!("line {}", line + 1), false);
    }
    for place in 0..count {
        sketch.label(
            at(0, place as f64, 102.0),
            format!("station {}", place + 1),
            false,
        );
    }
    sketch.shapes.extend([start, finish]);
    sketch
}

fn pass(sketch: &mut Sketch, from: &Shape, through: Shape, to: &Shape) {
    sketch.arrow(from.line_to(&through), through.is_marked);
    sketch.arrow(through.line_to(to), through.is_marked);
    sketch.shapes.push(through);
}

fn description(lines: &AssemblyLines) -> String {
    let line = |line: usize| {
        format!(
            " Line {}: entry {}; stations {}; transfers {}; exit {}.",
            line + 1,
            lines.entry[line],
            commas(&lines.stations[line]),
            commas(&lines.transfers[line]),
            lines.exit[line]
        )
    };
    format!("Two assembly lines.{}{}", line(0), line(1))
}

/// Each piece has a notch at every unit.
pub(super) fn rod(pieces: &[(usize, String)]) -> Sketch {
    const UNIT: f64 = 36.0;
    let lengths = pieces.iter().map(|(length, _)| length).join(" and ");
    let mut sketch = Sketch::described(format!("A length in pieces of {lengths}."));
    let mut left = 0.0;
    for (length, note) in pieces {
        let half = Point(UNIT * *length as f64 / 2.0, 14.0);
        let centre = Point(left + half.0, 0.0);
        sketch.shapes.push(Shape {
            half,
            ..Shape::boxed(centre, length, false)
        });
        for notch in (1..*length).map(|unit| Point(left + UNIT * unit as f64, -half.1)) {
            sketch.line(vec![notch, notch + Point(0.0, 5.0)], false);
        }
        if !note.is_empty() {
            sketch.label(centre + Point(0.0, 27.0), note, false);
        }
        left += 2.0 * half.0 + 16.0;
    }
    sketch
}
