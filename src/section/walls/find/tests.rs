//! The walls of ordinary outlines, as read off their drawings by hand, and what must not change them.

use super::{Doubt, find_walls};
use crate::model::units::Point;
use crate::model::{Ring, WallModel};
use crate::section::geometry::curves::circle;
use crate::section::geometry::graph::ends;
use crate::section::geometry::region::{Region, edges};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// A ring from its right half.
fn both(half: &[[f64; 2]]) -> Ring {
    let right = half.iter().map(|&corner| Point::from(corner));
    right.clone().chain(right.rev().map(|corner| Point::new(-corner.x, corner.y))).collect()
}

fn open(half: &[[f64; 2]]) -> Region {
    Region::new(&both(half), &[])
}

fn double_tee_with_edge_beams() -> Region {
    let edge = [[5.6, 0.0], [5.6, -0.2], [6.0, -0.2], [6.0, 0.6], [5.6, 0.6], [5.6, 0.3]];
    open(&[&edge[..], &[[3.3, 0.3], [3.3, 1.4], [2.7, 1.4], [2.7, 0.3]]].concat())
}

fn trough() -> Region {
    open(&[[2.0, 1.5], [2.0, 0.0], [2.6, 0.0], [2.6, 1.9]])
}

fn precast_beam() -> Region {
    open(&[[0.25, 0.0], [0.25, 0.2], [0.1, 0.35], [0.1, 0.95], [0.33, 1.17], [0.33, 1.37]])
}

fn spine() -> Region {
    open(&[[6.0, 0.0], [6.0, 0.25], [3.0, 0.4], [3.0, 1.0]])
}

fn haunched_box() -> Region {
    let outline = both(&[[6.5, 0.0], [6.5, 0.22], [3.5, 0.5], [2.7, 2.8]]);
    Region::new(&outline, &[both(&[[1.8, 0.28], [3.0, 0.55], [2.374, 2.35], [2.1, 2.55]])])
}

fn voided_slab() -> Region {
    let voids = [-1.2, 0.0, 1.2].map(|y| circle(Point::new(y, 0.6), 0.4));
    Region::new(&both(&[[4.0, 0.0], [4.0, 0.25], [2.1, 0.25], [2.1, 1.2]]), &voids)
}

const OUTLINES: [fn() -> Region; 6] =
    [double_tee_with_edge_beams, trough, precast_beam, spine, haunched_box, voided_slab];

fn names(model: &WallModel) -> String {
    model.walls.iter().map(|wall| &wall.name[..]).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_wall(model: &WallModel, name: &str, from: [f64; 2], to: [f64; 2], thickness: f64) {
    let wall = model.walls.iter().find(|wall| wall.name == name).unwrap();
    let found = ends(model, wall);
    assert!((found.0 - Point::from(from)).norm() + (found.1 - Point::from(to)).norm() < 1e-9, "{found:?}");
    assert!((wall.thickness.value - thickness).abs() < 1e-9, "{wall:?}");
}

/// Each wall has its like in the moved outline, within `tolerance` times its thickness.
#[track_caller]
fn assert_moves_along(region: &Region, moved: &Region, motion: impl Fn(Point) -> Point, scale: f64, tolerance: f64) {
    let before = find_walls(region).unwrap();
    let after = find_walls(moved).unwrap();
    assert_eq!(names(&before), names(&after));
    for wall in &before.walls {
        let (from, to) = ends(&before, wall);
        let thickness = scale * wall.thickness.value;
        let is_near = |a: Point, b: Point| (a - motion(b)).norm() < tolerance * thickness;
        let has_like = after.walls.iter().any(|other| {
            let (a, b) = ends(&after, other);
            let is_in_place = (is_near(a, from) && is_near(b, to)) || (is_near(a, to) && is_near(b, from));
            is_in_place && (other.thickness.value / thickness - 1.0).abs() < tolerance
        });
        assert!(has_like, "{wall:?} of {before:?} is not in {after:?}");
    }
}

fn moved(region: &Region, motion: impl Fn(Point) -> Point) -> Region {
    let moved = region.map(motion);
    Region::new(moved.outline(), moved.holes())
}

#[test]
fn edge_beams_belong_to_their_cantilevers() {
    let model = find_walls(&double_tee_with_edge_beams()).unwrap();
    assert_eq!(names(&model), "web-1 web-2 top-1 cantilever-1 cantilever-2");
    assert_wall(&model, "web-1", [-3.0, 0.15], [-3.0, 1.4], 0.6);
    assert_wall(&model, "top-1", [-3.0, 0.15], [3.0, 0.15], 0.3);
    assert_wall(&model, "cantilever-2", [3.0, 0.15], [6.0, 0.15], (2.3 * 0.3 + 0.4 * 0.8) / 2.7);
}

#[test]
fn a_parapet_shifts_no_web_s_number() {
    let parapet = [[5.7, 0.0], [5.7, -1.2], [6.0, -1.2], [6.0, 0.3]];
    let model = find_walls(&open(&[&parapet[..], &[[3.2, 0.3], [3.2, 1.2], [2.8, 1.2], [2.8, 0.3]]].concat())).unwrap();
    assert_eq!(names(&model), "web-1 web-2 top-1 cantilever-1 cantilever-2 edge-1 edge-2");
    assert_wall(&model, "web-1", [-3.0, 0.15], [-3.0, 1.2], 0.4);
    assert_wall(&model, "edge-2", [5.85, -1.2], [5.85, 0.15], 0.3);
}

#[test]
fn a_trough_s_webs_end_on_the_outline() {
    let model = find_walls(&trough()).unwrap();
    assert_eq!(names(&model), "web-1 web-2 bottom-1");
    assert_wall(&model, "web-2", [2.3, 0.0], [2.3, 1.7], 0.6);
    assert_wall(&model, "bottom-1", [-2.3, 1.7], [2.3, 1.7], 0.4);
}

#[test]
fn bulbs_are_flanges_and_voids_are_cells() {
    let beam = find_walls(&precast_beam()).unwrap();
    assert_eq!(names(&beam), "web-1 bottom-1 bottom-2 cantilever-1 cantilever-2");
    assert!((beam.walls[0].thickness.value - 0.2).abs() < 1e-9);
    let slab = find_walls(&voided_slab()).unwrap();
    assert_eq!(slab.walls.len() + 1 - slab.nodes.len(), 3);
    assert!((slab.walls[1].thickness.value - 0.4).abs() < 2e-3);
}

#[test]
fn what_is_not_webs_and_slabs_gets_no_walls() {
    let kerbs = open(&[[3.5, 0.0], [3.5, -0.2], [4.0, -0.2], [4.0, 0.7]]);
    assert_eq!(find_walls(&kerbs).unwrap_err(), Doubt::NoWeb);
    let duct = Region::new(&both(&[[0.5, 0.0], [0.5, 1.5]]), &[circle(Point::new(0.0, 1.0), 0.1)]);
    assert_eq!(find_walls(&duct).unwrap_err(), Doubt::Hole);
    let ring = Region::new(&circle(Point::zeros(), 1.5), &[circle(Point::zeros(), 1.3)]);
    assert!(find_walls(&ring).is_err());
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 36, rng_seed: RngSeed::Fixed(2041), failure_persistence: None, max_shrink_iters: 0, ..ProptestConfig::default()
    })]

    #[test]
    fn walls_follow_a_mirror_a_shift_and_a_scale(outline in 0..OUTLINES.len(), scale in 0.2..5.0, shift in -3e6..3e6, mirrors: bool) {
        // Wider on one side, so that a mirror shows.
        let region = OUTLINES[outline]().map(|p| Point::new(p.x + 0.1 * p.x.max(0.0), p.y));
        let motion = |p: Point| Point::new(if mirrors { -p.x } else { p.x }, p.y) * scale + Point::new(shift, 450.0);
        assert_moves_along(&region, &moved(&region, motion), motion, scale, 0.01);
    }

    #[test]
    fn walls_follow_a_tilt(outline in 0..OUTLINES.len(), angle in -0.08..0.08_f64) {
        let region = OUTLINES[outline]();
        let motion = |p: Point| nalgebra::Rotation2::new(angle) * p;
        assert_moves_along(&region, &moved(&region, motion), motion, 1.0, 0.1);
    }

    #[test]
    fn walls_ignore_how_the_corners_are_listed(outline in 0..OUTLINES.len(), first in 0..8_usize, share in 0.1..0.9) {
        let region = OUTLINES[outline]();
        let relisted = |ring: &Ring| {
            let mut corners: Ring = edges(ring).flat_map(|(a, b)| [a, a.lerp(&b, share)]).collect();
            corners.rotate_left(first);
            corners.reverse();
            corners
        };
        let holes: Vec<Ring> = region.holes().iter().rev().map(relisted).collect();
        assert_moves_along(&region, &Region::new(&relisted(region.outline()), &holes), |p| p, 1.0, 0.01);
    }
}
