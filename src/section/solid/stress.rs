//! Elastic stresses in a solid section.

use crate::model::units::Point;

/// A stress and where it acts.
#[derive(Clone, Copy, Debug)]
pub struct Extreme {
    pub value: f64,
    pub at: Point,
}

impl Extreme {
    fn raise(&mut self, value: f64, at: Point) {
        if value > self.value {
            *self = Self { value, at };
        }
    }

    fn lower(&mut self, value: f64, at: Point) {
        if value < self.value {
            *self = Self { value, at };
        }
    }
}

#[derive(Clone, Debug)]
pub struct Extremes {
    pub sigma_max: Extreme,
    pub sigma_min: Extreme,
    pub tau_max: Extreme,
    pub von_mises_max: Extreme,
}

impl Extremes {
    /// Before any stress is known.
    pub(super) fn empty() -> Self {
        let low = Extreme { value: f64::NEG_INFINITY, at: Point::zeros() };
        let high = Extreme { value: f64::INFINITY, at: Point::zeros() };
        Self { sigma_max: low, sigma_min: high, tau_max: low, von_mises_max: low }
    }

    pub(super) fn include(&mut self, stress: Stress, at: Point) {
        self.sigma_max.raise(stress.sigma, at);
        self.sigma_min.lower(stress.sigma, at);
        self.tau_max.raise(stress.tau.norm(), at);
        self.von_mises_max.raise(stress.von_mises(), at);
    }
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
