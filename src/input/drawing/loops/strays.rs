//! Pieces with a free end: construction lines, or the sign of a gap.

use super::graph::{Graph, Step};
use super::index::Index;
use super::piece::{Bounds, Piece, Remark, are_parallel, could_enclose, direction, place};
use crate::derivation::significant;
use crate::model::units::Point;
use crate::section::geometry::region::distance_to_segment;

/// Ends that miss each other by less than this share of the shorter piece were meant to meet.
const NEAR_MISS: f64 = 0.05;
/// Length over diagonal. Two lines at a right angle reach √2, and whatever has more curls back on itself.
const CURLED: f64 = 1.45;
/// Two sets of chords for one curve lie closer than this share of a chord.
const SAME_CURVE: f64 = 0.05;

pub struct Strays {
    pieces: Vec<usize>,
    /// The corners at which one edge alone ended before any piece was taken out.
    free_ends: Vec<usize>,
}

/// Strays that run on from each other.
struct Chain {
    points: Vec<Point>,
    ends: Vec<usize>,
    length: f64,
}

impl Strays {
    /// Takes whole pieces, so that an axis which overshoots cannot close half a section.
    pub fn take_from(graph: &mut Graph) -> Self {
        let free_ends: Vec<usize> = (0..graph.corners.len()).filter(|&corner| graph.degree(corner) == 1).collect();
        let mut is_taken = vec![false; graph.paths.len()];
        let mut waiting = free_ends.clone();
        while let Some(corner) = waiting.pop() {
            let Some(last) = graph.exits(corner).next() else { continue };
            for path in graph.edges[last.edge].paths.clone() {
                if !std::mem::replace(&mut is_taken[path], true) {
                    erase_path(graph, path, &mut waiting);
                }
            }
        }
        Self { pieces: (0..is_taken.len()).filter(|&path| is_taken[path]).collect(), free_ends }
    }

    /// The error is a gap in what looks like an outline or a void.
    pub fn judge(&self, graph: &Graph, pieces: &[Piece]) -> Result<Vec<Remark>, String> {
        let chains = chains(graph, pieces, &self.without_copies(graph, pieces)?)?;
        let body = graph.bounds();
        let broken = chains.iter().filter(|chain| body.is_none_or(|body| chain.is_broken_loop(body)));
        if let Some(chain) = broken.max_by(|a, b| a.length.total_cmp(&b.length)) {
            return Err(self.gap(graph, chain));
        }
        let directions: Vec<Point> = chains.iter().filter_map(|chain| direction(&chain.points)).collect();
        let are_many = could_enclose(&directions);
        // Two of these may be the faces of a web.
        let is_inner =
            |chain: &Chain| body.is_some_and(|body| chain.bounds().meets(body) && !chain.bounds().spans(body));
        let inner = chains.iter().filter(|chain| is_inner(chain)).count();
        let remark = |chain: &Chain| {
            let is_attached = chain.ends.iter().any(|&end| graph.degree(end) > 0);
            let has_company = are_many || (inner > 1 && is_inner(chain));
            let is_harmless = !has_company && !is_attached && direction(&chain.points).is_some();
            if is_harmless { Remark::Construction(chain.points[0]) } else { Remark::Open(chain.points[0]) }
        };
        Ok(chains.iter().map(remark).collect())
    }

    /// A curve that is drawn again in part has other chords, so the graph does not know it for a copy.
    fn without_copies(&self, graph: &Graph, pieces: &[Piece]) -> Result<Vec<usize>, String> {
        let mut index = graph.edge_index();
        let mut kept = Vec::new();
        for &stray in &self.pieces {
            if !is_copied_curve(&pieces[stray], graph, &mut index)? {
                kept.push(stray);
            }
        }
        Ok(kept)
    }

    /// Names a free end of the chain, and the one that is nearest to it.
    fn gap(&self, graph: &Graph, chain: &Chain) -> String {
        let own = chain.ends.iter().find(|end| self.free_ends.binary_search(end).is_ok());
        let end = own.or(self.free_ends.first()).map_or(chain.points[0], |&end| graph.corners[end]);
        let others = self.free_ends.iter().map(|&other| graph.corners[other]).filter(|&other| other != end);
        let fault = match others.min_by(|a, b| (a - end).norm().total_cmp(&(b - end).norm())) {
            Some(nearest) => {
                let width = significant((nearest - end).norm(), 3);
                format!("there is a gap of {width} between {} and {}", place(end), place(nearest))
            }
            None => format!("a line ends free at {}", place(end)),
        };
        format!(
            "the outline is not closed: {fault}. Make the lines end on each other, or erase those that bound nothing"
        )
    }
}

/// Adds the corners that it leaves free to `waiting`.
fn erase_path(graph: &mut Graph, path: usize, waiting: &mut Vec<usize>) {
    for step in graph.paths[path].steps.clone() {
        graph.erase_once(step.edge);
        if !graph.is_live(step.edge) {
            waiting.extend([graph.start(step), graph.end(step)].into_iter().filter(|&end| graph.degree(end) == 1));
        }
    }
}

fn is_copied_curve(piece: &[Point], graph: &Graph, index: &mut Index) -> Result<bool, String> {
    if piece.len() < 4 {
        return Ok(false);
    }
    let mean_chord = length(piece) / (piece.len() - 1) as f64;
    let is_curve = piece.array_windows().all(|[a, b, c]| (b - a).angle(&(c - b)) < 0.11);
    if !is_curve || direction(piece).is_some() {
        return Ok(false);
    }
    let reach = SAME_CURVE * mean_chord;
    for &point in piece {
        let passes = |edge: &usize| {
            let (from, to) = graph.segment(Step::forward(*edge));
            distance_to_segment(point, from, to) <= reach
        };
        if !index.near(point, point, reach)?.iter().any(passes) {
            return Ok(false);
        }
    }
    Ok(true)
}

fn length(piece: &[Point]) -> f64 {
    piece.array_windows().map(|[from, to]| (to - from).norm()).sum()
}

fn chains(graph: &Graph, pieces: &[Piece], strays: &[usize]) -> Result<Vec<Chain>, String> {
    let neighbours = neighbours(graph, pieces, strays)?;
    let mut is_chained = vec![false; pieces.len()];
    let mut chains = Vec::new();
    for &first in strays {
        let mut chain = Chain { points: Vec::new(), ends: Vec::new(), length: 0.0 };
        let mut waiting = vec![first];
        while let Some(stray) = waiting.pop() {
            if !std::mem::replace(&mut is_chained[stray], true) {
                chain.points.extend(&pieces[stray]);
                chain.ends.extend(graph.paths[stray].ends);
                chain.length += length(&pieces[stray]);
                waiting.extend(&neighbours[stray]);
            }
        }
        chains.extend((!chain.points.is_empty()).then_some(chain));
    }
    Ok(chains)
}

/// An end of a stray that does not lie on the body.
struct Tip {
    stray: usize,
    at: Point,
    reach: f64,
    direction: Option<Point>,
}

impl Tip {
    fn runs_on_into(&self, other: &Self) -> bool {
        let lie_side_by_side = self.direction.zip(other.direction).is_some_and(|(a, b)| are_parallel(a, b));
        self.at == other.at || (!lie_side_by_side && (self.at - other.at).norm() <= self.reach.min(other.reach))
    }
}

/// For each piece, the strays that it meets or nearly meets, end to end.
fn neighbours(graph: &Graph, pieces: &[Piece], strays: &[usize]) -> Result<Vec<Vec<usize>>, String> {
    let mut tips = Vec::new();
    for &stray in strays {
        let reach = NEAR_MISS * length(&pieces[stray]);
        let direction = direction(&pieces[stray]);
        let ends = graph.paths[stray].ends.into_iter().filter(|&end| graph.degree(end) == 0);
        tips.extend(ends.map(|end| Tip { stray, at: graph.corners[end], reach, direction }));
    }
    let mut index = Index::new(tips.iter().map(|tip| Bounds::of([tip.at])).enumerate());
    let mut neighbours = vec![Vec::new(); pieces.len()];
    for tip in &tips {
        let near = index.near(tip.at, tip.at, tip.reach)?.into_iter().map(|other| &tips[other]);
        neighbours[tip.stray].extend(near.filter(|other| tip.runs_on_into(other)).map(|other| other.stray));
    }
    Ok(neighbours)
}

impl Chain {
    fn bounds(&self) -> Bounds {
        Bounds::of(self.points.iter().copied())
    }

    /// It is bent, and curls back on itself, or lies in the body or around it.
    fn is_broken_loop(&self, body: Bounds) -> bool {
        let own = self.bounds();
        let is_curled = self.length > CURLED * own.diagonal();
        let is_nested = own.overlap(body).area() > 0.5 * own.area().min(body.area());
        direction(&self.points).is_none() && (is_curled || is_nested)
    }
}
