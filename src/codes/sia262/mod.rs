//! SIA 262:2013, with the actions of SIA 260 and SIA 261. Symbols are those of the Eurocodes, so that fsd is f_yd.
//! Where the standard is silent, or its rule was not at hand, the Eurocode's stands in.

mod actions;
mod bond;
mod clauses;
mod columns;
mod detailing;
mod local;
mod materials;
mod national;
mod service;
mod shear;
mod standard;
mod time;

pub use national::parameters;
pub use standard::Sia262;
