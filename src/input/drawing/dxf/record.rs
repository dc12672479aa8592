//! A file's values, each under its group code, and the records that they form.

use nalgebra::Vector3;

/// Keeps the memory for a file of tiny values within bounds.
const MOST_GROUPS: usize = 8_000_000;

/// The group code that begins a record.
pub const KIND: u16 = 0;

#[derive(Clone, Copy)]
pub enum Value<'a> {
    /// In the file's own encoding.
    Text(&'a [u8]),
    Number(f64),
}

#[derive(Clone, Copy)]
pub struct Group<'a> {
    pub code: u16,
    /// The line of a text file, or the byte of a binary one.
    pub position: u32,
    pub value: Value<'a>,
}

impl<'a> Group<'a> {
    pub fn text(&self) -> &'a [u8] {
        if let Value::Text(text) = self.value { text } else { b"" }
    }

    pub fn number(&self) -> Option<f64> {
        if let Value::Number(number) = self.value { Some(number) } else { None }
    }

    pub fn begins(&self, kind: &str) -> bool {
        self.code == KIND && self.text().eq_ignore_ascii_case(kind.as_bytes())
    }
}

/// Whether the code's value is a text that bears on a shape: a kind, a name, or an entity's dictionary.
pub fn is_wanted_text(code: u16) -> bool {
    matches!(code, 0..=3 | 6 | 8 | 9 | 360)
}

pub fn is_wanted_number(code: u16) -> bool {
    matches!(code, 10..=79 | 90 | 91 | 210..=239)
}

pub fn keep<'a>(groups: &mut Vec<Group<'a>>, group: Group<'a>) -> Result<(), String> {
    groups.push(group);
    if groups.len() > MOST_GROUPS { Err(format!("it has more than the limit of {MOST_GROUPS} values")) } else { Ok(()) }
}

/// A kind, and the groups up to the next one.
#[derive(Clone, Copy)]
pub struct Record<'a> {
    pub groups: &'a [Group<'a>],
}

impl<'a> Record<'a> {
    pub fn split(groups: &'a [Group<'a>]) -> impl Iterator<Item = Self> {
        groups.chunk_by(|_, next| next.code != KIND).map(|groups| Self { groups })
    }

    /// Empty for a kind that is not written in plain letters.
    pub fn kind(self) -> &'a str {
        let kind = self.text(KIND);
        std::str::from_utf8(&kind[..kind.len().min(64)]).unwrap_or_default()
    }

    pub fn position(self) -> u32 {
        self.groups.first().map_or(0, |group| group.position)
    }

    pub fn has(self, code: u16) -> bool {
        self.groups.iter().any(|group| group.code == code)
    }

    pub fn text(self, code: u16) -> &'a [u8] {
        self.groups.iter().find(|group| group.code == code).map_or(b"", Group::text)
    }

    pub fn numbers(self, code: u16) -> impl Iterator<Item = f64> + 'a {
        self.groups.iter().filter(move |group| group.code == code).filter_map(Group::number)
    }

    pub fn number(self, code: u16) -> Option<f64> {
        self.numbers(code).next()
    }

    pub fn or_zero(self, code: u16) -> f64 {
        self.number(code).unwrap_or(0.0)
    }

    /// Whether any bit of `mask` is set in the record's flags.
    pub fn has_flag(self, mask: i64) -> bool {
        self.or_zero(70) as i64 & mask != 0
    }

    /// The point whose X has this code. What is not given is zero.
    pub fn point(self, code: u16) -> Vector3<f64> {
        Vector3::new(self.or_zero(code), self.or_zero(code + 10), self.or_zero(code + 20))
    }

    /// Each point whose X has this code, with the groups up to the next one.
    pub fn parts(self, code: u16) -> impl Iterator<Item = Self> {
        let parts = self.groups.chunk_by(move |_, next| next.code != code);
        parts.filter(move |groups| groups[0].code == code).map(|groups| Self { groups })
    }
}
