//! A load as forces and strains on the beam and the deck, and what it does there.

mod effects;
mod on_beam;
mod on_deck;
mod on_supports;
mod solver;

pub use effects::{Effects, State};
pub use solver::{FactoredItems, LoadSolver};
