//! What a design has found, as the reports show it.

use super::advice::{Advice, Change, differences};
use super::attempt::Passed;
use super::choice::Zone;
use super::need::{Bars, Kinds, Role, Run, STIRRUPS};
use super::schedule::Schedule;
use crate::check::{Checked, Location};
use crate::codes::{self, Code};
use crate::model::units::STEEL_DENSITY;
use crate::model::{Case, CheckId, Face, Faces, MainBars, Pier, WallRules};
use crate::structure::Ends;
use crate::structure::main_bars::beds;
use crate::wording::Text;

pub struct Designed {
    /// The case with the chosen steel.
    pub case: Case,
    pub runs: Vec<SteelRun>,
    pub piers: Vec<DesignedPier>,
    pub schedule: Schedule,
    /// Beside the steel: what the design has set. Or, where there are obstacles, the values that remove them.
    pub changes: Vec<Change>,
    /// What no steel can mend, and what would.
    pub obstacles: Vec<Text>,
    pub utilisation: f64,
    pub warnings: Vec<Text>,
}

/// Its steel is that of its section in the designed case.
pub struct DesignedPier {
    pub name: String,
    pub section: usize,
    pub utilisation: f64,
}

/// A stretch of the girder that has the same walls throughout, or a metre of a section that rows use.
pub struct SteelRun {
    pub section: Option<usize>,
    pub kinds: Vec<SteelKind>,
    pub places: Vec<PlaceNeed>,
    pub zones: Vec<ChosenZone>,
    /// In kg, along the walls' mid-lines.
    pub needed_mass: f64,
}

pub struct SteelKind {
    pub role: Role,
    /// The group or the walls that have it. Empty for main bars.
    pub walls: String,
}

/// Areas are those of all legs or faces of one wall per length, or of the main bars of the whole section.
pub struct PlaceNeed {
    pub s: f64,
    pub strut_angle: f64,
    /// For each kind.
    pub areas: Vec<f64>,
    pub governs: Vec<Option<CheckId>>,
    /// With the steel that is kept.
    pub needed: Areas,
    pub provided: Areas,
}

pub struct Areas {
    pub walls: Vec<WallAreas>,
    pub main_bars: Faces<f64>,
}

pub struct WallAreas {
    pub name: String,
    pub stirrups: f64,
    pub longitudinal: f64,
}

pub struct ChosenZone {
    pub reach: Ends<f64>,
    /// For each kind.
    pub bars: Vec<Bars>,
    pub provided: Vec<f64>,
    pub needed: Vec<f64>,
    /// Wall by wall, with the steel that is kept.
    pub walls: WallRules,
    pub main_bars: Faces<Option<MainBars>>,
    /// Of the chosen steel, in kg, measured as its need is.
    pub mass: f64,
}

impl Designed {
    pub fn new(given: &Case, Passed { case, plan, checked }: Passed) -> Self {
        let code = codes::of(&case);
        let code = code.as_ref();
        Self {
            runs: plan.runs.iter().zip(&plan.zones).map(|(run, zones)| SteelRun::new(code, run, zones)).collect(),
            piers: DesignedPier::all(&case, &checked),
            schedule: Schedule::new(&case, code, &checked, &plan.palette),
            changes: differences(given, &case),
            obstacles: Vec::new(),
            utilisation: checked.utilisation(),
            warnings: checked.warnings,
            case,
        }
    }

    pub fn impossible(given: &Case, advice: Advice) -> Self {
        Self {
            case: given.clone(),
            runs: Vec::new(),
            piers: Vec::new(),
            schedule: Schedule::default(),
            changes: advice.changes,
            obstacles: advice.lines,
            utilisation: advice.utilisation,
            warnings: given.warnings.clone(),
        }
    }

    pub fn needed_mass(&self) -> f64 {
        self.runs.iter().map(|run| run.needed_mass).sum()
    }

    /// Without laps, hooks, diaphragms and kept steel, as the needed one.
    pub fn net_mass(&self) -> f64 {
        self.runs.iter().flat_map(|run| &run.zones).map(|zone| zone.mass).sum()
    }

    /// The given one, or else the steepest that any place was designed with. Where none was, 45° has failed too.
    pub fn strut_angle(&self) -> f64 {
        let chosen = self.runs.iter().flat_map(|run| &run.places).map(|place| place.strut_angle).reduce(f64::max);
        self.case.design.strut_angle.map(|angle| angle.value).or(chosen).unwrap_or(std::f64::consts::FRAC_PI_4)
    }
}

impl DesignedPier {
    fn all(case: &Case, checked: &Checked) -> Vec<Self> {
        let Some(girder) = &case.girder else { return Vec::new() };
        let designed = |(support, pier): (usize, &Pier)| {
            let places = checked
                .places
                .iter()
                .filter(|place| matches!(place.location, Location::Pier(own, _) if own == support));
            let checks = places.flat_map(|place| &place.checks).filter(|check| check.counts());
            let utilisation = checks.map(|check| check.rating.utilisation).fold(0.0, f64::max);
            Self { name: girder.supports[support].name.clone(), section: pier.section, utilisation }
        };
        girder.piers().map(designed).collect()
    }
}

impl SteelRun {
    fn new(code: &dyn Code, run: &Run, zones: &[Zone]) -> Self {
        let place = |site: usize| {
            let zone = zones.iter().rfind(|zone| zone.sites.contains(&site)).unwrap_or(&zones[0]);
            PlaceNeed::new(code, run, site, &zone.steel)
        };
        let places: Vec<PlaceNeed> = (0..run.sites.len()).map(place).collect();
        Self {
            section: run.section,
            kinds: (0..run.kinds.all.len()).map(|kind| SteelKind::new(&run.kinds, kind)).collect(),
            zones: zones
                .chunk_by(|a, b| a.steel == b.steel)
                .map(|alike| ChosenZone::new(code, run, alike, &places))
                .collect(),
            places,
            needed_mass: STEEL_DENSITY * run.needed_volume(),
        }
    }
}

impl SteelKind {
    fn new(kinds: &Kinds, index: usize) -> Self {
        let kind = &kinds.all[index];
        let mut names: Vec<&str> = Vec::new();
        for (name, group) in kind.walls.iter().map(|&wall| &kinds.walls[wall]) {
            let has_whole_group =
                (0..kinds.walls.len()).all(|wall| kinds.walls[wall].1 != *group || kind.walls.contains(&wall));
            names.push(if has_whole_group { group.name() } else { name });
        }
        names.dedup();
        let is_everywhere = kind.walls.len() == kinds.walls.len() && names.len() > 1;
        Self { role: kind.role, walls: if is_everywhere { "all".into() } else { names.join(", ") } }
    }
}

/// The area that the reports give for these bars of one kind.
fn shown_area(run: &Run, site: usize, kind: usize, bars: Bars) -> f64 {
    let layers = bars.mesh().map_or(0, |mesh| mesh.layers()) as f64;
    bars.amount()
        * match run.kinds.all[kind].role {
            Role::Main(face) => beds(&run.sites[site].section.unreinforced.profile, face).len() as f64,
            // A solid section's links count across its whole width.
            STIRRUPS if run.kinds.all[kind].walls.iter().any(|&wall| run.kinds.has_inner_legs(wall)) => layers,
            Role::Wall(_) if run.kinds.is_solid => layers / 2.0,
            Role::Wall(_) => layers,
        }
}

impl PlaceNeed {
    fn new(code: &dyn Code, run: &Run, index: usize, provided: &[Bars]) -> Self {
        let site = &run.sites[index];
        let needed = site.bars();
        Self {
            s: run.stations.get(index).map_or(0.0, |station| station.s),
            strut_angle: (1.0 / site.cot).atan(),
            areas: needed.iter().enumerate().map(|(kind, &bars)| shown_area(run, index, kind, bars)).collect(),
            governs: site.needs.iter().map(|need| need.governs).collect(),
            needed: Areas::new(code, run, index, &needed),
            provided: Areas::new(code, run, index, provided),
        }
    }
}

impl Areas {
    fn new(code: &dyn Code, run: &Run, site: usize, steel: &[Bars]) -> Self {
        let section = &run.sites[site].section;
        let whole = run.kinds.reinforcement(code, &section.unreinforced.profile, &section.reinforcement, steel);
        let member = section.unreinforced.reinforce(code, &whole, Vec::new());
        let walls = member.panels.into_iter();
        let of_face = |face: Face| run.kinds.of_main(face).map_or(0.0, |kind| shown_area(run, site, kind, steel[kind]));
        Self {
            walls: walls
                .map(|own| WallAreas { name: own.name, stirrups: own.stirrups, longitudinal: own.longitudinal })
                .collect(),
            main_bars: Faces::from_fn(of_face),
        }
    }
}

impl ChosenZone {
    /// `alike` are neighbours with the same steel.
    fn new(code: &dyn Code, run: &Run, alike: &[Zone], places: &[PlaceNeed]) -> Self {
        let first = &alike[0];
        let last = &alike[alike.len() - 1];
        let site = *first.sites.start();
        let kinds = || 0..first.steel.len();
        let most_needed =
            |kind: usize| places[site..=*last.sites.end()].iter().map(|place| place.areas[kind]).fold(0.0, f64::max);
        let section = &run.sites[site].section;
        let whole = run.kinds.reinforcement(code, &section.unreinforced.profile, &section.reinforcement, &first.steel);
        let walls = run.kinds.walls.iter().map(|(name, group)| (name.clone(), whole.walls.resolve(name, *group)));
        Self {
            reach: Ends { start: first.reach.start, finish: last.reach.finish },
            bars: first.steel.clone(),
            provided: kinds().map(|kind| shown_area(run, site, kind, first.steel[kind])).collect(),
            needed: kinds().map(most_needed).collect(),
            walls: WallRules(walls.collect()),
            main_bars: run.kinds.main_bars(&first.steel),
            mass: STEEL_DENSITY * alike.iter().map(Zone::volume).sum::<f64>(),
        }
    }
}
