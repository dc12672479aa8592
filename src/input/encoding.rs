//! Bytes as text, in whatever encoding they were saved.

use crate::wording::{Text, text};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

pub struct Decoded {
    /// Every line ends in `\n`.
    pub text: String,
    pub guess: Option<Guess>,
}

/// The first place where Windows-1252 had to be assumed.
#[derive(Clone, Debug)]
pub struct Guess {
    pub line: usize,
    /// As it was read, for the user to judge.
    word: String,
}

impl Guess {
    fn at(text: &str, offset: usize) -> Self {
        let (before, after) = text.split_at_checked(offset).unwrap_or((text, ""));
        let is_gap = |c: char| c.is_ascii() && !c.is_ascii_alphanumeric();
        let start = before.rfind(is_gap).map_or(0, |gap| gap + 1);
        let rest = after.split(is_gap).next().unwrap_or("");
        let word = before[start..].chars().chain(rest.chars()).filter(|c| !c.is_control()).take(40).collect();
        Self { line: with_plain_ends(before).matches('\n').count() + 1, word }
    }

    pub fn warning_for_case(&self, file: &str) -> Text {
        text!("warn.case-encoding", file, self.line, self.word)
    }

    pub fn warning_for_table(&self, file: &str) -> Text {
        text!("warn.table-encoding", file, self.line, self.word)
    }
}

/// An encoding by any of its usual names, or by the number of its code page.
pub fn named(name: &str) -> Result<&'static Encoding, String> {
    let bare = name.to_lowercase().replace([' ', '-', '_'], "");
    let number = bare.trim_start_matches("cp").trim_start_matches("windows").trim_start_matches("win");
    let label = match number {
        "932" => "shift_jis",
        "936" => "gbk",
        "949" => "euc-kr",
        "950" => "big5",
        "866" => "ibm866",
        "utf16" | "utf16le" => "utf-16le",
        "utf16be" => "utf-16be",
        "65001" | "utf8sig" | "utf8bom" => "utf-8",
        "macroman" => "macintosh",
        _ => name,
    };
    let known = |label: &str| Encoding::for_label_no_replacement(label.as_bytes());
    known(label).or_else(|| known(&bare)).or_else(|| known(&format!("windows-{number}"))).ok_or_else(|| {
        format!("`{name}` is no encoding that bredt knows: give one such as `utf-8`, `windows-1250` or `shift_jis`")
    })
}

/// In the encoding that the user names, unless a byte-order mark says otherwise.
pub fn decode_as(bytes: &[u8], encoding: &'static Encoding) -> Result<Decoded, String> {
    let (text, used, is_malformed) = encoding.decode(bytes);
    let text = with_plain_ends(&text);
    if is_malformed {
        let line = text.lines().position(|line| line.contains('\u{fffd}')).unwrap_or(0) + 1;
        return Err(format!("line {line} is not in {}: correct `encoding`, or leave it out", used.name()));
    }
    Ok(Decoded { text, guess: None })
}

/// UTF-8 or UTF-16, with or without a byte-order mark. What is neither is taken for Windows-1252.
pub fn decode(bytes: &[u8]) -> Decoded {
    if let Some(encoding) = wide_encoding(bytes) {
        return Decoded { text: with_plain_ends(&encoding.decode(bytes).0), guess: None };
    }
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let is_utf8 = is_mostly_utf8(bytes);
    let mut text = String::with_capacity(bytes.len());
    let mut first_guess = None;
    let mut push_guessed = |text: &mut String, bytes: &[u8]| {
        first_guess.get_or_insert(text.len());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(bytes).0);
    };
    for chunk in bytes.utf8_chunks() {
        for letter in chunk.valid().chars() {
            if is_utf8 || is_likely(letter) {
                text.push(letter);
            } else {
                push_guessed(&mut text, letter.encode_utf8(&mut [0; 4]).as_bytes());
            }
        }
        if !chunk.invalid().is_empty() {
            push_guessed(&mut text, chunk.invalid());
        }
    }
    Decoded { guess: first_guess.map(|offset| Guess::at(&text, offset)), text: with_plain_ends(&text) }
}

fn wide_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = &bytes[..bytes.len().min(512)];
    let has_zeros_from =
        |offset: usize| start.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count() > start.len() / 4;
    match Encoding::for_bom(bytes) {
        Some((encoding, _)) => Some(encoding).filter(|&encoding| encoding != UTF_8),
        None if has_zeros_from(1) => Some(UTF_16LE),
        None if has_zeros_from(0) => Some(UTF_16BE),
        None => None,
    }
}

fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let mut sound = 0;
    let mut stray = 0;
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|letter| !letter.is_ascii()).count();
        stray += chunk.invalid().len();
    }
    sound > stray || stray == 0
}

/// Latin, Greek, Cyrillic and signs. Other UTF-8 in a legacy file is chance, as `ß“` is a letter of N'Ko.
fn is_likely(letter: char) -> bool {
    matches!(letter, '\0'..='\u{17f}' | '\u{391}'..='\u{45f}' | '\u{2000}'..='\u{2300}' | '\u{feff}')
}

fn with_plain_ends(text: &str) -> String {
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
    text.replace("\r\n", "\n").replace('\r', "\n")
}
