//! `transverse-bending` and `hanging-steel`: what the frame asks of a wall, together with its flow.

use super::flow::Wall;
use super::truss::{note_stirrups, note_strut_strength};
use crate::check::findings::Rating;
use crate::check::ultimate::plain::formula_of;
use crate::check::ultimate::walls::Bent;
use crate::derivation::Calculation;
use crate::derivation::Unit::*;

pub fn hanging(wall: &Wall, utilisation: f64, calc: &mut Calculation) -> Rating {
    let membrane = wall.membrane;
    if !calc.is_recording() {
        return Rating::ratio(utilisation);
    }
    let has_struts = !wall.walls.all_plain && utilisation == membrane.stirrups_with_hanging(wall.cot);
    if has_struts {
        note_stirrups(wall, calc);
    } else {
        calc.given("η_c", wall.walls.plain[wall.index], One);
    }
    calc.given("n_Ed", membrane.loads.hanging, KnPerM);
    calc.given(
        "n_Rd",
        if has_struts { membrane.stirrup_capacity() } else { membrane.leg_force * membrane.panel.legs },
        KnPerM,
    );
    let formula = match (has_struts, wall.has_tube_flow()) {
        (false, _) => "max(η_c, n_Ed/n_Rd)",
        (true, false) => "(n_w+n_Ed)/n_Rd",
        (true, true) => "max(n_c+2*n_T+n_Ed, n*n_T)/n_Rd",
    };
    Rating::ratio(calc.step("η", formula_of(utilisation, formula), utilisation, One, ""))
}

pub fn bent(wall: &Wall, bent: &Bent, calc: &mut Calculation) -> Rating {
    let moment = bent.sandwich.moment;
    if calc.is_recording() {
        calc.given("ξ", wall.membrane.wall.gauges.along[bent.gauge], One);
        calc.given("m_Ed", moment, KnmPerM);
        if bent.utilisation.is_finite() {
            note_layers(wall, bent, calc);
        } else {
            calc.given("a_sw", wall.membrane.panel.stirrups, Mm2PerM);
            calc.given("η", bent.utilisation, One);
        }
    }
    Rating { demand: moment, resistance: moment / bent.utilisation, ..Rating::ratio(bent.utilisation) }
}

/// The wall as it stands when all its loads are raised by the factor `λ` that the search found.
fn note_layers(wall: &Wall, bent: &Bent, calc: &mut Calculation) {
    let code = wall.walls.concrete.code;
    let sandwich = &bent.sandwich;
    let has_struts = sandwich.thrust + sandwich.tube_thrust > 0.0;
    if has_struts {
        wall.note_flow(bent.gauge, calc);
        wall.note_angle(calc);
        note_strut_strength(wall, calc);
    }
    calc.given("t", sandwich.thickness, Mm);
    calc.given("e_s", sandwich.leg_offset, Mm);
    code.fcd(calc);
    calc.given("a_s", sandwich.leg_force / code.fyd(&mut Calculation::off()), Mm2PerM);
    code.fyd(calc);
    let factor = calc.given("λ", 1.0 / bent.utilisation, One);
    let layers = sandwich.layers(factor);
    let has_tube = sandwich.tube_thrust > 0.0;
    if !has_struts && sandwich.hanging == 0.0 {
        let limit = "min(a_s*f_yd/f_cd, 0.36*(t/2+e_s))";
        calc.step("x_b", limit, layers.block_depth, Mm, "");
        calc.step("m_Rd", "x_b*f_cd*(t/2+e_s-x_b/2)", layers.moment, KnmPerM, "");
    } else {
        note_struts(wall, bent, factor, calc);
        calc.given("n_Ed", sandwich.hanging, KnPerM);
        let leg = sandwich.leg_force - factor * sandwich.tube_thrust;
        calc.step("n_leg", if has_tube { "a_s*f_yd-n_T" } else { "a_s*f_yd" }, leg, KnPerM, "");
        let block = match has_tube {
            true => "max(0, min((n_leg-n_c-λ*n_Ed)/f_cd, t-2*t_T-t_c, 0.36*(t/2+e_s)))",
            false => "max(0, min((n_leg-n_c-λ*n_Ed)/f_cd, t-t_c, 0.36*(t/2+e_s)))",
        };
        calc.step("x_b", block, layers.block_depth, Mm, "");
        calc.step("n_1", "min(n_leg, n_c+λ*n_Ed+x_b*f_cd)", layers.far_leg, KnPerM, "");
        if sandwich.inner_force > 0.0 {
            calc.given("n_in", sandwich.inner_force, KnPerM);
        }
        let near =
            if sandwich.inner_force > 0.0 { "max(0, n_c+λ*n_Ed-n_leg-n_in)" } else { "max(0, n_c+λ*n_Ed-n_leg)" };
        calc.step("n_2", near, layers.near_leg, KnPerM, "");
        let moment = match has_tube {
            true => "(n_1-n_2)*e_s+x_b*f_cd*(t/2-t_T-x_b/2)+n_c*(t/2-t_T-x_b-t_c/2)",
            false => "(n_1-n_2)*e_s+x_b*f_cd*(t-x_b)/2+n_c*(t/2-x_b-t_c/2)",
        };
        calc.step("m_Rd", moment, layers.moment, KnmPerM, "");
    }
    // Where the flow alone sets λ, the wall has moment to spare.
    let without_moment = if bent.is_plain { wall.walls.plain[wall.index] } else { 0.0 }.max(sandwich.without_moment());
    calc.given("η_v", without_moment, One);
    let formula = if layers.moment > 1.0 { "max(m_Ed/m_Rd, η_v)" } else { "1/λ" };
    calc.step("η", formula, bent.utilisation, One, "");
}

/// Writes the thrust and the thickness of the flow's struts, and of a tube's.
fn note_struts(wall: &Wall, bent: &Bent, factor: f64, calc: &mut Calculation) {
    let membrane = wall.membrane;
    let sandwich = &bent.sandwich;
    let own_cot = membrane.cot(wall.cot);
    let is_simple =
        membrane.lean == 0.0 && membrane.direct_factor(own_cot) == 1.0 && !bent.is_plain && sandwich.thrust > 0.0;
    let formula = |simple: &'static str| if is_simple { simple } else { "" };
    calc.step("n_c", formula("λ*q/cotθ"), factor * sandwich.thrust, KnPerM, "");
    calc.given("k_net", membrane.wall.net, One);
    calc.step("t_c", formula("n_c*(1+cotθ^2)/(k_net*σ_Rd)"), factor * sandwich.strut_depth, Mm, "");
    if sandwich.tube_thrust > 0.0 {
        calc.step("n_T", formula("λ*q_T/cotθ"), factor * sandwich.tube_thrust, KnPerM, "");
        calc.step("t_T", "n_T*(1+cotθ^2)/(k_net*σ_Rd)", factor * sandwich.tube_depth, Mm, "");
    }
}
