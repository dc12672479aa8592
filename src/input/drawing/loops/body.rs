//! From pieces to the one body that they bound.

use super::crossings;
use super::graph::{Graph, Step};
use super::material::{self, Division, MOST_HOLES, too_many_loops};
use super::piece::{Bounds, MOST_POINTS, Piece, Remark, place};
use super::strays::Strays;
use crate::model::{Ring, SortByNumber};
use crate::section::geometry::region::{encloses, signed_area};
use crate::section::geometry::validate::sound;

/// Ends closer than this share of the section's size meet.
const REACH: f64 = 2e-5;

pub struct Boundary {
    pub outline: Ring,
    pub holes: Vec<Ring>,
}

impl From<(Ring, Vec<Ring>)> for Boundary {
    fn from((outline, holes): (Ring, Vec<Ring>)) -> Self {
        Self { outline, holes }
    }
}

pub struct Joined {
    /// In the pieces' own coordinates.
    pub boundary: Boundary,
    /// The pieces that run along it, by their index.
    pub used: Vec<usize>,
    pub remarks: Vec<Remark>,
}

/// Takes any pieces at all. The error gives a place, and what to do there.
pub fn join(pieces: &[Piece]) -> Result<Joined, String> {
    let (mut graph, strays) = pruned_graph(pieces, checked_size(pieces)?)?;
    let mut remarks = strays.judge(&graph, pieces)?;
    remarks.extend(crossings::clear(&mut graph)?);
    let Division { is_boundary, remarks: on_seams } = material::divide(&graph)?;
    remarks.extend(on_seams);
    let boundary = one_body(rings(&graph, &is_boundary)?)?;
    let is_used = |piece: &usize| graph.paths[*piece].steps.iter().any(|step| is_boundary[step.edge]);
    Ok(Joined { boundary, used: (0..pieces.len()).filter(is_used).collect(), remarks })
}

fn checked_size(pieces: &[Piece]) -> Result<f64, String> {
    if pieces.iter().map(|piece| piece.len().saturating_sub(1)).sum::<usize>() > MOST_POINTS {
        return Err(format!("it has more than the limit of {MOST_POINTS} points"));
    }
    if !pieces.iter().flatten().flatten().all(|coordinate| coordinate.abs() < 1e13) {
        return Err("it has a coordinate that is no number, or far too large".into());
    }
    let size = Bounds::of(pieces.iter().flatten().copied()).diagonal();
    if size.is_finite() && size > 1e-12 { Ok(size) } else { Err("it holds no line that has a length".into()) }
}

/// A long construction line must not widen the tolerance, so the graph is built again to the size of what is left.
fn pruned_graph(pieces: &[Piece], size: f64) -> Result<(Graph, Strays), String> {
    let mut graph = Graph::new(pieces, REACH * size)?;
    let mut strays = Strays::take_from(&mut graph);
    if let Some(smaller) = graph.bounds().map(Bounds::diagonal).filter(|&left| left < size / 2.0) {
        graph = Graph::new(pieces, REACH * smaller)?;
        strays = Strays::take_from(&mut graph);
    }
    Ok((graph, strays))
}

fn rings(graph: &Graph, is_boundary: &[bool]) -> Result<Vec<Ring>, String> {
    let mut is_waiting = is_boundary.to_vec();
    let mut rings = Vec::new();
    for mut step in graph.live_edges().map(Step::forward) {
        let mut ring = Ring::new();
        while std::mem::take(&mut is_waiting[step.edge]) {
            ring.push(graph.corners[graph.start(step)]);
            let corner = graph.end(step);
            let mut onward = graph.exits(corner).filter(|next| is_boundary[next.edge] && next.edge != step.edge);
            let (Some(next), None) = (onward.next(), onward.next()) else {
                let at = place(graph.corners[corner]);
                return Err(format!("loops touch in a single point at {at}: part them, or let them share an edge"));
            };
            drop(onward);
            step = next;
        }
        rings.extend((!ring.is_empty()).then_some(ring));
    }
    Ok(rings)
}

fn one_body(mut rings: Vec<Ring>) -> Result<Boundary, String> {
    if rings.is_empty() || rings.len() > 1 + MOST_HOLES {
        return Err(too_many_loops(rings.len()));
    }
    rings.sort_by_number(|ring| -signed_area(ring).abs());
    let depth = |i: usize| rings[..i].iter().filter(|outer| encloses(outer, rings[i][0])).count();
    let bodies: Vec<String> = (0..rings.len()).filter(|&i| depth(i) % 2 == 0).map(|i| place(rings[i][0])).collect();
    if bodies.len() > 1 {
        let first_few = bodies[..bodies.len().min(4)].join("; ");
        return Err(format!("there are {} separate bodies, at {first_few}", bodies.len()));
    }
    sound(&rings[0], &rings[1..]).map(Boundary::from).map_err(|defect| format!("{defect} at {}", place(defect.place())))
}
