//! The fully plastic state under N, My and Mz, for equal yield stress in tension and compression.
//!
//! By the upper-bound theorem the load factor is the least ratio of dissipation to work over all strain planes.

use crate::model::units::Point;
use crate::section::geometry::region::Region;
use nalgebra::Vector3;
use std::f64::consts::FRAC_PI_2;
use std::ops::Range;

#[derive(Clone, Copy, Debug)]
pub struct PlasticState {
    /// The factor on the forces per unit of yield stress.
    pub factor: f64,
    /// A point of the neutral axis and its normal, toward tension. `None` where the whole section yields one way.
    pub neutral_axis: Option<(Point, Point)>,
}

/// Narrows a range around the place from which `is_beyond` holds.
fn bisect(mut range: Range<f64>, halvings: usize, is_beyond: impl Fn(f64) -> bool) -> Range<f64> {
    for _ in 0..halvings {
        let middle = (range.start + range.end) / 2.0;
        if is_beyond(middle) {
            range.end = middle;
        } else {
            range.start = middle;
        }
    }
    range
}

/// Of a family of strain planes that advances along `direction`, the one that dissipates least. The dissipation is
/// convex, and its gradient is the stress resultant.
fn least_dissipation(region: &Region, direction: Vector3<f64>, plane: impl Fn(f64) -> Vector3<f64>) -> Vector3<f64> {
    // Bisecting an angle covers the whole line.
    let is_rising = |angle: f64| resultant(region, plane(angle.tan())).dot(&direction) > 0.0;
    plane(bisect(1e-7 - FRAC_PI_2..FRAC_PI_2 - 1e-7, 30, is_rising).end.tan())
}

/// The force and first moments of a unit stress that has the sign of the strain `plane`, in a centred region.
fn resultant(region: &Region, plane: Vector3<f64>) -> Vector3<f64> {
    let tension = region.clip(plane.yz(), -plane.x);
    let mut moments = Vector3::zeros();
    for (a, b) in tension.edges() {
        moments += Vector3::new(1.0, (a.x + b.x) / 3.0, (a.y + b.y) / 3.0) * a.perp(&b);
    }
    moments - Vector3::x() * region.area()
}

pub fn plastic_state(region: &Region, n: f64, my: f64, mz: f64) -> Option<PlasticState> {
    let geometry = region.geometry();
    let radius = Point::new(geometry.iz, geometry.iy).map(|i| (i / geometry.area).sqrt());
    let unit = region.map(|p| (p - geometry.centroid).component_div(&radius));
    let load = Vector3::new(n, -mz / radius.x, my / radius.y) / radius.product();
    let along = load.try_normalize(0.0)?;
    let first = along.cross(&Vector3::ith(along.iamin(), 1.0)).normalize();
    let second = along.cross(&first);
    let best_at = |u: f64| least_dissipation(&unit, second, |v| along + first * u + second * v);
    let plane = least_dissipation(&unit, first, best_at);
    let strains = || unit.outline().iter().map(|p| plane.x + plane.yz().dot(p));
    let gradient = plane.yz().component_div(&radius);
    let neutral_axis = (strains().any(|e| e > 1e-3) && strains().any(|e| e < -1e-3))
        .then(|| (geometry.centroid - gradient * plane.x / gradient.norm_squared(), gradient.normalize()));
    Some(PlasticState { factor: resultant(&unit, plane).dot(&plane) / load.norm(), neutral_axis })
}

/// The plastic section modulus about the axis square to `normal` that halves the area.
pub fn plastic_modulus(region: &Region, normal: Point) -> f64 {
    let geometry = region.geometry();
    let centred = region.map(|p| p - geometry.centroid);
    let reach = geometry.size().dot(&normal);
    // The modulus is stationary at the halving axis, so a coarse position is enough.
    let axis = bisect(-reach..reach, 22, |offset| centred.clip(normal, offset).area() <= geometry.area / 2.0).start;
    let half = centred.clip(normal, axis);
    let moment: f64 = half.edges().map(|(a, b)| normal.dot(&(a + b)) * a.perp(&b) / 6.0).sum();
    2.0 * (moment - axis * (half.area() - geometry.area / 2.0))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Two stress blocks give Wpl = b·h²/4, and with a normal force M/Mpl + (N/Npl)² = 1.
    #[test]
    fn a_rectangle_follows_its_stress_blocks() {
        let rectangle = Region::rectangle(1.0, 2.0);
        assert!((plastic_modulus(&rectangle, Point::y()) - 1.0).abs() < 1e-9);
        let state = plastic_state(&rectangle, 1.0, 0.75, 0.0).unwrap();
        assert!((state.factor - 1.0).abs() < 1e-6);
    }
}
