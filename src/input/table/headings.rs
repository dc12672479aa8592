//! Which row of a table is its header, and what each heading stands for.

use super::grid::{Row, TOP};
use crate::input::quantity::{begins_with_number, is_force_unit};
use crate::input::spelling::bare;
use crate::model::{FORCE_NAMES, T};
use std::cmp::Reverse;

/// What a column may hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Field {
    /// By its index among a section's forces.
    Force(usize),
    Name,
    Combination,
    Section,
    LimitState,
    Station,
}

impl Field {
    const LABELS: [Self; 5] = [Self::Name, Self::Combination, Self::Section, Self::LimitState, Self::Station];

    fn forces() -> impl Iterator<Item = Self> + Clone {
        (0..FORCE_NAMES.len()).map(Self::Force)
    }

    pub fn all() -> impl Iterator<Item = Self> + Clone {
        Self::forces().chain(Self::LABELS)
    }

    pub fn is_force(self) -> bool {
        matches!(self, Self::Force(_))
    }

    /// Its key under `columns` in a case.
    pub fn key(self) -> &'static str {
        match self {
            Self::Force(force) => FORCE_NAMES[force],
            Self::Name => "name",
            Self::Combination => "combination",
            Self::Section => "section",
            Self::LimitState => "limit_state",
            Self::Station => "s",
        }
    }

    /// The headings that stand for it unless the case gives one.
    fn usual_headings(self) -> &'static [&'static str] {
        match self {
            Self::Force(T) => &["T", "MT", "Mx"],
            Self::Force(force) => &FORCE_NAMES[force..=force],
            Self::Name => &["name"],
            Self::Combination => &["combination", "OutputCase", "Load", "LC", "Kombination"],
            // Other programs use this word for other things.
            Self::Section => &[],
            Self::LimitState => &["limit_state"],
            Self::Station => &["s", "x", "Station", "Distance"],
        }
    }

    /// A force may be headed as a design value, such as `My,Ed`.
    fn usually_goes_by(self, heading: &str) -> bool {
        let suffixes: &[&str] = if self.is_force() { &["", "Ed", "d"] } else { &[""] };
        let goes_by = |name: &&str| suffixes.iter().any(|suffix| is_called(heading, &format!("{name}{suffix}")));
        self.usual_headings().iter().any(goes_by)
    }
}

/// A heading's name, and the unit in its brackets or after it.
pub struct Heading<'a> {
    pub name: &'a str,
    pub unit: Option<&'a str>,
}

impl<'a> Heading<'a> {
    pub fn of(text: &'a str) -> Self {
        if let Some((name, rest)) = text.split_once(['[', '(']) {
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

fn plain(name: &str) -> String {
    bare(name).replace(['\n', ',', '.'], "")
}

fn is_called(heading: &str, name: &str) -> bool {
    !heading.is_empty() && (plain(heading) == plain(name) || plain(Heading::of(heading).name) == plain(name))
}

/// Whether a column that is not used looks as if it should be.
pub fn looks_like_force(heading: &str, below: &str) -> bool {
    const NAMES: [&str; 20] = [
        "p", "v", "m", "v2", "v3", "m2", "m3", "fx", "fy", "fz", "qy", "qz", "nx", "mb", "mt2", "axial", "sheary",
        "shearz", "torsion", "bimoment",
    ];
    let heading = Heading::of(heading);
    let name = plain(heading.name);
    let unit = heading.unit.or(Heading::of(below).unit).unwrap_or(below);
    is_force_unit(unit) || NAMES.contains(&name.as_str()) || name.contains("moment")
}

/// The heading that a case gives for a field.
pub struct Mapping {
    pub field: Field,
    pub heading: String,
    /// The table's sign is the opposite of ours.
    pub is_flipped: bool,
}

/// The headings to look for: those that the case gives, and else the usual ones.
pub struct Headings {
    pub given: Vec<Mapping>,
}

impl Headings {
    pub fn given_for(&self, field: Field) -> Option<&Mapping> {
        self.given.iter().find(|mapping| mapping.field == field)
    }

    fn stands_for(&self, heading: &str, field: Field) -> bool {
        if let Some(mapping) = self.given_for(field) {
            return is_called(heading, &mapping.heading);
        }
        let is_taken = self.given.iter().any(|mapping| is_called(heading, &mapping.heading));
        !is_taken && field.usually_goes_by(heading)
    }

    /// The columns of a row whose heading stands for `field`.
    pub fn find(&self, row: &Row, field: Field) -> Vec<usize> {
        (0..row.cells.len()).filter(|&column| self.stands_for(row.text(column), field)).collect()
    }

    /// How much a row is like a header. A force counts twice, and without one it is none.
    fn score(&self, row: &Row) -> usize {
        if row.cells.iter().any(|cell| cell.text.len() >= 200) {
            return 0;
        }
        let is_found = |field: &Field| !self.find(row, *field).is_empty();
        match Field::forces().filter(is_found).count() {
            0 => 0,
            forces => 2 * forces + Field::LABELS.into_iter().filter(is_found).count(),
        }
    }

    /// The score of the header among these rows, by which a separator or a sheet is chosen.
    pub fn best_score(&self, rows: &[Row]) -> usize {
        rows.iter().take(TOP).map(|row| self.score(row)).max().unwrap_or(0)
    }

    /// The index of the first of the rows at the top that has the most headings.
    pub fn header(&self, rows: &[Row]) -> Option<usize> {
        let scores = rows.iter().take(TOP).map(|row| self.score(row)).enumerate();
        scores.filter(|&(_, score)| score > 0).min_by_key(|&(_, score)| Reverse(score)).map(|(index, _)| index)
    }

    /// The header of a table with numbers among these rows, which would else pass for a title.
    pub fn table_above<'a>(&self, rows: &'a [Row]) -> Option<&'a Row> {
        let has_numbers = |(at, row): &(usize, &Row)| {
            let mut columns = Field::forces().flat_map(|force| self.find(row, force));
            columns.any(|column| rows[at + 1..].iter().any(|below| begins_with_number(below.text(column))))
        };
        rows.iter().enumerate().find(has_numbers).map(|(_, row)| row)
    }
}
