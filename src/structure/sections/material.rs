//! The elastic material of a section.

use crate::codes::Code;
use crate::model::Case;

#[derive(Clone, Copy, Debug)]
pub struct Material {
    pub modulus: f64,
    pub shear_modulus: f64,
    pub weight: f64,
}

impl Material {
    pub fn of(case: &Case, code: &dyn Code, section: usize) -> Self {
        if let Some(steel) = case.materials.steel.as_ref().filter(|_| case.sections[section].is_steel) {
            return Self {
                modulus: steel.modulus.value,
                shear_modulus: steel.shear_modulus.value,
                weight: steel.weight.value,
            };
        }
        let concrete = &code.basis().concrete;
        let modulus = code.ec();
        Self { modulus, shear_modulus: modulus / (2.0 + 2.0 * concrete.poisson), weight: concrete.weight.value }
    }

    pub fn poisson(&self) -> f64 {
        (self.modulus / (2.0 * self.shear_modulus) - 1.0).clamp(0.0, 0.49)
    }
}
