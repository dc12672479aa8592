//! What every standard must say, a trait for each subject. Each method that takes a calculation writes its equation
//! there. Values are in base SI.

mod actions;
mod bond;
mod climate;
mod code;
mod columns;
mod detailing;
mod local;
mod materials;
mod service;
mod shear;
mod time;

pub use actions::*;
pub use bond::*;
pub use climate::*;
pub use code::Code;
pub use columns::*;
pub use detailing::*;
pub use local::*;
pub use materials::*;
pub use service::*;
pub use shear::*;
pub use time::*;
