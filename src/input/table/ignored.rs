//! The columns that are not read, and whether a force is lost with them.

use super::grid::{Cell, Kind, letters};
use super::headings::{Field, Headings};
use super::layout::Layout;
use super::rows::Record;
use super::title::{Title, plain};
use crate::input::quantity::{self, Dimension, is_force_unit};
use crate::model::{B, FORCE_NAMES, MY, MZ, N, T, TW, VY, VZ};

const FORCES: &[usize] = &[N, VY, VZ];
const MOMENTS: &[usize] = &[T, MY, MZ];
const SHEARS: &[usize] = &[VY, VZ];
const BENDING: &[usize] = &[MY, MZ];
const ANY: &[usize] = &[N, VY, VZ, T, MY, MZ];

/// Whole headings of other programs, and the forces that they may be.
const SYMBOLS: [(&[&str], &[usize]); 7] = [
    (&["p", "fx", "nx"], &[N]),
    (&["v", "q", "v2", "v3", "v22", "v33", "fy", "fz", "qy", "qz"], SHEARS),
    (&["m", "m2", "m3", "m22", "m33", "myy", "mzz"], BENDING),
    (&["m1", "mxx", "tx", "mtor"], &[T]),
    (&["f1", "f2", "f3"], FORCES),
    (&["mb", "mw"], &[B]),
    (&["mt2", "mts", "wmoment"], &[TW]),
];

/// Parts of headings. The first that fits holds.
const WORDS: [(&[&str], &[usize]); 7] = [
    (&["bimoment"], &[B]),
    (&["torsion", "torque"], &[T]),
    (&["axial", "normalforce", "normalkraft", "längskraft"], &[N]),
    (&["shear", "querkraft", "tranchant"], SHEARS),
    (&["bending", "biege", "momenty", "momentz"], BENDING),
    (&["moment"], MOMENTS),
    (&["force", "kraft"], FORCES),
];

pub struct Ignored {
    /// Its heading, or else its letters.
    pub label: String,
    /// The forces that it may hold.
    candidates: Vec<usize>,
    has_values: bool,
    /// It lies beyond the header of a text file, where a stray separator would push a force.
    is_overflow: bool,
}

impl Ignored {
    pub fn is_suspect(&self) -> bool {
        !self.candidates.is_empty()
    }
}

pub fn columns(layout: &Layout, records: &[Record]) -> Vec<Ignored> {
    let widest = records.iter().map(|record| record.row.width()).fold(layout.titles.len(), usize::max);
    let unused = (0..widest).filter(|&index| layout.columns.iter().all(|column| column.index != index));
    unused.filter_map(|index| describe(layout, records, index)).collect()
}

/// `None` for a column that holds nothing at all.
fn describe(layout: &Layout, records: &[Record], index: usize) -> Option<Ignored> {
    let cells = || records.iter().filter_map(|record| record.row.cells.get(index)).filter(|cell| !cell.text.is_empty());
    let title = layout.titles.get(index).filter(|title| !title.label().is_empty());
    if title.is_none() && !cells().any(Cell::has_own_text) {
        return None;
    }
    let value = cells().find(|cell| may_be_a_force(cell));
    let unit_in_cell = value.map(|cell| quantity::split(&cell.text).1);
    let unit = layout.units_of(index).chain(unit_in_cell).find(|unit| is_force_unit(unit));
    let has_other_unit = unit.is_none() && layout.units_of(index).any(is_of_no_force);
    // A first column without a heading only counts the rows.
    let is_nameless = (title.is_none() && index > 0) || layout.header.kind(index) == Kind::Uncalculated;
    let candidates = match (title.and_then(forces_by_name), unit) {
        (Some(named), _) if !has_other_unit => named,
        (_, Some(unit)) => forces_by_unit(unit),
        _ if is_nameless && value.is_some() => ANY.to_vec(),
        _ => Vec::new(),
    };
    Some(Ignored {
        label: title.map_or_else(|| letters(index), |_| layout.heading_of(index)),
        candidates,
        has_values: value.is_some(),
        is_overflow: layout.separator.is_some() && index >= layout.titles.len(),
    })
}

/// The unit of something that a force only lends its name to, as in `Shear stress [MPa]`.
fn is_of_no_force(unit: &str) -> bool {
    let mut dimensions = ["length", "area", "stress", "angle"].into_iter().filter_map(Dimension::named);
    unit == "%" || dimensions.any(|dimension| dimension.size_of(unit).is_ok())
}

/// Anything but a word or a zero.
fn may_be_a_force(cell: &Cell) -> bool {
    let (digits, _) = quantity::split(&cell.text);
    match cell.kind {
        Kind::Number(number) => number != 0.0,
        Kind::Text | Kind::Merged => {
            let mantissa = digits.split(['e', 'E']).next().unwrap_or(digits);
            mantissa.contains(|c| ('1'..='9').contains(&c)) || (cell.text.starts_with('#') && cell.is_value())
        }
        _ => true,
    }
}

fn forces_by_name(title: &Title) -> Option<Vec<usize>> {
    let own = plain(&title.name());
    if own.contains("reinforce") {
        return None;
    }
    let stem = ["max", "min"].iter().fold(own.clone(), |name, extreme| name.replace(extreme, ""));
    let ours = (0..FORCE_NAMES.len()).find(|&force| Field::Force(force).usually_goes_by(&stem));
    let symbol = || SYMBOLS.iter().find(|(symbols, _)| symbols.contains(&stem.as_str()));
    let word = || WORDS.iter().find(|(words, _)| words.iter().any(|word| own.contains(word)));
    ours.map(|force| vec![force]).or_else(|| symbol().or_else(word).map(|(_, forces)| forces.to_vec()))
}

fn forces_by_unit(unit: &str) -> Vec<usize> {
    ANY.iter().chain(&[B]).copied().filter(|&force| Dimension::of_force(force).size_of(unit).is_ok()).collect()
}

/// The forces that one may be mistaken for, since programs name their axes differently.
fn kin(force: usize) -> Vec<usize> {
    [FORCES, MOMENTS].into_iter().find(|kin| kin.contains(&force)).map_or(vec![force], <[usize]>::to_vec)
}

/// The ignored columns that seem to hold a force that the rows lack. A force that the case calls `none` is not lacking,
/// and accounts for one column that may be it.
pub fn unread(ignored: &[Ignored], layout: &Layout, headings: &Headings) -> Vec<String> {
    let is_none = |force: usize| headings.given_for(Field::Force(force)).is_some_and(|mapping| mapping.is_none());
    let is_lacking = |force: usize| layout.column_of(Field::Force(force)).is_none() && !is_none(force);
    let mut suspects: Vec<&Ignored> =
        ignored.iter().filter(|column| column.is_suspect() && column.has_values).collect();
    for force in (0..FORCE_NAMES.len()).filter(|&force| is_none(force)) {
        let fitting =
            suspects.iter().enumerate().filter(|(_, own)| own.candidates.contains(&force) && !own.is_overflow);
        if let Some((at, _)) = fitting.min_by_key(|(_, column)| column.candidates.len()) {
            suspects.remove(at);
        }
    }
    suspects.retain(|column| column.is_overflow || column.candidates.iter().copied().flat_map(kin).any(is_lacking));
    suspects.into_iter().map(|column| column.label.clone()).collect()
}

/// Whether a heading names a force, by its name or its unit, as some program would.
pub fn looks_like_force(title: &Title) -> bool {
    title.units().any(is_force_unit) || forces_by_name(title).is_some()
}
