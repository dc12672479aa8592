//! What each wall of the space truss carries (Kaufmann, 2020).

use super::member::{Kind, Layer, Member, TubeRule};
use super::solve::{NoConvergence, Resistance};
use crate::model::units::Point;
use crate::model::{Forces, Group, MY, MZ, T, TW, VY, VZ, only};
use crate::section::walls::tube::shear_width;

/// The share of one wall in the forces on its section.
#[derive(Clone, Copy, Debug, Default)]
pub struct WallAction {
    /// The resultant from the shear forces and warping, from → to; in a solid section its magnitude.
    pub shear: f64,
    /// The lever arm with which `shear` acts.
    pub lever: f64,
    /// The flow from St Venant's torque. In a cell it has a sign; in a tube it adds whatever its sign.
    pub torsion: f64,
    /// For a tube: its torque, enclosed area and thickness.
    pub tube: Option<(f64, f64, f64)>,
    /// The greatest flow from shear and, in a cell, torsion.
    pub flow: f64,
    /// The part of `flow` that is flange shear.
    pub flange: f64,
    /// The width over which `flow` spreads, ducts not taken off.
    pub width: f64,
    /// The share of the stirrups' strength that acts along the wall.
    pub efficiency: f64,
    /// The wall's longitudinal tension per cot θ; and the same without Vz.
    pub pull: f64,
    pub pull_without_vz: f64,
}

/// The tension steel on one side of a section.
#[derive(Clone, Copy, Debug, Default)]
pub struct Chord {
    pub area: f64,
    pub depth: f64,
    /// For walls: the share of a web's mid-line that is its lever arm. For a solid: the lever arm, 0.9 d.
    lever: f64,
}

/// What a member's truss needs, found once.
pub struct Truss<'a> {
    member: &'a Member,
    tube_rule: TubeRule,
    /// For Vz with tension below and above, then for Vy with tension to the right and to the left.
    chords: [Chord; 4],
    /// For a solid, under Vz and under Vy: its least width, and the efficiency of its stirrups.
    solid: [(f64, f64); 2],
}

impl<'a> Truss<'a> {
    pub fn new(member: &'a Member, resistance: &Resistance, tube_rule: TubeRule) -> Result<Self, NoConvergence> {
        let mut truss = Self { member, tube_rule, chords: Default::default(), solid: [(0.0, 1.0); 2] };
        if let Kind::Solid(_) = member.kind {
            truss.solid = [Point::y(), Point::x()].map(|direction| shear_width(&member.profile.region, direction));
        }
        for (side, direction) in [Point::y(), -Point::y(), Point::x(), -Point::x()].into_iter().enumerate() {
            // Along straight sides, skin bars are no part of the chord.
            let is_skin =
                |layer: &Layer| layer.panel.is_some_and(|p| (member.panels[p].group == Group::Web) == (side < 2));
            let has_chord = member.tension_steel(direction, |layer| !is_skin(layer)).0 > 0.0;
            let (area, depth) = member
                .tension_steel(direction, |layer| !(has_chord && is_skin(layer) && truss.solid[side / 2].1 > 0.99));
            let lever = match member.kind {
                Kind::Solid(_) => 0.9 * depth,
                Kind::Closed | Kind::Open if side < 2 && area > 0.0 => lever_share(member, resistance, direction)?,
                _ => 1.0,
            };
            truss.chords[side] = Chord { area, depth, lever };
        }
        Ok(truss)
    }

    /// The chord in tension that goes with Vz, or else with Vy. Under no moment it is the worse one that has steel.
    pub fn chord(&self, forces: &Forces, vertical: bool) -> Chord {
        let (moment, shear, first) = if vertical { (forces[MY], forces[VZ], 0) } else { (-forces[MZ], forces[VY], 2) };
        let a = self.chords[first];
        let b = self.chords[first + 1];
        let takes_first = match moment.abs() > 1e-3 * shear.abs() * a.depth {
            true => moment > 0.0,
            false => b.area == 0.0 || (a.area > 0.0 && a.lever <= b.lever),
        };
        if takes_first { a } else { b }
    }

    /// Whether the section is round, so that one hoop carries the shear of both directions.
    pub fn is_round(&self) -> bool {
        self.solid.iter().all(|(_, efficiency)| *efficiency < 0.9)
    }

    /// `shear` is what the walls carry; the moments of `bending` tell which chord is in tension.
    pub fn action(&self, index: usize, shear: &Forces, bending: &Forces) -> WallAction {
        let member = self.member;
        let panel = &self.member.panels[index];
        let is_web = panel.group == Group::Web;
        let Some(thin) = &member.profile.thin else {
            let Kind::Solid(tube) = &member.kind else { return WallAction::default() };
            let half = shear[if is_web { VZ } else { VY }].abs() / 2.0;
            let torsion = shear[T].abs() / (2.0 * tube.area);
            let lever = self.chord(bending, is_web).lever;
            let (width, efficiency) = self.solid[usize::from(!is_web)];
            let tube = Some((shear[T].abs(), tube.area, tube.thickness));
            let pull = half + torsion * panel.length;
            let pull_without_vz = if is_web { pull - half } else { pull };
            let across = shear[if is_web { VY } else { VZ }].abs() / 2.0;
            let half = if self.is_round() && half >= across { half.hypot(across) } else { half };
            let flow = half / lever;
            let width = width / 2.0;
            return WallAction {
                shear: half,
                lever,
                torsion,
                tube,
                flow,
                flange: 0.0,
                width,
                efficiency,
                pull,
                pull_without_vz,
            };
        };
        let wall = &thin.walls[index];
        let per_force = wall.force();
        let whole = per_force.dot(shear);
        let from_vz = per_force[VZ] * shear[VZ];
        let torsion = wall.flow[0][T] * shear[T];
        // A cantilever's flow is greatest at its root, whatever an edge beam adds to its mean thickness.
        let model = &thin.model.walls[index];
        let root = f64::from(wall.flow_at(1.0)[VZ].abs() > wall.flow_at(0.0)[VZ].abs());
        let gauge = if is_web || wall.in_cell { model.least_gauge() } else { model.gauge(root) };
        let mut action = WallAction {
            shear: whole - torsion * wall.length,
            lever: wall.length,
            torsion,
            tube: None,
            flow: whole.abs() / wall.length,
            flange: 0.0,
            width: wall.thickness.min(gauge),
            efficiency: 1.0,
            pull: whole.abs(),
            pull_without_vz: (whole - from_vz).abs(),
        };
        if is_web {
            let lever = wall.length * self.chord(bending, true).lever;
            if (action.shear / lever + torsion).abs() > action.flow {
                (action.lever, action.flow) = (lever, (action.shear / lever + torsion).abs());
            }
            // Under Vy a web is a flange, whose resultant hides its flow.
            action.flow = action.flow.max(wall.peak_flow(&only(VY, shear[VY])));
        } else {
            action.flow = wall.peak_flow(shear);
            action.flange = (action.flow - action.pull_without_vz / wall.length).max(0.0);
        }
        if let Kind::Open = member.kind {
            let st_venant = shear[T] - if thin.is_free_of_warping() { 0.0 } else { shear[TW] };
            let (torque, area, thickness) = self.flat_tube(index, st_venant.abs());
            action.tube = Some((torque, area, thickness));
            action.torsion = torque / (2.0 * area);
            let pull = action.torsion * 2.0 * (wall.length + wall.thickness - 2.0 * thickness);
            action.pull += pull;
            action.pull_without_vz += pull;
        }
        action
    }

    /// An open wall's share of St Venant's torque, and the enclosed area and thickness of the tube that carries it.
    fn flat_tube(&self, index: usize, torque: f64) -> (f64, f64, f64) {
        let stiffness = |panel: &super::member::Panel| panel.length * panel.thickness.powi(3);
        let panel = &self.member.panels[index];
        let long = panel.length.max(panel.thickness);
        let short = panel.length.min(panel.thickness);
        let thickness =
            (self.tube_rule)(long * short / (2.0 * (long + short)), short, self.member.edge_distance).min(short / 2.0);
        let share = stiffness(panel) / self.member.panels.iter().map(stiffness).sum::<f64>();
        (torque * share, (long - thickness) * (short - thickness), thickness)
    }
}

/// The webs keep their whole mid-line as lever arm while one slab takes the compression and the other holds a third
/// of its side's steel. Else they take the lever arm of the bending resistance.
fn lever_share(member: &Member, resistance: &Resistance, down: Point) -> Result<f64, NoConvergence> {
    let (Some(thin), level) = (&member.profile.thin, down.dot(&member.profile.geometry.centroid)) else {
        return Ok(1.0);
    };
    let slabs = || thin.walls.iter().filter(|wall| !wall.is_web() && down.dot(&wall.middle()) > level);
    let in_slab = |p: Point| {
        slabs().any(|slab| {
            let offset = p - slab.middle();
            let d = slab.direction();
            d.perp(&offset).abs() <= slab.thickness / 2.0 + 1e-6
                && d.dot(&offset).abs() <= slab.length / 2.0 + slab.thickness
        })
    };
    let mut held = 0.0;
    let mut all = 0.0;
    for layer in &member.layers {
        let Some((share, middle)) = layer.beyond(down, level - 1e-6) else { continue };
        all += share * layer.yield_force();
        held += if in_slab(middle) { share * layer.yield_force() } else { 0.0 };
    }
    let is_capped = thin.walls.iter().any(|wall| !wall.is_web() && down.dot(&wall.middle()) < level);
    if is_capped && held >= all / 3.0 {
        return Ok(1.0);
    }
    let moment = member.strengths.fcd * member.concrete.area * down.y;
    let failure = resistance.failure(&member.concrete.load(&only(MY, moment)), None)?;
    let tensions = member.layers.iter().flat_map(|layer| {
        (0..16).map(|i| (f64::from(i) + 0.5) / 16.0).map(|along| {
            (
                down.dot(&layer.from.lerp(&layer.to, along)),
                layer.strip.stress(&failure.strain, along).max(0.0) * layer.area / 16.0,
            )
        })
    });
    // The tension beyond `from`, and its level.
    let resultant = |from: f64| {
        let (force, moment) = tensions
            .clone()
            .filter(|(z, _)| *z > from)
            .fold((0.0, 0.0), |sum, (z, force)| (sum.0 + force, sum.1 + force * z));
        (force, moment / force)
    };
    // A thin compression zone stretches the compressed slab's own steel too, but that is no part of the tension chord.
    let (tension, middle) = resultant(f64::MIN);
    let lever = moment.abs() / failure.utilisation / tension + resultant(level).1 - middle;
    // An over-reinforced or empty tension side has no such lever arm; `longitudinal` deals with it.
    Ok(if lever > 0.0 { (lever / thin.geometry.size().y).min(1.0) } else { 1.0 })
}
