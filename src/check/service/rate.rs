//! The service checks of a section under all its sets of forces.

use super::history::History;
use super::principal::Elements;
use super::state::{Basis, State};
use super::uncracked::ElasticSection;
use super::walls::Wall;
use super::{cracks, decompression, sides, stresses};
use crate::check::checker::ResistingSection;
use crate::check::design_section::{DesignForces, DesignSection};
use crate::check::findings::{Findings, Rating};
use crate::codes::Code;
use crate::concrete::field::Truss;
use crate::concrete::solve::NoConvergence;
use crate::derivation::Calculation;
use crate::model::{CheckId, Forces, LimitState, VY};
use std::sync::Arc;

/// A force below this, in N, is rounding noise.
const NOISE: f64 = 1.0;

/// `stages` has a section for each stage of the prestress. A `known` history spares the look at the uncracked section,
/// and with it the principal tension. The history is returned, unless there are no service forces.
pub fn check(
    code: &dyn Code,
    section: &DesignSection,
    stages: &[ResistingSection],
    known: Option<&History>,
    findings: &mut Findings,
) -> Result<Option<History>, NoConvergence> {
    let demands = || section.demands.iter().filter(|demand| demand.state.is_service());
    if demands().next().is_none() {
        return Ok(None);
    }
    let at_stressing = demands().find(|demand| demand.state == LimitState::Stressing);
    let before_grouting = at_stressing.map_or_else(Forces::zeros, |demand| demand.external());
    let elastic: Vec<_> =
        stages.iter().map(|stage| ElasticSection::new(stage.member, code.ec(), before_grouting)).collect();
    let history = known.cloned().unwrap_or_else(|| history_of(code, section, stages, &elastic, findings));

    let bases: Vec<Basis> = stages.iter().map(|stage| Basis::new(code, &stage.truss, &history)).collect();
    for demand in demands() {
        let stage = stage_of(demand);
        read(&bases[stage], &State::new(&bases[stage], elastic[stage].under(demand))?, demand, findings);
    }
    Ok(Some(history))
}

fn stage_of(demand: &DesignForces) -> usize {
    demand.stage.map_or(0, |stage| stage as usize)
}

fn history_of(
    code: &dyn Code,
    section: &DesignSection,
    stages: &[ResistingSection],
    elastic: &[ElasticSection],
    findings: &mut Findings,
) -> History {
    let mut history = History::new(stages[0].truss.walls.len());
    for &forces in section.history.iter() {
        let demand = DesignForces::new("", LimitState::Characteristic, forces);
        look_uncracked(code, &stages[0].truss, &elastic[0], &demand, &mut history, |_, _| {});
    }
    for demand in section.demands.iter().filter(|demand| demand.state.is_service()) {
        let stage = stage_of(demand);
        let truss = &stages[stage].truss;
        look_uncracked(code, truss, &elastic[stage], demand, &mut history, |wall, rate| {
            findings.offer(CheckId::PrincipalTension, Some(&truss.member.panels[wall].name), Some(demand), rate);
        });
    }
    history
}

type Rate<'a> = &'a dyn Fn(&mut Calculation) -> Rating;

/// Adds what some forces crack to the history, and offers each web's principal tension.
///
/// A prestressed web must not crack in shear. Once bending has cracked a face, its tension is the crack width's
/// business; and a reinforced web may crack, so it is offered only while it has not.
fn look_uncracked(
    code: &dyn Code,
    truss: &Truss,
    elastic: &ElasticSection,
    demand: &DesignForces,
    history: &mut History,
    mut offer: impl FnMut(usize, Rate),
) {
    let member = truss.member;
    let section = elastic.under(demand);
    let elements = Elements::new(code, truss, section);
    let cracks_a_face = history.note_faces(&section, code.fctm() * elements.maturity);
    for (index, panel) in member.panels.iter().enumerate() {
        let worst = elements.worst(index);
        let must_stay_whole = member.is_prestressed() && panel.is_web();
        history.note_wall(index, &elements, worst, must_stay_whole);
        let with_bending = member.is_prestressed() && !cracks_a_face;
        let element = if with_bending { worst.with_bending } else { worst.without_bending };
        let is_sheared = panel.is_web() || demand.forces[VY].abs() > NOISE;
        if must_stay_whole || (is_sheared && !elements.cracks(element)) {
            offer(index, &|calc| elements.rate(element, calc));
        }
    }
}

fn read(basis: &Basis, state: &State, demand: &Arc<DesignForces>, findings: &mut Findings) {
    let Basis { code, truss, history, .. } = *basis;
    for state in [state].into_iter().chain(state.without_struts.as_deref()) {
        read_along(code, truss, state, demand, findings);
    }
    for index in 0..truss.walls.len() {
        Wall::new(code, truss, state, history, index).check(demand, findings);
    }
}

/// The checks of the strain along the girder.
fn read_along(code: &dyn Code, truss: &Truss, state: &State, demand: &Arc<DesignForces>, findings: &mut Findings) {
    let member = truss.member;
    stresses::check(code, state, demand, findings);
    if let Some(limit) = code.crack_width_limit(demand.state, member.is_prestressed()) {
        cracks::check(code, state, limit, demand, findings);
        for (index, panel) in member.panels.iter().enumerate() {
            let Some(tie) = sides::tie(code, truss, state, index) else { continue };
            findings.offer(CheckId::SideCrackWidth, Some(&panel.name), Some(demand), |calc| {
                sides::rate(code, state, &tie, limit, calc)
            });
        }
    }
    if let Some(margin) = code.decompression(demand.state) {
        decompression::check(state, demand, margin, findings);
    }
}
