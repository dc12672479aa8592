//! The shear flow in every wall, in equilibrium with Vy, Vz and T.

use super::chords::{ChordLoad, Chords, Level, Lever};
use super::flanges::{Flanges, Pattern};
use super::loading::Loading;
use super::truss::{Role, Truss, TrussWall};
use crate::model::{Face, Faces, Forces, MY, MZ, N, T, TW, VY, VZ};
use crate::section::walls::gauges::GAUGES;
use crate::section::walls::thin_walled::{ThinWalled, parabola};

/// A moment below this share of the shear times the depth stretches neither face.
const NO_MOMENT: f64 = 1e-3;
/// A flow below this, in N/m, is rounding noise.
const NOISE: f64 = 1e-2;

/// The chords under one set of forces.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Levers {
    pub upright: Option<Lever>,
    pub sideways: Option<Lever>,
}

/// Flows run from a wall's start to its end.
#[derive(Clone, Copy, Debug, Default)]
pub struct WallFlow {
    /// The force that a web carries evenly from chord to chord.
    pub shear: f64,
    /// Where those chords lie, as shares of the way along the wall.
    pub chords: [f64; 2],
    pub lever: f64,
    /// A parabola from node to node, by its start, middle and end: Vy, the cells' torsion, and what webs pass on.
    pub elastic: [f64; 3],
    /// The part of it that the section's own torque gives.
    pub torsion: f64,
    /// Flange shear, at the gauges.
    pub flange: [f64; GAUGES],
    /// Around the wall's tube.
    pub tube: f64,
}

impl WallFlow {
    pub fn elastic_at(&self, x: f64) -> f64 {
        parabola(self.elastic, x)
    }

    pub fn web_flow(&self) -> f64 {
        self.shear / self.lever
    }
}

impl Levers {
    /// With each chord as far out as it can lie.
    pub fn longest(truss: &Truss, loading: &Loading) -> Self {
        let Loading { on_walls, external, peak_moments, .. } = *loading;
        let longest = |chords: &Chords, moment, shear, peaks| chords.longest(stretched(chords, moment, shear, peaks));
        Self {
            upright: truss.upright.as_ref().map(|chords| longest(chords, external[MY], on_walls[VZ], peak_moments)),
            sideways: truss.sideways.as_ref().map(|chords| longest(chords, -external[MZ], on_walls[VY], None)),
        }
    }

    /// With the chords that the forces need, where no strut is steeper than `cot`.
    pub fn at_level(&self, truss: &Truss, forces: &Forces, cot: f64, level: Level) -> Self {
        let place = |chords: &Option<Chords>, lever: Option<Lever>, moment: f64, shear: f64, level: Level| {
            let load = ChordLoad { moment, axial: forces[N], pull: shear.abs() * cot / 2.0, level };
            Some(chords.as_ref()?.lever(lever?.stretched, load))
        };
        Self {
            upright: place(&truss.upright, self.upright, forces[MY], forces[VZ], level),
            sideways: place(
                &truss.sideways,
                self.sideways,
                -forces[MZ],
                forces[VY],
                Level { from_lever: 0.0, ..level },
            ),
        }
    }

    pub fn of(&self, role: Role) -> Option<Lever> {
        match role {
            Role::Web => self.upright,
            Role::SidewaysWeb => self.sideways,
            Role::Flange(_) => None,
        }
    }
}

/// The face that a moment stretches. Without one it is the worse of those that have steel and a moment nearby.
fn stretched(chords: &Chords, moment: f64, shear: f64, peaks: Option<Faces<f64>>) -> Face {
    let negligible = NO_MOMENT * shear.abs() * chords.depth;
    if moment.abs() > negligible {
        return if moment > 0.0 { Face::Bottom } else { Face::Top };
    }
    let rank = |face: Face| {
        let is_stretched_nearby = peaks.is_none_or(|peaks| peaks[face] > negligible);
        (is_stretched_nearby, chords.has_steel(face), -chords.longest(face).arm())
    };
    if rank(Face::Top) > rank(Face::Bottom) { Face::Top } else { Face::Bottom }
}

/// How the section's forces are shared among the ways of carrying them.
pub struct Flows<'a> {
    truss: &'a Truss<'a>,
    levers: Levers,
    forces: Forces,
    /// For each chord, from 0 where it is well compressed to 1 where it is stretched.
    pub cracked: Faces<f64>,
    /// The Vz that the webs carry in their elastic shares.
    on_webs: f64,
    /// What the walls carry as in the elastic section.
    elastic: Forces,
    st_venant: f64,
}

impl<'a> Flows<'a> {
    pub fn new(truss: &'a Truss<'a>, loading: &Loading, levers: Levers) -> Self {
        let forces = loading.on_walls;
        let cracked = cracked(truss, loading, levers);
        let mut flows = Self { truss, levers, forces, cracked, on_webs: 0.0, elastic: forces, st_venant: forces[T] };
        if let Some(thin) = &truss.member.profile.thin {
            flows.share_out(thin);
        }
        flows
    }

    /// The webs take the Vz that the flanges leave. What both then have of Vy and T, elastic flows take back.
    fn share_out(&mut self, thin: &ThinWalled) {
        let mut carried = Forces::zeros();
        if let Some(flanges) = &self.truss.flanges {
            carried = self.patterns(flanges).map(|(pattern, rate)| pattern.resultant * rate).sum();
            self.on_webs = (self.forces[VZ] - carried[VZ]) / self.truss.web_resultant[VZ];
            carried += self.truss.web_resultant * self.on_webs;
            self.elastic[VZ] = 0.0;
        }
        self.elastic[VY] -= carried[VY];
        if thin.cells > 0 {
            self.elastic[T] -= carried[T];
        } else if thin.is_free_of_warping() {
            self.st_venant -= carried[T];
        } else {
            self.elastic[TW] -= carried[T];
            self.st_venant -= self.forces[TW];
        }
    }

    /// Each pattern of flange shear, with the rate at which its chord's force grows along the girder.
    fn patterns<'f>(&self, flanges: &'f Flanges) -> impl Iterator<Item = (&'f Pattern, f64)> {
        let growth = self.levers.upright.map_or(0.0, |lever| self.forces[VZ] / lever.arm());
        let of_face = |face: Face| {
            let rate = growth * face.outward().y;
            let cracked = self.cracked[face];
            [(&flanges.stretched[face], rate * cracked), (&flanges.compressed[face], rate * (1.0 - cracked))]
        };
        Face::BOTH.map(of_face).into_iter().flatten().filter(|(_, rate)| *rate != 0.0)
    }

    pub fn of_wall(&self, index: usize) -> WallFlow {
        let wall = &self.truss.walls[index];
        let chords = chords_on(wall, self.levers.of(wall.role));
        let mut flow = WallFlow {
            chords,
            lever: (chords[1] - chords[0]) * wall.length,
            tube: wall.tube.map_or(0.0, |tube| quiet(tube.flow(self.st_venant))),
            ..WallFlow::default()
        };
        let Some(thin) = &self.truss.member.profile.thin else {
            flow.shear = quiet(self.forces[if wall.role == Role::Web { VZ } else { VY }] / 2.0);
            return flow;
        };
        let unit = &thin.walls[index];
        let mut elastic = self.elastic;
        let mut through = 0.0;
        if wall.role == Role::Web {
            let per_force = unit.force();
            flow.shear = quiet(per_force[VZ] * self.on_webs + per_force[TW] * elastic[TW]);
            elastic[TW] = 0.0;
        } else if let Some(flanges) = &self.truss.flanges {
            through = flanges.through[index] * self.on_webs;
            for (pattern, rate) in self.patterns(flanges) {
                for (sum, part) in flow.flange.iter_mut().zip(pattern.flows[index]) {
                    *sum += part * rate;
                }
            }
            flow.flange = flow.flange.map(quiet);
        }
        flow.elastic = unit.flow.map(|per_force| quiet(per_force.dot(&elastic) + through));
        flow.torsion = quiet(unit.flow[0][T] * self.forces[T]);
        flow
    }
}

fn quiet(flow: f64) -> f64 {
    if flow.abs() < NOISE { 0.0 } else { flow }
}

fn chords_on(wall: &TrussWall, lever: Option<Lever>) -> [f64; 2] {
    let Some(Lever { depth, insets, .. }) = lever else { return [0.0, 1.0] };
    let runs_down = wall.role == Role::SidewaysWeb || wall.to.y > wall.from.y;
    let [start, end] = if runs_down { [insets.top, insets.bottom] } else { [insets.bottom, insets.top] };
    [start / depth, 1.0 - end / depth]
}

/// A chord is stretched once the struts' pull outweighs its compression, unless no moment nearby ever stretches it.
fn cracked(truss: &Truss, loading: &Loading, levers: Levers) -> Faces<f64> {
    let Some((chords, lever)) = truss.upright.as_ref().zip(levers.upright) else {
        return Faces::from_fn(|_| 1.0);
    };
    let pull = (loading.on_walls[VZ].abs() / 2.0).max(f64::MIN_POSITIVE);
    let forces = chords.forces(&lever, loading.on_walls[MY], loading.on_walls[N]);
    Faces::from_fn(|face| {
        let added = loading.room_under_peak(face).map_or(pull, |room| pull.min(room / lever.arm()));
        ((forces[face] + added) / pull).clamp(0.0, 1.0)
    })
}
