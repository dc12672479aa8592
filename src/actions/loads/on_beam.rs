//! Each kind of load item as a wrench on the axis.

use crate::model::LoadItem;
use crate::model::units::Length;
use crate::structure::{Element, End, Values, Wrench, force_at};
use nalgebra::Vector3;

/// `None` for an item that is not concentrated.
pub fn concentrated(item: &LoadItem, values: &Values) -> Option<Wrench> {
    match *item {
        LoadItem::Point { force, y, .. } => Some(vertical(force.value, y)),
        LoadItem::Torque { moment, .. } => Some(Wrench::w() * moment.value),
        LoadItem::HorizontalPoint { along, across, z, .. } => Some(horizontal(along.value, across.value, z, values)),
        LoadItem::SelfWeight
        | LoadItem::Line { .. }
        | LoadItem::Area { .. }
        | LoadItem::LineTorque { .. }
        | LoadItem::HorizontalLine { .. }
        | LoadItem::TopWarmer(_)
        | LoadItem::Warmer(_)
        | LoadItem::OnPier { .. }
        | LoadItem::Friction { .. }
        | LoadItem::Settlement { .. } => None,
    }
}

/// At a point of an element, whose section has `values`.
pub fn per_length(item: &LoadItem, element: &Element, values: &Values) -> Wrench {
    match *item {
        LoadItem::SelfWeight | LoadItem::Area { .. } => in_plan(across_deck(item, element, values), element.curvature),
        LoadItem::Line { q, y, .. } => vertical(q.value, y),
        LoadItem::LineTorque { m, .. } => Wrench::w() * m.value,
        LoadItem::HorizontalLine { along, across, z, .. } => horizontal(along.value, across.value, z, values),
        LoadItem::Point { .. }
        | LoadItem::Torque { .. }
        | LoadItem::HorizontalPoint { .. }
        | LoadItem::TopWarmer(_)
        | LoadItem::Warmer(_)
        | LoadItem::OnPier { .. }
        | LoadItem::Friction { .. }
        | LoadItem::Settlement { .. } => Wrench::zeros(),
    }
}

/// What an item gains where a skew end lies beyond the `end` of the axis, less what it loses where it lies short of it.
/// `skew` is the tangent.
pub fn at_skew_end(item: &LoadItem, element: &Element, end: End, skew: f64) -> Wrench {
    let [_, first, second] = across_deck(item, element, &element.cuts[end].values);
    Wrench::new(0.0, 0.0, first, second, -second * skew / 2.0, 0.0) * (skew * end.outward())
}

/// ∫p dy, ∫p·y dy and ∫p·y² dy of a vertical load per length.
fn across_deck(item: &LoadItem, element: &Element, values: &Values) -> [f64; 3] {
    match *item {
        LoadItem::SelfWeight => {
            let y = values.centroid.x;
            let moments = [values.area, values.area * y, values.iz + values.area * y * y];
            moments.map(|moment| moment * element.cuts.start.material.weight)
        }
        LoadItem::Area { p, y: [left, right], .. } => {
            [1, 2, 3].map(|n| p.value * (right.value.powi(n) - left.value.powi(n)) / f64::from(n))
        }
        LoadItem::Line { q, y, .. } => [0, 1, 2].map(|n| q.value * y.map_or(0.0, |y| y.value).powi(n)),
        LoadItem::Point { .. }
        | LoadItem::LineTorque { .. }
        | LoadItem::Torque { .. }
        | LoadItem::HorizontalLine { .. }
        | LoadItem::HorizontalPoint { .. }
        | LoadItem::TopWarmer(_)
        | LoadItem::Warmer(_)
        | LoadItem::OnPier { .. }
        | LoadItem::Friction { .. }
        | LoadItem::Settlement { .. } => [0.0; 3],
    }
}

fn vertical(force: f64, y: Option<Length>) -> Wrench {
    force_at(Vector3::z() * force, Vector3::y() * y.map_or(0.0, |y| y.value))
}

fn horizontal(along: f64, across: f64, z: Option<Length>, values: &Values) -> Wrench {
    let place = Vector3::new(0.0, values.centroid.x, z.map_or(values.centroid.y, |z| z.value));
    force_at(Vector3::new(along, across, 0.0), place)
}

/// Weight over a width with the moments ∫dy, ∫y dy and ∫y² dy. On a curve more of it lies outside the axis.
fn in_plan([width, first, second]: [f64; 3], curvature: f64) -> Wrench {
    Wrench::new(0.0, 0.0, width - curvature * first, first - curvature * second, 0.0, 0.0)
}
