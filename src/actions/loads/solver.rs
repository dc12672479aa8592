//! Load items put on the girder, and solved.

use super::effects::{Effects, State};
use super::{on_beam, on_deck, on_supports};
use crate::codes::Code;
use crate::deck::{ByStatics, DeckLoads, Distortion, transverse_results};
use crate::model::{Forces, LoadItem, MY, N};
use crate::structure::{Element, Ends, Loading, Ordinate, Solution, Station, Structure, Wrench};
use nalgebra::DVector;
use rayon::prelude::*;
use std::ops::Range;
use std::slice;

/// An item this near to a span, in m, may have a part on it once it is moved to its nodes.
const NEAR: f64 = 1.0;

pub struct LoadSolver<'a> {
    pub structure: &'a Structure,
    /// `None` where the transverse results cannot be had, or are not wanted.
    pub distortion: Option<&'a ByStatics<Distortion>>,
    thermal_expansion: f64,
    wheel_contact: f64,
}

pub struct FactoredItems<'a> {
    pub items: &'a [LoadItem],
    pub factor: f64,
}

/// Where an item acts.
enum Footprint {
    Node { at: Station, wrench: Wrench },
    Elements(Vec<usize>),
}

impl<'a> LoadSolver<'a> {
    pub fn new(structure: &'a Structure, distortion: Option<&'a ByStatics<Distortion>>, code: &dyn Code) -> Self {
        let wheel_contact = code.road_loads().tandem.contact;
        Self { structure, distortion, thermal_expansion: code.thermal_expansion(), wheel_contact }
    }

    /// The effects of `items`, or of their part on one span.
    pub fn apply(&self, items: &[LoadItem], span: Option<usize>) -> Effects {
        let loading = self.on_beam(items, span);
        let applied = loading.resultant(&self.structure.grid);
        self.effects(self.structure.beam.solve(&loading), applied, || self.on_deck(items, span))
    }

    /// The deflection of each station where each element is free to take up a sagging curvature.
    pub fn sag_under_curvature(&self, curvatures: &[f64]) -> Vec<f64> {
        let mut loading = self.structure.beam.no_load();
        for (strains, curvature) in loading.strain.iter_mut().zip(curvatures) {
            strains.iter_mut().for_each(|strain| strain[MY] = *curvature);
        }
        let movements = self.structure.beam.solve(&loading).movements;
        self.structure.grid.stations.iter().map(|station| movements[station.node()].z).collect()
    }

    /// The reactions alone of each item's part on each span that it reaches.
    pub fn shares(&self, items: &[LoadItem]) -> Vec<Effects> {
        let parts = items.par_iter().flat_map_iter(|item| {
            let reach = reach(item);
            let is_reached = move |ends: &[f64]| reach.start < ends[1] + NEAR && reach.end > ends[0] - NEAR;
            let spans = self.structure.grid.span_ends.windows(2).enumerate();
            spans.filter(move |(_, ends)| is_reached(ends)).map(move |(span, _)| (item, span))
        });
        let share = |(item, span)| {
            let solution = self.structure.beam.solve(&self.on_beam(slice::from_ref(item), Some(span)));
            Effects { stations: Vec::new(), reactions: solution.reactions, seats: Vec::new(), applied: Wrench::zeros() }
        };
        parts.map(share).collect()
    }

    /// What an item's part on each span does to a quantity whose influence line, node by node, is `line`.
    pub fn weigh(&self, item: &LoadItem, line: &[Ordinate]) -> Vec<f64> {
        let grid = &self.structure.grid;
        let effect = |node: usize, load: Wrench| line[node].force * load.z + line[node].torque * load.w;
        let mut by_span = vec![0.0; grid.span_count()];
        match self.footprint(item, None) {
            Some(Footprint::Node { at, wrench }) => by_span[grid.elements[at.element].span] = effect(at.node(), wrench),
            Some(Footprint::Elements(elements)) => {
                for (end, load) in self.at_skew_ends(item, &elements) {
                    by_span[grid.elements[end.element].span] += effect(end.node(), load);
                }
                for end in elements.into_iter().flat_map(|element| grid.ends_of(element)) {
                    let element = &grid.elements[end.element];
                    let load = on_beam::per_length(item, element, &grid.cut(&end).values) * (element.length / 2.0);
                    by_span[element.span] += effect(end.node(), load);
                }
            }
            None => {}
        }
        by_span
    }

    /// The forces in each element under some loads together.
    pub fn end_forces<'b>(&self, loads: impl IntoIterator<Item = FactoredItems<'b>>) -> Vec<Ends<Forces>> {
        let mut sums = vec![Ends::<Forces>::default(); self.structure.grid.elements.len()];
        for load in loads.into_iter().filter(|load| load.factor != 0.0) {
            let solution = self.structure.beam.solve(&self.on_beam(load.items, None));
            for (sum, forces) in sums.iter_mut().zip(&solution.forces) {
                sum.start += forces.start * load.factor;
                sum.finish += forces.finish * load.factor;
            }
        }
        sums
    }

    /// The beam's solution at the stations, with the transverse results of the same load on the deck.
    pub fn effects(&self, solution: Solution, applied: Wrench, on_deck: impl FnOnce() -> DeckLoads) -> Effects {
        let grid = &self.structure.grid;
        let transverse = match self.distortion {
            Some(distortion) => transverse_results(grid, distortion, on_deck(), &solution.forces),
            None => vec![ByStatics::from_fn(|_| DVector::zeros(0)); grid.stations.len()],
        };
        let state = |(station, transverse): (&Station, ByStatics<DVector<f64>>)| State {
            forces: solution.forces[station.element][station.end],
            movement: solution.movements[station.node()],
            transverse,
        };
        let stations = grid.stations.iter().zip(transverse).map(state).collect();
        Effects { stations, reactions: solution.reactions, seats: solution.seats, applied }
    }

    /// `None` for a concentrated item on another span.
    fn footprint(&self, item: &LoadItem, span: Option<usize>) -> Option<Footprint> {
        let grid = &self.structure.grid;
        let reach = reach(item);
        let at = grid.station_at(grid.node_at(reach.start.max(0.0)));
        if let Some(wrench) = on_beam::concentrated(item, &grid.cut(&at).values) {
            return is_on(span, &grid.elements[at.element]).then_some(Footprint::Node { at, wrench });
        }
        let is_covered = |element: &Element| is_on(span, element) && reach.contains(&element.middle());
        Some(Footprint::Elements((0..grid.elements.len()).filter(|&e| is_covered(&grid.elements[e])).collect()))
    }

    fn on_beam(&self, items: &[LoadItem], span: Option<usize>) -> Loading {
        let mut loading = self.structure.beam.no_load();
        for item in items {
            match self.footprint(item, span) {
                Some(Footprint::Node { at, wrench }) => loading.nodal[at.node()] += wrench,
                Some(Footprint::Elements(elements)) => self.distribute(&mut loading, item, &elements),
                None => {}
            }
            on_supports::add(&mut loading, self.structure, item, span);
        }
        loading
    }

    fn distribute(&self, loading: &mut Loading, item: &LoadItem, elements: &[usize]) {
        for (end, load) in self.at_skew_ends(item, elements) {
            loading.nodal[end.node()] += load;
        }
        for &e in elements {
            let element = &self.structure.grid.elements[e];
            for (g, point) in element.inner.iter().enumerate() {
                loading.distributed[e][g] += on_beam::per_length(item, element, &point.values);
                if let LoadItem::TopWarmer(difference) = item {
                    loading.strain[e][g][MY] -= self.thermal_expansion * difference.value / point.values.depth;
                }
                if let LoadItem::Warmer(change) = item {
                    loading.strain[e][g][N] += self.thermal_expansion * change.value;
                }
            }
        }
    }

    /// An item on the first or the last of the `elements` runs to the deck's end.
    fn at_skew_ends(&self, item: &LoadItem, elements: &[usize]) -> Vec<(Station, Wrench)> {
        let grid = &self.structure.grid;
        let ends = [0, grid.elements.len()].map(|node| grid.station_at(node));
        let load =
            |at: Station| (at, on_beam::at_skew_end(item, &grid.elements[at.element], at.end, grid.end_skews[at.end]));
        ends.into_iter().filter(|at| elements.contains(&at.element)).map(load).collect()
    }

    fn on_deck(&self, items: &[LoadItem], span: Option<usize>) -> DeckLoads {
        let grid = &self.structure.grid;
        let mut deck = DeckLoads::new(grid);
        for item in items {
            match self.footprint(item, span) {
                Some(Footprint::Node { at, .. }) => {
                    on_deck::add_concentrated(&mut deck, grid, item, &at, self.wheel_contact);
                }
                Some(Footprint::Elements(elements)) => on_deck::add_distributed(&mut deck, grid, item, &elements),
                None => {}
            }
        }
        deck
    }
}

fn reach(item: &LoadItem) -> Range<f64> {
    item.reach().map_or(f64::NEG_INFINITY..f64::INFINITY, |[from, to]| from..to)
}

/// With no span named, every element is.
fn is_on(span: Option<usize>, element: &Element) -> bool {
    span.is_none_or(|span| span == element.span)
}
