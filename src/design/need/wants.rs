//! What the checks of a trial ask of each kind of steel.

use super::kinds::{Kinds, MESH, STIRRUPS, lies_in};
use crate::check::side::Side;
use crate::check::trial::Trial;
use crate::check::{Check, NO_RESISTANCE};
use crate::concrete::member::Member;
use crate::design::remedies::{OF_CONCRETE, Remedy, remedy, sensitivity};
use crate::model::units::Point;
use crate::model::{CheckId, Face, Group, MY};
use crate::structure::main_bars::beds;

/// Inclined cracks ask for more longitudinal bars only while those are below this share of the stirrups.
const BARS_TO_STIRRUPS: f64 = 0.5;
/// Where there is no resistance at all, the steel is multiplied by this.
const BLIND_GROWTH: f64 = 2.0;

/// A check, and the steel that answers for it.
#[derive(Clone)]
pub struct Want {
    pub check: Check,
    /// Each is filled before the next. Empty where all of that steel is kept.
    pub kinds: Vec<usize>,
    pub sensitivity: f64,
    /// All the area that shares the work, in m², where that is more than the kind's own.
    pub working: f64,
    /// Any bars will do.
    pub is_for_any: bool,
}

impl Want {
    /// The factor on the working steel that would just do, at this sensitivity.
    pub fn factor(&self, sensitivity: f64) -> f64 {
        let utilisation = self.check.rating.utilisation;
        if utilisation >= NO_RESISTANCE { BLIND_GROWTH } else { utilisation.powf(1.0 / sensitivity) }
    }
}

#[derive(Default)]
pub struct Wants {
    pub amounts: Vec<Want>,
    /// For a kind of stirrups: the widest spacing, and the number of legs.
    pub spacings: Vec<(usize, f64)>,
    pub legs: Vec<(usize, usize)>,
    /// The greatest utilisation of the struts.
    pub struts: f64,
    /// The failing checks that no steel at this place mends.
    pub beyond: Vec<Check>,
}

struct Gatherer<'a> {
    kinds: &'a Kinds,
    member: &'a Member,
    /// A slab is to carry its shear without links.
    is_plain: bool,
    wants: Wants,
}

impl Wants {
    pub fn of(kinds: &Kinds, trial: &Trial, is_plain: bool) -> Self {
        let mut gatherer = Gatherer { kinds, member: &trial.member, is_plain, wants: Self::default() };
        for check in &trial.checks {
            gatherer.take(check);
        }
        for (side, check) in &trial.sides {
            gatherer.take_side(check, *side);
        }
        gatherer.wants
    }

    /// The greatest utilisation, in strength or cracks, that a kind is the first to answer for.
    pub fn use_of(&self, kind: usize) -> f64 {
        let own = self.amounts.iter().filter(|want| want.kinds.first() == Some(&kind) && want.check.counts());
        own.map(|want| want.check.rating.utilisation).fold(0.0, f64::max)
    }

    /// A wall's stirrups must mend a check that is made away from the stations.
    pub fn for_stirrups(kinds: &Kinds, check: &Check) -> Self {
        let wall = check.wall.as_deref().and_then(|name| kinds.wall_named(name));
        let kinds = wall.and_then(|wall| kinds.of_wall(wall, STIRRUPS)).into_iter().collect();
        Self { amounts: vec![want(check, kinds)], ..Self::default() }
    }
}

fn want(check: &Check, kinds: Vec<usize>) -> Want {
    Want { check: check.clone(), kinds, sensitivity: sensitivity(check.id), working: 0.0, is_for_any: false }
}

impl Gatherer<'_> {
    fn take(&mut self, check: &Check) {
        let wall = check.wall.as_deref().and_then(|name| self.kinds.wall_named(name));
        let stirrups = wall.and_then(|wall| self.kinds.of_wall(wall, STIRRUPS));
        let mesh = wall.and_then(|wall| self.kinds.of_wall(wall, MESH));
        let any = |kinds: Vec<usize>| Want { is_for_any: true, ..want(check, kinds) };
        let is_of_body = wall.is_none_or(|wall| self.kinds.is_solid || self.kinds.walls[wall].1 == Group::Web);
        if check.id == CheckId::Strut {
            self.wants.struts = self.wants.struts.max(check.rating.utilisation);
        }
        match (remedy(check.id), stirrups) {
            (Remedy::Stirrups, _) if self.is_plain && is_of_body && check.id == CheckId::Stirrups => {
                self.take_plain(check)
            }
            // These hold only until the concrete suffices.
            (
                Remedy::Stirrups | Remedy::SomeStirrups | Remedy::SomeBars | Remedy::CloserStirrups | Remedy::MoreLegs,
                _,
            ) if self.is_plain && check.is_detailing() => self.note_beyond(check),
            (Remedy::Stirrups, _) => self.add(want(check, stirrups.into_iter().collect())),
            (Remedy::SomeStirrups, _) => self.add(any(stirrups.into_iter().collect())),
            (Remedy::CloserStirrups, Some(kind)) => self.wants.spacings.push((kind, check.rating.resistance)),
            (Remedy::MoreLegs, Some(kind)) => {
                self.wants.legs.extend(wall.map(|wall| (kind, self.legs_for(wall, check))))
            }
            (Remedy::Mesh, _) => self.add(want(check, mesh.into_iter().collect())),
            (Remedy::SomeBars, _) => self.add(any(mesh.map_or_else(|| self.meshes_of_webs(), |mesh| vec![mesh]))),
            (Remedy::BothMeshes, _) => self.take_both(check, wall, [stirrups, mesh]),
            // They come by side, or are mended once the bars are known.
            (Remedy::Chord | Remedy::FaceBars | Remedy::Cover, _) => {}
            (
                Remedy::CloserStirrups
                | Remedy::MoreLegs
                | Remedy::SupportFrame
                | Remedy::DiaphragmSteel
                | Remedy::Hairpins
                | Remedy::Precamber
                | Remedy::ThickerWall
                | Remedy::ThickerDiaphragm
                | Remedy::DeeperSection
                | Remedy::LargerBearing
                | Remedy::HoldDown
                | Remedy::OtherTendons
                | Remedy::LessJacking,
                _,
            ) => self.note_beyond(check),
        }
    }

    fn add(&mut self, want: Want) {
        if !(want.is_for_any && want.check.passes()) {
            self.wants.amounts.push(want);
        }
    }

    fn note_beyond(&mut self, check: &Check) {
        self.wants.beyond.extend((!check.passes()).then(|| check.clone()));
    }

    /// A tube's wall has half of the legs.
    fn legs_for(&self, wall: usize, check: &Check) -> usize {
        let legs = self.member.panels[wall].legs * if self.kinds.is_solid { 2.0 } else { 1.0 };
        1 + ((legs - 1.0) * check.rating.utilisation - 1e-9).ceil() as usize
    }

    /// Concrete alone carries more shear where more bars hold its cracks.
    fn take_plain(&mut self, check: &Check) {
        let hogs = check.under.as_ref().is_some_and(|under| under.external()[MY] < 0.0);
        let face = if hogs { Face::Top } else { Face::Bottom };
        let kinds = self.chord(Side::whole(face.outward())).into_iter().take(1).collect();
        self.add(Want { sensitivity: OF_CONCRETE, working: self.working(face.outward()), ..want(check, kinds) });
    }

    fn take_both(&mut self, check: &Check, wall: Option<usize>, [stirrups, mesh]: [Option<usize>; 2]) {
        let panel = wall.map(|wall| &self.member.panels[wall]);
        let lacks_bars = panel.is_some_and(|panel| panel.longitudinal < BARS_TO_STIRRUPS * panel.stirrups);
        if lacks_bars || check.id == CheckId::SlabPunching {
            self.add(want(check, mesh.into_iter().chain(stirrups).collect()));
        }
        self.add(want(check, stirrups.into_iter().chain(mesh).collect()));
    }

    fn take_side(&mut self, check: &Check, side: Side) {
        let mut kinds = self.chord(side);
        let mut working = self.working(if side.is_crushed { -side.outward } else { side.outward });
        if remedy(check.id) == Remedy::FaceBars {
            working = 0.0;
        } else if [CheckId::MinimumLongitudinal, CheckId::BrittleFailure].contains(&check.id) {
            working = check.rating.resistance;
        } else if check.id == CheckId::ConcreteStress {
            // Steel helps so little here that heavy meshes are not worth it.
            let opposite = self.chord(Side::whole(-side.outward));
            kinds = kinds.into_iter().take(1).chain(opposite.into_iter().take(1)).collect();
        }
        self.add(Want { working, ..want(check, kinds) });
    }

    /// The steel of a side, as the area of bars that yields under the same force.
    fn working(&self, outward: Point) -> f64 {
        let level = outward.dot(&self.member.profile.geometry.centroid);
        let forces =
            self.member.layers.iter().filter_map(|layer| Some(layer.beyond(outward, level)?.0 * layer.yield_force()));
        forces.sum::<f64>() / self.member.strengths.fyd
    }

    /// Strength takes the main bars first, which lie outermost and load no slab with flange shear. A face's cracks take
    /// what lies under most of it. Where the side has neither, the webs' meshes serve.
    fn chord(&self, side: Side) -> Vec<usize> {
        let face = if side.outward.y > 0.0 { Face::Bottom } else { Face::Top };
        if side.outward.y == 0.0 {
            let main = Face::BOTH.into_iter().filter_map(|face| self.kinds.of_main(face));
            return self.meshes_of_webs().into_iter().chain(main).collect();
        }
        let is_within = |y: f64| side.reach.is_none_or(|[from, to]| (from..to).contains(&y));
        let panels = self.member.panels.iter().enumerate();
        let mut slabs: Vec<_> =
            panels.filter(|(_, panel)| lies_in(self.member, panel, face) && is_within(panel.centre().x)).collect();
        slabs.sort_by_key(|(_, panel)| panel.group == Group::Cantilever);
        let beds =
            beds(&self.member.profile, face).into_iter().filter(|bed| is_within((bed.left.x + bed.right.x) / 2.0));
        let under_main: f64 = beds.map(|bed| bed.width()).sum();
        let under_slabs: f64 = slabs.iter().map(|(_, panel)| panel.length).sum();

        let main = self.kinds.of_main(face).filter(|_| under_main > 0.0);
        let mut kinds: Vec<usize> = slabs.iter().filter_map(|(wall, _)| self.kinds.of_wall(*wall, MESH)).collect();
        let slabs_lead = side.reach.is_some() && !self.kinds.is_solid && under_slabs > 2.0 * under_main;
        if let Some(main) = main {
            kinds.insert(if slabs_lead { kinds.len() } else { 0 }, main);
        }
        if kinds.is_empty() {
            kinds = self.meshes_of_webs();
        }
        kinds.dedup();
        kinds
    }

    fn meshes_of_webs(&self) -> Vec<usize> {
        let webs = (0..self.kinds.walls.len()).filter(|&wall| self.kinds.walls[wall].1 == Group::Web);
        let mut kinds: Vec<usize> = webs.filter_map(|wall| self.kinds.of_wall(wall, MESH)).collect();
        kinds.sort_unstable();
        kinds.dedup();
        kinds
    }
}
