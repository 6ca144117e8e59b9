//! Reads what a problem asks: parts of its kind, design parts and written parts.

use itertools::Itertools;

use super::points::Points;
use super::problem::{Ask, Subject};
use super::wording::{passage, replacement};
use crate::error::Result;
use crate::judge::DesignPart;
use crate::model::{Instance, Kind};
use crate::source::Section;
use crate::text::prose::excerpt;

/// Keys that a sheet has beside its problems and their parts.
pub(super) const RESERVED: [&str; 5] = ["student", "set", "schema", "variant", "answers"];

pub(super) fn is_key(name: &str) -> bool {
    (1..=100).contains(&name.len())
        && name
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || "-_".contains(c))
}

/// Every part that the problem could ask, in the order that a sheet has them.
pub(super) fn offered(problem: &mut Section<'_>, kind: Option<&Kind>) -> Result<Vec<Ask>> {
    let own = kind.iter().flat_map(|kind| kind.numbered_parts());
    let offer = |name: &str, subject| Ask {
        name: name.to_owned(),
        subject,
        points: Points::default(),
        prompt: None,
    };
    let own = own.map(|(id, part)| offer(&part.name, Subject::Instance(id, part.clone())));
    let design = DesignPart::ALL.into_iter().filter(|_| kind.is_some());
    let mut parts = own
        .chain(design.map(|part| offer(part.name(), Subject::Design(part))))
        .collect_vec();
    let Some(written) = problem.section("written")? else {
        return Ok(parts);
    };
    for name in written.table.keys().map(|key| key.get_ref().as_ref()) {
        let is_like = |other: &str| {
            other
                .replace('_', "-")
                .eq_ignore_ascii_case(&name.replace('_', "-"))
        };
        let question: String = written.require(name, "\"…\"")?;
        let complaint = if !is_key(name) || !name.starts_with(char::is_alphabetic) {
            "must be a letter, and then up to 99 letters, digits, `-` and `_`"
        } else if RESERVED
            .into_iter()
            .chain(parts.iter().map(|part| part.name.as_str()))
            .any(is_like)
        {
            "is taken; choose another"
        } else if question.trim().is_empty() {
            "needs a question, as in `meaning = \"Say in words what your table holds.\"`"
        } else {
            parts.push(Ask {
                prompt: written
                    .refuse_lost_backslash(name)
                    .and(passage(&written, name))?,
                ..offer(name, Subject::Written)
            });
            continue;
        };
        return Err(written.error(
            name,
            format_args!("the part's name `{}` {complaint}", excerpt(name)),
        ));
    }
    Ok(parts)
}

/// `what` names a key of `ask`, as "part of `lcs`".
pub(super) fn read(ask: &Section<'_>, offered: Vec<Ask>, what: &str) -> Result<Vec<Ask>> {
    ask.allow(
        &offered.iter().map(|part| part.name.as_str()).collect_vec(),
        what,
    )?;
    let read_points = |text: &str| match text.parse::<Points>()? {
        points if points > Points::default() && points.hundredths() == 0 => {
            Err("is less than a mark can show; give at least 0.01, or 0".to_owned())
        }
        points => Ok(points),
    };
    let mut asks = Vec::new();
    for part in offered {
        let name = &part.name;
        if let Some(points) = ask.parsed(name, read_points)? {
            asks.push(Ask { points, ..part });
        } else if matches!(part.subject, Subject::Written) {
            return Err(ask.error(
                "",
                format_args!(
                    "the written part `{name}` is not asked; give it points here, or remove it"
                ),
            ));
        }
    }
    if asks.is_empty() {
        Err(ask.error("", "`ask` needs at least one part with its points"))
    } else {
        Ok(asks)
    }
}

/// Gives parts the words that the table `prompts` has for them.
pub(super) fn reword(problem: &mut Section<'_>, asks: &mut [Ask]) -> Result<()> {
    let Some(prompts) = problem.section("prompts")? else {
        return Ok(());
    };
    if problem.table.contains_key("program") {
        return Err(prompts.error(
            "",
            "a program's parts have no prompts; say it in `statement` or `text`",
        ));
    }
    let names = asks.iter().map(|ask| ask.name.as_str()).collect_vec();
    prompts.allow(&names, "asked part")?;
    for ask in asks {
        ask.prompt = replacement(&prompts, &ask.name)?.or(ask.prompt.take());
    }
    Ok(())
}

pub(super) fn check_for_program(section: &Section<'_>, asks: &[Ask]) -> Result<()> {
    for Ask { name, subject, .. } in asks {
        let reason = match subject {
            Subject::Instance(_, part) if part.suits_programs => continue,
            Subject::Instance(_, part) if part.style.is_table() => "it is a table",
            Subject::Instance(..) => "its standard input does not determine it",
            Subject::Design(_) | Subject::Written => {
                "it is answered on the sheet, so give it a problem of its own"
            }
        };
        return Err(section.error(
            name,
            format_args!("a program cannot be asked for `{name}`: {reason}"),
        ));
    }
    Ok(())
}

pub(super) fn check_on_samples(
    section: &Section<'_>,
    asks: &[Ask],
    samples: &[Instance],
) -> Result<()> {
    for (sample, ask) in itertools::iproduct!(samples, asks) {
        if let Some(Err(refusal)) = ask.part_id().map(|id| sample.admits(id)) {
            let name = &ask.name;
            return Err(section.error(
                name,
                format_args!("`{name}` cannot be asked here: {}", refusal.message),
            ));
        }
    }
    Ok(())
}
