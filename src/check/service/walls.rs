//! The steel across the girder in service: under a cracked wall's flow, and under its transverse moments.

use super::history::{History, Inclined};
use super::state::{CrackedWall, State};
use crate::check::design_section::DesignForces;
use crate::check::findings::{Findings, Rating};
use crate::codes::{Code, Tie};
use crate::concrete::field::{Truss, TrussWall, WallLoads, share};
use crate::concrete::member::Panel;
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::{CheckId, LimitState, Mesh};
use crate::section::walls::gauges::GAUGES;
use std::sync::Arc;

/// One wall of a state.
pub struct Wall<'a> {
    code: &'a dyn Code,
    state: &'a State<'a>,
    panel: &'a Panel,
    shape: &'a TrussWall,
    loads: WallLoads,
    /// Where its stirrups carry its flow.
    sheared: Option<&'a CrackedWall<'a>>,
    greatest_moments: &'a [f64; GAUGES],
}

/// A gauge that a transverse moment has cracked, as an elastic slab with the bars of its stretched face.
#[derive(Clone, Copy)]
struct Bent {
    gauge: usize,
    moment: f64,
    depth: f64,
    compressed: f64,
    stress: f64,
}

impl<'a> Wall<'a> {
    pub fn new(code: &'a dyn Code, truss: &'a Truss, state: &'a State<'a>, history: &'a History, index: usize) -> Self {
        Self {
            code,
            state,
            panel: &truss.member.panels[index],
            shape: &truss.walls[index],
            loads: state.demand.transverse.as_ref().and_then(|all| all.walls.get(index)).copied().unwrap_or_default(),
            sheared: state.walls.get(index).filter(|_| history.walls[index] == Inclined::Throughout),
            greatest_moments: &history.moments[index],
        }
    }

    pub fn check(&self, demand: &Arc<DesignForces>, findings: &mut Findings) {
        let name = Some(self.panel.name.as_str());
        let bent = self.most_bent();
        if bent.is_some() || self.sheared.is_some() {
            findings.offer(CheckId::StirrupStress, name, Some(demand), |calc| self.rate_stress(bent, calc));
        }
        let Some(stirrups) = self.panel.steel.stirrups else { return };
        // Nothing is prestressed across the girder.
        if let Some((bent, limit)) = bent.zip(self.code.crack_width_limit(demand.state, false)) {
            findings.offer(CheckId::TransverseCrackWidth, name, Some(demand), |calc| {
                let width = self.code.crack_width(&self.tie_in_bending(stirrups, bent, calc), calc);
                Rating::of(width, calc.given("w_max", limit, Mm), "w_k/w_max", calc)
            });
        }
        let limit = self.code.crack_width_limit(demand.state, self.state.member.is_prestressed());
        if let Some((sheared, limit)) = self.sheared.zip(limit) {
            findings.offer(CheckId::InclinedCrackWidth, name, Some(demand), |calc| {
                let across = self.tie_in_plane(Some(stirrups), 0.0, self.stress_in_plane(calc));
                let stretch = self.state.stretch_in(&sheared.membrane) * self.state.member.strengths.es;
                let along = self.tie_in_plane(self.panel.steel.longitudinal, stirrups.diameter.value, stretch);
                let width = self.code.inclined_crack_width(&across, &along, sheared.cot, calc);
                Rating::of(width, calc.given("w_max", limit, Mm), "w_k/w_max", calc).at(sheared.cot)
            });
        }
    }

    fn edge(&self, thickness: f64) -> f64 {
        let diameter = self.panel.steel.stirrups.map_or(0.0, |mesh| mesh.diameter.value);
        if self.panel.legs >= 2.0 {
            (self.state.member.cover + diameter / 2.0).min(thickness / 2.0)
        } else {
            thickness / 2.0
        }
    }

    /// Of the gauges that any service moment has cracked, the one whose bars work hardest.
    fn most_bent(&self) -> Option<Bent> {
        let moments = self.loads.moments?;
        let tensile = self.code.fctm();
        let area = self.panel.steel.stirrups.map_or(0.0, |mesh| mesh.layer());
        let stiffness = area * self.state.member.strengths.es / self.state.modulus;
        let bent = |gauge: usize| {
            let thickness = self.shape.gauges.thickness[gauge];
            let moment = moments[gauge];
            let greatest =
                if self.state.demand.state == LimitState::Stressing { moment } else { self.greatest_moments[gauge] };
            let is_cracked = self.sheared.is_some() || greatest > tensile * thickness * thickness / 6.0;
            (is_cracked && moment > 0.0).then(|| {
                let depth = thickness - self.edge(thickness);
                let compressed = (stiffness * (stiffness + 2.0 * depth)).sqrt() - stiffness;
                Bent { gauge, moment, depth, compressed, stress: moment / (area * (depth - compressed / 3.0)) }
            })
        };
        (0..GAUGES).filter_map(bent).max_by(|a, b| a.stress.total_cmp(&b.stress))
    }

    /// From the flow of a cracked wall, and from what it hangs up.
    fn stress_in_plane(&self, calc: &mut Calculation) -> f64 {
        let from_flow = self.sheared.map_or(0.0, |CrackedWall { membrane, cot }| {
            calc.given("q", membrane.sizes[membrane.most_flow] + membrane.flow.tube.abs(), KnPerM);
            calc.given("cotθ_el", *cot, One);
            membrane.elastic_stirrup_force(*cot)
        });
        let force = calc.given("n_w", from_flow, KnPerM) + calc.given("n_Ed", self.loads.hanging, KnPerM);
        let area = calc.given("a_sw", self.panel.stirrups, Mm2PerM);
        calc.step("σ_sw", if area > 0.0 { "(n_w+n_Ed)/a_sw" } else { "" }, share(force, area), Mpa, "")
    }

    fn stress_with(&self, bent: Bent, calc: &mut Calculation) -> f64 {
        let in_plane = self.stress_in_plane(calc);
        calc.given("ξ", self.shape.gauges.along[bent.gauge], One);
        calc.given("m_Ed", bent.moment, KnmPerM);
        let area = calc.given("a_s", self.panel.steel.stirrups.map_or(0.0, |mesh| mesh.layer()), Mm2PerM);
        calc.given("d", bent.depth, Mm);
        calc.given("x_II", bent.compressed, Mm);
        calc.step("σ_sw", if area > 0.0 { "σ_sw+m_Ed/(a_s*(d-x_II/3))" } else { "" }, in_plane + bent.stress, Mpa, "")
    }

    fn rate_stress(&self, bent: Option<Bent>, calc: &mut Calculation) -> Rating {
        let stress = match bent {
            Some(bent) => self.stress_with(bent, calc),
            None => self.stress_in_plane(calc),
        };
        let spacing = self.panel.steel.stirrups.map(|mesh| mesh.spacing.value);
        let limit = self.code.steel_stress_limit(self.state.demand.state, spacing, calc);
        Rating { cot: self.sheared.map(|wall| wall.cot), ..Rating::of(stress, limit, "σ_sw/σ_lim", calc) }
    }

    fn tie_in_bending(&self, stirrups: Mesh, bent: Bent, calc: &mut Calculation) -> Tie {
        let thickness = self.shape.gauges.thickness[bent.gauge];
        let edge = self.edge(thickness);
        let crack_depth = thickness - bent.compressed;
        Tie {
            steel_stress: self.stress_with(bent, calc),
            steel_area: stirrups.layer(),
            concrete_area: self.code.tie_depth(edge, thickness, Some(crack_depth)),
            diameter: stirrups.diameter.value,
            cover: edge - stirrups.diameter.value / 2.0,
            spacing: stirrups.spacing.value,
            crack_depth,
            k2: self.code.strain_distribution(-1.0, 1.0, None),
            lasting: true,
        }
    }

    /// A mesh in one face, behind bars `under` thick.
    fn tie_in_plane(&self, mesh: Option<Mesh>, under: f64, stress: f64) -> Tie {
        let member = self.state.member;
        let diameter = mesh.map_or(0.0, |mesh| mesh.diameter.value);
        let thickness =
            if member.profile.thin.is_some() { self.shape.gauges.least() } else { 2.0 * self.shape.gauges.least() };
        Tie {
            steel_stress: stress,
            steel_area: mesh.map_or(0.0, |mesh| mesh.layer()),
            concrete_area: self.code.tie_depth(member.cover + under + diameter / 2.0, thickness, None),
            diameter,
            cover: member.cover + under,
            spacing: mesh.map_or(f64::INFINITY, |mesh| mesh.spacing.value),
            crack_depth: self.panel.length,
            k2: self.code.strain_distribution(1.0, 1.0, None),
            lasting: true,
        }
    }
}
