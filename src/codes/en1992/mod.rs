//! EN 1992-1-1:2004 and EN 1992-2:2005, with the actions of EN 1990 A2 and EN 1991-2. Clause numbers are those of
//! EN 1992-1-1 unless another part is named.

pub mod actions;
pub mod bond;
mod clauses;
pub mod climate;
pub mod columns;
pub mod cracks;
pub mod detailing;
pub mod local;
pub mod materials;
mod national;
pub mod service;
pub mod shear;
mod standard;
pub mod time;

pub use national::parameters;
pub use standard::En1992;
