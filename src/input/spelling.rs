//! Words as users spell and misspell them.

/// A word without the case, spaces and hyphens that users spell freely.
pub fn bare(word: &str) -> String {
    word.to_lowercase().replace(|c: char| c.is_whitespace() || is_dash(c) || c == '_', "")
}

/// The hyphen, and all that is typeset in its place.
pub fn is_dash(c: char) -> bool {
    matches!(c, '-' | '\u{2010}'..='\u{2015}' | '\u{2212}' | '\u{fe63}' | '\u{ff0d}')
}

pub fn with_plain_dashes(text: &str) -> String {
    text.replace(is_dash, "-")
}

/// Spaces of every width become plain ones, and marks that show nothing go.
pub fn with_plain_spaces(text: &str) -> String {
    let is_invisible =
        |c: &char| matches!(c, '\u{ad}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{feff}');
    let plain = |c: char| if c.is_whitespace() && !c.is_ascii() { ' ' } else { c };
    text.chars().filter(|c| !is_invisible(c)).map(plain).collect()
}

/// The known word that is most like `word`, if any is at all like it.
fn nearest<'a>(word: &str, known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let start = |word: &str| word.to_lowercase().chars().take(64).collect::<String>();
    let word = start(word);
    let mut nearest = None;
    let mut to_beat = 0.75;
    for other in known {
        let likeness = strsim::jaro_winkler(&word, &start(other));
        if likeness > to_beat {
            nearest = Some(other);
            to_beat = likeness;
        }
    }
    nearest
}

/// "Did you mean …?", or else a list of what there is.
pub fn suggest<'a>(word: &str, known: impl Iterator<Item = &'a str> + Clone) -> String {
    if let Some(other) = known.clone().find(|other| with_plain_dashes(other) == with_plain_dashes(word)) {
        return format!("Did you mean `{other}`? Its dash is another character.");
    }
    match nearest(word, known.clone()) {
        Some(other) => format!("Did you mean `{other}`?"),
        None if known.clone().next().is_none() => "There is none.".into(),
        None => format!("Choose from `{}`.", known.take(30).collect::<Vec<_>>().join("`, `")),
    }
}

/// The index of `name`. The error calls it a `what`.
pub fn look_up<'a>(name: &str, what: &str, known: impl Iterator<Item = &'a str> + Clone) -> Result<usize, String> {
    let index = known.clone().position(|other| other == name);
    index.ok_or_else(|| format!("there is no {what} `{name}`. {}", suggest(name, known)))
}
