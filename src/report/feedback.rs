//! One student's feedback as text.

use anstyle::Style;
use similar::{ChangeTag, TextDiff};

use super::text::{BAD, BOLD, DIM, GOOD, MIDDLING, Text, padded, style_of, styled};
use crate::judge::Verdict;
use crate::marking::Score;
use crate::marking::{Asked, Comparison, PartMarks, Report, SubmissionMarks};
use crate::pages::wording::{HELD, out_of, sign};
use crate::set::Points;
use crate::text::prose::{one_line, shorten};

const INDENT: &str = "      ";

pub(crate) fn render(report: &Report, marks: &SubmissionMarks) -> Text {
    let mut text = Text::default();
    text.line(styled(
        BOLD,
        format_args!("{} ({})", report.heading(), marks.student),
    ));
    for flag in marks.flags.iter().filter(|flag| flag.is_for_student()) {
        text.paragraph(
            &styled(MIDDLING, format_args!("⚑ {}: ", flag.code)),
            "  ",
            &flag.message,
        );
    }
    let name_width = marks
        .parts()
        .map(|(_, part)| part.part.len())
        .max()
        .unwrap_or(0);
    for problem in &marks.problems {
        text.gap();
        let asked = report.asked(problem);
        let title = asked.filter(|asked| asked.title != problem.id);
        let title = title.map(|asked| format!(": {}", one_line(&asked.title)));
        text.line(format_args!(
            "{}  {}",
            styled(
                BOLD,
                format_args!("{}{}", problem.id, title.unwrap_or_default())
            ),
            out_of(problem.score, problem.max)
        ));
        // A right answer needs no reminder of its question.
        let is_short = |part: &PartMarks| part.verdict != Verdict::Correct;
        if let Some(asked) = asked.filter(|_| problem.parts.iter().any(is_short)) {
            question(&mut text, asked, &problem.given);
        }
        for (place, part) in problem.parts.iter().enumerate() {
            let style = style_of(part.verdict);
            let name = padded(&styled(Style::new(), &part.part), name_width);
            let score = padded(&out_of(part.score, part.max), 8);
            text.line(format_args!(
                "  {} {name}  {score} {}",
                styled(style, sign(part.verdict)),
                styled(style, part.verdict)
            ));
            if let Some(prompt) = asked
                .and_then(|asked| asked.prompts.get(place))
                .filter(|_| is_short(part))
            {
                text.paragraph(INDENT, INDENT, &prompt.text());
            }
            details(&mut text, part);
        }
    }
    text.gap();
    marks
        .rulings()
        .iter()
        .for_each(|ruling| text.paragraph("", "  ", ruling));
    if marks.held.is_some() {
        text.line(HELD);
    }
    let earned: Points = marks
        .parts()
        .filter_map(|(_, part)| Some(part.score?.exactly()))
        .sum();
    let so_far = marks
        .is_pending()
        .then(|| format!(" ({} so far)", Score::of(earned, marks.max.exactly())));
    text.line(styled(
        BOLD,
        format_args!(
            "Total: {}{}",
            out_of(marks.score, marks.max),
            so_far.unwrap_or_default()
        ),
    ));
    text
}

fn question(text: &mut Text, asked: &Asked, given: &str) {
    for passage in &asked.task {
        text.paragraph("  ", "  ", &passage.text());
    }
    text.block("    ", asked.data_with(given));
}

fn details(text: &mut Text, part: &PartMarks) {
    if !part.message.is_empty() && part.message != "Not answered." {
        text.paragraph(INDENT, INDENT, &part.message);
    }
    if let Some(table) = &part.table {
        text.block(INDENT, table);
        text.line(format_args!(
            "{INDENT}{}",
            styled(DIM, crate::notation::picture::Picture::LEGEND)
        ));
    }
    for (label, block) in part.exhibits() {
        text.line(format_args!(
            "{INDENT}{}",
            styled(DIM, format_args!("{label}:"))
        ));
        text.block(
            "        ",
            if block.trim().is_empty() {
                "(nothing)"
            } else {
                block
            },
        );
    }
    if let Some(comparison) = &part.reveal {
        compare(text, comparison);
    }
}

/// The answer above the nearest right one, with what differs picked out.
fn compare(text: &mut Text, Comparison { answer, right }: &Comparison) {
    if right.contains('\n') {
        for change in TextDiff::from_lines(answer, right).iter_all_changes() {
            let (sign, style) = match change.tag() {
                ChangeTag::Delete => ('-', BAD),
                ChangeTag::Insert => ('+', GOOD),
                ChangeTag::Equal => (' ', Style::new()),
            };
            text.line(format_args!(
                "{INDENT}{}",
                styled(style, format_args!("{sign} {}", change.value().trim_end()))
            ));
        }
        return;
    }
    let answer = shorten(answer, 2_000);
    let right = shorten(right, 2_000);
    let diff = TextDiff::from_chars(&*answer, &*right);
    let side = |own: ChangeTag, style: Style| -> String {
        let shown = diff
            .iter_all_changes()
            .filter(|change| [own, ChangeTag::Equal].contains(&change.tag()));
        shown
            .map(|change| {
                styled(
                    if change.tag() == own {
                        style.bold().underline()
                    } else {
                        Style::new()
                    },
                    change.value(),
                )
            })
            .collect()
    };
    if !answer.is_empty() {
        text.line(format_args!(
            "{INDENT}{} {}",
            styled(BAD, "- yours"),
            side(ChangeTag::Delete, BAD)
        ));
    }
    text.line(format_args!(
        "{INDENT}{} {}",
        styled(GOOD, "+ right"),
        side(ChangeTag::Insert, GOOD)
    ));
}
