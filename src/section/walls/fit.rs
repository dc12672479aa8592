//! How well the walls that a user gives fit the concrete around them.

use super::frame::PLACES;
use crate::model::units::{Point, si};
use crate::model::{Wall, WallModel};
use crate::section::geometry::region::{Region, distance_to_segment};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fit {
    Good,
    OffCentre,
    /// It would be checked as stronger than the concrete is.
    Outside,
}

/// The distances from a wall's line to the faces on its two sides. `None` outside the concrete.
fn faces(region: &Region, [from, to]: [Point; 2], along: f64) -> Option<[f64; 2]> {
    let (p, direction) = (from.lerp(&to, along), (to - from).normalize());
    let mut faces = [f64::INFINITY; 2];
    for (crossing, _) in region.crossings(direction, direction.dot(&p)) {
        let across = direction.perp(&(crossing - p));
        let face = &mut faces[usize::from(across > 0.0)];
        *face = face.min(across.abs());
    }
    region.contains(p).then_some(faces)
}

/// Rates each wall, and gives gauges to one whose concrete is thinner in places.
pub fn fit(model: &mut WallModel, region: &Region) -> Vec<Fit> {
    let mut meeting = vec![0; model.nodes.len()];
    model.walls.iter().flat_map(|wall| [wall.from, wall.to]).for_each(|node| meeting[node] += 1);
    let rate = |wall: &mut Wall| {
        let (ends, t) = ([model.nodes[wall.from], model.nodes[wall.to]], wall.thickness.value);
        let [Some(_), Some([left, right]), Some(_)] = [0.1, 0.5, 0.9].map(|along| faces(region, ends, along)) else {
            return Fit::Outside;
        };
        let margin = (0.4 * t / (ends[1] - ends[0]).norm()).min(0.25);
        let gauge = |place: usize| {
            let near = (-4..=4).map(|step| (place as f64 + f64::from(step) / 8.0) / (PLACES - 1) as f64);
            let faces = near.filter_map(|along| faces(region, ends, along.clamp(margin, 1.0 - margin)));
            faces.map(|[left, right]| left + right).fold(t, f64::min)
        };
        let gauges: Vec<f64> = (0..PLACES).map(gauge).collect();
        if gauges.iter().any(|&gauge| gauge < 0.98 * t) {
            wall.gauges = gauges.into_iter().map(si).collect();
        }
        // A cantilever's line usually carries on from the slab's, and so lies above its middle.
        let is_free = meeting[wall.from] == 1 || meeting[wall.to] == 1;
        match if is_free { 0.5 } else { left.min(right) / t } {
            share if share < 0.25 || left + right < 0.92 * t => Fit::Outside,
            share if share < 0.42 => Fit::OffCentre,
            _ => Fit::Good,
        }
    };
    model.walls.iter_mut().map(rate).collect()
}

/// A corner of the outline that lies more than two thicknesses from every wall: further than a kerb or a haunch does.
pub fn left_out(model: &WallModel, region: &Region) -> Option<Point> {
    let is_beyond = |p: Point, wall: &Wall| {
        distance_to_segment(p, model.nodes[wall.from], model.nodes[wall.to]) > 2.0 * wall.thickness.value
    };
    region.outline().iter().copied().find(|&p| model.walls.iter().all(|wall| is_beyond(p, wall)))
}
