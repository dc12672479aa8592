//! The forces that a plane of strain gives in a section of concrete and steel.

use super::edge_sums::{Edge, EdgeSums, THREE_POINTS, TWO_POINTS};
use super::effective_width::Effective;
use super::strain::{Response, Strain};
use super::strip::{self, Strip};
use crate::model::units::Point;
use crate::model::{B, Forces, MY, MZ, N};
use crate::section::Profile;
use crate::section::geometry::region::Region;
use crate::section::solid::warping::Solid;
use nalgebra::{Matrix2, Matrix3, Matrix4, Vector3, Vector4};
use std::collections::BTreeMap;
use std::sync::Arc;

/// Concrete takes no tension. Its stress rises along a parabola to `strength`, or without end if `exponent` is 1.
#[derive(Clone, Copy, Debug)]
pub struct Law {
    pub strength: f64,
    pub exponent: f64,
    pub peak_strain: f64,
}

impl Law {
    pub fn elastic(modulus: f64) -> Self {
        Self { strength: modulus * 1e6, exponent: 1.0, peak_strain: 1e6 }
    }

    /// Stress and tangent modulus.
    #[inline]
    fn at(&self, strain: f64) -> (f64, f64) {
        let modulus = self.strength * self.exponent / self.peak_strain;
        match self.exponent {
            _ if strain >= 0.0 => (0.0, 0.0),
            _ if strain <= -self.peak_strain => (-self.strength, 0.0),
            1.0 => (modulus * strain, modulus),
            _ => self.on_parabola(strain / self.peak_strain, modulus),
        }
    }

    /// `share` is the strain over the peak strain, and `modulus` the tangent at the origin.
    #[inline]
    fn on_parabola(&self, share: f64, modulus: f64) -> (f64, f64) {
        let rest = 1.0 + share;
        let power = if self.exponent == 2.0 { rest } else { rest.max(0.0).powf(self.exponent - 1.0) };
        (self.strength * (power * rest - 1.0), modulus * power)
    }
}

/// The concrete that takes part in bending.
#[derive(Clone, Debug)]
pub struct Concrete {
    pub effective: Effective,
    pub area: f64,
    centroid: Point,
    /// Radii of gyration in y and z, and the root mean square of the sectorial coordinate.
    radii: Vector3<f64>,
    edges: Vec<(Point, Point)>,
    /// The strain is no plane where the section warps, so there it is summed over patches with their areas.
    patches: Vec<(Strain, f64)>,
    warping: Option<Arc<Solid>>,
    /// The outline's corners.
    pub corners: Vec<Strain>,
    pub slab_middles: Vec<Strain>,
}

/// A small piece of concrete with one stress.
#[derive(Clone, Copy, Debug)]
pub struct Patch {
    pub centre: Point,
    pub area: f64,
    pub omega: f64,
}

impl Concrete {
    /// With `warping`, the section also takes a bimoment.
    pub fn new(profile: &Profile, effective: Effective, warping: Option<Arc<Solid>>) -> Self {
        let geometry = &profile.geometry;
        let warping = warping.filter(|solid| solid.iw > 0.0);
        let iw = warping.as_ref().map_or(geometry.area, |solid| solid.iw);
        let radii = Vector3::new(geometry.iz, geometry.iy, iw).map(|i| (i / geometry.area).sqrt());
        let scaled = |region: &Region| region.map(|p| (p - geometry.centroid).component_div(&radii.xy()));
        let mut concrete = Self {
            edges: scaled(&effective.region).edges().collect(),
            area: geometry.area,
            centroid: geometry.centroid,
            radii,
            effective,
            warping,
            patches: Vec::new(),
            corners: Vec::new(),
            slab_middles: Vec::new(),
        };
        concrete.corners = profile.region.outline().iter().map(|&p| concrete.at(p)).collect();
        let slabs = profile.thin.iter().flat_map(|thin| &thin.walls).filter(|wall| !wall.is_web());
        concrete.slab_middles = slabs.map(|wall| concrete.at(wall.middle())).collect();
        if let Some(solid) = &concrete.warping {
            let mut cells = BTreeMap::<(i32, i32), (Strain, f64)>::new();
            for (p, area, omega) in solid.fibres().filter(|(p, ..)| concrete.effective.holds(*p)) {
                let share = (p - geometry.min).component_div(&geometry.size());
                let cell = cells.entry(((share.x * 24.0) as i32, (share.y * 40.0) as i32)).or_default();
                *cell = (cell.0 + concrete.basis(p, omega) * area, cell.1 + area);
            }
            concrete.patches = cells.into_values().map(|(sum, area)| (sum / area, area)).collect();
        }
        concrete
    }

    fn basis(&self, p: Point, omega: f64) -> Strain {
        let p = p - self.centroid;
        Strain::new(1.0, p.x / self.radii.x, p.y / self.radii.y, omega / self.radii.z)
    }

    /// The strain at `p` per unit of each term; also the load of a unit tension there.
    pub fn at(&self, p: Point) -> Strain {
        self.basis(p, self.warping.as_ref().map_or(0.0, |solid| solid.omega_at(p)))
    }

    /// The same for a tension that lies on both sides of `p` alike, and so has no bimoment.
    pub fn on_plane_at(&self, p: Point) -> Strain {
        self.basis(p, 0.0)
    }

    /// Where the section warps: each patch's centre, area and sectorial coordinate.
    pub fn patches(&self) -> impl Iterator<Item = Patch> + '_ {
        self.patches.iter().map(|(at, area)| Patch {
            centre: self.centroid + at.yz().component_mul(&self.radii.xy()),
            area: *area,
            omega: at.w * self.radii.z,
        })
    }

    /// The rise of strain per unit of the sectorial coordinate.
    pub fn warping_rate(&self, strain: &Strain) -> f64 {
        strain.w / self.radii.z
    }

    pub fn omega_at(&self, p: Point) -> f64 {
        self.at(p).w * self.radii.z
    }

    pub fn warps(&self) -> bool {
        self.warping.is_some()
    }

    pub fn load(&self, forces: &Forces) -> Vector4<f64> {
        let bimoment = if self.warps() { forces[B] } else { 0.0 };
        Vector4::new(forces[N], -forces[MZ] / self.radii.x, forces[MY] / self.radii.y, bimoment / self.radii.z)
    }

    /// The inverse of `load`.
    pub fn forces(&self, load: &Vector4<f64>) -> Forces {
        let mut forces = Forces::zeros();
        forces[N] = load.x;
        forces[MZ] = -load.y * self.radii.x;
        forces[MY] = load.z * self.radii.y;
        forces[B] = load.w * self.radii.z;
        forces
    }

    /// The plane part's rise of strain per metre in y and z.
    pub fn gradient(&self, strain: &Strain) -> Point {
        strain.yz().component_div(&self.radii.xy())
    }

    /// The stress of the uncracked concrete, in the form of a strain. N spreads over the whole width.
    pub fn uncracked_stress(&self, forces: &Forces) -> Strain {
        let bending = |p: Point| self.effective.geometry.stress(0.0, forces[MY], forces[MZ], p);
        let mean = bending(self.centroid);
        let c = self.centroid;
        let [along_y, along_z] =
            [Point::x() * self.radii.x, Point::y() * self.radii.y].map(|step| bending(c + step) - mean);
        Strain::new(forces[N] / self.area + mean, along_y, along_z, self.load(forces).w / self.area)
    }

    /// The least and greatest strain of the outline.
    pub fn range(&self, strain: &Strain) -> (f64, f64) {
        let strains = self.corners.iter().map(|corner| corner.dot(strain));
        strains.fold((f64::INFINITY, f64::NEG_INFINITY), |(least, most), e| (least.min(e), most.max(e)))
    }

    pub fn respond(&self, law: &Law, steel: &[Strip], strain: &Strain) -> Response {
        let mut response = Response { force: Vector4::zeros(), stiffness: Matrix4::zeros() };
        if self.warps() {
            for (at, area) in &self.patches {
                let (stress, tangent) = law.at(at.dot(strain));
                if stress != 0.0 {
                    response.force += at * (stress * area);
                }
                if tangent > 0.0 {
                    response.stiffness += (at * (tangent * area)) * at.transpose();
                }
            }
        } else {
            self.integrate_edges(law, strain, &mut response);
        }
        let of_steel =
            if self.warps() { strip::respond::<4>(steel, strain) } else { strip::respond::<3>(steel, strain) };
        response.force += of_steel.force;
        response.stiffness += of_steel.stiffness;
        response
    }

    /// Green's theorem in axes u along the strain's gradient and v across it. Exact for a second-degree parabola.
    fn integrate_edges(&self, law: &Law, strain: &Strain, response: &mut Response) {
        let slope = strain.yz().norm();
        let u = if slope > 0.0 { strain.yz() / slope } else { Point::y() };
        let turn = Matrix2::new(u.x, u.y, -u.y, u.x);
        let per_peak = 1.0 / law.peak_strain;
        let modulus = law.strength * law.exponent * per_peak;
        let mut sums = EdgeSums::default();
        for (a, b) in &self.edges {
            let a = turn * a;
            let b = turn * b;
            let start = strain.x + slope * a.x;
            let rise = slope * (b.x - a.x);
            if start.min(start + rise) >= 0.0 || a.x == b.x {
                continue;
            }
            let per_rise = if rise == 0.0 { 0.0 } else { 1.0 / rise };
            let cut = |level: f64| ((level - start) * per_rise).clamp(0.0, 1.0);
            let zero = cut(0.0);
            let peak = cut(-law.peak_strain);
            let (rising, yielded) = match rise {
                0.0 if start <= -law.peak_strain => (0.0..0.0, 0.0..1.0),
                0.0 => (0.0..1.0, 0.0..0.0),
                0.0.. => (peak..zero, 0.0..peak),
                _ => (zero..peak, peak..1.0),
            };
            let edge = Edge { from: a, to: b };
            let strain_at = |along: f64| start + rise * along;
            if law.exponent == 1.0 {
                sums.add(&edge, rising, TWO_POINTS, |along| (modulus * strain_at(along), modulus));
            } else {
                sums.add(&edge, rising, THREE_POINTS, |along| law.on_parabola(strain_at(along) * per_peak, modulus));
            }
            sums.add(&edge, yielded, TWO_POINTS, |_| (-law.strength, 0.0));
        }
        let EdgeSums { force, stiffness: k } = sums;
        let back = Matrix3::new(1.0, 0.0, 0.0, 0.0, u.x, -u.y, 0.0, u.y, u.x);
        let stiffness = Matrix3::new(k[0], k[1], k[2], k[1], k[3], k[4], k[2], k[4], k[5]);
        let scale = self.radii.x * self.radii.y;
        response.force.fixed_rows_mut::<3>(0).copy_from(&(back * force * scale));
        response.stiffness.fixed_view_mut::<3, 3>(0, 0).copy_from(&(back * stiffness * back.transpose() * scale));
    }
}
