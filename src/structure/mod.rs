//! The girder as a beam in space: its axis, sections, elements and supports. It is solved for forces and strains, and
//! knows no load model.

mod axis;
mod beam;
mod ends;
mod extremes;
mod grid;
mod influence;
mod linear;
mod members;
mod sections;
mod solver;
mod supports;

pub use axis::{Wrench, force_at};
pub use beam::{Loading, Ratios, Rigidity, RigidityRule, Solution, section_forces};
pub use ends::{End, Ends};
pub use extremes::{Extreme, Extremes};
pub use grid::{Element, GAUSS, Grid, Kink, Mark, MarkKind, Station};
pub use influence::Ordinate;
pub use linear::{Entries, Factor};
pub use members::{
    ConcreteSection, TaperBars, anchored_part, main_bars, mesh_bond, reinforcement_at, row_bond, steel_at_taper_end,
};
pub use sections::{Cut, Material, Values};
pub use solver::Structure;
pub use supports::{Restraint, Role};
