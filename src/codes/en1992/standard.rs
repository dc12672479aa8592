//! The Eurocode as one case uses it.

use crate::codes::basis::Basis;
use crate::derivation::Calculation;
use crate::derivation::Unit::*;

pub struct En1992 {
    pub basis: Basis,
    /// EN 1992-2 applies too.
    pub bridges: bool,
}

impl En1992 {
    pub(super) fn fck(&self, calc: &mut Calculation) -> f64 {
        calc.given("f_ck", self.basis.concrete.fck.value, Mpa)
    }

    pub(super) fn fyk(&self, calc: &mut Calculation) -> f64 {
        calc.given("f_yk", self.basis.rebar.fyk.value, Mpa)
    }

    pub(super) fn note(&self, name: &str, symbol: &'static str, calc: &mut Calculation) -> f64 {
        self.basis.parameters.note(name, symbol, calc)
    }

    pub(super) fn get(&self, name: &str) -> f64 {
        self.basis.parameters.get(name)
    }

    pub(super) fn is_exposed_to(&self, classes: &[&str]) -> bool {
        self.basis.design.exposure.iter().any(|given| classes.iter().any(|class| given.starts_with(class)))
    }
}
