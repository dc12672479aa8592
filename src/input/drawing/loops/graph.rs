//! The pieces as edges between shared corners. However often a stretch was drawn, it is one edge.

use super::index::Index;
use super::piece::{Bounds, Piece};
use crate::model::SortByNumber;
use crate::model::units::Point;
use crate::section::geometry::region::distance_to_segment;
use std::collections::HashMap;

/// Lines that are heaped on each other split each other into a quadratic number of steps.
const MOST_STEPS: usize = 400_000;

/// An edge, passed one way.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Step {
    pub edge: usize,
    pub is_backward: bool,
}

impl Step {
    pub fn forward(edge: usize) -> Self {
        Self { edge, is_backward: false }
    }

    pub fn reversed(self) -> Self {
        Self { is_backward: !self.is_backward, ..self }
    }

    /// Its place in a list of both ways along every edge.
    pub fn slot(self) -> usize {
        2 * self.edge + usize::from(self.is_backward)
    }

    pub fn sign(self) -> i32 {
        if self.is_backward { -1 } else { 1 }
    }
}

pub struct Edge {
    pub from: usize,
    pub to: usize,
    /// The pieces that run along it.
    pub paths: Vec<usize>,
    /// How many of them still count. The edge goes with the last.
    pub times_drawn: usize,
}

/// A piece in the graph.
#[derive(Default)]
pub struct Path {
    pub ends: [usize; 2],
    /// Each edge once, in no order of travel. Empty for a piece without length.
    pub steps: Vec<Step>,
    pub is_closed: bool,
}

#[derive(Default)]
pub struct Graph {
    /// The distance within which two points are one.
    pub tolerance: f64,
    pub corners: Vec<Point>,
    pub edges: Vec<Edge>,
    /// One for each piece.
    pub paths: Vec<Path>,
    /// The steps that leave each corner, with those along edges that are gone.
    exits: Vec<Vec<Step>>,
    degrees: Vec<usize>,
}

impl Graph {
    pub fn new(pieces: &[Piece], tolerance: f64) -> Result<Self, String> {
        let mut graph = Self { tolerance, ..Self::default() };
        let chains = graph.share_corners(pieces);
        graph.exits = vec![Vec::new(); graph.corners.len()];
        graph.degrees = vec![0; graph.corners.len()];
        let mut index = Index::new(graph.corners.iter().map(|&corner| Bounds::of([corner])).enumerate());
        let mut known = HashMap::new();
        let mut steps = 0;
        for chain in chains {
            let chain = graph.with_junctions(&chain, &mut index)?;
            steps += chain.len();
            if steps > MOST_STEPS {
                return Err(format!("its lines lie on each other in more than the limit of {MOST_STEPS} stretches"));
            }
            graph.add_path(&chain, &mut known);
        }
        Ok(graph)
    }

    /// Each piece as a chain of corners.
    fn share_corners(&mut self, pieces: &[Piece]) -> Vec<Vec<usize>> {
        let origin = Bounds::of(pieces.iter().flatten().copied()).min;
        // A cell is as wide as the tolerance, so it holds one corner at most.
        let mut cells: HashMap<[i64; 2], usize> = HashMap::new();
        let mut corner_at = |point: &Point| {
            let cell = (point - origin).map(|offset| (offset / self.tolerance).min(1e15) as i64);
            let around = [0, -1, 1].into_iter().flat_map(|x| [0, -1, 1].map(|y| [cell.x + x, cell.y + y]));
            let mut known = around.filter_map(|cell| cells.get(&cell).copied());
            known.find(|&corner| (self.corners[corner] - point).amax() <= self.tolerance).unwrap_or_else(|| {
                cells.insert([cell.x, cell.y], self.corners.len());
                self.corners.push(*point);
                self.corners.len() - 1
            })
        };
        pieces.iter().map(|piece| piece.iter().map(&mut corner_at).collect()).collect()
    }

    /// The chain with the corners of other pieces that lie on it.
    fn with_junctions(&self, chain: &[usize], index: &mut Index) -> Result<Vec<usize>, String> {
        let mut whole: Vec<usize> = chain.first().copied().into_iter().collect();
        for &[from, to] in chain.array_windows().filter(|[from, to]| from != to) {
            let start = self.corners[from];
            let end = self.corners[to];
            let share =
                |corner: usize| (self.corners[corner] - start).dot(&(end - start)) / (end - start).norm_squared();
            let mut between = index.near(start, end, self.tolerance)?;
            between.retain(|&corner| {
                let is_inner = corner != to && share(corner) > 0.0 && share(corner) < 1.0;
                is_inner && distance_to_segment(self.corners[corner], start, end) <= self.tolerance
            });
            between.sort_by_number(|&corner| share(corner));
            whole.extend(between);
            whole.push(to);
        }
        Ok(whole)
    }

    fn add_path(&mut self, chain: &[usize], known: &mut HashMap<[usize; 2], usize>) {
        let &[first, .., last] = chain else { return self.paths.push(Path::default()) };
        let mut steps: Vec<Step> = chain.array_windows().map(|&[from, to]| self.step(from, to, known)).collect();
        steps.sort();
        let around = if first == last { without_returns(&steps) } else { Vec::new() };
        let is_closed = !around.is_empty();
        if is_closed {
            steps = around;
        }
        steps.dedup_by_key(|step| step.edge);
        for step in &steps {
            let edge = &mut self.edges[step.edge];
            edge.paths.push(self.paths.len());
            edge.times_drawn += 1;
            if edge.times_drawn == 1 {
                self.degrees[edge.from] += 1;
                self.degrees[edge.to] += 1;
            }
        }
        self.paths.push(Path { ends: [first, last], steps, is_closed });
    }

    fn step(&mut self, from: usize, to: usize, known: &mut HashMap<[usize; 2], usize>) -> Step {
        let edge = *known.entry([from.min(to), from.max(to)]).or_insert_with(|| {
            let step = Step::forward(self.edges.len());
            self.edges.push(Edge { from, to, paths: Vec::new(), times_drawn: 0 });
            self.exits[from].push(step);
            self.exits[to].push(step.reversed());
            step.edge
        });
        Step { edge, is_backward: self.edges[edge].from != from }
    }

    /// Takes one drawing of the edge away.
    pub fn erase_once(&mut self, edge: usize) {
        let edge = &mut self.edges[edge];
        if edge.times_drawn == 1 {
            self.degrees[edge.from] -= 1;
            self.degrees[edge.to] -= 1;
        }
        edge.times_drawn = edge.times_drawn.saturating_sub(1);
    }

    pub fn erase(&mut self, edge: usize) {
        while self.is_live(edge) {
            self.erase_once(edge);
        }
    }

    pub fn is_live(&self, edge: usize) -> bool {
        self.edges[edge].times_drawn > 0
    }

    pub fn live_edges(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.edges.len()).filter(|&edge| self.is_live(edge))
    }

    /// Whether no closed piece runs along the edge.
    pub fn is_loose(&self, edge: usize) -> bool {
        self.edges[edge].paths.iter().all(|&path| !self.paths[path].is_closed)
    }

    /// How many edges meet at the corner.
    pub fn degree(&self, corner: usize) -> usize {
        self.degrees[corner]
    }

    pub fn exits(&self, corner: usize) -> impl Iterator<Item = Step> + '_ {
        self.exits[corner].iter().copied().filter(|step| self.is_live(step.edge))
    }

    pub fn start(&self, step: Step) -> usize {
        let edge = &self.edges[step.edge];
        if step.is_backward { edge.to } else { edge.from }
    }

    pub fn end(&self, step: Step) -> usize {
        self.start(step.reversed())
    }

    pub fn segment(&self, step: Step) -> (Point, Point) {
        (self.corners[self.start(step)], self.corners[self.end(step)])
    }

    pub fn middle(&self, edge: usize) -> Point {
        let (from, to) = self.segment(Step::forward(edge));
        (from + to) / 2.0
    }

    /// Of what is left. `None` if nothing is.
    pub fn bounds(&self) -> Option<Bounds> {
        self.live_edges().next()?;
        let corners = (0..self.corners.len()).filter(|&corner| self.degrees[corner] > 0);
        Some(Bounds::of(corners.map(|corner| self.corners[corner])))
    }

    pub fn edge_index(&self) -> Index {
        Index::new(self.live_edges().map(|edge| {
            let (from, to) = self.segment(Step::forward(edge));
            (edge, Bounds::of([from, to]))
        }))
    }
}

/// A loop that goes along an edge and comes back by it encloses nothing there. The steps are sorted.
fn without_returns(steps: &[Step]) -> Vec<Step> {
    let net = |same: &[Step]| {
        let sum: i32 = same.iter().map(|step| step.sign()).sum();
        (sum != 0).then_some(Step { edge: same[0].edge, is_backward: sum < 0 })
    };
    steps.chunk_by(|a, b| a.edge == b.edge).filter_map(net).collect()
}
