//! The one state of strain of a section under a set of service forces.

use super::history::{History, Inclined};
use super::uncracked::Uncracked;
use crate::actions::notional_size;
use crate::check::design_section::DesignForces;
use crate::check::ultimate::strut_rules;
use crate::codes::Code;
use crate::concrete::field::{Flows, Level, Levers, Membrane, PullFactors, Pulls, Truss};
use crate::concrete::member::{Layer, Member};
use crate::concrete::recall::Recall;
use crate::concrete::solve::{NoConvergence, cracked_strain_from};
use crate::concrete::strain::Strain;
use crate::concrete::strip::Strip;
use crate::derivation::Calculation;
use crate::derivation::Unit::*;
use crate::model::{Face, LimitState, MY, MZ, N, only};
use std::cell::RefCell;

/// The chords work at this share of their design strength in service, which sets the lever arm.
const CHORDS_IN_SERVICE: Level = Level { utilisation: 0.7, from_lever: 0.0 };

/// What does not change from one set of forces to the next.
pub struct Basis<'a> {
    pub code: &'a dyn Code,
    pub truss: &'a Truss<'a>,
    pub history: &'a History,
    /// Without a yield point.
    pub steel: Vec<Strip>,
    pub modulus: f64,
    pub creep: f64,
    /// The cracked strains so far, each per unit of its load.
    strains: RefCell<Recall<Strain>>,
}

impl<'a> Basis<'a> {
    pub fn new(code: &'a dyn Code, truss: &'a Truss<'a>, history: &'a History) -> Self {
        let creep = code.creep(notional_size(&truss.member.profile));
        Self {
            code,
            truss,
            history,
            steel: truss.member.elastic_steel(),
            modulus: code.ec(),
            creep,
            strains: RefCell::default(),
        }
    }

    fn cracked_strain(&self, modulus: f64, load: &Strain) -> Result<Strain, NoConvergence> {
        let concrete = &self.truss.member.concrete;
        let mut strains = self.strains.borrow_mut();
        let guess = strains.near(load).map_or(load / (modulus * concrete.area), |strain| strain * load.norm());
        let strain = cracked_strain_from(guess, concrete, modulus, &self.steel, load)?;
        strains.keep(load, strain / load.norm());
        Ok(strain)
    }
}

/// A wall that shear and torsion have cracked.
pub struct CrackedWall<'a> {
    pub membrane: Membrane<'a>,
    pub cot: f64,
}

pub struct State<'a> {
    pub member: &'a Member,
    pub demand: &'a DesignForces,
    /// With the struts' tension.
    pub uncracked: Uncracked<'a>,
    pub strain: Strain,
    pub is_cracked: bool,
    pub modulus: f64,
    pub creep: f64,
    /// What the struts of cracked walls add to the forces, and the moment that stands for distortion once cracked.
    pub added: Strain,
    /// Empty where no wall has cracked.
    pub walls: Vec<CrackedWall<'a>>,
    /// The same without the struts' tension, which must relieve nothing: at a peak the chords carry the whole moment.
    pub without_struts: Option<Box<State<'a>>>,
}

impl<'a> State<'a> {
    pub fn new(basis: &Basis<'a>, section: Uncracked<'a>) -> Result<Self, NoConvergence> {
        let Basis { code, truss, history, .. } = *basis;
        if history.walls.iter().all(|&wall| wall == Inclined::NotAtAll) {
            return Self::with_tension(basis, section, Strain::zeros());
        }
        let loading = crate::concrete::field::Loading { transverse: None, ..section.demand.loading() };
        let levers = Levers::longest(truss, &loading).at_level(truss, &loading.on_walls, 1.0, CHORDS_IN_SERVICE);
        let rules = strut_rules(code, truss.member, &loading.on_walls);
        let membranes = Membrane::all(truss, &loading, &Flows::new(truss, &loading, levers), &rules);
        let pulls = Pulls::new(truss, &loading, levers, &membranes);
        let mut walls: Vec<CrackedWall> =
            membranes.into_iter().map(|membrane| CrackedWall { membrane, cot: 1.0 }).collect();
        // The cracks of a torque wind round all sides of a solid section.
        let is_twisted_open = truss.member.profile.thin.is_none() && history.walls.contains(&Inclined::Throughout);
        let under = |walls: &[CrackedWall]| {
            let factors = |index: usize| {
                let CrackedWall { membrane, cot } = &walls[index];
                let is_cracked = f64::from(history.walls[index] != Inclined::NotAtAll);
                let tube_is_cracked = is_cracked.max(f64::from(is_twisted_open));
                PullFactors {
                    flow: is_cracked * (cot - membrane.lean),
                    tube: tube_is_cracked * (cot + membrane.lean.abs()),
                }
            };
            Self::with_tension(basis, section, pulls.tension(factors).load)
        };
        let mut state = under(&walls)?;
        let flattest = code.cot_range(false).most;
        for (wall, _) in walls.iter_mut().zip(&history.walls).filter(|(_, cracks)| **cracks == Inclined::Throughout) {
            wall.cot = state.compatible_cot(&wall.membrane, flattest);
        }
        if walls.iter().any(|wall| wall.cot != 1.0) {
            state = under(&walls)?;
        }
        let without_struts = Some(Box::new(Self::with_tension(basis, section, Strain::zeros())?));
        Ok(Self { walls, without_struts, ..state })
    }

    fn with_tension(basis: &Basis<'a>, section: Uncracked<'a>, tension: Strain) -> Result<Self, NoConvergence> {
        let Uncracked { member, demand, .. } = section;
        let history = basis.history;
        let uncracked = section.with_load(&tension);
        let stress = uncracked.face_tension();
        let is_sheared_through = history.walls.contains(&Inclined::Throughout);
        let is_cracked = Face::BOTH.into_iter().any(|face| match demand.state {
            // Nothing has come before.
            LimitState::Stressing => stress[face] > basis.code.fctm() * basis.code.maturity(),
            LimitState::Characteristic
            | LimitState::Frequent
            | LimitState::QuasiPermanent
            | LimitState::Ultimate
            | LimitState::Equilibrium => stress[face] > 0.0 && (history.is_cracked[face] || is_sheared_through),
        });
        let creep = if demand.state == LimitState::QuasiPermanent { basis.creep } else { 0.0 };
        let modulus = basis.modulus / (1.0 + creep);
        let mut added = tension;
        let strain = if is_cracked {
            let opened = if stress.bottom > stress.top { Face::Bottom } else { Face::Top };
            added += distortion_as_moment(&uncracked, opened);
            basis.cracked_strain(modulus, &(member.concrete.load(&demand.forces) + added))?
        } else {
            uncracked.stress / modulus
        };
        Ok(Self {
            member,
            demand,
            uncracked,
            strain,
            is_cracked,
            modulus,
            creep,
            added,
            walls: Vec::new(),
            without_struts: None,
        })
    }

    /// The stretch along the girder in the middle of a wall.
    pub fn stretch_in(&self, membrane: &Membrane) -> f64 {
        self.member.concrete.on_plane_at(membrane.panel.centre()).dot(&self.strain).max(0.0)
    }

    /// The struts lie along the principal shortening: cot²θ = (εz + εc)/(εx + εc), by Mohr's circle.
    fn compatible_cot(&self, membrane: &Membrane, flattest: f64) -> f64 {
        let along = self.stretch_in(membrane);
        let stiffness = membrane.panel.stirrups * self.member.strengths.es;
        let mut cot: f64 = 1.0;
        for _ in 0..4 {
            let across = membrane.elastic_stirrup_force(cot) / stiffness;
            let in_struts = membrane.strut_stress(membrane.most_stress, cot) / self.modulus;
            // The right side falls about as fast as the left one rises, hence the mean.
            cot = (cot * ((across + in_struts) / (along + in_struts)).sqrt()).sqrt();
        }
        if cot.is_finite() { cot.min(flattest).max(1.0) } else { 1.0 }
    }

    /// The greatest strain of a layer. A thin wall's mesh is modelled on the mid-line but lies in the faces.
    pub fn strain_of(&self, layer: &Layer) -> f64 {
        let member = self.member;
        let to_face = layer.panel.filter(|_| member.profile.thin.is_some()).map_or(0.0, |index| {
            let panel = &member.panels[index];
            let bars =
                member.cover + panel.steel.stirrups.map_or(0.0, |mesh| mesh.diameter.value) + layer.diameter / 2.0;
            (layer.to - layer.from).normalize().perp(&member.concrete.gradient(&self.strain)).abs()
                * (panel.thickness / 2.0 - bars).max(0.0)
        });
        layer.strip.ends[0].dot(&self.strain).max(layer.strip.ends[1].dot(&self.strain)) + to_face
    }

    pub fn note(&self, code: &dyn Code, calc: &mut Calculation) {
        if !calc.is_recording() {
            return;
        }
        let forces = &self.demand.forces;
        calc.given("N", forces[N], Kn);
        calc.given("M_y", forces[MY], Knm);
        if forces[MZ].abs() > 1.0 {
            calc.given("M_z", forces[MZ], Knm);
        }
        if self.added.norm() > 1.0 {
            let added = self.member.concrete.forces(&self.added);
            calc.given("F_t", added[N], Kn);
            calc.given("M_y.add", added[MY], Knm);
        }
        calc.given("E_cm", code.ec(), Mpa);
        calc.given("φ", self.creep, One);
        calc.step("E_c.eff", "E_cm/(1+φ)", self.modulus, Mpa, "");
        let (least, most) = self.member.concrete.range(&self.strain);
        if self.is_cracked && least < 0.0 && most > 0.0 {
            calc.given("x_II", -least / self.member.concrete.gradient(&self.strain).norm().max(1e-30), Mm);
        }
    }
}

/// A plane of strain cannot stretch one web more than the next, so all are bent as far as the worst.
fn distortion_as_moment(section: &Uncracked, face: Face) -> Strain {
    let stress = section.distortion_on(face);
    if stress == 0.0 {
        return Strain::zeros();
    }
    let concrete = &section.member.concrete;
    let unit = only(MY, face.outward().y);
    concrete.load(&unit) * (stress / concrete.range(&concrete.uncracked_stress(&unit)).1)
}
