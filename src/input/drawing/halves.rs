//! Signs that only one half of a section was drawn, and closed along its axis of symmetry.

use super::collect::Collected;
use super::dxf::Stroke;
use super::loops::{Boundary, Bounds};
use crate::model::units::Point;
use crate::section::geometry::region::{Region, edges};

/// Lengths that differ by less than this share of the section's size are equal.
const SAME: f64 = 1e-4;
/// An edge that reaches over this share of the depth goes from the top to the bottom, but for a crossfall.
const WHOLE_DEPTH: f64 = 0.9;

/// The section's leftmost or rightmost upright edges.
struct Side {
    bounds: Bounds,
    /// They leave a gap between them, as where a cell is cut open.
    is_open: bool,
    is_whole_depth: bool,
    /// A straight line of its own lies there, whether it was read or not.
    has_line: bool,
    has_centre_line: bool,
}

/// A place on the edge that may be an axis. `origin` is the X that the girder's own axis runs through.
pub fn cut(boundary: &Boundary, collected: &Collected, origin: f64) -> Option<Point> {
    let section = Bounds::of(boundary.outline.iter().copied());
    let slack = SAME * section.diagonal();
    let centroid = Region::new(&boundary.outline, &boundary.holes).geometry().centroid;
    let is_lopsided = (centroid.x - section.centre().x).abs() > slack;
    let left = Side::at(section.min.x, boundary, collected);
    let right = Side::at(section.max.x, boundary, collected);

    let is_cut = |side: &Side, opposite: Option<&Side>| {
        let is_at_origin = (side.bounds.min.x - origin).abs() <= slack;
        let traits: [fn(&Side) -> bool; 3] = [|side| side.has_line, |side| side.is_open, |side| side.is_whole_depth];
        let stands_out = traits.iter().any(|has| has(side) && !opposite.is_some_and(has));
        let has_axis = side.has_line && (is_at_origin || stands_out);
        side.has_centre_line || (is_lopsided && (has_axis || (side.is_open && is_at_origin)))
    };
    let found = [(&left, &right), (&right, &left)]
        .into_iter()
        .find_map(|(side, opposite)| side.as_ref().filter(|side| is_cut(side, opposite.as_ref())));
    found.map(|side| side.bounds.min)
}

impl Side {
    /// `None` where the outline has only a corner or a curve there.
    fn at(x: f64, boundary: &Boundary, collected: &Collected) -> Option<Self> {
        let section = Bounds::of(boundary.outline.iter().copied());
        let slack = SAME * section.diagonal();
        let is_along = |own: Bounds| {
            let size = own.max - own.min;
            (own.centre().x - x).abs() <= slack && size.x <= slack && size.x < 1e-3 * size.y
        };
        let all = edges(&boundary.outline).map(|(from, to)| Bounds::of([from, to]));
        let upright: Vec<Bounds> = all.filter(|&edge| is_along(edge)).collect();
        if upright.is_empty() {
            return None;
        }
        let bounds = Bounds::around(upright.iter().copied());
        let length: f64 = upright.iter().map(|edge| edge.diagonal()).sum();

        let read = collected.lines.iter().map(|line| (Bounds::of(line.points.iter().copied()), line.stroke));
        let left_out = collected.left_out.values().flat_map(|layer| &layer.traces);
        let mut lines =
            read.chain(left_out.map(|trace| (trace.bounds, trace.stroke))).filter(|&(own, _)| is_along(own));
        // An axis may be drawn only as two stubs, above the section and below it.
        let around = section.widened(section.diagonal() / 4.0);
        Some(Self {
            bounds,
            is_open: length < bounds.diagonal() - slack,
            is_whole_depth: bounds.diagonal() > WHOLE_DEPTH * (section.max.y - section.min.y),
            has_line: lines.clone().any(|(own, _)| own.widened(slack).meets(bounds)),
            has_centre_line: lines.any(|(own, stroke)| stroke == Stroke::ChainDotted && own.meets(around)),
        })
    }
}
