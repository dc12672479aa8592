//! Partial factors and road traffic.

use super::climate::{TemperatureRules, WindRules};

/// The factors on a permanent load.
#[derive(Clone, Copy, Debug)]
pub struct PartialFactors {
    pub adverse: f64,
    pub favourable: f64,
}

/// The factors on the prestress.
#[derive(Clone, Copy, Debug)]
pub struct PrestressFactors {
    pub ultimate: f64,
    /// In service.
    pub upper: f64,
    pub lower: f64,
}

/// Partial and combination factors. Each `psi` holds ψ0, ψ1 and ψ2.
pub struct Actions {
    pub permanent: PartialFactors,
    pub equilibrium: PartialFactors,
    pub settlement: f64,
    pub variable: f64,
    pub traffic: f64,
    /// The load on footways by themselves over that beside road traffic, where it is greater.
    pub footways_alone: Option<f64>,
    /// Whether an accompanying action takes γQ as well as ψ0.
    pub factors_accompanying: bool,
    pub psi_axles: [f64; 3],
    pub psi_distributed: [f64; 3],
    pub psi_temperature: [f64; 3],
    pub psi_wind: [f64; 3],
    /// Whether braking is a group of its own, beside traffic at its frequent value. Else it comes with all its traffic.
    pub braking_leads: bool,
    /// From the number of sliding bearings: the shares of their greatest friction that those take which load a fixed
    /// point, and those which relieve it.
    pub friction_shares: fn(usize) -> PartialFactors,
    pub prestress: PrestressFactors,
    pub clause: &'static str,
}

/// The two axles that stand in a lane.
#[derive(Clone, Copy, Debug)]
pub struct Tandem {
    /// Between the wheels of an axle.
    pub track: f64,
    pub wheelbase: f64,
    /// The side of a wheel's contact square.
    pub contact: f64,
}

/// The one axle that serves for local checks.
#[derive(Clone, Copy, Debug)]
pub struct LocalAxle {
    /// It takes the adjustment factor of the axles in lane 1.
    pub load: f64,
    pub track: f64,
    /// The sides of a wheel's contact area.
    pub along: f64,
    pub across: f64,
}

/// The notional lanes of a carriageway.
#[derive(Clone, Copy, Debug)]
pub struct LaneDivision {
    pub count: usize,
    pub width: f64,
}

/// Load Model 1, in N and Pa, before the adjustment factors.
pub struct RoadLoads {
    /// In lanes 1, 2 and 3.
    pub axles: [f64; 3],
    /// In lanes 1, 2 and 3, and on the rest.
    pub distributed: [f64; 4],
    pub alpha: f64,
    pub footway: f64,
    pub tandem: Tandem,
    /// Load Model 2, if the code has it.
    pub local_axle: Option<LocalAxle>,
    /// From the carriageway's width.
    pub divide: fn(f64) -> LaneDivision,
    /// From the weight of the first lane's tandem, and that of its distributed load on the whole girder.
    pub braking: fn(f64, f64) -> f64,
    /// From the weight of all tandems, and the radius.
    pub centrifugal: fn(f64, f64) -> f64,
    pub braking_clause: &'static str,
    pub clause: &'static str,
}

pub trait ActionRules {
    fn actions(&self) -> Actions;
    fn road_loads(&self) -> RoadLoads;
    fn temperatures(&self) -> TemperatureRules;
    fn wind(&self) -> WindRules;
}
