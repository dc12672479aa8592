//! The girder as a beam in space, with St Venant and warping torsion.
//!
//! The unknowns are each element's end forces and each node's six movements. Forces inside an element follow by
//! statics on the true arc, and its flexibility is integrated along that arc. Nothing is inverted, so a very short
//! element or a rigid bearing does no harm. The bimoment is one more field of force, cubic in each element, whose
//! complementary energy is (T − B')²/GK + B²/EIw: no hyperbolic function is evaluated, so none can overflow.

mod compliance;
mod loading;
mod numbering;
mod piece;
mod rigidity;
mod seats;
mod system;

pub use loading::{Loading, SeatLoad};
pub use rigidity::{Ratios, Rigidity, RigidityRule};
pub use seats::{Seats, Yielding, pier_flexibility, pier_movement_under};
pub use system::{Beam, Solution};
