//! What a girder's frame and its distortion ask of the walls at a station.

use crate::actions::Analysis;
use crate::concrete::field::{FlowRange, Transverse, WallLoads};
use crate::model::{Face, Faces};
use crate::section::walls::frame::{GAPS, Rows};
use crate::section::walls::gauges::GAUGES;
use crate::section::walls::thin_walled::ThinWalled;
use crate::structure::{Extreme, Extremes};

/// Under one ultimate combination. `None` where the girder has no transverse results.
pub fn at_station(analysis: &Analysis, station: usize, combination: usize) -> Option<Transverse> {
    let thin = analysis.grid().cut(&analysis.grid().stations[station]).profile.thin.as_ref()?;
    let ranges = analysis.ultimate_transverse_range(station, combination);
    if ranges.is_empty() {
        return None;
    }
    let rows = Rows::of(thin);
    let wall = |wall: usize| {
        let Extremes { greatest, least } = ranges[rows.flow(wall)];
        let sides = Extremes::from_fn(|extreme| moments(&ranges, rows, wall, extreme));
        WallLoads {
            moments: Some(std::array::from_fn(|gauge| sides.greatest[gauge].max(sides.least[gauge]))),
            hanging: ranges[rows.hanging(wall)].greatest.max(0.0),
            // Distortion fades within a short way of its load, so it is not counted on to relieve a wall.
            distortion: FlowRange { least: least.min(0.0), greatest: greatest.max(0.0) },
        }
    };
    let stringers: Vec<f64> = (0..thin.model.nodes.len()).map(|node| ranges[rows.stringer(node)].greatest).collect();
    Some(Transverse {
        walls: (0..thin.walls.len()).map(wall).collect(),
        chord_tension: Faces::from_fn(|face| chord_tension(thin, &stringers, face)),
    })
}

/// The moments that stretch one side of a wall. Between two gauges they stay under the tangents there, which meet under
/// the resultant of the loads in the gap. The gauges answer for that peak.
fn moments(ranges: &[Extremes<f64>], rows: Rows, wall: usize, extreme: Extreme) -> [f64; GAUGES] {
    let size = |row: usize| ranges[row][extreme] * extreme.sign();
    let at_gauges: [f64; GAUGES] = std::array::from_fn(|gauge| size(rows.moment(wall, gauge)));
    let mut moments = at_gauges;
    for gap in 0..GAPS {
        let [about_end, about_start] = rows.in_gap(wall, gap).map(size);
        if about_end <= 0.0 || about_start <= 0.0 {
            continue;
        }
        let along = about_start / (about_start + about_end);
        let rise = about_end * along;
        let peak = at_gauges[gap] + (at_gauges[gap + 1] - at_gauges[gap]) * along + rise;
        for gauge in [gap, gap + 1] {
            moments[gauge] = moments[gauge].max(peak.min(at_gauges[gauge] + rise));
        }
    }
    moments
}

/// Each web has its own part of a chord, so the chord is taken to be as stretched at every web as it is at the worst.
/// A stringer belongs to the nearest web, and to the two chords by the lever rule. Compression in one relieves nothing.
fn chord_tension(thin: &ThinWalled, stringers: &[f64], face: Face) -> f64 {
    let weights = thin.web_weights();
    let depth = thin.geometry.size().y.max(f64::MIN_POSITIVE);
    let mut by_web = vec![0.0; thin.walls.len()];
    for (node, tension) in thin.model.nodes.iter().zip(stringers) {
        let distance = |web: usize| (thin.walls[web].middle().x - node.x).abs();
        let webs = (0..weights.len()).filter(|&wall| weights[wall] >= 1.0);
        let nearest = webs.min_by(|&a, &b| distance(a).total_cmp(&distance(b))).unwrap_or(0);
        let lever = match face {
            Face::Top => thin.geometry.max.y - node.y,
            Face::Bottom => node.y - thin.geometry.min.y,
        };
        by_web[nearest] += tension.max(0.0) * lever / depth;
    }
    by_web.into_iter().fold(0.0, f64::max) * weights.iter().sum::<f64>().max(1.0)
}

#[cfg(test)]
mod tests;
