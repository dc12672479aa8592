//! The losses that depend on the concrete. Only jacked tendons take them.

use super::effects::stress_beam;
use super::stage::Stage;
use super::tendon::{TendonForces, TendonPoint};
use crate::codes::{Code, TendonState};
use crate::concrete::member::Duct;
use crate::model::{Fault, Forces, MY, MZ, N, Stressing};
use crate::section::Profile;
use crate::structure::{Ends, Grid, Structure};

/// The notional size 2·Ac/u. The inside of a box dries too.
pub fn notional_size(profile: &Profile) -> f64 {
    2.0 * profile.geometry.area / profile.region.perimeter()
}

/// Elastic shortening. `loads` are each element's forces from the loads that act at stressing.
pub fn take_elastic_losses(
    tendons: &mut [TendonForces],
    structure: &Structure,
    code: &dyn Code,
    loads: &[Ends<Forces>],
) {
    let concrete = Surroundings::new(structure, tendons, loads);
    for group in jacked(tendons) {
        for point in &mut group.points {
            let count = concrete.ducts(point).map(|duct| duct.count as f64).sum();
            point.force.initial -= group.tendon.area.value * code.elastic_loss(count, concrete.compression(point));
        }
    }
}

/// Creep, shrinkage and relaxation. `loads` are each element's forces from the lasting loads.
pub fn take_long_term_losses(
    tendons: &mut [TendonForces],
    structure: &Structure,
    code: &dyn Code,
    loads: &[Ends<Forces>],
) -> Result<(), Fault> {
    let concrete = Surroundings::new(structure, tendons, loads);
    for group in jacked(tendons) {
        let area = group.tendon.area.value;
        for point in &mut group.points {
            let state = TendonState {
                notional_size: notional_size(concrete.profile(point)),
                stress: point.force.initial.max(0.0) / area,
                compression: concrete.compression(point),
                restraint: concrete.restraint(point),
            };
            point.force.last = point.force.initial - area * code.long_term_loss(&state);
            if point.force.last <= 0.0 {
                let message = format!("the losses leave the tendon no force at {:.3} m", point.at.s);
                return Err(Fault::new(&["tendons", &group.tendon.name, "jack"], message));
            }
        }
    }
    Ok(())
}

fn jacked(tendons: &mut [TendonForces]) -> impl Iterator<Item = &mut TendonForces> {
    tendons.iter_mut().filter(|group| matches!(group.tendon.stressing, Stressing::Jack(_)))
}

/// The concrete and the other tendons around a tendon, before a loss is taken.
struct Surroundings<'a> {
    grid: &'a Grid,
    tendons: Vec<TendonForces>,
    /// For each element, under the initial prestress.
    prestress: Vec<Ends<Forces>>,
    loads: &'a [Ends<Forces>],
}

impl<'a> Surroundings<'a> {
    fn new(structure: &'a Structure, tendons: &[TendonForces], loads: &'a [Ends<Forces>]) -> Self {
        let prestress = stress_beam(structure, tendons, Stage::Initial).total.forces;
        Self { grid: &structure.grid, tendons: tendons.to_vec(), prestress, loads }
    }

    fn profile(&self, point: &TendonPoint) -> &Profile {
        &self.grid.cut(&point.at).profile
    }

    /// All in the point's section, its own too.
    fn ducts(&self, point: &TendonPoint) -> impl Iterator<Item = Duct> {
        self.tendons.iter().filter_map(|group| group.duct(&point.at, Stage::Initial))
    }

    fn compression(&self, point: &TendonPoint) -> f64 {
        let at = point.at;
        let forces = self.prestress[at.element][at.end] + self.loads[at.element][at.end];
        let stress = self.profile(point).geometry.stress(forces[N], forces[MY], forces[MZ], point.place);
        (-stress).max(0.0)
    }

    /// The concrete's stress at the point under a unit stress in every tendon.
    fn restraint(&self, point: &TendonPoint) -> f64 {
        let geometry = &self.profile(point).geometry;
        let under_unit_stress = |duct: Duct| {
            let lever = duct.place - geometry.centroid;
            geometry.stress(duct.area, duct.area * lever.y, -duct.area * lever.x, point.place)
        };
        self.ducts(point).map(under_unit_stress).sum::<f64>().max(0.0)
    }
}
