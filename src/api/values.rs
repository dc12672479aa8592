//! Results as plain, typed values.

use crate::model::units::{Angle, Area, Force, ForceArea, Length, SecondMoment, Torque, WarpingConstant, si};
use crate::model::{B, Forces, MY, MZ, N, T, VY, VZ};

/// The forces on a section, with x along the axis, y to the right and z down.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct SectionForces {
    /// Tension.
    pub n: Force,
    /// Shear to the right.
    pub vy: Force,
    /// Shear downward.
    pub vz: Force,
    /// The whole torque.
    pub t: Torque,
    /// Sagging.
    pub my: Torque,
    /// Tension at −y.
    pub mz: Torque,
    /// The bimoment.
    pub b: ForceArea,
}

impl SectionForces {
    pub(crate) fn new(forces: &Forces) -> Self {
        Self {
            n: si(forces[N]),
            vy: si(forces[VY]),
            vz: si(forces[VZ]),
            t: si(forces[T]),
            my: si(forces[MY]),
            mz: si(forces[MZ]),
            b: si(forces[B]),
        }
    }
}

/// The worst case of one check in one wall.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finding {
    /// Such as `stirrups`.
    pub id: &'static str,
    /// The wall, bearing or tendon, where the check has one.
    pub wall: Option<String>,
    /// The name of the `forces` row or support.
    pub name: Option<String>,
    /// The chainage of the station.
    pub s: Option<Length>,
    /// `None` for a rule that holds whatever the forces.
    pub combination: Option<String>,
    /// The forces that act together there.
    pub forces: Option<SectionForces>,
    /// 999 where there is no resistance.
    pub utilisation: f64,
    /// Where the truss is involved.
    pub strut_angle: Option<Angle>,
    /// A rule on the amount or placing of steel.
    pub is_detailing: bool,
}

/// Something that the check left out.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UncheckedMatter {
    /// Its stable name, such as `fatigue`.
    pub topic: &'static str,
    /// In the case's language.
    pub what: String,
    /// In the case's language.
    pub why: String,
    /// Whether it keeps the case from passing.
    pub bars_pass: bool,
    /// What the case says of the topic under `checked_elsewhere`.
    pub checked_elsewhere: Option<String>,
}

/// The main values of a section. Coordinates are (y, z) in the section's own axes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SectionValues {
    /// As in the case.
    pub name: String,
    /// A.
    pub area: Area,
    /// (yc, zc).
    pub centroid: (Length, Length),
    /// ∫z² dA about the centroid.
    pub iy: SecondMoment,
    /// ∫y² dA.
    pub iz: SecondMoment,
    /// ∫yz dA.
    pub iyz: SecondMoment,
    /// St Venant's torsion constant.
    pub it: SecondMoment,
    /// A bound on the relative error of `it`.
    pub it_error: f64,
    /// The warping constant.
    pub iw: WarpingConstant,
    /// (ym, zm).
    pub shear_centre: (Length, Length),
    /// (Ay, Az).
    pub shear_areas: (Area, Area),
}

/// The girder's state at one station under one load.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Station {
    /// The chainage. At a jump two stations share one: before, then after.
    pub s: Length,
    /// On the face that looks ahead.
    pub forces: SectionForces,
    /// The deflection, downward.
    pub w: Length,
    /// Right-handed about the axis.
    pub twist: Angle,
}
