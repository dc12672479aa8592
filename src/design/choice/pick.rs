//! The bars of one kind in each zone, from a given stock.

use super::prices::Prices;
use super::requirement::Requirement;
use crate::design::need::{Bars, Role, STIRRUPS};
use crate::design::stock::{CLOSEST_USUAL, Stock, is_within};
use crate::model::units::{MM, si};
use crate::model::{MainBars, Mesh, SortByNumber, bar_area};

/// What makes bars dearer than their mass, as shares of it.
/// Placing them: this length over their spacing.
const PLACING: f64 = 4.0 * MM;
const CROWDED: f64 = 0.25;
const HARD_TO_BEND: f64 = 0.04;
const NEEDS_MORE_COVER: f64 = 0.2;
/// Stirrups are hard to bend from this diameter.
const THICK_STIRRUP: f64 = 25.0 * MM;
/// Main bars may be thicker than their need was found with by this factor, where that saves a diameter.
const THICKER_MAIN: f64 = 1.35;
/// What the laps cost where a chord changes to lighter bars.
const TWO_DIAMETERS: f64 = 0.06;
/// Where strength or cracks govern, a kind's worst place should be used this well.
pub const WELL_USED: f64 = 0.905;

pub struct Picker<'a> {
    pub stock: &'a Stock,
    pub prices: Prices,
    /// The thickest stirrup whose bond the cover allows.
    pub thickest_covered: f64,
    /// What it costs, in m³, if a kind's worst place falls short of being well used by the whole.
    pub price_of_waste: f64,
}

/// The bars of one kind in each zone.
pub struct Picked {
    pub bars: Vec<Bars>,
    /// As a volume of steel. Infinite where the stock has nothing that suffices.
    pub cost: f64,
}

/// A chord has one diameter, so that its bars can run through. Where the fewest of them would be idle, it has lighter ones.
#[derive(Clone, Copy)]
struct Chord {
    main: f64,
    light: f64,
}

impl Chord {
    fn bars(self, required: &Requirement) -> Bars {
        let is_light = required.amount <= required.fewest as f64 * bar_area(self.light) * (1.0 + 1e-9);
        main_bars(required, if is_light { self.light } else { self.main })
    }
}

impl Picker<'_> {
    /// For one zone by itself.
    pub fn roughly(&self, required: &Requirement) -> Bars {
        match required.role {
            Role::Main(_) => {
                let area = required.amount / required.fewest as f64;
                let light = self.stock.diameters.iter().copied().find(|&size| area <= bar_area(size) * (1.0 + 1e-9));
                main_bars(required, light.unwrap_or(f64::INFINITY).max(required.thinnest).min(required.thickest))
            }
            Role::Wall(_) => self.mesh(required),
        }
    }

    /// The cheapest that suffices, or else the heaviest that fits.
    fn mesh(&self, required: &Requirement) -> Bars {
        if required.amount <= 0.0 {
            return Bars::None;
        }
        let fitting =
            || self.stock.meshes().filter(|&mesh| fits(required, mesh)).map(|mesh| mesh.with_legs(required.legs));
        let enough = fitting().filter(|mesh| mesh.layer() >= required.amount * (1.0 - 1e-9));
        let priced = enough.map(|mesh| (self.cost(required, Bars::Mesh(mesh)), mesh));
        let cheapest = priced.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, mesh)| mesh);
        let heaviest = || fitting().max_by(|a, b| a.layer().total_cmp(&b.layer()));
        let closest = Mesh::new(self.stock.diameters[0], self.stock.spacings[0]).with_legs(required.legs);
        Bars::Mesh(cheapest.or_else(heaviest).unwrap_or(closest))
    }

    /// As a volume of steel.
    pub fn cost(&self, required: &Requirement, bars: Bars) -> f64 {
        let surcharge = match bars {
            Bars::None | Bars::Main(_) => 0.0,
            Bars::Mesh(Mesh { diameter, spacing, .. }) => {
                let is_stirrup = required.role == STIRRUPS;
                let surcharges = [
                    (!is_within(CLOSEST_USUAL, spacing.value), CROWDED),
                    (is_stirrup && is_within(THICK_STIRRUP, diameter.value), HARD_TO_BEND),
                    (is_stirrup && !is_within(diameter.value, self.thickest_covered), NEEDS_MORE_COVER),
                ];
                let others: f64 = surcharges.into_iter().filter(|(holds, _)| *holds).map(|(_, share)| share).sum();
                PLACING / spacing.value + others
            }
        };
        required.volume(bars.amount()) * (1.0 + surcharge)
    }

    /// `zones` has each zone's requirement, and its length as a share of its span.
    pub fn along(&self, zones: &[(&Requirement, f64)]) -> Picked {
        let Some((first, _)) = zones.first() else { return Picked { bars: Vec::new(), cost: 0.0 } };
        if let Role::Wall(_) = first.role {
            return self.priced(zones, self.meshes(zones));
        }
        // Thicker bars would crack wider.
        let is_cracking = zones.iter().any(|(own, _)| own.is_governed_by_cracks());
        let thickest = first.thickest * if is_cracking { 1.0 } else { THICKER_MAIN };
        let between = |least: f64, most: f64| {
            self.stock.diameters.iter().copied().filter(move |&size| is_within(least, size) && is_within(size, most))
        };
        // Thinner ones are anchored sooner and come in finer steps, as long as they lie in as few layers.
        let lies_as_well = |&main: &f64| zones.iter().all(|(own, _)| own.lies_as_well(main));
        let options = between(first.thinnest, thickest)
            .filter(lies_as_well)
            .flat_map(|main| between(first.thinnest, main).map(move |light| Chord { main, light }));
        let with = |chord: Chord| {
            let picked = self.priced(zones, zones.iter().map(|(own, _)| chord.bars(own)).collect());
            Picked { cost: picked.cost * if chord.light < chord.main { 1.0 + TWO_DIAMETERS } else { 1.0 }, ..picked }
        };
        options.map(with).min_by(|a, b| a.cost.total_cmp(&b.cost)).unwrap_or_else(|| {
            let is_wanted = zones.iter().any(|(own, _)| own.amount > 0.0);
            let wished = with(Chord { main: first.thickest, light: first.thickest });
            Picked { cost: if is_wanted { f64::INFINITY } else { 0.0 }, ..wished }
        })
    }

    fn priced(&self, zones: &[(&Requirement, f64)], bars: Vec<Bars>) -> Picked {
        let pairs = || zones.iter().map(|(required, _)| *required).zip(bars.iter().copied());
        if !pairs().all(|(required, bars)| suffices(required, bars)) {
            return Picked { bars, cost: f64::INFINITY };
        }
        let steel: f64 = pairs().map(|(required, bars)| self.cost(required, bars)).sum();
        let best_used = pairs().filter_map(|(required, bars)| required.utilisation(bars.amount())).reduce(f64::max);
        let waste = best_used.map_or(0.0, |used| (WELL_USED - used).max(0.0));
        Picked { bars, cost: steel + waste * self.price_of_waste }
    }

    /// Each zone takes its own cheapest mesh, or another zone's where that spares a change.
    fn meshes(&self, zones: &[(&Requirement, f64)]) -> Vec<Bars> {
        let own: Vec<Bars> = zones.iter().map(|(required, _)| self.mesh(required)).collect();
        let mut options: Vec<Bars> = Vec::new();
        for bars in &own {
            if !options.contains(bars) {
                options.push(*bars);
            }
        }
        // For each option in the zone reached: the least cost up to there. For each zone: which option came before.
        let mut costs = vec![0.0; options.len()];
        let mut befores = Vec::new();
        let over_span = |zone: usize| self.cost(zones[zone].0, own[zone]) / zones[zone].1;
        for (zone, (&(required, _), &own)) in zones.iter().zip(&own).enumerate() {
            let cheapest = least(&costs);
            // By the mean of both sides, so that a symmetric girder stays so.
            let mean = over_span(zone).midpoint(over_span(zone.saturating_sub(1)));
            let change = costs[cheapest] + self.prices.change * mean;
            befores
                .push((0..options.len()).map(|at| if costs[at] <= change { at } else { cheapest }).collect::<Vec<_>>());
            for (cost, &bars) in costs.iter_mut().zip(&options) {
                let has_same_legs = bars.mesh().map(|mesh| mesh.legs) == own.mesh().map(|mesh| mesh.legs);
                let may_stand = bars == own || (has_same_legs && suffices(required, bars));
                *cost = if may_stand { cost.min(change) + self.cost(required, bars) } else { f64::INFINITY };
            }
        }
        let mut option = least(&costs);
        let mut chosen = own;
        for (bars, before) in chosen.iter_mut().zip(befores).rev() {
            *bars = options[option];
            option = before[option];
        }
        for (bars, (required, _)) in chosen.iter_mut().zip(zones) {
            *bars = required.pinned.filter(|&pinned| suffices(required, pinned)).unwrap_or(*bars);
        }
        chosen
    }
}

/// Those of `stock` that could stand in a zone for `mesh`, the heaviest first.
fn other_meshes(required: &Requirement, mesh: Mesh, stock: &Stock) -> Vec<Bars> {
    let closest = CLOSEST_USUAL.min(mesh.spacing.value);
    let fitting = stock.meshes().filter(|&own| fits(required, own) && is_within(closest, own.spacing.value));
    let mut others: Vec<Bars> = fitting.map(|own| Bars::Mesh(own.with_legs(mesh.layers()))).collect();
    others.push(Bars::None);
    others.sort_by_number(|bars| -bars.amount());
    others
}

pub fn lighter_meshes(required: &Requirement, mesh: Mesh, stock: &Stock) -> Vec<Bars> {
    let mut lighter = other_meshes(required, mesh, stock);
    lighter.retain(|bars| (required.floor * (1.0 - 1e-9)..mesh.layer() * (1.0 - 1e-9)).contains(&bars.amount()));
    lighter
}

pub fn heavier_meshes(required: &Requirement, mesh: Mesh, stock: &Stock) -> Vec<Bars> {
    let mut heavier = other_meshes(required, mesh, stock);
    heavier.retain(|bars| bars.amount() > mesh.layer() * (1.0 + 1e-9));
    heavier
}

fn least(costs: &[f64]) -> usize {
    (0..costs.len()).min_by(|&a, &b| costs[a].total_cmp(&costs[b])).unwrap_or(0)
}

/// The bars must leave a gap of at least their own diameter.
fn fits(required: &Requirement, Mesh { diameter, spacing, .. }: Mesh) -> bool {
    is_within(required.thinnest, diameter.value)
        && is_within(diameter.value, required.thickest)
        && is_within(spacing.value, required.widest)
        && is_within(2.0 * diameter.value, spacing.value)
}

fn suffices(required: &Requirement, bars: Bars) -> bool {
    let has_room = bars.mesh().is_none_or(|mesh| fits(required, mesh));
    has_room && bars.amount() >= required.amount * (1.0 - 1e-9)
}

fn main_bars(required: &Requirement, diameter: f64) -> Bars {
    if required.amount <= 0.0 {
        return Bars::None;
    }
    let count = ((required.amount / bar_area(diameter) - 1e-9).ceil() as usize).max(required.fewest);
    Bars::Main(MainBars { count, diameter: si(diameter) })
}
