//! The analysis of a girder with one set of stiffnesses: its steps, and its results.

mod results;
mod steps;

pub use results::{Analysis, PierSet};
pub use steps::ElasticProblem;
