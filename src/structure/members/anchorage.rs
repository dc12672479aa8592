//! The part of the longitudinal steel that is anchored at a station.
//!
//! A bar's force grows evenly over its anchorage length from where it begins. So what counts is the mean, over that
//! length, of the least steel within each distance of the station. At the girder's ends all bars are anchored.

use super::bond::{mesh_bond, row_bond};
use super::like_rows::{Rows, running_on};
use super::reinforcement::reinforcement_at;
use crate::codes::Code;
use crate::concrete::member::wall_names;
use crate::model::units::si;
use crate::model::{BarRow, Case, Girder, Group, Mesh, Reinforcement, SortByNumber, WallRules};
use crate::section::Profile;
use crate::structure::grid::{Grid, Station};

/// Less than this share of the steel is rounding noise.
const NOISE: f64 = 1e-9;

/// The far side of a place where the steel may change.
struct Beyond<'a> {
    distance: f64,
    profile: &'a Profile,
    steel: Reinforcement,
    /// Of each of the station's rows, the area that is still there.
    rows: Vec<f64>,
}

/// `steel` is that of the station. Bars that are partly anchored stand as thinner ones. `None` if all are anchored.
pub fn anchored_part(
    case: &Case,
    girder: &Girder,
    code: &dyn Code,
    grid: &Grid,
    station: &Station,
    steel: &Reinforcement,
) -> Option<Reinforcement> {
    let profile = &grid.cut(station).profile;
    let length = |bar| code.anchorage_length(&bar, code.strengths().fyd);
    let walls = wall_names(profile);
    let mesh_length = |(wall, (name, group)): (usize, &(String, Group))| {
        let mesh = steel.walls.resolve(name, *group).longitudinal;
        mesh.map_or(0.0, |mesh| length(mesh_bond(code, profile, wall, steel.cover.value, mesh)))
    };
    let mesh_lengths: Vec<f64> = walls.iter().enumerate().map(mesh_length).collect();
    let row_lengths: Vec<f64> = steel.bars.iter().map(|row| length(row_bond(code, profile, row))).collect();
    let longest = mesh_lengths.iter().chain(&row_lengths).copied().fold(0.0, f64::max);
    let joints = joints_within(case, girder, code, grid, station, steel, longest);
    if joints.is_empty() {
        return None;
    }

    let mut is_weakened = false;
    let mut anchored_walls = Vec::new();
    for ((name, group), length) in walls.into_iter().zip(mesh_lengths) {
        let mut wall = steel.walls.resolve(&name, group);
        let anchored = wall.longitudinal.and_then(|mesh| anchored_mesh(mesh, &name, group, length, &joints));
        is_weakened |= anchored != wall.longitudinal;
        wall.longitudinal = anchored;
        anchored_walls.push((name, wall));
    }
    let rows = steel.bars.iter().zip(row_lengths).enumerate();
    let bars: Vec<_> = rows.filter_map(|(index, (row, length))| anchored_row(row, index, length, &joints)).collect();
    is_weakened |= bars != steel.bars;
    is_weakened.then_some(Reinforcement { cover: steel.cover, walls: WallRules(anchored_walls), bars, cage: None })
}

/// The nearest first. A steel section ends the concrete as the girder's end does.
fn joints_within<'a>(
    case: &Case,
    girder: &Girder,
    code: &dyn Code,
    grid: &'a Grid,
    station: &Station,
    steel: &Reinforcement,
    reach: f64,
) -> Vec<Beyond<'a>> {
    let starts = girder.stretches.iter().map(|stretch| stretch.from);
    let chainages = starts.chain(girder.zones.iter().flat_map(|zone| [zone.from, zone.to]));
    let near = chainages.filter(|s| (s.value - station.s).abs() < reach).map(|s| grid.node_at(s.value));
    let own = Rows { rows: &steel.bars, geometry: &grid.cut(station).profile.geometry };
    let beyond = |node: usize| {
        let far = if node > station.element { grid.ends_of(node)[0] } else { grid.ends_of(node - 1)[1] };
        let cut = grid.cut(&far);
        if case.sections[cut.sections.start].is_steel {
            return None;
        }
        let steel = reinforcement_at(case, girder, code, grid, &far).unwrap_or_default();
        let rows = running_on(own, Rows { rows: &steel.bars, geometry: &cut.profile.geometry });
        Some(Beyond { distance: (far.s - station.s).abs(), profile: &cut.profile, steel, rows })
    };
    let mut joints: Vec<_> = near.filter(|node| (1..grid.elements.len()).contains(node)).filter_map(beyond).collect();
    joints.sort_by_number(|joint| joint.distance);
    joints
}

/// Of the area `own`, where `beyond` gives the area past each joint.
fn anchored_area(own: f64, length: f64, joints: &[Beyond], beyond: impl Fn(&Beyond) -> f64) -> f64 {
    let mut running = own;
    let mut anchored = own;
    for joint in joints.iter().filter(|joint| joint.distance < length) {
        let ending = (running - beyond(joint)).max(0.0);
        anchored -= ending * (1.0 - joint.distance / length);
        running -= ending;
    }
    anchored
}

fn anchored_row(row: &BarRow, index: usize, length: f64, joints: &[Beyond]) -> Option<BarRow> {
    let share = anchored_area(row.total_area(), length, joints, |joint| joint.rows[index]) / row.total_area();
    if share > 1.0 - NOISE {
        return Some(row.clone());
    }
    let diameter = row.diameter.map(|diameter| diameter * share.sqrt());
    (share > NOISE).then(|| BarRow { area: row.area * share, diameter, ..*row })
}

/// Its spacing passes to that of the lightest mesh nearby, so that at a joint it is the mesh that runs through.
fn anchored_mesh(mesh: Mesh, wall: &str, group: Group, length: f64, joints: &[Beyond]) -> Option<Mesh> {
    let area = anchored_area(mesh.area(), length, joints, |joint| area_of(joint.mesh(wall, group)));
    if area > mesh.area() * (1.0 - NOISE) {
        return Some(mesh);
    }
    let nearby = joints.iter().filter(|joint| joint.distance < length).map(|joint| joint.mesh(wall, group));
    let spacing = lightest(nearby).map_or(mesh.spacing.value, |through| {
        let grown = (area - through.area()) / (mesh.area() - through.area());
        through.spacing.value + grown * (mesh.spacing - through.spacing).value
    });
    let spaced = Mesh { spacing: si(spacing), ..mesh };
    (area > mesh.area() * NOISE).then(|| Mesh { diameter: mesh.diameter * (area / spaced.area()).sqrt(), ..spaced })
}

fn area_of(mesh: Option<Mesh>) -> f64 {
    mesh.map_or(0.0, |mesh| mesh.area())
}

fn lightest(meshes: impl Iterator<Item = Option<Mesh>>) -> Option<Mesh> {
    meshes.min_by(|a, b| area_of(*a).total_cmp(&area_of(*b))).flatten()
}

impl Beyond<'_> {
    /// That of the same wall, or else the lightest of its group. Cantilevers may run on in a top slab.
    fn mesh(&self, wall: &str, group: Group) -> Option<Mesh> {
        let walls = wall_names(self.profile);
        let mesh_of = |(name, group): &(String, Group)| self.steel.walls.resolve(name, *group).longitudinal;
        if let Some(same) = walls.iter().find(|own| own.0 == wall && own.1 == group) {
            return mesh_of(same);
        }
        let has_group = walls.iter().any(|own| own.1 == group);
        let group = if group == Group::Cantilever && !has_group { Group::Top } else { group };
        lightest(walls.iter().filter(|own| own.1 == group).map(mesh_of))
    }
}
