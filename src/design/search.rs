//! The rounds of a design: steel, cover and precamber, until the check passes.

use super::zones::{Need, Plan, Zone};
use super::{obstacles, sizing};
use crate::actions::{Analysis, analyse};
use crate::check::checker::Checker;
use crate::check::detailing::wall_cover;
use crate::check::findings::Findings;
use crate::check::local::supports;
use crate::check::places::Places;
use crate::check::{Verdict, check, require_basis};
use crate::codes::{self, Code};
use crate::model::units::{MM, si};
use crate::model::{Case, CheckId, Fault, Mesh, SteelZone, Stiffness, WallRules, WallSteel};
use crate::wording::Text;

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

/// Clears the wall steel, and gives each section a cover that its exposure allows.
fn strip(case: &mut Case, code: &dyn Code, used: &[usize], nominal: bool) {
    let mesh = nominal.then(|| Mesh { diameter: si(16.0 * MM), spacing: si(0.15), legs: None });
    for &index in used {
        let section = &mut case.sections[index];
        let cover = section
            .reinforcement
            .as_ref()
            .map_or(40.0 * MM, |steel| steel.cover.value)
            .max(code.least_cover(false, 0.0).unwrap_or(0.0));
        let steel = section.reinforcement.get_or_insert_default();
        let walls = mesh.map(|_| ("all".to_owned(), WallSteel { stirrups: mesh, longitudinal: mesh }));
        steel.cover = si(cover);
        steel.walls = WallRules(walls.into_iter().collect());
    }
    case.girder.iter_mut().for_each(|girder| girder.zones.clear());
}

/// Whether any section needed more cover for the steel of `zones`, and got it.
fn deepen_cover(case: &mut Case, code: &dyn Code, used: &[usize], zones: &[Zone]) -> bool {
    let mut deepened = false;
    for &index in used {
        let own = zones.iter().filter(|zone| zone.section.is_none_or(|section| section == index));
        let least = wall_cover(code, own.flat_map(|zone| &zone.walls.0).map(|wall| wall.1)).unwrap_or(0.0);
        let cover = &mut case.sections[index].reinforcement.get_or_insert_default().cover.value;
        if *cover + 1e-12 < least {
            *cover = least;
            deepened = true;
        }
    }
    deepened
}

fn size_diaphragms(case: &mut Case, code: &dyn Code, analysis: &Analysis) {
    for (index, support) in case.girder.iter_mut().flat_map(|girder| girder.supports.iter_mut().enumerate()) {
        let Some(diaphragm) = support.diaphragm.as_mut().filter(|_| analysis.supports[index].cross_beam.is_some())
        else {
            continue;
        };
        diaphragm.ties = si(0.0);
        diaphragm.hangers = si(0.0);
        let rating = |support: &crate::model::Support, id: CheckId| {
            let mut findings = Findings::new(false);
            supports::check(code, analysis, index, support, &mut findings);
            findings.checks.iter().find(|check| check.id == id).map(|check| check.rating)
        };
        let least = code.least_diaphragm_ratio() * diaphragm.thickness.value;
        let needed = rating(support, CheckId::DiaphragmSteel).map_or(0.0, |rating| rating.demand).max(least);
        let options = (2..=8).flat_map(|legs| {
            sizing::meshes(f64::INFINITY, 32.0 * MM)
                .into_iter()
                .map(move |mesh| Mesh { legs: (legs > 2).then_some(legs), ..mesh })
        });
        let mesh =
            options.clone().find(|mesh| mesh.layer() * mesh.legs.unwrap_or(2) as f64 >= needed).or(options.last());
        support.diaphragm.iter_mut().for_each(|diaphragm| diaphragm.reinforcement = mesh);
        let [ties, hangers] = [CheckId::DiaphragmTie, CheckId::DiaphragmHanger].map(|id| {
            si(rating(support, id)
                .map_or(0.0, |rating| ((rating.demand - rating.resistance) * 1e4).ceil().max(0.0) / 1e4))
        });
        support.diaphragm.iter_mut().for_each(|diaphragm| (diaphragm.ties, diaphragm.hangers) = (ties, hangers));
    }
}

/// The angles to try, as cot θ of whole or half degrees.
fn candidates(checker: &Checker) -> Vec<f64> {
    let range = checker.code.cot_range(false);
    let [steepest, flattest] = [range.least, range.most].map(|cot| (1.0 / cot).atan().to_degrees());
    let degrees = |step: u32| {
        ((flattest + (steepest.min(45.0) - flattest) * (f64::from(step) / 7.0).powf(1.3)) * 2.0 - 1e-6).ceil() / 2.0
    };
    checker.cot.map_or_else(
        || (0..=7).map(|step| 1.0 / degrees(step).min(steepest).to_radians().tan()).collect(),
        |cot| vec![cot],
    )
}

pub fn design(given: &Case) -> Result<Designed, Fault> {
    require_basis(given)?;
    let code = codes::of(given);
    let mut case = given.clone();
    let used: Vec<usize> = given.used_sections().into_iter().filter(|&index| !given.sections[index].is_steel).collect();
    let follows_steel =
        case.girder.as_ref().is_some_and(|girder| matches!(girder.stiffness, Stiffness::Cracked | Stiffness::Zoned));
    strip(&mut case, code.as_ref(), &used, follows_steel);
    let (mut earlier, mut angles): (Vec<Zone>, Vec<(f64, Option<f64>)>) = Default::default();
    let mut cots = candidates(&Checker::new(code.as_ref()));
    // Where the stiffness follows the steel, so do the forces: each round keeps at least the last round's steel.
    let mut round = 0;
    loop {
        let analysis = case.girder.as_ref().map(|girder| analyse(&case, girder, code.as_ref())).transpose()?;
        let mut plan = Plan::new(&case, &Places::new(&case, code.as_ref(), analysis.as_ref())?, code.as_ref());
        let (cot, mut zones, tried) = plan.choose(&cots)?;
        if round == 0 {
            angles = tried;
            cots = vec![cot];
        } else if round > 1 {
            zones.iter_mut().zip(&earlier).for_each(|(zone, earlier)| zone.keep_at_least(earlier));
        }
        // Thick bars need more cover for their bond, which takes from their lever arm.
        if deepen_cover(&mut case, code.as_ref(), &used, &zones) {
            continue;
        }
        plan.weigh(&mut zones);
        strip(&mut case, code.as_ref(), &used, false);
        case.design.strut_angle = given.design.strut_angle.or(Some(si((1.0 / cot).atan())));
        for zone in &zones {
            match (zone.section, &mut case.girder) {
                (Some(section), _) => {
                    case.sections[section].reinforcement.get_or_insert_default().walls = zone.walls.clone()
                }
                (None, Some(girder)) => match girder.zones.last_mut().filter(|last| last.walls == zone.walls) {
                    Some(last) => last.to = si(zone.reach[1]),
                    None => girder.zones.push(SteelZone {
                        from: si(zone.reach[0]),
                        to: si(zone.reach[1]),
                        walls: zone.walls.clone(),
                    }),
                },
                (None, None) => {}
            }
        }
        analysis.iter().for_each(|analysis| size_diaphragms(&mut case, code.as_ref(), analysis));
        let mut checked = check(&case, codes::of(&case).as_ref())?;
        let sag = checked
            .governing()
            .find(|(_, check)| check.id == CheckId::Deflection && !check.passes())
            .map(|(_, check)| check.rating);
        if let Some(sag) = sag {
            case.design.precamber.value += ((sag.demand - sag.resistance) / 0.005).ceil() * 0.005;
            checked = check(&case, codes::of(&case).as_ref())?;
        }
        let is_settled = zones.iter().map(|zone| &zone.walls).eq(earlier.iter().map(|zone| &zone.walls));
        if checked.verdict == Verdict::Pass || !follows_steel || is_settled || round == 8 {
            let obstacles = obstacles::explain(&case, code.as_ref(), &checked);
            return Ok(Designed {
                needs: if obstacles.is_empty() { plan.needs(cot, &zones)? } else { Vec::new() },
                case,
                zones,
                angles,
                obstacles,
                utilisation: checked.utilisation(),
                warnings: checked.warnings,
            });
        }
        earlier = zones;
        round = round + 1;
    }
}
