//! All checks of one section under its forces.

use super::checker::{Checker, ResistingSection, Scope};
use super::deck;
use super::design_section::{DesignForces, DesignSection};
use super::detailing::{self, ForceKinds};
use super::findings::Findings;
use super::service::{self, cracks, tension_zone};
use super::ultimate;
use crate::concrete::member::Member;
use crate::concrete::solve::NoConvergence;
use crate::model::units::Point;
use crate::model::{CheckId, Face, LimitState, N, Reinforcement};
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
    let at_ultimate = site.demands.iter().filter(|demand| demand.state == LimitState::Ultimate);
    ultimate::check(checker, at_ultimate.map(|demand| (demand, of(demand))), scope, findings)?;
    deck::check::check(checker.code, prepared[0].member, &site.demands, scope, findings);
    service::check(checker.code, site, prepared, scope, findings)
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
        detailing::brittle_failure(checker.code, member, &site.demands, findings);
        for (side, demand) in crack_control(checker, site, member) {
            detailing::side_faces(checker.code, member, side, demand, findings);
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
    let in_service = || site.demands.iter().filter(|demand| demand.state.is_service());
    let face = |face: Face| {
        let tensioned = in_service().filter(|demand| service::face_tension(member, &demand.forces)[face] > threshold);
        Some((face.outward(), tensioned.max_by(|a, b| a.forces[N].total_cmp(&b.forces[N]))?))
    };
    Face::BOTH.into_iter().filter_map(face).collect()
}
