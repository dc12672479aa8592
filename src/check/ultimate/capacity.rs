//! Resistances that do not depend on the forces: to pure torsion, and the N-M diagram.

use super::field::{Field, WarmStart};
use crate::check::checker::{Checker, ResistingSection};
use crate::check::design_section::DesignForces;
use crate::codes::Code;
use crate::concrete::member::Member;
use crate::concrete::solve::NoConvergence;
use crate::derivation::Calculation;
use crate::model::{Case, Fault, LimitState, MY, N, T, only};
use crate::section::Profile;
use crate::structure::ConcreteSection;
use std::sync::Arc;

#[derive(Clone, Copy, Debug)]
pub struct TorsionCapacity {
    pub resistance: f64,
    pub cot: f64,
    /// The torque at which the shear stress in a wall reaches fctd.
    pub cracking: f64,
}

/// `None` for a shape without walls.
pub fn torsion(code: &dyn Code, member: &Member) -> Result<Option<TorsionCapacity>, NoConvergence> {
    if member.panels.is_empty() {
        return Ok(None);
    }
    let prepared = ResistingSection::new(code, member)?;
    let torque = 0.1 * member.strengths.fcd * member.concrete.area.powf(1.5);
    let demand = DesignForces::new("", LimitState::Ultimate, only(T, torque));
    let field = Field::find(&Checker::new(code), &prepared, &demand, &mut WarmStart::default())?;
    let cot = field.chosen.cot;
    let utilisation = field.walls.worst(cot).max(field.longitudinal().utilisation());
    let stresses = field.walls.membranes.iter().map(|wall| wall.shear_stress(wall.most_stress) + wall.tube_stress());
    let cracking = torque * code.fctd(&mut Calculation::off()) / stresses.fold(0.0, f64::max);
    Ok(Some(TorsionCapacity { resistance: torque / utilisation, cot, cracking }))
}

/// For each section that the case uses with its own steel.
pub fn of_case(case: &Case, code: &dyn Code) -> Result<Vec<(usize, TorsionCapacity)>, Fault> {
    let is_zoned = case.girder.as_ref().is_some_and(|girder| !girder.zones.is_empty());
    let of_section = |index: usize| {
        let section = &case.sections[index];
        let has_rows = case.forces.iter().any(|row| row.section == index);
        let steel = section.reinforcement.as_ref().filter(|_| has_rows || !is_zoned)?;
        let profile = Profile::new(&section.shape).ok()?;
        let found =
            torsion(code, &ConcreteSection::whole(Arc::new(profile)).reinforce(code, steel, Vec::new())).transpose()?;
        Some(
            found
                .map(|capacity| (index, capacity))
                .map_err(|error| Fault::new(&["sections", &section.name], error.to_string())),
        )
    };
    case.used_sections().into_iter().filter_map(of_section).collect()
}

/// The resistance as a closed curve of (N, My).
pub fn interaction(code: &dyn Code, member: &Member) -> Result<Vec<(f64, f64)>, NoConvergence> {
    let resistance = ResistingSection::new(code, member)?.resistance;
    let force = member.strengths.fcd * member.concrete.area;
    let point = |step: u32| {
        let (sin, cos) = (f64::from(step) * std::f64::consts::TAU / 120.0).sin_cos();
        let forces = only(N, force * cos) + only(MY, force * sin * member.profile.geometry.size().y / 3.0);
        let utilisation = resistance.failure(&member.concrete.load(&forces), None)?.utilisation;
        Ok((forces[N] / utilisation, forces[MY] / utilisation))
    };
    (0..=120).map(point).collect()
}
