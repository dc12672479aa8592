//! Temperature and wind.

use crate::model::WindSite;

/// In K, or from 0 °C.
pub struct TemperatureRules {
    /// What a concrete deck is warmer than the air in the shade, at its least and at its greatest.
    pub over_coldest_air: f64,
    pub over_warmest_air: f64,
    /// When the girder is first held, if that is unknown.
    pub initial: f64,
    /// The share of the even change that acts with the whole gradient.
    pub uniform_share: f64,
    /// The share of the gradient that acts with the whole even change.
    pub gradient_share: f64,
    /// What bearings and joints must allow for beyond the even change, each way.
    pub bearing_margin: f64,
    pub clause: &'static str,
}

pub struct WindRules {
    /// The peak velocity pressure at a height over the ground.
    pub peak_pressure: fn(&WindSite, f64) -> f64,
    /// Across a deck, from its width over its whole depth, and whether traffic stands on it.
    pub force_factor: fn(f64, bool) -> f64,
    /// The depth that two open parapets add, and that road traffic does.
    pub open_parapets: f64,
    pub traffic_height: f64,
    /// On the deck's width, up or down.
    pub lift_factor: f64,
    /// The lift's distance from the middle, over that width.
    pub lift_arm: f64,
    /// The force along the deck over that across it.
    pub along_share: f64,
    pub angular_pier_factor: f64,
    pub round_pier_factor: f64,
    pub clause: &'static str,
}
