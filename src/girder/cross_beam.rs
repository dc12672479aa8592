//! The statics of a diaphragm, which carries the jump in the walls' forces to the bearings (Kaufmann, 2020).
//!
//! Every result is a weight for each of the support's reactions, so that traffic can be placed for it.

use super::axis::Wrench;
use super::beam::section_forces;
use super::sections::Cut;
use super::supports::{Restraint, Role};
use crate::model::units::Point;
use crate::model::{Support, T, TW};
use crate::section::walls::frame_loads::spread;
use nalgebra::DVector;

#[derive(Clone, Debug)]
pub struct CrossBeam {
    /// Between the chords.
    pub lever: f64,
    /// The vertical shear on cuts beside each web and bearing.
    pub shear: Vec<DVector<f64>>,
    /// The tension in the top and bottom chord on those cuts. Empty if all bearings stand under webs.
    pub ties: Vec<DVector<f64>>,
    /// The force that comes in along each web with no bearing under it.
    pub hangers: Vec<DVector<f64>>,
    /// Each bearing stands under a web, and each web on a bearing.
    pub is_direct: bool,
}

impl CrossBeam {
    /// `None` without two webs to span between.
    pub fn new(support: &Support, restraints: &[&Restraint], cut: &Cut) -> Option<Self> {
        let thin = cut.profile.thin.as_ref()?;
        let mut webs: Vec<_> = thin
            .walls
            .iter()
            .filter(|wall| wall.is_web())
            .map(|web| (if web.from.y > web.to.y { web.from } else { web.to }, web))
            .collect();
        webs.sort_by(|a, b| a.0.x.total_cmp(&b.0.x));
        let (left, right) = (webs.first()?.0.x, webs.last()?.0.x);
        if right - left < 1e-6 {
            return None;
        }
        // An open section has no bottom slab, so its tie lies some way above the soffit.
        let top = thin.geometry.min.y;
        let lever = (thin.geometry.max.y - top) * if thin.cells > 0 { 1.0 } else { 0.85 };
        let under_web = |y: f64| {
            webs.iter().find(|(foot, web)| (foot.x - y).abs() <= web.thickness / 2.0 + 1e-9).map(|(foot, _)| foot.x)
        };
        let bearings: Vec<f64> = support.bearings.iter().map(|bearing| bearing.y.value).collect();

        // For each reaction, the forces in the diaphragm's plane, which balance.
        let forces_of = |(k, restraint): (usize, &&Restraint)| -> Vec<(Point, Point)> {
            let wrench: Wrench = restraint.wrench;
            let y = match restraint.role {
                Role::Vertical => bearings.get(k).map_or((left + right) / 2.0, |&y| under_web(y).unwrap_or(y)),
                _ => (left + right) / 2.0,
            };
            let mut forces = vec![(Point::new(y, top + lever), wrench.yz())];
            // What is left of the reaction's torque, as from a bearing just beside a web's centre, goes to the outer webs.
            let couple = (wrench[T] - forces[0].0.perp(&forces[0].1)) / (right - left);
            forces.extend(
                [(left, -couple), (right, couple)].map(|(y, force)| (Point::new(y, top + lever), Point::y() * force)),
            );
            let mut jump = -section_forces(&cut.values) * wrench;
            jump[T] = -(wrench[T] - thin.shear_centre.perp(&wrench.yz()));
            jump[TW] = jump[T];
            for wall in &thin.walls {
                let foot = webs.iter().find(|(_, web)| web.name == wall.name).map(|(foot, _)| *foot);
                for along in spread(0.0, 1.0, 32) {
                    // A web's force acts along the web, so it may be put at its foot.
                    forces.push((
                        foot.unwrap_or(wall.from.lerp(&wall.to, along)),
                        wall.direction() * (wall.flow_at(along).dot(&jump) * wall.length / 64.0),
                    ));
                }
            }
            forces
        };
        let forces: Vec<Vec<(Point, Point)>> = restraints.iter().enumerate().map(forces_of).collect();
        let sum = |cut: f64, of: &dyn Fn(Point, Point) -> f64| {
            DVector::from_fn(forces.len(), |k, _| {
                forces[k].iter().filter(|(at, _)| at.x < cut).map(|&(at, force)| of(at, force)).sum()
            })
        };
        let places =
            webs.iter().map(|(foot, _)| foot.x).chain(bearings.iter().copied().filter(|&y| under_web(y).is_none()));
        let cuts: Vec<f64> = places.flat_map(|y| [y - 1e-7, y + 1e-7]).collect();
        let is_direct = bearings.iter().all(|&y| under_web(y).is_some())
            && webs.iter().all(|(foot, _)| bearings.iter().any(|&y| under_web(y) == Some(foot.x)));
        let along_skew = lever * support.skew.value.cos();
        let chords = |&y: &f64| {
            [(top, 1.0), (top + lever, -1.0)]
                .map(|(z, sign)| sum(y, &|at, force| sign * (at - Point::new(y, z)).perp(&force) / along_skew))
        };
        let unsupported = webs.iter().filter(|(foot, _)| !bearings.iter().any(|&y| under_web(y) == Some(foot.x)));
        Some(Self {
            lever,
            is_direct,
            shear: cuts.iter().map(|&y| sum(y, &|_, force| force.y)).collect(),
            ties: cuts.iter().filter(|_| !is_direct || thin.cells == 0).flat_map(chords).collect(),
            hangers: unsupported
                .map(|(foot, _)| sum(foot.x + 1e-7, &|_, force| force.y) - sum(foot.x - 1e-7, &|_, force| force.y))
                .collect(),
        })
    }
}
