//! From the least to the most steel of one kind that can be built at one place, without the steps of real bars.

use super::kinds::{Bars, Kind, Kinds, MESH, Role, STIRRUPS};
use crate::codes::Code;
use crate::concrete::member::Member;
use crate::design::stock::{CLOSEST_USUAL, MOST_LEGS, Stock, at_least, at_most};
use crate::model::units::{MM, si};
use crate::model::{Face, MainBars, Mesh, bar_area};
use crate::structure::main_bars::{Bed, Packing, beds};
use std::f64::consts::FRAC_PI_4;

/// A need is found with bars at this spacing.
const USUAL_SPACING: f64 = 150.0 * MM;
/// No mesh of a wall, and no row of main bars, is wider than these.
const WIDEST_IN_WALLS: f64 = 250.0 * MM;
pub const WIDEST: f64 = 300.0 * MM;
/// Thinner bars are trodden out of place in a wall or a slab.
const THINNEST_IN_WALLS: f64 = 10.0 * MM;
pub const THINNEST_MAIN: f64 = 12.0 * MM;
/// A bar is no thicker than this share of a solid section's least side.
const OF_LEAST_SIDE: f64 = 0.1;
/// The stirrups that are reckoned with before any are chosen.
const USUAL_STIRRUP: f64 = 16.0 * MM;
/// Of main bars.
const MOST_LAYERS: usize = 4;
const MOST_LAYERS_IN_SLAB: usize = 2;

/// The steel in a length of girder, per amount of it.
#[derive(Clone, Copy, Debug, Default)]
pub struct Weight {
    pub fixed: f64,
    pub per_leg: f64,
}

impl Weight {
    pub fn with(self, legs: usize) -> f64 {
        self.fixed + self.per_leg * legs as f64
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Range {
    pub role: Role,
    pub is_optional: bool,
    pub weight: Weight,
    pub thinnest: f64,
    /// Of main bars, the diameter that they are to have.
    thickest: f64,
    /// What a wall's thickness leaves for the diameters of all its legs.
    room: f64,
    closest: f64,
    usual: f64,
    pub widest: f64,
    pub legs: usize,
    pub most_legs: usize,
    /// The number of main bars in a web.
    pub fewest: usize,
    pub abreast: usize,
    most_bars: usize,
    /// An amount that is not to be passed, whatever fits.
    pub cap: f64,
}

impl Range {
    /// `main_diameter` counts for main bars alone.
    pub fn new(
        code: &dyn Code,
        stock: &Stock,
        member: &Member,
        kinds: &Kinds,
        kind: &Kind,
        main_diameter: f64,
    ) -> Self {
        let is_beam = kinds.is_solid && !kinds.is_slab;
        let thinnest = at_least(&stock.diameters, if is_beam { 0.0 } else { THINNEST_IN_WALLS });
        let of_section =
            if kinds.is_solid { OF_LEAST_SIDE * member.profile.geometry.size().min() } else { f64::INFINITY };
        let panels = || kind.walls.iter().map(|&wall| &member.panels[wall]);
        let thickness = panels().map(|panel| panel.thickness).fold(f64::INFINITY, f64::min);
        // Stirrups and longitudinal bars each get half of what the covers and one gap leave.
        let room = (thickness - 2.0 * member.cover - code.least_gap(0.0)) / 2.0;
        let is_open_face = kinds.is_solid && (is_beam || kind.is_optional);
        let mut range = Self {
            role: kind.role,
            is_optional: kind.is_optional,
            weight: weight(member, kinds, kind),
            thinnest,
            thickest: at_most(&stock.diameters, of_section).max(thinnest),
            room: if kinds.is_solid { f64::INFINITY } else { room },
            closest: at_least(&stock.spacings, CLOSEST_USUAL),
            usual: at_most(&stock.spacings, USUAL_SPACING),
            widest: at_most(&stock.spacings, if is_open_face { WIDEST } else { WIDEST_IN_WALLS }),
            legs: 2,
            most_legs: 2,
            fewest: 0,
            abreast: 0,
            most_bars: 0,
            cap: f64::INFINITY,
        };
        if kind.role == STIRRUPS && kind.walls.iter().any(|&wall| kinds.has_inner_legs(wall)) {
            let width = if kinds.is_solid { member.profile.geometry.size().max() } else { thickness };
            range.most_legs = (1 + ((width - 2.0 * member.cover) / CLOSEST_USUAL) as usize).clamp(2, MOST_LEGS);
        }
        if let Role::Main(face) = kind.role {
            range.thinnest = at_least(&stock.diameters, THINNEST_MAIN).min(main_diameter);
            range.thickest = main_diameter;
            range.count_bars(code, member, face, if kinds.is_slab { MOST_LAYERS_IN_SLAB } else { MOST_LAYERS });
        }
        range
    }

    /// The narrowest web holds the fewest, and the layers end where the ducts begin.
    fn count_bars(&mut self, code: &dyn Code, member: &Member, face: Face, most_layers: usize) {
        let packing = Packing::new(code, member.cover, USUAL_STIRRUP, self.thickest);
        let beds = beds(&member.profile, face);
        let layers_in = |bed: &Bed| {
            let over_bed = member.ducts.iter().filter(|duct| (bed.left.x..=bed.right.x).contains(&duct.place.x));
            let heights = over_bed.map(|duct| face.outward().dot(&(bed.left - duct.place)) - duct.size().y / 2.0);
            let height = heights.fold(member.profile.geometry.size().y / 3.0, f64::min);
            (((height - packing.edge) / packing.pitch + 0.5) as usize).clamp(1, most_layers)
        };
        let width = beds.iter().map(Bed::width).fold(0.0, f64::max);
        self.abreast = beds.iter().map(|bed| packing.abreast(bed)).min().unwrap_or(1);
        self.fewest = (1 + ((width - 2.0 * packing.edge) / WIDEST).ceil() as usize).max(2);
        self.most_bars = (self.abreast * beds.iter().map(layers_in).min().unwrap_or(1)).max(self.fewest);
    }

    pub fn is_main(&self) -> bool {
        matches!(self.role, Role::Main(_))
    }

    pub fn thickest(&self) -> f64 {
        if self.is_main() { self.thickest } else { self.thickest.min(self.room / self.legs as f64).max(self.thinnest) }
    }

    pub fn usual_spacing(&self) -> f64 {
        self.usual.min(self.widest)
    }

    /// If there is any at all.
    pub fn least(&self) -> f64 {
        bar_area(self.thinnest) * if self.is_main() { self.fewest as f64 } else { 1.0 / self.widest }
    }

    pub fn most(&self) -> f64 {
        let count = if self.is_main() { self.most_bars as f64 } else { 1.0 / self.closest.min(self.widest) };
        (bar_area(self.thickest()) * count).min(self.cap)
    }

    /// Bars of exactly this amount: a mesh at the usual spacing as far as its diameters reach, or as few main bars as
    /// their diameter allows.
    pub fn bars(&self, amount: f64) -> Bars {
        let diameter_for = |count: f64| (amount / count / FRAC_PI_4).sqrt();
        if amount <= 0.0 {
            return Bars::None;
        }
        if self.is_main() {
            let count = ((amount / bar_area(self.thickest) - 1e-9).ceil() as usize).max(self.fewest);
            return Bars::Main(MainBars { count, diameter: si(diameter_for(count as f64)) });
        }
        let diameter = diameter_for(1.0 / self.usual_spacing()).clamp(self.thinnest, self.thickest());
        Bars::Mesh(Mesh::new(diameter, bar_area(diameter) / amount).with_legs(self.legs))
    }
}

/// Along the walls' mid-lines. A tube's wall has half of the legs.
fn weight(member: &Member, kinds: &Kinds, kind: &Kind) -> Weight {
    if let Role::Main(face) = kind.role {
        return Weight { fixed: beds(&member.profile, face).len() as f64, per_leg: 0.0 };
    }
    let share = if kinds.is_solid { 0.5 } else { 1.0 };
    let mut weight = Weight::default();
    for &wall in &kind.walls {
        let panel = &member.panels[wall];
        if kind.role == MESH {
            weight.fixed += 2.0 * share * panel.mesh_line.iter().map(|(a, b)| (b - a).norm()).sum::<f64>();
        } else if kinds.has_inner_legs(wall) {
            weight.per_leg += share * panel.length;
        } else {
            weight.fixed += 2.0 * share * panel.length;
        }
    }
    weight
}
