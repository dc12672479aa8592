//! A check by hand of the longest span.

use crate::actions::loads::Effects;
use crate::model::{Girder, MY, VZ};
use crate::structure::Grid;

/// A station this near to a chainage, in m, stands at it.
const NEAR: f64 = 1e-5;

pub struct SpanEstimate {
    pub length: f64,
    /// The mean, per length.
    pub load: f64,
    /// q·L²/8.
    pub simple_moment: f64,
    /// The analysis's moment at the middle, less the mean of those at the ends.
    pub found_moment: f64,
}

/// `None` if there is no span between two supports, or no load on the longest.
pub fn span_estimate(girder: &Girder, grid: &Grid, effects: &Effects) -> Option<SpanEstimate> {
    let spans = girder.supports.windows(2).map(|pair| pair[0].at.value..pair[1].at.value);
    let span = spans.max_by(|a, b| (a.end - a.start).total_cmp(&(b.end - b.start)))?;
    let first_at = |s: f64| grid.stations.partition_point(|station| station.s < s - NEAR);
    let last_at = |s: f64| first_at(s + 2.0 * NEAR).checked_sub(1);
    let forces = |station: usize| effects.stations[station.min(grid.stations.len() - 1)].forces;
    let start = forces(last_at(span.start)?);
    let middle = forces(first_at((span.start + span.end) / 2.0));
    let end = forces(first_at(span.end));
    let length = span.end - span.start;
    let total = start[VZ] - end[VZ];
    (total.abs() > 1.0).then(|| SpanEstimate {
        length,
        load: total / length,
        simple_moment: total * length / 8.0,
        found_moment: middle[MY] - (start[MY] + end[MY]) / 2.0,
    })
}
