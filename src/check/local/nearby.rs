//! The girder's own steel beside a support, and how much of it the girder needs for itself.

use crate::check::findings::Check;
use crate::codes::Code;
use crate::model::{Case, CheckId, Girder, Group, Mesh, Reinforcement, SAME_PLACE};
use crate::structure::{Grid, reinforcement_at};

/// A piece of the girder, by its distances from the support.
struct Piece {
    near: f64,
    far: f64,
    steel: Reinforcement,
}

#[derive(Default)]
pub struct Nearby {
    /// As far as the middle of each span, or the end of an overhang.
    pieces: Vec<Piece>,
    /// At the stations on the support.
    checks: Vec<Check>,
}

impl Nearby {
    pub fn new(case: &Case, girder: &Girder, code: &dyn Code, grid: &Grid, s: f64, checks: Vec<Check>) -> Self {
        let mut pieces = Vec::new();
        for (index, element) in grid.elements.iter().enumerate() {
            let ends = [grid.span_ends[element.span], grid.span_ends[element.span + 1]];
            if ends.iter().all(|end| (end - s).abs() > SAME_PLACE) {
                continue;
            }
            let is_span = ends.iter().all(|&end| girder.support_at(end).is_some());
            let limit = (ends[1] - ends[0]) * if is_span { 0.5 } else { 1.0 };
            let near = ((element.middle() - s).abs() - element.length / 2.0).max(0.0);
            let steel = reinforcement_at(case, girder, code, grid, &grid.ends_of(index)[0]).unwrap_or_default();
            pieces.extend((near < limit).then(|| Piece { near, far: limit.min(near + element.length), steel }));
        }
        Self { pieces, checks }
    }

    /// The length of girder within `reach` of the support.
    pub fn length(&self, reach: f64) -> f64 {
        self.integrate(reach, |_| 1.0)
    }

    /// Of a wall's stirrups within `reach`: what `per_length` counts of them.
    pub fn stirrups(&self, wall: &str, group: Group, reach: f64, per_length: impl Fn(Mesh) -> f64) -> f64 {
        self.integrate(reach, |steel| steel.walls.resolve(wall, group).stirrups.map_or(0.0, &per_length))
    }

    /// The mean distance from a face to the centre of a wall's stirrups.
    pub fn edge_distance(&self, wall: &str, group: Group, reach: f64) -> f64 {
        let reach = reach.max(SAME_PLACE);
        let radius = self.stirrups(wall, group, reach, |mesh| mesh.diameter.value / 2.0);
        (self.integrate(reach, |steel| steel.cover.value) + radius) / self.length(reach).max(f64::MIN_POSITIVE)
    }

    /// The greatest utilisation of a wall's stirrups by the girder's own forces.
    pub fn in_use(&self, wall: &str) -> f64 {
        let loads_stirrups = |check: &&Check| {
            matches!(check.id, CheckId::Stirrups | CheckId::TransverseBending | CheckId::HangingSteel)
                && check.wall.as_deref() == Some(wall)
        };
        self.checks.iter().filter(loads_stirrups).map(|check| check.rating.utilisation).fold(0.0, f64::max)
    }

    fn integrate(&self, reach: f64, per_length: impl Fn(&Reinforcement) -> f64) -> f64 {
        self.pieces.iter().map(|piece| (piece.far.min(reach) - piece.near).max(0.0) * per_length(&piece.steel)).sum()
    }
}
