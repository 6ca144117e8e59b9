//! A worked solution as text.

use super::text::{BOLD, GOOD, Text, styled};
use crate::error::{Error, Result};
use crate::explain::{Worked, WorkedCell};
use crate::model::Figure;
use crate::set::Question;
use crate::table::Calls;
use crate::text::prose::{capitalised, commas, count, grouped, shorten};

const INDENT: &str = "   ";

fn heading(text: &mut Text, heading: &str) {
    text.gap();
    text.line(styled(BOLD, heading));
}

pub(crate) fn render(text: &mut Text, question: &Question<'_>, shows_calls: bool) {
    statement(text, question);
    let Some(worked) = question.worked() else {
        return text.line(format_args!(
            "{INDENT}Staff mark this one, and it has no worked solution."
        ));
    };
    heading(text, "1. Structure");
    text.paragraph(INDENT, INDENT, &worked.structure);
    heading(text, "2. Recurrence");
    text.block(INDENT, &worked.recurrence);
    if let Some(sentence) = worked.remarks() {
        text.gap();
        text.paragraph(INDENT, INDENT, &sentence);
    }
    if let Some(tree) = &worked.recursion {
        text.paragraph(INDENT, INDENT, &tree.caption("marked \"again\""));
        text.block("     ", tree.outline("again"));
    }
    if worked.has_instance {
        heading(text, "3. Table");
        tables(text, &worked);
        heading(text, "4. Traceback");
        traceback(text, &worked);
    }
    answers(text, question, &worked);
    if let Some(calls) = worked.calls.as_ref().filter(|_| shows_calls) {
        heading(text, "Work");
        work(text, calls);
    }
}

fn statement(text: &mut Text, question: &Question<'_>) {
    let title = format_args!("{}: {}", question.problem.id, question.problem.heading());
    text.line(styled(BOLD, title));
    for passage in question.problem.statement() {
        text.paragraph("", "", &passage.text());
    }
    for line in question.given() {
        text.block(INDENT, shorten(&line, 2_000));
    }
}

fn answers(text: &mut Text, question: &Question<'_>, worked: &Worked) {
    let answers = question.answers_beside(worked, |ask| ask.style().is_table());
    if !answers.is_empty() || worked.has_instance {
        heading(text, "Answers");
    }
    for (name, key) in answers {
        text.block(INDENT, format_args!("{name} = {key}"));
    }
    if let Some(optima) = &worked.optima {
        text.paragraph(INDENT, INDENT, &optima.heading());
        for optimum in &optima.first_few {
            text.block("     ", shorten(optimum, 2_000));
        }
    }
}

fn work(text: &mut Text, calls: &Calls) {
    let plain = format!("{} calls", grouped(&calls.plain));
    let memoized = format!(
        "{}, of which {} compute a cell",
        count(calls.memoized, "call"),
        grouped(calls.memoized_cells)
    );
    let rows = [
        ("plain recursion", plain),
        ("memoized", memoized),
        ("bottom-up", count(calls.table_cells, "cell")),
    ];
    text.columns(
        INDENT,
        &rows.map(|(method, work)| vec![method.to_owned(), work]),
    );
}

fn tables(text: &mut Text, worked: &Worked) {
    if worked.tables.is_empty() {
        text.line(format_args!(
            "{INDENT}There is no table to show: this kind has none, or this one is too large."
        ));
    }
    for table in &worked.tables {
        text.paragraph(INDENT, INDENT, &format!("{}:", capitalised(&table.meaning)));
        text.block(INDENT, &table.picture);
        text.gap();
    }
    if let Some(last) = worked.tables.iter().find_map(|table| table.steps.last()) {
        text.line(format_args!(
            "{INDENT}For example, the last cell to be filled:"
        ));
        candidates(text, last);
    }
}

fn traceback(text: &mut Text, worked: &Worked) {
    let Some(traceback) = &worked.traceback else {
        return text.line(format_args!(
            "{INDENT}There is no solution to trace back here."
        ));
    };
    text.paragraph(INDENT, INDENT, &traceback.opening("marked *"));
    for step in &traceback.steps {
        text.block(INDENT, format_args!("{}: {}", step.equation, step.decision));
    }
    text.paragraph(INDENT, INDENT, &traceback.conclusion());
    if let Some(Figure::Aligned(columns)) = &traceback.figure {
        let signs = columns
            .iter()
            .map(|&(x, y)| [x, Some(if x == y { '|' } else { ' ' }), y]);
        let row = |side: usize| {
            signs
                .clone()
                .flat_map(|signs| [signs[side].unwrap_or('-'), ' '])
                .collect::<String>()
        };
        text.gap();
        [0, 1, 2]
            .map(row)
            .iter()
            .for_each(|row| text.block(INDENT, row));
    }
}

fn candidates(text: &mut Text, cell: &WorkedCell) {
    text.line(format_args!(
        "{INDENT}{}",
        styled(BOLD, format_args!("{} = {}", cell.name, cell.value))
    ));
    for candidate in &cell.candidates {
        let mark = if candidate.is_best {
            styled(GOOD, '✓')
        } else {
            " ".to_owned()
        };
        text.line(format_args!("{INDENT}  {mark} {}", candidate.working));
    }
}

/// The candidates of the cell with these indices, in each of the problem's tables that has it.
pub(crate) fn render_cell(
    text: &mut Text,
    question: &Question<'_>,
    indices: &[usize],
) -> Result<()> {
    let worked = question.worked().unwrap_or_default();
    let steps = || worked.tables.iter().flat_map(|table| &table.steps);
    let cells: Vec<&WorkedCell> = steps().filter(|cell| cell.indices == indices).collect();
    if cells.is_empty() {
        let ends = steps().next().zip(steps().next_back());
        let advice = ends.map_or(
            "it has no table small enough to show".to_owned(),
            |(first, last)| format!("its table is filled from {} to {}", first.name, last.name),
        );
        return Err(Error::new(format_args!(
            "`{}` has no cell {}; {advice}",
            question.problem.id,
            commas(indices)
        )));
    }
    text.line(styled(
        BOLD,
        format_args!("{}: {}", question.problem.id, question.problem.heading()),
    ));
    cells.into_iter().for_each(|cell| candidates(text, cell));
    Ok(())
}
