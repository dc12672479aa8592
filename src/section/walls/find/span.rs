//! A slab between two webs.

use super::plate::Plate;
use super::slices::{Line, Slice, quantile};
use crate::model::units::Point;

/// A straight wall that comes nearer to a face than this share of its thickness is bent instead.
const LEAST_CENTRING: f64 = 0.15;

pub struct Span {
    pub left: Plate,
    /// The same as `left`, unless there is a kink.
    pub right: Plate,
    /// At a crown that one straight wall cannot follow.
    pub kink: Option<Point>,
}

impl Span {
    pub fn fit(slices: &[Slice]) -> Option<Self> {
        let plate = Plate::fit(slices)?;
        let bent = (plate.centring < LEAST_CENTRING).then(|| Self::bent(slices)).flatten();
        bent.or(Some(Self { left: plate, right: plate, kink: None }))
    }

    fn bent(slices: &[Slice]) -> Option<Self> {
        let chord = Line::between(slices.first()?.middle(), slices.last()?.middle());
        // A kerb shifts the middle too, but is no crown.
        let thickest = 1.5 * quantile(slices, 0.5, Slice::span);
        let rise = |slice: &Slice| (slice.mid_line().at(slice.start) - chord.at(slice.start)).abs();
        let thin = (0..slices.len()).filter(|&index| slices[index].span() < thickest);
        let crown = thin.max_by(|&a, &b| rise(&slices[a]).total_cmp(&rise(&slices[b])))?;
        let left = Plate::fit(&slices[..crown])?;
        let right = Plate::fit(&slices[crown..])?;
        let y = slices[crown].start;
        Some(Self { left, right, kink: Some((left.mid_line.point(y) + right.mid_line.point(y)) / 2.0) })
    }
}
