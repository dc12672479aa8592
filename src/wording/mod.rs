//! What bredt says, as keys into one table for each language.

use std::collections::HashMap;
use std::fmt;
use std::sync::LazyLock;

/// The language of a report.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// British English.
    #[default]
    English,
    /// German, with the terms of Swiss and German practice.
    German,
}

/// Each language with its ISO 639-1 code and its table.
const LANGUAGES: [(Language, &str, &str); 2] =
    [(Language::English, "en", include_str!("en.txt")), (Language::German, "de", include_str!("de.txt"))];

static TABLES: LazyLock<Vec<HashMap<&str, &str>>> = LazyLock::new(|| {
    LANGUAGES.iter().map(|(_, _, table)| table.lines().filter_map(|line| line.split_once(" = ")).collect()).collect()
});

/// The stable name of each matter that may go unchecked: the keys under `what.`, in the table's order.
pub(crate) fn topics() -> impl Iterator<Item = &'static str> + Clone {
    let (_, _, table) = LANGUAGES[0];
    table.lines().filter_map(|line| Some(line.strip_prefix("what.")?.split_once(" = ")?.0))
}

/// Whether every table has a line for `prefix` followed by each of `names`. It runs while bredt compiles.
pub(crate) const fn every_language_has<const N: usize>(prefix: &str, names: [&str; N]) -> bool {
    let mut language = 0;
    while language < LANGUAGES.len() {
        if count_keys(LANGUAGES[language].2.as_bytes(), prefix, &names) != N {
            return false;
        }
        language += 1;
    }
    true
}

const fn count_keys(mut table: &[u8], prefix: &str, names: &[&str]) -> usize {
    let mut count = 0;
    while let [byte, rest @ ..] = table {
        table = rest;
        if *byte != b'\n' {
            continue;
        }
        let Some(key) = after(rest, prefix) else { continue };
        let mut name = 0;
        while name < names.len() {
            if let Some([b' ', b'=', ..]) = after(key, names[name]) {
                count += 1;
            }
            name += 1;
        }
    }
    count
}

/// `strip_prefix`, which is not yet `const`.
const fn after<'a>(mut text: &'a [u8], start: &str) -> Option<&'a [u8]> {
    let mut start = start.as_bytes();
    while let [wanted, more @ ..] = start {
        match text {
            [found, rest @ ..] if *found == *wanted => text = rest,
            _ => return None,
        }
        start = more;
    }
    Some(text)
}

impl Language {
    /// The language with this ISO 639-1 code, such as `de`.
    pub fn from_code(code: &str) -> Option<Self> {
        LANGUAGES.iter().find(|entry| entry.1.eq_ignore_ascii_case(code)).map(|entry| entry.0)
    }

    /// The wording for `key`, or the key itself where the table lacks it.
    pub(crate) fn word(self, key: &str) -> &str {
        TABLES[self as usize].get(key).copied().unwrap_or(key)
    }
}

/// A sentence in no language yet: a key and the values for its `{0}`, `{1}` and so on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Text {
    pub key: &'static str,
    pub values: Vec<String>,
}

impl Text {
    pub fn say(&self, language: Language) -> String {
        self.filled(language.word(self.key))
    }

    /// With the language's own quotation marks for the backticks around keys and names.
    pub fn in_print(&self, language: Language) -> String {
        let mut quotes = language.word("quotes").chars().cycle();
        let quoted = |c: char| if c == '`' { quotes.next().unwrap_or(c) } else { c };
        self.filled(&language.word(self.key).chars().map(quoted).collect::<String>())
    }

    fn filled(&self, wording: &str) -> String {
        // One pass, so that braces in a user's name are never taken for a placeholder.
        let mut pieces = wording.split('{');
        let mut sentence = pieces.next().unwrap_or_default().to_owned();
        for (index, rest) in pieces.filter_map(|piece| piece.split_once('}')) {
            sentence.extend(index.parse().ok().and_then(|i: usize| self.values.get(i)).map(String::as_str));
            sentence.push_str(rest);
        }
        sentence
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.say(Language::English))
    }
}

macro_rules! text {
    ($key:expr $(, $value:expr)* $(,)?) => {
        $crate::wording::Text { key: $key, values: vec![$($value.to_string()),*] }
    };
}
pub(crate) use text;

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeSet;

    #[test]
    fn every_language_has_the_same_keys_and_placeholders() {
        let shape = |table: &HashMap<&str, &str>| -> BTreeSet<String> {
            let placeholders = |s: &str| (0..10).filter(|i| s.contains(&format!("{{{i}}}"))).collect::<Vec<_>>();
            table.iter().map(|(key, sentence)| format!("{key} {:?}", placeholders(sentence))).collect()
        };
        for table in TABLES.iter() {
            let differences: Vec<_> = shape(table).symmetric_difference(&shape(&TABLES[0])).cloned().collect();
            assert_eq!(differences, Vec::<String>::new());
        }
    }

    #[test]
    fn braces_in_a_name_stay_text() {
        assert!(text!("warn.no-diaphragm", "{0}{1}").to_string().contains("{0}{1}"));
    }
}
