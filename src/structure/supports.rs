//! What the supports hold, and whether that is enough.

use super::axis::{Wrench, force_at, moment};
use super::grid::Grid;
use crate::model::{Bearing, Fault, Girder, Hold, Support};
use nalgebra::{Matrix6, Vector3, Vector6};

/// One movement that a support prevents or resists.
#[derive(Clone, Debug)]
pub struct Restraint {
    pub support: usize,
    pub node: usize,
    /// Among the support's.
    pub bearing: Option<usize>,
    /// What a unit reaction puts on the girder.
    pub wrench: Wrench,
    /// In m/N; zero if rigid.
    pub flexibility: f64,
    pub role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// The vertical force of a bearing, or of a fixed support or a pier that has none.
    Vertical,
    Along,
    Across,
    Torque,
    Moment,
    PlanMoment,
    /// Keeps a girder that the user does not hold in plan from drifting. It never carries a force.
    Drift,
}

impl Role {
    pub fn name(self) -> &'static str {
        match self {
            Self::Vertical => "vertical",
            Self::Along => "along",
            Self::Across => "across",
            Self::Torque => "torque",
            Self::Moment => "moment",
            Self::PlanMoment => "plan_moment",
            Self::Drift => "drift",
        }
    }
}

/// Where a bearing stands and how it is turned, in the axes of its support's node.
#[derive(Clone, Copy, Debug)]
pub struct BearingAxes {
    pub place: Vector3<f64>,
    pub along: Vector3<f64>,
    pub across: Vector3<f64>,
}

impl BearingAxes {
    pub fn of(support: &Support, grid: &Grid) -> Vec<Self> {
        let soffit = grid.cut_at(support.at.value).values.soffit;
        let axes = |bearing: &Bearing| {
            let (sin, cos) = bearing.heading.value.sin_cos();
            Self {
                place: Vector3::new(bearing.y.value * support.skew.value.tan(), bearing.y.value, soffit),
                along: Vector3::new(cos, sin, 0.0),
                across: Vector3::new(-sin, cos, 0.0),
            }
        };
        support.bearings.iter().map(axes).collect()
    }
}

/// Each support's restraints, its vertical ones first and in the order of its bearings.
pub fn restraints(girder: &Girder, grid: &Grid) -> Result<Vec<Restraint>, Fault> {
    let is_cantilever = matches!(&girder.supports[..], [only] if only.fixed) && !girder.has_holds();
    let mut all = Vec::new();
    for (index, support) in girder.supports.iter().enumerate() {
        let fixed_hold = if is_cantilever { Hold { along: true, across: true } } else { support.hold };
        all.extend(of_support(index, support, fixed_hold, grid));
    }
    if !girder.has_holds() && !is_cantilever {
        let drift = |wrench: Wrench| Restraint {
            support: 0,
            node: 0,
            bearing: None,
            wrench,
            flexibility: 0.0,
            role: Role::Drift,
        };
        all.extend([Wrench::x(), Wrench::y(), Wrench::b()].map(drift));
    }
    match free_movement(&all, grid) {
        Some(movement) => {
            Err(Fault::new(&["girder", "supports"], format!("the girder is a mechanism: {}", describe(&movement))))
        }
        None => Ok(all),
    }
}

/// `fixed_hold` is what the support holds in plan if it is fixed.
fn of_support(index: usize, support: &Support, fixed_hold: Hold, grid: &Grid) -> Vec<Restraint> {
    let node = grid.node_at(support.at.value);
    let values = grid.cut_at(support.at.value).values;
    let rigid =
        |wrench: Wrench, role: Role| Restraint { support: index, node, bearing: None, wrench, flexibility: 0.0, role };
    let horizontal = |hold: Hold, place: Vector3<f64>| {
        let along = hold.along.then(|| rigid(force_at(Vector3::x(), place), Role::Along));
        let across = hold.across.then(|| rigid(force_at(Vector3::y(), place), Role::Across));
        along.into_iter().chain(across)
    };

    let bearings = || support.bearings.iter().zip(BearingAxes::of(support, grid)).enumerate();
    let mut restraints = Vec::new();
    for (number, (bearing, axes)) in bearings() {
        let flexibility = bearing.spring.map_or(0.0, |spring| 1.0 / spring.value);
        let upward = rigid(force_at(-Vector3::z(), axes.place), Role::Vertical);
        restraints.push(Restraint { bearing: Some(number), flexibility, ..upward });
    }
    for (number, (bearing, axes)) in bearings() {
        let in_shear = bearing.elastomer.map(|stiffness| 1.0 / stiffness.value);
        for (is_held, direction, role) in
            [(bearing.hold.along, axes.along, Role::Along), (bearing.hold.across, axes.across, Role::Across)]
        {
            let Some(flexibility) = is_held.then_some(0.0).or(in_shear) else { continue };
            restraints.push(Restraint {
                bearing: Some(number),
                flexibility,
                ..rigid(force_at(direction, axes.place), role)
            });
        }
    }
    if let Some(column) = grid.columns[index].as_ref().filter(|_| support.is_monolithic()) {
        restraints.extend([
            rigid(force_at(-Vector3::z(), column.head), Role::Vertical),
            rigid(moment(column.ahead), Role::Torque),
            rigid(moment(column.right), Role::Moment),
            rigid(force_at(column.ahead, column.head), Role::Along),
            rigid(force_at(column.right, column.head), Role::Across),
            rigid(Wrench::b(), Role::PlanMoment),
        ]);
    }
    if support.fixed {
        if support.bearings.is_empty() {
            restraints.push(rigid(-Wrench::z(), Role::Vertical));
        }
        if support.bearings.len() < 2 {
            restraints.push(rigid(Wrench::w(), Role::Torque));
        }
        restraints.push(rigid(Wrench::a(), Role::Moment));
        restraints.extend(horizontal(fixed_hold, Vector3::new(0.0, values.centroid.x, values.centroid.y)));
        if fixed_hold.across {
            restraints.push(rigid(Wrench::b(), Role::PlanMoment));
        }
    }
    restraints
}

/// The girder is one body, so it is a mechanism just when its restraints leave a rigid movement free.
fn free_movement(restraints: &[Restraint], grid: &Grid) -> Option<Vector6<f64>> {
    let middle = grid.poses[grid.nodes.len() / 2];
    let mut hold = Matrix6::zeros();
    for restraint in restraints {
        let mut row = grid.poses[restraint.node].carry_to(&middle) * restraint.wrench;
        row.fixed_rows_mut::<3>(3).unscale_mut(grid.length());
        hold += row.normalize() * row.normalize().transpose();
    }
    let eigen = hold.symmetric_eigen();
    let weakest = eigen.eigenvalues.imin();
    (eigen.eigenvalues[weakest] < 1e-10).then(|| eigen.eigenvectors.column(weakest).abs())
}

/// A free movement in words, with its remedy.
fn describe(movement: &Vector6<f64>) -> &'static str {
    let rotation = movement.fixed_rows::<3>(3);
    if rotation.max() < 1e-3 {
        return if movement.x > movement.y {
            "it can slide along its axis. Give a bearing `hold: along` or `hold: both`, or make a pier monolithic"
        } else {
            "it can slide sideways. Give a bearing at two supports `hold: across`"
        };
    }
    match rotation.imax() {
        0 => "nothing holds its twist. Give a support two bearings, or `fixed: true`",
        1 => "it can tip about a support. Add a support, or give it `fixed: true`",
        _ => "it can turn in plan. Give a bearing at two supports `hold: across`",
    }
}
