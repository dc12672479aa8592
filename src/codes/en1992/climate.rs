//! The temperatures of EN 1991-1-5 and the wind of EN 1991-1-4, for a concrete deck on flat ground.

use crate::codes::subjects::{TemperatureRules, WindRules};
use crate::model::WindSite;

pub const TEMPERATURES: TemperatureRules = TemperatureRules {
    // Figure 6.1.
    over_coldest_air: 8.0,
    over_warmest_air: 2.0,
    initial: 10.0,
    // (6.3) and (6.4).
    uniform_share: 0.35,
    gradient_share: 0.75,
    // 6.1.3.3(3).
    bearing_margin: 20.0,
    clause: "EN 1991-1-5 6.1",
};

pub const WIND: WindRules = WindRules {
    peak_pressure,
    force_factor,
    // Table 8.1 and 8.3.1(5).
    open_parapets: 0.6,
    traffic_height: 2.0,
    // 8.3.3 and 8.3.4.
    lift_factor: 0.9,
    lift_arm: 0.25,
    along_share: 0.25,
    // The greatest of Figures 7.23 and 7.28.
    angular_pier_factor: 2.4,
    round_pier_factor: 1.2,
    clause: "EN 1991-1-4 4.5, 8.3",
};

/// In kg/m³.
const AIR_DENSITY: f64 = 1.25;
/// Table 4.1: z0 and zmin of each category, in m.
const TERRAINS: [(f64, f64); 5] = [(0.003, 1.0), (0.01, 1.0), (0.05, 2.0), (0.3, 5.0), (1.0, 10.0)];

/// (4.2) to (4.8).
fn peak_pressure(site: &WindSite, height: f64) -> f64 {
    let rarity = |years: f64| 1.0 - 0.2 * (-(1.0 - 1.0 / years).ln()).ln();
    let speed = site.speed * site.return_period.map_or(1.0, |years| (rarity(years) / rarity(50.0)).sqrt());
    let (roughness, least_height) = TERRAINS[site.terrain.min(TERRAINS.len() - 1)];
    let profile = (height.max(least_height) / roughness).ln();
    let terrain_factor = 0.19 * (roughness / 0.05).powf(0.07);
    let exposure = (terrain_factor * profile).powi(2) * (1.0 + 7.0 / profile);
    exposure * AIR_DENSITY * speed * speed / 2.0
}

/// Figure 8.3.
fn force_factor(slenderness: f64, has_traffic: bool) -> f64 {
    (2.5 - 0.3 * slenderness).clamp(if has_traffic { 1.0 } else { 1.3 }, 2.4)
}
