//! The walls' utilisations at a strut angle. Each wall takes the better of the truss and of its concrete alone.

use super::critical::CriticalPlaces;
use super::plain::Plain;
use crate::codes::{Code, CotRange, Strut};
use crate::concrete::field::{Flows, Level, Levers, Membrane, PullFactors, Role, Sandwich, StrutRules, share};
use crate::concrete::member::Member;
use crate::derivation::Calculation;
use crate::model::{Forces, N};
use std::cell::{Cell, OnceCell, RefCell};

/// A force below this, in N/m, is rounding noise.
const NOISE: f64 = 1.0;

pub fn strut_strength(code: &dyn Code, member: &Member, forces: &Forces, strut: Strut, calc: &mut Calculation) -> f64 {
    code.strut_strength(strut, -forces[N] / member.profile.geometry.area, member.is_prestressed(), calc)
}

pub fn strut_rules(code: &dyn Code, member: &Member, forces: &Forces) -> StrutRules {
    let strength = |strut| strut_strength(code, member, forces, strut, &mut Calculation::off());
    StrutRules {
        shear: strength(Strut::Shear),
        torsion: strength(Strut::Torsion),
        flange: strength(Strut::Flange),
        cot_compressed: code.flange_cot(true),
        cot_stretched: code.flange_cot(false),
    }
}

#[derive(Clone)]
pub struct Walls<'a> {
    pub concrete: Plain<'a>,
    rules: StrutRules,
    /// The utilisation at which the chords are placed.
    pub level: f64,
    pub levers: Levers,
    pub membranes: Vec<Membrane<'a>>,
    /// The same walls when their struts crush, if their chords then lie closer together. That takes greater forces than
    /// the stirrups can hold, but it keeps the struts' utilisation from falling as stirrups are taken away.
    pub at_crushing: Option<AtCrushing<'a>>,
    /// Each wall's utilisation with its concrete alone.
    pub plain: Vec<f64>,
    /// Whether no wall may call on its stirrups for its flow.
    pub all_plain: bool,
    /// `None` for a wall without a transverse moment.
    critical: Vec<Option<CriticalPlaces>>,
    /// The wall that was last the worst under its moments. It is rated first, which spares the others a search.
    likeliest: Cell<usize>,
    /// The search comes back to its angles, so the worst at each is kept.
    rated: RefCell<Vec<Rated>>,
    /// Each wall's own worst under its moments, at one angle of a long search.
    probed: OnceCell<Vec<Rated>>,
}

#[derive(Clone, Copy)]
struct Rated {
    cot: f64,
    worst: f64,
}

#[derive(Clone)]
pub struct AtCrushing<'a> {
    pub levers: Levers,
    pub membranes: Vec<Membrane<'a>>,
}

/// The worst place of a wall under its transverse moments.
#[derive(Clone, Copy, Debug)]
pub struct Bent {
    pub gauge: usize,
    pub sandwich: Sandwich,
    pub utilisation: f64,
    /// Whether the concrete alone carries the flow.
    pub is_plain: bool,
}

impl<'a> Walls<'a> {
    /// With the chords that can carry the forces while they work as hard as the walls do.
    pub fn new(
        concrete: Plain<'a>,
        rules: StrutRules,
        range: CotRange,
        best_angle: fn(&Self, CotRange) -> f64,
    ) -> Self {
        let Plain { truss, loading, .. } = concrete;
        let membranes_with = |levers| Membrane::all(truss, &loading, &Flows::new(truss, &loading, levers), &rules);
        let longest = Levers::longest(truss, &loading);
        let membranes = membranes_with(longest);
        let plain = |(index, membrane)| concrete.utilisation(index, membrane, longest, &mut Calculation::off());
        let plain = membranes.iter().enumerate().map(plain).collect();
        let mut walls = Self {
            concrete,
            rules,
            level: 0.0,
            levers: longest,
            membranes,
            at_crushing: None,
            plain,
            all_plain: false,
            critical: Vec::new(),
            likeliest: Cell::new(0),
            rated: RefCell::default(),
            probed: OnceCell::new(),
        };

        let cot = best_angle(&walls, range);
        let levers_at = |level| longest.at_level(truss, &loading.on_walls, range.least, level);
        let of_steel = walls.steel_level(cot);
        let of_struts = walls.strut_level(cot);
        let crushing = levers_at(of_struts);
        walls.level = of_steel.utilisation.max(of_struts.utilisation);
        walls.levers = if of_steel.utilisation > of_struts.utilisation { levers_at(of_steel) } else { crushing };
        if crushing != walls.levers {
            walls.at_crushing = Some(AtCrushing { levers: crushing, membranes: membranes_with(crushing) });
        }
        if walls.levers != longest {
            walls.membranes = membranes_with(walls.levers);
            for (index, membrane) in walls.membranes.iter().enumerate().filter(|_| truss.sideways.is_none()) {
                walls.plain[index] = concrete.utilisation(index, membrane, walls.levers, &mut Calculation::off());
            }
        }
        walls.critical = walls.membranes.iter().map(CriticalPlaces::new).collect();
        walls
    }

    /// The same walls, without their moments, when the section fails in bending. `None` if they fail first, or have the same chords then.
    pub fn at_bending_failure(&self, range: CotRange) -> Option<Self> {
        let Plain { truss, loading, bending, .. } = self.concrete;
        if bending <= self.level {
            return None;
        }
        let level = Level { utilisation: bending, from_lever: 0.0 };
        let levers = Levers::longest(truss, &loading).at_level(truss, &loading.on_walls, range.least, level);
        let arm =
            |levers: Levers| [levers.upright, levers.sideways].map(|lever| lever.map_or(0.0, |lever| lever.arm()));
        let is_longer = arm(levers).into_iter().zip(arm(self.levers)).any(|(new, old)| new > old);
        is_longer.then(|| Self {
            level: bending,
            levers,
            membranes: Membrane::all(truss, &loading, &Flows::new(truss, &loading, levers), &self.rules),
            at_crushing: None,
            plain: self.plain.clone(),
            critical: Vec::new(),
            likeliest: Cell::new(0),
            rated: RefCell::default(),
            probed: OnceCell::new(),
            ..*self
        })
    }

    /// The same walls, none of which may call on its stirrups for its flow.
    pub fn without_stirrups(&self) -> Self {
        Self { all_plain: true, rated: RefCell::default(), probed: OnceCell::new(), ..self.clone() }
    }

    fn steel_level(&self, cot: f64) -> Level {
        highest(self.indices().map(|wall| Level {
            utilisation: self.hanging(wall, cot).unwrap_or_else(|| self.stirrups(wall, cot)),
            from_lever: if self.is_plain(wall, cot) { 0.0 } else { self.membranes[wall].stirrups_from_lever(cot) },
        }))
    }

    fn strut_level(&self, cot: f64) -> Level {
        let level = |wall: &Membrane| Level { utilisation: wall.strut(cot), from_lever: wall.strut_from_lever() };
        highest(self.membranes.iter().map(level))
    }

    /// The wall as its struts are rated, and its chords.
    pub fn crushed(&self, wall: usize, cot: f64) -> (&Membrane<'a>, Levers) {
        let own = &self.membranes[wall];
        let worse = self.at_crushing.as_ref().filter(|other| other.membranes[wall].strut(cot) > own.strut(cot));
        worse.map_or((own, self.levers), |other| (&other.membranes[wall], other.levers))
    }

    pub fn indices(&self) -> std::ops::Range<usize> {
        0..self.membranes.len()
    }

    pub fn need_stirrups(&self) -> bool {
        self.plain.iter().any(|&plain| plain > 1.0)
    }

    /// Whether the wall's concrete does better alone.
    pub fn is_plain(&self, wall: usize, cot: f64) -> bool {
        self.all_plain || self.plain[wall] < self.membranes[wall].stirrups(cot)
    }

    pub fn stirrups(&self, wall: usize, cot: f64) -> f64 {
        if self.all_plain { self.plain[wall] } else { self.membranes[wall].stirrups(cot).min(self.plain[wall]) }
    }

    /// The stirrups' utilisation under nothing but the load that they hang up.
    pub fn hanging_alone(&self, wall: usize) -> f64 {
        let membrane = &self.membranes[wall];
        share(membrane.loads.hanging, membrane.leg_force * membrane.panel.legs)
    }

    /// `None` for a wall that hangs up nothing.
    pub fn hanging(&self, wall: usize, cot: f64) -> Option<f64> {
        let membrane = &self.membranes[wall];
        let plain = || self.plain[wall].max(self.hanging_alone(wall));
        (membrane.loads.hanging > NOISE)
            .then(|| if self.all_plain { plain() } else { membrane.stirrups_with_hanging(cot).min(plain()) })
    }

    /// `None` for a wall without a transverse moment, or with no place worse than `floor`.
    pub fn bent(&self, wall: usize, cot: f64, mut floor: f64) -> Option<Bent> {
        let membrane = &self.membranes[wall];
        let critical = self.critical.get(wall)?.as_ref()?;
        let own_cot = membrane.cot(cot);
        let sandwich_at = |place| Sandwich::new(self.concrete.truss.member, membrane, place, own_cot);
        if !self.all_plain && critical.gauges.len() > 1 && sandwich_at(critical.envelope).holds_at(floor) {
            return None;
        }
        let mut worst = None;
        for &(gauge, place) in &critical.gauges {
            let sandwich = sandwich_at(place);
            if !self.all_plain && sandwich.holds_at(floor) {
                continue;
            }
            let bent = self.bent_at(wall, gauge, sandwich);
            if bent.utilisation > floor {
                floor = bent.utilisation;
                worst = Some(bent);
            }
        }
        worst
    }

    fn bent_at(&self, wall: usize, gauge: usize, sandwich: Sandwich) -> Bent {
        let with_struts = if self.all_plain { f64::INFINITY } else { sandwich.utilisation() };
        if self.plain[wall] < with_struts {
            let sandwich = sandwich.without_flow();
            let utilisation = sandwich.utilisation().max(self.plain[wall]);
            if utilisation < with_struts || self.all_plain {
                return Bent { gauge, sandwich, utilisation, is_plain: true };
            }
        }
        Bent { gauge, sandwich, utilisation: with_struts, is_plain: false }
    }

    /// The worst of all that flatter struts ease.
    pub fn steel(&self, cot: f64) -> f64 {
        let of_wall = |wall: usize| self.hanging(wall, cot).unwrap_or_else(|| self.stirrups(wall, cot));
        self.indices().map(of_wall).fold(0.0, f64::max)
    }

    pub fn struts(&self, cot: f64) -> f64 {
        let at_crushing = self.at_crushing.iter().flat_map(|other| &other.membranes);
        self.membranes.iter().chain(at_crushing).map(|membrane| membrane.strut(cot)).fold(0.0, f64::max)
    }

    /// The worst without the transverse moments.
    pub fn in_plane(&self, cot: f64) -> f64 {
        self.steel(cot).max(self.struts(cot))
    }

    pub fn worst(&self, cot: f64) -> f64 {
        self.worst_up_to(cot, f64::INFINITY)
    }

    /// The worst, or the first utilisation that is found beyond `enough`.
    pub fn worst_up_to(&self, cot: f64, enough: f64) -> f64 {
        if let Some(known) = self.rated.borrow().iter().find(|known| known.cot == cot) {
            return known.worst;
        }
        let mut worst = self.in_plane(cot);
        let first = self.likeliest.get();
        for wall in (first..self.membranes.len()).chain(0..first) {
            if worst > enough {
                return worst;
            }
            if self.at_most_bent(wall, cot) <= worst {
                continue;
            }
            if let Some(bent) = self.bent(wall, cot, worst) {
                worst = bent.utilisation;
                self.likeliest.set(wall);
            }
        }
        self.rated.borrow_mut().push(Rated { cot, worst });
        worst
    }

    /// Neither the struts' thrust nor their depth changes by more than the ratio of two angles. That spares a long
    /// search the walls that are far from governing.
    fn at_most_bent(&self, wall: usize, cot: f64) -> f64 {
        const SHORT_SEARCH: usize = 2;
        if self.rated.borrow().len() < SHORT_SEARCH || self.membranes[wall].lean != 0.0 {
            return f64::INFINITY;
        }
        let probe = |wall| Rated { cot, worst: self.bent(wall, cot, 0.0).map_or(0.0, |bent| bent.utilisation) };
        let known = self.probed.get_or_init(|| self.indices().map(probe).collect())[wall];
        known.worst * (cot / known.cot).max(known.cot / cot) * (1.0 + 1e-9)
    }

    /// The share of a wall's flow that its stirrups hold while the concrete alone would be at its limit. It leads from
    /// the one model's longitudinal tension to the other's without a jump.
    pub fn truss_share(&self, wall: usize, cot: f64) -> f64 {
        match self.is_plain(wall, cot) {
            true if self.all_plain => 0.0,
            true => self.plain[wall] / self.membranes[wall].stirrups(cot),
            false => 1.0,
        }
    }

    /// Without stirrups a web's tension line shifts by d, any other wall's cracks lie at 45°, and a tube has none.
    pub fn pull_factors(&self, wall: usize, cot: f64) -> PullFactors {
        let membrane = &self.membranes[wall];
        let own_cot = membrane.cot(cot);
        let flatter = (membrane.direct_cot - membrane.reach(own_cot)).max(0.0) * membrane.direct_share;
        let in_truss = (own_cot - membrane.lean + flatter).max(0.0);
        let alone = match membrane.wall.role {
            Role::Web | Role::SidewaysWeb => 2.0 / self.concrete.code.lever_ratio(),
            Role::Flange(_) => 1.0,
        };
        let truss_share = self.truss_share(wall, cot);
        // Stirrups that hold only a share at this angle hold it all under flatter struts.
        let flow = if truss_share == 1.0 {
            in_truss
        } else {
            (in_truss + own_cot * (1.0 / truss_share - 1.0)).min(alone.max(in_truss))
        };
        PullFactors { flow, tube: (own_cot + membrane.lean.abs()) * truss_share }
    }
}

fn highest(levels: impl Iterator<Item = Level>) -> Level {
    let none = Level { utilisation: 0.0, from_lever: 0.0 };
    levels.fold(none, |highest, level| if level.utilisation > highest.utilisation { level } else { highest })
}
