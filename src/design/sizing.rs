//! The least real bars with which some design sections pass, at one strut angle. The checks themselves are the judge.

use super::bars::{THICKEST_STIRRUP, THINNEST, fits, meshes};
use super::remedies::{Remedy, remedy};
use crate::check::checker::{Checker, Scope};
use crate::check::design_section::DesignSection;
use crate::check::examine::examine;
use crate::check::findings::Check;
use crate::concrete::member::{Member, wall_names};
use crate::concrete::solve::NoConvergence;
use crate::model::units::MM;
use crate::model::{CheckId, Group, MY, Mesh, Reinforcement, WallRules, WallSteel};

/// A moment below this, in Nm, is rounding noise and has no sign.
const NO_MOMENT: f64 = 1.0;
/// A light mesh, which stands in for steel that is not yet chosen.
const NOMINAL_DIAMETER: f64 = 12.0 * MM;
const NOMINAL_SPACING: f64 = 0.15;
/// Any stirrups serve to bring out the limits on their spacing.
const PROBE_SPACING: f64 = 0.1;
/// These margins on the limits of spacing allow for d to change as the bars do.
const SPACING_MARGIN: f64 = 0.97;
const LEG_MARGIN: f64 = 1.03;
/// A choice that takes less than this share of an even one's steel is not worth refining.
const CLEARLY_LIGHTER: f64 = 0.7;
/// They find a need to 0.2 % of the chosen steel.
const BISECTIONS: usize = 9;
/// Of the tube that stands for a solid section.
const TUBE_WALLS: usize = 4;

#[derive(Clone)]
pub struct Wall {
    pub name: String,
    group: Group,
}

/// The walls of the design sections, and a choice of steel for each.
#[derive(Clone)]
pub struct Sizing<'a> {
    pub checker: Checker<'a>,
    pub sections: &'a [DesignSection],
    pub walls: Vec<Wall>,
    pub steel: Vec<WallSteel>,
    /// For each wall, the least area of its longitudinal mesh. It may be empty.
    pub least_bars: Vec<f64>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Bars {
    Stirrups,
    Longitudinal,
}

impl Bars {
    fn of(self, steel: &WallSteel) -> Option<Mesh> {
        match self {
            Self::Stirrups => steel.stirrups,
            Self::Longitudinal => steel.longitudinal,
        }
    }

    /// The checks that these bars can change.
    fn scope(self) -> Scope {
        match self {
            Self::Stirrups => Scope::Walls,
            Self::Longitudinal => Scope::Longitudinal,
        }
    }
}

/// Bars that some walls share, and the choices for them in rising order.
struct BarSet {
    bars: Bars,
    walls: Vec<usize>,
    options: Vec<Option<Mesh>>,
}

/// What the rules on spacing ask of the stirrups.
struct StirrupLayout {
    widest: f64,
    /// For each wall.
    legs: Vec<usize>,
}

impl<'a> Sizing<'a> {
    pub fn new(checker: Checker<'a>, sections: &'a [DesignSection]) -> Self {
        let names = sections.first().map(|section| wall_names(&section.unreinforced.profile)).unwrap_or_default();
        let walls: Vec<Wall> = names.into_iter().map(|(name, group)| Wall { name, group }).collect();
        Self { checker, sections, steel: vec![WallSteel::default(); walls.len()], walls, least_bars: Vec::new() }
    }

    pub fn rules(&self) -> WallRules {
        WallRules(self.walls.iter().map(|wall| wall.name.clone()).zip(self.steel.iter().copied()).collect())
    }

    fn reinforcement(&self, section: &DesignSection) -> Reinforcement {
        Reinforcement { walls: self.rules(), ..section.reinforcement.clone() }
    }

    pub fn examine(&self, section: &DesignSection, scope: Scope) -> Result<Vec<Check>, NoConvergence> {
        Ok(examine(&self.checker, section, &self.reinforcement(section), scope, false)?.checks)
    }

    fn is_solid(&self) -> bool {
        self.sections[0].unreinforced.profile.thin.is_none()
    }

    /// The first design section with the present steel.
    fn member(&self) -> Member {
        let section = &self.sections[0];
        section.unreinforced.reinforce(self.checker.code, &self.reinforcement(section), Vec::new())
    }

    /// The room in these walls for a stirrup and a bar in each face.
    fn room(&self, walls: &[usize]) -> f64 {
        let gap = self.checker.code.least_gap(0.0);
        let room_in = |section: &DesignSection| {
            let profile = &section.unreinforced.profile;
            let thickness = |&wall: &usize| {
                profile.thin.as_ref().map_or(profile.geometry.size().min(), |thin| thin.walls[wall].thickness)
            };
            let thinnest = walls.iter().map(thickness).fold(f64::INFINITY, f64::min);
            (thinnest - gap) / 2.0 - section.reinforcement.cover.value
        };
        self.sections.iter().map(room_in).fold(f64::INFINITY, f64::min)
    }

    fn thickest(&self, walls: &[usize], bars: Bars) -> f64 {
        let meshes = walls.iter().filter_map(|&wall| bars.of(&self.steel[wall]));
        meshes.map(|mesh| mesh.diameter.value).fold(THINNEST, f64::max)
    }

    fn put(&mut self, set: &BarSet, mesh: Option<Mesh>) {
        for &wall in &set.walls {
            match set.bars {
                Bars::Stirrups => self.steel[wall].stirrups = mesh,
                Bars::Longitudinal => self.steel[wall].longitudinal = mesh,
            }
        }
    }

    fn is_of_wall(&self, check: &Check, wall: usize) -> bool {
        check.wall.as_deref() == Some(&self.walls[wall].name)
    }

    fn passes(&self, set: &BarSet, section: &DesignSection) -> Result<bool, NoConvergence> {
        let is_ours = |check: &&Check| match set.bars {
            Bars::Stirrups => {
                remedy(check.id) == Remedy::Stirrups && set.walls.iter().any(|&wall| self.is_of_wall(check, wall))
            }
            Bars::Longitudinal => true,
        };
        Ok(self.examine(section, set.bars.scope())?.iter().filter(is_ours).all(Check::passes))
    }

    fn passes_everywhere(&self, set: &BarSet) -> Result<bool, NoConvergence> {
        self.sections.iter().try_fold(true, |all, section| Ok(all && self.passes(set, section)?))
    }

    /// Puts in the least option with which every design section passes, or else the greatest.
    fn minimise(&mut self, set: &BarSet) -> Result<(), NoConvergence> {
        let last = set.options.len() - 1;
        let mut level = 0;
        let mut passed = 0;
        self.put(set, set.options[level]);
        for section in self.sections.iter().cycle() {
            if passed == self.sections.len() || level == last {
                break;
            }
            if self.passes(set, section)? {
                passed += 1;
            } else {
                level = self.raise(set, section, level)?;
                passed = 1;
            }
        }
        Ok(())
    }

    /// Bisects the options above one that fails here, and puts in the least that passes.
    fn raise(&mut self, set: &BarSet, section: &DesignSection, mut failing: usize) -> Result<usize, NoConvergence> {
        let mut enough = set.options.len() - 1;
        while enough > failing + 1 {
            let middle = (failing + enough) / 2;
            self.put(set, set.options[middle]);
            if self.passes(set, section)? { enough = middle } else { failing = middle }
        }
        self.put(set, set.options[enough]);
        Ok(enough)
    }

    fn minimise_each(&mut self, sets: &[BarSet]) -> Result<(), NoConvergence> {
        sets.iter().try_for_each(|set| self.minimise(set))
    }

    fn minimise_from_heaviest(&mut self, sets: &[BarSet]) -> Result<(), NoConvergence> {
        for set in sets {
            self.put(set, set.options[set.options.len() - 1]);
        }
        self.minimise_each(sets)
    }

    fn stirrup_layout(&self) -> Result<StirrupLayout, NoConvergence> {
        let mut probe = self.clone();
        let stirrups = meshes(PROBE_SPACING, 0.0).first().copied();
        for steel in &mut probe.steel {
            steel.stirrups = stirrups;
        }
        let mut widest = f64::INFINITY;
        let mut legs = vec![2; self.walls.len()];
        for section in self.sections {
            let checks = probe.examine(section, Scope::Walls)?;
            for check in checks.iter().filter(|check| check.id == CheckId::StirrupSpacing) {
                widest = widest.min(SPACING_MARGIN * check.rating.resistance);
            }
            for check in checks.iter().filter(|check| check.id == CheckId::LegSpacing) {
                let Some(wall) = (0..self.walls.len()).find(|&wall| self.is_of_wall(check, wall)) else { continue };
                let gaps = (LEG_MARGIN * check.rating.utilisation).ceil() as usize;
                legs[wall] = legs[wall].max(gaps + 1);
            }
        }
        Ok(StirrupLayout { widest, legs })
    }

    /// A solid section has one closed stirrup for all four walls, with inner legs where it is wide.
    fn stirrup_sets(&self) -> Result<Vec<BarSet>, NoConvergence> {
        let layout = self.stirrup_layout()?;
        let set = |walls: &[usize]| {
            let legs = walls.iter().map(|&wall| layout.legs[wall]).max().unwrap_or(0);
            let room = self.room(walls);
            let for_bars = self.thickest(walls, Bars::Longitudinal).min(room / 2.0);
            let sizes = meshes(layout.widest, (room - for_bars).min(THICKEST_STIRRUP));
            let options = sizes.into_iter().map(|mesh| Some(mesh.with_legs(legs))).collect();
            BarSet { bars: Bars::Stirrups, walls: walls.to_vec(), options }
        };
        let all: Vec<usize> = (0..self.walls.len()).collect();
        Ok(all.chunks(if self.is_solid() { TUBE_WALLS } else { 1 }).map(set).collect())
    }

    fn mainly_sags(&self) -> bool {
        let moments = || self.sections.iter().flat_map(|section| &section.demands).map(|demand| demand.external()[MY]);
        moments().fold(0.0, f64::max) + moments().fold(0.0, f64::min) >= -NO_MOMENT
    }

    /// The webs first, then the slab that is mostly compressed: steel does most good in the last.
    fn longitudinal_sets(&self) -> Vec<BarSet> {
        let webs = self.longitudinal_set(&[Group::Web]);
        let top = self.longitudinal_set(&[Group::Top, Group::Cantilever]);
        let bottom = self.longitudinal_set(&[Group::Bottom]);
        let order = if self.mainly_sags() { [webs, top, bottom] } else { [webs, bottom, top] };
        order.into_iter().filter(|set| !set.walls.is_empty()).collect()
    }

    fn longitudinal_set(&self, groups: &[Group]) -> BarSet {
        let walls: Vec<usize> =
            (0..self.walls.len()).filter(|&wall| groups.contains(&self.walls[wall].group)).collect();
        let sizes = meshes(f64::INFINITY, self.room(&walls) - self.thickest(&walls, Bars::Stirrups));
        // A solid section may do with the user's bars alone; a wall always gets a mesh.
        let no_mesh = self.is_solid().then_some(None);
        let mut options: Vec<_> = no_mesh.into_iter().chain(sizes.into_iter().map(Some)).collect();
        let least = walls.iter().filter_map(|&wall| self.least_bars.get(wall)).copied().fold(0.0, f64::max);
        let too_light = options.partition_point(|mesh| mesh.map_or(0.0, |mesh| mesh.area()) < least);
        options.drain(..too_light.min(options.len() - 1));
        BarSet { bars: Bars::Longitudinal, walls, options }
    }

    /// The area of the longitudinal steel; infinite if it does not pass.
    fn longitudinal_cost(&self, set: &BarSet) -> Result<f64, NoConvergence> {
        Ok(if self.passes_everywhere(set)? { self.member().bar_area() } else { f64::INFINITY })
    }

    /// Coming down from the heaviest bars suits bending. Starting from the same bars in every wall suits torsion and
    /// axial force. The lighter result is kept.
    fn choose_longitudinal(&mut self) -> Result<(), NoConvergence> {
        let sets = self.longitudinal_sets();
        if !self.least_bars.is_empty() {
            return self.minimise_from_heaviest(&sets);
        }
        let Some(narrowest) = sets.iter().min_by_key(|set| set.options.len()) else { return Ok(()) };
        let walls = (0..self.walls.len()).collect();
        let all = BarSet { bars: Bars::Longitudinal, walls, options: narrowest.options.clone() };
        let mut even = self.clone();
        self.minimise_from_heaviest(&sets)?;
        even.minimise(&all)?;
        let mut least = self.longitudinal_cost(&all)?;
        if least < CLEARLY_LIGHTER * even.longitudinal_cost(&all)?.min(f64::MAX) {
            return Ok(());
        }
        let mut mixed = even.clone();
        even.minimise_each(&sets)?;
        mixed.minimise_from_heaviest(&sets[1..])?;
        mixed.minimise(&sets[0])?;
        for other in [even, mixed] {
            let cost = other.longitudinal_cost(&all)?;
            if cost < least {
                least = cost;
                *self = other;
            }
        }
        Ok(())
    }

    /// Chooses among the stirrups that fit beside the longitudinal bars. Whether any changed.
    fn refit_stirrups(&mut self) -> Result<bool, NoConvergence> {
        let before: Vec<_> = self.steel.iter().map(|steel| steel.stirrups).collect();
        for mut set in self.stirrup_sets()? {
            let room = self.room(&set.walls) - self.thickest(&set.walls, Bars::Longitudinal);
            set.options.retain(|mesh| mesh.is_some_and(|mesh| fits(mesh.diameter.value, room.max(THINNEST))));
            self.minimise(&set)?;
        }
        Ok(self.steel.iter().map(|steel| steel.stirrups).ne(before))
    }

    /// Stirrups and bars compete for room and set each other's lever arms, so the stirrups are chosen twice.
    pub fn choose(&mut self) -> Result<(), NoConvergence> {
        let nominal = meshes(NOMINAL_SPACING, NOMINAL_DIAMETER).last().copied();
        self.steel.fill(WallSteel { stirrups: nominal, longitudinal: nominal });
        self.minimise_each(&self.stirrup_sets()?)?;
        self.choose_longitudinal()?;
        if self.refit_stirrups()? {
            self.longitudinal_sets().last().map_or(Ok(()), |set| self.minimise(set))?;
        }
        Ok(())
    }

    /// For each wall, the area per length of stirrups and of longitudinal steel that would just do.
    pub fn needs(&self) -> Result<Vec<[f64; 2]>, NoConvergence> {
        let mut thinned = self.clone();
        for set in self.longitudinal_sets().into_iter().rev().chain(self.stirrup_sets()?) {
            if let Some(chosen) = set.bars.of(&self.steel[set.walls[0]]) {
                thinned.thin_out(&set, chosen)?;
            }
        }
        Ok(thinned.member().panels.iter().map(|panel| [panel.stirrups, panel.longitudinal]).collect())
    }

    /// Makes the bars as thin as still passes. At the same spacing, they leave the rules on spacing alone.
    fn thin_out(&mut self, set: &BarSet, chosen: Mesh) -> Result<(), NoConvergence> {
        let scaled = |share: f64| Mesh { diameter: chosen.diameter * share.sqrt(), ..chosen };
        let mut failing = 0.0;
        let mut enough = 1.0;
        for _ in 0..BISECTIONS {
            let middle = (failing + enough) / 2.0;
            self.put(set, Some(scaled(middle)));
            if self.passes_everywhere(set)? { enough = middle } else { failing = middle }
        }
        self.put(set, (failing > 0.0).then(|| scaled(enough)));
        Ok(())
    }
}
