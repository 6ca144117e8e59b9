//! Handouts in LaTeX. They need only the packages that every installation has, and pdflatex unless
//! their letters call for XeLaTeX.

mod exhibits;
mod solution;

use itertools::Itertools;

use self::exhibits::{exhibit, grid, lines};
use crate::pages::wording::points_in;
use crate::pages::{Contents, PartView, QuestionView, Statement};
use crate::set::Paper;
use crate::typeset::{Script, latex_text};

/// One or more students' questions, each student starting on a new page.
pub(crate) fn handout(papers: &[Paper<'_>], contents: Contents) -> String {
    let body = papers.iter().map(|each| paper(each, contents)).join("");
    let has_han = body.chars().any(|c| Script::of(c) == Some(Script::Han));
    let (engine, fonts) = match body.is_ascii() {
        true => ("pdflatex", ""),
        false => ("xelatex", include_str!("fonts.tex")),
    };
    format!(
        "% !TeX program = {engine}\n{}{fonts}{}\\begin{{document}}\n{body}\\end{{document}}\n",
        include_str!("preamble.tex"),
        if has_han { include_str!("han.tex") } else { "" }
    )
}

/// The first character of a handout that no font is known to have, as the code that stands for it.
pub(crate) fn first_unprinted(handout: &str) -> Option<&str> {
    let (_, rest) = handout.split_once(r"{\scriptsize[")?;
    rest.split(']').next()
}

fn paper(paper: &Paper<'_>, contents: Contents) -> String {
    let wording = &paper.set.wording;
    let title = latex_text(paper.set.heading());
    let student = latex_text(paper.student.as_str());
    let whose = match contents {
        Contents::Key => format!("Worked solutions for {student}\\hfill"),
        Contents::Blanks => format!(
            "{} \\hrulefill\\quad {student}\\quad",
            latex_text(&wording.name)
        ),
    };
    let total = format!(
        "{}: {}",
        wording.total,
        points_in(wording, paper.set.points())
    );
    let views = paper
        .questions
        .iter()
        .map(|each| QuestionView::new(each, wording, contents));
    format!(
        "\\setcounter{{page}}{{1}}\n\
         \\renewcommand{{\\runninghead}}{{{student}}}\n\
         {{\\LARGE\\bfseries\\raggedright {title}\\par}}\\bigskip\n\
         {whose} {}\n{}\n\\clearpage\n",
        latex_text(&total),
        views.map(|view| question(&view, contents)).format("")
    )
}

fn question(view: &QuestionView, contents: Contents) -> String {
    let rest = match (&view.solution, contents) {
        (Some(worked), _) => solution::solution(worked),
        (None, Contents::Key) => "Staff mark this one, and it has no worked solution.\n".to_owned(),
        (None, Contents::Blanks) => view.parts.iter().map(part).collect(),
    };
    statement(&view.statement) + "\\penalty0\n" + &rest
}

fn statement(statement: &Statement) -> String {
    let Statement {
        number,
        title,
        points,
        passages,
        given,
        ..
    } = statement;
    format!(
        "\n\\section*{{\\large {} \\hfill\\mbox{{\\normalfont\\small {}}}}}\n{}{}",
        latex_text(&format!("{number}. {title}")),
        latex_text(points),
        passages.iter().map(|passage| passage.latex()).format(""),
        given.iter().map(exhibit).format("\\keep\\smallskip\n")
    )
}

/// No page breaks between the question and the space for its answer.
fn part(part: &PartView) -> String {
    let space = match &part.grid {
        Some(blank) => grid(blank),
        None if part.has_lines => "\\answerbox{11em}\n".to_owned(),
        None => "\\answerbox{1.9em}\n".to_owned(),
    };
    format!(
        "\n\\medskip{{\\together\\textbf{{{}}} ({}). {}}}{}\\keep\n{space}",
        latex_text(&part.name),
        latex_text(&part.points),
        part.wording.latex(),
        lines(&part.example)
    )
}
