//! The plates of a girder: one for each section far from the deck's ends, and one for each station near a free end.

use super::along::{Brace, Surroundings};
use super::held_frame::HeldFrame;
use super::slab_plate::SlabPlate;
use crate::model::Girder;
use crate::section::walls::frame_loads::deck_load;
use crate::structure::{Cut, Ends, Grid, Station};
use nalgebra::DVector;
use std::sync::{Arc, OnceLock};

/// A section in a taper that is this near to one of its ends is that end's.
const PURE: f64 = 1e-6;

/// Each is solved when first asked for.
pub struct Plates {
    plates: Vec<Planned>,
    /// For each of the grid's stations.
    blends: Vec<Vec<Part>>,
    /// For each element.
    frames: Vec<Ends<Arc<OnceLock<Arc<HeldFrame>>>>>,
}

struct Planned {
    at: Station,
    surroundings: Surroundings,
    /// The case's section, for a plate that serves all its stations far from the ends.
    section: Option<usize>,
    solved: OnceLock<Option<SlabPlate>>,
}

/// A plate's part in a station's results. A taper blends the plates of its two sections.
#[derive(Clone, Copy)]
pub struct Part {
    pub plate: usize,
    pub weight: f64,
}

impl Plates {
    pub fn new(girder: &Girder, grid: &Grid) -> Self {
        let mut plates = Self { plates: Vec::new(), blends: Vec::new(), frames: shared_frames(grid) };
        plates.blends = grid.stations.iter().map(|station| plates.plan(girder, grid, station)).collect();
        plates
    }

    pub fn count(&self) -> usize {
        self.plates.len()
    }

    /// `station` is an index into the grid's.
    pub fn parts(&self, station: usize) -> &[Part] {
        &self.blends[station]
    }

    /// `None` without walls.
    pub fn plate(&self, grid: &Grid, index: usize) -> Option<&SlabPlate> {
        let Planned { at, surroundings, solved, .. } = &self.plates[index];
        let solve = || SlabPlate::new(grid.cut(at).profile.clone(), self.frame(grid, at)?.clone(), surroundings);
        solved.get_or_init(solve).as_ref()
    }

    /// The load on the distortion modes of a unit force, which these `wheels` share and the slab has carried to the webs.
    pub fn modal_load(&self, grid: &Grid, at: &Station, wheels: &[f64]) -> Option<DVector<f64>> {
        let cut = grid.cut(at);
        let thin = cut.profile.thin.as_ref()?;
        let loads: Vec<_> = wheels.iter().flat_map(|&y| deck_load(thin, y, 1.0 / wheels.len() as f64)).collect();
        Some(cut.frame()?.modal_load(&self.frame(grid, at)?.at_joints(thin, &loads)))
    }

    fn frame(&self, grid: &Grid, at: &Station) -> Option<&Arc<HeldFrame>> {
        let cut = grid.cut(at);
        let thin = cut.profile.thin.as_ref()?;
        let solve = || Arc::new(HeldFrame::new(&cut.profile, thin, cut.material.poisson()));
        Some(self.frames[at.element][at.end].get_or_init(solve))
    }

    fn plan(&mut self, girder: &Girder, grid: &Grid, station: &Station) -> Vec<Part> {
        let cut = grid.cut(station);
        let surroundings = surroundings(girder, grid, station);
        if surroundings.ends == Ends::default() {
            let blend = if cut.is_in_taper() { cut.blend } else { 0.0 };
            let shares = [(cut.sections.start, 1.0 - blend), (cut.sections.finish, blend)];
            let part = |(section, weight)| Some(Part { plate: self.of_section(grid, section)?, weight });
            if let Some(parts) = shares.into_iter().filter(|&(_, weight)| weight > 0.0).map(part).collect() {
                return parts;
            }
        }
        vec![Part { plate: self.add(*station, surroundings, None), weight: 1.0 }]
    }

    fn of_section(&mut self, grid: &Grid, section: usize) -> Option<usize> {
        self.plates.iter().position(|plate| plate.section == Some(section)).or_else(|| {
            let at = grid.ends().find(|end| is_section(grid.cut(end), section))?;
            Some(self.add(at, Surroundings::default(), Some(section)))
        })
    }

    fn add(&mut self, at: Station, surroundings: Surroundings, section: Option<usize>) -> usize {
        self.plates.push(Planned { at, surroundings, section, solved: OnceLock::new() });
        self.plates.len() - 1
    }
}

fn is_section(cut: &Cut, section: usize) -> bool {
    let is_first = cut.sections.start == section && (!cut.is_in_taper() || cut.blend < PURE);
    is_first || (cut.sections.finish == section && cut.blend > 1.0 - PURE)
}

/// Neighbours with the same section share one.
fn shared_frames(grid: &Grid) -> Vec<Ends<Arc<OnceLock<Arc<HeldFrame>>>>> {
    let mut frames = vec![Ends::<Arc<_>>::default(); grid.elements.len()];
    let ends: Vec<Station> = grid.ends().collect();
    for same_cut in ends.chunk_by(|a, b| Arc::ptr_eq(grid.cut(a), grid.cut(b))) {
        let frame = Arc::new(OnceLock::new());
        same_cut.iter().for_each(|end| frames[end.element][end.end] = frame.clone());
    }
    frames
}

/// A free end is felt as far as the widest slab spans. Further off, the supports are left out too.
fn surroundings(girder: &Girder, grid: &Grid, station: &Station) -> Surroundings {
    let Some(thin) = &grid.cut(station).profile.thin else { return Surroundings::default() };
    let reach = (0..thin.walls.len()).map(|wall| thin.slab_span(wall)).fold(0.0, f64::max);
    let free_end = |s: f64| {
        let is_built_in = girder.support_at(s).is_some_and(|support| support.fixed);
        (!is_built_in && (s - station.s).abs() < reach).then_some(s - station.s)
    };
    let ends = Ends { start: free_end(0.0), finish: free_end(grid.length()) };
    if ends == Ends::default() {
        return Surroundings::default();
    }
    let bracing = girder.supports.iter().filter(|support| support.diaphragm.is_some() || thin.cells == 0);
    let braces = bracing.map(|support| Brace {
        at: grid.nodes[grid.node_at(support.at.value)] - station.s,
        has_diaphragm: support.diaphragm.is_some(),
    });
    let is_closed = Ends::from_fn(|end| girder.has_diaphragm_at(end.share() * grid.length()));
    Surroundings { ends, is_closed, supports: braces.collect() }
}
