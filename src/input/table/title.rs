//! What a column is called, from one row of headings or from two.

use super::grid::{Kind, Row};
use crate::input::quantity::{Dimension, is_force_unit};
use crate::input::spelling::bare;

/// A heading's name, and the unit in its brackets or after it.
pub struct Heading<'a> {
    pub name: &'a str,
    pub unit: Option<&'a str>,
}

impl<'a> Heading<'a> {
    pub fn of(text: &'a str) -> Self {
        if let Some((name, rest)) = text.split_once(['[', '(']) {
            // A whole line, split at the wrong separator, must not pass for its first heading.
            if rest
                .split([']', ')'])
                .skip(1)
                .any(|after| after.trim_start_matches(' ').starts_with([',', ';', '|', '\t']))
            {
                return Self { name: text, unit: None };
            }
            return Self { name: name.trim(), unit: Some(rest.trim_end().trim_end_matches([']', ')']).trim()) };
        }
        for (at, _) in text.match_indices([' ', '_', '/', ',', '\n']) {
            let unit = text[at + 1..].trim().trim_start_matches("in ");
            if is_force_unit(unit) {
                return Self { name: text[..at].trim(), unit: Some(unit) };
            }
        }
        Self { name: text, unit: None }
    }
}

/// A name as it is compared.
pub fn plain(name: &str) -> String {
    bare(name).replace(['\n', ',', '.'], "")
}

/// Whether a column with this heading is meant for words.
pub fn heads_remarks(heading: &str) -> bool {
    ["remark", "note", "comment", "bemerkung", "kommentar"].iter().any(|word| plain(heading).starts_with(word))
}

pub fn without_brackets(text: &str) -> &str {
    text.trim_matches(['[', ']', '(', ')'])
}

/// All that heads one column.
pub struct Title {
    /// The heading above its own, which it may share with its neighbours.
    group: String,
    own: String,
    /// The lower of two rows, where that holds a unit.
    unit_below: Option<String>,
    /// What it goes by, in plain spelling: its own heading, and both together.
    pub names: Vec<String>,
    pub group_names: Vec<String>,
}

impl Title {
    fn new(group: &str, own: &str, unit_below: Option<&str>) -> Self {
        let spellings = |text: &str| match text {
            "" => Vec::new(),
            _ => vec![plain(text), plain(Heading::of(text).name)],
        };
        let group_names = spellings(group);
        let mut names = spellings(own);
        let joined: Vec<String> =
            group_names.iter().flat_map(|upper| names.iter().map(move |lower| format!("{upper}{lower}"))).collect();
        names.extend(joined);
        Self { group: group.into(), own: own.into(), unit_below: unit_below.map(str::to_owned), names, group_names }
    }

    /// Its own heading, as it stands there.
    pub fn label(&self) -> String {
        self.own.replace('\n', " ")
    }

    /// Both headings, without their units.
    pub fn full_name(&self) -> String {
        format!("{} {}", Heading::of(&self.group).name, Heading::of(&self.own).name).trim().replace('\n', " ")
    }

    pub fn has_group(&self) -> bool {
        !self.group.is_empty()
    }

    /// Its own heading only completes the one above.
    pub fn is_suffix(&self) -> bool {
        ["x", "y", "z", "max", "min"].contains(&plain(Heading::of(&self.own).name).as_str())
    }

    /// Without its unit.
    pub fn name(&self) -> String {
        if self.is_suffix() { self.full_name() } else { Heading::of(&self.own).name.into() }
    }

    pub fn units(&self) -> impl Iterator<Item = &str> {
        Heading::of(&self.own).unit.into_iter().chain(self.unit_below.as_deref())
    }
}

/// The titles of the columns if `row` is a header. The row above joins in if both hold words alone.
pub fn titles(above: Option<&Row>, row: &Row, names_a_force: impl Fn(&str) -> bool) -> Vec<Title> {
    let Some(above) = above.filter(|above| above.width() > 1 && !row.has_values() && !above.has_values()) else {
        return (0..row.width()).map(|column| Title::new("", row.text(column), None)).collect();
    };
    let title = |column: usize| {
        let upper = above.text(column);
        let lower = row.text(column);
        // Under the name of a force, `N` is the newton.
        let is_unit = if lower == "N" { names_a_force(upper) } else { is_unit(lower) };
        if lower.is_empty() || (row.kind(column) == Kind::Merged && lower == upper) {
            Title::new("", upper, None)
        } else if is_unit {
            Title::new("", upper, Some(without_brackets(lower)))
        } else {
            Title::new(above.spanning(column), lower, None)
        }
    };
    // A merged title may reach further than the table.
    let upper_width = above.cells.iter().rposition(|cell| cell.has_own_text()).map_or(0, |last| last + 1);
    (0..row.width().max(upper_width)).map(title).collect()
}

/// What a row of units holds, also under columns that have none.
fn is_unit(text: &str) -> bool {
    let is_placeholder = ["-", "Text", "Unitless"].contains(&text);
    text.starts_with(['[', '(']) || is_placeholder || is_force_unit(text) || Dimension::LENGTH.size_of(text).is_ok()
}
