//! The sums of the flows: their Vy, Vz and T, and the tension of their struts.

use super::claim::{Claim, WallClaim};
use crate::model::units::Point;
use crate::model::{B, Face, Forces, MY, MZ, N, T, VY, VZ};

/// Each stretch between two ends of bands is summed in this many strips.
const STRIPS: usize = 32;

/// A sum of forces, with the sum of their sizes, against which its error is measured.
#[derive(Clone, Copy, Debug, Default)]
pub struct Total {
    pub forces: Forces,
    pub sizes: Forces,
}

impl Total {
    fn add(&mut self, force: usize, part: f64) {
        self.forces[force] += part;
        self.sizes[force] += part.abs();
    }

    /// A longitudinal force at `arm` from the centroid, where the sectorial coordinate is `omega`.
    pub fn add_tension(&mut self, force: f64, arm: Point, omega: f64) {
        self.add(N, force);
        self.add(MY, force * arm.y);
        self.add(MZ, -force * arm.x);
        self.add(B, force * omega);
    }
}

/// The middle of each strip as a share of the way along a wall, and its width.
fn strips(wall: &WallClaim) -> Vec<(f64, f64)> {
    let mut ends: Vec<f64> = wall.bands.iter().flat_map(|band| [band.from, band.to]).chain([0.0, 1.0]).collect();
    ends.sort_by(f64::total_cmp);
    ends.dedup();
    let length = (wall.to - wall.from).norm();
    let mut strips = Vec::new();
    for &[from, to] in ends.array_windows() {
        let width = (to - from) / STRIPS as f64;
        let middles = (0..STRIPS).map(|strip| from + width * (strip as f64 + 0.5));
        strips.extend(middles.map(|along| (along, width * length)));
    }
    strips
}

pub fn flows(claim: &Claim) -> Total {
    let profile = &claim.member.profile;
    let shear_centre = profile.thin.as_ref().map_or(profile.geometry.centroid, |thin| thin.shear_centre);
    let mut total = Total::default();
    for wall in &claim.walls {
        let direction = (wall.to - wall.from).normalize();
        for (along, width) in strips(wall) {
            let force = direction * ((wall.flow_at(along) - wall.distortion) * width);
            total.add(VY, force.x);
            total.add(VZ, force.y);
            total.add(T, (wall.from - shear_centre).perp(&force));
        }
        if let Some(ring) = wall.ring {
            total.add(T, 2.0 * ring.area * ring.flow);
        }
    }
    total
}

pub fn tension(claim: &Claim) -> Total {
    let concrete = &claim.member.concrete;
    let centroid = claim.member.profile.geometry.centroid;
    let mut total = Total::default();
    for wall in &claim.walls {
        let [at_start, at_end] = [wall.from, wall.to].map(|end| concrete.omega_at(end));
        for (along, width) in strips(wall) {
            let force = wall.flow_at(along).abs() * width * wall.pull;
            total.add_tension(
                force,
                wall.from.lerp(&wall.to, along) - centroid,
                at_start + (at_end - at_start) * along,
            );
        }
        if let Some(ring) = wall.ring {
            let force = ring.flow.abs() * ring.length * wall.ring_pull;
            total.add_tension(force, ring.centre - centroid, concrete.omega_at(ring.centre));
        }
    }
    if let Some(chords) = claim.chords {
        for face in Face::BOTH {
            total.add_tension(chords.from_distortion[face] - chords.capped[face], chords.places[face] - centroid, 0.0);
        }
    }
    total
}
