//! What a case may name before its code is known: grades of material, exposure classes and usual values.

use crate::model::units::{MPA, si};
use crate::model::{Cement, Concrete, Jack, Rebar, Strand, StructuralSteel};
use std::ops::RangeInclusive;

/// The classes of EN 206, with the two halves into which SIA 262 divides XD2.
pub const EXPOSURE_CLASSES: [&str; 20] = [
    "X0", "XC1", "XC2", "XC3", "XC4", "XD1", "XD2", "XD3", "XS1", "XS2", "XS3", "XF1", "XF2", "XF3", "XF4", "XA1",
    "XA2", "XA3", "XD2A", "XD2B",
];

/// The width of one notional lane, in metres: EN 1991-2 Table 4.1.
pub const NARROWEST_CARRIAGEWAY: f64 = 3.0;

/// XD2 for both XD2a and XD2b.
pub fn main_exposure_class(class: &str) -> &str {
    class.trim_end_matches(['A', 'B'])
}

/// The meaning of each key of a case that cannot be told without naming a standard.
pub fn meaning_of_key(path: &str) -> Option<&'static str> {
    match path {
        "code" => Some("`EN 1992-2` (2005), `EN 1992-1-1` (2004) or `SIA 262` (2013)."),
        "design.crack_demand" => Some("SIA 262's demand on crack control. Default: `normal`."),
        "loads.*.alpha" => Some("One adjustment factor for all of Load Model 1. Default: 1, or 0.9 under SIA."),
        _ => None,
    }
}

/// The strength in a grade such as `B500B`, and what follows it. `range` is in MPa.
fn strength(grade: &str, letter: char, range: RangeInclusive<f64>) -> Option<(f64, &str)> {
    let after_letter = grade.strip_prefix(letter)?;
    let length = after_letter.find(|c: char| !c.is_ascii_digit()).unwrap_or(after_letter.len());
    let (digits, rest) = after_letter.split_at(length);
    let megapascals: f64 = digits.parse().ok()?;
    range.contains(&megapascals).then_some((megapascals * MPA, rest))
}

/// The concrete of a grade in capitals, such as `C35/45`.
pub fn concrete(grade: &str) -> Option<Concrete> {
    let (fck, cube) = strength(grade, 'C', 12.0..=90.0)?;
    let plausible_cubes = fck / MPA..=1.4 * fck / MPA;
    let (_, rest) = strength(cube, '/', plausible_cubes)?;
    rest.is_empty().then(|| concrete_grade(grade, fck))
}

/// The bars of a grade in capitals, such as `B500B`.
pub fn rebar(grade: &str) -> Option<Rebar> {
    let (fyk, class) = strength(grade, 'B', 200.0..=700.0)?;
    let class = class.parse().ok().filter(|class| ['A', 'B', 'C'].contains(class))?;
    Some(Rebar { grade: grade.into(), fyk: si(fyk), modulus: None, class })
}

/// The prestressing steel of a grade in capitals, such as `Y1860`.
pub fn strand(grade: &str) -> Option<Strand> {
    let (fpk, _) = strength(grade, 'Y', 900.0..=2400.0)?;
    Some(strand_grade(grade, fpk))
}

/// The yield strength in a grade of structural steel in capitals, such as `S235`.
pub fn steel_strength(grade: &str) -> Option<f64> {
    strength(grade, 'S', 100.0..=1300.0).map(|(fy, _)| fy)
}

/// Structural steel by EN 1993-1-1 3.2.6. A given modulus keeps Poisson's ratio at 0.3.
pub fn steel(fy: f64, modulus: Option<f64>) -> StructuralSteel {
    StructuralSteel {
        fy: si(fy),
        modulus: si(modulus.unwrap_or(210e9)),
        shear_modulus: si(modulus.map_or(81e9, |modulus| modulus / 2.6)),
        hardening: si(0.0),
        weight: si(78.5e3),
    }
}

/// A concrete with the usual values for all but its strength.
pub fn concrete_grade(grade: &str, fck: f64) -> Concrete {
    Concrete {
        grade: grade.into(),
        fck: si(fck),
        modulus: None,
        poisson: 0.2,
        fcd: None,
        weight: si(25e3),
        creep: None,
        shrinkage: None,
        humidity: 0.7,
        age: 28.0,
        cement: Cement::Normal,
        aggregate: si(0.016),
    }
}

/// Low-relaxation strand. Its proof stress is 0.86·fpk to the nearest 10 MPa: 1600 for Y1860, 1520 for Y1770.
pub fn strand_grade(grade: &str, fpk: f64) -> Strand {
    Strand {
        grade: grade.into(),
        fpk: si(fpk),
        fp01k: si((0.86 * fpk / 1e7).round() * 1e7),
        modulus: si(195e9),
        relaxation: 2,
    }
}

/// Strand in a steel duct, stressed from its start: EN 1992-1-1 Table 5.1 and 5.10.5.2 (3).
pub fn usual_jack(stress: f64) -> Jack {
    Jack { stress: si(stress), at_start: true, at_end: false, friction: 0.19, wobble: 0.005, draw_in: si(0.006) }
}

/// Of an elastomeric bearing, by EN 1337-3.
pub const RUBBER_SHEAR_MODULUS: f64 = 0.9e6;
