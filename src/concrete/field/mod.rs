//! The stress field of a section at the ultimate limit state.

mod loading;

pub use loading::{FlowRange, Loading, Transverse, WallLoads};
