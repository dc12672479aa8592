//! Keeps chain-dotted straight lines out of the joining, unless the section needs them.

use super::collect::Line;
use super::dxf::Stroke;
use super::enclosure::{self, Straight};
use super::loops::{self, Boundary, Joined, Piece, Remark};
use crate::section::geometry::region::Region;

/// With the lines that bound the section.
pub fn join(lines: &[Line]) -> Result<(Joined, Vec<&Line>), String> {
    let with_all = join_those(lines, |_| true);
    if !lines.iter().any(is_centre_line) {
        return with_all;
    }
    match (join_those(lines, |line| !is_centre_line(line)), with_all) {
        (Ok((mut plain, used)), Ok((whole, used_by_whole))) => {
            if whole.boundary.holes.len() > plain.boundary.holes.len() {
                return Ok((whole, used_by_whole));
            }
            if (area(&whole.boundary) / area(&plain.boundary) - 1.0).abs() > 1e-6 {
                let closing = used_by_whole.iter().find(|line| is_centre_line(line));
                plain.remarks.extend(closing.map(|line| Remark::Open(line.points[0])));
            }
            Ok((with_enclosure(plain, lines), used))
        }
        (Err(_), Ok(whole)) => Ok(whole),
        (plain, Err(_)) => plain.map(|(plain, used)| (with_enclosure(plain, lines), used)),
    }
}

/// The edges of a void that overshoot, fall short or are crossed by an axis do not join, but must not go unnoticed.
fn with_enclosure(mut plain: Joined, lines: &[Line]) -> Joined {
    let straight = |line: &Line| Straight::through(&line.points, loops::direction(&line.points)?);
    let passed_over: Vec<Straight> = lines.iter().filter(|line| is_centre_line(line)).filter_map(straight).collect();
    plain.remarks.extend(enclosure::find(&passed_over, &plain.boundary).map(Remark::Enclosure));
    plain
}

fn is_centre_line(line: &Line) -> bool {
    line.stroke == Stroke::ChainDotted && loops::direction(&line.points).is_some()
}

fn join_those(lines: &[Line], counts: impl Fn(&Line) -> bool) -> Result<(Joined, Vec<&Line>), String> {
    let lines: Vec<&Line> = lines.iter().filter(|line| counts(line)).collect();
    let pieces: Vec<Piece> = lines.iter().map(|line| line.points.clone()).collect();
    let joined = loops::join(&pieces)?;
    let used = joined.used.iter().map(|&piece| lines[piece]).collect();
    Ok((joined, used))
}

fn area(boundary: &Boundary) -> f64 {
    Region::new(&boundary.outline, &boundary.holes).area()
}
