//! Rolled sections and crane rails by name. The origin is the middle of the top face; for an angle, the heel;
//! for a channel, the top of the web's back.

use super::curves::round_corners;
use crate::model::Ring;
use crate::model::units::{MM, Point};

const ROLLED: &str = include_str!("rolled-sections.csv");
const RAILS: &str = include_str!("crane-rails.csv");

type Corners = Vec<(f64, f64, f64)>;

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

fn ring(corners: Corners) -> Option<Ring> {
    round_corners(&corners.into_iter().map(|(y, z, r)| (Point::new(y, z) * MM, r * MM)).collect::<Vec<_>>()).ok()
}

fn mirrored(half: Corners, flip: impl Fn(f64, f64) -> (f64, f64)) -> Corners {
    let other = half.iter().rev().map(|&(y, z, r)| (flip(y, z).0, flip(y, z).1, r));
    half.iter().copied().chain(other).collect()
}

fn rings(row: &str) -> Option<(Ring, Vec<Ring>)> {
    let family = row.split(',').next()?;
    let numbers: Vec<f64> = row.split(',').filter_map(|cell| cell.parse().ok()).collect();
    let &[h, b, web, flange, root, toe, slope, from_tip] = &numbers[..] else {
        return Some((rail(&numbers)?, Vec::new()));
    };
    let flange_from = |tip: f64, face: f64| {
        let under = |y: f64| flange + slope * (tip - from_tip - y);
        mirrored(vec![(tip, 0.0, 0.0), (tip, under(tip), toe), (face, under(face), root)], |y, z| (y, h - z))
    };
    let tube = |inset: f64, r: f64| {
        ring(mirrored(vec![(b / 2.0 - inset, inset, r), (b / 2.0 - inset, h - inset, r)], |y, z| (-y, z)))
    };
    let outline = match family {
        "i" => mirrored(flange_from(b / 2.0, web / 2.0), |y, z| (-y, z)),
        "channel" => [flange_from(b, web), vec![(0.0, h, 0.0), (0.0, 0.0, 0.0)]].concat(),
        "angle" => vec![
            (0.0, 0.0, 0.0),
            (b, 0.0, 0.0),
            (b, -flange, toe),
            (web, -flange, root),
            (web, -h, toe),
            (0.0, -h, 0.0),
        ],
        _ => return Some((tube(0.0, root)?, vec![tube(web, toe)?])),
    };
    Some((ring(outline)?, Vec::new()))
}

fn rail(numbers: &[f64]) -> Option<Ring> {
    let &[k, b1, b2, b3, f1, f2, f3, h1, h2, h3, r1, r2, r3, r4, r5, r6] = numbers else { return None };
    // The crown is a flat arc: chords up to where the head's corner rounding begins.
    let crown = |y: f64| (y, y * y / (2.0 * r2), 0.0);
    let mut half: Corners = [0.1, 0.3, 0.5].map(|share| crown(share * k / 2.0)).into();
    half.extend([
        (k / 2.0, crown(k / 2.0).1, r1),
        (k / 2.0, h3, r3),
        (b3 / 2.0, h2, r4),
        (b3 / 2.0, h1 - f1, r5),
        (b2 / 2.0, h1 - f2, 0.0),
        (b1 / 2.0, h1 - f3, r6),
        (b1 / 2.0, h1, 0.0),
    ]);
    ring(mirrored(half, |y, z| (-y, z)))
}
