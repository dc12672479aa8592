//! What wheels do to the walls at one station.

use super::along::{Along, Surroundings};
use super::held_frame::HeldFrame;
use super::influence::{EdgeForce, Influence};
use super::strips::Strips;
use super::wheels::{Axle, Print, crowding, stands};
use crate::deck::carried::{ByStatics, Statics};
use crate::section::Profile;
use crate::section::walls::frame::{GAPS, PLACES, RESULTS, Rows, WallLoad, elastic_gauge, elastic_hanging};
use crate::section::walls::frame_loads::{deck_load, spread};
use crate::section::walls::gauges::GAUGES;
use crate::section::walls::thin_walled::ThinWalled;
use crate::structure::{Ends, Extremes};
use nalgebra::DVector;
use std::sync::Arc;

/// A print is put on the slab in this many pieces across, at two points in each.
const PIECES: usize = 3;
/// Of a print, in m.
const NARROWEST: f64 = 1e-6;
/// A wheel whose edge is nearer to a gauge than this many thicknesses, about twice the effective depth, bears on it by
/// a strut or punches through. Its shear counts in proportion to that distance.
const DIRECT_REACH: f64 = 1.6;
const LEAST_COUNTED: f64 = 0.25;

pub struct SlabPlate {
    profile: Arc<Profile>,
    frame: Arc<HeldFrame>,
    /// Of the moment at each edge of each wall's strips, then of each wall's hanging force.
    influence: Influence,
    deck: Ends<f64>,
    /// For each wall, the stretch between its free ends.
    free_ends: Vec<Ends<f64>>,
    /// The least thickness of the slabs that may bear wheels.
    thickness: f64,
    /// The y of the deck's sides, and of the webs.
    bounds: Vec<f64>,
    shares: ByStatics<Vec<Share>>,
}

/// The part that one of the plate's results has in one of the frame's.
struct Share {
    from: usize,
    to: usize,
    weight: f64,
}

/// For each result of the frame, as magnitudes.
pub type WheelEffects = Vec<Extremes<f64>>;

/// The shear at a gauge under a unit wheel, before it is spread along the girder.
struct GaugeShear {
    row: usize,
    force: f64,
    /// The length of girder that carries it.
    width: f64,
    /// They cut that length short.
    free_ends: Ends<f64>,
}

impl SlabPlate {
    pub fn new(profile: Arc<Profile>, frame: Arc<HeldFrame>, surroundings: &Surroundings) -> Option<Self> {
        let thin = profile.thin.as_ref()?;
        let strips = &frame.strips;
        let results = result_count(thin, strips);
        let influence = Influence::new(strips, Along::new(surroundings), edge_forces(thin, strips), results);
        let decks = thin.walls.iter().zip(&profile.gauges).filter(|(wall, _)| wall.is_deck());
        let thickness = decks.map(|(_, gauges)| gauges.least()).reduce(f64::min).unwrap_or(0.0);
        let shares = ByStatics::from_fn(|statics| shares(&profile, thin, strips, statics));
        let of_wall =
            |wall: usize| if thin.is_outstand(wall) { surroundings.deck() } else { surroundings.between_webs() };
        let free_ends = (0..thin.walls.len()).map(of_wall).collect();
        let sides = [profile.geometry.min.x, profile.geometry.max.x];
        let bounds = thin.web_heads().iter().map(|web| web.y).chain(sides).collect();
        Some(Self { profile, frame, influence, deck: surroundings.deck(), free_ends, thickness, bounds, shares })
    }

    /// The worst that a train does, wherever it stands along the girder, for each of its `places` across the deck. A
    /// place has a y for each line of wheels, and each wheel bears half its axle's load.
    pub fn under_train(
        &self,
        axles: &[Axle],
        print: Print,
        places: &[Vec<f64>],
        statics: Statics,
    ) -> Vec<WheelEffects> {
        let Some(thin) = &self.profile.thin else { return Vec::new() };
        let rows = match statics {
            Statics::Elastic => RESULTS * thin.walls.len(),
            Statics::Ultimate => Rows::of(thin).of_distortion(),
        };
        let of_place = |(bending, wheels): (WheelEffects, &Vec<f64>)| {
            let mut effects = vec![Extremes::default(); rows];
            for share in &self.shares[statics] {
                effects[share.to].add(bending[share.from], share.weight);
            }
            let mut shears = vec![0.0; rows];
            for shear in wheels.iter().flat_map(|&y| self.shears(thin, y, print, statics)) {
                shears[shear.row] += shear.force / 2.0 * crowding(axles, print, shear.width, shear.free_ends);
            }
            effects.iter_mut().zip(shears).for_each(|(effect, shear)| widen(effect, shear));
            effects
        };
        self.worst_bending(thin, axles, print, places).into_iter().zip(places).map(of_place).collect()
    }

    /// In the order of the plate's own results.
    fn worst_bending(&self, thin: &ThinWalled, axles: &[Axle], print: Print, places: &[Vec<f64>]) -> Vec<WheelEffects> {
        let strips = &self.frame.strips;
        let on_strips = |wheels: &Vec<f64>| {
            let loads: Vec<WallLoad> = wheels.iter().flat_map(|&y| self.at_mid_plane(thin, y, print)).collect();
            strips.load(thin, &loads)
        };
        let loads: Vec<_> = places.iter().map(on_strips).collect();
        let mut worst = vec![vec![Extremes::default(); result_count(thin, strips)]; places.len()];
        for stand in stands(axles, print, self.deck) {
            let mut along = DVector::zeros(self.influence.along.count());
            for axle in stand {
                along.axpy(axle.load / 2.0, &self.along_girder(axle.at, print), 1.0);
            }
            let across = self.influence.across(&along);
            for (worst, loads) in worst.iter_mut().zip(&loads) {
                worst.iter_mut().zip(across.results(strips, loads)).for_each(|(worst, value)| widen(worst, value));
            }
        }
        worst
    }

    /// Adds its results to `results`.
    pub fn add_wheel(&self, results: &mut DVector<f64>, statics: Statics, wheel: StandingWheel) {
        let Some(thin) = &self.profile.thin else { return };
        let StandingWheel { force, ahead, y, print } = wheel;
        let along = self.along_girder(ahead, print) * force;
        if along.iter().all(|&load| load == 0.0) {
            return;
        }
        let strips = &self.frame.strips;
        let across = self.influence.across(&along);
        let under = |y: f64| {
            let own = across.results(strips, &strips.load(thin, &self.at_mid_plane(thin, y, print)));
            let mut results = DVector::zeros(results.len());
            self.shares[statics].iter().for_each(|share| results[share.to] += share.weight * own[share.from]);
            results
        };
        let mut own = under(y);
        if statics == Statics::Ultimate {
            self.add_peak(thin, &mut own, y, under);
        }
        for shear in self.shears(thin, y, print, statics).iter().filter(|shear| ahead.abs() <= shear.width / 2.0) {
            let carrying = (ahead + shear.width / 2.0).min(shear.free_ends.finish)
                - (ahead - shear.width / 2.0).max(shear.free_ends.start);
            own[shear.row] = force * shear.force / carrying;
        }
        *results += own;
    }

    /// Under a wheel between two gauges the moment is the mean of what each would have under it. The rows of the gap get
    /// the rise to that peak.
    fn add_peak(&self, thin: &ThinWalled, results: &mut DVector<f64>, y: f64, under: impl Fn(f64) -> DVector<f64>) {
        let Some(&WallLoad { wall, along, .. }) = deck_load(thin, y, 1.0).first() else { return };
        let gauges = &self.profile.gauges[wall].along;
        let Some(gap) = (0..GAPS).find(|&gap| gauges[gap] + 1e-6 < along && along < gauges[gap + 1] - 1e-6) else {
            return;
        };
        let rows = Rows::of(thin);
        let x = (along - gauges[gap]) / (gauges[gap + 1] - gauges[gap]);
        let gain = |gauge: usize| {
            let y = thin.walls[wall].from.lerp(&thin.walls[wall].to, gauges[gauge]).x;
            under(y)[rows.moment(wall, gauge)] - results[rows.moment(wall, gauge)]
        };
        let rise = gain(gap) * (1.0 - x) + gain(gap + 1) * x;
        let [about_end, about_start] = rows.in_gap(wall, gap);
        results[about_end] = rise / x;
        results[about_start] = rise / (1.0 - x);
    }

    /// A print spreads at 45° to the slab's mid-plane. What would pass a free end stays on the deck.
    fn along_girder(&self, at: f64, print: Print) -> DVector<f64> {
        let reach = (print.along + self.thickness) / 2.0;
        self.influence.along.mean_over((at - reach).max(self.deck.start), (at + reach).min(self.deck.finish))
    }

    fn at_mid_plane(&self, thin: &ThinWalled, y: f64, print: Print) -> Vec<WallLoad> {
        let thickness_under = |load: &WallLoad| self.profile.gauges[load.wall].thickness_at(load.along);
        self.across_girder(thin, y, print.across + deck_load(thin, y, 1.0).first().map_or(0.0, thickness_under))
    }

    /// A band about `y` narrows to stay on the deck, and on its own side of a web: what stands on a web bends no slab.
    fn narrowed(&self, y: f64, width: f64) -> f64 {
        self.bounds.iter().map(|bound| 2.0 * (y - bound).abs()).fold(width, f64::min).max(NARROWEST)
    }

    /// A unit force on a band about `y`.
    fn across_girder(&self, thin: &ThinWalled, y: f64, width: f64) -> Vec<WallLoad> {
        let reach = self.narrowed(y, width) / 2.0;
        let loads = spread(y - reach, y + reach, PIECES).flat_map(|y| deck_load(thin, y, 0.5 / PIECES as f64));
        loads.filter(|load| load.force.y != 0.0).collect()
    }

    /// The frame's shear, on the width that lines at 45° from the print's far corners cut from the gauge.
    fn shears(&self, thin: &ThinWalled, y: f64, print: Print, statics: Statics) -> Vec<GaugeShear> {
        if statics == Statics::Elastic {
            return Vec::new();
        }
        let loads = self.across_girder(thin, y, print.across);
        let start_shears = self.frame.start_shears(thin, &loads);
        let width = self.narrowed(y, print.across);
        let mut shears = Vec::new();
        for (index, wall) in thin.walls.iter().enumerate().filter(|(_, wall)| wall.is_deck()) {
            let gauges = &self.profile.gauges[index];
            let run = wall.to.x - wall.from.x;
            let beyond_wheel = |along: f64| (wall.from.x + run * along - y) * run.signum();
            let share_before = |along: f64| (0.5 + beyond_wheel(along) / width).clamp(0.0, 1.0);
            let on_wall = share_before(1.0) - share_before(0.0);
            let own = loads.iter().filter(|load| load.wall == index);
            let own: f64 = own.map(|load| wall.direction().perp(&load.force)).sum();
            for (gauge, &along) in gauges.along.iter().enumerate() {
                // A load beyond the wall's end bears on that end.
                let passed = if on_wall > 0.0 {
                    (share_before(along) - share_before(0.0)) / on_wall
                } else {
                    share_before(along)
                };
                let distance = beyond_wheel(along).abs();
                let clear = distance - print.across / 2.0;
                let counted = (clear / (DIRECT_REACH * gauges.thickness[gauge])).clamp(LEAST_COUNTED, 1.0);
                shears.push(GaugeShear {
                    row: Rows::of(thin).shear(index, gauge),
                    force: (start_shears[index] + own * passed) * counted,
                    width: print.along + print.across + 2.0 * distance,
                    free_ends: self.free_ends[index],
                });
            }
        }
        shears
    }
}

#[derive(Clone, Copy)]
pub struct StandingWheel {
    pub force: f64,
    /// Of the station.
    pub ahead: f64,
    pub y: f64,
    pub print: Print,
}

fn widen(magnitudes: &mut Extremes<f64>, value: f64) {
    *magnitudes = Extremes { greatest: magnitudes.greatest.max(value), least: magnitudes.least.max(-value) };
}

fn result_count(thin: &ThinWalled, strips: &Strips) -> usize {
    strips.all.len() + 2 * thin.walls.len()
}

/// A wall has one more edge than it has strips, so the moment at a strip's start is the result `strip + wall`.
fn edge_forces(thin: &ThinWalled, strips: &Strips) -> Vec<EdgeForce> {
    let mut forces = Vec::new();
    for (wall, own) in strips.of_wall.iter().enumerate() {
        forces.extend(own.clone().map(|strip| EdgeForce { result: strip + wall, strip, shape: 1, factor: 1.0 }));
        forces.push(EdgeForce { result: own.end + wall, strip: own.end - 1, shape: 3, factor: -1.0 });
    }
    for (web, hanger) in thin.walls.iter().enumerate().filter(|(_, wall)| wall.is_web()) {
        let result = strips.all.len() + thin.walls.len() + web;
        let downward = hanger.direction() * hanger.direction().y.signum();
        let foot = if hanger.direction().y > 0.0 { thin.model.walls[web].to } else { thin.model.walls[web].from };
        for (slab, own) in strips.of_wall.iter().enumerate().filter(|&(slab, _)| !thin.walls[slab].is_web()) {
            let across = thin.walls[slab].direction().perp(&downward);
            let nodes = &thin.model.walls[slab];
            for (node, strip, shape) in [(nodes.from, own.start, 0), (nodes.to, own.end - 1, 2)] {
                if node == foot && across.abs() > 0.1 {
                    forces.push(EdgeForce { result, strip, shape, factor: -1.0 / across });
                }
            }
        }
    }
    forces
}

/// Between the edges of a strip the moment is taken to run straight.
fn shares(profile: &Profile, thin: &ThinWalled, strips: &Strips, statics: Statics) -> Vec<Share> {
    let walls = thin.walls.len();
    let rows = Rows::of(thin);
    let mut shares = Vec::new();
    for wall in 0..walls {
        let mut add_moment = |to: usize, along: f64| {
            let (strip, x) = strips.locate(wall, along);
            shares.push(Share { from: strip + wall, to, weight: 1.0 - x });
            shares.push(Share { from: strip + wall + 1, to, weight: x });
        };
        let gauges = &profile.gauges[wall].along;
        let hanging = match statics {
            Statics::Elastic => {
                (0..PLACES).for_each(|place| add_moment(PLACES * wall + place, place as f64 / (PLACES - 1) as f64));
                (0..GAUGES).for_each(|gauge| add_moment(elastic_gauge(walls, wall, gauge), gauges[gauge]));
                elastic_hanging(walls, wall)
            }
            Statics::Ultimate => {
                (0..GAUGES).for_each(|gauge| add_moment(rows.moment(wall, gauge), gauges[gauge]));
                rows.hanging(wall)
            }
        };
        shares.push(Share { from: strips.all.len() + walls + wall, to: hanging, weight: 1.0 });
    }
    shares
}
