//! The statics of a diaphragm, which carries the jump in the walls' forces to the bearings (Kaufmann, 2020).
//!
//! Every result is a weight for each of the support's reactions, so that traffic can be placed for it.

use super::band::Band;
use crate::model::units::Point;
use crate::model::{Support, T, TW};
use crate::section::walls::frame_loads::spread;
use crate::section::walls::thin_walled::{ThinWalled, WallFlow};
use crate::structure::{Cut, Restraint, Role, Values, Wrench, section_forces};
use nalgebra::DVector;

/// An open section has no bottom slab, so its tie lies some way above the soffit: at this share of the depth.
const OPEN_LEVER: f64 = 0.85;
/// How far beside a web or a bearing the diaphragm is cut, in m.
const BESIDE: f64 = 1e-7;
/// A wall's flow is summed over this many pieces, at two points in each.
const PIECES: usize = 32;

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
        let panel = Panel::new(support, cut)?;
        let forces = restraints.iter().enumerate().map(|(k, restraint)| panel.forces(k, restraint, &cut.values));
        let statics = Statics { by_reaction: forces.collect() };

        let between_webs: Vec<f64> = panel.bearings.iter().copied().filter(|&y| panel.web_over(y).is_none()).collect();
        let hanging: Vec<f64> = panel.feet().filter(|&foot| !panel.has_bearing_under(foot)).collect();
        let is_direct = between_webs.is_empty() && hanging.is_empty();
        let cuts: Vec<f64> = panel.feet().chain(between_webs).flat_map(|y| [y - BESIDE, y + BESIDE]).collect();

        let mut ties = Vec::new();
        if !is_direct || panel.thin.cells == 0 {
            let lever = panel.lever * support.skew.value.cos();
            for &y in &cuts {
                ties.push(statics.chord_force(Point::new(y, panel.top), lever));
                ties.push(statics.chord_force(Point::new(y, panel.bottom()), -lever));
            }
        }
        Some(Self {
            lever: panel.lever,
            shear: cuts.iter().map(|&y| statics.shear(y)).collect(),
            ties,
            hangers: hanging.iter().map(|y| statics.shear(y + BESIDE) - statics.shear(y - BESIDE)).collect(),
            is_direct,
        })
    }
}

struct Web<'a> {
    foot: Point,
    wall: &'a WallFlow,
}

/// A force in the diaphragm's plane.
struct PlaneForce {
    at: Point,
    force: Point,
}

/// The diaphragm between its webs, over its bearings.
struct Panel<'a> {
    thin: &'a ThinWalled,
    /// From left to right.
    webs: Vec<Web<'a>>,
    /// The feet of the outer webs.
    span: Band,
    /// The y of each bearing.
    bearings: Vec<f64>,
    /// The z of the top chord.
    top: f64,
    lever: f64,
}

impl<'a> Panel<'a> {
    fn new(support: &Support, cut: &'a Cut) -> Option<Self> {
        let thin = cut.profile.thin.as_ref()?;
        let web = |wall: &'a WallFlow| Web { foot: if wall.from.y > wall.to.y { wall.from } else { wall.to }, wall };
        let mut webs: Vec<Web> = thin.walls.iter().filter(|wall| wall.is_web()).map(web).collect();
        webs.sort_by(|a, b| a.foot.x.total_cmp(&b.foot.x));
        let span = Band { left: webs.first()?.foot.x, right: webs.last()?.foot.x };
        if span.width() < 1e-6 {
            return None;
        }
        let top = thin.geometry.min.y;
        let lever = (thin.geometry.max.y - top) * if thin.cells > 0 { 1.0 } else { OPEN_LEVER };
        let bearings = support.bearings.iter().map(|bearing| bearing.y.value).collect();
        Some(Self { thin, webs, span, bearings, top, lever })
    }

    /// The z of the bottom chord.
    fn bottom(&self) -> f64 {
        self.top + self.lever
    }

    /// The y of each web's foot.
    fn feet(&self) -> impl Iterator<Item = f64> + '_ {
        self.webs.iter().map(|web| web.foot.x)
    }

    /// The foot of the web that stands over `y`.
    fn web_over(&self, y: f64) -> Option<f64> {
        self.webs.iter().find(|web| (web.foot.x - y).abs() <= web.wall.thickness / 2.0 + 1e-9).map(|web| web.foot.x)
    }

    fn has_bearing_under(&self, foot: f64) -> bool {
        self.bearings.iter().any(|&y| self.web_over(y) == Some(foot))
    }

    /// The forces of a unit reaction of the support's restraint `index`, which balance.
    fn forces(&self, index: usize, restraint: &Restraint, values: &Values) -> Vec<PlaneForce> {
        let bearing = self.bearings.get(index).filter(|_| restraint.role == Role::Vertical);
        let y = bearing.map_or(self.span.middle(), |&y| self.web_over(y).unwrap_or(y));
        let mut forces = Vec::from(self.reaction_forces(y, restraint.wrench));
        self.add_wall_forces(&mut forces, restraint.wrench, values);
        forces
    }

    /// What is left of the reaction's torque, as from a bearing just beside a web's centre, goes to the outer webs.
    fn reaction_forces(&self, y: f64, wrench: Wrench) -> [PlaneForce; 3] {
        let on_bottom = |y: f64, force: Point| PlaneForce { at: Point::new(y, self.bottom()), force };
        let reaction = on_bottom(y, wrench.yz());
        let couple = (wrench[T] - reaction.at.perp(&reaction.force)) / self.span.width();
        [reaction, on_bottom(self.span.left, Point::y() * -couple), on_bottom(self.span.right, Point::y() * couple)]
    }

    /// The jump that the reaction makes in each wall's shear flow.
    fn add_wall_forces(&self, forces: &mut Vec<PlaneForce>, wrench: Wrench, values: &Values) {
        let mut jump = -section_forces(values) * wrench;
        jump[T] = -(wrench[T] - self.thin.shear_centre.perp(&wrench.yz()));
        jump[TW] = jump[T];
        for wall in &self.thin.walls {
            // A web's force acts along the web, so it may be put at its foot.
            let foot = self.webs.iter().find(|web| web.wall.name == wall.name).map(|web| web.foot);
            for along in spread(0.0, 1.0, PIECES) {
                let size = wall.flow_at(along).dot(&jump) * wall.length / (2 * PIECES) as f64;
                let at = foot.unwrap_or(wall.from.lerp(&wall.to, along));
                forces.push(PlaneForce { at, force: wall.direction() * size });
            }
        }
    }
}

/// The part of the diaphragm to the left of a cut, as a free body.
struct Statics {
    by_reaction: Vec<Vec<PlaneForce>>,
}

impl Statics {
    fn sum_left_of(&self, y: f64, of: impl Fn(&PlaneForce) -> f64) -> DVector<f64> {
        let sum = |forces: &Vec<PlaneForce>| forces.iter().filter(|force| force.at.x < y).map(&of).sum();
        DVector::from_iterator(self.by_reaction.len(), self.by_reaction.iter().map(sum))
    }

    fn shear(&self, y: f64) -> DVector<f64> {
        self.sum_left_of(y, |load| load.force.y)
    }

    /// The tension in the chord that lies `lever` below `pivot`, from the moments about it.
    fn chord_force(&self, pivot: Point, lever: f64) -> DVector<f64> {
        self.sum_left_of(pivot.x, |load| (load.at - pivot).perp(&load.force) / lever)
    }
}
