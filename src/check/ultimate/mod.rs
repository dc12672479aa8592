//! The ultimate limit state: one stress field for each set of forces, from which every check is read.

mod angle;
pub mod capacity;
mod claim;
mod critical;
mod field;
mod near_support;
mod plain;
mod rate;
mod steps;
#[cfg(test)]
mod tests;
mod walls;

pub use rate::check;
pub use walls::strut_rules;
