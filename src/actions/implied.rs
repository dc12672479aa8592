//! The loads that follow from the rest of a case, where the girder is held in plan.

use crate::model::{Case, Cases, Load, LoadKind, TrafficModel};

pub fn implied_loads(case: &Case) -> Vec<Load> {
    let Some(girder) = case.girder.as_ref().filter(|girder| girder.has_holds()) else { return Vec::new() };
    // Design loads are all that their combinations hold.
    if case.loads.iter().all(|load| load.kind == LoadKind::Design) {
        return Vec::new();
    }
    let new =
        |name: String, kind: LoadKind, cases: Option<Cases>| Load { cases, ..Load::new(unused(case, name), kind) };
    let mut loads = Vec::new();
    for (index, load) in case.loads.iter().enumerate().filter(|_| case.combinations.is_none()) {
        if load.traffic.as_ref().is_some_and(|traffic| matches!(traffic.model, TrafficModel::LoadModel1 { .. })) {
            let braking = new(format!("{}-braking", load.name), LoadKind::Braking, Some(Cases::Braking(index)));
            loads.push(Load { gamma: load.gamma, ..braking });
        }
    }
    if girder.stretches.iter().flat_map(|stretch| stretch.sections).all(|index| !case.sections[index].is_steel) {
        loads.push(new("creep-shrinkage".into(), LoadKind::Shrinkage, None));
    }
    if girder.supports.iter().flat_map(|support| &support.bearings).any(|bearing| bearing.friction > 0.0) {
        loads.push(new("friction".into(), LoadKind::Friction, Some(Cases::Friction)));
    }
    loads
}

/// Stars keep a name apart from those that the user has taken.
pub fn unused(case: &Case, mut name: String) -> String {
    let given = case.combinations.iter().flatten().map(|given| &given.name);
    let taken: Vec<&String> = case.loads.iter().map(|load| &load.name).chain(given).collect();
    while taken.contains(&&name) {
        name.push('*');
    }
    name
}
