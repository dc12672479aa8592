//! The mesh of a solid section, and fields on it as bands of colour.

use super::View;
use super::section::rings;
use crate::derivation::significant;
use crate::model::units::Point;
use crate::report::pdf::ink::*;
use crate::report::pdf::pages::WIDTH;
use crate::section::geometry::region::Region;
use crate::section::solid::warping::Solid;
use std::ops::Range;

const BANDS: usize = 8;

fn view(solid: &Solid) -> View {
    View::fit(solid.geometry.min, solid.geometry.max, at(0.0, 2.0), at(WIDTH - 26.0, 66.0))
}

/// Lightness falls steadily from the first band to the last, so that they keep their order in black and white.
fn colour(band: usize) -> Colour {
    [
        [1.0, 0.97, 0.75],
        [0.84, 0.93, 0.66],
        [0.6, 0.84, 0.68],
        [0.35, 0.73, 0.73],
        [0.18, 0.59, 0.74],
        [0.14, 0.42, 0.67],
        [0.14, 0.25, 0.57],
        [0.05, 0.11, 0.35],
    ][band]
}

fn finish(mut ink: Ink, region: &Region, view: &View, levels: &[f64]) -> Figure {
    rings(region, view)
        .into_iter()
        .for_each(|ring| ink.line(ring.iter().chain(ring.first()).copied(), Pen::solid(BLACK, 0.2)));
    for (index, level) in levels.iter().enumerate() {
        let shown = if level.abs() < 1e-3 * (levels[BANDS] - levels[0]) { 0.0 } else { *level };
        let y = 2.0 + 3.6 * (BANDS - index) as f64;
        if index < BANDS {
            ink.rectangle(at(WIDTH - 20.0, y - 3.6), at(WIDTH - 16.0, y), colour(index), Some(Pen::HAIR));
        }
        ink.text(at(WIDTH - 15.0, y + 0.8), &significant(shown, 3).replace('-', "−"), Style::SMALL.sized(6.2), 0.0);
    }
    Figure { ink, height: 4.0 + view.size.y.max(if levels.is_empty() { 0.0 } else { 3.6 * BANDS as f64 }) }
}

pub fn mesh(solid: &Solid, region: &Region) -> Figure {
    let view = view(solid);
    let mut ink = Ink::default();
    let edges = solid.mesh.edges.iter().take(30_000).map(|edge| edge.map(|node| view.map(solid.place(node))).to_vec());
    ink.marks.push(Mark::Path { rings: edges.collect(), fill: None, pen: Some(Pen::solid(BLUE, 0.07)) });
    finish(ink, region, &view, &[])
}

/// The part of a polygon where its linear field, times `sign`, is at least `level` times `sign`.
fn beyond(corners: &[(Point, f64)], level: f64, sign: f64) -> Vec<(Point, f64)> {
    let mut kept = Vec::new();
    for (&(a, at_a), &(b, at_b)) in corners.iter().zip(corners.iter().cycle().skip(1)) {
        let [is_a, is_b] = [at_a, at_b].map(|value| (value - level) * sign >= 0.0);
        kept.extend(is_a.then_some((a, at_a)));
        kept.extend((is_a != is_b).then(|| (a.lerp(&b, (level - at_a) / (at_b - at_a)), level)));
    }
    kept
}

fn levels(Range { start: low, end: high }: Range<f64>) -> Vec<f64> {
    (0..=BANDS).map(|i| low + (high - low).max(1e-12) * i as f64 / BANDS as f64).collect()
}

/// A hairline of the same colour closes the seams that a viewer leaves between the pieces.
fn paint(ink: &mut Ink, bands: [Vec<Vec<Point>>; BANDS]) {
    for (band, pieces) in bands.into_iter().enumerate().filter(|(_, pieces)| !pieces.is_empty()) {
        ink.shape(pieces, colour(band), Some(Pen::solid(colour(band), 0.05)));
    }
}

/// A field with a value at each node. What lies outside `range` takes the nearest band.
pub fn contours(solid: &Solid, region: &Region, field: &[f64], range: Range<f64>) -> Figure {
    let view = view(solid);
    let levels = levels(range);
    let mut ink = Ink::default();
    let mut bands: [Vec<Vec<Point>>; BANDS] = Default::default();
    let band = |value: f64| levels[1..BANDS].partition_point(|&level| level <= value);
    for nodes in (0..solid.mesh.triangles.len()).map(|t| solid.mesh.nodes(t)) {
        let is_even = nodes.iter().all(|&node| band(field[node]) == band(field[nodes[0]]));
        let parts: &[[usize; 3]] = if is_even { &[[0, 1, 2]] } else { &[[0, 5, 4], [1, 3, 5], [2, 4, 3], [3, 4, 5]] };
        for corners in parts.iter().map(|part| {
            part.map(|i| (view.map(solid.place(nodes[i])), field[nodes[i]].clamp(levels[0], levels[BANDS])))
        }) {
            let own = corners.map(|corner| band(corner.1));
            for band in own.into_iter().min().unwrap_or(0)..=own.into_iter().max().unwrap_or(0) {
                let piece = beyond(&beyond(&corners, levels[band], 1.0), levels[band + 1], -1.0);
                bands[band].extend((piece.len() > 2).then(|| piece.into_iter().map(|corner| corner.0).collect()));
            }
        }
    }
    paint(&mut ink, bands);
    finish(ink, region, &view, &levels)
}

/// The torque by which each triangle has yielded, in bands between the first `torques` and the last. The core that is
/// still elastic then lies in the last band.
pub fn plastic_zones(solid: &Solid, region: &Region, yields_at: &[Option<f64>], torques: &[f64]) -> Figure {
    let view = view(solid);
    let mut ink = Ink::default();
    let last = torques.len() - 1;
    let levels: Vec<f64> = (0..=BANDS).map(|i| torques[if i == BANDS { last } else { i.min(last) }]).collect();
    let mut bands: [Vec<Vec<Point>>; BANDS] = Default::default();
    for (corners, torque) in solid.mesh.triangles.iter().zip(yields_at) {
        bands[levels[1..BANDS].partition_point(|&level| torque.is_none_or(|torque| level < torque))]
            .push(corners.map(|node| view.map(solid.place(node))).into());
    }
    paint(&mut ink, bands);
    finish(ink, region, &view, &levels)
}
