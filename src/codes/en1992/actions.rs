//! The factors of EN 1990 A2, and the road traffic of EN 1991-2.

use super::climate::{TEMPERATURES, WIND};
use super::standard::En1992;
use crate::codes::subjects::{
    ActionRules, Actions, LaneDivision, LocalAxle, PartialFactors, PrestressFactors, RoadLoads, Tandem,
    TemperatureRules, WindRules,
};

/// EN 1991-2 Figure 4.2a.
pub const TANDEM: Tandem = Tandem { track: 2.0, wheelbase: 1.2, contact: 0.4 };

/// EN 1991-2 4.3.3.
const LOAD_MODEL_2: LocalAxle = LocalAxle { load: 400e3, track: 2.0, along: 0.35, across: 0.6 };

/// EN 1991-2 Table 4.1.
pub fn divide_into_lanes(carriageway: f64) -> LaneDivision {
    // A width that is typed as 6 m must not fall short of it by rounding.
    match carriageway + 1e-9 {
        ..5.4 => LaneDivision { count: 1, width: carriageway.min(3.0) },
        ..6.0 => LaneDivision { count: 2, width: carriageway / 2.0 },
        width => LaneDivision { count: (width / 3.0) as usize, width: 3.0 },
    }
}

/// EN 1991-2 (4.6).
pub fn braking(tandem: f64, distributed: f64) -> f64 {
    (0.6 * tandem + 0.1 * distributed).min(900e3)
}

/// EN 1991-2 Table 4.3.
pub fn centrifugal(tandems: f64, radius: f64) -> f64 {
    if radius > 1500.0 { 0.0 } else { 40.0 * tandems / radius.max(200.0) }
}

/// EN 1337-1 6.2.
pub fn friction_shares(bearings: usize) -> PartialFactors {
    let spread = ((16.0 - bearings as f64) / 12.0).clamp(0.5, 1.0);
    PartialFactors { adverse: (1.0 + spread) / 2.0, favourable: (1.0 - spread) / 2.0 }
}

impl ActionRules for En1992 {
    fn actions(&self) -> Actions {
        Actions {
            permanent: PartialFactors { adverse: self.get("gamma_G_sup"), favourable: self.get("gamma_G_inf") },
            equilibrium: PartialFactors { adverse: self.get("gamma_G_dst"), favourable: self.get("gamma_G_stb") },
            settlement: self.get("gamma_G_set"),
            variable: self.get("gamma_Q"),
            traffic: self.get("gamma_Q_traffic"),
            footways_alone: Some(1.0 / self.get("footway_share")).filter(|&factor| factor > 1.0),
            factors_accompanying: true,
            psi_axles: [0.75, 0.75, 0.0],
            psi_distributed: [0.4, 0.4, 0.0],
            psi_temperature: [0.6, 0.6, 0.5],
            psi_wind: [0.6, 0.2, 0.0],
            braking_leads: true,
            friction_shares,
            prestress: PrestressFactors {
                ultimate: self.get("gamma_P"),
                upper: self.get("r_sup"),
                lower: self.get("r_inf"),
            },
            clause: "EN 1990 (6.10), (6.14b), (6.15b), (6.16b), A2",
        }
    }

    fn road_loads(&self) -> RoadLoads {
        let axles = [300e3, 200e3, 100e3];
        let distributed = [9e3, 2.5e3, 2.5e3, 2.5e3];
        RoadLoads {
            axles,
            distributed,
            alpha: 1.0,
            footway: self.get("footway_share") * 5e3,
            tandem: TANDEM,
            local_axle: Some(LOAD_MODEL_2),
            divide: divide_into_lanes,
            braking,
            centrifugal,
            braking_clause: "EN 1991-2 4.4",
            clause: "EN 1991-2 4.3.2",
        }
    }

    fn temperatures(&self) -> TemperatureRules {
        TEMPERATURES
    }

    fn wind(&self) -> WindRules {
        WIND
    }
}
