//! Stresses in service and at stressing, decompression and principal tension.

use super::cracks;
use super::strained::Strained;
use crate::actions::notional_size;
use crate::check::checker::ResistingSection;
use crate::check::design_section::DesignForces;
use crate::check::findings::{Findings, Rating};
use crate::check::ultimate::strut_rules;
use crate::codes::Code;
use crate::concrete::cracked::elastic_cot_squared;
use crate::concrete::field::{Flows, Level, Levers, Membrane};
use crate::concrete::member::{Kind, Member};
use crate::concrete::solve::{NoConvergence, cracked_strain};
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::units::Point;
use crate::model::{CheckId, Forces, Group, LimitState, N, T, TW};
use std::sync::Arc;

/// The elastic peak of a rectangle, 1.5·V/A, against the truss's V/(0.9·d·b).
const ELASTIC_PEAK: f64 = 1.25;

/// The share of their design strength at which the chords work in service, which sets the lever arm.
const CHORDS_IN_SERVICE: f64 = 0.7;

/// A strain far beyond any steel's yield, which only a crack that nothing holds can reach.
const UNHELD_STRAIN: f64 = 0.02;

/// Below this share of the tensile strength, it is the axial force and not the shear that cracks a wall.
const CRACKING_SHEAR: f64 = 0.5;

/// The greatest tension of the uncracked concrete at the bottom face, and at the top face.
pub fn face_tension(member: &Member, forces: &Forces) -> [f64; 2] {
    let stress = member.concrete.uncracked_stress(forces);
    let on = |side: f64| {
        member
            .concrete
            .corners
            .iter()
            .filter(|at| at.z * side >= 0.0)
            .map(|at| at.dot(&stress))
            .fold(f64::MIN, f64::max)
    };
    [on(1.0), on(-1.0)]
}

/// `worst_tension` is the greatest that any service forces bring to each face: a crack does not heal.
pub fn check(
    code: &dyn Code,
    prepared: &ResistingSection,
    demand: &Arc<DesignForces>,
    worst_tension: [f64; 2],
    findings: &mut Findings,
) -> Result<(), NoConvergence> {
    let member = prepared.member;
    let state = demand.state;
    let tension = face_tension(member, &demand.forces);
    let strength = code.fctm();
    let is_cracked = match state {
        LimitState::Stressing => tension[0].max(tension[1]) > strength * code.maturity(),
        _ => (0..2).any(|face| tension[face] > 0.0 && worst_tension[face] > strength),
    };
    let creep = if state == LimitState::QuasiPermanent { code.creep(notional_size(&member.profile)) } else { 0.0 };
    let modulus = code.ec() / (1.0 + creep);
    let strain = match is_cracked {
        true => {
            cracked_strain(&member.concrete, modulus, &member.elastic_steel(), &member.concrete.load(&demand.forces))?
        }
        false => member.concrete.uncracked_stress(&demand.forces) / modulus,
    };
    let strained = Strained { member, demand, strain, is_cracked, modulus, creep };

    findings.offer(CheckId::ConcreteStress, None, Some(demand), |calc| {
        strained.note(code, calc);
        let shortening = calc.given(
            if is_cracked { "ε_c.II" } else { "ε_c.I" },
            (-member.concrete.range(&strain).0).max(0.0),
            PerMille,
        );
        let stress = calc.step(
            "σ_c.ser",
            if is_cracked { "E_c.eff*ε_c.II" } else { "E_c.eff*ε_c.I" },
            modulus * shortening,
            Mpa,
            "",
        );
        Rating::of(stress, code.concrete_stress_limit(state, calc), "σ_c.ser/σ_lim", calc)
    });
    for layer in &member.layers {
        let stretch = strained.strain_of(layer).max(0.0);
        if !layer.is_tendon {
            findings.offer(CheckId::SteelStress, None, Some(demand), |calc| {
                strained.note(code, calc);
                let stress = calc.given("E_s", layer.strip.modulus, Mpa) * calc.given("ε_s", stretch, PerMille);
                calc.step("σ_s", "E_s*ε_s", stress, Mpa, "");
                Rating::of(stress, code.steel_stress_limit(state, layer.spacing, calc), "σ_s/σ_lim", calc)
            });
        } else if state != LimitState::Stressing {
            findings.offer(CheckId::TendonStress, None, Some(demand), |calc| {
                strained.note(code, calc);
                let locked = calc.given("σ_pm", layer.strip.prestrain * layer.strip.modulus, Mpa);
                let gained = calc.given("E_p", layer.strip.modulus, Mpa) * calc.given("ε_s", stretch, PerMille);
                let stress = calc.step("σ_p", "σ_pm+E_p*ε_s", locked + gained, Mpa, "");
                Rating::of(stress, code.tendon_service_limit(calc), "σ_p/σ_lim", calc)
            });
        }
    }
    // With no bar to overstress, a crack that nothing holds would pass unseen.
    if is_cracked && member.concrete.range(&strain).1 > UNHELD_STRAIN {
        findings.offer(CheckId::SteelStress, None, Some(demand), |calc| {
            Rating::of(calc.given("σ_ct", tension[0].max(tension[1]), Mpa), 0.0, "", calc)
        });
    }
    if let Some(limit) = code.crack_width_limit(state, member.is_prestressed()) {
        findings.offer(CheckId::CrackWidth, None, Some(demand), |calc| cracks::width(code, &strained, limit, calc));
    }
    if let Some(margin) = code.decompression(state) {
        decompression(member, demand, margin, findings);
    }
    Ok(())
}

/// Tension over compression, at the corners of a box drawn `margin` around each bundle of ducts.
fn decompression(member: &Member, demand: &Arc<DesignForces>, margin: f64, findings: &mut Findings) {
    let concrete = &member.concrete;
    let geometry = &member.profile.geometry;
    let parts = [demand.external(), demand.primary].map(|forces| concrete.uncracked_stress(&forces));
    for (duct, corner) in member
        .ducts
        .iter()
        .flat_map(|duct| [(-1.0, -1.0), (-1.0, 1.0), (1.0, -1.0), (1.0, 1.0)].map(|corner| (duct, corner)))
    {
        let reach = (duct.size() / 2.0).add_scalar(margin).component_mul(&Point::new(corner.0, corner.1));
        let p = (duct.place + reach).sup(&geometry.min).inf(&geometry.max);
        let [loads, prestress] = parts.map(|stress| concrete.at(p).dot(&stress));
        findings.offer(CheckId::Decompression, None, Some(demand), |calc| {
            calc.given("z_p", p.y, M);
            let loads = calc.given("σ_E", loads, Mpa);
            let prestress = calc.given("σ_P", prestress, Mpa);
            let tension = calc.step("σ_ct", "max(σ_E, 0)+max(σ_P, 0)", loads.max(0.0) + prestress.max(0.0), Mpa, "");
            let compression = calc.step("σ_cc", "abs(min(σ_E, 0)+min(σ_P, 0))", tension - loads - prestress, Mpa, "");
            Rating::of(tension, compression, "σ_ct/σ_cc", calc)
        });
    }
}

/// A prestressed web must not crack in shear. A reinforced one may, and so may a slab in torsion; then the stirrups'
/// stress is limited.
pub fn walls(code: &dyn Code, prepared: &ResistingSection, demand: &Arc<DesignForces>, findings: &mut Findings) {
    let member = prepared.member;
    let ripeness = if demand.state == LimitState::Stressing { code.maturity() } else { 1.0 };
    let tensile = code.fctm() * ripeness;
    let stress = member.concrete.uncracked_stress(&demand.forces);
    let forces = demand.on_walls();
    let truss = &prepared.truss;
    let loading = demand.loading();
    let levers = Levers::longest(truss, &loading).at_level(
        truss,
        &forces,
        1.0,
        Level { utilisation: CHORDS_IN_SERVICE, from_lever: 0.0 },
    );
    let flows = Flows::new(truss, &loading, levers);
    for (index, wall) in Membrane::all(truss, &loading, &flows, &strut_rules(code, member, &forces)).iter().enumerate()
    {
        let shear_stress = wall.shear_stress(wall.most_stress) + wall.tube_stress();
        if wall.panel.group != Group::Web {
            let from_torsion = wall.flow.torsion.abs() / wall.panel.thickness + wall.tube_stress();
            if from_torsion > code.lower_tensile_share() * tensile {
                stirrup_stress(code, member, wall, demand, findings);
            }
            continue;
        }
        let rate = |along: f64, calc: &mut Calculation| {
            let from = wall.panel.pieces[0].0;
            let to = wall.panel.pieces[wall.panel.pieces.len() - 1].1;
            let tau = match (&member.profile.thin, &member.kind) {
                (Some(thin), kind) => {
                    let twist = if matches!(kind, Kind::Open) {
                        (forces[T] - forces[TW]).abs() * wall.panel.thickness / thin.it
                    } else {
                        0.0
                    };
                    (thin.walls[index].flow_at(along).dot(&forces).abs() / wall.wall.gauges.least() + twist)
                        / wall.wall.net.max(1e-9)
                }
                _ => ELASTIC_PEAK * shear_stress,
            };
            // Tension from bending is the business of the crack width.
            let sigma =
                member.concrete.at(from.lerp(&to, along)).dot(&stress).min((forces[N] / member.concrete.area).max(0.0));
            calc.given("ξ", along, One);
            let sigma = calc.given("σ_x", sigma, Mpa);
            let tau = calc.given("τ", tau, Mpa);
            let radius = (sigma / 2.0).hypot(tau);
            let tension = calc.step("σ_1", "σ_x/2+sqrt(σ_x^2/4+τ^2)", sigma / 2.0 + radius, Mpa, "");
            let compression = calc.step("σ_3", "σ_1-σ_x", radius - sigma / 2.0, Mpa, "");
            if ripeness < 1.0 {
                calc.step("β_cc", "", ripeness, One, code.maturity_clause());
            }
            Rating::of(tension, code.web_strength(ripeness, compression, calc), "σ_1/f_ctb", calc)
        };
        const PLACES: [f64; 5] = [0.1, 0.3, 0.5, 0.7, 0.9];
        if member.is_prestressed()
            || PLACES.iter().all(|&along| rate(along, &mut Calculation::off()).utilisation <= 1.0)
        {
            for along in PLACES {
                findings
                    .offer(CheckId::PrincipalTension, Some(&wall.panel.name), Some(demand), |calc| rate(along, calc));
            }
        } else if wall.panel.stirrups > 0.0 || shear_stress > CRACKING_SHEAR * tensile {
            // Where N alone cracks a wall that has no stirrups, `stirrups` rates what its concrete carries.
            stirrup_stress(code, member, wall, demand, findings);
        }
    }
}

fn stirrup_stress(
    code: &dyn Code,
    member: &Member,
    wall: &Membrane,
    demand: &Arc<DesignForces>,
    findings: &mut Findings,
) {
    findings.offer(CheckId::StirrupStress, Some(&wall.panel.name), Some(demand), |calc| {
        let width = wall.wall.gauges.least();
        let steel: f64 = member.layers.iter().map(|layer| layer.area).sum();
        let alike =
            member.panels.iter().filter(|panel| (panel.group == Group::Web) == (wall.panel.group == Group::Web));
        let along = steel / alike.map(|panel| panel.length * width).sum::<f64>();
        let cot = elastic_cot_squared(along, wall.panel.stirrups / width, member.strengths.es / code.ec()).sqrt();
        let cot = calc.given("cotθ_el", if cot > 1.0 { cot.min(code.cot_range(false).most) } else { 1.0 }, One);
        // While they are elastic, all legs share the flow alike, and the outer ones take the tube's besides.
        let thrusts = wall.thrusts(wall.most_flow, cot);
        let force = thrusts.flow + wall.panel.legs.max(wall.closing_legs()) * thrusts.tube;
        let flow = calc.given("q", force * cot * wall.lean.hypot(1.0), KnPerM);
        let area = calc.given("a_sw", wall.panel.stirrups, Mm2PerM);
        let stress = calc.step(
            "σ_sw",
            if area > 0.0 { "q/(a_sw*cotθ_el)" } else { "" },
            if flow > 0.0 { flow / (area * cot) } else { 0.0 },
            Mpa,
            "",
        );
        Rating::of(stress, code.steel_stress_limit(LimitState::Characteristic, None, calc), "σ_sw/σ_lim", calc).at(cot)
    });
}
