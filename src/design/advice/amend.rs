//! For each check that no steel mends, the dimension that should, and a first guess at its value.

use super::reshape;
use crate::check::NO_RESISTANCE;
use crate::check::detailing::is_slab;
use crate::codes;
use crate::design::failure::Failure;
use crate::design::remedies::{Remedy, remedy};
use crate::design::tendons::add_strands;
use crate::model::units::{MM, si};
use crate::model::{Case, CheckId, Diaphragm, Group, LimitState, MY, SAME_PLACE, Stressing, TendonAmount};
use crate::section::Profile;
use crate::structure::ConcreteSection;
use std::sync::Arc;

/// A dimension grows by this much more than its check asks, and within these factors at once.
const MARGIN: f64 = 1.02;
const LEAST_GROWTH: f64 = 1.04;
const MOST_GROWTH: f64 = 1.6;
const STEP: f64 = 10.0 * MM;
/// Of a hold-down, in N, and of the stress at a jack, in Pa.
const FORCE_STEP: f64 = 10e3;
const STRESS_STEP: f64 = 5e6;
/// Principal tension falls with this power of a web's thickness, which adds weight, or of the prestress.
const OF_PRINCIPAL_TENSION: f64 = 0.7;
/// A pier's utilisation falls with about this power of its size, which grows in these steps.
const OF_PIER_SIZE: f64 = 2.5;
const PIER_STEP: f64 = 50.0 * MM;
/// A new diaphragm is this share of the depth thick.
const DIAPHRAGM_SHARE: f64 = 0.4;

/// A dimension of the concrete that is to grow by a factor.
#[derive(Clone, PartialEq)]
enum Dimension {
    Walls {
        section: usize,
        group: Group,
    },
    Width {
        section: usize,
    },
    Depth {
        section: usize,
    },
    /// A pier grows both ways.
    Pier {
        section: usize,
    },
}

/// `None` if nothing is left to try.
pub fn amend(case: &Case, failures: &[Failure]) -> Option<Case> {
    let mut amended = case.clone();
    let mut is_changed = false;
    let mut grown: Vec<(Dimension, f64)> = Vec::new();
    for failure in failures {
        if !failure.is_in_pier && amend_part(case, &mut amended, failure).is_some() {
            is_changed = true;
            continue;
        }
        let (dimension, power) = dimension_for(case, failure)?;
        let factor = growth(failure, power);
        match grown.iter_mut().find(|(known, _)| *known == dimension) {
            Some((_, known)) => *known = known.max(factor),
            None => grown.push((dimension, factor)),
        }
    }
    // Other tendons change so much that the concrete waits for them.
    if amended.design.wishes.tendons == case.design.wishes.tendons {
        for (dimension, factor) in &grown {
            grow(case, &mut amended, dimension, *factor)?;
            is_changed = true;
        }
    }
    is_changed.then_some(amended)
}

/// For a utilisation that falls with this power of the dimension.
fn growth(failure: &Failure, power: f64) -> f64 {
    let utilisation = failure.check.rating.utilisation.min(NO_RESISTANCE);
    (MARGIN * utilisation.powf(1.0 / power)).clamp(LEAST_GROWTH, MOST_GROWTH)
}

fn in_steps(size: f64, step: f64) -> f64 {
    (size / step - 1e-6).ceil() * step
}

/// Mends a failure by the supports or the tendons. `None` if it needs more concrete in the section.
fn amend_part(case: &Case, amended: &mut Case, failure: &Failure) -> Option<()> {
    let check = &failure.check;
    let wished = case.design.wishes.tendons;
    let is_overstressed = check.id == CheckId::ConcreteStress
        && check.under.as_ref().is_some_and(|under| under.state == LimitState::Stressing);
    let lacks_prestress = [CheckId::Decompression, CheckId::PrincipalTension].contains(&check.id);
    if lacks_prestress && wished.amount.is_none() && fill_ducts(case, amended, failure) {
        return Some(());
    }
    let wishes = &mut amended.design.wishes.tendons;
    match remedy(check.id) {
        _ if (check.id == CheckId::Decompression || is_overstressed) && wished.amount.is_none() => {
            wishes.amount = Some(TendonAmount::Count);
        }
        remedy if (remedy == Remedy::OtherTendons || is_overstressed) && !wished.sag => wishes.sag = true,
        Remedy::LessJacking => lower_jacking(case, amended, failure)?,
        Remedy::Cover => amended.design.wishes.kept.cover = false,
        Remedy::ThickerDiaphragm
        | Remedy::DiaphragmSteel
        | Remedy::SupportFrame
        | Remedy::LargerBearing
        | Remedy::HoldDown => amend_support(case, amended, failure)?,
        Remedy::Stirrups
        | Remedy::SomeStirrups
        | Remedy::CloserStirrups
        | Remedy::MoreLegs
        | Remedy::Mesh
        | Remedy::SomeBars
        | Remedy::BothMeshes
        | Remedy::Chord
        | Remedy::FaceBars
        | Remedy::Hairpins
        | Remedy::Precamber
        | Remedy::ThickerWall
        | Remedy::DeeperSection
        | Remedy::OtherTendons => return None,
    }
    Some(())
}

/// Gives the tendons at a failure more strands. Whether their ducts had room.
fn fill_ducts(case: &Case, amended: &mut Case, failure: &Failure) -> bool {
    let factor = growth(failure, if failure.check.id == CheckId::Decompression { 1.0 } else { OF_PRINCIPAL_TENSION });
    let mut has_room = false;
    for (given, tendon) in case.tendons.iter().zip(&mut amended.tendons) {
        let ends = given.path.first().zip(given.path.last()).zip(failure.s);
        let passes_here = ends.is_some_and(|((first, last), s)| (first.at.value..=last.at.value).contains(&s));
        let mut fuller = given.clone();
        if passes_here && add_strands(&mut fuller, case.design.wishes.strand_area.value, factor) {
            has_room = true;
            if fuller.area > tendon.area {
                *tendon = fuller;
            }
        }
    }
    has_room
}

fn lower_jacking(case: &Case, amended: &mut Case, failure: &Failure) -> Option<()> {
    let index = case.tendons.iter().position(|tendon| failure.check.wall.as_deref() == Some(&tendon.name))?;
    let share = 1.0 / failure.check.rating.utilisation;
    match (&case.tendons[index].stressing, &mut amended.tendons[index].stressing) {
        (Stressing::Jack(given), Stressing::Jack(jack)) => {
            jack.stress = jack.stress.min(si((given.stress.value * share / STRESS_STEP).floor() * STRESS_STEP));
        }
        (Stressing::Constant(given), Stressing::Constant(force)) => {
            *force = si((given.value * share / 1e3).floor() * 1e3)
        }
        (Stressing::Jack(_) | Stressing::Constant(_), _) => return None,
    }
    Some(())
}

fn amend_support(case: &Case, amended: &mut Case, failure: &Failure) -> Option<()> {
    let given = case.girder.as_ref()?;
    let girder = amended.girder.as_mut()?;
    let depth = Profile::new(&case.sections[failure.section].shape).ok()?.geometry.size().y;
    let thicken = |given: &Option<Diaphragm>, amended: &mut Option<Diaphragm>| {
        let wanted = given.as_ref().map_or(DIAPHRAGM_SHARE * depth, |own| own.thickness.value * growth(failure, 1.0));
        let diaphragm = amended.get_or_insert(Diaphragm::bare(si(0.0)));
        diaphragm.thickness = diaphragm.thickness.max(si(in_steps(wanted, STEP)));
    };
    let Some(index) = failure.support else {
        let index =
            given.diaphragms.iter().position(|own| failure.s.is_some_and(|s| (own.at.value - s).abs() < SAME_PLACE))?;
        thicken(&given.diaphragms[index].diaphragm, &mut girder.diaphragms[index].diaphragm);
        return Some(());
    };
    let support = &mut girder.supports[index];
    let bearings = given.supports[index].bearings.iter().zip(&mut support.bearings).enumerate();
    let mut own =
        bearings.filter(|(number, _)| failure.check.wall.as_deref() == Some(&format!("bearing-{}", number + 1)));
    match (remedy(failure.check.id), own.next()) {
        (Remedy::HoldDown, Some((_, (given, bearing)))) => {
            let lift = failure.check.rating.demand - failure.check.rating.resistance;
            bearing.hold_down = si(in_steps(given.hold_down.value + MARGIN * lift, FORCE_STEP));
        }
        (Remedy::LargerBearing, Some((_, (given, bearing)))) => {
            let (given, size) = given.size.zip(bearing.size.as_mut())?;
            size.along = size.along.max(si(in_steps(given.along.value * growth(failure, 1.5), STEP)));
            size.across = size.across.max(si(in_steps(given.across.value * growth(failure, 1.5), STEP)));
        }
        (_, _) => thicken(&given.supports[index].diaphragm, &mut support.diaphragm),
    }
    Some(())
}

/// With the power of it by which the utilisation falls.
fn dimension_for(case: &Case, failure: &Failure) -> Option<(Dimension, f64)> {
    let Failure { check, section, .. } = failure;
    let section = *section;
    if failure.is_in_pier {
        return Some((Dimension::Pier { section }, OF_PIER_SIZE));
    }
    let code = codes::of(case);
    let profile = Arc::new(Profile::new(&case.sections[section].shape).ok()?);
    let bare = ConcreteSection::whole(profile.clone()).reinforce(code.as_ref(), &Default::default(), Vec::new());
    let depth = Dimension::Depth { section };
    let walls = |group: Group| match profile.thin {
        Some(_) => Dimension::Walls { section, group },
        None if is_slab(code.as_ref(), &bare, false) => Dimension::Depth { section },
        None => Dimension::Width { section },
    };
    if let Some(panel) = bare.panels.iter().find(|panel| check.wall.as_deref() == Some(&panel.name)) {
        if check.id == CheckId::PrincipalTension {
            return Some((walls(panel.group), OF_PRINCIPAL_TENSION));
        }
        let is_linear = [CheckId::Strut, CheckId::Stirrups, CheckId::BarFit].contains(&check.id);
        return Some((walls(panel.group), if is_linear { 1.0 } else { 1.4 }));
    }
    let is_for_room = [CheckId::TendonCover, CheckId::DuctSpacing, CheckId::TendonBreakout, CheckId::BarFit];
    if is_for_room.contains(&check.id) {
        return Some((walls(Group::Web), 8.0));
    }
    // A soffit that is compressed too much is too thin, or too narrow.
    let presses_soffit = check.under.as_ref().is_some_and(|under| under.forces[MY] < 0.0);
    if check.id == CheckId::ConcreteStress && presses_soffit && profile.thin.is_some() {
        let has_slab = bare.panels.iter().any(|panel| panel.group == Group::Bottom);
        return Some((walls(if has_slab { Group::Bottom } else { Group::Web }), 0.6));
    }
    Some((depth, if check.id == CheckId::Deflection { 2.5 } else { 1.5 }))
}

/// The other sections of the same girder follow, so that no step arises between them.
fn grow(case: &Case, amended: &mut Case, dimension: &Dimension, factor: f64) -> Option<()> {
    let (Dimension::Walls { section, .. }
    | Dimension::Width { section }
    | Dimension::Depth { section }
    | Dimension::Pier { section }) = *dimension;
    let mut family: Vec<usize> =
        case.girder.iter().flat_map(|girder| &girder.stretches).flat_map(|own| own.sections).collect();
    family.retain(|&index| !case.sections[index].is_steel);
    family.sort_unstable();
    family.dedup();
    let is_of_girder = family.contains(&section) && !matches!(dimension, Dimension::Pier { .. });
    if !is_of_girder {
        family = vec![section];
    }
    let shape = &case.sections[section].shape;
    let size = Profile::new(shape).ok()?.geometry.size();
    let more_depth = in_steps(size.y * factor, STEP) - size.y;
    let deepened = Profile::new(&amended.sections[section].shape).ok()?.geometry.size().y - size.y;
    for index in family {
        let own = &mut amended.sections[index].shape;
        *own = match *dimension {
            Dimension::Walls { group, .. } => {
                reshape::with_walls(own, group, in_steps(reshape::thickness(shape, group)? * factor, STEP))?
            }
            Dimension::Width { .. } => reshape::with_width(own, in_steps(size.x * factor, STEP))?,
            Dimension::Pier { .. } => reshape::scaled(own, in_steps(size.min() * factor, PIER_STEP) / size.min()),
            Dimension::Depth { .. } => reshape::deepened(own, (more_depth - deepened).max(0.0))?,
        };
    }
    if is_of_girder && matches!(dimension, Dimension::Depth { .. }) {
        reshape::lower_tendons(&mut amended.tendons, &Profile::new(shape).ok()?, (more_depth - deepened).max(0.0));
    }
    Some(())
}
