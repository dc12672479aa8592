//! What all checks of a section start from.

use crate::codes::Code;
use crate::concrete::field::{Truss, TrussRules};
use crate::concrete::member::Member;
use crate::concrete::solve::{NoConvergence, Resistance};

/// A member with what is found once for all its forces.
pub struct ResistingSection<'a> {
    pub member: &'a Member,
    pub resistance: Resistance<'a>,
    pub truss: Truss<'a>,
}

impl<'a> ResistingSection<'a> {
    pub fn new(code: &dyn Code, member: &'a Member) -> Result<Self, NoConvergence> {
        let resistance = Resistance::new(&member.concrete, &member.strips, &member.strengths)?;
        let duct_factor = |ratio, is_plastic| code.duct_factor(ratio, is_plastic);
        let rules = TrussRules { tube: code.tube_rule(), lever_ratio: code.lever_ratio(), duct_factor: &duct_factor };
        Ok(Self { truss: Truss::new(member, rules), member, resistance })
    }
}

#[derive(Clone, Copy)]
pub struct Checker<'a> {
    pub code: &'a dyn Code,
    /// The given cot θ.
    pub cot: Option<f64>,
}

impl<'a> Checker<'a> {
    pub fn new(code: &'a dyn Code) -> Self {
        Self { code, cot: code.basis().design.strut_angle.map(|angle| 1.0 / angle.value.tan()) }
    }
}
