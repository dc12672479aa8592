//! Values as the text of a cell.

use crate::derivation::Unit;
use crate::model::units::{Length, Point};
use crate::report::chainage;

pub fn metres(length: Length) -> String {
    chainage(length.value)
}

pub fn point(p: Point) -> String {
    format!("{}, {}", chainage(p.x), chainage(p.y))
}

/// Symbols with their values, in one line.
pub fn listed(values: &[(&str, f64, Unit)]) -> String {
    values
        .iter()
        .map(|(symbol, value, unit)| format!("{{{symbol}}}\u{a0}=\u{a0}{}", unit.show(*value).replace(' ', "\u{a0}")))
        .collect::<Vec<_>>()
        .join(",  ")
}
