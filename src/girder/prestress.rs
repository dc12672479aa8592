//! Tendon forces after each loss, and what they do to the girder.

use super::Structure;
use super::axis::{Wrench, force_at};
use super::beam::{Solution, section_forces};
use super::friction::{self, Travel};
use super::grid::{GAUSS, Grid, Station};
use super::loads::Effects;
use super::sections::{Cut, Values};
use super::tendon_path::Path;
use super::transverse::DeckLoads;
use crate::codes::Code;
use crate::codes::en1992::time::{self, LONG_TERM, LongTerm};
use crate::concrete::member::Duct;
use crate::model::units::Point;
use crate::model::{B, Fault, Forces, MY, MZ, N, Stressing, TW, Tendon};
use crate::section::geometry::region::distance_to_segment;
use crate::section::walls::frame::WallLoad;
use nalgebra::{Rotation3, Vector3};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    /// After the immediate losses.
    Initial,
    Final,
}

impl Stage {
    pub fn name(self) -> &'static str {
        ["initial", "final"][self as usize]
    }
}

/// One tendon of a group at an end of an element.
#[derive(Clone, Debug)]
pub struct TendonPoint {
    pub at: Station,
    pub place: Point,
    /// Of unit length.
    direction: Vector3<f64>,
    pub after_friction: f64,
    pub after_draw_in: f64,
    /// By stage.
    pub force: [f64; 2],
}

#[derive(Clone, Debug)]
pub struct TendonForces {
    pub tendon: Tendon,
    pub path: Path,
    /// Both ends of each element that it runs through.
    pub points: Vec<TendonPoint>,
    /// At the start and at the end.
    pub elongation: [f64; 2],
}

/// The effects of the prestress at one stage.
#[derive(Clone, Debug)]
pub struct Prestress {
    /// On the concrete: primary and secondary together.
    pub effects: Effects,
    /// At each station.
    pub primary: Vec<Forces>,
}

/// The notional size 2·Ac/u. The inside of a box dries too.
pub fn notional_size(profile: &crate::section::Profile) -> f64 {
    2.0 * profile.geometry.area / profile.region.perimeter()
}

impl TendonForces {
    /// With friction and draw-in, but no loss that depends on the concrete.
    pub fn new(tendon: &Tendon, path: Path, grid: &Grid, modulus: f64) -> Result<Self, Fault> {
        let [from, to] = path.reach();
        let (mut points, mut travel) = (Vec::<TendonPoint>::new(), Vec::new());
        let mut before: Option<(f64, Vector3<f64>, Travel)> = None;
        for at in grid.ends().filter(|end| (from..to).contains(&grid.elements[end.element].middle())) {
            let element = &grid.elements[at.element];
            let (place, tangent) =
                (path.at(at.s, element.middle()).0, path.tangent(at.s, element.middle(), element.curvature));
            if grid.cut(&at).profile.region.clearance(place) <= 0.0 {
                let message = format!(
                    "the tendon leaves the concrete at {:.3} m, where y = {:.3} m and z = {:.3} m",
                    at.s, place.x, place.y
                );
                return Err(Fault::new(
                    &[
                        "tendons",
                        &tendon.name,
                        "path",
                        &tendon.path.iter().rposition(|p| p.at.value <= at.s).unwrap_or(0).to_string(),
                    ],
                    message,
                ));
            }
            let in_space = Rotation3::from_axis_angle(&Vector3::z_axis(), grid.poses[at.node()].heading) * tangent;
            let here = before.map_or(Travel { length: 0.0, angle: 0.0 }, |(s, direction, so_far)| Travel {
                length: so_far.length + (at.s - s) * (in_space.norm() + direction.norm()) / 2.0,
                angle: so_far.angle + in_space.cross(&direction).norm().atan2(in_space.dot(&direction)),
            });
            before = Some((at.s, in_space, here));
            travel.push(here);
            points.push(TendonPoint {
                at,
                place,
                direction: tangent.normalize(),
                after_friction: 0.0,
                after_draw_in: 0.0,
                force: [0.0; 2],
            });
        }
        if points.is_empty() {
            return Err(Fault::new(&["tendons", &tendon.name, "path"], "the tendon has no length"));
        }
        let stressed = match &tendon.stressing {
            Stressing::Jack(jack) => friction::stress(jack, tendon.area.value, modulus, &travel),
            Stressing::Constant(force) => {
                let constant = vec![force.value; points.len()];
                friction::Stressed { after_friction: constant.clone(), after_draw_in: constant, elongation: [0.0; 2] }
            }
        };
        for ((point, friction), draw_in) in points.iter_mut().zip(stressed.after_friction).zip(stressed.after_draw_in) {
            (point.after_friction, point.after_draw_in, point.force) = (friction, draw_in, [draw_in; 2]);
        }
        Ok(Self { tendon: tendon.clone(), path, points, elongation: stressed.elongation })
    }

    pub fn point(&self, at: &Station) -> Option<&TendonPoint> {
        self.points.get((2 * at.element + at.end).checked_sub(2 * self.points[0].at.element)?)
    }

    pub fn duct(&self, at: &Station, stage: Stage) -> Option<Duct> {
        let (point, tendon, count) = (self.point(at)?, &self.tendon, self.tendon.count);
        let (area, force) = (tendon.area.value * count as f64, point.force[stage as usize] * count as f64);
        Some(Duct {
            place: point.place,
            area,
            force,
            diameter: tendon.duct.value,
            count,
            abreast: tendon.abreast,
            plastic: tendon.plastic_duct,
        })
    }

    /// The primary forces on the concrete at the share `x` of an element. `omega` is at the element's two ends.
    fn primary(
        &self,
        grid: &Grid,
        ends: &[TendonPoint],
        omega: [f64; 2],
        x: f64,
        values: &Values,
        stage: Stage,
    ) -> Forces {
        let element = &grid.elements[ends[0].at.element];
        let (s, mix) = (element.from + x * element.length, |a: f64, b: f64| a + (b - a) * x);
        let force = mix(ends[0].force[stage as usize], ends[1].force[stage as usize]) * self.tendon.count as f64;
        let (place, direction) = (
            self.path.at(s, element.middle()).0,
            self.path.tangent(s, element.middle(), element.curvature).normalize(),
        );
        let mut forces = section_forces(values) * force_at(direction * -force, Vector3::new(0.0, place.x, place.y));
        (forces[B], forces[TW]) =
            (forces[N] * mix(omega[0], omega[1]), forces[N] * (omega[1] - omega[0]) / element.length);
        forces
    }

    /// Puts the forces with which the curved or kinked tendon presses on the walls onto the frame.
    fn press(&self, grid: &Grid, stage: Stage, deck: &mut DeckLoads) {
        let pull = |point: &TendonPoint| point.direction * (point.force[stage as usize] * self.tendon.count as f64);
        let slice = |point: &TendonPoint, force: Vector3<f64>| {
            grid.cut(&point.at).slice(|thin| {
                let outside = |w: &usize| {
                    distance_to_segment(point.place, thin.walls[*w].from, thin.walls[*w].to)
                        - thin.walls[*w].thickness / 2.0
                };
                let wall = (0..thin.walls.len()).min_by(|a, b| outside(a).total_cmp(&outside(b))).unwrap_or(0);
                let along = ((point.place - thin.walls[wall].from).dot(&thin.walls[wall].direction())
                    / thin.walls[wall].length)
                    .clamp(0.0, 1.0);
                vec![WallLoad { wall, along, force: force.yz() }]
            })
        };
        for (i, ends) in self.points.chunks_exact(2).enumerate() {
            let element = &grid.elements[ends[0].at.element];
            let turn = Vector3::y() * (element.curvature * (pull(&ends[0]).x + pull(&ends[1]).x) / 2.0);
            let per_length = (pull(&ends[1]) - pull(&ends[0])) / element.length + turn;
            let before = if i > 0 { pull(&self.points[2 * i - 1]) } else { Vector3::zeros() };
            let anchor = if 2 * i + 2 == self.points.len() { -pull(&ends[1]) } else { Vector3::zeros() };
            for (point, jump) in ends.iter().zip([pull(&ends[0]) - before, anchor]) {
                slice(point, per_length).inspect(|slice| deck.add(grid, &point.at, slice, 1.0));
                if jump.norm() > 1e-3 {
                    slice(point, jump).inspect(|slice| deck.add_to_modes(point.at.node(), slice, 1.0));
                }
            }
        }
    }
}

impl Structure {
    /// The primary forces strain the free girder; the supports' answer to that strain is the secondary effect.
    /// Returns the two together, and the primary forces at the elements' ends.
    fn solve_prestress(&self, tendons: &[TendonForces], stage: Stage) -> (Solution, Vec<[Forces; 2]>) {
        let (grid, mut loading) = (&self.grid, self.beam.no_load());
        let mut primary = vec![[Forces::zeros(); 2]; grid.elements.len()];
        for (tendon, ends) in
            tendons.iter().flat_map(|tendon| tendon.points.chunks_exact(2).map(move |ends| (tendon, ends)))
        {
            let (e, element) = (ends[0].at.element, &grid.elements[ends[0].at.element]);
            let omega =
                [0, 1].map(|end| if grid.warping { element.cuts[end].solid.omega_at(ends[end].place) } else { 0.0 });
            (0..2).for_each(|end| {
                primary[e][end] += tendon.primary(grid, ends, omega, end as f64, &element.cuts[end].values, stage)
            });
            for (g, (x, _)) in GAUSS.into_iter().enumerate() {
                loading.strain[e][g] +=
                    self.beam.strain(e, g, &tendon.primary(grid, ends, omega, x, &element.inner[g].1, stage));
            }
        }
        let mut solution = self.beam.solve(grid, &loading);
        solution
            .forces
            .iter_mut()
            .flatten()
            .zip(primary.iter().flatten())
            .for_each(|(total, primary)| *total += primary);
        (solution, primary)
    }

    pub fn prestress(&self, tendons: &[TendonForces], stage: Stage) -> Prestress {
        let ((solution, primary), mut deck) = (self.solve_prestress(tendons, stage), DeckLoads::new(&self.grid));
        tendons.iter().for_each(|tendon| tendon.press(&self.grid, stage, &mut deck));
        let primary = self.grid.stations.iter().map(|at| primary[at.element][at.end]).collect();
        Prestress { effects: self.effects(solution, deck, Wrench::zeros()), primary }
    }

    /// Takes elastic shortening, then creep, shrinkage and relaxation, off the jacked tendons. `at_stressing` and
    /// `lasting` are the forces of the loads at both ends of each element.
    pub fn take_losses(
        &self,
        tendons: &mut [TendonForces],
        code: &dyn Code,
        at_stressing: &[[Forces; 2]],
        lasting: &[[Forces; 2]],
    ) -> Result<(), Fault> {
        let (concrete, strand) = (&code.basis().concrete, &code.basis().strand);
        let ep = strand.modulus.value;
        for (stage, loads) in [(Stage::Initial, at_stressing), (Stage::Final, lasting)] {
            let (prestress, before) = (self.solve_prestress(tendons, Stage::Initial).0.forces, tendons.to_vec());
            for forces in tendons.iter_mut().filter(|forces| matches!(forces.tendon.stressing, Stressing::Jack(_))) {
                let area = forces.tendon.area.value;
                for point in &mut forces.points {
                    let (cut, (e, end)): (&Cut, _) = (self.grid.cut(&point.at), (point.at.element, point.at.end));
                    let stress = |f: Forces| cut.profile.geometry.stress(f[N], f[MY], f[MZ], point.place);
                    let compression = -stress(prestress[e][end] + loads[e][end]);
                    let ducts: Vec<Duct> = before.iter().filter_map(|other| other.duct(&point.at, stage)).collect();
                    let [initial, last] = &mut point.force;
                    if stage == Stage::Initial {
                        let count = ducts.iter().map(|duct| duct.count as f64).sum();
                        *initial -= area * code.elastic_loss(count, compression.max(0.0));
                        continue;
                    }
                    let under_unit_stress = |duct: &Duct| {
                        let lever = duct.place - cut.profile.geometry.centroid;
                        cut.profile.geometry.stress(duct.area, duct.area * lever.y, -duct.area * lever.x, point.place)
                    };
                    let long_term = LongTerm {
                        creep: time::creep(concrete, notional_size(&cut.profile)),
                        shrinkage: time::shrinkage(concrete, notional_size(&cut.profile)),
                        relaxation: time::relaxation(strand, initial.max(0.0) / area, LONG_TERM),
                        compression: compression.max(0.0),
                        restraint: ducts.iter().map(under_unit_stress).sum::<f64>().max(0.0),
                    };
                    *last = *initial - area * long_term.loss(ep, code.ec());
                    if *last <= 0.0 {
                        let message = format!("the losses leave the tendon no force at {:.3} m", point.at.s);
                        return Err(Fault::new(&["tendons", &forces.tendon.name, "jack"], message));
                    }
                }
            }
        }
        Ok(())
    }
}
