//! Describes the kinds, in Markdown that also reads well in a terminal.

use std::sync::Arc;

use itertools::Itertools;
use toml::de::DeValue;

use super::text::{BOLD, Text, styled};
use crate::kinds;
use crate::model::{Design, Field, Instance, Kind, Role};
use crate::text::prose::{capitalised, commas};

/// A line for each kind.
pub(crate) fn list() -> Text {
    let row = |kind: &Arc<Kind>| {
        vec![
            styled(BOLD, &kind.about.name),
            kind.about.title.to_owned(),
            commas(kind.parts.iter().map(|part| &part.name)),
        ]
    };
    let mut text = Text::default();
    text.columns("", &kinds::all().iter().map(row).collect::<Vec<_>>());
    text.line("\nThe library has these too, as files to copy with `dpgrade init --kind KIND`:\n");
    let row = |(name, text): (&str, &str)| {
        let file: toml::Table = text.parse().unwrap_or_default();
        vec![
            styled(BOLD, name),
            file.get("title")
                .and_then(toml::Value::as_str)
                .unwrap_or_default()
                .to_owned(),
        ]
    };
    text.columns("", &kinds::own::LIBRARY.map(row));
    text.line("\n`dpgrade kinds KIND` describes one, with an example to paste.");
    text
}

/// A `[[problem]]` that asks every part of the kind, which the set has `called` so.
fn example(kind: &Kind, called: &str) -> String {
    let name = &kind.about.name;
    let input = &kind.about.example;
    let ask = commas(kind.parts.iter().map(|part| format!("{} = 1", part.name)));
    format!(
        "[[problem]]\nid = \"{name}\"\nkind = \"{called}\"\ninput = {input}\nask = {{ {ask} }}\n"
    )
}

fn example_input(kind: &Arc<Kind>) -> Option<Instance> {
    Instance::read(kind, DeValue::parse(&kind.about.example).ok()?.into()).ok()
}

fn recurrence(text: &mut Text, design: &Design) {
    text.line(format_args!(
        "\n```text\n{}\n```\n",
        design.all_definitions()
    ));
    text.paragraph(
        "",
        "",
        &format!(
            "It takes {} time, and `answer` is {}. Its inputs:\n\n",
            design.running_time, design.answer
        ),
    );
    for (term, meaning) in design.legend(&design.signature()) {
        text.paragraph("- ", "  ", &format!("`{term}`: {}.", capitalised(&meaning)));
    }
}

pub(crate) fn describe(kind: &Arc<Kind>, called: &str) -> Text {
    let about = &kind.about;
    let mut text = Text::default();
    text.line(format_args!("## {}\n", about.name));
    text.paragraph("", "", &format!("{}. {}", about.title, about.structure));
    let example_input = example_input(kind);
    if let Some(instance) = example_input.as_ref().filter(|_| kind.is_pooled) {
        text.gap();
        for passage in instance.input().task() {
            text.paragraph("", "", &passage.text());
        }
    }
    let design = example_input.and_then(|instance| instance.input().design());
    if let Some(design) = design.filter(|design| !design.recurrence.is_empty()) {
        recurrence(&mut text, &design);
    }
    text.line(format_args!("\n```toml\n{}```", example(kind, called)));
    let mut section = |heading: &str, items: Vec<String>| {
        text.line(format_args!("\n{heading}:\n"));
        items
            .iter()
            .for_each(|item| text.paragraph("- ", "  ", item));
    };
    section(
        "Keys of `input`",
        kind.input_fields().iter().map(field).collect(),
    );
    section(
        "Keys of `generate`",
        kind.option_fields().iter().map(field).collect(),
    );
    section(
        "Parts",
        kind.parts
            .iter()
            .map(|part| {
                format!(
                    "`{}`: {}. Write {}.",
                    part.name,
                    capitalised(&part.prompt),
                    part.notation
                )
            })
            .collect(),
    );
    let mistakes = kind.methods.iter().map(|method| {
        let note = match method.role {
            Role::Trap => " Variants defeat it where they can.",
            Role::Bug => " In programs only.",
            Role::Diagnosis => "",
        };
        format!("`{}`: {}.{note}", method.name, capitalised(&method.habit))
    });
    section("Wrong methods that feedback names", mistakes.collect());
    text.gap();
    let stated = kind
        .methods
        .iter()
        .filter(|method| method.procedure.is_some());
    let against = match commas(stated.map(|method| format!("`{}`", method.name))) {
        none if none.is_empty() => none,
        names => format!(", and a `counterexample` with `against` one of {names}"),
    };
    text.paragraph(
        "",
        "",
        &format!("It can also ask for a `recurrence` and a `running-time`{against}.\n\n"),
    );
    text.paragraph(
        "",
        "",
        &format!(
            "Limits: {}\n\nA program reads {}.",
            about.limits, about.stdin
        ),
    );
    text
}

fn field(field: &Field) -> String {
    let choices = field.schema["enum"].as_array().map(|choices| {
        format!(
            " One of {}.",
            choices
                .iter()
                .map(|choice| format!("`{choice}`"))
                .join(", ")
        )
    });
    let note = match field
        .schema
        .get("default")
        .filter(|default| !default.is_null())
    {
        Some(default) => format!(" (default `{default}`)"),
        None if field.is_required => String::new(),
        None => " (optional)".to_owned(),
    };
    format!(
        "`{}`{note}: {}{}",
        field.name,
        field.description(),
        choices.unwrap_or_default()
    )
}
