//! The convex body of a solid section, without its kerbs and drip grooves.

use super::region::Region;
use crate::model::units::Point;

/// An outline that would lose more of its area than this is no solid section.
const MOST_LOST: f64 = 0.15;
const MOST_CUTS: usize = 12;
/// A corner that turns in by less than this, in radians, is a crossfall's.
const SLIGHT_TURN: f64 = 0.1;

/// `None` for an outline with holes, or one that is far from convex.
pub fn convex_core(region: &Region) -> Option<Region> {
    if !region.holes().is_empty() {
        return None;
    }
    let mut core = region.clone();
    for _ in 0..MOST_CUTS {
        if core.is_compact() {
            return Some(core);
        }
        core = least_cut(&core).filter(|rest| rest.area() >= (1.0 - MOST_LOST) * region.area())?;
    }
    None
}

/// What is left by the cut that takes least, of those along the edges at re-entrant corners.
fn least_cut(region: &Region) -> Option<Region> {
    let outline = region.outline();
    let kinks = region.corners().enumerate().filter(|(_, corner)| corner.turn < -SLIGHT_TURN);
    let edges = kinks.flat_map(|(index, _)| [index + outline.len() - 1, index]);
    let cut = |edge: usize| {
        let start = outline[edge % outline.len()];
        let along = outline[(edge + 1) % outline.len()] - start;
        let inward = Point::new(-along.y, along.x).normalize();
        // A hair inside the edge, so that none of it is left as a spike.
        straightened(region.clip(inward, inward.dot(&start) + 1e-7))
    };
    edges.filter_map(cut).max_by(|a, b| a.area().total_cmp(&b.area()))
}

/// Without the corners that a cut leaves along its own line.
fn straightened(region: Region) -> Option<Region> {
    region.rings.first()?;
    let corners = region.corners().filter(|corner| corner.turn.sin().abs() > 1e-9);
    let ring: Vec<Point> = corners.map(|corner| corner.at).collect();
    (ring.len() > 2).then(|| Region { rings: vec![ring] })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn mirrored(half: &[[f64; 2]]) -> Region {
        let left = half.iter().rev().map(|&[y, z]| [-y, z]);
        Region::new(&half.iter().copied().chain(left).map(Point::from).collect(), &[])
    }

    #[test]
    fn kerbs_and_grooves_come_off_a_slab_but_flanges_do_not_come_off_a_tee() {
        let kerbs = [[3.5, 0.0], [3.5, -0.2], [4.0, -0.2], [4.0, 0.6]];
        assert!((convex_core(&mirrored(&kerbs)).unwrap().area() - 8.0 * 0.6).abs() < 1e-5);
        let grooves = [[4.0, 0.0], [4.0, 0.6], [3.9, 0.6], [3.9, 0.58], [3.87, 0.58], [3.87, 0.6]];
        assert!((8.0 * 0.58..8.0 * 0.6).contains(&(convex_core(&mirrored(&grooves)).unwrap().area() + 1e-5)));
        assert!(convex_core(&mirrored(&[[1.0, 0.0], [1.0, 0.2], [0.2, 0.2], [0.2, 1.0]])).is_none());
    }
}
