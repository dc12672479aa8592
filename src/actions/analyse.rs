//! From a case to the analysis of its girder.

use super::analysis::{Analysis, ElasticProblem};
use super::cracking::iterate;
use super::notes::warnings;
use super::prestress::{Path, TendonForces};
use crate::codes::Code;
use crate::model::{Case, Fault, Girder, LoadItem, Stiffness};
use crate::structure::{Grid, Mark, MarkKind, Ratios, Rigidity};
use std::sync::Arc;

pub fn analyse(case: &Case, girder: &Girder, code: &dyn Code) -> Result<Analysis, Fault> {
    let paths: Vec<Path> = case.tendons.iter().map(Path::new).collect();
    let grid = Arc::new(Grid::new(case, girder, code, marks(case, &paths))?);
    let modulus = code.basis().strand.modulus.value;
    let tendons = case.tendons.iter().zip(paths).map(|(tendon, path)| TendonForces::new(tendon, path, &grid, modulus));
    let tendons = tendons.collect::<Result<_, _>>()?;
    let problem = ElasticProblem { case, girder, code, grid, tendons };
    let mut analysis = match girder.stiffness {
        Stiffness::Uncracked => problem.solve(&|_, uncracked| uncracked),
        Stiffness::Factors { bending, torsion } => {
            problem.solve(&|_, uncracked| uncracked.times(Ratios { bending, torsion }))
        }
        Stiffness::Given { bending, torsion } => {
            problem.solve(&|_, _| Rigidity { bending: bending.value, torsion: torsion.value })
        }
        Stiffness::Cracked | Stiffness::Zoned => iterate(&problem),
    }?;
    analysis.warnings = warnings(case, girder, &analysis);
    Ok(analysis)
}

/// The nodes that loads and tendons need.
fn marks(case: &Case, paths: &[Path]) -> Vec<Mark> {
    let mut marks: Vec<Mark> = paths.iter().flat_map(Path::marks).collect();
    for [from, to] in case.loads.iter().flat_map(|load| &load.items).filter_map(LoadItem::reach) {
        let kind = if from == to { MarkKind::Jump } else { MarkKind::Station };
        marks.extend([kind.at(from), kind.at(to)]);
    }
    marks
}
