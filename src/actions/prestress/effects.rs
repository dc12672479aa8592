//! What the tendons do to the girder.

use super::stage::Stage;
use super::tendon::{TendonForces, TendonPoint};
use crate::actions::loads::{Effects, LoadSolver};
use crate::deck::DeckLoads;
use crate::model::units::Point;
use crate::model::{B, Forces, N, TW};
use crate::section::geometry::region::distance_to_segment;
use crate::section::walls::frame::WallLoad;
use crate::section::walls::frame_loads::line_load_spread;
use crate::section::walls::thin_walled::ThinWalled;
use crate::structure::{End, Ends, GAUSS, Grid, Solution, Structure, Values, Wrench, force_at, section_forces};
use nalgebra::Vector3;

/// A jump in a tendon's pull below this, in N, is rounding noise.
const NOISE: f64 = 1e-3;

/// The effects of the prestress at one stage.
#[derive(Clone, Debug)]
pub struct Prestress {
    /// On the concrete: primary and secondary together.
    pub effects: Effects,
    /// At each station.
    pub primary: Vec<Forces>,
}

impl Prestress {
    pub fn new(solver: &LoadSolver, tendons: &[TendonForces], stage: Stage) -> Self {
        let grid = &solver.structure.grid;
        let StressedBeam { total, primary } = stress_beam(solver.structure, tendons, stage);
        let on_deck = || {
            let mut deck = DeckLoads::of_tendons(grid);
            for tendon in tendons {
                press_on_walls(&mut deck, grid, tendon, stage);
            }
            deck
        };
        Self {
            effects: solver.effects(total, Wrench::zeros(), on_deck),
            primary: grid.stations.iter().map(|at| primary[at.element][at.end]).collect(),
        }
    }
}

pub struct StressedBeam {
    /// Primary and secondary together.
    pub total: Solution,
    /// For each element.
    primary: Vec<Ends<Forces>>,
}

/// The primary forces strain the free girder; the supports' answer to that strain is the secondary effect.
pub fn stress_beam(structure: &Structure, tendons: &[TendonForces], stage: Stage) -> StressedBeam {
    let grid = &structure.grid;
    let mut loading = structure.beam.no_load();
    let mut primary = vec![Ends::<Forces>::default(); grid.elements.len()];
    for tendon in tendons {
        for points in tendon.by_element() {
            let e = points.start.at.element;
            let element = &grid.elements[e];
            let primary_at = primary_forces(grid, tendon, points, stage);
            for end in End::BOTH {
                primary[e][end] += primary_at(end.share(), &element.cuts[end].values);
            }
            for (g, point) in GAUSS.iter().enumerate() {
                loading.strain[e][g] += structure.beam.strain(e, g, &primary_at(point.x, &element.inner[g].values));
            }
        }
    }
    let mut total = structure.beam.solve(&loading);
    for (total, primary) in total.forces.iter_mut().zip(&primary) {
        total.start += primary.start;
        total.finish += primary.finish;
    }
    StressedBeam { total, primary }
}

/// A group's primary forces on the concrete of one element, from a share of its length and the section there.
fn primary_forces(
    grid: &Grid,
    group: &TendonForces,
    points: Ends<&TendonPoint>,
    stage: Stage,
) -> impl Fn(f64, &Values) -> Forces {
    let element = &grid.elements[points.start.at.element];
    let force = Ends::from_fn(|end| points[end].force[stage]);
    let omega =
        Ends::from_fn(|end| if grid.warping { element.cuts[end].solid.omega_at(points[end].place) } else { 0.0 });
    move |x, values| {
        let s = element.from + x * element.length;
        let place = group.path.place(element, s);
        let direction = group.path.tangent(element, s).normalize();
        let push = direction * -(force.interpolate(x) * group.tendon.count as f64);
        let mut forces = section_forces(values) * force_at(push, Vector3::new(0.0, place.x, place.y));
        forces[B] = forces[N] * omega.interpolate(x);
        forces[TW] = forces[N] * (omega.finish - omega.start) / element.length;
        forces
    }
}

/// Puts the forces with which a curved or kinked tendon presses on the walls onto the frame.
fn press_on_walls(deck: &mut DeckLoads, grid: &Grid, group: &TendonForces, stage: Stage) {
    let last_element = group.points[group.points.len() - 1].at.element;
    let mut pull_before = Vector3::zeros();
    for points in group.by_element() {
        let e = points.start.at.element;
        let element = &grid.elements[e];
        let pull = Ends::from_fn(|end| points[end].direction * (points[end].force[stage] * group.tendon.count as f64));
        let turn = Vector3::y() * (element.curvature * (pull.start.x + pull.finish.x) / 2.0);
        let per_length = (pull.finish - pull.start) / element.length + turn;
        let anchor = if e == last_element { -pull.finish } else { Vector3::zeros() };
        let jumps = Ends { start: pull.start - pull_before, finish: anchor };
        for end in End::BOTH {
            let point = points[end];
            let slice = |force: Vector3<f64>| {
                grid.cut(&point.at).slice(|thin| vec![on_nearest_wall(thin, point.place, force.yz())])
            };
            if let Some(slice) = slice(per_length) {
                deck.add(&point.at, &slice, 1.0);
            }
            if jumps[end].norm() > NOISE
                && let Some(slice) = slice(jumps[end])
            {
                deck.add_concentrated(&point.at, slice, spread_of_jump(grid, point));
            }
        }
        pull_before = pull.finish;
    }
}

/// A kink or an anchor bends the wall that it lies in. At the girder's ends that belongs to the anchorage zone.
fn spread_of_jump(grid: &Grid, point: &TendonPoint) -> Option<f64> {
    let is_inside = (1..grid.elements.len()).contains(&point.at.node());
    let thin = grid.cut(&point.at).profile.thin.as_ref().filter(|_| is_inside)?;
    Some(line_load_spread(&thin.walls[on_nearest_wall(thin, point.place, Point::zeros()).wall]))
}

fn on_nearest_wall(thin: &ThinWalled, place: Point, force: Point) -> WallLoad {
    let outside = |index: usize| {
        let wall = &thin.walls[index];
        distance_to_segment(place, wall.from, wall.to) - wall.thickness / 2.0
    };
    let index = (0..thin.walls.len()).min_by(|&a, &b| outside(a).total_cmp(&outside(b))).unwrap_or(0);
    let wall = &thin.walls[index];
    let along = ((place - wall.from).dot(&wall.direction()) / wall.length).clamp(0.0, 1.0);
    WallLoad { wall: index, along, force }
}
