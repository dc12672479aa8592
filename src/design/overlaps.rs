//! A zone's longitudinal bars run on into its neighbours, so that they are anchored where it begins to need them.

use super::zones::Zone;
use crate::codes::{BondedBar, Code};
use crate::model::WallRules;
use std::ops::RangeInclusive;

/// A part of a zone, between two of its stations.
pub struct Part {
    pub stations: RangeInclusive<usize>,
    pub walls: WallRules,
}

/// `zone`, whose stations lie at `chainages`, divided where the bars of the `others` end. They end at a station.
pub fn divide(code: &dyn Code, zone: &Zone, chainages: &[f64], others: &[Zone]) -> Vec<Part> {
    let mut parts: Vec<Part> = Vec::new();
    for (index, ends) in chainages.windows(2).enumerate() {
        let mut overlaid = zone.clone();
        for other in others.iter().filter(|other| other.section.is_none()) {
            let [from, to] = other.reach;
            let length = longest_anchorage(code, other);
            if ends[1] > from - length && ends[0] < to + length {
                overlaid.take_in_bars(other);
            }
        }
        match parts.last_mut().filter(|last| last.walls == overlaid.walls) {
            Some(last) => last.stations = *last.stations.start()..=index + 1,
            None => parts.push(Part { stations: index..=index + 1, walls: overlaid.walls }),
        }
    }
    parts
}

/// Wherever the bars lie, and whatever their cover.
fn longest_anchorage(code: &dyn Code, zone: &Zone) -> f64 {
    let meshes = zone.walls.0.iter().filter_map(|(_, steel)| steel.longitudinal);
    let bars = meshes.map(|mesh| BondedBar { diameter: mesh.diameter.value, clearance: 0.0, has_good_bond: false });
    bars.map(|bar| code.anchorage_length(&bar, code.strengths().fyd)).fold(0.0, f64::max)
}
