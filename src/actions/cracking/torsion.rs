//! Whether a load's torsion is needed for equilibrium, or comes from compatibility and fades with cracking.

use super::ratios::{CrackedRatios, cracked_ratios};
use super::stresses::{along_elements, cracking_stresses};
use crate::actions::analysis::Analysis;
use crate::actions::loads::{FactoredItems, LoadSolver};
use crate::codes::Code;
use crate::model::{Case, Fault, Forces, Girder, Load, MY, T};
use crate::structure::{Ends, Ratios, RigidityRule, Structure};

/// The cracked flexibility where the steel gives none.
const ESTIMATE: Ratios = Ratios { bending: 1.0, torsion: 3.0 };
/// Next to no torsional stiffness.
const LIMP: Ratios = Ratios { bending: 1.0, torsion: 1e-7 };
/// Torsion is for equilibrium if more than this share of it outlasts the stiffness.
const NEEDED_SHARE: f64 = 0.05;
/// A load twists the girder if its torque is above this share of its moment; less is rounding noise.
const FELT_SHARE: f64 = 1e-4;

/// The greatest |T| under one load with three stiffnesses.
#[derive(Clone, Debug)]
pub struct TorsionRole {
    pub load: usize,
    pub uncracked: f64,
    pub cracked: f64,
    /// With next to no torsional stiffness: what equilibrium needs.
    pub needed: f64,
    /// The steel gave no cracked stiffness, so GK/3 stood in for it.
    pub estimated: bool,
}

impl TorsionRole {
    pub fn is_for_equilibrium(&self) -> bool {
        self.needed > NEEDED_SHARE * self.uncracked
    }
}

/// For each load that twists the girder. Those that have no one position are left out.
pub fn torsion_roles(
    case: &Case,
    girder: &Girder,
    code: &dyn Code,
    analysis: &Analysis,
) -> Result<Vec<TorsionRole>, Fault> {
    let from_steel = cracked_flexibility(analysis, code, &cracked_ratios(case, girder, code, analysis, 0.0)?);
    let flexibility = |element: usize| from_steel.as_ref().map_or(ESTIMATE, |all| all[element]);
    let with = |rigidity: RigidityRule| Structure::new(girder, analysis.structure.grid.clone(), rigidity);
    let uncracked = with(&|_, uncracked| uncracked)?;
    let cracked = with(&|element, uncracked| uncracked.divided_by(flexibility(element)))?;
    let limp = with(&|_, uncracked| uncracked.times(LIMP))?;

    let role = |(index, load): (usize, &Load)| {
        let forces_in = |structure: &Structure| {
            LoadSolver::new(structure, None, code).end_forces([FactoredItems { items: &load.items, factor: 1.0 }])
        };
        let forces = forces_in(&uncracked);
        let is_felt = peak(&forces, T) > 1.0 + FELT_SHARE * peak(&forces, MY);
        is_felt.then(|| TorsionRole {
            load: index,
            uncracked: peak(&forces, T),
            cracked: peak(&forces_in(&cracked), T),
            needed: peak(&forces_in(&limp), T),
            estimated: from_steel.is_none(),
        })
    };
    Ok(case.loads.iter().enumerate().filter(|(_, load)| !load.is_placed()).filter_map(role).collect())
}

/// Of each element, cracked all along. `None` if some station lacks the steel.
fn cracked_flexibility(analysis: &Analysis, code: &dyn Code, ratios: &[CrackedRatios]) -> Option<Vec<Ratios>> {
    let flexibility = along_elements(analysis, &cracking_stresses(analysis, code), |station, stresses| {
        let cracked = &ratios[station];
        let both = cracked.bending[stresses.stretched_face()].zip(cracked.torsion);
        both.map(|(bending, torsion)| Ratios { bending: 1.0 / bending, torsion: 1.0 / torsion }).ok_or(())
    });
    flexibility.ok()
}

/// The greatest magnitude of one section force.
fn peak(forces: &[Ends<Forces>], force: usize) -> f64 {
    forces.iter().flat_map(Ends::both).map(|forces| forces[force].abs()).fold(0.0, f64::max)
}
