//! The places where the section jumps, so that a wall's force cannot run straight on.

use crate::section::walls::thin_walled::WallFlow;
use crate::structure::{Cut, Grid};

/// Formwork is set no more exactly than this, in m.
const TOLERANCE: f64 = 0.01;

/// The chainages at which the top, the soffit or a web jumps. A wall that only thickens keeps its force's way open.
pub fn steps(grid: &Grid) -> impl Iterator<Item = f64> {
    let stepped =
        grid.elements.array_windows().filter(|[before, after]| is_step(&before.cuts.finish, &after.cuts.start));
    stepped.map(|[_, after]| after.from)
}

fn is_step(before: &Cut, after: &Cut) -> bool {
    let behind = &before.profile.geometry;
    let ahead = &after.profile.geometry;
    let of_faces = (ahead.min.y - behind.min.y).abs().max((ahead.max.y - behind.max.y).abs());
    of_faces > TOLERANCE || has_loose_web(before, after) || has_loose_web(after, before)
}

/// Whether a web of `one` meets none of `other` that it lies in, or that lies in it.
fn has_loose_web(one: &Cut, other: &Cut) -> bool {
    let runs_on = |web: &WallFlow| webs(other).any(|next| overhang(web, next) <= TOLERANCE);
    webs(other).next().is_some() && !webs(one).all(runs_on)
}

fn webs(cut: &Cut) -> impl Iterator<Item = &WallFlow> {
    cut.walls().iter().filter(|wall| wall.is_web())
}

/// How far the thinner of two webs stands out of the thicker.
fn overhang(web: &WallFlow, next: &WallFlow) -> f64 {
    next.direction().perp(&(web.middle() - next.from)).abs() - (web.thickness - next.thickness).abs() / 2.0
}
