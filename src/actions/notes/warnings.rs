//! Warnings about a girder that beam theory suits badly, and about loads that look like a mistake.

use super::diaphragms::supports_without_diaphragm;
use crate::actions::analysis::Analysis;
use crate::actions::combinations::lacking_states;
use crate::derivation::Unit;
use crate::model::units::Length;
use crate::model::{Case, Combination, Girder, LimitState, Load, LoadItem, LoadKind};
use crate::section::geometry::region::bounds;
use crate::structure::{Cut, Element, Grid};
use crate::wording::{Text, text};

/// A curve is tight where the girder's width exceeds this share of its radius.
const TIGHT_CURVE: f64 = 0.1;
/// A span is short below this many depths, or this many widths.
const LEAST_DEPTHS: f64 = 5.0;
const LEAST_WIDTHS: f64 = 2.0;

pub fn warnings(case: &Case, girder: &Girder, analysis: &Analysis) -> Vec<Text> {
    let grid = analysis.grid();
    let mut warnings = Vec::new();
    warnings.extend(tight_curve(grid));
    warnings.extend(short_spans(girder, grid));
    for support in supports_without_diaphragm(analysis) {
        warnings.push(text!("warn.no-diaphragm", girder.supports[support].name));
    }
    warnings.extend(generated_kinds(case, analysis));
    warnings.extend(single_factors(case, &analysis.combinations));
    warnings.extend(loads_off_deck(case, grid));
    warnings.extend(self_weight(case));
    if girder.warping == Some(true) && !grid.warping {
        warnings.push(text!("warn.no-warping"));
    }
    warnings
}

/// Between the outer webs; without walls, overall.
fn width(cut: &Cut) -> f64 {
    let Some(thin) = &cut.profile.thin else { return cut.profile.geometry.size().x };
    let (min, max) = bounds(thin.walls.iter().filter(|wall| wall.is_web()).map(|web| web.middle()));
    (max.x - min.x).max(0.0)
}

fn tight_curve(grid: &Grid) -> Option<Text> {
    let is_tight = |element: &&Element| {
        let cut = &element.cuts.start;
        element.curvature.abs() * width(cut).max(cut.profile.geometry.size().x / 2.0) > TIGHT_CURVE
    };
    let tight = grid.elements.iter().find(is_tight)?;
    Some(text!("warn.tight-curve", Unit::M.show(1.0 / tight.curvature.abs()), Unit::M.show(tight.from)))
}

fn short_spans(girder: &Girder, grid: &Grid) -> Vec<Text> {
    let is_between_supports = |span: &&[f64]| span.iter().all(|&end| girder.support_at(end).is_some());
    let is_short = |span: &&[f64]| {
        let cut = grid.cut_at((span[0] + span[1]) / 2.0);
        span[1] - span[0] < (LEAST_DEPTHS * cut.values.depth).max(LEAST_WIDTHS * width(cut))
    };
    let spans = grid.span_ends.windows(2).filter(is_between_supports).filter(is_short);
    spans.map(|span| text!("warn.short-span", Unit::M.show(span[0]), Unit::M.show(span[1]))).collect()
}

/// Whoever gives combinations may not expect others beside them.
fn generated_kinds(case: &Case, analysis: &Analysis) -> Option<Text> {
    case.combinations.as_ref()?;
    let is_generated = |state: &LimitState| {
        let is_design_load =
            |index: usize| case.loads.iter().any(|load| load.name == analysis.combinations[index].name);
        !analysis.combinations_in(|own| own == *state).into_iter().all(is_design_load)
    };
    let kinds: Vec<&str> = lacking_states(case).filter(is_generated).map(LimitState::name).collect();
    (!kinds.is_empty()).then(|| text!("warn.generated", kinds.join(", ")))
}

/// A variable load with one factor stands on all spans, also where it helps.
fn single_factors(case: &Case, combinations: &[Combination]) -> Vec<Text> {
    let mut warnings = Vec::new();
    for combination in combinations.iter().filter(|combination| combination.limit_state == LimitState::Ultimate) {
        for term in &combination.terms {
            let load = &case.loads[term.load];
            if term.favourable.is_none() && load.kind == LoadKind::Variable {
                warnings.push(text!("warn.one-factor", load.name, combination.name));
            }
        }
    }
    warnings
}

fn loads_off_deck(case: &Case, grid: &Grid) -> Vec<Text> {
    let sections = || grid.ends().map(|end| &grid.cut(&end).profile.geometry);
    let left = sections().map(|geometry| geometry.min.x).fold(0.0, f64::min);
    let right = sections().map(|geometry| geometry.max.x).fold(0.0, f64::max);
    let deck = left - 1e-6..right + 1e-6;
    let is_off = |load: &&Load| places_across(load).iter().any(|y| !deck.contains(&y.value));
    case.loads.iter().filter(is_off).map(|load| text!("warn.off-deck", load.name)).collect()
}

/// Each y that a load names.
fn places_across(load: &Load) -> Vec<Length> {
    let mut places = Vec::new();
    for item in &load.items {
        match *item {
            LoadItem::Line { y, .. } | LoadItem::Point { y, .. } => places.extend(y),
            LoadItem::Area { y, .. } => places.extend(y),
            LoadItem::SelfWeight
            | LoadItem::LineTorque { .. }
            | LoadItem::Torque { .. }
            | LoadItem::HorizontalLine { .. }
            | LoadItem::HorizontalPoint { .. }
            | LoadItem::TopWarmer(_)
            | LoadItem::Warmer(_)
            | LoadItem::OnPier { .. }
            | LoadItem::Friction { .. }
            | LoadItem::Settlement { .. } => {}
        }
    }
    if let Some(traffic) = &load.traffic {
        places.extend(traffic.carriageway);
        places.extend(traffic.footways.iter().flatten());
    }
    places
}

/// It should be there once. A design load may hold it unseen.
fn self_weight(case: &Case) -> Vec<Text> {
    let has_design_load = case.loads.iter().any(|load| load.kind == LoadKind::Design);
    let count = case.loads.iter().filter(|load| load.has_self_weight() && load.kind != LoadKind::Design).count();
    let mut warnings = Vec::new();
    if count == 0 && !has_design_load && !case.loads.is_empty() {
        warnings.push(text!("warn.no-self-weight"));
        if !case.tendons.is_empty() {
            warnings.push(text!("warn.all-at-stressing"));
        }
    }
    if count > 1 {
        warnings.push(text!("warn.self-weight-twice"));
    }
    warnings
}
