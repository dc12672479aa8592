//! Materials with the usual values for all but their strength.

use crate::model::units::si;
use crate::model::{Cement, Concrete, Strand};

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
