//! The places that need a diaphragm and have none.

use crate::actions::analysis::Analysis;
use crate::deck::Gap;
use crate::model::Girder;
use crate::structure::{Element, Grid};

/// A change of slope, or of depth over depth, beyond this is a kink.
const KINK: f64 = 0.01;
/// A diaphragm holds a kink within this distance, in m.
const REACH: f64 = 0.5;

/// The first chainage at which the bottom slab changes its slope, or the girder its depth, with no diaphragm there.
pub fn unheld_kink(girder: &Girder, grid: &Grid) -> Option<f64> {
    let is_held =
        |s: f64| girder.support_at(s).is_some() || girder.diaphragms.iter().any(|own| (own.at.value - s).abs() < REACH);
    let kinks = grid.elements.windows(2).filter(|pair| is_kinked(&pair[0], &pair[1]));
    kinks.map(|pair| pair[1].from).find(|&s| !is_held(s))
}

fn is_kinked(before: &Element, after: &Element) -> bool {
    let step = after.cuts.start.values.depth / before.cuts.finish.values.depth - 1.0;
    let turn = after.chord_slopes.start.bottom - before.chord_slopes.finish.bottom;
    turn.abs().max(step.abs()) > KINK
}

/// The supports that have a bearing under no web, and no diaphragm to bring the webs' forces to it.
pub fn supports_without_diaphragm(analysis: &Analysis) -> Vec<usize> {
    (0..analysis.supports.len()).filter(|&index| analysis.supports[index].path.gap == Some(Gap::NoDiaphragm)).collect()
}
