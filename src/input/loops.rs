//! A drawing's loose pieces joined into one outline with holes.

use crate::derivation::significant;
use crate::model::Ring;
use crate::model::units::Point;
use crate::section::geometry::region::{bounds, encloses, signed_area};
use crate::section::geometry::validate::sound;

/// Ends closer than this share of the drawing's size meet.
const REACH: f64 = 2e-5;

pub fn place(p: Point) -> String {
    let show = |value: f64| significant((value * 1e4).round() / 1e4, 12);
    format!("X = {}, Y = {}", show(p.x), show(p.y))
}

fn chain(mut pieces: Vec<Vec<Point>>) -> Result<Vec<Ring>, String> {
    let (min, max) = bounds(pieces.iter().flatten().copied());
    let near = |a: Point, b: Point| (a - b).amax() <= REACH * (max - min).norm();
    let ends = |piece: &[Point]| [piece[0], piece[piece.len() - 1]];
    pieces.retain(|piece| piece.iter().any(|&p| !near(p, piece[0])));
    // A line that was drawn twice counts once.
    let mut distinct: Vec<Vec<Point>> = Vec::new();
    for piece in pieces {
        let is_copy = |other: &Vec<Point>| {
            other.len() == piece.len()
                && (other.iter().zip(&piece).all(|(a, b)| near(*a, *b))
                    || other.iter().rev().zip(&piece).all(|(a, b)| near(*a, *b)))
        };
        if !distinct.iter().any(is_copy) {
            distinct.push(piece);
        }
    }
    let (mut rings, mut open): (Vec<Ring>, Vec<Ring>) =
        distinct.into_iter().partition(|piece| near(ends(piece)[0], ends(piece)[1]));
    while let Some(mut ring) = open.pop() {
        let mut has_turned = false;
        while let [start, end] = ends(&ring)
            && !near(start, end)
        {
            let touching: Vec<usize> =
                (0..open.len()).filter(|&i| ends(&open[i]).iter().any(|&p| near(p, end))).collect();
            match touching[..] {
                [next] => {
                    let mut piece = open.swap_remove(next);
                    if !near(piece[0], end) {
                        piece.reverse();
                    }
                    ring.extend(&piece[1..]);
                }
                [] if !std::mem::replace(&mut has_turned, true) => ring.reverse(),
                [] => {
                    let other = open
                        .iter()
                        .flat_map(|piece| ends(piece))
                        .fold(start, |best, p| if (p - end).norm() < (best - end).norm() { p } else { best });
                    return Err(format!(
                        "the outline is not closed: there is a gap of {} between {} and {}",
                        significant((other - end).norm(), 3),
                        place(end),
                        place(other)
                    ));
                }
                _ => return Err(format!("more than two lines meet at {}", place(end))),
            }
        }
        rings.push(ring);
    }
    rings.iter_mut().for_each(|ring| ring.truncate(ring.len() - 1));
    Ok(rings)
}

/// The outline and its holes, in the drawing's own coordinates.
pub fn one_body(pieces: Vec<Vec<Point>>) -> Result<(Ring, Vec<Ring>), String> {
    let mut rings = chain(pieces)?;
    rings.sort_by(|a, b| signed_area(b).abs().total_cmp(&signed_area(a).abs()));
    if rings.is_empty() || rings.len() > 201 {
        return Err(format!(
            "there are {} closed loops, but a section has one outline and at most 200 holes",
            rings.len()
        ));
    }
    let depth = |i: usize| rings[..i].iter().filter(|outer| encloses(outer, rings[i][0])).count();
    let bodies: Vec<String> = (0..rings.len()).filter(|&i| depth(i) % 2 == 0).map(|i| place(rings[i][0])).collect();
    if bodies.len() > 1 {
        return Err(format!(
            "there are {} separate bodies, at {}",
            bodies.len(),
            bodies[..bodies.len().min(4)].join("; ")
        ));
    }
    sound(&rings[0], &rings[1..]).map_err(|defect| format!("{defect} at {}", place(defect.place())))
}
