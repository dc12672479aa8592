//! What one ultimate combination asks of the deck slab at a station.

use super::patches::{Patch, Site};
use crate::actions::Analysis;
use crate::codes::Code;
use crate::model::{Case, Girder};
use crate::section::walls::frame::Rows;
use crate::section::walls::gauges::GAUGES;

#[derive(Clone, Debug)]
pub struct SlabForces {
    pub sheared: Vec<ShearedGauge>,
    pub patches: Vec<Patch>,
}

/// Its forces are magnitudes, per length of girder.
#[derive(Clone, Copy, Debug)]
pub struct ShearedGauge {
    pub wall: usize,
    pub thickness: f64,
    pub shear: f64,
    pub moment: f64,
}

impl SlabForces {
    /// `None` where the girder has no transverse results.
    pub fn at_station(
        case: &Case,
        girder: &Girder,
        code: &dyn Code,
        analysis: &Analysis,
        station: usize,
        combination: usize,
    ) -> Option<Self> {
        let at = &analysis.grid().stations[station];
        let profile = &analysis.grid().cut(at).profile;
        let thin = profile.thin.as_ref()?;
        let ranges = analysis.ultimate_transverse_range(station, combination);
        if ranges.is_empty() {
            return None;
        }
        let rows = Rows::of(thin);
        let size = |row: usize| ranges[row].greatest.max(-ranges[row].least);
        let mut sheared = Vec::new();
        for wall in (0..thin.walls.len()).filter(|&wall| thin.walls[wall].is_deck()) {
            sheared.extend((0..GAUGES).map(|gauge| ShearedGauge {
                wall,
                thickness: profile.gauges[wall].thickness[gauge],
                shear: size(rows.shear(wall, gauge)),
                moment: size(rows.moment(wall, gauge)),
            }));
        }
        let terms = &analysis.combinations[combination].terms;
        let site = Site { case, girder, analysis, at, thin, terms };
        Some(Self { sheared, patches: site.patches(code.road_loads().tandem.contact) })
    }
}
