//! The friction of sliding bearings under their lasting load, as the girder grows or shrinks.

use super::list::CaseList;
use crate::actions::loads::{Effects, LoadSolver};
use crate::codes::Actions;
use crate::derivation::{Unit, significant};
use crate::model::units::si;
use crate::model::{Girder, InPlan, LoadItem};
use crate::structure::Readings;
use crate::wording::text;
use nalgebra::Vector3;

/// A bearing that slides by less than this per K, in m, is taken to slide along itself.
const STILL: f64 = 1e-9;

struct Slider {
    support: usize,
    bearing: usize,
    /// On the girder, as it grows.
    force: Vector3<f64>,
}

/// For each way of moving: all with their whole friction; and for the fixed point, with less on either side of it.
pub fn cases(girder: &Girder, solver: &LoadSolver, lasting: &Effects, actions: &Actions) -> CaseList {
    let sliders = sliders(girder, solver, lasting);
    let shares = (actions.friction_shares)(sliders.len());
    let mut list = CaseList::default();
    for own in &sliders {
        let name = &girder.supports[own.support].name;
        list.notes.push(text!("load.friction", name, own.bearing + 1, Unit::Kn.show(own.force.norm())));
    }
    list.notes.push(text!("load.friction-shares", significant(shares.adverse, 3), significant(shares.favourable, 3)));
    for growth in [1.0, -1.0] {
        for [ahead, behind] in [[1.0, 1.0], [shares.adverse, shares.favourable], [shares.favourable, shares.adverse]] {
            let item = |&Slider { support, bearing, force }: &Slider| {
                let force = force * growth * if force.x < 0.0 { ahead } else { behind };
                LoadItem::Friction { support, bearing, force: InPlan { along: si(force.x), across: si(force.y) } }
            };
            list.cases.push(sliders.iter().map(item).collect());
        }
    }
    list
}

fn sliders(girder: &Girder, solver: &LoadSolver, lasting: &Effects) -> Vec<Slider> {
    let structure = solver.structure;
    let warmed = solver.apply(&[LoadItem::Warmer(si(1.0))], None);
    let mut sliders = Vec::new();
    for (support, given) in girder.supports.iter().enumerate() {
        let readings = Readings::at(structure, given.at.value, Some(support));
        for (bearing, own) in given.bearings.iter().enumerate().filter(|(_, own)| own.friction > 0.0) {
            let axes = structure.bearings[support][bearing];
            let toward = |direction: Vector3<f64>| {
                direction * readings.sliding(axes.place, direction).dot(&warmed.read(&readings))
            };
            let sliding = toward(axes.along) + toward(axes.across);
            let direction =
                sliding.try_normalize(STILL).unwrap_or(if own.hold.along { axes.across } else { axes.along });
            let pressing = readings.bearing_force(structure, bearing, -Vector3::z()).dot(&lasting.read(&readings));
            sliders.push(Slider { support, bearing, force: direction * (-own.friction * pressing.max(0.0)) });
        }
    }
    sliders
}
