//! How much of each row of bars runs on in the rows of another section.

use crate::model::{BarRow, SortByNumber};
use crate::section::geometry::region::Geometry;

/// Rows within the first share of the depth from each other are the same bars, or lapped with each other. Beyond the
/// second they are strangers.
const ALIKE: f64 = 0.1;
const STRANGE: f64 = 0.25;

#[derive(Clone, Copy)]
pub struct Rows<'a> {
    pub rows: &'a [BarRow],
    pub geometry: &'a Geometry,
}

struct Pair {
    own: usize,
    other: usize,
    /// From 0 to 1.
    likeness: f64,
    distance: f64,
}

/// The area of each of the `own` rows. The nearest rows share as much as both have left, so that one can run on as two.
pub fn running_on(own: Rows, other: Rows) -> Vec<f64> {
    let mut pairs = Vec::new();
    for index in 0..own.rows.len() {
        pairs.extend((0..other.rows.len()).map(|partner| Pair::new(own, index, other, partner)));
    }
    pairs.retain(|pair| pair.likeness > 0.0);
    pairs.sort_by_number(|pair| pair.distance);
    let mut spare: Vec<f64> = other.rows.iter().map(BarRow::total_area).collect();
    let mut found = vec![0.0; own.rows.len()];
    for pair in pairs {
        let wanted = own.rows[pair.own].total_area() - found[pair.own];
        let area = wanted.min(spare[pair.other]) * pair.likeness;
        found[pair.own] += area;
        spare[pair.other] -= area;
    }
    found
}

impl Pair {
    fn new(own: Rows, index: usize, other: Rows, partner: usize) -> Self {
        let a = &own.rows[index];
        let b = &other.rows[partner];
        let between = (a.from + a.to - b.from - b.to) / 2.0;
        let extent_a = (a.to - a.from).abs();
        let extent_b = (b.to - b.from).abs();
        // A bar may keep its distance from the deck or from the soffit.
        let from_deck = between.y - (own.geometry.min.y - other.geometry.min.y);
        let from_soffit = between.y - (own.geometry.max.y - other.geometry.max.y);
        let rise = from_deck.abs().min(from_soffit.abs());
        let in_height = (rise - extent_a.y.min(extent_b.y) / 2.0).max(0.0);
        let across = (between.x.abs() - (extent_a.x + extent_b.x) / 2.0).max(0.0);
        let size = own.geometry.size().inf(&other.geometry.size());
        let apart = (in_height / size.y).max(across / size.max());
        let likeness = ((STRANGE - apart) / (STRANGE - ALIKE)).clamp(0.0, 1.0);
        let distance = rise + between.x.abs() + (extent_a - extent_b).norm() / 2.0;
        Self { own: index, other: partner, likeness, distance }
    }
}
