//! How near the loads bring the uncracked concrete to cracking.

use crate::actions::analysis::Analysis;
use crate::codes::Code;
use crate::model::{Face, Faces, Forces, LimitState, MY, MZ, N, T, TW};
use crate::section::walls::thin_walled::WallFlow;
use crate::structure::{Cut, Element, Extremes, Ratios, Station};

/// The points along an element over which its flexibility is averaged.
const SAMPLES: u32 = 16;

/// What the loads that set the cracks do at a station. The concrete cracks where a stress exceeds one.
#[derive(Clone, Copy, Debug)]
pub struct CrackingStresses {
    /// The tension at each face, over the tensile strength.
    pub bending: Faces<f64>,
    /// The principal tension under shear and torsion, over the tensile strength.
    pub shear: f64,
    /// My.
    pub(super) moment: Extremes<f64>,
    /// The greatest |T|.
    pub(super) torque: f64,
}

impl CrackingStresses {
    fn new(cut: &Cut, sets: &[Forces], strength: f64) -> Self {
        let geometry = &cut.profile.geometry;
        let moment = Extremes { greatest: f64::MIN, least: f64::MAX };
        let mut worst = Self { bending: Faces::default(), shear: 0.0, moment, torque: 0.0 };
        for forces in sets {
            for &corner in cut.profile.region.outline() {
                let face = if corner.y < geometry.centroid.y { Face::Top } else { Face::Bottom };
                let stress = geometry.stress(forces[N], forces[MY], forces[MZ], corner);
                worst.bending[face] = worst.bending[face].max(stress / strength);
            }
            worst.shear = worst.shear.max(principal_tension(cut, forces) / strength);
            worst.moment.greatest = worst.moment.greatest.max(forces[MY]);
            worst.moment.least = worst.moment.least.min(forces[MY]);
            worst.torque = worst.torque.max(forces[T].abs());
        }
        worst
    }

    /// The face that comes nearer to cracking.
    pub fn most_stressed_face(&self) -> Face {
        if self.bending.top > self.bending.bottom { Face::Top } else { Face::Bottom }
    }

    /// The face that the larger moment stretches, whatever the normal force does.
    pub(super) fn stretched_face(&self) -> Face {
        if self.moment.greatest + self.moment.least < 0.0 { Face::Top } else { Face::Bottom }
    }

    /// At the share `x` of the way to `other`.
    fn towards(&self, other: &Self, x: f64) -> Self {
        let mix = |a: f64, b: f64| a + (b - a) * x;
        Self {
            bending: Faces::from_fn(|face| mix(self.bending[face], other.bending[face])),
            shear: mix(self.shear, other.shear),
            moment: Extremes::from_fn(|extreme| mix(self.moment[extreme], other.moment[extreme])),
            torque: mix(self.torque, other.torque),
        }
    }
}

/// For each station: under the characteristic combinations; failing those, the ultimate ones; failing those, all loads
/// together.
pub fn cracking_stresses(analysis: &Analysis, code: &dyn Code) -> Vec<CrackingStresses> {
    let mut combinations = analysis.combinations_in(|state| state == LimitState::Characteristic);
    if combinations.is_empty() {
        combinations = analysis.combinations_in(|state| state != LimitState::Equilibrium);
    }
    let strength = code.fctm();
    let at = |(index, station): (usize, &Station)| {
        let sets = combinations.iter().flat_map(|&combination| analysis.force_sets(index, combination));
        let mut forces: Vec<Forces> = sets.map(|set| set.forces).collect();
        if forces.is_empty() {
            forces.push(all_loads_together(analysis, index));
        }
        CrackingStresses::new(analysis.grid().cut(station), &forces, strength)
    };
    analysis.grid().stations.iter().enumerate().map(at).collect()
}

/// For each element, the mean over its length of `flexibility`, which gets the nearest station and the stresses
/// interpolated between stations.
pub fn along_elements<E>(
    analysis: &Analysis,
    stresses: &[CrackingStresses],
    flexibility: impl Fn(usize, &CrackingStresses) -> Result<Ratios, E>,
) -> Result<Vec<Ratios>, E> {
    let stations = &analysis.grid().stations;
    let mean = |element: &Element| {
        let after = stations.partition_point(|station| station.s < element.middle()).clamp(1, stations.len() - 1);
        let before = after - 1;
        let mut mean = Ratios::default();
        for sample in 0..SAMPLES {
            let s = element.from + element.length * (f64::from(sample) + 0.5) / f64::from(SAMPLES);
            let x = (s - stations[before].s) / (stations[after].s - stations[before].s);
            let nearest = if x < 0.5 { before } else { after };
            let here = flexibility(nearest, &stresses[before].towards(&stresses[after], x))?;
            mean.bending += here.bending / f64::from(SAMPLES);
            mean.torsion += here.torsion / f64::from(SAMPLES);
        }
        Ok(mean)
    };
    analysis.grid().elements.iter().map(mean).collect()
}

fn all_loads_together(analysis: &Analysis, station: usize) -> Forces {
    let loads = analysis.loads.iter().map(|load| &load.whole);
    let prestress = analysis.prestress.iter().map(|stages| &stages.last.effects);
    loads.chain(prestress).map(|effects| effects.stations[station].forces).sum()
}

/// At the centroid's level of longitudinal stress.
fn principal_tension(cut: &Cut, forces: &Forces) -> f64 {
    let in_wall = |wall: &WallFlow| wall.force().dot(forces).abs() / (wall.length * wall.thickness);
    let shear = match cut.closed_walls() {
        Some(thin) => thin.walls.iter().map(in_wall).fold(0.0, f64::max),
        None => (forces[T] - forces[TW]).abs() / cut.solid.wt,
    };
    let half = forces[N] / cut.profile.geometry.area / 2.0;
    half + half.hypot(shear)
}
