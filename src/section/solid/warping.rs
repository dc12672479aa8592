//! Torsion and shear of a solid section by finite elements (Wagner and Gruttmann, 2003).

use super::element::{self, GAUSS};
use super::field::{dot, weighed};
use super::fillets::{Fillets, SHARP};
use super::mesh::Mesh;
use super::refinement::adapt;
use super::stress::{Extremes, Stress};
use super::torsion::{Torsion, swirl};
use crate::model::units::Point;
use crate::model::{B, Forces, MY, MZ, N, T, TW, VY, VZ};
use crate::section::geometry::region::{Corner, Geometry, Region};

/// A shear centre nearer than this to the centroid's axes, in polar radii of gyration, is off them only because the
/// mesh is not symmetric. Left there, it would twist a symmetric girder.
const NOISE: f64 = 2e-4;

/// How fine a mesh is wanted.
#[derive(Clone, Copy, Debug)]
pub struct Accuracy {
    /// The greatest relative error of It.
    pub torsion: f64,
    /// No triangle is larger than the area divided by this.
    pub triangles: f64,
}

impl Accuracy {
    pub const VALUES: Self = Self { torsion: 8e-4, triangles: 60.0 };
    pub const STRESSES: Self = Self { torsion: 5e-5, triangles: 1500.0 };
    pub const PLASTIC: Self = Self { torsion: 5e-4, triangles: 600.0 };
}

/// Lengths of the mesh and the fields are measured from the centroid, in units of `scale`.
#[derive(Clone, Debug)]
pub struct Solid {
    pub geometry: Geometry,
    pub it: f64,
    /// Half the gap between the bounds, relative to It.
    pub it_error: f64,
    pub iw: f64,
    pub shear_centre: Point,
    /// Ay and Az.
    pub shear_area: Point,
    /// Torque per greatest shear stress, away from sharp re-entrant corners.
    pub wt: f64,
    /// Each sharp re-entrant corner with the radius within which no stress is reported, in m.
    pub sharp_corners: Vec<(Point, f64)>,
    pub mesh: Mesh,
    pub scale: f64,
    /// The sectorial coordinate about the shear centre at each node, in m².
    pub omega: Vec<f64>,
    /// The shear stress at each node under a unit Vy, Vz, St Venant torque and warping torque.
    pub shear: [Vec<Point>; 4],
}

impl Solid {
    pub fn new(region: &Region, accuracy: Accuracy) -> Result<Self, String> {
        let geometry = region.geometry();
        let scale = ((geometry.iy + geometry.iz) / geometry.area).sqrt();
        let unit = region.map(|p| (p - geometry.centroid) / scale);
        let sharp: Vec<Corner> = unit.corners().filter(|corner| corner.turn < -SHARP).collect();
        let coarse = Mesh::new(&unit, unit.area() / accuracy.triangles)?;
        let (mesh, torsion) = adapt(coarse, accuracy.torsion, &sharp)?;

        let gap = torsion.gap();
        let it = torsion.upper - gap / 2.0;
        let fields = Fields::new(&mesh, &torsion, unit.geometry());
        let sectorial = fields.sectorial();
        let from_vy = fields.bending_shear(Point::x());
        let from_vz = fields.bending_shear(Point::y());
        let from_t = fields.st_venant_shear();
        let from_tw = fields.warping_shear(&sectorial);

        let divided = |stress: &[Point], by: f64| stress.iter().map(|tau| tau / by).collect();
        let keep_off = region.area() / region.perimeter();
        let mut solid = Self {
            geometry,
            it: it * scale.powi(4),
            it_error: gap / 2.0 / (it - gap / 2.0),
            iw: sectorial.iw * scale.powi(6),
            shear_centre: geometry.centroid + sectorial.pole * scale,
            shear_area: Point::new(1.0 / from_vy.energy, 1.0 / from_vz.energy) * scale * scale,
            wt: 0.0,
            sharp_corners: sharp.iter().map(|corner| (geometry.centroid + corner.at * scale, keep_off)).collect(),
            mesh,
            scale,
            omega: sectorial.omega.iter().map(|omega| omega * scale * scale).collect(),
            shear: [
                divided(&from_vy.stress, scale.powi(2)),
                divided(&from_vz.stress, scale.powi(2)),
                divided(&from_t, it * scale.powi(3)),
                divided(&from_tw.stress, scale.powi(3)),
            ],
        };
        solid.wt = 1.0 / solid.peak_torsional_shear();
        Ok(solid)
    }

    /// Under a unit torque, away from sharp corners.
    fn peak_torsional_shear(&self) -> f64 {
        let [_, _, from_t, _] = &self.shear;
        self.regular_nodes().map(|node| from_t[node].norm()).fold(0.0, f64::max)
    }

    /// A node's place in the section's own coordinates.
    pub fn place(&self, node: usize) -> Point {
        self.geometry.centroid + self.mesh.node(node) * self.scale
    }

    pub fn is_near_sharp_corner(&self, p: Point) -> bool {
        self.sharp_corners.iter().any(|(corner, radius)| (p - corner).norm_squared() < radius * radius)
    }

    /// The nodes whose shear stress is a result.
    pub fn regular_nodes(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.mesh.node_count()).filter(|&node| !self.is_near_sharp_corner(self.place(node)))
    }

    /// The nodes around `p`, each with its weight.
    fn weights(&self, p: Point) -> impl Iterator<Item = (usize, f64)> {
        let found = self.mesh.locate((p - self.geometry.centroid) / self.scale);
        self.mesh.nodes(found.triangle).into_iter().zip(element::shape(found.at))
    }

    pub fn omega_at(&self, p: Point) -> f64 {
        self.weights(p).map(|(node, weight)| self.omega[node] * weight).sum()
    }

    /// Three points in each triangle: place, area and sectorial coordinate.
    pub fn fibres(&self) -> impl Iterator<Item = (Point, f64, f64)> + '_ {
        (0..self.mesh.triangles.len()).flat_map(move |triangle| {
            let element = self.mesh.element(triangle);
            let omega = self.mesh.nodes(triangle).map(|n| self.omega[n]);
            let area = element.area * self.scale.powi(2) / 3.0;
            GAUSS.map(|at| {
                let place = self.geometry.centroid + element.place(at) * self.scale;
                (place, area, dot(&element::shape(at), &omega))
            })
        })
    }

    pub fn stress(&self, forces: &Forces, node: usize) -> Stress {
        let plane = self.geometry.stress(forces[N], forces[MY], forces[MZ], self.place(node));
        let warping = if self.iw > 0.0 { forces[B] * self.omega[node] / self.iw } else { 0.0 };
        let warping_torque = if self.iw > 0.0 { forces[TW] } else { 0.0 };
        let shares = [forces[VY], forces[VZ], forces[T] - warping_torque, warping_torque];
        Stress { sigma: plane + warping, tau: self.shear.iter().zip(shares).map(|(unit, f)| unit[node] * f).sum() }
    }

    pub fn stress_at(&self, forces: &Forces, p: Point) -> Stress {
        let mut sum = Stress::default();
        for (node, weight) in self.weights(p) {
            let stress = self.stress(forces, node);
            sum.sigma += stress.sigma * weight;
            sum.tau += stress.tau * weight;
        }
        sum
    }

    /// Shear close to a sharp re-entrant corner is left out: it is unbounded there.
    pub fn extremes(&self, forces: &Forces) -> Extremes {
        let mut extremes = Extremes::empty();
        for node in 0..self.mesh.node_count() {
            let at = self.place(node);
            let mut stress = self.stress(forces, node);
            if self.is_near_sharp_corner(at) {
                stress.tau = Point::zeros();
            }
            extremes.include(stress, at);
        }
        extremes
    }
}

/// What follows from the solved torsion, in the mesh's units.
struct Fields<'a> {
    mesh: &'a Mesh,
    torsion: &'a Torsion,
    geometry: Geometry,
    places: Vec<Point>,
    fillets: Fillets,
}

/// The warping about the shear centre. `omega` and `iw` are zero where the section does not warp.
struct Sectorial {
    omega: Vec<f64>,
    iw: f64,
    /// The shear centre.
    pole: Point,
}

struct Shear {
    stress: Vec<Point>,
    /// ∫ τ² dA.
    energy: f64,
}

impl<'a> Fields<'a> {
    fn new(mesh: &'a Mesh, torsion: &'a Torsion, geometry: Geometry) -> Self {
        let places = (0..mesh.node_count()).map(|node| mesh.node(node)).collect();
        Self { mesh, torsion, geometry, places, fillets: Fillets::new(mesh) }
    }

    /// Takes from the warping its mean and its plane part, whose slope places the shear centre.
    fn sectorial(&self) -> Sectorial {
        let warping = &self.torsion.warping;
        let weights = weighed(self.mesh, warping);
        let mean = weights.iter().sum::<f64>() / self.geometry.area;
        let slope = self.geometry.gradient(self.places.iter().zip(&weights).map(|(p, w)| p * *w).sum());
        let pole = swirl(slope).map(|offset| if offset.abs() > NOISE { offset } else { 0.0 });
        let omega: Vec<f64> = self.places.iter().zip(warping).map(|(p, w)| mean + slope.dot(p) - w).collect();
        let iw = dot(&omega, &weighed(self.mesh, &omega));
        if iw > 1e-9 * self.geometry.area {
            Sectorial { omega, iw, pole }
        } else {
            Sectorial { omega: vec![0.0; omega.len()], iw: 0.0, pole }
        }
    }

    /// Under a unit twist.
    fn st_venant_shear(&self) -> Vec<Point> {
        self.fillets.stress(self.mesh, &self.torsion.warping, swirl)
    }

    fn bending_shear(&self, force: Point) -> Shear {
        let gradient = self.geometry.gradient(force);
        self.balance(self.places.iter().map(|p| gradient.dot(p)).collect())
    }

    /// Under a unit warping torque.
    fn warping_shear(&self, Sectorial { omega, iw, .. }: &Sectorial) -> Shear {
        self.balance(omega.iter().map(|omega| if *iw > 0.0 { omega / iw } else { 0.0 }).collect())
    }

    /// The shear that balances a growth `rate` of normal stress along the girder.
    fn balance(&self, rate: Vec<f64>) -> Shear {
        let load = weighed(self.mesh, &rate);
        let mut potential = load.clone();
        self.torsion.system.solve(&mut potential);
        let stress = self.fillets.stress(self.mesh, &potential, |_| Point::zeros());
        Shear { stress, energy: dot(&load, &potential) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Timoshenko and Goodier, Theory of Elasticity: It = 0.1406·a⁴ and Wt = 0.208·a³. Without Poisson's ratio the
    /// shear stress is Zhuravskii's parabola, whose shear area is 5/6 of the area.
    #[test]
    fn a_square_has_the_values_of_the_series_solution() {
        let square = Region::rectangle(1.0, 1.0);
        let solid = Solid::new(&square, Accuracy::VALUES).unwrap();
        assert!((solid.it - 0.1406).abs() < 2e-4);
        assert!((solid.wt - 0.208).abs() < 2e-3);
        assert!((solid.shear_area.y - 5.0 / 6.0).abs() < 2e-3);
    }
}
