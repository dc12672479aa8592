//! Checks as a table, and their derivations with the figures that explain them.

use crate::actions::PlacedLane;
use crate::check::{Check, Checked, Location, Place};
use crate::model::CheckId;
use crate::report::pdf::detail::Detail;
use crate::report::pdf::figures::{girder, section};
use crate::report::pdf::pages::WIDTH;
use crate::report::pdf::steps;
use crate::report::pdf::writer::Writer;
use crate::report::tables::{checks, design::reach};
use crate::report::{Context, chainage};
use crate::section::walls::frame::PLACES;
use crate::structure::Extreme;
use crate::wording::text;

/// A detailing rule that passes is derived only above this utilisation, where a checker may doubt it.
const NEAR_LIMIT: f64 = 0.8;

pub fn check_table<'c>(writer: &mut Writer, rows: impl IntoIterator<Item = (&'c Place, &'c Check)>) {
    let context = writer.context;
    writer.pages.table(&checks::checks(&context, rows, |id| context.term("check", id)).trimmed());
}

/// Brings the checks of one kind together, with the kinds in the order in which they first govern.
pub fn sort_by_kind(rows: &mut [(&Place, &Check)], checked: &Checked) {
    rows.sort_by_key(|(_, check)| checked.governing().position(|(_, other)| other.id == check.id));
}

/// Of the governing checks that `wanted` accepts: each that fails and the worst of each kind, or in full all.
pub fn derivations(writer: &mut Writer, checked: &Checked, wanted: impl Fn(&Place, &Check) -> bool) {
    let worst = checked.worst_of_each();
    let detail = writer.detail;
    let is_worst = |check: &Check| worst.iter().any(|(_, other)| std::ptr::eq(*other, check));
    let is_shown = |check: &Check| match detail {
        Detail::Full => true,
        Detail::Normal => {
            !check.passes() || (is_worst(check) && (!check.is_detailing() || check.rating.utilisation > NEAR_LIMIT))
        }
        Detail::Short => is_worst(check) && (!check.passes() || !check.is_detailing()),
    };
    let mut shown: Vec<_> =
        checked.governing().filter(|(place, check)| wanted(place, check) && is_shown(check)).collect();
    sort_by_kind(&mut shown, checked);
    for (place, check) in shown {
        steps::derivation(&mut writer.pages, &writer.context, place, check);
        if writer.detail.has_diagrams() && is_worst(check) {
            illustrate(writer, checked, place, check);
        }
    }
}

fn illustrate(writer: &mut Writer, checked: &Checked, place: &Place, check: &Check) {
    match check.id {
        CheckId::TransverseBending | CheckId::TransverseCrackWidth => transverse_moments(writer, checked, place, check),
        CheckId::Stirrups
        | CheckId::Longitudinal
        | CheckId::BearingUplift
        | CheckId::CrackWidth
        | CheckId::SideCrackWidth
        | CheckId::InclinedCrackWidth
        | CheckId::PrincipalTension => traffic_position(writer, checked, place, check),
        CheckId::Strut
        | CheckId::HangingSteel
        | CheckId::SlabShear
        | CheckId::SlabPunching
        | CheckId::DiaphragmSteel
        | CheckId::DiaphragmStrut
        | CheckId::DiaphragmTie
        | CheckId::DiaphragmHanger
        | CheckId::DiaphragmTrimmer
        | CheckId::DiaphragmNode
        | CheckId::DiaphragmBending
        | CheckId::DiaphragmShear
        | CheckId::SupportBending
        | CheckId::SupportShear
        | CheckId::BearingPressure
        | CheckId::BearingNode
        | CheckId::TendonBreakout
        | CheckId::ConcreteStress
        | CheckId::SteelStress
        | CheckId::StirrupStress
        | CheckId::TendonStress
        | CheckId::Decompression
        | CheckId::Deflection
        | CheckId::JackStress
        | CheckId::AnchoredStress
        | CheckId::MinimumStirrups
        | CheckId::StirrupSpacing
        | CheckId::LegSpacing
        | CheckId::ClosedStirrups
        | CheckId::MinimumLongitudinal
        | CheckId::MaximumLongitudinal
        | CheckId::MinimumCrackSteel
        | CheckId::SideFaceSteel
        | CheckId::BrittleFailure
        | CheckId::PierBuckling
        | CheckId::ColumnSteel
        | CheckId::LinkSpacing
        | CheckId::LinkDiameter
        | CheckId::HeldBars
        | CheckId::CornerBars
        | CheckId::BarSpacing
        | CheckId::BarFit
        | CheckId::DuctSpacing
        | CheckId::Cover
        | CheckId::TendonCover => {}
    }
}

fn transverse_moments(writer: &mut Writer, checked: &Checked, place: &Place, check: &Check) {
    let Location::Station(station) = place.location else { return };
    let Some(analysis) = &checked.analysis else { return };
    let Some(under) = &check.under else { return };
    let profile = &analysis.grid().cut(&analysis.grid().stations[station]).profile;
    let Some(thin) = &profile.thin else { return };
    let Some(combination) = analysis.combinations.iter().position(|own| own.name == under.combination) else { return };
    let range = analysis.transverse_range(station, combination);
    let values: Vec<_> = range
        .chunks(PLACES)
        .map(|wall| {
            let mut sides: Vec<Vec<f64>> =
                Extreme::BOTH.map(|extreme| wall.iter().map(|range| range[extreme] / 1e3).collect()).into();
            sides.dedup();
            sides
        })
        .collect();
    writer.figure(
        section::on_walls(profile, thin, &values, false, 15.0, WIDTH - 30.0),
        text!("figure.transverse", checks::place(&writer.context, place), under.combination),
    );
}

fn traffic_position(writer: &mut Writer, checked: &Checked, place: &Place, check: &Check) {
    let context = writer.context;
    let Some(girder) = &context.case.girder else { return };
    let Some(analysis) = &checked.analysis else { return };
    let Some(under) = &check.under else { return };
    let lanes: Vec<String> =
        under.traffic.iter().flat_map(|placement| &placement.lanes).map(|lane| lane_caption(&context, lane)).collect();
    if lanes.is_empty() {
        return;
    }
    let s = match place.location {
        Location::Support(index) | Location::Pier(index, _) => girder.supports[index].at.value,
        Location::Row(_) | Location::Station(_) => place.s.unwrap_or(0.0),
    };
    let plan = girder::plan(girder, analysis, Some((&under.traffic, s)));
    writer.figure(plan.figure, text!("figure.traffic", plan.scale, lanes.join(" ")));
}

fn lane_caption(context: &Context, lane: &PlacedLane) -> String {
    let axles: Vec<String> = lane.axles.iter().map(|&s| chainage(s)).collect();
    let axles = if axles.is_empty() { "–".into() } else { axles.join(", ") };
    context.say(&text!("figure.lane", lane.number, reach(lane.edges.left, lane.edges.right), axles))
}
