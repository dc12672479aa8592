//! Creep and shrinkage (3.1.4, Annex B), relaxation (3.3.2) and the losses of prestress (5.10), in base SI and days.

use super::materials::{fcm, maturity};
use super::standard::En1992;
use crate::codes::basis::Basis;
use crate::codes::subjects::{MaterialRules, TendonState, TimeRules};
use crate::codes::table::interpolate;
use crate::model::units::MPA;
use crate::model::{Cement, Concrete, Strand};

pub const MATURITY_CLAUSE: &str = "(3.2)";
pub const LOSSES_CLAUSE: &str = "EN 1992-1-1 5.10";

/// 3.3.2(8): the long term, in hours.
pub const LONG_TERM: f64 = 500_000.0;

/// χ, as in (5.46) and EN 1992-2 KK.7.
pub const AGEING_FACTOR: f64 = 0.8;

pub fn at_age(basis: &Basis, age: f64) -> Concrete {
    Concrete { age, ..basis.concrete.clone() }
}

/// (B.1) to (B.9) at the end of time, for the notional size `h0`; or the value that the case gives.
pub fn creep(concrete: &Concrete, h0: f64) -> f64 {
    let fcm = fcm(concrete.fck.value) / MPA;
    let alpha = |power: f64| (35.0 / fcm).min(1.0).powf(power);
    let humidity = (1.0 + alpha(0.7) * (1.0 - concrete.humidity) / (0.1 * (h0 * 1e3).cbrt())) * alpha(0.2);
    let cement = concrete.cement as i32 - Cement::Normal as i32;
    let age = (concrete.age * (9.0 / (2.0 + concrete.age.powf(1.2)) + 1.0).powi(cement)).max(0.5);
    concrete.creep.unwrap_or(humidity * 16.8 / fcm.sqrt() / (0.1 + age.powf(0.2)))
}

/// (3.9), (3.10) and (B.11): what drying adds after the age of loading, if it began at casting.
pub fn drying_shrinkage(concrete: &Concrete, h0: f64) -> f64 {
    let (a1, a2) = match concrete.cement {
        Cement::Slow => (3.0, 0.13),
        Cement::Normal => (4.0, 0.12),
        Cement::Rapid => (6.0, 0.11),
    };
    let strength = (-a2 * fcm(concrete.fck.value) / MPA / 10.0_f64).exp();
    let basic = 0.85e-6 * (220.0 + 110.0 * a1) * strength * 1.55 * (1.0 - concrete.humidity.powi(3));
    let kh = interpolate(&[(0.1, 1.0), (0.2, 0.85), (0.3, 0.75), (0.5, 0.7)], h0);
    kh * basic * (1.0 - concrete.age / (concrete.age + 0.04 * (h0 * 1e3).powf(1.5)))
}

/// (3.11) to (3.13): what is left of it at the age of loading.
pub fn autogenous_shrinkage(concrete: &Concrete) -> f64 {
    2.5e-6 * (concrete.fck.value / MPA - 10.0) * (-0.2 * concrete.age.sqrt()).exp()
}

/// (3.8) after the age of loading; or the value that the case gives.
pub fn shrinkage(concrete: &Concrete, h0: f64) -> f64 {
    concrete.shrinkage.unwrap_or_else(|| drying_shrinkage(concrete, h0) + autogenous_shrinkage(concrete))
}

/// (3.28) to (3.30).
pub fn relaxation(strand: &Strand, stress: f64, hours: f64) -> f64 {
    let (c1, c2, rho) = match strand.relaxation {
        1 => (5.39, 6.7, 8.0),
        2 => (0.66, 9.1, 2.5),
        _ => (1.98, 8.0, 4.0),
    };
    let mu = stress / strand.fpk.value;
    stress * c1 * rho * (c2 * mu).exp() * (hours / 1000.0).powf(0.75 * (1.0 - mu)) * 1e-5
}

/// (5.44): the mean loss of stress of `count` tendons that are stressed in turn.
pub fn elastic_loss(basis: &Basis, ecm: f64, count: f64, compression: f64) -> f64 {
    // (3.5)
    let young = ecm * maturity(&basis.concrete).powf(0.3);
    let modular_ratio = basis.strand.modulus.value / young;
    (count - 1.0) / (2.0 * count) * modular_ratio * compression
}

/// What (5.46) needs at one tendon.
pub struct LongTerm {
    pub creep: f64,
    pub shrinkage: f64,
    pub relaxation: f64,
    /// At the tendon, under the initial prestress and the quasi-permanent loads.
    pub compression: f64,
    /// Ap/Ac·(1 + Ac·zcp²/Ic).
    pub restraint: f64,
}

impl LongTerm {
    /// (5.46): the loss of stress.
    pub fn loss(&self, ep: f64, ecm: f64) -> f64 {
        let free = self.shrinkage * ep + 0.8 * self.relaxation + ep / ecm * self.creep * self.compression;
        free / (1.0 + ep / ecm * self.restraint * (1.0 + AGEING_FACTOR * self.creep))
    }
}

/// (5.46), with the creep, shrinkage and relaxation of the whole life.
pub fn long_term_loss(basis: &Basis, ecm: f64, tendon: &TendonState) -> f64 {
    let long_term = LongTerm {
        creep: creep(&basis.concrete, tendon.notional_size),
        shrinkage: shrinkage(&basis.concrete, tendon.notional_size),
        relaxation: relaxation(&basis.strand, tendon.stress, LONG_TERM),
        compression: tendon.compression,
        restraint: tendon.restraint,
    };
    long_term.loss(basis.strand.modulus.value, ecm)
}

impl TimeRules for En1992 {
    fn maturity(&self) -> f64 {
        maturity(&self.basis.concrete)
    }

    fn maturity_clause(&self) -> &'static str {
        MATURITY_CLAUSE
    }

    fn losses_clause(&self) -> &'static str {
        LOSSES_CLAUSE
    }

    fn creep(&self, notional_size: f64) -> f64 {
        creep(&self.basis.concrete, notional_size)
    }

    fn shrinkage(&self, notional_size: f64) -> f64 {
        shrinkage(&self.basis.concrete, notional_size)
    }

    fn creep_from(&self, age: f64, notional_size: f64) -> f64 {
        creep(&at_age(&self.basis, age), notional_size)
    }

    fn shrinkage_from(&self, age: f64, notional_size: f64) -> f64 {
        shrinkage(&at_age(&self.basis, age), notional_size)
    }

    fn ageing_factor(&self) -> f64 {
        AGEING_FACTOR
    }

    fn elastic_loss(&self, count: f64, compression: f64) -> f64 {
        elastic_loss(&self.basis, self.ec(), count, compression)
    }

    fn long_term_loss(&self, tendon: &TendonState) -> f64 {
        long_term_loss(&self.basis, self.ec(), tendon)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::codes::en1992::materials::ecm;
    use crate::codes::grades::{concrete_grade, strand_grade};

    /// Example E6: the SOFiSTiK benchmarks DCE-EN18 and DCE-EN22, to 0.5 %. Their loss takes φ/1.05.
    #[test]
    fn long_term_losses_match_the_sofistik_benchmarks() {
        let concrete = Concrete { humidity: 0.8, ..concrete_grade("C35/45", 35e6) };
        let area = 2850e-6;
        let phi = creep(&concrete, 0.5) / 1.05;
        let restraint = area * (1.0 + 12.0 * 0.3901_f64.powi(2));
        let long_term = LongTerm {
            creep: phi,
            shrinkage: shrinkage(&concrete, 0.5),
            relaxation: 0.0,
            compression: 4.82e6,
            restraint,
        };
        let strand = strand_grade("Y1770", 1770e6);
        for (found, expected) in [
            (drying_shrinkage(&concrete, 0.5), 166.8e-6),
            (autogenous_shrinkage(&concrete), 21.69e-6),
            (creep(&concrete, 0.5), 1.462),
            (long_term.loss(195e9, ecm(35e6)) * area, 195.11e3),
            (relaxation(&strand, 3653e3 / area, 1000.0), 15.388e6),
            (relaxation(&strand, 3653e3 / area, LONG_TERM), 55.7e6),
        ] {
            assert!((found / expected - 1.0).abs() < 0.005, "{found} is not {expected}");
        }
    }
}
