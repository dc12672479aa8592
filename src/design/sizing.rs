//! The least real bars with which some sites pass, at one strut angle. The checks themselves are the judge.

use super::remedies::{Remedy, remedy};
use crate::check::checker::{Checker, Scope};
use crate::check::design_section::DesignSection;
use crate::check::examine::examine;
use crate::check::findings::Check;
use crate::concrete::member::wall_names;
use crate::concrete::solve::NoConvergence;
use crate::model::units::{MM, si};
use crate::model::{CheckId, Group, MY, Mesh, Reinforcement, WallRules, WallSteel};

const DIAMETERS: [f64; 12] = [8.0, 10.0, 12.0, 14.0, 16.0, 18.0, 20.0, 22.0, 25.0, 28.0, 32.0, 40.0];
const SPACINGS: [f64; 5] = [200.0, 175.0, 150.0, 125.0, 100.0];

/// Usual bars in order of area, no further apart than `widest` and no thicker than `thickest`.
pub fn meshes(widest: f64, thickest: f64) -> Vec<Mesh> {
    let widest = (widest / MM / 5.0).floor().clamp(10.0, 40.0) * 5.0;
    let mut spacings: Vec<f64> = SPACINGS.into_iter().filter(|&spacing| spacing <= widest).collect();
    if spacings.len() < 3 {
        spacings = [1.0, 0.9, 0.8].map(|share| (widest * share / 5.0).round() * 5.0).into();
    }
    let diameters =
        DIAMETERS.into_iter().filter(|&diameter| diameter * MM <= thickest + 1e-9 || diameter == DIAMETERS[0]);
    let mesh =
        |diameter: f64, spacing: f64| Mesh { diameter: si(diameter * MM), spacing: si(spacing * MM), legs: None };
    let mut all: Vec<Mesh> =
        diameters.flat_map(|d| spacings.iter().filter(move |&&s| s >= 2.0 * d).map(move |&s| mesh(d, s))).collect();
    all.sort_by(|a, b| a.layer().total_cmp(&b.layer()));
    all
}

/// The walls of the sites, and a choice of steel for each.
#[derive(Clone)]
pub struct Sizing<'a> {
    pub checker: Checker<'a>,
    pub sites: &'a [DesignSection],
    pub walls: Vec<(String, Group)>,
    pub steel: Vec<WallSteel>,
}

/// Walls that share one choice, the choices in rising order, and how to put one in.
struct Dial {
    walls: Vec<usize>,
    options: Vec<Option<Mesh>>,
    scope: Scope,
}

impl<'a> Sizing<'a> {
    pub fn new(checker: Checker<'a>, sites: &'a [DesignSection]) -> Self {
        let walls = sites.first().map(|site| wall_names(&site.unreinforced.profile)).unwrap_or_default();
        Self { checker, sites, steel: vec![WallSteel::default(); walls.len()], walls }
    }

    pub fn rules(&self) -> WallRules {
        WallRules(self.walls.iter().map(|wall| wall.0.clone()).zip(self.steel.iter().copied()).collect())
    }

    pub fn reinforcement(&self, site: &DesignSection) -> Reinforcement {
        Reinforcement { walls: self.rules(), ..site.reinforcement.clone() }
    }

    pub fn examine(&self, site: &DesignSection, scope: Scope) -> Result<Vec<Check>, NoConvergence> {
        Ok(examine(&self.checker, site, &self.reinforcement(site), scope, false)?.checks)
    }

    fn is_solid(&self) -> bool {
        self.sites[0].unreinforced.profile.thin.is_none()
    }

    /// The room in these walls for a stirrup and a bar in each face.
    fn room(&self, walls: &[usize]) -> f64 {
        let of_site = |site: &DesignSection| {
            let thickness = |&wall: &usize| {
                site.unreinforced
                    .profile
                    .thin
                    .as_ref()
                    .map_or(site.unreinforced.profile.geometry.size().min(), |thin| thin.walls[wall].thickness)
            };
            (walls.iter().map(thickness).fold(f64::INFINITY, f64::min) - self.checker.code.least_gap(0.0)) / 2.0
                - site.reinforcement.cover.value
        };
        self.sites.iter().map(of_site).fold(f64::INFINITY, f64::min)
    }

    fn thickest(&self, walls: &[usize], of: fn(&WallSteel) -> Option<Mesh>) -> f64 {
        walls.iter().filter_map(|&wall| of(&self.steel[wall])).map(|mesh| mesh.diameter.value).fold(8.0 * MM, f64::max)
    }

    fn set(&mut self, dial: &Dial, mesh: Option<Mesh>) {
        for &wall in &dial.walls {
            *(if dial.scope == Scope::Walls {
                &mut self.steel[wall].stirrups
            } else {
                &mut self.steel[wall].longitudinal
            }) = mesh;
        }
    }

    fn passes(&self, dial: &Dial, site: &DesignSection) -> Result<bool, NoConvergence> {
        let is_ours = |check: &Check| {
            let in_walls = || dial.walls.iter().any(|&wall| check.wall.as_deref() == Some(&self.walls[wall].0));
            dial.scope == Scope::Longitudinal || (remedy(check.id) == Remedy::Stirrups && in_walls())
        };
        Ok(self.examine(site, dial.scope)?.iter().filter(|check| is_ours(check)).all(Check::passes))
    }

    /// Turns a dial to its least setting with which every site passes, or else to its greatest.
    fn turn(&mut self, dial: &Dial) -> Result<(), NoConvergence> {
        let mut level = 0;
        let last = dial.options.len() - 1;
        let mut passed = 0;
        self.set(dial, dial.options[0]);
        for site in self.sites.iter().cycle() {
            if passed == self.sites.len() || level == last {
                break;
            }
            passed += 1;
            if !self.passes(dial, site)? {
                let mut enough = last;
                while enough > level + 1 {
                    let middle = (level + enough) / 2;
                    self.set(dial, dial.options[middle]);
                    if self.passes(dial, site)? { enough = middle } else { level = middle }
                }
                level = enough;
                passed = 1;
                self.set(dial, dial.options[level]);
            }
        }
        Ok(())
    }

    /// A solid section has one closed stirrup for all four walls, with inner legs where it is wide.
    fn stirrup_dials(&self) -> Result<Vec<Dial>, NoConvergence> {
        let mut widest = f64::INFINITY;
        let mut legs = vec![2; self.walls.len()];
        let mut probe = self.clone();
        probe.steel.iter_mut().for_each(|steel| steel.stirrups = meshes(0.1, 0.0).first().copied());
        for check in self
            .sites
            .iter()
            .map(|site| probe.examine(site, Scope::Walls))
            .collect::<Result<Vec<_>, _>>()?
            .iter()
            .flatten()
        {
            match (check.id, self.walls.iter().position(|wall| check.wall.as_deref() == Some(&wall.0))) {
                // The margin allows for d to change as the bars do.
                (CheckId::StirrupSpacing, _) => widest = widest.min(0.97 * check.rating.resistance),
                (CheckId::LegSpacing, Some(wall)) => {
                    legs[wall] = legs[wall].max((1.03 * check.rating.utilisation).ceil() as usize + 1)
                }
                _ => {}
            }
        }
        let all: Vec<usize> = (0..self.walls.len()).collect();
        let dial = |walls: &[usize]| {
            let legs = walls.iter().map(|&wall| legs[wall]).max().filter(|&legs| legs > 2);
            let room = self.room(walls);
            let thickest = (room - self.thickest(walls, |steel| steel.longitudinal).min(room / 2.0)).min(32.0 * MM);
            let options = meshes(widest, thickest).into_iter().map(|mesh| Some(Mesh { legs, ..mesh })).collect();
            Dial { walls: walls.to_vec(), options, scope: Scope::Walls }
        };
        Ok(all.chunks(if self.is_solid() { 4 } else { 1 }).map(dial).collect())
    }

    /// The webs first, then the slab that is mostly compressed: steel does most good in the last.
    fn longitudinal_dials(&self) -> Vec<Dial> {
        let moments = || self.sites.iter().flat_map(|site| &site.demands).map(|demand| demand.external()[MY]);
        let sags = moments().fold(0.0, f64::max) + moments().fold(0.0, f64::min) >= 0.0;
        let [top, bottom] = [&[Group::Top, Group::Cantilever][..], &[Group::Bottom]];
        let dial = |groups: &[Group]| {
            let walls: Vec<usize> =
                (0..self.walls.len()).filter(|&wall| groups.contains(&self.walls[wall].1)).collect();
            let sizes = meshes(f64::INFINITY, self.room(&walls) - self.thickest(&walls, |steel| steel.stirrups));
            // A solid section may do with the user's bars alone; a wall always gets a mesh.
            let options = self.is_solid().then_some(None).into_iter().chain(sizes.into_iter().map(Some)).collect();
            Dial { walls, options, scope: Scope::Longitudinal }
        };
        let order = if sags { [&[Group::Web][..], top, bottom] } else { [&[Group::Web][..], bottom, top] };
        order.into_iter().map(dial).filter(|dial| !dial.walls.is_empty()).collect()
    }

    /// The area of the walls' longitudinal steel; infinite if it does not pass.
    fn longitudinal_cost(&self, dial: &Dial) -> Result<f64, NoConvergence> {
        let passes = self.sites.iter().try_fold(true, |all, site| Ok(all && self.passes(dial, site)?))?;
        let member =
            self.sites[0].unreinforced.reinforce(self.checker.code, &self.reinforcement(&self.sites[0]), Vec::new());
        Ok(if passes { member.bar_area() } else { f64::INFINITY })
    }

    /// Turning each dial down from the top suits bending. Starting from the same bars in every wall suits torsion and
    /// axial force. The lighter result is kept.
    fn choose_longitudinal(&mut self) -> Result<(), NoConvergence> {
        let dials = self.longitudinal_dials();
        let from_the_top = |sizing: &mut Self, dials: &[Dial]| {
            dials.iter().for_each(|dial| sizing.set(dial, dial.options[dial.options.len() - 1]));
            dials.iter().try_for_each(|dial| sizing.turn(dial))
        };
        let Some(narrowest) = dials.iter().min_by_key(|dial| dial.options.len()) else { return Ok(()) };
        let all = Dial {
            walls: (0..self.walls.len()).collect(),
            options: narrowest.options.clone(),
            scope: Scope::Longitudinal,
        };
        let mut even = self.clone();
        from_the_top(self, &dials)?;
        even.turn(&all)?;
        let mut least = self.longitudinal_cost(&all)?;
        if least < 0.7 * even.longitudinal_cost(&all)?.min(f64::MAX) {
            return Ok(());
        }
        let mut mixed = even.clone();
        dials.iter().try_for_each(|dial| even.turn(dial))?;
        from_the_top(&mut mixed, &dials[1..])?;
        mixed.turn(&dials[0])?;
        for other in [even, mixed] {
            let cost = other.longitudinal_cost(&all)?;
            if cost < least {
                least = cost;
                *self = other;
            }
        }
        Ok(())
    }

    /// Stirrups and bars compete for room and set each other's lever arms, so the stirrups are chosen twice.
    pub fn choose(&mut self) -> Result<(), NoConvergence> {
        let nominal = meshes(0.15, 12.0 * MM).last().copied();
        self.steel.fill(WallSteel { stirrups: nominal, longitudinal: nominal });
        self.stirrup_dials()?.iter().try_for_each(|dial| self.turn(dial))?;
        self.choose_longitudinal()?;
        let bars: Vec<_> = self.steel.iter().map(|steel| steel.stirrups).collect();
        for mut dial in self.stirrup_dials()? {
            let room = self.room(&dial.walls) - self.thickest(&dial.walls, |steel| steel.longitudinal);
            dial.options.retain(|mesh| mesh.is_some_and(|mesh| mesh.diameter.value <= room.max(8.0 * MM) + 1e-9));
            self.turn(&dial)?;
        }
        if self.steel.iter().map(|steel| steel.stirrups).ne(bars) {
            self.longitudinal_dials().last().map_or(Ok(()), |dial| self.turn(dial))?;
        }
        Ok(())
    }

    /// For each wall, the area per length of stirrups and of longitudinal steel that would just do: the chosen bars,
    /// moved apart until a check fails. Rules on spacing are set aside.
    pub fn needs(&self) -> Result<Vec<[f64; 2]>, NoConvergence> {
        let mut thinned = self.clone();
        for dial in self.longitudinal_dials().into_iter().rev().chain(self.stirrup_dials()?) {
            let steel = self.steel[dial.walls[0]];
            let Some(mesh) = (if dial.scope == Scope::Walls { steel.stirrups } else { steel.longitudinal }) else {
                continue;
            };
            // Thinner bars at the same spacing leave the spacing rules alone.
            let scaled = |share: f64| Some(Mesh { diameter: mesh.diameter * share.sqrt(), ..mesh });
            let mut low = 0.0;
            let mut high = 1.0;
            for _ in 0..9 {
                thinned.set(&dial, scaled((low + high) / 2.0));
                let passes = self.sites.iter().try_fold(true, |all, site| Ok(all && thinned.passes(&dial, site)?))?;
                *(if passes { &mut high } else { &mut low }) = (low + high) / 2.0;
            }
            thinned.set(&dial, scaled(high).filter(|_| low > 0.0));
        }
        let site = &self.sites[0];
        let member = site.unreinforced.reinforce(self.checker.code, &thinned.reinforcement(site), Vec::new());
        Ok(member.panels.iter().map(|panel| [panel.stirrups, panel.longitudinal]).collect())
    }
}
