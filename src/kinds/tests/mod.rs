//! Tests over the whole registry. A new kind is covered with nothing to add here.

mod solving;
mod suites;
mod tables;
mod variants;

use toml::de::DeValue;

use super::engine::draw::{Family, Size, Source, Stream};
use super::engine::erased::{AnyInstance, AnyKind, Registered, register};
use super::engine::kind::Kind;
use super::engine::posed::Posed;
use super::engine::variant::Generator;
use super::{Judgement, PartId, Policy, Purpose};

fn stream(name: &str) -> Stream {
    Stream::new(&[name.as_bytes()])
}

fn generator<K: Kind>(kind: &'static Registered<K>, options: &str, purpose: Purpose) -> Generator<K> {
    let options = format!("{{ {options} }}");
    let built = kind.typed_generator(DeValue::parse(&options).unwrap(), purpose);
    built.unwrap_or_else(|rejection| panic!("{} refuses {options}: {rejection:?}", K::ABOUT.name))
}

/// The default options, and each of the kind's own rules set another way.
fn rule_settings(kind: &dyn AnyKind) -> Vec<String> {
    let shared = ["size", "optima", "min", "max", "alphabet"];
    let others =
        kind.option_fields().into_iter().filter(|field| !shared.contains(&field.name.as_str())).filter_map(
            |field| {
                let default = &field.schema["default"];
                let choices = field.schema["enum"]
                    .as_array()
                    .and_then(|choices| choices.iter().find(|choice| *choice != default).cloned());
                let other = choices
                    .or_else(|| default.as_bool().map(|flag| (!flag).into()))
                    .or_else(|| default.as_i64().map(|number| (number + 1).into()))?;
                Some(format!("{} = {other}", field.name))
            },
        );
    [String::new()].into_iter().chain(others).collect()
}

/// Instances small enough for brute force, many of them full of ties.
fn small_instances<K: Kind>(count: usize) -> Vec<Posed<K>> {
    let (kind, mut stream) = (register::<K>(), stream("small"));
    let generators: Vec<_> =
        rule_settings(kind).iter().map(|options| generator(kind, options, Purpose::Variants)).collect();
    let families: Vec<Family> =
        [Family::Random, Family::ManyTies].iter().chain(K::DRAWING.families).copied().collect();
    let most = (K::DRAWING.size * 3 / 4).clamp(*K::DRAWING.sizes.start() + 1, 12).max(K::DRAWING.size.min(5));
    let draw = |number: usize| {
        let family = families[stream.below(families.len() as u64) as usize];
        let input = generators[number % generators.len()].draw(&mut stream, Size::UpTo(most), family);
        assert_eq!(input.check(), Ok(()), "{}", serde_json::to_string(&input).unwrap());
        Posed::new(kind, input)
    };
    (0..count).map(draw).collect()
}

fn variants<K: Kind>(options: &str, count: usize) -> Vec<Posed<K>> {
    let generator = generator(register::<K>(), options, Purpose::Variants);
    (0..count)
        .map(|student| Posed::new(generator.kind, generator.variant(&mut stream(&format!("s{student}")))))
        .collect()
}

fn admitted_parts<K: Kind>(posed: &Posed<K>) -> Vec<PartId> {
    (0..posed.kind.parts.len()).map(PartId).filter(|&part| posed.admits(part).is_ok()).collect()
}

fn judge(posed: &dyn AnyInstance, part: PartId, text: &str) -> Judgement {
    posed.judge(&[(part, text)], &Policy::default()).remove(0)
}

/// Names an instance in a failure.
fn describe<K: Kind>(posed: &Posed<K>) -> String {
    format!("{} {}", K::ABOUT.name, posed.json())
}
