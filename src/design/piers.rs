//! The steel of the piers: for each section the lightest cage that passes, and then the lightest links.

use super::failure::Failure;
use super::kept;
use super::stock::{CLOSEST_USUAL, MOST_LEGS, Stock, at_least, at_most};
use crate::actions::Analysis;
use crate::check::checker::Checker;
use crate::check::findings::Findings;
use crate::check::pier::{LoadedPier, between_outer_legs, legs_hold_bars};
use crate::check::{Check, Checked};
use crate::codes::Code;
use crate::concrete::member::wall_names;
use crate::model::units::MM;
use crate::model::{Cage, Case, Fault, Mesh, Reinforcement, SortByNumber, WallPart, WallSteel};
use crate::structure::{Level, cage};
use rayon::prelude::*;

/// Thinner bars would ask for links so close that they cost more.
const THINNEST_BAR: f64 = 16.0 * MM;
const THINNEST_LINK: f64 = 10.0 * MM;
/// The cage is chosen with links like these.
const AMPLE_LINK: f64 = 16.0 * MM;
const WIDEST: f64 = 200.0 * MM;
const MOST_LAYERS: usize = 3;

/// Each section that piers have, by its index.
pub type PierSteel = Vec<(usize, Reinforcement)>;

/// The piers that share one section.
struct Alike<'a> {
    /// With only the steel that is kept.
    case: &'a Case,
    code: &'a dyn Code,
    section: usize,
    piers: Vec<&'a LoadedPier<'a>>,
}

/// Or else what fails with the most steel that fits.
pub fn choose(
    case: &Case,
    code: &dyn Code,
    stock: &Stock,
    analysis: Option<&Analysis>,
) -> Result<Result<PierSteel, Vec<Failure>>, Fault> {
    let Some((girder, analysis)) = case.girder.as_ref().zip(analysis) else { return Ok(Ok(Vec::new())) };
    let piers = LoadedPier::all(girder, code, analysis)?;
    let of_section = |section: usize| {
        let piers: Vec<_> = piers.iter().filter(|own| own.column.pier.section == section).collect();
        let alike = Alike { case, code, section, piers };
        (!alike.piers.is_empty()).then(|| Ok((section, alike.lightest(stock)?)))
    };
    Ok(kept::concrete_sections(case).into_iter().filter_map(of_section).collect())
}

/// Chooses again under the forces of the whole check, if a pier failed there. Whether any steel changed.
pub fn catch_up(
    steel: &mut PierSteel,
    case: &Case,
    code: &dyn Code,
    stock: &Stock,
    checked: &Checked,
) -> Result<bool, Fault> {
    if checked.governing().all(|(place, check)| check.passes() || !place.is_in_pier()) {
        return Ok(false);
    }
    let Ok(again) = choose(case, code, stock, checked.analysis.as_ref())? else { return Ok(false) };
    let is_other =
        steel.iter().zip(&again).any(|((_, before), (_, now))| before.cage != now.cage || before.walls != now.walls);
    *steel = again;
    Ok(is_other)
}

pub fn put_into(case: &mut Case, steel: &PierSteel) {
    for (section, steel) in steel {
        case.sections[*section].reinforcement = Some(steel.clone());
    }
}

impl Alike<'_> {
    fn lightest(&self, stock: &Stock) -> Result<Reinforcement, Vec<Failure>> {
        let ample = Mesh::new(at_least(&stock.diameters, AMPLE_LINK), at_least(&stock.spacings, CLOSEST_USUAL));
        let with_ample_links = self.cages(stock).into_iter().map(|cage| self.steel(cage, ample));
        let with_cage = self.first_that_passes(with_ample_links.collect())?;
        let links = stock
            .usual_meshes(f64::INFINITY)
            .into_iter()
            .filter(|mesh| mesh.diameter.value >= at_most(&stock.diameters, THINNEST_LINK));
        let lighter = links.filter(|mesh| mesh.layer() < ample.layer()).map(|links| self.steel(with_cage.cage, links));
        self.first_that_passes(lighter.chain([Some(with_cage.clone())]).collect())
    }

    /// The lightest first. A further layer is taken only where fewer do not hold as much.
    fn cages(&self, stock: &Stock) -> Vec<Option<Cage>> {
        if self.case.design.wishes.kept.bars {
            return vec![None];
        }
        let mut meshes = stock.usual_meshes(WIDEST);
        meshes.retain(|mesh| mesh.diameter.value >= at_most(&stock.diameters, THINNEST_BAR));
        meshes.sort_by_number(Mesh::layer);
        let in_one = meshes.last().map_or(0.0, Mesh::layer);
        let in_layers = |layers: usize| {
            let heavier = meshes.iter().filter(move |mesh| mesh.layer() * layers as f64 > in_one * (layers - 1) as f64);
            heavier.map(move |mesh| Some(Cage { diameter: mesh.diameter, spacing: mesh.spacing, layers, rows: 0 }))
        };
        (1..=MOST_LAYERS).flat_map(in_layers).collect()
    }

    /// The kept steel with these. `None` if the cage does not fit.
    fn steel(&self, cage: Option<Cage>, links: Mesh) -> Option<Reinforcement> {
        let profile = &self.piers[0].column.profile;
        let wished = &self.case.design.wishes.kept;
        let mut steel = self.case.sections[self.section].reinforcement.clone().unwrap_or_default();
        steel.bars.truncate(steel.typed_bars().len());
        let kept_cage = steel.cage.take();
        let (kept_walls, chosen_walls): (Vec<_>, Vec<_>) =
            wall_names(profile).into_iter().partition(|(name, group)| wished.has(name, *group, WallPart::Stirrups));
        let has_kept_links = !kept_walls.is_empty();
        let holds_bars = legs_hold_bars(profile);
        for (name, group) in chosen_walls {
            let across = between_outer_legs(profile, group, steel.cover.value, links);
            let legs = if holds_bars { 1 + (across / self.code.held_bar_spacing()).ceil() as usize } else { 2 };
            let key = if has_kept_links {
                &name
            } else if holds_bars {
                group.name()
            } else {
                "all"
            };
            let stirrups = Some(links.with_legs(legs.min(MOST_LEGS)));
            kept::put(&mut steel.walls, key, WallPart::Stirrups, &WallSteel { stirrups, longitudinal: None });
        }
        match kept_cage.or(cage) {
            Some(cage) => cage::lay(profile, steel, cage),
            None => Some(steel),
        }
    }

    /// Of `options`, which grow heavier. Those that break a rule on placing or on least amounts are passed over.
    fn first_that_passes(&self, options: Vec<Option<Reinforcement>>) -> Result<Reinforcement, Vec<Failure>> {
        let options: Vec<Reinforcement> = options.into_iter().flatten().collect();
        let allowed: Vec<&Reinforcement> = options.iter().filter(|steel| self.keeps_rules(steel)).collect();
        let passes = |steel: &Reinforcement| self.failures(steel).is_some_and(|failures| failures.is_empty());
        // Most piers need only the least steel.
        if let Some(&lightest) = allowed.first().filter(|steel| passes(steel)) {
            return Ok(lightest.clone());
        }
        match allowed.get(allowed.partition_point(|steel| !passes(steel))) {
            Some(&steel) => Ok(steel.clone()),
            None => Err(allowed
                .last()
                .copied()
                .or(options.first())
                .and_then(|steel| self.failures(steel))
                .unwrap_or_default()),
        }
    }

    fn keeps_rules(&self, steel: &Reinforcement) -> bool {
        let mut findings = Findings::new(false);
        for pier in &self.piers {
            pier.reinforce(Checker::new(self.code), steel).check_rules(&mut findings);
        }
        findings.checks.iter().all(Check::passes)
    }

    /// `None` if some strain cannot be found.
    fn failures(&self, steel: &Reinforcement) -> Option<Vec<Failure>> {
        let at = |(pier, level): (&LoadedPier, Level)| {
            let checks = pier.reinforce(Checker::new(self.code), steel).check(level, false).ok()?.checks;
            let failing = checks.into_iter().filter(|check| !check.passes());
            Some(failing.filter_map(|check| Failure::in_pier(check, self.case, pier.support)).collect::<Vec<_>>())
        };
        let places: Vec<_> = self.piers.iter().flat_map(|&pier| Level::ALL.map(|level| (pier, level))).collect();
        Some(places.into_par_iter().map(at).collect::<Option<Vec<_>>>()?.concat())
    }
}
