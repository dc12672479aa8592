//! The quantities of the model. A quantity's `.value` is in base SI.

use std::marker::PhantomData;
pub use uom::si::f64::{Angle, Area, Force, Length, Pressure, TemperatureInterval, Torque};
use uom::si::{Dimension, ISQ, Quantity, SI};
use uom::typenum::{N2, P1, P3, P4, P6, Z0};

type Mechanical<L, M, T> = Quantity<ISQ<L, M, T, Z0, Z0, Z0, Z0>, SI<f64>, f64>;

/// Force per length.
pub type LineLoad = Mechanical<Z0, P1, N2>;
/// Force per volume.
pub type UnitWeight = Mechanical<N2, P1, N2>;
/// Force times area: a bimoment, or a stiffness EI or GK.
pub type ForceArea = Mechanical<P3, P1, N2>;
/// Length to the fourth power.
pub type SecondMoment = Mechanical<P4, Z0, Z0>;
/// Length to the sixth power.
pub type WarpingConstant = Mechanical<P6, Z0, Z0>;

/// A place in a section: (y, z) in metres, so that `.x` is y and `.y` is z.
pub type Point = nalgebra::Vector2<f64>;

/// A quantity from its value in base SI.
pub fn si<D: Dimension + ?Sized>(value: f64) -> Quantity<D, SI<f64>, f64> {
    Quantity { dimension: PhantomData, units: PhantomData, value }
}

pub const MPA: f64 = 1e6;
pub const MM: f64 = 1e-3;
/// In kg/m³.
pub const STEEL_DENSITY: f64 = 7850.0;

/// Ages are counted in days.
pub const SECONDS_IN_A_DAY: f64 = 86_400.0;
