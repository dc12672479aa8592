//! What creep and shrinkage change between the first day and the end of life, by the age-adjusted modulus.
//!
//! If all that deforms crept alike, each movement would grow by φ and no force would change. So only the difference
//! loads the structure: its piers are older and creep less, and its springs do not creep at all.

use super::loads::{Effects, LoadSolver};
use super::prestress::notional_size;
use crate::codes::Code;
use crate::deck::DeckLoads;
use crate::derivation::{Unit, significant};
use crate::model::{Fault, Girder, N, only};
use crate::structure::{Column, Grid, RigidityRule, Role, Seats, Structure, Wrench, Yielding, pier_flexibility};
use crate::wording::{Text, text};

/// The days by which a pier is older than its girder, unless the case says.
const HEAD_START: f64 = 90.0;

pub struct LongTerm {
    pub effects: Effects,
    /// For the report.
    pub notes: Vec<Text>,
}

/// φ of a pier, from the day on which the girder is loaded.
pub fn pier_creep(code: &dyn Code, column: &Column) -> f64 {
    code.creep_from(pier_age(code, column), notional_size(&column.profile))
}

/// Positive where it shortens.
pub fn pier_shrinkage(code: &dyn Code, column: &Column) -> f64 {
    code.shrinkage_from(pier_age(code, column), notional_size(&column.profile)).abs()
}

fn pier_age(code: &dyn Code, column: &Column) -> f64 {
    column.pier.age.unwrap_or(code.basis().concrete.age + HEAD_START)
}

/// Of a value that follows the notional size, over the girder's length.
fn mean(grid: &Grid, of_size: impl Fn(f64) -> f64) -> f64 {
    let parts =
        grid.ends().map(|end| of_size(notional_size(&grid.cut(&end).profile)) * grid.elements[end.element].length);
    parts.sum::<f64>() / (2.0 * grid.length())
}

/// `lasting` are the elastic effects of the lasting loads and the prestress.
pub fn long_term(
    girder: &Girder,
    code: &dyn Code,
    solver: &LoadSolver,
    rigidity: RigidityRule,
    lasting: &Effects,
) -> Result<LongTerm, Fault> {
    let elastic = solver.structure;
    let grid = &elastic.grid;
    let creep = mean(grid, |size| code.creep(size));
    let shrinkage = mean(grid, |size| code.shrinkage(size).abs());
    let softened = |creep: f64| 1.0 + code.ageing_factor() * creep;

    // The girder keeps its modulus. All else is stiffer by as much as it is softer, and all strains are smaller.
    let scale = softened(creep);
    let yielding = |column: &Column| Yielding {
        foot: 1.0 / scale,
        ..Yielding::of_concrete(softened(pier_creep(code, column)) / scale)
    };
    let seats = Seats { springs: 1.0 / scale, ..Seats::new(girder, grid, yielding) };
    let aged = Structure::on_seats(girder, grid.clone(), rigidity, seats)?;

    let mut loading = aged.beam.no_load();
    loading.strain.fill([only(N, -shrinkage / scale); 4]);
    let mut notes = vec![text!(
        "load.long-term",
        significant(creep, 3),
        Unit::PerMille.show_to(shrinkage, 3),
        code.ageing_factor()
    )];
    for (support, column) in grid.piers() {
        let own_creep = pier_creep(code, column);
        let own_shrinkage = pier_shrinkage(code, column);
        let crept = Yielding { foot: 0.0, ..Yielding::of_concrete(own_creep) };
        let of_creep = pier_flexibility(girder, column, crept) * elastic.on_seat(support, &lasting.reactions);
        let of_shrinkage = Wrench::z() * (own_shrinkage * column.height());
        loading.seats[support].movement = (of_creep + of_shrinkage - lasting.seats[support].movement * creep) / scale;
        let shown = Unit::PerMille.show_to(own_shrinkage, 3);
        notes.push(text!("load.long-term-pier", girder.supports[support].name, significant(own_creep, 3), shown));
    }
    for ((push, restraint), reaction) in loading.pushes.iter_mut().zip(&elastic.restraints).zip(&lasting.reactions) {
        // A spring under a bearing stands for a part of the structure, which creeps as the girder does.
        if restraint.role != Role::Vertical {
            *push = creep * restraint.flexibility * reaction / scale;
        }
    }

    let mut effects = solver.effects(aged.beam.solve(&loading), Wrench::zeros(), || DeckLoads::new(grid));
    for (state, before) in effects.stations.iter_mut().zip(&lasting.stations) {
        state.movement = state.movement * scale + before.movement * creep;
    }
    for (seat, before) in effects.seats.iter_mut().zip(&lasting.seats) {
        seat.movement = seat.movement * scale + before.movement * creep;
    }
    Ok(LongTerm { effects, notes })
}
