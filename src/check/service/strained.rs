//! The strain of a section under one set of service forces.

use crate::check::design_section::DesignForces;
use crate::codes::Code;
use crate::concrete::body::Strain;
use crate::concrete::member::{Layer, Member};
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::{MY, MZ, N};

/// A section under service forces.
pub struct Strained<'a> {
    pub member: &'a Member,
    pub demand: &'a DesignForces,
    pub strain: Strain,
    pub is_cracked: bool,
    pub modulus: f64,
    pub creep: f64,
}

impl Strained<'_> {
    /// The greatest strain of a layer. A thin wall's mesh is modelled on the mid-line but lies in the faces.
    pub fn strain_of(&self, layer: &Layer) -> f64 {
        let member = self.member;
        let to_face = layer.panel.filter(|_| member.profile.thin.is_some()).map_or(0.0, |index| {
            let panel = &member.panels[index];
            let bars =
                member.cover + panel.steel.stirrups.map_or(0.0, |mesh| mesh.diameter.value) + layer.diameter / 2.0;
            (layer.to - layer.from).normalize().perp(&member.concrete.gradient(&self.strain)).abs()
                * (panel.thickness / 2.0 - bars).max(0.0)
        });
        layer.strip.ends[0].dot(&self.strain).max(layer.strip.ends[1].dot(&self.strain)) + to_face
    }

    pub fn note(&self, code: &dyn Code, calc: &mut Calculation) {
        let forces = &self.demand.forces;
        calc.given("N", forces[N], Kn);
        calc.given("M_y", forces[MY], Knm);
        if forces[MZ].abs() > 1.0 {
            calc.given("M_z", forces[MZ], Knm);
        }
        calc.given("E_cm", code.ec(), Mpa);
        calc.given("φ", self.creep, One);
        calc.step("E_c.eff", "E_cm/(1+φ)", self.modulus, Mpa, "");
        let (least, most) = self.member.concrete.range(&self.strain);
        if self.is_cracked && least < 0.0 && most > 0.0 {
            calc.given("x_II", -least / self.member.concrete.gradient(&self.strain).norm().max(1e-30), Mm);
        }
    }
}
