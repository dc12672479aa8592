//! Concrete under a concentrated force.

use crate::derivation::Calculation;

/// The ties that a node anchors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NodeTies {
    OneWay,
    TwoWays,
}

pub trait LocalRules {
    fn node_strength(&self, ties: NodeTies, calc: &mut Calculation) -> f64;
    /// The pressure that the area `loaded` bears, where its force spreads to the area `spread`.
    fn bearing_strength(&self, loaded: f64, spread: f64, calc: &mut Calculation) -> f64;
    /// The partial factor on the jacking force, for its local effects.
    fn local_prestress_factor(&self, calc: &mut Calculation) -> f64;
    /// The shear stress that the cover of a curved tendon bears at stressing.
    fn cover_shear(&self, calc: &mut Calculation) -> f64;
    /// The bending stress that concrete without bars bears.
    fn plain_tension(&self, calc: &mut Calculation) -> f64;
}
