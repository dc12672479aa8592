//! What the verifier said of the governing stress fields.

use super::design_section::DesignForces;
use crate::concrete::member::Member;
use crate::concrete::verifier::{Objection, Sums};
use crate::model::FORCE_NAMES;
use crate::wording::{Text, text};
use std::sync::Arc;

/// On the field under one set of forces.
#[derive(Clone, Debug)]
pub struct Proof {
    pub under: Arc<DesignForces>,
    pub outcome: Result<Sums, Text>,
}

impl Proof {
    pub fn new(under: &Arc<DesignForces>, member: &Member, outcome: Result<Sums, Objection>) -> Self {
        let in_wall = |key: &'static str, wall: usize| text!(key, member.panels[wall].name);
        let reason = |objection| match objection {
            Objection::Equilibrium(force) => text!("why.field-equilibrium", FORCE_NAMES[force]),
            Objection::Strain => text!("why.field-strain"),
            Objection::Cap => text!("why.field-cap"),
            Objection::Stirrups(wall) => in_wall("why.field-stirrups", wall),
            Objection::Strut(wall) => in_wall("why.field-strut", wall),
            Objection::Tension(wall) => in_wall("why.field-tension", wall),
            Objection::Sandwich(wall) => in_wall("why.field-sandwich", wall),
        };
        Self { under: under.clone(), outcome: outcome.map_err(reason) }
    }
}
