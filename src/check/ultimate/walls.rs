//! `stirrups` and `strut`: one wall of the truss at a given angle.

use crate::check::checker::ResistingSection;
use crate::check::design_section::DesignForces;
use crate::check::findings::Rating;
use crate::codes::{Code, PlainWeb, Strut};
use crate::concrete::member::{Kind, Panel};
use crate::concrete::truss::WallAction;
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::{Group, MY, MZ, N, T, VY, VZ};

/// A flow below this, in N/m, is rounding noise.
const NOISE: f64 = 1e-2;

pub struct WallCheck<'a> {
    code: &'a dyn Code,
    prepared: &'a ResistingSection<'a>,
    demand: &'a DesignForces,
    index: usize,
    pub panel: &'a Panel,
    pub action: WallAction,
    flange_cot: f64,
    /// The share of the width that the ducts leave.
    pub net: f64,
    strut: Strut,
    strut_strength: f64,
}

impl<'a> WallCheck<'a> {
    pub fn all(code: &'a dyn Code, prepared: &'a ResistingSection<'a>, demand: &'a DesignForces) -> Vec<Self> {
        let member = prepared.member;
        let f = &demand.forces;
        let on_walls = demand.on_walls();
        let external = demand.external();
        let geometry = &member.profile.geometry;
        let strengths = [Strut::Shear, Strut::Torsion, Strut::Flange].map(|strut| {
            code.strut_strength(strut, -f[N] / geometry.area, member.is_prestressed(), &mut Calculation::off())
        });
        let flange_cots = [false, true].map(|compressed| code.flange_cot(compressed));
        let check = |(index, panel): (usize, &'a Panel)| {
            let mut action = prepared.truss.action(index, &on_walls, &external);
            for flow in [&mut action.flow, &mut action.flange, &mut action.torsion]
                .into_iter()
                .filter(|flow| flow.abs() < NOISE)
            {
                *flow = 0.0;
            }
            let is_compressed =
                panel.pieces.iter().flat_map(|&(a, b)| [a, b]).all(|p| geometry.stress(f[N], f[MY], f[MZ], p) < -1.0);
            // In a solid section the ducts come off the whole width, of which a wall has half.
            let width = action.width * if member.profile.thin.is_some() { 1.0 } else { 2.0 };
            let net =
                1.0 - code.duct_factor(panel.ducts.width / width, panel.ducts.is_plastic) * panel.ducts.width / width;
            let strut = match () {
                _ if action.flange > 0.0 => Strut::Flange,
                _ if action.torsion != 0.0 => Strut::Torsion,
                _ => Strut::Shear,
            };
            Self {
                code,
                prepared,
                demand,
                index,
                panel,
                action,
                flange_cot: flange_cots[usize::from(is_compressed)],
                net: net.max(0.0),
                strut,
                strut_strength: strengths[strut as usize],
            }
        };
        member.panels.iter().enumerate().map(check).collect()
    }

    fn tube_flow(&self) -> f64 {
        if self.action.tube.is_some() { self.action.torsion } else { 0.0 }
    }

    /// The legs that close a tube around this wall: one in each face of an open wall, one in a solid section's.
    fn closing_legs(&self) -> f64 {
        if matches!(self.prepared.member.kind, Kind::Open) { 2.0 } else { 1.0 }
    }

    /// The flow that works at the strut angle. Only the outer legs take a tube's flow, so it counts for every leg.
    pub fn own_flow(&self) -> f64 {
        (self.action.flow - self.action.flange) / self.action.efficiency
            + self.panel.legs.max(self.closing_legs()) * self.tube_flow()
    }

    /// The area of stirrups that can work: none of it if a tube is not closed.
    fn stirrups_area(&self) -> f64 {
        if self.tube_flow() > 0.0 && self.panel.legs < self.closing_legs() { 0.0 } else { self.panel.stirrups }
    }

    /// Without stirrups and without torsion, the concrete alone carries the shear.
    pub fn is_plain(&self) -> bool {
        self.panel.stirrups == 0.0 && self.action.torsion == 0.0
    }

    /// The utilisations of stirrups and strut, quickly, for the search of the angle.
    pub fn utilisations(&self, cot: f64) -> [f64; 2] {
        let cot_f = cot.min(self.flange_cot);
        let needed = if self.is_plain() { 0.0 } else { self.own_flow() / cot + self.action.flange / cot_f };
        let stress =
            self.shear_stress() * (cot + 1.0 / cot) + self.action.flange / self.action.width * (cot_f + 1.0 / cot_f);
        let share = |demand: f64, resistance: f64| if demand > 0.0 { demand / resistance } else { 0.0 };
        [
            share(needed, self.stirrups_area() * self.prepared.member.strengths.fyd),
            share(stress, self.net * self.strut_strength),
        ]
    }

    /// The shear stress that works at the strut angle, before the ducts come off.
    pub fn shear_stress(&self) -> f64 {
        let tube = self.action.tube.map_or(0.0, |(_, _, thickness)| self.action.torsion / thickness);
        // In the corners of a solid section the struts of both shear forces meet.
        let crosswise = match self.prepared.member.kind {
            Kind::Solid(_) if !self.prepared.truss.is_round() => {
                let other =
                    self.prepared.truss.action((self.index + 2) % 4, &self.demand.on_walls(), &self.demand.external());
                if self.action.flow > 0.0 { other.flow / other.width } else { 0.0 }
            }
            _ => 0.0,
        };
        (self.action.flow - self.action.flange) / self.action.width + tube + crosswise
    }

    /// Writes how the wall's flow follows from the section's forces.
    fn note_flow(&self, calc: &mut Calculation) {
        let action = &self.action;
        let forces = self.demand.on_walls();
        if !calc.is_recording() {
            return;
        }
        let length = calc.given("l", self.panel.length, M);
        let has_chords = self.demand.chord_shear != 0.0;
        if has_chords {
            calc.given("V_z.tot", self.demand.forces[VZ], Kn);
            calc.given("V_ch", self.demand.chord_shear, Kn);
        }
        calc.step(
            "V_z",
            if has_chords { "V_z.tot-V_ch" } else { "" },
            forces[VZ],
            Kn,
            if has_chords { "6.2.1" } else { "" },
        );
        let wall = self.prepared.member.profile.thin.as_ref().map(|thin| &thin.walls[self.index]);
        match wall.map(|wall| wall.force()) {
            Some(per_force) => {
                let from_vz = calc.given("a_z", per_force[VZ], One) * forces[VZ];
                let has_more = (action.shear - from_vz).abs() > 1e-6 * action.shear.abs() + 1.0;
                if has_more {
                    calc.given("V_rest", action.shear - from_vz, Kn);
                }
                calc.step("V_V", if has_more { "a_z*V_z+V_rest" } else { "a_z*V_z" }, action.shear, Kn, "");
            }
            None if self.prepared.truss.is_round() && action.shear > forces[VY].abs().max(forces[VZ].abs()) / 2.0 => {
                calc.given("V_y", forces[VY], Kn);
                calc.step("V_V", "sqrt(V_y^2+V_z^2)/2", action.shear, Kn, "");
            }
            None if self.panel.group == Group::Web => drop(calc.step("V_V", "abs(V_z)/2", action.shear, Kn, "")),
            None => {
                calc.given("V_y", forces[VY], Kn);
                calc.step("V_V", "abs(V_y)/2", action.shear, Kn, "");
            }
        }
        match (action.tube, wall) {
            (Some((torque, area, thickness)), _) => {
                calc.given("T_i", torque, Knm);
                calc.given("t_ef", thickness, Mm);
                calc.given("A_k", area, M2);
                calc.step("q_T", "T_i/(2*A_k)", action.torsion, KnPerM, "Bredt");
            }
            (None, wall) => {
                calc.given("T", forces[T], Knm);
                calc.given("a_T", wall.map_or(0.0, |wall| wall.force()[T]), PerM);
                calc.step("V_T", "a_T*T", action.torsion * length, Kn, "Bredt");
            }
        }
        let in_cell = if action.tube.is_some() { 0.0 } else { action.torsion };
        if ((action.shear / action.lever + in_cell).abs() - action.flow).abs() <= 1e-6 * action.flow
            && action.flange == 0.0
        {
            calc.given("z", action.lever, M);
            calc.step(
                "q",
                if action.tube.is_some() { "abs(V_V)/z" } else { "abs(V_V/z+V_T/l)" },
                action.flow,
                KnPerM,
                "",
            );
        } else {
            calc.given("q_max", action.flow, KnPerM);
            calc.given("q_f", action.flange, KnPerM);
            calc.step("q", "q_max-q_f", action.flow - action.flange, KnPerM, "");
        }
    }

    fn note_flange_angle(&self, cot: f64, calc: &mut Calculation) -> f64 {
        if self.action.flange == 0.0 {
            return cot;
        }
        let limit = calc.given("cotθ_f.max", self.flange_cot, One);
        calc.step("cotθ_f", "min(cotθ, cotθ_f.max)", cot.min(limit), One, "")
    }

    /// `bending` is the utilisation under N, My and Mz alone.
    pub fn stirrups(&self, cot: f64, bending: f64, calc: &mut Calculation) -> Rating {
        self.note_flow(calc);
        if self.is_plain() && self.action.flow > 0.0 {
            return self.without_stirrups(bending, calc).at(cot);
        }
        let own = self.own_flow();
        let flange = self.action.flange;
        let length = self.panel.length;
        if self.action.tube.is_some() {
            calc.given("n", self.panel.legs.max(self.closing_legs()), One);
            calc.given("k_e", self.action.efficiency, One);
            calc.step("q", "q/k_e+n*q_T", own, KnPerM, "");
        }
        // Where the shear has a lever arm of its own, the wall's force is not its flow times its length.
        let action = &self.action;
        let has_own_lever = self.action.lever != length && own > 0.0 && self.action.pull > 1e-3 * own * length;
        let shear = match action.tube {
            None if has_own_lever => calc.step("V_Ed", "abs(V_V+V_T)", action.pull, Kn, ""),
            Some(_) if has_own_lever => {
                calc.step("V_Ed", "abs(V_V)+q_T*l", action.shear.abs() + action.torsion * length, Kn, "")
            }
            _ => calc.step("V_Ed", if flange > 0.0 { "(q+q_f)*l" } else { "q*l" }, (own + flange) * length, Kn, ""),
        };
        let fyd = self.code.fyd(calc);
        let cot = calc.given("cotθ", cot, One);
        let needed = (own / cot + flange / self.note_flange_angle(cot, calc)) / fyd;
        calc.step(
            "a_sw.req",
            if flange > 0.0 { "(q/cotθ+q_f/cotθ_f)/f_yd" } else { "q/(f_yd*cotθ)" },
            needed,
            Mm2PerM,
            "",
        );
        let area = calc.given("a_sw", self.stirrups_area(), Mm2PerM);
        let resistance = match (flange > 0.0 || has_own_lever) && needed > 0.0 {
            true => calc.step("V_Rd.s", "V_Ed*a_sw/a_sw.req", shear * area / needed, Kn, ""),
            false => calc.step("V_Rd.s", "a_sw*l*f_yd*cotθ", area * length * fyd * cot, Kn, ""),
        };
        Rating::of(shear, resistance, "V_Ed/V_Rd.s", calc).at(cot)
    }

    fn without_stirrups(&self, bending: f64, calc: &mut Calculation) -> Rating {
        let member = self.prepared.member;
        let is_web = self.panel.group == Group::Web;
        let action = &self.action;
        let is_solid = member.profile.thin.is_none();
        if !is_web && !is_solid {
            let flow = calc.given("q_max", action.flow, KnPerM);
            let length = self.panel.length;
            let shear = calc.step("V_Ed", "q_max*l", flow * length, Kn, "");
            let resistance = self.code.plain_flange(calc) * calc.given("b_w", action.width * self.net, M) * length;
            return Rating::of(shear, calc.step("V_Rd", "τ_Rd*b_w*l", resistance, Kn, ""), "V_Ed/V_Rd", calc);
        }
        // The wall is rated as its share of a member of the same ρl.
        let chord = self.prepared.truss.chord(&self.demand.external(), is_web);
        let widths: f64 = if is_solid {
            2.0 * action.width
        } else {
            member.panels.iter().filter(|p| p.group == Group::Web).map(|p| p.thickness).sum()
        };
        let web = PlainWeb {
            width: action.width * self.net,
            depth: chord.depth,
            tension_steel: chord.area * action.width / widths,
            compression: -self.demand.forces[N] / member.profile.geometry.area,
            bending,
        };
        let shear = calc.given("V_Ed", action.shear.abs().max(action.flow * action.lever), Kn);
        Rating::of(shear, self.code.shear_without_stirrups(&web, calc), "V_Ed/V_Rd", calc)
    }

    /// Writes the width less the ducts.
    fn note_width(&self, calc: &mut Calculation) -> f64 {
        let width = calc.given("t", self.action.width, Mm);
        if self.net == 1.0 {
            return width;
        }
        let ducts = calc.given("ΣØ", self.panel.ducts.width, Mm);
        calc.given("k_Ø", (1.0 - self.net) * width / ducts, One);
        calc.step("t", "t-k_Ø*ΣØ", width * self.net, Mm, "")
    }

    pub fn strut(&self, cot: f64, calc: &mut Calculation) -> Rating {
        self.note_flow(calc);
        let width = self.note_width(calc);
        let action = &self.action;
        let own = self.action.flow - self.action.flange;
        let tau = self.shear_stress() / self.net;
        let rest = tau - own / width - action.tube.map_or(0.0, |tube| action.torsion / tube.2);
        let formula = match (action.tube, rest > 1e-6 * tau) {
            _ if self.net == 0.0 => "",
            (None, _) => "q/t",
            (Some(_), false) => "q/t+q_T/t_ef",
            (Some(_), true) => {
                calc.given("τ_rest", rest, Mpa);
                "q/t+q_T/t_ef+τ_rest"
            }
        };
        calc.step("τ", formula, if self.shear_stress() > 0.0 { tau } else { 0.0 }, Mpa, "");
        calc.given("cotθ", cot, One);
        let cot_f = self.note_flange_angle(cot, calc);
        let gross = self.shear_stress() * (cot + 1.0 / cot) + action.flange / action.width * (cot_f + 1.0 / cot_f);
        let formula =
            if action.flange > 0.0 { "τ*(cotθ+1/cotθ)+q_f/t*(cotθ_f+1/cotθ_f)" } else { "τ*(cotθ+1/cotθ)" };
        let stress = calc.step("σ_c", formula, if gross > 0.0 { gross / self.net } else { 0.0 }, Mpa, "");
        let member = self.prepared.member;
        let strength = self.code.strut_strength(
            self.strut,
            -self.demand.forces[N] / member.profile.geometry.area,
            member.is_prestressed(),
            calc,
        );
        Rating::of(stress, strength, "σ_c/σ_Rd", calc).at(cot)
    }
}
