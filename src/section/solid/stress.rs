//! Elastic stresses in a solid section.

use super::warping::Solid;
use crate::model::units::Point;
use crate::model::{B, Forces, MY, MZ, N, T, TW, VY, VZ};

/// A stress and where it acts.
#[derive(Clone, Copy, Debug)]
pub struct Extreme {
    pub value: f64,
    pub at: Point,
}

#[derive(Clone, Debug)]
pub struct Extremes {
    pub sigma_max: Extreme,
    pub sigma_min: Extreme,
    pub tau_max: Extreme,
    pub von_mises_max: Extreme,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Stress {
    pub sigma: f64,
    pub tau: Point,
}

impl Stress {
    pub fn von_mises(&self) -> f64 {
        (self.sigma.powi(2) + 3.0 * self.tau.norm_squared()).sqrt()
    }
}

impl Solid {
    pub fn stress(&self, forces: &Forces, node: usize) -> Stress {
        let plane = self.geometry.stress(forces[N], forces[MY], forces[MZ], self.place(node));
        let warping = if self.iw > 0.0 { forces[B] * self.omega[node] / self.iw } else { 0.0 };
        let warping_torque = if self.iw > 0.0 { forces[TW] } else { 0.0 };
        let shares = [forces[VY], forces[VZ], forces[T] - warping_torque, warping_torque];
        Stress { sigma: plane + warping, tau: self.shear.iter().zip(shares).map(|(unit, f)| unit[node] * f).sum() }
    }

    pub fn stress_at(&self, forces: &Forces, p: Point) -> Stress {
        self.weights(p).iter().fold(Stress::default(), |sum, &(node, weight)| {
            let stress = self.stress(forces, node);
            Stress { sigma: sum.sigma + stress.sigma * weight, tau: sum.tau + stress.tau * weight }
        })
    }

    /// Shear close to a sharp re-entrant corner is left out: it is unbounded there.
    pub fn extremes(&self, forces: &Forces) -> Extremes {
        let mut greatest = [Extreme { value: f64::NEG_INFINITY, at: Point::zeros() }; 4];
        for node in 0..self.mesh.node_count() {
            let (at, mut stress) = (self.place(node), self.stress(forces, node));
            if self.is_near_sharp_corner(at) {
                stress.tau = Point::zeros();
            }
            for (best, value) in
                greatest.iter_mut().zip([stress.sigma, -stress.sigma, stress.tau.norm(), stress.von_mises()])
            {
                if value > best.value {
                    *best = Extreme { value, at };
                }
            }
        }
        let [sigma_max, least, tau_max, von_mises_max] = greatest;
        Extremes { sigma_max, sigma_min: Extreme { value: -least.value, ..least }, tau_max, von_mises_max }
    }
}
