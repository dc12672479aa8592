//! The steps of one calculation.

use super::unit::Unit;

#[derive(Clone, Debug)]
pub struct Step {
    /// `V_Rd.s` is V with the subscript Rd,s. The wording tables explain it under `sym.V_Rd.s`.
    pub symbol: &'static str,
    /// In the symbols of earlier steps. Empty for a value that is given.
    pub formula: &'static str,
    /// In base SI.
    pub value: f64,
    pub unit: Unit,
    pub clause: &'static str,
}

/// Takes down steps if it is recording. A search runs the same functions with a calculation that is not.
#[derive(Debug, Default)]
pub struct Calculation(Option<Vec<Step>>);

impl Calculation {
    pub fn off() -> Self {
        Self(None)
    }

    pub fn recording() -> Self {
        Self(Some(Vec::new()))
    }

    pub fn is_recording(&self) -> bool {
        self.0.is_some()
    }

    #[inline]
    pub fn given(&mut self, symbol: &'static str, value: f64, unit: Unit) -> f64 {
        self.step(symbol, "", value, unit, "")
    }

    #[inline]
    pub fn step(
        &mut self,
        symbol: &'static str,
        formula: &'static str,
        value: f64,
        unit: Unit,
        clause: &'static str,
    ) -> f64 {
        if let Some(steps) = &mut self.0
            && !steps.iter().rfind(|step| step.symbol == symbol).is_some_and(|step| step.value == value)
        {
            steps.push(Step { symbol, formula, value, unit, clause });
        }
        value
    }

    pub fn into_steps(self) -> Vec<Step> {
        self.0.unwrap_or_default()
    }
}
