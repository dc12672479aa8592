//! What holds the ends of each pier.
//!
//! All piers may be near to buckling at once, so none leans on another: the girder is solved on piers that have next
//! to no stiffness in bending, and what then holds their heads is the girder on its other supports.

use super::direction::Direction;
use crate::actions::Analysis;
use crate::codes::ColumnEnds;
use crate::model::{Fault, Girder, InPlan};
use crate::structure::{Column, Seats, Structure, Wrench, Yielding, force_at, moment};
use nalgebra::Vector3;

const LIMP: Yielding = Yielding { bending: 1e5, stretching: 1.0, foot: 1.0 };
/// The girder may crack, and then gives way this many times as far.
const CRACKED: f64 = 2.0;
/// A head is braced if the piers' leaning adds no more than this share to its sway.
const NEGLIGIBLE: f64 = 0.1;

#[derive(Clone, Copy)]
pub struct Bracing {
    pub ends: ColumnEnds,
    /// That may buckle.
    pub length: f64,
}

/// `compressions` has the greatest of each pier.
pub fn bracings(girder: &Girder, analysis: &Analysis, compressions: &[f64]) -> Result<Vec<InPlan<Bracing>>, Fault> {
    let grid = &analysis.structure.grid;
    let seats = Seats::new(girder, grid, |_| LIMP);
    let limp =
        Structure::on_seats(girder, grid.clone(), &|e, uncracked| uncracked.times(analysis.softening[e]), seats)?;
    let piers: Vec<(usize, &Column)> = grid.piers().collect();

    // How far each head follows its own `action`, where all act at once with these sizes.
    let follows = |action: &dyn Fn(&Column) -> Wrench, size: &dyn Fn(usize) -> f64| {
        let mut loading = limp.beam.no_load();
        for (index, &(support, column)) in piers.iter().enumerate() {
            loading.seats[support].movement = limp.beam.seats.flexibilities[support] * action(column) * size(index);
        }
        let seats = limp.beam.solve(&loading).seats;
        piers
            .iter()
            .map(|&(support, column)| CRACKED * action(column).dot(&seats[support].movement).abs())
            .collect::<Vec<f64>>()
    };
    let in_direction = |direction: Direction| {
        let leaning = |index: usize| compressions[index].max(0.0) / piers[index].1.height();
        let sway = follows(&|column| force_at(direction.in_space(column), column.head), &leaning);
        let turning = |column: &Column| moment(direction.in_space(column).cross(&Vector3::z()));
        let together = follows(&turning, &|_| 1.0);
        let in_turn = follows(&turning, &|index| if index.is_multiple_of(2) { 1.0 } else { -1.0 });
        let bracing = |(index, &(support, column)): (usize, &(usize, &Column))| {
            let rigidity = column.material.modulus * direction.inertia(column) / column.height();
            let ends = ColumnEnds {
                foot: column.pier.foot_spring.map_or(0.0, |spring| rigidity / spring),
                head: rigidity * together[index].max(in_turn[index]),
                is_braced: sway[index] <= NEGLIGIBLE,
            };
            // Where the girder turns with the head, its weight stands that much higher.
            let own = &girder.supports[support];
            let turns_girder = own.is_monolithic() || (direction == Direction::Across && own.bearings.len() > 1);
            let to_centroid = column.head.z - grid.cut_at(own.at.value).values.centroid.y;
            Bracing { ends, length: column.height() + if turns_girder && !ends.is_braced { to_centroid } else { 0.0 } }
        };
        piers.iter().enumerate().map(bracing).collect::<Vec<Bracing>>()
    };
    let InPlan { along, across } = Direction::both(in_direction);
    Ok(along.into_iter().zip(across).map(|(along, across)| InPlan { along, across }).collect())
}
