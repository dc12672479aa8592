//! The lengths that anchor and lap the longitudinal bars, for the drawings.

use crate::codes::{BondedBar, Code};
use crate::concrete::member::wall_names;
use crate::model::{Case, Girder, Reinforcement};
use crate::section::Profile;
use crate::structure::{Grid, Station, mesh_bond, reinforcement_at, row_bond};
use std::f64::consts::FRAC_PI_4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Whereabouts {
    /// Bars at their design strength, wherever they begin or are lapped.
    Anywhere,
    /// Beyond the end of the girder at this chainage.
    End(f64),
}

/// For the bars of one diameter and bond, the longest that any of them needs.
#[derive(Clone, Debug)]
pub struct BondLength {
    pub whereabouts: Whereabouts,
    pub diameter: f64,
    pub has_good_bond: bool,
    /// In one bar.
    pub force: f64,
    pub anchorage: f64,
    /// With all bars lapped in one place. `None` at an end.
    pub lap: Option<f64>,
}

/// `utilisation_at` gives that of the longitudinal steel at a station. The stresses at failure times that share carry the
/// design forces, so at an end no bar has more to anchor than this share of its strength.
pub fn bond_lengths(
    case: &Case,
    code: &dyn Code,
    girder: Option<(&Girder, &Grid)>,
    utilisation_at: impl Fn(usize) -> Option<f64>,
) -> Vec<BondLength> {
    let strength = code.strengths().fyd;
    let mut lengths = Vec::new();
    let mut add = |whereabouts: Whereabouts, stress: f64, bars: Vec<BondedBar>| {
        for bar in bars {
            keep_longest(&mut lengths, BondLength::new(code, whereabouts, &bar, stress));
        }
    };
    for (index, section) in case.sections.iter().enumerate().filter(|(_, section)| !section.is_steel) {
        let steel = section.reinforcement.as_ref().filter(|_| case.forces.iter().any(|row| row.section == index));
        if let Some((steel, Ok(profile))) = steel.map(|steel| (steel, Profile::new(&section.shape))) {
            add(Whereabouts::Anywhere, strength, bars_of(code, &profile, steel));
        }
    }
    if let Some((girder, grid)) = girder {
        let bars_at = |station: &Station| {
            let steel = reinforcement_at(case, girder, code, grid, station).unwrap_or_default();
            bars_of(code, &grid.cut(station).profile, &steel)
        };
        for station in &grid.stations {
            add(Whereabouts::Anywhere, strength, bars_at(station));
        }
        for index in [0, grid.stations.len() - 1] {
            let station = &grid.stations[index];
            let Some(utilisation) = utilisation_at(index) else { continue };
            add(Whereabouts::End(station.s), strength * utilisation.min(1.0), bars_at(station));
        }
    }
    lengths
}

impl BondLength {
    fn new(code: &dyn Code, whereabouts: Whereabouts, bar: &BondedBar, stress: f64) -> Self {
        Self {
            whereabouts,
            diameter: bar.diameter,
            has_good_bond: bar.has_good_bond,
            force: stress * FRAC_PI_4 * bar.diameter.powi(2),
            anchorage: code.anchorage_length(bar, stress),
            lap: (whereabouts == Whereabouts::Anywhere).then(|| code.lap_length(bar, stress, 1.0)),
        }
    }

    fn is_of_same_bars(&self, other: &Self) -> bool {
        self.whereabouts == other.whereabouts
            && self.diameter == other.diameter
            && self.has_good_bond == other.has_good_bond
    }
}

fn keep_longest(lengths: &mut Vec<BondLength>, new: BondLength) {
    match lengths.iter_mut().find(|known| known.is_of_same_bars(&new)) {
        Some(known) if known.anchorage < new.anchorage => *known = new,
        Some(_) => {}
        None => lengths.push(new),
    }
}

/// Lumped steel has no bars to draw.
fn bars_of(code: &dyn Code, profile: &Profile, steel: &Reinforcement) -> Vec<BondedBar> {
    let meshes = wall_names(profile).into_iter().enumerate().filter_map(|(wall, (name, group))| {
        let mesh = steel.walls.resolve(&name, group).longitudinal?;
        Some(mesh_bond(code, profile, wall, steel.cover.value, mesh))
    });
    let rows = steel.bars.iter().filter(|row| row.diameter.is_some()).map(|row| row_bond(code, profile, row));
    meshes.chain(rows).collect()
}
