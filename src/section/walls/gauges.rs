//! Where a wall is checked, between the faces of its joints, and how thick the outline makes it there.

use super::thin_walled::{ThinWalled, WallFlow};
use crate::model::units::Point;
use crate::section::geometry::graph::is_tip;
use crate::section::geometry::region::Region;

/// A wall is checked at this many even places, both faces included.
pub const GAUGES: usize = 9;

/// The outline is measured this many times from one gauge to the next.
const SAMPLES: usize = 4;
/// Stress spreads into a thicker part at no more than this slope.
const SPREAD: f64 = 1.0 / 3.0;
/// The share of a web that is left out at a free end.
const BEYOND_CHORD: f64 = 0.1;
/// A joint takes no more than this share of a wall's length.
const LONGEST_JOINT: f64 = 0.45;

#[derive(Clone, Copy, Debug)]
pub struct Gauges {
    /// Shares of the way from the wall's start to its end.
    pub along: [f64; GAUGES],
    /// The thickness to count on. Between two gauges the outline is nowhere thinner than the line that joins them.
    pub thickness: [f64; GAUGES],
}

impl Gauges {
    pub fn of_walls(thin: &ThinWalled, region: &Region) -> Vec<Self> {
        (0..thin.walls.len()).map(|index| Self::of_wall(thin, index, region)).collect()
    }

    pub fn even(thickness: f64) -> Self {
        Self { along: std::array::from_fn(|k| k as f64 / (GAUGES - 1) as f64), thickness: [thickness; GAUGES] }
    }

    fn of_wall(thin: &ThinWalled, index: usize, region: &Region) -> Self {
        let wall = &thin.walls[index];
        let given = &thin.model.walls[index];
        let start = joint_share(thin, index, given.from);
        let end = 1.0 - joint_share(thin, index, given.to);
        let along = std::array::from_fn(|k| start + (end - start) * k as f64 / (GAUGES - 1) as f64);

        let steps = SAMPLES * (GAUGES - 1);
        let measure = |step: usize| {
            // Just inside the faces, where a cut would run along them.
            let share = start + (end - start) * (step as f64 / steps as f64).clamp(1e-6, 1.0 - 1e-6);
            thickness_at(region, wall, share).unwrap_or(given.gauge(share))
        };
        let mut samples: Vec<f64> = (0..=steps).map(measure).collect();
        // A wall that is given thinner than it is drawn stays that much thinner.
        let undercut = (samples.iter().copied().fold(f64::INFINITY, f64::min) - wall.thickness).max(0.0);
        samples.iter_mut().for_each(|sample| *sample -= undercut);
        let spacing = (end - start) * wall.length / (GAUGES - 1) as f64;
        Self { along, thickness: spread(under(&samples), spacing) }
    }

    pub fn least(&self) -> f64 {
        self.thickness.iter().copied().fold(f64::INFINITY, f64::min)
    }

    /// Whether a share of the way along the wall lies between the faces of its joints.
    pub fn holds(&self, along: f64) -> bool {
        (self.along[0]..=self.along[GAUGES - 1]).contains(&along)
    }

    /// Inside a joint, it is that at the joint's face.
    pub fn thickness_at(&self, along: f64) -> f64 {
        let place = ((along - self.along[0]) / self.spacing()).clamp(0.0, (GAUGES - 1) as f64);
        let before = (place as usize).min(GAUGES - 2);
        self.thickness[before] + (self.thickness[before + 1] - self.thickness[before]) * (place - before as f64)
    }

    /// From one gauge to the next, as a share of the wall's length.
    pub fn spacing(&self) -> f64 {
        self.along[1] - self.along[0]
    }
}

/// The share of a wall that lies in the joint at `node`: up to where its face meets that of another wall.
fn joint_share(thin: &ThinWalled, index: usize, node: usize) -> f64 {
    let away =
        |wall: usize| thin.walls[wall].direction() * if thin.model.walls[wall].from == node { 1.0 } else { -1.0 };
    let meets = |other: &usize| [thin.model.walls[*other].from, thin.model.walls[*other].to].contains(&node);
    let own = &thin.walls[index];
    // A web's free end lies beyond its chord, and may be rounded or cut on the slant.
    if own.is_web() && is_tip(&thin.model, node) {
        return BEYOND_CHORD;
    }
    let to_face = |other: usize| {
        let sin = away(index).perp(&away(other)).abs();
        let cos = away(index).dot(&away(other));
        let mitre = (thin.walls[other].thickness + own.thickness * cos) / 2.0;
        // Walls that run on in nearly one line have no joint between them.
        mitre * if sin > 0.5 { 1.0 / sin } else { 4.0 * sin }
    };
    let others = (0..thin.walls.len()).filter(|&other| other != index).filter(meets);
    (others.map(to_face).fold(0.0, f64::max) / own.length).min(LONGEST_JOINT)
}

/// The concrete on a cut square to the wall, in the piece that lies nearest to its mid-line.
pub fn thickness_at(region: &Region, wall: &WallFlow, share: f64) -> Option<f64> {
    let along = wall.direction();
    let place: Point = wall.from.lerp(&wall.to, share);
    let mut faces: Vec<f64> =
        region.crossings(along, along.dot(&place)).map(|(p, _)| along.perp(&(p - place))).collect();
    faces.sort_by(f64::total_cmp);
    let distance = |[near, far]: &[f64; 2]| near.max(-far).max(0.0);
    let piece = faces.as_chunks::<2>().0.iter().min_by(|a, b| distance(a).total_cmp(&distance(b)))?;
    (distance(piece) <= wall.thickness).then_some(piece[1] - piece[0])
}

/// The greatest thicknesses at the gauges whose straight lines stay under all samples.
fn under(samples: &[f64]) -> [f64; GAUGES] {
    let mut thickness = [f64::INFINITY; GAUGES];
    for gauge in 0..GAUGES - 1 {
        let stretch = &samples[gauge * SAMPLES..=(gauge + 1) * SAMPLES];
        let least = stretch.iter().copied().fold(f64::INFINITY, f64::min);
        let rises = stretch[SAMPLES] > stretch[0];
        let from_thin_end = |step: usize| stretch[if rises { step } else { SAMPLES - step }];
        let reach = |step: usize| least + (from_thin_end(step) - least) * SAMPLES as f64 / step as f64;
        let most = (1..=SAMPLES).map(reach).fold(f64::INFINITY, f64::min);
        thickness[gauge] = thickness[gauge].min(if rises { least } else { most });
        thickness[gauge + 1] = if rises { most } else { least };
    }
    thickness
}

fn spread(thickness: [f64; GAUGES], spacing: f64) -> [f64; GAUGES] {
    std::array::from_fn(|gauge| {
        let from = |other: usize| thickness[other] + SPREAD * spacing * gauge.abs_diff(other) as f64;
        (0..GAUGES).map(from).fold(f64::INFINITY, f64::min)
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::{Wall, WallModel};

    /// A web 0.4 wide with one cantilever, drawn 0.45 at its root and 0.2 at its tip, 2 m from the web's face.
    #[test]
    fn a_tapered_cantilever_is_measured_from_the_web_s_face() {
        let outline = [[-0.2, 0.0], [2.2, 0.0], [2.2, 0.2], [0.2, 0.45], [0.2, 2.0], [-0.2, 2.0]];
        let region = Region::new(&outline.map(Point::from).into(), &[]);
        let nodes = [[0.0, 0.15], [0.0, 2.0], [2.2, 0.15]].map(Point::from).into();
        let walls = vec![Wall::new("web-1", 0, 1, 0.4), Wall::new("cantilever-1", 0, 2, 0.325)];
        let thin = ThinWalled::new(WallModel { nodes, walls, ..WallModel::default() }).unwrap();
        let [web, cantilever] = Gauges::of_walls(&thin, &region)[..] else { panic!() };
        assert!((cantilever.along[0] * 2.2 - 0.2).abs() < 1e-9);
        for (gauge, thickness) in cantilever.thickness.into_iter().enumerate() {
            assert!((thickness - (0.45 - 0.25 * gauge as f64 / 8.0)).abs() < 1e-5);
        }
        // A cut through the web's head runs on into the cantilever, which adds nothing to the web below it.
        assert!(web.thickness.iter().all(|thickness| (thickness - 0.4).abs() < 1e-9));
    }
}
