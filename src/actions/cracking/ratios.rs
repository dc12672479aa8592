//! The stiffness that the steel leaves a cracked section.

use crate::actions::analysis::Analysis;
use crate::actions::prestress::Stage;
use crate::codes::Code;
use crate::concrete::cracked;
use crate::model::{Case, Faces, Fault, Girder};
use crate::structure::{ConcreteSection, Rigidity, Station, reinforcement_at};
use rayon::prelude::*;

/// A station's cracked stiffnesses over its uncracked ones. `None` where it lacks the steel.
#[derive(Clone, Copy, Debug)]
pub struct CrackedRatios {
    /// By the face in tension.
    pub bending: Faces<Option<f64>>,
    pub torsion: Option<f64>,
}

/// For each station. `creep` softens the concrete, but not the steel.
pub fn cracked_ratios(
    case: &Case,
    girder: &Girder,
    code: &dyn Code,
    analysis: &Analysis,
    creep: f64,
) -> Result<Vec<CrackedRatios>, Fault> {
    let grid = analysis.grid();
    let modulus = code.ec() / (1.0 + creep);
    let at = |(index, station): (usize, &Station)| {
        let cut = grid.cut(station);
        let uncracked = Rigidity::of_cut(cut);
        let reinforcement = reinforcement_at(case, girder, code, grid, station).unwrap_or_default();
        let ducts = analysis.ducts(index, Stage::Final);
        let member = ConcreteSection::whole(cut.profile.clone()).reinforce(code, &reinforcement, ducts);
        let bending = |sense: f64| match cracked::bending_stiffness(&member, modulus, sense) {
            Ok(cracked) => Ok(cracked.map(|ei| ei / uncracked.bending)),
            Err(error) => Err(Fault::new(&["girder"], format!("at {:.3} m {error}", station.s))),
        };
        Ok(CrackedRatios {
            bending: Faces { bottom: bending(1.0)?, top: bending(-1.0)? },
            torsion: cracked::torsion_stiffness(&member, modulus).map(|gk| gk / uncracked.torsion),
        })
    };
    grid.stations.par_iter().enumerate().map(at).collect()
}
