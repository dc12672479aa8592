//! The zones and the real bars that provide what is needed.

mod bench;
mod cut;
mod exchange;
mod mend;
mod palette;
mod pick;
mod plan;
mod prices;
mod requirement;
mod simplest;
mod trim;
mod zoning;

pub use bench::Bench;
pub use mend::mend_after_check;
pub use plan::Plan;
pub use prices::PRICES;
pub use simplest::choose_simplest;
pub use zoning::Zone;
