//! The mesh, ties and hangers of the diaphragms at the supports.

use super::bars::{THICKEST_STIRRUP, meshes};
use crate::actions::Analysis;
use crate::check::findings::{Findings, Rating};
use crate::check::local::supports;
use crate::codes::Code;
use crate::model::units::si;
use crate::model::{CheckId, Girder, Mesh, Support};

/// More layers than this cannot be placed; the diaphragm must then be thicker.
const MOST_LAYERS: usize = 8;
/// Ties and hangers are given in whole cm².
const CM2_PER_M2: f64 = 1e4;

pub fn reinforce(girder: &mut Girder, code: &dyn Code, analysis: &Analysis) {
    for (index, support) in girder.supports.iter_mut().enumerate() {
        if analysis.supports[index].cross_beam.is_some() {
            reinforce_one(support, index, code, analysis);
        }
    }
}

fn reinforce_one(support: &mut Support, index: usize, code: &dyn Code, analysis: &Analysis) {
    let rating = |support: &Support, id: CheckId| {
        let mut findings = Findings::new(false);
        supports::check(code, analysis, index, support, &mut findings);
        findings.checks.iter().find(|check| check.id == id).map(|check| check.rating)
    };
    let Some(diaphragm) = &mut support.diaphragm else { return };
    diaphragm.ties = si(0.0);
    diaphragm.hangers = si(0.0);

    let least = code.least_diaphragm_ratio() * diaphragm.thickness.value;
    let needed = rating(support, CheckId::DiaphragmSteel).map_or(0.0, |rating| rating.demand);
    if let Some(diaphragm) = &mut support.diaphragm {
        diaphragm.reinforcement = lightest_mesh(needed.max(least));
    }

    // The mesh helps both, so they come after it.
    let ties = rating(support, CheckId::DiaphragmTie).map_or(0.0, shortfall);
    let hangers = rating(support, CheckId::DiaphragmHanger).map_or(0.0, shortfall);
    if let Some(diaphragm) = &mut support.diaphragm {
        diaphragm.ties = si(ties);
        diaphragm.hangers = si(hangers);
    }
}

/// In as few layers as give the area; the heaviest if none does.
fn lightest_mesh(needed: f64) -> Option<Mesh> {
    let sizes = meshes(f64::INFINITY, THICKEST_STIRRUP);
    let mut options = (2..=MOST_LAYERS).flat_map(|legs| sizes.iter().map(move |mesh| mesh.with_legs(legs)));
    options.clone().find(|mesh| mesh.area() >= needed).or_else(|| options.next_back())
}

fn shortfall(rating: Rating) -> f64 {
    ((rating.demand - rating.resistance) * CM2_PER_M2).ceil().max(0.0) / CM2_PER_M2
}
