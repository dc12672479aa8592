//! What one kind of steel must have all through a zone.

use crate::design::need::{Bars, Need, Range, Role, Weight};
use crate::design::remedies::is_of_cracks;
use crate::design::stock::is_within;
use crate::model::bar_area;

const USUAL_LAYERS: f64 = 2.0;

#[derive(Clone, Copy, Debug)]
pub struct Requirement {
    pub role: Role,
    pub amount: f64,
    /// What `amount` was before the zone gave up some of it.
    pub untrimmed: f64,
    /// The least that the rules of good practice ask, and the most that fits.
    pub floor: f64,
    pub most: f64,
    pub legs: usize,
    pub most_legs: usize,
    pub thinnest: f64,
    pub thickest: f64,
    pub usual_spacing: f64,
    pub widest: f64,
    /// The least number of main bars, and the most in a layer.
    pub fewest: usize,
    abreast: usize,
    /// The steel in the zone, per amount.
    pub weight: Weight,
    /// Bars that stand for as long as they suffice, whatever the palette.
    pub pinned: Option<Bars>,
    /// The greatest need that strength or cracks govern.
    governed: Option<Need>,
}

impl Requirement {
    /// As yet of no length.
    pub fn of(need: &Need) -> Self {
        let range: &Range = &need.range;
        let is_held_close = need.governs.is_some_and(is_of_cracks) && !range.is_main();
        let spacing = range.bars(need.amount).mesh().map_or(range.widest, |mesh| mesh.spacing.value);
        Self {
            role: range.role,
            amount: need.amount,
            untrimmed: 0.0,
            floor: need.floor,
            most: range.most(),
            legs: range.legs,
            most_legs: range.most_legs,
            thinnest: range.thinnest,
            thickest: range.thickest(),
            usual_spacing: range.usual_spacing(),
            widest: if is_held_close { spacing.max(range.usual_spacing()) } else { range.widest },
            fewest: range.fewest,
            abreast: range.abreast,
            weight: Weight::default(),
            pinned: None,
            governed: need.governs.filter(|check| check.counts()).map(|_| *need),
        }
    }

    /// Runs on over `length` of girder to a further place.
    pub fn extend(&mut self, need: &Need, length: f64) {
        let other = Self::of(need);
        self.amount = self.amount.max(other.amount);
        self.floor = self.floor.max(other.floor);
        self.most = self.most.min(other.most);
        self.legs = self.legs.max(other.legs);
        self.most_legs = self.most_legs.min(other.most_legs);
        self.thickest = self.thickest.min(other.thickest);
        self.widest = self.widest.min(other.widest);
        self.fewest = self.fewest.max(other.fewest);
        self.abreast = self.abreast.min(other.abreast);
        self.weight.fixed += need.range.weight.fixed * length;
        self.weight.per_leg += need.range.weight.per_leg * length;
        if other.governed.is_some_and(|new| self.governed.is_none_or(|known| new.amount > known.amount)) {
            self.governed = other.governed;
        }
    }

    /// In m³.
    pub fn volume(&self, amount: f64) -> f64 {
        amount * self.weight.with(self.legs)
    }

    /// Whether main bars of this diameter need no more layers than those with which the need was found, or than two.
    pub fn lies_as_well(&self, diameter: f64) -> bool {
        let layers = |diameter: f64| (self.amount / bar_area(diameter) / self.abreast.max(1) as f64).ceil();
        let has_room = self.amount * (self.thickest / diameter).powi(2) <= self.most;
        is_within(self.thickest, diameter) || (has_room && layers(diameter) <= layers(self.thickest).max(USUAL_LAYERS))
    }

    pub fn is_governed_by_cracks(&self) -> bool {
        self.governed.and_then(|need| need.governs).is_some_and(is_of_cracks)
    }

    pub fn is_governed(&self) -> bool {
        self.governed.is_some()
    }

    /// What the governing check would come to with this amount. `None` where a least amount governs.
    pub fn utilisation(&self, amount: f64) -> Option<f64> {
        let need = self.governed?;
        let own = need.amount * need.range.legs as f64 / self.legs as f64;
        Some(((own + need.helping) / (amount + need.helping)).powf(need.sensitivity))
    }
}
