//! Fills in the templates, which are built into the binary.

use std::sync::LazyLock;

use itertools::Itertools;
use minijinja::syntax::SyntaxConfig;
use minijinja::value::Serde;
use minijinja::{Environment, Value};
use serde::Serialize;

use super::wording::sign;
use crate::error::{Error, Result};
use crate::formula;
use crate::judge::Verdict;
use crate::notation::picture::{Picture, in_print};
use crate::typeset::{Math, Passage};

const TEMPLATES: [(&str, &str); 15] = [
    ("index.html", include_str!("templates/index.html")),
    ("base.html", include_str!("templates/base.html")),
    ("parts.html", include_str!("templates/parts.html")),
    ("figures.html", include_str!("templates/figures.html")),
    ("worked.html", include_str!("templates/worked.html")),
    ("desk.html", include_str!("templates/desk.html")),
    ("docket.html", include_str!("templates/docket.html")),
    ("case.html", include_str!("templates/case.html")),
    ("handout.html", include_str!("templates/handout.html")),
    ("feedback.html", include_str!("templates/feedback.html")),
    ("overview.html", include_str!("templates/overview.html")),
    ("form.html", include_str!("templates/form.html")),
    ("served.html", include_str!("templates/served.html")),
    ("offline.html", include_str!("templates/offline.html")),
    ("preview.html", include_str!("templates/preview.html")),
];

const ASSETS: [(&str, &str); 12] = [
    ("style.css", include_str!("assets/style.css")),
    ("steps.js", include_str!("assets/steps.js")),
    ("review.js", include_str!("assets/review.js")),
    ("sort.js", include_str!("assets/sort.js")),
    ("answers.js", include_str!("assets/form/answers.js")),
    ("grid.js", include_str!("assets/form/grid.js")),
    ("form.js", include_str!("assets/form/form.js")),
    ("served.js", include_str!("assets/form/served.js")),
    ("engine.js", include_str!("assets/form/engine.js")),
    ("sheet.js", include_str!("assets/form/sheet.js")),
    ("offline.js", include_str!("assets/form/offline.js")),
    ("worker.js", include_str!("assets/form/worker.js")),
];

static ENVIRONMENT: LazyLock<Result<Environment<'static>, minijinja::Error>> =
    LazyLock::new(environment);

fn environment() -> Result<Environment<'static>, minijinja::Error> {
    let mut environment = Environment::new();
    environment.set_syntax(
        SyntaxConfig::builder()
            .trim_blocks(true)
            .lstrip_blocks(true)
            .build()?,
    );
    for (name, source) in TEMPLATES {
        environment.add_template(name, source)?;
    }
    environment.add_function("asset", asset);
    environment.add_function("modules", modules);
    environment.add_filter("planes", planes);
    environment.add_filter("typeset", typeset);
    environment.add_filter("passage", passage);
    environment.add_filter("in_print", in_print);
    environment.add_filter("sign", verdict_sign);
    Ok(environment)
}

fn source_of(name: &str) -> &'static str {
    let found = ASSETS.iter().find(|(known, _)| *known == name);
    found.map_or("", |(_, text)| text)
}

/// Our own scripts and styles are not escaped.
fn asset(name: &str) -> Value {
    Value::from_safe_string(source_of(name).to_owned())
}

/// Several modules as one, since a page is one file. Each must come after those that it imports.
fn modules(names: &str) -> Value {
    let lines = names.split(' ').flat_map(|name| source_of(name).lines());
    let kept = lines.filter(|line| !line.starts_with("import "));
    Value::from_safe_string(
        kept.map(|line| line.trim_start_matches("export "))
            .join("\n"),
    )
}

/// A printed recurrence as MathML, in which its names and strings are escaped.
fn typeset(printed: &str) -> Value {
    formula::typeset(printed).map_or(Value::from(()), |equations| {
        Value::from_safe_string(equations.iter().map(Math::displayed_in_html).collect())
    })
}

/// It escapes its own text.
fn passage(passage: Value) -> Value {
    let passage = serde_json::to_value(passage).and_then(serde_json::from_value::<Passage>);
    Value::from_safe_string(passage.map(|passage| passage.html()).unwrap_or_default())
}

fn planes(picture: String) -> Value {
    Value::from(Serde(Picture::from(picture).planes()))
}

fn verdict_sign(verdict: &str) -> String {
    serde_json::from_value::<Verdict>(verdict.into())
        .map_or(' ', sign)
        .to_string()
}

pub(crate) fn render(template: &str, context: impl Serialize) -> Result<String> {
    let failure = |cause: &minijinja::Error| {
        Error::new(format_args!("cannot make the page {template}: {cause}"))
    };
    let templates = ENVIRONMENT.as_ref().map_err(failure)?;
    templates
        .get_template(template)
        .and_then(|template| template.render(Serde(context)))
        .map_err(|cause| failure(&cause))
}
