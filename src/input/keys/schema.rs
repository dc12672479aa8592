//! The table of keys as a JSON Schema.

use super::key::{Key, Kind, Limits};
use serde_json::{Map, Value, json};

/// The JSON Schema of a case file, for editors.
pub fn schema() -> String {
    let mut schema = json!({"$schema": "http://json-schema.org/draft-07/schema#", "title": "bredt case"});
    for (name, value) in schema_of(Key::root()).as_object().into_iter().flatten() {
        schema[name] = value.clone();
    }
    format!("{schema:#}\n")
}

fn schema_of(own: &'static Key) -> Value {
    let key = own.resolved();
    let mut forms: Vec<Value> = [as_scalar(key), as_list(key), as_map(key)].into_iter().flatten().collect();
    let mut schema = if forms.len() == 1 { forms.remove(0) } else { json!({"anyOf": forms}) };
    schema["description"] = own.meaning.into();
    schema["title"] = title(key).into();
    schema["x-required"] = own.required.into();
    schema["x-same"] = (key.path != own.path).into();
    schema
}

fn as_scalar(key: &Key) -> Option<Value> {
    Some(match &key.kind {
        Kind::Map | Kind::List => return None,
        Kind::Flag => json!({"type": "boolean"}),
        Kind::Count => json!({"type": "integer"}),
        Kind::Text | Kind::Number => json!({"type": ["string", "number"]}),
        Kind::Quantity(dimension) => {
            json!({"anyOf": [{"type": "string"}, {"const": 0}], "examples": [format!("1 {}", dimension.usual_unit)]})
        }
        Kind::OneOf(words) => json!({"enum": words}),
        Kind::Unit | Kind::Bars | Kind::Same(_) => json!({"type": "string"}),
    })
}

fn as_list(key: &Key) -> Option<Value> {
    key.item().map(|item| json!({"type": "array", "items": schema_of(item)}))
}

fn as_map(key: &Key) -> Option<Value> {
    let first = key.children().next()?;
    if first.is_named_by_user() {
        return Some(json!({"type": "object", "additionalProperties": schema_of(first)}));
    }
    let properties: Map<_, _> = key.children().map(|child| (child.name.to_owned(), schema_of(child))).collect();
    // A section's keys are not marked as required, because `like` may supply them.
    let is_in_section = key.path.starts_with("sections.");
    let required: Vec<_> =
        key.children().filter(|child| child.required && !is_in_section).map(|child| child.name).collect();
    Some(json!({"type": "object", "properties": properties, "required": required, "additionalProperties": false}))
}

fn title(key: &Key) -> String {
    let noun = if key.kind == Kind::Map { "a map".into() } else { key.expects() };
    let has_no_unit = matches!(key.kind, Kind::Map | Kind::List | Kind::Count | Kind::Number);
    match key.allowed.filter(|_| has_no_unit) {
        Some(Limits { low, high }) if low == high => format!("{noun} ({low})"),
        Some(Limits { low, high }) if high < 1e8 => format!("{noun} ({low} to {high})"),
        _ => noun,
    }
}
