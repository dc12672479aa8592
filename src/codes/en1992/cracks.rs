//! Crack width (7.3.4) and the tensile strength of webs (EN 1992-2 Annex QQ), in base SI.

use crate::codes::subjects::{StressDistribution, Tie};
use crate::codes::table::interpolate;
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::units::MPA;

/// What a crack's width depends on besides its tie.
pub struct CrackBasis {
    pub fctm: f64,
    pub es: f64,
    pub ec: f64,
    pub k3: f64,
    pub k4: f64,
}

/// The recommended k3 and k4 of (7.11).
pub const K3: f64 = 3.4;
pub const K4: f64 = 0.425;

/// 7.3.3(3).
pub const DEEP_WEB: f64 = 1.0;

/// The mean strain of a tie's steel beyond that of its concrete.
fn mean_strain(tie: &Tie, basis: &CrackBasis, calc: &mut Calculation) -> f64 {
    let sigma = calc.given("σ_s", tie.steel_stress, Mpa);
    let fctm = calc.given("f_ctm", basis.fctm, Mpa);
    let es = calc.given("E_s", basis.es, Mpa);
    let ec = calc.given("E_cm", basis.ec, Mpa);
    let kt = calc.given("k_t", if tie.lasting { 0.4 } else { 0.6 }, One);
    let rho = calc.given("A_s", tie.steel_area, Mm2) / calc.given("A_c.eff", tie.concrete_area, M2);
    calc.step("ρ_eff", "A_s/A_c.eff", rho, Percent, "(7.10)");
    let strain = (sigma - kt * fctm * (1.0 / rho + es / ec)).max(0.6 * sigma) / es;
    calc.step("Δε", "max(σ_s-k_t*f_ctm*(1/ρ_eff+E_s/E_cm), 0.6*σ_s)/E_s", strain, PerMille, "(7.9)")
}

/// It follows `mean_strain` on the page.
fn spacing(tie: &Tie, basis: &CrackBasis, calc: &mut Calculation) -> f64 {
    let c = calc.given("c", tie.cover, Mm);
    let diameter = calc.given("Ø", tie.diameter, Mm);
    let k3 = calc.given("k_3", basis.k3, One);
    let k4 = calc.given("k_4", basis.k4, One);
    let mut spacing =
        k3 * c + k4 * 0.8 * calc.given("k_2", tie.k2, One) * diameter * tie.concrete_area / tie.steel_area;
    calc.step("s_r.max", "k_3*c+0.8*k_2*k_4*Ø/ρ_eff", spacing, Mm, "(7.11)");
    if calc.given("s", tie.spacing, Mm) > 5.0 * (c + diameter / 2.0) {
        spacing = spacing.max(1.3 * calc.given("h_cr", tie.crack_depth, M));
        calc.step("s_r.max", "max(s_r.max, 1.3*h_cr)", spacing, Mm, "(7.14)");
    }
    spacing
}

pub fn width(tie: &Tie, basis: &CrackBasis, calc: &mut Calculation) -> f64 {
    let width = mean_strain(tie, basis, calc) * spacing(tie, basis, calc);
    calc.step("w_k", "s_r.max*Δε", width, Mm, "(7.8)")
}

/// The least that (7.9) gives, which is what it comes to without bars.
fn unheld_strain(tie: &Tie, basis: &CrackBasis, calc: &mut Calculation) -> f64 {
    let strain = 0.6 * calc.given("σ_s", tie.steel_stress, Mpa) / calc.given("E_s", basis.es, Mpa);
    calc.step("Δε", "0.6*σ_s/E_s", strain, PerMille, "(7.9)")
}

fn unheld_spacing(tie: &Tie, calc: &mut Calculation) -> f64 {
    let spacing = 1.3 * calc.given("h_cr", tie.crack_depth, M);
    calc.step("s_r.max", "1.3*h_cr", spacing, Mm, "(7.14)")
}

pub fn unheld_width(tie: &Tie, basis: &CrackBasis, calc: &mut Calculation) -> f64 {
    let width = unheld_strain(tie, basis, calc) * unheld_spacing(tie, calc);
    calc.step("w_k", "s_r.max*Δε", width, Mm, "(7.8)")
}

/// (7.15). The principal strain is the sum of those along both sets of bars.
pub fn inclined_width(stirrups: &Tie, longitudinal: &Tie, cot: f64, basis: &CrackBasis, calc: &mut Calculation) -> f64 {
    let mut one_way = |tie: &Tie, strain_symbol, spacing_symbol| {
        let is_held = tie.steel_area > 0.0;
        let strain = if is_held { mean_strain(tie, basis, calc) } else { unheld_strain(tie, basis, calc) };
        let spacing = if is_held { spacing(tie, basis, calc) } else { unheld_spacing(tie, calc) };
        (calc.step(strain_symbol, "Δε", strain, PerMille, ""), calc.step(spacing_symbol, "s_r.max", spacing, Mm, ""))
    };
    let (strain_z, spacing_z) = one_way(stirrups, "Δε_z", "s_r.z");
    let (strain_x, spacing_x) = one_way(longitudinal, "Δε_x", "s_r.x");
    let spacing = calc.given("cotθ_el", cot, One).hypot(1.0) / (cot / spacing_z + 1.0 / spacing_x);
    calc.step("s_r.θ", "sqrt(1+cotθ_el^2)/(cotθ_el/s_r.z+1/s_r.x)", spacing, Mm, "(7.15)");
    calc.step("w_k", "s_r.θ*(Δε_x+Δε_z)", spacing * (strain_x + strain_z), Mm, "(7.8)")
}

/// k2 of 7.3.4(3): 0.5 in bending, and (7.13) in tension. A slab by itself is nearly in pure tension.
pub fn strain_distribution(least: f64, most: f64, slab_edge: Option<f64>) -> f64 {
    let in_bending = slab_edge.map_or(0.5, |edge| 1.0 - edge);
    let in_tension = (most + least.max(0.0)) / (2.0 * most);
    in_bending.max(in_tension)
}

/// (7.5) with the ξ of Table 6.2 for grouted strand: ξ1².
pub fn tendon_bond(fck: f64, bar_diameter: f64, tendon_diameter: f64) -> f64 {
    let bond_ratio = interpolate(&[(50.0, 0.5), (70.0, 0.25)], fck / MPA);
    (bond_ratio * bar_diameter / tendon_diameter).min(1.0)
}

/// (QQ.101): the tensile strength beside the principal compression `sigma_3`.
pub fn web_strength(fck: f64, fctm: f64, sigma_3: f64, calc: &mut Calculation) -> f64 {
    let fck = calc.given("f_ck", fck, Mpa);
    let fctm = calc.given("f_ctm", fctm, Mpa);
    let strength = (1.0 - 0.8 * (sigma_3 / fck).min(0.6)) * 0.7 * fctm;
    calc.step("f_ctb", "(1-0.8*min(σ_3/f_ck, 0.6))*0.7*f_ctm", strength, Mpa, "(QQ.101)")
}

/// 7.3.2(3).
pub fn tie_depth(edge: f64, depth: f64, crack: Option<f64>) -> f64 {
    (2.5 * edge).min(depth / 2.0).min(crack.map_or(depth, |crack| crack / 3.0))
}

/// (7.2) and (7.3).
pub fn stress_distribution(axial: f64, fctm: f64, depth: f64, flange_stress: f64) -> StressDistribution {
    let k1 = if axial < 0.0 { 1.5 * depth.max(1.0) } else { 2.0 / 3.0 };
    StressDistribution {
        web: (0.4 * (1.0 + axial / (k1 * fctm))).clamp(0.0, 1.0),
        flange: (0.9 * flange_stress).max(0.5),
    }
}
