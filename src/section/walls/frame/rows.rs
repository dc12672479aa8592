//! The order of a section's ultimate transverse results.

use crate::section::walls::gauges::GAUGES;
use crate::section::walls::thin_walled::ThinWalled;

/// A wall has this many stretches from one gauge to the next.
pub const GAPS: usize = GAUGES - 1;

#[derive(Clone, Copy, Debug)]
pub struct Rows {
    walls: usize,
    nodes: usize,
}

impl Rows {
    pub fn of(thin: &ThinWalled) -> Self {
        Self { walls: thin.walls.len(), nodes: thin.model.nodes.len() }
    }

    pub fn moment(self, wall: usize, gauge: usize) -> usize {
        GAUGES * wall + gauge
    }

    /// The tension with which a wall hangs up the slabs at its foot.
    pub fn hanging(self, wall: usize) -> usize {
        self.moment(self.walls, 0) + wall
    }

    /// The even shear flow of distortion.
    pub fn flow(self, wall: usize) -> usize {
        self.hanging(self.walls) + wall
    }

    /// The even flow that a wall hands to a diaphragm inside a span.
    pub fn on_diaphragm(self, wall: usize) -> usize {
        self.flow(self.walls) + wall
    }

    /// The longitudinal tension that balances the even flows at a node.
    pub fn stringer(self, node: usize) -> usize {
        self.on_diaphragm(self.walls) + node
    }

    /// The shear square to a slab that may bear wheels. Zero in any other wall.
    pub fn shear(self, wall: usize, gauge: usize) -> usize {
        self.stringer(self.nodes) + GAUGES * wall + gauge
    }

    /// The rows up to here are those that distortion reaches.
    pub fn of_distortion(self) -> usize {
        self.shear(self.walls, 0)
    }

    /// The moments of the loads in a gap about its end and about its start.
    pub fn in_gap(self, wall: usize, gap: usize) -> [usize; 2] {
        let first = self.of_distortion() + 2 * (GAPS * wall + gap);
        [first, first + 1]
    }

    pub fn count(self) -> usize {
        self.in_gap(self.walls, 0)[0]
    }
}
