//! Edges that cross. A section's own never do, so one of the two is a construction line, or the drawing is faulty.

use super::graph::{Graph, Step};
use super::piece::{Remark, are_parallel, direction, place};
use crate::model::units::Point;

struct Crossing {
    edges: [usize; 2],
    at: Point,
}

/// Edges that follow each other from one junction to the next.
struct Run {
    edges: Vec<usize>,
    /// If it is straight.
    direction: Option<Point>,
    /// It is straight and loose, as an axis is that was trimmed to the outline.
    may_go: bool,
    /// It crosses an edge that has to stay.
    must_go: bool,
}

/// Erases the straight lines that run from one edge to another across a third.
pub fn clear(graph: &mut Graph) -> Result<Vec<Remark>, String> {
    let crossings = find(graph)?;
    let Some(first) = crossings.first() else { return Ok(Vec::new()) };
    let fault = |at: Point| format!("lines cross at {}: trim them, or erase the one that bounds nothing", place(at));
    let mut runs: Vec<Run> = Vec::new();
    let mut run_of = vec![None; graph.edges.len()];
    for crossing in &crossings {
        let [one, other] = crossing.edges.map(|edge| {
            run_of[edge].unwrap_or_else(|| {
                let run = run_through(graph, edge);
                for &member in &run.edges {
                    run_of[member] = Some(runs.len());
                }
                runs.push(run);
                runs.len() - 1
            })
        });
        if !runs[one].may_go && !runs[other].may_go {
            return Err(fault(crossing.at));
        }
        runs[one].must_go |= !runs[other].may_go;
        runs[other].must_go |= !runs[one].may_go;
    }
    // Two lines side by side may be the faces of a web.
    let ways: Vec<Point> = runs.iter().filter_map(|run| run.direction.filter(|_| run.may_go)).collect();
    let are_axes = ways.len() < 2 || matches!(ways[..], [one, other] if !are_parallel(one, other));
    let mut remarks = Vec::new();
    for run in runs.iter().filter(|run| run.may_go) {
        let at = graph.middle(run.edges[0]);
        remarks.push(if run.must_go && are_axes { Remark::Construction(at) } else { Remark::Open(at) });
        for &edge in &run.edges {
            graph.erase(edge);
        }
    }
    let has_free_end = (0..graph.corners.len()).any(|corner| graph.degree(corner) == 1);
    if has_free_end || graph.bounds().is_none() { Err(fault(first.at)) } else { Ok(remarks) }
}

fn find(graph: &Graph) -> Result<Vec<Crossing>, String> {
    let mut index = graph.edge_index();
    let mut crossings = Vec::new();
    for edge in graph.live_edges() {
        let own = graph.segment(Step::forward(edge));
        for other in index.near(own.0, own.1, graph.tolerance)?.into_iter().filter(|&other| other > edge) {
            let at = crossing(own, graph.segment(Step::forward(other)));
            crossings.extend(at.map(|at| Crossing { edges: [edge, other], at }));
        }
    }
    Ok(crossings)
}

/// Segments that share an end do not cross.
fn crossing((a, b): (Point, Point), (c, d): (Point, Point)) -> Option<Point> {
    let side = |point: Point, from: Point, to: Point| (to - from).perp(&(point - from));
    let side_a = side(a, c, d);
    let side_b = side(b, c, d);
    let do_cross = side_a * side_b < 0.0 && side(c, a, b) * side(d, a, b) < 0.0;
    do_cross.then(|| a.lerp(&b, side_a / (side_a - side_b)))
}

fn run_through(graph: &Graph, edge: usize) -> Run {
    let mut edges = vec![edge];
    let mut points = Vec::new();
    for mut step in [Step::forward(edge), Step::forward(edge).reversed()] {
        loop {
            let corner = graph.end(step);
            points.push(graph.corners[corner]);
            let onward = graph.exits(corner).find(|next| next.edge != step.edge);
            let Some(next) = onward.filter(|next| graph.degree(corner) == 2 && next.edge != edge) else { break };
            edges.push(next.edge);
            step = next;
        }
    }
    let direction = direction(&points);
    let may_go = direction.is_some() && edges.iter().all(|&edge| graph.is_loose(edge));
    Run { edges, direction, may_go, must_go: false }
}
