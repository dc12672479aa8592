//! The groups of a DXF file that is written as text: a line for the code, and one for the value.

use super::record::{Group, Value, is_wanted_number, is_wanted_text, keep};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use std::borrow::Cow;

/// The file without a byte-order mark. UTF-16, which an editor may have left, becomes UTF-8.
pub fn as_bytes(file: &[u8]) -> Cow<'_, [u8]> {
    let encoding = match file {
        [0xef, 0xbb, 0xbf, rest @ ..] => return rest.into(),
        [1..=127, 0, 1..=127, 0, ..] => Some(UTF_16LE),
        [0, 1..=127, 0, 1..=127, ..] => Some(UTF_16BE),
        _ => Encoding::for_bom(file).map(|(encoding, _)| encoding),
    };
    encoding.map_or(file.into(), |encoding| encoding.decode(file).0.into_owned().into_bytes().into())
}

/// Up to and with `EOF`, if there is one.
pub fn groups(file: &[u8]) -> Result<Vec<Group<'_>>, String> {
    let mut lines = lines(file).zip(1..).skip_while(|(line, _)| line.is_empty());
    let mut groups = Vec::new();
    while let (Some((code, line)), Some((value, position))) = (lines.next(), lines.next()) {
        let code: u16 =
            parse(code).ok_or_else(|| format!("line {line} should hold a group code, but has {}", shown(code)))?;
        let value = if is_wanted_number(code) {
            let fault =
                || format!("line {position} should hold a number with a decimal point, but has {}", shown(value));
            Value::Number(parse(value).ok_or_else(fault)?)
        } else if is_wanted_text(code) {
            Value::Text(value)
        } else {
            continue;
        };
        let group = Group { code, position, value };
        keep(&mut groups, group)?;
        if group.begins("EOF") {
            break;
        }
    }
    match lines.find(|(line, _)| *line == b"SECTION") {
        Some((_, line)) => Err(format!("it goes on after its EOF, in line {line}")),
        None => Ok(groups),
    }
}

/// Without the spaces around them, or the end-of-file mark of DOS.
fn lines(file: &[u8]) -> impl Iterator<Item = &[u8]> {
    let length = file.iter().rposition(|byte| !matches!(byte, 0 | 0x1a)).map_or(0, |last| last + 1);
    let has_line_feeds = file.trim_ascii_end().contains(&b'\n');
    let line_end = if has_line_feeds { b'\n' } else { b'\r' };
    file[..length].split(move |&byte| byte == line_end).map(<[u8]>::trim_ascii)
}

fn parse<T: std::str::FromStr>(line: &[u8]) -> Option<T> {
    std::str::from_utf8(line).ok()?.parse().ok()
}

fn shown(line: &[u8]) -> String {
    if line.is_empty() { "nothing".into() } else { format!("`{}`", line[..line.len().min(30)].escape_ascii()) }
}
