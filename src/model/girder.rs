//! The girder: axis, sections along it, supports and tendons.

use super::faces::Faces;
use super::shapes::{MainBars, Mesh, WallRules};
use super::units::*;

/// Chainages closer than this, in m, are one place.
pub const SAME_PLACE: f64 = 1e-6;

#[derive(Clone, Debug)]
pub struct Girder {
    pub axis: Vec<Segment>,
    /// In order, with no gap.
    pub stretches: Vec<Stretch>,
    /// In order of chainage.
    pub supports: Vec<Support>,
    /// Diaphragms away from the supports.
    pub diaphragms: Vec<SpanDiaphragm>,
    pub zones: Vec<SteelZone>,
    pub stiffness: Stiffness,
    pub warping: Option<bool>,
    pub shear_deformation: bool,
}

impl Girder {
    pub fn length(&self) -> f64 {
        self.axis.iter().map(|segment| segment.length.value).sum()
    }

    /// The chainages that bound the spans and overhangs.
    pub fn span_ends(&self) -> Vec<f64> {
        let supports = self.supports.iter().map(|support| support.at.value);
        let mut ends: Vec<f64> = [0.0].into_iter().chain(supports).chain([self.length()]).collect();
        ends.dedup_by(|a, b| (*a - *b).abs() < SAME_PLACE);
        ends
    }

    pub fn support_at(&self, s: f64) -> Option<&Support> {
        self.supports.iter().find(|support| (support.at.value - s).abs() < SAME_PLACE)
    }

    /// Whether a support's diaphragm reaches the chainage `s`.
    pub fn has_diaphragm_at(&self, s: f64) -> bool {
        let reaches = |support: &Support| {
            let within = |own: &Diaphragm| (support.at.value - s).abs() < own.thickness.value / 2.0 + SAME_PLACE;
            support.diaphragm.as_ref().is_some_and(within)
        };
        self.supports.iter().any(reaches)
    }

    /// Whether the user holds the girder in plan.
    pub fn has_holds(&self) -> bool {
        self.supports.iter().any(|s| s.hold != Hold::default() || s.bearings.iter().any(|b| b.hold != Hold::default()))
    }
}

#[derive(Clone, Debug)]
pub struct Segment {
    pub length: Length,
    /// In 1/m; positive turns right.
    pub curvature: f64,
}

#[derive(Clone, Debug)]
pub struct Stretch {
    pub from: Length,
    pub to: Length,
    /// Indices into the case's sections, at `from` and at `to`.
    pub sections: [usize; 2],
    pub parabolic: bool,
}

/// Over part of the girder: wall steel that overrides the section's, and main bars beside its own.
#[derive(Clone, Debug, PartialEq)]
pub struct SteelZone {
    pub from: Length,
    pub to: Length,
    pub walls: WallRules,
    pub main_bars: Faces<Option<MainBars>>,
}

#[derive(Clone, Debug)]
pub struct Support {
    pub name: String,
    pub at: Length,
    pub bearings: Vec<Bearing>,
    pub skew: Angle,
    pub fixed: bool,
    /// What a fixed support holds in plan.
    pub hold: Hold,
    pub diaphragm: Option<Diaphragm>,
}

#[derive(Clone, Debug)]
pub struct Bearing {
    pub y: Length,
    pub hold: Hold,
    pub spring: Option<LineLoad>,
    /// Design resistance of an anchorage against uplift.
    pub hold_down: Force,
    pub size: Option<BearingSize>,
}

/// The rectangle on which a bearing presses.
#[derive(Clone, Copy, Debug)]
pub struct BearingSize {
    pub along: Length,
    pub across: Length,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Hold {
    pub along: bool,
    pub across: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct SpanDiaphragm {
    pub at: Length,
    /// `None` where only its place is given.
    pub diaphragm: Option<Diaphragm>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Diaphragm {
    pub thickness: Length,
    /// In both faces and both directions.
    pub reinforcement: Option<Mesh>,
    /// Along the top edge, and again along the bottom edge.
    pub ties: Area,
    /// At each web.
    pub hangers: Area,
    pub opening: Opening,
    /// Along each edge of an opening.
    pub trimmers: Area,
}

impl Diaphragm {
    /// Solid, and without steel.
    pub fn bare(thickness: Length) -> Self {
        let none = si(0.0);
        Self { thickness, reinforcement: None, ties: none, hangers: none, opening: Opening::None, trimmers: none }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Opening {
    None,
    /// Its middle lies at `y`.
    Door {
        width: Length,
        height: Length,
        y: Length,
    },
    /// All between the webs is open but for ribs, which stand out this far from the walls.
    Frame {
        ribs: Length,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stiffness {
    Uncracked,
    Factors { bending: f64, torsion: f64 },
    Given { bending: ForceArea, torsion: ForceArea },
    Cracked,
    Zoned,
}

#[derive(Clone, Debug)]
pub struct Tendon {
    pub name: String,
    pub count: usize,
    /// Of one tendon.
    pub area: Area,
    pub duct: Length,
    pub plastic_duct: bool,
    pub abreast: usize,
    /// They tie the whole group back where it curves.
    pub hairpins: Option<Mesh>,
    pub stressing: Stressing,
    pub path: Vec<PathPoint>,
}

#[derive(Clone, Debug)]
pub enum Stressing {
    Constant(Force),
    Jack(Jack),
}

#[derive(Clone, Debug)]
pub struct Jack {
    pub stress: Pressure,
    pub at_start: bool,
    pub at_end: bool,
    pub friction: f64,
    /// In rad/m.
    pub wobble: f64,
    pub draw_in: Length,
}

#[derive(Clone, Debug)]
pub struct PathPoint {
    pub at: Length,
    pub place: Point,
    pub flat: bool,
    /// Distance to the inflection on either side.
    pub reverse: Option<Length>,
}
