//! The JSON Schema of a set and of a kind's file, with which editors complete and check one.

use serde_json::{Map, Value as Json, json};

use super::language::Language;
use super::wording::Wording;
use crate::judge::DesignPart;
use crate::kinds;
use crate::model::{Field, Kind};

pub(crate) fn json_schema() -> Json {
    let mut language = schemars::schema_for!(Language).to_value();
    language
        .as_object_mut()
        .map(|keys| keys.shift_remove("$schema"));
    language["additionalProperties"] = false.into();
    let keys = json!({
        "schema": { "enum": [1, 2], "description": "The version of the format and of its generators. A new set takes 2." },
        "id": {
            "type": "string",
            "description": "The set's name. Variants and hidden tests depend on it.",
        },
        "title": { "type": "string" },
        "seed": {
            "type": "integer",
            "default": 0,
            "description": "Another seed gives everyone new variants.",
        },
        "marking": marking(),
        "wording": wording(),
        "language": { "type": "array", "items": language },
        "problem": { "type": "array", "minItems": 1, "items": problem() },
    });
    let names: Vec<&String> = keys.as_object().into_iter().flat_map(Map::keys).collect();
    let mut schema = json!({
        "type": "object",
        "properties": keys,
        "if": { "anyOf": [{ "required": ["statement"] }, { "required": ["input"] }] },
        "then": kinds::own::json_schema(),
        "else": { "required": ["schema", "id", "problem"], "propertyNames": { "enum": names } },
    });
    schema["$schema"] = "http://json-schema.org/draft-07/schema#".into();
    schema["title"] = "A dpgrade problem set, or a kind's file".into();
    schema
}

fn table(keys: impl Into<Json>, required: &[&str]) -> Json {
    json!({
        "type": "object",
        "properties": keys.into(),
        "required": required,
        "additionalProperties": false,
    })
}

/// A number, or a string such as "1/3" or "2s".
fn amount(description: &str) -> Json {
    json!({ "type": ["number", "string"], "description": description })
}

fn texts(description: &str) -> Json {
    json!({ "type": "object", "additionalProperties": { "type": "string" }, "description": description })
}

fn wording() -> Json {
    let keys = Wording::KEYS.map(|key| (key.to_owned(), json!({ "type": "string" })));
    let mut wording = table(Map::from_iter(keys), &[]);
    wording["description"] = "The set's language, and its words for a handout's headings.".into();
    wording
}

fn marking() -> Json {
    let keys = json!({
        "suboptimal": amount(
            "The share for a valid solution that is not a best one; 0 by default."
        ),
        "carried": amount(
            "The share for an answer that follows from the student's own table; 0.5 by default."
        ),
        "convention": amount(
            "The share for a table that is right under another usual convention; \
             without it, staff decide."
        ),
        "slow": amount("The share for a right recurrence that is too slow; 0.5 by default."),
        "near": amount("The share for a recurrence that one small mend makes right; 0.5 by default."),
        "ties": {
            "enum": ["any", "lecture"],
            "description": "Which choices a table may show at a tie.",
        },
        "tests": {
            "enum": ["share", "all-or-nothing"],
            "description": "What passing only some tests earns.",
        },
    });
    table(keys, &[])
}

fn problem() -> Json {
    let keys = json!({
        "id": { "type": "string", "description": "Letters, digits, - and _." },
        "kind": { "anyOf": [{ "enum": Kind::names(kinds::all()) }, { "type": "string", "pattern": "\\.toml$" }] },
        "title": { "type": "string" },
        "text": { "type": "string", "description": "Your own words, shown above the question." },
        "statement": { "type": "string", "description": "Your own statement, in place of the kind's." },
        "prompts": texts("Your own words for each part, in place of the kind's."),
        "input": { "type": "object", "description": "One instance for everyone." },
        "generate": {
            "type": "object",
            "description": "A variant for each student, or a program's tests.",
        },
        "program": program(),
        "ask": {
            "type": "object",
            "minProperties": 1,
            "description": "The parts, each with its points.",
        },
        "marking": marking(),
        "names": texts("Your own name for each input of a recurrence."),
        "bound": { "type": "string", "description": "A slower recurrence is suboptimal." },
        "against": { "type": "string", "description": "The wrong method that a counterexample must defeat." },
        "written": texts("Parts that staff mark, each with its question."),
    });
    let mut problem = table(keys, &["id", "ask"]);
    problem["anyOf"] = json!([{ "required": ["kind"] }, { "required": ["written"] }]);
    problem["not"] = json!({ "required": ["input", "generate"] });
    problem["allOf"] = kinds::all().iter().map(|kind| keys_of_kind(kind)).collect();
    problem
}

fn keys_of_kind(kind: &Kind) -> Json {
    let parts = kind
        .parts
        .iter()
        .map(|part| (part.name.clone(), amount(&part.prompt)));
    let design = DesignPart::ALL.map(|part| (part.name().to_owned(), amount(part.prompt())));
    let parts: Map<_, _> = parts.chain(design).collect();
    let stated = kind
        .methods
        .iter()
        .filter(|method| method.procedure.is_some());
    json!({
        "if": { "properties": { "kind": { "const": kind.about.name } }, "required": ["kind"] },
        "then": { "properties": {
            "input": table_of(&kind.input_fields()),
            "generate": table_of(&kind.option_fields()),
            "ask": { "properties": parts },
            "against": { "enum": stated.map(|method| &method.name).collect::<Vec<_>>() },
        },
        // Written parts have names of their own.
        "anyOf": [{ "required": ["written"] }, { "properties": { "ask": { "propertyNames": { "enum": parts.keys().collect::<Vec<_>>() } } } }],
        },
    })
}

fn table_of(fields: &[Field]) -> Json {
    let required = fields
        .iter()
        .filter(|field| field.is_required)
        .map(|field| field.name.as_str());
    let keys = fields
        .iter()
        .map(|field| (field.name.clone(), field.schema.clone()));
    table(keys.collect::<Map<_, _>>(), &required.collect::<Vec<_>>())
}

fn program() -> Json {
    let example = json!({
        "file": { "type": "string", "description": "A program, relative to the set." },
        "verdict": {
            "type": "string",
            "description": "What it must get, such as correct or time-limit.",
        },
    });
    let keys = json!({
        "tests": { "type": "integer", "minimum": 1, "maximum": 10_000, "default": 20 },
        "function": { "type": "string", "description": "The name of a function to ask for, in place of a whole program." },
        "time-limit": {
            "type": ["string", "object"],
            "additionalProperties": { "type": "string" },
            "description": "CPU time for one test; \"2s\" by default. A table gives it by language, with a default.",
        },
        "memory-limit": amount("Memory for one test; \"256MiB\" by default."),
        "output-limit": amount("Output of one test; \"16MiB\" by default."),
        "processes": { "type": "integer", "minimum": 1, "maximum": 64, "default": 1 },
        "languages": { "type": "array", "items": { "type": "string" } },
        "examples": { "type": "array", "items": table(example, &["file", "verdict"]) },
    });
    table(keys, &[])
}
