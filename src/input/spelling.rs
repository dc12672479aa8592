//! Words as users spell and misspell them.

/// A word without the case, spaces and hyphens that users spell freely.
pub fn bare(word: &str) -> String {
    word.to_lowercase().replace([' ', '-', '_', '\u{a0}', '–'], "")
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
