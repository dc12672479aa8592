//! Loads and their combinations.

use super::forces::LimitState;
use super::girder::InPlan;
use super::units::*;

#[derive(Clone, Debug)]
pub struct Load {
    pub name: String,
    pub kind: LoadKind,
    pub items: Vec<LoadItem>,
    pub traffic: Option<Traffic>,
    /// For an action that has several cases, of which the worst acts. It then has no `items`.
    pub cases: Option<Cases>,
    pub psi: Option<[f64; 3]>,
    pub gamma: Option<f64>,
}

impl Load {
    /// As yet of nothing, and with the code's factors.
    pub fn new(name: impl Into<String>, kind: LoadKind) -> Self {
        Self { name: name.into(), kind, items: Vec::new(), traffic: None, cases: None, psi: None, gamma: None }
    }

    /// Whether it has no one position or size.
    pub fn is_placed(&self) -> bool {
        self.traffic.is_some() || self.cases.is_some()
    }

    /// Whether it changes the girder's temperature evenly.
    pub fn has_uniform_temperature(&self) -> bool {
        let is_uniform = |item: &LoadItem| matches!(item, LoadItem::Warmer(change) if change.value != 0.0);
        let has_cases = matches!(self.cases, Some(Cases::Temperature { uniform: Some(own), .. }) if own.changes());
        has_cases || self.items.iter().any(is_uniform)
    }

    pub fn has_self_weight(&self) -> bool {
        self.items.iter().any(|item| matches!(item, LoadItem::SelfWeight))
    }

    /// What stands beside the self-weight in one load is surfacing and the like, which come after the stressing.
    pub fn items_at_stressing(&self) -> &[LoadItem] {
        if self.has_self_weight() { &[LoadItem::SelfWeight] } else { &self.items }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LoadKind {
    Permanent,
    Variable,
    Traffic,
    Temperature,
    Settlement,
    /// Already factored.
    Design,
    Wind,
    /// This and the next two follow from the rest of the case. It holds the centrifugal force too.
    Braking,
    /// What creep and shrinkage change after the first day.
    Shrinkage,
    /// Of sliding bearings.
    Friction,
}

impl LoadKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Permanent => "permanent",
            Self::Variable => "variable",
            Self::Traffic => "traffic",
            Self::Temperature => "temperature",
            Self::Settlement => "settlement",
            Self::Design => "design",
            Self::Wind => "wind",
            Self::Braking => "braking",
            Self::Shrinkage => "shrinkage",
            Self::Friction => "friction",
        }
    }

    /// Whether it joins every combination, as the prestress does.
    pub fn joins_all(self) -> bool {
        matches!(self, Self::Shrinkage | Self::Friction)
    }
}

#[derive(Clone, Debug)]
pub enum Cases {
    Temperature {
        uniform: Option<Uniform>,
        gradient: Option<Temperatures>,
    },
    Wind(Wind),
    /// Of the traffic load with this index.
    Braking(usize),
    Friction,
}

/// Temperatures, or differences of them.
#[derive(Clone, Copy, Debug)]
pub struct Temperatures {
    pub least: TemperatureInterval,
    pub greatest: TemperatureInterval,
}

#[derive(Clone, Copy, Debug)]
pub enum Uniform {
    Change(Temperatures),
    /// Both from 0 °C.
    Shade {
        air: Temperatures,
        initial: Option<TemperatureInterval>,
    },
}

impl Uniform {
    fn changes(self) -> bool {
        match self {
            Self::Change(by) => by.least.value != 0.0 || by.greatest.value != 0.0,
            Self::Shade { .. } => true,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Wind {
    pub strength: WindStrength,
    /// Across the deck.
    pub force_factor: Option<f64>,
    pub parapets: Option<Length>,
    pub lifts: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum WindStrength {
    Site(WindSite),
    /// The peak velocity pressure.
    Pressure(Pressure),
}

#[derive(Clone, Copy, Debug)]
pub struct WindSite {
    /// In m/s.
    pub speed: f64,
    /// From 0, the open sea, to 4.
    pub terrain: usize,
    /// Of the deck over the ground. `None`: by the piers.
    pub height: Option<Length>,
    /// In years.
    pub return_period: Option<f64>,
}

/// Where a `y` is `None`, the load acts on the girder as a whole and does not bend the deck slab.
/// Where a `z` is `None`, it acts at the centroid.
#[derive(Clone, Debug)]
pub enum LoadItem {
    SelfWeight,
    Line {
        q: LineLoad,
        y: Option<Length>,
        over: [Length; 2],
    },
    Area {
        p: Pressure,
        y: [Length; 2],
        over: [Length; 2],
    },
    Point {
        force: Force,
        at: Length,
        y: Option<Length>,
    },
    LineTorque {
        m: Force,
        over: [Length; 2],
    },
    Torque {
        moment: Torque,
        at: Length,
    },
    HorizontalLine {
        along: LineLoad,
        across: LineLoad,
        z: Option<Length>,
        over: [Length; 2],
    },
    HorizontalPoint {
        along: Force,
        across: Force,
        z: Option<Length>,
        at: Length,
    },
    TopWarmer(TemperatureInterval),
    Warmer(TemperatureInterval),
    /// Per height of a support's pier, along and across the axis.
    OnPier {
        support: usize,
        load: InPlan<LineLoad>,
    },
    /// What a sliding bearing puts on the girder, along and across the axis.
    Friction {
        support: usize,
        bearing: usize,
        force: InPlan<Force>,
    },
    /// Index into the girder's supports.
    Settlement {
        support: usize,
        by: Length,
    },
}

impl LoadItem {
    /// The chainages where it begins and ends; equal for a concentrated load.
    pub fn reach(&self) -> Option<[f64; 2]> {
        match self {
            Self::Line { over, .. }
            | Self::Area { over, .. }
            | Self::LineTorque { over, .. }
            | Self::HorizontalLine { over, .. } => Some(over.map(|s| s.value)),
            Self::Point { at, .. } | Self::Torque { at, .. } | Self::HorizontalPoint { at, .. } => Some([at.value; 2]),
            Self::SelfWeight
            | Self::TopWarmer(_)
            | Self::Warmer(_)
            | Self::OnPier { .. }
            | Self::Friction { .. }
            | Self::Settlement { .. } => None,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Traffic {
    pub carriageway: [Length; 2],
    pub footways: Vec<[Length; 2]>,
    pub model: TrafficModel,
}

#[derive(Clone, Debug)]
pub enum TrafficModel {
    /// Adjustment factors for lanes 1, 2 and 3, and for the distributed load also the rest. `None`: the code's.
    LoadModel1 { alpha_axles: Option<[f64; 3]>, alpha_distributed: Option<[f64; 4]> },
    /// One vehicle, going either way: each axle's load and its distance behind the first.
    Vehicle { axles: Vec<(Force, Length)>, track: Length, width: Length },
}

#[derive(Clone, Debug)]
pub struct Combination {
    pub name: String,
    pub limit_state: LimitState,
    pub terms: Vec<Term>,
}

#[derive(Clone, Debug)]
pub struct Term {
    /// Index into the case's loads.
    pub load: usize,
    /// For traffic: on the axles.
    pub adverse: f64,
    /// `None`: one factor, whatever the load does.
    pub favourable: Option<f64>,
    /// For traffic: on the distributed load of the carriageway.
    pub carriageway: f64,
    /// For traffic: on the footways.
    pub footways: f64,
}

impl Term {
    pub fn new(load: usize, adverse: f64, favourable: Option<f64>) -> Self {
        Self { load, adverse, favourable, carriageway: adverse, footways: adverse }
    }
}
