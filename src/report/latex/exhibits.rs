//! Data, tables and sketches in LaTeX.

use itertools::Itertools;

use crate::notation::picture::{Mark, Picture, Plane, PlaneCell, in_print};
use crate::pages::sketch::{Exhibit, Label, Point, Shape, Sketch, Stroke};
use crate::typeset::latex_text;

pub(super) fn exhibit(exhibit: &Exhibit) -> String {
    match exhibit {
        Exhibit::Lines(block) => lines(block),
        Exhibit::Table(picture) => grid(picture),
        Exhibit::Sketch(own) => sketch(own),
    }
}

/// With their spaces kept. A long string may break anywhere, and a short block stays on one page.
pub(super) fn lines(block: &str) -> String {
    const LONG_WORD: usize = 40;
    const SHORT_BLOCK: usize = 12;
    if block.is_empty() {
        return String::new();
    }
    let word = |word: &str| match word.chars().count() {
        0..LONG_WORD => latex_text(word),
        _ => {
            let pieces = word.chars().chunks(8);
            pieces
                .into_iter()
                .map(|piece| latex_text(&String::from_iter(piece)))
                .join("\\allowbreak%\n")
        }
    };
    let line = |line: &str| {
        let words = line.split(' ').map(word).collect_vec();
        let mut stretches = words.chunks(20).map(|words| words.join("\\ "));
        format!("\\mbox{{}}{}\\par\n", stretches.join("\\ %\n"))
    };
    let keep = if block.lines().count() <= SHORT_BLOCK {
        "\\keep"
    } else {
        ""
    };
    format!(
        "{{\\ttfamily\\small\\raggedright\\leftskip=1.5em\\parskip=0pt\\smallskip\n{}}}\n",
        block.lines().map(line).format(keep)
    )
}

pub(super) fn grid(picture: &Picture) -> String {
    format!(
        "{{\\raggedright\\lineskip=1em\n{}\\par}}\n",
        picture.planes().iter().map(plane).join("\\hskip 2em\n")
    )
}

fn plane(plane: &Plane<'_>) -> String {
    let is_empty = plane
        .rows
        .iter()
        .flat_map(|row| &row.cells)
        .all(|cell| cell.text.is_empty());
    let columns = plane.columns.len().saturating_sub(1);
    let column = match (is_empty, columns) {
        (true, ..=8) => r">{\centering\arraybackslash}p{3em}|",
        (true, ..=14) => r">{\centering\arraybackslash}p{1.6em}|",
        (true, _) => r">{\centering\arraybackslash}p{0.8em}|",
        (false, _) => "c|",
    };
    let header = |header: &&str| {
        format!(
            "\\multicolumn{{1}}{{c}}{{\\footnotesize {}}}",
            latex_text(header)
        )
    };
    let mut table = format!("\\begin{{tabular}}[t]{{r|*{{{columns}}}{{{column}}}}}\n");
    table.extend(plane.title.map(|title| {
        format!(
            "\\multicolumn{{{}}}{{l}}{{\\footnotesize {}}}\\\\\n",
            columns + 1,
            latex_text(title)
        )
    }));
    let rule = format!("\\\\\\cline{{2-{}}}\n", columns + 1);
    table += &(plane.columns.iter().map(header).join(" & ") + &rule);
    for row in &plane.rows {
        table += &format!(
            "\\rule[-0.6em]{{0pt}}{{1.9em}}\\footnotesize {} & {}{rule}",
            latex_text(row.header),
            row.cells.iter().map(cell).format(" & ")
        );
    }
    format!("\\fit{{{table}\\end{{tabular}}}}")
}

fn cell(cell: &PlaneCell<'_>) -> String {
    let content = latex_text(&in_print(cell.text));
    match cell.mark {
        Mark::Unused => r"\textcolor[gray]{0.6}{--}".to_owned(),
        Mark::Path => format!("\\shaded{{{content}}}"),
        _ => content,
    }
}

fn sketch(sketch: &Sketch) -> String {
    let Point(width, height) = sketch.size;
    format!(
        "\\fit{{\\quad\\footnotesize\\setlength{{\\unitlength}}{{0.68pt}}\\fboxsep=1.5pt%\n\
         \\begin{{picture}}({width:.0},{height:.0})(0,-{height:.0})\n{}{}{}\\end{{picture}}}}\\par\n",
        sketch.shapes.iter().map(shape).format(""),
        sketch.strokes.iter().map(stroke).format(""),
        sketch.labels.iter().map(label).format("")
    )
}

/// A picture's `y` grows upwards.
fn place(Point(x, y): Point) -> String {
    format!("{x:.1},{:.1}", -y)
}

fn centred(at: Point, content: &str) -> String {
    format!("\\put({}){{\\makebox(0,0){{{content}}}}}\n", place(at))
}

fn shape(shape: &Shape) -> String {
    let Point(width, height) = shape.half * 2.0;
    let text = latex_text(&shape.text);
    let content = match (shape.is_round, shape.is_marked) {
        (true, marked) => {
            let style = if marked {
                r"\color{accent}\thicklines\bfseries"
            } else {
                ""
            };
            let at = place(shape.centre);
            return format!(
                "\\put({at}){{{style}\\oval({width:.0},{height:.0})\\makebox(0,0){{{text}}}}}\n"
            );
        }
        (false, true) => {
            let wash =
                format!(r"\color{{wash}}\rule{{{width:.0}\unitlength}}{{{height:.0}\unitlength}}");
            centred(shape.centre, &wash)
        }
        (false, false) => String::new(),
    };
    content
        + &centred(
            shape.centre,
            &format!(r"\framebox({width:.0},{height:.0}){{{text}}}"),
        )
}

fn stroke(stroke: &Stroke) -> String {
    let (style, thickness) = if stroke.is_marked {
        (r"\color{accent}", 1.5)
    } else {
        ("", 0.4)
    };
    let piece = |(&from, &to): (&Point, &Point)| {
        let way = to - from;
        let angle = (-way.1).atan2(way.0).to_degrees();
        format!(
            "\\stroke{{{}}}{{{angle:.1}}}{{{:.1}}}{{{thickness}pt}}",
            place(from),
            way.length()
        )
    };
    format!(
        "{{{style}{}}}%\n",
        stroke.points.iter().tuple_windows().map(piece).format("")
    )
}

fn label(label: &Label) -> String {
    let style = if label.is_marked { r"\bfseries " } else { "" };
    centred(
        label.centre,
        &format!(r"\colorbox{{white}}{{{style}{}}}", latex_text(&label.text)),
    )
}
