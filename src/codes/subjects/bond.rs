//! The lengths over which a bar is anchored and lapped.

/// A straight bar in tension, with what its bond depends on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BondedBar {
    pub diameter: f64,
    /// The lesser of its cover and half the clear gap to the next bar.
    pub clearance: f64,
    /// Fresh concrete does not settle away from it.
    pub has_good_bond: bool,
}

pub trait BondRules {
    /// For a bar this far from the soffit and from the top of the concrete.
    fn has_good_bond(&self, above_soffit: f64, below_top: f64) -> bool;
    /// The design length that anchors this stress.
    fn anchorage_length(&self, bar: &BondedBar, stress: f64) -> f64;
    /// Where the share `lapped` of the bars is lapped in one place.
    fn lap_length(&self, bar: &BondedBar, stress: f64, lapped: f64) -> f64;
    fn bond_clause(&self) -> &'static str;
}
