//! A drawing's loose pieces joined into one outline with holes.

use crate::derivation::significant;
use crate::model::Ring;
use crate::model::SortByNumber;
use crate::model::units::Point;
use crate::section::geometry::region::{bounds, encloses, signed_area};
use crate::section::geometry::validate::sound;

/// Ends closer than this share of the drawing's size meet.
const REACH: f64 = 2e-5;
const MOST_HOLES: usize = 200;

/// A chain of at least two points.
pub type Piece = Vec<Point>;

pub struct Boundary {
    pub outline: Ring,
    pub holes: Vec<Ring>,
}

impl From<(Ring, Vec<Ring>)> for Boundary {
    fn from((outline, holes): (Ring, Vec<Ring>)) -> Self {
        Self { outline, holes }
    }
}

/// A point as the drawing program shows it.
pub fn place(point: Point) -> String {
    let show = |value: f64| significant((value * 1e4).round() / 1e4, 12);
    format!("X = {}, Y = {}", show(point.x), show(point.y))
}

/// In the drawing's own coordinates.
pub fn one_body(pieces: Vec<Piece>) -> Result<Boundary, String> {
    let mut rings = rings(pieces)?;
    rings.sort_by_number(|ring| -signed_area(ring).abs());
    if rings.is_empty() || rings.len() > 1 + MOST_HOLES {
        return Err(format!(
            "there are {} closed loops, but a section has one outline and at most {MOST_HOLES} holes",
            rings.len()
        ));
    }
    let depth = |i: usize| rings[..i].iter().filter(|outer| encloses(outer, rings[i][0])).count();
    let bodies: Vec<String> = (0..rings.len()).filter(|&i| depth(i) % 2 == 0).map(|i| place(rings[i][0])).collect();
    if bodies.len() > 1 {
        let first_few = bodies[..bodies.len().min(4)].join("; ");
        return Err(format!("there are {} separate bodies, at {first_few}", bodies.len()));
    }
    sound(&rings[0], &rings[1..]).map(Boundary::from).map_err(|defect| format!("{defect} at {}", place(defect.place())))
}

/// The distance within which two points are one.
#[derive(Clone, Copy)]
struct Tolerance(f64);

impl Tolerance {
    fn joins(self, a: Point, b: Point) -> bool {
        (a - b).amax() <= self.0
    }

    fn closes(self, piece: &[Point]) -> bool {
        let [start, end] = ends(piece);
        self.joins(start, end)
    }

    /// Whichever way round they run.
    fn are_copies(self, one: &[Point], other: &[Point]) -> bool {
        let meet = |(a, b): (&Point, &Point)| self.joins(*a, *b);
        one.len() == other.len() && (one.iter().zip(other).all(meet) || one.iter().rev().zip(other).all(meet))
    }
}

fn ends(piece: &[Point]) -> [Point; 2] {
    [piece[0], piece[piece.len() - 1]]
}

fn rings(pieces: Vec<Piece>) -> Result<Vec<Ring>, String> {
    let (min, max) = bounds(pieces.iter().flatten().copied());
    let tolerance = Tolerance(REACH * (max - min).norm());
    let (mut rings, mut open): (Vec<Piece>, Vec<Piece>) =
        distinct(pieces, tolerance).into_iter().partition(|piece| tolerance.closes(piece));
    while let Some(piece) = open.pop() {
        rings.push(close(piece, &mut open, tolerance)?);
    }
    // A ring does not repeat its first corner.
    for ring in &mut rings {
        ring.pop();
    }
    Ok(rings)
}

/// A line that was drawn twice counts once, and one without length not at all.
fn distinct(pieces: Vec<Piece>, tolerance: Tolerance) -> Vec<Piece> {
    let mut distinct: Vec<Piece> = Vec::new();
    for piece in pieces {
        let has_length = piece.iter().any(|&point| !tolerance.joins(point, piece[0]));
        if has_length && !distinct.iter().any(|other| tolerance.are_copies(other, &piece)) {
            distinct.push(piece);
        }
    }
    distinct
}

/// Adds pieces from `open` until the chain closes. It grows at both ends before a gap is blamed.
fn close(mut chain: Piece, open: &mut Vec<Piece>, tolerance: Tolerance) -> Result<Piece, String> {
    let mut has_turned = false;
    while !tolerance.closes(&chain) {
        let [start, end] = ends(&chain);
        let touches = |piece: &Piece| ends(piece).into_iter().any(|point| tolerance.joins(point, end));
        let touching: Vec<usize> = (0..open.len()).filter(|&i| touches(&open[i])).collect();
        match touching[..] {
            [next] => {
                let mut piece = open.swap_remove(next);
                if !tolerance.joins(piece[0], end) {
                    piece.reverse();
                }
                chain.extend(&piece[1..]);
            }
            [] if has_turned => return Err(gap(start, end, open)),
            [] => {
                chain.reverse();
                has_turned = true;
            }
            _ => return Err(format!("more than two lines meet at {}", place(end))),
        }
    }
    Ok(chain)
}

/// Names the loose end that is nearest to a chain's `end`.
fn gap(start: Point, end: Point, open: &[Piece]) -> String {
    let nearer = |best: Point, other: Point| if (other - end).norm() < (best - end).norm() { other } else { best };
    let nearest = open.iter().flat_map(|piece| ends(piece)).fold(start, nearer);
    let width = significant((nearest - end).norm(), 3);
    format!("the outline is not closed: there is a gap of {width} between {} and {}", place(end), place(nearest))
}
