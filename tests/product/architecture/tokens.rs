//! Rust source as tokens, without its comments, literals and test code.

use std::ops::RangeInclusive;

/// A path of names, such as `crate::model::Case`.
pub type Names = Vec<String>;

#[derive(Clone)]
pub struct Token {
    pub text: String,
    pub line: usize,
}

fn is_word_part(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

pub fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_alphabetic() || c == '_')
}

/// The length of the comment at the start of `rest`.
fn comment_length(rest: &str) -> Option<usize> {
    if rest.starts_with("//") {
        return Some(rest.find('\n').unwrap_or(rest.len()));
    }
    Some(rest.strip_prefix("/*")?.find("*/")? + 4)
}

/// The length of the string or character at the start of `rest`.
fn literal_length(rest: &str) -> Option<usize> {
    if let Some(raw) = rest.strip_prefix("br").or(rest.strip_prefix('r')) {
        let body = raw.trim_start_matches('#').strip_prefix('"')?;
        let closing = format!("\"{}", "#".repeat(raw.len() - body.len() - 1));
        return Some(rest.len() - body.len() + body.find(&closing)? + closing.len());
    }
    let quote = rest.chars().next().filter(|c| ['"', '\''].contains(c))?;
    let is_lifetime = quote == '\'' && !rest.starts_with("'\\") && rest.chars().nth(2) != Some('\'');
    if is_lifetime {
        return None;
    }
    let mut chars = rest.char_indices().skip(1);
    while let Some((at, c)) = chars.next() {
        if c == quote {
            return Some(at + 1);
        }
        if c == '\\' {
            chars.next();
        }
    }
    None
}

/// Words and punctuation, without comments and literals.
pub fn tokens(source: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut rest = source;
    let mut line = 1;
    while let Some(first) = rest.chars().next() {
        let skipped = comment_length(rest).or_else(|| literal_length(rest));
        let length = match skipped {
            Some(length) => length,
            None if is_word_part(first) => rest.find(|c| !is_word_part(c)).unwrap_or(rest.len()),
            None if ["::", "->", ".."].iter().any(|pair| rest.starts_with(pair)) => 2,
            None => first.len_utf8(),
        };
        let (text, after) = rest.split_at(length);
        if skipped.is_none() && !first.is_whitespace() {
            tokens.push(Token { text: text.into(), line });
        }
        line += text.matches('\n').count();
        rest = after;
    }
    tokens
}

pub fn word(tokens: &[Token], at: usize) -> &str {
    tokens.get(at).map_or("", |token| &token.text)
}

pub fn word_before(tokens: &[Token], at: usize) -> &str {
    at.checked_sub(1).map_or("", |before| word(tokens, before))
}

/// The index of the last token of the item that begins at `start`.
pub fn item_end(tokens: &[Token], start: usize) -> usize {
    let mut depth = 0;
    for (at, token) in tokens.iter().enumerate().skip(start) {
        match token.text.as_str() {
            ")" | "]" | "}" if depth == 0 => return at - 1,
            "}" if depth == 1 => return at,
            ";" if depth == 0 => return at,
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth -= 1,
            _ => {}
        }
    }
    tokens.len() - 1
}

/// Removes the items under `#[cfg(test)]`, and gives their lines.
pub fn take_test_code(tokens: &mut Vec<Token>) -> Vec<RangeInclusive<usize>> {
    const MARK: [&str; 7] = ["#", "[", "cfg", "(", "test", ")", "]"];
    let is_mark = |window: &[Token]| window.iter().map(|token| token.text.as_str()).eq(MARK);
    let mut lines = Vec::new();
    while let Some(start) = tokens.windows(MARK.len()).position(is_mark) {
        let end = item_end(tokens, start);
        lines.push(tokens[start].line..=tokens[end].line);
        tokens.drain(start..=end);
    }
    lines
}

/// The names joined by `::` that begin at `at`.
pub fn path_at(tokens: &[Token], mut at: usize) -> Names {
    let mut names = vec![word(tokens, at).to_owned()];
    while word(tokens, at + 1) == "::" && is_name(word(tokens, at + 2)) {
        at += 2;
        names.push(word(tokens, at).into());
    }
    names
}

/// Whether `pub` stands before the keyword at `at`.
pub fn is_public(tokens: &[Token], at: usize) -> bool {
    let before = tokens[..at].iter().rev().map(|token| token.text.as_str());
    before.take_while(|text| ![";", "{", "}", "]"].contains(text)).any(|text| text == "pub")
}

/// The type of the `impl` at `at`, if that is an inherent one.
pub fn inherent_type(tokens: &[Token], at: usize) -> Option<Names> {
    let mut depth = 0;
    let mut outside_brackets = Vec::new();
    for index in at + 1..tokens.len() {
        match word(tokens, index) {
            "{" | "where" => break,
            "<" => depth += 1,
            ">" => depth -= 1,
            "for" if depth == 0 => return None,
            "dyn" => {}
            _ if depth == 0 => outside_brackets.push(index),
            _ => {}
        }
    }
    outside_brackets.first().map(|&first| path_at(tokens, first))
}
