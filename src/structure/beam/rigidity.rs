//! The two stiffnesses that cracking, creep or the user may change.

use crate::structure::sections::{Cut, Material, Values};

#[derive(Clone, Copy, Debug)]
pub struct Rigidity {
    /// EI.
    pub bending: f64,
    /// GK.
    pub torsion: f64,
}

/// An element's rigidity, from its index and its uncracked rigidity.
pub type RigidityRule<'a> = &'a (dyn Fn(usize, Rigidity) -> Rigidity + Sync);

/// A factor for each stiffness.
#[derive(Clone, Copy, Debug, Default)]
pub struct Ratios {
    pub bending: f64,
    pub torsion: f64,
}

impl Rigidity {
    pub fn uncracked(material: &Material, values: &Values) -> Self {
        Self { bending: material.modulus * values.iy, torsion: material.shear_modulus * values.it }
    }

    pub fn of_cut(cut: &Cut) -> Self {
        Self::uncracked(&cut.material, &cut.values)
    }

    pub fn times(self, ratios: Ratios) -> Self {
        Self { bending: self.bending * ratios.bending, torsion: self.torsion * ratios.torsion }
    }

    pub fn divided_by(self, ratios: Ratios) -> Self {
        Self { bending: self.bending / ratios.bending, torsion: self.torsion / ratios.torsion }
    }

    pub fn relative_to(self, other: Self) -> Ratios {
        Ratios { bending: self.bending / other.bending, torsion: self.torsion / other.torsion }
    }
}
