//! Gathers the schedule, with one mark for the equal bars of twin walls.

use super::across;
use super::along::Surroundings;
use super::diaphragms::{Panel, hairpins};
use super::item::Item;
use super::pieces::{self, Piece};
use crate::check::Checked;
use crate::codes::Code;
use crate::concrete::member::wall_names;
use crate::derivation::Unit;
use crate::design::stock::{Stock, at_most};
use crate::model::units::MM;
use crate::model::{Case, Girder, SAME_PLACE};
use crate::structure::Grid;

/// A diaphragm's ties are of the thickest bars in use up to this.
const THICKEST_TIE: f64 = 28.0 * MM;

#[derive(Default)]
pub struct Schedule {
    /// An item's mark is its number, from 1.
    pub items: Vec<Item>,
    /// Of the concrete that they lie in, without the diaphragms, in m³.
    pub volume: f64,
}

impl Schedule {
    pub fn new(case: &Case, code: &dyn Code, checked: &Checked, palette: &Stock) -> Self {
        let mut schedule = Self::default();
        let surroundings = Surroundings { code, bond_lengths: &checked.bond_lengths, is_sample: true };
        for (index, section) in case.sections.iter().enumerate() {
            let has_rows = case.forces.iter().any(|row| row.section == index);
            if let Some(metre) = pieces::of_length(case, code, index, 1.0).filter(|_| has_rows) {
                schedule.add_named(surroundings, metre, &section.name);
            }
        }
        if let Some((girder, analysis)) = case.girder.as_ref().zip(checked.analysis.as_ref()) {
            let pieces = pieces::of_girder(case, girder, code, analysis.grid());
            for unbroken in pieces.chunk_by(|a, b| b.reach.start - a.reach.finish < SAME_PLACE) {
                schedule.add_pieces(Surroundings { is_sample: false, ..surroundings }, unbroken);
            }
            for (support, pier) in girder.piers() {
                let Some(piece) = pieces::of_length(case, code, pier.section, pier.height.value) else { continue };
                let name = &girder.supports[support].name;
                schedule.add_pier(Surroundings { is_sample: false, ..surroundings }, piece, name);
            }
            schedule.add_diaphragms(code, girder, analysis.grid(), at_most(&palette.diameters, THICKEST_TIE));
            schedule.items.extend(case.tendons.iter().filter_map(hairpins));
        }
        schedule
    }

    /// In kg.
    pub fn mass(&self) -> f64 {
        self.items.iter().map(Item::mass).fold(0.0, |sum, mass| sum + mass)
    }

    pub fn mass_per_volume(&self) -> f64 {
        if self.volume > 0.0 { self.mass() / self.volume } else { 0.0 }
    }

    /// Its bars have no top and no bottom.
    fn add_pier(&mut self, surroundings: Surroundings, piece: Piece, name: &str) {
        let first = self.items.len();
        self.add_named(surroundings, piece, name);
        let mut items = self.items.split_off(first);
        for item in items.iter_mut().filter(|item| ["top-bars", "bottom-bars"].contains(&item.purpose)) {
            item.purpose = "pier-bars";
        }
        for mut item in with_twins_joined(items) {
            item.owners.dedup();
            self.items.push(item);
        }
    }

    /// A piece that stands apart from the girder.
    fn add_named(&mut self, surroundings: Surroundings, piece: Piece, name: &str) {
        let first = self.items.len();
        self.add_pieces(surroundings, &[piece]);
        for item in &mut self.items[first..] {
            item.owners.insert(0, name.to_owned());
            item.reach = None;
        }
    }

    fn add_pieces(&mut self, surroundings: Surroundings, pieces: &[Piece]) {
        self.volume += pieces.iter().map(|piece| piece.member.profile.geometry.area * piece.length()).sum::<f64>();
        let mut items = surroundings.rows(pieces);
        for alike in pieces.chunk_by(|a, b| wall_names(&a.member.profile) == wall_names(&b.member.profile)) {
            items.extend(surroundings.meshes(alike));
            items.extend(across::items(surroundings.code, alike, surroundings.is_sample));
        }
        self.items.extend(with_twins_joined(items));
    }

    fn add_diaphragms(&mut self, code: &dyn Code, girder: &Girder, grid: &Grid, diameter: f64) {
        let at_supports = girder.supports.iter().map(|own| (own.name.clone(), &own.diaphragm, own.at, own.skew.value));
        let in_spans = girder.diaphragms.iter().map(|own| (Unit::M.show(own.at.value), &own.diaphragm, own.at, 0.0));
        for (name, diaphragm, at, skew) in at_supports.chain(in_spans) {
            let Some(diaphragm) = diaphragm else { continue };
            self.items
                .extend(Panel { name, diaphragm, profile: &grid.cut_at(at.value).profile, skew }.items(code, diameter));
        }
    }
}

fn with_twins_joined(items: Vec<Item>) -> Vec<Item> {
    let mut joined: Vec<Item> = Vec::new();
    for item in items {
        let is_twin = |known: &&mut Item| {
            let is_same_bar =
                known.diameter == item.diameter && known.shape == item.shape && known.length == item.length;
            is_same_bar && known.purpose == item.purpose && known.reach == item.reach
        };
        match joined.iter_mut().find(is_twin) {
            Some(twin) => {
                twin.number += item.number;
                twin.owners.extend(item.owners);
            }
            None => joined.push(item),
        }
    }
    joined
}
