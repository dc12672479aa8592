//! The rounds of a design: steel, cover and precamber, until the check passes.

use super::plan::{Choice, Plan, Trial};
use super::remedies::{Remedy, remedy};
use super::strut_angles::{angle_of, candidates};
use super::zones::{Need, Zone};
use super::{cover, diaphragms, obstacles};
use crate::actions::analyse;
use crate::check::checker::Checker;
use crate::check::places::Places;
use crate::check::{Checked, Verdict, check, require_basis};
use crate::codes::{self, Code};
use crate::model::units::{MM, si};
use crate::model::{Case, Fault, Girder, Mesh, SteelZone, Stiffness, WallRules, WallSteel};
use crate::wording::Text;

/// The steel only grows from round to round, so it settles in a few.
const LAST_ROUND: usize = 8;
/// Formwork is set no finer than this, in m.
const PRECAMBER_STEP: f64 = 0.005;
/// A middling mesh, for a first cracked stiffness.
const FIRST_DIAMETER: f64 = 16.0 * MM;
const FIRST_SPACING: f64 = 0.15;

pub struct Designed {
    /// The case with the chosen steel.
    pub case: Case,
    pub zones: Vec<Zone>,
    /// At each station, and for each section that has rows.
    pub needs: Vec<Need>,
    /// Each strut angle tried, with the mass of steel that it takes; `None` where no steel suffices.
    pub angles: Vec<(f64, Option<f64>)>,
    /// What no steel can mend.
    pub obstacles: Vec<Text>,
    pub utilisation: f64,
    pub warnings: Vec<Text>,
}

impl Designed {
    /// The mass of steel and the volume of concrete.
    pub fn quantities(&self) -> (f64, f64) {
        self.zones.iter().fold((0.0, 0.0), |(mass, volume), zone| (mass + zone.mass, volume + zone.volume))
    }
}

pub fn design(given: &Case) -> Result<Designed, Fault> {
    require_basis(given)?;
    let code = codes::of(given);
    let code = code.as_ref();
    let used: Vec<usize> = given.used_sections().into_iter().filter(|&index| !given.sections[index].is_steel).collect();
    let follows_steel = given.girder.as_ref().is_some_and(stiffness_follows_steel);
    let mut case = given.clone();
    reset_steel(&mut case, code, &used, follows_steel.then(first_steel));

    let mut cots = candidates(&Checker::new(code));
    let mut angles = Vec::new();
    let mut earlier: Vec<Zone> = Vec::new();
    let mut round = 0;
    loop {
        let analysis = case.girder.as_ref().map(|girder| analyse(&case, girder, code)).transpose()?;
        let mut plan = Plan::new(&case, &Places::new(&case, code, analysis.as_ref())?, code);
        let Choice { chosen, tried } = plan.choose(&cots)?;
        let Trial { cot, mut zones, .. } = chosen;
        if round == 0 {
            angles = tried.iter().map(|trial| (angle_of(trial.cot), trial.passes.then(|| trial.mass()))).collect();
            cots = vec![cot];
        } else if round > 1 {
            // Where the stiffness follows the steel, so do the forces; steel that could shrink might never settle.
            for (zone, earlier) in zones.iter_mut().zip(&earlier) {
                zone.keep_at_least(earlier);
            }
        }
        plan.weigh(&mut zones);
        let built = plan.with_overlaps(cot, &zones)?;
        // Thick bars need more cover for their bond, which takes from their lever arm.
        if cover::deepen(&mut case, code, &used, &built) {
            continue;
        }

        reset_steel(&mut case, code, &used, None);
        place_steel(&mut case, &built);
        case.design.strut_angle = given.design.strut_angle.or(Some(si(angle_of(cot))));
        if let Some(analysis) = &analysis {
            diaphragms::reinforce(&mut case, code, analysis)?;
        }
        let checked = precamber_and_check(&mut case)?;

        let is_settled = zones.iter().map(|zone| &zone.walls).eq(earlier.iter().map(|zone| &zone.walls));
        if checked.verdict == Verdict::Pass || !follows_steel || is_settled || round == LAST_ROUND {
            let obstacles = obstacles::explain(&case, code, &checked);
            let needs = if obstacles.is_empty() { plan.needs(cot, &zones)? } else { Vec::new() };
            let utilisation = checked.utilisation();
            let warnings = checked.warnings;
            return Ok(Designed { case, zones: built, needs, angles, obstacles, utilisation, warnings });
        }
        earlier = zones;
        round += 1;
    }
}

fn stiffness_follows_steel(girder: &Girder) -> bool {
    matches!(girder.stiffness, Stiffness::Cracked | Stiffness::Zoned)
}

fn first_steel() -> WallSteel {
    let mesh = Some(Mesh::new(FIRST_DIAMETER, FIRST_SPACING));
    WallSteel { stirrups: mesh, longitudinal: mesh }
}

/// Gives all walls this steel or none, and each section a cover that its exposure allows.
fn reset_steel(case: &mut Case, code: &dyn Code, used: &[usize], steel: Option<WallSteel>) {
    for &index in used {
        let section = &mut case.sections[index];
        let cover = cover::for_exposure(section, code);
        let reinforcement = section.reinforcement.get_or_insert_default();
        reinforcement.cover = si(cover);
        reinforcement.walls = WallRules(steel.map(|steel| ("all".to_owned(), steel)).into_iter().collect());
    }
    if let Some(girder) = &mut case.girder {
        girder.zones.clear();
    }
}

fn place_steel(case: &mut Case, zones: &[Zone]) {
    for zone in zones {
        if let Some(section) = zone.section {
            case.sections[section].reinforcement.get_or_insert_default().walls = zone.walls.clone();
        } else if let Some(girder) = &mut case.girder {
            append_zone(girder, zone);
        }
    }
}

/// Neighbours with the same steel become one.
fn append_zone(girder: &mut Girder, zone: &Zone) {
    let [from, to] = zone.reach;
    match girder.zones.last_mut().filter(|last| last.walls == zone.walls) {
        Some(last) => last.to = si(to),
        None => girder.zones.push(SteelZone { from: si(from), to: si(to), walls: zone.walls.clone() }),
    }
}

/// Checks the case, and once more with a greater precamber if it sags too far.
fn precamber_and_check(case: &mut Case) -> Result<Checked, Fault> {
    let checked = check(case, codes::of(case).as_ref())?;
    let sag = checked.governing().find(|(_, check)| remedy(check.id) == Remedy::Precamber && !check.passes());
    let Some(excess) = sag.map(|(_, check)| check.rating.demand - check.rating.resistance) else { return Ok(checked) };
    case.design.precamber.value += (excess / PRECAMBER_STEP).ceil() * PRECAMBER_STEP;
    check(case, codes::of(case).as_ref())
}
