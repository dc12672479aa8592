//! Materials with their characteristic values. What is `None` comes from the design code.

use super::units::*;

#[derive(Clone, Debug, Default)]
pub struct Materials {
    pub concrete: Option<Concrete>,
    pub reinforcement: Option<Rebar>,
    pub prestressing: Option<Strand>,
    pub steel: Option<StructuralSteel>,
}

#[derive(Clone, Debug)]
pub struct Concrete {
    pub grade: String,
    pub fck: Pressure,
    pub modulus: Option<Pressure>,
    pub poisson: f64,
    pub fcd: Option<Pressure>,
    pub weight: UnitWeight,
    pub creep: Option<f64>,
    pub shrinkage: Option<f64>,
    /// Relative humidity, 0 to 1.
    pub humidity: f64,
    /// Age at loading and stressing, in days.
    pub age: f64,
    pub cement: Cement,
    pub aggregate: Length,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cement {
    Slow,
    Normal,
    Rapid,
}

#[derive(Clone, Debug)]
pub struct Rebar {
    pub grade: String,
    pub fyk: Pressure,
    pub modulus: Option<Pressure>,
    /// Ductility class: `A`, `B` or `C`.
    pub class: char,
}

#[derive(Clone, Debug)]
pub struct Strand {
    pub grade: String,
    pub fpk: Pressure,
    pub fp01k: Pressure,
    pub modulus: Pressure,
    /// Relaxation class 1 (ordinary), 2 (low) or 3 (bars).
    pub relaxation: usize,
}

#[derive(Clone, Debug)]
pub struct StructuralSteel {
    pub fy: Pressure,
    pub modulus: Pressure,
    pub shear_modulus: Pressure,
    /// Slope of shear stress over plastic shear strain.
    pub hardening: Pressure,
    pub weight: UnitWeight,
}
