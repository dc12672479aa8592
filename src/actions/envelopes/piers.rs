//! The envelopes of a pier's forces.

use super::outcomes::{Outcome, Place, outcomes};
use super::solved_load::SolvedLoad;
use crate::model::units::Point;
use crate::model::{Combination, Forces, MY, MZ, N, T, VY, VZ, only};
use crate::structure::{Extremes, Level, Readings, Structure};
use nalgebra::{DMatrix, DVector};

/// The eccentricity, over the depth, at which N is weighed against a moment: it relieves the bars, and loads the concrete.
const AXIAL_WEIGHT: f64 = 0.3;

pub struct PierEnvelopes {
    pub support: usize,
    pub readings: Readings,
    /// For each level: from the readings to the section forces.
    to_forces: Vec<DMatrix<f64>>,
    /// For each combination, the targets of one level after another.
    outcomes: Vec<Vec<Extremes<Outcome>>>,
}

impl PierEnvelopes {
    /// `None` for a support without a pier.
    pub fn new(
        structure: &Structure,
        loads: &[SolvedLoad],
        combinations: &[Combination],
        support: usize,
    ) -> Option<Self> {
        let column = structure.grid.columns[support].as_ref()?;
        let readings = Readings::at(structure, structure.grid.nodes[structure.support_nodes[support]], Some(support));
        let to_forces = Level::ALL
            .iter()
            .map(|level| readings.pier_forces(structure, level.share()))
            .collect::<Option<Vec<_>>>()?;
        let weights = targets(column.profile.geometry.size());
        let on_readings =
            |matrix: &DMatrix<f64>| weights.iter().map(|target| matrix.tr_mul(target)).collect::<Vec<DVector<f64>>>();
        let targets: Vec<DVector<f64>> = to_forces.iter().flat_map(on_readings).collect();
        let outcomes = outcomes(structure, loads, combinations, Place::Readings(&readings), &targets);
        Some(Self { support, readings, to_forces, outcomes })
    }

    /// Those for which loads were placed at one level. The first are the extremes of each force.
    pub fn outcomes(&self, combination: usize, level: Level) -> &[Extremes<Outcome>] {
        let all = &self.outcomes[combination];
        let count = all.len() / Level::ALL.len();
        &all[level as usize * count..][..count]
    }

    pub fn forces(&self, readings: &DVector<f64>, level: Level) -> Forces {
        Forces::from_column_slice((&self.to_forces[level as usize] * readings).as_slice())
    }
}

/// Each force; bending about each axis and each diagonal, with N; and each shear with the torque.
fn targets(size: Point) -> Vec<Forces> {
    let mut targets: Vec<Forces> = [N, VY, VZ, T, MY, MZ].map(|force| only(force, 1.0)).into();
    let about_y = only(MY, 1.0 / size.y);
    let about_z = only(MZ, 1.0 / size.x);
    for sign in [1.0, -1.0] {
        let bending = [about_y, about_z, about_y + about_z, about_y - about_z];
        targets.extend(bending.map(|moment| moment + only(N, sign * AXIAL_WEIGHT)));
        targets.extend([only(VY, 1.0) + only(T, sign / size.y), only(VZ, 1.0) + only(T, sign / size.x)]);
    }
    targets
}
