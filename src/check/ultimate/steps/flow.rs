//! From the section's forces to the flow at one place of a wall, and to the wall's strut angle.

use crate::check::design_section::DesignForces;
use crate::check::ultimate::walls::Walls;
use crate::concrete::field::{Membrane, Role};
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::{T, VY, VZ};

/// One wall of a field.
pub struct Wall<'a> {
    pub walls: &'a Walls<'a>,
    pub index: usize,
    /// The section's.
    pub cot: f64,
    pub demand: &'a DesignForces,
}

impl Wall<'_> {
    pub fn membrane(&self) -> &Membrane<'_> {
        &self.walls.membranes[self.index]
    }

    fn is_solid(&self) -> bool {
        self.walls.concrete.truss.sideways.is_some()
    }

    pub fn has_tube_flow(&self) -> bool {
        self.membrane().flow.tube != 0.0
    }

    /// Writes `q`, and `q_T` where a tube has a flow.
    pub fn note_flow(&self, gauge: usize, calc: &mut Calculation) {
        let membrane = self.membrane();
        if self.is_solid() {
            self.note_solid_flow(calc);
        } else {
            self.note_vz(calc);
            self.note_wall_flow(gauge, calc);
        }
        if let Some(tube) = membrane.wall.tube.filter(|_| self.has_tube_flow()) {
            calc.given("T_i", 2.0 * tube.area * membrane.flow.tube.abs(), Knm);
            calc.given("t_ef", tube.thickness, Mm);
            calc.given("A_k", tube.area, M2);
            calc.step("q_T", "T_i/(2*A_k)", membrane.flow.tube.abs(), KnPerM, "Bredt");
        }
    }

    fn note_vz(&self, calc: &mut Calculation) -> f64 {
        let shear = self.demand.on_walls()[VZ];
        if self.demand.chord_shear == 0.0 {
            return calc.given("V_z", shear, Kn);
        }
        calc.given("V_z.tot", self.demand.forces[VZ], Kn);
        calc.given("V_ch", self.demand.chord_shear, Kn);
        calc.step("V_z", "V_z.tot-V_ch", shear, Kn, "")
    }

    /// Writes the distance between the chords as `z_0`.
    fn note_chords(&self, role: Role, calc: &mut Calculation) {
        let Some(lever) = self.walls.levers.of(role) else { return };
        calc.given("h_0", lever.depth, M);
        calc.given("e_t", lever.insets[lever.stretched], M);
        calc.given("e_c", lever.insets[lever.stretched.opposite()], M);
        calc.step("z_0", "h_0-e_t-e_c", lever.arm(), M, "");
    }

    fn note_solid_flow(&self, calc: &mut Calculation) {
        let membrane = self.membrane();
        let is_web = membrane.wall.role == Role::Web;
        if is_web || membrane.hoop_factor != 1.0 {
            self.note_vz(calc);
        }
        if !is_web || membrane.hoop_factor != 1.0 {
            calc.given("V_y", self.demand.forces[VY], Kn);
        }
        calc.step("V_V", if is_web { "abs(V_z)/2" } else { "abs(V_y)/2" }, membrane.flow.shear.abs(), Kn, "");
        self.note_chords(membrane.wall.role, calc);
        calc.step("z", "z_0", membrane.flow.lever, M, "");
        if membrane.hoop_factor == 1.0 {
            calc.step("q", "V_V/z", membrane.sizes[0], KnPerM, "");
        } else {
            calc.given("k_r", membrane.hoop_factor, One);
            calc.step("q", "k_r*V_V/z", membrane.sizes[0], KnPerM, "");
        }
    }

    fn note_wall_flow(&self, gauge: usize, calc: &mut Calculation) {
        let membrane = self.membrane();
        let flow = &membrane.flow;
        let length = calc.given("l", membrane.wall.length, M);
        let along = calc.given("ξ", membrane.wall.gauges.along[gauge], One);
        let from_vz =
            if membrane.wall.role == Role::Web { self.note_web_flow(calc) } else { self.note_flange_flow(gauge, calc) };
        let torque = self.demand.forces[T];
        if flow.torsion == 0.0 {
            calc.given("V_T", 0.0, Kn);
        } else {
            calc.given("T", torque, Knm);
            calc.given("a_T", flow.torsion * length / torque, PerM);
            calc.step("V_T", "a_T*T", flow.torsion * length, Kn, "Bredt");
        }
        let rest = flow.elastic_at(along) - flow.torsion;
        let own = from_vz + flow.torsion + rest;
        let distortion = membrane.loads.distortion.worst_with(own);
        let size = membrane.sizes[gauge];
        // Beyond a chord the web's own flow no longer offsets the others.
        let is_beyond_chord = size > (own + distortion).abs() * (1.0 + 1e-9);
        if is_beyond_chord {
            calc.given("q_V", 0.0, KnPerM);
        }
        if rest.abs() + distortion.abs() <= 1e-6 * size {
            calc.step("q", "abs(q_V+V_T/l)", size, KnPerM, "");
        } else {
            calc.given("q_y", rest, KnPerM);
            calc.given(
                "q_D",
                if is_beyond_chord { membrane.loads.distortion.worst_with(own - from_vz) } else { distortion },
                KnPerM,
            );
            calc.step("q", "abs(q_V+V_T/l+q_y+q_D)", size, KnPerM, "");
        }
    }

    fn note_web_flow(&self, calc: &mut Calculation) -> f64 {
        let membrane = self.membrane();
        let flow = &membrane.flow;
        let thin = &self.walls.concrete.truss.member.profile.thin;
        let elastic_share = thin.as_ref().map_or(0.0, |thin| thin.walls[self.index].force()[VZ]);
        let rest = flow.shear - calc.given("a_z", elastic_share, One) * self.demand.on_walls()[VZ];
        if rest.abs() > 1e-6 * flow.shear.abs() {
            calc.given("V_rest", rest, Kn);
            calc.step("V_V", "a_z*V_z+V_rest", flow.shear, Kn, "");
        } else {
            calc.step("V_V", "a_z*V_z", flow.shear, Kn, "");
        }
        if flow.chords == [0.0, 1.0] {
            calc.step("z", "l", flow.lever, M, "");
        } else {
            self.note_chords(Role::Web, calc);
            calc.step("z", "l*z_0/h_0", flow.lever, M, "");
        }
        calc.step("q_V", "V_V/z", flow.web_flow(), KnPerM, "")
    }

    fn note_flange_flow(&self, gauge: usize, calc: &mut Calculation) -> f64 {
        let flange = self.membrane().flow.flange[gauge];
        let Some(lever) = self.walls.levers.upright.filter(|_| flange != 0.0) else {
            return calc.given("q_V", 0.0, KnPerM);
        };
        self.note_chords(Role::Web, calc);
        calc.given("k_F", flange * lever.arm() / self.demand.on_walls()[VZ], One);
        calc.step("q_V", "k_F*V_z/z_0", flange, KnPerM, self.walls.concrete.code.flange_clause())
    }

    /// Writes the wall's own `cotθ`, and `cotα` where its stirrups lean.
    pub fn note_angle(&self, calc: &mut Calculation) -> f64 {
        let membrane = self.membrane();
        let own = membrane.cot(self.cot);
        if own == self.cot {
            calc.given("cotθ", own, One);
        } else {
            calc.given("cotθ_0", self.cot, One);
            calc.given("cotθ_f.max", membrane.flange_cot, One);
            calc.given("k_q", membrane.flange_share, One);
            calc.step("cotθ", "1/((1-k_q)/cotθ_0+k_q/cotθ_f.max)", own, One, "");
        }
        if membrane.lean != 0.0 {
            calc.given("cotα", membrane.lean, One);
        }
        own
    }
}
