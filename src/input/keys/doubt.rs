//! Values that are read, but may not be what the user meant.

use crate::wording::{Text, text};

pub struct Doubt {
    pub line: usize,
    pub key: &'static str,
    pub value: String,
    pub kind: DoubtKind,
}

#[derive(PartialEq)]
pub enum DoubtKind {
    /// Legal, but outside what is usual in concrete.
    Implausible,
    /// A `#` has made a comment of what looks like the rest of it.
    Cut,
    /// It has two readings, of which this one was taken.
    ReadAs(String),
}

impl Doubt {
    pub fn warning(&self, file: &str) -> Text {
        match &self.kind {
            DoubtKind::Implausible => text!("warn.implausible", file, self.line, self.key, self.value),
            DoubtKind::Cut => text!("warn.cut", file, self.line, self.value),
            DoubtKind::ReadAs(reading) => text!("warn.read-as", file, self.line, self.value, reading),
        }
    }
}
