//! The forces in the plane of a support line: a unit reaction, and what the section answers it with.

use super::webs::{Web, Webs};
use crate::model::units::Point;
use crate::model::{Support, T, VY};
use crate::section::geometry::graph::is_tip;
use crate::section::walls::frame_loads::spread;
use crate::section::walls::thin_walled::ThinWalled;
use crate::structure::Restraint;
use nalgebra::DVector;

/// A wall's flow is summed over this many pieces, at two points in each.
const PIECES: usize = 32;
/// Webs that turn about a shorter arm than this, in m, carry no torque by a couple.
const LEAST_ARM: f64 = 1e-3;

/// Where a force comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    Bearing,
    /// By its index among the webs.
    Web(usize),
    Slab,
}

#[derive(Clone, Copy, Debug)]
pub struct PlaneForce {
    pub source: Source,
    pub at: Point,
    pub force: Point,
    /// Across the girder, over which it is spread.
    pub width: f64,
    /// Beyond that of the force.
    pub couple: f64,
    /// The node of the walls on which it acts.
    pub joint: usize,
}

impl PlaneForce {
    pub fn new(source: Source, at: Point, force: Point) -> Self {
        Self { source, at, force, width: 0.0, couple: 0.0, joint: 0 }
    }

    pub fn share_left_of(&self, y: f64) -> f64 {
        if self.width > 0.0 { ((y - self.at.x) / self.width + 0.5).clamp(0.0, 1.0) } else { f64::from(self.at.x < y) }
    }

    pub fn moment_about(&self, pivot: Point) -> f64 {
        (self.at - pivot).perp(&self.force) + self.couple
    }
}

/// For each restraint, its unit reaction. One that belongs to no bearing acts at `middle`.
pub fn reactions(support: &Support, restraints: &[&Restraint], middle: Point) -> Vec<PlaneForce> {
    let reaction = |restraint: &&Restraint| {
        let bearing = restraint.bearing.map(|bearing| &support.bearings[bearing]);
        let at = Point::new(bearing.map_or(middle.x, |bearing| bearing.y.value), middle.y);
        let force = restraint.wrench.yz();
        PlaneForce { couple: restraint.wrench[T] - at.perp(&force), ..PlaneForce::new(Source::Bearing, at, force) }
    };
    restraints.iter().map(reaction).collect()
}

/// For each restraint, forces that balance.
pub struct Statics {
    pub by_reaction: Vec<Vec<PlaneForce>>,
}

impl Statics {
    pub fn in_walls(reactions: &[PlaneForce], thin: &ThinWalled, webs: &Webs) -> Self {
        let balanced = |&reaction: &PlaneForce| {
            let joint = webs.nearest(reaction.at.x).map_or(0, |web| web.joint);
            let mut balance = Balance { thin, webs, forces: vec![PlaneForce { joint, ..reaction }] };
            balance.take_vertical_force();
            balance.take_torque();
            balance.take_horizontal_force();
            balance.take_rest();
            balance.forces
        };
        Self { by_reaction: reactions.iter().map(balanced).collect() }
    }

    /// For each wall instead, the forces of a unit flow in it. They do not balance.
    pub fn of_flows(thin: &ThinWalled, webs: &Webs) -> Self {
        let walls = Balance { thin, webs, forces: Vec::new() };
        let of_wall = |wall: usize| {
            let part = thin.walls[wall].length / (2 * PIECES) as f64;
            (0..2 * PIECES).map(|piece| walls.along_wall(wall, piece, part)).collect()
        };
        Self { by_reaction: (0..thin.walls.len()).map(of_wall).collect() }
    }

    pub fn sum(&self, of: impl Fn(&PlaneForce) -> f64) -> DVector<f64> {
        let sums = self.by_reaction.iter().map(|forces| forces.iter().map(&of).sum());
        DVector::from_iterator(self.by_reaction.len(), sums)
    }

    /// Of all that lies to the left of `pivot`, about it. Positive where it sags.
    pub fn moment(&self, pivot: Point) -> DVector<f64> {
        self.sum(|load| load.share_left_of(pivot.x) * load.moment_about(pivot))
    }
}

/// A reaction, to which the walls' forces are added until nothing is left of it.
struct Balance<'a> {
    thin: &'a ThinWalled,
    webs: &'a Webs,
    forces: Vec<PlaneForce>,
}

impl Balance<'_> {
    fn force_left(&self) -> Point {
        self.forces.iter().map(|load| load.force).sum()
    }

    fn torque_left(&self) -> f64 {
        self.forces.iter().map(|load| load.moment_about(self.thin.shear_centre)).sum()
    }

    fn add_to_webs(&mut self, force: impl Fn(&Web) -> Point, couple: f64) {
        for (index, web) in self.webs.all.iter().enumerate() {
            let along = PlaneForce::new(Source::Web(index), web.foot, force(web));
            self.forces.push(PlaneForce { joint: web.joint, couple, ..along });
        }
    }

    /// The webs alone carry it. The slabs' flows under Vz balance each other through the slabs' own bars.
    fn take_vertical_force(&mut self) {
        let carried: f64 = self.webs.all.iter().map(|web| web.shear.y).sum();
        let factor = -self.force_left().y / carried;
        self.add_to_webs(|web| web.shear * factor, 0.0);
    }

    /// Cells carry it by Bredt's flow, and the webs of an open section by a couple.
    fn take_torque(&mut self) {
        let torque = self.torque_left();
        if self.thin.cells > 0 {
            return self.add_flow(T, -torque);
        }
        let webs = &self.webs.all;
        let carried: f64 = webs.iter().map(|web| web.shear.y).sum();
        let middle = webs.iter().map(|web| web.foot.x * web.shear.y).sum::<f64>() / carried;
        let unit = |web: &Web| web.shear * (web.foot.x - middle);
        let turning: f64 = webs.iter().map(|web| (web.foot - self.thin.shear_centre).perp(&unit(web))).sum();
        if turning.abs() > LEAST_ARM * LEAST_ARM {
            self.add_to_webs(|web| unit(web) * (-torque / turning), 0.0);
        }
    }

    fn take_horizontal_force(&mut self) {
        self.add_flow(VY, -self.force_left().x);
    }

    /// A lone web takes the torque as St Venant's.
    fn take_rest(&mut self) {
        let count = self.webs.all.len() as f64;
        let force = -self.force_left() / count;
        self.add_to_webs(|_| force, 0.0);
        self.add_to_webs(|_| Point::zeros(), -self.torque_left() / count);
    }

    /// The walls' flows under this much of a section force.
    fn add_flow(&mut self, section_force: usize, size: f64) {
        for (index, wall) in self.thin.walls.iter().enumerate() {
            for (piece, along) in spread(0.0, 1.0, PIECES).enumerate() {
                let part = wall.flow_at(along)[section_force] * size * wall.length / (2 * PIECES) as f64;
                self.forces.push(self.along_wall(index, piece, part));
            }
        }
    }

    /// A web's force acts along the web, so it may be put at its foot.
    fn along_wall(&self, index: usize, piece: usize, size: f64) -> PlaneForce {
        let wall = &self.thin.walls[index];
        let along = (piece as f64 + 0.5) / (2 * PIECES) as f64;
        let in_slab = PlaneForce::new(Source::Slab, wall.from.lerp(&wall.to, along), wall.direction() * size);
        if let Some(web) = self.webs.all.iter().position(|web| web.walls.contains(&index)) {
            let Web { foot, joint, .. } = self.webs.all[web];
            let couple = in_slab.moment_about(foot);
            return PlaneForce { source: Source::Web(web), at: foot, joint, couple, ..in_slab };
        }
        let model = &self.thin.model;
        let nodes = &model.walls[index];
        let goes_back = is_tip(model, nodes.to) || (along < 0.5 && !is_tip(model, nodes.from));
        let width = (wall.to.x - wall.from.x).abs() / (2 * PIECES) as f64;
        PlaneForce { joint: if goes_back { nodes.from } else { nodes.to }, width, ..in_slab }
    }
}
