//! Which faces are material, and which are air.
//!
//! A face's level is odd in material. Where every edge belongs to a closed loop, it is the number of loops around the
//! face. Among loose lines it is the least number of lines between the face and the outside.

use super::faces::{Cluster, Face, Faces};
use super::graph::{Graph, Step};
use super::piece::{Remark, place};
use crate::section::geometry::region::{encloses, perimeter};
use std::collections::BTreeSet;

pub const MOST_HOLES: usize = 200;

pub struct Division {
    /// For each edge, whether it has material on one side only.
    pub is_boundary: Vec<bool>,
    pub remarks: Vec<Remark>,
}

pub fn too_many_loops(count: usize) -> String {
    format!("there are {count} closed loops, but a section has one outline and at most {MOST_HOLES} holes")
}

pub fn divide(graph: &Graph) -> Result<Division, String> {
    let faces = Faces::new(graph);
    let clusters = faces.clusters();
    if clusters.is_empty() || clusters.len() > 1 + MOST_HOLES {
        return Err(too_many_loops(clusters.len()));
    }
    let loops = Loops::new(graph);
    let mut levels = Levels { graph, faces: &faces, of_face: vec![0; faces.all.len()] };
    let mut is_by_loops = vec![false; graph.edges.len()];
    let mut remarks = Vec::new();
    for (index, cluster) in clusters.iter().enumerate() {
        levels.of_face[cluster.outside] = levels.around(cluster, &clusters[..index]);
        let edges = edges_of(cluster, &faces);
        if edges.iter().all(|&edge| loops.holds[edge]) {
            levels.rise(cluster, |entry| entry.sign() * loops.rise[entry.edge]);
            for edge in edges {
                is_by_loops[edge] = true;
            }
        } else {
            levels.rise(cluster, |_| 1);
            remarks.extend(levels.seams(&edges)?);
        }
    }
    let is_boundary: Vec<bool> = (0..graph.edges.len()).map(|edge| levels.is_boundary(edge)).collect();
    loops.are_plain(graph, &is_by_loops, &is_boundary)?;
    Ok(Division { is_boundary, remarks })
}

fn edges_of(cluster: &Cluster, faces: &Faces) -> Vec<usize> {
    let members = cluster.entries.iter().map(|&entry| faces.left(entry)).chain([cluster.outside]);
    let steps = members.flat_map(|face| &faces.all[face].steps);
    steps.filter(|step| !step.is_backward).map(|step| step.edge).collect()
}

/// The closed pieces, and the loose edges that make a ring with no branch.
struct Loops {
    /// Counter-clockwise, and each once however often it was drawn.
    all: BTreeSet<Vec<Step>>,
    /// For each edge, whether a loop runs along it.
    holds: Vec<bool>,
    /// For each edge, how many more loops lie around its left than around its right.
    rise: Vec<i32>,
}

impl Loops {
    fn new(graph: &Graph) -> Self {
        let closed = graph.paths.iter().filter(|path| path.is_closed).map(|path| path.steps.clone());
        let all: BTreeSet<_> = closed.chain(loose_rings(graph)).map(|steps| counter_clockwise(graph, steps)).collect();
        let mut holds = vec![false; graph.edges.len()];
        let mut rise = vec![0; graph.edges.len()];
        for step in all.iter().flatten() {
            holds[step.edge] = true;
            rise[step.edge] += step.sign();
        }
        Self { all, holds, rise }
    }

    /// Refuses a loop that could as well be a part as a void.
    fn are_plain(&self, graph: &Graph, is_by_loops: &[bool], is_boundary: &[bool]) -> Result<(), String> {
        if let Some(edge) = graph.live_edges().find(|&edge| is_by_loops[edge] && self.rise[edge].abs() > 1) {
            return Err(format!(
                "two loops overlap and share an edge at {}, so the inner one may be a part or a recess: \
                 draw the outline without it",
                place(graph.middle(edge))
            ));
        }
        let is_buried = |steps: &&Vec<Step>| steps.iter().all(|step| is_by_loops[step.edge] && !is_boundary[step.edge]);
        match self.all.iter().find(is_buried) {
            Some(steps) => Err(format!(
                "other loops touch the one at {} all round, so it may be a part or a void: \
                 erase it if it is a void, or else join it to a neighbour",
                place(graph.middle(steps[0].edge))
            )),
            None => Ok(()),
        }
    }
}

/// Sorted, so that copies are equal.
fn counter_clockwise(graph: &Graph, mut steps: Vec<Step>) -> Vec<Step> {
    let origin = graph.middle(steps[0].edge);
    let segments = steps.iter().map(|&step| graph.segment(step));
    if segments.map(|(from, to)| (from - origin).perp(&(to - origin))).sum::<f64>() < 0.0 {
        steps = steps.into_iter().map(Step::reversed).collect();
    }
    steps.sort();
    steps
}

fn loose_rings(graph: &Graph) -> Vec<Vec<Step>> {
    let is_loose: Vec<bool> = (0..graph.edges.len()).map(|edge| graph.is_loose(edge)).collect();
    let exits: Vec<Vec<Step>> = (0..graph.corners.len())
        .map(|corner| graph.exits(corner).filter(|step| is_loose[step.edge]).collect())
        .collect();
    let mut is_walked = vec![false; graph.edges.len()];
    let mut rings = Vec::new();
    for first in graph.live_edges().filter(|&edge| is_loose[edge]).map(Step::forward) {
        let mut steps = Vec::new();
        let mut step = first;
        while !std::mem::replace(&mut is_walked[step.edge], true) {
            steps.push(step);
            let [one, other] = exits[graph.end(step)][..] else { break };
            step = if one.edge == step.edge { other } else { one };
        }
        if step == first && steps.len() > 2 {
            rings.push(steps);
        }
    }
    rings
}

struct Levels<'a> {
    graph: &'a Graph,
    faces: &'a Faces,
    of_face: Vec<i32>,
}

impl Levels<'_> {
    /// The level of the smallest face that encloses the cluster.
    fn around(&self, cluster: &Cluster, larger: &[Cluster]) -> i32 {
        let all = &self.faces.all;
        let corner = all[cluster.outside].ring[0];
        let candidates = larger.iter().flat_map(|other| &other.entries).map(|&entry| self.faces.left(entry));
        let enclosing = candidates.filter(|&face| encloses(&all[face].ring, corner));
        enclosing.min_by(|&a, &b| all[a].area.total_cmp(&all[b].area)).map_or(0, |face| self.of_face[face])
    }

    fn rise(&mut self, cluster: &Cluster, by: impl Fn(Step) -> i32) {
        for &entry in &cluster.entries {
            self.of_face[self.faces.left(entry)] = self.of_face[self.faces.right(entry)] + by(entry);
        }
    }

    fn is_material(&self, face: usize) -> bool {
        self.of_face[face] % 2 != 0
    }

    fn is_boundary(&self, edge: usize) -> bool {
        let step = Step::forward(edge);
        self.graph.is_live(edge) && self.is_material(self.faces.left(step)) != self.is_material(self.faces.right(step))
    }

    /// Loose lines do not say which side of them is material. One that is dropped is beyond doubt only between two
    /// halves, or where two parts have each drawn it.
    fn seams(&self, edges: &[usize]) -> Result<Vec<Remark>, String> {
        let times_drawn = |edge: usize| self.graph.edges[edge].times_drawn;
        let usual = edges.iter().map(|&edge| times_drawn(edge)).min().unwrap_or(1);
        let mut judged = BTreeSet::new();
        let mut remarks = Vec::new();
        for &edge in edges.iter().filter(|&&edge| !self.is_boundary(edge)) {
            let left = self.faces.left(Step::forward(edge));
            let right = self.faces.right(Step::forward(edge));
            let is_shared = times_drawn(edge) > usual;
            let at = self.graph.middle(edge);
            if !judged.insert((left, right, is_shared)) {
                continue;
            } else if left == right {
                remarks.push(Remark::Construction(at));
            } else if are_halves(&self.faces.all[left], &self.faces.all[right]) || (is_shared && self.is_material(left))
            {
                continue;
            } else if is_shared || self.is_material(left) {
                remarks.push(Remark::Seam(at));
            } else {
                return Err(format!(
                    "the line at {} divides a void, so it is unclear which side is material: \
                     erase the lines that bound nothing, or draw each part as a closed polyline",
                    place(at)
                ));
            }
        }
        Ok(remarks)
    }
}

fn are_halves(one: &Face, other: &Face) -> bool {
    let are_equal = |a: f64, b: f64| (a - b).abs() <= 1e-4 * a.abs();
    are_equal(one.area, other.area) && are_equal(perimeter(&one.ring), perimeter(&other.ring))
}
