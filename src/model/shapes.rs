//! Cross-sections and their reinforcement.

use super::units::*;
use crate::wording::Text;
use std::f64::consts::FRAC_PI_4;

#[derive(Clone, Debug)]
pub struct Section {
    pub name: String,
    pub shape: Shape,
    pub is_steel: bool,
    pub reinforcement: Option<Reinforcement>,
    /// Places where stresses are wanted.
    pub points: Vec<(String, Point)>,
    /// Distance between points of zero moment, for the effective width under `forces` rows.
    pub effective_span: Option<Length>,
    /// Why a shape that was read from a drawing may not be the one that was meant.
    pub doubts: Vec<Text>,
}

#[derive(Clone, Debug)]
pub enum Shape {
    Box(BoxShape),
    /// Any other shape as its boundary, with mid-line walls where it has some.
    Outline {
        outline: Ring,
        holes: Vec<Ring>,
        walls: Option<WallModel>,
        label: String,
    },
}

impl Shape {
    pub fn crossfall(&self) -> f64 {
        if let Self::Box(shape) = self { shape.crossfall } else { 0.0 }
    }
}

/// A closed chain of corners. The last joins the first.
pub type Ring = Vec<Point>;

#[derive(Clone, Debug, PartialEq)]
pub struct BoxShape {
    pub depth: Length,
    pub soffit: Length,
    pub width: Option<Length>,
    pub top: Length,
    pub bottom: Length,
    pub web: Length,
    pub web_slope: f64,
    pub cells: usize,
    pub inner_web: Length,
    pub cantilever_root: Length,
    pub cantilever_tip: Length,
    pub haunch_length: Length,
    pub haunch_depth: Length,
    /// Both faces of the deck slab lie lower by this times y.
    pub crossfall: f64,
}

impl BoxShape {
    /// The box that lies the fraction `t` of the way to `other`.
    pub fn towards(&self, other: &Self, t: f64) -> Self {
        let mix = |size: fn(&Self) -> Length| size(self) + (size(other) - size(self)) * t;
        Self {
            depth: mix(|b| b.depth),
            soffit: mix(|b| b.soffit),
            width: self.width.zip(other.width).map(|(a, b)| a + (b - a) * t),
            top: mix(|b| b.top),
            bottom: mix(|b| b.bottom),
            web: mix(|b| b.web),
            web_slope: self.web_slope + (other.web_slope - self.web_slope) * t,
            cells: self.cells,
            inner_web: mix(|b| b.inner_web),
            cantilever_root: mix(|b| b.cantilever_root),
            cantilever_tip: mix(|b| b.cantilever_tip),
            haunch_length: mix(|b| b.haunch_length),
            haunch_depth: mix(|b| b.haunch_depth),
            crossfall: self.crossfall + (other.crossfall - self.crossfall) * t,
        }
    }
}

/// A section as straight walls between nodes.
#[derive(Clone, Debug, Default)]
pub struct WallModel {
    pub nodes: Vec<Point>,
    pub walls: Vec<Wall>,
    /// bredt found these walls in an outline; the user did not give them.
    pub found: bool,
}

#[derive(Clone, Debug)]
pub struct Wall {
    pub name: String,
    pub from: usize,
    pub to: usize,
    pub thickness: Length,
    /// Where the thickness varies: the one to count on at even places from `from` to `to`. `thickness` is then the mean.
    pub gauges: Vec<Length>,
}

impl Wall {
    pub fn new(name: impl Into<String>, from: usize, to: usize, thickness: f64) -> Self {
        Self { name: name.into(), from, to, thickness: si(thickness), gauges: Vec::new() }
    }

    /// The thickness to count on at a share of the way along.
    pub fn gauge(&self, along: f64) -> f64 {
        let Some(last) = self.gauges.len().checked_sub(2) else { return self.thickness.value };
        let place = along * (last + 1) as f64;
        let before = (place as usize).min(last);
        (self.gauges[before] + (self.gauges[before + 1] - self.gauges[before]) * (place - before as f64)).value
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    Web,
    Top,
    Bottom,
    Cantilever,
}

impl Group {
    pub const ALL: [Self; 4] = [Self::Web, Self::Top, Self::Bottom, Self::Cantilever];

    pub fn name(self) -> &'static str {
        ["web", "top", "bottom", "cantilever"][self as usize]
    }
}

#[derive(Clone, Debug, Default)]
pub struct Reinforcement {
    pub cover: Length,
    pub walls: WallRules,
    /// With those of the `cage` last.
    pub bars: Vec<BarRow>,
    pub cage: Option<Cage>,
}

/// Bars all round the faces of a section, as in a column.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cage {
    pub diameter: Length,
    /// The greatest.
    pub spacing: Length,
    pub layers: usize,
    /// How many rows it is laid in.
    pub rows: usize,
}

impl Reinforcement {
    /// The rows that are given one by one.
    pub fn typed_bars(&self) -> &[BarRow] {
        &self.bars[..self.bars.len().saturating_sub(self.cage.map_or(0, |cage| cage.rows))]
    }
}

impl std::fmt::Display for Cage {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        Mesh { legs: (self.layers > 1).then_some(self.layers), ..Mesh::new(self.diameter.value, self.spacing.value) }
            .fmt(f)
    }
}

/// Wall steel by wall name, group name or `all`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct WallRules(pub Vec<(String, WallSteel)>);

impl WallRules {
    /// The most specific entry wins, key by key.
    pub fn resolve(&self, wall: &str, group: Group) -> WallSteel {
        [wall, group.name(), "all"]
            .iter()
            .filter_map(|key| self.0.iter().find(|(name, _)| name == key))
            .fold(WallSteel::default(), |steel, (_, wider)| steel.or(*wider))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct WallSteel {
    pub stirrups: Option<Mesh>,
    pub longitudinal: Option<Mesh>,
}

impl WallSteel {
    pub fn or(self, other: Self) -> Self {
        Self { stirrups: self.stirrups.or(other.stirrups), longitudinal: self.longitudinal.or(other.longitudinal) }
    }
}

/// Bars at a regular spacing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Mesh {
    pub diameter: Length,
    pub spacing: Length,
    /// Bars across the wall. `None`: one in each face.
    pub legs: Option<usize>,
    /// Of a web's stirrups from the vertical, in radians; positive where their tops lean back against the chainage.
    pub lean: f64,
}

impl Mesh {
    /// One upright bar in each face.
    pub fn new(diameter: f64, spacing: f64) -> Self {
        Self { diameter: si(diameter), spacing: si(spacing), legs: None, lean: 0.0 }
    }

    /// Steel area of one layer per length, in m²/m.
    pub fn layer(&self) -> f64 {
        FRAC_PI_4 * self.diameter.value.powi(2) / self.spacing.value
    }

    /// The same of all its layers.
    pub fn area(&self) -> f64 {
        self.layer() * self.layers() as f64
    }

    pub fn layers(&self) -> usize {
        self.legs.unwrap_or(2)
    }

    /// Two legs are the usual ones, and stay unsaid.
    pub fn with_legs(self, legs: usize) -> Self {
        Self { legs: (legs > 2).then_some(legs), ..self }
    }
}

impl std::fmt::Display for Mesh {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        let mm = |length: Length| (length.value * 1e5).round() / 100.0;
        write!(f, "Ø{}@{}", mm(self.diameter), mm(self.spacing))?;
        self.legs.map_or(Ok(()), |legs| write!(f, " ×{legs}"))?;
        if self.lean == 0.0 { Ok(()) } else { write!(f, " {:+.0}°", self.lean.to_degrees()) }
    }
}

/// The bars of one chord: in each web at its head or foot, or across a solid section.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MainBars {
    pub count: usize,
    pub diameter: Length,
}

impl MainBars {
    /// In m².
    pub fn area(&self) -> f64 {
        bar_area(self.diameter.value) * self.count as f64
    }
}

impl std::fmt::Display for MainBars {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{}Ø{}", self.count, (self.diameter.value * 1e5).round() / 100.0)
    }
}

pub fn bar_area(diameter: f64) -> f64 {
    FRAC_PI_4 * diameter * diameter
}

/// Equal bars, evenly spaced from one point to another.
#[derive(Clone, Debug, PartialEq)]
pub struct BarRow {
    pub count: usize,
    /// Of one bar.
    pub area: Area,
    /// `None` for steel lumped as an area.
    pub diameter: Option<Length>,
    pub from: Point,
    pub to: Point,
}

impl BarRow {
    pub fn places(&self) -> impl Iterator<Item = Point> + '_ {
        let along = |i: usize| if self.count > 1 { i as f64 / (self.count - 1) as f64 } else { 0.5 };
        (0..self.count).map(move |i| self.from.lerp(&self.to, along(i)))
    }

    /// Of all its bars, in m².
    pub fn total_area(&self) -> f64 {
        self.area.value * self.count as f64
    }

    /// Between centres, in m. `None` where the row has no length.
    pub fn spacing(&self) -> Option<f64> {
        (self.count > 1 && self.to != self.from).then(|| (self.to - self.from).norm() / (self.count - 1) as f64)
    }
}
