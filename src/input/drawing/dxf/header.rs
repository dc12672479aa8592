//! What a drawing's header says of its unit and of the encoding of its names.

use super::record::Group;
use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, IBM866, MACINTOSH, SHIFT_JIS, UTF_8, WINDOWS_1252};

const VARIABLE: u16 = 9;
/// The format of 2007, from which on all text is UTF-8.
const FIRST_IN_UTF_8: &[u8] = b"AC1021";
const SURVEY_FOOT: f64 = 1200.0 / 3937.0;

fn variable<'a>(groups: &'a [Group<'a>], name: &str) -> Option<&'a Group<'a>> {
    let is_named = |group: &Group| group.code == VARIABLE && group.text().eq_ignore_ascii_case(name.as_bytes());
    groups.get(groups.iter().position(is_named)? + 1)
}

/// In m.
pub fn unit(groups: &[Group]) -> Option<f64> {
    Some(match variable(groups, "$INSUNITS")?.number()? as i64 {
        1 => 0.0254,
        2 => 0.3048,
        3 => 1609.344,
        4 => 1e-3,
        5 => 1e-2,
        6 => 1.0,
        7 => 1e3,
        8 => 0.0254e-6, // microinch
        9 => 0.0254e-3, // mil
        10 => 0.9144,
        11 => 1e-10,
        12 => 1e-9,
        13 => 1e-6,
        14 => 0.1,
        15 => 10.0,
        16 => 100.0,
        17 => 1e9,
        18 => 1.495_978_707e11,         // astronomical unit
        19 => 9.460_730_472_580_8e15,   // light year
        20 => 3.085_677_581_491_367e16, // parsec
        21 => SURVEY_FOOT,
        22 => SURVEY_FOOT / 12.0,
        23 => SURVEY_FOOT * 3.0,
        24 => SURVEY_FOOT * 5280.0,
        _ => return None,
    })
}

/// Turns the names of layers and blocks into text.
#[derive(Clone, Copy)]
pub struct Decoder(&'static Encoding);

impl Decoder {
    /// Many programs write UTF-8 whatever their header says, and text in a code page of single bytes is hardly ever
    /// sound UTF-8 by chance.
    pub fn of(groups: &[Group]) -> Self {
        let is_old = variable(groups, "$ACADVER").is_none_or(|version| version.text() < FIRST_IN_UTF_8);
        let stated = variable(groups, "$DWGCODEPAGE").and_then(|page| code_page(page.text())).unwrap_or(WINDOWS_1252);
        let is_utf_8 = groups.iter().all(|group| std::str::from_utf8(group.text()).is_ok());
        let is_stated_used = !is_utf_8 || (is_old && !stated.is_single_byte());
        Self(if is_stated_used && is_old { stated } else { UTF_8 })
    }

    /// What is not sound in the encoding is read as Windows-1252, in which different bytes stay different names.
    pub fn name(self, bytes: &[u8]) -> String {
        let sound = self.0.decode_without_bom_handling_and_without_replacement(bytes);
        unescaped(&sound.unwrap_or_else(|| WINDOWS_1252.decode_without_bom_handling(bytes).0))
    }
}

fn code_page(name: &[u8]) -> Option<&'static Encoding> {
    let name = String::from_utf8_lossy(name).to_ascii_lowercase();
    match name.trim_start_matches("ansi_").trim_start_matches("dos") {
        "932" => Some(SHIFT_JIS),
        "936" => Some(GBK),
        "949" => Some(EUC_KR),
        "950" => Some(BIG5),
        "866" => Some(IBM866),
        "mac-roman" => Some(MACINTOSH),
        other => [format!("windows-{other}"), other.into()]
            .iter()
            .find_map(|label| Encoding::for_label(label.as_bytes()))
            .filter(|encoding| encoding.is_ascii_compatible()),
    }
}

/// A name with its `\U+00E9` escapes undone.
fn unescaped(name: &str) -> String {
    let mut parts = name.split('\\');
    let mut plain = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let digits = part.strip_prefix(['U', 'u']).and_then(|rest| rest.strip_prefix('+')?.get(..4));
        plain += &match digits.and_then(|hex| char::from_u32(u32::from_str_radix(hex, 16).ok()?)) {
            Some(letter) => format!("{letter}{}", &part[6..]),
            None => format!("\\{part}"),
        };
    }
    plain
}
