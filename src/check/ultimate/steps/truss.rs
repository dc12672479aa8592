//! `stirrups` and `strut`.

use super::flow::Wall;
use crate::check::findings::Rating;
use crate::check::ultimate::plain::formula_of;
use crate::check::ultimate::walls::strut_strength;
use crate::codes::Strut;
use crate::concrete::field::{Membrane, Role, share};
use crate::derivation::Calculation;
use crate::derivation::Unit::*;

/// A web's force; a slab's greatest flow times its length. `None` for the second.
fn web_force(membrane: &Membrane) -> Option<f64> {
    let flow = &membrane.flow;
    let besides = flow.elastic_at(membrane.wall.gauges.along[membrane.most_flow]);
    let own = flow.shear * membrane.hoop_factor + besides * membrane.wall.length;
    let distortion = membrane.loads.distortion.worst_with(own / membrane.wall.length) * membrane.wall.length;
    let force = (own + distortion).abs() + flow.tube.abs() * membrane.panel.length;
    // Flows with different lever arms may cancel in the force, and still not in the wall.
    let is_telling = force > 1e-3 * membrane.sizes[membrane.most_flow] * membrane.wall.length;
    (is_telling && !matches!(membrane.wall.role, Role::Flange(_))).then_some(force)
}

fn wall_force(membrane: &Membrane) -> f64 {
    let flow = membrane.sizes[membrane.most_flow] + membrane.closing_legs() * membrane.flow.tube.abs();
    web_force(membrane).unwrap_or(flow * membrane.panel.length)
}

pub fn stirrups(wall: &Wall, calc: &mut Calculation) -> Rating {
    let walls = wall.walls;
    let membrane = wall.membrane;
    let utilisation = walls.stirrups(wall.index, wall.cot);
    let own_cot = membrane.cot(wall.cot);
    let demand = wall_force(membrane);
    let capacity = membrane.stirrup_capacity();
    let resistance = match utilisation {
        0.0 => capacity * membrane.flow.lever * membrane.reach(own_cot),
        _ => demand / utilisation,
    };
    if calc.is_recording() && walls.is_plain(wall.index, wall.cot) {
        walls.concrete.utilisation(wall.index, membrane, walls.levers, calc);
    } else if calc.is_recording() {
        note_stirrups(wall, calc);
        calc.step("η", formula_of(utilisation, "a_sw.req/a_sw"), utilisation, One, "");
    }
    Rating { demand, resistance, ..Rating::ratio(utilisation) }.at(own_cot)
}

/// Writes `a_sw.req` and `a_sw`.
pub fn note_stirrups(wall: &Wall, calc: &mut Calculation) {
    let membrane = wall.membrane;
    wall.note_flow(membrane.most_flow, calc);
    let own_cot = wall.note_angle(calc);
    let force = note_thrust(wall, membrane.most_flow, own_cot, calc);
    let fyd = wall.walls.concrete.code.fyd(calc);
    let slant = membrane.lean.hypot(1.0);
    let formula = if membrane.lean == 0.0 { "n_w/f_yd" } else { "n_w*sqrt(1+cotα^2)/f_yd" };
    calc.step("a_sw.req", formula_of(force, formula), force * slant / fyd, Mm2PerM, "");
    calc.given("a_sw", membrane.stirrup_capacity() * slant / fyd, Mm2PerM);
}

/// Writes `n_w`, the force per length of girder that the struts ask of the stirrups.
fn note_thrust(wall: &Wall, gauge: usize, own_cot: f64, calc: &mut Calculation) -> f64 {
    let membrane = wall.membrane;
    let mut flow = membrane.sizes[gauge];
    if membrane.direct_factor(own_cot) < 1.0 {
        let clause = wall.walls.concrete.code.near_support_clause();
        flow *= calc.step("β", "", membrane.direct_factor(own_cot), One, clause);
        calc.step("q", "β*q", flow, KnPerM, "");
    }
    if membrane.wall.efficiency < 1.0 {
        flow /= calc.given("k_e", membrane.wall.efficiency, One);
        calc.step("q", "q/k_e", flow, KnPerM, "");
    }
    let thrusts = membrane.thrusts(gauge, own_cot);
    let is_upright = membrane.lean == 0.0;
    let symbol = if wall.has_tube_flow() { "n_c" } else { "n_w" };
    calc.step(
        symbol,
        formula_of(thrusts.flow, if is_upright { "q/cotθ" } else { "q/(cotθ+cotα)" }),
        thrusts.flow,
        KnPerM,
        "",
    );
    let force = membrane.stirrup_force(gauge, own_cot, 0.0);
    if wall.has_tube_flow() {
        let formula = if is_upright { "q_T/cotθ" } else { "q_T/(cotθ-abs(cotα))" };
        calc.step("n_T", formula_of(thrusts.tube, formula), thrusts.tube, KnPerM, "");
        calc.given("n", membrane.panel.legs, One);
        let formula = if membrane.closing_legs() > 1.0 { "max(n_c+2*n_T, n*n_T)" } else { "max(n_c+n_T, n*n_T)" };
        calc.step("n_w", formula_of(force, formula), force, KnPerM, "");
    }
    force
}

pub fn strut(wall: &Wall, calc: &mut Calculation) -> Rating {
    let membrane = wall.membrane;
    let gauge = membrane.most_stress;
    let own_cot = membrane.cot(wall.cot);
    let stress = membrane.strut_stress(gauge, own_cot);
    if calc.is_recording() {
        wall.note_flow(gauge, calc);
        note_stresses(wall, gauge, calc);
        wall.note_angle(calc);
        let formula = match (wall.has_tube_flow(), membrane.lean != 0.0) {
            (false, false) => "τ*(cotθ+1/cotθ)",
            (true, false) => "(τ+τ_T)*(cotθ+1/cotθ)",
            (false, true) => "τ*(1+cotθ^2)/(cotθ+cotα)",
            (true, true) => "(τ/(cotθ+cotα)+τ_T/(cotθ-abs(cotα)))*(1+cotθ^2)",
        };
        calc.step("σ_c", formula_of(stress, formula), stress, Mpa, "");
        note_strut_strength(wall, calc);
    }
    Rating::of(stress, membrane.strut_strength, "σ_c/σ_Rd", calc).at(own_cot)
}

fn note_stresses(wall: &Wall, gauge: usize, calc: &mut Calculation) {
    let membrane = wall.membrane;
    let net = membrane.wall.net;
    let thickness = calc.given("t", membrane.wall.gauges.thickness[gauge], Mm);
    if net < 1.0 {
        let is_solid = wall.walls.concrete.truss.sideways.is_some();
        let whole = calc.given("b_w", if is_solid { 2.0 * thickness } else { membrane.wall.gauges.least() }, Mm);
        let ducts = calc.given("ΣØ", membrane.panel.ducts.width, Mm);
        calc.given("k_Ø", (1.0 - net) * whole / ducts, One);
        calc.step("k_net", "1-k_Ø*ΣØ/b_w", net, One, "");
    }
    let has_crosswise = membrane.crosswise_stress > 0.0;
    if has_crosswise {
        calc.given("τ_rest", membrane.crosswise_stress, Mpa);
    }
    let formula = match (has_crosswise, net < 1.0) {
        (false, false) => "q/t",
        (true, false) => "q/t+τ_rest",
        (false, true) => "q/(k_net*t)",
        (true, true) => "(q/t+τ_rest)/k_net",
    };
    let stress = membrane.shear_stress(gauge);
    calc.step("τ", formula_of(stress, formula), stress, Mpa, "");
    if wall.has_tube_flow() {
        let formula = if net < 1.0 { "q_T/(k_net*t_ef)" } else { "q_T/t_ef" };
        calc.step("τ_T", formula_of(membrane.tube_stress(), formula), membrane.tube_stress(), Mpa, "");
    }
}

/// Writes `σ_Rd`. Where a wall's flows have different strengths, their utilisations add.
pub fn note_strut_strength(wall: &Wall, calc: &mut Calculation) {
    let membrane = wall.membrane;
    let concrete = &wall.walls.concrete;
    let strength = |strut, calc: &mut Calculation| {
        strut_strength(concrete.code, concrete.truss.member, &wall.demand.forces, strut, calc)
    };
    let (first, second, weight) = match membrane.wall.role {
        Role::Flange(_) => (Strut::Torsion, Strut::Flange, membrane.flange_share),
        Role::Web | Role::SidewaysWeb => (Strut::Shear, Strut::Torsion, membrane.torsion_share),
    };
    let differs = |strut| {
        share(strength(strut, &mut Calculation::off()) - membrane.strut_strength, membrane.strut_strength).abs() > 1e-9
    };
    if let Some(alone) = [first, second].into_iter().find(|&strut| !differs(strut)) {
        strength(alone, calc);
        return;
    }
    let of_first = strength(first, calc);
    calc.step("σ_Rd.1", "σ_Rd", of_first, Mpa, "");
    strength(second, calc);
    calc.given("k_2nd", weight, One);
    calc.step("σ_Rd", "1/((1-k_2nd)/σ_Rd.1+k_2nd/σ_Rd)", membrane.strut_strength, Mpa, "");
}
