//! The stress field of a section at the ultimate limit state.
//!
//! A `Truss` holds what a member offers. Under a `Loading`, its chords give `Levers`, and these the `Flows`. Each wall is
//! then a `Membrane`, and with its transverse moment a `Sandwich`. The struts of all walls leave a `Tension`.

mod chords;
mod flanges;
mod flows;
mod loading;
mod membrane;
mod sandwich;
mod sides;
mod stack;
mod tension;
mod truss;
mod tubes;

pub use chords::Level;
pub use flows::{Flows, Levers};
pub use loading::{FlowRange, Loading, NearSupport, Transverse, WallLoads};
pub use membrane::{Membrane, StrutRules, share};
pub use sandwich::{Place, Sandwich};
pub use tension::{PullFactors, Pulls, Tension};
pub use truss::{Role, Truss, TrussRules, TrussWall};
