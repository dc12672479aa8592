//! What holds for any pieces that are joined, and any file that is read as a drawing.

use super::loops::{Boundary, Bounds, Joined, Piece, Remark, join};
use super::outline::drawn;
use crate::input::reader::Reader;
use crate::input::yaml::parse;
use crate::model::units::Point;
use crate::section::geometry::region::Region;
use std::path::Path;

/// Reads the bytes as a DXF file.
pub fn drawings(bytes: &[u8]) {
    let node = parse("{file: deck.dxf}").unwrap().root;
    let mut reader = Reader { path: Path::new(""), flaws: Vec::new(), elsewhere: Vec::new(), warnings: Vec::new() };
    if let Ok(drawn) = drawn(&mut reader, &node, bytes, String::new(), true) {
        assert!(drawn.boundary.outline.iter().flatten().all(|coordinate| coordinate.is_finite()));
    }
}

/// Joins the pieces that the bytes stand for, and again in the other order and direction.
pub fn loops(bytes: &[u8]) {
    let pieces = pieces(bytes);
    let Ok(joined) = join(&pieces) else { return };
    let Boundary { outline, holes } = &joined.boundary;
    assert!(area(&joined) > 0.0 && !joined.used.is_empty());
    for corner in outline.iter().chain(holes.iter().flatten()) {
        assert!(pieces.iter().flatten().any(|point| (point - corner).norm() < 0.01), "{corner:?} was never drawn");
    }

    let reversed: Vec<Piece> = pieces.iter().rev().map(|piece| piece.iter().rev().copied().collect()).collect();
    if let Some(other) = join(&reversed).ok().filter(|other| is_certain(other) && is_certain(&joined)) {
        let slack = 1e-3 * Bounds::of(outline.iter().copied()).diagonal().powi(2);
        assert!((area(&joined) - area(&other)).abs() < slack, "the order changes the section: {pieces:?}");
    }
}

/// Two bytes are a point. A coarse grid makes lines meet often, and a nudge makes them nearly meet.
fn pieces(bytes: &[u8]) -> Vec<Piece> {
    let mut pieces = vec![Piece::new()];
    for &[place, manner] in bytes.as_chunks().0 {
        let nudge = [0.0, 0.0, 0.0, 0.0, 1e-9, 2e-4, -4e-4, 0.03][usize::from(manner >> 5)];
        let way = if manner & 16 == 0 { Point::x() } else { Point::y() };
        let point = Point::new(f64::from(place & 15), f64::from(place >> 4)) + way * nudge;
        let piece = pieces.last_mut().unwrap();
        piece.push(point);
        match manner % 4 {
            0 | 1 => continue,
            2 => piece.push(piece[0]),
            _ => {}
        }
        pieces.push(if manner & 4 == 0 { Piece::new() } else { vec![point] });
    }
    pieces
}

fn is_certain(joined: &Joined) -> bool {
    joined.remarks.iter().all(|remark| matches!(remark, Remark::Construction(_)))
}

fn area(joined: &Joined) -> f64 {
    Region::new(&joined.boundary.outline, &joined.boundary.holes).area()
}
