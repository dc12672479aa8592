//! A point of an influence line.

/// The value of a quantity under a unit load at one place on the axis.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Ordinate {
    /// Under a vertical force.
    pub force: f64,
    /// Under a torque.
    pub torque: f64,
}

impl Ordinate {
    /// Under a vertical force that stands `y` to the right of the axis.
    pub fn at(&self, y: f64) -> f64 {
        self.force + self.torque * y
    }
}
