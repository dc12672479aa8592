//! The longitudinal tension that the struts leave: ∫|q|·cot θ over each wall.

use super::chords::Lever;
use super::flows::{Flows, Levers, WallFlow};
use super::loading::Loading;
use super::membrane::Membrane;
use super::truss::{Role, Truss, TrussWall};
use crate::concrete::strain::Strain;
use crate::model::{Face, Faces, VZ};
use crate::section::walls::gauges::GAUGES;

/// ∫|q| over one wall, as a load on the section.
#[derive(Clone, Copy, Debug)]
struct WallPull {
    flow: Strain,
    /// What would be left of it without Vz. Only a girder needs it.
    without_vz: Strain,
    tube: Strain,
}

/// The longitudinal tension per unit of flow in one wall.
#[derive(Clone, Copy, Debug)]
pub struct PullFactors {
    pub flow: f64,
    pub tube: f64,
}

/// Two chords, each as the load of a unit tension in it.
#[derive(Clone, Copy, Debug)]
struct ChordLoads {
    unit: Faces<Strain>,
    /// The tension that Vz may add to each before it reaches its force at the peak moment nearby.
    room: Option<Faces<f64>>,
}

/// All that does not depend on the strut angle.
pub struct Pulls {
    walls: Vec<WallPull>,
    chords: Option<ChordLoads>,
    from_distortion: Faces<f64>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Tension {
    /// As a load on the section.
    pub load: Strain,
    /// Of all walls together, before the caps.
    pub from_walls: f64,
    /// Each chord's share of what Vz adds, and the part of it that its cap takes off.
    pub from_vz: Faces<f64>,
    pub capped: Faces<f64>,
    pub from_distortion: Faces<f64>,
}

impl Pulls {
    pub fn new(truss: &Truss, loading: &Loading, levers: Levers, membranes: &[Membrane]) -> Self {
        let mut no_vz = *loading;
        no_vz.on_walls[VZ] = 0.0;
        let without_vz = loading.peak_moments.map(|_| Flows::new(truss, &no_vz, levers));
        let of_wall = |(index, membrane): (usize, &Membrane)| {
            let wall = membrane.wall;
            let pull = |flow: &WallFlow| pull(wall, flow, membrane.pulling_distortion(flow));
            let flow = pull(&membrane.flow);
            WallPull {
                flow,
                without_vz: without_vz.as_ref().map_or(flow, |flows| pull(&flows.of_wall(index))),
                tube: wall.tension_in_tube * wall.tube.map_or(0.0, |tube| membrane.flow.tube.abs() * tube.length),
            }
        };
        Self {
            walls: membranes.iter().enumerate().map(of_wall).collect(),
            chords: levers.upright.and_then(|lever| ChordLoads::new(truss, loading, &lever)),
            from_distortion: loading.transverse.map_or_else(Faces::default, |transverse| transverse.chord_tension),
        }
    }

    pub fn tension(&self, factors: impl Fn(usize) -> PullFactors) -> Tension {
        let mut load = Strain::zeros();
        let mut from_vz = Strain::zeros();
        for (index, wall) in self.walls.iter().enumerate() {
            let factors = factors(index);
            load += wall.flow * factors.flow + wall.tube * factors.tube;
            from_vz += (wall.flow - wall.without_vz) * factors.flow;
        }
        let mut tension = Tension { load, from_walls: load.x, ..Tension::default() };
        let Some(chords) = &self.chords else { return tension };
        tension.from_vz = chords.split(&from_vz);
        tension.from_distortion = self.from_distortion;
        for face in Face::BOTH {
            tension.capped[face] = chords.room.map_or(0.0, |room| (tension.from_vz[face] - room[face]).max(0.0));
            tension.load += chords.unit[face] * (self.from_distortion[face] - tension.capped[face]);
        }
        tension
    }
}

impl ChordLoads {
    fn new(truss: &Truss, loading: &Loading, lever: &Lever) -> Option<Self> {
        let chords = truss.upright.as_ref()?;
        let room = |face: Face| loading.room_under_peak(face).unwrap_or(0.0) / lever.arm();
        Some(Self {
            unit: Faces::from_fn(|face| truss.member.concrete.on_plane_at(chords.place(lever, face))),
            room: loading.peak_moments.map(|_| Faces::from_fn(room)),
        })
    }

    /// The two tensions that give the same N and My.
    fn split(&self, load: &Strain) -> Faces<f64> {
        let bottom = (load.z - load.x * self.unit.top.z) / (self.unit.bottom.z - self.unit.top.z);
        Faces { top: load.x - bottom, bottom }
    }
}

/// A force, and its moment about the wall's start in shares of the wall's length.
#[derive(Default)]
struct Sum {
    force: f64,
    moment: f64,
}

impl Sum {
    /// Adds the size of a flow that runs straight over a part of the wall.
    fn add(&mut self, [from, to]: [f64; 2], [start, end]: [f64; 2]) {
        if start * end < 0.0 {
            let zero = from + (to - from) * start / (start - end);
            self.add([from, zero], [start, 0.0]);
            return self.add([zero, to], [0.0, end]);
        }
        let at_start = start.abs() * (to - from) / 2.0;
        let at_end = end.abs() * (to - from) / 2.0;
        self.force += at_start + at_end;
        self.moment += (at_start * (2.0 * from + to) + at_end * (from + 2.0 * to)) / 3.0;
    }
}

fn pull(wall: &TrussWall, flow: &WallFlow, distortion: f64) -> Strain {
    let base = |x: f64| flow.elastic_at(x) + distortion;
    let is_flange = matches!(wall.role, Role::Flange(_));
    let between_chords = |k: usize| flow.chords[0] + (flow.chords[1] - flow.chords[0]) * k as f64 / (GAUGES - 1) as f64;
    let places: [f64; GAUGES] = if is_flange { wall.gauges.along } else { std::array::from_fn(between_chords) };
    let web_flow = flow.web_flow();
    let flows: [f64; GAUGES] = std::array::from_fn(|k| base(places[k]) + web_flow + flow.flange[k]);
    let mut sum = Sum::default();
    for k in 1..GAUGES {
        sum.add([places[k - 1], places[k]], [flows[k - 1], flows[k]]);
    }
    for ends in [[0.0, places[0]], [places[GAUGES - 1], 1.0]] {
        sum.add(ends, ends.map(base));
    }
    let [at_start, at_end] = wall.tension_at_ends;
    (at_start * (sum.force - sum.moment) + at_end * sum.moment) * wall.length
}
