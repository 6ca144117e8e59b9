//! Instances of any kind to test on.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, LazyLock};

use itertools::Itertools;
use rayon::prelude::*;
use toml::de::DeValue;

use super::example::Billboards;
use crate::generate::{Generator, Variants};
use crate::judge::{self, Judgement, Policy};
use crate::kinds::own::{KindFile, LIBRARY, OwnKind};
use crate::kinds::typed::kind_of;
use crate::model::{
    Family, Field, Generation, Instance, Kind, PartId, Purpose, RandomSource, Rejection, Size,
    Stream,
};

/// Runs a test on each built-in kind, the manual's example and the library.
pub(crate) fn for_each_kind(test: impl Fn(&Arc<Kind>)) {
    for_each_of(built_in().chain(library()), test);
}

/// For a test that would keep one core busy long after the others have finished.
pub(crate) fn for_each_kind_in_parallel(test: impl Fn(&Arc<Kind>) + Sync) {
    let kinds = built_in().chain(library()).collect_vec();
    kinds.into_par_iter().for_each(&test);
}

/// The kinds whose variants and tests are frozen.
pub(super) fn for_each_built_in(test: impl Fn(&Arc<Kind>)) {
    for_each_of(built_in(), test);
}

fn built_in() -> impl Iterator<Item = &'static Arc<Kind>> {
    static EXAMPLE: LazyLock<Arc<Kind>> = LazyLock::new(|| kind_of::<Billboards>().into());
    crate::kinds::all().iter().chain([&*EXAMPLE])
}

fn library() -> impl Iterator<Item = &'static Arc<Kind>> {
    static KINDS: LazyLock<[Arc<Kind>; LIBRARY.len()]> = LazyLock::new(|| {
        LIBRARY.map(|(name, _)| {
            OwnKind::read(KindFile::of_library(name).unwrap())
                .unwrap()
                .kind
        })
    });
    KINDS.iter()
}

/// All are tried before any failure counts.
fn for_each_of<'a>(kinds: impl Iterator<Item = &'a Arc<Kind>>, test: impl Fn(&Arc<Kind>)) {
    let failed = kinds.filter(|kind| catch_unwind(AssertUnwindSafe(|| test(kind))).is_err());
    let failed = failed.map(|kind| &kind.about.name).collect_vec();
    assert!(failed.is_empty(), "failed for {failed:?}");
}

pub(crate) fn stream(name: &str) -> Stream {
    Stream::new(&[name.as_bytes()])
}

pub(super) fn generator(kind: &Arc<Kind>, options: &str, purpose: Purpose) -> Generator {
    let options = format!("{{ {options} }}");
    let read = Generator::read(
        kind,
        DeValue::parse(&options).unwrap(),
        purpose,
        Generation::First,
    );
    read.unwrap_or_else(|cause| panic!("{} refuses {options}: {cause:?}", kind.about.name))
}

/// So many times the usual size, as far as the kind allows.
pub(super) fn larger_size(kind: &Kind, factor: usize, most: usize) -> usize {
    // A key that takes exponential time is slow at the size of its largest test.
    let quick = kind
        .format
        .test_size(Generation::First)
        .map(|size| size * 2 / 3);
    let allowed = quick.unwrap_or(*kind.drawing.sizes.end());
    (kind.drawing.size * factor).min(most).min(allowed)
}

pub(super) fn try_variants(
    kind: &Arc<Kind>,
    options: &str,
    count: usize,
) -> Result<Vec<Instance>, Rejection> {
    let variants = Variants::read(
        kind,
        DeValue::parse(&format!("{{ {options} }}")).unwrap(),
        Generation::First,
    )?;
    Ok((0..count)
        .map(|student| variants.variant(stream(&format!("s{student}"))))
        .collect())
}

pub(crate) fn variants(kind: &Arc<Kind>, options: &str, count: usize) -> Vec<Instance> {
    try_variants(kind, options, count).unwrap()
}

/// The default options, and each of the kind's own rules set another way.
pub(crate) fn rule_settings(kind: &Kind) -> Vec<String> {
    const SHARED: [&str; 5] = ["size", "optima", "min", "max", "alphabet"];
    let rules = kind
        .option_fields()
        .into_iter()
        .filter(|field| !SHARED.contains(&&*field.name));
    let others = rules.filter_map(|rule| Some(format!("{} = {}", rule.name, other_value(&rule)?)));
    [String::new()].into_iter().chain(others).collect()
}

fn other_value(rule: &Field) -> Option<serde_json::Value> {
    let default = &rule.schema["default"];
    let mut choices = rule.schema["enum"].as_array().into_iter().flatten();
    let choice = choices.find(|choice| *choice != default).cloned();
    choice
        .or_else(|| default.as_bool().map(|flag| (!flag).into()))
        .or_else(|| default.as_i64().map(|number| (number + 1).into()))
}

/// Instances small enough for brute force, many of them full of ties.
pub(super) fn small_instances(kind: &Arc<Kind>, count: usize) -> Vec<Instance> {
    let drawing = &kind.drawing;
    let mut stream = stream("small");
    let settings = rule_settings(kind);
    let generators = settings
        .iter()
        .map(|rules| generator(kind, rules, Purpose::Variants))
        .collect_vec();
    let families = [&[Family::Random, Family::ManyTies], &drawing.families[..]].concat();
    let most = (drawing.size * 3 / 4)
        .clamp(drawing.sizes.start() + 1, 12)
        .max(drawing.size.min(5));
    let draw = |generator: &Generator| {
        let family = families[stream.below(families.len() as u64) as usize];
        let instance = generator.draw(&mut stream, Size::UpTo(most), family);
        assert_eq!(instance.input().check(), Ok(()), "{}", describe(&instance));
        instance
    };
    generators.iter().cycle().take(count).map(draw).collect()
}

pub(super) fn admitted_parts(instance: &Instance) -> Vec<PartId> {
    let parts = instance.kind().numbered_parts().map(|(id, _)| id);
    parts
        .filter(|&part| instance.admits(part).is_ok())
        .collect()
}

pub(super) fn judge(instance: &Instance, part: PartId, text: &str) -> Judgement {
    judge::judge(instance, &[(part, text)], &Policy::default()).remove(0)
}

/// Names an instance in a failure.
pub(super) fn describe(instance: &Instance) -> String {
    format!("{} {}", instance.kind().about.name, instance.json())
}
