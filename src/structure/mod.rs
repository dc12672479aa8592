//! The girder as a beam in space: its axis, sections, elements and supports. It is solved for forces and strains, and
//! knows no load model.

mod axis;
mod beam;
mod column;
mod ends;
mod extremes;
mod gauss;
mod grid;
mod influence;
mod linear;
mod members;
mod readings;
mod sections;
mod solver;
mod supports;

pub use axis::{Axis, Pose, Wrench, force_at, moment};
pub use beam::{
    Loading, Ratios, Rigidity, RigidityRule, SeatLoad, Seats, Solution, Yielding, pier_flexibility, pier_movement_under,
};
pub use column::{Column, Level};
pub use ends::{End, Ends};
pub use extremes::{Extreme, Extremes};
pub use gauss::GAUSS;
pub use grid::{Element, Grid, Kink, Mark, MarkKind, Station};
pub use influence::Ordinate;
pub use linear::{Entries, Factor};
pub use members::{
    ConcreteSection, TaperBars, anchored_part, cage, main_bars, mesh_bond, reinforcement_at, row_bond,
    steel_at_taper_end,
};
pub use readings::Readings;
pub use sections::{Cut, Material, Values, section_forces};
pub use solver::Structure;
pub use supports::{BearingAxes, Restraint, Role};
