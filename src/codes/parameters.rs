//! Nationally chosen values, and the user's overrides of them.

use crate::derivation::{Calculation, Unit};
use std::collections::BTreeMap;

#[derive(Clone, Debug)]
pub struct Parameter {
    pub name: &'static str,
    /// `None`: the code gives a formula or a table.
    pub value: Option<f64>,
    /// Anything outside is a slip of the pen.
    pub range: [f64; 2],
    pub unit: Unit,
    pub clause: &'static str,
    pub overridden: bool,
}

impl Parameter {
    pub fn new(name: &'static str, value: impl Into<Option<f64>>, range: [f64; 2], clause: &'static str) -> Self {
        Self { name, value: value.into(), range, unit: Unit::One, clause, overridden: false }
    }

    pub fn length(self) -> Self {
        Self { unit: Unit::Mm, ..self }
    }
}

#[derive(Clone, Debug)]
pub struct Parameters {
    pub all: Vec<Parameter>,
}

impl Parameters {
    pub fn new(mut all: Vec<Parameter>, overrides: &BTreeMap<String, f64>) -> Self {
        for parameter in &mut all {
            if let Some(&value) = overrides.get(parameter.name) {
                parameter.value = Some(value);
                parameter.overridden = true;
            }
        }
        Self { all }
    }

    pub fn chosen(&self, name: &str) -> Option<f64> {
        self.all.iter().find(|parameter| parameter.name == name)?.value
    }

    /// NaN for a name that the code does not have, which no check lets pass.
    pub fn get(&self, name: &str) -> f64 {
        self.chosen(name).unwrap_or(f64::NAN)
    }

    /// The value, written on the calculation as `symbol`.
    pub fn note(&self, name: &str, symbol: &'static str, calc: &mut Calculation) -> f64 {
        calc.given(symbol, self.get(name), Unit::One)
    }
}
