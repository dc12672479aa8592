//! What the user asks of a design.

use super::shapes::{Group, Mesh, WallSteel};
use super::units::{Area, Length};

#[derive(Clone, Debug, Default)]
pub struct Wishes {
    /// Empty for the usual ones.
    pub diameters: Vec<Length>,
    pub spacings: Vec<Length>,
    pub kept: Kept,
    pub tendons: TendonWishes,
    /// Of one strand.
    pub strand_area: Area,
}

/// The steel that stays as it is typed.
#[derive(Clone, Debug, Default)]
pub struct Kept {
    /// Rows of bars, and the zones' main bars.
    pub bars: bool,
    pub cover: bool,
    pub diaphragms: bool,
    /// By wall name, group name or `all`.
    pub walls: Vec<(String, WallPart)>,
}

impl Kept {
    pub fn has(&self, wall: &str, group: Group, part: WallPart) -> bool {
        self.walls.iter().any(|(name, own)| *own == part && [wall, group.name(), "all"].contains(&name.as_str()))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WallPart {
    Stirrups,
    Longitudinal,
}

impl WallPart {
    pub const BOTH: [Self; 2] = [Self::Stirrups, Self::Longitudinal];

    /// Its key in a case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Stirrups => "stirrups",
            Self::Longitudinal => "longitudinal",
        }
    }

    pub fn of(self, steel: &WallSteel) -> Option<Mesh> {
        match self {
            Self::Stirrups => steel.stirrups,
            Self::Longitudinal => steel.longitudinal,
        }
    }

    pub fn set(self, steel: &mut WallSteel, mesh: Option<Mesh>) {
        match self {
            Self::Stirrups => steel.stirrups = mesh,
            Self::Longitudinal => steel.longitudinal = mesh,
        }
    }
}

/// What is chosen of the tendons.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TendonWishes {
    pub amount: Option<TendonAmount>,
    pub sag: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TendonAmount {
    Count,
    Strands,
}
