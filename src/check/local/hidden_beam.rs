//! `diaphragm-bending` and `diaphragm-shear`: the strip of a solid section that spans across its bearings.

use super::nearby::Nearby;
use super::reactions::Reactions;
use super::strip::Strip;
use crate::check::findings::{Findings, Rating};
use crate::codes::{Code, Strut};
use crate::deck::HiddenBeam;
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::{CheckId, Diaphragm, Group, Mesh};

/// The share of the depth in which a diaphragm's mesh lies close enough to a face to act with its ties.
const CHORD_BAND: f64 = 0.25;
/// Shear gathers at a bearing, so it spreads no further along the girder than this many effective depths.
const SHEAR_REACH: f64 = 2.0;

/// The wall whose stirrups lie in a face of the strip.
#[derive(Clone, Copy)]
pub struct Hoops<'a> {
    pub wall: &'a str,
    pub group: Group,
    /// The share of them that the girder needs for itself.
    pub in_use: f64,
}

pub struct SolidSupport<'a> {
    pub code: &'a dyn Code,
    pub beam: &'a HiddenBeam,
    pub diaphragm: Option<&'a Diaphragm>,
    pub nearby: &'a Nearby,
    pub top: Hoops<'a>,
    pub bottom: Hoops<'a>,
    pub upright: Hoops<'a>,
}

impl SolidSupport<'_> {
    pub fn check(&self, reactions: Reactions, findings: &mut Findings) {
        let faces = [("top", self.top, &self.beam.hogging), ("bottom", self.bottom, &self.beam.sagging)];
        let mut stretched = Vec::new();
        for (name, hoops, targets) in faces {
            let Some(moment) = reactions.greatest(targets) else { return };
            let rating = findings.offer(CheckId::DiaphragmBending, Some(name), Some(&moment.under), |calc| {
                self.rate_bending(moment.size, hoops, calc)
            });
            stretched.push((moment.size, hoops, rating.utilisation));
        }
        let Some(shear) = reactions.of_either_sign(&self.beam.shear) else { return };
        let Some(&(_, hoops, bending)) = stretched.iter().max_by(|a, b| a.0.total_cmp(&b.0)) else { return };
        findings.offer(CheckId::DiaphragmShear, None, Some(&shear.under), |calc| {
            self.rate_shear(shear.size, hoops, bending.min(1.0), calc)
        });
    }

    fn mesh(&self) -> f64 {
        self.diaphragm.and_then(|diaphragm| diaphragm.reinforcement).map_or(0.0, |mesh| mesh.area())
    }

    fn width(&self, reach: f64) -> f64 {
        self.nearby.length(reach).max(self.diaphragm.map_or(0.0, |diaphragm| diaphragm.thickness.value))
    }

    fn effective_depth(&self, hoops: Hoops) -> f64 {
        let edge = self.nearby.edge_distance(hoops.wall, hoops.group, self.beam.reach);
        (self.beam.depth - edge).max(self.beam.depth / 2.0)
    }

    /// The slab's own bars in one face, within `reach`.
    fn own_bars(&self, hoops: Hoops, reach: f64) -> f64 {
        self.nearby.stirrups(hoops.wall, hoops.group, reach, |mesh| mesh.layer())
    }

    fn added_bars(&self) -> f64 {
        self.diaphragm.map_or(0.0, |diaphragm| diaphragm.ties.value) + self.mesh() * CHORD_BAND * self.beam.depth
    }

    /// By its bars, or by the concrete alone where that gives more.
    fn rate_bending(&self, moment: f64, hoops: Hoops, calc: &mut Calculation) -> Rating {
        let own = calc.given("A_s.y", self.own_bars(hoops, self.beam.reach), Mm2);
        let free = 1.0 - calc.given("η_g", hoops.in_use.min(1.0), One);
        let steel = own * free + calc.given("A_s.add", self.added_bars(), Mm2);
        calc.step("A_s", "A_s.y*(1-η_g)+A_s.add", steel, Mm2, "");
        let strip = Strip { width: self.width(self.beam.reach), depth: self.effective_depth(hoops), steel };
        let reinforced = strip.bending_resistance(self.code, calc);
        let depth = calc.given("h_c", self.beam.depth, M);
        let plain = self.code.plain_tension(calc) * strip.width * depth * depth / 6.0;
        calc.step("M_c", "f_ctd.pl*b_ef*h_c^2/6", plain, Knm, "");
        let resistance = calc.step("M_Rd", "max(M_s, M_c)", reinforced.max(plain), Knm, "");
        Rating::of(calc.given("M_Ed", moment, Knm), resistance, "M_Ed/M_Rd", calc)
    }

    /// By the concrete alone, or by links with struts at 45° where they give more.
    fn rate_shear(&self, shear: f64, hoops: Hoops, bending: f64, calc: &mut Calculation) -> Rating {
        let depth = self.effective_depth(hoops);
        let reach = self.beam.reach.min(SHEAR_REACH * depth);
        let strip = Strip { width: self.width(reach), depth, steel: self.own_bars(hoops, reach) + self.added_bars() };
        let plain = strip.shear_resistance(self.code, shear, bending, calc);
        let lever = calc.step("z", "0.9*d", self.code.lever_ratio() * depth, M, "");
        let links = calc.given("a_sw", self.mesh() + self.own_links(reach), Mm2PerM) * self.code.fyd(calc);
        let struts = self.code.strut_strength(Strut::Flange, 0.0, false, calc) * strip.width / 2.0;
        let truss = calc.step("V_Rd.s", "min(a_sw*f_yd, σ_Rd*b_w/2)*z", links.min(struts) * lever, Kn, "");
        Rating::of(calc.given("V_Ed", shear, Kn), plain.max(truss), "V_Ed/max(V_Rd, V_Rd.s)", calc)
    }

    /// The legs of the girder's stirrups that it can spare, per length across it.
    fn own_links(&self, reach: f64) -> f64 {
        let Hoops { wall, group, in_use } = self.upright;
        let inner_legs = |mesh: Mesh| (mesh.area() - 2.0 * mesh.layer()).max(0.0);
        self.nearby.stirrups(wall, group, reach, inner_legs) * (1.0 - in_use).max(0.0) / self.beam.core.width()
    }
}
