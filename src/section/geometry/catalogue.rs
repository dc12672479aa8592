//! Rolled sections and crane rails by name. The origin is the middle of the top face; for an angle, the heel;
//! for a channel, the top of the web's back.

use super::curves::round_corners;
use crate::model::Ring;
use crate::model::units::{MM, Point};

const ROLLED: &str = include_str!("rolled-sections.csv");
const RAILS: &str = include_str!("crane-rails.csv");

/// In mm.
#[derive(Clone, Copy)]
struct Corner {
    y: f64,
    z: f64,
    radius: f64,
}

fn rounded(y: f64, z: f64, radius: f64) -> Corner {
    Corner { y, z, radius }
}

fn sharp(y: f64, z: f64) -> Corner {
    rounded(y, z, 0.0)
}

fn rows() -> impl Iterator<Item = (&'static str, &'static str)> {
    ROLLED.lines().skip(1).chain(RAILS.lines().skip(1)).filter_map(|line| line.split_once(','))
}

/// A name without what users spell freely: case, spaces, `×`, a decimal comma, and `HE 300 A` for `HEA 300`.
fn key(name: &str) -> String {
    let plain = name.to_uppercase().replace([' ', '-', '_'], "").replace(['×', '*'], "X").replace(',', ".");
    match plain.strip_prefix("HE").zip(plain.chars().last()) {
        Some((rest, series @ ('A' | 'B' | 'M'))) => format!("HE{series}{}", &rest[..rest.len() - 1]),
        _ => plain,
    }
}

/// The catalogue's name, the outline and the holes; or else the nearest name.
pub fn profile(name: &str) -> Result<(&'static str, Ring, Vec<Ring>), &'static str> {
    let wanted = key(name);
    let found = rows().find(|(name, _)| key(name) == wanted);
    found
        .and_then(|(name, row)| rings(row).map(|(outline, holes)| (name, outline, holes)))
        .ok_or_else(|| nearest(&wanted))
}

fn nearest(wanted: &str) -> &'static str {
    let split = |key: &str| {
        let (family, sizes) = key.split_at(key.find(|c: char| c.is_ascii_digit()).unwrap_or(key.len()));
        (family.to_owned(), sizes.split('X').filter_map(|size| size.parse().ok()).collect::<Vec<f64>>())
    };
    let (family, sizes) = split(wanted);
    let distance = |name: &str| {
        let (other_family, other_sizes) = split(&key(name));
        let off: f64 = sizes.iter().zip(&other_sizes).map(|(a, b)| (a - b).abs() / (a + b)).sum();
        strsim::damerau_levenshtein(&family, &other_family) as f64 + off
    };
    rows().map(|(name, _)| name).min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or_default()
}

fn ring(corners: &[Corner]) -> Option<Ring> {
    let in_metres = |corner: &Corner| (Point::new(corner.y, corner.z) * MM, corner.radius * MM);
    round_corners(&corners.iter().map(in_metres).collect::<Vec<_>>()).ok()
}

/// The right half and its mirror image.
fn with_left_half(right: &[Corner]) -> Vec<Corner> {
    let left = right.iter().rev().map(|&corner| Corner { y: -corner.y, ..corner });
    right.iter().copied().chain(left).collect()
}

/// The upper half and its mirror image.
fn with_lower_half(upper: &[Corner], depth: f64) -> Vec<Corner> {
    let lower = upper.iter().rev().map(|&corner| Corner { z: depth - corner.z, ..corner });
    upper.iter().copied().chain(lower).collect()
}

fn rings(row: &str) -> Option<(Ring, Vec<Ring>)> {
    let family = row.split(',').next()?;
    let numbers: Vec<f64> = row.split(',').filter_map(|cell| cell.parse().ok()).collect();
    let &[h, b, web, flange, root, toe, slope, from_tip] = &numbers[..] else {
        return Some((rail(&numbers)?, Vec::new()));
    };
    let flanges = |tip: f64, face: f64| {
        let under = |y: f64| flange + slope * (tip - from_tip - y);
        with_lower_half(&[sharp(tip, 0.0), rounded(tip, under(tip), toe), rounded(face, under(face), root)], h)
    };
    let tube = |inset: f64, radius: f64| {
        ring(&with_left_half(&with_lower_half(&[rounded(b / 2.0 - inset, inset, radius)], h)))
    };
    let outline = match family {
        "i" => with_left_half(&flanges(b / 2.0, web / 2.0)),
        "channel" => [flanges(b, web), vec![sharp(0.0, h), sharp(0.0, 0.0)]].concat(),
        "angle" => vec![
            sharp(0.0, 0.0),
            sharp(b, 0.0),
            rounded(b, -flange, toe),
            rounded(web, -flange, root),
            rounded(web, -h, toe),
            sharp(0.0, -h),
        ],
        _ => return Some((tube(0.0, root)?, vec![tube(web, toe)?])),
    };
    Some((ring(&outline)?, Vec::new()))
}

fn rail(numbers: &[f64]) -> Option<Ring> {
    let &[k, b1, b2, b3, f1, f2, f3, h1, h2, h3, r1, r2, r3, r4, r5, r6] = numbers else { return None };
    // The crown is a flat arc: chords up to where the head's corner rounding begins.
    let crown = |y: f64| sharp(y, y * y / (2.0 * r2));
    let mut half: Vec<Corner> = [0.1, 0.3, 0.5].map(|share| crown(share * k / 2.0)).into();
    half.extend([
        Corner { radius: r1, ..crown(k / 2.0) },
        rounded(k / 2.0, h3, r3),
        rounded(b3 / 2.0, h2, r4),
        rounded(b3 / 2.0, h1 - f1, r5),
        sharp(b2 / 2.0, h1 - f2),
        rounded(b1 / 2.0, h1 - f3, r6),
        sharp(b1 / 2.0, h1),
    ]);
    ring(&with_left_half(&half))
}
