//! What a case is: plain, validated data.

mod case;
mod check_id;
mod faces;
mod forces;
mod girder;
mod loads;
mod materials;
mod order;
mod shapes;
pub mod units;
mod wishes;

pub use case::*;
pub use check_id::*;
pub use faces::*;
pub use forces::*;
pub use girder::*;
pub use loads::*;
pub use materials::*;
pub use order::*;
pub use shapes::*;
pub use wishes::*;
