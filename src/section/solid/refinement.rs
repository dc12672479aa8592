//! Where a mesh is made finer, and when it is fine enough.

use super::field::nodal_stress;
use super::fillets::Fillets;
use super::mesh::Mesh;
use super::torsion::{Torsion, swirl};
use crate::model::units::Point;
use crate::section::geometry::region::Corner;

const MOST_ROUNDS: usize = 40;

/// The rounds that are spent on the greatest stress once It is accurate.
const PEAK_ROUNDS: usize = 3;

const MOST_GRADED_CORNERS: usize = 200;

/// Refines until It is within `tolerance` and, where no corner is `sharp` and so the greatest stress is finite, until
/// that is sound too.
pub fn adapt(mesh: Mesh, tolerance: f64, sharp: &[Corner]) -> Result<(Mesh, Torsion), String> {
    let mut mesh = grade(mesh, sharp)?;
    let mut peak_rounds = if sharp.is_empty() { PEAK_ROUNDS } else { 0 };
    for _ in 0..MOST_ROUNDS {
        let torsion = Torsion::solve(&mesh).ok_or("the mesh is degenerate: look for edges that nearly touch")?;
        let gap = torsion.gap();
        let allowed = 2.0 * tolerance * torsion.upper * (1.0 - 2.0 * tolerance);
        let mut marked = vec![false; mesh.triangles.len()];
        if gap > allowed {
            mark_widest_gaps(&mut marked, &torsion, allowed);
        }
        if peak_rounds > 0 {
            mark_rough_peaks(&mut marked, &mesh, &torsion);
            if gap <= allowed {
                peak_rounds -= 1;
            }
        }
        if !marked.contains(&true) {
            return if gap.is_finite() { Ok((mesh, torsion)) } else { Err("the mesh is degenerate".into()) };
        }
        mesh = mesh.refine(|t| marked[t])?;
    }
    Err("the torsion constant does not converge: look for hair-thin slits".into())
}

/// Grading toward the sharp corners at the outset saves solving on a mesh that is sure to be too coarse.
fn grade(mut mesh: Mesh, sharp: &[Corner]) -> Result<Mesh, String> {
    if sharp.len() > MOST_GRADED_CORNERS {
        return Ok(mesh);
    }
    for least_turn in [0.5, 1.0] {
        let is_sharp = |p: &Point| sharp.iter().any(|corner| corner.at == *p && -corner.turn > least_turn);
        let at_corner: Vec<bool> = mesh.points.iter().map(is_sharp).collect();
        mesh = mesh.refine(|t| mesh.triangles[t].iter().any(|&corner| at_corner[corner]))?;
    }
    Ok(mesh)
}

/// Quartering a triangle removes most of its gap; marks enough of the worst to get below what is `allowed`.
fn mark_widest_gaps(marked: &mut [bool], torsion: &Torsion, allowed: f64) {
    let mut worst_first: Vec<usize> = (0..marked.len()).collect();
    worst_first.sort_unstable_by(|&a, &b| torsion.gaps[b].total_cmp(&torsion.gaps[a]));
    let gap = torsion.gap();
    let mut wanted = (1.7 * (gap - 0.9 * allowed)).min(0.92 * gap);
    for triangle in worst_first {
        marked[triangle] = wanted > 0.0;
        wanted -= torsion.gaps[triangle];
    }
}

/// Marks the triangles whose stress is near the greatest, and in which the two stress fields still differ.
fn mark_rough_peaks(marked: &mut [bool], mesh: &Mesh, torsion: &Torsion) {
    let stress = nodal_stress(mesh, &torsion.warping, swirl);
    let peak = stress.iter().map(Point::norm).fold(0.0, f64::max);
    let mut on_fillet = vec![false; stress.len()];
    for node in Fillets::new(mesh).nodes() {
        on_fillet[node] = true;
    }
    for (triangle, mark) in marked.iter_mut().enumerate() {
        let nodes = mesh.nodes(triangle);
        let allowed = if nodes.iter().any(|&n| on_fillet[n]) { 0.03 } else { 0.002 };
        let is_high = nodes.iter().any(|&n| stress[n].norm() > 0.9 * peak);
        *mark |= is_high && (torsion.gaps[triangle] / mesh.area(triangle)).sqrt() > allowed * peak;
    }
}
