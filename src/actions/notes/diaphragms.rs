//! The places that need a diaphragm and have none.

use crate::actions::analysis::Analysis;
use crate::actions::envelopes::SupportEnvelopes;
use crate::deck::CrossBeam;
use crate::model::{Girder, Support, T};
use crate::structure::{Cut, Element, Extremes, Grid, Restraint, Wrench};
use nalgebra::DVector;

/// A change of slope, or of depth over depth, beyond this is a kink.
const KINK: f64 = 0.01;
/// A diaphragm holds a kink within this distance, in m.
const REACH: f64 = 0.5;

/// The first chainage at which the bottom slab changes its slope, or the girder its depth, with no diaphragm there.
pub fn unheld_kink(girder: &Girder, grid: &Grid) -> Option<f64> {
    let is_held =
        |s: f64| girder.support_at(s).is_some() || girder.diaphragms.iter().any(|at| (at.value - s).abs() < REACH);
    let kinks = grid.elements.windows(2).filter(|pair| is_kinked(&pair[0], &pair[1]));
    kinks.map(|pair| pair[1].from).find(|&s| !is_held(s))
}

fn is_kinked(before: &Element, after: &Element) -> bool {
    let step = after.cuts.start.values.depth / before.cuts.finish.values.depth - 1.0;
    let turn = after.chord_slopes.start.bottom - before.chord_slopes.finish.bottom;
    turn.abs().max(step.abs()) > KINK
}

/// The supports under a section with walls that lack the diaphragm they need: for a torque, or to bring the webs'
/// forces to the bearings.
pub fn supports_without_diaphragm(girder: &Girder, analysis: &Analysis) -> Vec<usize> {
    let lacks = |&index: &usize| {
        let support = &girder.supports[index];
        support.diaphragm.is_none() && needs_diaphragm(support, &analysis.supports[index], analysis)
    };
    (0..girder.supports.len()).filter(lacks).collect()
}

fn needs_diaphragm(support: &Support, at: &SupportEnvelopes, analysis: &Analysis) -> bool {
    let cut = analysis.grid().cut_at(support.at.value);
    if cut.profile.thin.is_none() {
        return false;
    }
    let restraints: Vec<&Restraint> = at.restraints.iter().map(|&k| &analysis.structure.restraints[k]).collect();
    let twists = |reactions: &DVector<f64>| has_torque(cut, &restraints, reactions);
    let is_indirect = || CrossBeam::new(support, &restraints, cut).is_some_and(|beam| !beam.is_direct);
    analysis.loads.iter().any(|load| twists(&load.whole.reactions_of(&at.restraints)))
        || at.outcomes.iter().flatten().flat_map(Extremes::both).any(|outcome| twists(&outcome.values))
        || (!support.bearings.is_empty() && is_indirect())
}

/// About the shear centre, and more than rounding or a millimetre's offset gives.
fn has_torque(cut: &Cut, restraints: &[&Restraint], reactions: &DVector<f64>) -> bool {
    let wrench: Wrench = restraints.iter().zip(reactions).map(|(restraint, &force)| restraint.wrench * force).sum();
    (wrench[T] - cut.values.shear_centre.perp(&wrench.yz())).abs() > 1.0 + 1e-3 * wrench.z.abs()
}
