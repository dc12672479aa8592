//! The webs that bring the girder's shear to a support, and the chords of a diaphragm between them.

use crate::deck::band::Band;
use crate::model::SortByNumber;
use crate::model::VZ;
use crate::model::units::Point;
use crate::section::Profile;
use crate::section::walls::thin_walled::ThinWalled;

/// A steep wall with less than this share of the greatest one's shear is an edge beam or a kerb.
const LEAST_SHARE: f64 = 0.25;
/// An open section has no bottom slab, so its tie lies some way above the soffit: at this share of the depth.
const OPEN_LEVER: f64 = 0.85;
/// A bearing puts nothing straight into a web once it is this share of the web's width, or depth, beyond its face.
const DIRECT_REACH: f64 = 0.75;
/// Places closer than this, in m, are one.
const TOUCHING: f64 = 1e-6;

/// One steep wall, or several that stand on each other.
#[derive(Clone, Debug)]
pub struct Web {
    /// From the foot up.
    pub walls: Vec<usize>,
    /// The node at its foot.
    pub joint: usize,
    pub foot: Point,
    pub head: Point,
    /// Level, at the foot.
    pub width: f64,
    /// Its force under a unit Vz.
    pub shear: Point,
}

impl Web {
    pub fn footprint(&self) -> Band {
        Band { left: self.foot.x - self.width / 2.0, right: self.foot.x + self.width / 2.0 }
    }

    pub fn stands_over(&self, y: f64) -> bool {
        (y - self.foot.x).abs() <= self.width / 2.0 + TOUCHING
    }

    /// It falls slowly while the bearing stands under the web, and quickly as it leaves it.
    fn direct_share(&self, y: f64) -> f64 {
        let reach = self.width / 2.0 + DIRECT_REACH * self.width.min(self.foot.y - self.head.y);
        (1.0 - ((y - self.foot.x) / reach).powi(2)).max(0.0)
    }
}

/// The z of a diaphragm's chords.
#[derive(Clone, Copy, Debug)]
pub struct Chords {
    pub top: f64,
    pub bottom: f64,
}

impl Chords {
    pub fn lever(&self) -> f64 {
        self.bottom - self.top
    }
}

#[derive(Clone, Debug)]
pub struct Webs {
    /// From left to right. Empty in a solid section.
    pub all: Vec<Web>,
    is_closed: bool,
}

impl Webs {
    pub fn of(profile: &Profile) -> Self {
        let Some(thin) = &profile.thin else { return Self { all: Vec::new(), is_closed: false } };
        let mut all = stacked(thin);
        let greatest = all.iter().map(|web| web.shear.y).fold(0.0, f64::max);
        all.retain(|web| web.shear.y > LEAST_SHARE * greatest);
        all.sort_by_number(|own| own.foot.x);
        Self { all, is_closed: thin.cells > 0 }
    }

    /// The feet of the outer webs. `None` without two to span between.
    pub fn span(&self) -> Option<Band> {
        let span = Band { left: self.all.first()?.foot.x, right: self.all.last()?.foot.x };
        (span.width() > TOUCHING).then_some(span)
    }

    pub fn nearest(&self, y: f64) -> Option<&Web> {
        self.all.iter().min_by(|a, b| (a.foot.x - y).abs().total_cmp(&(b.foot.x - y).abs()))
    }

    /// For each web, the share of a bearing at `y` that needs no diaphragm to reach it.
    pub fn direct_shares(&self, y: f64) -> Vec<f64> {
        let sum: f64 = self.all.iter().map(|web| web.direct_share(y)).sum();
        self.all.iter().map(|web| web.direct_share(y) / sum.max(1.0)).collect()
    }

    /// They run straight from web to web, and level beyond the outer ones.
    pub fn chords_at(&self, y: f64) -> Option<Chords> {
        let after = self.all.partition_point(|web| web.foot.x < y);
        let left = self.all.get(after.saturating_sub(1))?;
        let right = self.all.get(after).unwrap_or(left);
        let share = ((y - left.foot.x) / (right.foot.x - left.foot.x).max(TOUCHING)).clamp(0.0, 1.0);
        let top = left.head.lerp(&right.head, share).y;
        let foot = left.foot.lerp(&right.foot, share).y;
        Some(Chords { top, bottom: top + (foot - top) * if self.is_closed { 1.0 } else { OPEN_LEVER } })
    }

    /// The least depth between the chords.
    pub fn lever(&self) -> f64 {
        let levers = self.all.iter().filter_map(|web| self.chords_at(web.foot.x)).map(|chords| chords.lever());
        levers.reduce(f64::min).unwrap_or(0.0)
    }
}

/// A wall of a cell and one outside it are webs apart, so that a parapet adds nothing to a diaphragm's depth.
fn stacked(thin: &ThinWalled) -> Vec<Web> {
    let mut pieces: Vec<Web> =
        (0..thin.walls.len()).filter(|&wall| thin.walls[wall].is_web()).map(|wall| piece(thin, wall)).collect();
    pieces.sort_by_number(|piece| -piece.foot.y);
    let in_cell = |web: &Web| thin.walls[web.walls[0]].in_cell;
    let mut webs: Vec<Web> = Vec::new();
    for piece in pieces {
        match webs.iter_mut().find(|web| web.head == piece.foot && in_cell(web) == in_cell(&piece)) {
            Some(below) => {
                below.walls.extend(piece.walls);
                below.head = piece.head;
                below.shear += piece.shear;
            }
            None => webs.push(piece),
        }
    }
    webs
}

fn piece(thin: &ThinWalled, index: usize) -> Web {
    let wall = &thin.walls[index];
    let nodes = &thin.model.walls[index];
    let rises = wall.from.y > wall.to.y;
    Web {
        walls: vec![index],
        joint: if rises { nodes.from } else { nodes.to },
        foot: if rises { wall.from } else { wall.to },
        head: if rises { wall.to } else { wall.from },
        width: nodes.gauge(if rises { 0.0 } else { 1.0 }) / wall.direction().y.abs().max(0.1),
        shear: wall.direction() * wall.force()[VZ],
    }
}
