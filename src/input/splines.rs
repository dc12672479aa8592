//! A drawing's splines as chords.

use crate::model::units::Point;
use nalgebra::Vector3;

/// Halves a piece of curve until it turns by less than about a degree.
fn flatten(curve: &dyn Fn(f64) -> Point, from: f64, to: f64, depth: u32, points: &mut Vec<Point>) {
    let [a, b, c, d] = [0.0, 1.0 / 3.0, 2.0 / 3.0, 1.0].map(|share| curve(from + (to - from) * share));
    if depth < 8 && ((b - a).angle(&(c - b)) + (c - b).angle(&(d - c))) > 0.025 {
        flatten(curve, from, (from + to) / 2.0, depth + 1, points);
        return flatten(curve, (from + to) / 2.0, to, depth + 1, points);
    }
    points.push(d);
}

fn chords(curve: &dyn Fn(f64) -> Point, knots: &[f64]) -> Vec<Point> {
    let mut points = vec![curve(knots[0])];
    knots.windows(2).filter(|span| span[1] > span[0]).for_each(|span| flatten(curve, span[0], span[1], 0, &mut points));
    points
}

/// A rational B-spline, by de Boor's algorithm. `None` if its knots do not match its points.
pub fn by_control_points(degree: usize, knots: &[f64], points: &[Point], weights: &[f64]) -> Option<Vec<Point>> {
    if !(1..=10).contains(&degree)
        || points.len() <= degree
        || knots.len() != points.len() + degree + 1
        || !knots.is_sorted()
    {
        return None;
    }
    let curve = |t: f64| {
        let span = knots[..points.len()].partition_point(|&knot| knot <= t).max(degree + 1) - 1;
        let mut d: Vec<Vector3<f64>> =
            (span - degree..=span).map(|i| points[i].push(1.0) * weights.get(i).copied().unwrap_or(1.0)).collect();
        for (level, j) in (1..=degree).flat_map(|level| (level..=degree).rev().map(move |j| (level, j))) {
            let (low, high) = (knots[j + span - degree], knots[j + 1 + span - level]);
            d[j] = d[j - 1].lerp(&d[j], if high > low { (t - low) / (high - low) } else { 0.0 });
        }
        d[degree].xy() / d[degree].z
    };
    Some(chords(&curve, &knots[degree..=points.len()]))
}

/// The cubic spline through points, with the chord length as its parameter. An end with no tangent has no curvature.
pub fn by_fit_points(points: &[Point], tangents: [Option<Point>; 2], closed: bool) -> Option<Vec<Point>> {
    let mut points = points.to_vec();
    points.extend(points.first().copied().filter(|_| closed));
    points.dedup();
    let last = points.len().checked_sub(1).filter(|&last| last > 0)?;
    let lengths: Vec<f64> = points.windows(2).map(|pair| (pair[1] - pair[0]).norm()).collect();
    let chord = |i: usize| (points[i + 1] - points[i]) / lengths[i];
    // The equations for the slopes are diagonally dominant, so sweeping them converges at once.
    let mut slopes = vec![Point::zeros(); last + 1];
    for i in (0..60).flat_map(|_| 0..=last) {
        slopes[i] = match (i, tangents) {
            _ if closed || (0 < i && i < last) => {
                let (before, after) = ((i + last - 1) % last, i % last);
                let (a, b) = (lengths[after], lengths[before]);
                ((chord(before) * 3.0 - slopes[before]) * a + (chord(after) * 3.0 - slopes[after + 1]) * b)
                    / (2.0 * (a + b))
            }
            (0, [given, _]) => given.unwrap_or((chord(0) * 3.0 - slopes[1]) / 2.0),
            (_, [_, given]) => given.unwrap_or((chord(last - 1) * 3.0 - slopes[last - 1]) / 2.0),
        };
    }
    let curve = |t: f64| {
        let i = (t as usize).min(last - 1);
        let shapes = crate::section::walls::frame::hermite(t - i as f64, lengths[i]);
        points[i] * shapes[0] + slopes[i] * shapes[1] + points[i + 1] * shapes[2] + slopes[i + 1] * shapes[3]
    };
    Some(chords(&curve, &(0..=last).map(|i| i as f64).collect::<Vec<_>>()))
}
