//! The checks of a diaphragm between webs: a panel in pure shear, with chords along its edges.

use super::reactions::{Reactions, Worst};
use crate::check::findings::{Findings, Rating};
use crate::codes::{Code, NodeTies, Strut};
use crate::deck::{CrossBeam, Hole};
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::{CheckId, Diaphragm};
use crate::structure::Extreme;

/// The mesh in the half of the height beside a tie helps it, at three quarters of its lever arm.
const CHORD_BAND: f64 = 0.5 * 0.75;
/// The share of the height that a compressed chord fills.
const NODE_DEPTH: f64 = 0.25;
/// The share of the height, beside a web, in which the mesh helps the hangers.
const HANGER_BAND: f64 = 0.5;

/// The greatest of each force, whether or not they act together.
pub struct PanelForces {
    pub lever: f64,
    pub shear: Worst,
    pub tension: Worst,
    pub compression: Worst,
    pub hanging: Worst,
    /// Each with the shear across it.
    pub holes: Vec<(Hole, Worst)>,
}

impl PanelForces {
    pub fn at_support(beam: &CrossBeam, reactions: Reactions) -> Option<Self> {
        let holes = beam.holes.iter().map(|(hole, shear)| Some((*hole, reactions.of_either_sign(shear)?)));
        Some(Self {
            lever: beam.lever,
            shear: reactions.of_either_sign(&beam.shear)?,
            tension: reactions.greatest(&beam.chords)?,
            compression: reactions.worst(&beam.chords, &[Extreme::Least])?,
            hanging: reactions.of_either_sign(&beam.hangers)?,
            holes: holes.collect::<Option<_>>()?,
        })
    }
}

pub fn check(code: &dyn Code, diaphragm: &Diaphragm, forces: &PanelForces, findings: &mut Findings) {
    let whole = Panel { code, diaphragm, forces, hole: None };
    whole.check(findings);
    for (hole, shear) in &forces.holes {
        let pierced = Panel { hole: Some((hole, shear.size)), ..whole };
        pierced.check(findings);
        findings.offer(CheckId::DiaphragmTrimmer, None, Some(&shear.under), |calc| pierced.rate_trimmers(hole, calc));
    }
}

#[derive(Clone, Copy)]
struct Panel<'a> {
    code: &'a dyn Code,
    diaphragm: &'a Diaphragm,
    forces: &'a PanelForces,
    /// With the shear across it.
    hole: Option<(&'a Hole, f64)>,
}

impl Panel<'_> {
    fn check(&self, findings: &mut Findings) {
        let PanelForces { shear, tension, compression, hanging, .. } = self.forces;
        let lever = self.forces.lever;
        findings.offer(CheckId::DiaphragmSteel, None, Some(&shear.under), |calc| {
            Rating::of(self.needed_mesh(calc), self.mesh(calc), "a_s.req/a_s", calc).at(1.0)
        });
        findings.offer(CheckId::DiaphragmStrut, None, Some(&shear.under), |calc| self.rate_strut(calc));
        findings.offer(CheckId::DiaphragmTie, None, Some(&tension.under), |calc| {
            let force = self.chord_force(tension.size, calc);
            self.rate_bars(force, self.diaphragm.ties.value, self.within_lintel(CHORD_BAND * lever), calc)
        });
        findings.offer(CheckId::DiaphragmHanger, None, Some(&hanging.under), |calc| {
            let force = self.post_force(hanging.size, calc);
            self.rate_bars(force, self.diaphragm.hangers.value, self.within_post(HANGER_BAND * lever), calc)
        });
        findings.offer(CheckId::DiaphragmNode, None, Some(&compression.under), |calc| self.rate_chord_node(calc));
    }

    fn mesh(&self, calc: &mut Calculation) -> f64 {
        calc.given("a_s", self.diaphragm.reinforcement.map_or(0.0, |mesh| mesh.area()), Mm2PerM)
    }

    /// Stringers along a hole's edges divide the panel into eight fields. The greatest flow is that over and under
    /// the hole, that beside it, or that in the corners.
    fn flow(&self, calc: &mut Calculation) -> f64 {
        let shear = calc.given("V_Ed", self.forces.shear.size, Kn);
        let lever = calc.given("h", self.forces.lever, M);
        let Some((hole, across)) = self.hole else { return calc.step("q", "V_Ed/h", shear / lever, KnPerM, "") };
        let across = calc.given("V_o", across, Kn);
        let wide = calc.given("b_o", hole.width, M) / calc.given("l_b", hole.bay, M);
        let high = calc.given("h_o", hole.height, M) / lever;
        let factor = (1.0 - wide.min(high)).max(wide + high - 1.0) / ((1.0 - wide) * (1.0 - high));
        let formula = "max(1-min(b_o/l_b, h_o/h), b_o/l_b+h_o/h-1)/((1-b_o/l_b)*(1-h_o/h))";
        calc.step("k_o", formula, factor, One, "");
        calc.step("q", "(V_Ed+(k_o-1)*V_o)/h", (shear + (factor - 1.0) * across) / lever, KnPerM, "")
    }

    /// The mesh is the same both ways, so the struts lie at 45°.
    fn needed_mesh(&self, calc: &mut Calculation) -> f64 {
        let needed = self.flow(calc) / self.code.fyd(calc);
        calc.step("a_s.req", "q/f_yd", needed, Mm2PerM, "")
    }

    fn rate_strut(&self, calc: &mut Calculation) -> Rating {
        let stress = 2.0 * self.flow(calc) / calc.given("t", self.diaphragm.thickness.value, Mm);
        calc.step("σ_c", "2*q/t", stress, Mpa, "");
        Rating::of(stress, self.code.strut_strength(Strut::Flange, 0.0, false, calc), "σ_c/σ_Rd", calc).at(1.0)
    }

    /// What the bending of the lintels over and under a hole puts into each of their edges.
    fn lintel_force(&self, hole: &Hole, across: f64, calc: &mut Calculation) -> f64 {
        let depth = calc.given("h", self.forces.lever, M) - calc.given("h_o", hole.height, M);
        let force = calc.given("V_o", across, Kn) * calc.given("b_o", hole.width, M) / (2.0 * depth);
        calc.step("F_l", "V_o*b_o/(2*(h-h_o))", force, Kn, "")
    }

    /// The same of the posts beside it.
    fn post_edge_force(&self, hole: &Hole, across: f64, calc: &mut Calculation) -> f64 {
        let bay = calc.given("l_b", hole.bay, M);
        let sliding = calc.given("V_o", across, Kn) * bay / calc.given("h", self.forces.lever, M);
        let force = sliding * calc.given("h_o", hole.height, M) / (2.0 * (bay - calc.given("b_o", hole.width, M)));
        calc.step("F_p", "V_o*l_b/h*h_o/(2*(l_b-b_o))", force, Kn, "")
    }

    fn chord_force(&self, solid: f64, calc: &mut Calculation) -> f64 {
        let Some((hole, across)) = self.hole else { return calc.given("F_Ed", solid, Kn) };
        let force = calc.given("F_0", solid, Kn) + self.lintel_force(hole, across, calc);
        calc.step("F_Ed", "F_0+F_l", force, Kn, "")
    }

    fn post_force(&self, solid: f64, calc: &mut Calculation) -> f64 {
        let Some((hole, across)) = self.hole else { return calc.given("F_Ed", solid, Kn) };
        let force = calc.given("F_0", solid, Kn) + self.post_edge_force(hole, across, calc);
        calc.step("F_Ed", "F_0+F_p", force, Kn, "")
    }

    /// A lintel has half of what the hole leaves, and each of its two edges half of that.
    fn within_lintel(&self, band: f64) -> f64 {
        self.hole.map_or(band, |(hole, _)| band.min((self.forces.lever - hole.height) / 4.0))
    }

    fn within_post(&self, band: f64) -> f64 {
        self.hole.map_or(band, |(hole, _)| band.min((hole.bay - hole.width) / 4.0))
    }

    /// The mesh within `band` serves the panel and the bars' force together.
    fn rate_bars(&self, force: f64, added: f64, band: f64, calc: &mut Calculation) -> Rating {
        let band = calc.given("b_m", band, M);
        let needed = self.needed_mesh(calc) * band + force / self.code.fyd(calc);
        calc.step("A_s.req", "F_Ed/f_yd+a_s.req*b_m", needed, Mm2, "");
        let area = calc.given("A_s.add", added, Mm2) + self.mesh(calc) * band;
        Rating::of(needed, calc.step("A_s", "A_s.add+a_s*b_m", area, Mm2, ""), "A_s.req/A_s", calc)
    }

    fn rate_trimmers(&self, hole: &Hole, calc: &mut Calculation) -> Rating {
        let across = self.hole.map_or(0.0, |(_, across)| across);
        let force = self.lintel_force(hole, across, calc).max(self.post_edge_force(hole, across, calc));
        calc.step("F_Ed", "max(F_l, F_p)", force, Kn, "");
        let band = self.within_post(self.within_lintel(f64::INFINITY));
        self.rate_bars(force, self.diaphragm.trimmers.value, band, calc)
    }

    /// Where a compressed chord meets a web, whose stirrups and chord both pull on the node.
    fn rate_chord_node(&self, calc: &mut Calculation) -> Rating {
        // A mesh that stands in for a tie has a shorter arm, and so presses the other chord by a third more.
        let force = self.chord_force(self.forces.compression.size + self.forces.tension.size / 3.0, calc);
        let depth = calc.given("h_n", 2.0 * self.within_lintel(NODE_DEPTH * self.forces.lever / 2.0), M);
        let stress = force / (depth * calc.given("t", self.diaphragm.thickness.value, Mm));
        calc.step("σ_n", "F_Ed/(h_n*t)", stress, Mpa, "");
        Rating::of(stress, self.code.node_strength(NodeTies::TwoWays, calc), "σ_n/σ_Rd.n", calc)
    }
}
