//! The least steel in the sides of a deep web, between its main bars and the neutral axis.

use super::shape::{is_slab, is_solid};
use crate::check::design_section::DesignForces;
use crate::check::findings::{Findings, Rating};
use crate::codes::Code;
use crate::concrete::member::{Layer, Member, Panel};
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::units::Point;
use crate::model::{CheckId, N};
use std::sync::Arc;

/// Within this share of the depth from either face lie the main bars, which do not hold the cracks of the sides.
const CHORD: f64 = 0.2;

/// The levels, along the direction to the stretched face, between which the sides need steel.
struct Band {
    side: Point,
    inner: f64,
    outer: f64,
}

/// `demand` cracks the face towards `side`.
pub fn side_faces(code: &dyn Code, member: &Member, side: Point, demand: &Arc<DesignForces>, findings: &mut Findings) {
    let depth = member.profile.geometry.size().y;
    let axial = demand.forces[N] / member.concrete.area;
    let ratio = |calc: &mut Calculation| code.least_side_ratio(depth, axial, calc);
    if is_slab(code, member, false) || ratio(&mut Calculation::off()).is_none() {
        return;
    }
    let band = Band::new(code, member, side, axial);
    for (index, web) in member.panels.iter().enumerate().filter(|(_, panel)| panel.is_web()) {
        let height = band.height_of(web);
        let width = if is_solid(member) { band.solid_width(member) / 2.0 } else { web.thickness };
        let steel = band.steel_in(member, index);
        findings.offer(CheckId::SideFaceSteel, Some(&web.name), Some(demand), |calc| {
            let least = ratio(calc).unwrap_or(0.0) * calc.given("t", width, Mm) * calc.given("h_t", height, M);
            calc.step("A_s.min", "ρ_min*t*h_t", least, Mm2, "");
            Rating::of(least, calc.given("A_s", steel, Mm2), "A_s.min/A_s", calc)
        });
    }
}

impl Band {
    /// As high as the zone that is in tension just before the face cracks. It starts beyond the main bars, since the
    /// neutral axis moves on once the crack is there.
    fn new(code: &dyn Code, member: &Member, side: Point, axial: f64) -> Self {
        let geometry = &member.profile.geometry;
        let depth = geometry.size().y;
        let face = member.face(side);
        let strength = code.fctm();
        let in_tension = (face - side.dot(&geometry.centroid)) * strength / (strength - axial).max(f64::MIN_POSITIVE);
        let outer = face - CHORD * depth;
        Self { side, inner: outer - in_tension.min((1.0 - 2.0 * CHORD) * depth), outer }
    }

    /// The share of a line, which may be a point, that lies in it.
    fn share_of(&self, from: Point, to: Point) -> f64 {
        let start = self.side.dot(&from);
        let end = self.side.dot(&to);
        if (end - start).abs() < 1e-9 {
            return f64::from((self.inner..=self.outer).contains(&start));
        }
        (end.clamp(self.inner, self.outer) - start.clamp(self.inner, self.outer)) / (end - start)
    }

    fn height_of(&self, web: &Panel) -> f64 {
        web.mesh_line.iter().map(|&(from, to)| self.share_of(from, to) * (to - from).norm()).sum()
    }

    fn solid_width(&self, member: &Member) -> f64 {
        let region = member.profile.core.as_ref().unwrap_or(&member.profile.region);
        region.width_at(self.side, (self.inner + self.outer) / 2.0)
    }

    fn steel_in(&self, member: &Member, web: usize) -> f64 {
        let in_web = |layer: &Layer| {
            let area = self.share_of(layer.from, layer.to) * layer.area;
            if area == 0.0 || layer.is_tendon {
                return 0.0;
            }
            let home = layer.panel.or_else(|| member.panel_at((layer.from + layer.to) / 2.0));
            if home == Some(web) { area } else { 0.0 }
        };
        member.layers.iter().map(in_web).sum()
    }
}
