//! Actions that have several cases, of which the worst acts: temperature, wind, braking and friction.

mod braking;
mod expand;
mod friction;
mod list;
mod temperature;
mod wind;

pub use expand::Setting;
pub use list::CaseList;
