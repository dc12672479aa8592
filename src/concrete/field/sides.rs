//! The steel and the concrete on one side of a section, from which a chord is made.

use super::stack::{Course, Stack};
use crate::concrete::member::{Layer, Member};
use crate::model::SortByNumber;
use crate::model::units::Point;
use crate::section::geometry::region::Region;

/// A line of steel is cut into pieces that reach over no more than this share of the depth.
const STEEL_PIECE: f64 = 1.0 / 4.0;
/// The same for the slices of concrete. Corners nearer together than `SAME_LEVEL` of the depth share a slice.
const CONCRETE_SLICE: f64 = 1.0 / 24.0;
const SAME_LEVEL: f64 = 1.0 / 400.0;

/// A straight line along one face, from which chords are measured.
#[derive(Clone, Copy, Debug)]
pub struct Datum {
    /// Its part along the direction of the shear is 1, so that insets are measured in that direction.
    pub outward: Point,
    pub through: Point,
}

impl Datum {
    pub fn inset(&self, p: Point) -> f64 {
        self.outward.dot(&(self.through - p))
    }
}

/// What chords may be made of.
#[derive(Clone, Copy)]
pub struct Material<'a> {
    pub steel: &'a [Layer],
    concrete: &'a Region,
}

impl<'a> Material<'a> {
    pub fn whole(member: &'a Member) -> Self {
        let concrete = member.profile.core.as_ref().unwrap_or(&member.profile.region);
        Self { steel: member.whole_layers.as_ref().unwrap_or(&member.layers), concrete }
    }

    /// Within the effective width. `None` where that is the whole.
    pub fn narrow(member: &'a Member) -> Option<Self> {
        member
            .whole_layers
            .as_ref()
            .map(|_| Self { steel: &member.layers, concrete: &member.concrete.effective.region })
    }
}

/// Steel that holds a crack shut.
#[derive(Clone, Copy, Debug, Default)]
pub struct TensionSteel {
    pub area: f64,
    pub inset: f64,
}

#[derive(Clone, Debug)]
pub struct Side {
    pub datum: Datum,
    /// From the datum out to the concrete's face.
    pub to_face: f64,
    /// The main steel, by the force that it can add. The mesh in the sides of the webs is no part of it.
    pub steel: Stack,
    /// The outer half of the concrete, by area.
    pub concrete: Stack,
    /// The main steel that does most for a web without stirrups.
    pub best_steel: TensionSteel,
    /// All steel in this half of the section.
    pub all_steel: TensionSteel,
}

struct Piece {
    inset: f64,
    area: f64,
    force: f64,
    is_skin: bool,
}

/// 1 up to `from`, 0 from `to` on, and straight between, so that nothing jumps as a bar moves.
pub fn fade(value: f64, from: f64, to: f64) -> f64 {
    ((to - value) / (to - from)).clamp(0.0, 1.0)
}

impl Side {
    /// `depth` lies between this datum and the opposite one.
    pub fn new(material: Material, datum: Datum, to_face: f64, depth: f64, is_skin: &dyn Fn(&Layer) -> bool) -> Self {
        let pieces = pieces(material.steel, datum, -to_face, depth, is_skin);
        let course = |piece: &Piece| Course {
            outer: piece.inset,
            inner: piece.inset,
            amount: piece.force * fade(piece.inset / depth, 0.5, 0.75),
        };
        let main = || pieces.iter().filter(|piece| !piece.is_skin);
        let all_steel = growing_sums(pieces.iter(), depth).last().unwrap_or_default();
        // Without stirrups, resistance grows as the cube root of A·d².
        let worth = |steel: &TensionSteel| steel.area * (depth - steel.inset).powi(2);
        let best_main = growing_sums(main(), depth).max_by(|a, b| worth(a).total_cmp(&worth(b)));
        Self {
            datum,
            to_face,
            steel: Stack::new(main().map(course)),
            concrete: Stack::new(slices(material.concrete, datum, depth).into_iter()),
            best_steel: best_main.unwrap_or(all_steel),
            all_steel,
        }
    }
}

/// The outermost first.
fn pieces(layers: &[Layer], datum: Datum, outermost: f64, depth: f64, is_skin: &dyn Fn(&Layer) -> bool) -> Vec<Piece> {
    let mut pieces = Vec::new();
    for layer in layers {
        let start = datum.inset(layer.from);
        let rise = datum.inset(layer.to) - start;
        let count = (rise.abs() / (STEEL_PIECE * depth)).ceil().clamp(1.0, 64.0);
        pieces.extend((0..count as usize).map(|piece| Piece {
            // Steel beyond the face, as in a kerb, counts as if it lay in it.
            inset: (start + rise * (piece as f64 + 0.5) / count).max(outermost),
            area: layer.area / count,
            force: layer.spare_force() / count,
            is_skin: is_skin(layer),
        }));
    }
    pieces.sort_by_number(|piece| piece.inset);
    pieces
}

/// The first piece in the outer half of the depth, the first two, and so on.
fn growing_sums<'a>(pieces: impl Iterator<Item = &'a Piece>, depth: f64) -> impl Iterator<Item = TensionSteel> {
    let counted = pieces.map(move |piece| (piece.area * fade(piece.inset / depth, 0.45, 0.55), piece.inset));
    counted.filter(|(area, _)| *area > 0.0).scan(TensionSteel::default(), |sum, (area, inset)| {
        sum.inset = (sum.inset * sum.area + inset * area) / (sum.area + area);
        sum.area += area;
        Some(*sum)
    })
}

fn slices(region: &Region, datum: Datum, depth: f64) -> Vec<Course> {
    let corners = region.rings.iter().flatten().map(|&corner| datum.inset(corner));
    let mut levels: Vec<f64> = corners.filter(|&inset| inset < depth / 2.0).chain([depth / 2.0]).collect();
    levels.sort_by(f64::total_cmp);
    levels.dedup_by(|next, kept| *next - *kept < SAME_LEVEL * depth);
    let stretch = datum.outward.norm();
    let normal = datum.outward / stretch;
    let mut slices = Vec::new();
    for &[from, to] in levels.array_windows() {
        let count = ((to - from) / (CONCRETE_SLICE * depth)).ceil().clamp(1.0, 64.0);
        let height = (to - from) / count;
        for slice in 0..count as usize {
            let outer = from + height * slice as f64;
            let width = region.width_at(normal, normal.dot(&datum.through) - (outer + height / 2.0) / stretch);
            slices.push(Course { outer, inner: outer + height, amount: width * height / stretch });
        }
    }
    slices
}
