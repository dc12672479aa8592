//! Where the chords lie under a set of forces, and so the lever arm of the webs.
//!
//! Each chord takes the outermost material that can carry its force. More steel or concrete can then only move it out.

use super::sides::{Datum, Material, Side, TensionSteel};
use crate::concrete::member::{Layer, Member};
use crate::model::units::Point;
use crate::model::{Face, Faces};
use crate::section::geometry::region::Region;
use crate::section::walls::thin_walled::ThinWalled;
use crate::section::walls::tube::ShearWidth;

/// Where the mesh of the webs has its tension, as a share of the depth: in the middle of what a compression zone of a
/// fifth leaves.
const SKIN_INSET: f64 = 0.4;
/// However the steel lies, the chords stay this share of the depth apart.
const SHORTEST_ARM: f64 = 0.1;
/// A chord's force depends on the lever arm, and settles within this many rounds.
const ROUNDS: usize = 3;

/// The two sides of a section for shear in one direction. For Vy the right side stands as the bottom.
#[derive(Clone, Debug)]
pub struct Chords {
    /// Between the datums: the ends of the webs' mid-lines, or the faces of a solid section.
    pub depth: f64,
    /// Of all webs together.
    pub width: f64,
    pub sides: Faces<Side>,
    centroid: Point,
    fcd: f64,
    /// The code's z/d, which sets the least depth of the compression zone.
    lever_ratio: f64,
    /// `None` for a section with walls.
    solid_roundness: Option<f64>,
    /// The same with only the effective width, where that is less than the whole.
    narrow: Option<Box<Self>>,
}

/// The forces that place the chords.
#[derive(Clone, Copy, Debug)]
pub struct ChordLoad {
    /// Positive where it stretches the bottom.
    pub moment: f64,
    pub axial: f64,
    /// What the struts pull on each chord: |V|·cot θ/2.
    pub pull: f64,
    pub level: Level,
}

/// How hard the walls work. The chords may work as hard.
#[derive(Clone, Copy, Debug)]
pub struct Level {
    /// With the longest lever arm.
    pub utilisation: f64,
    /// The share of it that grows as the lever arm shrinks.
    pub from_lever: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lever {
    pub stretched: Face,
    pub depth: f64,
    /// Of each chord from its datum.
    pub insets: Faces<f64>,
}

impl Lever {
    pub fn arm(&self) -> f64 {
        self.depth - self.insets.top - self.insets.bottom
    }
}

/// The tension steel of a web without stirrups.
#[derive(Clone, Copy, Debug)]
pub struct PlainChord {
    pub area: f64,
    pub effective_depth: f64,
}

impl Chords {
    /// `None` without a web.
    pub fn of_walls(member: &Member, thin: &ThinWalled, webs: &[bool], lever_ratio: f64) -> Option<Self> {
        let ends = Faces::from_fn(|face| web_ends(thin, webs, face));
        let datums =
            Faces { top: datum_through(&ends.top, Face::Top)?, bottom: datum_through(&ends.bottom, Face::Bottom)? };
        let depth = datums.top.inset(datums.bottom.through);
        let is_skin = |layer: &Layer| layer.panel.is_some_and(|panel| webs[panel]);
        let side = |material: Material, face: Face| {
            let clearances = ends[face].iter().map(|&end| member.profile.region.clearance(end).max(0.0));
            Side::new(material, datums[face], clearances.fold(f64::INFINITY, f64::min), depth, &is_skin)
        };
        let web_walls = thin.walls.iter().zip(webs).filter(|(_, is_web)| **is_web);
        let web_area: f64 = web_walls.map(|(wall, _)| wall.thickness * (wall.to.y - wall.from.y).abs()).sum();
        let of = |material: Material, narrow: Option<Self>| Self {
            depth,
            width: web_area / depth,
            sides: Faces::from_fn(|face| side(material, face)),
            centroid: member.profile.geometry.centroid,
            fcd: member.strengths.fcd,
            lever_ratio,
            solid_roundness: None,
            narrow: narrow.map(Box::new),
        };
        (depth > 0.0).then(|| of(Material::whole(member), Material::narrow(member).map(|narrow| of(narrow, None))))
    }

    /// `down` is square to the datums: the y axis for Vy, and for Vz the z axis as a crossfall tilts it.
    pub fn of_solid(
        member: &Member,
        core: &Region,
        down: Point,
        width: &ShearWidth,
        roundness: f64,
        lever_ratio: f64,
    ) -> Self {
        let centroid = member.profile.geometry.centroid;
        let axis = if down.y == 0.0 { Point::x() } else { Point::y() };
        let datum = |outward: Point| Datum {
            outward,
            through: centroid
                + axis
                    * outward.dot(&axis)
                    * core.outline().iter().map(|p| outward.dot(&(p - centroid))).fold(0.0, f64::max),
        };
        let datums = Faces { top: datum(-down), bottom: datum(down) };
        let depth = datums.top.inset(datums.bottom.through);
        let is_skin = |layer: &Layer| layer.panel.is_some_and(|panel| member.panels[panel].is_web() == (down.y != 0.0));
        Self {
            depth,
            width: width.width,
            sides: Faces::from_fn(|face| Side::new(Material::whole(member), datums[face], 0.0, depth, &is_skin)),
            centroid,
            fcd: member.strengths.fcd,
            lever_ratio,
            solid_roundness: Some(roundness),
            narrow: None,
        }
    }

    /// With each chord as far out as it can lie.
    pub fn longest(&self, stretched: Face) -> Lever {
        self.placed(stretched, self.steel_inset(stretched, 0.0, 0.0), 0.0)
    }

    /// Shear lag belongs to the given forces, so the effective width need carry no more than those.
    pub fn lever(&self, stretched: Face, load: ChordLoad) -> Lever {
        let lever = self.settle(stretched, load);
        let Some(narrow) = &self.narrow else { return lever };
        let level = if load.level.utilisation > 1.0 { load.level } else { Level { utilisation: 1.0, from_lever: 0.0 } };
        let other = narrow.settle(stretched, ChordLoad { level, ..load });
        if other.arm() < lever.arm() { other } else { lever }
    }

    fn settle(&self, stretched: Face, load: ChordLoad) -> Lever {
        let mut lever = self.longest(stretched);
        if !load.level.utilisation.is_normal() {
            return lever;
        }
        let longest_arm = lever.arm();
        for _ in 0..ROUNDS {
            let level = load.level.utilisation * (1.0 + load.level.from_lever * (longest_arm / lever.arm() - 1.0));
            let forces = self.forces(&lever, load.moment, load.axial);
            let tension = forces[stretched];
            let from_moment = (load.moment * stretched.outward().y / lever.arm()).max(0.0);
            let need = (tension + (load.pull - from_moment).max(0.0)) / level;
            // The mesh may keep a constant force while the main steel takes the change: half of the chord's force, or
            // all that one strut brings it.
            let change = (tension / 2.0).min(2.0 * load.pull) / level;
            // The struts' pull relieves the compression here, but not at their other ends, and z must hold there too.
            let zone = |face: Face| -forces[face] / (level * self.fcd);
            // Prestress may compress the stretched side too.
            let squeezed = self.sides[stretched].concrete.centroid(zone(stretched)).unwrap_or(0.0);
            let inset = self.steel_inset(stretched, need, change).max(squeezed);
            let next = self.placed(stretched, inset, zone(stretched.opposite()));
            if std::mem::replace(&mut lever, next) == next {
                break;
            }
        }
        lever
    }

    /// The chords' forces from bending and axial force alone, tension positive.
    pub fn forces(&self, lever: &Lever, moment: f64, axial: f64) -> Faces<f64> {
        let to_top_chord = self.sides.top.datum.inset(self.centroid) - lever.insets.top;
        let bottom = (moment + axial * to_top_chord) / lever.arm();
        Faces { top: axial - bottom, bottom }
    }

    /// Where a chord passes the middle of the webs.
    pub fn place(&self, lever: &Lever, face: Face) -> Point {
        let datum = self.sides[face].datum;
        let across = self.sides[face.opposite()].datum.through - datum.through;
        datum.through + across * (lever.insets[face] / self.depth)
    }

    pub fn has_steel(&self, face: Face) -> bool {
        self.sides[face].all_steel.area > 0.0
    }

    pub fn plain_chord(&self, stretched: Face) -> PlainChord {
        let Side { best_steel, all_steel, .. } = self.narrow.as_deref().unwrap_or(self).sides[stretched];
        let roundness = self.solid_roundness.unwrap_or(0.0);
        let mix = |of: fn(TensionSteel) -> f64| of(best_steel) + (of(all_steel) - of(best_steel)) * roundness;
        let inset = if self.has_steel(stretched) { mix(|steel| steel.inset) } else { self.depth / 2.0 };
        let to_face = self.effective_depth(stretched, inset);
        // A crown or a round face counts only as far as it lengthens the lever arm.
        let of_flat_face = self.placed(stretched, inset, 0.0).arm() / self.lever_ratio;
        PlainChord {
            area: mix(|steel| steel.area),
            effective_depth: if self.solid_roundness.is_some() { to_face.min(of_flat_face) } else { to_face },
        }
    }

    fn effective_depth(&self, stretched: Face, inset: f64) -> f64 {
        self.depth - inset + self.sides[stretched.opposite()].to_face
    }

    /// Of the tension chord, where its steel must carry `need`, and `change` of it without the webs' mesh.
    fn steel_inset(&self, stretched: Face, need: f64, change: f64) -> f64 {
        let side = &self.sides[stretched];
        let skin = SKIN_INSET * self.depth;
        let main = side.steel.centroid(need).unwrap_or(skin);
        let lacking = if change > 0.0 { (1.0 - side.steel.total() / change).max(0.0) } else { 0.0 };
        let straight = main + (skin - main).max(0.0) * lacking;
        // In a round section all bars of the stretched half are the chord.
        let roundness = self.solid_roundness.filter(|_| self.has_steel(stretched)).unwrap_or(0.0);
        straight + (side.all_steel.inset - straight) * roundness
    }

    /// With the tension chord at `inset`, and a compression zone of at least the area `zone`.
    fn placed(&self, stretched: Face, inset: f64, zone: f64) -> Lever {
        let compressed = stretched.opposite();
        let effective_depth = self.effective_depth(stretched, inset);
        let least_inset = (1.0 - self.lever_ratio) * effective_depth;
        let least_zone = 2.0 * least_inset * self.width;
        let centroid = self.sides[compressed].concrete.centroid(zone.max(least_zone)).unwrap_or(0.0);
        let mut insets = Faces::default();
        insets[compressed] = centroid.max(if self.solid_roundness.is_some() { least_inset } else { 0.0 });
        insets[stretched] = inset.min((1.0 - SHORTEST_ARM) * self.depth - insets[compressed]).max(0.0);
        Lever { stretched, depth: self.depth, insets }
    }
}

/// Where the webs end toward a face. A node at which one web runs on in another is no end.
fn web_ends(thin: &ThinWalled, webs: &[bool], face: Face) -> Vec<Point> {
    let toward = |face: Face| -> Vec<Point> {
        let walls = thin.walls.iter().zip(webs).filter(|(_, is_web)| **is_web);
        walls.map(|(web, _)| if (web.to - web.from).dot(&face.outward()) > 0.0 { web.to } else { web.from }).collect()
    };
    let opposite = toward(face.opposite());
    toward(face).into_iter().filter(|end| !opposite.contains(end)).collect()
}

/// The line that fits the ends best, so that chords follow a crossfall.
fn datum_through(ends: &[Point], face: Face) -> Option<Datum> {
    let through = ends.iter().copied().reduce(|sum, end| sum + end)? / ends.len() as f64;
    let spread: f64 = ends.iter().map(|end| (end.x - through.x).powi(2)).sum();
    let rise: f64 = ends.iter().map(|end| (end.x - through.x) * (end.y - through.y)).sum();
    let slope = if spread > 1e-6 { (rise / spread).clamp(-1.0, 1.0) } else { 0.0 };
    Some(Datum { outward: Point::new(-slope, 1.0) * face.outward().y, through })
}
