//! The effects for which loads are placed: each a weighted sum of the section forces.

use crate::model::units::Point;
use crate::model::{B, FORCE_NAMES, Faces, Forces, MY, MZ, N, T, TW, VY, VZ, only};
use crate::structure::{Cut, Grid, Station, Structure};
use nalgebra::SMatrix;

/// What a short lever arm adds to the shear's weight against the torque.
const SHORT_LEVER: f64 = 0.6;
/// The torque's weight beside the shear, where a wall is a tube.
const TUBE_TORQUE: f64 = 0.8;
/// The truss's tension in a chord per shear, at a middling angle.
const TRUSS_TENSION: f64 = 0.8;

/// From the section forces to those that are left for the walls once the inclined chords of a taper have taken their
/// share of Vz.
pub fn wall_shear(grid: &Grid, station: &Station) -> SMatrix<f64, 8, 8> {
    let profile = &grid.cut(station).profile;
    let Faces { top, bottom } = grid.elements[station.element].chord_slopes[station.end];
    let mut matrix = SMatrix::<f64, 8, 8>::identity();
    if let Some(thin) = profile.thin.as_ref().filter(|_| top != 0.0 || bottom != 0.0) {
        // The bottom chord's force is (My + N·(zc − z_top))/h, and the top one's is N less that.
        let webs = || thin.walls.iter().filter(|wall| wall.is_web());
        let count = webs().count().max(1) as f64;
        let head = webs().map(|web| web.from.y.min(web.to.y)).sum::<f64>() / count;
        let depth = webs().map(|web| web.from.y.max(web.to.y)).sum::<f64>() / count - head;
        let to_centroid = profile.geometry.centroid.y - head;
        matrix[(VZ, MY)] = (top - bottom) / depth;
        matrix[(VZ, N)] = (top - bottom) * to_centroid / depth - top;
    }
    matrix
}

/// First each force by itself, then each wall's resultant, then what else may govern a check.
pub fn of_station(structure: &Structure, station: &Station) -> Vec<Forces> {
    let grid = &structure.grid;
    let cut = grid.cut(station);
    let mut targets: Vec<Forces> = (0..FORCE_NAMES.len()).map(|force| only(force, 1.0)).collect();
    targets.extend(cut.walls().iter().map(|wall| wall.force()));
    targets.extend(shear_in_walls(grid, station));
    if cut.closed_walls().is_none() {
        targets.extend(shear_in_tubes(grid, cut));
    }
    targets.extend(chord_forces(cut));
    if structure.is_held_in_plan || grid.warping {
        targets.extend(corner_stresses(grid, cut));
        let depth = cut.profile.geometry.size().y;
        targets.extend([-1.0, 1.0].map(|sign| only(VY, 1.0) + only(T, sign / depth)));
    }
    targets
}

/// In each web, and at both ends of a cell's slabs.
fn shear_in_walls(grid: &Grid, station: &Station) -> Vec<Forces> {
    let to_walls = wall_shear(grid, station).transpose();
    let is_tapered = to_walls[(MY, VZ)] != 0.0;
    let mut targets = Vec::new();
    for wall in grid.cut(station).walls() {
        if wall.is_web() {
            targets.push(to_walls * (wall.force() + only(VZ, SHORT_LEVER * wall.force()[VZ])));
            if is_tapered {
                targets.push(to_walls * wall.force());
            }
        } else if wall.in_cell {
            targets.extend([to_walls * wall.flow[0], to_walls * wall.flow[2]]);
        }
    }
    targets
}

/// Where each wall or the whole section is a tube, shear and torsion add whatever their signs.
fn shear_in_tubes(grid: &Grid, cut: &Cut) -> Vec<Forces> {
    let thickness = 2.0 * cut.profile.geometry.area / cut.profile.region.perimeter();
    let st_venant = if grid.warping { only(T, 1.0) - only(TW, 1.0) } else { only(T, 1.0) };
    let of_webs = cut.walls().iter().filter(|wall| wall.is_web()).map(|web| web.force());
    let of_whole = cut.walls().is_empty().then(|| only(VZ, 1.0));
    let with_torque =
        |shear: Forces| [-TUBE_TORQUE, TUBE_TORQUE].map(|weight| shear + st_venant * (weight / thickness));
    of_webs.chain(of_whole).flat_map(with_torque).collect()
}

/// With the truss's tension from shear and torque of either sign.
fn chord_forces(cut: &Cut) -> Vec<Forces> {
    let size = cut.profile.geometry.size();
    let per_torque = match cut.closed_walls() {
        Some(thin) => thin.walls.iter().map(|wall| wall.force()[T].abs()).sum(),
        None => 1.0 / size.x + 1.0 / size.y,
    };
    let mut targets = Vec::new();
    for shear in [TRUSS_TENSION, -TRUSS_TENSION] {
        for torque in [TRUSS_TENSION, -TRUSS_TENSION] {
            targets.push(only(MY, 1.0 / size.y) + only(VZ, shear) + only(T, torque * per_torque));
        }
    }
    targets
}

/// The longitudinal stress at each node of the walls; without walls, at the corners of the bounds.
fn corner_stresses(grid: &Grid, cut: &Cut) -> Vec<Forces> {
    let geometry = &cut.profile.geometry;
    let stress_at = |&place: &Point| {
        let mut stress = Forces::zeros();
        stress[N] = 1.0 / geometry.area;
        stress[MY] = geometry.stress(0.0, 1.0, 0.0, place);
        stress[MZ] = geometry.stress(0.0, 0.0, 1.0, place);
        if grid.warping {
            stress[B] = cut.solid.omega_at(place) / cut.solid.iw.max(1e-30);
        }
        stress
    };
    let bottom_left = Point::new(geometry.min.x, geometry.max.y);
    let top_right = Point::new(geometry.max.x, geometry.min.y);
    let corners = [geometry.min, geometry.max, bottom_left, top_right];
    let places = cut.profile.thin.as_ref().map_or(&corners[..], |thin| &thin.model.nodes);
    places.iter().map(stress_at).collect()
}
