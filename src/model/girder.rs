//! The girder: axis, sections along it, supports and tendons.

use super::faces::Faces;
use super::shapes::{MainBars, Mesh, Shape, WallRules};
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
        let holds = |bearing: &Bearing| bearing.hold != Hold::default() || bearing.elastomer.is_some();
        self.supports
            .iter()
            .any(|own| own.hold != Hold::default() || own.pier.is_some() || own.bearings.iter().any(holds))
    }

    pub fn has_piers(&self) -> bool {
        self.supports.iter().any(|support| support.pier.is_some())
    }

    /// Each with the index of its support.
    pub fn piers(&self) -> impl Iterator<Item = (usize, &Pier)> + Clone {
        self.supports.iter().enumerate().filter_map(|(index, support)| Some((index, support.pier.as_ref()?)))
    }
}

#[derive(Clone, Debug)]
pub struct Segment {
    pub length: Length,
    /// At its start, in 1/m; positive turns right.
    pub curvature: f64,
    /// The same at its end. It differs in a clothoid.
    pub end_curvature: f64,
}

#[derive(Clone, Debug)]
pub struct Stretch {
    pub from: Length,
    pub to: Length,
    /// Indices into the case's sections, at `from` and at `to`.
    pub sections: [usize; 2],
    pub parabolic: bool,
}

/// How far a taper has come at a chainage.
pub struct Blend {
    /// Of the way from the first section to the second.
    pub share: f64,
    /// Of that share, along the girder.
    pub rate: f64,
}

impl Stretch {
    /// `shapes` are those of its two sections.
    pub fn blend(&self, shapes: [&Shape; 2], s: f64) -> Blend {
        let length = (self.to - self.from).value;
        let x = ((s - self.from.value) / length).clamp(0.0, 1.0);
        match shapes {
            // The parabola's vertex lies at the lighter section.
            [Shape::Box(a), Shape::Box(b)] if self.parabolic => {
                if (a.depth, a.bottom, a.web) <= (b.depth, b.bottom, b.web) {
                    Blend { share: x * x, rate: 2.0 * x / length }
                } else {
                    Blend { share: x * (2.0 - x), rate: 2.0 * (1.0 - x) / length }
                }
            }
            _ => Blend { share: x, rate: 1.0 / length },
        }
    }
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
    pub pier: Option<Pier>,
}

impl Support {
    /// Its pier is cast with the girder.
    pub fn is_monolithic(&self) -> bool {
        self.pier.is_some() && self.bearings.is_empty()
    }
}

/// A column under the middle of a support line, whose section's y lies along that line.
#[derive(Clone, Debug)]
pub struct Pier {
    /// Index into the case's sections.
    pub section: usize,
    /// From its foot to the soffit.
    pub height: Length,
    /// In Nm/rad, about both level axes. `None` for a fixed foot.
    pub foot_spring: Option<f64>,
    /// A factor on its uncracked stiffness in bending and torsion.
    pub stiffness: f64,
    /// When the girder is first loaded, in days. `None`: the girder's age, and the usual head start.
    pub age: Option<f64>,
    /// Those that the user gives.
    pub effective_length: InPlan<Option<Length>>,
}

/// Something for each of two level directions, ahead and to the right.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct InPlan<T> {
    pub along: T,
    pub across: T,
}

#[derive(Clone, Debug)]
pub struct Bearing {
    pub y: Length,
    /// From the axis to the bearing's own `along`; positive to the right.
    pub heading: Angle,
    /// In the bearing's own directions.
    pub hold: Hold,
    /// Its stiffness in shear, in the directions that it does not hold.
    pub elastomer: Option<LineLoad>,
    /// Of its sliding.
    pub friction: f64,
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
    /// How far the deck's crossfall has lowered the z that the user gave.
    pub drop: Length,
    /// Distance to the inflection on either side.
    pub reverse: Option<Length>,
}
