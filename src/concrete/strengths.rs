//! What the mechanics need to know of the materials.

/// The design strengths and limits of strain that a code hands to the mechanics, in base SI.
#[derive(Clone, Copy, Debug)]
pub struct Strengths {
    pub fcd: f64,
    /// The parabola's exponent, the strain at its top, and the strain at crushing.
    pub exponent: f64,
    pub peak_strain: f64,
    pub crushing_strain: f64,
    pub fyd: f64,
    pub es: f64,
    pub bar_strain: f64,
    pub fpd: f64,
    pub ep: f64,
    pub tendon_strain: f64,
}
