//! All checks of one section under its forces.

use super::checker::{Checker, ResistingSection};
use super::deck;
use super::design_section::{DesignForces, DesignSection};
use super::detailing::{self, ForceKinds};
use super::findings::Findings;
use super::service::{self, History, cracks, tension_zone};
use super::side::Side;
use super::ultimate;
use crate::concrete::member::Member;
use crate::concrete::solve::NoConvergence;
use crate::model::units::Point;
use crate::model::{CheckId, Face, LimitState, N, Reinforcement};
use std::sync::Arc;

pub fn examine(checker: &Checker, section: &DesignSection, record: bool) -> Result<Findings, NoConvergence> {
    let members = members(checker, section, &section.reinforcement);
    let prepared = prepare(checker, &members)?;
    let mut findings = Findings::new(record);
    strength(checker, section, &prepared, None, &mut findings)?;
    detailing(checker, section, &prepared[0], &mut findings);
    Ok(findings)
}

/// One for each stage of the prestress.
pub fn members(checker: &Checker, section: &DesignSection, steel: &Reinforcement) -> Vec<Member> {
    section.ducts.iter().map(|ducts| section.unreinforced.reinforce(checker.code, steel, ducts.clone())).collect()
}

pub fn prepare<'a>(checker: &Checker, members: &'a [Member]) -> Result<Vec<ResistingSection<'a>>, NoConvergence> {
    members.iter().map(|member| ResistingSection::new(checker.code, member)).collect()
}

/// `prepared` has a member for each stage of the prestress. It returns what service has cracked, which may be `known`.
pub fn strength(
    checker: &Checker,
    section: &DesignSection,
    prepared: &[ResistingSection],
    known: Option<&History>,
    findings: &mut Findings,
) -> Result<Option<History>, NoConvergence> {
    let of = |demand: &DesignForces| &prepared[demand.stage.map_or(0, |stage| stage as usize)];
    let at_ultimate = section.demands.iter().filter(|demand| demand.state == LimitState::Ultimate);
    ultimate::check(checker, at_ultimate.map(|demand| (demand, of(demand))), findings)?;
    deck::check::check(checker.code, prepared[0].member, &section.demands, findings);
    service::check(checker.code, section, prepared, known, findings)
}

pub fn detailing(checker: &Checker, section: &DesignSection, prepared: &ResistingSection, findings: &mut Findings) {
    least_steel(checker, section, prepared, findings);
    detailing::placing(checker.code, prepared.member, findings);
}

/// The detailing rules that more steel mends.
pub fn least_steel(checker: &Checker, section: &DesignSection, prepared: &ResistingSection, findings: &mut Findings) {
    let member = prepared.member;
    let kinds = ForceKinds::of(member, section.demands.iter().map(Arc::as_ref));
    detailing::stirrups(checker.code, prepared, kinds, findings);
    detailing::longitudinal(checker.code, member, kinds, findings);
    detailing::brittle_failure(checker.code, member, &section.demands, findings);
    for (side, demand) in crack_control(checker, section, member) {
        detailing::side_faces(checker.code, member, side, demand, findings);
        let axial = demand.forces[N] / member.concrete.area;
        for part in tension_zone::parts(member, side) {
            let rate = |calc: &mut _| cracks::least_steel(checker.code, member, &part, side, axial, calc);
            findings.offer_at(CheckId::MinimumCrackSteel, || Side::part(side, part.reach), Some(demand), rate);
        }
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
