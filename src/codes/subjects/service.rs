//! Stresses, cracks and deflection in service, and the limits on a tendon's stress.

use crate::derivation::Calculation;
use crate::model::LimitState;

/// A part of the section that is in tension just before it cracks.
pub struct TensionZone {
    pub thickness: f64,
    /// Of the bars in it.
    pub spacing: Option<f64>,
}

/// The concrete and steel next to the face where the crack is widest.
pub struct Tie {
    pub steel_stress: f64,
    /// Bars, and tendons reduced for their bond.
    pub steel_area: f64,
    pub concrete_area: f64,
    pub diameter: f64,
    pub cover: f64,
    pub spacing: f64,
    /// h − x.
    pub crack_depth: f64,
    /// 0.5 in bending to 1 in tension.
    pub k2: f64,
    pub lasting: bool,
}

/// What the least steel against cracking is sized with.
pub struct CrackSteel {
    /// On the mean tensile strength.
    pub factor: f64,
    /// That the steel may reach.
    pub stress: f64,
}

/// The share of the tensile strength over a tension zone that the steel must take over when it cracks.
pub struct StressDistribution {
    pub web: f64,
    pub flange: f64,
}

pub trait ServiceRules {
    /// The greatest stress at the jack, and once anchored.
    fn tendon_limit(&self, anchored: bool, calc: &mut Calculation) -> f64;
    fn tendon_service_limit(&self, calc: &mut Calculation) -> f64;
    fn concrete_stress_limit(&self, state: LimitState, calc: &mut Calculation) -> f64;
    fn steel_stress_limit(&self, state: LimitState, spacing: Option<f64>, calc: &mut Calculation) -> f64;
    /// `None` where the code does not limit the width in this state.
    fn crack_width_limit(&self, state: LimitState, prestressed: bool) -> Option<f64>;
    /// How far around the ducts the concrete must stay compressed in this state.
    fn decompression(&self, state: LimitState) -> Option<f64>;
    fn crack_width(&self, tie: &Tie, calc: &mut Calculation) -> f64;
    /// Of a crack that no bars hold, where bars would have the tie's stress.
    fn unheld_crack_width(&self, tie: &Tie, calc: &mut Calculation) -> f64;
    /// Of a crack along struts at `cot`, through the stirrups and the longitudinal mesh.
    fn inclined_crack_width(&self, stirrups: &Tie, longitudinal: &Tie, cot: f64, calc: &mut Calculation) -> f64;
    /// From this depth on, the main bars no longer control the cracks in a member's sides.
    fn deep_web(&self) -> f64;
    /// The depth of the concrete that works with bars at `edge` from the face, in a section of this depth. `crack` is
    /// the crack's depth, unless it runs right through.
    fn tie_depth(&self, edge: f64, depth: f64, crack: Option<f64>) -> f64;
    /// A tie's `k2`, from the section's least and greatest strain. Where the tie is a slab, `slab_edge` is the depth of
    /// its bars over that of the crack.
    fn strain_distribution(&self, least: f64, most: f64, slab_edge: Option<f64>) -> f64;
    /// The share of a tendon's area that holds a crack as the bars do.
    fn tendon_bond(&self, bar_diameter: f64, tendon_diameter: f64) -> f64;
    /// A web's tensile strength beside a principal compression. `maturity` is below 1 for young concrete.
    fn web_strength(&self, maturity: f64, compression: f64, calc: &mut Calculation) -> f64;
    fn crack_steel(&self, zone: &TensionZone, calc: &mut Calculation) -> CrackSteel;
    /// Under the mean stress `axial`, with `flange_stress` in the flange over that at the face.
    fn stress_distribution(&self, axial: f64, depth: f64, flange_stress: f64) -> StressDistribution;
    /// Whether `design.crack_demand` means anything.
    fn knows_crack_demand(&self) -> bool;
    /// The span over the greatest long-term deflection.
    fn deflection_ratio(&self) -> f64;
    /// The span by which an overhang's deflection is judged, over its length.
    fn span_of_overhang(&self) -> f64;
    fn most_precamber(&self, span: f64) -> f64;
    /// The weight of the cracked state in a lasting deflection, from the uncracked tension over the tensile strength.
    fn cracked_share(&self, overstress: f64) -> f64;
}
