//! All checks of one section under its forces.

use super::checker::{Checker, ResistingSection, Scope};
use super::design_section::{DesignForces, DesignSection};
use super::detailing::{self, ForceKinds};
use super::findings::Findings;
use super::service::{cracks, stresses, tension_zone};
use super::ultimate;
use crate::concrete::member::Member;
use crate::concrete::solve::NoConvergence;
use crate::model::units::Point;
use crate::model::{CheckId, LimitState, N, Reinforcement};
use std::sync::Arc;

pub fn examine(
    checker: &Checker,
    site: &DesignSection,
    reinforcement: &Reinforcement,
    scope: Scope,
    record: bool,
) -> Result<Findings, NoConvergence> {
    let members: Vec<Member> = site
        .ducts
        .iter()
        .map(|ducts| site.unreinforced.reinforce(checker.code, reinforcement, ducts.clone()))
        .collect();
    let prepared: Vec<ResistingSection> =
        members.iter().map(|member| ResistingSection::new(checker.code, member)).collect::<Result<_, _>>()?;
    let mut findings = Findings::new(record);
    strength(checker, site, &prepared, scope, &mut findings)?;
    detailing(checker, site, &prepared[0], scope, &mut findings);
    Ok(findings)
}

/// `prepared` has a member for each stage of the prestress.
pub fn strength(
    checker: &Checker,
    site: &DesignSection,
    prepared: &[ResistingSection],
    scope: Scope,
    findings: &mut Findings,
) -> Result<(), NoConvergence> {
    let of = |demand: &DesignForces| &prepared[demand.stage.map_or(0, |stage| stage as usize)];
    let member = prepared[0].member;
    let at_ultimate = site.demands.iter().filter(|demand| demand.state == LimitState::Ultimate);
    ultimate::check(checker, at_ultimate.map(|demand| (demand, of(demand))), scope, findings)?;
    let worst_tension = worst_tension(site, member);
    for demand in site.demands.iter().filter(|demand| demand.state.is_service()) {
        if scope != Scope::Walls {
            stresses::check(checker.code, of(demand), demand, worst_tension, findings)?;
        }
        // What the characteristic forces must meet, lesser ones must too, unless they leave the tendons' shear unbalanced.
        let is_covered = demand.state != LimitState::Characteristic
            && !member.is_prestressed()
            && site.demands.iter().any(|other| other.state == LimitState::Characteristic);
        if scope != Scope::Longitudinal && !is_covered {
            stresses::walls(checker.code, of(demand), demand, findings);
        }
    }
    Ok(())
}

pub fn detailing(
    checker: &Checker,
    site: &DesignSection,
    prepared: &ResistingSection,
    scope: Scope,
    findings: &mut Findings,
) {
    let member = prepared.member;
    let kinds = ForceKinds::of(member, site.demands.iter().map(Arc::as_ref));
    if scope != Scope::Longitudinal {
        detailing::stirrups(checker.code, prepared, kinds, findings);
    }
    if scope != Scope::Walls {
        detailing::longitudinal(checker.code, member, kinds, findings);
        for (side, demand) in crack_control(checker, site, member) {
            let axial = demand.forces[N] / member.concrete.area;
            for part in tension_zone::parts(member, side) {
                findings.offer(CheckId::MinimumCrackSteel, None, Some(demand), |calc| {
                    cracks::least_steel(checker.code, member, &part, side, axial, calc)
                });
            }
        }
    }
    if scope == Scope::All {
        detailing::placing(checker.code, member, findings);
    }
}

/// The rules that hold for a slab only under forces that its concrete cannot carry alone.
pub fn slab_detailing(checker: &Checker, site: &DesignSection, prepared: &ResistingSection, findings: &mut Findings) {
    let kinds = ForceKinds::of(prepared.member, site.demands.iter().map(Arc::as_ref));
    if detailing::is_slab(checker.code, prepared.member, kinds.sideways) {
        detailing::stirrups(checker.code, prepared, kinds, findings);
        detailing::torsion_bars(checker.code, prepared.member, kinds, findings);
    }
}

/// The faces that need steel for crack control, each with the forces that compress it least. A prestressed face that
/// stays uncracked needs none.
pub fn crack_control<'s>(
    checker: &Checker,
    site: &'s DesignSection,
    member: &Member,
) -> Vec<(Point, &'s Arc<DesignForces>)> {
    let threshold = if member.is_prestressed() { checker.code.fctm() } else { 1e3 };
    let service = || site.demands.iter().filter(|demand| demand.state.is_service());
    let face = |(face, side): (usize, Point)| {
        let tensioned = service().filter(|demand| stresses::face_tension(member, &demand.forces)[face] > threshold);
        Some((side, tensioned.max_by(|a, b| a.forces[N].total_cmp(&b.forces[N]))?))
    };
    [Point::y(), -Point::y()].into_iter().enumerate().filter_map(face).collect()
}

fn worst_tension(site: &DesignSection, member: &Member) -> [f64; 2] {
    let own = site.demands.iter().filter(|demand| demand.state.is_service()).map(|demand| &demand.forces);
    let tensions = own.chain(site.history.iter()).map(|forces| stresses::face_tension(member, forces));
    tensions.fold([f64::MIN; 2], |worst, tension| [worst[0].max(tension[0]), worst[1].max(tension[1])])
}
