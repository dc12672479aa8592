//! The factors of SIA 260, and the road traffic of SIA 261, whose lanes and tandems are the Eurocode's.

use super::standard::Sia262;
use crate::codes::en1992::actions::{TANDEM, braking, centrifugal, divide_into_lanes, friction_shares};
use crate::codes::en1992::climate::{TEMPERATURES, WIND};
use crate::codes::subjects::{
    ActionRules, Actions, PartialFactors, PrestressFactors, RoadLoads, TemperatureRules, WindRules,
};

impl ActionRules for Sia262 {
    fn actions(&self) -> Actions {
        Actions {
            permanent: PartialFactors { adverse: self.get("gamma_G_sup"), favourable: self.get("gamma_G_inf") },
            equilibrium: PartialFactors { adverse: self.get("gamma_G_dst"), favourable: self.get("gamma_G_stb") },
            settlement: self.get("gamma_G_sup"),
            variable: self.get("gamma_Q"),
            traffic: self.get("gamma_Q"),
            footways_alone: None,
            factors_accompanying: false,
            psi_axles: [0.75, 0.75, 0.0],
            psi_distributed: [0.75, 0.75, 0.0],
            psi_temperature: [0.6, 0.6, 0.5],
            psi_wind: [0.6, 0.2, 0.0],
            braking_leads: false,
            friction_shares,
            prestress: PrestressFactors { ultimate: self.get("gamma_P"), upper: 1.0, lower: 1.0 },
            clause: "SIA 260 4.4.3, 4.4.4, Annex B",
        }
    }

    fn road_loads(&self) -> RoadLoads {
        let axles = [300e3, 200e3, 0.0];
        let distributed = [9e3, 2.5e3, 2.5e3, 2.5e3];
        RoadLoads {
            axles,
            distributed,
            alpha: 0.9,
            footway: 4e3,
            tandem: TANDEM,
            local_axle: None,
            divide: divide_into_lanes,
            braking,
            centrifugal,
            braking_clause: "SIA 261 10.2.4; EN 1991-2 4.4.2",
            clause: "SIA 261 10.2, 10.3",
        }
    }

    fn temperatures(&self) -> TemperatureRules {
        TEMPERATURES
    }

    fn wind(&self) -> WindRules {
        WIND
    }
}
