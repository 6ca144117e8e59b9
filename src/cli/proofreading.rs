//! What `validate` and `publish` check of an instructor's own kinds.

use std::path::Path;

use itertools::Itertools;

use super::console::Console;
use crate::error::Result;
use crate::kinds::own::OwnKind;
use crate::model::{Instance, Kind, PartRole};
use crate::set::ProblemSet;
use crate::text::prose::{commas, count};

pub(super) fn proofread(own: &OwnKind, console: &Console) -> Result<()> {
    let warnings = own
        .kind
        .format
        .proofreader()
        .map(|proofreader| proofreader.proofread())
        .transpose()?;
    warnings
        .into_iter()
        .flatten()
        .for_each(|warning| console.warn(warning));
    Ok(())
}

/// The set at `path`; or for a kind's file, a set that asks all of it.
pub(super) fn load(path: &Path, console: &Console) -> Result<ProblemSet> {
    let mut text = ProblemSet::text_at(path)?;
    let has = |key| {
        text.parse::<toml::Table>()
            .is_ok_and(|table| table.contains_key(key))
    };
    if !has("problem") && (has("statement") || has("input")) {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let own = OwnKind::load(&name, path.to_owned())?;
        proofread(&own, console)?;
        let parts = own
            .kind
            .parts
            .iter()
            .map(|part| part.name.as_str())
            .chain(["recurrence", "running-time"]);
        text = format!(
            "schema = 2\nid = 'trial'\n[[problem]]\nid = 'all-parts'\nkind = {}\ngenerate = {{}}\nask = {{ {} }}",
            toml::Value::from(&*name),
            commas(parts.map(|part| format!("{part} = 1")))
        );
        return ProblemSet::inspected(
            &text,
            &path.with_file_name("(a trial set that asks every part)"),
            &|_| Ok(()),
        );
    }
    ProblemSet::inspected(&text, path, &|own| proofread(own, console))
}

/// Refuses variants that are too few or share one answer.
pub(super) fn check_variety(kind: &Kind, variants: &[Instance]) -> Result<()> {
    const LEAST_TRIED: usize = 100;
    const LEAST_DISTINCT: usize = 10;
    let (Some(proofreader), Some(main), LEAST_TRIED..) = (
        kind.format.proofreader(),
        kind.part_in_role(PartRole::MainValue),
        variants.len(),
    ) else {
        return Ok(());
    };
    let students = variants.len();
    let distinct = variants.iter().map(Instance::fingerprint).unique().count();
    let answers = variants.iter().map(|variant| variant.key(main)).counts();
    let (answer, times) = answers
        .iter()
        .max_by_key(|&(answer, times)| (times, answer))
        .map_or(("", 0), |(answer, &times)| (answer, times));
    let advice = "widen the bounds or change `size`";
    if distinct < LEAST_DISTINCT {
        return Err(proofreader.blame_inputs(&format!(
            "the variants are too few: {} among {students} students; {advice}",
            count(distinct, "distinct one")
        )));
    }
    if times == students {
        return Err(proofreader.blame_inputs(&format!(
            "the variants share one answer: it is {answer} for all {students} students; {advice}"
        )));
    }
    Ok(())
}
