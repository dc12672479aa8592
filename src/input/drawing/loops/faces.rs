//! The areas into which edges that do not cross divide the plane.

use super::graph::{Graph, Step};
use crate::model::units::Point;
use crate::model::{Ring, SortByNumber};
use crate::section::geometry::region::signed_area;

/// What lies to the left of a round of steps. What stands free within it is not taken off.
pub struct Face {
    pub steps: Vec<Step>,
    pub ring: Ring,
    /// Negative for the outside of a cluster.
    pub area: f64,
}

/// Faces that hang together by their edges.
pub struct Cluster {
    pub outside: usize,
    /// From the outside inwards, each as the step that has it on its left and an earlier face on its right.
    pub entries: Vec<Step>,
}

pub struct Faces {
    pub all: Vec<Face>,
    /// By the slot of a step.
    on_left: Vec<usize>,
}

impl Faces {
    pub fn new(graph: &Graph) -> Self {
        let mut onward = leftmost_turns(graph);
        let mut faces = Self { all: Vec::new(), on_left: vec![0; onward.len()] };
        for mut step in graph.live_edges().map(Step::forward).flat_map(|step| [step, step.reversed()]) {
            let mut steps = Vec::new();
            while let Some(next) = onward[step.slot()].take() {
                faces.on_left[step.slot()] = faces.all.len();
                steps.push(step);
                step = next;
            }
            if !steps.is_empty() {
                let ring: Ring = steps.iter().map(|&step| graph.corners[graph.start(step)]).collect();
                faces.all.push(Face { area: signed_area(&ring), steps, ring });
            }
        }
        faces
    }

    pub fn left(&self, step: Step) -> usize {
        self.on_left[step.slot()]
    }

    pub fn right(&self, step: Step) -> usize {
        self.left(step.reversed())
    }

    /// The largest first, so that each comes after those that enclose it.
    pub fn clusters(&self) -> Vec<Cluster> {
        let mut by_area: Vec<usize> = (0..self.all.len()).collect();
        by_area.sort_by_number(|&face| self.all[face].area);
        let mut is_reached = vec![false; self.all.len()];
        let mut clusters = Vec::new();
        for outside in by_area {
            if !std::mem::replace(&mut is_reached[outside], true) {
                clusters.push(self.cluster(outside, &mut is_reached));
            }
        }
        clusters
    }

    /// Breadth first, so that each face is entered across as few edges as can be.
    fn cluster(&self, outside: usize, is_reached: &mut [bool]) -> Cluster {
        let mut entries = Vec::new();
        let mut face = outside;
        for visited in 0.. {
            for &step in &self.all[face].steps {
                if !std::mem::replace(&mut is_reached[self.right(step)], true) {
                    entries.push(step.reversed());
                }
            }
            let Some(&entry) = entries.get(visited) else { break };
            face = self.left(entry);
        }
        Cluster { outside, entries }
    }
}

/// By the slot of a step, the one that follows it round its face.
fn leftmost_turns(graph: &Graph) -> Vec<Option<Step>> {
    let mut onward = vec![None; 2 * graph.edges.len()];
    for corner in 0..graph.corners.len() {
        let mut exits: Vec<Step> = graph.exits(corner).collect();
        exits.sort_by_number(|&step| {
            let way: Point = graph.corners[graph.end(step)] - graph.corners[corner];
            way.y.atan2(way.x)
        });
        for (&clockwise, &exit) in exits.iter().zip(exits.iter().cycle().skip(1)) {
            onward[exit.reversed().slot()] = Some(clockwise);
        }
    }
    onward
}
