//! The fully plastic state under N, My and Mz, for equal yield stress in tension and compression.
//!
//! By the upper-bound theorem the load factor is the least ratio of dissipation to work over all strain planes.

use crate::model::units::Point;
use crate::section::geometry::region::Region;
use nalgebra::Vector3;
use std::f64::consts::FRAC_PI_2;

#[derive(Clone, Copy, Debug)]
pub struct PlasticState {
    /// The factor on the forces per unit of yield stress.
    pub factor: f64,
    /// A point of the neutral axis and its normal, toward tension. `None` where the whole section yields one way.
    pub neutral_axis: Option<(Point, Point)>,
}

/// The least of a convex function of one variable, found from the sign of its slope.
fn descend<R>(slope: impl Fn(f64) -> (f64, R)) -> R {
    // Bisecting an angle covers the whole line.
    let (mut low, mut high) = (1e-7 - FRAC_PI_2, FRAC_PI_2 - 1e-7);
    for _ in 0..30 {
        let middle = (low + high) / 2.0;
        if slope(middle.tan()).0 > 0.0 { high = middle } else { low = middle }
    }
    slope(high.tan()).1
}

pub fn plastic_state(region: &Region, n: f64, my: f64, mz: f64) -> Option<PlasticState> {
    let geometry = region.geometry();
    let radius = Point::new(geometry.iz, geometry.iy).map(|i| (i / geometry.area).sqrt());
    let unit = region.map(|p| (p - geometry.centroid).component_div(&radius));
    let load = Vector3::new(n, -mz / radius.x, my / radius.y) / radius.product();
    let along = load.try_normalize(0.0)?;
    let first = along.cross(&Vector3::ith(along.iamin(), 1.0)).normalize();
    let second = along.cross(&first);
    let resultant = |plane: Vector3<f64>| {
        let tension = unit.clip(plane.yz(), -plane.x);
        let mut moments = Vector3::zeros();
        for (a, b) in tension.edges() {
            moments += Vector3::new(1.0, (a.x + b.x) / 3.0, (a.y + b.y) / 3.0) * a.perp(&b);
        }
        moments - Vector3::x() * unit.area()
    };
    let plane = descend(|u| {
        let plane = descend(|v| {
            let plane = along + first * u + second * v;
            (resultant(plane).dot(&second), plane)
        });
        (resultant(plane).dot(&first), plane)
    });
    let strains = || unit.outline().iter().map(|p| plane.x + plane.yz().dot(p));
    let gradient = plane.yz().component_div(&radius);
    let neutral_axis = (strains().any(|e| e > 1e-3) && strains().any(|e| e < -1e-3))
        .then(|| (geometry.centroid - gradient * plane.x / gradient.norm_squared(), gradient.normalize()));
    Some(PlasticState { factor: resultant(plane).dot(&plane) / load.norm(), neutral_axis })
}

/// The plastic section modulus about the axis square to `normal` that halves the area.
pub fn plastic_modulus(region: &Region, normal: Point) -> f64 {
    let geometry = region.geometry();
    let centred = region.map(|p| p - geometry.centroid);
    let (mut low, mut high) = (-geometry.size().dot(&normal), geometry.size().dot(&normal));
    // The modulus is stationary at the halving axis, so a coarse position is enough.
    for _ in 0..22 {
        let middle = (low + high) / 2.0;
        if centred.clip(normal, middle).area() > geometry.area / 2.0 { low = middle } else { high = middle }
    }
    let half = centred.clip(normal, low);
    let moment: f64 = half.edges().map(|(a, b)| normal.dot(&(a + b)) * a.perp(&b) / 6.0).sum();
    2.0 * (moment - low * (half.area() - geometry.area / 2.0))
}
