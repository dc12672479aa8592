//! One quantity's influence surface, summed over the strips and slots of the deck.

use crate::deck::{Band, Lanes, Samples, SlotStands, WorstStand};
use crate::structure::{Extremes, Ordinate};

/// Its effects are magnitudes.
pub struct Surface {
    /// At each sample.
    pub(super) line: Vec<Ordinate>,
    /// Of a unit pressure.
    pub(super) by_strip: Extremes<Vec<f64>>,
    /// Of the axles.
    pub(super) by_slot: Extremes<Vec<WorstStand>>,
}

impl Surface {
    pub(super) fn new(line: Vec<Ordinate>, samples: &Samples, lanes: &Lanes, stands: &SlotStands) -> Self {
        let mut influence = Vec::with_capacity(line.len());
        let mut by_strip = Extremes::<Vec<f64>>::default();
        for strip in &lanes.strips {
            fill_along(&mut influence, &line, strip.band);
            by_strip.push(samples.integrate(&influence, strip.band));
        }
        let mut by_slot = Extremes::<Vec<WorstStand>>::default();
        for (index, slot) in lanes.slots.iter().enumerate() {
            fill_along(&mut influence, &line, slot.wheels);
            by_slot.push(stands.of(index).worst(&influence));
        }
        Self { line, by_strip, by_slot }
    }
}

/// The influence line along the middle of a band.
fn fill_along(influence: &mut Vec<f64>, line: &[Ordinate], band: Band) {
    let y = band.middle();
    influence.clear();
    influence.extend(line.iter().map(|ordinate| ordinate.at(y)));
}
