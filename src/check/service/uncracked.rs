//! The stresses in a section as long as it has not cracked.

use crate::check::design_section::DesignForces;
use crate::concrete::member::Member;
use crate::concrete::strain::Strain;
use crate::model::units::Point;
use crate::model::{Face, Faces, Forces, LimitState};
use nalgebra::Matrix4;
use std::f64::consts::FRAC_PI_4;

/// The greatest tension of the gross concrete section at each face.
pub fn face_tension(member: &Member, forces: &Forces) -> Faces<f64> {
    greatest_on_faces(member, &member.concrete.uncracked_stress(forces))
}

fn greatest_on_faces(member: &Member, stress: &Strain) -> Faces<f64> {
    Faces::from_fn(|face| {
        let corners = member.concrete.corners.iter().filter(|corner| corner.z * face.outward().y >= 0.0);
        corners.map(|corner| corner.dot(stress)).fold(f64::MIN, f64::max)
    })
}

/// From the stress of the gross section to that of the true one. Without tendons it is the same.
pub struct ElasticSection<'a> {
    pub member: &'a Member,
    /// With open ducts, and with grouted ones and bonded tendons. Both have the bars.
    net: Matrix4<f64>,
    transformed: Matrix4<f64>,
    /// The loads that act before the ducts are grouted, besides the tendons' own force.
    before_grouting: Forces,
}

impl<'a> ElasticSection<'a> {
    pub fn new(member: &'a Member, modulus: f64, before_grouting: Forces) -> Self {
        let mut bars = Matrix4::zeros();
        let mut tendons = Matrix4::zeros();
        let mut holes = Matrix4::zeros();
        for layer in member.layers.iter().filter(|_| member.is_prestressed()) {
            let [start, end] = layer.strip.ends;
            let middle = (start + end) / 2.0;
            let spread = middle * middle.transpose() + (end - start) * (end - start).transpose() / 12.0;
            *(if layer.is_tendon { &mut tendons } else { &mut bars }) +=
                spread * layer.area * (layer.strip.modulus / modulus - 1.0);
        }
        for duct in &member.ducts {
            let at = member.concrete.at(duct.place);
            holes += at * at.transpose() * (FRAC_PI_4 * duct.diameter.powi(2) * duct.count as f64);
        }
        Self {
            member,
            net: with_added(member, bars - holes),
            transformed: with_added(member, bars + tendons),
            before_grouting,
        }
    }

    pub fn under(&self, demand: &'a DesignForces) -> Uncracked<'a> {
        let gross = |forces: Forces| self.member.concrete.uncracked_stress(&forces);
        let is_open = demand.state == LimitState::Stressing;
        let early = gross(if is_open { demand.external() } else { self.before_grouting });
        let from_tendons = self.net * gross(demand.primary);
        let from_loads = self.net * early + self.transformed * (gross(demand.external()) - early);
        Uncracked { member: self.member, demand, stress: from_loads + from_tendons, from_tendons }
    }
}

/// The stress of a section with some area added, which takes its share of the forces, from that without it.
fn with_added(member: &Member, second_moments: Matrix4<f64>) -> Matrix4<f64> {
    let concrete = &member.concrete;
    let relief = |term: usize| concrete.uncracked_stress(&concrete.forces(&second_moments.column(term).into_owned()));
    let relief = Matrix4::from_columns(&[0, 1, 2, 3].map(relief));
    (Matrix4::identity() + relief).try_inverse().unwrap_or_else(Matrix4::identity)
}

#[derive(Clone, Copy)]
pub struct Uncracked<'a> {
    pub member: &'a Member,
    pub demand: &'a DesignForces,
    /// In the form of a strain, without distortion.
    pub stress: Strain,
    pub from_tendons: Strain,
}

impl Uncracked<'_> {
    /// With distortion.
    pub fn at(&self, place: Point) -> f64 {
        let distortion = self.demand.distortion.as_ref().map_or(0.0, |stress| stress.at(&self.member.profile, place));
        self.member.concrete.at(place).dot(&self.stress) + distortion
    }

    pub fn distortion_on(&self, face: Face) -> f64 {
        self.demand.distortion.as_ref().map_or(0.0, |stress| stress.tension[face])
    }

    /// With distortion.
    pub fn face_tension(&self) -> Faces<f64> {
        let plane = greatest_on_faces(self.member, &self.stress);
        Faces::from_fn(|face| plane[face] + self.distortion_on(face))
    }

    /// With a further load on the section.
    pub fn with_load(self, load: &Strain) -> Self {
        let concrete = &self.member.concrete;
        Self { stress: self.stress + concrete.uncracked_stress(&concrete.forces(load)), ..self }
    }
}
