//! The bars and spacings to choose from.

use crate::model::Mesh;
use crate::model::SortByNumber;
use crate::model::units::MM;

/// Those in stock, in mm.
const DIAMETERS: [f64; 12] = [8.0, 10.0, 12.0, 14.0, 16.0, 18.0, 20.0, 22.0, 25.0, 28.0, 32.0, 40.0];
/// Those usual on site, in mm.
const SPACINGS: [f64; 5] = [200.0, 175.0, 150.0, 125.0, 100.0];
/// Any other spacing is a multiple of this, in mm.
const SPACING_STEP: f64 = 5.0;
/// Closer bars leave no way for the concrete, in mm.
const CLOSEST: f64 = 50.0;
/// Where too few usual spacings are allowed, these shares of the widest take their place.
const CLOSE_SHARES: [f64; 3] = [1.0, 0.9, 0.8];

pub const THINNEST: f64 = DIAMETERS[0] * MM;
/// Thicker bars are hard to bend into a stirrup.
pub const THICKEST_STIRRUP: f64 = 32.0 * MM;
/// In m: a bar that fits but for the last bits does fit.
const ROUNDING: f64 = 1e-9;

pub fn fits(diameter: f64, room: f64) -> bool {
    diameter <= room + ROUNDING
}

/// In mm, none above `widest`, which is in m.
fn spacings(widest: f64) -> Vec<f64> {
    let widest = ((widest / MM / SPACING_STEP).floor() * SPACING_STEP).clamp(CLOSEST, SPACINGS[0]);
    let usual: Vec<f64> = SPACINGS.into_iter().filter(|&spacing| spacing <= widest).collect();
    if usual.len() >= CLOSE_SHARES.len() {
        return usual;
    }
    CLOSE_SHARES.map(|share| (widest * share / SPACING_STEP).round() * SPACING_STEP).into()
}

/// Usual bars in order of area, no further apart than `widest` and no thicker than `thickest`. The thinnest bar is
/// always among them.
pub fn meshes(widest: f64, thickest: f64) -> Vec<Mesh> {
    let spacings = spacings(widest);
    let mut all = Vec::new();
    for diameter in DIAMETERS.into_iter().filter(|&diameter| fits(diameter * MM, thickest) || diameter == DIAMETERS[0])
    {
        for spacing in spacings.iter().filter(|&&spacing| spacing >= 2.0 * diameter) {
            all.push(Mesh::new(diameter * MM, spacing * MM));
        }
    }
    all.sort_by_number(|own| own.layer());
    all
}
