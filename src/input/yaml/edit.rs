//! Changes values in a document's text, leaving all else, comments too, as the user typed it.

use super::node::{Content, Entry, Node};
use super::parse::parse;
use super::write::{Value, flow, quoted};
use std::ops::Range;

/// Sets the value at `path`, adding the keys that are missing. In a list a step is an item's index. A new key at the top goes before `top_mark`, if the
/// document has that key; any other goes at the end of its map.
pub fn set(text: &mut String, path: &[&str], value: &Value, top_mark: &str) -> Option<()> {
    let root = parse(text).ok()?.root;
    let mut map = &root;
    for (depth, name) in path.iter().enumerate() {
        if let Content::List(items) = &map.content {
            map = items.get(name.parse::<usize>().ok()?).filter(|item| !item.is_alias)?;
            continue;
        }
        let Content::Map(entries) = &map.content else { return None };
        let below = &path[depth + 1..];
        let mark = entries.iter().map(|(key, _)| key).find(|key| depth == 0 && key.text() == top_mark);
        match find(entries, name) {
            None => return add_entry(text, map, mark, name, &value.under(below)),
            // What a merge or an alias brought in is written out first, and then edited.
            Some((key, merged)) if key.is_alias => {
                add_entry(text, map, mark, name, &Value::Line(flow(merged)))?;
                return set(text, path, value, top_mark);
            }
            Some((key, old)) if old.is_alias && !below.is_empty() => {
                replace_value(text, map, key, old, &Value::Line(flow(old)))?;
                return set(text, path, value, top_mark);
            }
            Some((_, old)) if !(old.is_scalar() || old.is_null() || below.is_empty()) => map = old,
            Some((key, old)) => return replace_value(text, map, key, old, &value.under(below)),
        }
    }
    None
}

/// Takes the entry at `path` out of a map that has others. Its comments stay.
pub fn remove(text: &mut String, path: &[&str]) -> Option<()> {
    let root = parse(text).ok()?.root;
    let (name, way) = path.split_last()?;
    let map = way.iter().try_fold(&root, |node, step| match &node.content {
        Content::Map(entries) => find(entries, step).map(|(_, value)| value),
        _ => node.items().get(step.parse::<usize>().ok()?),
    })?;
    let Content::Map(entries) = &map.content else { return None };
    // What a merge brings cannot be taken out.
    let Some((key, value)) = find(entries, name).filter(|(key, _)| !key.is_alias) else { return Some(()) };
    let own = || entries.iter().filter(|(key, _)| !key.is_alias);
    let next = own().map(|(next, _)| next.span.start).find(|&start| start > key.span.start);
    let before = own().map(|(_, before)| before.span.end).rfind(|&end| end <= key.span.start);
    let range = match next {
        Some(next) => key.span.start..next,
        None => before?..value.span.end,
    };
    let margin = " ".repeat(key.column);
    let kept: String = comments(text, range.clone(), map).iter().map(|line| format!(" {line}\n{margin}")).collect();
    text.replace_range(range, &kept);
    Some(())
}

/// Writes each alias out, because the value that holds its anchor may be replaced.
pub fn expand_aliases(text: &mut String) -> Option<()> {
    let root = parse(text).ok()?.root;
    for alias in written_nodes(&root).into_iter().rev().filter(|node| node.is_alias) {
        text.replace_range(alias.span.clone(), &flow(alias));
    }
    Some(())
}

/// The entry of this name, or else one that differs only in letter case.
fn find<'a>(entries: &'a [Entry], name: &str) -> Option<&'a Entry> {
    let exact = entries.iter().find(|(key, _)| key.text() == name);
    exact.or_else(|| entries.iter().find(|(key, _)| key.text().eq_ignore_ascii_case(name)))
}

fn line_end(text: &str, at: usize) -> usize {
    text[at..].find('\n').map_or(text.len(), |offset| at + offset)
}

fn add_entry(text: &mut String, map: &Node, before: Option<&Node>, name: &str, value: &Value) -> Option<()> {
    let Content::Map(entries) = &map.content else { return None };
    let indent = match entries.iter().rfind(|(key, _)| !key.is_alias) {
        Some((last, _)) => last.column,
        None => map.span.start - text[..map.span.start].rfind('\n').map_or(0, |at| at + 1),
    };
    let entry = format!("{}:{}", quoted(name), value.after_key(map, indent));
    let margin = " ".repeat(indent);
    if map.is_flow {
        let comma = if entries.is_empty() { "" } else { ", " };
        text.insert_str(map.span.start + 1, &format!("{entry}{comma}"));
    } else if let Some(next) = before {
        text.insert_str(next.span.start, &format!("{entry}\n{margin}"));
    } else {
        text.insert_str(line_end(text, map.span.end), &format!("\n{margin}{entry}"));
    }
    Some(())
}

/// Comments in the old value move above its key.
fn replace_value(text: &mut String, map: &Node, key: &Node, old: &Node, new: &Value) -> Option<()> {
    let start = key.span.end + text[key.span.end..].find(':')? + 1;
    let value_end = old.span.end.max(start);
    let end = if map.is_flow { value_end } else { line_end(text, value_end) };
    let margin = " ".repeat(key.column);
    let mut above: String = comments(text, start..end, old).iter().map(|line| format!("{line}\n{margin}")).collect();
    if map.is_flow && !above.is_empty() {
        above.insert(0, ' ');
    }
    text.replace_range(start..end, &new.after_key(map, key.column));
    text.insert_str(key.span.start, &above);
    Some(())
}

/// The comments in `range` of the text, which lies within or just before `node`.
fn comments<'a>(text: &'a str, range: Range<usize>, node: &Node) -> Vec<&'a str> {
    let nodes = written_nodes(node);
    let text = &text[..range.end];
    let mut found = Vec::new();
    let mut from = range.start;
    while let Some(at) = text[from..].find('#').map(|offset| from + offset) {
        if nodes.iter().any(|node| node.is_scalar() && node.span.contains(&at)) {
            from = at + 1;
        } else {
            from = line_end(text, at);
            found.push(&text[at..from]);
        }
    }
    found
}

/// `node` and all that is written inside it, in order. What an alias or a merge brings is written elsewhere.
fn written_nodes(node: &Node) -> Vec<&Node> {
    let mut nodes = vec![node];
    match &node.content {
        Content::List(items) if !node.is_alias => nodes.extend(items.iter().flat_map(written_nodes)),
        Content::Map(entries) if !node.is_alias => {
            let own = entries.iter().filter(|(key, _)| !key.is_alias);
            nodes.extend(own.flat_map(|(key, value)| [key, value]).flat_map(written_nodes));
        }
        _ => {}
    }
    nodes
}
