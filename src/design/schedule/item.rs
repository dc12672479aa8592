//! One mark of a schedule.

use crate::codes::{BondedBar, Code};
use crate::model::bar_area;
use crate::model::units::STEEL_DENSITY;
use crate::structure::Ends;

/// Bars are delivered no longer than this, in m.
const STOCK_LENGTH: f64 = 12.0;
/// And cut in steps of this.
const CUT: f64 = 0.05;
/// A hook with its bend takes this many diameters.
const HOOK: f64 = 12.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BarShape {
    Straight,
    /// Bent at one end.
    L,
    /// Bent at both.
    U,
    /// One leg with a hook at each end.
    Tie,
    /// Closed, with two hooks.
    Link,
}

impl BarShape {
    pub fn name(self) -> &'static str {
        match self {
            Self::Straight => "straight",
            Self::L => "L",
            Self::U => "U",
            Self::Tie => "tie",
            Self::Link => "link",
        }
    }

    pub fn with_bends(bends: usize) -> Self {
        [Self::Straight, Self::L, Self::U][bends.min(2)]
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    /// What it does, as a key of the wording.
    pub purpose: &'static str,
    /// Its walls, or else its support, section or tendon.
    pub owners: Vec<String>,
    /// Along the girder.
    pub reach: Option<Ends<f64>>,
    pub diameter: f64,
    pub shape: BarShape,
    pub length: f64,
    /// A whole number, but for the stirrups in a metre of a section.
    pub number: f64,
}

impl Item {
    /// In kg.
    pub fn mass(&self) -> f64 {
        STEEL_DENSITY * bar_area(self.diameter) * self.length * self.number
    }

    /// One that is longer than the stock becomes equal pieces, with a `lap` between them and a bend at each of its
    /// `bends` ends.
    pub fn cut(self, lap: f64, bends: usize) -> Vec<Self> {
        let lap = lap.min(STOCK_LENGTH / 2.0);
        let pieces = ((self.length - lap) / (STOCK_LENGTH - lap) - 1e-9).ceil().max(1.0);
        let length = ((self.length + (pieces - 1.0) * lap) / pieces / CUT - 1e-9).ceil() * CUT;
        if pieces == 1.0 {
            return vec![Self { length, ..self }];
        }
        let part = |shape: BarShape, pieces: f64| Self { shape, length, number: self.number * pieces, ..self.clone() };
        let parts = [part(BarShape::L, bends as f64), part(BarShape::Straight, pieces - bends as f64)];
        parts.into_iter().filter(|part| part.number > 0.0).collect()
    }
}

pub fn hook(diameter: f64) -> f64 {
    HOOK * diameter
}

/// Of bars with poor bond and no gain from their cover, half of which are lapped in one place.
pub fn lap(code: &dyn Code, diameter: f64) -> f64 {
    lap_of(code, BondedBar { diameter, clearance: 0.0, has_good_bond: false })
}

pub fn lap_of(code: &dyn Code, bar: BondedBar) -> f64 {
    code.lap_length(&bar, code.strengths().fyd, 0.5)
}
