//! The steel that each place needs, as areas.

pub mod capped;
mod kinds;
mod main_diameter;
mod range;
mod run;
mod settle;
mod site;
mod slot;
mod wants;

pub use kinds::{Bars, Kinds, Role, STIRRUPS};
pub use range::{Range, Weight};
pub use run::{Run, runs};
pub use site::{Need, Site};
pub use wants::{Want, Wants};
