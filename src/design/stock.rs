//! The bars and spacings to choose from.

use crate::model::units::{Length, MM};
use crate::model::{Mesh, SortByNumber, Wishes};

/// In mm.
const DIAMETERS: [f64; 9] = [8.0, 10.0, 12.0, 14.0, 16.0, 20.0, 25.0, 28.0, 32.0];
const SPACINGS: [f64; 10] = [75.0, 100.0, 125.0, 150.0, 175.0, 200.0, 225.0, 250.0, 275.0, 300.0];

/// The spacings of one family are multiples of one of these, in mm, so that the bars of one zone meet those of the next.
const MODULES: [f64; 3] = [50.0, 75.0, 125.0];

/// Closer bars hinder the concreting, and are used only where a rule on spacing asks for them.
pub const CLOSEST_USUAL: f64 = 100.0 * MM;
/// As many as a case may give.
pub const MOST_LEGS: usize = 40;
/// In m: a size that fits but for the last bits does fit.
const ROUNDING: f64 = 1e-9;

/// Both in m, in rising order, and never empty.
#[derive(Clone, Debug, PartialEq)]
pub struct Stock {
    pub diameters: Vec<f64>,
    pub spacings: Vec<f64>,
}

pub fn is_within(size: f64, limit: f64) -> bool {
    size <= limit + ROUNDING
}

fn sizes(given: &[Length], usual: &[f64]) -> Vec<f64> {
    let mut sizes: Vec<f64> = given.iter().map(|size| size.value).collect();
    if sizes.is_empty() {
        sizes = usual.iter().map(|size| size * MM).collect();
    }
    sizes.sort_by(f64::total_cmp);
    sizes.dedup();
    sizes
}

/// The greatest of `sizes` within `limit`, or else the least.
pub fn at_most(sizes: &[f64], limit: f64) -> f64 {
    sizes.iter().copied().rfind(|&size| is_within(size, limit)).unwrap_or(sizes[0])
}

/// The least of `sizes` that reaches `limit`, or else the greatest.
pub fn at_least(sizes: &[f64], limit: f64) -> f64 {
    sizes.iter().copied().find(|&size| is_within(limit, size)).unwrap_or(sizes[sizes.len() - 1])
}

impl Stock {
    pub fn of(wishes: &Wishes) -> Self {
        Self { diameters: sizes(&wishes.diameters, &DIAMETERS), spacings: sizes(&wishes.spacings, &SPACINGS) }
    }

    /// Every pair of a diameter and a spacing.
    pub fn meshes(&self) -> impl Iterator<Item = Mesh> + '_ {
        self.diameters
            .iter()
            .flat_map(|&diameter| self.spacings.iter().map(move |&spacing| Mesh::new(diameter, spacing)))
    }

    /// With only the spacings of one family, for each that it has.
    pub fn families(&self) -> impl Iterator<Item = Self> + '_ {
        let family = |module: f64| {
            let is_multiple = |spacing: &f64| (spacing / MM / module - (spacing / MM / module).round()).abs() < 1e-6;
            let spacings: Vec<f64> = self.spacings.iter().copied().filter(is_multiple).collect();
            (!spacings.is_empty()).then(|| Self { diameters: self.diameters.clone(), spacings })
        };
        MODULES.into_iter().filter_map(family)
    }

    /// The diameters of `palette`, at all spacings of its family.
    pub fn widened(&self, palette: &Self) -> Self {
        let holds_palette = |family: &Self| palette.spacings.iter().all(|spacing| family.spacings.contains(spacing));
        let family = self.families().find(holds_palette);
        Self {
            diameters: palette.diameters.clone(),
            spacings: family.map_or(self.spacings.clone(), |own| own.spacings),
        }
    }

    /// How far a mesh departs from these sizes: not at all, by a further size in the same family, or by leaving it.
    pub fn strangeness(&self, mesh: Mesh) -> usize {
        let mut widened = self.clone();
        widened.spacings.push(mesh.spacing.value);
        let keeps_family = widened.families().any(|family| family == widened);
        let is_new_spacing = !self.spacings.contains(&mesh.spacing.value);
        usize::from(!self.diameters.contains(&mesh.diameter.value))
            + usize::from(is_new_spacing) * if keeps_family { 1 } else { 3 }
    }

    /// Those at usual spacings up to `widest`, the lightest first.
    pub fn usual_meshes(&self, widest: f64) -> Vec<Mesh> {
        let widest = at_most(&self.spacings, widest);
        let closest = at_least(&self.spacings, CLOSEST_USUAL).min(widest);
        let mut meshes: Vec<Mesh> =
            self.meshes().filter(|mesh| (closest..=widest).contains(&mesh.spacing.value)).collect();
        meshes.sort_by_number(Mesh::layer);
        meshes
    }
}
