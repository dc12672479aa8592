//! What a girder's frame and its distortion ask of the walls at a station.

use crate::actions::Analysis;
use crate::concrete::field::{Transverse, WallLoads};
use crate::section::walls::frame::PLACES;

/// Under one ultimate combination. `None` where the girder has no transverse results.
pub fn at_station(analysis: &Analysis, station: usize, combination: usize) -> Option<Transverse> {
    if !analysis.has_transverse {
        return None;
    }
    let gauges = &analysis.grid().cut(&analysis.grid().stations[station]).profile.gauges;
    let ranges = analysis.transverse_range(station, combination);
    let wall = |index: usize| {
        let moment = |along: f64| {
            let place = along * (PLACES - 1) as f64;
            let before = (place as usize).min(PLACES - 2);
            let size =
                |place: usize| ranges[PLACES * index + place].greatest.max(-ranges[PLACES * index + place].least);
            size(before) + (size(before + 1) - size(before)) * (place - before as f64)
        };
        WallLoads {
            moments: Some(gauges[index].along.map(moment)),
            hanging: ranges[PLACES * gauges.len() + index].greatest.max(0.0),
            ..WallLoads::default()
        }
    };
    Some(Transverse { walls: (0..gauges.len()).map(wall).collect(), ..Transverse::default() })
}
