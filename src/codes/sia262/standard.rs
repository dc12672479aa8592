//! The standard as one case uses it.

use crate::codes::basis::Basis;

pub struct Sia262 {
    pub basis: Basis,
}

impl Sia262 {
    pub(super) fn get(&self, name: &str) -> f64 {
        self.basis.parameters.get(name)
    }

    pub(super) fn fck(&self) -> f64 {
        self.basis.concrete.fck.value
    }

    /// The tables hold only for the standard's own factors.
    pub(super) fn is_tabulated(&self, names: &[&str]) -> bool {
        !self.basis.parameters.all.iter().any(|parameter| parameter.overridden && names.contains(&parameter.name))
    }
}
