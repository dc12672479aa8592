//! Found walls held against the outline that they came from.

use super::assembly::Assembly;
use crate::model::units::Point;
use crate::section::geometry::graph::{ends, is_tip, touches};
use crate::section::geometry::region::{AreaMoments, Geometry, Region, distance_to_segment};
use crate::section::geometry::validate::sound_walls;
use crate::section::walls::thin_walled::ThinWalled;

/// How far the walls' area may be off.
const AREA: f64 = 0.15;
/// How far their centroid may be off, over the radius of gyration in that direction. A crown on a wide spine
/// takes much of this.
const CENTROID: f64 = 0.4;
/// How far their second moments may be off. Kerbs that are spread over a cantilever take much of this.
const SECOND_MOMENTS: f64 = 0.3;
/// No concrete lies more than so many thicknesses from every wall's face. An edge beam on a cantilever comes near it.
const REACH: f64 = 3.0;
/// The middle of a wall between joints keeps this share of its thickness from the faces.
const CLEARANCE: f64 = 0.12;
/// A wall is tried at so many places,
const PLACES: usize = 40;
/// and one with a free end may be outside the concrete at so many, as at a drip groove.
const IN_GROOVES: usize = 4;

/// Why the outline gets no walls.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Doubt {
    /// A hole that is no cell, or a cell that straight walls do not close.
    Hole,
    /// A solid slab with kerbs or grooves, in which nothing stands out as a web.
    NoWeb,
    NotStraight,
    LeftOut(Point),
    /// In area, centroid or second moments.
    Unlike,
}

pub fn audit(assembly: &Assembly, region: &Region) -> Result<(), Doubt> {
    let model = &assembly.model;
    let is_finite = model.nodes.iter().all(|node| node.norm().is_finite());
    let is_solid =
        model.walls.iter().all(|wall| wall.gauges.iter().chain([&wall.thickness]).all(|gauge| gauge.value > 0.0));
    if model.walls.is_empty() || !is_finite || !is_solid || sound_walls(model).is_err() {
        return Err(Doubt::NotStraight);
    }
    let thin = ThinWalled::new(model.clone()).map_err(|_| Doubt::NotStraight)?;
    if thin.cells != region.holes().len() {
        return Err(Doubt::Hole);
    }
    if matches!(&thin.walls[..], [only] if only.thickness > only.length) {
        return Err(Doubt::NoWeb);
    }
    if !(0..model.walls.len()).all(|wall| is_inside(assembly, wall, region)) {
        return Err(Doubt::NotStraight);
    }
    if let Some(place) = left_out(assembly, region) {
        return Err(Doubt::LeftOut(place));
    }
    let outline = region.geometry();
    if is_alike(&geometry(assembly, &outline), &outline) { Ok(()) } else { Err(Doubt::Unlike) }
}

fn is_inside(assembly: &Assembly, index: usize, region: &Region) -> bool {
    let model = &assembly.model;
    let wall = &model.walls[index];
    let (from, to) = ends(model, wall);
    let place = |step: usize| from.lerp(&to, (step as f64 + 0.5) / PLACES as f64);
    let outside = (0..PLACES).filter(|&step| !region.contains(place(step))).count();
    if is_tip(model, wall.from) || is_tip(model, wall.to) {
        return outside <= IN_GROOVES;
    }
    outside == 0 && region.clearance(place(PLACES / 2)) > CLEARANCE * wall.thickness.value
}

fn left_out(assembly: &Assembly, region: &Region) -> Option<Point> {
    let is_covered = |corner: Point| {
        assembly.model.walls.iter().zip(&assembly.bodies).any(|(wall, body)| {
            let (from, to) = ends(&assembly.model, wall);
            // A wide spine reaches no further than a square one.
            let reach = REACH * body.mean_thickness.min((to - from).norm());
            distance_to_segment(corner, from, to) < body.mean_thickness / 2.0 + reach
        })
    };
    region.outline().iter().copied().find(|&corner| !is_covered(corner))
}

/// Of the walls as rectangles. A joint counts once, with its upright wall.
fn geometry(assembly: &Assembly, outline: &Geometry) -> Geometry {
    let mut sums = AreaMoments::default();
    for (index, (wall, body)) in assembly.model.walls.iter().zip(&assembly.bodies).enumerate() {
        let (from, to) = ends(&assembly.model, wall);
        let direction = (to - from).normalize();
        let from = from - direction * overrun(assembly, index, wall.from);
        let to = to + direction * overrun(assembly, index, wall.to);
        let normal = Point::new(-direction.y, direction.x);
        let aside = body.centroid.map_or(0.0, |centroid| normal.dot(&(centroid - from)));
        let middle = (from + to) / 2.0 + normal * aside - outline.centroid;
        let along = to - from;
        let across = normal * body.mean_thickness;
        let area = along.norm() * body.mean_thickness;
        let own = (along * along.transpose() + across * across.transpose()) / 12.0;
        sums.area += area;
        sums.first += middle * area;
        sums.second += (middle * middle.transpose() + own) * area;
    }
    sums.centred(outline.centroid, outline.min, outline.max)
}

/// How far a wall's concrete runs on past a node.
fn overrun(assembly: &Assembly, index: usize, node: usize) -> f64 {
    let meeting = |is_upright: bool| {
        let walls = assembly.model.walls.iter().zip(&assembly.bodies);
        walls.filter(move |(wall, body)| touches(wall, node) && body.is_upright == is_upright).map(|(_, body)| body)
    };
    let half = |is_upright: bool| meeting(is_upright).map(|body| body.mean_thickness / 2.0).fold(0.0, f64::max);
    if !assembly.bodies[index].is_upright {
        -half(true)
    } else if meeting(true).count() == 1 {
        half(false)
    } else {
        0.0
    }
}

fn is_alike(walls: &Geometry, outline: &Geometry) -> bool {
    let is_near = |found: f64, exact: f64, tolerance: f64| (found / exact - 1.0).abs() < tolerance;
    let gyration = Point::new(outline.iz, outline.iy).map(|moment| (moment / outline.area).sqrt());
    is_near(walls.area, outline.area, AREA)
        && (walls.centroid - outline.centroid).component_div(&gyration).amax() < CENTROID
        && is_near(walls.iy, outline.iy, SECOND_MOMENTS)
        && is_near(walls.iz, outline.iz, SECOND_MOMENTS)
}
