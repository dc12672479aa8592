//! A document as bytes.

use serde::Serialize;
use std::io::{self, Write};

/// A document with more places or force sets than this is for programs, not for people.
const MOST_INDENTED: usize = 200;

#[derive(Clone, Copy)]
pub enum Layout {
    Indented,
    Compact,
}

impl Layout {
    pub fn for_size(entries: usize) -> Self {
        if entries <= MOST_INDENTED { Self::Indented } else { Self::Compact }
    }
}

pub fn write(out: &mut dyn Write, document: &impl Serialize, layout: Layout) -> io::Result<()> {
    let mut out = io::BufWriter::with_capacity(1 << 16, out);
    match layout {
        Layout::Indented => serde_json::to_writer_pretty(&mut out, document)?,
        Layout::Compact => serde_json::to_writer(&mut out, document)?,
    }
    writeln!(out)?;
    out.flush()
}
