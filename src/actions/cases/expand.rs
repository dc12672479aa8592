//! From an action as the case gives it, to its cases.

use super::list::CaseList;
use super::{braking, friction, temperature, wind};
use crate::actions::loads::{Effects, LoadSolver};
use crate::codes::Code;
use crate::model::{Case, Cases, Girder};

/// What the cases depend on.
pub struct Setting<'a> {
    pub case: &'a Case,
    pub girder: &'a Girder,
    pub code: &'a dyn Code,
    pub solver: &'a LoadSolver<'a>,
    /// Of the lasting loads and the prestress.
    pub lasting: &'a Effects,
}

impl Setting<'_> {
    pub fn expand(&self, cases: &Cases) -> CaseList {
        let Self { case, girder, code, solver, lasting } = *self;
        let grid = &solver.structure.grid;
        match cases {
            Cases::Temperature { uniform, gradient } => temperature::cases(*uniform, *gradient, &code.temperatures()),
            Cases::Wind(given) => {
                let has_traffic = case.loads.iter().any(|load| load.traffic.is_some());
                wind::cases(given, has_traffic, grid, &code.wind())
            }
            Cases::Braking(load) => {
                let traffic = case.loads[*load].traffic.as_ref();
                traffic.map(|traffic| braking::cases(traffic, grid, &code.road_loads())).unwrap_or_default()
            }
            Cases::Friction => friction::cases(girder, solver, lasting, &code.actions()),
        }
    }
}
