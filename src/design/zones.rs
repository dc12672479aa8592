//! The steel that a design chooses, and the steel that would just do.

use crate::model::{Mesh, WallRules};

/// A stretch of the girder, or a metre of a section that rows use.
#[derive(Clone, Debug)]
pub struct Zone {
    pub section: Option<usize>,
    pub reach: [f64; 2],
    pub walls: WallRules,
    /// Of stirrups, wall steel and the user's bars, without laps and hooks, in kg.
    pub mass: f64,
    pub volume: f64,
}

/// For each wall, the area per length of stirrups and of longitudinal steel that one place needs.
#[derive(Clone, Debug)]
pub struct Need {
    pub section: Option<usize>,
    pub s: f64,
    pub walls: Vec<(String, [f64; 2])>,
}

impl Zone {
    pub fn keep_at_least(&mut self, earlier: &Self) {
        for ((_, steel), (_, before)) in self.walls.0.iter_mut().zip(&earlier.walls.0) {
            steel.stirrups = heavier(steel.stirrups, before.stirrups);
            steel.longitudinal = heavier(steel.longitudinal, before.longitudinal);
        }
    }

    /// The longitudinal bars of `other` take the place of lighter ones.
    pub fn take_in_bars(&mut self, other: &Self) {
        for (wall, steel) in &mut self.walls.0 {
            steel.longitudinal = heavier(steel.longitudinal, other.longitudinal(wall));
        }
    }

    fn longitudinal(&self, wall: &str) -> Option<Mesh> {
        self.walls.0.iter().find(|(name, _)| name == wall).and_then(|(_, steel)| steel.longitudinal)
    }
}

fn heavier(a: Option<Mesh>, b: Option<Mesh>) -> Option<Mesh> {
    let area = |mesh: Option<Mesh>| mesh.map_or(0.0, |mesh| mesh.area());
    if area(a) >= area(b) { a } else { b }
}
