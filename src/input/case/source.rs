//! A case file as it was read, kept to point at its lines and to write a design into it.

use crate::input::file;
use crate::input::problem::{Error, Problem};
use crate::input::yaml::{Flaw, Node, typography};
use crate::model::Fault;
use std::path::{Path, PathBuf};

#[derive(Clone, Debug)]
pub struct Source {
    pub path: PathBuf,
    pub text: String,
    pub sha256: String,
    /// How the file ends its lines. In `text` each ends in `\n`.
    pub(super) line_end: &'static str,
    pub(super) root: Node,
}

impl Source {
    /// Its tree is still empty.
    pub(super) fn new(bytes: &[u8], path: &Path) -> Self {
        Self {
            path: path.into(),
            text: typography::plain(&file::decode(bytes)),
            sha256: file::sha256(bytes),
            line_end: if bytes.contains(&b'\r') { "\r\n" } else { "\n" },
            root: Node::default(),
        }
    }

    /// The file's name without its folder, which would tie a report to one machine.
    pub fn file_name(&self) -> String {
        self.path.file_name().unwrap_or_default().to_string_lossy().into_owned()
    }

    pub(super) fn problem(&self, Flaw { line, column, message }: Flaw) -> Problem {
        Problem::in_file(&self.path.display().to_string(), Some(line), message).quoting(&self.text, column)
    }

    /// A fault found in the calculation, at the line of the key that is to blame.
    pub fn blame(&self, fault: Fault) -> Error {
        self.problem(self.root.follow(&fault.key).flaw(fault.message)).into()
    }

    /// The tables and drawings that the case reads.
    pub fn linked_files(&self) -> Vec<PathBuf> {
        links(&self.root).map(|node| file::beside(&self.path, node.text())).collect()
    }
}

/// The values that name a table or a drawing.
pub fn links(root: &Node) -> impl Iterator<Item = &Node> {
    let drawings = root.entries_of("sections").filter_map(|(_, section)| section.get("dxf"));
    drawings.chain(root.items_of("forces")).filter_map(|node| node.get("file"))
}
