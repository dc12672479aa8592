//! Turns rings and walls as they were typed or drawn into a sound shape, or says where they are not.

mod defect;
mod plates;
mod rings;
mod walls;

pub use defect::Defect;
pub use plates::plates;
pub use rings::{COINCIDENT, sound};
pub use walls::sound_walls;
