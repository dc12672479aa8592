//! The groups of a binary DXF file.

use super::record::{Group, Value, is_wanted_number, is_wanted_text, keep};

pub const SIGNATURE: &[u8] = b"AutoCAD Binary DXF\r\n\x1a\0";

/// Where codes have one byte, this one says that the true code follows in two.
const ESCAPE: u8 = 255;

/// How a value is stored.
enum Layout {
    /// Ends with a zero.
    Text,
    /// A byte that gives its length comes first.
    Chunk,
    Float,
    Integer {
        bytes: usize,
    },
}

fn layout(code: u16) -> Option<Layout> {
    Some(match code {
        310..=319 | 1004 => Layout::Chunk,
        0..=9 | 100..=109 | 300..=369 | 390..=399 | 410..=419 | 430..=439 | 470..=481 | 999..=1009 => Layout::Text,
        10..=59 | 110..=149 | 210..=239 | 460..=469 | 1010..=1059 => Layout::Float,
        290..=299 => Layout::Integer { bytes: 1 },
        60..=79 | 170..=179 | 270..=289 | 370..=389 | 400..=409 | 1060..=1070 => Layout::Integer { bytes: 2 },
        90..=99 | 420..=429 | 440..=459 | 1071 => Layout::Integer { bytes: 4 },
        160..=169 => Layout::Integer { bytes: 8 },
        _ => return None,
    })
}

/// Up to and with `EOF`, if there is one.
pub fn groups(file: &[u8]) -> Result<Vec<Group<'_>>, String> {
    let rest = file.get(SIGNATURE.len()..).unwrap_or_default();
    // A file begins with a section or a comment, whose code shows how wide all codes are.
    let has_wide_codes = matches!(rest, [0, 0, ..] | [0xe7, 0x03, ..]);
    let mut cursor = Cursor { rest };
    let mut groups = Vec::new();
    loop {
        let position = (file.len() - cursor.rest.len()) as u32;
        let Some(code) = cursor.code(has_wide_codes) else { break };
        let layout = layout(code).ok_or_else(|| format!("byte {position} holds {code}, which is no group code"))?;
        let Some(value) = cursor.value(layout) else { break };
        let group = Group { code, position, value };
        if is_wanted_text(code) || is_wanted_number(code) {
            keep(&mut groups, group)?;
        }
        if group.begins("EOF") {
            break;
        }
    }
    Ok(groups)
}

/// Each reading is `None` where the file ends.
struct Cursor<'a> {
    rest: &'a [u8],
}

impl<'a> Cursor<'a> {
    fn take(&mut self, count: usize) -> Option<&'a [u8]> {
        self.rest.split_off(..count)
    }

    fn array<const COUNT: usize>(&mut self) -> Option<[u8; COUNT]> {
        self.take(COUNT)?.try_into().ok()
    }

    fn code(&mut self, is_wide: bool) -> Option<u16> {
        if !is_wide {
            let [code] = self.array()?;
            if code != ESCAPE {
                return Some(code.into());
            }
        }
        self.array().map(u16::from_le_bytes)
    }

    fn value(&mut self, layout: Layout) -> Option<Value<'a>> {
        Some(match layout {
            Layout::Text => {
                let length = self.rest.iter().position(|&byte| byte == 0)?;
                Value::Text(self.take(length + 1)?[..length].trim_ascii())
            }
            Layout::Chunk => {
                let [length] = self.array()?;
                Value::Text(self.take(length.into())?)
            }
            Layout::Float => Value::Number(f64::from_le_bytes(self.array()?)),
            Layout::Integer { bytes } => {
                let (&highest, lower) = self.take(bytes)?.split_last()?;
                let signed = f64::from(highest.cast_signed());
                Value::Number(lower.iter().rfold(signed, |sum, &byte| sum * 256.0 + f64::from(byte)))
            }
        })
    }
}
