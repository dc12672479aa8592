//! Why a stress field proves nothing.

/// Sums may miss by this share, which allows for the verifier's own coarser rules of integration.
pub const TOLERANCE: f64 = 0.005;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Objection {
    /// The stresses do not sum to the force with this index.
    Equilibrium(usize),
    /// Concrete or steel is strained past its limit.
    Strain,
    /// A chord is capped below the force of its peak moment.
    Cap,
    /// In the wall with this index.
    Stirrups(usize),
    Strut(usize),
    Tension(usize),
    Sandwich(usize),
}

/// `Ok` if `value` stays within `limit`. A value that is no number does not.
pub fn within(value: f64, limit: f64, objection: Objection) -> Result<(), Objection> {
    if value <= limit + TOLERANCE * limit.abs() + 1e-6 { Ok(()) } else { Err(objection) }
}
