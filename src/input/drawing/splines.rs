//! A drawing's splines as chords.

use crate::model::units::Point;
use crate::section::walls::frame::hermite;
use nalgebra::Vector3;

/// The directions at a spline's ends. An end with none has no curvature.
#[derive(Clone, Copy)]
pub struct Tangents {
    pub start: Option<Point>,
    pub end: Option<Point>,
}

/// A rational B-spline. `None` if its knots do not match its points.
pub fn by_control_points(degree: usize, knots: &[f64], points: &[Point], weights: &[f64]) -> Option<Vec<Point>> {
    let is_sound = (1..=10).contains(&degree)
        && points.len() > degree
        && knots.len() == points.len() + degree + 1
        && knots.is_sorted();
    if !is_sound {
        return None;
    }
    let weighted: Vec<Vector3<f64>> =
        points.iter().enumerate().map(|(i, point)| point.push(1.0) * weights.get(i).copied().unwrap_or(1.0)).collect();
    Some(chords(&|t| de_boor(degree, knots, &weighted, t), &knots[degree..=points.len()]))
}

/// The point at `t`, from control points in homogeneous coordinates.
fn de_boor(degree: usize, knots: &[f64], controls: &[Vector3<f64>], t: f64) -> Point {
    let span = knots[..controls.len()].partition_point(|&knot| knot <= t).max(degree + 1) - 1;
    let mut blend = controls[span - degree..=span].to_vec();
    for level in 1..=degree {
        for j in (level..=degree).rev() {
            let low = knots[j + span - degree];
            let high = knots[j + 1 + span - level];
            let share = if high > low { (t - low) / (high - low) } else { 0.0 };
            blend[j] = blend[j - 1].lerp(&blend[j], share);
        }
    }
    blend[degree].xy() / blend[degree].z
}

/// The cubic spline through points, with the chord length as its parameter.
pub fn by_fit_points(mut points: Vec<Point>, tangents: Tangents, is_closed: bool) -> Option<Vec<Point>> {
    if is_closed {
        points.extend(points.first().copied());
    }
    points.dedup();
    if points.len() < 2 {
        return None;
    }
    let lengths: Vec<f64> = points.array_windows().map(|[from, to]| (to - from).norm()).collect();
    let slopes = slopes(&points, &lengths, tangents, is_closed);
    let curve = |t: f64| {
        let i = (t as usize).min(lengths.len() - 1);
        let shapes = hermite(t - i as f64, lengths[i]);
        points[i] * shapes[0] + slopes[i] * shapes[1] + points[i + 1] * shapes[2] + slopes[i + 1] * shapes[3]
    };
    let knots: Vec<f64> = (0..points.len()).map(|i| i as f64).collect();
    Some(chords(&curve, &knots))
}

/// The equations for the slopes are diagonally dominant, so sweeping them converges at once.
fn slopes(points: &[Point], lengths: &[f64], tangents: Tangents, is_closed: bool) -> Vec<Point> {
    const SWEEPS: usize = 60;
    let last = lengths.len();
    let chord = |i: usize| (points[i + 1] - points[i]) / lengths[i];
    let mut slopes = vec![Point::zeros(); last + 1];
    for _ in 0..SWEEPS {
        for i in 0..=last {
            slopes[i] = if i == 0 && !is_closed {
                tangents.start.unwrap_or((chord(0) * 3.0 - slopes[1]) / 2.0)
            } else if i == last && !is_closed {
                tangents.end.unwrap_or((chord(last - 1) * 3.0 - slopes[last - 1]) / 2.0)
            } else {
                let before = (i + last - 1) % last;
                let after = i % last;
                let from_before = (chord(before) * 3.0 - slopes[before]) * lengths[after];
                let from_after = (chord(after) * 3.0 - slopes[after + 1]) * lengths[before];
                (from_before + from_after) / (2.0 * (lengths[after] + lengths[before]))
            };
        }
    }
    slopes
}

fn chords(curve: &dyn Fn(f64) -> Point, knots: &[f64]) -> Vec<Point> {
    let mut points = vec![curve(knots[0])];
    for &[from, to] in knots.array_windows().filter(|[from, to]| to > from) {
        flatten(curve, from, to, 0, &mut points);
    }
    points
}

/// Halves a piece of curve until it turns by less than about a degree.
fn flatten(curve: &dyn Fn(f64) -> Point, from: f64, to: f64, depth: u32, points: &mut Vec<Point>) {
    let [a, b, c, d] = [0.0, 1.0 / 3.0, 2.0 / 3.0, 1.0].map(|share| curve(from + (to - from) * share));
    let turn = (b - a).angle(&(c - b)) + (c - b).angle(&(d - c));
    if depth < 8 && turn > 0.025 {
        let middle = (from + to) / 2.0;
        flatten(curve, from, middle, depth + 1, points);
        flatten(curve, middle, to, depth + 1, points);
    } else {
        points.push(d);
    }
}
