//! What a wall's concrete carries alone, whether or not it has stirrups.

use crate::codes::{Code, PlainWeb};
use crate::concrete::field::{Levers, Loading, Membrane, Role, Truss, share};
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::{N, VY, VZ};
use crate::section::ELASTIC_PEAK;
use crate::section::walls::gauges::GAUGES;

/// Cracks from one shear force weaken a solid section against the other and against torque, but a wall whose own part of
/// the load is a trace does not fail for that. It is rated at no more than this many times its own part.
const TRACE: f64 = 10.0;

#[derive(Clone, Copy)]
pub struct Plain<'a> {
    pub code: &'a dyn Code,
    pub truss: &'a Truss<'a>,
    pub loading: Loading<'a>,
    /// The utilisation under N, My and Mz alone.
    pub bending: f64,
    /// Whether it is a prestressed member of one span.
    pub may_stay_uncracked: bool,
    /// The code's `plain_flange`, which every wall asks for.
    pub flange_strength: f64,
}

impl Plain<'_> {
    pub fn utilisation(&self, index: usize, membrane: &Membrane, levers: Levers, calc: &mut Calculation) -> f64 {
        let cracked = |calc: &mut Calculation| match membrane.wall.role {
            Role::Flange(_) => self.of_flange(membrane, calc),
            Role::Web | Role::SidewaysWeb if self.truss.sideways.is_some() => self.of_solid(membrane, levers, calc),
            Role::Web | Role::SidewaysWeb => self.of_web(membrane, levers, calc),
        };
        let Some((gauge, uncracked)) = self.worst_uncracked(index, membrane) else { return cracked(calc) };
        if cracked(&mut Calculation::off()) <= uncracked {
            return cracked(calc);
        }
        self.uncracked(index, membrane, gauge, calc).unwrap_or(uncracked)
    }

    fn of_flange(&self, membrane: &Membrane, calc: &mut Calculation) -> f64 {
        let gauge = membrane.most_stress;
        calc.given("ξ", membrane.wall.gauges.along[gauge], One);
        let in_plane = self.in_plane(membrane.sizes[gauge], membrane.wall.gauges.thickness[gauge], membrane, calc);
        let torsion = self.in_tube(membrane, calc);
        calc.step("η", "η_q+η_T", in_plane + torsion, One, "")
    }

    fn of_web(&self, membrane: &Membrane, levers: Levers, calc: &mut Calculation) -> f64 {
        let flow = &membrane.flow;
        let thickness = membrane.wall.gauges.least();
        let shear = self.in_shear(Role::Web, flow.shear, thickness, membrane, levers, calc);
        calc.step("η_z", formula_of(shear, "V/V_Rd"), shear, One, "");
        let distortion = membrane.loads.distortion;
        let sizes = flow.elastic.map(|flow| (flow + distortion.worst_with(flow)).abs());
        let in_plane = self.in_plane(sizes.into_iter().fold(0.0, f64::max), thickness, membrane, calc);
        let torsion = self.in_tube(membrane, calc);
        calc.step("η", "η_z+η_q+η_T", shear + in_plane + torsion, One, "")
    }

    fn of_solid(&self, membrane: &Membrane, levers: Levers, calc: &mut Calculation) -> f64 {
        let mut rate = |role: Role, force: usize, symbol: &'static str| {
            let width = self.truss.chords_of(role).map_or(0.0, |chords| chords.width);
            let utilisation = self.in_shear(role, self.loading.on_walls[force], width, membrane, levers, calc);
            calc.step(symbol, formula_of(utilisation, "V/V_Rd"), utilisation, One, "")
        };
        let upright = rate(Role::Web, VZ, "η_z");
        let sideways = rate(Role::SidewaysWeb, VY, "η_y");
        let torsion = self.in_tube(membrane, calc);
        let whole = upright.hypot(sideways) + torsion;
        let is_web = membrane.wall.role == Role::Web;
        let own = TRACE * (torsion + if is_web { upright } else { sideways });
        if own < whole {
            return calc.step("η", if is_web { "10*(η_z+η_T)" } else { "10*(η_y+η_T)" }, own, One, "");
        }
        calc.step("η", "sqrt(η_z^2+η_y^2)+η_T", whole, One, self.code.plain_torsion_clause())
    }

    /// A web is rated as its share of a member with the same ratio of steel.
    fn in_shear(
        &self,
        role: Role,
        shear: f64,
        width: f64,
        membrane: &Membrane,
        levers: Levers,
        calc: &mut Calculation,
    ) -> f64 {
        let Some((chords, lever)) = self.truss.chords_of(role).zip(levers.of(role)) else { return f64::INFINITY };
        if shear.abs() < 1e-2 {
            return 0.0;
        }
        let mut shear = calc.given("V", shear.abs(), Kn);
        if let Some(near) = self.loading.near_support.filter(|_| role == Role::Web) {
            shear *= calc.step("β", "", near.plain_factor, One, self.code.near_support_clause());
            calc.step("V", "β*V", shear, Kn, "");
        }
        let chord = chords.plain_chord(lever.stretched);
        let web = PlainWeb {
            shear,
            width: width * membrane.wall.net,
            depth: chord.effective_depth,
            tension_steel: chord.area * width / chords.width,
            compression: -self.loading.on_walls[N] / self.truss.member.profile.geometry.area,
            bending: self.bending,
        };
        shear / self.code.shear_without_stirrups(&web, calc)
    }

    fn in_plane(&self, flow: f64, thickness: f64, membrane: &Membrane, calc: &mut Calculation) -> f64 {
        if flow == 0.0 {
            return calc.given("η_q", 0.0, One);
        }
        let stress = calc.given("q", flow, KnPerM) / calc.given("t", thickness * membrane.wall.net, Mm);
        if calc.is_recording() {
            self.code.plain_flange(calc);
        }
        let utilisation = stress / self.flange_strength;
        calc.step("η_q", formula_of(utilisation, "q/(t*τ_Rd)"), utilisation, One, "")
    }

    fn in_tube(&self, membrane: &Membrane, calc: &mut Calculation) -> f64 {
        let Some(tube) = membrane.wall.tube.filter(|_| membrane.flow.tube != 0.0) else {
            return calc.given("η_T", 0.0, One);
        };
        let torque = calc.given("T_i", 2.0 * tube.area * membrane.flow.tube.abs(), Knm);
        let area = calc.given("A_k", tube.area, M2);
        let thickness = calc.given("t_ef", tube.thickness * membrane.wall.net, Mm);
        let strength = self.code.plain_torsion(calc);
        let resistance = calc.step("T_Rd.c", "2*A_k*t_ef*τ_Rd", 2.0 * area * thickness * strength, Knm, "");
        calc.step("η_T", formula_of(torque / resistance, "T_i/T_Rd.c"), torque / resistance, One, "")
    }

    /// The worst gauge of a web that bending leaves uncracked, and its utilisation.
    fn worst_uncracked(&self, index: usize, membrane: &Membrane) -> Option<(usize, f64)> {
        if !self.may_stay_uncracked || membrane.wall.role != Role::Web {
            return None;
        }
        let concrete = &self.truss.member.concrete;
        let tension = concrete.range(&concrete.uncracked_stress(&self.loading.on_walls)).1;
        if tension >= self.code.fctd(&mut Calculation::off()) {
            return None;
        }
        let rated = |gauge: usize| Some((gauge, self.uncracked(index, membrane, gauge, &mut Calculation::off())?));
        (0..GAUGES).filter_map(rated).max_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// The elastic shear stress against that at which the principal tension reaches the concrete's strength.
    fn uncracked(&self, index: usize, membrane: &Membrane, gauge: usize, calc: &mut Calculation) -> Option<f64> {
        let member = self.truss.member;
        let forces = &self.loading.on_walls;
        let wall = membrane.wall;
        let along = calc.given("ξ", wall.gauges.along[gauge], One);
        let gross = match &member.profile.thin {
            Some(thin) => {
                let flow = thin.walls[index].flow_at(along).dot(forces);
                (flow + membrane.loads.distortion.worst_with(flow)).abs() / wall.gauges.thickness[gauge]
            }
            None => {
                let upright = forces[VZ] * 4.0 * along * (1.0 - along);
                ELASTIC_PEAK * upright.hypot(forces[VY]) / member.profile.geometry.area
            }
        };
        let stress = calc.given("τ", share(gross, wall.net) + membrane.tube_stress(), Mpa);
        let [at_start, at_end] = wall.tension_at_ends;
        let compression = -at_start.lerp(&at_end, along).dot(&member.concrete.uncracked_stress(forces));
        let utilisation = share(stress, self.code.uncracked_shear(compression, calc)?);
        Some(calc.step("η", formula_of(utilisation, "τ/τ_Rd"), utilisation, One, ""))
    }
}

/// A quotient has a formula only where it has both its terms.
pub fn formula_of(value: f64, formula: &'static str) -> &'static str {
    if value.is_normal() { formula } else { "" }
}
