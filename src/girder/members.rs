//! The reinforced section at a station or under a `forces` row.

use super::grid::{Grid, Station};
use super::sections::Cut;
use crate::codes::Code;
use crate::codes::en1992::materials::effective_outstand;
use crate::concrete::body::Concrete;
use crate::concrete::effective_width::Effective;
use crate::concrete::member::{Duct, Member, wall_names};
use crate::model::{BarRow, Case, Girder, Mesh, Reinforcement, WallRules, WallSteel};
use crate::section::Profile;
use crate::section::solid::warping::Solid;
use std::sync::Arc;

/// A concrete section before its steel is put in.
#[derive(Clone)]
pub struct Mould {
    pub profile: Arc<Profile>,
    pub concrete: Arc<Concrete>,
}

impl Mould {
    /// With `warping`, an open section takes a bimoment. Cells carry all of T without one.
    pub fn new(profile: Arc<Profile>, effective_span: Option<f64>, warping: Option<Arc<Solid>>) -> Self {
        let effective = effective_span
            .map_or_else(|| Effective::whole(&profile), |l0| Effective::new(&profile, |b| effective_outstand(b, l0)));
        let concrete = Arc::new(Concrete::new(&profile, effective, warping.filter(|_| profile.is_open())));
        Self { profile, concrete }
    }

    pub fn at(girder: &Girder, grid: &Grid, station: &Station) -> Self {
        let cut = grid.cut(station);
        Self::new(
            cut.profile.clone(),
            Some(effective_span(girder, grid, station)),
            grid.warping.then(|| cut.solid.clone()),
        )
    }

    pub fn cast(&self, code: &dyn Code, reinforcement: &Reinforcement, ducts: Vec<Duct>) -> Member {
        Member::new(
            self.profile.clone(),
            self.concrete.clone(),
            reinforcement,
            ducts,
            code.strengths(),
            code.tube_rule(),
        )
    }
}

/// l0 by EN 1992-1-1 Figure 5.2.
fn effective_span(girder: &Girder, grid: &Grid, station: &Station) -> f64 {
    let (ends, span) = (&grid.span_ends, grid.elements[station.element].span);
    let length = |span: usize| ends.get(span.wrapping_add(1)).zip(ends.get(span)).map_or(0.0, |(to, from)| to - from);
    let is_overhang =
        |span: usize| length(span) > 0.0 && [span, span + 1].iter().any(|&end| girder.support_at(ends[end]).is_none());
    let hogging_length = |span: usize| if is_overhang(span) { length(span) } else { 0.15 * length(span) };
    let mut l0 = length(span);
    for (end, beyond) in [(span, span.wrapping_sub(1)), (span + 1, span + 1)] {
        let Some(support) = girder.support_at(ends[end]) else { continue };
        let beyond = if support.fixed { hogging_length(span) } else { hogging_length(beyond) };
        // A short overhang draws little hogging into the span.
        let reach = if is_overhang(span) { length(span) } else { hogging_length(span).min(beyond * 2.0) };
        if beyond > 0.0 && (station.s - ends[end]).abs() < reach + 1e-6 {
            return hogging_length(span) + beyond;
        }
        l0 -= reach;
    }
    l0
}

/// In a taper each wall has the lesser steel of the two ends, and the rows of bars move from one's to the other's.
fn blend(a: &Reinforcement, b: &Reinforcement, cut: &Cut) -> Reinforcement {
    let area = |mesh: &Mesh| mesh.layer() * mesh.legs.unwrap_or(2) as f64;
    let lesser = |a: Option<Mesh>, b: Option<Mesh>| a.zip(b).map(|(a, b)| if area(&a) <= area(&b) { a } else { b });
    let wall = |(name, group): (String, _)| {
        let (a, b) = (a.walls.resolve(&name, group), b.walls.resolve(&name, group));
        (
            name,
            WallSteel {
                stirrups: lesser(a.stirrups, b.stirrups),
                longitudinal: lesser(a.longitudinal, b.longitudinal),
            },
        )
    };
    let row = |(a, b): (&BarRow, &BarRow)| {
        let lesser = if a.area * a.count as f64 <= b.area * b.count as f64 { a } else { b };
        BarRow { from: a.from.lerp(&b.from, cut.blend), to: a.to.lerp(&b.to, cut.blend), ..lesser.clone() }
    };
    let in_concrete = |row: &BarRow| row.places().all(|p| cut.profile.region.contains(p));
    Reinforcement {
        cover: a.cover.min(b.cover),
        walls: WallRules(wall_names(&cut.profile).into_iter().map(wall).collect()),
        bars: a.bars.iter().zip(&b.bars).map(row).filter(in_concrete).collect(),
    }
}

/// The steel at a station, with the girder's zones laid over the section's own. `None` if the section has none.
pub fn reinforcement_at(case: &Case, girder: &Girder, grid: &Grid, station: &Station) -> Option<Reinforcement> {
    let cut = grid.cut(station);
    let [a, b] = cut.sections.map(|section| case.sections[section].reinforcement.as_ref());
    Some(zoned(if cut.sections[0] == cut.sections[1] { a?.clone() } else { blend(a?, b?, cut) }, girder, grid, station))
}

/// At the end of a taper, the steel of the section that stands there, of which resistance counts only the lesser part.
pub fn steel_at_taper_end(case: &Case, girder: &Girder, grid: &Grid, station: &Station) -> Option<Reinforcement> {
    let cut = grid.cut(station);
    let end = [0.0, 1.0].iter().position(|end| (cut.blend - end).abs() < 1e-9 && cut.sections[0] != cut.sections[1])?;
    Some(zoned(case.sections[cut.sections[end]].reinforcement.clone()?, girder, grid, station))
}

fn zoned(mut reinforcement: Reinforcement, girder: &Girder, grid: &Grid, station: &Station) -> Reinforcement {
    let cut = grid.cut(station);
    let middle = grid.elements[station.element].middle();
    for zone in girder.zones.iter().filter(|zone| (zone.from.value..zone.to.value).contains(&middle)) {
        let wall = |(name, group): (String, _)| {
            let steel = zone.walls.resolve(&name, group).or(reinforcement.walls.resolve(&name, group));
            (name, steel)
        };
        reinforcement.walls = WallRules(wall_names(&cut.profile).into_iter().map(wall).collect());
    }
    reinforcement
}
