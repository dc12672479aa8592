//! What a check of this case leaves out, and why.

use crate::actions::{Analysis, SupportEnvelopes, supports_without_diaphragm, unheld_kink};
use crate::codes::Code;
use crate::concrete::member::{Kind, Member};
use crate::derivation::Unit;
use crate::model::{B, Case, Combination, Forces, Girder, LimitState, LoadKind, T, Term, VY, VZ};
use crate::structure::Role;
use crate::wording::{Text, text};

#[derive(Clone, Debug, PartialEq)]
pub struct Omission {
    pub what: Text,
    pub why: Text,
    /// A force reaches no check because of it.
    pub leaves_force: bool,
}

/// The wording of `topic` and of its reason stand under `what.` and `why.` in the tables.
macro_rules! omission {
    ($topic:literal $(, $value:expr)*) => {
        Omission { what: text!(concat!("what.", $topic) $(, $value)*), why: text!(concat!("why.", $topic)), leaves_force: false }
    };
}

impl Omission {
    fn leaving_force(self) -> Self {
        Self { leaves_force: true, ..self }
    }
}

pub fn of_steel_section(name: &str) -> Omission {
    omission!("steel-section", name).leaving_force()
}

/// What the shape of a section keeps from being checked under these forces.
pub fn of_member(name: &str, member: &Member, forces: &Forces, is_row: bool) -> Vec<Omission> {
    let mut omissions = Vec::new();
    if matches!(member.kind, Kind::Unknown) {
        let leaves_force = [VY, VZ, T].iter().any(|&force| forces[force].abs() > 1e-3);
        omissions.push(Omission { leaves_force, ..omission!("no-walls", name) });
    }
    if let Some(thin) = &member.profile.thin {
        // Walls in one line cannot carry shear across it.
        let across = |force: usize, axis: usize| {
            thin.walls.iter().map(|wall| wall.force()[force] * wall.direction()[axis]).sum::<f64>()
        };
        if [(VY, 0), (VZ, 1)]
            .iter()
            .any(|&(force, axis)| forces[force].abs() > 1e-3 && (across(force, axis) - 1.0).abs() > 1e-3)
        {
            omissions.push(omission!("flat-walls", name).leaving_force());
        }
    }
    if let Some(p) = member.profile.left_out {
        let leaves_force = [VY, VZ].iter().any(|&force| forces[force].abs() > 1e-3);
        omissions.push(Omission { leaves_force, ..omission!("left-out", name, Unit::M.show(p.x), Unit::M.show(p.y)) });
    }
    if member.bars.iter().any(|row| row.diameter.is_none() || (row.count > 1 && row.spacing().is_none())) {
        omissions.push(omission!("lumped", name));
    }
    if forces[B].abs() > 1e-3 && !member.concrete.warps() {
        omissions.push(Omission { leaves_force: is_row, ..omission!("bimoment", name) });
    }
    omissions
}

pub fn of_case(case: &Case, code: &dyn Code, analysis: Option<(&Girder, &Analysis)>) -> Vec<Omission> {
    let mut omissions = Vec::new();
    let mut states: Vec<LimitState> = case.forces.iter().map(|row| row.limit_state).collect();
    if let Some((girder, analysis)) = analysis {
        let combinations = &analysis.combinations[..analysis.plain_traffic];
        let checked = || {
            combinations.iter().filter(|c| !matches!(c.limit_state, LimitState::Equilibrium | LimitState::Stressing))
        };
        states.extend(checked().map(|combination| combination.limit_state));
        for (index, load) in case.loads.iter().enumerate() {
            let holds = |combination: &&Combination| {
                let acts = |term: &Term| term.adverse != 0.0 || term.favourable.is_some_and(|f| f != 0.0);
                combination.terms.iter().any(|term| term.load == index && acts(term))
            };
            let ultimate = || checked().filter(|c| c.limit_state == LimitState::Ultimate);
            if !checked().any(|c| holds(&c)) {
                omissions.push(omission!("unused-load", load.name).leaving_force());
            } else if ultimate().next().is_some() && !ultimate().any(|c| holds(&c)) {
                // A design load may stand for it, and a ductile girder sheds what is only imposed.
                let leaves_force = !matches!(load.kind, LoadKind::Temperature | LoadKind::Settlement)
                    && case.loads.iter().all(|load| load.kind != LoadKind::Design);
                omissions.push(Omission { leaves_force, ..omission!("unfactored-load", load.name) });
            }
        }
        of_girder(case, code, girder, analysis, &mut omissions);
    }
    for import in case.imports.iter().filter(|import| !import.unread.is_empty()) {
        omissions.push(omission!("unread-columns", import.unread.join(", "), import.file).leaving_force());
    }
    let has = |state: LimitState| states.contains(&state);
    if !has(LimitState::Ultimate) {
        omissions.push(omission!("ultimate"));
    }
    let missing: Vec<&str> = [LimitState::Characteristic, LimitState::Frequent, LimitState::QuasiPermanent]
        .into_iter()
        .filter(|&state| !has(state))
        .map(LimitState::name)
        .collect();
    match missing.len() {
        0 => {}
        3 => omissions.push(omission!("service")),
        _ => omissions.push(omission!("some-service", missing.join(", "))),
    }
    if missing.len() < 3 {
        omissions.push(omission!("inclined-cracks"));
    }
    if case.forces.iter().any(|row| row.limit_state == LimitState::Ultimate && row.transverse.is_empty()) {
        omissions.push(omission!("row-transverse"));
    }
    if case.forces.iter().any(|row| case.sections[row.section].effective_span.is_none()) {
        omissions.push(omission!("effective-width"));
    }
    if code.least_cover(false, 0.0).is_none() {
        omissions.push(omission!("durability"));
    }
    omissions.extend([omission!("fatigue"), omission!("stages"), omission!("laps"), omission!("stability")]);
    omissions
}

fn of_girder(case: &Case, code: &dyn Code, girder: &Girder, analysis: &Analysis, omissions: &mut Vec<Omission>) {
    let has_walls = analysis.grid().ends().any(|end| analysis.grid().cut(&end).profile.thin.is_some());
    if !analysis.has_transverse {
        omissions.push(Omission { leaves_force: has_walls, ..omission!("girder-transverse") });
    }
    for index in supports_without_diaphragm(girder, analysis) {
        omissions.push(omission!("no-diaphragm", girder.supports[index].name));
    }
    for (support, at) in girder.supports.iter().zip(&analysis.supports) {
        if support.diaphragm.is_some() && at.cross_beam.is_none() {
            omissions.push(omission!("solid-diaphragm", support.name));
        }
    }
    if girder.has_holds() {
        let holds_along = |at: &&SupportEnvelopes| {
            at.restraints.iter().any(|&k| analysis.structure.restraints[k].role == Role::Along)
        };
        // Between two such supports the girder is an arch, whose thrust a few millimetres of shortening take away.
        let leaves_force = analysis.supports.iter().filter(holds_along).count() > 1;
        omissions.push(Omission { leaves_force, ..omission!("restraint") });
    }
    if !girder.diaphragms.is_empty() {
        omissions.push(omission!("span-diaphragms"));
    }
    if case.loads.iter().any(|load| load.kind == LoadKind::Traffic) {
        omissions.push(omission!("traffic-horizontal"));
        omissions.extend(has_walls.then(|| omission!("deck-ends")));
    }
    let has_footways = case.loads.iter().flat_map(|load| &load.traffic).any(|traffic| !traffic.footways.is_empty());
    if has_footways && case.combinations.is_some() && code.actions().footways_alone.is_some() {
        omissions.push(omission!("crowd"));
    }
    if let Some(s) = unheld_kink(girder, analysis.grid()) {
        omissions.push(omission!("kink", Unit::M.show(s)));
    }
    if !case.tendons.is_empty() {
        omissions.extend([omission!("anchorages"), omission!("brittle")]);
        if code.basis().design.exposure.iter().all(|class| class.starts_with("XF") || class.starts_with("XA")) {
            omissions.push(omission!("decompression"));
        }
        if analysis.combinations_in(|state| state == LimitState::Stressing).is_empty() {
            omissions.push(omission!("stressing"));
        }
    }
    omissions.extend([omission!("deck-shear"), omission!("bearings")]);
}
