//! A group of tendons laid through the elements, with its force at their ends.

use super::friction::{Stressed, Travel};
use super::path::Path;
use super::stage::{ByStage, Stage};
use crate::concrete::member::Duct;
use crate::model::units::Point;
use crate::model::{Fault, Stressing, Tendon};
use crate::structure::{End, Ends, Grid, Station};
use nalgebra::{Rotation3, Vector3};

/// A jump in direction below this is rounding noise.
const LEAST_TURN: f64 = 1e-9;

/// One tendon of a group at an end of an element.
#[derive(Clone, Debug)]
pub struct TendonPoint {
    pub at: Station,
    pub place: Point,
    /// Of unit length.
    pub(super) direction: Vector3<f64>,
    /// Towards the centre of its curve in space, in the section's plane.
    pub curvature: Point,
    pub after_friction: f64,
    pub after_draw_in: f64,
    pub force: ByStage<f64>,
}

#[derive(Clone, Debug)]
pub struct TendonForces {
    pub tendon: Tendon,
    pub path: Path,
    /// Both ends of each element that it runs through.
    pub points: Vec<TendonPoint>,
    pub kinks: Vec<TendonKink>,
    pub elongation: Ends<f64>,
}

/// A point of the path at which its direction jumps.
#[derive(Clone, Copy, Debug)]
pub struct TendonKink {
    pub s: f64,
    /// The jump, in the section's plane.
    pub turn: Point,
}

/// The path at an end of an element.
struct Crossing {
    at: Station,
    place: Point,
    tangent: Vector3<f64>,
}

impl TendonForces {
    /// With friction and draw-in, but no loss that depends on the concrete.
    pub fn new(tendon: &Tendon, path: Path, grid: &Grid, modulus: f64) -> Result<Self, Fault> {
        let crossings = crossings(&path, grid);
        check_course(tendon, &crossings, grid)?;
        let stressed = match &tendon.stressing {
            Stressing::Jack(jack) => Stressed::jacked(jack, tendon.area.value, modulus, &travel(&crossings, grid)),
            Stressing::Constant(force) => Stressed::constant(force.value, crossings.len()),
        };
        let point = |(index, crossing): (usize, &Crossing)| {
            let after_draw_in = stressed.after_draw_in[index];
            TendonPoint {
                at: crossing.at,
                place: crossing.place,
                direction: crossing.tangent.normalize(),
                curvature: curvature(&crossings[index - index % 2..], grid),
                after_friction: stressed.after_friction[index],
                after_draw_in,
                force: ByStage { initial: after_draw_in, last: after_draw_in },
            }
        };
        let points = crossings.iter().enumerate().map(point).collect();
        Ok(Self { tendon: tendon.clone(), path, points, kinks: kinks(&crossings), elongation: stressed.elongation })
    }

    /// Its points in each element that it runs through.
    pub fn by_element(&self) -> impl Iterator<Item = Ends<&TendonPoint>> {
        self.points.chunks_exact(2).map(|pair| Ends { start: &pair[0], finish: &pair[1] })
    }

    pub fn point(&self, at: &Station) -> Option<&TendonPoint> {
        let start = 2 * at.element.checked_sub(self.points[0].at.element)?;
        match at.end {
            End::Start => self.points.get(start),
            End::Finish => self.points.get(start + 1),
        }
    }

    pub fn duct(&self, at: &Station, stage: Stage) -> Option<Duct> {
        let point = self.point(at)?;
        let tendon = &self.tendon;
        Some(Duct {
            place: point.place,
            area: tendon.area.value * tendon.count as f64,
            force: point.force[stage] * tendon.count as f64,
            diameter: tendon.duct.value,
            count: tendon.count,
            abreast: tendon.abreast,
            plastic: tendon.plastic_duct,
        })
    }

    /// Whether the force falls with time.
    pub fn has_long_term_loss(&self) -> bool {
        self.points.iter().any(|point| point.force.initial != point.force.last)
    }
}

fn crossings(path: &Path, grid: &Grid) -> Vec<Crossing> {
    let crossing = |at: Station| {
        let element = &grid.elements[at.element];
        let is_reached = path.reach().contains(&element.middle());
        is_reached.then(|| Crossing { at, place: path.place(element, at.s), tangent: path.tangent(element, at.s) })
    };
    grid.ends().filter_map(crossing).collect()
}

/// The mean in the element whose two ends come first in `crossings`.
fn curvature(crossings: &[Crossing], grid: &Grid) -> Point {
    let [start, finish, ..] = crossings else { return Point::zeros() };
    let element = &grid.elements[start.at.element];
    let ahead = (start.tangent + finish.tangent).normalize().x;
    turn(start, finish) / element.length + Point::x() * (element.curvature * ahead)
}

fn kinks(crossings: &[Crossing]) -> Vec<TendonKink> {
    let at_nodes = crossings.array_windows().filter(|[before, after]| before.at.element != after.at.element);
    let kinks = at_nodes.map(|[before, after]| TendonKink { s: after.at.s, turn: turn(before, after) });
    kinks.filter(|kink| kink.turn.norm() > LEAST_TURN).collect()
}

fn turn(before: &Crossing, after: &Crossing) -> Point {
    (after.tangent.normalize() - before.tangent.normalize()).yz()
}

/// A tendon must have a length, and stay in the concrete.
fn check_course(tendon: &Tendon, crossings: &[Crossing], grid: &Grid) -> Result<(), Fault> {
    if crossings.is_empty() {
        return Err(Fault::new(&["tendons", &tendon.name, "path"], "the tendon has no length"));
    }
    let is_outside = |crossing: &&Crossing| grid.cut(&crossing.at).profile.region.clearance(crossing.place) <= 0.0;
    let Some(Crossing { at, place, .. }) = crossings.iter().find(is_outside) else { return Ok(()) };
    let point_before = tendon.path.iter().rposition(|point| point.at.value <= at.s).unwrap_or(0);
    let message =
        format!("the tendon leaves the concrete at {:.3} m, where y = {:.3} m and z = {:.3} m", at.s, place.x, place.y);
    Err(Fault::new(&["tendons", &tendon.name, "path", &point_before.to_string()], message))
}

/// Along the true curve in space.
fn travel(crossings: &[Crossing], grid: &Grid) -> Vec<Travel> {
    let in_space = |crossing: &Crossing| {
        Rotation3::from_axis_angle(&Vector3::z_axis(), grid.poses[crossing.at.node()].heading) * crossing.tangent
    };
    let mut so_far = Travel::default();
    let mut travel = vec![so_far];
    for pair in crossings.windows(2) {
        let before = in_space(&pair[0]);
        let here = in_space(&pair[1]);
        so_far.length += (pair[1].at.s - pair[0].at.s) * (here.norm() + before.norm()) / 2.0;
        so_far.angle += here.cross(&before).norm().atan2(here.dot(&before));
        travel.push(so_far);
    }
    travel
}
