//! Puts back the plain quotes, dashes and spaces that a word processor or a web page has replaced.

use crate::input::spelling::{is_dash, with_plain_spaces};

/// Each quote that may open a value, and those that may close it.
const QUOTES: [(char, &[char]); 10] = [
    ('“', &['”', '“', '"']),
    ('”', &['”', '“']),
    ('„', &['“', '”']),
    ('«', &['»']),
    ('»', &['«', '»']),
    ('‘', &['’', '‘', '\'']),
    ('’', &['’', '‘']),
    ('‚', &['‘', '’']),
    ('‹', &['›']),
    ('›', &['‹']),
];

/// In bytes. To look no further for a closing quote keeps the work linear.
const LONGEST_VALUE: usize = 1000;

/// Only what YAML reads as its own marks changes: quotes round a whole value, and the dash before an item.
pub fn plain(text: &str) -> String {
    let mut scanner = Scanner::default();
    for line in with_plain_spaces(text).split_inclusive('\n') {
        scanner.line(line);
    }
    scanner.plain
}

/// Follows just enough of YAML to know where a value may begin.
#[derive(Default)]
struct Scanner {
    plain: String,
    /// How many brackets and braces are open.
    depth: usize,
    /// The straight quote that is open.
    quote: Option<char>,
    /// The indentation of the line that began a block of text with `|` or `>`.
    block: Option<usize>,
    is_inside_value: bool,
    /// On this line.
    has_key: bool,
}

impl Scanner {
    fn line(&mut self, line: &str) {
        let indent = line.len() - line.trim_start_matches(' ').len();
        self.block = self.block.filter(|&block| indent > block || line.trim().is_empty());
        if self.block.is_some() {
            return self.plain.push_str(line);
        }
        self.is_inside_value &= self.depth > 0;
        self.has_key = false;
        let mut rest = line;
        while let Some(mark) = rest.chars().next() {
            rest = self.take(mark, &rest[mark.len_utf8()..], indent);
        }
    }

    /// Writes `mark`, and returns what is left of the line.
    fn take<'a>(&mut self, mark: char, rest: &'a str, indent: usize) -> &'a str {
        let follows_space = self.plain.chars().next_back().is_none_or(char::is_whitespace);
        let precedes_space = rest.chars().next().is_none_or(char::is_whitespace);
        let may_begin = !self.is_inside_value;
        match mark {
            '\\' if self.quote == Some('"') => return self.copy(mark, rest, rest.ceil_char_boundary(1)),
            '\'' if self.quote == Some(mark) && rest.starts_with(mark) => return self.copy(mark, rest, 1),
            _ if self.quote.is_some() => self.quote = self.quote.filter(|&open| open != mark),
            '#' if follows_space => return self.copy(mark, rest, rest.len()),
            ':' if precedes_space => {
                self.is_inside_value = false;
                self.has_key = true;
            }
            ',' if self.depth > 0 => self.is_inside_value = false,
            '[' | '{' if may_begin => self.depth += 1,
            ']' | '}' if self.depth > 0 => self.depth -= 1,
            _ if mark.is_whitespace() || !may_begin => {}
            '&' | '!' => return self.copy(mark, rest, rest.find(char::is_whitespace).unwrap_or(rest.len())),
            '|' | '>' if self.depth == 0 => self.block = Some(indent),
            _ if self.is_item_mark(mark) && precedes_space => return self.copy('-', rest, 0),
            _ => return self.begin_value(mark, rest),
        }
        self.copy(mark, rest, 0)
    }

    /// After a key, a dash is a value's minus.
    fn is_item_mark(&self, mark: char) -> bool {
        (is_dash(mark) || mark == '•') && self.depth == 0 && !self.has_key
    }

    fn begin_value<'a>(&mut self, mark: char, rest: &'a str) -> &'a str {
        self.is_inside_value = true;
        self.quote = Some(mark).filter(|mark| ['"', '\''].contains(mark));
        let Some((inside, after)) = self.quoted(mark, rest) else { return self.copy(mark, rest, 0) };
        // Single quotes leave a Windows path as it is.
        self.plain += &format!("'{}'", inside.trim().replace('\'', "''"));
        after
    }

    /// What typographic quotes hold and what follows them, if they hold the whole value.
    fn quoted<'a>(&self, mark: char, rest: &'a str) -> Option<(&'a str, &'a str)> {
        let (_, closers) = QUOTES.iter().find(|(opener, _)| *opener == mark)?;
        let mut found = rest[..rest.floor_char_boundary(LONGEST_VALUE)].match_indices(*closers);
        let (at, closer) = found.find(|&(at, closer)| !is_apostrophe(&rest[at + closer.len()..]))?;
        let after = &rest[at + closer.len()..];
        let next = after.trim_start_matches(' ').chars().next();
        let ends_value = next.is_none_or(|next| "\n#:".contains(next) || (self.depth > 0 && ",]}".contains(next)));
        ends_value.then_some((&rest[..at], after))
    }

    /// Writes `mark` and the first `bytes` of `rest`.
    fn copy<'a>(&mut self, mark: char, rest: &'a str, bytes: usize) -> &'a str {
        self.plain.push(mark);
        self.plain.push_str(&rest[..bytes]);
        &rest[bytes..]
    }
}

/// Whether a quote that `after` follows stands inside a word or a number.
fn is_apostrophe(after: &str) -> bool {
    after.starts_with(char::is_alphanumeric)
}
