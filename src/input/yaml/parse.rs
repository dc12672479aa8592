//! Builds the tree from the parser's events.

use super::node::{Content, Flaw, Node};
use granit_parser::{Event, Parser, ScalarStyle, StructureStyle};
use std::collections::HashMap;
use std::ops::Range;

const DEEPEST: usize = 32;
/// Aliases count as often as they are used.
pub const MOST_VALUES: usize = 3_000_000;
/// The parser numbers anchors from 1.
const NO_ANCHOR: usize = 0;

pub struct Document {
    pub root: Node,
    /// Those that did not stop it from being read.
    pub flaws: Vec<Flaw>,
    anchors: HashMap<usize, Node>,
    aliases: Vec<Alias>,
}

struct Alias {
    span: Range<usize>,
    anchor: usize,
}

impl Document {
    /// Where each is written and what it stands for, in order. Those of merges are among them.
    pub fn aliases(&self) -> impl DoubleEndedIterator<Item = (Range<usize>, &Node)> {
        self.aliases.iter().filter_map(|alias| Some((alias.span.clone(), self.anchors.get(&alias.anchor)?)))
    }
}

pub fn parse(text: &str) -> Result<Document, Flaw> {
    let mut builder = Builder::default();
    for event in Parser::new_from_str(text) {
        let (event, span) = event.map_err(|error| {
            let line = error.marker().line();
            let message = format!("this is not valid YAML: {}. {}", error.info(), hint(text, line));
            Flaw { line, column: error.marker().col(), message }
        })?;
        let line = span.start.line();
        let column = span.start.col();
        let mut span = span.byte_range().unwrap_or(0..0);
        if let Event::Scalar { style: ScalarStyle::Literal { .. } | ScalarStyle::Folded { .. }, .. } = event {
            span = without_blank_end(text, span);
        }
        let node = Node { line, column, span, ..Node::default() };
        builder.take(event, node).map_err(|message| Flaw { line, column, message })?;
    }
    let Some(root) = builder.root else {
        let message = "the file is empty: `bredt new` writes a case to start from".into();
        return Err(Flaw { line: 1, column: 0, message });
    };
    Ok(Document { root, flaws: builder.flaws, anchors: builder.anchors, aliases: builder.aliases })
}

/// The parser lets a block of text run on to the start of the next key.
fn without_blank_end(text: &str, span: Range<usize>) -> Range<usize> {
    let end = text.get(..span.end).map_or(span.end, |before| before.trim_end_matches([' ', '\t', '\n']).len());
    span.start.min(end)..end
}

fn hint(text: &str, line: usize) -> &'static str {
    let line = text.lines().nth(line.saturating_sub(1)).unwrap_or_default();
    if line.trim_start_matches(' ').starts_with('\t') {
        "Indent with spaces, not tabs."
    } else if line.contains(|c: char| c.is_control() && c != '\t') {
        "The file seems to be in an encoding that bredt does not read: save it as UTF-8."
    } else if line.starts_with("```") {
        "Remove the lines of backticks, which only frame the case in a web page."
    } else if line.contains('"') && line.contains('\\') {
        "Between double quotes a backslash is an escape: use single quotes, or slashes."
    } else if line.contains(" #") && line.contains(['{', '[']) {
        "A `#` after a space begins a comment, also inside brackets: put such a value in quotes."
    } else {
        "Look at the indentation, and at brackets and quotes."
    }
}

/// A list or map whose end is still to come.
struct Open {
    start: Node,
    children: Vec<Node>,
    anchor: usize,
}

#[derive(Default)]
struct Builder {
    open: Vec<Open>,
    anchors: HashMap<usize, Node>,
    aliases: Vec<Alias>,
    values: usize,
    root: Option<Node>,
    flaws: Vec<Flaw>,
}

impl Builder {
    /// `node` is empty, and stands where the event does.
    fn take(&mut self, event: Event, node: Node) -> Result<(), String> {
        if let Event::Scalar { tag: Some(tag), .. }
        | Event::SequenceStart { tag: Some(tag), .. }
        | Event::MappingStart { tag: Some(tag), .. } = &event
            && !tag.is_yaml_core_schema()
        {
            self.flaws.push(
                node.flaw("a `!` begins a YAML tag, which bredt does not know: remove it, or put the value in quotes"),
            );
        }
        match event {
            Event::Scalar { value, style, anchor_id, .. } => {
                let is_null = matches!(style, ScalarStyle::Plain { .. }) && ["", "~", "null"].contains(&value.as_ref());
                let content = if is_null { Content::Null } else { Content::Scalar(value.trim().to_owned()) };
                self.add(Node { content, ..node }, anchor_id, 1)
            }
            Event::SequenceStart { style, anchor_id, .. } | Event::MappingStart { style, anchor_id, .. } => {
                self.begin(Node { is_flow: style == StructureStyle::Flow, ..node }, anchor_id)
            }
            Event::SequenceEnd { .. } => self.end(&node, |children, _| Content::List(children)),
            Event::MappingEnd { .. } => self.end(&node, pair_up),
            Event::Alias { anchor_id, .. } => self.alias(node, anchor_id),
            _ => Ok(()),
        }
    }

    fn begin(&mut self, start: Node, anchor: usize) -> Result<(), String> {
        self.open.push(Open { start, children: Vec::new(), anchor });
        if self.open.len() > DEEPEST {
            return Err(format!("the nesting is deeper than the limit of {DEEPEST}"));
        }
        Ok(())
    }

    fn end(&mut self, closing: &Node, content: fn(Vec<Node>, &mut Vec<Flaw>) -> Content) -> Result<(), String> {
        let Some(Open { start, children, anchor }) = self.open.pop() else { return Ok(()) };
        let end = if start.is_flow {
            closing.span.start + 1
        } else {
            children.iter().map(|child| child.span.end).max().unwrap_or(start.span.end)
        };
        let node = Node { content: content(children, &mut self.flaws), span: start.span.start..end, ..start };
        self.add(node, anchor, 1)
    }

    fn alias(&mut self, node: Node, anchor: usize) -> Result<(), String> {
        let target = self.anchors.get(&anchor).ok_or("an alias refers to what holds it")?;
        let extent = target.extent();
        let node = Node { content: target.content.clone(), is_alias: true, ..node };
        self.values += extent.values;
        self.aliases.push(Alias { span: node.span.clone(), anchor });
        self.add(node, NO_ANCHOR, extent.depth)
    }

    /// Puts a finished node in its parent. `depth` is how many levels it brings that were not counted as they opened.
    fn add(&mut self, node: Node, anchor: usize, depth: usize) -> Result<(), String> {
        self.values += 1;
        if anchor != NO_ANCHOR {
            self.values += node.extent().values;
        }
        if self.values > MOST_VALUES || self.open.len() + depth > DEEPEST + 1 {
            return Err(format!("the file is past the limit of {MOST_VALUES} values, {DEEPEST} deep"));
        }
        if anchor != NO_ANCHOR {
            self.anchors.insert(anchor, node.clone());
        }
        match self.open.last_mut() {
            Some(parent) => parent.children.push(node),
            None if node.is_null() => {}
            None if self.root.is_some() => return Err("a second document begins here: keep one case in a file".into()),
            None => self.root = Some(node),
        }
        Ok(())
    }
}

/// Closes a map whose keys and values alternate in `children`. A `<<` key merges other maps in.
fn pair_up(children: Vec<Node>, flaws: &mut Vec<Flaw>) -> Content {
    let mut entries = Vec::new();
    let mut merged = Vec::new();
    let mut lines = HashMap::new();
    let mut children = children.into_iter();
    while let Some((key, mut value)) = children.next().zip(children.next()) {
        if !value.is_scalar() || value.is_alias {
            value.line = key.line;
            value.column = key.column;
        }
        if key.text() == "<<" {
            let maps = if let Content::List(items) = value.content { items } else { vec![value] };
            if !maps.iter().all(Node::is_map) {
                flaws.push(key.flaw("`<<` merges a map or a list of maps: an alias needs its star, as in `<<: *name`"));
            }
            merged.extend(maps);
        } else if let Some(first) = lines.insert(key.text().to_owned(), key.line) {
            flaws.push(key.flaw(format!("`{}` is given twice, first in line {first}: remove one", key.text())));
        } else {
            entries.push((key, value));
        }
    }
    for other in merged {
        let Content::Map(others) = other.content else { continue };
        for (key, value) in others {
            let is_new = lines.insert(key.text().to_owned(), key.line).is_none();
            if is_new {
                entries.push((Node { is_alias: true, ..key }, value));
            }
        }
    }
    Content::Map(entries)
}
