//! What holds for any text that is parsed and edited.

use super::node::{Content, Node};
use super::parse::parse;
use super::write::Value;
use super::{edit, typography};
use crate::input::file;
use serde_json::{Value as Data, json};

/// The first four bytes choose an edit, and the others are the file.
pub fn yaml(bytes: &[u8]) {
    let [kind, a, b, c, bytes @ ..] = bytes else { return };
    let typed = file::decode(bytes);
    let mut text = typography::plain(&typed);
    assert!(!typed.is_ascii() || text == typed);
    let Some(mut expected) = data_of(&text).filter(Data::is_object) else { return };

    // The editor may refuse, but what it writes must be right.
    let Some(()) = edit::expand_aliases(&mut text) else { return };
    assert_eq!(data_of(&text).as_ref(), Some(&expected), "{text}");

    let path = path_in(&expected, &[*a, *b, *c]);
    let path: Vec<&str> = path.iter().map(String::as_str).collect();
    let (value, data) = match kind % 4 {
        0 => (Value::Line("30 mm".into()), json!("30 mm")),
        1 => (Value::Map(vec!["y: 1 m".into(), "z: 2 m".into()]), json!({"y": "1 m", "z": "2 m"})),
        2 => (Value::List(vec!["y: 1 m\nz: 2 m".into()]), json!([{"y": "1 m", "z": "2 m"}])),
        _ => return remove(text, &path, expected),
    };
    if edit::set(&mut text, &path, &value, "sections").is_some() {
        *path.iter().fold(&mut expected, |data, step| below(data, step)) = data;
        assert_eq!(data_of(&text), Some(expected), "{path:?} in\n{text}");
    }
}

fn remove(mut text: String, path: &[&str], mut expected: Data) {
    let Some((name, way)) = path.split_last() else { return };
    if edit::remove(&mut text, path).is_some() && !text.contains("<<") {
        way.iter().fold(&mut expected, |data, step| below(data, step)).as_object_mut().map(|map| map.remove(*name));
        assert_eq!(data_of(&text), Some(expected), "{path:?} in\n{text}");
    }
}

/// `None` if it has a flaw.
fn data_of(text: &str) -> Option<Data> {
    parse(text).ok().filter(|document| document.flaws.is_empty()).map(|document| data(&document.root))
}

fn data(node: &Node) -> Data {
    match &node.content {
        Content::Null => Data::Null,
        Content::Scalar(text) => text.as_str().into(),
        Content::List(items) => items.iter().map(data).collect(),
        Content::Map(_) => node.entries().map(|(key, value)| (key, data(value))).collect(),
    }
}

/// Each choice is a step to something that is there, or to a new key, or the end.
fn path_in(mut data: &Data, choices: &[u8]) -> Vec<String> {
    let mut path = Vec::new();
    for &choice in choices.iter().take_while(|&&choice| choice < 200) {
        let choice = usize::from(choice);
        let (step, child) = match data {
            Data::Array(items) if items.is_empty() => break,
            Data::Array(items) => ((choice % items.len()).to_string(), &items[choice % items.len()]),
            Data::Object(map) if choice % (map.len() + 1) < map.len() => {
                map.iter().map(|(key, child)| (key.clone(), child)).nth(choice % (map.len() + 1)).unwrap()
            }
            // The editor finds a key in either case, so this one has no letters.
            _ => ("2 + 2".into(), data.get("2 + 2").unwrap_or(&Data::Null)),
        };
        path.push(step);
        data = child;
    }
    path
}

fn below<'a>(data: &'a mut Data, step: &str) -> &'a mut Data {
    if data.is_string() {
        *data = Data::Null;
    }
    if data.is_array() { &mut data[step.parse::<usize>().unwrap()] } else { &mut data[step] }
}
